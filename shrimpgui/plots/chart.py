"""One figure in a pyqtgraph scene, laid out at 96 pixels an inch. The screen and every export share it."""

from typing import Any

import pyqtgraph as pg
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFontMetricsF, QPainter
from PySide6.QtWidgets import QGraphicsItem, QGraphicsWidget, QWidget

from shrimpgui.figure import Axis, Figure
from shrimpgui.plots import scales
from shrimpgui.plots.legend import Legend
from shrimpgui.plots.marks import Scale, paint_marks
from shrimpgui.plots.qt import font
from shrimpgui.plots.theme import PAPER, Theme, solid
from shrimpgui.result import heading

_TICK = 4
_NOTHING = Figure("", "", Axis(), Axis(), ())


class _AxisItem(pg.AxisItem):  # type: ignore[misc]
    def paint(self, painter: QPainter, *_: Any) -> None:
        """Directly: pyqtgraph's cached picture is lost on a printer."""
        painter.setFont(self.style["tickFont"])
        if specs := self.generateDrawSpecs(painter):
            corner = specs[0][1]
            for start in (tick[1] for tick in specs[1]):
                # pyqtgraph starts each tick a pixel inside the axis line.
                start[self.orientation == "bottom"] = corner.y() if self.orientation == "bottom" else corner.x()
            self.drawPicture(painter, *specs)

    def boundingRect(self) -> QRectF:
        """With room for the labels of the end ticks, which pyqtgraph would otherwise drop."""
        box: QRectF = self.rect().adjusted(-60, -30, 60, 30)
        return box


class _Content(QGraphicsWidget):
    def __init__(self, chart: "Chart") -> None:
        super().__init__()
        self._chart = chart
        self.setAcceptedMouseButtons(Qt.MouseButton.NoButton)

    def paint(self, painter: QPainter, *_: Any) -> None:
        self._chart.paint_content(painter)


class Chart(pg.GraphicsView):  # type: ignore[misc]
    def __init__(self, parent: QWidget | None = None) -> None:
        self._ready = False
        super().__init__(parent)
        self.figure, self.theme = _NOTHING, PAPER
        self._styled: Theme | None = None
        self.box = pg.ViewBox(enableMenu=False, defaultPadding=0)
        self.box.disableAutoRange()
        self._content = _Content(self)
        self._axes = {"x": _AxisItem("bottom"), "y": _AxisItem("left")}
        self._ticks: dict[str, scales.Ticks] = {"x": [], "y": []}
        self._legend = Legend(self.figure, self.theme, 100)
        self._size = QRectF(0, 0, 100, 100)
        self._plot = QRectF(self._size)
        for depth, item in enumerate((self._content, self.box, *self._axes.values())):
            item.setZValue(depth)
            self.scene().addItem(item)
        for axis in self._axes.values():
            axis.enableAutoSIPrefix(False)
            axis.setFlag(QGraphicsItem.GraphicsItemFlag.ItemNegativeZStacksBehindParent, False)
            axis.setAcceptedMouseButtons(Qt.MouseButton.NoButton)
        self.setAntialiasing(True)
        self.box.sigRangeChanged.connect(self._zoomed)
        self._ready = True

    def set_figure(self, figure: Figure, theme: Theme, keep_range: bool = False) -> None:
        self.figure, self.theme = figure, theme
        if theme is not self._styled:
            self._style(theme)
        if not keep_range:
            self.show_all()

    def _style(self, theme: Theme) -> None:
        self._styled = theme
        self.setBackground(theme.paper)
        for axis in self._axes.values():
            axis.setPen(solid(theme.ink, 0.8))
            axis.setTickPen(solid(theme.ink, 0.8))
            axis.setTextPen(QColor(theme.ink))
            axis.setStyle(tickFont=font(theme.font_pixels), tickLength=_TICK, tickTextOffset=3, tickAlpha=255)
            axis.setStyle(hideOverlappingLabels=False, textFillLimits=[(0, 9)])

    def show_all(self) -> None:
        self._ready = False
        self.box.invertY(bool(self.figure.y.categories))
        self.box.setRange(xRange=scales.extent(self.figure, "x"), yRange=scales.extent(self.figure, "y"), padding=0)
        self._ready = True

    def _zoomed(self) -> None:
        if self._ready:
            self.lay_out(self._size.width(), self._size.height())

    def natural_height(self, width: float, tallest: float = 1e4) -> float:
        figure = self.figure
        height = min(figure.shape * width, tallest)
        if figure.y.categories:
            height = max(height, self._bottom() + 10 + min(len(figure.y.categories), 45) * (self.theme.font_pixels + 5))
        else:
            height = max(height, min(0.72 * width, 220))
        return height + Legend(figure, self.theme, width - 8).height

    def _bottom(self) -> float:
        return _TICK + 6 + (self.theme.font_pixels + 5) * (2 if self.figure.x.label else 1)

    def lay_out(self, width: float, height: float) -> None:
        figure, pixels = self.figure, self.theme.font_pixels
        metrics = QFontMetricsF(font(pixels))
        (x0, x1), (y0, y1) = self.box.viewRange()
        self._size = QRectF(0, 0, width, height)
        self._legend = Legend(figure, self.theme, width - 8)
        tall = max(height - self._legend.height - self._bottom() - 8, 10)
        up = scales.ticks(figure.y, y0, y1, tall / (pixels + 1 if figure.y.categories else 2.3 * pixels))
        up = [(at, metrics.elidedText(" ".join(t.split()), Qt.TextElideMode.ElideRight, 0.46 * width)) for at, t in up]
        left = max((metrics.horizontalAdvance(text) for _, text in up), default=0) + _TICK + 8
        left += pixels + 8 if figure.y.label else 0
        most = (width - left) / (2.5 * pixels)
        while True:
            across = scales.ticks(figure.x, x0, x1, most)
            widest = max((metrics.horizontalAdvance(text) for _, text in across), default=0)
            right = max(10, min(widest / 2 + 1, 34))
            closest = min((b[0] - a[0] for a, b in zip(across, across[1:], strict=False)), default=x1 - x0)  # noqa: RUF007
            if most < 2 or closest / (x1 - x0) * (width - left - right) >= widest + (4 if figure.x.categories else 9):
                break
            most /= 1.2
        plot = self._plot = QRectF(left, 8, max(width - left - right, 10), tall)
        self._ticks = {"x": across, "y": up}
        self._content.setGeometry(self._size)
        self.box.setGeometry(plot)
        self._axes["x"].setRange(x0, x1)
        self._axes["y"].setRange(*((y1, y0) if figure.y.categories else (y0, y1)))
        self._axes["x"].setHeight(pixels + 12)
        self._axes["y"].setWidth(left)
        self._axes["x"].setGeometry(QRectF(plot.left(), plot.bottom() - 1, plot.width(), pixels + 12))
        self._axes["y"].setGeometry(QRectF(1, plot.top(), left, plot.height()))
        for which, axis in self._axes.items():
            axis.setTicks([self._ticks[which]])
        self._content.update()

    def scales(self) -> tuple[Scale, Scale]:
        (x0, x1), (y0, y1) = self.box.viewRange()
        plot = self._plot
        ends = (plot.top(), plot.bottom()) if self.figure.y.categories else (plot.bottom(), plot.top())
        return Scale(self.figure.x, x0, x1, plot.left(), plot.right()), Scale(self.figure.y, y0, y1, *ends)

    def paint_content(self, painter: QPainter) -> None:
        x, y = self.scales()
        painter.setFont(font(self.theme.font_pixels))
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setRenderHint(QPainter.RenderHint.LosslessImageRendering)
        if self.theme.grid:
            self._paint_grid(painter, x, y, self.theme.grid)
        paint_marks(painter, self.theme, self.figure.marks, x, y)
        self._legend.paint(painter, self._size.height() - self._legend.height)
        self._paint_titles(painter)

    def paint_all(self, painter: QPainter) -> None:
        """For paper: the scene's own rendering would add clip paths."""
        self.paint_content(painter)
        for axis in self._axes.values():
            painter.save()
            painter.translate(axis.pos())
            axis.paint(painter)
            painter.restore()

    def _paint_grid(self, painter: QPainter, x: Scale, y: Scale, colour: str) -> None:
        painter.setPen(solid(colour, 1))
        for at, _ in self._ticks["x"]:
            pixel = float(x(scales.unplaced(x.axis, at)))
            painter.drawLine(QLineF(pixel, y.start, pixel, y.end))
        for at, _ in self._ticks["y"]:
            pixel = float(y(scales.unplaced(y.axis, at)))
            painter.drawLine(QLineF(x.start, pixel, x.end, pixel))

    def _paint_titles(self, painter: QPainter) -> None:
        plot, line = self._plot, self.theme.font_pixels + 5
        below = plot.bottom() + self._bottom() - line / 2 - 1
        painter.setPen(QColor(self.theme.ink))
        for axis, middle, end, turn in (
            (self.figure.x, plot.center().x(), self._size.width(), 0),
            (self.figure.y, plot.center().y(), self._size.height() - self._legend.height, -90),
        ):
            if not axis.label:
                continue
            text = " ".join(heading(axis.label, axis.unit).split())
            size = QFontMetricsF(painter.font()).horizontalAdvance(text)
            shrink = min(1, (end - 4) / size)
            half = shrink * size / 2
            middle = min(max(middle, half + 2), end - half - 2)
            painter.save()
            painter.translate(QPointF(line / 2 + 1, middle) if turn else QPointF(middle, below))
            painter.rotate(turn)
            painter.scale(shrink, shrink)
            flags = Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextDontClip
            painter.drawText(QRectF(-size, -line / 2, 2 * size, line), flags, text)
            painter.restore()
