"""Merged cells, error cells and bare day numbers, whose meaning depends on the column that they stand in."""

import re
from collections import defaultdict
from dataclasses import replace
from itertools import takewhile

import numpy as np

from shrimpgui.tables.cells import words
from shrimpgui.tables.cells.dates import is_date
from shrimpgui.tables.cells.numbers import is_number, is_size
from shrimpgui.tables.files.grid import Grid
from shrimpgui.tables.files.scan import Place, Span

_AMOUNTS = ("count", "female", "male", "weight", "catch", "effort", "sample")
_LABELS = ("station", "year", "month", "day", "date", "time", "sex", "species", "group", "index")
_SIZES = (*words.LENGTH_ROLES, "lower", "upper")
_HEADING_ROWS = 40
_DAYS_TO_1904 = 1462


def _role(grid: Grid, column: int) -> str:
    """By the two texts above the column's first number: a heading, and perhaps its unit."""
    texts = (grid.text(row, column) for row in range(_HEADING_ROWS))
    above = [text for text in takewhile(lambda text: not is_number(text), texts) if text and text[0] != "#"]
    roles = ("sample" if is_date(text) or is_size(text) else words.role_of(text) for text in reversed(above[-2:]))
    return next(filter(None, roles), "")


def _numbers_are_labels(grid: Grid, column: int, spans: list[range]) -> bool:
    role = _role(grid, column)
    if role in _AMOUNTS or role in _LABELS:
        return role in _LABELS
    if role in _SIZES:  # A class with a row for each sex, say; but never one animal made into two.
        return all(grid.codes[span.start + 1 : span.stop, column + 1 :].any() for span in spans)
    # Under any other heading, labels come first in their row, or are merged as a rule.
    single = np.count_nonzero(grid.codes[:, column]) - len(spans)
    return not grid.codes[:, :column].any() or (len(spans) > 1 and sum(map(len, spans)) > int(single))


def unmerged(grid: Grid, merged: list[Span]) -> Grid:
    """A label merged down several rows belongs to each, be it a number. A merged amount is counted once."""
    columns = defaultdict(list)
    for (top, left), (bottom, _) in merged:
        if bottom > top and grid.text(top, left):
            columns[left].append(range(top, bottom + 1))
    if not columns:
        return grid
    codes = np.array(grid.codes)
    for column, spans in columns.items():
        numbers = {span for span in spans if is_number(grid.text(span.start, column))}
        labels = bool(numbers) and _numbers_are_labels(grid, column, spans)
        for span in spans:
            if labels or span not in numbers:
                codes[span.start : span.stop, column] = codes[span.start, column]
    return replace(grid, codes=codes)


def _is_day_number(text: str) -> bool:
    return bool(re.fullmatch(r"\d{5}(\.\d+)?", text)) and is_date(text)


def counted_from_1900(grid: Grid) -> Grid:
    """For a workbook that counts days from 1904: dates that have lost their format, in a column or as headings."""
    rows, columns = grid.shape
    places = {(row, at) for at in range(columns) if _role(grid, at) in ("date", "time") for row in range(rows)}
    first = next((row for row in range(min(rows, _HEADING_ROWS)) if any(map(is_number, grid.row(row)))), None)
    if first is not None and any(words.role_of(text) in _SIZES for text in grid.row(first) if not is_size(text)):
        places |= {(first, at) for at in range(columns)}
    days = {at: float(text) for at in places if _is_day_number(text := grid.text(*at))}
    return grid.with_cells({at: f"{day + _DAYS_TO_1904:.15g}" for at, day in days.items()})


def with_faults(grid: Grid, faults: dict[Place, str]) -> Grid:
    """#N/A may stand for a measurement that was not taken. Among counts that would be zero, so there it is marked."""
    lacking = {column for (_, column), text in faults.items() if text == "#N/A"}
    counts = {column for column in lacking if _role(grid, column) not in (*_SIZES, *_LABELS, "weight")}
    return grid.with_cells({at: "#N/A!" if text == "#N/A" and at[1] in counts else text for at, text in faults.items()})
