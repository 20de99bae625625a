"""Do the modes of length samples move up with time? Without that, lengths say nothing of K.

Cohorts that are born in pulses make a yearly wave that travels up the length axis. Its strength is sought over a
grid of growth curves, and compared with that in the same samples with their dates shuffled, or run backwards.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from shrimpgui.science.lengths.elefan import decimal_years
from shrimpgui.science.lengths.frequencies import Frequencies
from shrimpgui.science.numerics.arrays import Array

_SHUFFLES = 399
_HARMONICS = np.array([1.0, 2.0])[:, None, None]
"""Two like pulses half a year apart show only in the second."""
_LINF_OVER_LARGEST = np.array([0.85, 0.95, 1.05, 1.2, 1.4])
_K_PER_YEAR = np.geomspace(0.15, 12, 36)
_MOST_SAMPLES = 200
_CHANCE = 0.05
_LEAST_LEAD = 1.35


@dataclass(frozen=True)
class Progression:
    """`p` is the share of shuffles with as strong a wave. `lead` is its strength over that of the backward wave."""

    p: float
    lead: float

    @property
    def seen(self) -> bool:
        """Sizes that only swing with the season, as by migration, beat the shuffles but look the same backwards."""
        return self.p <= _CHANCE and self.lead >= _LEAST_LEAD


def progression(samples: Frequencies) -> Progression:
    """`samples` has a date and animals in every sample.

    Strength is the most, over curves, of Σ_h |Σ_sample wave·e^(2πi·h·season)|², for the harmonics h = 1 and 2.
    """
    seasons, counts = _by_season(samples)
    waves = _waves(samples, counts)
    random = np.random.default_rng(0)
    orders = np.column_stack([seasons, -seasons, random.permuted(np.tile(seasons, (_SHUFFLES, 1)), axis=1).T])
    sums = waves @ np.exp(2j * np.pi * _HARMONICS * orders)
    strength = (sums.real**2 + sums.imag**2).sum(axis=0).max(axis=0)
    if not strength[0] > 1e-20:
        return Progression(1.0, 1.0)
    as_strong = np.count_nonzero(strength[2:] >= strength[0] * (1 - 1e-9))
    return Progression(float(as_strong + 1) / (_SHUFFLES + 1), float(strength[0] / max(strength[1], 1e-20)))


def _by_season(samples: Frequencies) -> tuple[Array, Array]:
    """Each sample's time of year, (sample,), and counts, (sample, class). Very many are joined by week of the year."""
    seasons = decimal_years(samples.days) % 1
    if len(seasons) <= _MOST_SAMPLES:
        return seasons, samples.counts
    weeks = np.floor(seasons * 52)
    distinct = np.unique(weeks)
    return (distinct + 0.5) / 52, (weeks == distinct[:, None]) @ samples.counts


def _waves(samples: Frequencies, counts: Array) -> NDArray[np.complex128]:
    """(harmonic, curve, sample): how a sample departs from the mean of them all, projected on the phase of age.

    Σ_class trust·(√share − u)·u·sinc(h·Δage)·e^(−2πi·h·age), where u is the usual √share.
    """
    totals = counts.sum(axis=1, keepdims=True)
    roots = np.sqrt(counts / totals)
    # Beyond a hundred animals, a sample's error is that of its haul, which more animals do not lessen.
    trust = np.sqrt(totals / (totals + 100))
    usual = (trust * roots).sum(axis=0) / trust.sum()
    linf, k = (each.reshape(-1, 1) for each in np.meshgrid(_LINF_OVER_LARGEST * samples.largest(), _K_PER_YEAR))
    ages = -np.log(np.maximum(1 - samples.edges / linf, 1e-9)) / k
    inside = samples.edges[1:] < linf
    middle, span = (ages[:, 1:] + ages[:, :-1]) / 2, np.diff(ages, axis=1)
    shape = inside * usual * np.sinc(_HARMONICS * span) * np.exp(-2j * np.pi * _HARMONICS * middle)
    return np.asarray(shape @ (trust * (roots - usual)).T)
