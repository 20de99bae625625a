"""Beverton–Holt yield and value per recruit, with any weight exponent and prices that step with length.

The model is that used by Li et al. (2000). Time is days since length zero. Results are (set,).
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from shrimpgui.science.life_history.growth import Growth
from shrimpgui.science.life_history.mortality import YEAR
from shrimpgui.science.numerics.arrays import Array, Values
from shrimpgui.science.numerics.quadrature import edges_between
from shrimpgui.science.numerics.roots import root
from shrimpgui.science.yields.prices import Prices
from shrimpgui.science.yields.projection import CohortRates, Fleet, Projection
from shrimpgui.science.yields.reference_points import CohortYield, opening_cuts

_VALUE_STEPS = 200


@dataclass(frozen=True)
class Closure:
    """No fishing for `days` each year, first when the cohort is `starts` days from length zero."""

    starts: Values
    days: float

    def effort(self, t: Array) -> Array:
        return np.where((t - self.starts) % YEAR < self.days, 0.0, 1.0)

    def turns(self, end: float) -> list[Values]:
        """Every closing and reopening up to `end`."""
        return [self.starts + year * YEAR + days for year in range(-1, int(end / YEAR) + 1) for days in (0, self.days)]


@dataclass(frozen=True)
class PerRecruitModel:
    growth: Growth
    m: Values
    recruit_length: float
    end: Values
    prices: Prices
    maturity_length: float | None = None

    @cached_property
    def start(self) -> Array:
        return self.growth.time_to(self.recruit_length)

    @cached_property
    def _size_steps(self) -> list[Array]:
        """The ages at which animals mature, and grow into each price."""
        return [self.growth.time_to(length) for length in (*self.prices.starts, self.maturity_length or 0)]

    def capture(self, lc: Values) -> Array:
        """t_c, the age at length `lc`, kept between recruitment and the end."""
        return np.asarray(np.clip(self.growth.time_to(lc), self.start, self.end))

    def unfished(self, t: Array) -> Array:
        """Biomass per recruit, B₀(t) = e^(−M·(t − t_r))·a·L(t)^b, with t_r the age at recruitment."""
        return np.asarray(np.exp(-self.m * (t - self.start)) * self.growth.weight(self.growth.length(t)))

    def rates(self, f: Values, lc: Values, closure: Closure | None = None) -> CohortRates:
        """Every animal is exposed to F from t_c on, except while the fishery is closed."""
        capture = self.capture(lc)

        def effort(t: Array) -> Array:
            return np.where(t > capture, closure.effort(t) if closure else 1.0, 0.0)

        breaks = [capture, *(closure.turns(float(np.max(self.end))) if closure else ())]
        return CohortRates(1.0, self.growth.length, self.growth.weight, lambda *_: self.m, [Fleet(f, effort)], breaks)

    def fished(self, f: Values, lc: Values, closure: Closure | None = None) -> dict[str, Array]:
        """Yield ∫F·B dt and value ∫F·B·price dt; biomass and spawners ∫B dt over life and when mature."""
        cohort = Projection(self.rates(f, lc, closure), self.start, self.end, self._size_steps)
        # F, price and maturity are level within each panel. These arrays are (panel, set).
        (biomass,) = cohort.panels.each(cohort.alive * cohort.weights)
        yields, lengths = cohort.fishing[0][0, :, 0] * biomass, self.growth.length(cohort.panels.middle[:, 0])
        return {
            "ypr": yields.sum(axis=0),
            "value": (yields * self.prices(lengths)).sum(axis=0),
            "biomass": biomass.sum(axis=0),
            "spawners": (biomass * (lengths >= (self.maturity_length or np.inf))).sum(axis=0),
        }

    def curve(self, lc: Values) -> CohortYield:
        """Yield against F."""
        cuts = opening_cuts(self.capture(lc), self.end)
        return Projection(self.rates(0.0, lc), self.start, self.end, cuts).yield_curve()

    def best_lc(self, f: Values) -> Array:
        """Solves Y/R = B₀(t_c): yield is greatest where it equals the biomass of the cohort as fishing begins."""

        def surplus(t: Array) -> Array:
            lc = self.growth.length(t)
            cohort = Projection(self.rates(f, lc), t, self.end)
            return np.asarray(cohort.panels.total(cohort.landings[0] * cohort.weights)[0] / self.growth.weight(lc) - 1)

        # Beyond the peak of unfished biomass, waiting only loses.
        growth = self.growth
        peak = np.log1p(growth.b * growth.k / np.maximum(self.m, 1e-12)) / growth.k
        start = np.maximum(self.start, 1e-9) + 0 * np.atleast_1d(f)
        best = root(surplus, start, np.clip(peak, start, self.end) + 0 * start, 1e-6)
        return np.where(f > 0, growth.length(np.where(np.isnan(best), start, best)), np.nan)

    def best_lc_for_value(self, f: Array) -> Array:
        """On a grid of ages that holds every step of the price, where the peak often lies.

        Back from the end, V(tᵢ) = V(tᵢ₊₁)·e^(−F·Δt) + B₀·price·(1 − e^(−F·Δt)), with B₀·price at the step's middle.
        This one sweep stays because it is many times quicker than projecting each age (tests/benchmarks/projection.py).
        """
        even = [self.start + (self.end - self.start) * share**2 for share in np.linspace(0, 1, _VALUE_STEPS)]
        ages = edges_between(self.start + 0 * f, self.end, [*even, *map(self.growth.time_to, self.prices.starts)])
        middle, spared = (ages[:-1] + ages[1:]) / 2, np.exp(-f * np.diff(ages, axis=0))
        landed = self.unfished(middle) * self.prices(self.growth.length(middle)) * (1 - spared)
        values = np.zeros_like(ages)
        for at in reversed(range(len(middle))):
            values[at] = values[at + 1] * spared[at] + landed[at]
        best = self.growth.length(ages[values.argmax(axis=0), np.arange(len(f))])
        return np.where(values.max(axis=0) > 0, best, np.nan)
