"""What cohort analysis and VPA share: the form of the catch equation, and where their M comes from."""

from typing import Any

import numpy as np

from shrimpgui.analyses.core.caveats import M_F_CONFOUNDED
from shrimpgui.analyses.core.from_tables.series import ByPeriod
from shrimpgui.analyses.core.kinds import Choice
from shrimpgui.analyses.core.parameters import field
from shrimpgui.language.i18n import T
from shrimpgui.quantities.amounts import roughly
from shrimpgui.results.figure import Array, Axis, Figure, Line, Points, Rule, array
from shrimpgui.results.notices import Caveat, Severity
from shrimpgui.results.result import Result
from shrimpgui.science.catches.cohort import beyond_pope

NOTHING_CAUGHT = T("Every catch is zero, so there is nothing to work from.")
_POPE_LIMITS = Caveat(
    "pope_limits",
    Severity.CAUTION,
    T("Pope's approximation is close only for M below 0.3 and F below 1.2 a period."),
    T("Compare the exact method."),
)
_M_COLUMN_UNUSED = Caveat(
    "m_column_unused", Severity.REMARK, T("The table has a column of M, but the M stated among the inputs is used.")
)
_M_VAGUE = M_F_CONFOUNDED.worded(
    T("These data cannot tell M from F: the 95% range of M is {low} to {high}."),
    T("That takes periods of both light and heavy fishing. Give an M from other evidence."),
)


def method_field() -> Any:
    methods = Choice({"pope": T("Pope's approximation"), "baranov": T("Exact catch equation")})
    return field(methods, T("Method"), T("Pope's takes the catch at mid-period."), "pope")


def warn_of_pope(result: Result, method: str, m: Array, f: Array) -> None:
    """Rates are per period."""
    if method == "pope" and beyond_pope(m, f):
        result.warn(_POPE_LIMITS)


def typed_m(result: Result, m: float, catches: Array, *, has_column: bool) -> Array:
    """The M of the form for each catch. It comes before the table's."""
    if has_column:
        result.warn(_M_COLUMN_UNUSED)
    return np.full(catches.shape, m)


def put_index_m(result: Result, p: ByPeriod, best: float, limits: Array, *, vague: bool, in_use: bool) -> None:
    """Given per period. A vague M is kept out of the summaries, and undermines the rest if it is `in_use`."""
    result.put(
        "m",
        T("M from the index"),
        best / p.days,
        unit=p.unit,
        headline=True,
        interval=limits / p.days,
        rate_kind="" if vague else "m",
    )
    if vague:
        low, high = (roughly(end / p.days, p.unit) for end in limits)
        result.warn(_M_VAGUE, in_use or ("m",), low=low, high=high)
    else:
        result.summary.append(T("The index gives an M of {m}.", m=result.ranged("m")))


def profile_figure(p: ByPeriod, m: Array, misfit: Array, best: tuple[float, float], limit: float, y: Axis) -> Figure:
    marks = (
        Line(m, misfit, overlay=T("Profile of M")),
        Points(array(best[0]), array(best[1]), T("Best fit"), style=1),
        Rule("y", limit, T("95% limit")),
    )
    return Figure("profile", T("Profile of M"), Axis(T("M"), p.unit), y, marks)
