"""What the decline of a catch says, in a sentence or two."""

from shrimpgui.analyses.core.shared_fields import SEXES
from shrimpgui.analyses.core.wording import findings
from shrimpgui.language.i18n import Label, T, joined, labelled
from shrimpgui.results.result import Result


def conclude(result: Result, *, per_effort: bool) -> None:
    result.interval = T("95% limits: of a mean, from the scatter among its series; of one series, from its points.")
    names: dict[str, Label] = {f"{sex}_z": name for sex, name in SEXES.items() if f"{sex}_z" in result.values}
    if "z" not in result.values:
        result.verdict = T("Each species or stock has its own Z: see the table.")
    else:
        names = names or {"z": ""}
        result.verdict = findings.withheld(result, T("mortality"), *names) or joined(
            *(labelled(name, _finding(result, key)) for key, name in names.items()),
            T("Animals that leave count as dead.") if per_effort else T("A fall in effort would pass for deaths."),
        )


def _finding(result: Result, key: str) -> Label:
    low = result.values[key].low
    if result.base(key) <= 0 or (low is not None and low <= 0):
        return T("The decline is not clear: Z is {z}.", z=result.ranged(key))
    if low is None:
        return T("Z is roughly {z}, from too few data for limits.", z=result.ranged(key))
    return findings.deaths(result, key)
