"""Which rows of one version of a table are which rows of another. Rows have no names, and many may be alike."""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from shrimpgui.tables.files.grid import Mask

Numbers = NDArray[np.int64]
"""A table as (row, column), in which equal cells are equal numbers."""
Places = NDArray[np.intp]
Keys = NDArray[np.uint64]
NOWHERE = -1
_ODD = np.uint64(0x9E3779B97F4A7C15)


def _hashed(*columns: NDArray[np.integer]) -> Keys:
    """A hash for each row. Among a million rows, two that differ share one about once in ten million tables."""
    hashes = np.zeros(len(columns[0]), np.uint64)
    for column in columns:
        hashes = (hashes + column.astype(np.uint64) + _ODD) * _ODD
        hashes ^= hashes >> np.uint64(29)
    return hashes


def row_keys(rows: Numbers) -> Keys:
    return _hashed(np.zeros(len(rows), np.int64), *rows.T)


def in_runs(keys: Keys, length: int) -> Keys:
    """A key for each row together with those around it."""
    return _hashed(*(np.roll(keys, shift - length // 2) for shift in range(length)))


def _numbered(keys: Keys) -> Keys:
    """Alike keys told apart as the first, the second, and so on."""
    order = np.argsort(keys, kind="stable")
    ranks = np.empty(len(keys), np.intp)
    ranks[order] = np.arange(len(keys)) - np.searchsorted(keys[order], keys[order])
    return _hashed(keys, ranks)


def paired(old: Keys, new: Keys, places: Places | None = None) -> Places:
    """`places`, with a new row of the same key for each old row that has none yet."""
    places = np.full(len(old), NOWHERE) if places is None else places.copy()
    here, there = np.flatnonzero(places == NOWHERE), np.flatnonzero(~_is_matched(places, len(new)))
    _, own, other = np.intersect1d(_numbered(old[here]), _numbered(new[there]), return_indices=True)
    places[here[own]] = there[other]
    return places


def _is_matched(places: Places, count: int) -> Mask:
    """For each of so many new rows."""
    return np.bincount(places[places != NOWHERE], minlength=count) > 0


def _in_step(places: Places, old: Numbers, new: Numbers, alike: Callable[[Mask], Mask]) -> Places:
    """Pairs rows that lie equally far from a pair, above or below, and that are `alike` by which cells differ."""
    places, rows = places.copy(), np.arange(len(old))
    for downward in (True, False):
        known = np.flatnonzero(places != NOWHERE)
        shifts = np.r_[0, places[known] - known, len(new) - len(old)]
        here = rows[places == NOWHERE]
        there = here + shifts[np.searchsorted(known, here) + (not downward)]
        free = np.isin(there, np.flatnonzero(~_is_matched(places, len(new))))
        here, there = here[free], there[free]
        fitting = alike(old[here] != new[there])
        there, first = np.unique(there[fitting], return_index=True)
        places[here[fitting][first]] = there
    return places


def _is_same(differing: Mask) -> Mask:
    return np.asarray(~differing.any(axis=1))


def _is_corrected(differing: Mask) -> Mask:
    """One cell differs, or up to half of them within the same date or period."""
    count = differing.sum(axis=1)
    return np.asarray((count <= 1) | (~differing[:, 0] & (2 * count <= differing.shape[1])))


def _only_unique(keys: Keys, side: int) -> Keys:
    """With each key that comes more than once made into one that matches nothing."""
    _, which, counts = np.unique(keys, return_inverse=True, return_counts=True)
    return np.where(counts[which] == 1, keys, _hashed(keys, np.full(len(keys), side)))


def matched(old: Numbers, new: Numbers, named: bool = False) -> Places:
    """For each old row, its place among the new ones, or NOWHERE. The surest signs are taken first.

    The first column is the date or period. If the rows are `named` by it, each comes only once.
    """
    telling = np.ptp(np.vstack([old, new]), axis=0) > 0
    telling[0] = True
    old, new = old[:, telling], new[:, telling]
    old_keys, new_keys = row_keys(old), row_keys(new)
    places = paired(row_keys(old[:, :1]), row_keys(new[:, :1])) if named else None
    places = _in_step(paired(in_runs(old_keys, 3), in_runs(new_keys, 3), places), old, new, _is_same)
    places = paired(old_keys, new_keys, places)
    # A row that was both moved and corrected is known if no other has the rest of its cells.
    for at in range(1, old.shape[1]) if (places == NOWHERE).any() and old.shape[1] > 2 else ():
        rest = (_only_unique(row_keys(np.delete(rows, at, axis=1)), side) for side, rows in enumerate((old, new)))
        places = paired(next(rest), next(rest), places)
    return _in_step(places, old, new, _is_corrected)
