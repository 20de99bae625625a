"""Whether a file holds lengths or another table. It is only a first guess, which the import dialog shows."""

import re
from dataclasses import replace

import numpy as np

from shrimpgui.tables.cells import words
from shrimpgui.tables.files.grid import Grid
from shrimpgui.tables.importing.column_roles import SIZE_ROLES
from shrimpgui.tables.importing.interpretation import EVERY_SPECIES, HEADING, TITLE, USED, Reading, Understood
from shrimpgui.tables.importing.length_sheet import read_lengths
from shrimpgui.tables.importing.record_sheet import read_records
from shrimpgui.tables.importing.sources import SourceFile
from shrimpgui.tables.records.judging import by_heading
from shrimpgui.tables.records.periods import is_period_name
from shrimpgui.tables.records.roles import TIME_ROLES, ColumnContent

_ROWS_SEEN = 300
_MOST_PERIODS, _FEWEST_ANIMALS = 60, 20
_NEVER_BESIDE_LENGTHS = {"z", "price", "survival", "recapture", "released", "codes"}


def kind_of(source: SourceFile) -> str:
    """Either "lengths" or "table"."""
    heads = (replace(grid, codes=grid.codes[:_ROWS_SEEN], hidden_rows=frozenset()) for grid in source.grids)
    return "lengths" if any(map(_holds_lengths, heads)) else "table"


def _holds_lengths(grid: Grid) -> bool:
    reading = Reading(species=EVERY_SPECIES)
    lengths, table = read_lengths(grid, reading), read_records(grid, reading)
    roles, rows = set(table.roles.values()), np.count_nonzero(lengths.left_out == USED)
    if not rows:
        return False
    above = [
        text for row in np.flatnonzero(np.isin(lengths.left_out, (TITLE, HEADING))).tolist() for text in grid.row(row)
    ]
    sized = [text for text in above if _says_length(text)]
    if not sized and not lengths.settings.get("length_unit"):
        # With no word of length, only bare numbers, or columns of them under dates, are taken for lengths.
        timed = any(by_heading(ColumnContent(text, [])) in (*TIME_ROLES, "released") for text in above)
        return roles <= {"values", "ignore"} or (lengths.settings["layout"] == "grid" and not timed)
    if lengths.settings["layout"] == "rows" and _follows_marked_animals(table, above):
        return False
    return bool(rows > _MOST_PERIODS or _has_many_a_date(table) or not _is_summary(roles, set(lengths.roles.values())))


def _says_length(text: str) -> bool:
    """The "mid" of "Oct mid" is no mid-length."""
    return bool(words.class_in(text)) or (words.role_of(text) in SIZE_ROLES and not is_period_name(text))


def _follows_marked_animals(table: Understood, headings: list[str]) -> bool:
    """Capture histories, or tags with their dates of return, may give each animal's length as well."""
    grid, rows = table.grid, table.left_out == USED
    marks = sum(set(grid.distinct(grid.codes[rows, at]).values()) == {"0", "1"} for at in table.roles)
    numbered = sum(bool(re.search(r"\d", text)) for text in headings)
    returned = any(re.search(r"(?i)(回捕|recap\w*|return\w*) ?(日期|date)", text) for text in headings)
    return returned or min(marks, numbered) >= 3 or any(re.search(r"(?i)histor|捕获史", text) for text in headings)


def _has_many_a_date(table: Understood) -> bool:
    rows = table.left_out == USED
    dates = table.grid.codes[rows][:, [at for at, role in table.roles.items() if role == "period"]]
    return bool(
        rows.sum() >= max(_FEWEST_ANIMALS, 5 * len(np.unique(dates, axis=0))) and "f" not in table.roles.values()
    )


def _is_summary(roles: set[str], as_lengths: set[str]) -> bool:
    """A row for each class with its F, or for each period with its mean length. "F" and "M" together are the sexes."""
    by_class = "f" in roles and ("m" not in roles or "weight" in roles)
    by_period = "catch" in roles and roles & {"effort", "index"} and not as_lengths & {"sex", "count"}
    return bool(by_class or by_period or roles & _NEVER_BESIDE_LENGTHS)
