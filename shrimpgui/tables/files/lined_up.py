"""Text whose columns were lined up by eye, with blanks or with as many tabs as it took."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

import numpy as np

from shrimpgui.tables.cells.dates import is_date
from shrimpgui.tables.cells.numbers import is_missing, is_number
from shrimpgui.tables.files.grid import Grid

# A unit in brackets stays with its heading.
_WORDS = re.compile(r'"[^"]*"|\S+(?:\s+[(\[（][^)\]）]*[)\]）])?')
_PHRASES = re.compile(r'"[^"]*"|\S+(?: \S+)*')
_GAP = re.compile(r"\S(?:\s{2,}|\t)\S")
_HEAD = 300

Extent = tuple[int, int]


def _runs_together(cell: str) -> bool:
    """Are these several numbers, rather than one such as 1 200, or a date and its time?"""
    parts = cell.split()
    if len(parts) < 2 or not is_number(parts[-1]) or not all(is_number(part) or is_date(part) for part in parts):
        return False
    return "  " in cell.strip() or not (is_number(cell.strip()) or is_date(cell.strip()))


def _all_alike(pattern: re.Pattern[str], lines: list[str]) -> bool:
    return len({len(pattern.findall(line)) for line in lines}) == 1


def blanks_separate(lines: list[str], mark: str) -> bool:
    """Do blanks set the columns apart, rather than `mark`?"""
    table = [line for line in lines if _GAP.search(line) or _runs_together(line)]
    if mark == ",":  # Decimal commas.
        return 2 * len(table) > len(lines) and not any(re.search(r"(?<!\d),|,(?!\d)", line) for line in table)
    if not any(mark in line for line in lines):  # Most lines may have only their first cell.
        return len(table) > 1 and any(_GAP.search(line) and _runs_together(line) for line in table)
    if mark != "\t" or not table:
        return False
    run_together = sum(any(map(_runs_together, line.split("\t"))) for line in table)
    if 2 * run_together > len(table) or (run_together and _all_alike(_WORDS, table)):
        return True
    return _all_alike(_PHRASES, table) and any(_GAP.search(cell) for line in table for cell in line.split("\t"))


def _extents(line: str, pattern: re.Pattern[str]) -> list[Extent]:
    """Where the cells stand on the screen, on which a Chinese character takes two places."""
    if not line.isascii():
        line = "".join(("  " if c.isspace() else "xx") if unicodedata.east_asian_width(c) in "WF" else c for c in line)
    return [cell.span() for cell in pattern.finditer(line.expandtabs())]


def _columns(full: list[str], pattern: re.Pattern[str]) -> list[Extent]:
    """The stretch that each column takes in these full lines; none if they are not lined up."""
    cells = zip(*(_extents(line, pattern) for line in full), strict=False)
    columns = [(min(start for start, _ in column), max(end for _, end in column)) for column in cells]
    apart = all(left[1] <= right[0] for left, right in pairwise(columns))
    return columns if apart and any(map(_GAP.search, full)) else []


def _placed(cells: list[str], extents: list[Extent], columns: list[Extent]) -> list[str]:
    """Each cell in the column that it overlaps most, or is nearest to."""
    places = [int(np.argmax([min(end, right) - max(start, left) for left, right in columns])) for start, end in extents]
    if len(set(places)) != len(cells):
        return cells
    by_column = dict(zip(places, cells, strict=True))
    return [by_column.get(at, "") for at in range(len(columns))]


def _cell_pattern(head: list[str]) -> re.Pattern[str]:
    """Where wide gaps set all the columns apart, a single blank is part of its cell, as in "Oct early"."""
    table = [line for line in head if _GAP.search(line)]
    cells = [cell for line in table for cell in _PHRASES.findall(line)]
    counts = [len(_PHRASES.findall(line)) for line in table]
    wide = 2 * len(table) > len(head) and counts[0] == max(counts) and not any(map(_runs_together, cells))
    words_fit = _all_alike(_WORDS, table) and not _all_alike(_PHRASES, table)
    return _PHRASES if wide and not words_fit else _WORDS


def _width(head: list[str], pattern: re.Pattern[str]) -> int:
    """The most cells that lines of the table have. A title or a remark may have more words."""
    rows = [(line, pattern.findall(line)) for line in head]
    counts = Counter(len(cells) for _, cells in rows if any(map(is_number, cells)))
    spread = [len(cells) for line, cells in rows if len(cells) == len(_PHRASES.findall(line))]
    return max([*spread, *(count for count, lines in counts.items() if lines > 1)], default=0)


def spaced_rows(text: str) -> Iterator[list[str]]:
    """Cells set apart by blanks. In a line that lacks some, the rest stay under their headings."""
    lines = text.splitlines()
    head = [line for line in lines[:_HEAD] if line.strip() and not line.startswith("#")]
    pattern = _cell_pattern(head)
    width = _width(head, pattern)
    columns = _columns([line for line in head if len(pattern.findall(line)) == width], pattern)
    for line in lines:
        cells = pattern.findall(line)
        if len(cells) > width and len(phrases := _PHRASES.findall(line)) == width:
            cells = phrases
        elif len(cells) < width:
            if len(words := _WORDS.findall(line)) == width and (_GAP.search(line) or is_number(words[-1])):
                cells = words
            elif columns:
                cells = _placed(cells, _extents(line, pattern), columns)
        yield [cell.strip('"') for cell in cells] if '"' in line else cells


def without_spare_tabs(grid: Grid, head: list[str]) -> Grid:
    """Closes the gaps only if every row then has just one cell for each heading, so that none can be an empty cell."""
    if len({line.count("\t") for line in head if "\t" in line.strip()}) < 2:
        return grid  # As a spreadsheet writes it.
    filled = grid.codes > 0
    counts = filled.sum(axis=1)
    rows = np.flatnonzero(counts > 1)
    if len(rows) > 1 and not filled[rows[0], 0] and filled[rows[1:], 0].all():
        filled[rows[0], 0], counts[rows[0]] = True, counts[rows[0]] + 1  # An empty corner.
    width = counts.max(initial=0)
    rows = rows[rows >= counts.argmax()] if len(rows) else rows
    if len(rows) < 2 or (counts[rows] != width).any() or (filled[rows] == filled[rows[0]]).all():
        return grid
    closed = grid.codes[rows][filled[rows]].reshape(-1, width)
    numbers = grid.mapped(closed, is_number)
    worded = ~numbers & ~grid.mapped(closed, is_missing)
    # Without a heading nothing tells; and a word that lands among numbers was a remark beside an empty cell.
    if numbers[0].all() or (numbers[1:].any(axis=0) & worded[1:].any(axis=0))[-1]:
        return grid
    codes = np.array(grid.codes)
    codes[rows] = np.pad(closed, ((0, 0), (0, grid.shape[1] - width)))
    return replace(grid, codes=codes[:, : np.flatnonzero(codes.any(axis=0))[-1] + 1])
