"""Searching the plans: a grid over everything that may change, then differential evolution from its best."""

from collections.abc import Callable

import numpy as np

from shrimpgui.analyses.hatchery.planner.plans import DATES, Plans
from shrimpgui.results.figure import Array

_GRID_POINTS = {1: 500, 2: 45, 3: 14, 4: 8, 5: 5}
_POPULATION = 80
_PARENTS = 20
_AGREED = 1e-5

Scores = tuple[Array, Array]
"""For each plan: what is to be made greatest, and how far the plan is outside the limits."""


def first_grid(plans: Plans) -> Array:
    return plans.grid(plans.today, plans.free, _GRID_POINTS[len(plans.free)])[1]


def _has_every_plan(plans: Plans, grid: Array) -> bool:
    days = np.ptp(plans.bounds[plans.free], axis=1) + 1
    return set(plans.free) <= set(DATES) and np.unique(grid, axis=1).shape[1] >= days.prod()


def _ranked(population: Array) -> Array:
    """A plan within the limits beats any outside. Below each plan's own rows are its two scores."""
    return np.asarray(population[:, np.lexsort((-population[-2], population[-1]))][:, :_POPULATION])


def _scored(tried: Array, scores: Scores) -> Array:
    return np.vstack([tried, np.where(np.isnan(scores[0]), -np.inf, scores[0]), scores[1]])


def _settled(population: Array) -> bool:
    """The parents of the next generation are within the limits, and none is better than another."""
    scores, breaches = population[-2:, :_PARENTS]
    return len(scores) == _PARENTS and not breaches.any() and np.ptp(scores) <= _AGREED * abs(scores[0])


def search(plans: Plans, grid: Array, on_grid: Scores, score: Callable[[Array], Scores]) -> Array:
    """The plan that scores highest."""
    population, random = _ranked(_scored(grid, on_grid)), np.random.default_rng(1)
    for _ in range(0 if _has_every_plan(plans, grid) else 10 * len(plans.free) + 5):
        base, one, other = (
            population[:-2, random.integers(0, min(top, population.shape[1]), _POPULATION)]
            for top in (_PARENTS, _POPULATION, _POPULATION)
        )
        # The jitter, about a day on a date, keeps a row moving after all the survivors agree on it.
        jitter = random.normal(0, 1, base.shape) * np.ptp(plans.bounds, axis=1)[:, None] * 0.02
        jitter *= random.random(base.shape) < 0.15
        trial = plans.whole_days(base + random.uniform(0.3, 1, _POPULATION) * (one - other) + jitter)
        population = _ranked(np.unique(np.hstack([population, _scored(trial, score(trial))]), axis=1))
        if _settled(population):
            break
    return population[:-2, 0]
