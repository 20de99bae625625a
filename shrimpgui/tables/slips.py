"""Values that can be read but are probably mistyped."""

from collections.abc import Iterator
from datetime import date
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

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


class Slip(NamedTuple):
    """`field` is the data set's column that is in doubt."""

    row: int
    field: str
    reason: Label


def _all(data: Lengths) -> Iterator[tuple[int, str, Label]]:
    rows = np.flatnonzero(data["count"] > 0)
    samples = data.sample_keys()
    rows = rows[np.argsort(samples[rows], kind="stable")]
    sizes = np.unique(data["length"][rows])
    gaps = sizes[:-1][sizes[1:] >= _GAP_IN_ALL * sizes[:-1]]
    for sample in np.split(rows, np.flatnonzero(np.diff(samples[rows])) + 1):
        measured = sample[data["width"][sample] == 0]
        apart = measured[_apart(np.log(data["length"][measured]), np.log(_GAP), 0.1)]
        # Early recruits stand apart too, but the other samples fill the gap.
        usual = np.searchsorted(gaps, np.median(data["length"][measured])) if apart.size else 0
        for at in apart[np.searchsorted(gaps, data["length"][apart]) != usual]:
            ratio = float(f"{data['length'][at] / np.median(data['length'][measured]):.2g}")
            yield (
                at,
                "length",
                T("this length is {ratio} times the usual one of its sample. Is the decimal point right?", ratio=ratio),
            )
    weighed = rows[data["weight"][rows] > 0]
    if len(weighed) >= 5:
        condition = np.log(data["weight"][weighed] / data["length"][weighed] ** 3)
        for at in weighed[np.abs(condition - np.median(condition)) > np.log(5)]:
            yield at, "weight", T("the weight does not fit this length.")
    dated, accepted = rows[data["date"][rows] > 0], data.is_accepted("date")
    for at in [
        *[at for at in dated[_apart(data["date"][dated], 365 * _YEARS_APART, 0.03)] if not accepted[at]][:5],
        *dated[(data["date"][dated] > date.today().toordinal() + 366) & ~accepted[dated]][:5],
    ]:
        yield at, "date", T("the date of this row is in the future, or years from all the others.")


def slips(data: Lengths) -> list[Slip]:
    """Each doubtful row once, with the reason. `Lengths.accepting` takes one off the list."""
    accepted = {field: data.is_accepted(field) for field in ("length", "weight", "date")}
    found: dict[int, Slip] = {}
    for at, field, reason in _all(data):
        if not accepted[field][at]:
            found.setdefault(at, Slip(int(at), field, reason))
        if len(found) == _MOST:
            break
    return sorted(found.values())
