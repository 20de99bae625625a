"""Beverton–Holt yield and value per recruit, with any weight exponent and prices that step with length.

The model is that used by Li et al. (2000). Time is days since length zero. Results are (set,).
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from shrimpgui.science.life_history.growth import Growth
from shrimpgui.science.life_history.mortality import YEAR
from shrimpgui.science.numerics.arrays import Array, Values
from shrimpgui.science.numerics.quadrature import Panels, edges_between
from shrimpgui.science.numerics.roots import root
from shrimpgui.science.yields.reference_points import CohortYield, graded

_VALUE_STEPS = 200


@dataclass(frozen=True)
class Prices:
    """Each price, per gram, holds from its length up to the next. Below the first there is none."""

    starts: Array
    per_gram: Array

    def __call__(self, lengths: Array) -> Array:
        return np.asarray(np.r_[0, self.per_gram][np.searchsorted(self.starts, lengths, side="right")])


@dataclass(frozen=True)
class Closure:
    """No fishing for `days` each year, first when the cohort is `starts` days from length zero."""

    starts: Values
    days: float

    def closed_by(self, t: Values) -> Array:
        """The closed days from `starts` to `t`; negative before it."""
        years, rest = np.divmod(t - self.starts, YEAR)
        return np.asarray(years * self.days + np.minimum(rest, self.days))


@dataclass(frozen=True)
class Stock:
    growth: Growth
    m: Values
    recruit_length: float
    end: Values
    prices: Prices
    maturity_length: float | None = None

    @cached_property
    def start(self) -> Array:
        return self.growth.time_to(self.recruit_length)

    def capture(self, lc: Values) -> Array:
        """t_c, the age at length `lc`, kept between recruitment and the end."""
        return np.asarray(np.clip(self.growth.time_to(lc), self.start, self.end))

    def unfished(self, t: Array) -> Array:
        """Biomass per recruit, B₀(t) = e^(−M·(t − t_r))·a·L(t)^b, with t_r the age at recruitment."""
        return np.asarray(np.exp(-self.m * (t - self.start)) * self.growth.weight(self.growth.length(t)))

    def _panels(self, start: Values, cuts: Sequence[Values]) -> Panels:
        steps = [self.growth.time_to(length) for length in (*self.prices.starts, self.maturity_length or 0)]
        even = [start + (self.end - start) * share for share in (0.125, 0.5)]
        return Panels(edges_between(start, self.end, [*steps, *even, *cuts]))

    def fished(self, f: Values, lc: Values, closure: Closure | None = None) -> dict[str, Array]:
        """Yield F·∫B dt and value F·∫B·price dt while fished; biomass and spawners ∫B dt over life and when mature.

        B = B₀·e^(−F·x), where x is the open days since t_c.
        """
        capture = self.capture(lc)
        cuts = [capture, *graded(capture, self.end)[:6], *graded(self.start, capture)[:2]]
        if closure:
            turns = [closure.starts + year * YEAR for year in range(-1, int(np.max(self.end) / YEAR) + 1)]
            cuts += [turn + closure.days + after for turn in turns for after in (-closure.days, 0, 2, 10, 50)]
        panels = self._panels(self.start, cuts)
        t = panels.t
        exposure, fishing = np.maximum(t - capture, 0), panels.middle > capture
        if closure:
            exposure = exposure - (closure.closed_by(np.maximum(t, capture)) - closure.closed_by(capture))
            fishing = fishing & ((panels.middle - closure.starts) % YEAR >= closure.days)
        biomass, lengths = self.unfished(t) * np.exp(-f * exposure), self.growth.length(panels.middle)
        return {
            "ypr": f * panels.total(biomass * fishing),
            "value": f * panels.total(biomass * (fishing * self.prices(lengths))),
            "biomass": panels.total(biomass),
            "spawners": panels.total(biomass * (lengths >= (self.maturity_length or np.inf))),
        }

    def curve(self, lc: Values) -> CohortYield:
        """Yield against F, from dB₀/dt = B₀·(b·K·(L∞/L − 1) − M) and the exposure t − t_c."""
        capture, growth = self.capture(lc), self.growth
        panels = self._panels(capture, graded(capture, self.end))
        gain = growth.b * growth.k * (growth.linf / growth.length(panels.t) - 1) - self.m
        changes = self.unfished(panels.t) * gain * panels.weights
        changes = np.vstack([changes.reshape(-1, changes.shape[-1]), -self.unfished(panels.edges[-1:])])
        times = np.vstack([panels.t.reshape(-1, panels.t.shape[-1]), panels.edges[-1:]])
        return CohortYield(changes, times - capture)

    def best_lc(self, f: Values) -> Array:
        """Solves Y/R = B₀(t_c): yield is greatest where it equals the biomass of the cohort as fishing begins."""

        def surplus(t: Array) -> Array:
            return np.asarray(self.fished(f, self.growth.length(t))["ypr"] / self.unfished(t) - 1)

        # Beyond the peak of unfished biomass, waiting only loses.
        growth = self.growth
        peak = np.log1p(growth.b * growth.k / np.maximum(self.m, 1e-12)) / growth.k
        start = np.maximum(self.start, 1e-9) + 0 * np.atleast_1d(f)
        best = root(surplus, start, np.clip(peak, start, self.end) + 0 * start, 1e-6)
        return np.where(f > 0, growth.length(np.where(np.isnan(best), start, best)), np.nan)

    def best_lc_for_value(self, f: Array) -> Array:
        """On a grid of ages that holds every step of the price, where the peak often lies.

        Back from the end, V(tᵢ) = V(tᵢ₊₁)·e^(−F·Δt) + B₀·price·(1 − e^(−F·Δt)), with B₀·price at the step's middle.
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
