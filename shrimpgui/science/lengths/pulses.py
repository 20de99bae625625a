"""Counting the pulses of recruitment from the shape of the pattern of birth dates."""

import numpy as np

from shrimpgui.science.lengths.elefan import birth, decimal_years
from shrimpgui.science.lengths.frequencies import Frequencies
from shrimpgui.science.life_history.growth import Growth
from shrimpgui.science.life_history.mortality import YEAR
from shrimpgui.science.numerics.arrays import Array

_STEPS = 48
_SMOOTHING = 0.025
"""In years: enough to hide the edges of classes, and too little to join pulses two months apart."""
_LENGTH_CV = 0.05
_FLAT = 1.5
"""A pattern whose highest quarter of the year has less than this many times the births of its lowest is flat."""
_LEAST_SHARE = 0.08
_LEAST_DIP = 0.15
_STANDARD_ERRORS = 1.5


def birth_curves(samples: Frequencies, growth: Growth, c: float, ts: float) -> Array:
    """(sample, step of the year): the births that each sample implies, with more weight on lengths that age well.

    The weight is 1/(σ² + smoothing²), where σ = CV·L/(K·(L∞ − L)) is the error of age. A normal kernel smooths them.
    """
    inside = samples.edges[1:] < growth.linf
    lengths = samples.edges[:-1][inside, None] + samples.width * (np.arange(10) + 0.5) / 10
    age_error = _LENGTH_CV * lengths / (growth.k * YEAR * (growth.linf - lengths))
    shares = samples.counts[:, inside] / (samples.counts.sum(axis=1, keepdims=True) + 100)
    weights = shares[:, :, None] / (age_error**2 + _SMOOTHING**2)
    born = birth(decimal_years(samples.days)[:, None, None], growth.time_to(lengths) / YEAR, c, ts)
    cells = (born % 1 * _STEPS).astype(int) % _STEPS + _STEPS * np.arange(len(shares))[:, None, None]
    curves = np.bincount(cells.ravel(), weights.ravel(), _STEPS * len(shares)).reshape(-1, _STEPS)
    apart = (np.subtract.outer(np.arange(_STEPS), np.arange(_STEPS)) / _STEPS + 0.5) % 1 - 0.5
    return np.asarray(curves @ np.exp(-0.5 * (apart / _SMOOTHING) ** 2))


def pulse_peaks(curves: Array) -> list[float]:
    """The fraction of the year at which each pulse peaks, the highest first; none if the pattern is flat.

    `curves` is (sample, step of the year).
    """
    pattern = curves.sum(axis=0)
    ranked = np.sort(pattern)
    if not ranked[-_STEPS // 4 :].sum() > _FLAT * ranked[: _STEPS // 4].sum():
        return []
    tops = np.flatnonzero((pattern > np.roll(pattern, 1)) & (pattern >= np.roll(pattern, -1)))
    main, *others = sorted(tops.tolist(), key=lambda at: -pattern[at])
    return [(at + 0.5) / _STEPS for at in (main, *(at for at in others if _stands_apart(curves, at)))]


def _stands_apart(curves: Array, top: int) -> bool:
    """Is this lesser peak parted from higher ground by a real dip, and does it hold a fair share of the births?"""
    turned = np.roll(curves, -top, axis=1)
    pattern = turned.sum(axis=0)
    higher = np.flatnonzero(pattern[1:] >= pattern[0]) + 1
    after, before = int(pattern[: higher[0]].argmin()), int(higher[-1] + pattern[higher[-1] :].argmin())
    saddle = after if pattern[after] > pattern[before] else before
    # Samples are the independent units, since the animals of one haul are alike.
    dips = turned[:, 0] - turned[:, saddle]
    error = np.sqrt(len(dips)) * dips.std(ddof=1) if len(dips) > 2 else 0
    share = (pattern[:after].sum() + pattern[before:].sum()) / pattern.sum()
    return bool(share >= _LEAST_SHARE and dips.sum() > max(_LEAST_DIP * pattern[0], _STANDARD_ERRORS * error))
