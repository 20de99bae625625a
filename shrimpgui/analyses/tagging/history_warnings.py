"""What a fit to capture histories cannot tell, and which of its assumptions the data speak against."""

import numpy as np

from shrimpgui.analyses.core.from_tables.series import ByPeriod
from shrimpgui.language.digits import P_VALUE
from shrimpgui.language.i18n import T, listed
from shrimpgui.quantities.amounts import show_in
from shrimpgui.results.result import Column, Result
from shrimpgui.science.tagging.history_choice import FittedDesign, Ranking

_RATES = ("z", "m", "f", "survival")
_WIDEST = 2.0
"""Limits wider than this many times Z leave it unknown."""
_WORST_DISPERSION = 3.0


def _width(result: Result, key: str) -> float:
    value = result.values[key]
    return np.inf if value.low is None or value.high is None else value.high - value.low


def warn_of_estimates(result: Result, p: ByPeriod, ranking: Ranking) -> None:
    z = result.base("z") * p.days
    if not _width(result, "z") < _WIDEST * z:
        text = T("These histories hardly determine mortality. That takes more animals seen again, or more occasions.")
        result.warn("z_undetermined", text, undermines=_RATES)
    if "m" not in result.values:
        text = T(
            "These histories cannot tell M from F. That takes deaths found (D), or tag returns to join. Animals that "
            "left the area count as dead, so Z may be too high."
        )
        result.warn("m_f_confounded", text, undermines=False)
    elif not _width(result, "m") < z:
        text = T("These data cannot tell M from F. That takes more deaths found, or a known reporting rate.")
        result.warn("m_f_confounded", text, undermines=("m", "f"))
    if (other := ranking.overlooked) and (mean := other.mean("z")):
        text = T(
            "Newly marked animals are seen again less often than the rest. Set “Loss on marking” to “Estimated”: "
            "Z is then {z}.",
            z=show_in(other.fit.value(mean) / p.days, p.unit),
        )
        result.warn("loss_on_marking", text, undermines=_RATES)
    test = ranking.best.fit.goodness
    if test.p < 0.05:
        text = T(
            "The model fits poorly, so the limits are widened. Rates may change between occasions, or some animals "
            "may be easier to find than others: try rates by occasion, or one group at a time."
        )
        result.warn("poor_fit", text, undermines=bool(test.p < 0.001 and test.dispersion > _WORST_DISPERSION))


def warn_of_occasions(result: Result, p: ByPeriod, best: FittedDesign, labels: list[str]) -> None:
    seen = best.design.seen
    if not np.allclose(seen.spans, 1, atol=0.1):
        text = T(
            "The occasions are taken to be from {least} to {most} apart. If that is wrong, give their times.",
            least=show_in(seen.spans.min() * p.days, p.period),
            most=show_in(seen.spans.max() * p.days, p.period),
        )
        result.warn("occasions_spaced", text)
    observed, expected = (seen.by_occasion(each).sum(axis=0) for each in (seen.counts, best.expected))
    if names := [labels[at + 1] for at in np.flatnonzero((observed == 0) & (expected > 7))]:
        text = T(
            "No animal was found on these occasions: {names}. If nobody searched, write a dot there in every history.",
            names=listed(names),
        )
        result.warn("empty_occasion", text, undermines=True)


def warn_of_disagreement(result: Result, p_value: float) -> None:
    column = Column("p", T("p of the test that the two studies agree"), digits=P_VALUE)
    result.put("agreement_p", column.label, p_value, tabled=True)
    result.tabulate("agreement", T("Do the two studies agree?"), [(column, [p_value])])
    if p_value < 0.01:
        text = T(
            "The histories and the tag returns give different rates. Check the reporting rate and tag loss, and "
            "whether animals left the area; or analyse each alone."
        )
        result.warn("studies_disagree", text, undermines=True)
