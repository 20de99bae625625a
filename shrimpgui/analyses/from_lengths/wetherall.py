"""A first L∞, and Z/K, by the Powell–Wetherall plot."""

from dataclasses import replace

import numpy as np

from shrimpgui.analyses.core import pooled, topics
from shrimpgui.analyses.core.analysis import Analysis, Context
from shrimpgui.analyses.core.wording import findings
from shrimpgui.analyses.from_lengths import methods
from shrimpgui.errors import InputError
from shrimpgui.language.i18n import T
from shrimpgui.quantities.amounts import show_in
from shrimpgui.results.figure import NEUTRAL, Array, Axis, Figure, Line, Points, array
from shrimpgui.results.result import Result
from shrimpgui.science.lengths.classical import mean_above, wetherall
from shrimpgui.science.lengths.elefan_search import LINF_OVER_LARGEST

_SEED = 1
_RESAMPLES = 400
_WIDEST = 1.5
"""The upper limit of L∞ over the lower, beyond which the estimate tells nothing."""


class Parameters(pooled.Pooled):
    first_class: float | None = pooled.first_class_field()
    last_class: float | None = pooled.last_class_field()


def run(p: Parameters, context: Context) -> Result:
    counts, edges = p.pooled(), p.data.classes.edges
    first, last = _choose_classes(p, counts)
    linf, ratio = (float(each[0]) for each in wetherall(edges, counts[:, None], first, last))
    if not ratio > 0:
        raise InputError(T("These classes give no falling line. Choose larger ones."), "first_class")
    result = Result()
    result.put("linf", T("L∞"), linf, unit=p.data.unit, headline=True)
    result.put("z_over_k", "Z/K", ratio, headline=True)
    linf_draws = _bootstrap(result, p, first, last, context)
    _draw(result, p, counts, first, last, linf=linf, ratio=ratio)
    _warn_undetermined(result, p, linf, linf_draws)
    pooled.note_raising(result, p)
    _conclude(result)
    return result


def _choose_classes(p: Parameters, counts: Array) -> tuple[int, int]:
    from_here_up = p.measured()[::-1].cumsum()[::-1]
    peak, any_class = int(counts.argmax()), True
    return pooled.fitted_classes(p.data, from_here_up, peak, any_class, (p.first_class, p.last_class))


def _bootstrap(result: Result, p: Parameters, first: int, last: int, context: Context) -> Array:
    """Put the limits, and return the resamples of L∞."""
    # The points share animals, so the errors of the regression would be far too small.
    draws = wetherall(p.data.classes.edges, p.pooled_resamples(_SEED, _RESAMPLES, context.progress), first, last)
    result.spread(dict(zip(("linf", "z_over_k"), draws, strict=True)), hold_number=False)
    result.interval = T("95% limits of sampling alone; not of the method's bias.")
    return draws[0]


def _draw(result: Result, p: Parameters, counts: Array, first: int, last: int, *, linf: float, ratio: float) -> None:
    edges, factor = p.data.classes.edges, p.data.factor
    x = edges[:-1] / factor
    y = mean_above(edges, counts[:, None])[:, 0] / factor - x
    used, ends = (np.arange(len(x)) >= first) & (np.arange(len(x)) <= last), array(x[first], linf / factor)
    marks = (
        Line(ends, (linf / factor - ends) / (1 + ratio), overlay=T("Powell–Wetherall plot")),
        Points(x[used], y[used], T("In the fit")),
        Points(x[~used], y[~used], T("Not used"), style=NEUTRAL, hollow=True),
    )
    axes = Axis(T("Cut-off length L′"), p.data.unit), Axis(T("Mean length above L′, less L′"), p.data.unit, low=0)
    handles = pooled.put_classes(result, p.data, x, y, first, last)
    result.figures.append(
        Figure("wetherall", T("Powell–Wetherall plot"), *axes, marks, handles, pooled.DRAG_HINT, wide=True, shape=0.5)
    )


def _warn_undetermined(result: Result, p: Parameters, linf: float, draws: Array) -> None:
    largest = replace(p.data.classes, counts=p.measured()[None]).largest()
    # A resample whose line does not fall has no L∞ at all.
    low, high = np.quantile(np.nan_to_num(draws, nan=np.inf), [0.025, 0.975], method="nearest")
    if not LINF_OVER_LARGEST[0] <= linf / largest <= LINF_OVER_LARGEST[1]:
        text = T(
            "L∞ is far from the largest animals, of about {largest}, so these lengths do not fix it. Do not use L∞ or "
            "Z/K from this fit.",
            largest=show_in(largest, p.data.unit),
        )
        result.warn("growth_undetermined", text)
    elif not high <= _WIDEST * low:
        text = T(
            "L∞ changes greatly between resamples, so these lengths do not fix it. Do not use L∞ or Z/K from this fit."
        )
        result.warn("growth_undetermined", text)


def _conclude(result: Result) -> None:
    result.verdict = findings.withheld(result, "L∞", "linf") or T(
        "Animals grow toward about {linf}, and mortality over growth, Z/K, is {ratio}. This is a first estimate, which "
        "takes recruitment as steady.",
        linf=result.ranged("linf"),
        ratio=result.ranged("z_over_k"),
    )


ANALYSIS = Analysis(
    Parameters,
    run,
    methods.WETHERALL,
    pooled.drag_class,
    title=T("Powell–Wetherall"),
    family=topics.LENGTHS,
    about=T("Pooled samples → a first L∞ and Z/K"),
    help="length-based#Growth",
    question=topics.OF_GROWTH,
)
