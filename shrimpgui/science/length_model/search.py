"""Fitting each structure that the samples could have, and ranking them."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from shrimpgui.science.length_model.likelihood import (
    USUAL_SIZE_SD,
    Scatter,
    TrialFit,
    refit,
    refit_with_scatter,
    usual_scatter,
)
from shrimpgui.science.length_model.outcome import STEADY, Settings, Structure
from shrimpgui.science.length_model.parameters import Par, Prior, prior_for
from shrimpgui.science.length_model.prediction import SIZE, Prediction, starting_at
from shrimpgui.science.length_model.samples import PreparedSamples
from shrimpgui.science.length_model.starts import distance, starts
from shrimpgui.science.numerics.arrays import Array
from shrimpgui.science.numerics.marquardt import Tick

_STARTS = 4
_FIRST_DISPERSION = 2.0
_ROUNDS = ((4, 1.6), (5, 1.15), (12, 1.05))
"""So many steps for each start that is left, after which those above this many times the best cost drop out."""
_SEASONS_CHARGE, _PULSE_CHARGE, _SIZES_CHARGE = 0.02, 0.08, 0.02
"""For each informative cell. Any added part soaks up some of what the model gets wrong, so it must earn this much."""
_REFINED_WITHIN = 22
_FINE_BATCHES = 64
"""Of all the cohorts of a sample together."""


@dataclass(frozen=True)
class ScoredFit:
    trial: TrialFit
    score: float


def _started(samples: PreparedSamples, prior: Prior, parameters: Array, scatter: Scatter) -> TrialFit:
    return TrialFit(Prediction(samples, prior, starting_at(samples, prior, parameters)), scatter)


def _alike(one: TrialFit, other: TrialFit) -> bool:
    return not distance(one.unknowns.parameters, other.unknowns.parameters, one.prior.structure.pulses) > 0.4


def _best_of_starts(samples: PreparedSamples, prior: Prior, sets: list[Array], tick: Tick) -> list[TrialFit]:
    """Fit from every start in rounds, dropping the poor and the duplicates. The best two at most are left."""
    scatter = usual_scatter(samples, prior, _FIRST_DISPERSION)
    trials = [_started(samples, prior, parameters, scatter) for parameters in sets]
    for steps, slack in _ROUNDS:
        trials = [refit(trial, steps, 1 + trial.cost / 500, tick, 0.01) for trial in trials]
        trials, left = [], sorted(trials, key=lambda trial: trial.cost)
        for trial in left:
            if trial.cost <= slack * left[0].cost and not any(_alike(trial, kept) for kept in trials):
                trials.append(trial)
    return trials[:2]


def _inherited(prior: Prior, fitted: dict[Structure, list[TrialFit]]) -> list[Array]:
    """Starts from the simpler structures already fitted, so that a richer one cannot end worse than they."""
    inherited, structure = [], prior.structure
    plain, single = replace(structure, seasonal=False), replace(structure, pulses=1)
    if structure.seasonal and plain in fitted:
        inherited.append(fitted[plain][0].unknowns.parameters.copy())
    if structure.pulses == 2 and single in fitted:
        inherited.append(parameters := fitted[single][0].unknowns.parameters.copy())
        parameters[[Par.ANCHOR_2, Par.PULSE_RATIO]] = (parameters[Par.ANCHOR] + 0.5) % 1, -1.5
        parameters[Par.PULSE_SD] = min(parameters[Par.PULSE_SD], np.log(0.1))
    return inherited


def _ranked(trial: TrialFit) -> ScoredFit:
    """Marginal deviance + charge·informative cells, for seasons, a second pulse, and cohorts of unlike size."""
    structure = trial.prior.structure
    charge = _SEASONS_CHARGE * structure.seasonal + _PULSE_CHARGE * (structure.pulses == 2)
    charge += _SIZES_CHARGE * np.clip(np.log2(trial.scatter.cohorts[SIZE] / USUAL_SIZE_SD), 0, 1)
    return ScoredFit(trial, trial.marginal_deviance + charge * trial.prediction.samples.informative.sum())


def _with_cohorts_alike(trial: TrialFit, tick: Tick) -> TrialFit:
    """A stunted cohort can stand in for a weak one and a year of good growth. Start again from that other reading."""
    samples, prior = trial.prediction.samples, trial.prior
    scatter = replace(trial.scatter, cohorts=np.array([1, USUAL_SIZE_SD / 3]), hauls=3 * trial.scatter.hauls)
    parameters, reset = trial.unknowns.parameters.copy(), [Par.LIFESPAN, Par.L50, Par.SELECTION_WIDTH]
    parameters[reset] = prior.centre[reset]
    afresh = _started(samples, prior, parameters, scatter)
    return refit_with_scatter(refit(afresh, 15, 0.5, tick, 0.01), 3, 0.5, tick)


def _with_finer_batches(trial: TrialFit, tick: Tick) -> ScoredFit:
    """In an annual stock, Z rests on how the first of the young outnumber the last of the old."""
    coarse = trial.prediction
    batches = int(np.clip(_FINE_BATCHES // coarse.cohort.shape[1] | 1, 5, 15))
    finer = TrialFit(Prediction(coarse.samples, replace(trial.prior, batches=batches), trial.unknowns), trial.scatter)
    return _ranked(refit_with_scatter(refit(finer, 10, 0.3, tick), 5, 0.03, tick))


def fit_structures(
    samples: PreparedSamples, settings: Settings, structures: list[Structure], progress: Callable[[float], None]
) -> list[ScoredFit]:
    """The best peak of each structure, and any second one that is nearly as good; the best first."""
    random, fitted = np.random.default_rng(settings.seed), dict[Structure, list[TrialFit]]()
    for number, structure in enumerate(structures):

        def tick(done: float = number / len(structures)) -> None:
            progress(0.9 * done)

        prior = prior_for(samples, settings, structure)
        sets = _inherited(prior, fitted)
        count = _STARTS - 2 * (len(sets) > 1)
        sets += [prior.centre] if structure.pulses == STEADY else list(starts(samples, prior, count, random).T)
        trials = _best_of_starts(samples, prior, sets, tick)
        fitted[structure] = trials = [refit_with_scatter(trial, 2, 0.5, tick) for trial in trials]
        if structure.pulses == 1 and trials[0].scatter.cohorts[SIZE] > 1.3 * USUAL_SIZE_SD:
            trials.append(_with_cohorts_alike(trials[0], tick))
    ranked = [_ranked(trial) for trials in fitted.values() for trial in trials]
    reach = min(each.score for each in ranked) + _REFINED_WITHIN
    ranked = [_with_finer_batches(each.trial, lambda: progress(0.9)) if each.score < reach else each for each in ranked]
    return sorted(ranked, key=lambda each: each.score)
