"""What must be known of a workbook before the reader opens it, or what the reader does not tell.

The reader gives nothing for an error cell, which would pass for zero, and 0.45 for a cell that shows 45%. It does not
say which rows are hidden. And it makes room for the whole rectangle of a sheet, so that one far-off cell can exhaust
the memory.
"""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from zipfile import ZipInfo

from shrimpgui.errors import InputError
from shrimpgui.language.i18n import T, listed
from shrimpgui.tables.files.grid import check_size, column_letter

LARGEST_UNPACKED_MB = 800
# The reader takes up to 80 bytes for each cell of the rectangle, filled or not.
_LARGEST_SPARSE_SHEET = 3_000_000
_SPARSE = 0.01
_BUILT_IN_FORMATS = {9: "0%", 10: "0.00%"}
ERRORS = {0: "#NULL!", 7: "#DIV/0!", 15: "#VALUE!", 23: "#REF!", 29: "#NAME?", 36: "#NUM!", 42: "#N/A"}
"""By their codes in Excel's binary formats."""

Place = tuple[int, int]
Span = tuple[Place, Place]


@dataclass
class SheetScan:
    """One sheet. Places are (row, column) from 0. `faults` holds errors, and formulas that were never calculated."""

    faults: dict[Place, str] = field(default_factory=dict)
    merged: list[Span] = field(default_factory=list)
    percentages: list[Place] = field(default_factory=list)
    hidden_rows: list[range] = field(default_factory=list)
    hidden_columns: list[range] = field(default_factory=list)
    lowest: Place = (0, 0)
    rightmost: Place = (0, 0)
    filled: int = 0
    from_1904: bool = False

    def reach(self, place: Place) -> None:
        self.lowest = max(self.lowest, place)
        if place[1] > self.rightmost[1]:
            self.rightmost = place

    def fault(self, place: Place, text: str) -> None:
        self.faults[place] = text
        self.reach(place)

    def check_extent(self, name: str) -> None:
        rows, columns = self.lowest[0] + 1, self.rightmost[1] + 1
        if rows * columns > _LARGEST_SPARSE_SHEET and self.filled < _SPARSE * rows * columns:
            far = dict.fromkeys(f"{column_letter(column)}{row + 1}" for row, column in (self.lowest, self.rightmost))
            raise InputError(
                T(
                    "Sheet “{sheet}” is too large, though nearly empty: it reaches as far as {cells}. "
                    "Delete what lies outside the table, or copy the table to a new workbook.",
                    sheet=name,
                    cells=listed(far),
                )
            )
        check_size(rows, columns)


def percent_styles(styles: Iterable[int], formats: Mapping[int, str]) -> set[int]:
    """Those of the `styles`, each given by the number of its format, that show a hundred times the cell's value.

    A sign in quotes, or after a backslash, is only printed.
    """
    known = _BUILT_IN_FORMATS | dict(formats)
    scaling = {id for id, code in known.items() if "%" in re.sub(r'"[^"]*"|[\\_*!].|\[[^]]*\]', "", code)}
    return {style for style, id in enumerate(styles) if id in scaling}


def check_unpacked(members: Iterable[ZipInfo]) -> None:
    if sum(member.file_size for member in members) > LARGEST_UNPACKED_MB << 20:
        raise InputError(T("The workbook is too large: it unpacks to more than {limit} MB.", limit=LARGEST_UNPACKED_MB))
