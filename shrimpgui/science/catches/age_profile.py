"""Fitting an `AgeModel` by weighted least squares on logs, and the profile of that fit over M."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from shrimpgui.science.catches.age_model import ESTIMATED, AgeModel
from shrimpgui.science.numerics.arrays import Array
from shrimpgui.science.numerics.marquardt import NormalEquations, Tick, minimise
from shrimpgui.science.numerics.profile import Curve, outermost_limits, through
from shrimpgui.science.numerics.regression import t95

_USUAL_SD = 0.15
"""Each estimated SD counts one misfit of this size, so that none falls to zero."""
_FIRST_SD = np.array([0.15, 0.15, 0.1, 0.1, 0.05, 1])
_LARGEST_SD = np.array([np.inf, np.inf, 0.1, np.inf, np.inf, 1])
"""A year's total catch is known to about 10%. Were it free, M = 0 would fit too, with the swings of F as its errors."""
_RIDGE = 1e-7
_FIRST_M, _FIRST_F = 0.3, 0.5
_WIDEST_REACH = np.log(10)
"""Of ln F at one M. Beyond it F is all but zero there, and the error of its log says nothing."""


@dataclass(frozen=True)
class AgeFit:
    """`x` holds the unknowns, and `sd` the SD of each kind of misfit. `squares` is Σ(misfit/SD)²."""

    x: Array
    sd: Array
    squares: float


def _curvature(slopes: list[Array], sd: Array) -> Array:
    """J'WJ, (unknown, unknown)."""
    scaled = np.vstack([each / s for each, s in zip(slopes, sd, strict=True)])
    return np.asarray(scaled.T @ scaled + _RIDGE * np.eye(scaled.shape[1]))


def _least_squares(model: AgeModel, x: Array, sd: Array, free_m: bool, tick: Tick, steps: int = 40) -> AgeFit:
    """The unknowns of least Σ(misfit/SD)². M stays at or above zero, and where it is unless `free_m`."""

    def squares(x: Array) -> float:
        return float(sum(each @ each / s**2 for each, s in zip(model.misfits(x, slopes=False)[0], sd, strict=True)))

    def normal_equations(x: Array) -> NormalEquations:
        misses, slopes = model.misfits(x)
        score = -np.sum([miss @ slope / s**2 for miss, slope, s in zip(misses, slopes, sd, strict=True)], axis=0)
        room = np.outer([-np.inf, np.inf], np.ones(len(x)))
        room[:, 0] = (-x[0], np.inf) if free_m else 0
        return NormalEquations(_curvature(slopes, sd), score, room, longest=1)

    x = minimise(squares, normal_equations, x, steps=steps, tolerance=2e-3, damping=1e-9, tick=tick)
    return AgeFit(x, sd, squares(x))


def fit(model: AgeModel, start: Array, free_m: bool, tick: Tick) -> AgeFit:
    """The unknowns and the SDs in turn: SD² = Σr²/(n − Σ leverage) for each kind, as in restricted likelihood."""
    # SDs taken from a fit that has not settled would be too large, and could hold it where it is.
    current = _least_squares(model, start, _FIRST_SD, free_m, tick)
    for _ in range(30):
        current = _least_squares(model, current.x, current.sd, free_m, tick, steps=3)
        misses, slopes = model.misfits(current.x)
        slopes = [each[:, int(not free_m) :] for each in slopes]
        inverse, sd = np.linalg.inv(_curvature(slopes, current.sd)), current.sd.copy()
        for kind in range(ESTIMATED):
            free = len(misses[kind]) - np.sum(slopes[kind] @ inverse * slopes[kind]) / sd[kind] ** 2
            sd[kind] = np.sqrt((misses[kind] @ misses[kind] + _USUAL_SD**2) / (max(free, 0) + 1))
        sd = np.minimum(sd, _LARGEST_SD)
        settled, current = np.allclose(sd, current.sd, rtol=0.02), AgeFit(current.x, sd, np.inf)
        if settled:
            break
    return _least_squares(model, current.x, current.sd, free_m, tick)


@dataclass(frozen=True)
class AgeProfile:
    """`fits` and their `excess` misfit go with the rising `m`. An excess under `allowed` is acceptable."""

    model: AgeModel
    best: AgeFit
    m: Array
    fits: list[AgeFit]
    excess: Array
    allowed: float

    @cached_property
    def _rise(self) -> Curve:
        return through(self.m, self.excess / self.allowed)

    def m_limits(self) -> Array:
        return np.array(outermost_limits(self._rise, self.m))

    def f_limits(self, weights: Array) -> Array:
        """Of Σ weights·F: the ends of F(M)·exp(±SE·√spare) over the limits of M.

        SE is that of its log when M is known, and `spare` the misfit that is still allowed at that M. Where the
        limits of M take in every death, F may be zero and has no upper limit: NaN.
        """
        logs, errors = [], []
        for each in self.fits:
            slope = self.model.f_slope(each.x, weights)[1:]
            logs.append(np.log(np.sum(weights * self.model.f(each.x))))
            errors.append(np.sqrt(slope @ np.linalg.solve(_curvature_at(self.model, each)[1:, 1:], slope)))
        low, high = self.m_limits()
        m = np.linspace(low, high, 501)
        spare = self.allowed * np.maximum(1 - self._rise(m), 0)
        centre, reach = np.interp(m, self.m, logs), np.interp(m, self.m, errors) * np.sqrt(spare)
        if not reach.max() < _WIDEST_REACH:
            return np.array([0, np.nan])
        return np.exp([(centre - reach).min(), (centre + reach).max()])


def _curvature_at(model: AgeModel, fitted: AgeFit) -> Array:
    return _curvature(model.misfits(fitted.x)[1], fitted.sd)


def _criteria(model: AgeModel, fitted: AgeFit) -> Array:
    """The sum of squares S, and S + ln|J'WJ|, which integrates the other unknowns out.

    Where the data say little, the first leans to a low M (a high F follows noise better) and the second to a high M.
    """
    return np.array([fitted.squares, fitted.squares + np.linalg.slogdet(_curvature_at(model, fitted)[1:, 1:])[1]])


def profile(model: AgeModel, tick: Tick) -> AgeProfile:
    """Refit at fixed M, outward from the best, until the fit is far worse or M is 0 or 1.2·Z.

    An M is acceptable if either criterion is within t² of its least. The errors of one year go together, so the
    degrees of freedom are the years of the index less three.
    """
    best = fit(model, model.start(_FIRST_M, _FIRST_F), True, tick)
    z = best.x[0] + model.f(best.x).mean(axis=0).max()
    allowed = t95(int((model.index > 0).any(axis=1).sum()) - 3) ** 2
    error = np.sqrt(np.linalg.inv(_curvature_at(model, best))[0, 0])
    fits, criteria = [best], [_criteria(model, best)]
    for end in (0.0, 1.2 * z):
        last, step = best, np.clip(np.nan_to_num(0.7 * error), z / 1000, z / 12)
        while not np.isclose(last.x[0], end):
            m = last.x[0] + np.clip(end - last.x[0], -step, step)
            fits.append(last := _least_squares(model, np.r_[m, last.x[1:]], best.sd, False, tick))
            criteria.append(_criteria(model, last))
            if (criteria[-1] - np.min(criteria, axis=0)).min() > 2 * allowed:
                break
            step *= 1.15
    m, excess = np.array([each.x[0] for each in fits]), (criteria - np.min(criteria, axis=0)).min(axis=1)
    order = m.argsort()
    best = min(fits, key=lambda each: each.squares)
    return AgeProfile(model, best, m[order], [fits[at] for at in order], excess[order], allowed)
