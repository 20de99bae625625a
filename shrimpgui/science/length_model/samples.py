"""The samples, made ready for the fit."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from shrimpgui.science.lengths.elefan import decimal_years
from shrimpgui.science.lengths.frequencies import Frequencies
from shrimpgui.science.numerics.arrays import Array

MOST_CLASSES = 48
MOST_ANIMALS = 1000
"""A larger sample counts as this many: beyond it, hauls and the model's own error outweigh the chance of the draw."""
_ANIMALS_BEHIND_SHARES = 100
_MARGIN = 0.1


def joined_classes(counts: Array, step: int) -> Array:
    """Every `step` classes as one. Classes run along the last axis."""
    return np.add.reduceat(counts, np.arange(0, counts.shape[-1], step), axis=-1)


def reframed(frequencies: Frequencies, parts: Array) -> tuple[Frequencies, Array]:
    """Join narrow classes, and leave a margin of empty ones: that no animal was larger is evidence too.

    `parts` is (…, sample, class), and is treated alike.
    """
    first, last = np.flatnonzero(frequencies.counts.any(axis=0))[[0, -1]]
    step = -(-(last + 1 - first) // MOST_CLASSES)
    width, low = step * frequencies.width, frequencies.edges[first]
    margin = int(np.ceil(_MARGIN * frequencies.edges[last + 1] / width))
    margin = min(margin, MOST_CLASSES // 4)
    below = min(margin, int(low / width + 1e-9))

    def framed(counts: Array) -> Array:
        return np.pad(
            joined_classes(counts[..., first : last + 1], step), [(0, 0)] * (counts.ndim - 1) + [(below, margin)]
        )

    counts = framed(frequencies.counts)
    return Frequencies(frequencies.days, low + width * np.arange(-below, counts.shape[1] + 1 - below), counts), framed(
        parts
    )


@dataclass(frozen=True, eq=False)
class PreparedSamples:
    """`t` is in years since the start of the year `origin`. `counts` is (sample, kind, class), where the kinds are
    all animals, or else females, males and unsexed."""

    origin: int
    t: Array
    edges: Array
    counts: Array

    @classmethod
    def of(cls, frequencies: Frequencies, sexed: Array | None = None) -> "PreparedSamples":
        """`sexed` is (2, sample, class). A large sample is scaled down, and samples given as shares are scaled up."""
        years = decimal_years(frequencies.days) if frequencies.days.all() else np.full(len(frequencies.days), 2000.5)
        counts = frequencies.counts[:, None]
        if sexed is not None:
            counts = np.stack([*sexed, np.maximum(frequencies.counts - sexed.sum(axis=0), 0)], axis=1)
        totals = frequencies.counts.sum(axis=1)
        are_shares = totals.max() < 1.5 and not np.all(frequencies.counts % 1 == 0)
        worth = _ANIMALS_BEHIND_SHARES if are_shares else np.minimum(totals, MOST_ANIMALS)
        origin = int(years.min())
        return cls(origin, years - origin, frequencies.edges, counts * (worth / totals)[:, None, None])

    @cached_property
    def mids(self) -> Array:
        return (self.edges[:-1] + self.edges[1:]) / 2

    @cached_property
    def width(self) -> float:
        return float(self.edges[1] - self.edges[0])

    @cached_property
    def lengths(self) -> Array:
        """The counts of all kinds together, (sample, class)."""
        return np.asarray(self.counts.sum(axis=1))

    @cached_property
    def totals(self) -> Array:
        return np.asarray(self.lengths.sum(axis=1))

    @cached_property
    def sexed_share(self) -> Array:
        """(sample, class). Small animals often go unsexed, so it is taken as observed in each cell that has animals."""
        sexed = self.counts[:, :2].sum(axis=1)
        usual = (sexed.sum(axis=1) / self.totals)[:, None]
        return np.asarray(np.divide(sexed, self.lengths, out=usual + 0 * sexed, where=self.lengths > 0))

    @cached_property
    def log_counts(self) -> Array:
        return np.log(np.where(self.counts > 0, self.counts, 1))

    @cached_property
    def informative(self) -> Array:
        """For each sample, the cells that have animals or lie beside one that has. Empty stretches fit any model."""
        some = np.pad(self.counts > 0, [(0, 0), (0, 0), (1, 1)])
        return np.asarray((some[..., :-2] | some[..., 1:-1] | some[..., 2:]).sum(axis=(1, 2)), float)

    @cached_property
    def tilt(self) -> Array:
        """The mid-lengths as standard scores, along which a haul leans to large or small animals."""
        pooled = self.lengths.sum(axis=0) / self.totals.sum()
        centred = self.mids - pooled @ self.mids
        return np.asarray(centred / np.sqrt(pooled @ centred**2 + self.width**2 / 12))

    def quantile(self, share: float, kind: int | None = None) -> float:
        """Of the lengths of all samples, or of one kind of animal."""
        passed = np.r_[0, (self.lengths if kind is None else self.counts[:, kind]).sum(axis=0).cumsum()]
        return float(np.interp(share * passed[-1], passed + 1e-9 * np.arange(len(passed)), self.edges))
