"""Merging the user's edits of a data set with a newer copy of its file."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

import numpy as np

from shrimpgui.tables.data import Data
from shrimpgui.tables.files.grid import Grid, Mask
from shrimpgui.tables.lengths import Lengths
from shrimpgui.tables.matching import NOWHERE, Numbers, Places, matched, paired, row_keys
from shrimpgui.tables.record_roles import TIME_ROLES
from shrimpgui.tables.records import Records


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


def _aligned(base: Records, mine: Records, theirs: Records) -> tuple[list[Data], list[str]]:
    """In my columns, then the file's new ones; and the headings of those that the file has lost.

    My edits add or rename columns, but never move them.
    """
    own = len(base.headings)
    places = columns_in(columns_of(base) + columns_of(mine)[own:], columns_of(theirs))
    kept = [at for at, place in enumerate(places) if place != NOWHERE or at >= own]
    new = [at for at in range(len(theirs.headings)) if at not in places]
    # A heading may state the unit, so a new one in the file counts.
    renamed = {at: theirs.headings[places[at]] for at in kept if at < own}
    names = [renamed[at] if at < own and renamed[at] != base.headings[at] else mine.headings[at] for at in kept]
    chosen = ["".join(mine.chosen[at : at + 1]) for at in kept] + ["".join(theirs.chosen[at : at + 1]) for at in new]
    like, none = Records((*names, *(theirs.headings[at] for at in new)), (), tuple(chosen)), [NOWHERE] * len(new)
    versions: list[Data] = [
        in_columns(base, [at if at < own else NOWHERE for at in kept] + none, like),
        in_columns(mine, kept + none, like),
        in_columns(theirs, [places[at] for at in kept] + new, like),
    ]
    return versions, [heading for at, heading in enumerate(mine.headings) if at not in kept]


@dataclass(frozen=True)
class Merge:
    """`data` is the outcome, and `yielding` the same with the file's value in each disputed cell.

    The rest are rows of `whole`, which holds every version; a pair is (before, after). `added`, `changed` and `removed`
    are what the file has done. `kept` pairs the file's row with the user's correction of it, and so does `disputed`,
    where both have changed the same cell. `own` are the rows that the user added, and `left_out` the file's rows that
    the user removed. `lost` are those of the removed rows that the user had corrected.
    """

    data: Data
    yielding: Data
    whole: Data
    added: Places
    changed: Places
    removed: Places
    kept: Places
    disputed: Places
    own: Places
    left_out: Places
    lost: Places
    lost_columns: list[str]


def merged(base: Data, mine: Data, theirs: Data) -> Merge:
    """`theirs` is the file now, `base` the file as it was imported, and `mine` that with my edits, which are kept."""
    versions, lost_columns = [base, mine, theirs], list[str]()
    if isinstance(base, Records) and isinstance(mine, Records) and isinstance(theirs, Records):
        versions, lost_columns = _aligned(base, mine, theirs)
    stack = Stacked.of(versions)
    numbers, (old, edited, new) = stack.numbers, stack.rows
    to_mine, to_theirs = (_successors(stack, old, rows) for rows in (edited, new))
    in_mine, in_theirs = to_mine != NOWHERE, to_theirs != NOWHERE
    # A row that I removed comes back if the file has changed it: it may have been mended, or be another animal.
    left_out = to_theirs[~in_mine & in_theirs & (numbers[old] == numbers[to_theirs]).all(axis=1)]
    own, added = np.setdiff1d(edited, to_mine), np.setdiff1d(new, np.r_[to_theirs[in_mine], left_out])
    arrived = _arrivals(stack, own, added)
    both = in_mine & in_theirs
    was, my, their = old[both], np.r_[to_mine[both], arrived[:, 0]], np.r_[to_theirs[both], arrived[:, 1]]
    differ = numbers[my] != numbers[their]
    i_changed, they_changed = (
        np.vstack([numbers[rows[: len(was)]] != numbers[was], differ[len(was) :]]) for rows in (my, their)
    )
    clash, own = i_changed & they_changed & differ, np.setdiff1d(own, my)
    rows, pairs, gone = np.r_[np.setdiff1d(new, left_out), own], np.column_stack([their, my]), in_mine & ~in_theirs

    def outcome(from_mine: Mask) -> Data:
        source = np.repeat(np.arange(len(numbers))[:, None], numbers.shape[1], axis=1)
        source[their] = np.where(from_mine, my[:, None], their[:, None])
        return _gathered(stack.whole, rows, source[rows], theirs)

    data = outcome(i_changed)
    return Merge(
        data,
        outcome(i_changed & ~clash) if clash.any() else data,
        stack.whole,
        added=np.setdiff1d(added, their),
        changed=np.column_stack([was, their[: len(was)]])[(they_changed & ~i_changed).any(axis=1)[: len(was)]],
        removed=to_mine[gone],
        kept=pairs[(i_changed & differ).any(axis=1) & ~clash.any(axis=1)],
        disputed=pairs[clash.any(axis=1)],
        own=own,
        left_out=left_out,
        lost=to_mine[gone & (numbers[old] != numbers[to_mine]).any(axis=1)],
        lost_columns=lost_columns,
    )


def _successors(stack: Stacked, old: Places, new: Places) -> Places:
    """What each old row has become. A column that only one version fills would make every row differ."""
    before, after = stack.numbers[old], stack.numbers[new]
    one_sided = (np.ptp(before, axis=0) == 0) != (np.ptp(after, axis=0) == 0)
    compared = ~one_sided | (before[0] == after).any(axis=0) | (after[0] == before).any(axis=0)
    compared[0] = True
    places = matched(before[:, compared], after[:, compared], named=stack.by_period)
    return np.where(places == NOWHERE, NOWHERE, new[places])


def _arrivals(stack: Stacked, own: Places, added: Places) -> Places:
    """Rows that I added by hand and that have reached the file since, as pairs of mine and the file's."""
    numbers = stack.numbers
    places = (
        stack.same_periods(own, added) if stack.by_period else paired(row_keys(numbers[own]), row_keys(numbers[added]))
    )
    return np.column_stack([own[places != NOWHERE], added[places[places != NOWHERE]]])


def _gathered(whole: Data, rows: Places, source: Places, theirs: Data) -> Data:
    """These rows, with each cell taken from the row that `source` names for it."""
    lines = whole.lines_of(rows)
    if isinstance(whole, Records):
        cells = tuple(tuple(whole.cells[row][at] for at, row in enumerate(each)) for each in source.tolist())
        return replace(whole, cells=cells, lines=lines)
    assert isinstance(theirs, Lengths)
    columns = {name: values[source[:, at]] for at, (name, values) in enumerate(whole.columns.items())}
    return replace(whole, columns=columns, lines=lines, unit=theirs.unit, measure=theirs.measure)
