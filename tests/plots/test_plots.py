import xml.etree.ElementTree as ET
from datetime import date

import numpy as np
import pytest
from computing import compute, refusal, release
from pypdf import PdfReader
from PySide6.QtGui import QImage

from shrimpgui.files import safe_name
from shrimpgui.plots import scales
from shrimpgui.plots.contours import segments
from shrimpgui.plots.paper import Look, PrintedFigure, export_figure
from shrimpgui.plots.theme import MONOCHROME, PAPER
from shrimpgui.results.figure import Axis, Figure, Line, array
from shrimpgui.tables.files.write import tab_separated


@pytest.fixture
def figure(qapp):
    return [figure for figure in compute("release", release()).figures if figure.key == "biomass"]


def test_pdf_is_vector_at_the_asked_width(figure, tmp_path):
    export_figure(figure, tmp_path / "a.pdf", Look(85))
    page = PdfReader(tmp_path / "a.pdf").pages[0]
    assert float(page.mediabox.width) * 25.4 / 72 == pytest.approx(85, abs=0.3)
    assert not page.images
    assert {"Biomass", "Sep", "10"} <= set(page.extract_text().split())


def test_svg_has_a_physical_size_and_no_hairlines(figure, tmp_path):
    export_figure(figure, tmp_path / "a.svg", Look(120))
    assert ET.parse(tmp_path / "a.svg").getroot().get("width") == "120mm"
    stroked = [group for group in ET.parse(tmp_path / "a.svg").iter() if group.get("stroke", "none") != "none"]
    assert {shape.get("vector-effect", "none") for group in stroked for shape in group} == {"none"}


@pytest.mark.parametrize(("ending", "colour"), [("png", True), ("tiff", False)])
def test_images_are_600_dpi(figure, tmp_path, ending, colour):
    export_figure(figure, tmp_path / f"a.{ending}", Look(85, colour))
    image = QImage(str(tmp_path / f"a.{ending}"))
    assert (image.width(), round(image.dotsPerMeterX() * 0.0254), image.allGray()) == (2008, 600, not colour)


def test_a_missing_folder_is_explained(figure, tmp_path):
    assert "no such file or folder" in refusal(export_figure, figure, tmp_path / "no" / "a.png", Look())


@pytest.mark.parametrize("y", [array(0, 0), array(np.nan, np.nan), array(1e-300, 1e300), array(5, 5 + 1e-13)])
@pytest.mark.parametrize("scale", ["linear", "log"])
def test_degenerate_data_still_draws_with_markup_as_text(qapp, y, scale):
    drawn = Figure("a", "a", Axis("<b>x</b>"), Axis("y", scale=scale), (Line(array(1, 2), y, "<i>&"),))
    sheet = PrintedFigure([drawn], Look())
    texts = [element.text for element in ET.fromstring(sheet.encoded("svg")).iter()]
    assert {"<b>x</b>", "<i>&"} <= set(texts)


@pytest.mark.parametrize("theme", [PAPER, MONOCHROME])
def test_thirteen_series_look_different(qapp, theme):
    pens = [theme.pen(style) for style in range(13)]
    assert len({(pen.color().name(), tuple(pen.dashPattern())) for pen in pens}) == 13


def test_date_ticks_fall_on_the_first_of_a_month():
    ticks = scales.ticks(Axis(scale="date"), date(2014, 5, 25).toordinal(), date(2014, 10, 31).toordinal(), 8)
    assert [str(text) for _, text in ticks] == ["1 Jun", "1 Jul", "1 Aug", "1 Sep", "1 Oct"]


def test_a_contour_of_a_bowl_is_a_circle():
    x = np.linspace(-2, 2, 81)
    assert np.hypot(*segments(x, x, x[:, None] ** 2 + x**2, 1.01).T) == pytest.approx(1.005, abs=0.002)


def test_users_text_stays_text_in_the_clipboard_and_in_file_names():
    assert tab_separated([["=1+1", -2.5, "a\tb", None]]) == '\'=1+1\t-2.5\t"a\tb"\t\n'
    assert [safe_name(name) for name in ("a/b", "CON", "..", "对虾" * 99)] == ["a_b", "_CON", "_", "对虾" * 25]
