"""The size of a closed stock, from repeated samples in which animals are marked (Schnabel)."""

import re
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from shrimpgui.analyses.abundance import methods
from shrimpgui.analyses.abundance.columns import with_survey_roles
from shrimpgui.analyses.abundance.depletion_doubts import NOT_CLOSED
from shrimpgui.analyses.core import topics
from shrimpgui.analyses.core.analysis import Analysis, Context, with_roles
from shrimpgui.analyses.core.from_tables import table_columns
from shrimpgui.analyses.core.from_tables.series import Series, residuals
from shrimpgui.analyses.core.kinds import Number, rate, unit_choice
from shrimpgui.analyses.core.parameters import Parameters, field
from shrimpgui.analyses.core.samples import table_field
from shrimpgui.analyses.core.wording import findings
from shrimpgui.errors import InputError
from shrimpgui.language.i18n import T, at_window
from shrimpgui.quantities.amounts import show
from shrimpgui.quantities.units import TIME
from shrimpgui.results.figure import Array, Axis, Figure, Line, Points, array
from shrimpgui.results.notices import Caveat, Severity
from shrimpgui.results.result import Column, Result
from shrimpgui.science.abundance.marks import SchnabelEstimate, marks_at_large, schnabel
from shrimpgui.science.numerics.regression import wilson
from shrimpgui.tables.records import Records
from shrimpgui.tables.records.roles import MARK_HEADINGS, TIME_ROLES

_FEWEST_RECAPTURES = 4
_LEVEL = 0.05
_MARKS_CUMULATIVE = Caveat(
    "marks_cumulative",
    Severity.UNDERMINES,
    T("“{name}” looks like a running total."),
    at_window(T("If it is, give it the role “Marks at large”.")),
)
_MARKS_INCLUDE_RECAPTURES = Caveat(
    "marks_include_recaptures",
    Severity.CAUTION,
    T("“{name}” is taken to include the recaptured animals that were put back."),
    at_window(T("If it holds only new marks, head it “newly marked”.")),
)
_ALL_MARKED = Caveat(
    "all_marked",
    Severity.CAUTION,
    T("No column gives the newly marked, so every unmarked animal caught is taken to be marked and released."),
)
_FEW_RECAPTURES = Caveat(
    "few_recaptures",
    Severity.UNDERMINES,
    T("So few recaptures show only that the stock is more than about {least} (lower 95% limit)."),
    T("Mark or sample more animals."),
    cause=T("too few animals were seen again"),
)
_SHARE_DRIFTS = NOT_CLOSED.worded(
    T(
        "The share marked drifts from what the marks put out would give. Recruits may be arriving, marks being lost, "
        "or animals dying."
    ),
    T("Use fewer, closer samples, or give M."),
)
_OVERDISPERSED = Caveat(
    "overdispersed",
    Severity.CAUTION,
    T("The recaptures scatter more than by chance, as if the marks had not mixed. The limits are widened."),
)
_FEWER_THAN_MARKED = Caveat(
    "fewer_than_marked",
    Severity.UNDERMINES,
    T("The estimate is less than the {count} animals marked. Marked animals may be easier to catch."),
)


class Schnabel(Parameters):
    data: Records = table_field(T("For each sample: the number caught, the marked among them, and the newly marked."))
    marks_kept: float = field(
        Number(above=0, most=1), T("Marks that last"), T("The share that survive marking and keep the mark."), 1
    )
    m: float | None = field(rate(), T("M"), T("Natural mortality during the season. Empty: none."), None)
    period: str | None = field(
        unit_choice(TIME), T("One period is"), T("Needed only with M, if the samples are numbered."), None
    )
    time: str = table_columns.time_field()
    catch: str = table_columns.column_field("catch", T("Catch column"))
    recaptured: str = table_columns.column_field("recaptured", T("Recaptures column"))
    marked: str = table_columns.column_field("released", T("Newly marked column"))
    only: str = table_columns.only_field()


@dataclass(frozen=True)
class _Samples:
    """`at_large` are the marks put out before each sample, and `effective` those allowing for M and lost marks."""

    labels: list[str]
    caught: Array
    recaptured: Array
    at_large: Array
    effective: Array

    @property
    def used(self) -> NDArray[np.intp]:
        return np.flatnonzero(self.caught * self.effective > 0)


def run(p: Schnabel, context: Context) -> Result:
    result = Result(interval=T("95% limits of the recaptures."))
    samples = _read(p, result)
    if not len(used := samples.used):
        raise InputError(T("No sample was taken after animals had been marked."), "data")
    census = schnabel(samples.caught[used], samples.recaptured[used], samples.effective[used])
    _add_values(result, samples, census)
    _add_figures(result, samples, census)
    _warn(result, samples, census)
    _conclude(result, p)
    return result


def _read(p: Schnabel, result: Result) -> _Samples:
    table = table_columns.as_picked(p, with_survey_roles(p.data, MARK_HEADINGS))
    table, labels, days, time = _in_order(p, table)
    columns = table_columns.need(table, "recaptured", "recaptured"), table_columns.need(table, "catch", "catch")
    recaptured, caught = (_counts(table, at) for at in columns)
    for row in np.flatnonzero(recaptured > caught).tolist():
        raise table_columns.refuse_cell(table, row, columns[0], T("more are recaptured than were caught."))
    before, marked, marks_at = _marks(table, caught, recaptured, result)
    at_large = before + marks_at_large(marked, days, 0)
    for row in np.flatnonzero(recaptured > at_large).tolist():
        raise table_columns.refuse_cell(table, row, columns[0], T("more are recaptured than had been marked."))
    table_columns.warn_of_pooling(result, table, undermines=True)
    table_columns.name_left_out(result, table, [*time, *columns, marks_at])
    effective = p.marks_kept * (before + marks_at_large(marked, days, p.m or 0))
    if not np.isfinite(effective**2).all():
        raise InputError(T("At this M no animal would live through the season. Check its unit, and the period."), "m")
    return _Samples(labels, caught, recaptured, at_large, effective)


def _in_order(p: Schnabel, table: Records) -> tuple[Records, list[str], Array, tuple[int, ...]]:
    """The table in order of time, its labels, the day of each sample, and the columns that tell them."""
    table_columns.one_species(table)
    if not (table.having(*TIME_ROLES) or p.m):
        return table, [str(row + 1) for row in range(len(table))], np.zeros(len(table)), ()
    series = Series.of(table, "d")
    if series.first_day or not p.m:
        return series.table, series.labels, series.t, series.time
    p.need("", "period")
    return series.table, series.labels, series.t * TIME[p.period or "d"], series.time


def _counts(table: Records, at: int) -> Array:
    """The first sample has no recaptures and the last needs no marks, so those rows are often left blank."""
    values = table_columns.numbers(table, at)
    blank_at = len(table) - 1 if table.roles[at] == "released" else 0
    values[blank_at] = np.nan_to_num(values[blank_at])
    for row in np.flatnonzero(~(values % 1 == 0)).tolist():
        raise table_columns.refuse_cell(table, row, at, T("this needs a whole number of animals."))
    return values


def _includes_recaptures(heading: str, marked: Array, caught: Array, recaptured: Array) -> bool:
    """All the marked animals put back, as FSA has it, are more than the unmarked caught but no more than the catch."""
    if re.search(r"new|新", heading.lower()) or (marked > caught).any() or (marked < recaptured)[:-1].any():
        return False
    return bool(re.search(r"return|put back|放回", heading.lower()) or (marked > caught - recaptured).any())


def _marks(table: Records, caught: Array, recaptured: Array, result: Result) -> tuple[float, Array, int | None]:
    """The marks out before the first sample, those added at each, and their column."""
    unmarked = caught - recaptured
    if (at := table_columns.find(table, "released", "marked")) is not None and not table.having("at_large"):
        marked = _counts(table, at)
        if len(marked) > 2 and not marked[0] and (np.diff(marked) >= 0).all() and (marked > unmarked).any():
            result.warn(_MARKS_CUMULATIVE, name=table.headings[at])
        elif _includes_recaptures(table.headings[at], marked, caught, recaptured):
            result.warn(_MARKS_INCLUDE_RECAPTURES, name=table.headings[at])
            return 0, np.maximum(marked - recaptured, 0), at
        return 0, marked, at
    if (at := table_columns.find(table, "at_large")) is not None:
        at_large = _counts(table, at)
        return at_large[0], np.r_[np.diff(at_large), 0], at
    result.warn(_ALL_MARKED)
    return 0, unmarked, None


def _add_values(result: Result, samples: _Samples, census: SchnabelEstimate) -> None:
    ends = np.fmin(census.limits[0], census.chapman), census.limits[1]
    result.put("initial", T("Stock at the start"), census.chapman, unit="animals", headline=True, interval=ends)
    result.put("recaptures", T("Recaptures"), int(samples.recaptured.sum()), headline=True)
    result.put("schnabel", T("Schnabel's estimate, uncorrected"), census.schnabel, unit="animals")
    result.put("schumacher", T("Schumacher and Eschmeyer's estimate"), census.schumacher, unit="animals")
    expected = np.zeros(len(samples.labels))
    expected[samples.used] = census.expected
    columns = [
        (Column("period", T("Sample")), samples.labels),
        (Column("caught", T("Caught")), samples.caught.astype(int)),
        (Column("at_large", T("Marks at large")), samples.at_large.astype(int)),
        (Column("recaptured", T("Recaptures")), samples.recaptured.astype(int)),
        (Column("expected", T("Expected")), expected),
    ]
    result.tabulate("samples", T("Samples").on_paper(T("The animals in each sample")), columns)
    result.summary.append(T("This rests on marked animals mixing with the rest and being caught as readily."))


def _add_figures(result: Result, samples: _Samples, census: SchnabelEstimate) -> None:
    used = samples.used
    caught, recaptured, marks = samples.caught[used], samples.recaptured[used], samples.effective[used]
    low, high = wilson(recaptured, caught)
    along, title = array(0, marks.max()), T("Share marked")
    fit = (
        Line(along, 100 * along / census.schnabel, T("Fitted"), overlay=title),
        Points(marks, 100 * recaptured / caught, T("Observed"), low=100 * low, high=100 * high),
    )
    result.figures.append(Figure("marks", title, Axis(T("Marks at large"), low=0), Axis(title, "%", low=0), fit))
    misses = (recaptured - census.expected) / np.sqrt(census.expected)
    x = Axis(T("Sample"), categories=tuple(samples.labels))
    result.figures.append(residuals(x, T("Standardised residual"), "", [Points(used.astype(float), misses)]))


def _warn(result: Result, samples: _Samples, census: SchnabelEstimate) -> None:
    if samples.recaptured.sum() < _FEWEST_RECAPTURES:
        result.warn(_FEW_RECAPTURES, least=show(float(census.limits[0]), "animals"))
    elif census.trend_p < _LEVEL:
        result.warn(_SHARE_DRIFTS)
    elif census.scatter_p < _LEVEL:
        result.warn(_OVERDISPERSED)
    if census.chapman < (marks := samples.effective.max()):
        result.warn(_FEWER_THAN_MARKED, count=round(marks))


def _conclude(result: Result, p: Schnabel) -> None:
    if p.m is not None:
        findings.put_m_used(result, p.m, "/yr", headline=True)
    result.verdict = findings.withheld(result, T("the size of the stock"), "initial") or T(
        "The share marked puts the stock at {stock}. Lost marks or new recruits would make this too large.",
        stock=result.ranged("initial"),
    )


TEMPLATE = (
    (T("Period"), T("Caught"), T("Recaptures"), T("Newly marked")),
    (1, 210, 0, 205),
    (2, 190, 9, 178),
    (3, 230, 21, 204),
    (4, 200, 31, 0),
)


def _suits(table: Records) -> bool:
    return with_roles("catch", "recaptured")(with_survey_roles(table, MARK_HEADINGS))


ANALYSIS = Analysis(
    Schnabel,
    run,
    methods.SCHNABEL,
    template=TEMPLATE,
    suits=_suits,
    title=T("Numbers from marked animals"),
    family=topics.TAGS,
    about=T("Marked animals among those caught → stock size"),
    help="abundance#Schnabel",
    question=topics.OF_SIZE,
    essentials="data marks_kept",
)
