"""The legend, flowed in rows under the plot, where it can cover no data."""

import numpy as np
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFontMetricsF, QPainter

from shrimpgui.digits import show_number
from shrimpgui.figure import NEUTRAL, Band, Bars, Figure, Line, Mark, Points, Rule, Surface
from shrimpgui.i18n import labelled, tr
from shrimpgui.plots.marks import BAND_ALPHA, paint_symbols, surface_range
from shrimpgui.plots.qt import font
from shrimpgui.plots.theme import Theme, solid
from shrimpgui.result import heading

_MOST_ENTRIES = 28
_GAP = 11


def _caption(mark: Mark) -> str:
    if not isinstance(mark, Surface):
        return str(mark.label)
    low, high = (show_number(end, 3) for end in surface_range(mark))
    return str(labelled(heading(mark.label, mark.unit), tr("{low} to {high}", low=low, high=high)))


def _key_width(mark: Mark | None) -> float:
    return 44 if isinstance(mark, Surface) else 26 if isinstance(mark, Line | Rule) else 13 if mark else 0


class Legend:
    def __init__(self, figure: Figure, theme: Theme, width: float) -> None:
        self._theme = theme
        metrics = QFontMetricsF(font(theme.font_pixels))
        self._row = theme.font_pixels + 5
        named = {(type(mark), _caption(mark), getattr(mark, "style", 0)): mark for mark in figure.marks if mark.label}
        entries: list[tuple[Mark | None, str]] = [(mark, key[1]) for key, mark in named.items()]
        if len(entries) > _MOST_ENTRIES:
            entries[_MOST_ENTRIES:] = [(None, tr("and {count} more", count=len(entries) - _MOST_ENTRIES))]
        rows: list[list[tuple[Mark | None, str, float]]] = []
        for mark, caption in entries:
            text = metrics.elidedText(
                " ".join(caption.split()), Qt.TextElideMode.ElideRight, width - _key_width(mark) - 8
            )
            size = _key_width(mark) + 4 + metrics.horizontalAdvance(text) + _GAP
            if not rows or sum(entry[2] for entry in rows[-1]) + size - _GAP > width:
                rows.append([])
            rows[-1].append((mark, text, size))
        self._entries = []
        for number, row in enumerate(rows):
            left = (width - sum(entry[2] for entry in row) + _GAP) / 2
            for mark, text, size in row:
                self._entries.append((mark, text, QRectF(left, number * self._row, size, self._row)))
                left += size
        self.height = len(rows) * self._row + (3 if rows else 0)

    def paint(self, painter: QPainter, top: float) -> None:
        for mark, text, place in self._entries:
            box = place.translated(0, top)
            if mark:
                self._key(painter, mark, QRectF(box.left(), box.center().y() - 4.5, _key_width(mark), 9))
            painter.setPen(QColor(self._theme.ink))
            flags = Qt.AlignmentFlag.AlignVCenter | Qt.TextFlag.TextDontClip
            painter.drawText(box.adjusted(_key_width(mark) + 4, 0, 0, 0), flags, text)

    def _key(self, painter: QPainter, mark: Mark, box: QRectF) -> None:
        theme, middle = self._theme, box.center()
        match mark:
            case Line() | Rule():
                painter.setPen(theme.pen(mark.style, thin=isinstance(mark, Rule) or mark.style == NEUTRAL))
                painter.drawLine(QLineF(QPointF(box.left(), middle.y()), QPointF(box.right(), middle.y())))
            case Points():
                paint_symbols(painter, theme, mark, [(middle.x(), middle.y())])
            case Band():
                painter.fillRect(box, theme.fill(mark.style, BAND_ALPHA))
            case Bars():
                painter.setPen(solid(theme.colour(mark.style), 0.5))
                painter.setBrush(theme.fill(mark.style))
                painter.drawRect(box)
            case Surface():
                painter.setPen(solid(theme.neutral, 0.3))
                for step, shade in enumerate(theme.shades(np.linspace(0, 1, 6)).tolist()):
                    painter.setBrush(QColor(*shade))
                    painter.drawRect(
                        QRectF(box.left() + step * box.width() / 6, box.top(), box.width() / 6, box.height())
                    )
