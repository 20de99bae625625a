"""Lengths and weights from their cells: the unit, and the classes that the lengths stand for."""

import math
from functools import partial

import numpy as np

from shrimpgui.language.i18n import T
from shrimpgui.tables.cells import words
from shrimpgui.tables.cells.numbers import (
    WRITTEN_LENGTHS,
    WRITTEN_MASSES,
    class_range,
    is_missing,
    is_number,
    split_unit,
)
from shrimpgui.tables.files.grid import Codes, Grid
from shrimpgui.tables.importing import caveats, classes
from shrimpgui.tables.importing.typed_columns import Cells
from shrimpgui.tables.lengths import Array


class SizeReader:
    """`unit` is that of the lengths last read."""

    def __init__(self, cells: Cells) -> None:
        self.cells, self.understood, self.reading = cells, cells.understood, cells.reading
        self.unit = "mm"
        self._in_column: list[str] = []

    def unit_from_column(self, column: int) -> bool:
        """Does this column state the unit of length? It must be the same in every row."""
        cells = self.cells
        units = cells.grid.mapped(cells.codes(column), lambda text: words.unit_in(text, WRITTEN_LENGTHS) or "", object)
        self._in_column = units[units != ""][:1].tolist()
        for unit in self._in_column:
            reason = T("the rows above are in {unit}. Import the rows of each unit apart.", unit=unit)
            self.understood.faults_in((units != "") & (units != unit), cells.rows, column, reason)
        return bool(self._in_column)

    def _unit(self, name: str, units: dict[str, float], headings: list[str], codes: Codes) -> str | None:
        """The unit that the file states, in headings, cells or titles, or else the one that the user gave."""
        given: str | None = getattr(self.reading, name)
        written = [
            split_unit(text)[1] for text in self.cells.grid.distinct(codes[:50]).values() if not is_missing(text)
        ]
        sources = headings, [f"({unit})" for unit in written[:1] if all(written)], self._in_column, self.cells.titles
        stated = next(filter(None, (words.unit_in(" ".join(source), units) for source in sources)), None)
        overruled = given and self.reading.overrule
        if (foreign := next(filter(words.foreign_unit, headings), "")) and not (
            overruled or words.unit_in(" ".join(headings), units)
        ):
            self.understood.questions[name] = T(
                "The unit of “{heading}” is not one of {units}. Convert the column first.",
                heading=foreign,
                units=", ".join(units),
            )
        if given and stated and given != stated and not overruled:
            self.understood.notice(caveats.UNIT_CONFLICT(stated=stated, given=given))
        return given if overruled else stated or given

    def length_factor(self, headings: list[str], codes: Codes) -> float:
        """Millimetres in the unit of these cells."""
        unit = self.understood.settings["length_unit"] = self._unit("length_unit", WRITTEN_LENGTHS, headings, codes)
        if unit is None:
            self.understood.questions.setdefault(
                "length_unit", T("The file does not say whether lengths are in mm or cm. Choose the unit.")
            )
        elif unit == "in":
            self.understood.notice(caveats.INCHES())
        self.unit = unit or "mm"
        return WRITTEN_LENGTHS[self.unit]

    def weights(self, column: int, heading: str) -> Array:
        unit = self._unit("weight_unit", WRITTEN_MASSES, [heading], self.cells.codes(column))
        self.understood.settings["weight_unit"] = unit or "g"
        if unit is None:
            self.understood.notice(caveats.WEIGHT_UNIT_ASSUMED())
        return self.cells.numbers(column, WRITTEN_MASSES, WRITTEN_MASSES[unit or "g"])

    def lengths(self, grid: Grid, codes: Codes, factor: float, heading: str, classed: bool) -> tuple[Array, Array]:
        """Lengths and class widths, in mm; NaN where a cell is neither a number nor a range."""

        def end(text: str, side: int) -> float:
            ends = None if is_number(text) else class_range(text)
            return ends[side] * WRITTEN_LENGTHS.get(split_unit(text)[1], factor) if ends else math.nan

        values = grid.mapped(codes, lambda text: self.cells.number(text, WRITTEN_LENGTHS, factor), float)
        others = np.where(np.isnan(values), codes, 0)
        low, high = (grid.mapped(others, partial(end, side=side), float) for side in (0, 1))
        if np.isinf([low, high]).any():
            self.understood.notice(caveats.OPEN_CLASS())
        if 2 * np.count_nonzero(~np.isnan(low)) > np.count_nonzero(~np.isnan(values)) and np.isfinite(low + high).any():
            return self.from_ranges(low, high)
        if not classed:
            return values, np.zeros_like(values)
        mark = self.reading.class_mark or (
            "lower" if words.says_lower(heading) else "upper" if words.role_of(heading) == "upper" else "mid"
        )
        self.understood.settings["class_mark"] = mark
        mids, widths = classes.from_marks(values, mark)
        if mark != "mid" and not widths.any():
            self.understood.questions["class_mark"] = T(
                "The classes are not evenly spaced, so their limits do not give their middles. Write them as ranges."
            )
        # An open end among plain marks, such as 130+, is marked as its neighbours are.
        open_end = np.where(np.isinf(high), low, np.nan) + (widths / 2 if mark == "lower" else 0)
        return np.where(np.isnan(mids), open_end, mids), widths

    def from_ranges(self, low: Array, high: Array) -> tuple[Array, Array]:
        """The gap in 4–4.9, 5–5.9 is a round number only in the unit that it was written in."""
        scale = WRITTEN_LENGTHS["in"] if self.unit == "in" else 1
        mids, widths = classes.from_ranges(low / scale, high / scale)
        return mids * scale, widths * scale
