"""What cohort analysis and VPA share: the form of the catch equation, and where their M comes from."""

from typing import Any

import numpy as np

from shrimpgui.analyses.core.from_tables.series import ByPeriod
from shrimpgui.analyses.core.kinds import Choice
from shrimpgui.analyses.core.parameters import field
from shrimpgui.language.i18n import T
from shrimpgui.results.figure import Array, Axis, Figure, Line, Points, Rule, array
from shrimpgui.results.result import Result
from shrimpgui.science.catches.cohort import beyond_pope

NOTHING_CAUGHT = T("Every catch is zero, so there is nothing to work from.")


def method_field() -> Any:
    methods = Choice({"pope": T("Pope's approximation"), "baranov": T("Exact catch equation")})
    return field(methods, T("Method"), T("Pope's takes the catch at mid-period."), "pope")


def warn_of_pope(result: Result, method: str, m: Array, f: Array) -> None:
    """Rates are per period."""
    if method == "pope" and beyond_pope(m, f):
        result.warn(
            "pope_limits",
            T("Pope's approximation is close only for M below 0.3 and F below 1.2 a period. Compare the exact method."),
        )


def typed_m(result: Result, m: float, catches: Array, *, has_column: bool) -> Array:
    """The M of the form for each catch. It comes before the table's."""
    if has_column:
        result.warn("m_column_unused", T("The table has a column of M, but the M in the form is used."))
    return np.full(catches.shape, m)


def put_index_m(result: Result, p: ByPeriod, best: float, limits: Array, *, vague: bool) -> None:
    """Given per period. A vague M is kept out of the summaries."""
    result.put(
        "m",
        T("M from the index"),
        best / p.days,
        unit=p.unit,
        headline=True,
        interval=limits / p.days,
        estimate="" if vague else "m",
    )
    if not vague:
        result.summary.append(T("The index gives an M of {m}.", m=result.ranged("m")))


def profile_figure(p: ByPeriod, m: Array, misfit: Array, best: tuple[float, float], limit: float, y: Axis) -> Figure:
    marks = (
        Line(m, misfit, overlay=T("Profile of M")),
        Points(array(best[0]), array(best[1]), T("Best fit"), style=1),
        Rule("y", limit, T("95% limit")),
    )
    return Figure("profile", T("Profile of M"), Axis(T("M"), p.unit), y, marks)
