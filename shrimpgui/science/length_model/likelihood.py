"""The numbers that the model expects in each sample and class, and their derivatives.

The large arrays, (sample, sex, batch, class), are in single precision and are differentiated analytically. What
feeds them has no axis of classes and is cheap, so it is differentiated by differences, all traits at once.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from shrimpgui.science.length_model.population import batches, gear, roll_call
from shrimpgui.science.length_model.survey import Survey
from shrimpgui.science.length_model.traits import LONGEST_LIFE, Prior
from shrimpgui.science.numerics.arrays import Array, Indices

STRENGTH, SIZE = COHORT_EFFECTS = range(2)
"""The effects of a cohort: logs of factors on its numbers and on its lengths."""
TILT, STRETCH, BLUR, FEMALES = range(4)
"""The effects of a haul: its lean to large animals, a factor on its lengths, one on the width of its modes (a
day's sample may come from one ground or several), and its lean to females."""

STRAYS = 5e-4
"""This share of animals may have any length, so that one odd animal cannot pull the fit."""
_NUDGE = 1e-6
_NEGLIGIBLE = np.float32(-55)
_SEX_SIDES = np.array([0.5, -0.5])[:, None]


@dataclass(frozen=True)
class Point:
    """`cohorts` is (effect, cohort), and `hauls` (sample, effect)."""

    traits: Array
    cohorts: Array
    hauls: Array


def first_year(prior: Prior) -> int:
    """The earliest year of birth that has effects, counted from the survey's origin."""
    return -int(LONGEST_LIFE * prior.max_age) - 3


def starting_at(survey: Survey, prior: Prior, traits: Array) -> Point:
    years = int(survey.t.max()) + 3 - first_year(prior)
    hauls = np.zeros((len(survey.t), FEMALES + prior.structure.sexes_apart))
    return Point(
        np.minimum(traits, prior.ceiling),
        np.zeros((len(COHORT_EFFECTS), max(years * prior.structure.pulses, 1))),
        hauls,
    )


class Prediction:
    """`expected`, (sample, kind, class), is μ = n·((1 − strays)·share + strays/cells). Shares sum to 1 in a sample.

    share(l) ∝ S(l)·e^(haul's tilt·standard length)·Σ_batch number·Normal(l; mean, SD)·(r + (1 − r)·g)^(−F/K),
    where r = e^`log_rest` and g is the share of l that was grown while fished.
    """

    def __init__(self, survey: Survey, prior: Prior, point: Point) -> None:
        self.survey, self.prior, self.point = survey, prior, point
        self.roll = roll_call(survey, prior, point.traits)
        strength, size = point.cohorts[:, self.cohort][:, :, None, :, None]
        self.batches = found = batches(survey, prior, point.traits[:, None], self.roll)
        log_selection, log_fished = gear(survey.mids, point.traits[:, None])
        stretch = np.exp(size + point.hauls[:, STRETCH, None, None, None])
        self._shape = found.mean.shape[1:]
        sd = found.sd[0] * stretch * np.exp(point.hauls[:, BLUR, None, None, None])
        self._relative_mean = found.mean[0] * stretch / sd
        level = found.log_number[0] + strength - np.log(sd)
        level -= level.max(axis=(1, 2, 3), keepdims=True)

        def single(values: Array) -> NDArray[np.float32]:
            return values.astype(np.float32)[..., None]

        # An animal of length l has its own asymptote, and so met the net when `unfished` of its growth lay ahead.
        self._fished = np.exp(log_fished[0]).astype(np.float32)
        self._unfished = single(np.exp(found.log_rest[0])) * (1 - self._fished) + self._fished
        self._log_unfished = np.log(self._unfished)
        self._z = survey.mids.astype(np.float32) * single(1 / sd) - single(self._relative_mean)
        exponent = single(level) - np.float32(0.5) * self._z**2 - single(found.fishing[0]) * self._log_unfished
        self._density = np.exp(np.clip(exponent, _NEGLIGIBLE, -_NEGLIGIBLE, out=exponent), out=exponent)

        caught = np.exp(np.maximum(log_selection + point.hauls[:, TILT, None] * survey.tilt, -200))[:, None]
        if prior.structure.sexes_apart:
            caught = caught * np.exp(_SEX_SIDES * point.hauls[:, FEMALES, None, None])
        self._by_cohort = (np.ones(self._shape[-1], np.float32) @ self._density).astype(float)
        found_there = self._by_cohort.sum(axis=2) * caught
        total = found_there.sum(axis=(1, 2), keepdims=True)
        self._caught, self.shares = caught / total, found_there / total
        self._sizes = survey.totals[:, None, None]
        self.by_sex = self._sizes * ((1 - STRAYS) * self.shares + STRAYS / self.shares[0].size)
        self.expected = self._as_recorded(self.by_sex[:, None])[:, 0]

    @cached_property
    def cohort(self) -> Indices:
        """Where each cohort of the roll has its effects, (sample, cohort)."""
        at = (self.roll.year - first_year(self.prior)) * self.prior.structure.pulses + self.roll.pulse
        return np.asarray(np.clip(at, 0, self.point.cohorts.shape[1] - 1))

    def _as_recorded(self, by_sex: Array) -> Array:
        """From (sample, any, sex, class) to (sample, any, kind, class)."""
        if not self.prior.structure.sexes_apart:
            return by_sex
        sexed = self.survey.sexed_share[:, None, None]
        return np.concatenate([by_sex * sexed, by_sex.sum(axis=2, keepdims=True) * (1 - sexed)], axis=2) + 1e-30

    @cached_property
    def deviance(self) -> Array:
        """Poisson's 2·(n·ln(n/μ) − n + μ) for each cell, (sample, kind, class)."""
        counts = self.survey.counts
        cells = counts * (self.survey.log_counts - np.log(self.expected)) - counts + self.expected
        return np.asarray(2 * np.maximum(cells, 0))

    def by_batch(self) -> Array:
        """The expected share of each sample, (sample, sex, cohort, batch, class)."""
        return np.asarray(self._density * self._caught[:, :, None, None])

    def slopes(self) -> Array:
        """Of the expected numbers, (sample, parameter, kind, class).

        The parameters are the free traits, each effect of each cohort of the roll, and the haul's.
        """
        by_z = self._density * self._z
        parts = (self._density, by_z, by_z * self._z, self._density * self._log_unfished)
        basis = np.stack([*parts, self._density * self._fished / self._unfished], axis=2)
        by_trait = self._trait_slopes(basis)
        relative = self._relative_mean.astype(np.float32)[..., None, :]
        by_width = (np.ones_like(relative) @ parts[2])[..., 0, :] - self._by_cohort
        by_size = (relative @ by_z)[..., 0, :] + by_width
        whole = self._by_cohort.sum(axis=2, keepdims=True)
        by_haul = [whole * self.survey.tilt, *(each.sum(axis=2, keepdims=True) for each in (by_size, by_width))]
        if self.prior.structure.sexes_apart:
            by_haul.append(whole * _SEX_SIDES[:, None])
        raw = np.concatenate([by_trait, self._by_cohort, by_size, *by_haul], axis=2) * self._caught[:, :, None]
        raw -= self.shares[:, :, None] * raw.sum(axis=(1, 3), keepdims=True)
        return self._as_recorded(raw.transpose(0, 2, 1, 3) * ((1 - STRAYS) * self._sizes[..., None]))

    def _trait_slopes(self, basis: Array) -> Array:
        """Of the densities summed over batches, (sample, sex, trait, class), by the chain rule on `basis`."""
        free, base = self.prior.free, self.batches
        sets = np.repeat(self.point.traits[:, None], len(free), axis=1)
        sets[free, np.arange(len(free))] += _NUDGE
        nudged = batches(self.survey, self.prior, sets, self.roll)
        widening = nudged.sd / base.sd - 1
        spared = base.fishing * (nudged.log_rest - base.log_rest)
        # Its last row gathers what multiplies a change in the share grown while fished.
        weights = np.zeros((*self._shape[:2], len(free) + 1, 5, *self._shape[2:]), np.float32)
        rows = weights[:, :, :-1].transpose(3, 2, 0, 1, 4, 5)
        rows[0] = nudged.log_number - base.log_number - widening - spared
        rows[1] = (nudged.mean - base.mean) / (base.sd * np.exp(self.point.hauls[:, BLUR, None, None, None]))
        rows[2], rows[3], rows[4] = widening, base.fishing - nudged.fishing, spared
        rows *= 1 / _NUDGE
        weights[:, :, -1, 4] = base.fishing[0] * np.expm1(base.log_rest[0])
        summed = weights.reshape(*weights.shape[:3], -1) @ basis.reshape(*basis.shape[:2], -1, basis.shape[-1])
        (selection, fished), before = gear(self.survey.mids, sets), gear(self.survey.mids, self.point.traits[:, None])
        whole = self._by_cohort.sum(axis=2, keepdims=True)
        through_gear = whole * (selection - before[0]) + summed[:, :, -1:] * (fished - before[1])
        return np.asarray(summed[:, :, :-1] + through_gear / _NUDGE)
