"""The ways in which a number may have been mistyped, each with the words that suggest it."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date

from shrimpgui.analyses.core.kinds import Number
from shrimpgui.analyses.core.samples import Samples
from shrimpgui.language.digits import show_number
from shrimpgui.language.i18n import Label, T
from shrimpgui.quantities.amounts import show
from shrimpgui.quantities.units import LENGTH, MASS, RATE, TIME, unit_name

_RARE_UNITS = ("week", "dekad", "half-month")


@dataclass(frozen=True)
class Slip:
    """What was perhaps meant. A slip that people seldom make has a `rarity` above 0."""

    value: float
    text: Label
    rarity: float = 0


def _would_be_usual(title: Label, value: Label) -> Label:
    return T("{name} = {value} would be usual.", name=title, value=value)


def _rarity(unit: str) -> float:
    return 2.0 if unit.lstrip("/") in _RARE_UNITS else 0.5 if unit.endswith("month") else 0.0


def other_units(title: Label, number: float, unit: str, usual: str = "") -> Iterator[Slip]:
    for other, factor in next(units for units in (TIME, RATE, LENGTH, MASS) if unit in units).items():
        if other != unit:
            rarity = 0 if other == usual else _rarity(other) + 1
            yield Slip(number * factor, _would_be_usual(title, show(number, other)), rarity)


def other_years(title: Label, day: date) -> Iterator[Slip]:
    swapped = day.year // 100 * 100 + int(str(day.year)[:1:-1])
    in_any_year = day.replace(day=28) if (day.month, day.day) == (2, 29) else day
    for meant in (in_any_year.replace(year=year) for year in (swapped, day.year - 10, day.year + 10)):
        yield Slip(meant.toordinal(), _would_be_usual(title, str(meant)))


def other_scales(name: str, number: float, kind: Number) -> Iterator[Slip]:
    if name == "temperature":
        for scale, celsius in (("°F", (number - 32) / 1.8), ("K", number - 273.15)):
            text = T("{typed} {scale} would be {value} °C.", typed=number, scale=scale, value=round(celsius, 1))
            yield Slip(celsius, text)
    elif min(kind.most, kind.below or math.inf) <= 3 or name in ("cv", "recapture_rate"):
        yield Slip(number / 100, T("For {typed}%, type {value}.", typed=number, value=number / 100))


def other_data_lengths(length: float, samples: Samples | None) -> Iterator[Slip]:
    text = T("It would be usual if the data's lengths are in {other}, not {unit}.")
    for other, factor in LENGTH.items():
        if samples and other != samples.unit:
            yield Slip(length / samples.factor * factor, text.filled(other=other, unit=samples.unit), 1)


def other_data_weights(weight: float) -> Iterator[Slip]:
    yield Slip(weight * 1000, T("It would be usual if the data's weights are in kg, not g."), 1.5)
    yield Slip(weight / 1000, T("It would be usual if the data's weights are in g, not kg."), 1.5)


def other_periods(rate: float, period: str) -> Iterator[Slip]:
    text = T("It would be usual if the period is 1 {other}, not 1 {unit}.", unit=unit_name(period))
    for other, days in TIME.items():
        if period in TIME and other != period:
            yield Slip(rate * TIME[period] / days, text.filled(other=unit_name(other)), _rarity(other) / 4)


def other_a(title: Label, a: float, b: float, unit: str) -> Iterator[Slip]:
    """The values are for mm. The number to type is given, since the form converts a when its unit is changed."""
    text = T("The weight would be usual if a is for {other}, not {unit}: for {unit}, that is a = {value}.", unit=unit)
    for other, factor in LENGTH.items():
        if other != unit:
            to_type = show_number(a * (LENGTH[unit] / factor) ** b, 5)
            yield Slip(a / factor**b, text.filled(other=other, value=to_type))
    for meant in (a * 10.0**power for power in range(-8, 13) if power):
        yield Slip(meant / LENGTH[unit] ** b, _would_be_usual(title, show(meant, "")), 3)
