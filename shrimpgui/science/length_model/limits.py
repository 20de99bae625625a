"""Estimates in the program's units, their joint draws, and their limits."""

import numpy as np

from shrimpgui.science.length_model.likelihood import TrialFit
from shrimpgui.science.length_model.outcome import STEADY
from shrimpgui.science.length_model.parameters import ANCHORS, PULSE_SDS, SEX_SIDES, Par, seasons
from shrimpgui.science.length_model.search import ScoredFit
from shrimpgui.science.life_history.mortality import YEAR
from shrimpgui.science.numerics.arrays import Array

DRAWS = 1000
_WEIGHT_SCALE = 4
"""A rival fit is weighted by exp(−score/this). Bayes would have 2, but the score is only approximate."""
_MODEL_ERROR = ({Par.LINF: 0.008, Par.K: -0.015}, {Par.K: 0.015, Par.Z: 0.015}, {Par.Z: 0.03}, {Par.L50: 0.015})
"""Independent errors of the model itself, as log SDs, which no number of animals removes."""
_FEWEST_DF = 8
"""Of Student's t, which otherwise has one for each sample but the first."""
_CIRCULAR = ("anchor", "second_anchor", "ts")


def reported(trial: TrialFit, parameters: Array) -> dict[str, Array]:
    """From `parameters`, (parameter, …), to named values, each (…), in mm and days, as this fit names them.

    L95 = L50·(1 + ln 19·width). A sex has the common value times e^(±gap/2).
    """
    structure, main = trial.prior.structure, main_pulse(trial)
    linf, k, z, l50, width, _, _, _, lifespan = np.exp(parameters[: Par.EXPLOITATION])
    c, ts = seasons(parameters)
    named = {"linf": linf, "k": k / YEAR, "z": z / YEAR, "z_over_k": z / k, "c": c, "lifespan": lifespan * YEAR}
    named |= {"l50": l50, "l95": l50 * (1 + np.log(19) * width)}
    if structure.seasonal:
        named["ts"] = ts
    if structure.pulses != STEADY:
        named |= {"anchor": parameters[ANCHORS[main]], "pulse_sd": YEAR * np.exp(parameters[PULSE_SDS[main]])}
    if structure.pulses == 2:
        named["second_anchor"] = parameters[ANCHORS[1 - main]]
        named["second_sd"] = YEAR * np.exp(parameters[PULSE_SDS[1 - main]])
        named["second_share"] = 1 / (1 + np.exp((2 * main - 1) * parameters[Par.PULSE_RATIO]))
    if structure.sexes_apart:
        for sex, side in zip(("female", "male"), SEX_SIDES, strict=True):
            for name, gap in (("linf", Par.SEX_LINF), ("k", Par.SEX_K), ("z", Par.SEX_Z)):
                named[f"{sex}_{name}"] = named[name] * np.exp(side * parameters[gap])
    return {name: values % 1 if name in _CIRCULAR else values for name, values in named.items()}


def main_pulse(trial: TrialFit) -> int:
    return int(trial.prior.structure.pulses == 2 and trial.unknowns.parameters[Par.PULSE_RATIO] > 0)


def _jackknife(trial: TrialFit) -> Array:
    """The variance of each free parameter as one sample after another is left out, by one Newton step for each.

    Σ_sample (V·(I − H·V)⁻¹·g)·(V·g), (free parameter,). V is the covariance; H, g a sample's information and score.
    """
    equations, free = trial.equations, len(trial.prior.free)
    leverage = equations.local_information @ trial.local_covariance
    scores = np.linalg.solve(np.eye(leverage.shape[-1]) - leverage, equations.local_score[..., None])
    shifts = (trial.local_covariance[:, :free] @ scores)[..., 0]
    plain = (trial.local_covariance[:, :free] @ equations.local_score[..., None])[..., 0]
    # The jackknife proper overstates the error where one sample says much, and the plain sandwich understates it.
    return np.asarray((shifts * plain).sum(axis=0))


def _drawn(trial: TrialFit, count: int, random: np.random.Generator) -> Array:
    """(parameter, draw), from Student's t with the larger of the curvature's and the jackknife's variance."""
    free = trial.prior.free
    covariance = trial.covariance[: len(free), : len(free)]
    widening = np.sqrt(np.maximum(_jackknife(trial) / covariance.diagonal(), 1))
    shifts = np.zeros((len(Par), count))
    shifts[free] = widening[:, None] * (np.linalg.cholesky(covariance) @ random.normal(size=(len(free), count)))
    df = max(len(trial.places) - 1, _FEWEST_DF)
    shifts *= np.sqrt(df / random.chisquare(df, count))
    for error in _MODEL_ERROR:
        shared = random.normal(size=count)
        for par, sd in error.items():
            shifts[par] += sd * shared * (par in free)
    return np.asarray(trial.unknowns.parameters[:, None] + shifts)


def joint_draws(rivals: list[ScoredFit], random: np.random.Generator) -> dict[str, Array]:
    """From the first fit, and from those that the samples hardly tell from it. NaN where a rival lacks the parameter.

    Each is (draw,). A fit's share of the draws is in proportion to e^(−score/`_WEIGHT_SCALE`).
    """
    weights = np.exp(-np.maximum([each.score - rivals[0].score for each in rivals], 0) / _WEIGHT_SCALE)
    counts = np.diff(np.r_[0, np.round(DRAWS * weights.cumsum() / weights.sum())]).astype(int)
    parts = [
        (count, reported(each.trial, _drawn(each.trial, count, random)))
        for each, count in zip(rivals, counts, strict=True)
        if count
    ]
    order = random.permutation(DRAWS)
    return {
        name: np.concatenate([part.get(name, np.full(count, np.nan)) for count, part in parts])[order]
        for name in parts[0][1]
    }


def limits_of(estimates: dict[str, float], draws: dict[str, Array], seasonal: bool) -> dict[str, tuple[float, float]]:
    """The 2.5% and 97.5% points. Those of a time of year may pass 0 or 1, so as to hold the estimate between them."""
    limits = {}
    for name, each in draws.items():
        centre = estimates[name]
        near = centre + (each - centre + 0.5) % 1 - 0.5 if name in _CIRCULAR else each
        low, high = np.nanquantile(near, [0.025, 0.975])
        if high - low > 1e-9 * abs(centre) and (seasonal or name != "c"):
            limits[name] = (min(float(low), centre), max(float(high), centre))
    return limits
