"""Values that can be read but are probably mistyped."""

from collections.abc import Iterator
from datetime import date
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from shrimpgui.language.digits import significant
from shrimpgui.language.i18n import Label, T
from shrimpgui.tables.lengths import Array, Lengths

_MOST = 50
_GAP = 3.5
_YEARS_APART = 3
_GAP_IN_ALL = 1.5


def _apart(values: Array, gap: float, share: float) -> NDArray[np.intp]:
    """The few values that a gap sets off from all the others."""
    order = np.argsort(values, kind="stable")
    cuts = np.flatnonzero(np.diff(values[order]) >= gap) + 1
    few = max(1, int(share * len(values))) if len(values) >= 5 else 0
    low, high = cuts[cuts <= few].max(initial=0), cuts[cuts >= len(values) - few].min(initial=len(values))
    return np.concatenate([order[:low], order[high:]])


class RowSlip(NamedTuple):
    """`field` is the data set's column that is in doubt."""

    row: int
    field: str
    reason: Label


def _odd_lengths(data: Lengths, rows: NDArray[np.intp]) -> Iterator[tuple[int, Label]]:
    samples = data.sample_keys()
    sizes = np.unique(data["length"][rows])
    gaps = sizes[:-1][sizes[1:] >= _GAP_IN_ALL * sizes[:-1]]
    for sample in np.split(rows, np.flatnonzero(np.diff(samples[rows])) + 1):
        measured = sample[data["width"][sample] == 0]
        apart = measured[_apart(np.log(data["length"][measured]), np.log(_GAP), 0.1)]
        # Early recruits stand apart too, but the other samples fill the gap.
        usual = np.searchsorted(gaps, np.median(data["length"][measured])) if apart.size else 0
        for at in apart[np.searchsorted(gaps, data["length"][apart]) != usual]:
            ratio = significant(data["length"][at] / np.median(data["length"][measured]), 2)
            yield (
                at,
                T("this length is {ratio} times the usual one of its sample. Is the decimal point right?", ratio=ratio),
            )


def _odd_weights(data: Lengths, rows: NDArray[np.intp]) -> Iterator[tuple[int, Label]]:
    weighed = rows[data["weight"][rows] > 0]
    if len(weighed) >= 5:
        condition = np.log(data["weight"][weighed] / data["length"][weighed] ** 3)
        for at in weighed[np.abs(condition - np.median(condition)) > np.log(5)]:
            yield at, T("the weight does not fit this length.")


def _odd_dates(data: Lengths, rows: NDArray[np.intp]) -> Iterator[tuple[int, Label]]:
    dated, accepted = rows[data["date"][rows] > 0], data.is_accepted("date")
    far = dated[_apart(data["date"][dated], 365 * _YEARS_APART, 0.03)]
    future = dated[data["date"][dated] > date.today().toordinal() + 366]
    for odd in (far, future):
        for at in odd[~accepted[odd]][:5]:
            yield at, T("the date of this row is in the future, or years from all the others.")


def slips(data: Lengths) -> list[RowSlip]:
    """Each doubtful row once, with the reason. `Lengths.accepting` takes one off the list."""
    rows = np.flatnonzero(data["count"] > 0)
    rows = rows[np.argsort(data.sample_keys()[rows], kind="stable")]
    by_row: dict[int, RowSlip] = {}
    for field, odd in (("length", _odd_lengths), ("weight", _odd_weights), ("date", _odd_dates)):
        accepted = data.is_accepted(field)
        for at, reason in odd(data, rows):
            if len(by_row) == _MOST:
                break
            if not accepted[at]:
                by_row.setdefault(at, RowSlip(int(at), field, reason))
    return sorted(by_row.values())
