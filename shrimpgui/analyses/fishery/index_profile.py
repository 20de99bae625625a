"""M from catches and an abundance index, by profiling the fit."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from shrimpgui.analyses.core.from_tables.series import ByPeriod, Series, residuals
from shrimpgui.errors import InputError
from shrimpgui.language.i18n import T
from shrimpgui.results.figure import Array, Axis, Figure, Line, Points, Rule, array
from shrimpgui.results.result import Result
from shrimpgui.science.catches.cohort import index_misfit
from shrimpgui.science.numerics.regression import straight, t95

_VAGUE = 0.6
"""An interval of M wider than this share of Z leaves the split between M and F open."""
_LEAST_MISS = 1e-6


@dataclass(frozen=True)
class IndexedCatches:
    """`gaps` counts the periods missing after each row. The index is the period's mean, unless `at_start`."""

    catches: Array
    gaps: Array
    index: Array
    exact: bool
    at_start: bool

    def misfit(self, m: Array) -> tuple[Array, Array, Array]:
        """For each M: the sum of squares, the survivors and the residuals."""
        return index_misfit(self.catches, self.gaps, self.index, m, self.exact, self.at_start)


def add_profile(
    result: Result, p: ByPeriod, series: Series, data: IndexedCatches, stated_m: Array | None
) -> tuple[float, float]:
    """Gives the best M per period, and the survivors at the M in use."""
    known = data.index > 0
    z = _index_z(series, data.index, known)
    m = np.linspace(0, 1.5 * z, 121)
    squares = data.misfit(m)[0]
    best = _refined(data, m[squares.argmin()], reach=m[1])
    (least, _), (_, left), misses = data.misfit(array(best, best if stated_m is None else stated_m.mean()))
    df = int(known.sum()) - 3
    limit = (least + _LEAST_MISS) * (1 + t95(df) ** 2 / df) if df else np.inf
    inside = np.r_[best, m[squares <= limit]]
    _add_m(
        result, p, best, low=max(inside.min() - m[1] / 2, 0), high=inside.max() + m[1] / 2, z=z, in_use=stated_m is None
    )
    result.figures += [
        _profile_figure(p, m, squares, best, least, limit),
        residuals(series.axis(p.period), T("ln(observed/fitted)"), "", [Points(series.t[known], misses[:, 0])]),
    ]
    return float(best), float(left)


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


def _refined(data: IndexedCatches, best: float, reach: float) -> float:
    """The M of least misfit within `reach` of `best`, from ever finer grids."""
    for _ in range(3):
        near = np.maximum(best + reach * np.linspace(-1, 1, 21), 0)
        best, reach = near[data.misfit(near)[0].argmin()], reach / 10
    return best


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


def _profile_figure(p: ByPeriod, m: Array, squares: Array, best: float, least: float, limit: float) -> Figure:
    marks = (
        Line(m, squares, overlay=T("Profile of M")),
        Points(array(best), array(least), T("Best fit"), style=1),
        Rule("y", limit, T("95% limit")),
    )
    y = Axis(T("Sum of squares"), low=0, high=min(5 * limit, squares.max()))
    return Figure("profile", T("Profile of M"), Axis(T("M"), p.unit), y, marks)
