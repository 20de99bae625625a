"""The least xlsb that a spreadsheet program opens ([MS-XLSB]), since no Python library writes one."""

import zipfile
from struct import pack

_SPACE = "http://schemas.openxmlformats.org"
ERRORS = {"#NULL!": 0, "#DIV/0!": 7, "#VALUE!": 15, "#REF!": 23, "#NAME?": 29, "#NUM!": 36, "#N/A": 42}


def _integer(value):
    return bytes([value]) if value < 128 else bytes([value & 127 | 128]) + _integer(value >> 7)


def _record(kind, content=b""):
    return _integer(kind) + _integer(len(content)) + content


def _text(text):
    return pack("<I", len(text)) + text.encode("utf-16-le")


def _cell(column, value, style, follows):
    """One that `follows` another is written in the short form, as SheetJS does."""
    if value in ERRORS:
        kind, content = 3, bytes([ERRORS[value]])
    elif isinstance(value, bool):
        kind, content = 4, bytes([value])
    else:
        kind, content = (6, _text(value)) if isinstance(value, str) else (5, pack("<d", value))
    return _record(kind + 11 * follows, pack("<II", column, style)[4 * follows :] + content)


def _sheet(cells, merged, styled, hidden_rows, hidden_columns):
    rows = sorted({row for row, _ in cells})
    out = _record(129) + _record(148, pack("<4I", 0, rows[-1], 0, max(column for _, column in cells)))
    if hidden_columns:
        out += (
            _record(390) + b"".join(_record(60, pack("<4IH", c, c, 2000, 0, 1)) for c in hidden_columns) + _record(391)
        )
    out += _record(145)
    for row in rows:
        out += _record(0, pack("<IIHBBBI", row, 0, 300, 0, 0x10 * (row in hidden_rows), 0, 0))
        out += b"".join(
            _cell(c, cells[r, c], (r, c) in styled, (r, c - 1) in cells) for r, c in sorted(cells) if r == row
        )
    spans = (_record(176, pack("<4I", r, r + height - 1, c, c)) for (r, c), height in merged.items())
    return out + _record(146) + _record(177, pack("<I", len(merged))) + b"".join(spans) + _record(178) + _record(130)


def _styles(code):
    def style(parent, number):
        return _record(47, pack("<5H6B", parent, number, 0, 0, 0, 0, 0, 0, 0, 1, 0))

    formats = _record(615, pack("<I", 1)) + _record(44, pack("<H", 164) + _text(code)) + _record(616)
    named = _record(626, pack("<I", 1)) + style(0xFFFF, 0) + _record(627)
    of_cells = _record(617, pack("<I", 2)) + style(0, 0) + style(0, 164) + _record(618)
    return _record(278) + formats + named + of_cells + _record(279)


def _links(targets):
    kind = f"{_SPACE}/officeDocument/2006/relationships"
    links = (f'<Relationship Id="{id}" Type="{kind}/{type}" Target="{to}"/>' for id, (type, to) in targets.items())
    return f'<Relationships xmlns="{_SPACE}/package/2006/relationships">{"".join(links)}</Relationships>'


def as_xlsb(path, sheets, merged, styled=(), code="0%", hidden_rows=(), hidden_columns=()):
    """`sheets` gives the cells of each by (row, column). Those that are `styled` have the number format `code`."""
    listed = (pack("<II", name == "hidden", at + 1) + _text(f"s{at}") + _text(name) for at, name in enumerate(sheets))
    book = _record(131) + _record(143) + b"".join(_record(156, each) for each in listed) + _record(144)
    links = {f"s{at}": ("worksheet", f"worksheets/sheet{at}.bin") for at in range(len(sheets))}
    with zipfile.ZipFile(path, "w") as archive:
        types = '<Default Extension="bin" ContentType="application/vnd.ms-excel.sheet.binary.macroEnabled.main"/>'
        archive.writestr("[Content_Types].xml", f'<Types xmlns="{_SPACE}/package/2006/content-types">{types}</Types>')
        archive.writestr("_rels/.rels", _links({"book": ("officeDocument", "xl/workbook.bin")}))
        archive.writestr("xl/workbook.bin", book + _record(157, bytes(26)) + _record(132))
        archive.writestr("xl/_rels/workbook.bin.rels", _links(links | {"styles": ("styles", "styles.bin")}))
        archive.writestr("xl/styles.bin", _styles(code))
        for at, cells in enumerate(sheets.values()):
            archive.writestr(f"xl/worksheets/sheet{at}.bin", _sheet(cells, merged, styled, hidden_rows, hidden_columns))
