"""Painting a figure's marks.

They are painted in page coordinates with ordinary pens. pyqtgraph's own data items use cosmetic pens under a
stretching transform, which print as hairlines and distort in SVG viewers other than Qt's. Marks are cut to the
frame by geometry, because Qt's SVG writer gets clip paths wrong.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeVar

import numpy as np
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFontMetricsF, QImage, QPainter, QPainterPath, QPolygonF, QTransform

from shrimpgui.language.digits import round_step
from shrimpgui.plots.contours import segments
from shrimpgui.plots.scales import multiples, short_number, to_position
from shrimpgui.plots.theme import Theme, solid
from shrimpgui.results.figure import NEUTRAL, Array, Axis, Band, Bars, Line, Mark, Points, Rule, Surface

BAND_ALPHA = 60
_FAR = 1e5
_LANDMARK = 9
"""Points this large are outlined, and contour labels keep clear of them."""
_CORNERS = {
    1: [(-0.85, -0.85), (0.85, -0.85), (0.85, 0.85), (-0.85, 0.85)],
    2: [(0, -1.25), (1.15, 0.85), (-1.15, 0.85)],
    3: [(0, -1.3), (1.1, 0), (0, 1.3), (-1.1, 0)],
}
Along = TypeVar("Along", float, Array)


def _clipped(values: Array, low: float, high: float) -> Array:
    """As np.clip, which is several times slower on short arrays."""
    return np.asarray(np.minimum(np.maximum(values, low), high))


@dataclass(frozen=True)
class Scale:
    """Maps one axis's data to the page: `low` lands at `start`, `high` at `end`."""

    axis: Axis
    low: float
    high: float
    start: float
    end: float

    def __call__(self, values: Array | float) -> Array:
        with np.errstate(over="ignore"):
            return _clipped(self.pixel(to_position(self.axis, values)), -_FAR, _FAR)

    def cut(self, values: Array) -> Array:
        """Like calling, but what lies outside the frame lands on its edge."""
        if self.axis.scale == "log":
            # A bar or a band that starts at zero starts at the edge.
            values = np.maximum(values, np.finfo(float).tiny)
        return _clipped(self(values), *sorted((self.start, self.end)))

    def holds(self, pixels: Array) -> Array:
        return np.asarray(np.abs(pixels - (self.start + self.end) / 2) <= abs(self.end - self.start) / 2 + 0.5)

    def pixel(self, position: Along) -> Along:
        return self.start + (position - self.low) / (self.high - self.low) * (self.end - self.start)

    def position(self, pixel: float) -> float:
        return self.low + (pixel - self.start) / (self.end - self.start) * (self.high - self.low)


def _path(x: Array, y: Array, connect: str = "finite") -> QPainterPath:
    from pyqtgraph import arrayToQPath

    path: QPainterPath = arrayToQPath(x, y, connect) if np.isfinite(x + y).any() else QPainterPath()
    return path


def _line(x: Scale, y: Scale, across: Array, up: Array) -> QPainterPath:
    """The parts of a polyline, given in pixels, that lie within the frame (Liang–Barsky)."""
    if len(across) > 1 and x.holds(across).all() and y.holds(up).all():
        return _path(across, up, "all")
    points = np.column_stack([across, up])
    start, step = points[:-1], np.diff(points, axis=0)
    frame = np.sort([[x.start, y.start], [x.end, y.end]], axis=0) + np.array([[-0.5], [0.5]])
    crossings = (frame[:, None] - start) / np.where(step == 0, 1e-12, step)
    enters, leaves = np.maximum(crossings.min(axis=0).max(axis=1), 0), np.minimum(crossings.max(axis=0).min(axis=1), 1)
    seen = enters <= leaves
    begins = seen & ~np.r_[False, (seen & (leaves == 1))[:-1]][: len(seen)]
    ends = np.stack([start * np.nan, start + enters[:, None] * step, start + leaves[:, None] * step], axis=1)
    return _path(*ends[np.column_stack([begins, begins, seen])].T)


def paint_symbols(painter: QPainter, theme: Theme, mark: Points, places: Sequence[Sequence[float]]) -> None:
    colour = theme.colour(mark.style)
    if mark.size < 5:
        colour.setAlpha(110)
    painter.setPen(solid(colour, 1.1) if mark.hollow else Qt.PenStyle.NoPen)
    if mark.size >= _LANDMARK:
        painter.setPen(solid(theme.ink, 0.9))
    painter.setBrush(QColor(theme.paper) if mark.hollow else colour)
    radius = mark.size * theme.line_width / 3.4
    corners = _CORNERS.get(max(mark.style, 0) % 4)
    for x, y in places:
        if corners:
            painter.drawPolygon(QPolygonF([QPointF(x + radius * dx, y + radius * dy) for dx, dy in corners]))
        else:
            painter.drawEllipse(QPointF(x, y), radius, radius)


def _points(painter: QPainter, theme: Theme, mark: Points, x: Scale, y: Scale) -> None:
    at = np.column_stack([x(mark.x), y(mark.y)])
    if mark.low is not None and mark.high is not None:
        ends = np.stack([at, at], axis=1)
        scale, column = (x, 0) if mark.along == "x" else (y, 1)
        ends[:, :, column] = np.column_stack([scale.cut(mark.low), scale.cut(mark.high)])
        ends = ends[np.all(x.holds(ends[..., 0]) * y.holds(ends[..., 1]), axis=1)].reshape(-1, 2)
        painter.strokePath(_path(ends[:, 0], ends[:, 1], "pairs"), solid(theme.colour(mark.style), 1.1))
    paint_symbols(painter, theme, mark, at[np.flatnonzero(x.holds(at[:, 0]) * y.holds(at[:, 1]))].tolist())


def _bars(painter: QPainter, theme: Theme, mark: Bars, x: Scale, y: Scale) -> None:
    boxes = np.column_stack([x.cut(mark.left), y.cut(mark.top), x.cut(mark.right), y.cut(mark.bottom)])
    boxes = boxes[np.isfinite(boxes).all(axis=1) & (boxes[:, :2] != boxes[:, 2:]).all(axis=1)]
    painter.setPen(solid(theme.colour(mark.style), 0.5))
    painter.setBrush(theme.fill(mark.style))
    painter.drawRects([QRectF(QPointF(a, b), QPointF(c, d)).normalized() for a, b, c, d in boxes.tolist()])


def surface_range(mark: Surface) -> tuple[float, float]:
    known = mark.z[np.isfinite(mark.z)]
    return (float(known.min()), float(known.max())) if known.size else (0.0, 0.0)


def _surface(painter: QPainter, theme: Theme, mark: Surface, x: Scale, y: Scale, taken: list[QRectF]) -> None:
    low, high = surface_range(mark)
    pixels = np.ascontiguousarray(theme.shades((mark.z.T[::-1] - low) / (high - low or 1)))
    image = QImage(pixels.data, pixels.shape[1], pixels.shape[0], QImage.Format.Format_RGBA8888).copy()
    across, up = x(mark.x), y(mark.y)
    dx, dy = (abs(side[-1] - side[0]) / max(len(side) - 1, 1) / 2 for side in (across, up))
    painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform, mark.contours)
    frame = QRectF(QPointF(x.start, y.start), QPointF(x.end, y.end)).normalized()
    whole = QRectF(QPointF(across[0] - dx, up[-1] - dy), QPointF(across[-1] + dx, up[0] + dy))
    if (seen := whole.intersected(frame)).isValid():
        to_image = QTransform.fromScale(image.width() / whole.width(), image.height() / whole.height())
        painter.drawImage(seen, image, to_image.mapRect(seen.translated(-whole.topLeft())))
    if mark.contours and high - low > 1e-9 * abs(high):
        levels = multiples(low, high, round_step(high - low, 14))
        lines = {level: segments(across, up, mark.z, level) for level in levels if level > low}
        _contours(painter, theme, frame, lines, taken)


def _contours(painter: QPainter, theme: Theme, frame: QRectF, lines: dict[float, Array], taken: list[QRectF]) -> None:
    # The ramp is pale in every theme, so what lies on it is always dark.
    middle, reach = (frame.center().x(), frame.center().y()), (frame.width() / 2 + 1, frame.height() / 2 + 1)
    for pieces in lines.values():
        ends = pieces[(np.abs(pieces - middle) <= reach).all(axis=(1, 2))].reshape(-1, 2)
        painter.strokePath(_path(ends[:, 0], ends[:, 1], "pairs"), solid("#333333", 0.7))
    for level, pieces in reversed(lines.items()):
        text = short_number(level)
        box = QRectF(0, 0, QFontMetricsF(painter.font()).horizontalAdvance(text) + 4, theme.font_pixels + 1)
        middles = pieces.mean(axis=1)
        aim = np.array([frame.left() + 0.55 * frame.width(), frame.center().y()])
        for at in middles[np.argsort(((middles - aim) ** 2).sum(axis=1))][::2].tolist():
            box.moveCenter(QPointF(*at))
            if frame.contains(box) and not any(box.intersects(other) for other in taken):
                taken.append(box.adjusted(-3, -1, 3, 1))
                painter.fillRect(box, QColor(255, 255, 255, 215))
                painter.setPen(QColor("#000000"))
                painter.drawText(box, Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextDontClip, text)
                break


def paint_marks(painter: QPainter, theme: Theme, marks: Sequence[Mark], x: Scale, y: Scale) -> None:
    landmarks = [mark for mark in marks if isinstance(mark, Points) and mark.size >= _LANDMARK]
    taken = [QRectF(a - 9, b - 9, 18, 18) for mark in landmarks for a, b in zip(x(mark.x), y(mark.y), strict=True)]
    for mark in marks:
        _paint_mark(painter, theme, mark, x, y, taken)


def _paint_mark(painter: QPainter, theme: Theme, mark: Mark, x: Scale, y: Scale, taken: list[QRectF]) -> None:
    match mark:
        case Line():
            painter.strokePath(_line(x, y, x(mark.x), y(mark.y)), theme.pen(mark.style, thin=mark.style == NEUTRAL))
        case Band():
            across, low, high = x.cut(mark.x), y.cut(mark.low), y.cut(mark.high)
            known = np.isfinite(across + low + high)
            outline = _path(np.r_[across[known], across[known][::-1]], np.r_[low[known], high[known][::-1]])
            painter.fillPath(outline, theme.fill(mark.style, BAND_ALPHA))
        case Points():
            _points(painter, theme, mark, x, y)
        case Bars():
            _bars(painter, theme, mark, x, y)
        case Surface():
            _surface(painter, theme, mark, x, y, taken)
        case Rule():
            painter.setPen(theme.pen(mark.style, thin=True))
            scale = x if mark.axis == "x" else y
            at = float(scale(mark.value))
            if scale.holds(np.array(at)):
                painter.drawLine(QLineF(at, y.start, at, y.end) if mark.axis == "x" else QLineF(x.start, at, x.end, at))
