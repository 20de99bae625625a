"""Colours and dashes. Series differ in both, so they survive colour blindness and a monochrome printer."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QPen

from shrimpgui.results.figure import NEUTRAL, Array

_DASHES: tuple[tuple[float, ...], ...] = (
    (),
    (4, 2),
    (1, 1.5),
    (6, 2, 1, 2),
    (9, 3),
    (4, 2, 1, 2, 1, 2),
    (2, 3.5),
)


@dataclass(frozen=True)
class Theme:
    ink: str
    paper: str
    neutral: str
    lines: tuple[str, ...]
    fills: tuple[str, ...]
    ramp: tuple[str, ...]
    grid: str | None = None
    font_pixels: int = 11
    line_width: float = 1.4
    printed: bool = True
    """Rates are then written as yr⁻¹, and not as they are typed."""

    def colour(self, style: int) -> QColor:
        return QColor(self.neutral if style == NEUTRAL else self.lines[style % len(self.lines)])

    def fill(self, style: int, alpha: int = 255) -> QColor:
        colour = QColor(self.neutral if style == NEUTRAL else self.fills[style % len(self.fills)])
        colour.setAlpha(alpha * 2 // 5 if style == NEUTRAL else alpha)
        return colour

    def pen(self, style: int, thin: bool = False) -> QPen:
        pen = solid(self.colour(style), self.line_width * (0.7 if thin else 1))
        dashes = (3, 3) if style == NEUTRAL else _DASHES[(style + 2 * (style // 7)) % len(_DASHES)]
        if dashes:
            pen.setDashPattern(list(dashes))
        return pen

    def shades(self, share: Array) -> NDArray[np.uint8]:
        """RGBA for each share of the colour ramp. NaN is transparent."""
        stops = np.array([(c.red(), c.green(), c.blue()) for c in map(QColor, self.ramp)])
        known = np.nan_to_num(share)
        channels = [np.interp(known, np.linspace(0, 1, len(stops)), stops[:, i]) for i in range(3)]
        return np.stack([*channels, 255 * np.isfinite(share)], axis=-1).astype(np.uint8)


def solid(colour: QColor | str, width: float) -> QPen:
    """Never cosmetic: a pen must thicken with the resolution of the device."""
    return QPen(QColor(colour), width, Qt.PenStyle.SolidLine, Qt.PenCapStyle.FlatCap, Qt.PenJoinStyle.RoundJoin)


# The colour-blind-safe palette of Okabe and Ito.
_COLOURS = ("#0072b2", "#d55e00", "#009e73", "#b5578b", "#c98a00", "#3d9fd6", "#333333")
_FILLS = ("#0072b2", "#f0a35e", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#777777")
_BRIGHT = ("#56b4e9", "#ff9248", "#2fd0a2", "#e89ac7", "#f0e442", "#9d9dff", "#dddddd")
_RAMP = ("#fffdf0", "#e3f3bd", "#9fd9b9", "#5bbcc6", "#3f8fc5")

PAPER = Theme("#000000", "#ffffff", "#707070", _COLOURS, _FILLS, _RAMP)
MONOCHROME = Theme(
    "#000000",
    "#ffffff",
    "#707070",
    ("#000000",) * 7 + ("#858585",) * 7,
    ("#444444", "#cccccc", "#888888", "#eeeeee"),
    ("#ffffff", "#9a9a9a"),
)
LIGHT = Theme("#22282e", "#ffffff", "#77808a", _COLOURS, _FILLS, _RAMP, "#eceff2", 12, 1.8, printed=False)
DARK = Theme("#e4e7ea", "#1f2327", "#98a1ab", _BRIGHT, _BRIGHT, _RAMP, "#30363c", 12, 1.8, printed=False)
