"""Thompson and Bell's projection of a cohort through age or length classes, for multiples of today's F.

With rates and weights level within each class, the projection's integrals have a closed form. It stays because
Jones's survival by length is not that of any rate: the projection would give other results. By age the two agree, and
either takes about a millisecond (tests/benchmarks/projection.py).
"""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from shrimpgui.science.numerics.arrays import Array, Values
from shrimpgui.science.yields.reference_points import YieldCurve


@dataclass(frozen=True)
class ClassProjection(YieldCurve):
    """Per recruit; each array has a value for each class. A class that lasts for ever is a plus group.

    With `by_length`, survival is that of Jones's cohort analysis, so its catches come back at a factor of 1.
    """

    durations: Array
    m: Array
    f: Array
    worth: Array
    by_length: bool

    def classes(self, factor: Any) -> tuple[NDArray[Any], NDArray[Any], NDArray[Any]]:
        """Numbers at the start N, catches F·N·(1 − s)/Z, and numbers over time N·(1 − s)/Z: each (class, factor).

        Survival s is e^(−Z·Δt), or by length (1/H − F/Z)/(H − F/Z) with H = e^(M·Δt/2).
        """
        f, m, endless = self.f[:, None] * np.atleast_1d(factor), self.m[:, None], np.isinf(self.durations[:, None])
        days, z = np.where(endless, 0, self.durations[:, None]), f + m + 1e-300
        if self.by_length:
            h = np.exp(m * days / 2)
            survival = (1 / h - f / z) / (h - f / z)
        else:
            survival = np.exp(-z * days)
        survival = np.where(endless | (survival.real < 0), 0, survival)
        numbers = np.vstack([np.ones_like(survival[:1]), survival[:-1]]).cumprod(axis=0)
        lived = numbers * np.where(z.real > 1e-200, (1 - survival) / z, days)
        return numbers, f * lived, lived

    def yields(self, f: Values) -> Array:
        """Σ worth·catch over the classes, (factor,)."""
        return np.asarray(self.worth @ self.classes(f)[1])

    def biomass_left(self, f: Values) -> Array:
        """As a share of that with no fishing, (factor,)."""
        return np.asarray(self.worth @ self.classes(f)[2] / (self.worth @ self.classes(0.0)[2]))

    def slope(self, f: Values) -> Array:
        """Y′(x) = Im Y(x + ih)/h: a complex step, which is exact to rounding."""
        return np.asarray((self.worth @ self.classes(f + 1e-20 + 1e-30j)[1]).imag / 1e-30)

    def slopes(self, ladder: Array) -> Array:
        return self.slope(ladder)[:, None]

    def scale(self) -> tuple[float, float]:
        exposure = self.f * np.where(np.isinf(self.durations), 1 / self.m, self.durations)
        return 0.01 / exposure.sum(), 1e4 / exposure[exposure > 0].min()
