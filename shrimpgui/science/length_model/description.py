"""What a fit says of the samples, the cohorts and the year, for figures and tables."""

from typing import Any

import numpy as np

from shrimpgui.science.decisions.mixture import normal_share
from shrimpgui.science.length_model.likelihood import TrialFit
from shrimpgui.science.length_model.limits import main_pulse
from shrimpgui.science.length_model.outcome import STEADY, FittedCohort
from shrimpgui.science.length_model.parameters import ANCHORS, PULSE_SDS, Par
from shrimpgui.science.length_model.prediction import SIZE, STRENGTH, first_year
from shrimpgui.science.lengths.frequencies import Frequencies
from shrimpgui.science.numerics.arrays import Array

_SEEN = 0.01
"""A cohort counts as caught if it makes up this share of some sample."""


def _cohorts(trial: TrialFit, shares: Array) -> tuple[FittedCohort, ...]:
    """`shares` is (sample, cohort that can be present)."""
    prediction, pulses, unknowns = trial.prediction, trial.prior.structure.pulses, trial.unknowns
    if pulses == STEADY:
        return ()
    cohorts = []
    for at in np.unique(prediction.cohort[shares > _SEEN]).tolist():
        year, pulse = divmod(at, pulses)
        born = prediction.samples.origin + first_year(trial.prior) + year + float(unknowns.parameters[ANCHORS[pulse]])
        strength, size = np.exp(unknowns.cohorts[[STRENGTH, SIZE], at]).tolist()
        cohorts.append(FittedCohort(born, int(pulse != main_pulse(trial)), strength, size))
    return tuple(sorted(cohorts, key=lambda cohort: cohort.born))


def _recruitment(trial: TrialFit) -> Array:
    """The share of births in each twelfth of the year, (12,): each pulse is a normal, wrapped round the year."""
    parameters, months = trial.unknowns.parameters, np.zeros(12)
    for pulse in range(trial.prior.structure.pulses):
        anchor, log_sd = parameters[[ANCHORS[pulse], PULSE_SDS[pulse]]]
        passed = normal_share((np.arange(-24, 37) / 12 - anchor % 1) / np.exp(log_sd))
        months += np.exp(pulse * parameters[Par.PULSE_RATIO]) * np.diff(passed).reshape(-1, 12).sum(axis=0)
    return months / months.sum() if months.any() else np.full(12, 1 / 12)


def described_fields(trial: TrialFit, classes: Frequencies) -> dict[str, Any]:
    """The fields of `LengthFit` that describe the chosen fit.

    A residual is sign(n − μ)·√(deviance/dispersion).
    """
    prediction, scatter = trial.prediction, trial.scatter
    observed, totals = prediction.samples.lengths, classes.counts.sum(axis=1)[:, None, None]
    expected = prediction.by_sex.sum(axis=1)
    deviance = 2 * np.maximum(observed * np.log(np.maximum(observed, 1e-300) / expected) - observed + expected, 0)
    by_sex, by_batch = (
        prediction.by_sex * totals / prediction.samples.totals[:, None, None],
        prediction.by_batch().sum(axis=1),
    )
    ages = prediction.batches.age[0, :, 0]
    if trial.prior.structure.pulses != STEADY:
        # A cohort has its birthday all at once.
        ages = np.broadcast_to(ages.mean(axis=-1, keepdims=True), ages.shape)
    ages = np.clip(ages, 0, np.exp(trial.unknowns.parameters[Par.LIFESPAN])).astype(int)
    by_age = [np.einsum("scb,scbl->sl", ages == age, by_batch) for age in range(ages.max() + 1)]
    return {
        "expected": by_sex.sum(axis=1),
        "residuals": np.sign(observed - expected) * np.sqrt(deviance / scatter.dispersion[:, None]),
        "by_sex": by_sex,
        "by_age": totals * np.stack(by_age, axis=1),
        "cohorts": _cohorts(trial, by_batch.sum(axis=(2, 3))),
        "recruitment": _recruitment(trial),
        "dispersion": float(np.average(scatter.dispersion, weights=prediction.samples.informative)),
    }
