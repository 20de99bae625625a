"""The PDF as Typst sets it, and the same pages on a printer."""

import io
import re

import pytest
from pypdf import PdfReader
from PySide6.QtGui import QPageRanges
from PySide6.QtPrintSupport import QPrinter

from shrimpgui.errors import InputError
from shrimpgui.plots.qt import chinese_font
from shrimpgui.project.model import Report
from shrimpgui.report.document import Caption, Document, EquationBlock, FigureBlock, Heading, Paragraph, Run, TableBlock
from shrimpgui.report.pdf.pages import page_images, pdf
from shrimpgui.results.figure import Axis, Figure, Line, array
from shrimpgui.ui.output import printing

pytestmark = pytest.mark.usefixtures("qapp")


def document(*blocks, language="en"):
    return Document("Title", language, blocks, (), Report())


def read(*blocks, language="en"):
    return PdfReader(io.BytesIO(pdf(document(*blocks, language=language), lambda _: None)))


def chapters(count):
    return [Heading((Run(f"Chapter {number}"),), 1, new_page=True) for number in range(count)]


def test_markup_stays_text_and_equations_are_numbered():
    words = "#let x = 1 $x$ =1+1 <b> *a* @b"
    text = read(Paragraph((Run(words),)), EquationBlock("W = a L^b", 7)).pages[0].extract_text()
    assert words.replace(" ", "") in "".join(text.split())
    assert "(7)" in text


def test_chinese_in_a_figure_can_be_searched_and_has_chinese_forms():
    if not chinese_font():
        pytest.skip("No Chinese font is installed.")
    figure = Figure("f", "", Axis("体长"), Axis("y"), (Line(array(0, 1), array(0, 1)),))
    page = read(FigureBlock(Caption("图", 1, (Run("生长"),)), (figure,)), language="zh").pages[0]
    assert "体长" in page.extract_text()
    assert not page.images
    assert "CJKjp" not in str([font.get_object()["/BaseFont"] for font in page["/Resources"]["/Font"].values()])


def test_a_wide_table_is_split_with_every_number_whole():
    numbers = [f"{123456 + column}.75" for column in range(25)]
    cells = tuple((Run(text),) for text in ["Row", *numbers])
    headings = tuple((Run(f"h{column}"),) for column in range(26))
    table = TableBlock(Caption("Table", 1, (Run("Wide"),)), headings, (cells,), (False, *[True] * 25))
    text = read(table).pages[0].extract_text()
    assert re.findall(r"\d{6}\.75", text) == numbers
    assert text.count("Row") == 1 + text.count("(continued)") > 1


def test_headings_are_bookmarks_and_the_preview_has_the_same_pages():
    made = read(*chapters(3))
    assert [mark.title for mark in made.outline] == ["Chapter 0", "Chapter 1", "Chapter 2"]
    assert len(page_images(document(*chapters(3)), 20, lambda _: None)) == len(made.pages) == 3


def test_printing_honours_ranges_and_reverse_order(tmp_path):
    printer = printing.new_printer()
    printer.setOutputFileName(str(tmp_path / "printed.pdf"))
    printer.setPageRanges(QPageRanges.fromString("1,3-9"))
    printer.setPageOrder(QPrinter.PageOrder.LastPageFirst)
    assert printing.wanted_pages(printer, 4) == [3, 2, 0]
    printing.paint_document(document(*chapters(3)), printer, lambda _: None)
    assert len(PdfReader(tmp_path / "printed.pdf").pages) == 2
    printer.setPageRanges(QPageRanges.fromString("5"))
    with pytest.raises(InputError, match="last is page 4"):
        printing.wanted_pages(printer, 4)
