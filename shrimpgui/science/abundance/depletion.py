"""A closed stock that a season's catches run down. Time is in days, and the stock is in the unit of the catch."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from shrimpgui.science.numerics.arrays import Array
from shrimpgui.science.numerics.marquardt import Tick
from shrimpgui.science.numerics.profile import Curve, lowest, outermost_limits
from shrimpgui.science.numerics.regression import Straight, straight, t95, widened

_LEFT = -14.0, 9.0
"""The search for ln(stock left / all catches). At its top, fishing leaves no trace."""
_AUTOCORRELATION = 0.15, 0.8
"""A short season can hide its runs of luck, so some are always allowed for."""


@dataclass(frozen=True)
class Season:
    """All are (period,). Each period begins at `start` and lasts `width`."""

    start: Array
    width: float
    catch: Array
    effort: Array

    @property
    def days(self) -> float:
        return float(self.start[-1] + self.width)

    @property
    def middle(self) -> Array:
        return self.start + self.width / 2

    @property
    def seen(self) -> NDArray[np.bool_]:
        return np.asarray(self.catch > 0)

    def carried_back(self, m: float) -> Array:
        """D = C·e^(M·t): the animals at the start that each catch stands for."""
        return np.asarray(self.catch * np.exp(m * self.middle))


@dataclass(frozen=True)
class ClosedStock:
    """NaN where the catch rate does not fall."""

    initial: float
    q: float
    m: float

    def left(self, season: Season) -> Array:
        """N = (N0 − ΣD)·e^(−M·t) at the end of each period: (period,)."""
        unfished = self.initial - season.carried_back(self.m).cumsum()
        return np.asarray(unfished * np.exp(-self.m * (season.start + season.width)))


@dataclass(frozen=True)
class DepletionLine:
    x: Array
    y: Array
    line: Straight
    stock: ClosedStock


def leslie(season: Season, m: float) -> DepletionLine:
    """D/f = q·(N0 − ΣD before). With M = 0, D is the catch."""
    removed, fished = season.carried_back(m), season.effort > 0
    x, y = (removed.cumsum() - removed)[fished], removed[fished] / season.effort[fished]
    line = straight(x, y)
    q = -line.slope if -line.slope * np.ptp(x) > 1e-9 * y.mean() else np.nan
    return DepletionLine(x, y, line, ClosedStock(line.intercept / q, q, m))


def delury(season: Season, m: float) -> DepletionLine:
    """ln(D/f) = ln(q·N0) − q·Σf before."""
    x = (season.effort.cumsum() - season.effort)[season.seen]
    y = np.log(season.carried_back(m)[season.seen] / season.effort[season.seen])
    line = straight(x, y)
    q = -line.slope if -line.slope * np.ptp(x) > 1e-9 else np.nan
    return DepletionLine(x, y, line, ClosedStock(np.exp(line.intercept) / q, q, m))


def log_q(season: Season, m: float, left: Array) -> Array:
    """ln(F/f), with Pope's F = ln(1 + D/(N0 − ΣD so far)), for each `left` of _LEFT: (left, period with a catch)."""
    removed = season.carried_back(m)
    later = np.r_[removed[:0:-1].cumsum()[::-1], 0]
    remaining = removed.sum() * np.exp(left)[:, None] + later[season.seen]
    return np.asarray(np.log(np.log1p(removed[season.seen] / remaining) / season.effort[season.seen]))


def _squares(season: Season, m: float) -> Curve:
    return lambda left: log_q(season, m, left).var(axis=1) * season.seen.sum()


def _best_left(season: Season, m: float, rounds: int = 6) -> tuple[float, float]:
    """The `left` that fits best at this M, and its sum of squares."""
    squares = _squares(season, m)
    left = lowest(squares, *_LEFT, rounds)
    return float(left), float(squares(left[None])[0])


def _supported(squares: Curve, ends: tuple[float, float], best: float, ceiling: float) -> Array:
    """An even grid over the values whose sum of squares is within `ceiling`."""
    least = squares(np.array([best]))[0]
    if not least < ceiling:
        return np.array([best])
    grid = np.union1d(np.linspace(*ends, 25), best)
    return np.linspace(*outermost_limits(lambda values: (squares(values) - least) / (ceiling - least), grid), 41)


@dataclass(frozen=True)
class DepletionFit:
    """`limits` has initial, final, q, m and z, and may be infinite. `residuals` is (period with a catch,)."""

    stock: ClosedStock
    z: float
    limits: dict[str, tuple[float, float]]
    residuals: Array


def _allowance(residuals: Array, parameters: int) -> float:
    """SS may rise by the factor 1 + k·t²/df. Runs of good or bad fishing widen it by k = (1 + ρ)/(1 − ρ).

    The residuals of a short series understate ρ by about (parameters + 4r)/n.
    """
    n = len(residuals)
    r = residuals[1:] @ residuals[:-1] / max(float(residuals @ residuals), 1e-300)
    rho = np.clip(r + (parameters + 4 * r) / n, *_AUTOCORRELATION)
    return float(1 + (1 + rho) / (1 - rho) * t95(n - parameters) ** 2 / (n - parameters))


def _extremes(season: Season, m: float, ceiling: float) -> Array:
    """Initial, final, q, M and Z at the edge of all that fits at this M: (5, point)."""
    misfit = _squares(season, m)
    left = _supported(misfit, _LEFT, _best_left(season, m)[0], ceiling)
    slack = np.sqrt(np.maximum(ceiling - misfit(left), 0) / season.seen.sum())
    q = np.exp(log_q(season, m, left).mean(axis=1) + np.array([[-1], [1]]) * slack).ravel()
    left, removed = np.tile(left, 2), season.carried_back(m).sum()
    endless = left > _LEFT[1] - 1e-6
    spare, q = np.where(endless, np.inf, removed * np.exp(left)), np.where(endless, 0, q)
    z = m + q * season.effort.sum() / season.days
    return np.array([spare + removed, spare * np.exp(-m * season.days), q, np.full_like(q, m), z])


def _at(season: Season, m: float, parameters: int) -> tuple[ClosedStock, Array, float]:
    """The best stock at this M, its residuals, and the largest sum of squares within the 95% limits."""
    left, least = _best_left(season, m)
    each = log_q(season, m, np.array([left]))[0]
    initial = season.carried_back(m).sum() * (1 + np.exp(left))
    stock = ClosedStock(initial, np.exp(each.mean()), m) if left < _LEFT[1] - 1 else ClosedStock(np.nan, np.nan, m)
    residuals = each - each.mean()
    return stock, residuals, max(least, 1e-12) * _allowance(residuals, parameters)


def _fit(season: Season, stock: ClosedStock, residuals: Array, edges: list[Array]) -> DepletionFit:
    every = np.hstack(edges)
    names = "initial", "final", "q", "m", "z"
    limits = {name: (float(row.min()), float(row.max())) for name, row in zip(names, every, strict=True)}
    # The scatter may lie in the record of the catch, and then the scale of the whole stock is in doubt too.
    removed, df = season.carried_back(stock.m), len(residuals) - 2
    factor = np.exp(t95(df) * np.sqrt(residuals @ residuals / df * (removed @ removed)) / removed.sum())
    for name, value in (("initial", stock.initial), ("final", stock.left(season)[-1])):
        if value > 0:
            limits[name] = widened(value, limits[name], [(1 / factor, factor)])
    # Yet the stock held what was taken from it.
    limits["initial"] = max(limits["initial"][0], float(season.catch.sum())), limits["initial"][1]
    return DepletionFit(stock, stock.m + np.nan_to_num(stock.q) * season.effort.sum() / season.days, limits, residuals)


def with_known_m(season: Season, m: float, m_range: tuple[float, float] | None = None) -> DepletionFit:
    """Least squares of ln(F/f) about ln q, with profile limits that take in every M of the range."""
    stock, residuals, ceiling = _at(season, m, 2)
    others = np.linspace(*m_range, 5).tolist() if m_range else []
    edges = [_extremes(season, each, _at(season, each, 2)[2]) for each in others]
    return _fit(season, stock, residuals, [_extremes(season, m, ceiling), *edges])


def with_free_m(season: Season, tick: Tick) -> DepletionFit:
    """The same, with M profiled from nothing to well past the whole fall of the catch rate."""

    def profile(rates: Array) -> Array:
        tick()
        return np.array([_best_left(season, m, rounds=5)[1] for m in rates.tolist()])

    fall = np.ptp(np.log(season.catch[season.seen] / season.effort[season.seen]))
    ends = 0.0, float(min(3 * fall + 1, 50) / season.days)
    stock, residuals, ceiling = _at(season, float(lowest(profile, *ends, rounds=4)), 3)
    rates = _supported(profile, ends, stock.m, ceiling)
    return _fit(season, stock, residuals, [_extremes(season, m, ceiling) for m in rates.tolist()])
