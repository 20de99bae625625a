"""What marked animals say of mortality, in a sentence or two."""

from shrimpgui.analyses.core.caveats import POOR_FIT
from shrimpgui.analyses.core.wording import findings
from shrimpgui.language.i18n import Label, T, joined
from shrimpgui.results.result import Result


def of_m_and_f(result: Result, f_key: str, doubt: Label) -> Label:
    """Z may stand where its split into M and F does not."""
    if refusal := findings.withheld(result, T("mortality"), "z"):
        return refusal
    if findings.withheld(result, "", "m", f_key):
        return joined(findings.deaths(result), T("How much of that is fishing cannot be told."))
    split = T("Fishing makes up {f}, and M is {m}.", f=result.ranged(f_key), m=result.ranged("m"))
    poor = T("The model fits poorly, so this is rough.") if result.warned(POOR_FIT) else ""
    return joined(findings.deaths(result), split, poor or doubt)


def of_histories(result: Result, *, deaths_found: bool) -> Label:
    if "m" not in result.values:
        doubt = T("It may be less, since animals that left the area or lost their mark count as dead.")
        return findings.withheld(result, T("mortality"), "z") or joined(findings.deaths(result), doubt)
    if deaths_found:
        return of_m_and_f(result, "f", T("Animals that left the area, or whose tag failed, count as caught."))
    return of_m_and_f(result, "f", T("The split rests on the tag returns."))
