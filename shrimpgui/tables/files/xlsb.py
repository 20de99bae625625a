"""The scan of an xlsb: the parts of an xlsx, each written as a stream of binary records ([MS-XLSB])."""

from collections.abc import Iterator
from itertools import dropwhile
from struct import pack, unpack_from

from shrimpgui.tables.files.package import Package, SheetPart
from shrimpgui.tables.files.scan import ERRORS, SheetScan, percent_styles

_ROW, _FORMAT, _STYLE, _COLUMNS, _PROPERTIES, _SHEET, _MERGED, _CELL_STYLES = 0, 44, 47, 60, 153, 156, 176, 617
_BLANK, _CELLS, _NUMBERS, _FAILED = 1, range(1, 12), (2, 5, 9), (3, 11)
_SHORT_CELLS = range(12, 19)
"""The same as the first of the cells, but with no column: each follows the cell before it."""
_HIDDEN_ROW = 0x10


def _integer(data: bytes, position: int) -> tuple[int, int]:
    """Seven bits a byte, for as long as the eighth is set; and the position after it."""
    value, shift = 0, 0
    while data[position] & 0x80 and shift < 21:
        value, shift, position = value | (data[position] & 0x7F) << shift, shift + 7, position + 1
    return value | data[position] << shift, position + 1


def _records(data: bytes) -> Iterator[tuple[int, bytes]]:
    position = 0
    while position < len(data):
        kind, position = _integer(data, position)
        length, position = _integer(data, position)
        yield kind, data[position : (position := position + length)]


def _text(record: bytes, position: int) -> tuple[str, int]:
    end = position + 4 + 2 * max(unpack_from("<i", record, position)[0], 0)
    return record[position + 4 : end].decode("utf-16-le", "replace"), end


def _percent_styles(data: bytes) -> set[int]:
    records = list(_records(data))
    of_cells = dropwhile(lambda each: each[0] != _CELL_STYLES, records)
    return percent_styles(
        (unpack_from("<H", record, 2)[0] for kind, record in of_cells if kind == _STYLE),
        {unpack_from("<H", record)[0]: _text(record, 2)[0] for kind, record in records if kind == _FORMAT},
    )


def _sheet(data: bytes, percent: set[int]) -> SheetScan:
    scan, row, column = SheetScan(), 0, -1
    for written, content in _records(data):
        short = written in _SHORT_CELLS
        kind, record = (written - len(_CELLS), pack("<I", column + 1) + content) if short else (written, content)
        if kind in _CELLS:
            column, style = unpack_from("<II", record)
            if kind == _BLANK:
                continue
            scan.reach((row, column))
            scan.filled += 1
            if kind in _FAILED:
                scan.fault((row, column), ERRORS.get(record[8], "#VALUE!"))
            elif kind in _NUMBERS and style & 0xFFFFFF in percent:
                scan.percentages.append((row, column))
        elif kind == _ROW:
            row, column = unpack_from("<I", record)[0], -1
            if record[11] & _HIDDEN_ROW:
                scan.hidden_rows.append(range(row, row + 1))
        elif kind == _COLUMNS and record[16] & 1:
            first, last = unpack_from("<II", record)
            scan.hidden_columns.append(range(first, last + 1))
        elif kind == _MERGED:
            top, bottom, left, right = unpack_from("<4I", record)
            scan.merged.append(((top, left), (bottom, right)))
    return scan


def scan_xlsb(package: Package, content: bytes) -> tuple[list[SheetScan], bytes]:
    book, sheets = list(_records(package.read(package.book))), []
    for record in (record for kind, record in book if kind == _SHEET):
        id, end = _text(record, 8)
        sheets.append(SheetPart(_text(record, end)[0], package.part(id), not record[0]))
    package.check_size(sheets)
    percent = _percent_styles(package.styles())
    from_1904 = any(kind == _PROPERTIES and record[0] & 1 for kind, record in book)
    return package.scanned(content, sheets, lambda data: _sheet(data, percent), from_1904)
