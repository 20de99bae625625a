"""What a closed season would change."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np

from shrimpgui.analyses.wild_yield.per_recruit.limits import UsableDraws
from shrimpgui.analyses.wild_yield.per_recruit.model import stock_of
from shrimpgui.analyses.wild_yield.per_recruit.parameters import ClosedSeason, PerRecruit
from shrimpgui.errors import InputError, Progress
from shrimpgui.language.i18n import T
from shrimpgui.quantities.units import SHARE, YEAR
from shrimpgui.results.figure import Array, Line, array
from shrimpgui.results.notices import Caveat, Severity
from shrimpgui.results.result import Column, Result, limit_columns
from shrimpgui.science.numerics.arrays import Values
from shrimpgui.science.yields.per_recruit import Closure, PerRecruitModel

_BIRTHS = 48
_CURVE_POINTS = 25
_EVEN_RECRUITMENT = Caveat(
    "even_recruitment",
    Severity.CAUTION,
    T("With no recruitment pattern, recruits arrive evenly, so only the closure's length matters."),
)
# Each quantity, and the result that is in proportion to it.
_QUANTITIES = {
    "ypr": (T("Yield"), "ypr"),
    "value": (T("Landed value"), "value"),
    "biomass": (T("Biomass"), "relative_biomass"),
    "spawners": (T("Spawning potential"), "spawning_potential"),
}


def _pattern(closed: ClosedSeason) -> tuple[Any, Values]:
    """The linked shares by month, and the days by which a draw of the fit moves them."""
    given = closed.pattern
    return (given.get("shares"), given.get("shift", 0.0)) if isinstance(given, dict) else (given, 0.0)


def _shares(closed: ClosedSeason) -> Array:
    """Of recruits, by the month in which they have length zero. They need not sum to 1."""
    if (pattern := _pattern(closed)[0]) is None:
        months = np.array([row.month - 1 for row in closed.months], int)
        return np.asarray(np.bincount(months, [row.share for row in closed.months], 12), float)
    if np.shape(pattern) != (12,) or not all(isinstance(share, int | float) for share in pattern):
        raise InputError(T("This is not a value of the right kind."), "closed_season.pattern")
    return np.array(pattern, float)


def _normalised(shares: Array) -> Array:
    return np.asarray(shares / shares.sum()) if shares.sum() > 0 else np.full(12, 1 / 12)


def add_closure_limits(
    result: Result, p: PerRecruit, closed: ClosedSeason, draws: UsableDraws | None, progress: Progress
) -> None:
    """Births fall on the middle of each month here, so each draw is scaled to agree with the finer estimate."""
    shares = _normalised(_shares(closed))
    shown = [key for key in _QUANTITIES if f"closed_{key}_change" in result.values]

    def open_and_closed(p: PerRecruit) -> tuple[dict[str, Array], dict[str, Array]]:
        stock, shift = stock_of(p), _pattern(p.closed_season or closed)[1]
        after: dict[str, Array] = {}
        for month in np.flatnonzero(shares > 1e-4):
            progress(1)
            born_then = stock.fished(p.f, p.lc, _closure(closed, (month + 0.5) * YEAR / 12 + shift))
            after = {key: after.get(key, 0) + shares[month] * each for key, each in born_then.items()}
        return stock.fished(p.f, p.lc), after

    def compute(p: PerRecruit) -> dict[str, Array]:
        (before, after), unfished, outcomes = open_and_closed(p), stock_of(p).fished(0.0, p.lc), {}
        for key in shown:
            twin, closed_level = _QUANTITIES[key][1], scale[key] * after[key]
            outcomes[f"closed_{key}_change"] = closed_level / before[key] - 1
            outcomes[f"closed_{twin}"] = closed_level if twin == key else closed_level / unfished[key]
        return outcomes

    if draws and draws.vary:
        before, after = open_and_closed(p)
        scale = {key: (1 + result.base(f"closed_{key}_change")) * before[key] / after[key] for key in shown}
        result.spread(draws.outcomes(compute, progress))
    _tabulate(result, shown)


def _closure(closed: ClosedSeason, births: Values) -> Closure:
    return Closure((closed.starts - births) % YEAR, (closed.ends - closed.starts) % 365 + 1)


def add_closure(
    result: Result, p: PerRecruit, closed: ClosedSeason, stock: PerRecruitModel, progress: Progress
) -> None:
    """The result must have its figures."""
    if not _shares(closed).sum() > 0:
        result.warn(_EVEN_RECRUITMENT)
    shares = _normalised(_shares(closed))
    closure, weights = _closure(closed, (np.arange(_BIRTHS) + 0.5) * YEAR / _BIRTHS), np.repeat(shares / 4, 4)

    def fished(f: Array, lc: Array) -> dict[str, Array]:
        points = []
        for each in np.broadcast(f, lc):
            progress(1)
            by_birth = stock.fished(each[0], each[1], closure)
            points.append([by_birth[key] @ weights for key in _QUANTITIES])
        return dict(zip(_QUANTITIES, np.array(points).T, strict=True))

    _put_changes(result, before=stock.fished(p.f, p.lc), after=fished(array(p.f), array(p.lc)))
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


def _put_changes(result: Result, *, before: dict[str, Array], after: dict[str, Array]) -> None:
    for key, (title, twin) in _QUANTITIES.items():
        if before[key][0] > 0:
            ratio = float(after[key][0] / before[key][0])
            label = T("{quantity}: change with the closure", quantity=title)
            result.put(f"closed_{key}_change", label, ratio - 1, unit=SHARE, tabled=True)
            value = result.values[twin]
            label = T("{quantity}, with the closure", quantity=value.label)
            result.put(f"closed_{twin}", label, result.base(twin) * ratio, unit=value.unit)
            result.values[f"closed_{twin}"] = replace(result.values[f"closed_{twin}"], compared_as=twin)


def _tabulate(result: Result, shown: list[str]) -> None:
    columns = [Column("quantity", T("Quantity")), Column("change", T("Change"), SHARE), *limit_columns(SHARE)]
    changes = {key: result.values[f"closed_{key}_change"] for key in shown}
    rows = [(_QUANTITIES[key][0], change.number, change.low, change.high) for key, change in changes.items()]
    result.tabulate_rows("closure", T("Effect of the closed season"), columns, rows)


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
            marks.append(Line(x, y[key], T("With the closure"), style=2, overlay=line.overlay))
        result.figures[at] = replace(figure, marks=tuple(marks))
