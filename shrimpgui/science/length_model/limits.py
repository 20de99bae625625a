"""Estimates in the program's units, their joint draws, and their limits."""

import numpy as np

from shrimpgui.science.length_model.descent import Trial
from shrimpgui.science.length_model.outcome import STEADY, Structure
from shrimpgui.science.length_model.search import Ranked
from shrimpgui.science.length_model.traits import (
    ANCHOR,
    ANCHOR_2,
    COUNT,
    FISHED,
    L50,
    LINF,
    PULSE_SD,
    PULSE_SD_2,
    SECOND,
    SEX_K,
    SEX_LINF,
    SEX_Z,
    K,
    Z,
    seasons,
)
from shrimpgui.science.life_history.mortality import YEAR
from shrimpgui.science.numerics.arrays import Array

DRAWS = 1000
_TEMPER = 4
"""A rival fit is weighted by exp(−score/this). Bayes would have 2, but the score is only approximate."""
_OWN_ERROR = ({LINF: 0.008, K: -0.015}, {K: 0.015, Z: 0.015}, {Z: 0.03}, {L50: 0.015})
"""Independent errors of the model itself, as log SDs, which no number of animals removes."""
_CIRCULAR = ("anchor", "second_anchor", "ts")


def reported(traits: Array, structure: Structure, main: int) -> dict[str, Array]:
    """From `traits`, (trait, …), to named values, each (…), in mm and days. `main` is the larger pulse.

    L95 = L50·(1 + ln 19·spread). A sex has the common value times e^(±gap/2).
    """
    linf, k, z, l50, spread, _, _, _, life = np.exp(traits[:FISHED])
    c, ts = seasons(traits)
    found = {"linf": linf, "k": k / YEAR, "z": z / YEAR, "z_over_k": z / k, "c": c, "lifespan": life * YEAR}
    found |= {"l50": l50, "l95": l50 * (1 + np.log(19) * spread)}
    if structure.seasonal:
        found["ts"] = ts
    if structure.pulses != STEADY:
        found |= {"anchor": traits[ANCHOR + 2 * main], "pulse_sd": YEAR * np.exp(traits[PULSE_SD + 2 * main])}
    if structure.pulses == 2:
        found["second_anchor"] = traits[ANCHOR_2 - 2 * main]
        found["second_sd"] = YEAR * np.exp(traits[PULSE_SD_2 - 2 * main])
        found["second_share"] = 1 / (1 + np.exp((2 * main - 1) * traits[SECOND]))
    if structure.sexes_apart:
        for sex, side in (("female", 0.5), ("male", -0.5)):
            for name, gap in (("linf", SEX_LINF), ("k", SEX_K), ("z", SEX_Z)):
                found[f"{sex}_{name}"] = found[name] * np.exp(side * traits[gap])
    return {name: values % 1 if name in _CIRCULAR else values for name, values in found.items()}


def main_pulse(trial: Trial) -> int:
    return int(trial.prior.structure.pulses == 2 and trial.point.traits[SECOND] > 0)


def _jackknife(trial: Trial) -> Array:
    """The variance of each free trait as one sample after another is left out, by one Newton step for each.

    Σ_sample (V·(I − H·V)⁻¹·g)·(V·g), (free trait,): V is the covariance, H and g the sample's matrix and pull.
    """
    found, free = trial.reduced, len(trial.prior.free)
    leverage = found.local_matrix @ trial.local_covariance
    pulls = np.linalg.solve(np.eye(leverage.shape[-1]) - leverage, found.local_pull[..., None])
    shifts = (trial.local_covariance[:, :free] @ pulls)[..., 0]
    plain = (trial.local_covariance[:, :free] @ found.local_pull[..., None])[..., 0]
    # The jackknife proper overstates the error where one sample says much, and the plain sandwich understates it.
    return np.asarray((shifts * plain).sum(axis=0))


def _drawn(trial: Trial, count: int, random: np.random.Generator) -> Array:
    """(trait, draw), from Student's t with the larger of the curvature's and the jackknife's variance."""
    free, samples = trial.prior.free, len(trial.places)
    covariance = trial.covariance[: len(free), : len(free)]
    widening = np.sqrt(np.maximum(_jackknife(trial) / covariance.diagonal(), 1))
    shifts = np.zeros((COUNT, count))
    shifts[free] = widening[:, None] * (np.linalg.cholesky(covariance) @ random.normal(size=(len(free), count)))
    freedom = max(samples - 1, 8)
    shifts *= np.sqrt(freedom / random.chisquare(freedom, count))
    for error in _OWN_ERROR:
        shared = random.normal(size=count)
        for trait, sd in error.items():
            shifts[trait] += sd * shared * (trait in free)
    return np.asarray(trial.point.traits[:, None] + shifts)


def joint_draws(rivals: list[Ranked], random: np.random.Generator) -> dict[str, Array]:
    """From the first fit, and from those that the samples hardly tell from it. NaN where a rival lacks the trait.

    Each is (draw,). A fit's share of the draws is in proportion to e^(−score/`_TEMPER`).
    """
    weights = np.exp(-np.maximum([each.score - rivals[0].score for each in rivals], 0) / _TEMPER)
    parts = [
        (count, reported(_drawn(each.trial, count, random), each.trial.prior.structure, main_pulse(each.trial)))
        for each, count in zip(
            rivals, np.diff(np.r_[0, np.round(DRAWS * weights.cumsum() / weights.sum())]).astype(int), strict=True
        )
        if count
    ]
    order = random.permutation(DRAWS)
    return {
        name: np.concatenate([part.get(name, np.full(count, np.nan)) for count, part in parts])[order]
        for name in parts[0][1]
    }


def limits_of(estimates: dict[str, float], draws: dict[str, Array], seasonal: bool) -> dict[str, tuple[float, float]]:
    """The 2.5% and 97.5% points. Those of a time of year may pass 0 or 1, so as to hold the estimate between them."""
    found = {}
    for name, each in draws.items():
        centre = estimates[name]
        near = centre + (each - centre + 0.5) % 1 - 0.5 if name in _CIRCULAR else each
        low, high = np.nanquantile(near, [0.025, 0.975])
        if high - low > 1e-9 * abs(centre) and (seasonal or name != "c"):
            found[name] = (min(float(low), centre), max(float(high), centre))
    return found
