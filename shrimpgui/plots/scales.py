"""Where an axis starts and ends, and where its ticks go. A log axis works in powers of ten throughout."""

import math
from datetime import date
from itertools import count

import numpy as np
from PySide6.QtCore import QLocale

from shrimpgui.language.digits import round_step, show_number
from shrimpgui.language.i18n import Label, T, language
from shrimpgui.results.figure import Array, Axis, Bars, Figure, Points, Surface, coordinates

Ticks = list[tuple[float, Label]]
_LAST_DAY = date.max.toordinal() - 800


def to_position(axis: Axis, values: Array | float) -> Array:
    """Data as positions along the axis."""
    if axis.scale != "log":
        return np.asarray(values, dtype=float)
    with np.errstate(all="ignore"):
        return np.asarray(np.log10(np.where(np.asarray(values) > 0, values, np.nan)))


def to_value(axis: Axis, position: float) -> float:
    return 10 ** min(position, 300) if axis.scale == "log" else position


def _day(position: float) -> date:
    return date.fromordinal(min(max(round(position), 1), _LAST_DAY))


def value_text(axis: Axis, value: float) -> str:
    if axis.categories:
        return str(axis.categories[min(max(round(value), 0), len(axis.categories) - 1)])
    return _day(value).isoformat() if axis.scale == "date" else show_number(value)


def extent(figure: Figure, which: str) -> tuple[float, float]:
    axis: Axis = getattr(figure, which)
    if axis.categories:
        return -0.6, len(axis.categories) - 0.4
    surface = next((mark for mark in figure.marks if isinstance(mark, Surface)), None)
    parts = [getattr(surface, which)] if surface else coordinates(figure, which)
    values = np.concatenate([np.empty(0), *(to_position(axis, part).ravel() for part in parts)])
    values = values[np.abs(values) < 1e150]
    low, high = (float(values.min()), float(values.max())) if values.size else (0.0, 1.0)
    low = low if axis.low is None else float(to_position(axis, axis.low))
    high = high if axis.high is None else float(to_position(axis, axis.high))
    if high - low <= max(1e-9 * abs(high), 1e-150):
        room = 15 if axis.scale == "date" else 0.1 * abs(low) or 1.0
        return (low - room if axis.low is None else low), low + room
    snug = surface or (which == "x" and not any(isinstance(mark, Points | Bars) for mark in figure.marks))
    room = 0 if snug else 0.05 * (high - low)
    return low - room * (axis.low is None), high + room * (axis.high is None)


def multiples(low: float, high: float, step: float) -> list[float]:
    return [n * step for n in range(math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9) + 1)]


def short_number(value: float) -> str:
    if not 1e6 <= abs(value) < 1e13:
        return show_number(value)
    size, mark = (1e6, "M") if language() != "zh" else (1e4, "万") if abs(value) < 1e8 else (1e8, "亿")
    return show_number(value / size) + mark


def _linear(low: float, high: float, most: float) -> Ticks:
    step = round_step(high - low, most)
    if step >= 1e5 and 1e6 <= max(abs(low), abs(high)) < 5000 * step:
        return [(at, short_number(at)) for at in multiples(low, high, step)]
    decimals = max(0, -math.floor(math.log10(step) + 1e-9))
    plain = decimals <= 5 and max(abs(low), abs(high)) < 1e9
    return [(at, f"{at:.{decimals}f}" if plain else f"{at:.4g}") for at in multiples(low, high, step)]


def _log(low: float, high: float, most: float) -> Ticks:
    if high - low < 0.8:
        return [(math.log10(at), text) for at, text in _linear(10**low, 10**high, most) if at > 0]
    factors = (1, 2, 5) if 3 * (high - low) <= most + 1 or high - low < 2 else (1,)
    powers = range(math.floor(low), math.ceil(high) + 1, math.ceil((high - low) / max(most, 2)))
    places = (power + math.log10(factor) for power in powers for factor in factors)
    return [(at, f"{10 ** min(at, 300):g}") for at in places if low <= at <= high]


def _date_name(day: date, *, with_year: bool = False) -> Label:
    month = QLocale(language()).monthName(day.month, QLocale.FormatType.ShortFormat)
    if with_year:
        return T("{month} {year}", month=month, year=day.year)
    return T("{day} {month}", day=day.day, month=month)


def _dates(low: float, high: float, most: float) -> Ticks:
    days = (high - low) / max(most, 1)
    if days < 14 and high - low < 100:
        every = next(step for step in (1, 2, 7, 14) if step >= days)
        return [(at, _date_name(_day(at))) for at in multiples(low, high, every)]
    every = next((step for step in (1, 2, 3, 6, 12) if 30.5 * step >= days), 0) or 12 * int(round_step(days / 365, 1))
    ticks: Ticks = []
    for months in count(max(12, _day(low).year * 12 // every * every), every):
        year, month = divmod(months, 12)
        if year > _day(high).year or (at := date(year, month + 1, 1).toordinal()) > high:
            break
        if at >= low:
            ticks.append((at, str(year) if every >= 12 else _date_name(_day(at), with_year=high - low > 400)))
    return ticks


def ticks(axis: Axis, low: float, high: float, most: float) -> Ticks:
    if axis.categories:
        named = [(float(at), name) for at, name in enumerate(axis.categories) if low <= at <= high]
        return named[:: math.ceil(max(len(named), 1) / max(most, 1))]
    if not high > low:
        return []
    return {"linear": _linear, "log": _log, "date": _dates}[axis.scale](low, high, most)
