"""The workbench's verdict: the combined M, and what it rests on."""

from collections.abc import Iterator

from shrimpgui.analyses.core.estimators import ESTIMATORS
from shrimpgui.analyses.core.links import Step
from shrimpgui.analyses.natural_mortality.workbench.members import PREFIX, Member
from shrimpgui.language.i18n import Label, T, joined
from shrimpgui.results.result import Result


def conclude(result: Result, found: dict[str, list[Member]]) -> None:
    """The result must have its warnings."""
    keys = [f"{PREFIX[sex]}combined" for sex in found]
    if any(key not in result.values or result.in_doubt(key) for key in keys):
        result.verdict = result.verdict or T("No reliable M can be given: see the warning.")
        return
    counted = {member.key for each in found.values() for member in each if member.weight}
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
        return T("It rests on your own estimates alone.")
    if own:
        return T("It joins your own estimates with formulas that were nearly all fitted to fish.")
    return T("It comes from formulas alone, nearly all fitted to fish, so it is a guide and not a measurement.")


def weaknesses(step: Step) -> Iterator[Label]:
    if step.result and not any(value.estimate == "m" for value in step.result.values.values()):
        yield T("M comes from formulas alone. A direct estimate, from tags or a closed season, would narrow it.")
