"""Rows that come twice: in a data set and in what is to be added to it, or within one data set."""

import numpy as np

from shrimpgui.tables.data import Data
from shrimpgui.tables.files.grid import Mask
from shrimpgui.tables.lengths import Lengths
from shrimpgui.tables.records import Records
from shrimpgui.tables.versions.matching import NOWHERE, Keys, in_runs, matched, paired, row_keys
from shrimpgui.tables.versions.stacking import Stacked, as_numbers, columns_in, columns_of, in_columns

_RUN = 11
"""So many measured animals are not the same by chance, unless they have been sorted."""
_IDENTITY = ("date", "sample", "sex", "length", "count")
"""A later copy may have gained, lost or revised any other column."""


def already_in(data: Data, more: Data) -> Mask:
    """The rows of `more` that repeat those of `data`, though a cell may have been corrected in either."""
    if isinstance(data, Records) and isinstance(more, Records):
        more = in_columns(more, columns_in(columns_of(data), columns_of(more)), data)
    stack = Stacked.of([data, more])
    whole, numbers, (old, new) = stack.whole, stack.numbers, stack.rows
    if stack.by_period:
        return np.asarray(stack.same_periods(new, old) != NOWHERE)
    samples = whole.sample_keys() if isinstance(whole, Lengths) else np.zeros(len(whole))
    if isinstance(whole, Lengths):
        numbers = numbers[:, [name in _IDENTITY for name in whole.columns]]
    keys, again = row_keys(numbers), np.zeros(len(new), bool)
    if isinstance(whole, Records) and len(np.unique(keys[old])) == len(old):
        return np.asarray(paired(keys[new], keys[old]) != NOWHERE)
    # Single animals may be alike by chance, so each sample is judged as a whole.
    for sample in np.intersect1d(samples[old], samples[new]):
        before, after = (rows[samples[rows] == sample] for rows in (old, new))
        if _is_copy(keys[before], keys[after]):
            again[after - len(old)] = matched(numbers[after], numbers[before]) != NOWHERE
    return again


def _is_copy(old: Keys, new: Keys) -> bool:
    """Is the smaller sample within the larger: in the same order, or more nearly than by chance?"""
    few, many = sorted((old, new), key=len)
    # Alike rows stand together in any sorted sample, so their order shows nothing.
    in_order = int(np.sum((paired(in_runs(few, 3), in_runs(many, 3)) != NOWHERE) & (few != np.roll(few, 1))))
    missing = int(np.sum(paired(few, many) == NOWHERE))
    # Of the animals that are alone of their kind, about so many would be missing from another sample.
    by_chance = np.count_nonzero(np.unique(few, return_counts=True)[1] == 1) / (1 + len(many) / len(few))
    whole = len(few) - missing >= 0.97 * len(many)
    return bool(whole or in_order >= max(0.7 * len(few), _RUN) or by_chance >= max(6, 5 * missing))


def repeated_run(data: Lengths) -> tuple[int, int] | None:
    """A row in a run of animals that comes twice, as when a sample is pasted in again, and the row that it repeats."""
    rows = np.flatnonzero(data["count"] > 0)
    if len(rows) < 2 * _RUN:
        return None
    keys = row_keys(as_numbers(data)[rows])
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
