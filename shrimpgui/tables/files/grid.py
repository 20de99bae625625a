"""A sheet of cells. Each distinct text is kept once, so it is parsed once, however many rows repeat it."""

import re
import unicodedata
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import chain, islice
from typing import Any

import numpy as np
from numpy.typing import NDArray

from shrimpgui.errors import InputError
from shrimpgui.language.i18n import T

MOST_ROWS = 2_000_000
MOST_COLUMNS = 2_000
MOST_CELLS = 40_000_000
_CHUNK = 5_000
_PLAIN = str.maketrans(
    {"−": "-", "–": "-", "—": "-", "‐": "-", "〜": "~", "。": "."}
    | dict.fromkeys("\ufeff\u200b\u200c\u200e\u200f\u2060\x1a\ufe0f")
)

Codes = NDArray[np.int32]
Mask = NDArray[np.bool_]


def clean(cell: object) -> str:
    """Without full-width forms, invisible marks, or a spreadsheet's ways of forcing text."""
    if isinstance(cell, float):
        return f"{cell:.15g}"
    text = str(cell)
    if not text.isascii() or "\x1a" in text:
        text = unicodedata.normalize("NFKC", text).translate(_PLAIN)
    text = " ".join(text.split())
    if text.startswith(("'", "=")):
        text = re.sub(r"""^'(?=[\d-])|^="(.*)"$""", lambda quoted: quoted[1] or "", text)
    return text


def column_letter(index: int) -> str:
    return (column_letter(index // 26 - 1) if index >= 26 else "") + chr(65 + index % 26)


def check_size(rows: int, columns: int) -> None:
    if rows > MOST_ROWS + 1000 or columns > MOST_COLUMNS or rows * columns > MOST_CELLS:
        raise InputError(
            T(
                "The table is too large. The limits are {rows} rows, {columns} columns and {cells} cells.",
                rows=float(MOST_ROWS),
                columns=MOST_COLUMNS,
                cells=float(MOST_CELLS),
            )
        )


class _Coding(dict[Any, int]):
    """The place of each cell's text among the `texts`, which grow as cells are looked up."""

    def __init__(self) -> None:
        super().__init__()
        self.texts = {"": 0}

    def __missing__(self, cell: Any) -> int:
        # As keys, True and 1 are the same, and so are False and 0. These go by their texts instead.
        if cell in (0, 1):
            return self[str(cell) if isinstance(cell, bool) else "1" if cell else "0"]
        return self.setdefault(cell, self.texts.setdefault(clean(cell), len(self.texts)))


@dataclass(frozen=True, eq=False)
class Grid:
    """`codes[row, column]` indexes `texts`, where 0 is the empty cell. `separator` is "" for a workbook."""

    name: str
    codes: Codes
    texts: list[str]
    separator: str = ""
    hidden_rows: frozenset[int] = frozenset()
    """Hidden by hand or by a filter."""
    hidden_columns: frozenset[int] = frozenset()

    @classmethod
    def of(cls, rows: Iterable[Sequence[Any]], name: str = "", tick: Callable[[int], None] = lambda _: None) -> "Grid":
        coding, blocks, count, source = _Coding(), [], 0, iter(rows)
        while chunk := list(islice(source, _CHUNK)):
            count += len(chunk)
            sizes = np.fromiter(map(len, chunk), int, len(chunk))
            check_size(count, int(sizes.max()))
            block = np.zeros((len(chunk), sizes.max()), np.int32)
            block[np.arange(sizes.max()) < sizes[:, None]] = np.fromiter(
                map(coding.__getitem__, chain.from_iterable(chunk)), np.int32, sizes.sum()
            )
            blocks.append(block[:, : np.flatnonzero(block.any(axis=0)).max(initial=-1) + 1])
            tick(count)
        width = max((block.shape[1] for block in blocks), default=0)
        check_size(count, width)
        padded = [np.pad(block, ((0, 0), (0, width - block.shape[1]))) for block in blocks]
        return cls(name, np.concatenate(padded) if padded else np.zeros((0, 0), np.int32), list(coding.texts))

    @property
    def shape(self) -> tuple[int, int]:
        return self.codes.shape[0], self.codes.shape[1]

    def text(self, row: int, column: int) -> str:
        return self.texts[self.codes[row, column]] if row < self.shape[0] and column < self.shape[1] else ""

    def row(self, row: int) -> list[str]:
        return [self.texts[code] for code in self.codes[row]]

    def distinct(self, codes: Codes) -> dict[int, str]:
        return {code: self.texts[code] for code in np.flatnonzero(np.bincount(codes.ravel(), minlength=1)).tolist()}

    def mapped(self, codes: Codes, function: Callable[[str], Any], dtype: Any = bool) -> NDArray[Any]:
        """`function` of the text of each of these cells."""
        distinct = self.distinct(codes)
        table = np.zeros(len(self.texts), dtype)
        table[list(distinct)] = [function(text) for text in distinct.values()]
        return np.asarray(table[codes])

    def with_cells(self, cells: Mapping[tuple[int, int], str]) -> "Grid":
        if not cells:
            return self
        rows, columns = (max(size, max(at[side] for at in cells) + 1) for side, size in enumerate(self.shape))
        check_size(rows, columns)
        codes = np.pad(self.codes, ((0, rows - self.shape[0]), (0, columns - self.shape[1])))
        known = {text: code for code, text in enumerate(self.texts)}
        new = {text: known.setdefault(clean(text), len(known)) for text in dict.fromkeys(cells.values())}
        codes[tuple(np.array(list(cells)).T)] = [new[text] for text in cells.values()]
        return replace(self, codes=codes, texts=list(known))
