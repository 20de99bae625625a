"""A document on pages, for a PDF or a printer."""

from collections.abc import Iterable, Iterator

from PySide6.QtCore import QBuffer, QMarginsF, QRectF, Qt
from PySide6.QtGui import QColor, QFontMetricsF, QPagedPaintDevice, QPageSize, QPainter, QPdfWriter

from shrimpgui.errors import Progress
from shrimpgui.i18n import tr
from shrimpgui.plots.paper import PIXELS_PER_MM
from shrimpgui.plots.qt import font
from shrimpgui.report.document import Document
from shrimpgui.report.typeset import Strip, strips

MARGIN = 20 * PIXELS_PER_MM
PAPERS = {"A4": QPageSize.PageSizeId.A4, "Letter": QPageSize.PageSizeId.Letter}
Page = list[tuple[float, Strip]]


def _runs(all_strips: Iterable[Strip]) -> Iterator[list[Strip]]:
    run: list[Strip] = []
    for strip in all_strips:
        run.append(strip)
        if not strip.sticks:
            yield run
            run = []
    if run:
        yield run


def paginate(all_strips: Iterable[Strip], height: float) -> list[Page]:
    """What sticks together moves to a new page whole, unless no page could hold it."""
    pages: list[Page] = [[]]
    top = 0.0
    for run in _runs(all_strips):
        sizes = [strip.gap + strip.height for strip in run]
        needed = sum(sizes) if sum(sizes) <= height else sum(sizes[:7])
        for number, strip in enumerate(run):
            if pages[-1] and top + (sizes[number] if number else needed) > height:
                pages.append([(0, strip.header)] if strip.header else [])
                top = strip.header.height if strip.header else 0
            top += strip.gap if pages[-1] else 0
            pages[-1].append((top, strip))
            top += strip.height
    return pages


def paint_document(
    document: Document, device: QPagedPaintDevice, progress: Progress, wanted: range | None = None
) -> None:
    """The device must paint on the full page."""
    paper = device.pageLayout().fullRectPixels(96)
    width, height = paper.width() - 2 * MARGIN, paper.height() - 2 * MARGIN
    pieces: list[Strip] = []
    for number, block in enumerate(document.blocks):
        progress(0.3 * number / len(document.blocks))
        pieces += strips(block, width, height, document.settings.colour)
    pages = paginate(pieces, height)
    with QPainter(device) as painter:
        if not painter.isActive():
            return
        painter.scale(device.logicalDpiX() / 96, device.logicalDpiY() / 96)
        painter.translate(MARGIN, MARGIN)
        for number in (number for number in range(len(pages)) if wanted is None or number in wanted):
            progress(0.3 + 0.7 * number / len(pages))
            if number > (wanted.start if wanted else 0):
                device.newPage()
            for top, strip in pages[number]:
                painter.save()
                painter.translate(0, top)
                strip.paint(painter)
                painter.restore()
            footer = QRectF(0, height + 18, width, 16)
            painter.setFont(font(10))
            painter.setPen(QColor("#555555"))
            title = " ".join(document.title.split())
            painter.drawText(
                footer, QFontMetricsF(font(10)).elidedText(title, Qt.TextElideMode.ElideRight, width - 120)
            )
            painter.drawText(
                footer, Qt.AlignmentFlag.AlignRight, tr("Page {page} of {pages}", page=number + 1, pages=len(pages))
            )


def pdf(document: Document, progress: Progress) -> bytes:
    buffer = QBuffer()
    buffer.open(QBuffer.OpenModeFlag.WriteOnly)
    writer = QPdfWriter(buffer)
    writer.setTitle(document.title)
    writer.setCreator("ShrimpGUI")
    writer.setPageSize(QPageSize(PAPERS[document.settings.paper]))
    writer.setPageMargins(QMarginsF())
    paint_document(document, writer, progress)
    return bytes(buffer.data().data())
