"""How a table is to be read, and what was understood of it."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import NDArray

from shrimpgui.errors import InputError
from shrimpgui.language.i18n import Label, T, Text
from shrimpgui.results.notices import Notice
from shrimpgui.tables.data import Data
from shrimpgui.tables.files.grid import Grid, Mask, column_letter

EVERY_SHEET = "*"
EVERY_SPECIES = "*"
LAYOUTS = {
    "rows": T("One row for each animal or class"),
    "grid": T("Classes down, dates across"),
    "grid_across": T("Dates down, classes across"),
    "columns": T("A column of lengths for each date"),
}
ROLES = {
    "ignore": T("Not used"),
    "date": T("Date"),
    "year": T("Year"),
    "month": T("Month"),
    "day": T("Day"),
    "length": T("Length"),
    "body": T("Body length"),
    "total": T("Total length"),
    "carapace": T("Carapace length"),
    "lower": T("Class from"),
    "upper": T("Class to"),
    "count": T("Count"),
    "female": T("Count of females"),
    "male": T("Count of males"),
    "sex": T("Sex"),
    "weight": T("Weight"),
    "station": T("Station"),
    "species": T("Species or stock"),
    "group": T("Group"),
    "effort": T("Effort"),
    "catch": T("Catch"),
    "sample": T("Sample"),
    "class": T("Length class"),
    "values": T("Values"),
}
SEXES = {"unknown": T("Unknown"), "female": T("Female"), "male": T("Male"), "changing": T("Changing sex")}
"""What a word for a sex can mean, in the order of the codes in `Lengths`."""
USED, TITLE, HEADING, BLANK, TOTAL, NOTE, NO_LENGTH, NO_COUNT, CHOSEN, OTHER_SPECIES, HIDDEN = range(11)
REASONS = {
    TITLE: T("title"),
    HEADING: T("heading"),
    BLANK: T("blank"),
    TOTAL: T("total"),
    NOTE: T("note"),
    NO_LENGTH: T("no length"),
    NO_COUNT: T("no count"),
    CHOSEN: T("left out"),
    OTHER_SPECIES: T("other species"),
    HIDDEN: T("hidden"),
}
_MOST_FAULTS = 200


@dataclass(frozen=True)
class Reading:
    """The user's answers and corrections. None leaves a matter to the file.

    `length_unit` is for files that state none, unless `overrule` is set. `header_row` counts from 1; 0 is none.
    `rows` says of a (sheet, row) whether to use it, and `accepted` lists those whose suspected slip is right as it is.
    `species` is one name, or EVERY_SPECIES to pool them. `sex_words` gives a key of SEXES for a word of the file.
    `missing_codes` are the texts that stand for no value; None takes the usual ones, such as -9, and says so.
    """

    sheet: str | None = None
    header_row: int | None = None
    layout: str | None = None
    roles: Mapping[int, str] = field(default_factory=dict)
    length_unit: str | None = None
    weight_unit: str | None = None
    overrule: bool = False
    measure: str | None = None
    class_mark: str | None = None
    date_order: str | None = None
    year: int | None = None
    date: int | None = None
    decimal: str | None = None
    sex_codes: str | None = None
    rows: Mapping[tuple[str, int], bool] = field(default_factory=dict)
    accepted: frozenset[tuple[str, int]] = frozenset()
    species: str | None = None
    sex_words: Mapping[str, str] = field(default_factory=dict)
    missing_codes: tuple[str, ...] | None = None
    hidden_rows: str | None = None
    """Whether to "use" or "leave_out" the rows that the workbook hides. They are used unless the user says."""


@dataclass(frozen=True)
class Fault:
    """Something about one cell. The row and column count from 0."""

    sheet: str
    row: int
    column: int
    content: str
    reason: Label

    @property
    def text(self) -> Text:
        text = T(
            "Row {row}, column {column}, “{content}”: {reason}",
            row=self.row + 1,
            column=column_letter(self.column),
            content=self.content[:60],
            reason=self.reason,
        )
        return T("Sheet “{sheet}”: {fault}", sheet=self.sheet, fault=text) if self.sheet else text


@dataclass
class Understood:
    """`settings` holds those in force, by the names of `Reading`; `questions` those that the user must give.

    `species` counts the rows of each species or stock. `unknown_sex_words` counts the rows of each word that only the
    user can explain, answered or not. They never stand in the way: until explained, they are of unknown sex.
    """

    grid: Grid
    settings: dict[str, Any] = field(default_factory=dict)
    roles: dict[int, str] = field(default_factory=dict)
    left_out: NDArray[np.int8] = field(default_factory=lambda: np.zeros(0, np.int8))
    questions: dict[str, Label] = field(default_factory=dict)
    faults: list[Fault] = field(default_factory=list)
    slips: list[Fault] = field(default_factory=list)
    notices: list[Notice] = field(default_factory=list)
    data: Data | None = None
    species: dict[str, int] = field(default_factory=dict)
    unknown_sex_words: dict[str, int] = field(default_factory=dict)

    def fault(self, row: int, column: int, reason: Label) -> None:
        content = self.grid.text(row, column)
        if content.startswith("="):
            reason = T("this formula was never calculated. Open the workbook in a spreadsheet and save it.")
        self.faults.append(Fault(self.grid.name, int(row), int(column), content, reason))

    def faults_in(self, bad: Mask, rows: NDArray[np.intp], column: int, reason: Label) -> None:
        for row in rows[bad][:_MOST_FAULTS]:
            self.fault(row, column, reason)

    def notice(self, notice: Notice) -> None:
        if notice not in self.notices:
            self.notices.append(notice)

    def settled(self) -> Data:
        """The data, or else the first thing that stands in the way."""
        if self.faults and "layout" not in self.questions:
            raise InputError(min(self.faults, key=lambda fault: fault.row).text)
        for name, question in self.questions.items():
            raise InputError(question, name, self.questions)
        assert self.data is not None
        return self.data
