"""The state of the stock against its two reference points, in words and in a figure."""

import numpy as np

from shrimpgui.analyses.core.wording.conclusions import LIKELY, UNLIKELY, chance, has_number
from shrimpgui.analyses.core.yield_figure import NO_F01, status_in_words
from shrimpgui.language.i18n import Label, T, joined
from shrimpgui.results.figure import Axis, Figure, Points, Rule, array
from shrimpgui.results.result import Result

_FULL_EXPLOITATION = 0.5


def is_undecided(result: Result) -> bool:
    return has_number(result, "chance_above_f01") and UNLIKELY < result.base("chance_above_f01") < LIKELY


def verdict(result: Result) -> Label:
    """Without limits nothing is in doubt, so there is no chance to tell."""
    if not (has_number(result, "f_over_f01") and has_number(result, "exploitation")):
        return NO_F01
    figures = {"ratio": result.ranged("f_over_f01"), "e": result.ranged("exploitation")}
    chances = ("chance_above_f01", "chance_e_above_half")
    if result.values["f_over_f01"].low is None or not all(has_number(result, key) for key in chances):
        heavy = result.base("f_over_f01") > 1
        finding = T("Fishing is heavier than F0.1.") if heavy else T("Fishing is no heavier than F0.1.")
        return joined(finding, T("F is {ratio} times F0.1, and E is {e} against 0.5.", **figures))
    above, over_half = map(result.base, chances)
    odds = T(
        "F is {ratio} times F0.1; the chance that it is above is {above}. E is {e}; the chance that it exceeds 0.5 is "
        "{over_half}."
    )
    return joined(status_in_words(above), odds.filled(above=chance(above), over_half=chance(over_half), **figures))


def status_figure(result: Result) -> Figure:
    """Each measure over its reference point, so that one line serves both."""
    values = result.values["f_over_f01"], result.values["exploitation"]
    x, low, high = np.array([(value.base, *value.limits) for value in values]).T / array(1, _FULL_EXPLOITATION)
    label = T("Estimate") if np.isnan(low).all() else T("Estimate, with 95% limits")
    marks = Rule("x", 1, T("Reference point")), Points(x, array(0, 1), label, size=11, low=low, high=high, along="x")
    axes = (
        Axis(T("Times the reference point (above 1: fished too hard)"), low=0),
        Axis(categories=(T("F over F0.1"), T("E over 0.5"))),
    )
    return Figure("status", T("Status of the stock"), *axes, marks, wide=True, shape=0.25)
