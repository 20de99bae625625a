"""Reading a newer copy of a file, with all that the user said of the older one in the import dialog."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import numpy as np

from shrimpgui.errors import Progress
from shrimpgui.language.i18n import Label, T, listed
from shrimpgui.tables.data import Data, analysis_of
from shrimpgui.tables.files.grid import Grid
from shrimpgui.tables.files.text_files import SEPARATORS
from shrimpgui.tables.importing.interpretation import EVERY_SHEET, EVERY_SPECIES, HEADING, Reading, Understood
from shrimpgui.tables.importing.origin import Correction, Origin, Sheets
from shrimpgui.tables.importing.sources import SourceFile, open_source, understand
from shrimpgui.tables.versions.matching import NOWHERE, Numbers, matched
from shrimpgui.tables.versions.stacking import columns_in

_STATED = ("length_unit", "weight_unit", "measure")
"""The answers that give way when the file itself comes to say otherwise."""
_NAMING = ("date", "period", "age", "year", "month")
_ROWS_SEEN = 200


@dataclass(frozen=True)
class Reread:
    """`before` is the data set as it was imported. `now` is None if something new in the file needs the user."""

    before: Data
    now: Data | None
    origin: Origin
    notices: list[Label]


@dataclass(frozen=True)
class _Moves:
    """Where each row and column of a sheet has gone, and the sheet's new name."""

    sheet: str
    rows: list[int]
    columns: list[int]

    def row(self, row: int) -> int:
        return self.rows[row] if 0 <= row < len(self.rows) else NOWHERE

    def column(self, column: int) -> int:
        return self.columns[column] if column < len(self.columns) else NOWHERE


def reread(held: Data, origin: Origin, path: Path, progress: Progress) -> Reread:
    """`held` is the data set as it stands."""
    kind, olds = analysis_of(held), origin.sheets.grids()
    separator = next((name for name, mark in SEPARATORS.items() if mark == olds[0].separator), None)
    source = open_source(path, origin.encoding, separator if path.name == origin.name else None, progress)
    before = understand(SourceFile(olds), kind, origin.reading)
    base = _as_filed(olds, origin, kind) or before.data or held
    if held.digest == origin.digest and before.data != held:
        # An earlier version read the sheet otherwise. Its mistakes must not pass for the user's corrections.
        base = held
    grids, reading, corrections, strays = _carried_over(origin, kind, olds, source.grids)
    reading = _yielding_to_the_file(reading, kind, olds, grids)
    now = understand(SourceFile(grids), kind, reading, progress)
    new_doubts = {slip.content for slip in now.slips} - {slip.content for slip in before.slips}
    data = None if new_doubts else now.data
    if data and reading.sheet != EVERY_SHEET:
        grids = [grid for grid in grids if grid.name == now.grid.name]
    digest, sheets = data.digest if data else "", Sheets(grids)
    origin = replace(origin, sheets=sheets, reading=reading, digest=digest, name=path.name, corrections=corrections)
    return Reread(base, data, origin, list(_notices(before, now, reading, strays)))


def _notices(before: Understood, now: Understood, reading: Reading, strays: list[int]) -> Iterator[Label]:
    if strays:
        rows = listed(str(row + 1) for row in strays[:12])
        yield T(
            "What you changed on import no longer applies, since the file has changed there: rows {rows}.", rows=rows
        )
    named = [name for name in now.species if name not in before.species]
    if named and reading.species not in (None, EVERY_SPECIES):
        yield T("The file now also has rows of {names}, which are not in this data set.", names=listed(named[:12]))
    yield from (notice.text for notice in now.notices if notice not in before.notices)


def _carried_over(
    origin: Origin, kind: str, olds: list[Grid], news: list[Grid]
) -> tuple[list[Grid], Reading, tuple[Correction, ...], list[int]]:
    """The new sheets with the corrections that they still need; the answers and those corrections in their new places;
    and the old rows whose correction or choice has no place."""
    grids, reading = {grid.name: grid for grid in news}, origin.reading
    corrections, moves, strays = list[Correction](), dict[str, _Moves](), set[int]()
    placed = origin.corrections or reading.rows or reading.accepted or reading.roles or reading.header_row
    for mended, new in _same_sheets(olds, news):
        if not placed:
            moves[mended.name] = _Moves(new.name, [], [])
            continue
        old = _uncorrected(mended, origin)
        move = moves[old.name] = _moves(old, new, understand(SourceFile([mended]), kind, replace(reading, sheet=None)))
        cells = {}
        for each in (each for each in origin.corrections if each.sheet == old.name and old.codes[each.row].any()):
            at, typed = (move.row(each.row), move.column(each.column)), mended.text(each.row, each.column)
            # Where the file has changed the cell since, its word is the later one.
            if NOWHERE not in at and new.text(*at) == each.before:
                cells[at] = typed
                corrections.append(Correction(new.name, *at, each.before))
            elif NOWHERE in at or new.text(*at) != typed:
                strays.add(each.row)
        grids[new.name] = new.with_cells(cells)
        strays |= {row for sheet, row in reading.rows if sheet == old.name and move.row(row) == NOWHERE}
    return list(grids.values()), _moved(reading, moves), tuple(corrections), sorted(strays)


def _uncorrected(grid: Grid, origin: Origin) -> Grid:
    return grid.with_cells({(c.row, c.column): c.before for c in origin.corrections if c.sheet == grid.name})


def _as_filed(grids: list[Grid], origin: Origin, kind: str) -> Data | None:
    """Without whole rows that were typed in the dialog. They were never the file's, so they count as the user's own."""
    if not origin.corrections:
        return None
    filled = (np.count_nonzero(_uncorrected(grid, origin).codes[: grid.shape[0]], axis=1) > 0 for grid in grids)
    sheets = [replace(grid, codes=grid.codes * rows[:, None]) for grid, rows in zip(grids, filled, strict=True)]
    return understand(SourceFile(sheets), kind, origin.reading).data


def _same_sheets(olds: list[Grid], news: list[Grid]) -> Iterator[tuple[Grid, Grid]]:
    """A sheet is known by its name, or else by keeping most of its cells."""
    named = {grid.name: grid for grid in news}
    free = [grid for grid in news if all(grid.name != old.name for old in olds)]
    for old in olds:
        held = set(old.texts)
        likest = max(free, key=lambda grid: len(held.intersection(grid.texts)), default=None)
        if old.name in named:
            yield old, named[old.name]
        elif likest and (len(news) == 1 or len(held.intersection(likest.texts)) > 0.8 * len(held)):
            free.remove(likest)
            yield old, likest


def _moves(old: Grid, new: Grid, understood: Understood) -> _Moves:
    columns = [at if at < new.shape[1] else NOWHERE for at in range(old.shape[1])]
    for top in np.flatnonzero(understood.left_out == HEADING).tolist()[:1]:
        headings = set(filter(None, old.row(top)))
        now = max(range(min(new.shape[0], top + 40)), key=lambda row: len(headings.intersection(new.row(row))))
        columns = columns_in(_columns(old, top), _columns(new, now))
    # A column that is not used, such as a serial number or a total, may change without making a row another.
    roles = understood.roles
    used = [at for at, place in enumerate(columns) if place != NOWHERE and roles.get(at, "ignore") != "ignore"]
    if not (used := sorted(used, key=lambda at: roles[at] not in _NAMING)):
        return _Moves(new.name, [], columns)
    known = {text: code for code, text in enumerate(old.texts)}
    codes: Numbers = np.array([known.get(text, len(known) + at) for at, text in enumerate(new.texts)])[new.codes]
    rows = matched(old.codes[:, used].astype(np.int64), codes[:, [columns[at] for at in used]])
    return _Moves(new.name, rows.tolist(), columns)


def _columns(grid: Grid, top: int) -> list[tuple[str, ...]]:
    return list(zip(*map(grid.row, range(top, min(top + _ROWS_SEEN, grid.shape[0]))), strict=True))


def _moved(reading: Reading, moves: dict[str, _Moves]) -> Reading:
    def place(sheet: str, row: int) -> tuple[str, int] | None:
        move = moves.get(sheet)
        return (move.sheet, move.row(row)) if move and move.row(row) != NOWHERE else None

    first = next(iter(moves.values()), _Moves("", [], []))
    return replace(
        reading,
        # With no sheet chosen, a second one that holds a table brings up the question.
        sheet=reading.sheet if reading.sheet in (None, EVERY_SHEET) else first.sheet or None,
        header_row=reading.header_row and (first.row(reading.header_row - 1) + 1 or None),
        roles={first.column(at): role for at, role in reading.roles.items() if first.column(at) != NOWHERE},
        rows={now: wanted for at, wanted in reading.rows.items() if (now := place(*at))},
        accepted=frozenset(now for at in reading.accepted if (now := place(*at))),
    )


def _yielding_to_the_file(reading: Reading, kind: str, olds: list[Grid], news: list[Grid]) -> Reading:
    unanswered: dict[str, Any] = {name: None for name in _STATED if getattr(reading, name)}
    if not unanswered:
        return reading
    then = understand(SourceFile(olds[:1]), kind, replace(reading, sheet=None, roles={}, header_row=None, **unanswered))
    now = understand(SourceFile(news), kind, replace(reading, **unanswered))
    changed = [name for name in unanswered if now.settings.get(name) not in (None, "length", then.settings.get(name))]
    return replace(reading, **{name: unanswered[name] for name in changed})
