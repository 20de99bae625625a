"""Fitting one structure: Levenberg–Marquardt steps on the penalised deviance, and the sizes of the random effects.

Each haul's own effects are eliminated from the normal equations (a Schur complement), so time grows with the number of
samples, not with its cube. The marginal likelihood is Laplace's approximation, and the SDs of the effects follow
MacKay's (1992) fixed point.
"""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from shrimpgui.science.length_model.likelihood import COHORT_EFFECTS, FEMALES, Point, Prediction
from shrimpgui.science.length_model.outcome import STEADY
from shrimpgui.science.length_model.survey import Survey
from shrimpgui.science.length_model.traits import ANCHOR, ANCHOR_2, COUNT, LIFE, LINF, SEASON_COS, SEASON_SIN, K, Prior
from shrimpgui.science.numerics.arrays import Array, Indices
from shrimpgui.science.numerics.marquardt import NormalEquations, Tick, minimise

USUAL_SIZE_SD = 0.015
# What each SD is thought to be beforehand, and how many observations that belief is worth.
_COHORT_SDS, _COHORT_WORTH = np.array([0.4, USUAL_SIZE_SD]), np.array([2.0, 1.0])
_HAUL_SDS, _HAUL_WORTH = np.array([0.15, 0.012, 0.05, 0.2]), 1.0
_NO_EFFECT = 1e-4
_SHARED_DISPERSION = 20
"""A sample's own dispersion is drawn toward the survey's, as if by this many more cells."""
_OUTLYING = 16.0
"""A cell's deviance counts in full while it is well below this, and as its root beyond."""
_LONGEST_STEP = np.full(COUNT, 1.0)
_LONGEST_STEP[[LINF, K, LIFE, ANCHOR, ANCHOR_2, SEASON_COS, SEASON_SIN]] = 0.3


@dataclass(frozen=True)
class Noise:
    """The dispersion of each sample's counts, and the SDs of the effects of cohorts and of hauls.

    They are (sample,), (effect of a cohort,) and (effect of a haul,). The dispersion is written φ.
    """

    dispersion: Array
    cohorts: Array
    hauls: Array


def usual_noise(survey: Survey, prior: Prior, dispersion: float) -> Noise:
    cohorts = np.full_like(_COHORT_SDS, _NO_EFFECT) if prior.structure.pulses == STEADY else _COHORT_SDS
    return Noise(np.full(len(survey.t), dispersion), cohorts, _HAUL_SDS[: FEMALES + prior.structure.sexes_apart])


@dataclass(frozen=True, eq=False)
class Reduced:
    """The normal equations in the shared parameters: the free traits, then the effects of cohorts."""

    matrix: Array
    pull: Array
    local_matrix: Array
    local_pull: Array
    """What each sample adds to them, in the order of `Trial.places`."""
    haul_variance: Array
    haul_pull: Array
    haul_follows: Array
    """How each haul's effects give way to the shared parameters, (sample, effect, parameter)."""


@dataclass(frozen=True, eq=False)
class Trial:
    prediction: Prediction
    noise: Noise

    @property
    def point(self) -> Point:
        return self.prediction.point

    @property
    def prior(self) -> Prior:
        return self.prediction.prior

    @cached_property
    def _softening(self) -> Array:
        return np.sqrt(1 + self.prediction.deviance * (2 / _OUTLYING / self.noise.dispersion)[:, None, None])

    @cached_property
    def misfits(self) -> Array:
        """Σ c·(√(1 + 2d/(c·φ)) − 1), (sample,): the cells' deviances d over φ, softened beyond c (pseudo-Huber)."""
        return np.asarray(_OUTLYING * (self._softening - 1).sum(axis=(1, 2)))

    @cached_property
    def cost(self) -> float:
        """Σ misfits + Σ (effect/its SD)² + the prior's penalty."""
        point, noise = self.point, self.noise
        effects = ((point.cohorts.T / noise.cohorts) ** 2).sum() + ((point.hauls / noise.hauls) ** 2).sum()
        cost = float(self.misfits.sum() + effects + self.prior.penalty(point.traits))
        return cost if np.isfinite(cost) else np.inf

    @cached_property
    def places(self) -> Indices:
        """Where each sample's parameters stand among the shared ones, (sample, parameter)."""
        free, cohort = len(self.prior.free), self.prediction.cohort
        own = np.broadcast_to(np.arange(free), (len(cohort), free))
        return np.hstack([own, *(free + effect * self.point.cohorts.shape[1] + cohort for effect in COHORT_EFFECTS)])

    @cached_property
    def _local(self) -> tuple[Array, Array]:
        """Each sample's information JᵀWJ, (sample, parameter, parameter), and score JᵀW(n − μ), (sample, parameter, 1).

        J holds the slopes of the expected numbers μ, and W = 1/(μ·φ·softening).
        """
        found = self.prediction
        samples = len(found.expected)
        weights = (1 / (found.expected * self._softening * self.noise.dispersion[:, None, None])).reshape(
            samples, 1, -1
        )
        slopes = found.slopes().reshape(samples, -1, weights.shape[-1])
        weighted = slopes * weights
        return weighted @ slopes.transpose(0, 2, 1), weighted @ (found.survey.counts - found.expected).reshape(
            samples, -1, 1
        )

    @cached_property
    def _belief(self) -> tuple[Array, Array]:
        """The prior's part of the normal equations: its precision P, and the pull −P·(value − centre)."""
        prior, free = self.prior, self.prior.free
        precisions = np.repeat(self.noise.cohorts**-2, self.point.cohorts.shape[1])
        matrix = np.diag(np.concatenate([np.zeros(len(free)), precisions]))
        matrix[: len(free), : len(free)] = prior.precision[free][:, free]
        away = (prior.precision @ (self.point.traits - prior.centre))[free]
        return matrix, -np.concatenate([away, precisions * self.point.cohorts.ravel()])

    @cached_property
    def reduced(self) -> Reduced:
        """With blocks [[A, B], [Bᵀ, D]] and pulls (g, h), shared then haul: matrix A − B·D⁻¹·Bᵀ, pull g − B·D⁻¹·h."""
        (information, score), (matrix, pull), places = self._local, self._belief, self.places
        shared, size, precision = places.shape[1], len(pull), self.noise.hauls**-2
        variance: Any = np.linalg.inv(information[:, shared:, shared:] + np.diag(precision))
        haul_pull = variance @ (score[:, shared:] - (precision * self.point.hauls)[..., None])
        follows, across = variance @ information[:, shared:, :shared], information[:, :shared, shared:]
        local_matrix = information[:, :shared, :shared] - across @ follows
        local_pull = (score[:, :shared] - across @ haul_pull)[..., 0]
        cells = (places[:, :, None] * size + places[:, None, :]).ravel()
        return Reduced(
            matrix + np.bincount(cells, local_matrix.ravel(), size * size).reshape(size, size),
            pull + np.bincount(places.ravel(), local_pull.ravel(), size),
            local_matrix,
            local_pull,
            variance,
            haul_pull[..., 0],
            follows,
        )

    @cached_property
    def covariance(self) -> Array:
        """Of the shared parameters: the inverse of the reduced matrix."""
        return np.asarray(np.linalg.inv(self.reduced.matrix), float)

    @cached_property
    def local_covariance(self) -> Array:
        """Its part for each sample's `places`, (sample, parameter, parameter)."""
        return np.asarray(self.covariance[self.places[:, :, None], self.places[:, None, :]])

    def normal_equations(self) -> NormalEquations:
        """A step is simply cut off at a ceiling: it is mostly the poor starts that meet one."""
        free, size = self.prior.free, len(self.reduced.pull)
        room, longest = np.outer([-np.inf, np.inf], np.ones(size)), np.full(size, np.inf)
        room[1, : len(free)], longest[: len(free)] = (self.prior.ceiling - self.point.traits)[free], _LONGEST_STEP[free]
        return NormalEquations(self.reduced.matrix, self.reduced.pull, room, longest, solves_again=False)

    def moved(self, step: Array, damping: float) -> "Trial":
        """By a step in the shared parameters. Each haul's effects take their own step, and give way to that one."""
        found, point, free = self.reduced, self.point, self.prior.free
        traits = point.traits.copy()
        traits[free] += step[: len(free)]
        own = found.haul_pull / (1 + damping) - (found.haul_follows @ step[self.places][..., None])[..., 0]
        moved = Point(traits, point.cohorts + step[len(free) :].reshape(point.cohorts.shape), point.hauls + own)
        return Trial(Prediction(self.prediction.survey, self.prior, moved), self.noise)

    def noise_found(self) -> Noise:
        """The dispersions and SDs that this trial's residuals and effects point to.

        SD² = (Σ effect² + w·usual²)/(Σγ + w), with γ = 1 − posterior variance/SD² and w the worth of the usual SD.
        φ = (deviance + v·overall φ)/(degrees of freedom left + v), and at least 1; v is `_SHARED_DISPERSION`.
        """
        found, point, noise, free = self.reduced, self.point, self.noise, len(self.prior.free)
        through_shared = (found.haul_follows @ self.local_covariance * found.haul_follows).sum(axis=2)
        # The share of each effect that the data fix; they add up to the degrees of freedom that the effects take.
        hauls_fixed = 1 - (found.haul_variance.diagonal(axis1=1, axis2=2) + through_shared) / noise.hauls**2
        cohorts_fixed = 1 - self.covariance.diagonal()[free:].reshape(point.cohorts.shape) / noise.cohorts[:, None] ** 2
        usual = _HAUL_SDS[: len(noise.hauls)]
        hauls = ((point.hauls**2).sum(axis=0) + _HAUL_WORTH * usual**2) / (hauls_fixed.sum(axis=0) + _HAUL_WORTH)
        cohorts = ((point.cohorts**2).sum(axis=1) + _COHORT_WORTH * _COHORT_SDS**2) / (
            cohorts_fixed.sum(axis=1) + _COHORT_WORTH
        )
        taken = 1 + hauls_fixed.sum(axis=1) + (free + cohorts_fixed.sum()) / len(hauls_fixed)
        left, misfits = np.maximum(self.prediction.survey.informative - taken, 1), self.misfits * noise.dispersion
        overall = np.exp(np.average(np.log(np.maximum(misfits / left, 0.3)), weights=left) + 1 / left.mean())
        dispersion = np.maximum((misfits + _SHARED_DISPERSION * overall) / (left + _SHARED_DISPERSION), 1)
        steady = self.prior.structure.pulses == STEADY
        return Noise(dispersion, noise.cohorts if steady else np.sqrt(cohorts), np.sqrt(hauls))

    @cached_property
    def score(self) -> float:
        """−2 ln of the marginal quasi-likelihood, less a constant of the survey.

        By Laplace: cost + ln|posterior precision| − ln|prior precision| + Σ informative cells·ln φ.
        """
        noise, free = self.noise, self.prior.free
        flat = self.prior.precision[free, free][np.isin(free, (ANCHOR, ANCHOR_2))]
        occam = np.linalg.slogdet(self.reduced.matrix)[1] - np.linalg.slogdet(self._belief[0])[1]
        # An anchor is uniform over one year, however wide the normal that stands in for that.
        occam += np.log(flat / (2 * np.pi)).sum()
        occam -= np.linalg.slogdet(self.reduced.haul_variance / noise.hauls**2)[1].sum()
        return float(self.cost + occam + self.prediction.survey.informative @ np.log(noise.dispersion))


def descend(trial: Trial, steps: int, tolerance: float, tick: Tick, damping: float = 1e-3) -> Trial:
    """The fit at this trial's noise."""
    return minimise(
        lambda each: each.cost,
        Trial.normal_equations,
        trial,
        moved=Trial.moved,
        steps=steps,
        tolerance=tolerance,
        damping=damping,
        tick=tick,
    )


def settle(trial: Trial, rounds: int, tolerance: float, tick: Tick) -> Trial:
    """Alternate between the noise and the fit, until the noise stays as it is."""
    for _ in range(rounds):
        before, after = trial.noise, trial.noise_found()
        trial = descend(replace(trial, noise=after), 8, tolerance, tick, 2e-4)
        shifts = after.hauls / before.hauls, after.cohorts / before.cohorts, after.dispersion / before.dispersion
        if max(np.abs(np.log(shift)).max() for shift in shifts) < 0.1:
            break
    return trial
