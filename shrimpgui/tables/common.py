"""What both kinds of data set share: they are compared by a digest, kept as CSV, and their rows numbered."""

import csv
import io
import zlib
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

Lines = NDArray[np.intp]
_STEP = np.dtype("<i4")


def csv_text(rows: Any) -> str:
    buffer = io.StringIO()
    csv.writer(buffer, lineterminator="\n").writerows(rows)
    return buffer.getvalue()


class Numbered:
    """Rows keep the numbers that they had in the spreadsheet, since that is where the user will look for them."""

    lines: Lines | None

    def __len__(self) -> int:
        raise NotImplementedError

    def line(self, row: int) -> int:
        return int(row + 1 if self.lines is None else self.lines[row])

    def lines_of(self, rows: Any) -> Lines:
        """`rows` is a mask or a list."""
        return np.asarray((np.arange(len(self)) + 1 if self.lines is None else self.lines)[rows])

    def lines_with(self, count: int, own: Lines | None = None) -> Lines:
        """With so many rows added, which are numbered on unless they have numbers of their `own`."""
        lines = self.lines_of(slice(None))
        return np.concatenate([lines, lines.max(initial=0) + 1 + np.arange(count) if own is None else own])

    @cached_property
    def lines_digest(self) -> int:
        return zlib.crc32(self.packed_lines)

    @cached_property
    def packed_lines(self) -> bytes:
        """The steps between them, which take next to no room once compressed."""
        return b"" if self.lines is None else np.diff(self.lines, prepend=0).astype(_STEP).tobytes()


def unpacked_lines(packed: bytes, count: int) -> Lines:
    return np.frombuffer(packed, _STEP).reshape(count).cumsum(dtype=np.intp)


class Compared:
    digest: str

    def __eq__(self, other: object) -> bool:
        return self is other or (isinstance(other, Compared) and self.digest == other.digest)

    def __hash__(self) -> int:
        return hash(self.digest)
