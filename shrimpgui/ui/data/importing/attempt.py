"""One try at reading the source with the user's answers so far. It runs on a worker, and touches no widget."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from shrimpgui.analyses.core.analysis import Context
from shrimpgui.analyses.core.file_options import FileOptions
from shrimpgui.analyses.registry import analysis
from shrimpgui.errors import InputError, Progress
from shrimpgui.language.i18n import listed
from shrimpgui.results.result import Result
from shrimpgui.tables.data import Data
from shrimpgui.tables.importing.caveats import EMPTY_SPECIES, NO_SPECIES
from shrimpgui.tables.importing.interpretation import EVERY_SHEET, EVERY_SPECIES, OTHER_SPECIES, Reading, Understood
from shrimpgui.tables.importing.origin import Correction, Origin, Sheets
from shrimpgui.tables.importing.sources import SourceFile, open_source, understand
from shrimpgui.tables.importing.table_kind import kind_of

MOST_DATA_SETS = 30
"""Of more species than this, as in a trawl survey's whole catch, the user chooses one."""


class Imported(NamedTuple):
    """`species` is empty unless this is one species out of several."""

    data: Data
    origin: Origin
    species: str = ""


@dataclass(frozen=True)
class Request:
    """Copies of all that the user can change. `given` is JSON for FileOptions; `chosen` are fields of Reading.

    With `may_split`, several species become a data set each unless one is chosen. With no `kind`, it is guessed.
    """

    origin: Path | str | Origin
    kind: str
    given: Mapping[str, Any]
    chosen: Mapping[str, Any]
    mended: Mapping[str, Mapping[tuple[int, int], str]]
    may_split: bool


@dataclass(frozen=True)
class Attempt:
    """`opened` is the source as read with this encoding and separator, before any cell was mended."""

    key: tuple[str | None, str | None]
    opened: SourceFile
    kind: str
    understood: Understood
    imported: list[Imported]
    summary: Result | None


def attempt(request: Request, last: Attempt | None, progress: Progress) -> Attempt:
    options = FileOptions.read(request.given)
    key = options.encoding, options.separator
    if last and last.key == key:
        opened = last.opened
    elif isinstance(request.origin, Origin):
        opened = SourceFile(request.origin.sheets.grids())
    else:
        opened = open_source(request.origin, *key, lambda done: progress(0.7 * done))
    source = replace(opened, grids=[grid.with_cells(request.mended.get(grid.name, {})) for grid in opened.grids])
    request = replace(request, kind=request.kind or kind_of(source))
    reading = replace(options.reading(), overrule=True, **request.chosen)
    understood, parts = _understood(request, source, reading, lambda done: progress(0.7 + 0.3 * done))
    sheets = Sheets(
        [grid for grid in source.grids if reading.sheet == EVERY_SHEET or grid.name == understood.grid.name]
    )
    imported, start = [], _kept(request, opened, Origin(sheets, reading, "", encoding=options.encoding))
    for chosen, data in parts.items():
        held = [name for name in understood.species if chosen in (None, EVERY_SPECIES, name)]
        species = held[0] if len(held) == 1 else ""
        origin = replace(start, reading=replace(reading, species=chosen), digest=data.digest, species=species)
        imported.append(Imported(data, origin, origin.species if len(understood.species) > 1 else ""))
    summary = None
    if len(imported) == 1:
        # What stops the summary is mended in the data set's own form.
        with suppress(InputError):
            summary = analysis(request.kind).compute({}, Context(lambda _: progress(1), imported[0].data))
    return Attempt(key, opened, request.kind, understood, imported, summary)


def _kept(request: Request, opened: SourceFile, origin: Origin) -> Origin:
    """With what a refresh from the file will need: its name, and what it had in the cells that were typed over."""
    typed = [
        Correction(grid.name, *at, grid.text(*at)) for grid in opened.grids for at in request.mended.get(grid.name, {})
    ]
    if not isinstance(earlier := request.origin, Origin):
        return replace(origin, name=earlier.name if isinstance(earlier, Path) else "", corrections=tuple(typed))
    corrections = {each[:3]: each for each in (*typed, *earlier.corrections)}
    return replace(origin, name=earlier.name, encoding=earlier.encoding, corrections=tuple(corrections.values()))


def _understood(
    request: Request, source: SourceFile, reading: Reading, progress: Progress
) -> tuple[Understood, dict[str | None, Data]]:
    """What to show, and the data by species: none while anything stands in the way."""
    whole = understand(source, request.kind, reading, progress)
    if not (request.may_split and reading.species is None and 1 < len(whole.species) <= MOST_DATA_SETS):
        return whole, {} if whole.data is None else {reading.species: whole.data}
    each, names = {}, list({name.casefold(): name for name in whole.species if name}.values())
    for done, name in enumerate(names):
        progress(done / len(names))
        each[name] = understand(source, request.kind, replace(reading, species=name))
    empty = [name for name, part in each.items() if not part.faults and part.questions.keys() == {"layout"}]
    kept = {name: part for name, part in each.items() if name not in empty} or each
    shown = replace(_overlaid(list(kept.values())), species=whole.species)
    if len(kept) < len(each):
        shown.notice(EMPTY_SPECIES(names=listed(empty)))
    if "" in whole.species:
        shown.notice(NO_SPECIES(count=whole.species[""]))
    parts: dict[str | None, Data] = {name: part.data for name, part in kept.items() if part.data is not None}
    return shown, parts if len(parts) == len(kept) else {}


def _overlaid(parts: list[Understood]) -> Understood:
    """The readings of each species as one sheet, with every doubt about any of them."""
    first = next((part for part in parts if part.data is None), parts[0])
    shown = replace(first, questions={}, faults=[], slips=[], notices=[], unknown_sex_words={})
    for part in parts:
        if part.grid is shown.grid and part.left_out.shape == shown.left_out.shape:
            shown.left_out = np.where(shown.left_out == OTHER_SPECIES, part.left_out, shown.left_out)
        shown.questions |= part.questions
        shown.faults += [fault for fault in part.faults[:200] if fault not in shown.faults[:200]]
        shown.slips += part.slips
        for word, count in part.unknown_sex_words.items():
            shown.unknown_sex_words[word] = shown.unknown_sex_words.get(word, 0) + count
        for notice in part.notices:
            shown.notice(notice)
    return shown
