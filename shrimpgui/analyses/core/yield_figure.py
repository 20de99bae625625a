"""The yield-against-F figure, with its reference points."""

from collections.abc import Callable

import numpy as np

from shrimpgui.language.i18n import Label, T
from shrimpgui.results.figure import Array, Axis, Figure, Line, Mark, Points, array

F01, FMAX = T("F0.1"), T("Fmax")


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
