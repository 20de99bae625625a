"""Whether a file holds lengths or another table. It is only a first guess, which the import dialog shows."""

from dataclasses import replace

import numpy as np

from shrimpgui.tables.cells import words
from shrimpgui.tables.files.grid import Grid
from shrimpgui.tables.importing.column_roles import SIZE_ROLES
from shrimpgui.tables.importing.interpretation import EVERY_SPECIES, HEADING, TITLE, USED, Reading
from shrimpgui.tables.importing.length_sheet import read_lengths
from shrimpgui.tables.importing.record_sheet import read_records
from shrimpgui.tables.importing.sources import Source

_ROWS_SEEN = 300
_MOST_PERIODS = 60
_NEVER_BESIDE_LENGTHS = {"z", "price", "survival", "recapture", "released", "codes"}


def kind_of(source: Source) -> str:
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
    sized = [text for text in above if words.role_of(text) in SIZE_ROLES or words.class_in(text)]
    if not sized and not lengths.found.get("length_unit"):
        # With no word of length, only bare numbers, or columns of them under dates, are taken for lengths.
        return roles <= {"values", "ignore"} or (lengths.found["layout"] == "grid" and not roles & {"age", "released"})
    # A row for each class with its F, or for each period with its mean length. "F" and "M" together are the sexes.
    by_class = "f" in roles and ("m" not in roles or "weight" in roles)
    by_period = "catch" in roles and roles & {"effort", "index"} and not set(lengths.roles.values()) & {"sex", "count"}
    return bool(rows > _MOST_PERIODS or not (by_class or by_period or roles & _NEVER_BESIDE_LENGTHS))
