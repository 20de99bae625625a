"""The scan of an ods. The reader takes in every sheet as it opens the file, so hidden ones are emptied first."""

import html
import io
import re
from collections.abc import Iterator
from itertools import product
from zipfile import ZipFile

from shrimpgui.tables.files.grid import check_size
from shrimpgui.tables.files.scan import SheetScan, check_unpacked

_TABLE = re.compile(rb"<table:table\s[^>]*?table:name=[^>]*>")
_STYLE = re.compile(rb"(<style:style\s[^>]*>)\s*<style:table-properties[^>]*table:display=\"false\"")
_ROW = re.compile(rb"<table:table-row(?=[\s>/])[^>]*>")
_COLUMN = re.compile(rb"<table:table-column\s[^>]*>")
_CELL = re.compile(rb"<table:(?:covered-)?table-cell[^>]*>")
_REPEATS = re.compile(rb'columns-repeated="(\d+)"')
_ERROR = re.compile(rb"<text:p>(#[A-Z][A-Z/0]+[!?]?|Err:\d+)</text:p>")
_UNCALCULATED = re.compile(rb"table:formula[^>]*>(?!\s*<text:p)")
_REPEATED = re.compile(rb'number-(?:rows-|columns-repeated="\d\d[^>]*>(?!</table:table-row>))')
"""Rows that are repeated or spanned, and a wide gap that does not end its row."""
_HIDDEN = re.compile(rb'table:visibility="(collapse|filter)"')
_VALUE = b"office:value-type"
_HEAD = 100_000


def _attribute(tag: bytes, name: bytes) -> bytes:
    attribute = re.search(name + rb"""=(["'])(.*?)\1""", tag) if name in tag else None
    return attribute[2] if attribute else b""


def _count(tag: bytes, name: bytes) -> int:
    return int(_attribute(tag, name) or 1) if name in tag else 1


def _fault(tag: bytes, inside: bytes) -> str:
    """Some programs give an error cell the value 0, and tell of the error only in the text that it shows."""
    shown = _ERROR.search(inside)
    if shown or b'value-type="error"' in tag:
        return shown[1].decode() if shown and shown[1].startswith(b"#") else "#VALUE!"
    if b"table:formula" in tag and b"<text:p" not in inside and not re.search(rb"office:(\w+-)?value=", tag):
        formula = html.unescape(_attribute(tag, b"table:formula").decode(errors="replace"))
        return "=" + formula.partition("=")[2]
    return ""


def _occurrences(xml: bytes, sign: bytes) -> Iterator[int]:
    at = -1
    while (at := xml.find(sign, at + 1)) >= 0:
        yield at


def _signs(xml: bytes) -> list[int]:
    """Where there is something to look at. A large sheet is searched for these, since parsing it is too slow.

    A single character is found ten times faster than a word, so one that must go with a word is looked for first.
    """
    signs = [b'table:visibility="', b"#", *[b'office:value-type="percentage"'] * (b"%" in xml)]
    places = [each.start() for each in _REPEATED.finditer(xml)]
    if b"table:formula" in xml:
        signs += [b"<text:p>Err:", b'value-type="error"']
        places += [each.start() for each in _UNCALCULATED.finditer(xml)]
    # The first rows and the last value tell how large an ordinary table is.
    first = max(xml.find(b"<table:table-row"), 0)
    places += [row.start() for row in _ROW.finditer(xml, first, first + _HEAD)] + [xml.rfind(_VALUE)]
    return sorted({*places, *(at for sign in signs for at in _occurrences(xml, sign))})


def _width(xml: bytes, start: int, end: int) -> int:
    """The columns of the cells that begin in this stretch of a row."""
    written = xml.count(b"<table:table-cell", start, end) + xml.count(b"<table:covered", start, end)
    return written + sum(int(repeats) - 1 for repeats in _REPEATS.findall(xml, start, end))


def _inspect_row(xml: bytes, row: re.Match[bytes], end: int, rows: range, scan: SheetScan) -> None:
    if _HIDDEN.search(row[0]):
        scan.hidden_rows.append(rows)
    if (last := xml.rfind(_VALUE, row.end(), end)) >= 0:
        scan.reach((rows[-1], _width(xml, row.end(), xml.find(b">", last)) - 1))


def _inspect_cell(xml: bytes, start: int, at: int, rows: range, scan: SheetScan) -> None:
    """The cell that holds the place `at`, in the row whose cells begin at `start`."""
    if not (cell := _CELL.match(xml, max(xml.rfind(b"<table:", start, at), start))):
        return
    tag, left = cell[0], _width(xml, start, cell.start())
    columns = range(left, left + _count(tag, b"columns-repeated"))
    if (height := _count(tag, b"rows-spanned")) > 1:
        scan.merged += [((rows[0], column), (rows[0] + height - 1, column)) for column in columns]
    inside = b"" if tag.endswith(b"/>") else xml[cell.end() : xml.find(b"</table:", cell.end())]
    if (text := _fault(tag, inside)) or b'value-type="percentage"' in tag:
        check_size(rows.stop, columns.stop)
        if text:
            scan.faults |= dict.fromkeys(product(rows, columns), text)
            scan.reach((rows[-1], columns[-1]))
        else:
            scan.percentages += product(rows, columns)


def _hidden_columns(xml: bytes) -> Iterator[range]:
    column = 0
    for tag in _COLUMN.findall(xml, 0, max(xml.find(b"<table:table-row"), 0)):
        columns = range(column, column := column + _count(tag, b"columns-repeated"))
        if _HIDDEN.search(tag):
            yield columns


def _sheet(xml: bytes) -> SheetScan:
    signs = _signs(xml)
    scan = _inspected(xml, signs, grouped=False)
    # The quick count takes a group of rows for one more row. That matters only if there are places to name.
    placed = scan.faults or scan.merged or scan.percentages or scan.hidden_rows
    return _inspected(xml, signs, grouped=True) if placed and re.search(rb"<table:table-row[s-]", xml) else scan


def _inspected(xml: bytes, signs: list[int], grouped: bool) -> SheetScan:
    scan = SheetScan(hidden_columns=list(_hidden_columns(xml)), filled=len(xml) // 100)
    rows, start, end = range(0), 0, 0
    for at in signs:
        if at >= end:
            opening = xml.rfind(b"<table:table-row", end, at + len(b"<table:table-row"))
            if opening < 0 or not (row := _ROW.match(xml, opening)):
                continue
            passed = len(_ROW.findall(xml, end, opening)) if grouped else xml.count(b"<table:table-row", end, opening)
            rows = range(rows.stop + passed, rows.stop + passed + _count(row[0], b"rows-repeated"))
            start = row.end()
            end = start if row[0].endswith(b"/>") else xml.index(b"</table:table-row>", start)
            _inspect_row(xml, row, end, rows, scan)
        if at > start:
            _inspect_cell(xml, start, at, rows, scan)
    return scan


def _repacked(archive: ZipFile, xml: bytes) -> bytes:
    buffer = io.BytesIO()
    with ZipFile(buffer, "w") as copy:
        for name in ("mimetype", "META-INF/manifest.xml"):
            copy.writestr(name, archive.read(name))
        copy.writestr("content.xml", xml)
    return buffer.getvalue()


def scan_ods(archive: ZipFile, content: bytes) -> tuple[list[SheetScan], bytes]:
    """A scan for each sheet, in order, and the file to give to the reader."""
    check_unpacked(archive.infolist())
    xml = archive.read("content.xml")
    hidden = {_attribute(tag, b"style:name") for tag in _STYLE.findall(xml, 0, xml.find(b"<office:body"))}
    from_1904 = xml.find(b'table:date-value="1904', 0, xml.find(b"<table:table ")) >= 0
    scans, kept, position, end = [], [], 0, 0
    while table := _TABLE.search(xml, end):
        end = table.end() if table[0].endswith(b"/>") else xml.index(b"</table:table>", table.end())
        if _attribute(table[0], b"table:style-name") in hidden:
            scans.append(SheetScan())
            kept.append(xml[position : table.end()])
            position = end
        else:
            # Copying out a lone sheet would add a tenth to the time.
            alone = not scans and not _TABLE.search(xml, end)
            scans.append(_sheet(xml if alone else xml[table.end() : end]))
            scans[-1].from_1904 = from_1904
            scans[-1].check_extent(html.unescape(_attribute(table[0], b"table:name").decode(errors="replace")))
    return scans, _repacked(archive, b"".join([*kept, xml[position:]])) if kept else content
