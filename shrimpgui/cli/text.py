"""A result as text for a terminal."""

import unicodedata
from collections.abc import Iterable

from shrimpgui.i18n import tr
from shrimpgui.result import Result, Table


def _width(text: str) -> int:
    return sum(2 if unicodedata.east_asian_width(letter) in "WF" else 1 for letter in text)


def _table(table: Table) -> str:
    rows = [table.headings(), *table.texts()]
    widths = [max(map(_width, column)) for column in zip(*rows, strict=True)]
    lines = [
        "  ".join(text + " " * (width - _width(text)) for text, width in zip(row, widths, strict=True)) for row in rows
    ]
    return "\n".join([str(table.title), *(f"  {line.rstrip()}" for line in lines), str(table.note)]).rstrip()


def as_text(result: Result, tables: Iterable[Table]) -> str:
    warnings = [tr("Warning ({code}): {text}", code=notice.code, text=notice.text) for notice in result.warnings]
    return "\n\n".join([*map(_table, tables), *warnings])
