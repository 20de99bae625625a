"""The same cells as each kind of workbook. Those that are `styled` have the number format `code`."""

import zipfile

import xlsxwriter
import xlwt
from xlsb_writer import ERRORS, as_xlsb


def cells_of(rows):
    return {(r, c): value for r, row in enumerate(rows) for c, value in enumerate(row) if value != ""}


def as_xlsx(path, sheets, merged, styled=(), code="0%", hidden_rows=(), hidden_columns=()):
    with xlsxwriter.Workbook(path) as book:
        for name, cells in sheets.items():
            sheet = book.add_worksheet(name)
            for (r, c), height in merged.items():
                sheet.merge_range(r, c, r + height - 1, c, "")
            for at, value in cells.items():
                style = book.add_format({"num_format": code}) if at in styled else None
                sheet.write(*at, *(("=X1", None, value) if value in ERRORS else (value, style)))
            for r in hidden_rows:
                sheet.set_row(r, options={"hidden": True})
            for c in hidden_columns:
                sheet.set_column(c, c, options={"hidden": True})
            if name == "hidden":
                sheet.hide()


def as_xls(path, sheets, merged, styled=(), code="0%", hidden_rows=(), hidden_columns=()):
    book = xlwt.Workbook()
    for name, cells in sheets.items():
        sheet = book.add_sheet(name, cell_overwrite_ok=True)
        sheet.visibility = int(name == "hidden")
        for (r, c), height in merged.items():
            sheet.merge(r, r + height - 1, c, c)
        for (r, c), value in cells.items():
            if value in ERRORS:
                sheet.row(r).set_cell_error(c, ERRORS[value])
            else:
                sheet.write(r, c, value, xlwt.easyxf(num_format_str=code if (r, c) in styled else "General"))
        for line in (*map(sheet.row, hidden_rows), *map(sheet.col, hidden_columns)):
            line.hidden = True
    book.save(path)


def ods_cell(value, height, percent):
    if str(value).startswith("<"):
        return value
    kind = 'string"' if isinstance(value, str) else f'float" office:value="{value}"'
    kind = kind.replace("float", "percentage") if percent else kind
    kind = f'boolean" office:boolean-value="{str(value).lower()}"' if isinstance(value, bool) else kind
    kind += ' office:string-value="" calcext:value-type="error"' * (value in ERRORS)
    kind += f' table:number-rows-spanned="{height}"' * (height > 1)
    shown = f"{value:%}" if "percentage" in kind else value
    return f'<table:table-cell office:value-type="{kind}><text:p>{shown}</text:p></table:table-cell>'


def as_ods(path, sheets, merged, styled=(), code="0%", hidden_rows=(), hidden_columns=()):
    """As LibreOffice writes it: a run of empty cells or rows is one, with a count."""
    gap = '<table:table-cell table:number-columns-repeated="{}"/>'.format
    xml = (
        '<office:document-content><office:automatic-styles><style:style style:name="hidden" style:family="table">'
        '<style:table-properties table:display="false"/></style:style></office:automatic-styles><office:body>'
    )
    for name, cells in sheets.items():
        xml, row = xml + f'<table:table table:name="{name}" table:style-name="{name}">', 0
        hide = ' table:visibility="collapse"'
        for c in range(max(hidden_columns, default=-1) + 1):
            xml += f'<table:table-column table:style-name="c"{hide * (c in hidden_columns)}/>'
        for r in sorted({r for r, _ in cells}):
            xml += f'<table:table-row table:number-rows-repeated="{r - row}">{gap(16384)}</table:table-row>' * (r > row)
            xml, row, column = xml + f"<table:table-row{hide * (r in hidden_rows)}>", r + 1, 0
            for c in sorted(c for at, c in cells if at == r):
                cell = ods_cell(cells[r, c], merged.get((r, c), 1), (r, c) in styled and code.endswith("0%"))
                xml, column = xml + gap(c - column) * (c > column) + cell, c + 1
            xml += gap(16384 - column) + "</table:table-row>"
        xml += "</table:table>"
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest:manifest/>")
        archive.writestr("content.xml", xml + "</office:body></office:document-content>")


WRITERS = {"xlsx": as_xlsx, "xls": as_xls, "ods": as_ods, "xlsb": as_xlsb}
