"""Yield per recruit in words: the detail, what its limits mean, and the warnings."""

from collections.abc import Iterator

import numpy as np

from shrimpgui.analyses.core.draws.m_doubt import USUAL_LOG_SD
from shrimpgui.analyses.core.wording.conclusions import chance
from shrimpgui.analyses.wild_yield.per_recruit.parameters import PerRecruit
from shrimpgui.language.digits import significant
from shrimpgui.language.i18n import Label, T, joined
from shrimpgui.quantities.amounts import roughly
from shrimpgui.results.result import Result

_HEAVY = 2.5
"""The F over M beyond which a very high M is about as good an explanation of Z as very heavy fishing."""


def _doubt_taken(p: PerRecruit) -> Label:
    if p.natural.exact:
        return T("M is taken as exact.")
    if p.m_sd is not None:
        return T("M is taken to be right within {times} times either way (95%).", times=_times(p.m_sd))
    if p.natural.source.basis != "assumed":
        return T("The doubt about M is that of its own estimate.")
    return T(
        "No doubt about M is given, so it is taken to be as rough as a formula's: within {times} times either way "
        "(95%).",
        times=_times(USUAL_LOG_SD),
    )


def _times(log_sd: float) -> float:
    """The factor either way that holds 95% of a lognormal."""
    return significant(np.exp(1.96 * log_sd), 3 if log_sd < 0.2 else 2)


def _with_chance(result: Result, key: str, finding: Label) -> Label:
    """With nothing in doubt there is no chance to tell."""
    if key not in result.values or result.values[key].number is None or result.values["f_over_f01"].exact:
        return finding
    share = chance(result.base(key))
    sentences = {
        "chance_e_above_half": T("The chance that E exceeds it is {chance}.", chance=share),
        "chance_of_gain": T("The chance of a gain is {chance}.", chance=share),
    }
    return joined(finding, sentences[key])


def sum_up(result: Result, p: PerRecruit) -> None:
    said = {key: result.ranged(key) for key in result.values}
    advice = [*_on_fishing(result, p, said), *_on_mesh(result, p, said)] if p.f else []
    if p.prices and result.values["best_lc_value"].number is not None:
        advice.append(T("Value is greatest with a first capture at {best}.", best=said["best_lc_value"]))
    if p.closed_season:
        advice.insert(0, T("What follows is without the closed season."))
    result.summary = [*advice, _doubt_taken(p), *result.summary]


def _on_fishing(result: Result, p: PerRecruit, said: dict[str, Label]) -> Iterator[Label]:
    yield T(
        "Today's F is {f}. F0.1, beyond which more fishing adds little yield, is {f01}.", f=said["f"], f01=said["f01"]
    )
    if result.base("f01") > 0 and (result.base("f_over_f01") < 1 or np.isnan(result.base("fmax"))):
        yield _cost_of_f01(result, p)
    text = T(
        "Fishing's share of all deaths, E, is {e}; the rule of thumb for full exploitation is 0.5.",
        e=said["exploitation"],
    )
    yield _with_chance(result, "chance_e_above_half", text)


def _on_mesh(result: Result, p: PerRecruit, said: dict[str, Label]) -> Iterator[Label]:
    text = T(
        "At this F, yield is greatest with a first capture (Lc) at {best}. Moving there from {today} would change "
        "it by {gain}.",
        best=said["best_lc"],
        today=roughly(p.lc, "mm"),
        gain=said["yield_gain"],
    )
    yield _with_chance(result, "chance_of_gain", text)
    if result.base("best_lc") < 1.001 * p.recruit_length:
        yield T("This Lc is just the length at recruitment: with this M, sparing small animals gains no yield.")
    if "best_mesh" in said and result.values["best_mesh"].number is not None:
        yield T("This Lc takes a mesh of {mesh}.", mesh=said["best_mesh"])


def _cost_of_f01(result: Result, p: PerRecruit) -> Label:
    if p.maturity_length and result.values["f01_spawning_potential"].number is not None:
        return T(
            "F0.1 looks at yield alone: it would leave {left} of the spawners of an unfished stock, against {today} "
            "today.",
            left=result.ranged("f01_spawning_potential"),
            today=chance(result.base("spawning_potential")),
        )
    return T(
        "F0.1 looks at yield alone: it would leave {left} of the unfished biomass, against {today} today, and less "
        "of the spawners. Give the length at maturity to see how few.",
        left=result.ranged("f01_biomass"),
        today=chance(result.base("relative_biomass")),
    )


def warn(result: Result, p: PerRecruit) -> None:
    if result.base("best_lc") < 0.98 * p.lc:
        text = T(
            "The best Lc is below today's. That rests on M, and counts neither spawning nor the price of small "
            "animals. Do not reduce the mesh on this alone."
        )
        result.warn("smaller_lc", text)
    if np.isnan(result.base("fmax")):
        result.warn("no_fmax", T("No Fmax: at this Lc, yield never falls as F rises."))
    if p.holds_z and not p.natural.exact and p.natural.source.basis != "measured" and p.f > _HEAVY * p.m:
        text = T(
            "Z is {times} times M, and the excess is put down to fishing. If the fleet is too small for that, M is "
            "higher than thought or large animals leave the grounds, and the chances here are too high.",
            times=round(1 + p.f / p.m, 1),
        )
        result.warn("z_far_above_m", text)
    _warn_of_inputs(result, p)


def _warn_of_inputs(result: Result, p: PerRecruit) -> None:
    if not p.weight:
        result.warn(
            "no_weight", T("No length–weight relation is given, so weight is taken as length cubed, in units of W∞.")
        )
    if p.lc < p.recruit_length:
        result.warn(
            "lc_below_recruitment", T("Lc is below the length at recruitment, so fishing starts at recruitment.")
        )
    if p.z is not None and p.given_f is not None:
        result.warn("f_unused", T("Both F and Z are given, so F is taken as Z − M. Empty Z to use your own F."))
    if p.mesh and p.selection_factor:
        result.warn("factor_unused", T("Both the mesh and a selection factor are given. The mesh is used."))
