"""The numbers that the model expects in each sample and class, and their derivatives.

The large arrays, (sample, sex, batch, class), are in single precision and are differentiated analytically. What
feeds them has no axis of classes and is cheap, so it is differentiated by differences, all parameters at once.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from shrimpgui.science.length_model.parameters import LONGEST_LIFE, SEX_SIDES, Prior
from shrimpgui.science.length_model.population import batches, gear, live_cohorts
from shrimpgui.science.length_model.samples import PreparedSamples
from shrimpgui.science.numerics.arrays import Array, Indices

STRENGTH, SIZE = COHORT_EFFECTS = range(2)
"""The effects of a cohort: logs of factors on its numbers and on its lengths."""
TILT, STRETCH, MODE_WIDTH, FEMALES = range(4)
"""The effects of a haul: its lean to large animals, a factor on its lengths, one on the width of its modes (a
day's sample may come from one ground or several), and its lean to females."""

STRAYS = 5e-4
"""This share of animals may have any length, so that one odd animal cannot sway the fit."""
_NUDGE = 1e-6
_NEGLIGIBLE = np.float32(-55)


@dataclass(frozen=True)
class Unknowns:
    """`cohorts` is (effect, cohort), and `hauls` (sample, effect)."""

    parameters: Array
    cohorts: Array
    hauls: Array


def first_year(prior: Prior) -> int:
    """The earliest year of birth that has effects, counted from the samples' origin."""
    return -int(LONGEST_LIFE * prior.max_age) - 3


def starting_at(samples: PreparedSamples, prior: Prior, parameters: Array) -> Unknowns:
    years = int(samples.t.max()) + 3 - first_year(prior)
    hauls = np.zeros((len(samples.t), FEMALES + prior.structure.sexes_apart))
    return Unknowns(
        np.minimum(parameters, prior.ceiling),
        np.zeros((len(COHORT_EFFECTS), max(years * prior.structure.pulses, 1))),
        hauls,
    )


class Prediction:
    """`expected`, (sample, kind, class), is μ = n·((1 − strays)·share + strays/cells). Shares sum to 1 in a sample.

    share(l) ∝ S(l)·e^(haul's tilt·standard length)·Σ_batch number·Normal(l; mean, SD)·(r + (1 − r)·g)^(−F/K),
    where r = e^`log_to_grow` and g is the share of l that was grown while fished.
    """

    def __init__(self, samples: PreparedSamples, prior: Prior, unknowns: Unknowns) -> None:
        self.samples, self.prior, self.unknowns = samples, prior, unknowns
        self.live = live_cohorts(samples, prior, unknowns.parameters)
        strength, size = unknowns.cohorts[:, self.cohort][:, :, None, :, None]
        self.batches = base = batches(samples, prior, unknowns.parameters[:, None], self.live)
        log_selection, log_fished = gear(samples.mids, unknowns.parameters[:, None])
        stretch = np.exp(size + unknowns.hauls[:, STRETCH, None, None, None])
        self._shape = base.mean.shape[1:]
        sd = base.sd[0] * stretch * np.exp(unknowns.hauls[:, MODE_WIDTH, None, None, None])
        self._relative_mean = base.mean[0] * stretch / sd
        level = base.log_number[0] + strength - np.log(sd)
        level -= level.max(axis=(1, 2, 3), keepdims=True)

        def single(values: Array) -> NDArray[np.float32]:
            return values.astype(np.float32)[..., None]

        # An animal of length l has its own asymptote, and so met the net when `unfished` of its growth lay ahead.
        self._fished = np.exp(log_fished[0]).astype(np.float32)
        self._unfished = single(np.exp(base.log_to_grow[0])) * (1 - self._fished) + self._fished
        self._log_unfished = np.log(self._unfished)
        self._z = samples.mids.astype(np.float32) * single(1 / sd) - single(self._relative_mean)
        exponent = single(level) - np.float32(0.5) * self._z**2 - single(base.fishing[0]) * self._log_unfished
        self._density = np.exp(np.clip(exponent, _NEGLIGIBLE, -_NEGLIGIBLE, out=exponent), out=exponent)

        caught = np.exp(np.maximum(log_selection + unknowns.hauls[:, TILT, None] * samples.tilt, -200))[:, None]
        if prior.structure.sexes_apart:
            caught = caught * np.exp(SEX_SIDES[:, None] * unknowns.hauls[:, FEMALES, None, None])
        self._by_cohort = (np.ones(self._shape[-1], np.float32) @ self._density).astype(float)
        by_sex_and_class = self._by_cohort.sum(axis=2) * caught
        total = by_sex_and_class.sum(axis=(1, 2), keepdims=True)
        self._caught, self.shares = caught / total, by_sex_and_class / total
        self._sizes = samples.totals[:, None, None]
        self.by_sex = self._sizes * ((1 - STRAYS) * self.shares + STRAYS / self.shares[0].size)
        self.expected = self._as_recorded(self.by_sex[:, None])[:, 0]

    @cached_property
    def cohort(self) -> Indices:
        """Where each cohort that can be present has its effects, (sample, cohort)."""
        at = (self.live.year - first_year(self.prior)) * self.prior.structure.pulses + self.live.pulse
        return np.asarray(np.clip(at, 0, self.unknowns.cohorts.shape[1] - 1))

    def _as_recorded(self, by_sex: Array) -> Array:
        """From (sample, any, sex, class) to (sample, any, kind, class)."""
        if not self.prior.structure.sexes_apart:
            return by_sex
        sexed = self.samples.sexed_share[:, None, None]
        return np.concatenate([by_sex * sexed, by_sex.sum(axis=2, keepdims=True) * (1 - sexed)], axis=2) + 1e-30

    @cached_property
    def deviance(self) -> Array:
        """Poisson's 2·(n·ln(n/μ) − n + μ) for each cell, (sample, kind, class)."""
        counts = self.samples.counts
        cells = counts * (self.samples.log_counts - np.log(self.expected)) - counts + self.expected
        return np.asarray(2 * np.maximum(cells, 0))

    def by_batch(self) -> Array:
        """The expected share of each sample, (sample, sex, cohort, batch, class)."""
        return np.asarray(self._density * self._caught[:, :, None, None])

    def slopes(self) -> Array:
        """Of the expected numbers, (sample, parameter, kind, class).

        The parameters are the free parameters, each effect of each cohort that can be present, and the haul's.
        """
        by_z = self._density * self._z
        parts = (self._density, by_z, by_z * self._z, self._density * self._log_unfished)
        basis = np.stack([*parts, self._density * self._fished / self._unfished], axis=2)
        by_parameter = self._stock_slopes(basis)
        relative = self._relative_mean.astype(np.float32)[..., None, :]
        by_width = (np.ones_like(relative) @ parts[2])[..., 0, :] - self._by_cohort
        by_size = (relative @ by_z)[..., 0, :] + by_width
        whole = self._by_cohort.sum(axis=2, keepdims=True)
        by_haul = [whole * self.samples.tilt, *(each.sum(axis=2, keepdims=True) for each in (by_size, by_width))]
        if self.prior.structure.sexes_apart:
            by_haul.append(whole * SEX_SIDES[:, None, None])
        raw = np.concatenate([by_parameter, self._by_cohort, by_size, *by_haul], axis=2) * self._caught[:, :, None]
        raw -= self.shares[:, :, None] * raw.sum(axis=(1, 3), keepdims=True)
        return self._as_recorded(raw.transpose(0, 2, 1, 3) * ((1 - STRAYS) * self._sizes[..., None]))

    def _stock_slopes(self, basis: Array) -> Array:
        """Of the densities summed over batches, (sample, sex, parameter, class), by the chain rule on `basis`."""
        free, base = self.prior.free, self.batches
        sets = np.repeat(self.unknowns.parameters[:, None], len(free), axis=1)
        sets[free, np.arange(len(free))] += _NUDGE
        nudged = batches(self.samples, self.prior, sets, self.live)
        widening = nudged.sd / base.sd - 1
        spared = base.fishing * (nudged.log_to_grow - base.log_to_grow)
        # Its last row gathers what multiplies a change in the share grown while fished.
        weights = np.zeros((*self._shape[:2], len(free) + 1, 5, *self._shape[2:]), np.float32)
        rows = weights[:, :, :-1].transpose(3, 2, 0, 1, 4, 5)
        rows[0] = nudged.log_number - base.log_number - widening - spared
        rows[1] = (nudged.mean - base.mean) / (base.sd * np.exp(self.unknowns.hauls[:, MODE_WIDTH, None, None, None]))
        rows[2], rows[3], rows[4] = widening, base.fishing - nudged.fishing, spared
        rows *= 1 / _NUDGE
        weights[:, :, -1, 4] = base.fishing[0] * np.expm1(base.log_to_grow[0])
        summed = weights.reshape(*weights.shape[:3], -1) @ basis.reshape(*basis.shape[:2], -1, basis.shape[-1])
        (selection, fished), before = (
            gear(self.samples.mids, sets),
            gear(self.samples.mids, self.unknowns.parameters[:, None]),
        )
        whole = self._by_cohort.sum(axis=2, keepdims=True)
        through_gear = whole * (selection - before[0]) + summed[:, :, -1:] * (fished - before[1])
        return np.asarray(summed[:, :, :-1] + through_gear / _NUDGE)
