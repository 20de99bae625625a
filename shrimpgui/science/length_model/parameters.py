"""The stock's parameters, on the scales on which they are fitted, and their priors.

A vector of parameters has one entry for each member of `Par`. Sets of them run along any later axes.
"""

from dataclasses import dataclass
from enum import IntEnum

import numpy as np

from shrimpgui.science.length_model.outcome import STEADY, Settings, Structure
from shrimpgui.science.length_model.samples import PreparedSamples
from shrimpgui.science.life_history.mortality import YEAR
from shrimpgui.science.numerics.arrays import Array, Indices


class Par(IntEnum):
    """The place of each parameter in the vector."""

    # These are logs.
    LINF, K, Z, L50 = range(4)
    SELECTION_WIDTH = 4  # The scale of the logistic, over L50.
    CV_LINF, CV_K = 5, 6  # Among the animals of a cohort.
    EXTRA_SD = 7  # Of length, over L∞.
    LIFESPAN = 8
    # The logit of F/Z.
    EXPLOITATION = 9
    # For each pulse the fraction of the year and the log of its SD; and the log of the second's size over the first's.
    ANCHOR, PULSE_SD, ANCHOR_2, PULSE_SD_2, PULSE_RATIO = range(10, 15)
    # C·cos 2πts and C·sin 2πts, which unlike C and ts are smooth where growth is even.
    SEASON_COS, SEASON_SIN = 15, 16
    # Logs of the females' value over the males': L∞, K, Z and numbers born.
    SEX_LINF, SEX_K, SEX_Z, SEX_RATIO = range(17, 21)


ANCHORS, PULSE_SDS = (Par.ANCHOR, Par.ANCHOR_2), (Par.PULSE_SD, Par.PULSE_SD_2)
SEX_SIDES = np.array([0.5, -0.5])
"""Females lie half of a log ratio above the common value, and males half below, so it is their geometric mean."""
LONGEST_LIFE = LONGEST_LIFE = 1.5
"""No animal is followed beyond this many times the stated lifespan."""
_MANY_COHORTS = 6
_FLAT = 10.0
_KNOWN_TO_AT_LEAST = 1e-4


@dataclass(frozen=True, eq=False)
class Prior:
    """Independent normals. Only the `free` parameters are fitted; the others stay at `centre`."""

    structure: Structure
    centre: Array
    precision: Array
    free: Indices
    ceiling: Array
    max_age: float
    m: float | None
    batches: int
    """Into how many a pulse of births is cut; an odd number."""

    def penalty(self, parameters: Array) -> Array:
        """Σ ((parameter − centre)/SD)²: −2 ln density, less a constant. For one vector, or for (parameter, set)."""
        away = (parameters.T - self.centre).T
        return np.asarray((away * (self.precision @ away)).sum(axis=0))


def prior_for(samples: PreparedSamples, settings: Settings, structure: Structure) -> Prior:
    """Weak priors, after the life histories of shrimp: they matter only where the samples say little."""
    lifespan = settings.max_age / YEAR
    k = settings.k * YEAR if settings.k else 3.5 / lifespan
    known_sd = max(float(np.sqrt(np.log1p(settings.cv**2))), _KNOWN_TO_AT_LEAST)
    normals = {
        Par.LINF: (np.log(settings.linf or 1.05 * samples.quantile(0.995)), known_sd if settings.linf else 0.25),
        Par.K: (np.log(k), known_sd if settings.k else 0.5),
        Par.Z: (np.log(7 / lifespan), 0.65),
        Par.L50: (np.log(samples.quantile(0.1)), 0.5),
        Par.SELECTION_WIDTH: (np.log(0.09), 0.6),
        Par.CV_LINF: (np.log(0.06), 0.7),
        Par.CV_K: (np.log(0.08), 0.7),
        Par.EXTRA_SD: (np.log(0.01), 0.7),
        Par.LIFESPAN: (np.log(lifespan), 0.15),
        Par.EXPLOITATION: (0, 1),
        Par.ANCHOR: (0.5, _FLAT),
        Par.PULSE_SD: (np.log(0.06), 0.7),
        Par.ANCHOR_2: (0.5, _FLAT),
        Par.PULSE_SD_2: (np.log(0.06), 0.7),
        Par.PULSE_RATIO: (0, 1),
        Par.SEASON_COS: (0, 0.5),
        Par.SEASON_SIN: (0, 0.5),
        Par.SEX_LINF: (0, 0.2),
        Par.SEX_K: (0, 0.2),
        Par.SEX_Z: (0, 0.25),
        Par.SEX_RATIO: (0, 0.3),
    }
    centre, sds = np.array([normals[par] for par in Par]).T
    precision = np.diag(sds**-2)
    m = None if settings.m is None else settings.m * YEAR
    batches = 3 if lifespan * structure.pulses > _MANY_COHORTS else 5
    ceiling = np.full(len(Par), np.inf)
    # A net that selected ever larger animals, over all the sizes caught, could hide any Z.
    ceiling[Par.L50] = np.log(samples.quantile(0.75))
    ceiling[[Par.LIFESPAN, *PULSE_SDS]] = np.log([LONGEST_LIFE * lifespan, 0.3, 0.3])
    return Prior(structure, centre, precision, _free(settings, structure), ceiling, lifespan, m, batches)


def _free(settings: Settings, structure: Structure) -> Indices:
    growth = [par for par, known in ((Par.LINF, settings.linf), (Par.K, settings.k)) if not known or settings.cv]
    return np.array(
        [*growth, Par.Z, Par.L50, Par.SELECTION_WIDTH, Par.CV_LINF, Par.CV_K, Par.EXTRA_SD, Par.LIFESPAN]
        + [Par.EXPLOITATION] * (settings.m is None)
        + [Par.ANCHOR, Par.PULSE_SD] * (structure.pulses != STEADY)
        + [Par.ANCHOR_2, Par.PULSE_SD_2, Par.PULSE_RATIO] * (structure.pulses == 2)
        + [Par.SEASON_COS, Par.SEASON_SIN] * structure.seasonal
        + [Par.SEX_LINF, Par.SEX_K, Par.SEX_Z, Par.SEX_RATIO] * structure.sexes_apart
    )


def seasons(parameters: Array) -> tuple[Array, Array]:
    """Somers' C and ts, from the two seasonal parameters as a radius R and an angle 2π·ts.

    C = R/(1 + R¹²)^(1/12) is bent to stay below 1, where animals would shrink.
    """
    reach = np.hypot(parameters[Par.SEASON_COS], parameters[Par.SEASON_SIN])
    return reach * (1 + reach**12) ** (-1 / 12), np.arctan2(parameters[Par.SEASON_SIN], parameters[Par.SEASON_COS]) / (
        2 * np.pi
    )


def fished_share(parameters: Array, m: float | None) -> Array:
    """F/Z. A given M fixes it, but must not force Z above itself: that Z lies below M is a finding.

    It is then ln(1 + e^(30·(1 − M/Z)))/30, a smooth max(1 − M/Z, 0); without M, the logistic of its parameter.
    """
    if m is None:
        return np.asarray(1 / (1 + np.exp(-parameters[Par.EXPLOITATION])))
    return np.asarray(np.logaddexp(0, 30 * (1 - m * np.exp(-parameters[Par.Z]))) / 30)
