"""The global search for the best ELEFAN curve: a wide random sample, then differential evolution."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from shrimpgui.science.lengths.elefan import ANCHOR, TS, Scorer
from shrimpgui.science.numerics.arrays import Array

LINF_OVER_LARGEST = 0.8, 1.4
"""Some animals outgrow the mean L∞; under heavy mortality none comes near it."""
K_TIMES_LIFESPAN = 1.0, 12.0
"""From reaching 63% of L∞ in a whole life to reaching 95% in its first quarter."""


@dataclass(frozen=True)
class Search:
    """`linf` is in mm and `k` per year. `effort` multiplies the number of curves tried."""

    linf: tuple[float, float]
    k: tuple[float, float]
    seasonal: bool
    effort: float = 1.0

    def curves(self, unit: Array) -> Array:
        """From the unit cube, (dimension, …). K is searched on a log scale."""
        curves = np.zeros((5, *unit.shape[1:]))
        curves[: len(unit)] = unit
        curves[0] = self.linf[0] + unit[0] * (self.linf[1] - self.linf[0])
        curves[1] = self.k[0] * (self.k[1] / self.k[0]) ** unit[1]
        return curves

    def sizes(self) -> tuple[int, int, int]:
        """The first sample, the population and the generations. Wider bounds get more."""
        room = np.sqrt(max(1.0, np.log(self.k[1] / self.k[0]) / 2.3) * self.effort if self.effort >= 1 else self.effort)
        first, population, generations = (20_000, 500, 220) if self.seasonal else (2500, 100, 45)
        return int(first * room**2), max(int(population * room), 20), int(generations * room)

    def run(self, scorer: Scorer, random: np.random.Generator, progress: Callable[[float], None]) -> Array:
        """The best curve for each of the scorer's sets: (parameter, set).

        A trial is an elite parent + u·(a member − a random other), with u uniform on 0.2 to 0.9.
        """
        first, size, generations = self.sizes()
        sets, dimensions = len(scorer.asp), 5 if self.seasonal else 3
        each = np.arange(sets)[:, None]
        population, fitness = np.empty((dimensions, sets, 0)), np.empty((sets, 0))
        for done in range(0, first, 2500):
            progress(0)
            more = random.random((dimensions, sets, min(2500, first - done)))
            population, fitness = (
                np.concatenate([population, more], axis=2),
                np.hstack([fitness, scorer.esp(self.curves(more))]),
            )
            best = np.argsort(-fitness, axis=1, kind="stable")[:, :size]
            population, fitness = population[:, each, best], fitness[each, best]
        circular = np.isin(np.arange(dimensions), (ANCHOR, TS))[:, None, None]
        for generation in range(generations):
            progress(generation / generations)
            # Parents come from an elite that narrows, so the search explores first and polishes last.
            elite = max(3, int(size * (1 - generation / generations) ** 2))
            ranks = np.argsort(-fitness, axis=1, kind="stable")
            base = population[:, each, ranks[each, random.integers(0, elite, (sets, size))]]
            step = population - population[:, each, random.integers(0, size, (sets, size))]
            step -= circular * np.round(step)
            trial = base + step * random.uniform(0.2, 0.9, (sets, size))
            trial = np.where(
                circular,
                trial % 1,
                np.clip(np.where(trial < 0, base / 2, np.where(trial > 1, (base + 1) / 2, trial)), 0, 1),
            )
            tried = scorer.esp(self.curves(trial))
            population, fitness = np.where(tried >= fitness, trial, population), np.maximum(tried, fitness)
        return self.curves(_middle_of_best(population, fitness))


def _middle_of_best(population: Array, fitness: Array) -> Array:
    """Scores tie over ranges: of the tied curves, take the one nearest their middle in L∞ and K.

    `population` is (dimension, set, member), `fitness` (set, member), and the result (dimension, set).
    """
    tied = fitness >= fitness.max(axis=1, keepdims=True) - 1e-12
    middle = (population[:2] * tied).sum(axis=2, keepdims=True) / tied.sum(axis=1, keepdims=True)
    nearest = np.where(tied, ((population[:2] - middle) ** 2).sum(axis=0), np.inf).argmin(axis=1)
    return np.asarray(population[:, np.arange(len(nearest)), nearest])
