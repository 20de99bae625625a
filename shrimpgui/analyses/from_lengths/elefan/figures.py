"""The figures of ELEFAN, and what dragging its curve means."""

import math
from dataclasses import replace
from functools import lru_cache
from typing import Any

import numpy as np

from shrimpgui.analyses.core.analysis import Gesture
from shrimpgui.analyses.core.samples import sideways_bars
from shrimpgui.analyses.from_lengths.elefan.parameters import Elefan
from shrimpgui.language.i18n import T
from shrimpgui.quantities.units import FACTORS, YEAR, write_quantity
from shrimpgui.results.figure import (
    NEUTRAL,
    Array,
    Axis,
    Band,
    Bars,
    Figure,
    Handle,
    Line,
    Mark,
    Points,
    Surface,
    array,
)
from shrimpgui.results.result import Result
from shrimpgui.science.lengths import elefan
from shrimpgui.science.lengths.elefan import ANCHOR, LINF, TS, C, K, Scorer, length_at, ordinals, score
from shrimpgui.science.lengths.elefan_search import Search
from shrimpgui.science.lengths.frequencies import Frequencies

_GRID = 32
_PEAKS_TRIED = 6
_SCORE = T("Score")


def growth_curves(
    p: Elefan, classes: Frequencies, scorer: Scorer, curve: Array, life: float, resamples: Array
) -> list[Figure]:
    factor, years = p.data.factor, scorer.years
    gap = float(np.median(np.diff(years))) if len(years) > 1 else 1 / 12
    start, end = years[0] - gap, years[-1] + 0.6 * gap
    births = curve[ANCHOR] + np.arange(math.ceil(start - life - curve[ANCHOR]), math.floor(end - curve[ANCHOR]) + 1)
    ages = np.linspace(0, life, 30 + 24 * min(int(life), 8))
    t = births[:, None] + np.r_[ages, np.nan]
    x = ordinals(np.nan_to_num(t, nan=start).ravel())
    marks: list[Mark] = [Line(x, (length_at(curve, births[:, None], t) / factor).ravel(), T("Growth curve"), style=1)]
    if resamples.size:
        shift = (resamples[ANCHOR] - curve[ANCHOR] + 0.5) % 1 - 0.5
        lengths = np.maximum(length_at(resamples, curve[ANCHOR] + shift, curve[ANCHOR] + ages[:, None]), 0)
        low, high = np.quantile(lengths / factor, [0.025, 0.975], axis=1)
        marks += [Band(ordinals(born + ages), low, high, T("95% of resamples"), style=1) for born in births[-60:]]
    axes = (
        Axis(T("Date"), scale="date", low=float(ordinals(array(start))[0]), high=float(ordinals(array(end))[0])),
        p.data.axis(low=0, high=1.06 * max(classes.edges[-1], curve[LINF]) / factor),
    )
    handles = _handles(curve, births, life, start, end, factor)
    bars = sideways_bars(classes, scorer.values[0], factor)
    peaks = bars.left < bars.right
    sides = [
        Bars(bars.left[side], bars.right[side], bars.bottom[side], bars.top[side], label, style)
        for side, label, style in ((peaks, T("Peaks"), 0), (~peaks, T("Troughs"), NEUTRAL))
    ]
    options: dict[str, Any] = {"hint": T("Drag the rings to move the curve"), "wide": True, "shape": 0.48}
    counts = sideways_bars(classes, classes.counts, factor)
    return [
        Figure("curves", T("Growth curves over the samples"), *axes, (counts, *marks), handles, **options),
        Figure("restructured", T("Growth curves over the peaks"), *axes, (*sides, *marks), handles, **options),
    ]


def _handles(curve: Array, births: Array, life: float, start: float, end: float, factor: float) -> tuple[Handle, ...]:
    """A young point slides the curve in time, an older one bends it, and one at the top right sets L∞."""
    handles = [Handle("linf", float(ordinals(array(end - 0.02 * (end - start)))[0]), curve[LINF] / factor, "y")]
    for name, grown in (("anchor", 0.3), ("k", 1.2)):
        age = min(grown / curve[K], grown / 1.5 * life)
        if (visible := births[(births + age > start) & (births + age < end)]).size:
            born = float(visible[0])
            at = float(ordinals(array(born + age))[0]), float(length_at(curve, born, born + age)) / factor
            handles.append(Handle(f"{name} {born - curve[ANCHOR]:.0f}", *at, "xy"))
    return tuple(handles)


def drag_curve(given: dict[str, Any], result: Result, gesture: Gesture) -> dict[str, Any]:
    linf, k, anchor, c, ts = result.exports["curve"]
    unit, (name, _, year) = result.values["linf"].unit, gesture.key.partition(" ")
    length = gesture.y * FACTORS[unit]
    t = float(elefan.decimal_years(array(min(max(gesture.x, 6e5), 9e5)))[0]) + gesture.x % 1 / YEAR
    grown = -math.log(1 - min(max(length / linf, 0.01), 0.99))
    if name == "linf":
        linf = max(length, 0.1 * linf)
    elif name == "anchor":
        anchor = float(elefan.birth(t, grown / k, c, ts)) % 1
    else:
        age = float(elefan.seasonal_time(t, c, ts) - elefan.seasonal_time(int(year) + anchor, c, ts))
        k = min(max(grown / max(age, 0.01), 0.05), 50)
    growth = {"fixed.linf": write_quantity(linf, unit, 5), "fixed.k": write_quantity(k / YEAR, "/yr", 5)}
    return {"fixed": True, **growth, "fixed.anchor": round(anchor, 4), "fixed.c": round(c, 4), "fixed.ts": round(ts, 4)}


@lru_cache(maxsize=8)
def _surface(scorer: Scorer, search: Search, c: float, ts: float) -> tuple[Array, Array, Array]:
    """Kept, so that dragging the curve does not compute it again."""
    unit = np.linspace(0, 1, _GRID)
    curves = search.curves(np.stack(np.meshgrid(unit, unit, indexing="ij")))
    curves[C], curves[TS] = c, ts
    esp = scorer.through_peaks(curves.reshape(5, -1), _PEAKS_TRIED).reshape(_GRID, _GRID)
    return curves[LINF, :, 0], curves[K, 0], score(esp, scorer.asp[0])


def scans(p: Elefan, scorer: Scorer, search: Search, curve: Array, best: float, resamples: Array) -> list[Figure]:
    factor, k_axis = p.data.factor, Axis(T("K"), "/yr", "log")
    linf, k, scores = _surface(scorer, search, curve[C], curve[TS])
    chosen = Points(array(curve[LINF] / factor), array(curve[K]), T("This curve"), style=1, size=9)
    along = np.repeat(curve[:, None], 100, axis=1)
    along[K] = np.geomspace(*search.k, 100)
    heights = score(scorer.through_peaks(along, 2 * _PEAKS_TRIED), scorer.asp[0])
    if not p.fixed:
        at = np.searchsorted(along[K], curve[K])
        along, heights = np.insert(along, at, curve, axis=1), np.insert(heights, at, best)
    scan = Line(along[K], heights, overlay=T("K scan")), replace(chosen, x=chosen.y, y=array(best))
    axes, surface = (Axis(T("L∞"), p.data.unit), k_axis), Surface(linf / factor, k, scores, _SCORE, contours=False)
    figures = [
        Figure("surface", T("Score over L∞ and K"), *axes, (surface, chosen)),
        Figure("k_scan", T("K scan"), k_axis, Axis(_SCORE, low=0), scan),
    ]
    if resamples.size:
        cloud = Points(resamples[LINF, :2000] / factor, resamples[K, :2000], T("Resamples"), size=4)
        figures.append(Figure("cloud", T("L∞ and K of the resamples"), *axes, (cloud, chosen)))
    return figures
