"""What the rows of a table of lengths belong to: their sample, species, group, station and sex."""

import re
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from shrimpgui.language.i18n import Label, T
from shrimpgui.tables.cells import dates, names, words
from shrimpgui.tables.cells.numbers import is_missing
from shrimpgui.tables.files.grid import Mask, clean
from shrimpgui.tables.importing import caveats
from shrimpgui.tables.importing.codes import sexes, some_of
from shrimpgui.tables.importing.column_roles import Layout
from shrimpgui.tables.importing.interpretation import EVERY_SPECIES, OTHER_SPECIES
from shrimpgui.tables.importing.layout import sample_heading
from shrimpgui.tables.importing.typed_columns import NOT_A_DATE, Cells
from shrimpgui.tables.lengths import JOINED_BY, LABELS, UNDATED, Array, day_text, is_called, numbering

Part = dict[str, Array | float]
"""Columns of the data set for one block of cells, with the `row` and `column` that each length came from."""
UNNAMED = "?"


def part_rows(part: Part, which: Mask) -> Part:
    return {name: values[which] if isinstance(values, np.ndarray) else values for name, values in part.items()}


def species_question(present: Sequence[str], wanted: str | None) -> Label:
    named = some_of(present)
    if wanted:
        return T("There is no species or stock “{name}”. The table has: {names}.", name=wanted, names=named or "–")
    return T("The table holds several species or stocks: {names}. Choose one, or * to pool them.", names=named)


class LabelReader:
    """`names` numbers the names of each of the data set's LABELS. `used` are the columns that were read."""

    def __init__(self, cells: Cells, layout: Layout) -> None:
        self.cells, self.layout, self.understood = cells, layout, cells.understood
        self.names = {column: {"": 0} for column in LABELS}
        self.used: set[int] = set()

    def of_rows(self, timed: bool = True) -> Part:
        """Leaves out the rows of other species. `timed` is False where the headings name the samples."""
        layout, cells = self.layout, self.cells
        when = self._date_columns() if timed else []
        part: Part = {"row": cells.rows.astype(float)} | (self._samples(when) if timed else {})
        continued = cells.codes(when[0]) == 0 if when else True
        for role, columns in (("station", layout.having("station")[:1]), ("group", layout.having("group"))):
            if columns:
                part[role] = self._numbered(role, *self._read(columns, continued if role == "station" else False))
        part = self._one_species(part, continued if when else False)
        if len(groups := [name for name in self.names["group"] if name]) > 1:
            self.understood.notice(caveats.GROUPS_POOLED(names=some_of(groups)))
        for at in layout.having("sex")[:1]:
            self.used.add(at)
            part["sex"] = sexes(cells, at, layout.headings[at])
        return part

    def of_headings(self) -> list[tuple[int, Part]]:
        """Each column that is a sample, with its date or name, and its sex."""
        columns = self.layout.having("sample")
        self.used.update(columns)
        bare = [sample_heading(self.layout.headings[at]) for at in columns]
        parts: list[Part]
        if any(map(dates.is_date, bare)) and not names.are_seasons(bare):
            parts = [{"date": float(day)} for day in self.cells.days(bare)]
            for at in (at for at, part in zip(columns, parts, strict=True) if part["date"] == UNDATED):
                self.understood.fault(max(self.layout.row, 0), at, NOT_A_DATE)
        else:
            called = _as_years([text or self.layout.name(at) for at, text in zip(columns, bare, strict=True)])
            parts = [{"sample": float(numbering(self.names["sample"])(name))} for name in called]
        for at, part in zip(columns, parts, strict=True):
            if sex := words.sex_in(self.layout.headings[at]):
                part["sex"] = float(sex)
        return list(zip(columns, parts, strict=True))

    def _date_columns(self) -> list[int]:
        layout, cells = self.layout, self.cells
        if dated := layout.having("date")[:1]:
            whole = re.search(r"\d{4}|-\d\d$", cells.grid.text(cells.rows[0], dated[0]))
            return dated if whole else layout.having("year")[:1] + dated
        if layout.having("month"):
            return [at for role in ("year", "month", "day") for at in layout.having(role)[:1]]
        return layout.having("year")[:1] or layout.having("sample")[:1]

    def _samples(self, columns: list[int]) -> Part:
        if self.layout.having("date", "month"):
            self.used.update(columns)
            return {"date": self.cells.dates(columns)}
        if columns:
            called, codes = self._read(columns, True)
            return {"sample": self._numbered("sample", _as_years(called), codes)}
        day, year = self._sheet_date(), names.year_in(self.cells.grid.name)
        named = year and not day and self.cells.grid.name[:4] == year
        return {"sample": float(numbering(self.names["sample"])(year))} if named else {"date": day}

    def _sheet_date(self) -> float:
        """For a sheet with no dates in its table: the user's, or one in the sheet's name or title."""
        cells, name = self.cells, self.cells.grid.name
        written = [name] if dates.is_date(name) else []
        written = written or dates.IN_TEXT.findall(name) or dates.IN_TEXT.findall(" ".join(cells.titles))
        day = cells.reading.date or (cells.days(written)[0] if len(set(written)) == 1 else UNDATED)
        self.understood.settings["date"] = day_text(day)
        if day and not cells.reading.date:
            self.understood.notice(caveats.DATE_FROM_TITLE())
        return day

    def _read(self, columns: list[int], continued: Mask | bool) -> tuple[list[str], NDArray[np.intp]]:
        """The labels that these columns give together, and each row's place among them."""
        cells, called, places = self.cells, list[list[str]]([[]]), np.zeros(len(self.cells.rows), np.intp)
        self.used.update(columns)
        for at in columns:
            codes = cells.codes(at)
            # A label that is never repeated stands at the head of its block.
            heads = 2 * np.count_nonzero(codes) <= len(codes) and not np.any(
                (codes[1:] == codes[:-1]) & (codes[1:] > 0)
            )
            blocks = bool(heads and codes[0] and self.layout.roles[at] != "station")
            codes, size = codes[cells.filled_down(at, only=continued | blocks)], len(cells.grid.texts)
            pairs, places = _distinct(places * size + codes, dense=len(called) == 1)
            called = [[*called[pair // size], cells.grid.texts[pair % size]] for pair in pairs.tolist()]
        return [JOINED_BY.join(filter(None, parts)) for parts in called], places

    def _numbered(self, column: str, called: list[str], places: NDArray[np.intp]) -> Array:
        return np.array(list(map(numbering(self.names[column]), called)), float)[places]

    def _one_species(self, part: Part, continued: Mask | bool) -> Part:
        cells, understood, wanted = self.cells, self.understood, self.cells.reading.species
        columns = self.layout.having("species")
        if not columns:
            if wanted and wanted != EVERY_SPECIES:
                understood.questions["species"] = species_question([], wanted)
            return part
        written, places = self._read(columns, continued)
        spellings: dict[str, str] = {}
        called = [UNNAMED if is_missing(name) else spellings.setdefault(name.casefold(), name) for name in written]
        for name, count in zip(called, np.bincount(places).tolist(), strict=True):
            understood.species[name] = understood.species.get(name, 0) + count
        present = list(understood.species)
        if wanted == EVERY_SPECIES:
            return part if "group" in part else part | {"group": self._numbered("group", called, places)}
        chosen = [name for name in present if not wanted or is_called(name, clean(wanted))]
        if len(chosen) != 1:
            understood.questions["species"] = species_question(chosen or present, None if chosen else wanted)
            return part
        kept = np.array([name in chosen for name in called])[places]
        cells.leave_out(~kept, OTHER_SPECIES)
        return part_rows(part, kept)


def _distinct(codes: NDArray[np.intp], dense: bool) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
    """As np.unique with its inverse, but without sorting where the codes are small."""
    if not dense:
        return np.unique(codes, return_inverse=True)
    present = np.bincount(codes) > 0
    return np.flatnonzero(present), (np.cumsum(present) - 1)[codes]


def _as_years(called: list[str]) -> list[str]:
    """Y2018 and Y2019 are years, but North2018 and South2018 are two samples."""
    years = [names.year_in(name) or name for name in called]
    return years if len(set(years)) == len(set(called)) else called
