"""What a closed season would change."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from shrimpgui.analyses.wild_yield.per_recruit.limits import Draws
from shrimpgui.analyses.wild_yield.per_recruit.model import stock_of
from shrimpgui.analyses.wild_yield.per_recruit.parameters import ClosedSeason, PerRecruit
from shrimpgui.errors import InputError, Progress
from shrimpgui.language.i18n import Label, T
from shrimpgui.quantities.units import SHARE, YEAR
from shrimpgui.results.figure import Array, Line, array
from shrimpgui.results.result import Column, Result
from shrimpgui.science.numerics.arrays import Values
from shrimpgui.science.yields.per_recruit import Closure, PerRecruitModel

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


def _limits(result: Result, draws: Draws, closed: ClosedSeason, shares: Array, progress: Progress) -> None:
    """Births fall on the middle of each month here, so each draw is scaled to agree with the finer estimate."""
    p, blocks = draws.p, []
    months = np.flatnonzero(shares > 1e-4)

    def outcome(
        stock: PerRecruitModel, f: Values, lc: Values, shift: Values
    ) -> tuple[dict[str, Array], dict[str, Array]]:
        after: dict[str, Array] = {}
        for month in months:
            progress(1)
            found = stock.fished(f, lc, _closure(closed, (month + 0.5) * YEAR / 12 + shift))
            after = {key: after.get(key, 0) + shares[month] * each for key, each in found.items()}
        return stock.fished(f, lc), after

    before, after = outcome(stock_of(p, p.linf, p.k, p.m, p.max_age - p.t0), p.f, p.lc, 0.0)
    shown = [key for key in _QUANTITIES if f"closed_{key}_change" in result.values]
    scale = {key: (1 + result.base(f"closed_{key}_change")) * before[key] / after[key] for key in shown}
    for stock, f, lc, shift in draws.blocks(progress):
        before, after = outcome(stock, f, lc, shift * (closed.pattern is not None))
        unfished, block = stock.fished(0.0, lc), {}
        for key in shown:
            twin, closed_level = _QUANTITIES[key][1], scale[key] * after[key]
            block[f"closed_{key}_change"] = closed_level / before[key] - 1
            block[f"closed_{twin}"] = closed_level if twin == key else closed_level / unfished[key]
        blocks.append(block)
    if "closed_ypr" in (found := draws.put(result, blocks)):
        draws.share(result, found["closed_ypr"])


def _closure(closed: ClosedSeason, births: Values) -> Closure:
    return Closure((closed.starts - births) % YEAR, (closed.ends - closed.starts) % 365 + 1)


def add_closure(
    result: Result, p: PerRecruit, closed: ClosedSeason, stock: PerRecruitModel, draws: Draws | None, progress: Progress
) -> None:
    """The result must have its figures."""
    shares = _shares(result, closed)
    closure, weights = _closure(closed, (np.arange(_BIRTHS) + 0.5) * YEAR / _BIRTHS), np.repeat(shares / 4, 4)

    def fished(f: Array, lc: Array) -> dict[str, Array]:
        points = []
        for each in np.broadcast(f, lc):
            progress(1)
            found = stock.fished(each[0], each[1], closure)
            points.append([found[key] @ weights for key in _QUANTITIES])
        return dict(zip(_QUANTITIES, np.array(points).T, strict=True))

    changes = _put_changes(result, before=stock.fished(p.f, p.lc), after=fished(array(p.f), array(p.lc)))
    if draws:
        _limits(result, draws, closed, shares, progress)
    _tabulate(result, changes, has_limits=draws is not None)
    _add_to_figures(result, p, fished)
    _lead_with_closure(result)


def _lead_with_closure(result: Result) -> None:
    """This scenario's yield is that with the closure, here as in a comparison."""
    values = result.values
    if "closed_ypr" in values:
        values["closed_ypr"] = replace(values["closed_ypr"], label=T("Yield with closure"))
        values["closed_ypr_change"] = replace(values["closed_ypr_change"], label=T("Change in yield"))
        result.values = {key: values[key] for key in ("closed_ypr", "closed_ypr_change")} | values
        isopleths, against_f = result.figures[:2]
        result.figures[:2] = replace(against_f, wide=True, shape=0.42), isopleths


def _put_changes(result: Result, *, before: dict[str, Array], after: dict[str, Array]) -> dict[str, Label]:
    """Returns the key and title of each change that was put."""
    changes: dict[str, Label] = {}
    for key, (title, twin) in _QUANTITIES.items():
        if before[key][0] > 0:
            ratio = float(after[key][0] / before[key][0])
            label = T("{quantity}: change with the closure", quantity=title)
            result.put(f"closed_{key}_change", label, ratio - 1, unit=SHARE, tabled=True)
            value = result.values[twin]
            label = T("{quantity}, with the closure", quantity=value.label)
            result.put(f"closed_{twin}", label, result.base(twin) * ratio, unit=value.unit)
            result.values[f"closed_{twin}"] = replace(result.values[f"closed_{twin}"], compared_as=twin)
            changes[f"closed_{key}_change"] = title
    return changes


def _tabulate(result: Result, changes: dict[str, Label], *, has_limits: bool) -> None:
    columns = [Column("quantity", T("Quantity")), Column("change", T("Change"), SHARE)]
    if has_limits:
        columns += [Column("low", T("Lower limit"), SHARE), Column("high", T("Upper limit"), SHARE)]
    rows = [(title, (v := result.values[key]).number, v.low, v.high) for key, title in changes.items()]
    result.tabulate_rows(
        "closure", T("Effect of the closed season"), columns, rows, result.interval if has_limits else ""
    )


def _add_to_figures(result: Result, p: PerRecruit, fished: Callable[[Array, Array], dict[str, Array]]) -> None:
    """`fished` gives each quantity with the closure, at an F and an Lc."""
    for at, figure in enumerate(result.figures):
        # A comparison overlays the curves with the closure, never those without.
        marks = [replace(mark, overlay="") if isinstance(mark, Line) else mark for mark in figure.marks]
        key, _, along = figure.key.partition("_")
        if along in ("f", "lc") and isinstance(line := figure.marks[0], Line):
            x = line.x[np.linspace(0, len(line.x) - 1, _CURVE_POINTS).astype(int)]
            y = fished(x / YEAR, array(p.lc)) if along == "f" else fished(array(p.f), x)
            marks[0] = replace(line, label=T("No closure"), overlay="")
            marks.append(Line(x, y[key], _CLOSED, style=2, overlay=line.overlay))
        result.figures[at] = replace(figure, marks=tuple(marks))
