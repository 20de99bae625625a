"""The fit of a depletion, its residuals, and the stock through the season."""

import numpy as np

from shrimpgui.analyses.abundance.depletion_season import Depletion, SeasonTable
from shrimpgui.analyses.core.from_tables.series import residuals
from shrimpgui.language.i18n import T
from shrimpgui.quantities.units import TIME
from shrimpgui.results.figure import Array, Axis, Band, Figure, Line, Mark, Points
from shrimpgui.science.abundance.depletion import ClosedStock, DepletionFit, DepletionLine, Season


def figures(
    p: Depletion, fished: SeasonTable, fit: DepletionFit, stock: ClosedStock, line: DepletionLine | None
) -> list[Figure]:
    season, days = fished.season, TIME[p.time_unit]
    x, worked = Axis(T("Time from the start of period {start}", start=fished.labels[0]), p.time_unit), season.effort > 0
    t, seen = season.middle[worked] / days, season.catch[worked] / season.effort[worked]
    fitted = _catch_rates(season, stock, line, p.method)
    keys = tuple(label for label, used in zip(fished.labels, worked, strict=True) if used)
    title = T("Catch per effort")
    marks = Line(t, fitted, T("Fitted"), overlay=title), Points(t, seen, T("Observed"), keys=keys)
    hint = T("Click a point to start the fit there.")
    drawn = [Figure("catch_rate", title, x, Axis(title, low=0), marks, hint=hint, wide=True, shape=0.4)]
    if line:
        drawn.append(_line_figure(p, line, stock.m > 0))
    misses = np.log(seen / fitted)
    drawn.append(residuals(x, T("ln(observed / fitted)"), "", [Points(t[seen > 0], misses[seen > 0])]))
    if np.isfinite(stock.initial):
        drawn.append(_stock_figure(fished, fit, stock, x, days))
    return drawn


def _catch_rates(season: Season, stock: ClosedStock, line: DepletionLine | None, method: str) -> Array:
    """In each period with effort. With no depletion, only M moves the fitted rate."""
    worked = season.effort > 0
    effort, alive = season.effort[worked], np.exp(-stock.m * season.middle[worked])
    if line and method == "leslie":
        return np.asarray(line.line(line.x) * alive)
    if line:
        return np.asarray(np.exp(line.line(effort.cumsum() - effort)) * alive)
    removed = season.carried_back(stock.m)[worked]
    if not np.isfinite(stock.initial):
        return np.asarray(np.exp(np.log((removed / effort)[removed > 0]).mean()) * alive)
    return np.asarray((stock.initial - removed.cumsum() + removed) * alive * -np.expm1(-stock.q * effort) / effort)


def _line_figure(p: Depletion, fit: DepletionLine, with_m: bool) -> Figure:
    along = np.linspace(0, fit.x.max(), 60)
    marks = (
        Band(along, *fit.line.band(along), T("95% interval")),
        Line(along, fit.line(along), T("Fitted")),
        Points(fit.x, fit.y, T("Observed")),
    )
    if p.method == "leslie":
        title, x, y = T("Leslie's line"), T("Catch before the period"), T("Catch per effort")
    else:
        title, x, y = T("DeLury's line"), T("Effort before the period"), T("ln(catch per effort)")
    title = T("{line}, corrected for M", line=title) if with_m else title
    return Figure("line", title, Axis(x, low=0), Axis(y), marks)


def _stock_figure(fished: SeasonTable, fit: DepletionFit, stock: ClosedStock, x: Axis, days: float) -> Figure:
    season, title = fished.season, T("Stock through the season")
    t = np.r_[0, season.start + season.width] / days
    course = np.maximum(np.r_[stock.initial, stock.left(season)], 0)
    marks: list[Mark] = [Line(t, course, T("Stock"), overlay=title)]
    low, high = np.array([fit.limits["initial"], fit.limits["final"]]).T
    if np.isfinite(high).all():
        ends = course[[0, -1]]
        marks.append(Points(t[[0, -1]], ends, T("95% interval"), low=np.fmin(low, ends), high=np.fmax(high, ends)))
    marks.append(Line(t, np.r_[0, season.catch.cumsum()], T("Catch so far"), style=1))
    return Figure("stock", title, x, Axis(T("Stock"), fished.unit, low=0), tuple(marks))
