"""Dates as people type them into a field. One without a year takes it from the dates around it."""

import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from datetime import date
from typing import Any

from shrimpgui.quantities.units import plain_number
from shrimpgui.tables.cells.dates import YEAR_DAY_MONTH, Parts, readings

Day = tuple[int, int]
"""A month and a day."""
_YEAR_FIRST = re.compile(r"(\d{4})[-/.年](\d\d?)[-/.月](\d\d?)日?")
_FIRST = ("release_date", "first_date")
_FOLLOWS = {"closes": "opens", "last_date": "first_date"}
_LEAP_GAP = 8
"""The most years from one 29 February to the next."""


def _only_reading(text: str) -> Parts | None:
    """A table's other dates can settle whether the day or the month comes first. One field has none to ask."""
    possible = {parts for order, parts in readings(text).items() if order != YEAR_DAY_MONTH}
    return possible.pop() if len(possible) == 1 and "旬" not in text else None


def full_date(value: object) -> date | None:
    text = plain_number(value)
    if plain := _YEAR_FIRST.fullmatch(text):
        with suppress(ValueError):
            return date(*map(int, plain.groups())) if 1800 <= int(plain[1]) <= 2500 else None
        return None
    parts = _only_reading(text)
    # The year must be spelled out: a year half typed, or a spreadsheet's day number, is not a date.
    if parts and parts.year and parts.day and str(parts.year) in text and not re.fullmatch(r"\d{5}(\.\d+)?", text):
        return date(parts.year, parts.month, parts.day)
    return None


def day_without_year(value: object) -> Day | None:
    parts = _only_reading(plain_number(value))
    return (parts.month, parts.day) if parts and parts.day and not parts.year else None


def _occurrences(day: Day, near: date) -> Iterator[date]:
    for year in range(near.year - _LEAP_GAP, near.year + _LEAP_GAP + 1):
        with suppress(ValueError):
            yield date(year, *day)


def first_from(day: Day, start: date) -> date:
    return min(each for each in _occurrences(day, start) if each >= start)


def dates_in(given: Any, path: str = "") -> dict[str, date]:
    """Every whole date in this JSON, by path."""
    if isinstance(given, dict | list):
        inner = given.items() if isinstance(given, dict) else enumerate(given)
        return {at: day for key, each in inner for at, day in dates_in(each, f"{path}.{key}".lstrip(".")).items()}
    typed = full_date(given) if isinstance(given, str) else None
    return {path: typed} if typed else {}


def placed(day: Day, path: str, dates: Mapping[str, date]) -> date | None:
    """The date meant by a day typed at `path`: events follow their release, and an end follows its start."""
    group, dot, name = path.rpartition(".")
    others = {at: when for at, when in dates.items() if at != path and not at.startswith(f"{path}.")}
    firsts = {at: when for at, when in others.items() if any(first in at for first in _FIRST)}
    if name in _FIRST:
        later = [at for at in others if at not in firsts]
        if ends := [others[at] for at in later if at.startswith(group + dot)] or [others[at] for at in later]:
            end = next(iter(ends))
            return max(each for each in _occurrences(day, end) if each <= end)
        return None
    around = [at for at in firsts if path.startswith(at.rpartition(".")[0])]
    starts = [firsts[max(around, key=len)]] if around else list(firsts.values())[:1]
    starts += [when for at, when in others.items() if at == f"{group}{dot}{_FOLLOWS.get(name)}"]
    if starts:
        return first_from(day, max(starts))
    near = next(iter(others.values()), None)
    return min(_occurrences(day, near), key=lambda each: abs(each - near)) if near else None
