"""Reading a newer copy of a file, with all that the user said of the older one in the import dialog."""

from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from shrimpgui.errors import Progress
from shrimpgui.i18n import Label
from shrimpgui.tables.data import Data
from shrimpgui.tables.files.grid import Grid
from shrimpgui.tables.files.text_files import SEPARATORS
from shrimpgui.tables.importing.interpretation import EVERY_SHEET, HEADING, Reading
from shrimpgui.tables.importing.origin import Correction, Origin, Sheets
from shrimpgui.tables.importing.sources import Source, open_source, understand
from shrimpgui.tables.matching import NOWHERE, Numbers, matched
from shrimpgui.tables.versions import columns_in


@dataclass(frozen=True)
class _Moves:
    """Where each row and column of a sheet has gone."""

    rows: list[int]
    columns: list[int]

    def row(self, row: int) -> int:
        return self.rows[row] if 0 <= row < len(self.rows) else NOWHERE

    def column(self, column: int) -> int:
        return self.columns[column] if column < len(self.columns) else NOWHERE


@dataclass(frozen=True)
class Reread:
    """`before` is the data set as it was imported. `now` is None if something new in the file needs the user."""

    before: Data
    now: Data | None
    origin: Origin
    notices: list[Label]
    """Those that the old file did not have."""


def reread(origin: Origin, kind: str, path: Path, progress: Progress) -> Reread:
    olds = origin.sheets.grids()
    separator = next((name for name, mark in SEPARATORS.items() if mark == olds[0].separator), None)
    source = open_source(path, origin.encoding, separator if path.name == origin.name else None, progress)
    before = understand(Source(olds), kind, origin.reading)
    # Whole rows typed in the dialog were never the file's, so they count among the user's own.
    filed = understand(Source([_without_typed_rows(grid, origin) for grid in olds]), kind, origin.reading).data
    origin = replace(_carried(origin, kind, source), name=path.name)
    now = understand(Source(origin.sheets.grids()), kind, origin.reading, progress)
    new_doubts = {slip.content for slip in now.slips} - {slip.content for slip in before.slips}
    species = now.species.keys() - before.species.keys() if origin.reading.species is None else set()
    data = None if new_doubts or species else now.data
    notices = [notice.text for notice in now.notices if notice not in before.notices]
    return Reread(filed or before.settled(), data, replace(origin, digest=data.digest if data else ""), notices)


def _carried(origin: Origin, kind: str, source: Source) -> Origin:
    """The new sheets, with the corrections that they still need, and the old answers in their new places."""
    olds, reading = origin.sheets.grids(), origin.reading
    news = _same_sheets(olds, source.grids, reading)
    grids, corrections, moves = dict(news), list[Correction](), dict[str, _Moves]()
    for mended in (grid for grid in olds if grid.name in news):
        old, new = _uncorrected(mended, origin), news[mended.name]
        own = [each for each in origin.corrections if each.sheet == old.name and old.codes[each.row].any()]
        move = moves[mended.name] = _moves(old, new, _heading_row(mended, kind, reading))
        places = {each: (move.row(each.row), move.column(each.column)) for each in own}
        # Where the file has changed the cell since, its word is the later one.
        needed = {each: at for each, at in places.items() if NOWHERE not in at and new.text(*at) == each.before}
        grids[mended.name] = new.with_cells({at: mended.text(each.row, each.column) for each, at in needed.items()})
        corrections += [Correction(new.name, *at, each.before) for each, at in needed.items()]
    names = {name: grid.name for name, grid in news.items()}
    sheets = Sheets(list(grids.values()))
    return replace(origin, sheets=sheets, reading=_moved(reading, moves, names), corrections=tuple(corrections))


def _uncorrected(grid: Grid, origin: Origin) -> Grid:
    return grid.with_cells({(c.row, c.column): c.before for c in origin.corrections if c.sheet == grid.name})


def _without_typed_rows(grid: Grid, origin: Origin) -> Grid:
    filled = np.count_nonzero(_uncorrected(grid, origin).codes[: grid.shape[0]], axis=1) > 0
    return replace(grid, codes=grid.codes * filled[:, None])


def _same_sheets(olds: list[Grid], news: list[Grid], reading: Reading) -> dict[str, Grid]:
    """The new sheets, by their old names. If the one that was read is gone, the user chooses among all."""
    named = {grid.name: grid for grid in news}
    if reading.sheet == EVERY_SHEET:
        return named
    name = olds[0].name
    return {name: named.get(name, news[0])} if name in named or len(news) == 1 else named


def _heading_row(grid: Grid, kind: str, reading: Reading) -> int:
    reasons = understand(Source([grid]), kind, replace(reading, sheet=None)).left_out
    return next(iter(np.flatnonzero(reasons == HEADING).tolist()), NOWHERE)


def _moves(old: Grid, new: Grid, heading_row: int) -> _Moves:
    columns = [at if at < new.shape[1] else NOWHERE for at in range(old.shape[1])]
    if heading_row != NOWHERE and new.shape[0]:
        headings = old.row(heading_row)
        rows = map(new.row, range(min(new.shape[0], heading_row + 40)))
        columns = columns_in(headings, max(rows, key=lambda row: len(set(filter(None, row)) & set(headings))))
    known = {text: code for code, text in enumerate(old.texts)}
    codes: Numbers = np.array([known.get(text, NOWHERE) for text in new.texts])[new.codes]
    shared = [at for at, place in enumerate(columns) if place != NOWHERE]
    rows_now = matched(old.codes[:, shared].astype(np.int64), codes[:, [columns[at] for at in shared]])
    return _Moves(rows_now.tolist(), columns)


def _moved(reading: Reading, moves: dict[str, _Moves], names: dict[str, str]) -> Reading:
    def place(sheet: str, row: int) -> tuple[str, int] | None:
        return (names[sheet], moves[sheet].row(row)) if sheet in moves and moves[sheet].row(row) != NOWHERE else None

    first = next(iter(moves.values()), _Moves([], []))
    return replace(
        reading,
        sheet=reading.sheet if reading.sheet == EVERY_SHEET else None,
        header_row=reading.header_row and (first.row(reading.header_row - 1) + 1 or None),
        roles={first.column(at): role for at, role in reading.roles.items() if first.column(at) != NOWHERE},
        rows={now: wanted for at, wanted in reading.rows.items() if (now := place(*at))},
        accepted=frozenset(now for at in reading.accepted if (now := place(*at))),
    )
