"""Reading a small table, such as one with a row for each period. Every column is kept, and each gets a role."""

import re
from collections import Counter
from dataclasses import replace

import numpy as np

from shrimpgui.language.i18n import T, listed
from shrimpgui.tables.cells import words
from shrimpgui.tables.cells.numbers import is_missing, is_number
from shrimpgui.tables.files.grid import Grid, column_letter
from shrimpgui.tables.importing import caveats
from shrimpgui.tables.importing.interpretation import (
    EVERY_SPECIES,
    NOTE,
    OTHER_SPECIES,
    TOTAL,
    USED,
    Reading,
    Understood,
)
from shrimpgui.tables.importing.layout import heading_rows
from shrimpgui.tables.importing.record_cells import kept_columns
from shrimpgui.tables.importing.typed_columns import Cells
from shrimpgui.tables.records import Records
from shrimpgui.tables.records.judging import judged
from shrimpgui.tables.records.roles import RECORD_ROLES, TEXT_ROLES, TIME_ROLES, is_code

MOST_RECORDS = 20_000
_YEAR = re.compile(r"(18|19|20|21)\d\d")


def read_records(grid: Grid, reading: Reading) -> Understood:
    row = _heading_row(grid) if reading.header_row is None else reading.header_row - 1
    written, first = heading_rows(grid, row, any_words=_numbers_start_lower(grid, row))
    grid = _without_stated_units(grid, written, first)
    understood = Understood(grid, {"header_row": row + 1})
    headings = {
        at: written[at] or column_letter(at) for at in range(grid.shape[1]) if grid.codes[max(row, 0) :, at].any()
    }
    cells = _rows_and_roles(understood, reading, range(row, first), headings, written)
    if len(cells.rows) > MOST_RECORDS:
        understood.questions["sheet"] = T("A table by period can have at most {limit} rows.", limit=MOST_RECORDS)
        return understood
    roles = understood.roles
    if unused := [headings[at] for at, role in roles.items() if role == "ignore"]:
        understood.notice(caveats.UNUSED_COLUMNS(names=listed(unused)))
    if not len(cells.rows) or not any(role == "codes" or role not in TEXT_ROLES for role in roles.values()):
        understood.questions["layout"] = T("The table needs a column of numbers, under a row of headings.")
        return understood
    _leave_out_empty_ends(cells)
    _one_species(cells)
    # The column that names the rows comes first, wherever it stands.
    order = sorted(roles, key=lambda at: roles[at] not in TIME_ROLES)
    names, columns = kept_columns(cells, {at: headings[at] for at in order})
    if not (understood.faults or understood.questions):
        table = Records(names, tuple(zip(*columns, strict=True)), lines=cells.rows + 1)
        chosen = tuple("" if roles[at] == own else roles[at] for at, own in zip(order, table.roles, strict=True))
        understood.data = replace(table, chosen=chosen) if any(chosen) else table
    return understood


def _without_stated_units(grid: Grid, headings: list[str], first: int) -> Grid:
    """Whatever the unit is, "30 min" under "duration (min)" is 30."""
    plain: dict[tuple[int, int], str] = {}
    for at, heading in enumerate(headings):
        if stated := re.search(r"[(\[]([^\d%()\[\]][^()\[\]]*)[)\]]$", heading):
            codes = grid.codes[first : first + 2 * MOST_RECORDS, at]
            for code, text in grid.distinct(codes).items():
                number = text.removesuffix(stated[1]).strip()
                if number != text and is_number(number) and number[-1].isdigit():
                    plain |= {(first + row, at): number for row in np.flatnonzero(codes == code).tolist()}
    return grid.with_cells(plain)


def _heading_row(grid: Grid) -> int:
    """The first row as wide as the table, allowing for an empty corner; -1 if that is data already."""
    filled = np.count_nonzero(grid.codes[:200], axis=1)
    widest = filled.max(initial=0)
    for row in np.flatnonzero(filled >= min(widest, max(2, widest // 2))).tolist():
        texts = [text for text in grid.row(row) if text]
        following = grid.row(row + 1) if row + 1 < grid.shape[0] else []
        wider_words = sum(bool(text) and not is_number(text) for text in following) > len(texts)
        if not texts or texts[0].endswith(":") or (wider_words and not any(map(words.sex_in, following))):
            continue
        if any(map(is_code, texts)) and not _heads_columns(texts, grid.text(row, 0), following):
            return -1
        numbers = all(map(is_number, texts[1:] or texts))
        return int(row) if not numbers or _heads_columns(texts, grid.text(row, 0), following) else -1
    return -1


def _heads_columns(texts: list[str], corner: str, following: list[str]) -> bool:
    """Are these numbers years, or the numbers of periods or occasions?"""
    if len(texts) < 2:
        return False
    years = all(map(_YEAR.fullmatch, texts[1:])) and (
        not is_number(corner) or (bool(_YEAR.fullmatch(texts[0])) and not any(map(_YEAR.fullmatch, following)))
    )
    start = int(texts[1]) if texts[1] in ("0", "1") or texts[:2] == ["1", "2"] else -1
    numbered = len(texts) > 3 and start >= 0 and texts[1:] == [str(start + n) for n in range(len(texts) - 1)]
    only_occasions = start != 2 or set(following) <= {"0", "1", "D", ""}
    ages = [str(int(texts[1]) + n) for n in range(len(texts) - 1)] if texts[1].isascii() and texts[1].isdigit() else []
    ages_by_year = (
        len(texts) > 2 and texts[1:] == ages and not is_number(corner) and bool(_YEAR.match("".join(following[:1])))
    )
    return years or (numbered and only_occasions) or ages_by_year


def _numbers_start_lower(grid: Grid, row: int) -> bool:
    """Only then can a row of words under the headings be a second row of headings."""
    return 0 <= row < grid.shape[0] - 2 and any(
        above and not is_number(above) and not is_code(above) and is_number(text)
        for above, text in zip(grid.row(row + 1), grid.row(row + 2), strict=True)
    )


def _rows_and_roles(
    understood: Understood, reading: Reading, heading: range, headings: dict[int, str], written: list[str]
) -> Cells:
    """A row of totals is told by its labels, and the roles by the other rows, so each is worked out twice."""
    labels, grid = list(headings)[:1], understood.grid
    for _ in range(2):
        cells = Cells(understood, reading, heading, labels)
        _restore_data(cells, labels)
        columns = [[grid.texts[code] for code in cells.codes(at)[:MOST_RECORDS].tolist()] for at in headings]
        own = judged([written[at] for at in headings], columns)
        understood.roles = {
            at: reading.roles[at] if reading.roles.get(at) in RECORD_ROLES else role
            for at, role in zip(headings, own, strict=True)
        }
        naming = [at for at, role in understood.roles.items() if role in (*TIME_ROLES, "group", "species")]
        if set(naming) <= set(labels):
            break
        labels = [*labels, *naming]
    return cells


def _restore_data(cells: Cells, labels: list[int]) -> None:
    """A history such as 1DD000 is not a note, nor is the area "N" a count under the table."""
    grid, reasons = cells.grid, cells.understood.left_out
    notes, totals = np.flatnonzero(reasons == NOTE), np.flatnonzero(reasons == TOTAL)
    reasons[notes[grid.mapped(grid.codes[notes], is_code).any(axis=1)]] = USED
    named = grid.codes[totals][:, labels]
    plain = totals[~grid.mapped(named, lambda text: words.is_total(text) and text.lower() not in ("n", "sd")).any(1)]
    if len(plain) > 2:
        reasons[plain] = USED
    cells.rows = np.flatnonzero(reasons == USED)


def _leave_out_empty_ends(cells: Cells) -> None:
    roles = cells.understood.roles
    used = [at for at, role in roles.items() if role != "ignore"]
    cells.leave_out(np.count_nonzero(cells.grid.codes[cells.rows][:, used], axis=1) == 0, NOTE)
    values = [at for at, role in roles.items() if role == "codes" or role not in TEXT_ROLES]
    has_values = ~np.all([cells.grid.mapped(cells.codes(at), is_missing) for at in values], axis=0)
    if has_values.any():
        cells.leave_out(~(np.maximum.accumulate(has_values) & np.maximum.accumulate(has_values[::-1])[::-1]), NOTE)


def _one_species(cells: Cells) -> None:
    understood, wanted = cells.understood, cells.reading.species
    columns = [at for at, role in understood.roles.items() if role == "species"]
    if not columns:
        return
    # Of a name and a code, or a species and its stocks, the column that tells most apart.
    each = [[cells.grid.texts[code] for code in cells.codes(at)[cells.filled_down(at)]] for at in columns]
    names = max(each, key=lambda texts: (len(set(texts)), sorted(set(texts))))
    understood.species = dict(Counter(names))
    if wanted == EVERY_SPECIES or (not wanted and len(understood.species) < 2):
        return
    if wanted and (chosen := np.array([name.casefold() == wanted.casefold() for name in names])).any():
        cells.leave_out(~chosen, OTHER_SPECIES)
    else:
        understood.questions["species"] = T(
            "The table holds these species or stocks: {names}. Choose one species, or * to keep all in one table.",
            names=listed([*list(understood.species)[:12], *["…"] * (len(understood.species) > 12)]),
        )
