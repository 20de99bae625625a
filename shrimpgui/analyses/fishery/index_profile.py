"""M from catches and an abundance index, by profiling the fit."""

import numpy as np
from numpy.typing import NDArray

from shrimpgui.analyses.core.from_tables.series import ByPeriod, Series, residuals
from shrimpgui.errors import InputError
from shrimpgui.language.i18n import T
from shrimpgui.results.figure import Array, Axis, Figure, Line, Points, Rule, array
from shrimpgui.results.result import Result
from shrimpgui.science.catches.cohort_index import IndexedCohort, IndexProfile
from shrimpgui.science.numerics.regression import straight

_VAGUE = 0.6
"""An interval of M wider than this share of Z leaves the split between M and F open."""


def add_profile(
    result: Result, p: ByPeriod, series: Series, data: IndexedCohort, stated_m: Array | None
) -> tuple[float, float]:
    """Gives the best M per period, and the survivors at the M in use."""
    known = data.index > 0
    z = _index_z(series, data.index, known)
    profile = data.profile(highest_m=1.5 * z)
    _add_m(result, p, profile.best, *profile.limits, z=z, in_use=stated_m is None)
    m = array(profile.best, profile.best if stated_m is None else stated_m.mean())
    survivors = data.survivors(m)
    misses = Points(series.t[known], data.misses(m, survivors)[:, 0])
    result.figures += [
        _profile_figure(p, profile),
        residuals(series.axis(p.period), T("ln(observed/fitted)"), "", [misses]),
    ]
    return profile.best, float(survivors[1])


def _index_z(series: Series, index: Array, known: NDArray[np.bool_]) -> float:
    if known.sum() < 3:
        raise InputError(T("An index needs at least three values above zero."), "data")
    z = -straight(series.t[known], np.log(index[known])).slope
    if not z > 0:
        raise InputError(
            T("The index rises, so it shows no mortality. Leave out the periods in which animals were still arriving."),
            "data",
        )
    return z


def _add_m(result: Result, p: ByPeriod, best: float, low: float, high: float, z: float, *, in_use: bool) -> None:
    result.interval = T("95% limits of M, if the index keeps in step with the stock.")
    vague = high - low > _VAGUE * z
    result.put(
        "m",
        T("M from the index"),
        best / p.days,
        unit=p.unit,
        headline=True,
        interval=(low / p.days, high / p.days),
        estimate="" if vague else "m",
    )
    if vague:
        text = T(
            "These data cannot tell M from F: many values of M fit about as well. That takes periods of both light "
            "and heavy fishing."
        )
        result.warn("m_f_confounded", text, undermines=in_use or ("m",))
    else:
        result.summary.append(T("The index gives an M of {m}.", m=result.ranged("m")))


def _profile_figure(p: ByPeriod, profile: IndexProfile) -> Figure:
    marks = (
        Line(profile.m, profile.squares, overlay=T("Profile of M")),
        Points(array(profile.best), array(profile.least), T("Best fit"), style=1),
        Rule("y", profile.ceiling, T("95% limit")),
    )
    y = Axis(T("Sum of squares"), low=0, high=min(5 * profile.ceiling, profile.squares.max()))
    return Figure("profile", T("Profile of M"), Axis(T("M"), p.unit), y, marks)
