"""The total of a stock from the densities that survey hauls found."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from shrimpgui.science.numerics.arrays import Array
from shrimpgui.science.numerics.regression import t95


@dataclass(frozen=True)
class SurveyTotal:
    """`largest_share` is the part of the estimate that comes from a single haul."""

    estimate: float
    se: float
    limits: tuple[float, float]
    largest_share: float


def total(densities: Sequence[Array], areas: Array) -> SurveyTotal:
    """B = ΣA·mean(d), with variance ΣA²·s²/n. Each stratum has a (haul,) array, and `areas` is (stratum,).

    The limits are B·exp(−t·CV) and B·exp(t·CV·√(1 + 2·ln(1 + c²))), where c is the CV among the hauls of a stratum.
    A survey that misses the dense patches has both a low mean and a low variance, so the upper limit reaches
    further. The 2 is set by simulation, to hold for lognormal catches with σ up to 2.
    """
    counts = np.array([len(each) for each in densities])
    parts = areas * np.array([each.mean() for each in densities])
    estimate = float(parts.sum())
    if not estimate:
        return SurveyTotal(0.0, np.nan, (np.nan, np.nan), np.nan)
    largest = float((areas * np.array([each.max() for each in densities]) / counts).max() / estimate)
    # A stratum with one haul shows no scatter of its own, and is given a CV of 100%.
    variances = np.array([each.var(ddof=1) if len(each) > 1 else each[0] ** 2 for each in densities])
    shares = areas**2 * variances / counts
    se, filled = float(np.sqrt(shares.sum())), parts > 0
    if not se:
        return SurveyTotal(estimate, 0.0, (np.nan, np.nan), largest)
    patchiness = np.average((areas**2 * variances)[filled] / parts[filled] ** 2, weights=shares[filled])
    reach = t95(_freedom(shares, counts)) * se / estimate
    limits = estimate * np.exp(-reach), estimate * np.exp(reach * np.sqrt(1 + 2 * np.log1p(patchiness)))
    return SurveyTotal(estimate, se, limits, largest)


def _freedom(variances: Array, counts: Array) -> float:
    """Satterthwaite's (Σv)²/Σ(v²/(n − 1)). It is erratic in tiny strata, so it is kept from falling under 4."""
    effective = variances.sum() ** 2 / (variances**2 / np.maximum(counts - 1, 1)).sum()
    return float(min(max(effective, 4), (counts - 1).sum()))
