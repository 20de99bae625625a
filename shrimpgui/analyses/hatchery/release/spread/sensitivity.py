"""Which inputs move the yield most: each is lowered and raised in turn."""

from collections.abc import Iterator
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
from shrimpgui.science.yields.release import ReleaseProjection, scaled

_SHOWN = 14
_NEARLY_ALL = 1 - 1e-12
_NATURAL = "natural"


def _inputs(p: Release) -> Iterator[tuple[Label, str, Any]]:
    """Each with its path and its value. That of M is a factor on it."""
    fishery = p.fishery
    yield T("Natural mortality"), _NATURAL, 1.0
    yield T("F"), "fishery.f", fishery.f
    yield T("Release length"), "release_length", p.release_length
    yield T("Release date"), "release_date", p.release_date
    yield T("Season opens"), "fishery.opens", fishery.opens
    yield T("Season closes"), "fishery.closes", fishery.closes
    yield T("Share of males"), "male_share", p.male_share
    if fishery.l50:
        yield T("Selection L50"), "fishery.l50", fishery.l50
    if fishery.discard:
        yield T("Share discarded"), "fishery.discard", fishery.discard
    for (sex, name), growth in zip(SEXES.items(), (p.female, p.male), strict=True):
        yield labelled(name, T("L∞")), f"{sex}.linf", growth.linf
        yield labelled(name, T("K")), f"{sex}.k", growth.k
        yield labelled(name, T("Weight a")), f"{sex}.weight.a", growth.weight.a
    for number, (title, hazard) in enumerate(zip(hazard_names(p), p.hazards, strict=True)):
        if hazard.rate:
            yield labelled(title, T("Rate")), f"hazards.{number}.rate", hazard.rate
        if hazard.share:
            yield labelled(title, T("Share")), f"hazards.{number}.share", hazard.share
        if hazard.rate or hazard.share:
            yield labelled(title, T("Start")), f"hazards.{number}.start", hazard.start


def _moved(options: Sensitivity, path: str, value: Any, sign: int) -> Any:
    factor, days = 1 + sign * options.change, sign * round(options.days)
    if isinstance(value, date):
        return value + timedelta(days=days)
    if path.endswith(("opens", "closes", "start")):
        return max(value + days, 0)
    return min(value * factor, _NEARLY_ALL) if path.endswith(("share", "discard")) else value * factor


def _yield_with(p: Release, scales: Array, path: str, value: Any) -> float:
    changes = {path: value}
    if path == _NATURAL:
        changes, scales = {}, scales * value
    elif path == "fishery.l50":
        changes["fishery.l95"] = p.fishery.l95 + value - p.fishery.l50
    try:
        model = scaled(build(p.with_numbers(changes)), *scales)
    except InputError:
        return np.nan
    return float(ReleaseProjection(model).yields[-1, 0])


def add_sensitivity(result: Result, p: Release, options: Sensitivity, scales: Array, progress: Progress) -> None:
    """`scales` multiply female and male M."""
    names, lower, higher = _ranked_changes(p, options, scales, progress)
    steps = {"share": show(options.change, SHARE), "days": show_in(round(options.days), "d")}
    columns = [
        (Column("input", T("Input")), names),
        (Column("lower", T("Lower or earlier"), SHARE), lower),
        (Column("higher", T("Higher or later"), SHARE), higher),
    ]
    note = T("Numbers change by {share} and dates by {days}. An M that is estimated from growth follows it.", **steps)
    result.tabulate("sensitivity", T("Change in yield when one input changes"), columns, note)
    result.figures.append(_tornado(names, lower, higher, steps))


def _ranked_changes(
    p: Release, options: Sensitivity, scales: Array, progress: Progress
) -> tuple[list[Label], Array, Array]:
    """The inputs, strongest first, and the relative change in yield when each is lowered and raised."""
    inputs, base = list(_inputs(p)), _yield_with(p, scales, _NATURAL, 1.0)
    changes = np.empty((len(inputs), 2))
    for number, (_, path, value) in enumerate(inputs):
        progress(number / len(inputs))
        changes[number] = [_yield_with(p, scales, path, _moved(options, path, value, sign)) for sign in (-1, 1)]
    changes = np.round(changes / base - 1, 9)
    order = np.argsort(-np.abs(np.nan_to_num(changes)).max(axis=1), kind="stable")
    return [inputs[i][0] for i in order], changes[order, 0], changes[order, 1]


def _tornado(names: list[Label], lower: Array, higher: Array, steps: dict[str, Label]) -> Figure:
    rows = np.arange(min(len(names), _SHOWN), dtype=float)
    marks = (
        Bars(0 * rows, 100 * lower[:_SHOWN], rows - 0.4, rows, T("−{share} or {days} earlier", **steps), style=0),
        Bars(0 * rows, 100 * higher[:_SHOWN], rows, rows + 0.4, T("+{share} or {days} later", **steps), style=1),
        Rule("x", 0),
    )
    axes = Axis(T("Change in yield"), "%"), Axis(categories=tuple(names[:_SHOWN]))
    return Figure("tornado", T("What moves the yield most"), *axes, marks, wide=True, shape=0.4)
