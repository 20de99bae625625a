"""Where to start: thousands of random stocks are scored on a rough copy of the model, and the best are bred further.

The likelihood has many peaks, one for each way of threading cohorts through the modes. Sets run along the last axis.
"""

from typing import Any

import numpy as np

from shrimpgui.science.length_model.parameters import Par, Prior, seasons
from shrimpgui.science.length_model.samples import PreparedSamples, joined_classes
from shrimpgui.science.numerics.arrays import Array

_CLASSES, _SAMPLES, _OLDEST_COHORT = 18, 16, 8
_FAMILIES, _CHILDREN, _GENERATIONS = 24, 12, 6
_STRAYS = 0.02
_FIT_WEIGHT = 40
"""Of the rough misfit against the prior: small, since the rough model is wrong in known ways."""
_MUTATIONS = {
    Par.LINF: 0.04,
    Par.K: 0.12,
    Par.Z: 0.25,
    Par.L50: 0.12,
    Par.CV_LINF: 0.25,
    Par.LIFESPAN: 0.06,
    Par.ANCHOR: 0.04,
    Par.PULSE_SD: 0.25,
    Par.ANCHOR_2: 0.05,
    Par.PULSE_RATIO: 0.4,
    Par.SEASON_COS: 0.18,
    Par.SEASON_SIN: 0.18,
}


class _RoughModel:
    """One normal for each cohort, in wide classes, with no random effects. Where sexes are apart, of the females."""

    def __init__(self, samples: PreparedSamples, prior: Prior) -> None:
        counts = samples.counts[:, 0] + samples.counts[:, 2] / 2 if prior.structure.sexes_apart else samples.lengths
        some = np.flatnonzero(counts.any(axis=1))
        some = some[np.unique(np.linspace(0, len(some) - 1, _SAMPLES).round().astype(int))]
        step = -(-len(samples.mids) // _CLASSES)
        counts = joined_classes(counts[some], step)
        totals = counts.sum(axis=1, keepdims=True)
        self.prior, self.width = prior, step * samples.width
        self.t = (samples.t[some] % 1).astype(np.float32)[:, None, None]
        self.mids = (samples.edges[0] + self.width * (np.arange(counts.shape[1]) + 0.5)).astype(np.float32)[:, None]
        weights = totals / (totals + 30)
        self.worth, self.roots = weights.sum(), (weights * np.sqrt(counts / totals)).astype(np.float32).ravel()
        self.ages = np.arange(min(np.ceil(1.1 * prior.max_age), _OLDEST_COHORT), dtype=np.float32)[:, None]

    def _pulse(self, parameters: Array, anchor: Array) -> Array:
        """Numbers by (sample, class, set)."""
        linf, k, z, l50, _, cv, _, _, lifespan = np.exp(parameters[: Par.EXPLOITATION])
        age = (self.t - anchor) % 1 + self.ages
        clock = age
        if self.prior.structure.seasonal:
            c, ts = seasons(parameters)
            clock = age + c / (2 * np.pi) * (np.sin(2 * np.pi * (self.t - ts)) - np.sin(2 * np.pi * (anchor - ts)))
        to_grow = np.exp(-k * np.maximum(clock, 0))
        from_age = to_grow * k * (np.exp(parameters[Par.PULSE_SD]) + 0.04 * age)
        sd = np.sqrt(linf**2 * ((cv * (1 - to_grow)) ** 2 + from_age**2) + self.width**2 / 6)
        level = (
            -z * age * (1 - 0.5 * np.exp(-k * age * linf / l50)) - np.maximum(age / lifespan - 1, 0) * 30 - np.log(sd)
        )
        mean, sharpness = linf * (1 - to_grow), -0.5 / sd**2
        # One cohort at a time and in place: asking the system for larger arrays takes longer than filling them.
        numbers, part = np.zeros((2, len(self.t), len(self.mids), len(linf)), np.float32)
        for cohort in range(len(self.ages)):
            np.square(np.subtract(self.mids, mean[:, cohort, None], out=part), out=part)
            part *= sharpness[:, cohort, None]
            part += level[:, cohort, None]
            numbers += np.exp(np.maximum(part, -40, out=part), out=part)
        return np.asarray(numbers)

    def cost(self, sets: Array) -> Array:
        """w·ln(1 − Σ√(observed·expected share)) + the prior's penalty/2: from (parameter, set) to (set,).

        The bracket is Hellinger's squared distance, as a weighted mean over the samples, and w is `_FIT_WEIGHT`.
        """
        parameters: Any = sets.astype(np.float32)
        numbers = self._pulse(parameters, parameters[Par.ANCHOR])
        if self.prior.structure.pulses == 2:
            numbers += np.exp(parameters[Par.PULSE_RATIO]) * self._pulse(parameters, parameters[Par.ANCHOR_2])
        numbers /= 1 + np.exp(np.minimum(10 * (1 - self.mids / np.exp(parameters[Par.L50])), 20))
        shares = numbers * ((1 - _STRAYS) / numbers.sum(axis=1, keepdims=True)) + _STRAYS / len(self.mids)
        distance = 1 - self.roots @ np.sqrt(shares).reshape(len(self.roots), -1) / self.worth
        return np.asarray(_FIT_WEIGHT * np.log(np.maximum(distance, 1e-4)) + self.prior.penalty(sets) / 2)


def _scattered(prior: Prior, count: int, random: np.random.Generator) -> Array:
    """Random stocks about the prior's centre, (parameter, set)."""
    sets = np.repeat(prior.centre[:, None], count, axis=1)
    reaches = {Par.LINF: 0.12, Par.K: 0.55, Par.Z: 0.5, Par.L50: 0.2, Par.PULSE_SD: 0.3, Par.PULSE_RATIO: 0.5}
    for par, reach in (reaches | dict.fromkeys((Par.SEASON_COS, Par.SEASON_SIN), 0.5)).items():
        if par in prior.free:
            sets[par] += random.normal(0, min(reach, prior.precision[par, par] ** -0.5 * 1.2), count)
    sets[Par.Z] += sets[Par.K] - prior.centre[Par.K]
    sets[Par.ANCHOR] = random.random(count)
    sets[Par.ANCHOR_2] = sets[Par.ANCHOR] + random.uniform(0.2, 0.8, count)
    return sets


def distance(sets: Array, other: Array, pulses: int) -> Array:
    """How far each set is from another, in steps about as wide as one peak of the likelihood.

    `sets` is (parameter, …) and `other` (parameter,). It is the largest of the gaps in timing, ln K and season.
    """

    def gap(mine: int, theirs: int) -> Array:
        return np.asarray(np.abs((sets[mine] - other[theirs] + 0.5) % 1 - 0.5))

    timing = gap(Par.ANCHOR, Par.ANCHOR)
    if pulses == 2:
        same = np.maximum(timing, gap(Par.ANCHOR_2, Par.ANCHOR_2))
        timing = np.minimum(same, np.maximum(gap(Par.ANCHOR, Par.ANCHOR_2), gap(Par.ANCHOR_2, Par.ANCHOR)))
    season = np.hypot(*(sets[par] - other[par] for par in (Par.SEASON_COS, Par.SEASON_SIN)))
    return np.asarray(np.max([timing / 0.12, np.abs(sets[Par.K] - other[Par.K]) / 0.3, season / 0.7], axis=0))


def _best_distinct(sets: Array, costs: Array, count: int, gap: float, pulses: int) -> tuple[Array, Array]:
    """The best, then the best that is unlike it, and so on.

    `sets` is (parameter, set) and `costs` (set,), in and out.
    """
    chosen, left = list[int](), np.argsort(costs)[:200]
    while left.size and len(chosen) < count:
        chosen.append(left[0])
        left = left[distance(sets[:, left], sets[:, left[0]], pulses) > gap]
    return sets[:, chosen], costs[chosen]


def starts(samples: PreparedSamples, prior: Prior, count: int, random: np.random.Generator) -> Array:
    """(parameter, start), the most promising first."""
    rough, pulses = _RoughModel(samples, prior), prior.structure.pulses
    sets = _scattered(prior, 500 * pulses * (1 + prior.structure.seasonal), random)
    costs = np.concatenate([rough.cost(sets[:, at : at + 250]) for at in range(0, sets.shape[1], 250)])
    sets, costs = _best_distinct(sets, costs, _FAMILIES, 0.4, pulses)
    steps = np.array([_MUTATIONS.get(par, 0) * (par in prior.free) for par in Par])
    steps = np.minimum(steps, prior.precision.diagonal() ** -0.5)[:, None, None]
    families = np.arange(len(costs))
    for generation in range(_GENERATIONS):
        shifts = steps * 0.88**generation * random.normal(size=(len(Par), len(costs), _CHILDREN))
        # A larger L∞ with a smaller K draws much the same curve.
        shifts[Par.K] -= 1.5 * shifts[Par.LINF] * (steps[Par.K] == _MUTATIONS[Par.K])
        children = sets[:, :, None] + shifts
        scored = rough.cost(children.reshape(len(Par), -1)).reshape(-1, _CHILDREN)
        best = scored.argmin(axis=1)
        better = scored[families, best] < costs
        sets, costs = np.where(better, children[:, families, best], sets), np.minimum(scored[families, best], costs)
    sets = _best_distinct(sets, costs, count, 1, pulses)[0]
    sets[[Par.ANCHOR, Par.ANCHOR_2]] %= 1
    if prior.structure.sexes_apart and Par.LINF in prior.free:
        sets[Par.SEX_LINF] = np.log(samples.quantile(0.9, 0) / samples.quantile(0.9, 1))
        sets[Par.LINF] -= sets[Par.SEX_LINF] / 2
    return sets
