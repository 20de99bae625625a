"""Typed values from the cells of a sheet, with a fault for each cell that cannot be read."""

import math
import re
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from datetime import date

import numpy as np
from numpy.typing import NDArray

from shrimpgui.language.i18n import T
from shrimpgui.tables.cells import dates, words
from shrimpgui.tables.cells.numbers import decimal_mark, is_missing, is_size, number, split_unit
from shrimpgui.tables.files.grid import Codes, Grid, Mask
from shrimpgui.tables.importing import caveats
from shrimpgui.tables.importing.interpretation import (
    BLANK,
    CHOSEN,
    HEADING,
    HIDDEN,
    NOTE,
    TITLE,
    TOTAL,
    USED,
    Reading,
    Understood,
)
from shrimpgui.tables.lengths import UNDATED, Array

NOT_A_DATE = T("this is not a date. Write it as 2023-06-03.")
NOT_A_NUMBER = T("this is not a number.")
NOT_A_SEX = T("this is not a sex. Write F, M, 雌, 雄, ♀ or ♂, or leave it empty.")
NOT_A_LENGTH = T("a length must be above 0 and below 50 m.")
NEGATIVE = T("this cannot be negative.")
LARGEST = 1e14
LONGEST_MM = 50_000


def _is_prose(text: str) -> bool:
    return (
        len(re.findall(r"[^\W\d]", text)) >= 2
        and not is_size(text)
        and not dates.is_date(text)
        and not re.match(r"\d[\d.,]*\w{1,2}\b", text)
    )


def _reasons_to_leave_out(grid: Grid, reading: Reading, heading: range, labels: Sequence[int]) -> NDArray[np.int8]:
    """For each row of the sheet, USED or one of the REASONS."""
    codes = grid.codes
    filled = np.count_nonzero(codes, axis=1)
    reasons = np.where(filled == 0, BLANK, USED).astype(np.int8)
    reasons[grid.mapped(codes[:, list(labels)], words.is_total).any(axis=1)] = TOTAL
    if grid.shape[1]:
        leading = codes[np.arange(len(codes)), (codes > 0).argmax(axis=1)]
        sparse = np.flatnonzero((filled > 0) & (filled <= max(1, grid.shape[1] // 2)))
        reasons[sparse[grid.mapped(leading[sparse], words.is_note)]] = NOTE
        for row in np.flatnonzero(reasons == USED)[::-1]:
            if not all(_is_prose(text) for text in grid.row(row) if text):
                break
            reasons[row] = NOTE
    for row in heading:
        if row >= 0:
            reasons[(codes == codes[row]).all(axis=1)] = HEADING
    reasons[: max(heading.start, 0)] = TITLE
    if reading.hidden_rows == "leave_out":
        reasons[[row for row in grid.hidden_rows if reasons[row] == USED]] = HIDDEN
    for (sheet, row), wanted in reading.rows.items():
        if sheet == grid.name and heading.stop <= row < len(reasons):
            reasons[row] = USED if wanted else CHOSEN
    return reasons


def _may_be_october(text: str, texts: Sequence[str]) -> bool:
    """A spreadsheet shortens 2023.10 to 2023.1. That is January only if the other dates show it."""
    if not re.fullmatch(r"\d{4}\.1", text) or f"{text}0" in texts:
        return False
    before_february = texts.count(text) == 1 and f"{text[:4]}.2" in texts[texts.index(text) :]
    return not before_february or f"{text[:4]}.11" in texts


class Cells:
    """The rows of data under a heading."""

    def __init__(self, understood: Understood, reading: Reading, heading: range, labels: Sequence[int]) -> None:
        """`labels` are the columns in which a total row announces itself."""
        self.understood, self.reading, self.grid = understood, reading, understood.grid
        self.titles = [text for row in range(max(heading.start, 0)) for text in self.grid.row(row) if text]
        understood.left_out = _reasons_to_leave_out(self.grid, reading, heading, labels)
        self.rows = np.flatnonzero(understood.left_out == USED)
        self.decimal = "."

    def codes(self, column: int) -> Codes:
        return np.asarray(self.grid.codes[self.rows, column])

    def leave_out(self, which: Mask, reason: int) -> None:
        self.understood.left_out[self.rows[which]] = reason
        self.rows = self.rows[~which]

    def blank(self, codes: Mapping[int, Sequence[int]]) -> None:
        """From here on, these codes of each column read as empty cells. The sheet that is shown keeps them."""
        kept = self.grid.codes.copy()
        for column, each in codes.items():
            kept[np.isin(kept[:, column], each), column] = 0
        self.grid = replace(self.grid, codes=kept)

    def missing(self, column: int) -> Mask:
        return self.grid.mapped(self.codes(column), is_missing)

    def settle_decimal(self, columns: Sequence[int], more: Iterable[str] = ()) -> None:
        texts = self.grid.distinct(self.grid.codes[:, list(columns)][self.rows]).values()
        mark, doubtful = decimal_mark([*texts, *more], self.grid.separator)
        stated = {"point": ".", "comma": ",", None: None}[self.reading.decimal]
        self.decimal = stated or mark or "."
        self.understood.settings["decimal"] = "comma" if self.decimal == "," else "point"
        if not (stated or mark):
            question = T(
                "Is the mark in “{text}” a decimal mark, or does it set off thousands? Choose the decimal mark.",
                text=doubtful,
            )
            self.understood.questions["decimal"] = question

    def number(self, text: str, units: dict[str, float], factor: float = 1) -> float:
        """A unit written in the cell counts instead of `factor`."""
        bare, unit = split_unit(text)
        value = number(bare, self.decimal) * (units.get(unit, math.nan) if unit else factor)
        return value if abs(value) < LARGEST else math.nan

    def numbers(self, column: int, units: dict[str, float], factor: float = 1) -> Array:
        """NaN where nothing was recorded."""
        values = self.grid.mapped(self.codes(column), lambda text: self.number(text, units, factor), float)
        self.understood.faults_in(np.isnan(values) & ~self.missing(column), self.rows, column, NOT_A_NUMBER)
        self.understood.faults_in(values < 0, self.rows, column, NEGATIVE)
        return values

    def filled_down(self, column: int, only: Mask | bool = True) -> NDArray[np.intp]:
        """For each row, the row whose cell counts: a ditto mark, or a blank where `only` allows, is the one above."""
        codes = self.codes(column)
        repeats = ((codes == 0) & only) | self.grid.mapped(codes, words.is_ditto)
        return np.asarray(np.maximum.accumulate(np.where(repeats, 0, np.arange(len(codes)))))

    def _settle_order(self, texts: Sequence[str]) -> str:
        understood, orders = self.understood, self._orders(texts)
        order = self.reading.date_order or orders[0]
        if doubtful := [text for text in texts if dates.is_date(text) and "" not in dates.readings(text)]:
            understood.settings["date_order"] = order
            if len(orders) > 1 and not self.reading.date_order:
                text = next((text for text in doubtful if len(set(dates.readings(text).values())) > 1), doubtful[0])
                understood.questions["date_order"] = T(
                    "“{text}” can be read in more than one way. Choose the order of day, month and year ({orders}).",
                    text=text,
                    orders=", ".join(orders),
                )
        return order

    def days(self, texts: Sequence[str]) -> list[int]:
        """Ordinals for these dates, which are in the order of the sheet; UNDATED for one that cannot be read."""
        order, days, year, last_month = self._settle_order(texts), [UNDATED] * len(texts), 0, 0
        for at, text in enumerate(texts):
            if _may_be_october(text, texts) or not (parts := dates.read(text, order)):
                continue
            if not parts.year:
                year = (year or self._year(text)) + (parts.month < last_month - 5)
                last_month = parts.month
            if not parts.day:
                self.understood.notice(caveats.MONTH_ONLY())
            with suppress(ValueError):
                days[at] = date(parts.year or year, parts.month, parts.day or dates.MID_MONTH).toordinal()
        return days

    def _orders(self, texts: Sequence[str]) -> list[str]:
        """One date that fits only year, day, month may be a slip. Several are a habit."""
        year_first = set(filter(dates.is_year_first, texts))
        swapped = [text for text in year_first if dates.YEAR_DAY_MONTH in dates.readings(text)]
        against = [text for text in year_first if dates.is_date(text) and not dates.day_before_month(text)]
        if self.reading.date_order == dates.YEAR_DAY_MONTH:
            self.understood.settings["date_order"] = dates.YEAR_DAY_MONTH
        if not swapped or against:
            return dates.possible_orders(texts)
        if len(swapped) == 1:
            return [dates.YEAR_DAY_MONTH, "ymd"]
        if not self.reading.date_order:
            self.understood.notice(caveats.YEAR_DAY_MONTH(text=min(swapped)))
        return [dates.YEAR_DAY_MONTH]

    def _year(self, text: str) -> int:
        stated = set(re.findall(r"(?<!\d)(?:19|20)\d\d(?!\d)", " ".join([*self.titles, self.grid.name])))
        year = self.reading.year or (int(stated.pop()) if len(stated) == 1 else None)
        self.understood.settings["year"] = year
        if year is None:
            self.understood.questions["year"] = T("“{text}” has no year. Give the year of the first sample.", text=text)
        elif not self.reading.year:
            self.understood.notice(caveats.YEAR_FROM_TITLE(year=year))
        return year or 2000

    def dates(self, columns: Sequence[int]) -> Array:
        """From one column of dates, or from columns of year, month and day. A blank is the date above."""
        codes = np.column_stack([self.codes(at)[self.filled_down(at)] for at in columns])
        starts = np.flatnonzero(np.r_[True, (codes[1:] != codes[:-1]).any(axis=1)][: len(codes)])
        runs = list(map(tuple, codes[starts].tolist()))
        distinct = {
            run: self._date_text([self.grid.texts[code] for code in run], columns) for run in dict.fromkeys(runs)
        }
        known = dict(zip(distinct, self.days(list(distinct.values())), strict=True))
        days = np.repeat(np.array([known[run] for run in runs], float), np.diff(starts, append=len(codes)))
        written = (self.codes(columns[-1]) > 0) | (np.arange(len(days)) == 0)
        self.understood.faults_in((days == UNDATED) & written, self.rows, columns[-1], NOT_A_DATE)
        return days

    def _date_text(self, texts: list[str], columns: Sequence[int]) -> str:
        roles = [self.understood.roles[at] for at in columns]
        if roles == ["date"]:
            return texts[0]
        marks = {"year": "年", "month": "月", "day": "日", "date": ""}
        parts = (
            str(dates.month_named(text) or text).removesuffix("份").removesuffix(marks[role]) + marks[role]
            for text, role in zip(texts, roles, strict=True)
        )
        return "".join(parts)
