"""Fitting each structure that the samples could have, and ranking them."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from shrimpgui.science.length_model.descent import USUAL_SIZE_SD, Trial, descend, settle, usual_noise
from shrimpgui.science.length_model.likelihood import SIZE, Prediction, starting_at
from shrimpgui.science.length_model.outcome import STEADY, Settings, Structure
from shrimpgui.science.length_model.starts import apart, starts
from shrimpgui.science.length_model.survey import Survey
from shrimpgui.science.length_model.traits import (
    ANCHOR,
    ANCHOR_2,
    L50,
    LIFE,
    PULSE_SD,
    SECOND,
    SPREAD,
    Prior,
    prior_for,
)
from shrimpgui.science.numerics.arrays import Array

_STARTS = 4
_FIRST_DISPERSION = 2.0
_HEATS = ((4, 1.6), (5, 1.15), (12, 1.05))
"""So many steps for each start that is left, after which those above this many times the best cost drop out."""
_SEASONS_CHARGE, _PULSE_CHARGE, _SIZES_CHARGE = 0.02, 0.08, 0.02
"""For each informative cell. Any added part soaks up some of what the model gets wrong, so it must earn this much."""
_CONTENDER = 22
_FINE_BATCHES = 64
"""Of all the cohorts of a sample together."""


@dataclass(frozen=True)
class Ranked:
    trial: Trial
    score: float


def _race(survey: Survey, prior: Prior, sets: list[Array], tick: Callable[[], None]) -> list[Trial]:
    """Descend from every start in heats, dropping the poor and the duplicates. The best two at most are left."""
    noise = usual_noise(survey, prior, _FIRST_DISPERSION)
    trials = [Trial(Prediction(survey, prior, starting_at(survey, prior, traits)), noise) for traits in sets]
    for steps, slack in _HEATS:
        trials = [descend(trial, steps, 1 + trial.cost / 500, tick, 0.01) for trial in trials]
        trials, left = [], sorted(trials, key=lambda trial: trial.cost)
        for trial in left:
            unlike = all(apart(trial.point.traits, kept.point.traits, prior.structure.pulses) > 0.4 for kept in trials)
            if unlike and trial.cost <= slack * left[0].cost:
                trials.append(trial)
    return trials[:2]


def _inherited(prior: Prior, fitted: dict[Structure, list[Trial]]) -> list[Array]:
    """Starts from the simpler structures already fitted, so that a richer one cannot end worse than they."""
    found, structure = [], prior.structure
    plain, single = replace(structure, seasonal=False), _with_one_pulse(structure)
    if structure.seasonal and plain in fitted:
        found.append(fitted[plain][0].point.traits.copy())
    if structure.pulses == 2 and single in fitted:
        found.append(traits := fitted[single][0].point.traits.copy())
        traits[[ANCHOR_2, SECOND]] = (traits[ANCHOR] + 0.5) % 1, -1.5
        traits[PULSE_SD] = min(traits[PULSE_SD], np.log(0.1))
    return found


def _with_one_pulse(structure: Structure) -> Structure:
    return replace(structure, pulses=1)


def _ranked(trial: Trial) -> Ranked:
    """Score + charge·informative cells, with a charge for seasons, a second pulse, and cohorts of unlike size."""
    structure = trial.prior.structure
    charge = _SEASONS_CHARGE * structure.seasonal + _PULSE_CHARGE * (structure.pulses == 2)
    charge += _SIZES_CHARGE * np.clip(np.log2(trial.noise.cohorts[SIZE] / USUAL_SIZE_SD), 0, 1)
    return Ranked(trial, trial.score + charge * trial.prediction.survey.informative.sum())


def _with_cohorts_alike(trial: Trial, tick: Callable[[], None]) -> Trial:
    """A stunted cohort can stand in for a weak one and a year of good growth. Start again from that other story."""
    survey, prior = trial.prediction.survey, trial.prior
    noise = replace(trial.noise, cohorts=np.array([1, USUAL_SIZE_SD / 3]), hauls=3 * trial.noise.hauls)
    traits = trial.point.traits.copy()
    traits[[LIFE, L50, SPREAD]] = prior.centre[[LIFE, L50, SPREAD]]
    afresh = Trial(Prediction(survey, prior, starting_at(survey, prior, traits)), noise)
    return settle(descend(afresh, 15, 0.5, tick, 0.01), 3, 0.5, tick)


def _polished(trial: Trial, tick: Callable[[], None]) -> Ranked:
    """With finer batches. In an annual stock, Z rests on how the first of the young outnumber the last of the old."""
    found = trial.prediction
    batches = int(np.clip(_FINE_BATCHES // found.cohort.shape[1] | 1, 5, 15))
    finer = Trial(Prediction(found.survey, replace(trial.prior, batches=batches), trial.point), trial.noise)
    return _ranked(settle(descend(finer, 10, 0.3, tick), 5, 0.03, tick))


def fit_structures(
    survey: Survey, settings: Settings, structures: list[Structure], progress: Callable[[float], None]
) -> list[Ranked]:
    """The best peak of each structure, and any second one that is nearly as good; the best first."""
    random, fitted = np.random.default_rng(settings.seed), dict[Structure, list[Trial]]()
    for number, structure in enumerate(structures):

        def tick(done: float = number / len(structures)) -> None:
            progress(0.9 * done)

        prior = prior_for(survey, settings, structure)
        sets = _inherited(prior, fitted)
        count = _STARTS - 2 * (len(sets) > 1)
        sets += [prior.centre] if structure.pulses == STEADY else list(starts(survey, prior, count, random).T)
        trials = _race(survey, prior, sets, tick)
        fitted[structure] = trials = [settle(trial, 2, 0.5, tick) for trial in trials]
        if structure.pulses == 1 and trials[0].noise.cohorts[SIZE] > 1.3 * USUAL_SIZE_SD:
            trials.append(_with_cohorts_alike(trials[0], tick))
    found = [_ranked(trial) for trials in fitted.values() for trial in trials]
    reach = min(each.score for each in found) + _CONTENDER
    found = [_polished(each.trial, lambda: progress(0.9)) if each.score < reach else each for each in found]
    return sorted(found, key=lambda each: each.score)
