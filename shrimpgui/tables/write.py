"""Tables out to the clipboard, with users' text kept as text."""

import csv
import io
from collections.abc import Iterable


def _guarded(cell: object) -> object:
    """A spreadsheet would run text that starts like a formula; an apostrophe stops it."""
    if cell is None or isinstance(cell, int):
        return cell
    if isinstance(cell, float):
        return f"{cell:.12g}"
    text = str(cell)
    return f"'{text}" if text.lstrip().startswith(("=", "+", "-", "@")) else text


def tab_separated(rows: Iterable[Iterable[object]]) -> str:
    out = io.StringIO()
    csv.writer(out, dialect="excel-tab", lineterminator="\n").writerows(map(_guarded, row) for row in rows)
    return out.getvalue()
