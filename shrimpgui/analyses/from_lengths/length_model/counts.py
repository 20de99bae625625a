"""The counts that the fit is given, and what is amiss with them."""

from dataclasses import replace

import numpy as np

from shrimpgui.analyses.core.samples import Samples, by_sample
from shrimpgui.errors import InputError
from shrimpgui.language.i18n import T
from shrimpgui.results.figure import Array
from shrimpgui.results.notices import Caveat, Severity
from shrimpgui.results.result import Result
from shrimpgui.tables.cells.words import CHANGING, FEMALE, MALE
from shrimpgui.tables.lengths import Lengths

_FEWEST_CLASSES = 5
_PERCENT = 100
_ODD_SHARE = 0.005
_RAISED = 10
"""Measured samples have classes of a few animals in their tails. If the rarest holds this many, they were raised."""
_UNDATED = Caveat("undated_left_out", Severity.CAUTION, T("Animals with no date are left out: {count}."))
_SHARES = Caveat(
    "counts_not_animals",
    Severity.CAUTION,
    T("The counts look like shares of each sample, so each is taken as 100 animals and the limits may be wrong."),
    T("Give the numbers that were measured."),
)
_WEIGHTED = _SHARES.worded(
    T("The counts look raised or weighted, so the limits may be wrong."),
    T("This fit needs no raising: give the numbers that were measured."),
)


def usable(result: Result, samples: Samples) -> Samples:
    """No sample is empty, and either all have dates or none has."""
    rows = samples.rows.rows(samples.rows["count"] > 0)
    undated = rows["date"] == 0
    if undated.any() and not undated.all():
        result.warn(_UNDATED, count=float(rows["count"][undated].sum()))
        rows = rows.rows(~undated)
    rows = _as_animals(result, rows)
    classes = by_sample(rows, rows["count"], samples.classes.edges)
    if np.count_nonzero(classes.counts.any(axis=0)) < _FEWEST_CLASSES:
        text = T("The fit needs animals in at least {count} classes. Make the classes narrower.", count=_FEWEST_CLASSES)
        raise InputError(text, "data")
    return Samples(rows, classes)


def _as_animals(result: Result, rows: Lengths) -> Lengths:
    counts, sample = rows["count"], np.unique(rows.sample_keys(), return_inverse=True)[1]
    totals, rarest = np.bincount(sample, counts), np.full(sample.max() + 1, np.inf)
    np.minimum.at(rarest, sample, counts)
    fractional = np.abs(counts - np.round(counts)).max() > 1e-6
    if fractional and any(np.allclose(totals, whole, rtol=0.03) for whole in (1, _PERCENT)):
        result.warn(_SHARES)
        return replace(rows, columns=rows.columns | {"count": counts * (_PERCENT / totals)[sample]})
    if fractional or np.median(rarest) >= _RAISED:
        result.warn(_WEIGHTED)
    return rows


def changing_sex(samples: Samples) -> bool:
    """More animals are recorded as between the sexes than the odd intersex would explain."""
    rows = samples.rows
    return bool(rows["count"][rows["sex"] == CHANGING].sum() > _ODD_SHARE * rows["count"][rows["sex"] > 0].sum())


def by_sex(samples: Samples) -> tuple[Array, Array] | None:
    """The counts of females and of males, if there are both."""
    rows, edges = samples.rows, samples.classes.edges
    females, males = (by_sample(rows, rows["count"] * (rows["sex"] == sex), edges).counts for sex in (FEMALE, MALE))
    return (females, males) if females.any() and males.any() else None
