"""The one likelihood of the tag models: estimates, their limits, the choice of model and the test of fit.

    fit = maximum_likelihood(joined([histories, returns]))
    fit.value("m"), fit.limits("m"), fit.limits(linear(weights))

Wherever a `Quantity` is asked for, give a parameter's name or a function of the parameter vector.
"""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from shrimpgui.science.numerics.arrays import Array
from shrimpgui.science.numerics.marquardt import NormalEquations, Tick, minimise
from shrimpgui.science.numerics.profile import ProfilePoint, profile_limit
from shrimpgui.science.numerics.regression import Z95, chi_squared_p
from shrimpgui.science.tagging.multinomial import Function, Multinomials

Quantity = str | Function
_LEAST_EXPECTED = 2.0
_FLAT = 1e-10
_FIRMNESS = 1e3
"""A profile holds its quantity by a penalty this many times as steep as the likelihood."""


@dataclass(frozen=True)
class GoodnessOfFit:
    """Pearson's test of fit."""

    chi_squared: float
    df: int

    @property
    def p(self) -> float:
        return chi_squared_p(self.chi_squared, self.df)

    @property
    def dispersion(self) -> float:
        """ĉ = χ²/df, and at least 1: how much more the counts vary than the model allows."""
        return max(self.chi_squared / self.df, 1.0) if self.df > 0 else 1.0


def linear(weights: Array) -> Function:
    """The function Σ weight·parameter, such as Z or a mean F."""
    return lambda values: float(weights @ values)


def _pooled(observed: Array, expected: Array) -> Array:
    """One row's cells, merged with their neighbours until each expects enough: (pool, observed and expected)."""
    pools, rest = [], np.zeros(2)
    for cell in np.column_stack([observed, expected])[(observed > 0) | (expected > 0)]:
        rest = rest + cell
        if rest[1] >= _LEAST_EXPECTED:
            pools.append(rest)
            rest = np.zeros(2)
    return np.array([*pools[:-1], pools[-1] + rest] if pools else [rest])


def goodness(observed: Array, expected: Array, estimated: int) -> GoodnessOfFit:
    """χ² = Σ (n − E)²/E over the pooled cells of (row, cell), with df = pools − rows − parameters estimated."""
    rows = [_pooled(*row) for row in zip(observed, expected, strict=True) if row[0].any()]
    seen, due = np.concatenate(rows).T
    return GoodnessOfFit(float(((seen - due) ** 2 / due).sum()), max(len(seen) - len(rows) - estimated, 0))


@dataclass(frozen=True)
class MultinomialFit:
    """A model at its greatest likelihood, `mle`, (parameter,). Errors and limits are widened by √`dispersion`."""

    model: Multinomials
    mle: Array
    tick: Tick = field(default=lambda: None, repr=False)

    def function(self, quantity: Quantity) -> Function:
        if isinstance(quantity, str):
            at = self.model.names.index(quantity)
            return lambda values: float(values[at])
        return quantity

    def value(self, quantity: Quantity) -> float:
        """At the maximum. It is arbitrary unless the quantity is `estimable`."""
        return float(self.function(quantity)(self.mle))

    @cached_property
    def misfit(self) -> float:
        return self.model.misfit(self.mle)

    @cached_property
    def expected(self) -> Array:
        """E = N·P: (row, cell)."""
        return self.model.totals * self.model.chances(self.mle)

    @cached_property
    def _axes(self) -> tuple[Array, Array, Array]:
        """The information's scale, (parameter,), and the eigenvalues and eigenvectors of what is left."""
        information = self.model.scoring(self.mle)[1]
        scale = np.sqrt(np.maximum(np.diag(information), 1e-2))
        sizes, directions = np.linalg.eigh(information / np.outer(scale, scale))
        return scale, sizes, directions

    @property
    def rank(self) -> int:
        """How many parameters, or combinations of them, the data determine."""
        return int((self._axes[1] > _FLAT).sum())

    def _variance(self, slope: Array) -> float:
        """slopeᵀ·I⁻¹·slope; NaN if the quantity changes along a direction in which the likelihood is flat."""
        scale, sizes, directions = self._axes
        along, firm = (slope / scale) @ directions, sizes > _FLAT
        if np.linalg.norm(along[~firm]) > 1e-4 * np.linalg.norm(along):
            return np.nan
        return float((along[firm] ** 2 / sizes[firm]).sum())

    def se(self, quantity: Quantity) -> float:
        """By the delta method; NaN unless the quantity is `estimable`."""
        return self.linear_se(self.model.slopes(self.function(quantity), self.mle)[:, 0])

    def linear_se(self, weights: Array) -> float:
        """Of Σ weight·parameter, for `weights` (parameter,)."""
        return float(np.sqrt(self.dispersion * self._variance(weights)))

    def estimable(self, quantity: Quantity) -> bool:
        return bool(np.isfinite(self.se(quantity)))

    @cached_property
    def goodness(self) -> GoodnessOfFit:
        return goodness(self.model.observed, self.expected, self.rank)

    @property
    def dispersion(self) -> float:
        return self.goodness.dispersion

    def aicc(self, dispersion: float = 1.0) -> float:
        """2·misfit/ĉ + 2K + 2K(K + 1)/(n − K − 1), with K the rank and n the animals released."""
        k, spare = self.rank, float(self.model.totals.sum()) - self.rank - 1
        return 2 * self.misfit / dispersion + 2 * k + (2 * k * (k + 1) / spare if spare > 0 else np.inf)

    def limits(self, quantity: Quantity) -> tuple[float, float]:
        """The 95% profile limits: where 2·(least misfit with the quantity held − least misfit)/ĉ reaches 3.84.

        Where the profile never rises so far, the limit is the farthest value that the parameters' bounds allow.
        """
        function, se = self.function(quantity), self.se(quantity)
        size = max(abs(self.value(quantity)), 0.01)
        scale = float(np.clip(se, 1e-5 * size, 2 * size)) if np.isfinite(se) else size / 4
        return self._limit(function, -scale), self._limit(function, scale)

    def _limit(self, function: Function, se: float) -> float:
        """On the side that the sign of `se` gives. Each refit starts from the last one that was within the limits."""
        start = self.mle

        def refit(value: float) -> ProfilePoint:
            nonlocal start
            # The penalty gives way by about this much.
            hold = _Hold(function, value + se * Z95 / _FIRMNESS, _FIRMNESS * self.dispersion / se**2)
            held = _maximised(self.model, start, self.tick, hold)
            rise = 2 * (self.model.misfit(held) - self.misfit) / self.dispersion / Z95**2
            start = held if rise < 1 else start
            return ProfilePoint(function(held), rise)

        estimate = function(self.mle)
        return profile_limit(refit, ProfilePoint(estimate, 0), estimate + Z95 * se, 0.005)


@dataclass(frozen=True)
class _Hold:
    """Holds a function g of the parameters near a target, by adding weight·(g − target)² to the deviance."""

    function: Function
    target: float
    weight: float

    def miss(self, values: Array) -> float:
        return self.function(values) - self.target


def _maximised(model: Multinomials, start: Array, tick: Tick, hold: _Hold | None = None) -> Array:
    """The parameters of greatest likelihood within their bounds, by Fisher's scoring."""

    def deviance(values: Array) -> float:
        return 2 * model.misfit(values) + (hold.weight * hold.miss(values) ** 2 if hold else 0)

    def normal_equations(values: Array) -> NormalEquations:
        score, information = model.scoring(values)
        if hold:
            slope = model.slopes(hold.function, values)[:, 0]
            score = score - hold.weight * hold.miss(values) * slope
            information = information + hold.weight * np.outer(slope, slope)
        return NormalEquations(information, score, model.bounds - values)

    start, tolerance = np.clip(start, *model.bounds), 2e-3 if hold else 2e-7
    return minimise(deviance, normal_equations, start, steps=400, tolerance=tolerance, damping=1e-9, tick=tick)


def maximum_likelihood(model: Multinomials, progress: Callable[[float], None] = lambda _: None) -> MultinomialFit:
    """Fits from the parameters' starts, and from a third of them, and keeps the better. `progress` may cancel."""

    def tick() -> None:
        progress(0.5)

    start = np.array([each.start for each in model.parameters], float)
    fits = [_maximised(model, each, tick) for each in (start, start / 3)]
    return MultinomialFit(model, min(fits, key=model.misfit), tick)
