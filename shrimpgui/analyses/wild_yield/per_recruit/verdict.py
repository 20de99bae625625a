"""The verdict of yield per recruit, the measure that follows, and its cards."""

import math

from shrimpgui.analyses.core.draws.m_doubt import main_doubt
from shrimpgui.analyses.core.wording.conclusions import LIKELY, UNLIKELY, chance, has_number, lead_with
from shrimpgui.analyses.core.yield_figure import NO_CUT, NO_F01, status_in_words
from shrimpgui.analyses.wild_yield.per_recruit.parameters import PerRecruit
from shrimpgui.language.i18n import Label, T, joined
from shrimpgui.quantities.amounts import quoting, roughly
from shrimpgui.results.result import Result

_WORTH_A_CHANGE = 0.02
"""A smaller gain in yield does not pay for new nets."""


def choose_cards(result: Result) -> None:
    if "closed_ypr" in result.values:
        lead_with(result, "closed_ypr", "closed_ypr_change", "f_over_f01", "m")
    else:
        lead_with(result, "ypr", "f_over_f01", "m", "best_mesh", "best_lc")


def conclude(result: Result, p: PerRecruit) -> None:
    if "closed_ypr" in result.values:
        finding, result.advice = _on_closure(result), _closure_advice(result)
    else:
        finding, result.advice = _status(result, p), _measure(result, p)
    result.verdict = joined(finding, main_doubt(result, p, "f_over_f01" if p.f else "f01", "m"))


def _status(result: Result, p: PerRecruit) -> Label:
    if not p.f:
        return T("With no fishing there is no yield. The target F0.1 would be {f01}.", f01=result.ranged("f01"))
    if math.isnan(result.base("f_over_f01")):
        return NO_F01
    ratio, above = result.ranged("f_over_f01"), result.base("chance_above_f01")
    if result.values["f_over_f01"].exact:
        if above:
            return T("The stock is fished too hard: F is {ratio} times the target F0.1.", ratio=ratio)
        return T("Fishing is not too hard for yield: F is {ratio} times the target F0.1.", ratio=ratio)
    odds = T("F is {ratio} times the target F0.1; the chance that it is above is {chance}.")
    return joined(status_in_words(above), odds.filled(ratio=ratio, chance=chance(above)))


def _larger_mesh(result: Result, p: PerRecruit) -> Label:
    """The change of gear, if it is likely to gain."""
    best, gains = result.base("best_lc"), result.base("yield_gain") >= _WORTH_A_CHANGE
    if not (gains and best > p.lc and result.base("chance_of_gain") >= LIKELY):
        return ""
    if has_number(result, "best_mesh"):
        with quoting():
            return T("a mesh of about {mesh}", mesh=roughly(result.base("best_mesh"), "mm"))
    return T("a mesh that first catches animals at about {length}", length=roughly(best, "mm"))


def _measure(result: Result, p: PerRecruit) -> Label:
    if not p.f or math.isnan(result.base("f_over_f01")):
        return ""
    gear, above = _larger_mesh(result, p), result.base("chance_above_f01")
    if gear and above >= LIKELY:
        return T("Cut fishing, or spare small animals with {gear}.", gear=gear)
    if gear:
        return T("Spare small animals with {gear}, and do not let fishing grow.", gear=gear)
    if above >= LIKELY:
        return T("Cut fishing toward F0.1, which leaves more of the stock and needs less effort.")
    if above <= UNLIKELY:
        return NO_CUT
    if p.natural.source.basis == "mixed":
        return T("Do not let fishing grow or the mesh shrink while formulas still weigh on the estimate of M.")
    if p.natural.source.basis in ("measured", "typed") or p.natural.exact:
        return T("Do not let fishing grow or the mesh shrink until more data have narrowed these limits.")
    return T("Do not let fishing grow or the mesh shrink until M is measured, from tags or a closed season.")


def _on_closure(result: Result) -> Label:
    return T(
        "The closed season would change yield by {change}, and the stock's biomass by {biomass}.",
        change=result.ranged("closed_ypr_change"),
        biomass=result.ranged("closed_biomass_change"),
    )


def _closure_advice(result: Result) -> Label:
    change, central = result.values["closed_ypr_change"], result.base("closed_ypr_change")
    low, high = (central if end is None else end for end in (change.low, change.high))
    if low > 0:
        return T("Close the season: it gains yield as well as sparing the stock.")
    if high < 0:
        return T("Close the season only to spare the stock, since it costs yield.")
    return T("Judge this closure by the stock that it spares, since yield may rise or fall.")
