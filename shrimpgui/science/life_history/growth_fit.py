"""Von Bertalanffy growth fitted to lengths at known dates, by least squares on log length."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from shrimpgui.science.life_history.growth import Growth
from shrimpgui.science.numerics.arrays import Array
from shrimpgui.science.numerics.marquardt import NormalEquations, minimise
from shrimpgui.science.numerics.regression import inverse, jacobian, t95

_FARTHEST = 7
"""From the first guess, in logs. Lengths that do not level off would take L∞ on for ever."""


@dataclass(frozen=True)
class GrowthFit:
    """`logs` holds the logs of L∞, K and the length at t = 0. `t`, `means` and `counts` describe each sample."""

    logs: Array
    covariance: Array
    df: float
    t: Array
    means: Array
    counts: Array

    def estimate(self, which: int) -> tuple[float, float, float]:
        """The value and its 95% interval, e^(log ± t·SE)."""
        half = t95(self.df) * np.sqrt(self.covariance[which, which])
        value, low, high = np.exp(self.logs[which] + np.array([0, -half, half]))
        return value, low, high

    def curve(self, t: Array) -> tuple[Array, Array, Array]:
        """Length and its 95% limits, e^(ln L ± t·√(gᵀ·covariance·g)) with g the slopes of ln L: each (time,)."""
        slopes = jacobian(lambda logs: _log_length(logs, t), self.logs)
        half = t95(self.df) * np.sqrt(np.einsum("ti,ij,tj->t", slopes, self.covariance, slopes))
        centre = _log_length(self.logs, t)
        return np.exp(centre), np.exp(centre - half), np.exp(centre + half)


def _log_length(logs: Array, t: Array) -> Array:
    return np.log(Growth(*np.exp(logs[:2])).length(t, np.exp(logs[2])))


def _least_squares(misses: Callable[[Array], Array], guess: Array) -> Array:
    """The better of two fits, which start from a K below the guess and from one above it."""
    bounds = np.array([guess - _FARTHEST, guess + _FARTHEST])

    def squares(logs: Array) -> float:
        return float(np.sum(misses(logs) ** 2))

    def normal_equations(logs: Array) -> NormalEquations:
        slopes = jacobian(misses, logs)
        return NormalEquations(slopes.T @ slopes, -slopes.T @ misses(logs), bounds - logs, longest=1)

    starts = (guess + shift * np.eye(len(guess))[1] for shift in (-1, 1))
    fits: list[Array] = [
        minimise(squares, normal_equations, start, steps=400, tolerance=1e-12, damping=1e-3, tick=lambda: None)
        for start in starts
    ]
    return min(fits, key=squares)


def fit_growth(days: Array, lengths: Array, counts: Array, start: float | None) -> GrowthFit:
    """Minimises Σ n·(ln L(t) − mean ln length)² over the samples; covariance = s²·(JᵀJ)⁻¹. Arrays are (row,).

    With `start`, the curve is held to that length at day 0.
    """
    t, sample = np.unique(days, return_inverse=True)
    n = np.bincount(sample, counts).astype(float)
    means = np.bincount(sample, counts * np.log(lengths)) / n
    within = (counts * (np.log(lengths) - means[sample]) ** 2).sum()
    free = 2 if start else 3
    guess = np.array([means.max() + 0.1, -np.log(t.max()), np.log(start) if start else means[0]])

    def misses(some: Array) -> Array:
        return np.asarray(np.sqrt(n) * (_log_length(np.r_[some, guess[free:]], t) - means))

    best = _least_squares(misses, guess[:free])
    # Animals in one haul are alike, so the scatter of the samples about the curve sets the error where it can.
    between_df, within_df = len(t) - free, n.sum() - len(t)
    within_variance = within / within_df if within_df > 0 else 0.0
    variance = max(np.sum(misses(best) ** 2) / between_df, within_variance) if between_df else within_variance
    covariance = np.zeros((3, 3))
    slopes = jacobian(misses, best)
    covariance[:free, :free] = variance * inverse(slopes.T @ slopes)
    return GrowthFit(np.r_[best, guess[free:]], covariance, between_df or within_df, t, np.exp(means), n)
