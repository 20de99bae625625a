"""Natural mortality from life history. Arguments and results are in mm and days, whatever units the authors used."""

import numpy as np

from shrimpgui.science.arrays import Array, Values

YEAR = 365.25


def gislason_2008(linf: Values, k: Values, length: Values) -> Array:
    """Gislason et al. (2008), as quoted by Xu et al. (2016)."""
    log_m = 0.659044546 + 1.444042278 * np.log(linf / 10) - 1.691163861 * np.log(length / 10)
    return np.asarray(np.exp(log_m + 0.897624850 * np.log(k * YEAR)) / YEAR)


def chen_watanabe(linf: Values, k: Values, length: Values) -> Array:
    """Chen and Watanabe (1989), before senescence."""
    return np.asarray(k * linf / length)


def chen_watanabe_senescent(k: Values, to_grow: Values, since: Values) -> Array:
    """Chen and Watanabe (1989), `since` days after senescence began with `to_grow` = 1 − L/L∞."""
    return np.asarray(k / (1 - to_grow + k * to_grow * since - k**2 * to_grow * since**2 / 2))


def chen_watanabe_pole(k: Values, to_grow: Values) -> Array:
    """The days after senescence at which the formula's denominator reaches zero."""
    with np.errstate(divide="ignore"):
        return np.asarray((1 + np.sqrt(np.divide(2.0, to_grow) - 1)) / k)


def length_inverse(rate: Values, reference_length: Values, length: Values) -> Array:
    """Lorenzen (2000)."""
    return np.asarray(rate * reference_length / length)
