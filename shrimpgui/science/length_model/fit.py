"""The whole fit: which structures to try, which to believe, and whether the samples fix growth at all."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from shrimpgui.science.length_model import pictures, sexes
from shrimpgui.science.length_model.descent import Trial, descend
from shrimpgui.science.length_model.likelihood import SIZE, STRETCH, TILT
from shrimpgui.science.length_model.limits import joint_draws, limits_of, main_pulse, reported
from shrimpgui.science.length_model.outcome import STEADY, Candidate, Doubt, LengthFit, Settings, SexReason, Structure
from shrimpgui.science.length_model.search import Ranked, fit_structures
from shrimpgui.science.length_model.survey import Survey, reframed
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


def _ignore(done: float) -> None:
    pass


def _structures(survey: Survey, settings: Settings, dated: bool, sexes_apart: bool) -> list[Structure]:
    """Steady recruitment is always fitted, and one pulse wherever there are dates: modes are judged by the two."""
    steady = Structure(STEADY, dated and bool(settings.seasonal), sexes_apart)
    if not dated:
        return [steady]
    months = len(np.unique(np.floor(survey.t % 1 * 12)))
    seasons = [False, True][: 1 + (months >= _MONTHS_FOR_SEASONS)] if settings.seasonal is None else [settings.seasonal]
    pulses = (1, 2) if settings.pulses in (None, 2) else (1,)
    return [steady, *(Structure(count, seasonal, sexes_apart) for count in pulses for seasonal in seasons)]


def _modes_explain(ranked: list[Ranked]) -> float:
    """1 − (cost with pulses)/(cost with steady recruitment), and at least 0; NaN if no pulses were fitted."""
    steady, pulsed = (
        [each.trial for each in ranked if (each.trial.prior.structure.pulses == STEADY) == wanted]
        for wanted in (True, False)
    )
    if not pulsed:
        return np.nan
    # With hauls that differ at will, steady recruitment could mimic any movement. Allow it what the pulses need.
    noise = replace(pulsed[0].noise, cohorts=steady[0].noise.cohorts)
    alike = descend(replace(steady[0], noise=noise), 15, 0.5, lambda: None, 0.01)
    return max(0.0, 1 - pulsed[0].cost / alike.cost)


def _doubt(survey: Survey, settings: Settings, ranked: list[Ranked], modes_explain: float) -> Doubt:
    if np.isnan(modes_explain):
        return "undated"
    if np.ptp(survey.t) < _SHORTEST_SPAN * min(1, ranked[0].trial.prior.max_age):
        return "short_span"
    if ranked[0].trial.prior.structure.pulses == STEADY or modes_explain < MODES_MUST_EXPLAIN:
        return "no_modes"
    noise = ranked[0].trial.noise
    if np.linalg.norm(np.r_[noise.hauls[[TILT, STRETCH]], noise.cohorts[SIZE]] / _ERRATIC) > 1:
        return "erratic"
    return "no_modes" if settings.pulses == STEADY else ""


def _believed(ranked: list[Ranked], settings: Settings, doubt: Doubt) -> list[Ranked]:
    """Pulses that explain little would lend K a precision that it does not have."""
    wanted = (
        STEADY
        if doubt == "undated" or (doubt in ("no_modes", "erratic") and settings.pulses is None)
        else settings.pulses
    )
    return [each for each in ranked if wanted in (None, each.trial.prior.structure.pulses)]


def _estimates(trial: Trial) -> dict[str, float]:
    found = reported(trial.point.traits, trial.prior.structure, main_pulse(trial))
    return {name: float(value) for name, value in found.items()}


def _candidates(ranked: list[Ranked]) -> tuple[Candidate, ...]:
    """The best fit of each structure, scored against the best of all."""
    best: dict[Structure, Candidate] = {}
    for each in ranked:
        structure, found = each.trial.prior.structure, _estimates(each.trial)
        score = each.score - ranked[0].score
        best.setdefault(structure, Candidate(structure, score, found["linf"], found["k"], found["z"]))
    return tuple(best.values())


def _fitted(
    classes: Frequencies, sexed: Array, settings: Settings, progress: Callable[[float], None]
) -> tuple[list[Ranked], SexReason]:
    """The ranked fits, and why the sexes are apart or together in them."""

    def fit(apart: bool, start: float, share: float) -> list[Ranked]:
        survey = Survey.of(classes, sexed if apart else None)
        structures = _structures(survey, settings, bool(classes.days.all()), apart)
        return fit_structures(survey, settings, structures, lambda done: progress(start + share * done))

    if settings.sexes_apart is False or not sexes.enough(classes.counts, sexed, bool(settings.sexes_apart)):
        return fit(False, 0, 1), "asked" if settings.sexes_apart is False else "too_few"
    if settings.changes_sex and not settings.sexes_apart:
        return fit(False, 0, 1), "sex_change"
    if settings.sexes_apart or not sexes.small_are_one_sex(sexed):
        return fit(True, 0, 1), "apart"
    together, apart = fit(False, 0, 0.3), fit(True, 0.3, 0.7)
    return (together, "sex_change") if sexes.change_sex(together[0].trial, apart[0].trial) else (apart, "unsure")


def fit_lengths(
    found: Frequencies,
    settings: Settings,
    sexed: tuple[Array, Array] | None = None,
    progress: Callable[[float], None] = _ignore,
) -> LengthFit:
    """`found` has no empty sample, and is all dated or all undated. `sexed` counts its females and its males.

    Each of the two is (sample, class).
    """
    classes, by_sex = reframed(found, np.zeros((2, *found.counts.shape)) if sexed is None else np.array(sexed))
    with np.errstate(all="ignore"):
        ranked, sex_reason = _fitted(classes, by_sex, settings, progress)
        modes_explain = _modes_explain(ranked)
        doubt = _doubt(ranked[0].trial.prediction.survey, settings, ranked, modes_explain)
        rivals = _believed(ranked, settings, doubt)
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
        **pictures.described_fields(trial, classes),
    )
