"""Capture histories: the Cormack–Jolly–Seber model, and telemetry with deaths found. Rates are per period.

An animal seen alive starts afresh, so the histories reduce to counts of what was next seen after each release.
"""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from shrimpgui.science.catches.cohort import mean_share
from shrimpgui.science.numerics.arrays import Array
from shrimpgui.science.tagging.multinomial import Multinomials, Parameter

_NEARLY_ALL = 1 - 1e-7


@dataclass(frozen=True)
class Sightings:
    """`counts` is (2, interval, 2·interval + 1): the newly marked, then those seen before; by the occasion of
    release; and next seen alive at the end of each interval, next found dead there, or never seen again.

    `times`, in periods, and `searched`, 0 or 1, are (occasion,).
    """

    counts: Array
    times: Array
    searched: Array

    @cached_property
    def spans(self) -> Array:
        return np.diff(self.times)

    def by_occasion(self, counts: Array) -> Array:
        """Counts shaped like these, added up: (alive and dead, interval)."""
        return np.asarray(counts.reshape(-1, self.counts.shape[-1]).sum(axis=0)[:-1].reshape(2, -1))

    @cached_property
    def deaths(self) -> float:
        return float(self.by_occasion(self.counts)[1].sum())

    @cached_property
    def resightings(self) -> float:
        return float(self.by_occasion(self.counts)[0].sum())


def tally(histories: Sequence[str], counts: Array, times: Array, searched: Array) -> Sightings:
    """1 is seen alive, D found dead, and X seen alive but not released; so is the last 1 if the count is negative."""
    intervals, alike = len(times) - 1, Counter[tuple[str, bool]]()
    for history, count in zip(histories, counts.tolist(), strict=True):
        alike[history, count < 0] += abs(count)
    next_seen = np.zeros((2, intervals, 2 * intervals + 1))
    for (history, removed), count in alike.items():
        seen = [at for at, code in enumerate(history) if code in "1DX"]
        for order, (start, end) in enumerate(pairwise(seen)):
            next_seen[min(order, 1), start, end - 1 + intervals * (history[end] == "D")] += count
        if seen and seen[-1] < intervals and history[seen[-1]] == "1" and not removed:
            next_seen[min(len(seen) - 1, 1), seen[-1], -1] += count
    return Sightings(next_seen, times, searched)


@dataclass(frozen=True)
class Rates:
    """Each interval's M and Z per period, as weights on the parameters: (interval, parameter)."""

    parameters: tuple[Parameter, ...]
    m: Array
    z: Array


def _each(name: str, start: float, intervals: int, varies: bool) -> tuple[tuple[Parameter, ...], Array]:
    """One parameter, or one for each interval, and their weights, (interval, parameter)."""
    names = [f"{name} {at + 1}" for at in range(intervals)] if varies else [name]
    return tuple(Parameter(each, start) for each in names), np.eye(intervals) if varies else np.ones((intervals, 1))


def own_rates(seen: Sightings, survival: str, split: bool) -> Rates:
    """Z alone, or `split` into M and F. `survival` is constant, f_by_occasion or by_occasion."""
    intervals, start = len(seen.spans), 0.3 / float(seen.spans.mean())
    if not split:
        parameters, z = _each("z", start, intervals, survival != "constant")
        return Rates(parameters, 0 * z, z)
    natural, m = _each("m", start / 2, intervals, survival == "by_occasion")
    fishing, f = _each("f", start / 2, intervals, survival != "constant")
    return Rates(natural + fishing, np.hstack([m, 0 * f]), np.hstack([m, f]))


@dataclass(frozen=True)
class Design:
    """One model of the sightings.

    With `dead_stay`, a death that was missed can be found later. With `marking_loss`, a share of the newly marked
    vanishes or dies at once.
    """

    seen: Sightings
    rates: Rates
    detection_varies: bool = False
    dead_stay: bool = False
    marking_loss: bool = False

    @cached_property
    def detections(self) -> list[str]:
        """The name of the parameter for the end of each interval."""
        return [f"detection {at + 2}" if self.detection_varies else "detection" for at in range(len(self.seen.spans))]

    @cached_property
    def _ahead(self) -> Array:
        """1 where the interval is not before the release: (release, interval)."""
        return np.triu(np.ones((len(self.seen.spans),) * 2))

    def model(self) -> Multinomials:
        shares = [Parameter(name, 0.6, 1e-6, _NEARLY_ALL) for name in dict.fromkeys(self.detections)]
        if self.marking_loss:
            names = ["vanish on marking", "die on marking"][: 1 + bool(self.seen.deaths)]
            shares += [Parameter(name, 0.1, 0, 0.999) for name in names]
        observed = self.seen.counts.reshape(-1, self.seen.counts.shape[-1])
        return Multinomials(
            (*self.rates.parameters, *shares), observed, lambda one: self._chances(one[None])[0], self._chances
        )

    def _unseen(self, through: Array) -> Array:
        """The product of `through`, (set, interval), from a release up to an interval: (set, release, interval)."""
        logs = np.log(np.maximum(through, 1e-300))
        before = logs.cumsum(axis=1) - logs
        return np.asarray(np.exp((before[:, None] - before[:, :, None]) * self._ahead) * self._ahead)

    def _chances(self, sets: Array) -> Array:
        """From (set, parameter) to (set, 2·release, cell).

        With S = e^(−Z·Δt), and A_ij = Π S_k·(1 − p_k) over the intervals k from i to j − 1: alive_ij = A_ij·S_j·p_j,
        and dead_ij = A_ij·M_j/Z_j·(1 − S_j)·p_j. If the dead stay, those that died earlier and were missed are added.
        """
        seen, count, intervals = self.seen, len(self.rates.parameters), len(self.seen.spans)
        end = count + (intervals if self.detection_varies else 1)
        m, z = (sets[:, :count] @ weights.T * seen.spans for weights in (self.rates.m, self.rates.z))
        p, survival = sets[:, count:end] * seen.searched[1:], np.exp(-z)
        at_large, dead_found = self._unseen(survival * (1 - p)), np.zeros((1, 1, 1))
        chances = np.zeros((len(sets), *seen.counts.shape))
        new, old = chances[:, 0], chances[:, 1]
        old[..., :intervals] = at_large * (survival * p)[:, None]
        if seen.deaths:
            dead_found = (self._unseen(1 - p) if self.dead_stay else np.eye(intervals)) * p[:, None]
            old[..., intervals:-1] = (at_large * (m * mean_share(z))[:, None]) @ dead_found
        old[..., -1] = 1 - old.sum(axis=-1)
        new[:] = old
        if self.marking_loss:
            vanish, die = sets[:, end, None, None], sets[:, end + 1, None, None] if seen.deaths else 0
            new *= (1 - vanish) * (1 - die)
            new[..., intervals:-1] += (1 - vanish) * die * dead_found
            new[..., -1] = 1 - new[..., :-1].sum(axis=-1)
        return chances.reshape(len(sets), 2 * intervals, -1)
