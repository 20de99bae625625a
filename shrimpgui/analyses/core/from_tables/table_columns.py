"""Taking an analysis's columns from a table by their roles, or as the user picks them, and naming the rest."""

import re
from collections.abc import Iterable
from typing import Any

import numpy as np

from shrimpgui.analyses.core.from_tables.table_rows import splitting
from shrimpgui.analyses.core.kinds import ColumnName, GroupName
from shrimpgui.analyses.core.parameters import Parameters, field
from shrimpgui.errors import InputError
from shrimpgui.language.i18n import Label, T, at_window, listed
from shrimpgui.quantities.units import RATE
from shrimpgui.results.figure import Array
from shrimpgui.results.result import Result
from shrimpgui.tables.files.grid import clean
from shrimpgui.tables.importing.caveats import GROUPS_POOLED, UNUSED_COLUMNS
from shrimpgui.tables.records import Records
from shrimpgui.tables.records.roles import RECORD_ROLES, TIME_ROLES

_RATE_WORDS = {
    "d": r"d|days?|天|日",
    "week": r"week|wk|周",
    "dekad": r"dekad|旬",
    "half-month": r"half-month|半月",
    "month": r"month|mo|月",
    "yr": r"yr|y|a|year|年",
}
ROWS_POOLED = GROUPS_POOLED.worded(
    T("The rows differ in {names}, but are analysed as one."),
    at_window(T("To keep them apart, set “Only the rows of”.")),
)


def column_field(role: str, label: Label, help: Label = "") -> Any:
    return field(ColumnName(role), label, help or T("Pick a column, or leave it to the roles in the table."), "")


def time_field() -> Any:
    return column_field("period", T("Period column"))


def only_field() -> Any:
    return field(GroupName(), T("Only the rows of"), T("One group or species, if the table has several."), "")


def headed(table: Records, heading: str, path: str) -> int:
    matching = [at for at, each in enumerate(table.headings) if each == heading] or [
        at for at, each in enumerate(table.headings) if clean(each).lower() == clean(heading).lower()
    ]
    if len(matching) != 1:
        text = T(
            "No single column is headed “{name}”. The table has: {names}.", name=heading, names=listed(table.headings)
        )
        raise InputError(text, path)
    return matching[0]


def as_picked(p: Parameters, table: Records) -> Records:
    """The table with the roles, and the rows, that the form asks for."""
    for name, spec in p.specs().items():
        if isinstance(spec.kind, GroupName) and (label := getattr(p, name)):
            table = _only(table, spec.kind, label, name)
    taken: set[int] = set()
    for name, spec in p.specs().items():
        if isinstance(spec.kind, ColumnName) and spec.kind.role and (heading := getattr(p, name)):
            if (at := headed(table, heading, name)) in taken:
                raise InputError(T("“{name}” is picked for two things.", name=heading), name)
            taken.add(at)
            table = _given_to(table, at, spec.kind.role)
    return table


def _given_to(table: Records, at: int, role: str) -> Records:
    """Other columns of time may still group the rows, as years do when time is age."""
    for other in table.having(*TIME_ROLES) if role in TIME_ROLES else table.having(role):
        table = table.with_role(other, "group" if role in TIME_ROLES else "ignore")
    return table.with_role(at, role)


def _only(table: Records, kind: GroupName, label: str, path: str) -> Records:
    if label not in (options := kind.options(table)):
        raise InputError(T("“{text}” is not one of: {options}.", text=label, options=listed(options[:20]) or "–"), path)
    labelling = table.having("species", "group", *TIME_ROLES)
    at = min((at for at in labelling if label in table.labels(at)), key=lambda at: table.roles[at] in TIME_ROLES)
    filled = table.filled_down([*table.having("species", "group"), at])
    return filled.rows(row for row, text in enumerate(filled.column(at)) if text == label)


def find(table: Records, role: str, path: str = "data") -> int | None:
    columns = table.having(role)
    if len(columns) > 1:
        text = T(
            "Columns {columns} all have the role “{role}”. Pick one, or change the role of the others.",
            columns=listed(table.headings[at] for at in columns),
            role=RECORD_ROLES[role],
        )
        raise InputError(text, path)
    return columns[0] if columns else None


def need(table: Records, role: str, path: str = "data") -> int:
    if (at := find(table, role, path)) is None:
        text = T(
            "The table needs a column headed “{name}”, or with that role. It has: {names}.",
            name=RECORD_ROLES[role],
            names=listed(table.headings),
        )
        raise InputError(text, path)
    return at


def one_species(table: Records, path: str = "only") -> None:
    for at in table.having("species"):
        if len(names := list(dict.fromkeys(table.labels(at)))) > 1:
            text = T("The table holds several species or stocks: {names}. Use one at a time.", names=listed(names[:12]))
            raise InputError(text, path)


def warn_of_pooling(result: Result, table: Records, undermines: bool = False) -> None:
    if names := [table.headings[at] for at in splitting(table) if table.roles[at] == "group"]:
        result.warn(ROWS_POOLED, undermines, names=listed(names))


def name_left_out(result: Result, table: Records, used: Iterable[int | None]) -> None:
    """A species that is the same in every row only says what the table is about."""
    taken = {*used, *(at for at in table.having("species") if len(set(table.labels(at))) == 1)}
    if names := [heading for at, heading in enumerate(table.headings) if at not in taken]:
        result.warn(UNUSED_COLUMNS, names=listed(names))


def refuse_cell(table: Records, row: int, at: int, reason: Label) -> InputError:
    line, column = table.line(row), table.headings[at]
    if content := table.cells[row][at]:
        text = T(
            "Row {row}, column {column}, “{content}”: {reason}", row=line, column=column, content=content, reason=reason
        )
    else:
        text = T("Row {row}, column {column} has no value: {reason}", row=line, column=column, reason=reason)
    return InputError(text, "data")


def numbers(table: Records, at: int) -> Array:
    """NaN where a cell is empty."""
    values = table.numbers(at)
    for row in np.flatnonzero(~(values >= 0)).tolist():
        if table.cells[row][at]:
            raise refuse_cell(table, row, at, T("this needs a number, zero or more."))
    return values


def complete(table: Records, at: int) -> Array:
    """A column that must have a number in every row."""
    values = table.numbers(at)
    for row in np.flatnonzero(~(values >= 0)).tolist():
        raise refuse_cell(table, row, at, T("this needs a number, zero or more."))
    return values


def rates(table: Records, at: int, unit: str) -> Array:
    """Per day. A unit in the heading, as in "F (/yr)", counts instead of `unit`."""
    if "%" in table.headings[at]:
        text = T("“{name}” holds percentages, but an instantaneous rate is needed.", name=table.headings[at])
        raise InputError(text, "data")
    for name, words in _RATE_WORDS.items():
        if re.search(rf"(/ ?|per |每)({words})\b[)\]]?$", table.headings[at].lower()):
            unit = f"/{name}"
    return complete(table, at) * RATE[unit]
