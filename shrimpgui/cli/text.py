"""A result as the commands print it: text for a terminal, or JSON."""

import unicodedata
from collections.abc import Iterable
from typing import Any

from shrimpgui.language.i18n import tr
from shrimpgui.results.result import Result, Table, as_json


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
    answer = "\n".join(str(text) for text in (result.verdict, result.advice) if text)
    return "\n\n".join(filter(None, [answer, *map(_table, tables), *warnings]))


def as_answered_json(result: Result) -> dict[str, Any]:
    return {"verdict": str(result.verdict), "advice": str(result.advice)} | as_json(result)
