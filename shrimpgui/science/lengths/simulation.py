"""Simulated length samples from a stock whose growth and mortality are known."""

from dataclasses import dataclass

import numpy as np

from shrimpgui.science.lengths.elefan import decimal_years
from shrimpgui.science.numerics.arrays import Array


@dataclass(frozen=True)
class SimulatedStock:
    """Lengths are in mm and rates per year. Animals have length zero around the fraction `anchor` of each year."""

    linf: float
    k: float
    m: float
    f: float
    l50: float
    lifespan: float
    anchor: float = 0.35
    birth_sd: float = 0.04
    linf_cv: float = 0.04

    def sample(self, days: Array, animals: int, random: np.random.Generator) -> tuple[Array, Array]:
        """The date and length of each animal. Samples average `animals`, and follow the abundance of their month.

        Both are (animal,). L = own L∞·(1 − e^(−K·age)), caught in proportion to S(L)·e^(−M·age − F·time since L50).
        """
        dates = np.repeat(np.arange(len(days)), 40 * animals)
        born = random.normal(self.anchor, self.birth_sd, len(dates))
        age = (decimal_years(days)[dates] - born) % 1 + random.integers(0, int(np.ceil(self.lifespan)), len(dates))
        linf = self.linf * random.lognormal(0, self.linf_cv, len(dates))
        lengths = linf * -np.expm1(-self.k * age)
        fished = np.maximum(age + np.log(np.maximum(1 - self.l50 / linf, 1e-9)) / self.k, 0)
        selection = 1 / (1 + np.exp(-np.log(19) * (lengths - self.l50) / (0.3 * self.l50)))
        chance = np.exp(-self.m * age - self.f * fished) * selection * (age < self.lifespan) * (lengths > 1)
        caught = np.sort(random.choice(len(dates), animals * len(days), p=chance / chance.sum()))
        return days[dates[caught]], lengths[caught]
