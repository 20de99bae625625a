"""The cells that a data set was read from, and how, so that they can be read another way later."""

import gzip
import hashlib
import io
import json
import zlib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, fields
from functools import cached_property
from typing import Any, NamedTuple, Self

import numpy as np
from pydantic import TypeAdapter

from shrimpgui.errors import InputError
from shrimpgui.language.i18n import T
from shrimpgui.tables.common import Compared
from shrimpgui.tables.files.grid import Grid, check_size
from shrimpgui.tables.files.text_files import ENCODINGS
from shrimpgui.tables.importing.interpretation import Reading

_LARGEST_UNPACKED = 1 << 30
_CODE = np.dtype("<i4")


class Sheets(Compared):
    """They are packed once, on the first save, and unpacked only when wanted: saving and opening just copy bytes."""

    def __init__(self, content: Sequence[Grid] | bytes) -> None:
        self._content = content

    @property
    def packed(self) -> bytes:
        if not isinstance(content := self._content, bytes):
            content = self._content = _packed(content)
        return content

    @cached_property
    def digest(self) -> str:  # type: ignore[override]
        return hashlib.sha256(self.packed).hexdigest()

    def grids(self) -> list[Grid]:
        if not isinstance(content := self._content, bytes):
            return list(content)
        try:
            return _unpacked(content)
        except (OSError, EOFError, zlib.error, ValueError, TypeError, KeyError, OverflowError, RecursionError):
            raise InputError(T("The sheet kept with this data set is damaged. Import its file again.")) from None


def _packed(grids: Sequence[Grid]) -> bytes:
    about = [
        {"name": g.name, "separator": g.separator, "shape": g.shape, "texts": g.texts, "hidden": sorted(g.hidden_rows)}
        for g in grids
    ]
    line = json.dumps(about, ensure_ascii=False).encode(errors="replace") + b"\n"
    return gzip.compress(b"".join([line, *(g.codes.astype(_CODE).T.tobytes() for g in grids)]), 3, mtime=0)


def _unpacked(packed: bytes) -> list[Grid]:
    grids = []
    with gzip.open(io.BytesIO(packed)) as file:
        for sheet in json.loads(file.readline(_LARGEST_UNPACKED)):
            (rows, columns), texts = sheet["shape"], list(map(str, sheet["texts"]))
            check_size(rows, columns)
            if min(rows, columns) < 0 or file.tell() > _LARGEST_UNPACKED:
                raise ValueError("no sheet has this size")
            codes = np.frombuffer(file.read(rows * columns * _CODE.itemsize), _CODE).reshape(columns, rows).T
            if codes.min(initial=0) < 0 or codes.max(initial=0) >= len(texts):
                raise ValueError("a cell has no text")
            hidden = frozenset(row for row in map(int, sheet.get("hidden", ())) if 0 <= row < rows)
            codes = codes.astype(np.int32, order="C")
            grids.append(Grid(str(sheet["name"]), codes, texts, str(sheet["separator"]), hidden))
    if not grids:
        raise ValueError("no sheet")
    return grids


class Correction(NamedTuple):
    """A cell that the user typed over in the import dialog, and what the file had there."""

    sheet: str
    row: int
    column: int
    before: str


@dataclass(frozen=True)
class Origin:
    """`digest` is that of the data set as it was read, which tells whether it has been edited since.

    `species` is the one that the data set holds, if the sheet names it. `name` is the file's name, without its folder,
    and `encoding` the one that the user chose for it.
    """

    sheets: Sheets
    reading: Reading
    digest: str
    species: str = ""
    name: str = ""
    encoding: str | None = None
    corrections: tuple[Correction, ...] = ()

    def described(self) -> dict[str, Any]:
        """All but the sheets, as JSON. Only the answers that were given are listed."""
        answers = {field.name: getattr(self.reading, field.name) for field in fields(Reading)}
        given = {name: value for name, value in answers.items() if value != getattr(Reading(), name)}
        reading = {name: _listed(value) for name, value in given.items()}
        said = {"name": self.name, "encoding": self.encoding, "corrections": self.corrections}
        return {"reading": reading, "digest": self.digest, "species": self.species, **said}

    @classmethod
    def from_described(cls, described: Mapping[str, Any], sheets: Sheets) -> Self:
        answers = dict(described["reading"])
        for name in [name for name in answers if isinstance(getattr(Reading(), name, None), Mapping)]:
            answers[name] = {tuple(key) if isinstance(key, list) else key: value for key, value in answers[name]}
        reading = TypeAdapter(Reading).validate_python(answers)
        corrections = TypeAdapter(tuple[Correction, ...]).validate_python(described.get("corrections", ()))
        encoding = described.get("encoding") if described.get("encoding") in ENCODINGS else None
        digest, species, name = str(described["digest"]), str(described["species"]), str(described.get("name", ""))
        return cls(sheets, reading, digest, species, name, encoding, corrections)


def _listed(value: Any) -> Any:
    """A mapping becomes pairs, since the keys of JSON can only be text."""
    if isinstance(value, Mapping):
        return list(value.items())
    return sorted(value) if isinstance(value, frozenset) else value
