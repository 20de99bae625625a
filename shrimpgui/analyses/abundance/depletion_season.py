"""The inputs of a depletion, and its table as a season of catches and efforts."""

import re
from dataclasses import dataclass
from typing import Self

import numpy as np

from shrimpgui.analyses.abundance.columns import GRAMS, is_count, is_multiple, size_of_unit, unit_in
from shrimpgui.analyses.core.caveats import CATCH_IN_WEIGHT
from shrimpgui.analyses.core.from_tables import table_columns
from shrimpgui.analyses.core.from_tables.series import Series, row_period, warn_of_guessed_time
from shrimpgui.analyses.core.kinds import Choice, Flag, Range, Words, rate
from shrimpgui.analyses.core.parameters import Parameters, field
from shrimpgui.analyses.core.samples import table_field
from shrimpgui.errors import InputError
from shrimpgui.language.i18n import T, at_window, listed
from shrimpgui.quantities.units import TIME
from shrimpgui.results.figure import Array
from shrimpgui.results.notices import Caveat, Severity
from shrimpgui.results.result import Result
from shrimpgui.science.abundance.depletion import Season
from shrimpgui.tables.records import Records

METHODS = {"likelihood": T("Likelihood"), "leslie": T("Leslie"), "delury": T("DeLury")}
_FEWEST = 3
_MISSING_PERIODS = Caveat(
    "missing_periods", Severity.CAUTION, T("Periods are missing after {names}. They are taken to have had no fishing.")
)
_IN_WEIGHT = CATCH_IN_WEIGHT.worded(
    T(
        "“{name}” seems to be a weight. Growth hides the fall in numbers, so the stock comes out too large and F too "
        "small."
    ),
    at_window(T("Add a column “mean weight (g)”, or tick “Growth is negligible”.")),
)
_TAKEN_AS_NUMBERS = Caveat(
    "catch_taken_as_numbers",
    Severity.CAUTION,
    T("“{name}” is taken as numbers."),
    T(
        "If it is a weight, put the unit in its heading and add a column “mean weight (g)”: growth hides the fall in "
        "numbers."
    ),
)


class Depletion(Parameters):
    data: Records = table_field(T("By period: the catch and the effort, and the mean weight if the catch is a weight."))
    period: str = row_period()
    method: str = field(
        Choice(METHODS),
        T("Method"),
        T("The two classical lines are biased when one period takes much of the stock."),
        "leslie",
        start="likelihood",
    )
    estimate_m: bool = field(
        Flag(), T("Estimate M"), T("This needs effort that varies widely, or a closure within the season."), False
    )
    m: float | None = field(
        rate(), T("M"), T("Natural mortality during the season. Empty: none."), None, when=("estimate_m", (False,))
    )
    m_range: tuple[float, float] | None = field(
        Range(rate()), T("Range of M"), T("The limits take in this doubt."), None, when=("estimate_m", (False,))
    )
    first: str = field(
        Words(), T("Start at period"), T("The first period in which the whole stock is open to fishing."), ""
    )
    steady_weight: bool = field(
        Flag(), T("Growth is negligible"), T("Only then can a catch in weight stand for numbers."), False
    )
    time: str = table_columns.time_field()
    catch: str = table_columns.column_field("catch", T("Catch column"))
    effort: str = table_columns.column_field("effort", T("Effort column"))
    only: str = table_columns.only_field()

    def with_usual_doubt(self) -> Self:
        """`m_range` overrules M's own range, so that one doubt is not counted twice."""
        return self.with_numbers({"m": float(self.m)}) if self.m and self.m_range else self

    @property
    def time_unit(self) -> str:
        """Weekly data have always given their rates per day, and scripts count on that."""
        return "d" if self.period == "week" else self.period

    @property
    def unit(self) -> str:
        """Of the rates."""
        return f"/{self.time_unit}"


@dataclass(frozen=True)
class SeasonTable:
    """The stock is in `unit`, or else in that of the column `heading`. `grams` are the mean weights, if used."""

    season: Season
    labels: list[str]
    heading: str
    unit: str
    grams: Array | None


def read_season(p: Depletion, result: Result) -> SeasonTable:
    series = Series.of(table_columns.as_picked(p, p.data), p.period)
    warn_of_guessed_time(result, series.table, series.time)
    skipped = _first_row(p, series.labels)
    table, labels = series.table.rows(range(skipped, len(series.table))), series.labels[skipped:]
    at = _catch_column(table)
    catch, heading = table_columns.complete(table, at), table.headings[at]
    effort, effort_at = _effort(table, catch)
    _need_enough(p, catch)
    weight_at = None if is_count(heading) else table_columns.find(table, "weight")
    start, width = _times(p, series, skipped, result)
    table_columns.warn_of_pooling(result, table, undermines=True)
    table_columns.name_left_out(result, table, [*series.time, at, effort_at, weight_at])
    if weight_at is None:
        _warn_of_weight(p, result, heading, catch)
        unit = "" if is_multiple(heading) else "animals" if is_count(heading) else unit_in(heading, GRAMS)
        return SeasonTable(Season(start, width, catch, effort), labels, heading, unit, None)
    grams = _mean_weights(table, weight_at, start)
    return SeasonTable(
        Season(start, width, catch * _catch_grams(heading) / grams, effort), labels, heading, "animals", grams
    )


def _first_row(p: Depletion, labels: list[str]) -> int:
    if (first := p.first.strip()) and first not in labels:
        raise InputError(T("“{text}” is not one of: {options}.", text=first, options=listed(labels[:20])), "first")
    return labels.index(first) if first else 0


def _catch_column(table: Records) -> int:
    """Numbers are preferred to a weight beside them."""
    catches = table.having("catch")
    counted = [at for at in catches if is_count(table.headings[at])]
    weighed = [at for at in catches if unit_in(table.headings[at], GRAMS)]
    return (
        counted[0] if len(counted) == 1 == len(catches) - len(weighed) else table_columns.need(table, "catch", "catch")
    )


def _effort(table: Records, catch: Array) -> tuple[Array, int]:
    """Where only the catch per effort is kept, the effort follows from it."""
    if not table.having("effort") and (at := table_columns.find(table, "index", "effort")) is not None:
        effort = np.where(catch > 0, catch / table_columns.numbers(table, at), 0)
    else:
        at = table_columns.need(table, "effort", "effort")
        effort = np.nan_to_num(table_columns.numbers(table, at))
    for row in np.flatnonzero((catch > 0) & ~((effort > 0) & np.isfinite(effort))).tolist():
        raise table_columns.refuse_cell(table, row, at, T("a period with a catch needs a number above zero here."))
    return effort, at


def _need_enough(p: Depletion, catch: Array) -> None:
    if np.count_nonzero(catch) < (fewest := _FEWEST + p.estimate_m):
        text = T("The fit needs at least {count} periods with a catch.", count=fewest)
        raise InputError(text, "first" if p.first else "data")


def _times(p: Depletion, series: Series, skipped: int, result: Result) -> tuple[Array, float]:
    """The days on which the periods begin, and the length of one."""
    if mistaken := series.weeks_mistaken(series.time[0]):
        raise InputError(mistaken.text, "period")
    start = (series.t[skipped:] - series.t[skipped]) * TIME[p.period]
    steps = np.diff(start)
    width = float(np.quantile(steps, 0.25, method="lower"))
    if len(gaps := np.flatnonzero(steps > 1.5 * width)):
        result.warn(_MISSING_PERIODS, names=listed(series.labels[skipped + at] for at in gaps[:6]))
    return start, width


def _catch_grams(heading: str) -> float:
    if re.search(r"万吨", heading):
        return 1e10
    return size_of_unit(heading, GRAMS, "catch")


def _mean_weights(table: Records, at: int, start: Array) -> Array:
    """In g. A period that was not sampled takes a weight between those of its neighbours."""
    grams = table_columns.numbers(table, at) * size_of_unit(table.headings[at], GRAMS)
    for row in (0, len(table) - 1):
        if not grams[row] > 0:
            raise table_columns.refuse_cell(table, row, at, T("the first and last periods need a mean weight."))
    return np.asarray(np.interp(start, start[grams > 0], grams[grams > 0]))


def _warn_of_weight(p: Depletion, result: Result, heading: str, catch: Array) -> None:
    if p.steady_weight or is_count(heading):
        return
    weighed = unit_in(heading, GRAMS) or re.search(
        r"weight|\bwt\b|land|yield|biomass|产量|產量|[重质]量", heading.lower()
    )
    in_weight = weighed or ((catch % 1).any() and not is_multiple(heading))
    result.warn(_IN_WEIGHT if in_weight else _TAKEN_AS_NUMBERS, name=heading)
