"""Placing the rows of a table in time, from numbers, dates, or names such as 10月上旬 and "Oct early"."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date

import numpy as np

from shrimpgui.errors import InputError
from shrimpgui.language.i18n import T
from shrimpgui.quantities.units import TIME
from shrimpgui.results.figure import Array
from shrimpgui.tables.cells import dates
from shrimpgui.tables.cells.numbers import number

_PARTS = {
    r"上半月|first half": 0.0,
    r"下半月|second half": 1 / 2,
    r"上旬|\bearly\b|\bfirst\b": 0.0,
    r"中旬|\bmid(dle)?\b": 1 / 3,
    r"下旬|\blate\b|\blast\b": 2 / 3,
}
_NUMBERED = re.compile(r"(?:第|[^\W\d]+ ?)?(\d+(?:\.\d+)?) ?(?:年|期|旬|周|天|龄|\+)?")
_LONGEST_GAP_MONTHS = 8


@dataclass(frozen=True)
class Periods:
    """`places` count periods; `first_day` is the (month, day) on which the first row begins, where names tell it."""

    places: Array
    first_day: tuple[int, int] | None = None


def is_part_of_month(label: str) -> bool:
    return any(re.fullmatch(pattern, label, re.IGNORECASE) for pattern in _PARTS)


def is_numbered(label: str) -> bool:
    return bool(_NUMBERED.fullmatch(label))


def is_period_name(label: str) -> bool:
    """A date, a month, a part of a month, or a count of time such as 第3周. A bare number is none."""
    if np.isfinite(number(label)):
        return bool(re.fullmatch(r"(19|20)\d\d[01]\d([0-3]\d)?", label))
    counted = is_numbered(label) and re.search(r"[第年期旬周天龄+]|^(day|week|month|year|period|age)", label.lower())
    return bool(counted or is_part_of_month(label) or dates.readings(label) or _named_months([label]))


def _named_months(labels: Sequence[str]) -> list[tuple[int, float]] | None:
    """The year (0 if not written), and the months since it began. A part of a month alone is of the month above."""
    months, month, year = [], 0, 0
    for label in labels:
        part = next(
            ((pattern, share) for pattern, share in _PARTS.items() if re.search(pattern, label, re.IGNORECASE)), None
        )
        rest = re.sub(part[0], "", label, flags=re.IGNORECASE).strip(" -,") if part else label
        parts = dates.read(f"{rest}月" if part and rest.isdigit() else rest, None)
        if parts and not parts.day:
            month, year = parts.month, parts.year
        elif rest or not (part and month):
            return None
        months.append((year, month - 1 + (part[1] if part else 0)))
    return months


def _unwrapped(months: Array, labels: Sequence[str]) -> Array:
    """Months of no stated year run on through New Year."""
    steps = np.diff(months) % 12
    for at in np.flatnonzero((np.diff(months) < 0) & (steps > _LONGEST_GAP_MONTHS)).tolist():
        raise InputError(
            T("“{label}” comes before the row above it. Put the rows in order of time.", label=labels[at + 1]), "data"
        )
    return np.asarray(months[0] + np.r_[0, steps.cumsum()])


def _is_like(label: str, first: str) -> bool:
    return bool(_NUMBERED.fullmatch(label) or _named_months([first, label]) or dates.read(label, None))


def place(labels: Sequence[str], period: str) -> Periods:
    """A missing period keeps its place."""
    numbers = np.array([number(label) for label in labels])
    in_months, first_day = TIME["month"] / TIME[period], None
    days = [dates.read(label, None) for label in labels]
    if np.isfinite(numbers).all() and not (numbers > 190_000).all():
        are_months = period == "month" and np.isin(numbers, range(1, 13)).all()
        wraps = are_months and 0 < np.sum(np.diff(numbers) < 0) < len(labels) - 1
        places = _unwrapped(numbers, labels) if wraps else numbers
    elif named := _named_months(labels):
        years, months = np.array(named).T
        places = (12 * years + months if years.all() else _unwrapped(months, labels)) * in_months
        first_day = int(months[places.argmin()]) + 1, 1 + round(30 * (months[places.argmin()] % 1))
    elif all(day and day.day for day in days):
        ordinals = np.array([date(day.year or 2000, day.month, day.day).toordinal() for day in days if day], float)
        undated = not all(day and day.year for day in days)
        places = (ordinals + 365 * undated * np.r_[0, np.diff(ordinals) < -120].cumsum()) / TIME[period]
        start = date.fromordinal(int(ordinals[places.argmin()]))
        first_day = start.month, start.day
    elif all(matches := [_NUMBERED.fullmatch(label) for label in labels]):
        places = np.array([float(match[1]) for match in matches if match])
    else:
        odd = next((label for label in labels if not _is_like(label, labels[0])), labels[-1])
        text = T(
            "“{label}” is not a period like the others. Use numbers, dates, or names such as 10月上旬 or Oct early.",
            label=odd,
        )
        raise InputError(text, "data")
    places = np.round(places, 9)
    if len(set(places)) < len(places):
        twice = next(label for at, label in enumerate(labels) if places[at] in places[:at])
        raise InputError(T("The period “{label}” comes twice.", label=twice), "data")
    return Periods(places, first_day)
