"""The workbench's warnings."""

from shrimpgui.analyses.core.estimators import NOT_FOR_CRUSTACEANS, TAKE_TOTAL_LENGTH, is_fast, of_fast_growth
from shrimpgui.analyses.core.measure import warn_unless_total
from shrimpgui.analyses.natural_mortality.workbench.members import PREFIX, Member
from shrimpgui.analyses.natural_mortality.workbench.parameters import Mortality
from shrimpgui.language.i18n import Label, T, joined
from shrimpgui.results.result import Result


def warn(result: Result, p: Mortality, found: dict[str, list[Member]]) -> None:
    if "m_distribution" not in result.exports:
        result.warn("no_weight", T("Every estimate has a weight of zero, so there is no combined estimate."))
    if resting := _resting_on_total_length(result, found):
        warn_unless_total(result, p, resting)
    if text := _outside(p, found):
        result.warn("outside_fitted_range", text)


def _resting_on_total_length(result: Result, found: dict[str, list[Member]]) -> tuple[str, ...]:
    """The keys of the results that a wrong kind of length would move."""
    keys = []
    for sex, each in found.items():
        for member in (member for member in each if member.key in TAKE_TOTAL_LENGTH):
            keys.append(PREFIX[sex] + member.key)
            keys += [f"{PREFIX[sex]}combined", "m_distribution"] * bool(member.weight)
            own = result.values[PREFIX[sex] + member.key].number
            keys += [end for end in ("lowest", "highest") if end in result.values and result.values[end].number == own]
    return tuple(dict.fromkeys(keys))


def _outside(p: Mortality, found: dict[str, list[Member]]) -> Label:
    ruled_out = [one for each in found.values() for one in each if one.outside and one.key in NOT_FOR_CRUSTACEANS]
    pauly: Label = ""
    if any(member.weight for member in ruled_out):
        pauly = T("Pauly's formulas are not for crustaceans, yet you have given them weight in the combined estimate.")
    elif ruled_out:
        pauly = T("Pauly's formulas are not for crustaceans. They are drawn hollow, and left out of the combined M.")
    fast = any(is_fast(p.life(sex).get("k", 0)) for sex in found)
    return joined(of_fast_growth(), pauly) if fast else pauly
