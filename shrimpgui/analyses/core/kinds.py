"""The kinds of value a parameter can hold: how each is read from JSON, checked and described."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from shrimpgui.analyses.core.typed_dates import day_without_year, full_date
from shrimpgui.errors import InputError
from shrimpgui.language.i18n import Label, T, Text, listed
from shrimpgui.quantities.amounts import show_in
from shrimpgui.quantities.estimate import Estimate, Estimated, Source, estimate_of
from shrimpgui.quantities.ranges import typed_range, with_level
from shrimpgui.quantities.units import (
    LENGTH,
    MASS,
    RATE,
    TIME,
    plain_number,
    read_number,
    read_quantity,
    split_quantity,
    split_range,
    unit_name,
)
from shrimpgui.results.figure import Array
from shrimpgui.tables.cells.words import role_of
from shrimpgui.tables.records import Records
from shrimpgui.typesetting.symbols import notation

LARGEST = 1e15
"""No input is larger than this, which keeps products of inputs finite."""


class Kind:
    def read(self, value: Any) -> Any:
        """The value in mm, g and days. Raises InputError."""
        return value

    def show(self, value: Any) -> Label:
        """The JSON value as the user would read it."""
        return str(value)

    def syntax(self) -> str:
        """What to type on the command line."""
        return "JSON"


@dataclass(frozen=True)
class Number(Kind):
    above: float | None = None
    least: float | None = None
    below: float | None = None
    most: float = LARGEST
    whole: bool = False
    unit: Label = ""

    def read(self, value: Any) -> float:
        """A number that is linked, or typed with a range, keeps its estimate."""
        if isinstance(value, Estimate):
            self._exactly(Estimate(value.number, value.unit).typed())
            return Estimated.of(value)
        if not (typed := typed_range(value)):
            return self._exactly(value)
        if self.whole:
            raise InputError(T("This value takes no range."))
        number, low, high = map(self._exactly, typed[:3])
        if not low <= number <= high:
            raise InputError(T("The range must run from below the number to above it."))
        return Estimated.of(Estimate(number, "", low, high, typed.level, Source("typed")))

    def possible(self, draws: Array) -> Array:
        """Draws beyond a limit that the number may reach are moved onto it, and those beyond any other are NaN."""
        draws = np.clip(draws, self.least, self.most)
        inside = (draws > (-np.inf if self.above is None else self.above)) & (draws < (self.below or np.inf))
        return np.where(inside, draws, np.nan)

    def _exactly(self, value: Any) -> float:
        number = self.number(value)
        if self.most == 1 and number > 1:
            if "%" in plain_number(value):
                raise InputError(T("Must be at most {limit}.", limit="100%"))
            if number <= 100:
                raise InputError(
                    T("Must be at most 1. If you mean a percentage, write {number}%.", number=f"{number:g}")
                )
        if self.whole and number != int(number):
            raise InputError(T("Must be a whole number."))
        return self._checked(int(number) if self.whole else number, "")

    def number(self, value: Any) -> float:
        """The number typed, within the limits or not. The field's own unit may follow it."""
        text, unit = plain_number(value), plain_number(self.unit)
        if "%" in text and (unit or self.whole):
            raise InputError(T("This value is not a percentage."))
        return read_number(text.removesuffix(unit) or text if unit else value)

    def _checked(self, number: float, unit: str) -> float:
        least = -LARGEST if self.least is None else self.least
        if self.above is not None and number <= self.above:
            raise InputError(T("Must be more than {limit}.", limit=show_in(self.above, unit)))
        if number < least:
            raise InputError(T("Must be at least {limit}.", limit=show_in(least, unit)))
        if self.below is not None and number >= self.below:
            raise InputError(T("Must be less than {limit}.", limit=show_in(self.below, unit)))
        if number > self.most:
            raise InputError(T("Must be at most {limit}.", limit=show_in(self.most, unit)))
        return number

    def show(self, value: Any) -> Label:
        whole = isinstance(value, int | float) and not self.whole and abs(value) >= 10_000 and value % 1 == 0
        text: Label = f"{value:,.0f}" if whole else with_level(str(value))
        if isinstance(value, float) and 0 < value < 1e-4:
            figures, power = repr(value).split("e")
            printed = T("{figures} × {power}", figures=figures, power=notation(f"10^−{-int(power)}"))
            text = Text("{number}", (("number", text),), printed=printed)
        return T("{number} {unit}", number=text, unit=self.unit) if self.unit else text

    def syntax(self) -> str:
        return "INTEGER" if self.whole else "NUMBER"


@dataclass(frozen=True)
class Quantity(Number):
    """A number with a unit. The limits are in mm, g and days; an empty field offers `usual`."""

    units: dict[str, float] = field(default_factory=dict)
    usual: str = ""
    keeps_unit: bool = False
    """It is shown as typed, whatever the project's units are."""

    def _exactly(self, value: Any) -> float:
        return self._checked(read_quantity(value, self.units), split_quantity(str(value))[1])

    def converted(self, value: Any, unit: str, digits: int = 10) -> Any:
        """The JSON value in another unit, with its range. One that cannot be read stays as it is."""
        try:
            return estimate_of(Quantity(units=self.units).read(value)).to(unit).typed(digits)
        except InputError:
            return value

    def show(self, value: Any) -> Label:
        number, unit = split_quantity(str(value))
        return T("{number} {unit}", number=with_level(number), unit=unit_name(unit))

    def syntax(self) -> str:
        return f'"NUMBER {"|".join(self.units)}"'


@dataclass(frozen=True)
class LogSd(Number):
    """The doubt in the sibling field `of`, as the SD of its log. It is emptied when that field gets a range."""

    of: str = "m"


def length(least: float | None = None) -> Quantity:
    """Above zero, unless a `least` is given."""
    return Quantity(0 if least is None else None, least, most=50_000, units=LENGTH, usual="mm")


def mass() -> Quantity:
    return Quantity(above=0, most=1e9, units=MASS, usual="g")


def rate(usual: str = "/yr", positive: bool = False) -> Quantity:
    return Quantity(0 if positive else None, 0, most=1e6, units=RATE, usual=usual)


def duration(usual: str = "yr", least: float | None = None) -> Quantity:
    return Quantity(0 if least is None else None, least, most=300 * TIME["yr"], units=TIME, usual=usual)


SHARE_OF_ONE = Number(least=0, most=1)


class Date(Kind):
    def read(self, value: Any) -> Any:
        if day := full_date(value):
            return day
        if day_without_year(value):
            raise InputError(T("“{text}” needs its year.", text=str(value)))
        raise InputError(T("“{text}” is not a date. Write it as 2027-06-10 or 10 June 2027.", text=str(value)))

    def show(self, value: Any) -> Label:
        try:
            return str(Date().read(value))
        except InputError:
            return str(value)

    def syntax(self) -> str:
        return "YYYY-MM-DD"


class Moment(Date):
    """A date, or a time after release."""

    AFTER = duration("d", least=0)

    def read(self, value: Any) -> Any:
        if full_date(value) or day_without_year(value):
            return super().read(value)
        if split_quantity(str(value))[1]:
            return self.AFTER.read(value)
        raise InputError(
            T("“{text}” is neither a date such as 2014-07-01 nor a time after release such as 30 d.", text=str(value))
        )

    def syntax(self) -> str:
        return 'YYYY-MM-DD | "NUMBER d"'


@dataclass(frozen=True)
class Choice(Kind):
    options: Mapping[str, Label]

    def read(self, value: Any) -> str:
        if not isinstance(value, str) or value not in self.options:
            raise InputError(T("“{text}” is not one of: {options}.", text=str(value), options=", ".join(self.options)))
        return value

    def show(self, value: Any) -> Label:
        return self.options.get(str(value), str(value))

    def syntax(self) -> str:
        return "|".join(self.options)


def unit_choice(units: dict[str, float]) -> Choice:
    return Choice({unit: unit_name(unit) for unit in units})


class Flag(Kind):
    def read(self, value: Any) -> bool:
        if not isinstance(value, bool):
            raise InputError(T("Must be true or false."))
        return value

    def show(self, value: Any) -> Label:
        return T("yes") if value else T("no")

    def syntax(self) -> str:
        return "true|false"


class Words(Kind):
    def read(self, value: Any) -> str:
        if isinstance(value, dict | list):
            raise InputError(T("Must be text."))
        return str(value)

    def syntax(self) -> str:
        return "TEXT"


@dataclass(frozen=True)
class FromTable(Words):
    """Text that the form lets the user pick from the table that the sibling parameter `table` links to."""

    table: str = field(default="data", kw_only=True)

    def options(self, table: Records) -> list[str]:
        raise NotImplementedError


@dataclass(frozen=True)
class ColumnName(FromTable):
    """The heading of the column to use in this role, in place of those that have it."""

    role: str = ""

    def options(self, table: Records) -> list[str]:
        return list(table.headings)

    def syntax(self) -> str:
        return "HEADING"


@dataclass(frozen=True)
class GroupName(FromTable):
    """The label of the rows to use."""

    def options(self, table: Records) -> list[str]:
        columns = table.having("species", "group")
        if len(times := table.having("period", "age")) > 1:
            columns += [at for at in times if role_of(table.headings[at]) == "year"]
        return list(dict.fromkeys(label for at in columns for label in table.labels(at) if label))


@dataclass(frozen=True)
class Range(Kind):
    end: Kind

    def read(self, value: Any) -> tuple[Any, Any]:
        if not isinstance(value, list | tuple) or len(value) != 2 or None in value:
            raise InputError(T("Needs both a lower and an upper end."))
        if any(split_range(str(end))[1] for end in value):
            raise InputError(T("This value takes no range."))
        low, high = map(self.end.read, value)
        if type(low) is type(high) and not low < high:
            raise InputError(T("The upper end must lie above the lower end."))
        return low, high

    def show(self, value: Any) -> Label:
        if not isinstance(value, list) or len(value) != 2:
            return str(value)
        return T("{low} to {high}", low=self.end.show(value[0]), high=self.end.show(value[1]))

    def syntax(self) -> str:
        return f"[{self.end.syntax()}, …]"


class WordList(Kind):
    def read(self, value: Any) -> tuple[str, ...]:
        return tuple(map(Words().read, value if isinstance(value, list | tuple) else [value]))

    def show(self, value: Any) -> Label:
        return listed(map(str, value)) if isinstance(value, list) else str(value)

    def syntax(self) -> str:
        return "[TEXT, …]"


@dataclass(frozen=True)
class Linked(Kind):
    """Too large to type: in the window it comes by link from a result that exports `export`."""

    export: str
    has_lengths: bool = field(default=False, kw_only=True)
    """Whether the kind of length comes along with it."""
    inputs: tuple[Any, ...] = field(default=(), kw_only=True)
    """If it is another analysis's inputs: the classes of `Parameters` that it may be, so that slips are seen in it."""


class Bundle(Linked):
    """Several things by name. The estimates among them are drawn with the analysis's other inputs."""

    def read(self, value: Any) -> Any:
        if not isinstance(value, dict):
            return value
        return {name: Estimated.of(part) if isinstance(part, Estimate) else part for name, part in value.items()}
