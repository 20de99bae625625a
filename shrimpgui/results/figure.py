"""What a figure shows, as plain data. `plots` draws it."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from shrimpgui.language.i18n import Label

Array = NDArray[np.float64]
NEUTRAL = -1
"""The style of context, such as a histogram behind a curve. Series are styled 0, 1, 2 and so on."""


@dataclass(frozen=True)
class Axis:
    """Dates are proleptic ordinals. Categories lie at 0, 1, 2…; on the y axis the first is at the top."""

    label: Label = ""
    unit: str = ""
    scale: Literal["linear", "log", "date"] = "linear"
    categories: tuple[Label, ...] = ()
    low: float | None = None
    high: float | None = None


@dataclass(frozen=True)
class Line:
    """NaN breaks the line. With `overlay`, comparing scenarios gives this line a figure of that title."""

    x: Array
    y: Array
    label: Label = ""
    style: int = 0
    overlay: Label = ""


@dataclass(frozen=True)
class Band:
    x: Array
    low: Array
    high: Array
    label: Label = ""
    style: int = 0


@dataclass(frozen=True)
class Points:
    """`low` and `high` give intervals along `along`. A click on a point sends its entry in `keys` to the analysis."""

    x: Array
    y: Array
    label: Label = ""
    style: int = 0
    hollow: bool = False
    size: float = 7
    low: Array | None = None
    high: Array | None = None
    along: Literal["x", "y"] = "y"
    keys: tuple[str, ...] = ()


@dataclass(frozen=True)
class Bars:
    left: Array
    right: Array
    bottom: Array
    top: Array
    label: Label = ""
    style: int = 0


@dataclass(frozen=True)
class Rule:
    """A line across the whole plot at one value of an axis."""

    axis: Literal["x", "y"]
    value: float
    label: Label = ""
    style: int = NEUTRAL


@dataclass(frozen=True)
class Surface:
    """`z[i, j]` lies at `x[i]`, `y[j]`, on an even grid. NaN is left blank."""

    x: Array
    y: Array
    z: Array
    label: Label = ""
    unit: str = ""
    contours: bool = True


@dataclass(frozen=True)
class Handle:
    """A point that can be dragged on screen; dropping it sends `key` and the new place to the analysis."""

    key: str
    x: float
    y: float
    moves: Literal["x", "y", "xy"] = "x"


Mark = Line | Band | Points | Bars | Rule | Surface
LegendPlace = Literal["below", "above", "right", "top_left", "top_right", "bottom_left", "bottom_right", "none"]


@dataclass(frozen=True)
class Figure:
    """`shape` is height over width; a `wide` figure takes a whole row of the window."""

    key: str
    title: Label
    x: Axis
    y: Axis
    marks: tuple[Mark, ...]
    handles: tuple[Handle, ...] = ()
    hint: Label = ""
    wide: bool = False
    shape: float = 0.72
    click: str = ""
    """If set, a click anywhere in the plot sends this key and the place to the analysis."""
    legend: LegendPlace = "below"
    titled: bool = False
    """Whether the title is drawn above it in a copy or a file. A report has it in the caption."""


def coordinates(figure: Figure, which: str) -> Iterator[Array | float]:
    """All that the marks reach along the axis "x" or "y"."""
    horizontal = which == "x"
    for mark in figure.marks:
        match mark:
            case Line() | Surface():
                yield getattr(mark, which)
            case Points():
                yield getattr(mark, which)
                yield from (end for end in (mark.low, mark.high) if end is not None and mark.along == which)
            case Band():
                yield from (mark.x,) if horizontal else (mark.low, mark.high)
            case Bars():
                yield from (mark.left, mark.right) if horizontal else (mark.bottom, mark.top)
            case Rule() if mark.axis == which:
                yield mark.value


def array(*values: float) -> Array:
    return np.array(values, dtype=float)
