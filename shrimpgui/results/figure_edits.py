"""A user's changes to a figure, and the one function that applies them for the screen, files and reports.

Changes are JSON, hold only what differs from the figure as it was made, and name nothing by a translated text:

    {"title": "…", "titled": true, "legend": "top_right", "hidden": [a key of `series`, …],
     "x": {"label": "…", "low": 0, "high": 250, "unit": "mm", "log": false}, "y": {…}}
"""

import re
from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any, get_args

import numpy as np

from shrimpgui.language.i18n import Label, T, Text, labelled
from shrimpgui.quantities.units import LENGTH, MASS, RATE, TIME
from shrimpgui.results.figure import (
    NEUTRAL,
    Array,
    Axis,
    Band,
    Bars,
    Figure,
    LegendPlace,
    Line,
    Mark,
    Points,
    Surface,
    coordinates,
)

Changes = Mapping[str, Any]
AXES = {"x": T("Horizontal axis"), "y": T("Vertical axis")}
LARGEST = 1e100
_FOLLOWERS: dict[type, tuple[type, ...]] = {Points: (Line, Band), Line: (Band,)}
_NUMBER = re.compile(r"(?<![\w.])[-−+]?\d[\d.,]*(?:e[-+]?\d+)?")


def all_edited(figures: Iterable[Figure], edits: Mapping[str, Changes]) -> list[Figure]:
    """`edits` is a node's `figures`. Those of a comparison are kept by its first scenario."""
    return [edited(figure, edits.get(figure.key, {})) for figure in figures]


def edited(figure: Figure, changes: Changes) -> Figure:
    """A range or a scale that does not suit the numbers, as may happen after a rerun, is set aside with a hint."""
    if not changes:
        return figure
    figure = _with_series(figure, changes)
    for which, name in AXES.items():
        axis, own = getattr(figure, which), axis_changes(figure, which, changes)
        if problem := _axis_problem(figure, which, own):
            figure = replace(figure, hint=labelled(name, problem))
        else:
            axis = _scaled(axis, own)
        figure = replace(figure, **{which: replace(axis, label=own.get("label", axis.label))})
    title, legend = changes.get("title"), changes.get("legend", "")
    return replace(
        figure,
        title=title if isinstance(title, str) and title.strip() else figure.title,
        titled=changes.get("titled") is True,
        legend=legend if legend in get_args(LegendPlace) else figure.legend,
    )


def problems(figure: Figure, changes: Changes) -> dict[str, Label]:
    """Why changes cannot be applied, by part: "x", "y" or "hidden"."""
    shown = _with_series(figure, changes)
    by_part = {which: _axis_problem(shown, which, axis_changes(figure, which, changes)) for which in AXES}
    if figure.marks and not _unhidden(figure, changes):
        by_part["hidden"] = T("Keep at least one series.")
    return {part: problem for part, problem in by_part.items() if problem}


def series(figure: Figure) -> dict[str, Label]:
    """What can be hidden, by a key that outlasts a change of language, and of a number that the name quotes."""
    labels = list(dict.fromkeys(mark.label for mark in figure.marks if mark.label and not isinstance(mark, Surface)))
    loose = [_NUMBER.sub("#", _english(label)) if isinstance(label, Text) else label for label in labels]
    count = Counter(loose)
    return {key if count[key] == 1 else _english(label): label for key, label in zip(loose, labels, strict=True)}


def hidden(figure: Figure, changes: Changes) -> list[str]:
    keys = changes.get("hidden")
    return [key for key in series(figure) if key in keys] if isinstance(keys, list | tuple) else []


def _english(label: Label | float) -> str:
    if not isinstance(label, Text):
        return str(label)
    return "|".join([label.message, *(_english(value) for _, value in label.arguments)])


def _unhidden(figure: Figure, changes: Changes) -> tuple[Mark, ...]:
    """Unnamed marks go with the series that they continue: those drawn just like it, and its fit or band."""
    labels = series(figure)
    names = {labels[key] for key in hidden(figure, changes)}

    def looks(marks: Iterable[Mark]) -> set[tuple[type, int]]:
        return {(each, style) for kind, style in map(_look, marks) for each in (kind, *_FOLLOWERS.get(kind, ()))}

    gone = looks(mark for mark in figure.marks if mark.label in names and _look(mark)[1] != NEUTRAL)
    gone -= looks(mark for mark in figure.marks if mark.label and mark.label not in names)
    return tuple(mark for mark in figure.marks if (mark.label not in names if mark.label else _look(mark) not in gone))


def _look(mark: Mark) -> tuple[type, int]:
    return type(mark), getattr(mark, "style", 0)


def _with_series(figure: Figure, changes: Changes) -> Figure:
    return replace(figure, marks=_unhidden(figure, changes) or figure.marks)


def can_be_log(figure: Figure, which: str) -> bool:
    """Whether the scale is the user's to choose. A surface is a picture on an even grid, so it keeps its own."""
    axis: Axis = getattr(figure, which)
    return not (axis.categories or axis.scale == "date" or any(isinstance(mark, Surface) for mark in figure.marks))


def range_unit(axis: Axis) -> str:
    """What is stored with a range, to say what its numbers measure."""
    return "date" if axis.scale == "date" else axis.unit


def axis_changes(figure: Figure, which: str, changes: Changes) -> dict[str, Any]:
    """Those that this axis can take, with the range in the unit that it has now."""
    axis, given = getattr(figure, which), changes.get(which)
    if not isinstance(given, Mapping):
        return {}
    own: dict[str, Any] = {"label": given["label"]} if isinstance(given.get("label"), str) else {}
    if isinstance(given.get("log"), bool) and can_be_log(figure, which):
        own["log"] = given["log"]
    factor = None if axis.categories else _factor(str(given.get("unit", range_unit(axis))), range_unit(axis))
    for end in ("low", "high"):
        if factor and isinstance(given.get(end), int | float) and abs(given[end]) <= LARGEST:
            own[end] = given[end] * factor
    return own


def _factor(before: str, now: str) -> float | None:
    if before == now:
        return 1.0
    return next(
        (kind[before] / kind[now] for kind in (LENGTH, MASS, RATE, TIME) if before in kind and now in kind), None
    )


def _scaled(axis: Axis, own: Changes) -> Axis:
    if "log" in own:
        axis = replace(axis, scale="log" if own["log"] else "linear")
    low, high = own.get("low", axis.low), own.get("high", axis.high)
    # The figure's own ends give way to the user's scale, and to the user's other end.
    crossed = low is not None and high is not None and low >= high
    ends = {
        end: value if end in own or not (crossed or (axis.scale == "log" and (value or 0) <= 0)) else None
        for end, value in (("low", low), ("high", high))
    }
    return replace(axis, low=ends["low"], high=ends["high"])


def _values(figure: Figure, which: str) -> Array:
    values = np.concatenate([np.empty(0), *(np.ravel(part) for part in coordinates(figure, which))])
    return np.asarray(values[np.isfinite(values)])


def _reaches_zero(figure: Figure, which: str) -> bool:
    """The foot of a bar does not count: it stands on the axis, wherever that is."""
    marks = tuple(replace(m, bottom=m.top) if isinstance(m, Bars) and not m.bottom.any() else m for m in figure.marks)
    return bool((_values(replace(figure, marks=marks), which) <= 0).any())


def _axis_problem(figure: Figure, which: str, own: Changes) -> Label:
    low, high, log = own.get("low"), own.get("high"), _scaled(getattr(figure, which), own).scale == "log"
    if log and any(end is not None and end <= 0 for end in (low, high)):
        return T("A log scale cannot reach zero. Give ends above zero.")
    if low is not None and high is not None and high - low <= 1e-9 * abs(high):
        return T("The range must end above where it starts.")
    if own.get("log") and low is None and _reaches_zero(figure, which):
        return T("Some values are zero or less, which a log scale cannot show. To leave them out, start above zero.")
    values = _values(figure, which)
    if values.size and ((low is not None and low >= values.max()) or (high is not None and high <= values.min())):
        return T("Nothing in the figure lies in this range.")
    return ""
