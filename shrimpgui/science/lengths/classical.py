"""Mortality, selection and recruitment from length frequencies (Pauly 1984; Sparre and Venema 1998).

`edges` is (class + 1,). Where counts are (class, set), each set is a bootstrap resample with its own growth. `first`
and `last` number the classes of a regression, both included.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from shrimpgui.science.lengths.elefan import birth, decimal_years
from shrimpgui.science.lengths.frequencies import Frequencies
from shrimpgui.science.life_history.growth import Growth
from shrimpgui.science.life_history.mortality import YEAR
from shrimpgui.science.numerics.arrays import Array, Values

Mask = NDArray[np.bool_]


def masked_line(x: Array, y: Array, used: Mask) -> tuple[Array, Array]:
    """Least-squares intercept and slope, each (set,), through the used (point, set); NaN with fewer than two."""
    used = used & np.isfinite(x) & np.isfinite(y)
    x, y, n = np.where(used, x, 0), np.where(used, y, 0), used.sum(axis=0)
    dx = (x - x.sum(axis=0) / n) * used
    slope = np.where(n > 1, (dx * y).sum(axis=0) / (dx**2).sum(axis=0), np.nan)
    return (y.sum(axis=0) - slope * x.sum(axis=0)) / n, slope


def converted(edges: Array, counts: Array, growth: Growth) -> tuple[Array, Array]:
    """The age at each mid-length, and ln(count/Δt): each (class, set). NaN for a class that reaches L∞.

    Δt = ln((L∞ − lower edge)/(L∞ − upper edge))/K, in years.
    """
    at_edges, age = growth.time_to(edges[:, None]), growth.time_to((edges[:-1, None] + edges[1:, None]) / 2)
    inside = np.isfinite(at_edges[1:])
    return np.where(inside, age, np.nan), np.where(inside, np.log(counts * YEAR / np.diff(at_edges, axis=0)), np.nan)


@dataclass(frozen=True)
class CatchCurve:
    """`retained` is observed over expected; `logit` holds the intercept and slope of its logit on age.

    `age`, `log_rate` and `retained` are (class, set); the others are (set,).
    """

    age: Array
    log_rate: Array
    z: Array
    retained: Array
    logit: tuple[Array, Array]
    l50: Array
    l95: Array
    lc: Array


def catch_curve(edges: Array, counts: Array, growth: Growth, first: int, last: int) -> CatchCurve:
    """ln(count/Δt) = a − Z·age, as in Li et al. (2000), on `counts` of (class, set).

    Before `first`, logit(observed/expected) is a line on age, which is 0 at L50 and ln 19 at L95.
    """
    age, log_rate = converted(edges, counts, growth)
    place = np.arange(len(counts))[:, None]
    intercept, slope = masked_line(age, log_rate, (place >= first) & (place <= last))
    retained = np.where(place < first, np.exp(log_rate - intercept - slope * age), 1.0)
    logit = masked_line(age, np.log(retained / (1 - retained)), place < first)
    l50, l95 = (
        np.where(logit[1] > 0, growth.length((level - logit[0]) / logit[1]), np.nan) for level in (0, np.log(19))
    )
    # Li et al. read Lc off the points themselves, where they last rise through a half.
    mids, sets = (edges[:-1] + edges[1:]) / 2, np.arange(counts.shape[1])
    below = np.where(retained < 0.5, place, -1).max(axis=0)
    low, high = retained[below, sets], np.minimum(retained[np.minimum(below + 1, first), sets], 1)
    lc = np.where(below < 0, edges[0], mids[below] + (0.5 - low) / (high - low) * (edges[1] - edges[0]))
    return CatchCurve(age, log_rate, -slope, retained, logit, np.where(l50 > 0, l50, np.nan), l95, lc)


def mean_above(edges: Array, counts: Array) -> Array:
    """The mean length of the animals in each class and all above it, (class, set)."""
    mids = (edges[:-1, None] + edges[1:, None]) / 2
    return np.asarray((counts * mids)[::-1].cumsum(axis=0)[::-1] / counts[::-1].cumsum(axis=0)[::-1])


def beverton_holt_z(growth: Growth, mean: Values, cut_off: float) -> Array:
    """Z = K·(L∞ − mean)/(mean − L′), where `mean` is that of the lengths above the cut-off L′."""
    return np.asarray(growth.k * (growth.linf - mean) / (mean - cut_off))


def wetherall(edges: Array, counts: Array, first: int, last: int) -> tuple[Array, Array]:
    """From the line (mean length above L′) − L′ = a + b·L′: L∞ = −a/b and Z/K = −(1 + b)/b, each (set,)."""
    place, cut_off = np.arange(len(counts))[:, None], edges[:-1, None]
    intercept, slope = masked_line(cut_off, mean_above(edges, counts) - cut_off, (place >= first) & (place <= last))
    return np.where(slope < 0, -intercept / slope, np.nan), np.where(slope < 0, -(1 + slope) / slope, np.nan)


def recruitment(samples: Frequencies, growth: Growth, c: float, ts: float) -> Array:
    """The share of animals that had length zero in each twelfth of the year, (12,).

    Each class is spread over its width, and projected back along the growth curve.
    """
    lengths = samples.edges[:-1, None] + samples.width * (np.arange(10) + 0.5) / 10
    inside = samples.edges[1:] < growth.linf
    born = birth(decimal_years(samples.days)[:, None, None], growth.time_to(lengths[inside]) / YEAR, c, ts)
    weights = np.broadcast_to(samples.counts[:, inside, None], born.shape)
    by_month = np.bincount((born % 1 * 12).astype(int).ravel() % 12, weights.ravel(), 12)
    return np.asarray(by_month / by_month.sum())


def spread_in_months(shares: Array) -> float:
    """√Σ share·(month − mean)² for `shares` of (12,), with the year cut at its emptiest month."""
    turned, months = np.roll(shares, -int(shares.argmin())), np.arange(12)
    return float(np.sqrt(turned @ (months - turned @ months) ** 2))


def half_survival(edges: Array, growth: Growth, m: float) -> Array:
    """Jones's H = ((L∞ − lower edge)/(L∞ − upper edge))^(M/2K), (class,): 1/survival from M through half a class."""
    return np.exp(m * np.diff(growth.time_to(edges)) / 2)


def jones(edges: Array, catches: Array, growth: Growth, m: float, terminal_exploitation: float) -> tuple[Array, Array]:
    """The numbers that reach each class, N_i = (N_(i+1)·H + C_i)·H, and F = M·E/(1 − E): each (class,).

    E = C_i/(N_i − N_(i+1)). The last class is a plus group, with N = C/`terminal_exploitation`.
    """
    h, numbers = half_survival(edges[:-1], growth, m), np.zeros(len(catches) + 1)
    numbers[-2] = catches[-1] / terminal_exploitation
    for at in reversed(range(len(h))):
        numbers[at] = (numbers[at + 1] * h[at] + catches[at]) * h[at]
    exploitation = catches / -np.diff(numbers)
    return numbers[:-1], m * exploitation / (1 - exploitation)
