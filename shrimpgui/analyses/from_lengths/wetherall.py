"""A first L∞, and Z/K, by the Powell–Wetherall plot."""

from dataclasses import replace

import numpy as np

from shrimpgui.analyses.core import caveats, pooled, topics
from shrimpgui.analyses.core.analysis import Analysis, Context
from shrimpgui.analyses.core.wording import findings
from shrimpgui.analyses.from_lengths import methods
from shrimpgui.errors import InputError
from shrimpgui.language.i18n import T
from shrimpgui.quantities.amounts import show_in
from shrimpgui.results.figure import Array, Axis, Figure, Line, array
from shrimpgui.results.result import Result
from shrimpgui.science.lengths.classical import mean_above, wetherall
from shrimpgui.science.lengths.elefan_search import LINF_OVER_LARGEST

_SEED = 1
_RESAMPLES = 400
_WIDEST = 1.5
"""The upper limit of L∞ over the lower, beyond which the estimate tells nothing."""
_UNUSABLE = T("Do not use L∞ or Z/K from this fit.")
_FAR_FROM_LARGEST = caveats.GROWTH_UNDETERMINED.worded(
    T("L∞ is far from the largest animals, of about {largest}, so these lengths do not fix it."), _UNUSABLE
)
_UNSTABLE = caveats.GROWTH_UNDETERMINED.worded(
    T("L∞ changes greatly between resamples, so these lengths do not fix it."), _UNUSABLE
)


class PowellWetherall(pooled.Pooled):
    first_class: float | None = pooled.first_class_field()
    last_class: float | None = pooled.last_class_field()


def run(p: PowellWetherall, context: Context) -> Result:
    counts, edges = p.pooled(), p.data.classes.edges
    from_here_up, ends = p.measured()[::-1].cumsum()[::-1], (p.first_class, p.last_class)
    first, last = pooled.fitted_classes(p.data, from_here_up, int(counts.argmax()), usable=True, ends=ends)
    linf, ratio = (float(each[0]) for each in wetherall(edges, counts[:, None], first, last))
    if not ratio > 0:
        raise InputError(T("These classes give no falling line. Choose larger ones."), "first_class")
    result = Result(interval=T("95% limits of sampling alone; not of the method's bias."))
    result.put("linf", T("L∞"), linf, unit=p.data.unit, headline=True)
    result.put("z_over_k", "Z/K", ratio, headline=True)
    # The points share animals, so the errors of the regression would be far too small.
    linfs, ratios = wetherall(edges, p.pooled_resamples(_SEED, _RESAMPLES, context.progress), first, last)
    result.spread({"linf": linfs, "z_over_k": ratios}, hold_number=False)
    _draw(result, p, counts, first, last, linf=linf, ratio=ratio)
    _warn_undetermined(result, p, linf, linfs)
    pooled.note_raising(result, p)
    _conclude(result)
    return result


def _draw(
    result: Result, p: PowellWetherall, counts: Array, first: int, last: int, *, linf: float, ratio: float
) -> None:
    edges, factor = p.data.classes.edges, p.data.factor
    x = edges[:-1] / factor
    y = mean_above(edges, counts[:, None])[:, 0] / factor - x
    ends, title = array(x[first], linf / factor), T("Powell–Wetherall plot")
    line = Line(ends, (linf / factor - ends) / (1 + ratio), overlay=title)
    axes = Axis(T("Cut-off length L′"), p.data.unit), Axis(T("Mean length above L′, less L′"), p.data.unit, low=0)
    pooled.add_fitted_classes(result, p.data, Figure("wetherall", title, *axes, (line,), shape=0.5), x, y, first, last)


def _warn_undetermined(result: Result, p: PowellWetherall, linf: float, draws: Array) -> None:
    largest = replace(p.data.classes, counts=p.measured()[None]).largest()
    # A resample whose line does not fall has no L∞ at all.
    low, high = np.quantile(np.nan_to_num(draws, nan=np.inf), [0.025, 0.975], method="nearest")
    if not LINF_OVER_LARGEST[0] <= linf / largest <= LINF_OVER_LARGEST[1]:
        result.warn(_FAR_FROM_LARGEST, largest=show_in(largest, p.data.unit))
    elif not high <= _WIDEST * low:
        result.warn(_UNSTABLE)


def _conclude(result: Result) -> None:
    result.verdict = findings.withheld(result, "L∞", "linf") or T(
        "Animals grow toward about {linf}, and mortality over growth, Z/K, is {ratio}. This is a first estimate, which "
        "takes recruitment as steady.",
        linf=result.ranged("linf"),
        ratio=result.ranged("z_over_k"),
    )


ANALYSIS = Analysis(
    PowellWetherall,
    run,
    methods.WETHERALL,
    pooled.drag_class,
    title=T("Powell–Wetherall"),
    family=topics.LENGTHS,
    about=T("Pooled samples → a first L∞ and Z/K"),
    help="length-based#Growth",
    question=topics.OF_GROWTH,
)
