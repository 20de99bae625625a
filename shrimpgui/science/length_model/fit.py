"""The whole fit: which structures to try, which to choose, and whether the samples fix growth at all."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from shrimpgui.science.length_model import description, sexes
from shrimpgui.science.length_model.likelihood import TrialFit, refit
from shrimpgui.science.length_model.limits import joint_draws, limits_of, reported
from shrimpgui.science.length_model.outcome import (
    STEADY,
    GrowthDoubt,
    LengthFit,
    Settings,
    SexReason,
    Structure,
    StructureScore,
)
from shrimpgui.science.length_model.prediction import SIZE, STRETCH, TILT
from shrimpgui.science.length_model.samples import PreparedSamples, reframed
from shrimpgui.science.length_model.search import ScoredFit, fit_structures
from shrimpgui.science.lengths.frequencies import Frequencies
from shrimpgui.science.numerics.arrays import Array

MODES_MUST_EXPLAIN = 1 / 3
_SHORTEST_SPAN = 0.1
"""Of a year, or of the lifespan if that is shorter."""
_MONTHS_FOR_SEASONS = 4
_ERRATIC = np.array([0.7, 0.07, 0.1])
"""SDs of a haul's tilt and stretch, and of a cohort's size, so large that they and not growth place the modes. Real
surveys of a shrimp and a clam need half as much; with their dates shuffled they need more."""
_OUTLIVED = 1.4
_VAGUE = 2.5
"""Limits of K that differ by more than this factor are no basis for advice."""


def _structures(samples: PreparedSamples, settings: Settings, dated: bool, sexes_apart: bool) -> list[Structure]:
    """Steady recruitment is always fitted, and one pulse wherever there are dates: modes are judged by the two."""
    steady = Structure(STEADY, dated and bool(settings.seasonal), sexes_apart)
    if not dated:
        return [steady]
    months = len(np.unique(np.floor(samples.t % 1 * 12)))
    seasons = [False, True][: 1 + (months >= _MONTHS_FOR_SEASONS)] if settings.seasonal is None else [settings.seasonal]
    pulses = (1, 2) if settings.pulses in (None, 2) else (1,)
    return [steady, *(Structure(count, seasonal, sexes_apart) for count in pulses for seasonal in seasons)]


def _modes_explain(ranked: list[ScoredFit]) -> float:
    """1 − (cost with pulses)/(cost with steady recruitment), and at least 0; NaN if no pulses were fitted."""
    steady, pulsed = (
        [each.trial for each in ranked if (each.trial.prior.structure.pulses == STEADY) == wanted]
        for wanted in (True, False)
    )
    if not pulsed:
        return np.nan
    # With hauls that differ at will, steady recruitment could mimic any movement. Allow it what the pulses need.
    scatter = replace(pulsed[0].scatter, cohorts=steady[0].scatter.cohorts)
    alike = refit(replace(steady[0], scatter=scatter), 15, 0.5, lambda: None, 0.01)
    return max(0.0, 1 - pulsed[0].cost / alike.cost)


def _doubt(samples: PreparedSamples, settings: Settings, ranked: list[ScoredFit], modes_explain: float) -> GrowthDoubt:
    if np.isnan(modes_explain):
        return "undated"
    if np.ptp(samples.t) < _SHORTEST_SPAN * min(1, ranked[0].trial.prior.max_age):
        return "short_span"
    if ranked[0].trial.prior.structure.pulses == STEADY or modes_explain < MODES_MUST_EXPLAIN:
        return "no_modes"
    scatter = ranked[0].trial.scatter
    if np.linalg.norm(np.r_[scatter.hauls[[TILT, STRETCH]], scatter.cohorts[SIZE]] / _ERRATIC) > 1:
        return "erratic"
    return "no_modes" if settings.pulses == STEADY else ""


def _eligible(ranked: list[ScoredFit], settings: Settings, doubt: GrowthDoubt) -> list[ScoredFit]:
    """Pulses that explain little would lend K a precision that it does not have."""
    wanted = (
        STEADY
        if doubt == "undated" or (doubt in ("no_modes", "erratic") and settings.pulses is None)
        else settings.pulses
    )
    return [each for each in ranked if wanted in (None, each.trial.prior.structure.pulses)]


def _estimates(trial: TrialFit) -> dict[str, float]:
    return {name: float(value) for name, value in reported(trial, trial.unknowns.parameters).items()}


def _candidates(ranked: list[ScoredFit]) -> tuple[StructureScore, ...]:
    """The best fit of each structure, scored against the best of all."""
    best: dict[Structure, StructureScore] = {}
    for each in ranked:
        structure, estimates = each.trial.prior.structure, _estimates(each.trial)
        score = each.score - ranked[0].score
        best.setdefault(structure, StructureScore(structure, score, estimates["linf"], estimates["k"], estimates["z"]))
    return tuple(best.values())


def _fitted(
    classes: Frequencies, sexed: Array, settings: Settings, progress: Callable[[float], None]
) -> tuple[list[ScoredFit], SexReason]:
    """The ranked fits, and why the sexes are apart or together in them."""

    def fit(apart: bool, start: float, share: float) -> list[ScoredFit]:
        samples = PreparedSamples.of(classes, sexed if apart else None)
        structures = _structures(samples, settings, bool(classes.days.all()), apart)
        return fit_structures(samples, settings, structures, lambda done: progress(start + share * done))

    if settings.sexes_apart is False or not sexes.enough(classes.counts, sexed, bool(settings.sexes_apart)):
        return fit(False, 0, 1), "asked" if settings.sexes_apart is False else "too_few"
    if settings.changes_sex and not settings.sexes_apart:
        return fit(False, 0, 1), "sex_change"
    if settings.sexes_apart or not sexes.small_are_one_sex(sexed):
        return fit(True, 0, 1), "apart"
    together, apart = fit(False, 0, 0.3), fit(True, 0.3, 0.7)
    return (together, "sex_change") if sexes.change_sex(together[0].trial, apart[0].trial) else (apart, "unsure")


def fit_lengths(
    frequencies: Frequencies,
    settings: Settings,
    sexed: tuple[Array, Array] | None = None,
    progress: Callable[[float], None] = lambda _: None,
) -> LengthFit:
    """`frequencies` has no empty sample, and is all dated or all undated. `sexed` counts its females and its males.

    Each of the two is (sample, class).
    """
    classes, by_sex = reframed(
        frequencies, np.zeros((2, *frequencies.counts.shape)) if sexed is None else np.array(sexed)
    )
    with np.errstate(all="ignore"):
        ranked, sex_reason = _fitted(classes, by_sex, settings, progress)
        modes_explain = _modes_explain(ranked)
        doubt = _doubt(ranked[0].trial.prediction.samples, settings, ranked, modes_explain)
        rivals = _eligible(ranked, settings, doubt)
        draws = joint_draws(rivals, np.random.default_rng([settings.seed, 1]))
    trial = rivals[0].trial
    estimates = _estimates(trial)
    limits = limits_of(estimates, draws, trial.prior.structure.seasonal)
    low, high = limits.get("k", (1, 1))
    if settings.k:
        doubt = ""
    if _estimates(ranked[0].trial)["lifespan"] > _OUTLIVED * settings.max_age:
        doubt = "outlived"
    return LengthFit(
        structure=trial.prior.structure,
        candidates=_candidates(ranked),
        estimates=estimates,
        limits=limits,
        draws=draws,
        classes=classes,
        modes_explain=modes_explain,
        doubt=doubt or ("vague" if high > _VAGUE * low else ""),
        sex_reason=sex_reason,
        **description.described_fields(trial, classes),
    )
