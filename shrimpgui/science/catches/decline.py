"""Total mortality from counts at successive ages, by Chapman and Robson (1960)."""

import numpy as np

from shrimpgui.science.numerics.arrays import Array


def chapman_robson(counts: Array) -> tuple[float, float]:
    """Z per step with Hoenig's correction for bias, and its SE, from `counts`, (age,). n = Σcount, T = Σage·count.

    Z = −ln(T/(n + T − 1)) − (n − 1)(n − 2)/(n(T + 1)(n + T − 1)).
    SE = (1 − e^(−Z))/√(n·e^(−Z)), widened by √(χ²/df) where the counts fit poorly.
    """
    ages = np.arange(len(counts))
    n, total = counts.sum(), ages @ counts
    survival = total / (n + total - 1)
    z = -np.log(survival) - (n - 1) * (n - 2) / (n * (total + 1) * (n + total - 1))
    expected = n * (1 - survival) * survival**ages
    dispersion = ((counts - expected) ** 2 / expected).sum() / (len(counts) - 1)
    return z, (1 - np.exp(-z)) / np.sqrt(n * np.exp(-z)) * np.sqrt(max(dispersion, 1))
