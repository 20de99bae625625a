"""Length frequencies: counts by sample and length class."""

from dataclasses import dataclass, replace

import numpy as np

from shrimpgui.science.arrays import Array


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

    def occupied(self) -> "Frequencies":
        """Without the samples that have no animals."""
        some = self.counts.any(axis=1)
        return replace(self, days=self.days[some], counts=self.counts[some])


def grouped(days: Array, lengths: Array, widths: Array, counts: Array, edges: Array) -> Frequencies:
    """A row that is itself a class is shared among the new classes that it overlaps."""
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
