"""From a file or pasted text to a data set."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import reduce
from pathlib import Path

from shrimpgui.errors import InputError, Progress, file_trouble
from shrimpgui.language.i18n import T, listed
from shrimpgui.results.notices import Notice
from shrimpgui.tables.files.grid import Grid, check_size, column_letter
from shrimpgui.tables.files.text_files import decode, read_text
from shrimpgui.tables.files.workbooks import is_workbook, read_workbook
from shrimpgui.tables.importing import caveats
from shrimpgui.tables.importing.codes import some_of
from shrimpgui.tables.importing.interpretation import EVERY_SHEET, EVERY_SPECIES, HIDDEN, USED, Reading, Understood
from shrimpgui.tables.importing.length_sheet import read_lengths
from shrimpgui.tables.importing.record_sheet import read_records
from shrimpgui.tables.importing.row_labels import species_question
from shrimpgui.tables.lengths import Lengths, is_called

LARGEST_FILE_MB = 300


@dataclass(frozen=True)
class SourceFile:
    """`encoding` is None unless it came from a text file."""

    grids: list[Grid]
    encoding: str | None = None


def open_source(
    origin: Path | str, encoding: str | None = None, separator: str | None = None, progress: Progress = lambda _: None
) -> SourceFile:
    """`origin` is a file, or the text itself."""
    if isinstance(origin, str):
        return SourceFile([read_text(origin, separator, progress)])
    with file_trouble(origin), origin.open("rb") as file:
        too_large = origin.stat().st_size > LARGEST_FILE_MB << 20
        content = b"" if too_large else file.read((LARGEST_FILE_MB << 20) + 1)
    if too_large or len(content) > LARGEST_FILE_MB << 20:
        raise InputError(T("“{name}” is larger than the limit of {limit} MB.", name=origin.name, limit=LARGEST_FILE_MB))
    if is_workbook(content):
        source = SourceFile(read_workbook(content, progress))
    else:
        text, used = decode(content, encoding)
        source = SourceFile([read_text(text, separator, progress)], used)
    if not any(grid.codes.any() for grid in source.grids):
        raise InputError(T("“{name}” is empty.", name=origin.name))
    return source


def understand(source: SourceFile, kind: str, reading: Reading, progress: Progress = lambda _: None) -> Understood:
    """`kind` is "lengths" or "table"."""
    read = read_lengths if kind == "lengths" else read_records
    names = [grid.name for grid in source.grids]
    every = reading.sheet == EVERY_SHEET and kind == "lengths"
    if reading.sheet and not every and reading.sheet not in names:
        raise InputError(T("There is no such sheet. The workbook has: {names}.", names=listed(names)), "sheet")
    sheets: list[Understood] = []
    for grid in source.grids:
        if every or reading.sheet in (None, grid.name):
            progress(len(sheets) / len(names))
            sheets.append(read(grid, reading))
            _tell_of_hidden(sheets[-1], reading, named=every)
    tables = [sheet for sheet in sheets if "layout" not in sheet.questions or sheet.faults] or sheets[:1]
    understood = _together(_of_one_species(tables, reading.species), sheets) if every else tables[0]
    if every:
        understood.species = _summed(sheet.species for sheet in tables)
        understood.unknown_sex_words = _summed(sheet.unknown_sex_words for sheet in tables)
    if reading.species == EVERY_SPECIES and len(understood.species) > 1:
        understood.notice(caveats.SPECIES_POOLED(names=some_of(list(understood.species))))
    if len(names) > 1:
        understood.settings["sheet"] = EVERY_SHEET if every else understood.grid.name
    if len(tables) > 1 and not every:
        text = T(
            "Several sheets hold a table: {names}. Choose one, or * for a sample on each.",
            names=listed(sheet.grid.name for sheet in tables),
        )
        understood.questions, understood.faults, understood.data = {"sheet": text}, [], None
    return understood


def _tell_of_hidden(sheet: Understood, reading: Reading, named: bool) -> None:
    """What the user does not see in the spreadsheet must not count, or fail to count, unannounced."""
    grid, reasons = sheet.grid, sheet.left_out

    def tell(notice: Notice) -> None:
        text = T("Sheet “{sheet}”: {fault}", sheet=grid.name, fault=notice.text) if named else notice.text
        sheet.notice(replace(notice, text=text))

    chosen = reading.hidden_rows or "use"
    wanted = USED if chosen == "use" else HIDDEN
    if rows := sorted(row for row in grid.hidden_rows if row < len(reasons) and reasons[row] == wanted):
        sheet.settings["hidden_rows"] = chosen
        caveat = caveats.HIDDEN_ROWS if chosen == "use" else caveats.HIDDEN_ROWS_LEFT_OUT
        tell(caveat(count=len(rows), row=rows[0] + 1))
    if columns := sorted(at for at in grid.hidden_columns if sheet.roles.get(at, "ignore") != "ignore"):
        tell(caveats.HIDDEN_COLUMNS(names=listed(map(column_letter, columns))))


def _summed(counts: Iterable[dict[str, int]]) -> dict[str, int]:
    return dict(sum(map(Counter, counts), Counter[str]()))


def _of_one_species(tables: list[Understood], wanted: str | None) -> list[Understood]:
    """Each sheet may hold a single species, and the workbook several."""
    species = list(_summed(sheet.species for sheet in tables))
    if wanted == EVERY_SPECIES:
        return tables
    if wanted and (having := [each for each in tables if any(is_called(name, wanted) for name in each.species)]):
        return having
    if wanted or len({name.casefold() for name in species}) > 1:
        tables[0].questions["species"] = species_question(species, wanted)
    return tables


def _together(tables: list[Understood], sheets: list[Understood]) -> Understood:
    """The sheet shown is the first that needs the user."""
    for sheet in tables:
        if isinstance(sheet.data, Lengths) and not sheet.data.sample_keys().all() and len(tables) > 1:
            sheet.questions["sheet"] = T(
                "Sheet “{sheet}” has no date, in a column, its name or its title.", sheet=sheet.grid.name
            )
    if unsettled := [sheet for sheet in tables if sheet.faults or sheet.questions]:
        return replace(unsettled[0], data=None)
    parts = [sheet.data for sheet in tables if isinstance(sheet.data, Lengths)]
    check_size(sum(map(len, parts)), 1)
    whole = replace(
        tables[0], slips=[slip for sheet in tables for slip in sheet.slips], data=reduce(Lengths.joined, parts)
    )
    for sheet in (sheet for sheet in tables if "hidden_rows" in sheet.settings):
        whole.settings["hidden_rows"] = sheet.settings["hidden_rows"]
    for notice in [notice for sheet in tables for notice in sheet.notices]:
        whole.notice(notice)
    if skipped := [sheet.grid.name for sheet in sheets if all(sheet is not table for table in tables)]:
        whole.notice(caveats.SHEETS_LEFT_OUT(names=listed(skipped)))
    if len({part.measure for part in parts} - {"length"}) > 1:
        whole.questions["measure"] = T("The sheets hold different kinds of length. Import them one at a time.")
        whole.data = None
    return whole
