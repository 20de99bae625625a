"""Merging the user's edits of a data set with a newer copy of its file."""

from dataclasses import dataclass, replace

import numpy as np

from shrimpgui.tables.data import Data
from shrimpgui.tables.files.grid import Mask
from shrimpgui.tables.lengths import Lengths
from shrimpgui.tables.records import Records
from shrimpgui.tables.versions.matching import NOWHERE, Places, matched, paired, row_keys
from shrimpgui.tables.versions.stacking import Stacked, columns_in, columns_of, in_columns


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
    rows = _traced(stack)
    differ = stack.differences(rows.mine, rows.theirs)
    # In a row that we have both added, each cell that differs counts as changed by both.
    both_added = (rows.base == NOWHERE)[:, None]
    i_changed = np.where(both_added, differ, stack.differences(rows.base, rows.mine))
    they_changed = np.where(both_added, differ, stack.differences(rows.base, rows.theirs))
    disputed = i_changed & they_changed & differ
    data = _combined(stack, rows, i_changed, theirs)
    theirs_and_mine = np.column_stack([rows.theirs, rows.mine])
    return Merge(
        data,
        yielding=_combined(stack, rows, i_changed & ~disputed, theirs) if disputed.any() else data,
        whole=stack.whole,
        added=rows.added,
        changed=np.column_stack([rows.base, rows.theirs])[(they_changed & ~i_changed).any(axis=1)],
        removed=rows.removed,
        kept=theirs_and_mine[(i_changed & differ).any(axis=1) & ~disputed.any(axis=1)],
        disputed=theirs_and_mine[disputed.any(axis=1)],
        own=rows.own,
        left_out=rows.left_out,
        lost=rows.lost,
        lost_columns=lost_columns,
    )


@dataclass(frozen=True)
class _TracedRows:
    """`base`, `mine` and `theirs` run in step through the rows that we both have. `base` is NOWHERE for one that we
    have both added. The other fields are the rows that only one of us has, as in `Merge`."""

    base: Places
    mine: Places
    theirs: Places
    added: Places
    removed: Places
    own: Places
    left_out: Places
    lost: Places


def _traced(stack: Stacked) -> _TracedRows:
    base, mine, theirs = stack.rows
    as_mine, as_theirs = _successors(stack, base, mine), _successors(stack, base, theirs)
    i_kept, they_kept = as_mine != NOWHERE, as_theirs != NOWHERE
    both_kept, they_removed = i_kept & they_kept, i_kept & ~they_kept
    # A row that I removed comes back if the file has changed it: it may have been mended, or be another animal.
    left_out = as_theirs[~i_kept & they_kept & ~stack.differences(base, as_theirs).any(axis=1)]
    i_added = np.setdiff1d(mine, as_mine)
    they_added = np.setdiff1d(theirs, np.r_[as_theirs[i_kept], left_out])
    typed, arrived = _added_by_both(stack, i_added, they_added)
    return _TracedRows(
        base=np.r_[base[both_kept], np.full(len(typed), NOWHERE)],
        mine=np.r_[as_mine[both_kept], typed],
        theirs=np.r_[as_theirs[both_kept], arrived],
        added=np.setdiff1d(they_added, arrived),
        removed=as_mine[they_removed],
        own=np.setdiff1d(i_added, typed),
        left_out=left_out,
        lost=as_mine[they_removed & stack.differences(base, as_mine).any(axis=1)],
    )


def _successors(stack: Stacked, old: Places, new: Places) -> Places:
    """What each old row has become. A column that only one version fills would make every row differ."""
    before, after = stack.numbers[old], stack.numbers[new]
    one_sided = (np.ptp(before, axis=0) == 0) != (np.ptp(after, axis=0) == 0)
    compared = ~one_sided | (before[0] == after).any(axis=0) | (after[0] == before).any(axis=0)
    compared[0] = True
    places = matched(before[:, compared], after[:, compared], named=stack.by_period)
    return np.where(places == NOWHERE, NOWHERE, new[places])


def _added_by_both(stack: Stacked, mine: Places, theirs: Places) -> tuple[Places, Places]:
    """The rows that I added by hand and that have reached the file since, and the file's rows for them."""
    if stack.by_period:
        places = stack.same_periods(mine, theirs)
    else:
        places = paired(row_keys(stack.numbers[mine]), row_keys(stack.numbers[theirs]))
    return mine[places != NOWHERE], theirs[places[places != NOWHERE]]


def _combined(stack: Stacked, rows: _TracedRows, take_mine: Mask, theirs: Data) -> Data:
    """The file's rows and then my own. `take_mine` marks the cells of the rows that we both have."""
    whole, (count, width) = stack.whole, stack.numbers.shape
    # For each cell, the row from which its value comes.
    source = np.repeat(np.arange(count)[:, None], width, axis=1)
    source[rows.theirs] = np.where(take_mine, rows.mine[:, None], rows.theirs[:, None])
    wanted = np.r_[np.setdiff1d(stack.rows[-1], rows.left_out), rows.own]
    source, lines = source[wanted], whole.lines_of(wanted)
    if isinstance(whole, Records):
        cells = tuple(tuple(whole.cells[row][at] for at, row in enumerate(each)) for each in source.tolist())
        return replace(whole, cells=cells, lines=lines)
    assert isinstance(theirs, Lengths)
    columns = {name: values[source[:, at]] for at, (name, values) in enumerate(whole.columns.items())}
    return replace(whole, columns=columns, lines=lines, unit=theirs.unit, measure=theirs.measure)
