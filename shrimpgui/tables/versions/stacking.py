"""Versions of a data set, put in the same columns and turned into numbers so that their rows can be compared."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

import numpy as np

from shrimpgui.tables.data import Data
from shrimpgui.tables.files.grid import Grid, Mask
from shrimpgui.tables.lengths import Lengths
from shrimpgui.tables.records import Records
from shrimpgui.tables.records.roles import TIME_ROLES
from shrimpgui.tables.versions.matching import NOWHERE, Numbers, Places, paired, row_keys


@dataclass(frozen=True)
class Stacked:
    """The rows of several versions, one under another, in the same columns. `rows` are those of each version."""

    whole: Data
    numbers: Numbers
    rows: list[Places]

    @classmethod
    def of(cls, versions: Sequence[Data]) -> "Stacked":
        """Tables must have the same headings already."""
        whole = versions[0]
        for more in versions[1:]:
            if isinstance(whole, Lengths) and isinstance(more, Lengths):
                whole = whole.joined(more)
            elif isinstance(whole, Records) and isinstance(more, Records):
                whole = replace(whole, cells=whole.cells + more.cells, lines=whole.lines_with(len(more), more.lines))
        ends = np.cumsum([0, *map(len, versions)])
        return cls(whole, as_numbers(whole), [np.arange(start, end) for start, end in pairwise(ends)])

    @cached_property
    def by_period(self) -> bool:
        """Whether each row is known by its first cell, a period that comes once in each version."""
        timed = isinstance(self.whole, Records) and self.whole.roles[0] in TIME_ROLES
        return timed and all(len(np.unique(self.numbers[rows, 0])) == len(rows) for rows in self.rows)

    def differences(self, these: Places, those: Places) -> Mask:
        """As (pair of rows, column)."""
        return np.asarray(self.numbers[these] != self.numbers[those])

    def same_periods(self, old: Places, new: Places) -> Places:
        return paired(row_keys(self.numbers[old, :1]), row_keys(self.numbers[new, :1]))


def as_numbers(data: Data) -> Numbers:
    if isinstance(data, Lengths):
        return np.nan_to_num(np.column_stack(list(data.columns.values())), nan=-1).view(np.int64)
    codes = Grid.of(data.cells).codes
    return np.pad(codes, ((0, 0), (0, len(data.headings) - codes.shape[1]))).astype(np.int64)


def columns_in(old: Sequence[Sequence[str]], new: Sequence[Sequence[str]]) -> list[int]:
    """The place of each old column among the new, or NOWHERE. Each is its heading, then its cells.

    A column is known by its heading, or else by keeping most of its cells under a new one.
    """
    free, places = dict(enumerate(new)), [NOWHERE] * len(old)
    for by_heading in (True, False):
        for at, (heading, *cells) in enumerate(old):
            held = set(filter(None, cells))
            fitting = (
                place
                for place, column in free.items()
                if (column[0] == heading if by_heading else 2 * len(held.intersection(column)) > len(held))
            )
            if places[at] == NOWHERE:
                places[at] = next(fitting, NOWHERE)
                free.pop(places[at], None)
    return places


def columns_of(table: Records) -> list[tuple[str, ...]]:
    return list(zip(table.headings, *table.cells, strict=True))


def in_columns(table: Records, places: Sequence[int], like: Records) -> Records:
    cells = tuple(tuple("" if at == NOWHERE else row[at] for at in places) for row in table.cells)
    return replace(like, cells=cells, lines=table.lines)
