"""The size of a closed stock from the share of marked animals in its samples."""

from dataclasses import dataclass

import numpy as np

from shrimpgui.science.numerics.arrays import Array
from shrimpgui.science.numerics.regression import chi_squared_p, t95, t_test


@dataclass(frozen=True)
class SchnabelEstimate:
    """`expected` recaptures are (sample,). `trend_p` tests for a drift in recaptures over expected."""

    schnabel: float
    chapman: float
    schumacher: float
    limits: tuple[float, float]
    expected: Array
    dispersion: float
    scatter_p: float
    trend_p: float


def marks_at_large(marked: Array, days: Array, m: float) -> Array:
    """K = Σ marked·e^(M·t) over earlier samples, so that the share marked is K/N0 though all die at M: (sample,)."""
    weighed = marked * np.exp(m * days)
    return np.asarray(np.r_[0, weighed.cumsum()[:-1]])


def schnabel(caught: Array, recaptured: Array, at_large: Array) -> SchnabelEstimate:
    """N = ΣC·K/ΣR; Chapman's divides by ΣR + 1; Schumacher and Eschmeyer's is ΣC·K²/ΣR·K.

    All are (sample,), with C·K above zero. The limits are the wider of Poisson's exact ones for ΣR and
    N·exp(± t·√(φ/ΣR)), where φ is Pearson's χ² over its degrees of freedom.
    """
    from scipy.special import gammaincinv

    exposure, recaptures, df = caught * at_large, recaptured.sum(), len(caught) - 1
    total, expected = exposure.sum(), exposure * recaptures / exposure.sum()
    low = total / gammaincinv(recaptures + 1, 0.975)
    if not recaptures:
        return SchnabelEstimate(np.nan, np.nan, np.nan, (low, np.inf), expected, np.nan, np.nan, np.nan)
    pearson = ((recaptured - expected) ** 2 / expected).sum()
    dispersion = pearson / df if df else np.nan
    # Two or three samples say too little of their scatter to widen the limits, unless it is plainly too large.
    scatter_p = chi_squared_p(pearson, df)
    factor = np.exp(t95(df) * np.sqrt(dispersion / recaptures)) if df > 2 or scatter_p < 0.2 else 1
    limits = (
        min(low, total / recaptures / factor),
        max(total / gammaincinv(recaptures, 0.025), total / recaptures * factor),
    )
    schumacher = (exposure * at_large).sum() / (recaptured * at_large).sum()
    trend_p = _trend(recaptured, expected)
    return SchnabelEstimate(
        total / recaptures, total / (recaptures + 1), schumacher, limits, expected, dispersion, scatter_p, trend_p
    )


def _trend(recaptured: Array, expected: Array) -> float:
    """The score U = Σ(t − mean t)·(R − E) has variance Σ(t − mean t)²·E, times the scatter left about the trend."""
    if len(expected) < 2:
        return np.nan
    order = np.arange(len(expected)) - np.average(np.arange(len(expected)), weights=expected)
    score = float((order @ (recaptured - expected)) ** 2 / (order**2 @ expected))
    rest, df = ((recaptured - expected) ** 2 / expected).sum() - score, len(expected) - 2
    clumped = chi_squared_p(rest, df) < 0.2
    return t_test(np.sqrt(score), np.sqrt(rest / df), df) if clumped else chi_squared_p(score, 1)
