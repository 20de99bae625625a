"""Workbooks: xlsx, xlsb, xls and ods."""

import io
import math
from dataclasses import replace
from typing import TYPE_CHECKING
from zipfile import ZipFile

import numpy as np

from shrimpgui.errors import Cancelled, InputError, Progress
from shrimpgui.language.i18n import T
from shrimpgui.tables.cells.numbers import number
from shrimpgui.tables.files.grid import Grid, check_size
from shrimpgui.tables.files.ods import scan_ods
from shrimpgui.tables.files.package import Package
from shrimpgui.tables.files.scan import Place, SheetScan
from shrimpgui.tables.files.special_cells import counted_from_1900, unmerged, with_faults
from shrimpgui.tables.files.xls import scan_xls
from shrimpgui.tables.files.xlsb import scan_xlsb
from shrimpgui.tables.files.xlsx import scan_xlsx

if TYPE_CHECKING:
    from python_calamine import CalamineSheet

_ZIP, _OLE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


def is_workbook(content: bytes) -> bool:
    return content.startswith((_ZIP, _OLE))


def _scanned(content: bytes) -> tuple[list[SheetScan], bytes]:
    if content.startswith(_OLE):
        return scan_xls(content)
    with ZipFile(io.BytesIO(content)) as archive:
        if not (package := Package(archive)).book:
            return scan_ods(archive, content)
        return (scan_xlsb if package.book.endswith(".bin") else scan_xlsx)(package, content)


def _in_percent(grid: Grid, places: list[Place]) -> Grid:
    """As the spreadsheet shows them, though unrounded."""
    texts = {at: grid.text(*at) for at in places}
    shown = {text: f"{100 * value:.13g}%" for text in set(texts.values()) if not math.isnan(value := number(text))}
    return grid.with_cells({at: shown[text] for at, text in texts.items() if text in shown})


def _within(spans: list[range], size: int) -> frozenset[int]:
    return frozenset(at for span in spans for at in range(span.start, min(span.stop, size)))


def _grid(sheet: "CalamineSheet", scan: SheetScan, progress: Progress) -> Grid:
    grid = Grid.of([], sheet.name)
    if sheet.start is not None and sheet.end is not None:
        rows, left = sheet.end[0] + 1, sheet.start[1]
        check_size(rows, sheet.end[1] + 1)
        grid = Grid.of(sheet.iter_rows(), sheet.name, lambda done: progress(done / rows))
        grid = replace(grid, codes=np.pad(grid.codes, ((rows - grid.shape[0], 0), (left, 0))))
    if scan.from_1904:
        grid = counted_from_1900(grid)
    grid = with_faults(_in_percent(grid, scan.percentages), scan.faults)
    return replace(
        unmerged(grid, sheet.merged_cell_ranges or scan.merged),
        hidden_rows=_within(scan.hidden_rows, grid.shape[0]),
        hidden_columns=_within(scan.hidden_columns, grid.shape[1]),
    )


def read_workbook(content: bytes, progress: Progress) -> list[Grid]:
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    grids: list[Grid] = []
    try:
        scans, content = _scanned(content)
        book = CalamineWorkbook.from_filelike(io.BytesIO(content))
        shown = [
            (sheet.name, scan)
            for sheet, scan in zip(book.sheets_metadata, scans, strict=True)
            if sheet.typ == SheetTypeEnum.WorkSheet and sheet.visible == SheetVisibleEnum.Visible
        ]

        def within_sheet(share: float) -> None:
            progress((len(grids) + share) / len(shown))

        for name, scan in shown:
            within_sheet(0)
            grids.append(_grid(book.get_sheet_by_name(name), scan, within_sheet))
    except (InputError, Cancelled, KeyboardInterrupt):
        raise
    except BaseException as error:  # The reader is Rust, and its panics are not Exceptions.
        text = T("The workbook is damaged, has a password, or is not a spreadsheet. Save it again as xlsx or CSV.")
        raise InputError(text) from error
    return [grid for grid in grids if grid.shape[0]]
