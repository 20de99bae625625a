"""A release in words: the verdict, the advice, the cards and the detail."""

from shrimpgui.analyses.core.draws.m_doubt import main_doubt
from shrimpgui.analyses.core.money import ranged_money
from shrimpgui.analyses.core.wording.conclusions import UNLIKELY, chance, lead_with
from shrimpgui.analyses.hatchery.release.economics import illustrative
from shrimpgui.analyses.hatchery.release.parameters import Release
from shrimpgui.language.i18n import Label, T, at_window, joined
from shrimpgui.quantities.amounts import in_words
from shrimpgui.results.result import Result

_VAGUE = 3
"""Limits of which the upper is this many times the lower."""


def conclude(result: Result, p: Release) -> None:
    """The result must have its limits and its warnings."""
    choose_cards(result, p)
    result.summary[:0] = _detail(result, p)
    if not result.in_doubt("ypr"):
        result.verdict = joined(_finding(result, p), _main_doubt(result, p))
        result.advice = _advice(result, p)


def choose_cards(result: Result, p: Release) -> None:
    first = ("ypr",) if p.fishery.f else ("survival_close", "sex_ratio_close", "bpr_close")
    learnt = ["m_multiplier", "early_loss"]
    if seen := p.calibration:
        learnt += ["m_scale"] * bool(seen.survival or seen.recapture_rate) + ["sex_factor"] * bool(seen.sex_ratio)
    totals = ("total_yield", "input_output_ratio", "chance_pays") if p.fishery.f else ()
    lead_with(result, *first, *learnt, "f", *totals, "mean_m", "recapture_rate", "bpr_open")


def _per_animal(result: Result) -> Label:
    return T(
        "Each animal released should yield {ypr} of catch, with {recapture} of the animals caught.",
        ypr=result.ranged("ypr"),
        recapture=result.ranged("recapture_rate"),
    )


def _finding(result: Result, p: Release) -> Label:
    if not p.fishery.f:
        alive = result.ranged("survival_close")
        return T("With no fishing, {survival} of the animals released are alive at closing.", survival=alive)
    if not p.released:
        return _per_animal(result)
    said = {"number": in_words(float(p.released)), "total": result.ranged("total_yield")}
    if not p.economics:
        return T("Releasing {number} animals should land {total}.", **said)
    said["benefit"] = ranged_money(result, "net_benefit")
    if illustrative(p.economics):
        return T(
            "Releasing {number} animals should land {total}, for a net benefit of {benefit} at illustrative prices.",
            **said,
        )
    return T("Releasing {number} animals should land {total}, for a net benefit of {benefit}.", **said)


def _main_doubt(result: Result, p: Release) -> Label:
    m = result.ranged("mean_m")
    if p.evidence:
        return T("This rests on the surveys, which put natural mortality M at {m}.", m=m)
    quoted = "survival_close" if not p.fishery.f else "total_yield" if p.released else "ypr"
    return main_doubt(result, p, quoted, "mean_m")


def _advice(result: Result, p: Release) -> Label:
    if not p.fishery.f:
        return ""
    if p.economics and illustrative(p.economics):
        return T("Obtain real prices and costs before judging whether the release pays.")
    if p.economics and _likely_to_lose(result):
        loses = T("Do not release on this plan, which is likely to lose money.")
        return joined(loses, at_window(T("Try “Find a better plan”.")))
    ypr, fmax = result.values["ypr"], result.values["fmax"]
    # An Fmax with only a lower limit does not exist at the high end of M.
    highest_fmax = fmax.number if fmax.low is None else fmax.high
    if isinstance(highest_fmax, float) and p.fishery.f > 1.05 * highest_fmax:
        return T("Fish less hard: the catch would be greatest at an F of {fmax}.", fmax=result.ranged("fmax"))
    if not p.evidence and ypr.low is not None and ypr.high is not None and ypr.high > _VAGUE * ypr.low:
        return T("Narrow the range before relying on it: survey a release on two dates, or count its recaptures.")
    return ""


def _likely_to_lose(result: Result) -> bool:
    if "chance_pays" in result.values:
        return result.base("chance_pays") <= UNLIKELY
    return result.base("net_benefit") < 0


def _detail(result: Result, p: Release) -> list[Label]:
    if not p.fishery.f:
        return [T("At closing there are {ratio} females per male.", ratio=result.ranged("sex_ratio_close"))]
    detail: list[Label] = [
        T("{survival} of the animals are alive when the season opens.", survival=result.ranged("survival_open"))
    ]
    if p.released:
        detail.insert(0, _per_animal(result))
    if "chance_pays" in result.values:
        pays = chance(result.base("chance_pays"))
        detail.append(T("Given the doubt, the chance that the release pays is {chance}.", chance=pays))
    return detail
