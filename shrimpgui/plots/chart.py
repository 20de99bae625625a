"""One figure laid out at 96 pixels an inch, and painted. The screen and every export share it."""

from collections.abc import Sequence
from itertools import pairwise

from PySide6.QtCore import QLineF, QPointF, QRectF
from PySide6.QtGui import QColor, QPainter

from shrimpgui.plots import scales
from shrimpgui.plots.legend import Legend
from shrimpgui.plots.lettering import face, one_line
from shrimpgui.plots.marks import Scale, paint_marks
from shrimpgui.plots.qt import font
from shrimpgui.plots.theme import Theme, solid
from shrimpgui.quantities.amounts import heading_text
from shrimpgui.results.figure import Axis, Figure
from shrimpgui.typesetting.runs import Rich

_TICK, _TOP = 4, 8
_SMALLEST_TYPE = 10
_LOWEST_PLOT = 120
_MOST_ROWS = 45


def _under_plot(figure: Figure, theme: Theme) -> float:
    return _TICK + 6 + (theme.font_pixels + 5) * (2 if figure.x.label else 1)


def _with_legend(figure: Figure, theme: Theme, width: float, height: float) -> float:
    legend = Legend(figure, theme, width)
    return height + legend.height if legend.flowed else max(height, legend.height + _under_plot(figure, theme) + 20)


def natural_height(figure: Figure, theme: Theme, width: float, tallest: float) -> float:
    rows = min(len(figure.y.categories), _MOST_ROWS)
    least = _under_plot(figure, theme) + 10 + rows * (theme.font_pixels + 5) if rows else min(0.72 * width, 220)
    return _with_legend(figure, theme, width, max(min(figure.shape * width, tallest), least))


def least_height(figure: Figure, theme: Theme, width: float) -> float:
    """At which it can still be read, with every category named."""
    rows = min(len(figure.y.categories), _MOST_ROWS)
    plot = (rows + 0.2) * (_SMALLEST_TYPE + 1) if rows else _LOWEST_PLOT
    return _with_legend(figure, theme, width, _TOP + plot + _under_plot(figure, theme))


class Chart:
    """`ranges` are the ends of x and of y, as positions along the axes; by default, the whole figure."""

    def __init__(
        self, figure: Figure, theme: Theme, width: float, height: float, ranges: Sequence[Sequence[float]] = ()
    ) -> None:
        self.figure, self.theme = figure, theme
        self._face = face(theme.font_pixels)
        self._line = theme.font_pixels + 5
        self._legend = legend = Legend(figure, theme, width)
        self._frame = QRectF(0, 0, width, height).adjusted(
            0,
            legend.height * (figure.legend == "above"),
            -legend.width * (figure.legend == "right"),
            -legend.height * (figure.legend == "below"),
        )
        (x0, x1), (y0, y1) = ranges or (scales.extent(figure, "x"), scales.extent(figure, "y"))
        tall = max(self._frame.height() - _under_plot(figure, theme) - _TOP, 10)
        left = self._lay_out_y(y0, y1, tall)
        right = self._lay_out_x(x0, x1, self._frame.width() - left)
        self.plot = plot = QRectF(left, self._frame.top() + _TOP, max(self._frame.width() - left - right, 10), tall)
        self.x = Scale(figure.x, x0, x1, plot.left(), plot.right())
        ends = (plot.top(), plot.bottom()) if figure.y.categories else (plot.bottom(), plot.top())
        self.y = Scale(figure.y, y0, y1, *ends)
        self.legend_box = self._place_legend()

    def _title(self, axis: Axis) -> list[Rich]:
        return [one_line(heading_text(axis.label, axis.unit), self.theme.printed)] if axis.label else []

    def _lay_out_y(self, low: float, high: float, tall: float) -> float:
        """Gives the width that the axis takes. Crowded categories get smaller type before any loses its name."""
        axis, pixels = self.figure.y, self.theme.font_pixels
        if axis.categories:
            pixels = max(min(pixels, int(tall / (high - low)) - 1), _SMALLEST_TYPE)
        self._y_face = names = face(pixels)
        ticks = scales.ticks(axis, low, high, tall / (pixels + 1 if axis.categories else 2.3 * pixels))
        widest = 0.46 * self._frame.width()
        self._y_ticks = [(at, names.elided(one_line(name, self.theme.printed), widest)) for at, name in ticks]
        self._y_title = self._title(axis)
        if self._y_title and self._face.width(self._y_title[0]) > 1.08 * self._frame.height():
            self._y_title = self._face.halved(self._y_title[0])
        title = len(self._y_title) * (self._line - 3) + 6 if self._y_title else 0
        return max((names.width(name) for _, name in self._y_ticks), default=0) + _TICK + 8 + title

    def _lay_out_x(self, low: float, high: float, width: float) -> float:
        """Gives the margin that the last number needs on the right."""
        axis, most = self.figure.x, width / (2.5 * self.theme.font_pixels)
        while True:
            self._x_ticks = [
                (at, one_line(name, self.theme.printed)) for at, name in scales.ticks(axis, low, high, most)
            ]
            widest = max((self._face.width(name) for _, name in self._x_ticks), default=0)
            right = max(10, min(widest / 2 + 1, 34))
            closest = min((b[0] - a[0] for a, b in pairwise(self._x_ticks)), default=high - low)
            if most < 2 or closest / (high - low) * (width - right) >= widest + (4 if axis.categories else 9):
                return right
            most /= 1.2

    def _place_legend(self) -> QRectF:
        place, frame, inner = self.figure.legend, self._frame, self.plot.adjusted(6, 2, -2, -6)
        width, height = self._legend.width, self._legend.height
        if self._legend.flowed:
            return QRectF((frame.width() - width) / 2, frame.bottom() if place == "below" else 0, width, height)
        if place == "right":
            return QRectF(frame.right(), self.plot.top(), width, height)
        left = inner.left() if place.endswith("left") else inner.right() - width
        return QRectF(left, inner.top() if place.startswith("top") else inner.bottom() - height, width, height)

    def part_at(self, at: QPointF) -> str:
        """Which of "legend", "x" and "y" lies there, if any does."""
        if self.legend_box.contains(at):
            return "legend"
        if not self._frame.contains(at):
            return ""
        return "x" if at.y() > self.plot.bottom() else "y" if at.x() < self.plot.left() else ""

    def paint(self, painter: QPainter) -> None:
        painter.setFont(font(self.theme.font_pixels))
        painter.setRenderHints(QPainter.RenderHint.Antialiasing | QPainter.RenderHint.LosslessImageRendering)
        plot = self.plot
        across = [self.x.pixel(at) for at, _ in self._x_ticks]
        up = [self.y.pixel(at) for at, _ in self._y_ticks]
        if self.theme.grid:
            painter.setPen(solid(self.theme.grid, 1))
            painter.drawLines([QLineF(x, plot.top(), x, plot.bottom()) for x in across])
            painter.drawLines([QLineF(plot.left(), y, plot.right(), y) for y in up])
        paint_marks(painter, self.theme, self.figure.marks, self.x, self.y)
        self._paint_axes(painter, across, up)
        self._paint_titles(painter)
        self._legend.paint(painter, self.legend_box)

    def _paint_axes(self, painter: QPainter, across: list[float], up: list[float]) -> None:
        left, bottom = self.plot.left(), self.plot.bottom()
        painter.setPen(solid(self.theme.ink, 0.8))
        painter.drawPolyline([self.plot.topLeft(), self.plot.bottomLeft(), self.plot.bottomRight()])
        painter.drawLines([QLineF(x, bottom, x, bottom + _TICK) for x in across])
        painter.drawLines([QLineF(left - _TICK, y, left, y) for y in up])
        for x, (_, name) in zip(across, self._x_ticks, strict=True):
            self._face.paint(painter, name, x - self._face.width(name) / 2, bottom + _TICK + 2 + self._line / 2)
        for y, (_, name) in zip(up, self._y_ticks, strict=True):
            self._y_face.paint(painter, name, left - _TICK - 3 - self._y_face.width(name), y)

    def _paint_titles(self, painter: QPainter) -> None:
        plot, frame = self.plot, self._frame
        painter.setPen(QColor(self.theme.ink))
        for text in self._title(self.figure.x):
            painter.save()
            painter.translate(0, plot.bottom() + _under_plot(self.figure, self.theme) - self._line / 2 - 1)
            self._paint_fitted(painter, text, plot.center().x(), frame.width())
            painter.restore()
        for number, text in enumerate(self._y_title):
            painter.save()
            painter.translate(self._line / 2 + 1 + number * (self._line - 3), frame.bottom())
            painter.rotate(-90)
            self._paint_fitted(painter, text, frame.bottom() - plot.center().y(), frame.height())
            painter.restore()

    def _paint_fitted(self, painter: QPainter, text: Rich, middle: float, end: float) -> None:
        """Centred on `middle` as nearly as it can be between 0 and `end`, and smaller if it must be."""
        size = self._face.width(text)
        shrink = min(1, (end - 4) / max(size, 1))
        half = shrink * size / 2
        painter.translate(min(max(middle, half + 2), end - half - 2), 0)
        painter.scale(shrink, shrink)
        self._face.paint(painter, text, -size / 2, 0)
