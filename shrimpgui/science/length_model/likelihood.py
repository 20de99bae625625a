"""Fitting one structure: the penalised deviance and its normal equations, and the sizes of the random effects.

Each haul's own effects are eliminated from the normal equations (a Schur complement), so time grows with the number of
samples, not with its cube. The marginal likelihood is Laplace's approximation, and the SDs of the effects follow
MacKay's (1992) fixed point.
"""

from dataclasses import dataclass, replace
from functools import cached_property
from operator import attrgetter
from typing import Any

import numpy as np

from shrimpgui.science.length_model.outcome import STEADY
from shrimpgui.science.length_model.parameters import ANCHORS, Par, Prior
from shrimpgui.science.length_model.prediction import COHORT_EFFECTS, FEMALES, Prediction, Unknowns
from shrimpgui.science.length_model.samples import PreparedSamples
from shrimpgui.science.numerics.arrays import Array, Indices, Values
from shrimpgui.science.numerics.marquardt import NormalEquations, Tick, minimise

USUAL_SIZE_SD = 0.015
# The prior value of each SD, and how many observations it is worth.
_COHORT_SDS, _COHORT_WORTH = np.array([0.4, USUAL_SIZE_SD]), np.array([2.0, 1.0])
_HAUL_SDS, _HAUL_WORTH = np.array([0.15, 0.012, 0.05, 0.2]), 1.0
_NO_EFFECT = 1e-4
_SHARED_DISPERSION = 20
"""A sample's own dispersion is drawn toward the survey's, as if by this many more cells."""
_OUTLYING = 16.0
"""A cell's deviance counts in full while it is well below this, and as its root beyond."""
_LONGEST_STEP = np.full(len(Par), 1.0)
_LONGEST_STEP[[Par.LINF, Par.K, Par.LIFESPAN, *ANCHORS, Par.SEASON_COS, Par.SEASON_SIN]] = 0.3


@dataclass(frozen=True)
class Scatter:
    """The dispersion of each sample's counts, and the SDs of the effects of cohorts and of hauls.

    They are (sample,), (effect of a cohort,) and (effect of a haul,). The dispersion is written φ.
    """

    dispersion: Array
    cohorts: Array
    hauls: Array


def usual_scatter(samples: PreparedSamples, prior: Prior, dispersion: float) -> Scatter:
    cohorts = np.full_like(_COHORT_SDS, _NO_EFFECT) if prior.structure.pulses == STEADY else _COHORT_SDS
    return Scatter(np.full(len(samples.t), dispersion), cohorts, _HAUL_SDS[: FEMALES + prior.structure.sexes_apart])


def _sds(effects: Array, fixed: Array, usual: Array, worth: Values) -> Array:
    """SD² = (Σ effect² + worth·usual²)/(Σ fixed + worth), over the last axis. `fixed` is 1 − posterior variance/SD²."""
    return np.asarray(np.sqrt(((effects**2).sum(axis=1) + worth * usual**2) / (fixed.sum(axis=1) + worth)))


@dataclass(frozen=True, eq=False)
class SharedEquations:
    """The normal equations in the shared parameters: the stock's free ones, then the effects of cohorts."""

    information: Array
    score: Array
    local_information: Array
    local_score: Array
    """What each sample adds to them, in the order of `TrialFit.places`."""
    haul_variance: Array
    haul_step: Array
    haul_response: Array
    """How each haul's effects give way to the shared parameters, (sample, effect, parameter)."""


@dataclass(frozen=True, eq=False)
class TrialFit:
    prediction: Prediction
    scatter: Scatter

    @property
    def unknowns(self) -> Unknowns:
        return self.prediction.unknowns

    @property
    def prior(self) -> Prior:
        return self.prediction.prior

    @cached_property
    def _softening(self) -> Array:
        return np.sqrt(1 + self.prediction.deviance * (2 / _OUTLYING / self.scatter.dispersion)[:, None, None])

    @cached_property
    def misfits(self) -> Array:
        """Σ c·(√(1 + 2d/(c·φ)) − 1), (sample,): the cells' deviances d over φ, softened beyond c (pseudo-Huber)."""
        return np.asarray(_OUTLYING * (self._softening - 1).sum(axis=(1, 2)))

    @cached_property
    def cost(self) -> float:
        """Σ misfits + Σ (effect/its SD)² + the prior's penalty."""
        unknowns, scatter = self.unknowns, self.scatter
        effects = ((unknowns.cohorts.T / scatter.cohorts) ** 2).sum() + ((unknowns.hauls / scatter.hauls) ** 2).sum()
        cost = float(self.misfits.sum() + effects + self.prior.penalty(unknowns.parameters))
        return cost if np.isfinite(cost) else np.inf

    @cached_property
    def places(self) -> Indices:
        """Where each sample's parameters stand among the shared ones, (sample, parameter)."""
        free, cohort = len(self.prior.free), self.prediction.cohort
        own = np.broadcast_to(np.arange(free), (len(cohort), free))
        return np.hstack([own, *(free + effect * self.unknowns.cohorts.shape[1] + cohort for effect in COHORT_EFFECTS)])

    @cached_property
    def _local(self) -> tuple[Array, Array]:
        """Each sample's information JᵀWJ, (sample, parameter, parameter), and score JᵀW(n − μ), (sample, parameter, 1).

        J holds the slopes of the expected numbers μ, and W = 1/(μ·φ·softening).
        """
        prediction = self.prediction
        count = len(prediction.expected)
        weights = 1 / (prediction.expected * self._softening * self.scatter.dispersion[:, None, None])
        slopes = prediction.slopes().reshape(count, -1, weights[0].size)
        weighted, misses = slopes * weights.reshape(count, 1, -1), prediction.samples.counts - prediction.expected
        return weighted @ slopes.transpose(0, 2, 1), weighted @ misses.reshape(count, -1, 1)

    @cached_property
    def _prior_equations(self) -> tuple[Array, Array]:
        """The prior's part of the normal equations: its precision P, and the score −P·(value − centre)."""
        prior, free = self.prior, self.prior.free
        precisions = np.repeat(self.scatter.cohorts**-2, self.unknowns.cohorts.shape[1])
        matrix = np.diag(np.concatenate([np.zeros(len(free)), precisions]))
        matrix[: len(free), : len(free)] = prior.precision[free][:, free]
        away = (prior.precision @ (self.unknowns.parameters - prior.centre))[free]
        return matrix, -np.concatenate([away, precisions * self.unknowns.cohorts.ravel()])

    @cached_property
    def equations(self) -> SharedEquations:
        """With blocks [[A, B], [Bᵀ, D]] and scores (g, h), shared then haul: A − B·D⁻¹·Bᵀ, and g − B·D⁻¹·h."""
        (information, score), (prior_information, prior_score) = self._local, self._prior_equations
        places, precision = self.places, self.scatter.hauls**-2
        shared, size = places.shape[1], len(prior_score)
        variance: Any = np.linalg.inv(information[:, shared:, shared:] + np.diag(precision))
        haul_step = variance @ (score[:, shared:] - (precision * self.unknowns.hauls)[..., None])
        response, across = variance @ information[:, shared:, :shared], information[:, :shared, shared:]
        local_information = information[:, :shared, :shared] - across @ response
        local_score = (score[:, :shared] - across @ haul_step)[..., 0]
        cells = (places[:, :, None] * size + places[:, None, :]).ravel()
        return SharedEquations(
            prior_information + np.bincount(cells, local_information.ravel(), size * size).reshape(size, size),
            prior_score + np.bincount(places.ravel(), local_score.ravel(), size),
            local_information,
            local_score,
            variance,
            haul_step[..., 0],
            response,
        )

    @cached_property
    def covariance(self) -> Array:
        """Of the shared parameters: the inverse of their information."""
        return np.asarray(np.linalg.inv(self.equations.information), float)

    @cached_property
    def local_covariance(self) -> Array:
        """Its part for each sample's `places`, (sample, parameter, parameter)."""
        return np.asarray(self.covariance[self.places[:, :, None], self.places[:, None, :]])

    def normal_equations(self) -> NormalEquations:
        """A step is simply cut off at a ceiling: it is mostly the poor starts that meet one."""
        free, size = self.prior.free, len(self.equations.score)
        room, longest = np.outer([-np.inf, np.inf], np.ones(size)), np.full(size, np.inf)
        room[1, : len(free)] = (self.prior.ceiling - self.unknowns.parameters)[free]
        longest[: len(free)] = _LONGEST_STEP[free]
        return NormalEquations(self.equations.information, self.equations.score, room, longest, solves_again=False)

    def moved(self, step: Array, damping: float) -> "TrialFit":
        """By a step in the shared parameters. Each haul's effects take their own step, and give way to that one."""
        equations, unknowns, free = self.equations, self.unknowns, self.prior.free
        parameters = unknowns.parameters.copy()
        parameters[free] += step[: len(free)]
        own = equations.haul_step / (1 + damping) - (equations.haul_response @ step[self.places][..., None])[..., 0]
        cohorts = unknowns.cohorts + step[len(free) :].reshape(unknowns.cohorts.shape)
        moved = Unknowns(parameters, cohorts, unknowns.hauls + own)
        return TrialFit(Prediction(self.prediction.samples, self.prior, moved), self.scatter)

    def implied_scatter(self) -> Scatter:
        """The dispersions and SDs that this trial's residuals and effects point to.

        φ = (deviance + v·overall φ)/(degrees of freedom left + v), and at least 1; v is `_SHARED_DISPERSION`.
        """
        equations, unknowns, scatter, free = self.equations, self.unknowns, self.scatter, len(self.prior.free)
        through_shared = (equations.haul_response @ self.local_covariance * equations.haul_response).sum(axis=2)
        # The share of each effect that the data fix; they add up to the degrees of freedom that the effects take.
        hauls_fixed = 1 - (equations.haul_variance.diagonal(axis1=1, axis2=2) + through_shared) / scatter.hauls**2
        cohort_variance = self.covariance.diagonal()[free:].reshape(unknowns.cohorts.shape)
        cohorts_fixed = 1 - cohort_variance / scatter.cohorts[:, None] ** 2
        hauls = _sds(unknowns.hauls.T, hauls_fixed.T, _HAUL_SDS[: len(scatter.hauls)], _HAUL_WORTH)
        cohorts = _sds(unknowns.cohorts, cohorts_fixed, _COHORT_SDS, _COHORT_WORTH)
        taken = 1 + hauls_fixed.sum(axis=1) + (free + cohorts_fixed.sum()) / len(hauls_fixed)
        left, misfits = np.maximum(self.prediction.samples.informative - taken, 1), self.misfits * scatter.dispersion
        overall = np.exp(np.average(np.log(np.maximum(misfits / left, 0.3)), weights=left) + 1 / left.mean())
        dispersion = np.maximum((misfits + _SHARED_DISPERSION * overall) / (left + _SHARED_DISPERSION), 1)
        steady = self.prior.structure.pulses == STEADY
        return Scatter(dispersion, scatter.cohorts if steady else cohorts, hauls)

    @cached_property
    def marginal_deviance(self) -> float:
        """−2 ln of the marginal quasi-likelihood, less a constant of the survey.

        By Laplace: cost + ln|posterior precision| − ln|prior precision| + Σ informative cells·ln φ.
        """
        scatter, free = self.scatter, self.prior.free
        flat = self.prior.precision[free, free][np.isin(free, ANCHORS)]
        complexity = np.linalg.slogdet(self.equations.information)[1] - np.linalg.slogdet(self._prior_equations[0])[1]
        # An anchor is uniform over one year, however wide the normal that stands in for that.
        complexity += np.log(flat / (2 * np.pi)).sum()
        complexity -= np.linalg.slogdet(self.equations.haul_variance / scatter.hauls**2)[1].sum()
        return float(self.cost + complexity + self.prediction.samples.informative @ np.log(scatter.dispersion))


def refit(trial: TrialFit, steps: int, tolerance: float, tick: Tick, damping: float = 1e-3) -> TrialFit:
    """The fit at this trial's scatter."""
    cost, equations, moved = attrgetter("cost"), TrialFit.normal_equations, TrialFit.moved
    return minimise(cost, equations, trial, moved=moved, steps=steps, tolerance=tolerance, damping=damping, tick=tick)


def refit_with_scatter(trial: TrialFit, rounds: int, tolerance: float, tick: Tick) -> TrialFit:
    """Alternate between the scatter and the fit, until the scatter stays as it is."""
    for _ in range(rounds):
        before, after = trial.scatter, trial.implied_scatter()
        trial = refit(replace(trial, scatter=after), 8, tolerance, tick, 2e-4)
        shifts = after.hauls / before.hauls, after.cohorts / before.cohorts, after.dispersion / before.dispersion
        if max(np.abs(np.log(shift)).max() for shift in shifts) < 0.1:
            break
    return trial
