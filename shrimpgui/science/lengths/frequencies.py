"""Length frequencies: counts by sample and length class."""

from dataclasses import dataclass, replace

import numpy as np

from shrimpgui.science.numerics.arrays import Array


@dataclass(frozen=True, eq=False)
class Frequencies:
    """`counts` is (sample, class). `days` are date ordinals; classes are even, with their lower edge included."""

    days: Array
    edges: Array
    counts: Array

    @property
    def mids(self) -> Array:
        return (self.edges[:-1] + self.edges[1:]) / 2

    @property
    def width(self) -> float:
        return float(self.edges[1] - self.edges[0])

    def largest(self) -> float:
        """The class edge below which lie all but one in a thousand of the animals, so that a stray does not set it."""
        pooled = self.counts.sum(axis=0).cumsum()
        return float(self.edges[1:][np.searchsorted(pooled, 0.999 * pooled[-1])])

    def occupied(self) -> "Frequencies":
        """Without the samples that have no animals."""
        some = self.counts.any(axis=1)
        return replace(self, days=self.days[some], counts=self.counts[some])


def grouped(days: Array, lengths: Array, widths: Array, counts: Array, edges: Array) -> Frequencies:
    """A row that is itself a class is shared among the new classes, in proportion to its overlap with each.

    `edges` is (class + 1,), and the others are (row,). A row spans length ± width/2.
    """
    distinct, sample = np.unique(days, return_inverse=True)
    size, step = len(edges) - 1, edges[1] - edges[0]
    low, high = (np.round((lengths + side * widths / 2 - edges[0]) / step, 7) for side in (-1, 1))
    table, rows, at = np.zeros(len(distinct) * size), np.arange(len(days)), np.floor(low)
    while rows.size:
        span = high[rows] - low[rows]
        share = np.where(
            span > 0, (np.minimum(high[rows], at + 1) - np.maximum(low[rows], at)) / np.where(span > 0, span, 1), 1
        )
        table += np.bincount(
            sample[rows] * size + np.clip(at, 0, size - 1).astype(int), counts[rows] * share, len(table)
        )
        more = high[rows] > at + 1
        rows, at = rows[more], at[more] + 1
    return Frequencies(distinct, edges, table.reshape(-1, size))


def resampled(counts: Array, seed: int, numbers: range) -> Array:
    """Bootstrap resamples, (resample, sample, class): each sample's animals are drawn again with replacement.

    A resample depends only on the seed and its number, so later steps of an assessment can draw it again.
    """
    totals = counts.sum(axis=1, keepdims=True)
    sizes = np.maximum(np.round(totals[:, 0]), 1).astype(np.int64)
    drawn = [np.random.default_rng([seed, 1, number]).multinomial(sizes, counts / totals) for number in numbers]
    return np.asarray(np.array(drawn) * (totals / sizes[:, None]))


def homogeneity(counts: Array) -> tuple[float, int]:
    """Pearson's χ² = Σ(O − E)²/E and df = (batches − 1)(classes − 1), for `counts` of (batch, class).

    Sparse classes are joined to expect five or more.
    """
    counts = counts[counts.any(axis=1)]
    if len(counts) < 2:
        return 0.0, 0
    shares = counts.sum(axis=1, keepdims=True) / counts.sum()
    joined, pending = [], np.zeros(len(counts))
    for column in counts.T:
        pending = pending + column
        if pending.sum() * shares.min() >= 5:
            joined.append(pending)
            pending = np.zeros(len(counts))
    if len(joined) < 2:
        return 0.0, 0
    table = np.column_stack([*joined[:-1], joined[-1] + pending])
    expected = shares * table.sum(axis=0)
    return float(((table - expected) ** 2 / expected).sum()), (len(counts) - 1) * (len(joined) - 1)
