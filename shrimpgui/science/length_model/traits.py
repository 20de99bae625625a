"""The stock's parameters, on the scales on which they are fitted, and what is believed of them beforehand.

A vector of traits has one entry for each name below. Sets of traits run along any later axes.
"""

from dataclasses import dataclass

import numpy as np

from shrimpgui.science.length_model.outcome import STEADY, Settings, Structure
from shrimpgui.science.length_model.survey import Survey
from shrimpgui.science.life_history.mortality import YEAR
from shrimpgui.science.numerics.arrays import Array, Indices

COUNT = 21
# Logs of: L∞, K, Z, L50, the scale of selection over L50, the CVs of L∞ and of K among animals, a further SD of
# length over L∞, and the age that animals reach.
LINF, K, Z, L50, SPREAD, CV_LINF, CV_K, NOISE, LIFE = range(9)
# The logit of F/Z.
FISHED = 9
# For each pulse the fraction of the year and the log of its SD; and the log of the second's size over the first's.
ANCHOR, PULSE_SD, ANCHOR_2, PULSE_SD_2, SECOND = range(10, 15)
# C·cos 2πts and C·sin 2πts, which unlike C and ts are smooth where growth is even.
SEASON_COS, SEASON_SIN = 15, 16
# Logs of the females' value over the males': L∞, K, Z and numbers born.
SEX_LINF, SEX_K, SEX_Z, SEX_RATIO = range(17, 21)

LONGEST_LIFE = 1.5
"""No animal is followed beyond this many times the stated lifespan."""
_MANY_COHORTS = 6
_FLAT = 10.0
_KNOWN_TO_AT_LEAST = 1e-4


@dataclass(frozen=True, eq=False)
class Prior:
    """Independent normals. Only the `free` traits are fitted; the others stay at `centre`."""

    structure: Structure
    centre: Array
    precision: Array
    free: Indices
    ceiling: Array
    max_age: float
    m: float | None
    batches: int
    """Into how many a pulse of births is cut; an odd number."""

    def penalty(self, traits: Array) -> Array:
        """Σ ((trait − centre)/SD)²: −2 ln density, less a constant. `traits` is (trait,) or (trait, set)."""
        away = (traits.T - self.centre).T
        return np.asarray((away * (self.precision @ away)).sum(axis=0))


def prior_for(survey: Survey, settings: Settings, structure: Structure) -> Prior:
    """Weak beliefs, after the life histories of shrimp: they matter only where the samples say little."""
    life = settings.max_age / YEAR
    k = settings.k * YEAR if settings.k else 3.5 / life
    known_sd = max(float(np.sqrt(np.log1p(settings.cv**2))), _KNOWN_TO_AT_LEAST)
    beliefs = {
        LINF: (np.log(settings.linf or 1.05 * survey.quantile(0.995)), known_sd if settings.linf else 0.25),
        K: (np.log(k), known_sd if settings.k else 0.5),
        Z: (np.log(7 / life), 0.65),
        L50: (np.log(survey.quantile(0.1)), 0.5),
        SPREAD: (np.log(0.09), 0.6),
        CV_LINF: (np.log(0.06), 0.7),
        CV_K: (np.log(0.08), 0.7),
        NOISE: (np.log(0.01), 0.7),
        LIFE: (np.log(life), 0.15),
        FISHED: (0, 1),
        ANCHOR: (0.5, _FLAT),
        PULSE_SD: (np.log(0.06), 0.7),
        ANCHOR_2: (0.5, _FLAT),
        PULSE_SD_2: (np.log(0.06), 0.7),
        SECOND: (0, 1),
        SEASON_COS: (0, 0.5),
        SEASON_SIN: (0, 0.5),
        SEX_LINF: (0, 0.2),
        SEX_K: (0, 0.2),
        SEX_Z: (0, 0.25),
        SEX_RATIO: (0, 0.3),
    }
    centre, sds = np.array([beliefs[trait] for trait in range(COUNT)]).T
    precision = np.diag(sds**-2)
    m = None if settings.m is None else settings.m * YEAR
    batches = 3 if life * structure.pulses > _MANY_COHORTS else 5
    # A net that selected ever larger animals, over all the sizes caught, could hide any Z.
    ceiling = np.full(COUNT, np.inf)
    ceiling[[L50, LIFE, PULSE_SD, PULSE_SD_2]] = np.log([survey.quantile(0.75), LONGEST_LIFE * life, 0.3, 0.3])
    return Prior(structure, centre, precision, _free(settings, structure), ceiling, life, m, batches)


def _free(settings: Settings, structure: Structure) -> Indices:
    growth = [trait for trait, known in ((LINF, settings.linf), (K, settings.k)) if not known or settings.cv]
    return np.array(
        [*growth, Z, L50, SPREAD, CV_LINF, CV_K, NOISE, LIFE]
        + [FISHED] * (settings.m is None)
        + [ANCHOR, PULSE_SD] * (structure.pulses != STEADY)
        + [ANCHOR_2, PULSE_SD_2, SECOND] * (structure.pulses == 2)
        + [SEASON_COS, SEASON_SIN] * structure.seasonal
        + [SEX_LINF, SEX_K, SEX_Z, SEX_RATIO] * structure.sexes_apart
    )


def seasons(traits: Array) -> tuple[Array, Array]:
    """Somers' C and ts, from the two seasonal traits as a radius R and an angle 2π·ts.

    C = R/(1 + R¹²)^(1/12) is bent to stay below 1, where animals would shrink.
    """
    reach = np.hypot(traits[SEASON_COS], traits[SEASON_SIN])
    return reach * (1 + reach**12) ** (-1 / 12), np.arctan2(traits[SEASON_SIN], traits[SEASON_COS]) / (2 * np.pi)


def fished_share(traits: Array, m: float | None) -> Array:
    """F/Z. A given M fixes it, but must not force Z above itself: that Z lies below M is a finding.

    It is then ln(1 + e^(30·(1 − M/Z)))/30, a smooth max(1 − M/Z, 0); without M, the logistic of its trait.
    """
    if m is None:
        return np.asarray(1 / (1 + np.exp(-traits[FISHED])))
    return np.asarray(np.logaddexp(0, 30 * (1 - m * np.exp(-traits[Z]))) / 30)
