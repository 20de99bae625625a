"""Cohort analysis of catches by period, and M from catches and an abundance index."""

import numpy as np

from shrimpgui.analyses.core import topics
from shrimpgui.analyses.core.analysis import Analysis, Context, with_roles
from shrimpgui.analyses.core.caveats import ZERO_CATCH
from shrimpgui.analyses.core.from_tables import table_columns
from shrimpgui.analyses.core.from_tables.series import ByPeriod, Series, residuals, row_period, warn_of_guessed_time
from shrimpgui.analyses.core.kinds import Choice, Number, rate
from shrimpgui.analyses.core.next_steps import USE_ESTIMATE
from shrimpgui.analyses.core.parameters import field
from shrimpgui.analyses.core.samples import table_field
from shrimpgui.analyses.core.wording import findings
from shrimpgui.analyses.core.wording.conclusions import lead_with
from shrimpgui.analyses.fishery import catch_equation, methods
from shrimpgui.errors import InputError
from shrimpgui.language.i18n import T, Text, joined, listed
from shrimpgui.quantities.amounts import counted, roughly
from shrimpgui.results.figure import Array, Axis, Bars, Figure, Line, Points, Rule, array
from shrimpgui.results.notices import Caveat, Severity
from shrimpgui.results.result import Column, Result
from shrimpgui.science.catches.cohort import Cohort, backward, forward, m_is_vague
from shrimpgui.science.catches.cohort_index import IndexedCohort
from shrimpgui.science.numerics.regression import straight
from shrimpgui.tables.records import Records

_FACTORS = 2.0 ** np.linspace(-2, 2, 17)
_AS_GIVEN = len(_FACTORS) // 2
"""The place of the factor 1."""
_AT_START, _LEFT = counted(T("Number at the start")), counted(T("Number left at the end"))
_ANCHORS = {
    "terminal_number": T("Number left at the end"),
    "terminal_f": T("F in the last period"),
    "initial_number": T("Number at the start"),
}
"""As a sentence names them, with no unit."""
_MISSING_PERIOD = Caveat(
    "missing_period",
    Severity.CAUTION,
    T("Some periods are missing. They keep their place, with no catch and the M of the row before."),
)


class CohortAnalysis(ByPeriod):
    data: Records = table_field(T("Catch in numbers by period; if wanted, columns “M” and “index” too."))
    period: str = row_period()
    time: str = table_columns.time_field()
    series: str = table_columns.column_field("catch", T("Catch column"))
    index: str = table_columns.column_field("index", T("Index column"))
    only: str = table_columns.only_field()
    method: str = catch_equation.method_field()
    m: float | None = field(
        rate("/dekad"), T("M"), T("For every period. Empty: the table's column, or the fit to its index."), None
    )
    terminal_number: float | None = field(
        Number(above=0), _LEFT, T("Work back from this. Give one of these three."), None
    )
    terminal_f: float | None = field(
        rate("/dekad", positive=True), _ANCHORS["terminal_f"], T("Work back from this. Give one of these three."), None
    )
    initial_number: float | None = field(
        Number(above=0), _AT_START, T("Work forward from this. Give one of these three."), None
    )
    index_timing: str = field(
        Choice({"mean": T("The period's mean"), "start": T("The period's start")}),
        T("An index reflects"),
        T("Catch per effort reflects the mean; a survey may be at the start."),
        "mean",
    )


def _catch_column(table: Records) -> int:
    named = table.having("catch") or table.having("values") or table.having("released")
    if len(named) != 1:
        names = listed(table.headings[at] for at in named or range(len(table.headings)))
        raise InputError(T("Say which column holds the catch: {names}.", names=names), "series")
    return named[0]


def _solve(p: CohortAnalysis, anchor: str, values: Array, catches: Array, m: Array, between: Array) -> Cohort:
    exact, m, between = p.method == "baranov", m[:, None] + 0 * values, between[:, None]
    if anchor == "initial_number":
        return forward(catches, m, between, values, exact)
    return backward(catches, m, between, values, exact, values * p.days if anchor == "terminal_f" else None)


def run(p: CohortAnalysis, context: Context) -> Result:
    table, result = table_columns.as_picked(p, p.data), Result()
    series = Series.of(table, p.period)
    result.warnings += filter(None, [series.weeks_mistaken(series.time[0])])
    catches, gaps = _catches_and_gaps(p, series)
    m, survivors = _natural_mortality(result, p, series, catches, gaps)
    anchor, value = _anchor(p, catches, survivors)
    tried = _solve(p, anchor, value * _FACTORS, catches, m, between=gaps * m)
    numbers, f, left = (each[..., _AS_GIVEN] for each in (tried.numbers, tried.f, tried.left))
    _refuse_overdrawn(series, anchor, numbers, f)
    _add_values(result, p, numbers, f, left)
    _add_periods(result, p, series, catches, numbers, m, f)
    sensitivity = _add_sensitivity(result, p, anchor, tried)
    result.figures[:0] = [*_period_figures(p, series, catches, numbers, f), sensitivity]
    _warn(result, p, catches, gaps, m, f)
    used = [*series.time, _catch_column(series.table), *series.table.having("m", "index")]
    table_columns.name_left_out(result, series.table, used)
    warn_of_guessed_time(result, table, series.time)
    _conclude(result, p, anchor, tried, catches, m)
    return result


def _catches_and_gaps(p: CohortAnalysis, series: Series) -> tuple[Array, Array]:
    """Each row's catch, and how many periods are missing after it."""
    table, gaps = series.table, np.r_[np.round(np.diff(series.t)) - 1, 0]
    catches = table_columns.complete(table, _catch_column(table))
    if gaps.min() < 0:
        raise InputError(T("The rows are closer together than this period."), "period")
    if not catches.any():
        raise InputError(catch_equation.NOTHING_CAUGHT, "data")
    return catches, gaps


def _natural_mortality(
    result: Result, p: CohortAnalysis, series: Series, catches: Array, gaps: Array
) -> tuple[Array, float | None]:
    """M per period from the form, else the table, else the index; and the survivors that an index implies."""
    table, m, survivors = series.table, None, None
    at = table_columns.find(table, "m")
    if p.m is not None:
        m = catch_equation.typed_m(result, p.m * p.days, catches, has_column=at is not None)
    elif at is not None:
        m = table_columns.rates(table, at, p.unit) * p.days
    if (at := table_columns.find(table, "index", "index")) is not None:
        index = table_columns.numbers(table, at)
        indexed = IndexedCohort(catches, gaps, index, exact=p.method == "baranov", at_start=p.index_timing == "start")
        fitted_m = _m_from_index(result, p, series, indexed, in_use=m is None)
        m = np.full(len(catches), fitted_m) if m is None else m
        survivors = float(indexed.survivors(array(m.mean()))[0])
    if m is None:
        raise InputError(T("Give M, or a column of it in the table."), "m")
    return m, survivors


def _m_from_index(result: Result, p: CohortAnalysis, series: Series, indexed: IndexedCohort, *, in_use: bool) -> float:
    """Adds it to the result, with its profile and residuals, and gives it per period."""
    known = indexed.index > 0
    z = _index_z(series.t[known], indexed.index[known])
    profile = indexed.profile(highest_m=1.5 * z)
    result.interval = T("95% limits of M, if the index keeps in step with the stock.")
    vague = m_is_vague(*profile.limits, z)
    catch_equation.put_index_m(result, p, profile.best, array(*profile.limits), vague=vague, in_use=in_use)
    y = Axis(T("Sum of squares"), low=0, high=min(5 * profile.ceiling, profile.squares.max()))
    result.figures += [
        catch_equation.profile_figure(p, profile.m, profile.squares, (profile.best, profile.least), profile.ceiling, y),
        residuals(series.axis(), T("ln(observed/fitted)"), "", [Points(series.t[known], profile.misses)]),
    ]
    return profile.best


def _index_z(t: Array, index: Array) -> float:
    if len(index) < 3:
        raise InputError(T("An index needs at least three values above zero."), "data")
    if not (z := -straight(t, np.log(index)).slope) > 0:
        text = T(
            "The index rises, so it shows no mortality. Leave out the periods in which animals were still arriving."
        )
        raise InputError(text, "data")
    return z


def _anchor(p: CohortAnalysis, catches: Array, survivors: float | None) -> tuple[str, float]:
    """The name and value of the one quantity that the cohort is worked from."""
    given = {name: getattr(p, name) for name in _ANCHORS if getattr(p, name)}
    if not given and survivors is not None:
        given = {"terminal_number": survivors}
    if len(given) != 1:
        raise InputError(
            T("Give exactly one of: {names}.", names=listed(_ANCHORS.values())),
            list(given)[-1] if given else "terminal_number",
        )
    ((anchor, value),) = given.items()
    if anchor == "terminal_f" and not catches[-1]:
        raise InputError(
            T("The last catch is zero, so its F cannot be above zero. Give the number left instead."), anchor
        )
    return anchor, value


def _refuse_overdrawn(series: Series, anchor: str, numbers: Array, f: Array) -> None:
    for at in np.flatnonzero(~np.isfinite(f + numbers)).tolist():
        text = T(
            "The catch of {period} exceeds the stock that is left. The start must be larger, or M smaller.",
            period=series.labels[at],
        )
        raise InputError(text, anchor)


def _add_values(result: Result, p: CohortAnalysis, numbers: Array, f: Array, left: Array) -> None:
    result.put("n_start", _AT_START, numbers[0], headline=True)
    result.put("n_end", _LEFT, left, headline=True)
    result.put("mean_f", T("Mean F"), f.mean() / p.days, unit=p.unit, headline=True, rate_kind="f")


def _add_periods(
    result: Result, p: CohortAnalysis, series: Series, catches: Array, numbers: Array, m: Array, f: Array
) -> None:
    rates = [
        (Column(key, title, p.unit), each / p.days)
        for key, title, each in (("m", T("M"), m), ("f", T("F"), f), ("z", T("Z"), f + m))
    ]
    counts = (Column("catch", counted(T("Catch"))), catches), (Column("n", _AT_START), numbers)
    result.tabulate(
        "periods", T("The cohort by period"), [(Column("period", T("Period")), series.labels), *counts, *rates]
    )


def _warn(result: Result, p: CohortAnalysis, catches: Array, gaps: Array, m: Array, f: Array) -> None:
    if gaps.any():
        result.warn(_MISSING_PERIOD)
    if not catches.all():
        result.warn(ZERO_CATCH)
    catch_equation.warn_of_pope(result, p.method, m, f)


def _period_figures(p: CohortAnalysis, series: Series, catches: Array, numbers: Array, f: Array) -> list[Figure]:
    t, x = series.t, series.axis()
    marks = (
        Bars(t - 0.3, t + 0.3, 0 * t, catches, T("Catch"), style=1),
        Line(t, numbers, _AT_START, overlay=T("Numbers")),
        Points(t, numbers),
    )
    title = T("Numbers").on_paper(T("Numbers and catch by period"))
    return [
        Figure("numbers", title, x, Axis(counted(T("Animals")), low=0), marks, wide=True, shape=0.4),
        Figure(
            "f", T("F by period"), x, Axis(T("F"), p.unit, low=0), (Line(t, f, overlay=T("F by period")), Points(t, f))
        ),
    ]


def _add_sensitivity(result: Result, p: CohortAnalysis, anchor: str, tried: Cohort) -> Figure:
    """Tabulate how the cohort moves with its anchor, and give the figure of that."""
    back = anchor != "initial_number"
    moved, mean_f = tried.numbers[0] if back else tried.left, tried.f.mean(axis=0)
    label = _AT_START if back else _LEFT
    curves = [100 * (each / each[_AS_GIVEN] - 1) for each in (moved, mean_f)]
    lines = Rule("y", 0), Line(_FACTORS, curves[0], label), Line(_FACTORS, curves[1], T("Mean F"), style=1)
    along = Axis(T("{anchor}, as a multiple of the value used", anchor=_ANCHORS[anchor]), scale="log")
    columns = [
        (Column("factor", along.label), _FACTORS[::4]),
        (Column("n", label), moved[::4]),
        (Column("mean_f", T("Mean F"), p.unit), mean_f[::4] / p.days),
    ]
    title = T("If the given value is wrong").on_paper(T("Sensitivity to the value that the cohort is worked from"))
    result.tabulate("sensitivity", title, columns)
    return Figure("sensitivity", title, along, Axis(T("Change"), "%"), lines)


def _conclude(result: Result, p: CohortAnalysis, anchor: str, tried: Cohort, catches: Array, m: Array) -> None:
    result.summary.append(counted(T("The numbers are in the unit of the catch column."), with_unit=None))
    findings.put_m_used(result, m.mean() / p.days, p.unit)
    fitted = "m" in result.values and np.isclose(result.base("m"), result.base("m_used"))
    lead_with(result, "n_start", "n_end", "mean_f", "m" if fitted else "m_used")
    finding = T(
        "If M averages {m}, the cohort starts at {number} and fishing takes {share} of it, at a mean F of {f}.",
        m=result.ranged("m_used"),
        number=counted(Text("{number}"), T("{number} {unit}")).filled(number=result.ranged("n_start")),
        share=findings.percent(catches.sum() / result.base("n_start")),
        f=result.ranged("mean_f"),
    )
    halved, doubled = tried.f.mean(axis=0)[[_AS_GIVEN - 4, _AS_GIVEN + 4]] / p.days
    doubt = T("With “{anchor}” halved, the catches could not have been taken.", anchor=_ANCHORS[anchor])
    if np.isfinite(halved + doubled):
        doubt = T(
            "With “{anchor}” halved or doubled, F would be {halved} or {doubled}.",
            anchor=_ANCHORS[anchor],
            halved=roughly(halved, p.unit),
            doubled=roughly(doubled, p.unit),
        )
    result.verdict = findings.withheld(result, T("fishing mortality"), "mean_f") or joined(finding, doubt)


TEMPLATE = (
    (T("Period"), T("Catch")),
    (1, 4400),
    (2, 3900),
    (3, 2500),
    (4, 1700),
    (5, 1200),
)
ANALYSIS = Analysis(
    CohortAnalysis,
    run,
    methods.COHORT,
    template=TEMPLATE,
    suits=with_roles("period", "catch"),
    title=T("Cohort analysis"),
    family=topics.CATCHES,
    about=T("One cohort's catches and M → numbers and F"),
    help="fishery#Cohort",
    question=topics.OF_MORTALITY,
    essentials="data period m terminal_f terminal_number",
    estimates_rates=True,
    next_steps=(USE_ESTIMATE,),
)
