"""A table by period, in order of time, as the fishery analyses take it."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from shrimpgui.analyses.core.from_tables import table_columns, table_rows
from shrimpgui.analyses.core.from_tables.table_rows import Labels
from shrimpgui.analyses.core.parameters import Parameters
from shrimpgui.analyses.core.shared_fields import period_field
from shrimpgui.errors import InputError
from shrimpgui.language.i18n import Label, T, at_window, listed
from shrimpgui.quantities.units import TIME
from shrimpgui.results.figure import Array, Axis, Figure, Mark, Rule
from shrimpgui.results.notices import Caveat, Notice, Severity
from shrimpgui.results.result import Result
from shrimpgui.tables.records import Records
from shrimpgui.tables.records.periods import place
from shrimpgui.tables.records.roles import TIME_ROLES

_MOST_CATEGORIES = 400
_MOST_GROUPS = 200
_SPLIT_BY_GROUP = Caveat("split_by_group", Severity.CAUTION, T("The rows are split into series by {names}."))
_PERIOD_GUESSED = Caveat("period_guessed", Severity.CAUTION, T("The periods are taken from {names}."))
_PERIOD_UNNAMED = _PERIOD_GUESSED.worded(
    T("No heading names the periods, so “{name}” is taken for them."),
    at_window(T("If that is wrong, pick the column.")),
)
_IN_WEEKS = Caveat(
    "in_weeks",
    Severity.UNDERMINES,
    T("“{name}” counts weeks."),
    T("Choose the week as the period."),
    cause=T("the table counts weeks"),
)


class ByPeriod(Parameters):
    data: Records
    period: str

    @property
    def days(self) -> float:
        return TIME[self.period]

    @property
    def unit(self) -> str:
        """Of the rates."""
        return f"/{self.period}"


def row_period() -> Any:
    return period_field(T("One period is"))


@dataclass(frozen=True)
class _InTime:
    """A table's periods, in order. `t` counts them from the first."""

    table: Records
    labels: list[str]
    t: Array
    first_day: tuple[int, int] | None
    period: str

    def weeks_mistaken(self, at: int) -> Notice | None:
        """`at` is the column that numbers the periods."""
        heading = self.table.headings[at]
        in_weeks = self.first_day is None and re.search(r"week|^wk|周(?![期年岁])", heading.lower())
        return _IN_WEEKS(name=heading) if in_weeks and self.period != "week" else None

    def axis(self) -> Axis:
        if np.allclose(self.t, np.round(self.t)) and self.t[-1] < _MOST_CATEGORIES:
            named = dict(zip(np.round(self.t).astype(int).tolist(), self.labels, strict=True))
            return Axis(T("Period"), categories=tuple(named.get(at, "") for at in range(max(named) + 1)))
        return Axis(T("Time since {start}", start=self.labels[0]), self.period)


@dataclass(frozen=True)
class Series(_InTime):
    """One group's rows, in order of time. `time` are the columns that tell it."""

    time: tuple[int, ...]

    @classmethod
    def of(cls, table: Records, period: str) -> "Series":
        table_columns.one_species(table)
        time = table_rows.periods(table)
        if len(set(time.texts)) < len(table) and (names := table_rows.splitting(table, time.columns)):
            text = T(
                "The periods repeat, because the rows differ in {names}. Choose the rows to use.",
                names=listed(table.headings[at] for at in names),
            )
            raise InputError(text, "only")
        placed = place(time.texts, period)
        order = np.argsort(placed.places).tolist()
        t = placed.places[order] - placed.places.min()
        return cls(table.rows(order), [time.texts[at] for at in order], t, placed.first_day, period, time.columns)


@dataclass(frozen=True)
class Stack(_InTime):
    """The groups of a table on one scale of time. `rows` gives each group's row at each `t`, or −1."""

    rows: dict[str, NDArray[np.intp]]
    time: Labels
    groups: Labels

    @classmethod
    def of(cls, table: Records, period: str, group: int | None = None) -> "Stack":
        time = table_rows.periods(table)
        groups = table_rows.groups(table, time, group, "group")
        if len(members := groups.rows()) > _MOST_GROUPS:
            raise InputError(T("The table splits into more than {limit} series.", limit=_MOST_GROUPS), "group")
        placed = {name: place([time.texts[row] for row in rows], period) for name, rows in members.items()}
        places = np.unique(np.concatenate([each.places for each in placed.values()]))
        labels, rows = [""] * len(places), {name: np.full(len(places), -1) for name in members}
        for name, each in placed.items():
            for at, row in zip(np.searchsorted(places, each.places).tolist(), members[name], strict=True):
                labels[at], rows[name][at] = time.texts[row], row
        earliest = min(placed.values(), key=lambda each: each.places.min())
        return cls(table, labels, places - places[0], earliest.first_day, period, rows, time, groups)

    @property
    def columns(self) -> tuple[int, ...]:
        """Those that place the rows."""
        return (*self.time.columns, *self.groups.columns)

    def spread(self, values: Array) -> dict[str, Array]:
        """A value for each row of the table becomes a series for each group."""
        return {name: np.where(rows >= 0, values[rows], np.nan) for name, rows in self.rows.items()}

    def explain(self, result: Result, used: Iterable[int | None]) -> None:
        """How the rows were placed, and which columns neither place them nor are `used`."""
        if self.groups.columns:
            names = listed(self.table.headings[at] for at in self.groups.columns)
            if len(set(self.time.texts)) == len(self.table):
                result.warn(_SPLIT_BY_GROUP, names=names)
            else:
                result.summary.append(_SPLIT_BY_GROUP.text.filled(names=names))
        table_columns.name_left_out(result, self.table, [*self.columns, *used])
        warn_of_guessed_time(result, self.table, self.time.columns, self.groups.columns)
        result.warnings += filter(None, [self.weeks_mistaken(self.time.columns[0])])


def warn_of_guessed_time(result: Result, table: Records, time: tuple[int, ...], groups: tuple[int, ...] = ()) -> None:
    at = time[0]
    unnamed = not any(table.chosen[at : at + 1]) and not table_rows.named_role(table, at)
    rivals = set(table.having(*TIME_ROLES)) - {*time, *groups}
    if rivals or len(time) > 1:
        result.warn(_PERIOD_GUESSED, names=listed(table.headings[each] for each in time))
    elif unnamed and np.isfinite(table.numbers(at)).all():
        result.warn(_PERIOD_UNNAMED, name=table.headings[at])


def residuals(x: Axis, label: Label, unit: str, marks: list[Mark]) -> Figure:
    return Figure(
        "residuals", T("Residuals").on_paper(T("Residuals of the fit")), x, Axis(label, unit), (Rule("y", 0), *marks)
    )
