"""A data set as an editable sheet. Each edit gives a new data set, or raises InputError."""

import math
from collections.abc import Collection, Mapping
from dataclasses import replace
from datetime import date

import numpy as np

from shrimpgui.errors import InputError
from shrimpgui.language.i18n import Label, T
from shrimpgui.quantities.amounts import heading
from shrimpgui.quantities.units import LENGTH
from shrimpgui.tables.cells import dates, words
from shrimpgui.tables.cells.numbers import decimal_mark, is_missing, is_number, number
from shrimpgui.tables.data import Data
from shrimpgui.tables.files.grid import check_size, clean
from shrimpgui.tables.importing.interpretation import ROLES
from shrimpgui.tables.importing.record_sheet import MOST_RECORDS
from shrimpgui.tables.importing.typed_columns import (
    LARGEST,
    LONGEST_MM,
    NEGATIVE,
    NOT_A_DATE,
    NOT_A_LENGTH,
    NOT_A_NUMBER,
    NOT_A_SEX,
)
from shrimpgui.tables.lengths import LABELS, UNDATED, Lengths, numbering
from shrimpgui.tables.records import Records
from shrimpgui.tables.records.roles import RECORD_ROLES, TEXT_ROLES

_SIZES = ("length", "width", *words.MEASURES)
_LONGEST_TEXT = 1000


def headings(data: Data) -> list[str]:
    if isinstance(data, Records):
        return list(data.headings)
    titles: dict[str, Label] = {**ROLES, "length": ROLES[data.measure], "width": T("Class width")}
    return [heading(titles[name], data.unit if name in _SIZES else "g" * (name == "weight")) for name in data.columns]


def cell_text(data: Data, row: int, column: int) -> str:
    if isinstance(data, Records):
        return data.cells[row][column]
    name = list(data.columns)[column]
    value = float(data[name][row])
    if name in _SIZES:
        return "" if value == 0 else data.text(name, round(value / LENGTH[data.unit], 9))
    return data.text(name, value)


def _refuse(text: str, reason: Label) -> InputError:
    return InputError(T("“{content}”: {reason}", content=text, reason=reason))


def _number(text: str) -> float:
    mark, _ = decimal_mark([text], "")
    value = number(text, mark) if mark else math.nan
    if not abs(value) < LARGEST:
        raise _refuse(text, NOT_A_NUMBER)
    if value < 0:
        raise _refuse(text, NEGATIVE)
    return value


def _value(data: Lengths, name: str, text: str) -> float:
    if name == "date":
        parts = dates.read(text, None)
        if text and not (parts and parts.year and parts.day):
            raise _refuse(text, NOT_A_DATE)
        return date(parts.year, parts.month, parts.day).toordinal() if parts else UNDATED
    if name == "sex":
        if (sex := words.sex_of(text)) is None:
            raise _refuse(text, NOT_A_SEX)
        return sex
    if not text and name == "length":
        raise InputError(T("Every row needs a length. To take an animal out, remove its row."))
    if is_missing(text) and name != "length":
        return 0 if name in ("width", "count") else math.nan
    value = _number(text) * (LENGTH[data.unit] if name in _SIZES else 1)
    if name in _SIZES and name != "width" and not 0 < value <= LONGEST_MM:
        raise _refuse(text, NOT_A_LENGTH)
    return round(value, 9)


def _cleaned(typed: str) -> str:
    if len(text := clean(typed)) > _LONGEST_TEXT:
        raise _refuse(text[:60], T("a cell can hold at most {limit} characters.", limit=_LONGEST_TEXT))
    return text


def _check_size(data: Data, rows: int, columns: int) -> None:
    if isinstance(data, Records) and rows > MOST_RECORDS:
        raise InputError(T("A table by period can have at most {limit} rows.", limit=MOST_RECORDS))
    check_size(rows, columns)


def with_cells(data: Data, cells: Mapping[tuple[int, int], str]) -> Data:
    """A blank empties its cell, and rows past the end are added."""
    extra = max(row for row, _ in cells) + 1 - len(data)
    data = with_rows_added(data, extra) if extra > 0 else data
    return _records_with(data, cells) if isinstance(data, Records) else _lengths_with(data, cells)


def _records_with(data: Records, cells: Mapping[tuple[int, int], str]) -> Records:
    """Row −1 is the headings, and columns can be added."""
    width = max(len(data.headings), max(column for _, column in cells) + 1)
    check_size(len(data), width)
    worded = {*data.having(*TEXT_ROLES), *([] if any(data.column(0)) else [0])}
    rows = [[*row, *[""] * (width - len(row))] for row in (*data.cells, data.headings)]
    for (row, column), typed in cells.items():
        text = _cleaned(typed)
        if row >= 0 and column not in worded:
            text = "" if is_missing(text) else repr(_number(text)).removesuffix(".0")
        rows[row][column] = text
    return replace(data, headings=tuple(rows[-1]), cells=tuple(map(tuple, rows[:-1])))


def _lengths_with(data: Lengths, cells: Mapping[tuple[int, int], str]) -> Lengths:
    names = list(data.columns)
    if any(column >= len(names) for _, column in cells):
        raise InputError(T("The pasted cells are wider than the table."))
    changed = {names[column]: data[names[column]].copy() for column in {column for _, column in cells}}
    labels = {name: {text: code for code, text in enumerate(data.names(name))} for name in changed if name in LABELS}
    for (row, column), typed in cells.items():
        name, text = names[column], _cleaned(typed)
        changed[name][row] = numbering(labels[name])(text) if name in labels else _value(data, name, text)
    return replace(data, columns=data.columns | changed).with_names(labels)


def with_role(data: Records, column: int, role: str) -> Records:
    """A column of words cannot take a role that needs numbers."""
    for text in () if role in TEXT_ROLES else data.column(column):
        if not (is_number(text) or is_missing(text)):
            raise _refuse(text, T("a column of “{role}” holds only numbers.", role=RECORD_ROLES[role]))
    return data.with_role(column, role)


def with_rows_added(data: Data, count: int = 1) -> Data:
    """A new row of lengths repeats the last one's sample, with no animals' weights."""
    _check_size(data, len(data) + count, len(headings(data)))
    if isinstance(data, Records):
        return replace(data, cells=(*data.cells, *[("",) * len(data.headings)] * count), lines=data.lines_with(count))
    last = data.rows(np.full(count, len(data) - 1))
    unmeasured = {name: np.full(count, np.nan) for name in data.columns if name in ("weight", *words.MEASURES)}
    return data.joined(replace(last, columns=last.columns | unmeasured, lines=None))


def without_rows(data: Data, rows: Collection[int]) -> Data:
    if len(rows) >= len(data):
        raise InputError(T("A data set needs at least one row. To remove it all, delete it from the tree."))
    kept = np.delete(np.arange(len(data)), list(rows))
    return replace(data.rows(kept), chosen=data.chosen) if isinstance(data, Records) else data.rows(kept)


def appended(data: Data, more: Data) -> Data:
    _check_size(data, len(data) + len(more), len(headings(data)))
    if isinstance(data, Lengths) and isinstance(more, Lengths):
        if len({data.measure, more.measure} - {"length"}) > 1:
            text = T(
                "The new sample is “{new}”, but the data set is “{old}”.",
                new=ROLES[more.measure],
                old=ROLES[data.measure],
            )
            raise InputError(text)
        return data.joined(more)
    assert isinstance(data, Records)
    assert isinstance(more, Records)
    lines = data.lines_with(len(more), more.lines)
    if sorted(data.headings) == sorted(more.headings) and len(set(data.headings)) == len(data.headings):
        order = [more.headings.index(name) for name in data.headings]
        return replace(
            data, cells=data.cells + tuple(tuple(row[at] for at in order) for row in more.cells), lines=lines
        )
    if data.headings[1:] != more.headings[1:]:
        raise InputError(T("The new rows must have the same headings: {names}.", names=", ".join(data.headings)))
    return replace(data, cells=data.cells + more.cells, lines=lines)
