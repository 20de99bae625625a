"""Jones's length cohort analysis: numbers and F by length class, from the catch."""

from dataclasses import dataclass

import numpy as np

from shrimpgui.analyses.core import pooled, topics
from shrimpgui.analyses.core.analysis import Analysis, Context
from shrimpgui.analyses.core.estimators import life_field
from shrimpgui.analyses.core.kinds import Number, rate
from shrimpgui.analyses.core.parameters import field
from shrimpgui.analyses.core.wording import findings
from shrimpgui.analyses.from_lengths import methods
from shrimpgui.analyses.from_lengths.links import PREDICT
from shrimpgui.errors import InputError
from shrimpgui.language.i18n import T
from shrimpgui.quantities.amounts import roughly
from shrimpgui.quantities.estimate import estimate_of
from shrimpgui.quantities.units import YEAR
from shrimpgui.results.figure import NEUTRAL, Array, Axis, Bars, Figure, Line, Points
from shrimpgui.results.notices import Caveat, Severity
from shrimpgui.results.result import Column, Result, Value
from shrimpgui.science.lengths.classical import jones
from shrimpgui.science.life_history.growth import Growth

_LONGEST_STEP = 0.3
"""The M within one class up to which Pope's approximation holds."""
_IN_PLUS_GROUP = pooled.ABOVE_LINF.worded(T("Classes above L∞ are added to the plus group."))
_WIDE_CLASSES = Caveat(
    "wide_classes",
    Severity.CAUTION,
    T("Animals take long to grow through these classes, which biases the method."),
    T("Make them narrower."),
)


class LengthCohortAnalysis(pooled.Pooled):
    linf: float = life_field("linf")
    k: float = life_field("k")
    m: float = field(rate(positive=True), T("M"), T("Natural mortality."))
    terminal_exploitation: float = field(
        Number(above=0, below=1),
        T("E of the last class"),
        T("A guess at F/Z there. It matters little for the smaller classes."),
        0.5,
    )
    raising: float = field(
        Number(above=0), T("Raising factor"), T("The year's catch in numbers, over the number measured."), 1
    )


@dataclass(frozen=True)
class _LengthCohort:
    """By length class, the last being a plus group. `numbers` are those that enter each."""

    edges: Array
    catches: Array
    numbers: Array
    f: Array

    @property
    def deaths(self) -> Array:
        return -np.diff(self.numbers, append=0)

    @property
    def mids(self) -> Array:
        return (self.edges[:-1] + self.edges[1:]) / 2

    def mean_f(self, m: float) -> float:
        return float(self.catches.sum() / (self.deaths / (self.f + m)).sum())


def run(p: LengthCohortAnalysis, context: Context) -> Result:
    result, growth = Result(), Growth(p.linf, p.k)
    edges, catches = _catches_with_plus_group(result, p)
    cohort = _LengthCohort(edges, catches, *jones(edges, catches, growth, p.m, p.terminal_exploitation))
    _put_values(result, p, cohort)
    other_f = _try_other_m(result, p, cohort)
    _hand_on(result, p, cohort)
    _tabulate(result, p, cohort)
    _draw(result, p, cohort)
    pooled.note_raising(result, p)
    if np.median(p.m * np.diff(growth.time_to(edges[:-1]))) > _LONGEST_STEP:
        result.warn(_WIDE_CLASSES)
    _conclude(result, cohort, other_f)
    return result


def _catches_with_plus_group(result: Result, p: LengthCohortAnalysis) -> tuple[Array, Array]:
    """The edges and catches of the classes from the first that holds animals."""
    counts, edges = p.pooled() * p.raising, p.data.classes.edges
    first, largest = np.flatnonzero(counts)[[0, -1]]
    last = min(largest, int(np.searchsorted(edges, p.linf)) - 1)
    if last <= first:
        raise InputError(T("Fewer than two classes lie below L∞."), "linf")
    if last < largest:
        result.warn(_IN_PLUS_GROUP)
    return edges[first : last + 2], np.r_[counts[first:last], counts[last:].sum()]


def _put_values(result: Result, p: LengthCohortAnalysis, cohort: _LengthCohort) -> None:
    result.put("n_start", T("Number entering"), cohort.numbers[0], headline=True)
    result.put("mean_f", T("Mean F"), cohort.mean_f(p.m), unit="/yr", headline=True, rate_kind="f")
    result.put("highest_f", T("Highest F"), cohort.f.max(), unit="/yr", headline=True)
    findings.put_m_used(result, p.m, "/yr", headline=True)
    result.summary.append(T("The mean F is weighted by numbers. The number entering is that of the first class."))


def _try_other_m(result: Result, p: LengthCohortAnalysis, cohort: _LengthCohort) -> tuple[float, float]:
    """The method sets no ceiling on M, so its doubt is shown by example: the mean F at half and double M."""
    edges, catches, rows = cohort.edges, cohort.catches, []
    for m in (p.m / 2, p.m, 2 * p.m):
        other = _LengthCohort(edges, catches, *jones(edges, catches, Growth(p.linf, p.k), m, p.terminal_exploitation))
        rows.append((m, other.numbers[0], other.mean_f(m), other.f.max()))
    values = [(key, result.values[key]) for key in ("n_start", "mean_f", "highest_f")]
    columns = [Column("m", T("M"), "/yr"), *(Column(key, value.label, value.unit) for key, value in values)]
    result.tabulate_rows("other_m", T("Numbers and F under other values of M"), columns, rows)
    return rows[0][2], rows[2][2]


def _hand_on(result: Result, p: LengthCohortAnalysis, cohort: _LengthCohort) -> None:
    """The inputs rather than F, so that a prediction can find F again for each of their draws."""
    names = "linf", "k", "m", "terminal_exploitation"
    inputs = {name: Value.of(estimate_of(getattr(p, name)), label=p.specs()[name].label) for name in names}
    result.exports["length_cohort"] = {"edges": cohort.edges, "catches": cohort.catches, **inputs}


def _tabulate(result: Result, p: LengthCohortAnalysis, cohort: _LengthCohort) -> None:
    f = cohort.f
    columns = [
        (Column("length", T("Mid-length"), p.data.unit), cohort.mids),
        (Column("catch", T("Catch")), cohort.catches),
        (Column("n", T("Number entering")), cohort.numbers),
        (Column("f", T("F"), "/yr"), f),
        (Column("z", T("Z"), "/yr"), f + p.m),
        (Column("exploitation", "E"), f / (f + p.m)),
    ]
    result.tabulate("classes", T("Numbers and F by length class"), columns, T("The last class is a plus group."))


def _draw(result: Result, p: LengthCohortAnalysis, cohort: _LengthCohort) -> None:
    edges, numbers, f = cohort.edges, cohort.numbers, cohort.f
    low, high, x = edges[:-1] / p.data.factor, edges[1:] / p.data.factor, cohort.mids / p.data.factor
    stack = np.array([0 * numbers, numbers - cohort.deaths, numbers - cohort.catches, numbers])
    fates = (T("Survivors"), NEUTRAL), (T("Natural deaths"), 0), (T("Catch"), 1)
    bars = tuple(Bars(low, high, stack[i], stack[i + 1], *fate) for i, fate in enumerate(fates))
    result.figures.append(Figure("numbers", T("Fate by length class"), p.data.axis(), Axis(T("Animals"), low=0), bars))
    marks = Line(x, f * YEAR, overlay=T("F by length")), Points(x, f * YEAR)
    result.figures.append(Figure("f", T("F by length"), p.data.axis(), Axis(T("F"), "/yr", low=0), marks))


def _conclude(result: Result, cohort: _LengthCohort, other_f: tuple[float, float]) -> None:
    result.verdict = findings.withheld(result, T("fishing mortality"), "mean_f") or T(
        "If M is {m}, F averages {f}, and fishing takes {share} of the animals that enter. A formula's M is often off "
        "by half or double, which would make the mean F {high} or {low}.",
        m=result.ranged("m_used"),
        f=result.ranged("mean_f"),
        share=findings.percent(cohort.catches.sum() / cohort.numbers[0]),
        high=roughly(other_f[0], "/yr"),
        low=roughly(other_f[1], "/yr"),
    )


ANALYSIS = Analysis(
    LengthCohortAnalysis,
    run,
    methods.LENGTH_COHORT,
    title=T("Length cohort analysis"),
    family=topics.LENGTHS,
    about=T("Catch by length, growth and M → F and numbers"),
    help="length-based#Cohort",
    question=topics.OF_MORTALITY,
    essentials="data linf k m terminal_exploitation",
    from_stock="linf k",
    estimates_rates=True,
    next_steps=(PREDICT,),
)
