"""Tables out to the clipboard and to workbooks, with users' text kept as text."""

import csv
import io
import math
import re
from collections.abc import Iterable, Sequence
from itertools import count
from typing import Any


class Bold(str):
    """The text of a heading."""


def xml_text(text: str) -> str:
    """With a blank for each character that XML forbids."""
    return re.sub("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]", " ", text)


def _guarded(cell: object) -> object:
    """A spreadsheet would run text that starts like a formula; an apostrophe stops it."""
    if cell is None or isinstance(cell, int):
        return cell
    if isinstance(cell, float):
        return f"{cell:.12g}"
    text = str(cell)
    return f"'{text}" if text.lstrip().startswith(("=", "+", "-", "@")) else text


def tab_separated(rows: Iterable[Iterable[object]]) -> str:
    buffer = io.StringIO()
    csv.writer(buffer, dialect="excel-tab", lineterminator="\n").writerows(map(_guarded, row) for row in rows)
    return buffer.getvalue()


def _sheet_name(wanted: str, taken: set[str]) -> str:
    stem = re.sub(r"[\[\]:*?/\\\x00-\x1f]", " ", xml_text(wanted))[:26].strip("' ") or "_"
    names = (stem if number == 1 else f"{stem} {number}" for number in count(1))
    return next(name for name in names if name.lower() not in taken and name.lower() != "history")


def _fill(sheet: Any, rows: Sequence[Sequence[object]], bold: object) -> None:
    widths: dict[int, int] = {}
    for r, row in enumerate(rows):
        for c, cell in enumerate(row):
            if isinstance(cell, int | float):
                if math.isfinite(cell):
                    sheet.write(r, c, cell)
            elif cell is not None:
                text = xml_text(str(cell))
                # The writer takes text in this shape for its own markup.
                safe = f"{text} " if text.startswith("<r>") and text.endswith("</r>") else text
                sheet.write_string(r, c, safe, bold if isinstance(cell, Bold) else None)
                widths[c] = max(widths.get(c, 0), len(text.encode(errors="replace")) * (len(row) > 1))
    for c, width in widths.items():
        sheet.set_column(c, c, min(max(width + 2, 12), 48))


def workbook(sheets: Iterable[tuple[str, Sequence[Sequence[object]]]]) -> bytes:
    """Each sheet is a name and its rows. Text is always written as text."""
    import xlsxwriter

    buffer = io.BytesIO()
    with xlsxwriter.Workbook(buffer, {"in_memory": True}) as book:
        bold = book.add_format({"bold": True})
        for wanted, rows in sheets:
            taken = {name.lower() for name in book.sheetnames}
            _fill(book.add_worksheet(_sheet_name(wanted, taken)), rows, bold)
    return buffer.getvalue()
