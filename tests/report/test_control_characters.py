import io
import zipfile
from xml.etree import ElementTree

import pytest

from shrimpgui.plots.paper import Look, export_figure
from shrimpgui.project.model import Report
from shrimpgui.report.document import Caption, Document, FigureBlock, Heading, Paragraph, Run
from shrimpgui.report.word import docx
from shrimpgui.results.figure import Axis, Figure, Line, array
from shrimpgui.tables.files.write import workbook

NAMES = [f"对虾{character}<&>A" for character in "\x00\x01\x0b\x1b\ufffe\uffff"]


def figure(name):
    lines = tuple(Line(array(0, 1), array(0, top), label=name) for top in (1, 2))
    return Figure("a", name, Axis(name), Axis(name), lines)


def words_in(package):
    with zipfile.ZipFile(io.BytesIO(package)) as archive:
        parts = [ElementTree.fromstring(archive.read(name)) for name in archive.namelist() if name.endswith(".xml")]
    return "".join(text for part in parts for text in part.itertext())


@pytest.mark.parametrize("name", NAMES)
def test_an_svg_stays_valid(name, qapp, tmp_path):
    export_figure([figure(name)], tmp_path / "a.svg", Look())
    assert ElementTree.parse(tmp_path / "a.svg").findtext("{*}title").replace(" ", "") == "对虾<&>A"


@pytest.mark.parametrize("name", NAMES)
def test_a_docx_and_an_xlsx_stay_valid(name, qapp):
    text = (Run(name),)
    blocks = (Heading(text, 0), Paragraph(text), FigureBlock(Caption("Figure", 1, text), (figure(name),)))
    assert "对虾 <&>A" in words_in(docx(Document(name, "zh", blocks, (), Report(author=name)), lambda _: None))
    assert "对虾 <&>A" in words_in(workbook([(name, [[name]])]))
