"""When the earlier steps cannot bear advice: which one is at fault, what would help, and what can still be said."""

from dataclasses import replace

import numpy as np

from shrimpgui.analyses.core.caveats import GROWTH_UNDETERMINED, Z_BELOW_M
from shrimpgui.analyses.core.draws.m_doubt import no_room_for_fishing
from shrimpgui.analyses.core.wording.conclusions import M_USED, chance
from shrimpgui.analyses.core.yield_figure import F01
from shrimpgui.analyses.wild_yield.per_recruit.limits import F_UNCERTAIN, UsableDraws, usable_draws
from shrimpgui.analyses.wild_yield.per_recruit.model import status, stock_of
from shrimpgui.analyses.wild_yield.per_recruit.parameters import PerRecruit
from shrimpgui.errors import InputError, Progress
from shrimpgui.language.i18n import Label, T
from shrimpgui.quantities.amounts import roughly
from shrimpgui.quantities.estimate import Estimate, estimate_of
from shrimpgui.quantities.units import SHARE
from shrimpgui.results.notices import Caveat
from shrimpgui.results.result import Result

_ENOUGH = 0.05
"""The share of M's doubt that must lie below Z for anything to be said from it."""
_UNDETERMINED = T("No advice can be given: the samples do not determine growth and mortality.")
_NO_FISHING = T("No advice can be given: total mortality Z is no higher than M, so fishing cannot be measured.")
_NO_ADVICE = T("There is no advice. {reason}")
_NO_GROWTH = T(
    "The first step could not tell growth from these samples; its warning says why. Add months or small animals, or "
    "give it growth known from tags or a nearby stock."
)
_NO_Z = T(
    "The first step could not tell Z from these samples; its warning says why. Sample the months in which recruits "
    "arrive, or link a Z from the decline of the catch per effort."
)
_WHAT_IS_LEFT = F_UNCERTAIN.worded(
    T(
        "This much can be said: {below} of the doubt about M lies below Z. If Z is right, M is in that part; F is "
        "then at most {most} (95% limit), and the chance that it exceeds F0.1 is {chance}."
    )
)


def why_no_advice(p: PerRecruit, progress: Progress) -> Result | None:
    """None if advice can be given. Rates that were typed, and cannot be, are refused at their field."""
    name, given = ("f", estimate_of(p.f)) if p.z is None else ("z", estimate_of(p.z))
    if guess := estimate_of(p.k).source.guess or given.source.guess:
        # It repeats the earlier step's warning under that one's code, so that a project shows only one of the two.
        echo = replace(GROWTH_UNDETERMINED, code=guess)
        return _without_advice(echo, _UNDETERMINED, _NO_GROWTH if estimate_of(p.k).source.guess else _NO_Z)
    if p.f > 0 or (p.f == 0 and p.z is None):
        return None
    z = given if p.z is not None else replace(given.to(""), number=p.f + p.m, draws=given.sample() + p.m)
    if not given.source.step:
        raise _refusal(p, name, z)
    if z.base <= 0:
        text = T("The catch curve gives no positive Z. Choose classes on its falling limb.")
        return _without_advice(Z_BELOW_M, _NO_FISHING, text)
    draws = usable_draws(Result(), p)
    result = _without_advice(Z_BELOW_M, _NO_FISHING, no_room_for_fishing(p.m, z))
    result.put("z", T("Z"), p.f + p.m if p.z is None else p.z, unit="/yr")
    result.put("m", M_USED, p.m, unit="/yr")
    if draws and draws.below >= _ENOUGH:
        _say_what_is_left(result, draws, progress)
    return result


def _refusal(p: PerRecruit, name: str, z: Estimate) -> InputError:
    if p.z is not None and p.z > 0:
        return InputError(no_room_for_fishing(float(p.m), z), "m")
    text = T("A mortality must be positive. If this one is linked, see the warning in the step that it comes from.")
    return InputError(text, name)


def _without_advice(caveat: Caveat, verdict: Label, reason: Label) -> Result:
    result = Result(verdict=verdict)
    result.warn(caveat.worded(_NO_ADVICE), True, reason=reason)
    result.put("ypr", T("Yield per recruit"), None, unit="g")
    result.put("best_lc", T("Best capture size"), None, unit="mm")
    result.put("f", T("Today's F"), None, unit="/yr")
    result.put("f01", F01, None, unit="/yr")
    return result


def _say_what_is_left(result: Result, draws: UsableDraws, progress: Progress) -> None:
    """Z is a ceiling on M, so the low end of M's doubt bounds the fishing."""
    ratios = draws.outcomes(lambda p: status(stock_of(p), p.f, p.lc), progress)["f_over_f01"][draws.usable]
    most, above = float(np.quantile(draws.inputs["f"][draws.usable], 0.95)), float(np.mean(ratios > 1))
    result.put("chance_m_below_z", T("Share of M's doubt below Z"), draws.below, unit=SHARE)
    result.put("f_at_most", T("F is at most (95%)"), most, unit="/yr")
    result.put("chance_above_f01", T("Chance of F > F0.1"), round(above, 2), unit=SHARE)
    result.warn(_WHAT_IS_LEFT, below=chance(draws.below), most=roughly(most, "/yr"), chance=chance(above))
