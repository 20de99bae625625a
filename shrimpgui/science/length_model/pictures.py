"""What a fit says of the samples, the cohorts and the year, for figures and tables."""

from typing import Any

import numpy as np

from shrimpgui.science.decisions.mixture import normal_share
from shrimpgui.science.length_model.descent import Trial
from shrimpgui.science.length_model.likelihood import SIZE, STRENGTH, STRETCH, TILT, first_year
from shrimpgui.science.length_model.limits import main_pulse
from shrimpgui.science.length_model.outcome import STEADY, Cohort
from shrimpgui.science.length_model.traits import ANCHOR, LIFE, PULSE_SD, SECOND
from shrimpgui.science.lengths.frequencies import Frequencies
from shrimpgui.science.numerics.arrays import Array

_SEEN = 0.01
"""A cohort counts as caught if it makes up this share of some sample."""


def _cohorts(trial: Trial, shares: Array) -> tuple[Cohort, ...]:
    """`shares` is (sample, cohort of the roll)."""
    found, pulses, point = trial.prediction, trial.prior.structure.pulses, trial.point
    if pulses == STEADY:
        return ()
    cohorts = []
    for at in np.unique(found.cohort[shares > _SEEN]).tolist():
        year, pulse = divmod(at, pulses)
        born = found.survey.origin + first_year(trial.prior) + year + float(point.traits[ANCHOR + 2 * pulse])
        strength, size = np.exp(point.cohorts[[STRENGTH, SIZE], at]).tolist()
        cohorts.append(Cohort(born, int(pulse != main_pulse(trial)), strength, size))
    return tuple(sorted(cohorts, key=lambda cohort: cohort.born))


def _recruitment(trial: Trial) -> Array:
    """The share of births in each twelfth of the year, (12,): each pulse is a normal, wrapped round the year."""
    traits, months = trial.point.traits, np.zeros(12)
    for pulse in range(trial.prior.structure.pulses):
        anchor, log_sd = traits[[ANCHOR + 2 * pulse, PULSE_SD + 2 * pulse]]
        passed = normal_share((np.arange(-24, 37) / 12 - anchor % 1) / np.exp(log_sd))
        months += np.exp(pulse * traits[SECOND]) * np.diff(passed).reshape(-1, 12).sum(axis=0)
    return months / months.sum() if months.any() else np.full(12, 1 / 12)


def described_fields(trial: Trial, classes: Frequencies) -> dict[str, Any]:
    """The fields of `LengthFit` that describe the chosen fit.

    A residual is sign(n − μ)·√(deviance/dispersion).
    """
    found, noise = trial.prediction, trial.noise
    observed, totals = found.survey.lengths, classes.counts.sum(axis=1)[:, None, None]
    expected = found.by_sex.sum(axis=1)
    deviance = 2 * np.maximum(observed * np.log(np.maximum(observed, 1e-300) / expected) - observed + expected, 0)
    by_sex, by_batch = found.by_sex * totals / found.survey.totals[:, None, None], found.by_batch().sum(axis=1)
    ages = found.batches.age[0, :, 0]
    if trial.prior.structure.pulses != STEADY:
        # A cohort has its birthday all at once.
        ages = np.broadcast_to(ages.mean(axis=-1, keepdims=True), ages.shape)
    ages = np.clip(ages, 0, np.exp(trial.point.traits[LIFE])).astype(int)
    by_age = [np.einsum("scb,scbl->sl", ages == age, by_batch) for age in range(ages.max() + 1)]
    spreads = {"tilt": noise.hauls[TILT], "stretch": noise.hauls[STRETCH]}
    if trial.prior.structure.pulses != STEADY:
        spreads |= {"strength": noise.cohorts[STRENGTH], "size": noise.cohorts[SIZE]}
    return {
        "expected": by_sex.sum(axis=1),
        "residuals": np.sign(observed - expected) * np.sqrt(deviance / noise.dispersion[:, None]),
        "by_sex": by_sex,
        "by_age": totals * np.stack(by_age, axis=1),
        "cohorts": _cohorts(trial, by_batch.sum(axis=(2, 3))),
        "recruitment": _recruitment(trial),
        "dispersion": float(np.average(noise.dispersion, weights=found.survey.informative)),
        "spreads": {name: float(sd) for name, sd in spreads.items()},
    }
