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
from shrimpgui.tables.files.merged import counted_from_1900, unmerged, with_faults
from shrimpgui.tables.files.ods import survey_ods
from shrimpgui.tables.files.package import Package
from shrimpgui.tables.files.survey import Place, Survey
from shrimpgui.tables.files.xls import survey_xls
from shrimpgui.tables.files.xlsb import survey_xlsb
from shrimpgui.tables.files.xlsx import survey_xlsx

if TYPE_CHECKING:
    from python_calamine import CalamineSheet

_ZIP, _OLE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


def is_workbook(content: bytes) -> bool:
    return content.startswith((_ZIP, _OLE))


def _surveyed(content: bytes) -> tuple[list[Survey], bytes]:
    if content.startswith(_OLE):
        return survey_xls(content)
    with ZipFile(io.BytesIO(content)) as archive:
        if not (package := Package(archive)).book:
            return survey_ods(archive, content)
        return (survey_xlsb if package.book.endswith(".bin") else survey_xlsx)(package, content)


def _in_percent(grid: Grid, places: list[Place]) -> Grid:
    """As the spreadsheet shows them, though unrounded."""
    texts = {at: grid.text(*at) for at in places}
    shown = {text: f"{100 * value:.13g}%" for text in set(texts.values()) if not math.isnan(value := number(text))}
    return grid.with_cells({at: shown[text] for at, text in texts.items() if text in shown})


def _within(spans: list[range], size: int) -> frozenset[int]:
    return frozenset(at for span in spans for at in range(span.start, min(span.stop, size)))


def _grid(sheet: "CalamineSheet", survey: Survey, progress: Progress) -> Grid:
    grid = Grid.of([], sheet.name)
    if sheet.start is not None and sheet.end is not None:
        rows, left = sheet.end[0] + 1, sheet.start[1]
        check_size(rows, sheet.end[1] + 1)
        grid = Grid.of(sheet.iter_rows(), sheet.name, lambda done: progress(done / rows))
        grid = replace(grid, codes=np.pad(grid.codes, ((rows - grid.shape[0], 0), (left, 0))))
    if survey.from_1904:
        grid = counted_from_1900(grid)
    grid = with_faults(_in_percent(grid, survey.percentages), survey.faults)
    return replace(
        unmerged(grid, sheet.merged_cell_ranges or survey.merged),
        hidden_rows=_within(survey.hidden_rows, grid.shape[0]),
        hidden_columns=_within(survey.hidden_columns, grid.shape[1]),
    )


def read_workbook(content: bytes, progress: Progress) -> list[Grid]:
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    grids: list[Grid] = []
    try:
        surveys, content = _surveyed(content)
        book = CalamineWorkbook.from_filelike(io.BytesIO(content))
        shown = [
            (sheet.name, survey)
            for sheet, survey in zip(book.sheets_metadata, surveys, strict=True)
            if sheet.typ == SheetTypeEnum.WorkSheet and sheet.visible == SheetVisibleEnum.Visible
        ]

        def within_sheet(share: float) -> None:
            progress((len(grids) + share) / len(shown))

        for name, survey in shown:
            within_sheet(0)
            grids.append(_grid(book.get_sheet_by_name(name), survey, within_sheet))
    except (InputError, Cancelled, KeyboardInterrupt):
        raise
    except BaseException as error:  # The reader is Rust, and its panics are not Exceptions.
        text = T("The workbook is damaged, has a password, or is not a spreadsheet. Save it again as xlsx or CSV.")
        raise InputError(text) from error
    return [grid for grid in grids if grid.shape[0]]
