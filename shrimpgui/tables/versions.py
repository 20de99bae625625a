"""Versions of one data set: merging the user's edits with a newer file, and finding rows that are there already."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from shrimpgui.tables.data import Data
from shrimpgui.tables.files.grid import Grid, Mask
from shrimpgui.tables.lengths import Lengths
from shrimpgui.tables.matching import NOWHERE, Numbers, Places, in_runs, is_matched, matched, paired, row_keys
from shrimpgui.tables.records import Records

_RUN = 11
"""So many measured animals are not the same by chance, unless they have been sorted."""


@dataclass(frozen=True)
class _Stacked:
    """The rows of several versions, one under another, in the same columns. `rows` are those of each version."""

    whole: Data
    numbers: Numbers
    rows: list[Places]


def _stacked(versions: Sequence[Data]) -> _Stacked:
    """Tables must have the same headings already."""
    whole = versions[0]
    for more in versions[1:]:
        if isinstance(whole, Lengths) and isinstance(more, Lengths):
            whole = whole.joined(more)
        elif isinstance(whole, Records) and isinstance(more, Records):
            whole = replace(whole, cells=whole.cells + more.cells, lines=whole.lines_with(len(more), more.lines))
    ends = np.cumsum([0, *map(len, versions)])
    return _Stacked(whole, _numbers(whole), [np.arange(start, end) for start, end in pairwise(ends)])


def _numbers(data: Data) -> Numbers:
    if isinstance(data, Lengths):
        return np.nan_to_num(np.column_stack(list(data.columns.values())), nan=-1).view(np.int64)
    codes = Grid.of(data.cells).codes
    return np.pad(codes, ((0, 0), (0, len(data.headings) - codes.shape[1]))).astype(np.int64)


def columns_in(old: Sequence[str], new: Sequence[str]) -> list[int]:
    """The place of each old heading among the new, or NOWHERE. One that only has a new name keeps its place."""
    free, places = dict(enumerate(new)), []
    for name in old:
        places.append(next((at for at in free if free[at] == name), NOWHERE))
        free.pop(places[-1], None)
    return [
        at if place == NOWHERE and at in free and len(old) == len(new) else place for at, place in enumerate(places)
    ]


def _in_columns(table: Records, places: Sequence[int], like: Records) -> Records:
    cells = tuple(tuple("" if at == NOWHERE else row[at] for at in places) for row in table.cells)
    return replace(like, cells=cells, lines=table.lines)


def _aligned(base: Records, mine: Records, theirs: Records) -> list[Data]:
    """In my columns, then the file's new ones. My edits add or rename columns, but never move them."""
    own, extra = len(base.headings), len(mine.headings) - len(base.headings)
    places = columns_in(base.headings, theirs.headings)
    free = [at for at in range(len(theirs.headings)) if at not in places]
    places += [next((at for at in free if theirs.headings[at] == name), NOWHERE) for name in mine.headings[own:]]
    new = [at for at in free if at not in places]
    # A heading may state the unit, so a new one in the file counts.
    names = [
        theirs.headings[place]
        if at < own and place != NOWHERE and theirs.headings[place] != base.headings[at]
        else name
        for at, (name, place) in enumerate(zip(mine.headings, places, strict=True))
    ]
    like = replace(mine, headings=(*names, *(theirs.headings[at] for at in new)))
    return [
        _in_columns(base, [*range(own), *[NOWHERE] * (extra + len(new))], like),
        _in_columns(mine, [*range(own + extra), *[NOWHERE] * len(new)], like),
        _in_columns(theirs, places + new, like),
    ]


@dataclass(frozen=True)
class Merge:
    """`data` is the outcome. The rest are rows of `whole`, which holds every version; a pair is (before, after).

    `added`, `changed` and `removed` are what the file has done. `kept` pairs the file's row with the user's correction
    of it, and so does `disputed`, where both have changed the same cell. `own` are the rows that the user added.
    """

    data: Data
    whole: Data
    added: Places
    changed: Places
    removed: Places
    kept: Places
    disputed: Places
    own: Places
    left_out: Places
    """The file's rows that the user has removed."""


def merged(base: Data, mine: Data, theirs: Data) -> Merge:
    """`theirs` is the file now, `base` the file as it was imported, and `mine` that with my edits, which are kept."""
    versions = [base, mine, theirs]
    if isinstance(base, Records) and isinstance(mine, Records) and isinstance(theirs, Records):
        versions = _aligned(base, mine, theirs)
    stack = _stacked(versions)
    numbers, (old, edited, new) = stack.numbers, stack.rows
    to_mine, to_theirs = (_successors(numbers, old, rows) for rows in (edited, new))
    # A sample that I added by hand may have reached the file since.
    own, added = np.setdiff1d(edited, to_mine), np.setdiff1d(new, to_theirs)
    arrived = paired(row_keys(numbers[own]), row_keys(numbers[added]))
    own, added = own[arrived == NOWHERE], added[~is_matched(arrived, len(added))]
    both = (to_mine != NOWHERE) & (to_theirs != NOWHERE)
    was, my, their = old[both], to_mine[both], to_theirs[both]
    i_changed, they_changed = (numbers[rows] != numbers[was] for rows in (my, their))
    differ = numbers[my] != numbers[their]
    source = np.repeat(np.arange(len(numbers))[:, None], numbers.shape[1], axis=1)
    source[their] = np.where(i_changed, my[:, None], their[:, None])
    left_out = to_theirs[(to_mine == NOWHERE) & (to_theirs != NOWHERE)]
    rows, disputed = np.r_[np.setdiff1d(new, left_out), own], (i_changed & they_changed & differ).any(axis=1)
    return Merge(
        _gathered(stack.whole, rows, source[rows], theirs),
        stack.whole,
        added,
        changed=np.column_stack([was, their])[(they_changed & ~i_changed).any(axis=1)],
        removed=to_mine[(to_mine != NOWHERE) & (to_theirs == NOWHERE)],
        kept=np.column_stack([their, my])[(i_changed & differ).any(axis=1) & ~disputed],
        disputed=np.column_stack([their, my])[disputed],
        own=own,
        left_out=left_out,
    )


def _successors(numbers: Numbers, old: Places, new: Places) -> Places:
    """What each old row has become. A column that only one version fills would make every row differ."""
    before, after = numbers[old], numbers[new]
    compared = [at for at in range(numbers.shape[1]) if _varies(before[:, at]) == _varies(after[:, at])]
    places = matched(*(rows[:, compared or slice(None)] for rows in (before, after)))
    return np.where(places == NOWHERE, NOWHERE, new[places])


def _varies(cells: Numbers) -> bool:
    return bool(np.ptp(cells))


def _gathered(whole: Data, rows: Places, source: Places, theirs: Data) -> Data:
    """These rows, with each cell taken from the row that `source` names for it."""
    lines = whole.lines_of(rows)
    if isinstance(whole, Records):
        cells = tuple(tuple(whole.cells[row][at] for at, row in enumerate(each)) for each in source.tolist())
        return replace(whole, cells=cells, lines=lines)
    assert isinstance(theirs, Lengths)
    columns = {name: values[source[:, at]] for at, (name, values) in enumerate(whole.columns.items())}
    return replace(whole, columns=columns, lines=lines, unit=theirs.unit, measure=theirs.measure)


def already_in(data: Data, more: Data) -> Mask:
    """The rows of `more` that repeat those of `data`. Single animals may be alike by chance, so whole samples count."""
    if isinstance(data, Records) and isinstance(more, Records):
        more = _in_columns(more, columns_in(data.headings, more.headings), data)
    stack = _stacked([data, more])
    keys, (old, new) = row_keys(stack.numbers), stack.rows
    same = paired(keys[new], keys[old]) != NOWHERE
    if isinstance(stack.whole, Records) and len(set(keys[old].tolist())) == len(old):
        return np.asarray(same)
    samples = stack.whole.sample_keys() if isinstance(stack.whole, Lengths) else np.zeros(len(keys))
    sample = np.unique(samples, return_inverse=True)[1]
    sizes = np.array([np.bincount(sample[rows], minlength=sample.max() + 1) for rows in (old, new)])
    in_order = paired(in_runs(keys[new], 3), in_runs(keys[old], 3)) != NOWHERE
    alike, ordered = (np.bincount(sample[new], each, sample.max() + 1) for each in (same, in_order))
    repeated = (alike >= 0.9 * sizes.max(axis=0)) | (ordered >= np.maximum(0.7 * sizes.min(axis=0), _RUN))
    return np.asarray(same & repeated[sample[new]])


def repeated_run(data: Lengths) -> tuple[int, int] | None:
    """A row in a run of animals that comes twice, as when a sample is pasted in again, and the row that it repeats."""
    rows = np.flatnonzero(data["count"] > 0)
    if len(rows) < 2 * _RUN:
        return None
    keys = row_keys(_numbers(data)[rows])
    lengths, inner = data["length"][rows], slice(_RUN // 2, -(_RUN // 2))
    # Sorted lengths repeat by nature, and so do classes with one animal each.
    falls = np.convolve(np.diff(lengths) < 0, np.ones(_RUN - 1), "valid")
    rises = np.convolve(np.diff(lengths) > 0, np.ones(_RUN - 1), "valid")
    counts = np.convolve(np.diff(data["count"][rows]) != 0, np.ones(_RUN - 1), "valid")
    telling = (np.minimum(falls, rises) >= 3) | (counts >= _RUN - 3)
    rows, runs = rows[inner][telling], in_runs(keys, _RUN)[inner][telling]
    _, first, which = np.unique(runs, return_index=True, return_inverse=True)
    again = np.flatnonzero(first[which] != np.arange(len(runs)))
    return (int(rows[again[0]]), int(rows[first[which[again[0]]]])) if again.size else None
