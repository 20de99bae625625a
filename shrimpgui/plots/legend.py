"""The legend: flowed in rows under or over the plot, where it can cover no data, or a column where the user puts it."""

import numpy as np
from PySide6.QtCore import QLineF, QPointF, QRectF
from PySide6.QtGui import QColor, QPainter

from shrimpgui.language.digits import show_number
from shrimpgui.language.i18n import Label, T, labelled
from shrimpgui.plots.lettering import face, one_line
from shrimpgui.plots.marks import BAND_ALPHA, paint_symbols, surface_range
from shrimpgui.plots.theme import Theme, solid
from shrimpgui.quantities.amounts import heading_text
from shrimpgui.results.figure import NEUTRAL, Band, Bars, Figure, Line, Mark, Points, Rule, Surface
from shrimpgui.typesetting.runs import Rich

_MOST_ENTRIES = 28
_GAP = 11
_PAD = 4


def _caption(mark: Mark) -> Label:
    if not isinstance(mark, Surface):
        return mark.label
    low, high = (show_number(end, 3) for end in surface_range(mark))
    return labelled(heading_text(mark.label, mark.unit), T("{low} to {high}", low=low, high=high))


def _key_width(mark: Mark | None) -> float:
    return 44 if isinstance(mark, Surface) else 26 if isinstance(mark, Line | Rule) else 13 if mark else 0


def _entries(figure: Figure) -> list[tuple[Mark | None, Label]]:
    marks = [mark for mark in figure.marks if mark.label and figure.legend != "none"]
    named = {(type(mark), _caption(mark), getattr(mark, "style", 0)): mark for mark in marks}
    entries: list[tuple[Mark | None, Label]] = [(mark, key[1]) for key, mark in named.items()]
    if len(entries) > _MOST_ENTRIES:
        entries[_MOST_ENTRIES:] = [(None, T("and {count} more", count=len(entries) - _MOST_ENTRIES))]
    return entries


class Legend:
    """Laid out for a figure of this width."""

    def __init__(self, figure: Figure, theme: Theme, width: float) -> None:
        self._theme, self._face = theme, face(theme.font_pixels)
        self.flowed = figure.legend in ("below", "above")
        self._inside = "_" in figure.legend
        room = width - 2 * _PAD if self.flowed else width * (0.7 if self._inside else 0.4)
        rows: list[list[tuple[Mark | None, Rich, float]]] = []
        for mark, caption in _entries(figure):
            text = self._face.elided(one_line(caption, theme.printed), room - _key_width(mark) - 8)
            size = _key_width(mark) + 4 + self._face.width(text) + _GAP
            if not (rows and self.flowed) or sum(entry[2] for entry in rows[-1]) + size - _GAP > room:
                rows.append([])
            rows[-1].append((mark, text, size))
        lengths = [sum(entry[2] for entry in row) - _GAP for row in rows]
        line = theme.font_pixels + 5
        self.width = max(lengths) + 2 * _PAD if rows else 0
        self.height = len(rows) * line + 3 if rows else 0
        self._entries = []
        for number, (row, length) in enumerate(zip(rows, lengths, strict=True)):
            left = (self.width - length) / 2 if self.flowed else _PAD
            for mark, text, size in row:
                self._entries.append((mark, text, QPointF(left, 1 + (number + 0.5) * line)))
                left += size

    def paint(self, painter: QPainter, box: QRectF) -> None:
        if self._inside and self._entries:
            ground = QColor(self._theme.paper)
            ground.setAlpha(225)
            painter.setPen(solid(self._theme.neutral, 0.5))
            painter.setBrush(ground)
            painter.drawRect(box)
        for mark, text, place in self._entries:
            at = box.topLeft() + place
            if mark:
                self._key(painter, mark, QRectF(at.x(), at.y() - 4.5, _key_width(mark), 9))
            painter.setPen(QColor(self._theme.ink))
            self._face.paint(painter, text, at.x() + _key_width(mark) + 4, at.y())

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
