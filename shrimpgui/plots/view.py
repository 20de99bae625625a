"""A chart on screen: a read-out under the cursor, zoom, handles to drag and points to click."""

from typing import Any

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QEvent, QPoint, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QColor, QMouseEvent, QPainter, QPaintEvent, QResizeEvent, QWheelEvent
from PySide6.QtWidgets import QGraphicsWidget, QLabel, QWidget

from shrimpgui.language.digits import show_number
from shrimpgui.language.i18n import labelled
from shrimpgui.plots.chart import Chart
from shrimpgui.plots.marks import Scale
from shrimpgui.plots.scales import extent, to_value, value_text
from shrimpgui.plots.theme import PAPER, Theme, solid
from shrimpgui.quantities.amounts import heading, show
from shrimpgui.results.figure import Axis, Figure, Handle, Line, Points, Surface

_REACH = 9
_NOTHING = Figure("", "", Axis(), Axis(), ())


class _ChartItem(QGraphicsWidget):
    """Kept as a picture, so that scrolling and the read-out do not draw the marks again."""

    def __init__(self) -> None:
        super().__init__()
        self.chart: Chart | None = None
        self.setAcceptedMouseButtons(Qt.MouseButton.NoButton)
        self.setCacheMode(QGraphicsWidget.CacheMode.DeviceCoordinateCache)

    def paint(self, painter: QPainter, *_: Any) -> None:
        if self.chart:
            painter.fillRect(self.rect(), QColor(self.chart.theme.paper))
            self.chart.paint(painter)


class FigureView(pg.GraphicsView):  # type: ignore[misc]
    gesture = Signal(str, float, float)
    released = Signal()
    edit_wanted = Signal(str)
    """The part that was double-clicked: "x", "y" or "legend"."""

    def __init__(self, parent: QWidget | None = None) -> None:
        self._held: Handle | None = None
        self._pending = True
        super().__init__(parent)
        self.figure, self.theme = _NOTHING, PAPER
        self._item = _ChartItem()
        self.box = pg.ViewBox(enableMenu=False, defaultPadding=0)
        self.box.disableAutoRange()
        self.box.sigRangeChanged.connect(self._lay_out)
        for depth, item in enumerate((self._item, self.box)):
            item.setZValue(depth)
            self.scene().addItem(item)
        self._pointer = self._pressed = QPointF()
        self.box.setMouseMode(pg.ViewBox.RectMode)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.readout = QLabel(self)
        self.readout.setTextFormat(Qt.TextFormat.PlainText)
        self.readout.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self.readout.setStyleSheet("background: palette(base); border: 1px solid palette(mid); padding: 2px 4px;")
        self.readout.hide()

    def show_figure(self, figure: Figure, theme: Theme) -> None:
        """The work waits until the panel is painted, so those scrolled out of sight cost nothing."""
        self.figure, self.theme, self._pending = figure, theme, True
        self.setAccessibleName(str(figure.title))
        self.viewport().update()

    def _catch_up(self) -> None:
        if not self._pending:
            return
        # The axes hold still under a drag, or the handle would run away from the pointer.
        if not self._held:
            self.box.invertY(bool(self.figure.y.categories))
            self.box.setRange(xRange=extent(self.figure, "x"), yRange=extent(self.figure, "y"), padding=0)
        self._pending = False
        self._lay_out()

    def _lay_out(self) -> None:
        if not self._pending:
            chart = Chart(self.figure, self.theme, self.width(), self.height(), self.box.viewRange())
            self._item.chart = chart
            self._item.setGeometry(0, 0, self.width(), self.height())
            self.box.setGeometry(chart.plot)
            self._item.update()

    def chart(self) -> Chart:
        self._catch_up()
        assert self._item.chart
        return self._item.chart

    def paintEvent(self, event: QPaintEvent) -> None:
        self._catch_up()
        super().paintEvent(event)

    def scales(self) -> tuple[Scale, Scale]:
        chart = self.chart()
        return chart.x, chart.y

    def resizeEvent(self, event: QResizeEvent | None) -> None:
        super().resizeEvent(event)
        self._lay_out()

    def place(self, x: float, y: float) -> QPointF:
        across, up = self.scales()
        return QPointF(float(across(x)), float(up(y)))

    def _value(self, at: QPointF) -> tuple[float, float]:
        x, y = self.scales()
        return to_value(x.axis, x.position(at.x())), to_value(y.axis, y.position(at.y()))

    def drawForeground(self, painter: QPainter, rect: QRectF) -> None:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setPen(solid(self.theme.ink, 1.8))
        painter.setBrush(QColor(255, 205, 60, 150))
        for handle in self.figure.handles:
            at = self.place(handle.x, handle.y)
            if self._held and handle.key == self._held.key:
                at = QPointF(
                    self._pointer.x() if "x" in handle.moves else at.x(),
                    self._pointer.y() if "y" in handle.moves else at.y(),
                )
            if self.box.geometry().adjusted(-3, -3, 3, 3).contains(at):
                painter.drawEllipse(at, 5.5, 5.5)

    def _handle_at(self, at: QPointF) -> Handle | None:
        near = [((self.place(h.x, h.y) - at).manhattanLength(), h) for h in reversed(self.figure.handles)]
        return min((pair for pair in near if pair[0] <= 1.4 * _REACH), key=lambda pair: pair[0], default=(0, None))[1]

    def _key_at(self, at: QPointF) -> str | None:
        x, y = self.scales()
        near = [
            (distance, key)
            for mark in self.figure.marks
            if isinstance(mark, Points) and mark.keys
            for distance, key in zip(np.hypot(x(mark.x) - at.x(), y(mark.y) - at.y()), mark.keys, strict=True)
            if distance <= _REACH
        ]
        return min(near)[1] if near else None

    def mousePressEvent(self, event: QMouseEvent) -> None:
        at = self._pointer = self._pressed = event.position()
        if event.button() != Qt.MouseButton.LeftButton:
            event.ignore()
        elif handle := self._handle_at(at):
            self._held = handle
        elif key := self._key_at(at):
            self.gesture.emit(key, *self._value(at))
            self.released.emit()
        else:
            super().mousePressEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        at = self._pointer = event.position()
        if self._held:
            self.gesture.emit(self._held.key, *self._value(at))
            self.viewport().update()
        else:
            super().mouseMoveEvent(event)
            active = self._handle_at(at) or self._key_at(at)
            idle = Qt.CursorShape.ArrowCursor if self.chart().part_at(at) else Qt.CursorShape.CrossCursor
            self.viewport().setCursor(Qt.CursorShape.PointingHandCursor if active else idle)
        self._read_out(at)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if self._held:
            self._held = None
            self.show_figure(self.figure, self.theme)
            self.released.emit()
        else:
            super().mouseReleaseEvent(event)
            at, left = event.position(), event.button() == Qt.MouseButton.LeftButton
            clicked = left and (at - self._pressed).manhattanLength() < 4
            if clicked and self.figure.click and not self.chart().part_at(at) and self.box.geometry().contains(at):
                self.gesture.emit(self.figure.click, *self._value(at))

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self._pressed = QPointF()
        if event.button() != Qt.MouseButton.LeftButton:
            event.ignore()
        elif part := self._part_at(event.position()):
            self.edit_wanted.emit(part)
        else:
            self.show_figure(self.figure, self.theme)

    def _part_at(self, at: QPointF) -> str:
        return "" if self._handle_at(at) or self._key_at(at) else self.chart().part_at(at)

    def wheelEvent(self, event: QWheelEvent) -> None:
        if event.modifiers() & Qt.KeyboardModifier.ControlModifier:
            super().wheelEvent(event)
        else:
            event.ignore()

    def leaveEvent(self, event: QEvent) -> None:
        self.readout.hide()

    def _read_out(self, at: QPointF) -> None:
        self.readout.setVisible(self.box.geometry().contains(at))
        self.readout.setText("\n".join(self._readings(at)))
        self.readout.adjustSize()
        size = self.readout.size()
        left = at.x() + 14 if at.x() + 14 + size.width() < self.width() else at.x() - 10 - size.width()
        self.readout.move(QPoint(int(max(left, 0)), int(max(0, min(at.y() + 14, self.height() - size.height())))))

    def _readings(self, at: QPointF) -> list[str]:
        figure, (x, y) = self.figure, self._value(at)

        def entry(label: object, text: object) -> str:
            return str(labelled(str(label), str(text)))

        def along(which: str, value: float) -> str:
            axis = getattr(figure, which)
            return entry(heading(axis.label, axis.unit), value_text(axis, value))

        lines = []
        for mark in figure.marks:
            if isinstance(mark, Surface):
                z = mark.z[np.abs(mark.x - x).argmin(), np.abs(mark.y - y).argmin()]
                return [along("x", x), along("y", y), entry(heading(mark.label, mark.unit), show_number(z))]
            if isinstance(mark, Line) and mark.label and len(mark.x) > 1 and np.all(np.diff(mark.x) >= 0):
                value = float(np.interp(x, mark.x, mark.y, np.nan, np.nan))
                if np.isfinite(value):
                    lines.append((abs(value - y), entry(mark.label, show(value, figure.y.unit))))
        return [along("x", x), *([text for _, text in sorted(lines)[:4]] or [along("y", y)])]
