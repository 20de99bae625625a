"""The ways in which a number may have been mistyped, each with the words that suggest it."""

import math
from dataclasses import dataclass
from datetime import date

from shrimpgui.analyses.core.kinds import Number
from shrimpgui.analyses.core.samples import Samples
from shrimpgui.language.digits import show_number
from shrimpgui.language.i18n import Label, T
from shrimpgui.quantities.amounts import show
from shrimpgui.quantities.units import LENGTH, MASS, RATE, TIME, unit_name

_RARE_UNITS = ("dekad", "half-month")


@dataclass(frozen=True)
class Slip:
    """What was perhaps meant. A slip that people seldom make has a `rarity` above 0."""

    value: float
    text: Label
    rarity: float = 0


def would_be_usual(title: Label, value: Label) -> Label:
    return T("{name} = {value} would be usual.", name=title, value=value)


def _family(unit: str) -> dict[str, float]:
    return next(units for units in (TIME, RATE, LENGTH, MASS) if unit in units)


def _rarity(unit: str) -> float:
    return 2.0 if unit.lstrip("/") in _RARE_UNITS else 0.5 if unit.endswith("month") else 0.0


def other_units(title: Label, number: float, unit: str, usual: str = "") -> tuple[Slip, ...]:
    return tuple(
        Slip(number * factor, would_be_usual(title, show(number, other)), 0 if other == usual else _rarity(other) + 1)
        for other, factor in _family(unit).items()
        if other != unit
    )


def other_years(title: Label, day: date) -> tuple[Slip, ...]:
    swapped = day.year // 100 * 100 + int(str(day.year)[:1:-1])
    in_any_year = day.replace(day=28) if (day.month, day.day) == (2, 29) else day
    days = [in_any_year.replace(year=year) for year in (swapped, day.year - 10, day.year + 10)]
    return tuple(Slip(each.toordinal(), would_be_usual(title, str(each))) for each in days)


def other_scales(name: str, title: Label, number: float, kind: Number) -> tuple[Slip, ...]:
    if name == "temperature":
        celsius = {"°F": (number - 32) / 1.8, "K": number - 273.15}
        return tuple(
            Slip(value, T("{typed} {scale} would be {value} °C.", typed=number, scale=scale, value=round(value, 1)))
            for scale, value in celsius.items()
        )
    if min(kind.most, kind.below or math.inf) <= 3 or name in ("cv", "recapture_rate"):
        return (Slip(number / 100, T("For {typed}%, type {value}.", typed=number, value=number / 100)),)
    return ()


def data_slips(length: float, samples: Samples) -> tuple[Slip, ...]:
    return tuple(
        Slip(
            length / samples.factor * factor,
            T("It would be usual if the data's lengths are in {other}, not {unit}.", other=other, unit=samples.unit),
            1,
        )
        for other, factor in LENGTH.items()
        if other != samples.unit
    )


def other_periods(rate: float, period: str) -> tuple[Slip, ...]:
    return tuple(
        Slip(
            rate * TIME[period] / days,
            T(
                "It would be usual if the period is 1 {other}, not 1 {unit}.",
                other=unit_name(other),
                unit=unit_name(period),
            ),
            _rarity(other) / 4,
        )
        for other, days in TIME.items()
        if period in TIME and other != period
    )


def other_a(title: Label, a: float, b: float, unit: str) -> tuple[Slip, ...]:
    """The values are for mm. The number to type is given, since the form converts a when its unit is changed."""
    slips = [
        Slip(
            a / factor**b,
            T(
                "The weight would be usual if a is for {other}, not {unit}: for {unit}, that is a = {value}.",
                other=other,
                unit=unit,
                value=show_number(a * (LENGTH[unit] / factor) ** b, 5),
            ),
        )
        for other, factor in LENGTH.items()
        if other != unit
    ]
    powers = (a * 10.0**power for power in range(-8, 13) if power)
    return *slips, *(Slip(each / LENGTH[unit] ** b, would_be_usual(title, show(each, "")), 3) for each in powers)
