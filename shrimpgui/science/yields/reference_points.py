"""F0.1, where Y′(F) = 0.1·Y′(0), and Fmax, where yield Y is greatest, solved for every parameter set at once."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from shrimpgui.science.numerics.arrays import Array, Values
from shrimpgui.science.numerics.roots import root

_MOST_RUNGS = 100


class YieldCurve(ABC):
    """`yields` is Y(F) and `slope` is Y′(F), each (set,)."""

    @abstractmethod
    def yields(self, f: Values) -> Array: ...

    @abstractmethod
    def slope(self, f: Values) -> Array: ...

    @abstractmethod
    def scale(self) -> tuple[float, float]:
        """An F at which fishing hardly thins the stock, and one beyond which nothing more changes."""

    @abstractmethod
    def slopes(self, ladder: Array) -> Array:
        """Y′ at each F of a ladder of doublings, (rung, set)."""

    def reference_points(self) -> tuple[Array, Array]:
        """F0.1 and Fmax, each (set,); NaN where there is none. A ladder of doublings brackets them."""
        low, high = self.scale()
        ladder = low * 2.0 ** np.arange(np.fmin(np.ceil(np.log2(high / low)), _MOST_RUNGS) + 1)
        slopes, target = self.slopes(ladder), 0.1 * self.slope(0.0)

        def solve(rung: Array, level: Values) -> Array:
            ends = np.log(ladder[0]) + np.log(2) * np.array([rung, rung + 1])
            return np.exp(root(lambda log_f: self.slope(np.exp(log_f)) - level, ends[0], ends[1], 1e-8))

        f01 = np.where(target > 0, solve((slopes < target).argmax(axis=0) - 1.0, target), np.nan)
        turns = (slopes[:-1] > 0) & (slopes[1:] < 0)
        fmax, best = np.full_like(f01, np.nan), self.yields(ladder[-1]) * (1 - 1e-9)
        while turns.any():
            rung = turns.argmax(axis=0)
            peak = np.where(turns.any(axis=0), solve(rung.astype(float), 0.0), np.nan)
            height = self.yields(np.nan_to_num(peak))
            fmax, best = np.where(height > best, peak, fmax), np.maximum(height, best)
            turns[rung, np.arange(len(rung))] = False
        return f01, fmax


@dataclass(frozen=True)
class CohortYield(YieldCurve):
    """Yield integrated by parts: Y(F) = Σ change·(e^(−F·exposure) − 1). Both are (node, set).

    `changes` are the gains and losses of unfished biomass, the last being all of it at the end. Unlike the direct
    integral, this keeps the sign of the slope exact where the curve is all but flat.
    """

    changes: Array
    exposure: Array

    @cached_property
    def _moments(self) -> Array:
        return -self.changes * self.exposure

    def yields(self, f: Values) -> Array:
        return np.asarray(np.einsum("ns,ns->s", self.changes, np.expm1(-f * self.exposure)))

    def slope(self, f: Values) -> Array:
        """Y′(F) = −Σ change·exposure·e^(−F·exposure)."""
        return np.asarray(np.einsum("ns,ns->s", self._moments, np.exp(-f * self.exposure)))

    def slopes(self, ladder: Array) -> Array:
        """Doubling F squares e^(−F·exposure), which is quicker than working it out. Rounding doubles too, so
        every eighth rung starts afresh.
        """
        slopes = []
        for rung, f in enumerate(ladder):
            if rung % 8 == 0:
                spared = np.exp(-f * self.exposure)
            slopes.append(np.einsum("ns,ns->s", self._moments, spared))
            spared *= spared
        return np.array(slopes)

    def scale(self) -> tuple[float, float]:
        longest = float(self.exposure.max(initial=1e-200))
        shortest = float(np.min(self.exposure, where=self.exposure > 0, initial=longest))
        return 0.02 / longest, 3 / max(shortest, 1e-16 * longest)


def opening_cuts(start: Values, end: Values) -> list[Values]:
    """Cuts that close in on the opening, where all of a heavy fishery's catch is taken."""
    return [start + (end - start) * 4.0**-step for step in range(1, 9)]
