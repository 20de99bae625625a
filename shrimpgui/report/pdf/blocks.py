"""A document's blocks as the plain data that resources/report/report.typ lays out. Sizes are in points."""

import re
from collections.abc import Sequence
from typing import Any

from shrimpgui.language.i18n import tr
from shrimpgui.plots.paper import Look, PrintedFigure
from shrimpgui.plots.qt import chinese_font
from shrimpgui.report.document import (
    Block,
    Caption,
    Contents,
    Document,
    EquationBlock,
    FigureBlock,
    Heading,
    Paragraph,
    Rich,
    Run,
    TableBlock,
    plain,
)
from shrimpgui.report.page import POINTS_PER_MM, split_columns, text_width_mm
from shrimpgui.tables.files.write import xml_text
from shrimpgui.typesetting import notation

_CHINESE_TEXT = re.compile(r'(<text [^<>]*font-family=)"[^"]*"([^<>]*>[^<>]*[\u2e80-\uffef])')
_TABLE_TYPE_SIZE = 8.5
_FULL_FIRST_PAGE = 4000
"""With more Latin letters than this above it, a figure would have to shrink too far to stay on the first page."""


def _rich(text: Rich) -> list[Any]:
    return [xml_text(run.text) if run == Run(run.text) else vars(run) | {"text": xml_text(run.text)} for run in text]


def _caption(caption: Caption) -> dict[str, Any]:
    return {"label": f"{caption.word} {caption.number}", "text": _rich(caption.text), "second": _rich(caption.second)}


def _table(block: TableBlock, width: float) -> dict[str, Any]:
    parts = [
        {
            "widths": list(widths.values()),
            "numeric": [block.numeric[at] for at in widths],
            "headings": [_rich(block.headings[at]) for at in widths],
            "rows": [[_rich(row[at]) for at in widths] for row in block.rows],
        }
        for widths in split_columns(block, width, _TABLE_TYPE_SIZE)
    ]
    continued = _caption(Caption(block.caption.word, block.caption.number, (Run(tr("(continued)")),)))
    return {"caption": _caption(block.caption), "continued": continued, "parts": parts, "note": _rich(block.note)}


def _figure(block: FigureBlock, width_mm: float, colour: bool) -> dict[str, Any]:
    natural = width_mm * block.share
    printed = PrintedFigure(block.figures, Look(natural, colour))
    shape, svg = printed.size.height() / printed.size.width(), printed.encoded("svg").decode()
    if chinese := chinese_font():
        # Qt names only the Latin font, and a fallback could take the Japanese forms of the characters.
        svg = _CHINESE_TEXT.sub(lambda text: f'{text[1]}"{chinese}"{text[2]}', svg)
    sizes = {"natural": natural, "width": min(natural, block.most_height_mm / shape)}
    points = {name: size * POINTS_PER_MM for name, size in sizes.items()}
    return {"caption": _caption(block.caption), "svg": svg, "shape": shape, **points}


def _starts_page(block: Block) -> bool:
    return isinstance(block, Contents) or (isinstance(block, Heading) and block.new_page)


def _ends_first_page(blocks: Sequence[Block], at: int) -> bool:
    above = blocks[:at]
    if not any(map(_starts_page, blocks[at + 1 : at + 2])) or any(map(_starts_page, above)):
        return False
    texts = [plain(block.text) for block in above if isinstance(block, Heading | Paragraph)]
    # Each paragraph wastes about half a line, and a Chinese character takes the room of more than two letters.
    letters = sum(70 + len(text) + 1.8 * sum(letter >= "\u2e80" for letter in text) for text in texts)
    return len(texts) == len(above) and letters < _FULL_FIRST_PAGE


def described_block(document: Document, at: int) -> dict[str, Any]:
    width_mm = text_width_mm(document.settings.paper)
    match block := document.blocks[at]:
        case Heading():
            return {"kind": "heading", "text": _rich(block.text), "level": block.level, "new_page": block.new_page}
        case Paragraph():
            return {"kind": "paragraph", "text": _rich(block.text), "style": block.style, "leads": block.leads}
        case TableBlock():
            return {"kind": "table", **_table(block, width_mm * POINTS_PER_MM)}
        case FigureBlock():
            figure = _figure(block, width_mm, document.settings.colour)
            return {"kind": "figure", "ends_first_page": _ends_first_page(document.blocks, at), **figure}
        case EquationBlock():
            # It stays with the definitions of its symbols, but not with the name of the next equation.
            leads = any(isinstance(each, Paragraph) and not each.leads for each in document.blocks[at + 1 : at + 2])
            source = notation.to_typst(block.source)
            return {"kind": "equation", "source": source, "number": block.number, "leads": leads}
        case Contents():
            return {"kind": "contents", "title": block.title}
