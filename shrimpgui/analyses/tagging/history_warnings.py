"""What a fit to capture histories cannot tell, and which of its assumptions the data speak against."""

import numpy as np

from shrimpgui.analyses.core.caveats import M_F_CONFOUNDED, POOR_FIT, Z_UNDETERMINED
from shrimpgui.analyses.core.from_tables.series import ByPeriod
from shrimpgui.language.digits import P_VALUE
from shrimpgui.language.i18n import T, at_window, listed
from shrimpgui.quantities.amounts import show_in
from shrimpgui.results.notices import Caveat, Severity
from shrimpgui.results.result import Column, Result
from shrimpgui.science.tagging.history_choice import FittedDesign, Ranking

_RATES = ("z", "m", "f", "survival")
_WIDEST = 2.0
"""Limits wider than this many times Z leave it unknown."""
_WORST_DISPERSION = 3.0
_Z_UNDETERMINED = Z_UNDETERMINED.worded(
    T("These histories hardly determine mortality."),
    T("That takes more animals seen again, or more occasions."),
    cause=T("too few animals were seen again"),
)
_ONLY_Z = M_F_CONFOUNDED.worded(
    T("These histories cannot tell M from F. Animals that left the area count as dead, so Z may be too high."),
    T("Telling M from F takes deaths found (D), or tag returns to join."),
)
_LOSS_ON_MARKING = Caveat(
    "loss_on_marking",
    Severity.UNDERMINES,
    T("Newly marked animals are seen again less often than the rest. With a loss on marking, Z is {z}."),
    at_window(T("Set “Loss on marking” to “Estimated”.")),
    reach=_RATES,
)
_POOR_FIT = POOR_FIT.worded(
    T(
        "The model fits poorly, so the limits are widened. Rates may change between occasions, or some animals may be "
        "easier to find than others."
    ),
    T("Try rates by occasion, or one group at a time."),
)
_OCCASIONS_SPACED = Caveat(
    "occasions_spaced",
    Severity.CAUTION,
    T("The occasions are taken to be from {least} to {most} apart."),
    T("If that is wrong, give their times."),
)
_EMPTY_OCCASION = Caveat(
    "empty_occasion",
    Severity.UNDERMINES,
    T("No animal was found on these occasions: {names}."),
    T("If nobody searched, write a dot there in every history."),
)
_STUDIES_DISAGREE = Caveat(
    "studies_disagree",
    Severity.UNDERMINES,
    T("The histories and the tag returns give different rates."),
    T("Check the reporting rate and tag loss, and whether animals left the area; or analyse each alone."),
)


def warn_of_estimates(result: Result, p: ByPeriod, ranking: Ranking) -> None:
    z = result.base("z")
    if not np.ptp(result.values["z"].limits) < _WIDEST * z:
        result.warn(_Z_UNDETERMINED, _RATES)
    if "m" not in result.values:
        result.warn(_ONLY_Z, False)
    elif not np.ptp(result.values["m"].limits) < z:
        result.warn(M_F_CONFOUNDED, ("m", "f"), needs=T("more deaths found, or a known reporting rate"))
    if (other := ranking.overlooked) and (mean := other.mean("z")):
        result.warn(_LOSS_ON_MARKING, z=show_in(other.fit.value(mean) / p.days, p.unit))
    test = ranking.best.fit.goodness
    if test.p < 0.05:
        result.warn(_POOR_FIT, bool(test.p < 0.001 and test.dispersion > _WORST_DISPERSION))


def warn_of_occasions(result: Result, p: ByPeriod, best: FittedDesign, labels: list[str]) -> None:
    seen = best.design.seen
    if not np.allclose(seen.spans, 1, atol=0.1):
        least, most = (show_in(span * p.days, p.period) for span in (seen.spans.min(), seen.spans.max()))
        result.warn(_OCCASIONS_SPACED, least=least, most=most)
    observed, expected = (seen.by_occasion(each).sum(axis=0) for each in (seen.counts, best.expected))
    if names := [labels[at + 1] for at in np.flatnonzero((observed == 0) & (expected > 7))]:
        result.warn(_EMPTY_OCCASION, names=listed(names))


def warn_of_disagreement(result: Result, p_value: float) -> None:
    column = Column("p", T("p of the test that the two studies agree"), digits=P_VALUE)
    result.put("agreement_p", column.label, p_value, tabled=True)
    result.tabulate("agreement", T("Do the two studies agree?"), [(column, [p_value])])
    if p_value < 0.01:
        result.warn(_STUDIES_DISAGREE)
