"""Which inputs move the yield most: each is lowered and raised in turn."""

from collections.abc import Callable, Iterator
from datetime import date, timedelta
from typing import Any

import numpy as np

from shrimpgui.analyses.core.shared_fields import SEXES
from shrimpgui.analyses.hatchery.release.model import build, hazard_names
from shrimpgui.analyses.hatchery.release.parameters import Release, Sensitivity
from shrimpgui.errors import InputError, Progress
from shrimpgui.language.i18n import Label, T, labelled
from shrimpgui.quantities.amounts import show, show_in
from shrimpgui.quantities.units import SHARE
from shrimpgui.results.figure import Array, Axis, Bars, Figure, Rule
from shrimpgui.results.result import Column, Result
from shrimpgui.science.yields.release import ReleaseProjection, outcome, scaled

_SHOWN = 14
_NEARLY_ALL = 1 - 1e-12
_NATURAL = "natural"


def _changed(holder: Any, path: list[str], change: Callable[[Any], Any]) -> Any:
    if not path:
        return change(holder)
    if isinstance(holder, list):
        return [_changed(row, path[1:], change) if str(i) == path[0] else row for i, row in enumerate(holder)]
    return holder.model_copy(update={path[0]: _changed(getattr(holder, path[0]), path[1:], change)})


def _inputs(p: Release) -> Iterator[tuple[Label, str]]:
    yield from ((T("Natural mortality"), _NATURAL), (T("F"), "fishery.f"), (T("Release length"), "release_length"))
    yield from (
        (T("Release date"), "release_date"),
        (T("Season opens"), "fishery.opens"),
        (T("Season closes"), "fishery.closes"),
    )
    yield T("Share of males"), "male_share"
    if p.fishery.l50:
        yield T("Selection L50"), "fishery.l50"
    if p.fishery.discard:
        yield T("Share discarded"), "fishery.discard"
    for sex, name in SEXES.items():
        yield from (
            (labelled(name, T("L∞")), f"{sex}.linf"),
            (labelled(name, T("K")), f"{sex}.k"),
            (labelled(name, T("Weight a")), f"{sex}.weight.a"),
        )
    for number, (title, hazard) in enumerate(zip(hazard_names(p), p.hazards, strict=True)):
        if hazard.rate:
            yield labelled(title, T("Rate")), f"hazards.{number}.rate"
        if hazard.share:
            yield labelled(title, T("Share")), f"hazards.{number}.share"
        if hazard.rate or hazard.share:
            yield labelled(title, T("Start")), f"hazards.{number}.start"


def _yield_with(p: Release, options: Sensitivity, scales: tuple[float, float], path: str, sign: int) -> float:
    factor, days = 1 + sign * options.change, sign * round(options.days)

    def change(value: Any) -> Any:
        if isinstance(value, date):
            return value + timedelta(days=days)
        if path.endswith(("opens", "closes", "start")):
            return max(value + days, 0)
        return min(value * factor, _NEARLY_ALL) if path.endswith(("share", "discard")) else value * factor

    varied = p if path == _NATURAL else _changed(p, path.split("."), change)
    if path == "fishery.l50":
        varied = _changed(varied, ["fishery", "l95"], lambda l95: l95 + (factor - 1) * (p.fishery.l50 or 0))
    try:
        model = scaled(build(varied), *(scale * (factor if path == _NATURAL else 1) for scale in scales))
    except InputError:
        return np.nan
    return float(outcome(ReleaseProjection(model))["ypr"][0])


def add_sensitivity(
    result: Result, p: Release, options: Sensitivity, scales: tuple[float, float], progress: Progress
) -> None:
    names, lower, higher = _ranked_changes(p, options, scales, progress)
    steps = {"share": show(options.change, SHARE), "days": show_in(round(options.days), "d")}
    _add_table(result, names, lower, higher, steps)
    result.figures.append(_tornado(names, lower, higher, steps))


def _ranked_changes(
    p: Release, options: Sensitivity, scales: tuple[float, float], progress: Progress
) -> tuple[list[Label], Array, Array]:
    """The inputs, strongest first, and the relative change in yield when each is lowered and raised."""
    inputs, base = list(_inputs(p)), _yield_with(p, options, scales, _NATURAL, sign=0)
    changes = np.empty((len(inputs), 2))
    for number, (_, path) in enumerate(inputs):
        progress(number / len(inputs))
        changes[number] = [_yield_with(p, options, scales, path, sign) for sign in (-1, 1)]
    changes = np.round(changes / base - 1, 9)
    order = np.argsort(-np.abs(np.nan_to_num(changes)).max(axis=1), kind="stable")
    return [inputs[i][0] for i in order], changes[order, 0], changes[order, 1]


def _add_table(result: Result, names: list[Label], lower: Array, higher: Array, steps: dict[str, Label]) -> None:
    result.tabulate(
        "sensitivity",
        T("Change in yield when one input changes"),
        [
            (Column("input", T("Input")), names),
            (Column("lower", T("Lower or earlier"), SHARE), lower),
            (Column("higher", T("Higher or later"), SHARE), higher),
        ],
        T("Numbers change by {share} and dates by {days}. An M that is estimated from growth follows it.", **steps),
    )


def _tornado(names: list[Label], lower: Array, higher: Array, steps: dict[str, Label]) -> Figure:
    rows = np.arange(min(len(names), _SHOWN), dtype=float)
    marks = (
        Bars(0 * rows, 100 * lower[:_SHOWN], rows - 0.4, rows, T("−{share} or {days} earlier", **steps), style=0),
        Bars(0 * rows, 100 * higher[:_SHOWN], rows, rows + 0.4, T("+{share} or {days} later", **steps), style=1),
        Rule("x", 0),
    )
    axes = Axis(T("Change in yield"), "%"), Axis(categories=tuple(names[:_SHOWN]))
    return Figure("tornado", T("What moves the yield most"), *axes, marks, wide=True, shape=0.4)
