"""Telling a rise before the peak of a series from the scatter about its decline."""

import numpy as np
from numpy.typing import NDArray

from shrimpgui.results.figure import Array
from shrimpgui.science.numerics.regression import straight

_LEAST_RISE = 1.25
LEAST_BIAS = 0.05
_SCATTERS = 2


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
    misses = logs - (after.intercept + after.slope * t)
    scatter = np.sqrt(np.sum(misses[peak:] ** 2) / max(after.df, 1))
    bias = straight(t, logs).slope - after.slope
    return float(bias) if bias > -LEAST_BIAS * after.slope and -misses[:peak].min() > _SCATTERS * scatter else 0
