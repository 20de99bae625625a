"""Which rows of one version of a table are which rows of another. Rows have no names, and many may be alike."""

import numpy as np
from numpy.typing import NDArray

from shrimpgui.tables.files.grid import Mask

Numbers = NDArray[np.int64]
"""A table as (row, column), in which equal cells are equal numbers."""
Places = NDArray[np.intp]
Keys = NDArray[np.uint64]
NOWHERE = -1
_ODD = np.uint64(0x9E3779B97F4A7C15)


def _mixed(*columns: NDArray[np.integer]) -> Keys:
    """A hash for each row. Among a million rows, two that differ share one about once in ten million tables."""
    keys = np.zeros(len(columns[0]), np.uint64)
    for column in columns:
        keys = (keys + column.astype(np.uint64) + _ODD) * _ODD
        keys ^= keys >> np.uint64(29)
    return keys


def row_keys(rows: Numbers) -> Keys:
    return _mixed(np.zeros(len(rows), np.int64), *rows.T)


def in_runs(keys: Keys, length: int) -> Keys:
    """A key for each row together with those around it."""
    return _mixed(*(np.roll(keys, shift - length // 2) for shift in range(length)))


def _counted(keys: Keys) -> Keys:
    """Alike keys told apart as the first, the second, and so on."""
    order = np.argsort(keys, kind="stable")
    ranks = np.empty(len(keys), np.intp)
    ranks[order] = np.arange(len(keys)) - np.searchsorted(keys[order], keys[order])
    return _mixed(keys, ranks)


def paired(old: Keys, new: Keys, places: Places | None = None) -> Places:
    """`places`, with a new row of the same key for each old row that has none yet."""
    places = np.full(len(old), NOWHERE) if places is None else places.copy()
    here, there = np.flatnonzero(places == NOWHERE), np.flatnonzero(~is_matched(places, len(new)))
    _, own, other = np.intersect1d(_counted(old[here]), _counted(new[there]), return_indices=True)
    places[here[own]] = there[other]
    return places


def is_matched(places: Places, count: int) -> Mask:
    """For each of so many new rows."""
    return np.bincount(places[places != NOWHERE], minlength=count) > 0


def _in_step(places: Places, agreeing: float, old: Numbers, new: Numbers) -> Places:
    """Pairs rows that lie equally far from a pair, above or below, if this share of their cells agree."""
    places, rows = places.copy(), np.arange(len(old))
    for downward in (True, False):
        known = np.flatnonzero(places != NOWHERE)
        shifts = np.r_[0, places[known] - known, len(new) - len(old)]
        here = rows[places == NOWHERE]
        there = here + shifts[np.searchsorted(known, here) + (not downward)]
        free = np.isin(there, np.flatnonzero(~is_matched(places, len(new))))
        here, there = here[free], there[free]
        alike = (old[here] == new[there]).sum(axis=1) >= int(agreeing * old.shape[1])
        there, first = np.unique(there[alike], return_index=True)
        places[here[alike][first]] = there
    return places


def matched(old: Numbers, new: Numbers) -> Places:
    """For each old row, its place among the new ones, or NOWHERE. The surest signs are taken first."""
    old_keys, new_keys = row_keys(old), row_keys(new)
    places = _in_step(paired(in_runs(old_keys, 3), in_runs(new_keys, 3)), 1, old, new)
    return _in_step(paired(old_keys, new_keys, places), 0.5, old, new)
