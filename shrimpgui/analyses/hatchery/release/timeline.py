"""The timeline of hazards and the season, and what dragging an edge on it means."""

from datetime import date
from typing import Any

import numpy as np

from shrimpgui.analyses.core.analysis import Gesture
from shrimpgui.analyses.hatchery.release.model import hazard_names
from shrimpgui.analyses.hatchery.release.parameters import Release
from shrimpgui.language.i18n import T
from shrimpgui.quantities.units import split_quantity, write_quantity
from shrimpgui.results.figure import Axis, Bars, Figure, Handle, Points, Rule
from shrimpgui.results.result import Result

_FURTHEST = 36_500


def timeline(p: Release) -> Figure:
    origin = p.release_date.toordinal()
    windows = [(p.day(h.start), p.day(h.start) + (h.duration or 0)) for h in p.hazards]
    sudden = [row for row, hazard in enumerate(p.hazards) if hazard.share is not None]
    windows.append((p.day(p.fishery.opens), p.day(p.fishery.closes)))
    edges = origin + np.array(windows)
    rows = np.arange(len(windows), dtype=float)
    margin = 0.04 * (edges.max() - min(origin, edges.min()))

    def bars(which: slice, style: int) -> Bars:
        return Bars(edges[which, 0], edges[which, 1], rows[which] - 0.3, rows[which] + 0.3, style=style)

    moments = [Points(edges[sudden, 0], rows[sudden], style=1, size=13)] if sudden else []
    ends = [(row, end) for row in range(len(windows)) for end in (0, 1) if not (end and row in sudden)]
    return Figure(
        "timeline",
        T("Hazards and the fishing season"),
        Axis(scale="date", low=min(origin, edges.min()) - margin, high=edges.max() + margin),
        Axis(categories=(*hazard_names(p), T("Fishing season"))),
        (bars(slice(-1), 1), bars(slice(-1, None), 0), Rule("x", origin), *moments),
        handles=tuple(Handle(f"{i}.{end}", edges[i, end], i) for i, end in ends),
        hint=T("Drag an end to move it"),
        wide=True,
        shape=0.07 + 0.028 * len(windows),
    )


def drag_edge(given: dict[str, Any], result: Result, gesture: Gesture) -> dict[str, Any]:
    p = Release.read(given)
    row, end = map(int, gesture.key.split("."))
    origin = p.release_date.toordinal()
    day = min(max(round(gesture.x) - origin, 0), _FURTHEST)

    def like(typed: Any, days: float) -> str:
        """Keep the form that the user chose: a date, or a time in their unit."""
        unit = split_quantity(str(typed))[1]
        return write_quantity(days, unit) if unit else date.fromordinal(origin + round(days)).isoformat()

    if row == len(p.hazards):
        typed = given["fishery"]
        if end:
            return {"fishery.closes": like(typed["closes"], max(day, p.day(p.fishery.opens) + 1))}
        return {"fishery.opens": like(typed["opens"], max(0, min(day, p.day(p.fishery.closes) - 1)))}
    typed, start = given["hazards"][row], p.day(p.hazards[row].start)
    if p.hazards[row].share is not None:
        return {f"hazards.{row}.start": like(typed["start"], day)}
    if end:
        return {f"hazards.{row}.duration": like(typed["duration"], max(day - start, 1))}
    finish = start + p.hazards[row].duration
    day = max(0, min(day, int(finish) - 1))
    return {
        f"hazards.{row}.start": like(typed["start"], day),
        f"hazards.{row}.duration": like(typed["duration"], max(finish - day, 1)),
    }
