"""The scan of an xls: a stream of records ([MS-XLS]) scattered over the sectors of a compound file ([MS-CFB]).

The reader takes in every sheet as it opens the file, so hidden ones are emptied first.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from struct import Struct, unpack_from

from shrimpgui.tables.files.scan import ERRORS, Place, SheetScan, percent_styles

_FORMULA, _END, _PASSWORD, _SHEET, _NUMBERS, _BOOLEAN_OR_ERROR = 0x06, 0x0A, 0x2F, 0x85, 0xBD, 0x205
_DATE_SYSTEM, _COLUMNS, _STYLE, _ROW, _FORMAT = 0x22, 0x7D, 0xE0, 0x208, 0x41E
_TEXT, _NUMBER, _SHORT_NUMBER = 0xFD, 0x203, 0x27E
_CELLS = {_FORMULA, _NUMBERS, _BOOLEAN_OR_ERROR, _TEXT, _NUMBER, _SHORT_NUMBER, 0xD6, 0x204}
_HIDDEN_ROW = 0x20
_NEAR = 40
"""So many columns make no sheet too large, since an xls has only 65,536 rows."""
_GIVES_ERROR, _GIVES_NOTHING = 2, 3
_EMPTY_TEXT = b"\x17\x00"
_LAST_SECTOR = 0xFFFFFFFA
_SMALL_STREAM, _SMALL_SECTOR = 4096, 64
_PAIR = Struct("<HH")


@dataclass(frozen=True)
class _Stream:
    """Pieces of `size` bytes, which begin at `starts` in the file."""

    starts: list[int]
    size: int

    def in_file(self, position: int) -> int:
        return self.starts[position // self.size] + position % self.size

    def read(self, content: bytes) -> bytes:
        return b"".join(content[start : start + self.size] for start in self.starts)


def _integers(data: bytes) -> tuple[int, ...]:
    return unpack_from(f"<{len(data) // 4}I", data)


def _chain(sector: int, following: Sequence[int]) -> Iterator[int]:
    for _ in range(len(following) + 1):
        if sector > _LAST_SECTOR:
            return
        yield sector
        sector = following[sector]
    raise ValueError("the sectors form a loop")


def _workbook_stream(content: bytes) -> _Stream:
    size = 1 << content[30]

    def stream(sectors: Sequence[int] | Iterator[int]) -> _Stream:
        return _Stream([(sector + 1) * size for sector in sectors if sector <= _LAST_SECTOR], size)

    count, first_entry, _, _, first_small, _, more, more_count, *tables = _integers(content[44:512])
    for _ in range(min(more_count, len(content) // size)):
        *further, more = _integers(stream([more]).read(content))
        tables += further
    following = _integers(stream(tables[: min(count, len(content) // size)]).read(content))
    directory = stream(_chain(first_entry, following)).read(content)
    entries = {
        directory[at : at + 64].decode("utf-16-le", "replace").partition("\0")[0].lower(): at
        for at in reversed(range(0, len(directory), 128))
    }
    first, length = unpack_from("<II", directory, entries["workbook" if "workbook" in entries else "book"] + 116)
    if length >= _SMALL_STREAM:
        return stream(_chain(first, following))
    holder = stream(_chain(unpack_from("<I", directory, 116)[0], following))
    small = _chain(first, _integers(stream(_chain(first_small, following)).read(content)))
    return _Stream([holder.in_file(sector * _SMALL_SECTOR) for sector in small], _SMALL_SECTOR)


def _plain_records(percent: set[int]) -> re.Pattern[bytes]:
    """A run of records that tell the scan nothing: rows in view, and near cells of text or of plain numbers.

    They are nearly all of a sheet, and a pattern passes over them many times faster than a loop. Its group is the
    last of the cells.
    """

    def head(kind: int, length: int) -> bytes:
        return re.escape(_PAIR.pack(kind, length))

    place = b"..[\0-%b]\0" % re.escape(bytes([_NEAR]))
    plain = b"".join(b"(?!%b)" % re.escape(style.to_bytes(2, "little")) for style in percent)
    cells = [
        head(_TEXT, 10) + place + b".{6}",
        head(_NUMBER, 14) + place + plain + b".{10}",
        head(_SHORT_NUMBER, 10) + place + plain + b".{6}",
        *(head(_NUMBERS, 6 + 6 * count) + b".{4}(?:%b.{6}){%d}" % (plain, count) + place[2:] for count in range(2, 9)),
    ]
    in_view = re.escape(bytes(flags for flags in range(256) if not flags & _HIDDEN_ROW))
    return re.compile(b"(?:(%b)|%b.{12}[%b]...){1,500}" % (b"|".join(cells), head(_ROW, 16), in_view), re.DOTALL)


def _records(data: bytes, position: int, plain: re.Pattern[bytes] | None = None) -> Iterator[tuple[int, bytes, int]]:
    """The kind and content of each record, and how many it stands for: a `plain` run is given as its last cell."""
    while position + 4 <= len(data):
        if plain and (run := plain.match(data, position)):
            position = run.end()
            if cell := run[1]:
                yield _PAIR.unpack_from(cell)[0], cell[4:], (position - run.start()) // len(cell)
            continue
        kind, length = _PAIR.unpack_from(data, position)
        if kind == _END:
            return
        position += 4 + length
        yield kind, data[position - length : position], 1


def _sheet(data: bytes, start: int, percent: set[int]) -> SheetScan:
    scan, calculated = SheetScan(), False
    empty: list[Place] = []
    for kind, record, count in _records(data, start, _plain_records(percent)):
        if kind == _ROW and record[12] & _HIDDEN_ROW:
            row = _PAIR.unpack_from(record)[0]
            scan.hidden_rows.append(range(row, row + 1))
        elif kind == _COLUMNS and record[8] & 1:
            first, last = _PAIR.unpack_from(record)
            scan.hidden_columns.append(range(first, last + 1))
        if kind not in _CELLS:
            continue
        row, column = _PAIR.unpack_from(record)
        cells = (len(record) - 6) // 6 if kind == _NUMBERS else 1
        scan.reach((row, column + cells - 1))
        scan.filled += cells * count
        if percent and kind != _TEXT:
            styles = (_PAIR.unpack_from(record, 4 + 6 * at)[0] for at in range(cells))
            scan.percentages += [(row, column + at) for at, style in enumerate(styles) if style in percent]
        if kind == _BOOLEAN_OR_ERROR and record[7]:
            scan.fault((row, column), ERRORS.get(record[6], "#VALUE!"))
        elif kind == _FORMULA:
            result = record[6] if record[12:14] == b"\xff\xff" else None
            calculated |= result != _GIVES_NOTHING or _EMPTY_TEXT in record[22:]
            if result == _GIVES_ERROR:
                scan.fault((row, column), ERRORS.get(record[8], "#VALUE!"))
            elif result == _GIVES_NOTHING:
                empty.append((row, column))
    if not calculated:  # Libraries that cannot calculate leave every formula's result empty.
        scan.faults |= dict.fromkeys(empty, "=...")
    return scan


def _percent_styles(book: list[tuple[int, bytes]]) -> set[int]:
    """Before Excel 97, a format's text had a length of one byte, and no flag for Unicode."""
    since_97, formats = book[0][1][1] >= 6, {}
    for record in (record for kind, record in book if kind == _FORMAT):
        text, wide = (record[5:], record[4] & 1) if since_97 else (record[3:], 0)
        formats[unpack_from("<H", record)[0]] = text.decode("utf-16-le" if wide else "latin-1", "replace")
    return percent_styles((_PAIR.unpack_from(record)[1] for kind, record in book if kind == _STYLE), formats)


def scan_xls(content: bytes) -> tuple[list[SheetScan], bytes]:
    """A scan for each sheet, in order, and the file to give to the reader."""
    stream = _workbook_stream(content)
    data, emptied, scans = stream.read(content), bytearray(content), []
    book = [(kind, record) for kind, record, _ in _records(data, 0)]
    if any(kind == _PASSWORD for kind, _ in book):
        raise ValueError("the workbook is encrypted")
    from_1904, percent = (_DATE_SYSTEM, b"\1\0") in book, _percent_styles(book)
    for kind, record in book:
        if kind == _SHEET:
            start, hidden = unpack_from("<IB", record)
            if hidden & 3:
                emptied[stream.in_file(start)], emptied[stream.in_file(start + 1)] = _END, 0
            scans.append(SheetScan() if hidden & 3 else _sheet(data, start, percent))
            name = record[8:].decode("utf-16-le" if record[7] == 1 else "latin-1", "replace")
            scans[-1].check_extent(name)
            scans[-1].from_1904 = from_1904
    return scans, bytes(emptied)
