"""The planner's map and trade-off, and the plan that a click on them means."""

from typing import Any

import numpy as np

from shrimpgui.analyses.core.analysis import Gesture, Variant
from shrimpgui.analyses.hatchery.planner.decision import BEST, NAMES, SAFE, TODAY, Decision
from shrimpgui.analyses.hatchery.planner.parameters import CHOICES, OBJECTIVES, Planner
from shrimpgui.analyses.hatchery.planner.plans import DATES, PATHS, UNITS, Plans
from shrimpgui.errors import InputError
from shrimpgui.language.i18n import T
from shrimpgui.results.figure import NEUTRAL, Array, Axis, Figure, Line, Mark, Points, Rule, Surface
from shrimpgui.results.result import Result

_MAP_POINTS = 100
_HINT = T("Click to make a scenario")


def _map_rows(plans: Plans) -> list[int]:
    chosen = []
    for name in ("map_x", "map_y"):
        if path := getattr(plans.p, name):
            if PATHS.index(path) not in plans.free or PATHS.index(path) in chosen:
                raise InputError(T("Choose something that has a range, and is not the other side of the map."), name)
            chosen.append(PATHS.index(path))
    rest = [row for row in plans.free if row not in chosen]
    return [*rest[:1], *chosen] if plans.p.map_y and not plans.p.map_x else [*chosen, *rest][:2]


def _axis_origin(plans: Plans, row: int) -> float:
    return plans.release.release_date.toordinal() if row in DATES else 0


def _plan_marks(x: Array, y: Array) -> list[Mark]:
    """The safe plan is larger and lies below, so that it shows around a plan that it may coincide with."""
    return [
        Points(x[at : at + 1], y[at : at + 1], NAMES[at], style=1 + at, size=15 if at == SAFE else 11)
        for at in (SAFE, BEST, TODAY)
    ]


def plan_map(decision: Decision) -> Figure:
    plans, best = decision.plans, decision.compared[:, BEST]
    rows, (title, unit) = _map_rows(plans), plans.aim
    steps, grid = plans.grid(best, rows, _MAP_POINTS if len(rows) > 1 else 400)
    outcomes = plans.outcomes(grid)
    values, allowed = outcomes[plans.p.objective], outcomes["breach"] == 0
    axes = [Axis(CHOICES[PATHS[row]], UNITS[row], scale="date" if row in DATES else "linear") for row in rows]
    along = [each + _axis_origin(plans, row) for each, row in zip(steps, rows, strict=True)]
    places = [decision.compared[row] + _axis_origin(plans, row) for row in rows]
    marks: list[Mark] = []
    if len(rows) == 1:
        if np.isfinite(values[~allowed]).any():
            marks.append(Line(along[0], values, T("Outside the limits"), style=NEUTRAL))
        marks.append(Line(along[0], np.where(allowed, values, np.nan), overlay=title))
        axes, places = [*axes, Axis(title, unit)], [*places, decision.worth[0]]
    else:
        marks = [Surface(along[0], along[1], np.where(allowed, values, np.nan).reshape(len(along[0]), -1), title, unit)]
    marks += _plan_marks(*places)
    whole = T("Map of plans").on_paper(T("Outcome of each plan that was tried"))
    heading = whole if allowed.all() or len(rows) == 1 else T("Map of plans (blank: outside the limits)")
    return Figure("map", heading, axes[0], axes[1], tuple(marks), hint=_HINT, wide=True, shape=0.45, click="map")


def trade_off(result: Result, decision: Decision) -> Figure:
    """The plans that no other beats on both catch and spawners."""
    plans, grid, outcomes = decision.plans, decision.grid, decision.on_grid
    key = "yield" if plans.p.limits.budget else "ypr"
    order = np.flatnonzero(outcomes["size_breach"] == 0)
    order = order[np.lexsort((-outcomes[key][order], -outcomes["spawners"][order]))]
    front = order[outcomes[key][order] >= np.maximum.accumulate(outcomes[key][order])]
    front = front[:: len(front) // 40 + 1]
    result.exports["front"] = grid[:, front]
    x, y = 100 * outcomes["spawners"][front], outcomes[key][front]
    marks: list[Mark] = [
        Line(x, y, overlay=T("Catch against spawners left")),
        Points(x, y, T("Best trade-offs"), size=5, keys=tuple(map(str, range(len(x))))),
    ]
    if plans.p.limits.min_spawners:
        marks.append(Rule("x", 100 * plans.p.limits.min_spawners, T("Limit")))
    marks += _plan_marks(100 * decision.outcomes["spawners"], decision.outcomes[key])
    axes = Axis(T("Females that escape the fishery"), "%", low=0), Axis(*OBJECTIVES[key], low=0)
    return Figure("trade_off", T("Catch against spawners left"), *axes, tuple(marks), hint=_HINT, wide=True, shape=0.45)


def plan_at(given: dict[str, Any], result: Result, gesture: Gesture) -> Variant:
    plans, plan = Plans(Planner.read(given), lambda _: None), np.array(result.exports["best"])
    if gesture.key == "map":
        for row, at in zip(_map_rows(plans), (gesture.x, gesture.y), strict=False):
            plan[row] = at - _axis_origin(plans, row) if row in DATES else float(f"{at:.3g}")
    elif gesture.key in ("best", "safe"):
        plan = np.array(result.exports[gesture.key])
    else:
        plan = result.exports["front"][:, int(gesture.key)]
    name = {"best": T("Best plan"), "safe": T("Safe plan")}.get(gesture.key, T("Plan"))
    return Variant("release", name, plans.changes(plans.whole_days(plan[:, None])[:, 0]))
