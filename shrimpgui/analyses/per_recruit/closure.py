"""What a closed season would change."""

from dataclasses import replace

import numpy as np

from shrimpgui.analyses.per_recruit.parameters import ClosedSeason, PerRecruit
from shrimpgui.errors import InputError, Progress
from shrimpgui.figure import Array, Line, array
from shrimpgui.i18n import T
from shrimpgui.result import Column, Result
from shrimpgui.science.per_recruit import Closure, Stock
from shrimpgui.units import SHARE, YEAR

_BIRTHS = 48
_CURVE_POINTS = 25
_CLOSED = T("With the closure")
# Each quantity, and the result that is in proportion to it.
_QUANTITIES = {
    "ypr": (T("Yield"), "ypr"),
    "value": (T("Landed value"), "value"),
    "biomass": (T("Biomass"), "relative_biomass"),
    "spawners": (T("Spawning potential"), "spawning_potential"),
}


def _shares(result: Result, closed: ClosedSeason) -> Array:
    """Of recruits, by the month in which they have length zero."""
    months = np.array([row.month - 1 for row in closed.months], int)
    shares = np.asarray(np.bincount(months, [row.share for row in closed.months], 12), float)
    if closed.pattern is not None:
        if np.shape(closed.pattern) != (12,) or not all(isinstance(share, int | float) for share in closed.pattern):
            raise InputError(T("This is not a value of the right kind."), "closed_season.pattern")
        shares = np.array(closed.pattern, float)
    if not shares.sum() > 0:
        shares = np.ones(12)
        text = T("With no recruitment pattern, recruits arrive evenly, so only the closure's length matters.")
        result.warn("even_recruitment", text)
    return np.asarray(shares / shares.sum())


def add_closure(result: Result, p: PerRecruit, closed: ClosedSeason, stock: Stock, progress: Progress) -> None:
    """The result must have its figures."""
    births, weights = (np.arange(_BIRTHS) + 0.5) * YEAR / _BIRTHS, np.repeat(_shares(result, closed) / 4, 4)
    closure = Closure((closed.starts - births) % YEAR, (closed.ends - closed.starts) % 365 + 1)

    def fished(f: Array, lc: Array) -> dict[str, Array]:
        points = []
        for each in np.broadcast(f, lc):
            progress(1)
            found = stock.fished(each[0], each[1], closure)
            points.append([found[key] @ weights for key in _QUANTITIES])
        return dict(zip(_QUANTITIES, np.array(points).T, strict=True))

    before, after, rows = stock.fished(p.f, p.lc), fished(array(p.f), array(p.lc)), []
    for key, (title, twin) in _QUANTITIES.items():
        if before[key][0] > 0:
            ratio = float(after[key][0] / before[key][0])
            label = T("{quantity}: change with the closure", quantity=title)
            result.put(f"closed_{key}_change", label, ratio - 1, SHARE, headline=key == "ypr", tabled=True)
            value = result.values[twin]
            label = T("{quantity}, with the closure", quantity=value.label)
            result.put(f"closed_{twin}", label, result.base(twin) * ratio, value.unit)
            result.values[f"closed_{twin}"] = replace(result.values[f"closed_{twin}"], compared_as=twin)
            rows.append((title, ratio - 1))
    columns = [Column("quantity", T("Quantity")), Column("change", T("Change"), SHARE)]
    result.tabulate_rows("closure", T("Effect of the closed season"), columns, rows)
    if "closed_ypr_change" in result.values:
        text = T("The closed season would change yield by {change}.", change=result.said("closed_ypr_change"))
        result.summary.append(text)

    for at, figure in enumerate(result.figures):
        # A comparison overlays the curves with the closure, never those without.
        marks = [replace(mark, overlay="") if isinstance(mark, Line) else mark for mark in figure.marks]
        key, _, along = figure.key.partition("_")
        if along in ("f", "lc") and isinstance(line := figure.marks[0], Line):
            x = line.x[np.linspace(0, len(line.x) - 1, _CURVE_POINTS).astype(int)]
            y = fished(x / YEAR, array(p.lc)) if along == "f" else fished(array(p.f), x)
            marks[0] = replace(line, label=T("No closure"), overlay="")
            marks.append(Line(x, y[key], _CLOSED, 2, line.overlay))
        result.figures[at] = replace(figure, marks=tuple(marks))
