"""The scan of an xlsx. It searches the XML as bytes, since parsing it would take longer than the reading itself."""

import html
import re
from xml.etree import ElementTree

from shrimpgui.tables.files.grid import column_letter
from shrimpgui.tables.files.package import Package, SheetPart
from shrimpgui.tables.files.scan import Place, SheetScan, percent_styles

_CELL = rb'<c r="([A-Z]+)(\d+)"'
_HOLDS_SOMETHING = rb"[^>]*(?<!/)>(?!</c>)"
_FORMULA = re.compile(_CELL + rb"([^>]*)>\s*<f[^>]*?(?:/>|>([^<]*)</f>)\s*(?:<v>([^<]*)</v>)?")
_ERROR = re.compile(_CELL + rb'[^>]* t="e"[^>]*(?<!/)>\s*(?:<f[^>]*?(?:/>|>[^<]*</f>))?\s*(?:<v>([^<]*)</v>)?')
_HIDDEN = rb"""\shidden=["'](?:1|true)["']"""
_HEAD = 100_000


def _place(letters: bytes, number: bytes) -> Place:
    return int(number) - 1, sum((letter - 64) * 26**power for power, letter in enumerate(reversed(letters))) - 1


def _as_excel_writes(xml: bytes) -> bytes:
    """Other programs may prefix their tags, and put a cell's address or a row's number last or leave it out."""
    start = max(xml.find(b"sheetData"), 0)
    head = xml[start : start + _HEAD]
    if b'<c r="' in head and not re.search(rb'<(c|row)(?! r=")(\s[^>]*|/)?>', head):
        return xml
    row, column = -1, -1

    def addressed(tag: re.Match[bytes]) -> bytes:
        nonlocal row, column
        attributes = tag[2].replace(b"'", b'"')
        given = re.search(rb'\sr="([A-Z]*)(\d+)"', attributes)
        if tag[1] == b"row":
            row, column = int(given[2]) - 1 if given else row + 1, -1
            return f'<row r="{row + 1}"'.encode() + attributes
        row, column = _place(given[1], given[2]) if given else (row, column + 1)
        return f'<c r="{column_letter(column)}{row + 1}"'.encode() + attributes

    return re.sub(rb"<(row|c)(?=[\s>/])([^>]*)", addressed, re.sub(rb"(</?)\w+:", rb"\1", xml))


def _right_of(column: int) -> bytes:
    """A pattern for how the letters of every later column begin."""
    letters = column_letter(column)
    later = [
        f"{letters[:at]}[{chr(ord(letter) + 1)}-Z][A-Z]{{{len(letters) - at - 1}}}"
        for at, letter in enumerate(letters)
        if letter != "Z"
    ]
    return "|".join([*later, f"[A-Z]{{{len(letters) + 1}}}"]).encode()


def _measure(xml: bytes, scan: SheetScan) -> None:
    last = max(xml.rfind(b"</v>"), 0)
    last = max(xml.rfind(b"</is>", last), last)
    lowest = max(xml.rfind(b'<c r="', 0, last), 0)
    for cell in re.findall(_CELL + _HOLDS_SOMETHING, xml[:_HEAD] + xml[lowest:last]):
        scan.reach(_place(*cell))
    further = re.compile(rb'<c r="(?=%b)([A-Z]+)(\d+)"%b' % (_right_of(scan.rightmost[1]), _HOLDS_SOMETHING))
    for cell in {match[1]: match[2] for match in further.finditer(xml)}.items():
        scan.reach(_place(*cell))
    scan.filled = xml.count(b"</c>")


def _find_hidden(xml: bytes, scan: SheetScan) -> None:
    if b"hidden=" in xml:
        scan.hidden_rows = [range(int(row) - 1, int(row)) for row in re.findall(rb'<row r="(\d+)"[^>]*' + _HIDDEN, xml)]
        for tag in re.findall(rb"<col(?=\s)[^>]*" + _HIDDEN + rb"[^>]*", xml):
            ends = dict(re.findall(rb"(min|max)=.(\d+)", tag))
            scan.hidden_columns.append(range(int(ends[b"min"]) - 1, int(ends[b"max"])))


def _percent_styles(xml: bytes) -> set[int]:
    try:
        styles = ElementTree.fromstring(xml)
    except ElementTree.ParseError:
        return set()
    formats = styles.iterfind("{*}numFmts/{*}numFmt")
    return percent_styles(
        (int(style.get("numFmtId", 0)) for style in styles.iterfind("{*}cellXfs/{*}xf")),
        {int(each.get("numFmtId", 0)): each.get("formatCode", "") for each in formats},
    )


def _sheet(xml: bytes, never_calculated: bool, percent: set[int]) -> SheetScan:
    scan = SheetScan()
    _measure(xml, scan)
    _find_hidden(xml, scan)
    if percent:
        styled = rb'(?![^>]* t="[^n])[^>]* s="(?:%b)"' % "|".join(map(str, percent)).encode()
        scan.percentages = [_place(*cell) for cell in re.findall(_CELL + styled + _HOLDS_SOMETHING, xml)]
    if b"<f" in xml:
        for letters, number, attributes, formula, value in _FORMULA.findall(xml):
            if b't="str"' not in attributes and (not value or (value == b"0" and never_calculated)):
                scan.fault(_place(letters, number), "=" + html.unescape(formula.decode(errors="replace")))
    if b't="e"' in xml:
        for letters, number, value in _ERROR.findall(xml):
            scan.fault(_place(letters, number), value.decode() or "#VALUE!")
    return scan


def scan_xlsx(package: Package, content: bytes) -> tuple[list[SheetScan], bytes]:
    book = package.read(package.book)
    sheets = [
        SheetPart(
            sheet.get("name", ""),
            next((package.part(value) for key, value in sheet.attrib.items() if key.endswith("}id")), ""),
            sheet.get("state", "visible") == "visible",
        )
        for sheet in ElementTree.fromstring(book).iterfind("{*}sheets/{*}sheet")
    ]
    package.check_size(sheets)
    percent, never_calculated = _percent_styles(package.styles()), b"fullCalcOnLoad" in book
    from_1904 = bool(re.search(rb'date1904="(1|true)"', book))
    return package.scanned(
        content, sheets, lambda xml: _sheet(_as_excel_writes(xml), never_calculated, percent), from_1904
    )
