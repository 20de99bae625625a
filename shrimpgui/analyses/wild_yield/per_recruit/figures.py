"""Yield and value per recruit against F, against Lc, and over both."""

from functools import partial

import numpy as np

from shrimpgui.analyses.core.yield_figure import F01, against_f, stock_left
from shrimpgui.analyses.wild_yield.per_recruit.parameters import PerRecruit
from shrimpgui.errors import Progress
from shrimpgui.language.i18n import Label, T
from shrimpgui.quantities.units import YEAR
from shrimpgui.results.figure import Array, Axis, Figure, Line, Mark, Points, Surface, array
from shrimpgui.results.result import Result
from shrimpgui.science.yields.per_recruit import PerRecruitModel

_GRID = 45
_TODAY = T("Today")
_F_AXIS, _LC_AXIS = Axis(T("F"), "/yr"), Axis(T("Length at first capture"), "mm")


def add_figures(result: Result, p: PerRecruit, stock: PerRecruitModel, progress: Progress) -> None:
    points = array(p.f, result.base("f01"), result.base("fmax"))
    longest = 0.98 * float(stock.growth.length(stock.end))
    lengths = np.linspace(p.recruit_length, max(longest, 1.01 * p.recruit_length), 150)
    f = np.linspace(0, max(2 * p.f, 3 * np.nan_to_num(points[1]), 0.1 / YEAR), _GRID)
    lcs = np.linspace(lengths[0], max(lengths[-1], p.lc), _GRID)
    grids = _over_grid(stock, f, lcs, progress)
    titles: dict[str, tuple[Label, Label, Label]] = {
        "ypr": (T("Yield at each F and capture size"), T("Yield against F"), T("Yield against Lc"))
    }
    if p.prices:
        titles["value"] = T("Value at each F and capture size"), T("Value against F"), T("Value against Lc")

    def at_f(key: str, values: Array) -> Array:
        return stock.fished(values, p.lc)[key]

    for key, (over_both, over_f, over_lc) in titles.items():
        value = result.values[key]
        y = Axis(value.label, value.unit, low=0)
        marks = _isopleths(p, stock, key, Surface(f * YEAR, lcs, grids[key], value.label, value.unit), points[1])
        marked = points if key == "ypr" else points * array(1, np.nan, np.nan)
        best = result.base("best_lc" if key == "ypr" else "best_lc_value")
        result.figures += [
            Figure(f"{key}_isopleths", over_both, _F_AXIS, _LC_AXIS, marks, wide=True, shape=0.45),
            against_f(f"{key}_f", over_f, (_F_AXIS, y), 1 / YEAR, partial(at_f, key), marked, f[-1]),
            Figure(f"{key}_lc", over_lc, _LC_AXIS, y, _against_lc(p, stock, key, lengths, best, over_lc)),
        ]
    result.figures.append(_stock_left(p, stock, f))


def _over_grid(stock: PerRecruitModel, f: Array, lcs: Array, progress: Progress) -> dict[str, Array]:
    """Every F with every Lc, as (F, Lc). It goes in blocks, so that the work can be cancelled."""
    blocks = []
    for each in np.array_split(f, 9):
        progress(1)
        blocks.append(stock.fished(np.repeat(each, _GRID), np.tile(lcs, len(each))))
    return {key: np.concatenate([block[key] for block in blocks]).reshape(_GRID, _GRID) for key in blocks[0]}


def _isopleths(p: PerRecruit, stock: PerRecruitModel, key: str, surface: Surface, f01: float) -> tuple[Mark, ...]:
    today, f = Points(array(p.f * YEAR), array(p.lc), _TODAY, style=1, size=10), surface.x[1:]
    if key != "ypr":
        return surface, today
    marks = surface, Line(f, stock.best_lc(f / YEAR), T("Best Lc for each F"), style=1), today
    return (*marks, Points(array(f01 * YEAR), array(p.lc), F01, style=2, size=9)) if np.isfinite(f01) else marks


def _against_lc(
    p: PerRecruit, stock: PerRecruitModel, key: str, lengths: Array, best: float, title: Label
) -> tuple[Mark, ...]:
    by_lc, now = stock.fished(p.f, lengths), stock.fished(p.f, p.lc)
    marks: list[Mark] = [
        Line(lengths, by_lc[key], overlay=title),
        Points(array(p.lc), now[key], _TODAY, style=1, size=9),
    ]
    if np.isfinite(best):
        marks.append(Points(array(best), stock.fished(p.f, best)[key], T("Best Lc"), style=2, size=9))
    return tuple(marks)


def _stock_left(p: PerRecruit, stock: PerRecruitModel, f: Array) -> Figure:
    left, now = stock.fished(f, p.lc), stock.fished(p.f, p.lc)
    shares = {"biomass": T("Biomass")}
    if p.maturity_length:
        shares["spawners"] = T("Spawning potential")
    marks: list[Mark] = [
        Line(f * YEAR, 100 * left[key] / left[key][0], title, style, overlay=title)
        for style, (key, title) in enumerate(shares.items())
    ]
    marks.append(Points(array(p.f * YEAR), 100 * now["biomass"] / left["biomass"][0], _TODAY, style=1, size=9))
    return stock_left(_F_AXIS, *marks)
