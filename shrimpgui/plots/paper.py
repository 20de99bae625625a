"""Figures for paper and for files, at a stated size."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from string import ascii_lowercase

from PySide6.QtCore import QBuffer, QMarginsF, QPointF, QRectF, QSizeF, Qt
from PySide6.QtGui import QColor, QImage, QImageWriter, QPageSize, QPainter, QPdfWriter
from PySide6.QtSvg import QSvgGenerator

from shrimpgui.errors import InputError, write_file
from shrimpgui.language.i18n import T
from shrimpgui.plots.chart import Chart, natural_height
from shrimpgui.plots.lettering import face, one_line
from shrimpgui.plots.theme import MONOCHROME, PAPER
from shrimpgui.results.figure import Figure
from shrimpgui.tables.files.write import xml_text

PIXELS_PER_MM = 96 / 25.4
IMAGE_DPI = 600
FORMATS = ("pdf", "svg", "png", "tiff")
_HEADING_ROW = 17


@dataclass(frozen=True)
class Look:
    width_mm: float = 170
    colour: bool = True
    panels_in_a_row: int = 2


class PrintedFigure:
    """One figure, or several as panels (a), (b)…"""

    def __init__(self, figures: Sequence[Figure], look: Look) -> None:
        self.figures = figures
        self._theme = PAPER if look.colour else MONOCHROME
        self._places: list[QRectF] = []
        heading_row = _HEADING_ROW if len(figures) > 1 or figures[0].titled else 0
        width, columns, top = look.width_mm * PIXELS_PER_MM, min(look.panels_in_a_row, len(figures)), 0.0
        for first in range(0, len(figures), columns):
            row = figures[first : first + columns]
            height = max(self._height(figure, width / columns) for figure in row)
            top += heading_row
            self._places += [QRectF(i * width / columns, top, width / columns, height) for i in range(len(row))]
            top += height
        self.size = QSizeF(width, top)

    def _height(self, figure: Figure, width: float) -> float:
        return max(natural_height(figure, self._theme, width, tallest=max(0.58 * width, 250)), 90)

    def paint(self, painter: QPainter, target: QRectF) -> None:
        painter.save()
        painter.translate(target.topLeft())
        painter.scale(target.width() / self.size.width(), target.width() / self.size.width())
        painter.setRenderHints(QPainter.RenderHint.Antialiasing | QPainter.RenderHint.TextAntialiasing)
        for number, (figure, place) in enumerate(zip(self.figures, self._places, strict=True)):
            painter.save()
            painter.translate(place.topLeft())
            Chart(figure, self._theme, place.width(), place.height()).paint(painter)
            letter = f"({ascii_lowercase[number % 26]}) " if len(self.figures) > 1 else ""
            self._paint_heading(painter, letter, figure, place.width())
            painter.restore()
        painter.restore()

    def _paint_heading(self, painter: QPainter, letter: str, figure: Figure, width: float) -> None:
        bold = face(12, bold=True)
        title = one_line(figure.title, paper=True) if figure.titled else ()
        words = bold.elided((*one_line(letter), *title), width - 4)
        painter.setPen(QColor(self._theme.ink))
        bold.paint(painter, words, 2 if letter else (width - bold.width(words)) / 2, 1 - _HEADING_ROW / 2)

    def image(self, dpi: int = IMAGE_DPI) -> QImage:
        size = self.size * (dpi / 96)
        image = QImage(size.toSize(), QImage.Format.Format_RGB32)
        image.fill(Qt.GlobalColor.white)
        with QPainter(image) as painter:
            self.paint(painter, QRectF(QPointF(), size))
        image.setDotsPerMeterX(round(dpi / 0.0254))
        image.setDotsPerMeterY(round(dpi / 0.0254))
        return image if self._theme is PAPER else image.convertToFormat(QImage.Format.Format_Grayscale8)

    def encoded(self, kind: str, dpi: int = IMAGE_DPI) -> bytes:
        """Made in memory, because Qt's writers do not report a full disk."""
        buffer = QBuffer()
        buffer.open(QBuffer.OpenModeFlag.ReadWrite)
        if kind == "pdf":
            self._write_pdf(buffer)
        elif kind == "svg":
            self._write_svg(buffer)
        else:
            writer = QImageWriter(buffer, kind.encode())
            writer.setCompression(1 if kind == "tiff" else 50)
            if not writer.write(self.image(dpi)):
                raise InputError(T("The image could not be made: {reason}", reason=writer.errorString()))
        content = bytes(buffer.data().data())
        # Qt copies the control characters of a name into an SVG, which no viewer then opens.
        return xml_text(content.decode(errors="replace")).encode() if kind == "svg" else content

    def _write_pdf(self, buffer: QBuffer) -> None:
        pdf, millimetres = QPdfWriter(buffer), self.size / PIXELS_PER_MM
        pdf.setTitle(str(self.figures[0].title))
        pdf.setCreator("ShrimpGUI")
        pdf.setPageSize(QPageSize(millimetres, QPageSize.Unit.Millimeter, "", QPageSize.SizeMatchPolicy.ExactMatch))
        pdf.setPageMargins(QMarginsF())
        with QPainter(pdf) as painter:
            self.paint(painter, QRectF(0, 0, pdf.width(), pdf.height()))

    def _write_svg(self, buffer: QBuffer) -> None:
        svg, whole = QSvgGenerator(), QRectF(QPointF(), self.size)
        svg.setOutputDevice(buffer)
        svg.setResolution(2540)
        svg.setSize((self.size / PIXELS_PER_MM * 100).toSize())
        svg.setViewBox(whole)
        svg.setTitle(str(self.figures[0].title))
        svg.setDescription("ShrimpGUI")
        with QPainter(svg) as painter:
            painter.fillRect(whole, Qt.GlobalColor.white)
            self.paint(painter, whole)


def export_figure(figures: Sequence[Figure], path: Path, look: Look) -> None:
    kind = path.suffix.lower().lstrip(".")
    kind = "tiff" if kind == "tif" else kind
    if kind not in FORMATS:
        raise InputError(T("The file name must end in one of: {endings}.", endings=", ".join(FORMATS)))
    write_file(path, PrintedFigure(figures, look).encoded(kind))
