"""Printing and print preview, for anything that can paint itself on a printer."""

from collections.abc import Callable

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QImage, QPageSize, QPaintEngine, QPainter
from PySide6.QtPrintSupport import QPrintDialog, QPrinter, QPrintPreviewDialog
from PySide6.QtWidgets import QWidget

from shrimpgui.errors import InputError, Progress
from shrimpgui.language.i18n import T, tr
from shrimpgui.plots.paper import PrintedFigure
from shrimpgui.report.document import Document
from shrimpgui.report.pdf.pages import page_images
from shrimpgui.ui.widgets.plain import explaining, fit_to_screen

PAPERS = {"A4": QPageSize.PageSizeId.A4, "Letter": QPageSize.PageSizeId.Letter}
_DPI = 300


def new_printer() -> QPrinter:
    printer = QPrinter(QPrinter.PrinterMode.HighResolution)
    printer.setFullPage(True)
    return printer


def send(parent: QWidget, printer: QPrinter, paint: Callable[[QPrinter], None], preview: bool) -> None:
    def guarded(device: QPrinter) -> None:
        with explaining(parent):
            paint(device)
            if device.printerState() == QPrinter.PrinterState.Error:
                raise InputError(T("The printer could not be used. Check that it is connected."))

    if preview:
        dialog = QPrintPreviewDialog(printer, parent)
        dialog.setWindowTitle(tr("Print preview"))
        fit_to_screen(dialog, 900, 680)
        dialog.paintRequested.connect(guarded)
        dialog.exec()
        dialog.deleteLater()
    else:
        chooser = QPrintDialog(printer, parent)
        if chooser.exec():
            guarded(printer)
        chooser.deleteLater()


def wanted_pages(printer: QPrinter, count: int) -> list[int]:
    """Counted from 0, in the order in which they are to be printed."""
    ranges = printer.pageRanges()
    if not (pages := [page for page in range(count) if ranges.isEmpty() or ranges.contains(page + 1)]):
        raise InputError(T("Those pages do not exist. The last is page {count}.", count=count))
    return pages[::-1] if printer.pageOrder() == QPrinter.PageOrder.LastPageFirst else pages


def paint_document(document: Document, printer: QPrinter, progress: Progress) -> None:
    """The very pages of the PDF, as images, since Qt here cannot print a PDF."""
    is_preview = printer.paintEngine().type() == QPaintEngine.Type.Picture
    images = page_images(document, _DPI // 2 if is_preview else _DPI, lambda done: progress(done / 2))
    pages, paper = wanted_pages(printer, len(images)), QRectF(printer.pageLayout().fullRectPixels(printer.resolution()))
    with QPainter(printer) as painter:
        painter.setRenderHints(QPainter.RenderHint.LosslessImageRendering | QPainter.RenderHint.SmoothPixmapTransform)
        for done, page in enumerate(pages if painter.isActive() else []):
            progress(0.5 + done / len(pages) / 2)
            if done:
                printer.newPage()
            image = QImage.fromData(images[page])
            size = image.size().toSizeF().scaled(paper.size(), Qt.AspectRatioMode.KeepAspectRatio)
            painter.drawImage(QRectF(paper.topLeft(), size), image)


def paint_figure(printed: PrintedFigure, printer: QPrinter) -> None:
    """At its true size, unless the page is too small for that."""
    wanted_pages(printer, 1)
    dpi = printer.resolution()
    page = QRectF(printer.pageLayout().fullRectPixels(dpi))
    margin = 15 / 25.4 * dpi
    size = printed.size * (dpi / 96)
    size *= min(1, (page.width() - 2 * margin) / size.width(), (page.height() - 2 * margin) / size.height())
    with QPainter(printer) as painter:
        if painter.isActive():
            printed.paint(painter, QRectF((page.width() - size.width()) / 2, margin, size.width(), size.height()))
