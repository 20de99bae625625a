"""Total mortality against fishing effort: a straight line, or the saturating curve of Deng et al. (1982).

`effort` (f) and `z` are (row,). Both curves are fitted by least squares on Z.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from shrimpgui.science.numerics.arrays import Array
from shrimpgui.science.numerics.profile import lowest
from shrimpgui.science.numerics.regression import interval, inverse, straight, t95

OfEffort = Callable[[Array], Array]
_B_REACH = 50 / 9
"""ln b is sought this far on either side of the log of the mean effort."""


@dataclass(frozen=True)
class EffortFit:
    """`estimates` are M and q, or M, A and b. `slopes` gives Z's derivatives by them, (effort, parameter)."""

    estimates: Array
    covariance: Array
    df: float
    aicc: float
    fishing: OfEffort
    slopes: OfEffort

    def limits(self, which: int) -> Array:
        """The 95% limits of one parameter, estimate ± t·SE: (2,)."""
        return np.array(interval(self.estimates[which], np.sqrt(self.covariance[which, which]), self.df))

    def band(self, effort: Array) -> tuple[Array, Array, Array]:
        """Z and its 95% limits, Z ± t·√(gᵀ·covariance·g) with g the slopes: each (effort,)."""
        z, slopes = self.estimates[0] + self.fishing(effort), self.slopes(effort)
        half = t95(self.df) * np.sqrt(np.abs(np.einsum("ei,ij,ej->e", slopes, self.covariance, slopes)))
        return z, z - half, z + half


def saturation(effort: Array, b: float) -> Array:
    """e^(−b/f), which is 0 at no effort."""
    return np.exp(-b / np.maximum(effort, 1e-300))


def _with_errors(
    effort: Array, z: Array, estimates: Array, fishing: OfEffort, slopes: OfEffort, smoothed: int
) -> EffortFit:
    """Covariance = SS/(n′ − p)·(JᵀJ)⁻¹ and AICc = n′·ln(SS/n) + 2k·n′/(n′ − k − 1), with k = p + 1.

    A moving average over `smoothed` rows leaves only n′ = (n + smoothed − 1)/smoothed independent points.
    """
    n, k = len(z), len(estimates) + 1
    squares = max(((z - estimates[0] - fishing(effort)) ** 2).sum(), 1e-20 * (z**2).sum())
    independent = (n + smoothed - 1) / smoothed
    df, spare = independent - len(estimates), independent - k - 1
    covariance = (squares / df if df > 0 else np.nan) * inverse(slopes(effort).T @ slopes(effort))
    aicc = independent * np.log(squares / n) + 2 * k * independent / spare if spare > 0 else np.nan
    return EffortFit(estimates, covariance, df, aicc, fishing, slopes)


def linear(effort: Array, z: Array, smoothed: int) -> EffortFit:
    """Z = M + q·f."""
    line = straight(effort, z)
    estimates = np.array([line.intercept, line.slope])
    return _with_errors(effort, z, estimates, lambda f: line.slope * f, lambda f: np.column_stack([f**0, f]), smoothed)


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
    return _with_errors(effort, z, estimates, lambda f: line.slope * saturation(f, b), slopes, smoothed)


def supported_m(effort: Array, z: Array, df: float) -> Array:
    """The least and greatest M ≥ 0 of all rising lines and saturating curves that fit: (2,), NaN if there is none.

    `effort` and `z` are (row,). Each shape is Z = M + A·x, with x = f or e^(−b/f), so its sum of squares is
    SS + (M − M̂)²/(1/n + x̄²/Sxx). It fits while that is within (1 + t²/df) times the least SS of all shapes.
    """
    constants = effort.mean() * np.geomspace(0.02, 20, 200)
    x = np.array([effort, *(saturation(effort, b) for b in constants)])
    mean = x.mean(axis=1)
    centred = x - mean[:, None]
    sxx = (centred**2).sum(axis=1)
    slope = centred @ z / sxx
    squares = ((z - z.mean() - slope[:, None] * centred) ** 2).sum(axis=1)
    room = np.nanmin(squares) * (1 + t95(df) ** 2 / df) - squares
    m, reach = z.mean() - slope * mean, np.sqrt(np.maximum(room, 0) * (1 / len(z) + mean**2 / sxx))
    fits = (room >= 0) & (slope > 0) & (m + reach >= 0)
    if not fits.any():
        return np.full(2, np.nan)
    return np.array([max((m - reach)[fits].min(), 0), (m + reach)[fits].max()])
