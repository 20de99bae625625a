"""A chart on screen: a read-out under the cursor, zoom, handles to drag and points to click."""

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QEvent, QPoint, QPointF, Qt, Signal
from PySide6.QtGui import QColor, QMouseEvent, QPainter, QPaintEvent, QResizeEvent, QWheelEvent
from PySide6.QtWidgets import QLabel, QWidget

from shrimpgui.digits import show_number
from shrimpgui.figure import Figure, Handle, Line, Points, Surface
from shrimpgui.i18n import labelled
from shrimpgui.plots.chart import Chart
from shrimpgui.plots.marks import Scale
from shrimpgui.plots.scales import reading, unplaced
from shrimpgui.plots.theme import Theme, solid
from shrimpgui.result import heading, show

_REACH = 9


class FigureView(Chart):
    gesture = Signal(str, float, float)
    released = Signal()

    def __init__(self, parent: QWidget | None = None) -> None:
        self._held: Handle | None = None
        self._pending = False
        super().__init__(parent)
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
        if self._pending:
            self._pending = False
            # The axes hold still under a drag, or the handle would run away from the pointer.
            self.set_figure(self.figure, self.theme, keep_range=self._held is not None)
            self.lay_out(self.width(), self.height())

    def paintEvent(self, event: QPaintEvent) -> None:
        self._catch_up()
        super().paintEvent(event)

    def scales(self) -> tuple[Scale, Scale]:
        self._catch_up()
        return super().scales()

    def resizeEvent(self, event: QResizeEvent | None) -> None:
        super().resizeEvent(event)
        if self._ready and not self._pending:
            self.lay_out(self.width(), self.height())

    def place(self, x: float, y: float) -> QPointF:
        across, up = self.scales()
        return QPointF(float(across(x)), float(up(y)))

    def _value(self, at: QPointF) -> tuple[float, float]:
        x, y = self.scales()
        return unplaced(x.axis, x.position(at.x())), unplaced(y.axis, y.position(at.y()))

    def paint_content(self, painter: QPainter) -> None:
        super().paint_content(painter)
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
            self.viewport().setCursor(Qt.CursorShape.PointingHandCursor if active else Qt.CursorShape.CrossCursor)
        self._read_out(at)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if self._held:
            self._held = None
            self.show_figure(self.figure, self.theme)
            self.released.emit()
        else:
            super().mouseReleaseEvent(event)
            at, left = event.position(), event.button() == Qt.MouseButton.LeftButton
            if (
                self.figure.click
                and left
                and (at - self._pressed).manhattanLength() < 4
                and self.box.geometry().contains(at)
            ):
                self.gesture.emit(self.figure.click, *self._value(at))

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self._pressed = QPointF()
        self.show_figure(self.figure, self.theme)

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
            return entry(heading(axis.label, axis.unit), reading(axis, value))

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
