"""Yield and the stock against F: the figures, and where fishing stands among the reference points."""

from collections.abc import Callable

import numpy as np

from shrimpgui.analyses.core.wording.conclusions import LIKELY, UNLIKELY
from shrimpgui.language.i18n import Label, T
from shrimpgui.results.figure import Array, Axis, Figure, Line, Mark, Points, array

F01, FMAX = T("F0.1"), T("Fmax")
NO_F01 = T("F0.1 does not exist for these inputs, so the status cannot be judged.")
NO_CUT = T("Yield calls for no cut in fishing, but check the spawning stock before allowing more.")
BIOMASS_AT_F01 = T(
    "F0.1 looks at yield alone: it would leave {left} of the unfished biomass, against {today} today, and less of the "
    "spawners."
)


def against_f(
    key: str,
    title: Label,
    axes: tuple[Axis, Axis],
    per_unit: float,
    curve: Callable[[Array], Array],
    points: Array,
    top: float = 0,
) -> Figure:
    """`points` holds the current F, F0.1 and Fmax, per day; `per_unit` is one unit of the x axis, per day."""
    current, f01, fmax = np.nan_to_num(points)
    top = top or max(3 * f01, 1.5 * current, 1.3 * min(fmax, 25 * f01)) or per_unit
    f = top * np.linspace(0, 1, 121) ** 1.5
    marks: list[Mark] = [Line(f / per_unit, curve(f), overlay=title)]
    for style, (label, at) in enumerate(zip((T("Current F"), F01, FMAX), points, strict=True), 1):
        if at <= top:
            marks.append(Points(array(at / per_unit), curve(array(at)), label, style, size=9))
    return Figure(key, title, *axes, tuple(marks))


def stock_left(x: Axis, *marks: Mark) -> Figure:
    return Figure("left", T("Stock left, against F"), x, Axis(T("Of that with no fishing"), "%", low=0), marks)


def status_in_words(chance_above_f01: float) -> Label:
    if chance_above_f01 >= LIKELY:
        return T("The stock is probably fished too hard.")
    if chance_above_f01 <= UNLIKELY:
        return T("The stock is probably not fished too hard.")
    return T("These data cannot tell whether the stock is fished too hard.")
