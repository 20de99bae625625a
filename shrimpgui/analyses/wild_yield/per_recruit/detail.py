"""What stands below the verdict of yield per recruit: the detail, what its limits mean, and the warnings."""

from collections.abc import Iterator

import numpy as np

from shrimpgui.analyses.core.caveats import NO_FMAX, NO_WEIGHT
from shrimpgui.analyses.core.draws.m_doubt import USUAL_LOG_SD
from shrimpgui.analyses.core.wording.conclusions import chance, has_number
from shrimpgui.analyses.core.yield_figure import BIOMASS_AT_F01
from shrimpgui.analyses.wild_yield.per_recruit.parameters import PerRecruit
from shrimpgui.language.digits import significant
from shrimpgui.language.i18n import Label, T, Text, at_window, joined
from shrimpgui.quantities.amounts import roughly
from shrimpgui.results.notices import Caveat, Severity
from shrimpgui.results.result import Result

_HEAVY = 2.5
"""The F over M beyond which a very high M is about as good an explanation of Z as very heavy fishing."""
_SMALLER_LC = Caveat(
    "smaller_lc",
    Severity.CAUTION,
    T("The best Lc is below today's. That rests on M, and counts neither spawning nor the price of small animals."),
    T("Do not reduce the mesh on this alone."),
)
_NO_FMAX_AT_LC = NO_FMAX.worded(T("No Fmax: at this Lc, yield never falls as F rises."))
_Z_FAR_ABOVE_M = Caveat(
    "z_far_above_m",
    Severity.CAUTION,
    T(
        "Z is {times} times M, and the excess is put down to fishing. If the fleet is too small for that, M is higher "
        "than thought or large animals leave the grounds, and the chances here are too high."
    ),
)
_LC_BELOW_RECRUITMENT = Caveat(
    "lc_below_recruitment",
    Severity.REMARK,
    T("Lc is below the length at recruitment, so fishing starts at recruitment."),
)
_F_UNUSED = Caveat(
    "f_unused",
    Severity.REMARK,
    T("Both F and Z are given, so F is taken as Z − M."),
    at_window(T("Empty Z to use your own F.")),
)
_FACTOR_UNUSED = Caveat(
    "factor_unused", Severity.REMARK, T("Both the mesh and a selection factor are given. The mesh is used.")
)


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


def _with_chance(result: Result, finding: Label, odds: Text, key: str) -> Label:
    """With nothing in doubt there is no chance to tell."""
    if not has_number(result, key) or result.values["f_over_f01"].exact:
        return finding
    return joined(finding, odds.filled(chance=chance(result.base(key))))


def sum_up(result: Result, p: PerRecruit) -> None:
    if p.closed_season:
        result.summary.append(T("What follows is without the closed season."))
    if p.f:
        result.summary += [*_on_fishing(result), *_on_mesh(result, p)]
    if has_number(result, "best_lc_value"):
        best = result.ranged("best_lc_value")
        result.summary.append(T("Value is greatest with a first capture at {best}.", best=best))
    result.summary.append(_doubt_taken(p))


def _on_fishing(result: Result) -> Iterator[Label]:
    f, f01, e = map(result.ranged, ("f", "f01", "exploitation"))
    yield T("Today's F is {f}. F0.1, beyond which more fishing adds little yield, is {f01}.", f=f, f01=f01)
    if result.base("f01") > 0 and (result.base("f_over_f01") < 1 or np.isnan(result.base("fmax"))):
        yield _cost_of_f01(result)
    share = T("Fishing's share of all deaths, E, is {e}; the rule of thumb for full exploitation is 0.5.", e=e)
    yield _with_chance(result, share, T("The chance that E exceeds it is {chance}."), "chance_e_above_half")


def _on_mesh(result: Result, p: PerRecruit) -> Iterator[Label]:
    gain = T(
        "At this F, yield is greatest with a first capture (Lc) at {best}. Moving there from {today} would change "
        "it by {gain}.",
        best=result.ranged("best_lc"),
        today=roughly(p.lc, "mm"),
        gain=result.ranged("yield_gain"),
    )
    yield _with_chance(result, gain, T("The chance of a gain is {chance}."), "chance_of_gain")
    if result.base("best_lc") < 1.001 * p.recruit_length:
        yield T("This Lc is just the length at recruitment: with this M, sparing small animals gains no yield.")
    if has_number(result, "best_mesh"):
        yield T("This Lc takes a mesh of {mesh}.", mesh=result.ranged("best_mesh"))


def _cost_of_f01(result: Result) -> Label:
    if has_number(result, "f01_spawning_potential"):
        return T(
            "F0.1 looks at yield alone: it would leave {left} of the spawners of an unfished stock, against {today} "
            "today.",
            left=result.ranged("f01_spawning_potential"),
            today=chance(result.base("spawning_potential")),
        )
    cost = BIOMASS_AT_F01.filled(left=result.ranged("f01_biomass"), today=chance(result.base("relative_biomass")))
    return joined(cost, at_window(T("Give the length at maturity to see how few.")))


def warn(result: Result, p: PerRecruit) -> None:
    if result.base("best_lc") < 0.98 * p.lc:
        result.warn(_SMALLER_LC)
    if np.isnan(result.base("fmax")):
        result.warn(_NO_FMAX_AT_LC)
    if p.holds_z and not p.natural.exact and p.natural.source.basis != "measured" and p.f > _HEAVY * p.m:
        result.warn(_Z_FAR_ABOVE_M, times=round(1 + p.f / p.m, 1))
    if not p.weight:
        result.warn(NO_WEIGHT)
    if p.lc < p.recruit_length:
        result.warn(_LC_BELOW_RECRUITMENT)
    if p.z is not None and p.given_f is not None:
        result.warn(_F_UNUSED)
    if p.mesh and p.selection_factor:
        result.warn(_FACTOR_UNUSED)
