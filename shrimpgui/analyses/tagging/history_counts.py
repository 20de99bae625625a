"""Which columns, beside a table's capture histories, say how many animals have each history."""

import re

import numpy as np

from shrimpgui.analyses.core.from_tables.table_columns import refuse_cell
from shrimpgui.errors import InputError
from shrimpgui.language.i18n import T, at_window, listed
from shrimpgui.results.figure import Array
from shrimpgui.results.notices import Caveat, Severity
from shrimpgui.results.result import Result
from shrimpgui.tables.cells.words import sex_in
from shrimpgui.tables.files.grid import column_letter
from shrimpgui.tables.records import Records

_COUNT = re.compile(r"(n|counts?|freq\w*|numbers?( of \w+)?|animals|individuals|[尾只个频]数|数量|个体数)(\W*\(.*\))?")
_NUMBERED_GROUP = re.compile(r"(n|counts?|freq\w*|g|gr|grp|group|组)[ _.]?(\d|[a-z])")
_RAREST = 2
"""Some history is nearly always rare, which tells a column of counts from one of tag numbers or sizes."""
_COUNTS_POOLED = Caveat(
    "counts_pooled",
    Severity.CAUTION,
    T("The numbers of animals are added up over the columns {names}."),
    at_window(T("To fit one group, pick its column.")),
)
_COUNTS_EMPTY = Caveat(
    "counts_empty", Severity.CAUTION, T("Empty counts are taken as none: {count}, the first in row {row}.")
)


def named(table: Records) -> list[int]:
    return [at for at, heading in enumerate(table.headings) if _COUNT.fullmatch(heading.lower())]


def columns(table: Records, histories: list[str], headed: list[int], free: list[int]) -> list[int]:
    """One for each group, or none if each row is one animal. `headed` are those whose headings speak of numbers."""
    if headed := [at for at in headed if not _is_times_seen(table.numbers(at), histories)]:
        if len(headed) > 1 and not all(_names_a_group(table.headings[at]) for at in headed):
            raise InputError(T("Several columns could hold the number of animals. Pick one."), "count")
        return headed
    whole = [at for at in free if _is_whole(table, at) and not _is_times_seen(table.numbers(at), histories)]
    unheaded = _unheaded(table, whole)
    grouped = unheaded or [at for at in whole if _names_a_group(table.headings[at])]
    # Among so many animals, some would have the same history.
    tallied = len(set(histories)) == len(histories) and 4 * len(histories) ** 2 >= 2 ** len(histories[0])
    if grouped and (tallied or numbers(table, grouped).any(axis=1).all()):
        return grouped
    unnamed = [at for at in whole if table.roles[at] == "values" and np.nanmin(np.abs(table.numbers(at))) <= _RAREST]
    return unnamed if tallied else []


def _is_times_seen(values: Array, histories: list[str]) -> bool:
    seen = np.array([sum(map(history.count, "1X")) for history in histories])
    dead = np.array(["D" in history for history in histories])
    ways = (seen, seen + dead, seen - 1, seen + dead - 1)
    return np.ptp(seen) > 0 and any(np.array_equal(values, way) for way in ways)


def _is_whole(table: Records, at: int) -> bool:
    written = np.array([bool(text) for text in table.column(at)])
    return bool(written.any() and (table.numbers(at)[written] % 1 == 0).all())


def _names_a_group(heading: str) -> bool:
    return bool(sex_in(heading) or _NUMBERED_GROUP.fullmatch(heading.lower()))


def _unheaded(table: Records, whole: list[int]) -> list[int]:
    """As in MARK, counts follow the history. If the first of them make each row one animal, the rest are covariates."""
    run = [at for at in whole if table.headings[at] == column_letter(at) and set(range(1, at)) <= set(whole)]
    single = (run[:end] for end in range(1, len(run)) if (np.abs(numbers(table, run[:end])).sum(axis=1) == 1).all())
    return next(single, run)


def numbers(table: Records, counted: list[int]) -> Array:
    """(row, group). Beside another group's count, a blank is none."""
    if not counted:
        return np.ones((len(table), 1))
    counts = np.column_stack([table.numbers(at) for at in counted])
    for row, group in np.argwhere(np.isnan(counts)).tolist():
        if table.cells[row][counted[group]] or np.isnan(counts[row]).all():
            raise refuse_cell(table, row, counted[group], T("this needs the number of animals."))
    return np.nan_to_num(counts)


def explain(result: Result, table: Records, counted: list[int]) -> None:
    names = listed(table.headings[at] for at in counted)
    if len(counted) > 1:
        result.warn(_COUNTS_POOLED, names=names)
        if blank := [row for row, cells in enumerate(table.cells) if not all(cells[at] for at in counted)]:
            result.warn(_COUNTS_EMPTY, count=len(blank), row=table.line(blank[0]))
    elif counted and counted != named(table):
        result.summary.append(T("The number of animals with each history is taken from column {name}.", name=names))
