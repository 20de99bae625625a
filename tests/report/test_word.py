import io
import re
import zipfile
from dataclasses import replace
from xml.etree import ElementTree

import docx as reader
import pytest

from shrimpgui.project.model import Report
from shrimpgui.report.document import (
    Caption,
    Contents,
    Document,
    EquationBlock,
    FigureBlock,
    Heading,
    Paragraph,
    Run,
    TableBlock,
)
from shrimpgui.report.word import docx
from shrimpgui.results.figure import Axis, Figure, Line, array

W = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"
FIGURE = Figure("a", "a", Axis("x"), Axis("y"), (Line(array(0, 1), array(0, 1)),))
# The children that ECMA-376 allows each element, in its order, as far as a report could use them.
ORDER = {
    "pPr": "pStyle keepNext keepLines pageBreakBefore widowControl numPr pBdr shd tabs spacing ind jc outlineLvl rPr",
    "rPr": "nor rStyle rFonts b i color sz vertAlign lang",
    "style": "name basedOn next qFormat pPr rPr tblPr",
    "pBdr": "top left bottom right",
    "tbl": "tblPr tblGrid tr",
    "tblPr": "tblStyle tblW jc tblBorders tblLayout tblCellMar",
    "tr": "trPr tc",
    "tc": "tcPr p",
    "tcPr": "tcW tcBorders vAlign",
    "sectPr": "footerReference pgSz pgMar",
    "settings": "characterSpacingControl compat mathPr themeFontLang",
    "nary": "naryPr sub sup e",
    "naryPr": "chr limLoc subHide supHide",
    "sSubSup": "e sub sup",
    "rad": "radPr deg e",
}


def text(words):
    return (Run(words),)


def written(*blocks, language="en", title="Title"):
    return docx(Document(title, language, blocks, (), Report(author=title)), lambda _: None)


def opened(*blocks, **options):
    return reader.Document(io.BytesIO(written(*blocks, **options)))


def parts(package):
    with zipfile.ZipFile(io.BytesIO(package)) as archive:
        return {n: ElementTree.fromstring(archive.read(n)) for n in archive.namelist() if not n.endswith(".png")}


def body(*blocks):
    return parts(written(*blocks))["word/document.xml"]


def name(element):
    return element.tag.split("}")[1]


def instructions(root):
    return [element.text.strip() for element in root.iter(f"{W}instrText")]


def table(headings, rows, note=()):
    cells = tuple(tuple(map(text, row)) for row in rows)
    numeric = tuple(index > 0 for index in range(len(headings)))
    return TableBlock(Caption("Table", 1, text("Catch")), tuple(map(text, headings)), cells, numeric, note)


def every_block(words):
    said = (Run(words), Run(words, italic=True, bold=True, script="sub"))
    return (
        *(Heading(said, level, new_page=level == 1) for level in range(4)),
        Contents(words),
        *(Paragraph(said, style, leads=True) for style in ("body", "small", "item", "advice", "reference")),
        EquationBlock(r"\sum{\sqrt{x_i^2}} = \int_0^1{\ln(\frac{\hat{a}}{\bar{b}})}", 1),
        FigureBlock(Caption("图", 1, said, said), (FIGURE,)),
        table([words, words], [[words, words]], said),
    )


@pytest.mark.parametrize("language", ["en", "zh"])
def test_elements_are_in_the_order_of_the_schema_and_every_style_exists(language, qapp):
    package = parts(written(*every_block("“体长” L"), language=language))
    elements = [element for part in package.values() for element in part.iter()]
    assert set(ORDER) <= set(map(name, elements))
    for element in (each for each in elements if name(each) in ORDER):
        places = [ORDER[name(element)].split().index(name(child)) for child in element]
        assert places == sorted(places), name(element)
    used = {each.get(f"{W}val") for each in elements if name(each) in ("pStyle", "tblStyle", "basedOn", "next")}
    assert used <= {style.get(f"{W}styleId") for style in package["word/styles.xml"]}


@pytest.mark.parametrize("words", ["#let $x$ =1+1", '<b>"a" & b</b>', "</w:t>]]>{ PAGE }", "对虾\n第二行\t甲"])
def test_a_users_text_stays_text(words, qapp):
    word = opened(*every_block(words), title=words)
    assert word.paragraphs[0].text == 2 * words
    assert word.tables[-1].cell(1, 0).text == word.core_properties.title == words
    assert {code.split()[0] for code in instructions(word.element)} == {"TOC", "PAGEREF", "SEQ"}


@pytest.mark.parametrize("character", "\x00\x0b\x1b\ud800\uffff", ids=ascii)
def test_a_control_character_becomes_a_blank(character, qapp):
    word = opened(*every_block(f"a{character}b"), title=f"a{character}b")
    assert word.tables[-1].cell(1, 0).text == word.core_properties.author == "a b"


def test_styles_are_words_own_and_runs_keep_their_type(qapp):
    word = opened(*every_block("L"))
    styles = [paragraph.style.name for paragraph in word.paragraphs]
    assert styles[:4] == ["Title", "Heading 1", "Heading 2", "Heading 3"]
    assert styles.count("Caption") == 2
    assert word.styles["Bibliography"].paragraph_format.first_line_indent < 0
    assert [(run.italic, run.font.subscript) for run in word.paragraphs[0].runs] == [(None, None), (True, True)]
    assert instructions(word.element)[-3:] == [rf"SEQ {series} \* ARABIC" for series in ("Equation", "图", "Table")]
    assert word.inline_shapes[0].height.mm <= 110


def test_the_contents_link_to_the_headings_and_ask_word_for_their_pages():
    sections = (Heading(text("1 Data"), 1), Heading(text("1.1 Notes"), 2), Heading(text("Minor"), 3))
    root = body(Heading(text("Title"), 0), Contents("Contents"), *sections, Heading(text("Appendix"), 1, True))
    links = list(root.iter(f"{W}hyperlink"))
    shown = [[piece.text for piece in link.iter(f"{W}t")] for link in links]
    assert shown == [["1 Data"], ["1.1 Notes"], ["Appendix"]]
    assert {link.get(f"{W}anchor") for link in links} < {m.get(f"{W}name") for m in root.iter(f"{W}bookmarkStart")}
    kinds = [mark.get(f"{W}fldCharType") for mark in root.iter(f"{W}fldChar")]
    assert kinds.count("begin") == kinds.count("separate") == kinds.count("end") == 4
    assert next(root.iter(f"{W}fldChar")).get(f"{W}dirty") == "1"


@pytest.mark.parametrize("count", [2, 9, 25, 80])
@pytest.mark.parametrize("number", ["7", "196,200,000", "0.000123456789012"])
def test_a_wide_table_is_split_so_that_no_number_breaks(count, number):
    headings = ["Length", *(f"S{index}" for index in range(1, count))]
    word = opened(table(headings, [["10", *[number] * (count - 1)]] * 3))
    section = word.sections[0]
    room = (section.page_width - section.left_margin - section.right_margin) / 12700
    # In 9 pt Times a digit is 4.5 pt wide and a comma or point 2.25 pt; a cell's padding is 8 pt.
    needed = 2.25 * (len(number) + len(re.findall(r"\d", number))) + 8
    assert [cell.text for part in word.tables for cell in part.rows[0].cells[1:]] == headings[1:]
    for part in word.tables:
        widths = [column.width.pt for column in part.columns]
        assert min(widths[1:]) > needed
        assert sum(widths) < room + 1
        assert part.cell(0, 0).text == "Length"
        assert [bool(row._tr.findall(f".//{W}tblHeader")) for row in part.rows] == [True, False, False, False]
    assert sum("continued" in paragraph.text for paragraph in word.paragraphs) == len(word.tables) - 1


def test_a_figure_is_shrunk_to_its_height_and_stays_with_its_caption(qapp):
    word = opened(FigureBlock(Caption("Figure", 1, text("Growth")), (FIGURE,), most_height_mm=30))
    assert word.inline_shapes[0].height.mm == pytest.approx(30)
    assert [paragraph.paragraph_format.keep_with_next for paragraph in word.paragraphs] == [True, None]


@pytest.mark.parametrize(("count", "free"), [(16, 0), (20, 16)])
def test_only_a_long_table_may_break_and_never_within_a_row_or_near_its_ends(count, free):
    word = opened(table(["Year", "Catch"], [["2020", "1"]] * count))
    rows = word.tables[0].rows
    held = [bool(row.cells[0].paragraphs[0].paragraph_format.keep_with_next) for row in rows]
    assert word.paragraphs[0].paragraph_format.keep_with_next
    assert held == [True] * 3 + [False] * free + [True] * (count - 2 - free)
    assert all(row._tr.findall(f".//{W}cantSplit") for row in rows)


def test_a_column_of_remarks_has_room_for_its_indent():
    block = replace(table(["Quantity " * 9, "M", "Note"], [["a" * 90, "1", "1"]]), numeric=(False, True, False))
    # In 9 pt Times "Note" is 17.5 pt wide; the padding and the indent are 8 pt each.
    assert opened(block).tables[0].columns[2].width.pt > 17.5 + 16


def test_long_prose_wraps_and_does_not_split_a_table():
    assert len(opened(table(["Assumption", "M"], [["体长" * 200 + "x" * 300, "0.012 (0.008–0.019)"]])).tables) == 1


def outline(element):
    if name(element) == "r":
        return "".join(element.itertext())
    inside = " ".join(outline(child) for child in element if not name(child).endswith("Pr"))
    return f"{name(element)}[{inside}]"


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        (r"L_∞ = \frac{a}{2}", "sSub[e[L] sub[∞]] = f[num[a] den[2]]"),
        (r"\mathrm{e}^{-Z}", "sSup[e[e] sup[− Z]]"),
        (r"\sum_i^n{x} < 1", "nary[sub[i] sup[n] e[x]] < 1"),
        (r"\ln(\hat{N})", "func[fName[ln] e[d[e[acc[e[N]]]]]]"),
    ],
)
def test_an_equation_is_native_and_numbered(source, expected):
    root = body(EquationBlock(source, 7))
    assert outline(root.find(".//{*}oMath")) == f"oMath[{expected}]"
    assert "".join(piece.text for piece in root.iter(f"{W}t")) == "(7)"
