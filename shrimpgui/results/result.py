"""What an analysis returns, as plain data."""

import math
from collections.abc import Mapping, Sequence
from contextvars import ContextVar
from dataclasses import dataclass, field, replace
from typing import Any, TypeVar

import numpy as np

from shrimpgui.language.digits import supported
from shrimpgui.language.i18n import Label, T, Text
from shrimpgui.quantities.amounts import (
    Cell,
    amount,
    displayed,
    heading,
    in_unit,
    numeric,
    quoting,
    show,
    show_cell,
    with_currency,
)
from shrimpgui.quantities.estimate import DRAWS, USUAL_LEVEL, Basis, Estimate, Estimated, Source, limits_of
from shrimpgui.quantities.units import FACTORS, ONE_TO, SHARE, unit_name
from shrimpgui.results.figure import Array, Figure
from shrimpgui.results.notices import Caveat, Notice, Reach

_Estimate = TypeVar("_Estimate", bound=Estimate)
_BASES: dict[str, Basis] = {"z": "measured", "m": "measured", "formula": "formula", "combined": "formula"}


@dataclass(frozen=True)
class InputDoubt:
    """The names of the inputs that are in doubt, and by its key the number that a value has for each draw of them."""

    names: tuple[str, ...] = ()
    moved: Mapping[str, Array] = field(default_factory=dict)


input_doubt = ContextVar("input_doubt", default=InputDoubt())  # noqa: B039
"""Set while an analysis runs, so that each value has its full limits as it is put, before any sentence quotes it."""


@dataclass(frozen=True, kw_only=True)
class Value(Estimate):
    """An estimate, with how a result shows it. A `tabled` value is shown by a table."""

    label: Label
    headline: bool = False
    tabled: bool = False
    rate_kind: str = ""
    """Marks a mortality rate for the project's summary: z, f or m if direct, combined or formula if empirical."""
    compared_as: str = ""
    """The value that this one stands in for when scenarios are compared."""
    money: bool = False
    """Its unit is a currency, or empty, and a large sum reads in words."""
    keeps_unit: bool = False
    """Whatever the project's units are, as a mesh size stays in mm."""

    @classmethod
    def of(cls, own: Estimate, **shown: Any) -> "Value":
        return cls(own.number, own.unit, own.low, own.high, own.level, own.source, own.draws, **shown)


@dataclass(frozen=True)
class Column:
    key: str
    label: Label
    unit: str = ""
    digits: int = 4


def limit_columns(unit: str = "", prefix: str = "") -> list[Column]:
    return [Column(f"{prefix}low", T("Lower 95% limit"), unit), Column(f"{prefix}high", T("Upper 95% limit"), unit)]


@dataclass(frozen=True)
class Table:
    title: Label
    columns: tuple[Column, ...]
    rows: tuple[tuple[Cell, ...], ...]
    note: Label = ""
    for_scripts: dict[str, list[Cell]] = field(default_factory=dict)
    """Columns that only the JSON has, under the keys that an earlier release gave them."""

    def headings(self) -> list[str]:
        return [heading(column.label, column.unit) for column in self.columns]

    def cells(self) -> list[list[Cell]]:
        """Unrounded, in the units of the headings."""
        return [[displayed(cell, c.unit) for cell, c in zip(row, self.columns, strict=True)] for row in self.rows]

    def texts(self) -> list[list[str]]:
        return [
            [show_cell(cell, c.unit, c.digits) for cell, c in zip(row, self.columns, strict=True)] for row in self.rows
        ]

    def numeric(self) -> list[bool]:
        return [any(type(row[i]) in (int, float) for row in self.rows) for i in range(len(self.columns))]


@dataclass
class Result:
    """`exports` holds what only a link can use, such as a distribution, as parameter JSON."""

    values: dict[str, Value] = field(default_factory=dict)
    tables: dict[str, Table] = field(default_factory=dict)
    figures: list[Figure] = field(default_factory=list)
    warnings: list[Notice] = field(default_factory=list)
    summary: list[Label] = field(default_factory=list)
    exports: dict[str, Any] = field(default_factory=dict)
    interval: Label = ""
    """What the limits hold. An analysis tells of its own error, and what is said of its inputs is added."""
    proviso: Label = ""
    """What an analysis has to add after that."""
    level: float = USUAL_LEVEL
    covered: list[str] = field(default_factory=list)
    """The paths of the inputs whose doubt the analysis has put into its limits and told of by itself."""
    seconds: float = 0.0
    verdict: Label = ""
    """A sentence or two that a manager could act on: the finding, its direction, its range and the main doubt."""
    advice: Label = ""
    """The measure that follows, in one sentence, if any does. `summary` holds the detail, and repeats neither."""
    computed: "Result | None" = field(default=None, repr=False, compare=False)
    """If this result has been put into other units, the one that the analysis gave."""

    def put(
        self,
        key: str,
        label: Label,
        number: Any,
        *,
        unit: str = "",
        headline: bool = False,
        interval: Any = (None, None),
        errors: Array | None = None,
        draws: Array | None = None,
        tabled: bool = False,
        rate_kind: str = "",
        basis: Basis | None = None,
        money: bool = False,
        keeps_unit: bool = False,
    ) -> None:
        """Add a value given in mm, g and days, to be shown in `unit`. An input that is handed on keeps its estimate.

        To keep the values of one fit correlated, give their `draws`, or their `errors` as normal scores.
        """
        if isinstance(number, Estimated):
            own = number.estimate.to(unit)
        else:
            whole = isinstance(number, str) or (isinstance(number, int) and unit not in FACTORS)
            low, high = (in_unit(end, unit) for end in interval)
            source = Source(basis or _BASES.get(rate_kind, "derived"), input_doubt.get().names)
            own = Estimate(number if whole else in_unit(number, unit), unit, low, high, self.level, source)
            draws = draws if errors is None else own.at(errors)
            own = own if draws is None else replace(own, draws=np.resize(draws, DRAWS))
            own = _with_input_doubt(key, own)
        self.values[key] = Value.of(
            own, label=label, headline=headline, tabled=tabled, rate_kind=rate_kind, money=money, keeps_unit=keeps_unit
        )

    def spread(self, draws: Mapping[str, Array], *, hold_number: bool = True) -> None:
        """Give these values, where the result has them, their draws and the limits that follow."""
        for key, each in draws.items():
            if key in self.values and np.isfinite([self.base(key), *(ends := limits_of(each, self.level))]).all():
                ends = np.r_[ends, [self.base(key)] * hold_number]
                self.set_limits(key, ends.min(), ends.max(), each)

    def set_limits(self, key: str, low: float, high: float, draws: Array) -> None:
        """In mm, g and days. NaN is a limit that does not exist."""
        value = self.values[key]
        value = replace(value, low=in_unit(low, value.unit), high=in_unit(high, value.unit), level=self.level)
        self.values[key] = _with_input_doubt(key, replace(value, draws=np.resize(draws, DRAWS)))

    def tabulate(self, key: str, title: Label, columns: Sequence[tuple[Column, Any]], note: Label = "") -> Table:
        """Add a table from its columns, each with its cells in mm, g and days."""
        cells = [[_cell(cell, column.unit) for cell in given] for column, given in columns]
        self.tables[key] = Table(title, tuple(c for c, _ in columns), tuple(zip(*cells, strict=True)), note)
        return self.tables[key]

    def tabulate_rows(
        self, key: str, title: Label, columns: list[Column], rows: Sequence[Sequence[Any]], note: Label = ""
    ) -> None:
        self.tabulate(key, title, [(column, [row[at] for row in rows]) for at, column in enumerate(columns)], note)

    def keep_for_scripts(self, table: str, columns: dict[str, list[Cell]]) -> None:
        self.tables[table] = replace(self.tables[table], for_scripts=columns)

    def warn(self, caveat: Caveat, reach: Reach | None = None, /, **arguments: Label | float) -> None:
        """`reach` says what it undermines here, if that is not as declared. The `arguments` fill its placeholders."""
        self.warnings.append(caveat(reach, **arguments))

    def warned(self, *caveats: Caveat) -> bool:
        return any(notice.code == caveat.code for notice in self.warnings for caveat in caveats)

    def in_doubt(self, key: str) -> bool:
        return any(notice.touches(key) for notice in self.warnings)

    def base(self, key: str) -> float:
        """A value in mm, g and days; NaN if there is none."""
        return self.values[key].base

    def said(self, key: str) -> Label:
        """A value with its unit, for use in a sentence."""
        with quoting(self.values[key].keeps_unit):
            return show(self.values[key].number, self.values[key].unit)

    def ranged(self, key: str) -> Label:
        """A value with its unit and its limits, rounded to what they support, for use in a sentence."""
        with quoting(self.values[key].keeps_unit):
            return with_limits(self.values[key])

    def values_table(self) -> Table:
        """The values as a table of display texts and numbers."""
        values = [value for value in self.values.values() if not value.tabled]
        columns = [Column("quantity", T("Quantity")), Column("value", T("Value")), Column("unit", T("Unit"))]
        rows: list[tuple[Cell, ...]] = [(v.label, displayed(v.number, v.unit), unit_name(v.unit)) for v in values]
        if not all(value.exact for value in values):
            columns += [Column("low", T("Lower limit")), Column("high", T("Upper limit")), Column("level", T("Level"))]
            ends = [
                ("", "", "") if v.exact else (displayed(v.low, v.unit), displayed(v.high, v.unit), show(v.level, SHARE))
                for v in values
            ]
            rows = [row + end for row, end in zip(rows, ends, strict=True)]
        return Table(T("Results"), tuple(columns), tuple(rows), self.interval)


def _with_input_doubt(key: str, estimate: _Estimate) -> _Estimate:
    moved = input_doubt.get().moved.get(key)
    return estimate if moved is None or math.isnan(estimate.base) else estimate.widened(moved)


def _cell(cell: Any, unit: str) -> Cell:
    cell = cell.item() if hasattr(cell, "item") else cell
    if isinstance(cell, str | Text | bool) or (isinstance(cell, int) and unit not in FACTORS):
        return cell
    return in_unit(cell, unit)


def with_limits(value: Value) -> Label:
    number, limits = rounded_with_limits(value)
    level = show(value.level, SHARE)
    return (
        numeric(T("{value} ({level} range: {limits})", value=number, level=level, limits=limits)) if limits else number
    )


def rounded_with_limits(value: Value) -> tuple[Label, Label]:
    """The value with its unit, and its limits or "", each to the digits that the limits support."""
    if not isinstance(value.number, float):
        return show(value.number, value.unit), ""

    def rounded(number: float, *, bare: bool = True) -> Label:
        if value.money:
            return with_currency(supported(number, value.low, value.high)[0], "" if bare else value.unit)
        if value.unit == ONE_TO:
            return show(supported(number, value.low, value.high)[0], "" if bare else ONE_TO)
        return amount(number, value.unit, bare=bare, limits=(value.low, value.high))

    number = rounded(value.number, bare=False)
    if value.low is None or value.exact:
        return number, "" if value.high is None or value.exact else T("at most {high}", high=rounded(value.high))
    if value.high is None:
        return number, T("at least {low}", low=rounded(value.low))
    return number, T("{low} to {high}", low=rounded(value.low), high=rounded(value.high))


def _notice_json(notice: Notice) -> dict[str, Any]:
    marks = {"undermines": notice.grave, "source": notice.source}
    return {"code": notice.code, "text": str(notice.text)} | {key: mark for key, mark in marks.items() if mark}


def as_json(result: Result) -> dict[str, Any]:
    """The result as the command line prints it."""
    units = {key: value.unit for key, value in result.values.items() if value.unit}
    values: dict[str, Cell] = {}
    for key, value in result.values.items():
        values[key] = value.number
        if value.low is not None or value.high is not None:
            values |= {f"{key}_low": value.low, f"{key}_high": value.high}
            units |= {f"{key}_{end}": value.unit for end in ("low", "high") if value.unit}
    tables = {}
    for name, table in result.tables.items():
        units |= {f"{name}.{column.key}": column.unit for column in table.columns if column.unit}
        tables[name] = [
            {c.key: str(cell) if isinstance(cell, Text) else cell for c, cell in zip(table.columns, row, strict=True)}
            | {key: cells[at] for key, cells in table.for_scripts.items()}
            for at, row in enumerate(table.rows)
        ]
    warnings = [_notice_json(notice) for notice in result.warnings]
    levels = {key: value.level for key, value in result.values.items() if f"{key}_low" in values}
    about_limits = {"levels": levels, "limits": str(result.interval)}
    return {
        "values": values,
        "tables": tables,
        "units": units,
        **about_limits,
        "warnings": warnings,
        "seconds": result.seconds,
    }
