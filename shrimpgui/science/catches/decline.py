"""Total mortality from a declining series, and telling a rise before its peak from the scatter about the decline."""

import numpy as np
from numpy.typing import NDArray

from shrimpgui.science.numerics.arrays import Array
from shrimpgui.science.numerics.regression import straight

_LEAST_RISE = 1.25
LEAST_BIAS = 0.05
_SCATTERS = 2


def chapman_robson(counts: Array) -> tuple[float, float]:
    """Z per step by Chapman and Robson (1960), with Hoenig's correction for bias, and its SE, from `counts`, (age,).

    With n = Σcount and T = Σage·count, Z = −ln(T/(n + T − 1)) − (n − 1)(n − 2)/(n(T + 1)(n + T − 1)).
    SE = (1 − e^(−Z))/√(n·e^(−Z)), widened by √(χ²/df) where the counts fit poorly.
    """
    ages = np.arange(len(counts))
    n, total = counts.sum(), ages @ counts
    survival = total / (n + total - 1)
    z = -np.log(survival) - (n - 1) * (n - 2) / (n * (total + 1) * (n + total - 1))
    expected = n * (1 - survival) * survival**ages
    dispersion = ((counts - expected) ** 2 / expected).sum() / (len(counts) - 1)
    return z, (1 - np.exp(-z)) / np.sqrt(n * np.exp(-z)) * np.sqrt(max(dispersion, 1))


def before_peak(values: Array) -> NDArray[np.bool_]:
    """True before the highest value of each series, which are as (series, period)."""
    peaks = np.nan_to_num(values, nan=-1).argmax(axis=1)
    return np.asarray(np.arange(values.shape[1]) < peaks[:, None])


def limb_bias(t: Array, values: Array) -> float:
    """By how much Z is too low for the points before the peak; 0 unless they lie well below the line of the rest."""
    t, logs = t[values > 0], np.log(values[values > 0])
    peak = int(logs.argmax()) if len(logs) else 0
    if not peak or len(logs) - peak < 2 or logs[peak] - logs[:peak].min() < np.log(_LEAST_RISE):
        return 0
    after = straight(t[peak:], logs[peak:])
    misses = logs - after(t)
    scatter = np.sqrt(np.sum(misses[peak:] ** 2) / max(after.df, 1))
    bias = straight(t, logs).slope - after.slope
    return float(bias) if bias > -LEAST_BIAS * after.slope and -misses[:peak].min() > _SCATTERS * scatter else 0
