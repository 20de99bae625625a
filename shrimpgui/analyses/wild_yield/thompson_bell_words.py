"""Thompson and Bell's prediction in words."""

import math

from shrimpgui.analyses.core.caveats import NO_FMAX
from shrimpgui.analyses.core.money import ranged_money
from shrimpgui.analyses.core.wording.conclusions import chance, lead_with
from shrimpgui.analyses.core.yield_figure import BIOMASS_AT_F01, NO_CUT, NO_F01
from shrimpgui.language.i18n import Label, T, joined
from shrimpgui.quantities.amounts import show
from shrimpgui.quantities.units import SHARE
from shrimpgui.results.result import Result

_WORTH_A_CHANGE = 0.01
"""Of the yield."""


def conclude(result: Result, gain_at_fmax: float) -> None:
    lead_with(result, "yield", "f01_factor", "fmax_factor", "mean_m")
    if math.isnan(result.base("fmax_factor")):
        result.warn(NO_FMAX)
    if not result.in_doubt("yield"):
        finding, result.advice = _finding_and_advice(result, gain_at_fmax)
        doubt = T("F and M ({m}) are taken as exact, so try other values of M.", m=result.ranged("mean_m"))
        result.verdict = joined(finding, doubt)
    _summarise(result)


def _finding_and_advice(result: Result, gain: float) -> tuple[Label, Label]:
    f01, fmax = result.base("f01_factor"), result.base("fmax_factor")
    if math.isnan(f01):
        return NO_F01, ""
    if fmax < 1 and gain >= _WORTH_A_CHANGE:
        finding = T(
            "The stock is fished too hard: yield would be {gain} higher at {factor} times today's F.",
            gain=show(round(gain, 2), SHARE),
            factor=result.ranged("fmax_factor"),
        )
        return finding, T("Cut fishing by about {cut}.", cut=chance(1 - fmax))
    factor = result.ranged("f01_factor")
    if f01 < 1:
        finding = T("More fishing would add little or no yield: the target F0.1 is {factor} times today's F.")
        return finding.filled(factor=factor), T("Do not let fishing grow.")
    finding = T("Fishing is not too hard for yield: the target F0.1 is {factor} times today's F.", factor=factor)
    return finding, NO_CUT


def _summarise(result: Result) -> None:
    total = result.ranged("yield")
    if "value" in result.values:
        text = T("Today's yield is {total}, worth {value}.", total=total, value=ranged_money(result, "value"))
    else:
        text = T("Today's yield is {total}.", total=total)
    result.summary.append(text)
    if math.isfinite(result.base("f01_biomass")):
        left, today = result.ranged("f01_biomass"), result.ranged("relative_biomass")
        result.summary.append(BIOMASS_AT_F01.filled(left=left, today=today))
