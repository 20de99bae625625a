"""Total mortality against fishing effort: a straight line, or the saturating curve of Deng et al. (1982).

`effort` (f) and `z` are (row,). Both curves are fitted by least squares on Z.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from shrimpgui.science.numerics.arrays import Array
from shrimpgui.science.numerics.profile import lowest
from shrimpgui.science.numerics.regression import inverse, straight, t95

_B_REACH = 50 / 9
"""ln b is sought this far on either side of the log of the mean effort."""


@dataclass(frozen=True)
class EffortFit:
    """`estimates` are M and q, or M, A and b. `slopes` gives Z's derivatives by them, (effort, parameter)."""

    estimates: Array
    covariance: Array
    df: float
    aicc: float
    fishing: Callable[[Array], Array]
    slopes: Callable[[Array], Array]

    def limits(self, which: int) -> Array:
        """The 95% limits of one parameter, estimate ± t·SE: (2,)."""
        return np.asarray(
            self.estimates[which] + t95(self.df) * np.sqrt(self.covariance[which, which]) * np.array([-1, 1])
        )

    def band(self, effort: Array) -> tuple[Array, Array, Array]:
        """Z and its 95% limits, Z ± t·√(gᵀ·covariance·g) with g the slopes: each (effort,)."""
        z, slopes = self.estimates[0] + self.fishing(effort), self.slopes(effort)
        half = t95(self.df) * np.sqrt(np.abs(np.einsum("ei,ij,ej->e", slopes, self.covariance, slopes)))
        return z, z - half, z + half


def saturation(effort: Array, b: float) -> Array:
    """e^(−b/f), which is 0 at no effort."""
    return np.exp(-b / np.maximum(effort, 1e-300))


def _finished(
    effort: Array,
    z: Array,
    estimates: Array,
    fishing: Callable[[Array], Array],
    slopes: Callable[[Array], Array],
    smoothed: int,
) -> EffortFit:
    """Covariance = SS/(n′ − p)·(JᵀJ)⁻¹ and AICc = n′·ln(SS/n) + 2k·n′/(n′ − k − 1), with k = p + 1.

    A moving average over `smoothed` rows leaves only n′ = (n + smoothed − 1)/smoothed independent points.
    """
    n, k = len(z), len(estimates) + 1
    squares = max(((z - estimates[0] - fishing(effort)) ** 2).sum(), 1e-20 * (z**2).sum())
    independent = (n + smoothed - 1) / smoothed
    df = independent - len(estimates)
    covariance = (squares / df if df > 0 else np.nan) * inverse(slopes(effort).T @ slopes(effort))
    aicc = (
        independent * np.log(squares / n) + 2 * k * independent / (independent - k - 1)
        if independent > k + 1
        else np.nan
    )
    return EffortFit(estimates, covariance, df, aicc, fishing, slopes)


def linear(effort: Array, z: Array, smoothed: int) -> EffortFit:
    """Z = M + q·f."""
    line = straight(effort, z)
    estimates = np.array([line.intercept, line.slope])
    return _finished(effort, z, estimates, lambda f: line.slope * f, lambda f: np.column_stack([f**0, f]), smoothed)


def saturating(effort: Array, z: Array, smoothed: int) -> EffortFit:
    """Z = M + A·e^(−b/f). For a given b the fit is linear, so only b is searched."""

    def squares(log_b: Array) -> Array:
        return np.array([straight(saturation(effort, b), z).residual for b in np.exp(log_b)])

    usual = np.log(effort[effort > 0].mean())
    b = float(np.exp(lowest(squares, usual - _B_REACH, usual + _B_REACH, rounds=8)))
    line = straight(saturation(effort, b), z)

    def slopes(f: Array) -> Array:
        return np.column_stack([f**0, saturation(f, b), -line.slope * saturation(f, b) / np.maximum(f, 1e-300)])

    estimates = np.array([line.intercept, line.slope, b])
    return _finished(effort, z, estimates, lambda f: line.slope * saturation(f, b), slopes, smoothed)
