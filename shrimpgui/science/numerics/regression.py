"""Least squares, with the standard errors and intervals that the analyses report."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from statistics import NormalDist

import numpy as np

from shrimpgui.science.numerics.arrays import Array, Values

Z95 = NormalDist().inv_cdf(0.975)


def t95(df: float) -> float:
    """The 97.5% point of Student's t; NaN without degrees of freedom."""
    from scipy.special import stdtrit

    return float(stdtrit(df, 0.975)) if df > 0 else np.nan


def t_test(estimate: float, se: float, df: float) -> float:
    """The two-sided p value of the estimate being zero."""
    from scipy.special import stdtr

    with np.errstate(all="ignore"):
        return float(2 * stdtr(df, -np.abs(np.divide(estimate, se)))) if df > 0 else np.nan


def chi_squared_p(statistic: float, df: float) -> float:
    """The upper tail of χ²."""
    from scipy.special import chdtrc

    return float(chdtrc(df, statistic)) if df > 0 else np.nan


def interval(estimate: float, se: float, df: float) -> tuple[float, float]:
    """The 95% limits, estimate ± t·SE."""
    return estimate - t95(df) * se, estimate + t95(df) * se


def wilson(successes: Array, trials: Array) -> tuple[Array, Array]:
    """Wilson's 95% interval of x in n, elementwise: (x + z²/2 ± z·√(x(n − x)/n + z²/4))/(n + z²)."""
    centre = (successes + Z95**2 / 2) / (trials + Z95**2)
    half = Z95 * np.sqrt(successes * (trials - successes) / trials + Z95**2 / 4) / (trials + Z95**2)
    return centre - half, centre + half


@dataclass(frozen=True)
class Straight:
    """y = intercept + slope·x. With two points the errors are NaN."""

    intercept: float
    slope: float
    intercept_se: float
    slope_se: float
    r: float
    df: float
    mean_x: float
    mean_se: float
    residual: float

    def __call__(self, x: Values) -> Array:
        return np.asarray(self.intercept + self.slope * x)

    @property
    def covariance(self) -> Array:
        """Of the intercept and the slope."""
        shared = -self.mean_x * self.slope_se**2
        return np.array([[self.intercept_se**2, shared], [shared, self.slope_se**2]])

    def band(self, x: Array) -> tuple[Array, Array]:
        """The 95% limits of the line, y ± t·√(s²/n + SE_slope²·(x − mean x)²): each shaped like `x`."""
        half = t95(self.df) * np.hypot(self.mean_se, self.slope_se * (x - self.mean_x))
        return self(x) - half, self(x) + half


def straight(x: Array, y: Array) -> Straight:
    """Slope = Sxy/Sxx, with SE √(s²/Sxx) and s² = SS/(n − 2); r = Sxy/√(Sxx·Syy). `x` and `y` are (point,)."""
    dx, dy, df = x - x.mean(), y - y.mean(), len(x) - 2
    with np.errstate(all="ignore"):
        slope = (dx * dy).sum() / (dx**2).sum()
        residual = ((dy - slope * dx) ** 2).sum()
        variance = residual / df if df > 0 else np.nan
        slope_se, mean_se = np.sqrt(variance / (dx**2).sum()), np.sqrt(variance / len(x))
        r = (dx * dy).sum() / np.sqrt((dx**2).sum() * (dy**2).sum())
    intercept_se = np.hypot(mean_se, slope_se * x.mean())
    return Straight(y.mean() - slope * x.mean(), slope, intercept_se, slope_se, r, df, x.mean(), mean_se, residual)


def jacobian(function: Callable[[Array], Array], at: Array, step: float = 1e-5) -> Array:
    """By central differences: (output, parameter)."""
    return np.column_stack(
        [(function(at + move) - function(at - move)) / (2 * step) for move in step * np.eye(len(at))]
    )


def inverse(information: Array) -> Array:
    """The covariance, (parameter, parameter); NaN where the data cannot tell the parameters apart."""
    scale = np.sqrt(np.abs(np.diag(information)))
    if (
        not (np.all(np.isfinite(information)) and scale.all())
        or np.linalg.cond(information / np.outer(scale, scale)) > 1e10
    ):
        return np.full_like(information, np.nan)
    return np.asarray(np.linalg.inv(information), float)


def widened(value: float, limits: tuple[float, float], factors: Sequence[tuple[float, float]]) -> tuple[float, float]:
    """The limits of a product, whose other terms may be off by these (low, high) factors: logs add in quadrature."""
    down, up = np.sqrt((np.log(np.array([np.divide(limits, value), *factors])) ** 2).sum(axis=0))
    return float(value * np.exp(-down)), float(value * np.exp(up))
