"""The workbench in words: its warnings, the combined M, and what that rests on."""

from collections.abc import Iterator

from shrimpgui.analyses.core.caveats import NO_WEIGHT
from shrimpgui.analyses.core.estimators import (
    ESTIMATORS,
    NOT_FOR_CRUSTACEANS,
    OUTSIDE_FITTED_RANGE,
    TAKE_TOTAL_LENGTH,
    above_fitted_k,
)
from shrimpgui.analyses.core.links import Step
from shrimpgui.analyses.core.measure import warn_unless_total
from shrimpgui.analyses.natural_mortality.workbench.members import PREFIX, MembersBySex
from shrimpgui.analyses.natural_mortality.workbench.parameters import Mortality
from shrimpgui.language.i18n import Label, T, joined
from shrimpgui.results.result import Result

_ALL_WEIGHTLESS = NO_WEIGHT.worded(T("Every estimate has a weight of zero, so there is no combined estimate."))
_PAULY_COUNTS = T("Pauly's formulas are not for crustaceans, yet have weight in the combined estimate.")
_PAULY_LEFT_OUT = T("Pauly's formulas are not for crustaceans, and are left out of the combined M.")


def warn(result: Result, p: Mortality, members: MembersBySex) -> None:
    if "m_distribution" not in result.exports:
        result.warn(_ALL_WEIGHTLESS)
    if resting := _resting_on_total_length(result, members):
        warn_unless_total(result, p, resting)
    reasons = [OUTSIDE_FITTED_RANGE.text] if any(above_fitted_k(p.life(sex).get("k", 0)) for sex in members) else []
    pauly = [one for each in members.values() for one in each if one.outside and one.key in NOT_FOR_CRUSTACEANS]
    if pauly:
        reasons.append(_PAULY_COUNTS if any(member.weight for member in pauly) else _PAULY_LEFT_OUT)
    if reasons:
        result.warn(OUTSIDE_FITTED_RANGE.worded(*reasons))


def _resting_on_total_length(result: Result, members: MembersBySex) -> tuple[str, ...]:
    """The keys of the results that a wrong kind of length would move."""
    keys = []
    for sex, each in members.items():
        for member in (member for member in each if member.key in TAKE_TOTAL_LENGTH):
            keys.append(PREFIX[sex] + member.key)
            keys += [f"{PREFIX[sex]}combined", "m_distribution"] * bool(member.weight)
            own = result.values[PREFIX[sex] + member.key].number
            keys += [end for end in ("lowest", "highest") if end in result.values and result.values[end].number == own]
    return tuple(dict.fromkeys(keys))


def conclude(result: Result, members: MembersBySex) -> None:
    """The result must have its warnings."""
    keys = [f"{PREFIX[sex]}combined" for sex in members]
    if any(key not in result.values or result.in_doubt(key) for key in keys):
        result.verdict = T("No reliable M can be given: see the warning.")
        return
    counted = {member.key for each in members.values() for member in each if member.weight}
    formulas, own = len(counted & ESTIMATORS.keys()), len(counted - ESTIMATORS.keys())
    result.verdict = joined(_finding(*map(result.ranged, keys)), _grounds(formulas, own))
    if not own:
        result.advice = T("If a decision turns on M, measure it directly, from tags or a closed season.")


def _finding(m: Label, of_males: Label = "") -> Label:
    if of_males:
        return T("Natural mortality M is about {female} in females and {male} in males.", female=m, male=of_males)
    return T("Natural mortality M is about {m}.", m=m)


def _grounds(formulas: int, own: int) -> Label:
    if not formulas:
        return T("It rests on direct estimates alone.")
    if own:
        return T("It joins direct estimates with formulas that were nearly all fitted to fish.")
    return T("It comes from formulas alone, nearly all fitted to fish, so it is a guide and not a measurement.")


def weaknesses(step: Step) -> Iterator[Label]:
    if step.result and not any(value.rate_kind == "m" for value in step.result.values.values()):
        yield T("M comes from formulas alone. A direct estimate, from tags or a closed season, would narrow it.")
