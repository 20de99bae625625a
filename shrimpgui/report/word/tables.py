"""Three-line tables, and the captions of tables and figures."""

from collections.abc import Iterator, Sequence

from shrimpgui.language.i18n import tr
from shrimpgui.report.document import Caption, Rich, Run, TableBlock
from shrimpgui.report.page import split_columns
from shrimpgui.report.word.markup import counted, paragraph, runs, twips, words
from shrimpgui.report.word.styles import REMARK_INDENT, TABLE_TYPE_SIZE, Template, rule

_MOST_ROWS_KEPT_TOGETHER = 16
_NARROW_SHARE = 0.6
_CELL_PADDING = 4.0
_UNDER_HEADINGS = f'<w:tcBorders>{rule("bottom", 0.5)}</w:tcBorders><w:vAlign w:val="center"/>'


def caption(template: Template, caption: Caption, leads: bool) -> str:
    """Both languages share a paragraph, so that Word's list of tables or figures has each once."""
    gap = "\u3000" if template.chinese else ". "
    text = (Run(gap), *caption.text, *((Run("\n"), *caption.second) if caption.second else ()))
    return paragraph(words(f"{caption.word} ") + counted(caption.word, caption.number) + runs(text), "Caption", leads)


def grid(rows: str, style: str, widths: Sequence[float]) -> str:
    """The widths are where Word starts from: it widens a column for a word or number that would not fit."""
    columns = "".join(f'<w:gridCol w:w="{twips(width)}"/>' for width in widths)
    padding = "".join(f'<w:{side} w:w="{twips(_CELL_PADDING)}" w:type="dxa"/>' for side in ("left", "right"))
    return (
        f'<w:tbl><w:tblPr><w:tblStyle w:val="{style}"/><w:tblW w:w="{sum(map(twips, widths))}" w:type="dxa"/>'
        f'<w:jc w:val="center"/><w:tblLayout w:type="autofit"/><w:tblCellMar>{padding}</w:tblCellMar></w:tblPr>'
        f"<w:tblGrid>{columns}</w:tblGrid>{rows}</w:tbl>"
    )


def cell(content: str, width: float, look: str = "") -> str:
    return f'<w:tc><w:tcPr><w:tcW w:w="{twips(width)}" w:type="dxa"/>{look}</w:tcPr>{content}</w:tc>'


def row(cells: str, heading: bool = False) -> str:
    """It is never split between pages, and a heading comes again on each."""
    return f"<w:tr><w:trPr><w:cantSplit/>{'<w:tblHeader/>' * heading}</w:trPr>{cells}</w:tr>"


def table(template: Template, block: TableBlock) -> Iterator[str]:
    parts, inset = split_columns(block, template.width, TABLE_TYPE_SIZE, REMARK_INDENT), 0.0
    yield caption(template, block.caption, leads=bool(parts))
    for number, needed in enumerate(parts, 1):
        if number > 1:
            continued = tr("{label} (continued)", label=f"{block.caption.word} {block.caption.number}")
            yield paragraph(words(continued), "Caption", leads=True)
        # A table fills the width of the text, unless it is narrow.
        narrow, least = _NARROW_SHARE * template.width, sum(needed.values())
        full = template.width if least > narrow else narrow
        widths = {at: width + (full - least) / len(needed) for at, width in needed.items()}
        inset = (template.width - full) / 2
        yield _part(block, widths, last=number == len(parts))
    yield paragraph(runs(block.note), "Note", inset=round(inset)) if block.note else paragraph("", "TableEnd")


def _part(block: TableBlock, widths: dict[int, float], last: bool) -> str:
    """A short table stays on one page. A long one leaves no row alone at either end, nor its note."""
    rows, count = [_row(block, block.headings, widths, leads=True, heading=True)], len(block.rows)
    for number, texts in enumerate(block.rows, 1):
        with_next = count <= _MOST_ROWS_KEPT_TOGETHER or number in (1, 2, count - 1)
        rows.append(_row(block, texts, widths, leads=with_next if number < count else last))
    return grid("".join(rows), "ThreeLines", list(widths.values()))


def _row(block: TableBlock, texts: Sequence[Rich], widths: dict[int, float], leads: bool, heading: bool = False) -> str:
    cells = (
        cell(paragraph(runs(texts[at]), _style(block, at), leads), width, _UNDER_HEADINGS * heading)
        for at, width in widths.items()
    )
    return row("".join(cells), heading)


def _style(block: TableBlock, column: int) -> str:
    return "TableNumber" if block.numeric[column] else "TableRemark" if block.is_remark(column) else "TableText"
