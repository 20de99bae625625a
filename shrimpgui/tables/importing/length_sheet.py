"""Reading one sheet of lengths, in any layout, into a data set, and saying what became of each column."""

import numpy as np
from numpy.typing import NDArray

from shrimpgui.language.i18n import T, listed
from shrimpgui.quantities.units import LENGTH
from shrimpgui.tables.cells import words
from shrimpgui.tables.cells.dates import is_date
from shrimpgui.tables.cells.numbers import is_number, is_size
from shrimpgui.tables.files.grid import Grid, Mask, check_size, column_letter
from shrimpgui.tables.importing import caveats
from shrimpgui.tables.importing.codes import blank_missing_codes, some_of
from shrimpgui.tables.importing.column_roles import COUNT_ROLES, SIZE_ROLES, FirstRows, Layout, is_unsexed
from shrimpgui.tables.importing.interpretation import NO_LENGTH, NOTE, ROLES, TOTAL, Fault, Reading, Understood
from shrimpgui.tables.importing.layout import find_layout
from shrimpgui.tables.importing.length_blocks import BlockReader
from shrimpgui.tables.importing.row_labels import Part
from shrimpgui.tables.importing.typed_columns import LONGEST_MM, NOT_A_LENGTH, Cells
from shrimpgui.tables.lengths import LABELS, Array, Lengths
from shrimpgui.tables.slips import slips

_NEEDED: dict[str, list[tuple[str, ...]]] = {
    "rows": [SIZE_ROLES],
    "grid": [SIZE_ROLES, ("sample",)],
    "grid_across": [("class",)],
    "columns": [("sample",)],
}
_DEFAULTS = {"date": 0, "sex": 0, "length": np.nan, "width": 0, "count": 1, "weight": np.nan, "station": 0}


def read_lengths(grid: Grid, reading: Reading) -> Understood:
    layout = find_layout(grid, reading)
    roles = dict.fromkeys(range(grid.shape[1]), "ignore") | layout.roles
    understood = Understood(grid, {"layout": layout.kind, "header_row": layout.row + 1}, roles)
    if not all(layout.having(*roles) for roles in _NEEDED[layout.kind]):
        understood.questions["layout"] = T(
            "No column of lengths was found. Say what each column holds, or head one “length” or “体长”."
        )
        return understood
    _ask_about_twins(understood, layout)
    blocks = BlockReader(_cells(understood, layout, reading), layout)
    read = {"rows": blocks.rows, "grid": blocks.grid_down, "grid_across": blocks.grid_across, "columns": blocks.columns}
    parts, measure = read[layout.kind]() if len(blocks.cells.rows) else ([], "")
    measure = understood.settings["measure"] = reading.measure or (measure if measure in words.MEASURES else "length")
    columns = _checked(understood, _stacked(parts, measure))
    if columns["date"].all():  # Else the date of a row with no animal may be meant for the rows under it.
        understood.faults = [each for each in understood.faults if understood.left_out[each.row] != NO_LENGTH]
    rows, places = columns.pop("row").astype(np.intp), columns.pop("column").astype(np.intp)
    unit = blocks.sizes.unit if blocks.sizes.unit in LENGTH else "mm"
    data = Lengths(columns, unit=unit, measure=measure, lines=rows + 1).with_names(blocks.labels.names)
    _account_for_columns(understood, layout, blocks.used, data)
    if not data["count"].any() and not understood.faults:
        understood.questions["layout"] = T("There are no animals in this table yet.")
    if not (understood.faults or understood.questions):
        understood.data = _with_slips_marked(understood, layout, reading, data, rows, places)
    return understood


def _ask_about_twins(understood: Understood, layout: Layout) -> None:
    for role in (*words.LENGTH_ROLES, "count", "date"):
        if len(twice := [at for at in layout.having(role) if not is_unsexed(layout.headings[at])]) > 1:
            understood.questions["columns"] = T(
                "Columns {columns} seem to hold the same thing. Say which one to use.",
                columns=listed(map(column_letter, twice)),
            )


def _cells(understood: Understood, layout: Layout, reading: Reading) -> Cells:
    grid, below = understood.grid, FirstRows(understood.grid, layout.first)
    samples = layout.having("sample") if layout.kind in ("grid", "columns") else []
    keys = layout.having("date", "year", "month", *SIZE_ROLES) or samples[:1]
    before = [at for at in range(max(keys, default=0) + 1) if layout.roles.get(at) != "station"]
    labels = [
        at for at in before if at in keys or (below.share(at, is_number) > 0.5 and at not in layout.having("sex"))
    ]
    cells = Cells(understood, reading, range(layout.row, layout.first), labels)
    _leave_out_subtotals(cells, layout, sorted({*before, *layout.having("sex", "species", "group")} - {*labels}))
    measured = layout.having(*SIZE_ROLES, "weight") + samples * (layout.kind == "columns")
    numeric = sorted({*measured, *samples, *layout.having(*COUNT_ROLES, "class")})
    cells.settle_decimal(numeric, [layout.headings[at] for at in layout.having("class")])
    if np.count_nonzero(grid.mapped(grid.codes[: max(layout.row, 0)][:, numeric], is_number).any(axis=1)) > 2:
        understood.notice(caveats.ABOVE_THE_HEADING(row=layout.row + 1))
    _check_row_lengths(cells, layout)
    _tell_of_totals(understood, layout)
    blank_missing_codes(cells, numeric + layout.having("sex"), measured)
    return cells


def _leave_out_subtotals(cells: Cells, layout: Layout, columns: list[int]) -> None:
    """Among words, "N" or "average" may be just another label. A row of totals is rare, has gaps, or adds up."""
    grid = cells.grid
    for at in columns:
        marked = grid.mapped(cells.codes(at), lambda text: words.is_total(text) and text.lower() not in ("n", "sd"))
        if not marked.any() or marked.all():
            continue
        if layout.roles.get(at) not in ("sex", "species"):
            marked &= _are_totals(cells, layout, at, marked)
        wanted = [row for (sheet, row), use in cells.reading.rows.items() if use and sheet == grid.name]
        cells.leave_out(marked & ~np.isin(cells.rows, wanted), TOTAL)


def _are_totals(cells: Cells, layout: Layout, column: int, marked: Mask) -> Mask:
    grid, codes = cells.grid, cells.codes(column)

    def has_gaps(columns: list[int] | slice) -> Mask:
        filled = np.count_nonzero(grid.codes[cells.rows][:, columns], axis=1)
        return np.asarray(filled < np.median(filled[~marked]))

    rare = marked.sum() <= max(2, 0.1 * len(marked))
    total = rare | has_gaps(slice(None)) | grid.mapped(codes, words.is_sum)
    # "All" is as often a plain label, as for an unsorted catch, so a gap in some other column shows nothing.
    says_all = grid.mapped(codes, lambda text: text.lower() == "all")
    keyless = has_gaps(layout.having("date", "year", *SIZE_ROLES, *COUNT_ROLES))
    return np.where(says_all, keyless, total) | _add_up(cells, layout, marked)


def _add_up(cells: Cells, layout: Layout, marked: Mask) -> bool:
    """Does each of these rows count just what the other rows of its date, sex and length do?"""
    if not (counted := layout.having(*COUNT_ROLES)):
        return False
    counts = np.nan_to_num(cells.grid.mapped(cells.codes(counted[0]), lambda text: cells.number(text, {}), float))
    keys = cells.grid.codes[cells.rows][:, layout.having("date", "year", "month", "day", "sex", *SIZE_ROLES)]
    classes = np.unique(keys, axis=0, return_inverse=True)[1].ravel()
    return bool(np.allclose(np.bincount(classes, counts * ~marked)[classes[marked]], counts[marked]))


def _tell_of_totals(understood: Understood, layout: Layout) -> None:
    """A row that has a length or a date, but was taken for a total or a note, may have been an animal."""
    grid, rows = understood.grid, np.flatnonzero(np.isin(understood.left_out, (TOTAL, NOTE)))
    keys = grid.codes[rows][:, layout.having(*SIZE_ROLES, "date", "year")]
    lost = rows[grid.mapped(keys, lambda text: is_size(text) or is_date(text)).any(axis=1)]
    if lost.size:
        understood.notice(caveats.TOTALS_LEFT_OUT(count=len(lost), row=int(lost[0]) + 1))


def _check_row_lengths(cells: Cells, layout: Layout) -> None:
    """A stray comma, or a gap between blanks, would shift cells into the wrong columns."""
    grid, named = cells.grid, [at for at, text in enumerate(layout.headings) if text]
    if grid.separator == "," and named and layout.kind == "rows":
        text = T("this cell has no heading. Is the comma before it a decimal mark?")
        for at in range(named[-1] + 1, grid.shape[1]):
            if at not in cells.reading.roles:
                cells.understood.faults_in(grid.mapped(cells.codes(at), is_number), cells.rows, at, text)
    if grid.separator == " " and named:
        text = T("this row is short, and blanks do not show which cell is missing.")
        cells.understood.faults_in(cells.codes(named[-1]) == 0, cells.rows, named[-1], text)


def _stacked(parts: list[Part], measure: str) -> dict[str, Array]:
    names = _DEFAULTS | {"row": 0, "column": 0}
    given = {name for part in parts for name in part} - {measure, *names}
    names |= {name: 0 if name in LABELS else np.nan for name in (*words.MEASURES, *LABELS) if name in given}
    blocks = [
        np.broadcast_arrays(*(np.atleast_1d(part.get(name, default)) for name, default in names.items()))
        for part in parts
    ]
    check_size(sum(len(block[0]) for block in blocks), 1)
    columns = {name: np.concatenate([np.empty(0), *(block[i] for block in blocks)]) for i, name in enumerate(names)}
    return columns | {name: np.round(columns[name], 9) for name in ("length", "width")}


def _checked(understood: Understood, columns: dict[str, Array]) -> dict[str, Array]:
    """A class 0 that holds no animals only starts the scale, and is dropped."""
    lengths = columns["length"]
    impossible = (lengths <= 0) | (lengths > LONGEST_MM)
    if not impossible.any():
        return columns
    start = (lengths <= 0) & (lengths >= -columns["width"] / 2) & (columns["count"] == 0)
    for column in np.unique(columns["column"][impossible & ~start]):
        rows = np.unique(columns["row"][impossible & ~start & (columns["column"] == column)]).astype(np.intp)
        understood.faults_in(np.ones(len(rows), bool), rows, int(column), NOT_A_LENGTH)
    return {name: values[~start] for name, values in columns.items()}


def _account_for_columns(understood: Understood, layout: Layout, used: set[int], data: Lengths) -> None:
    grid = understood.grid
    for at in sorted(layout.guessed & used) if grid.shape[1] > 1 else ():
        understood.notice(caveats.ROLE_GUESSED(name=layout.name(at), role=ROLES[layout.roles[at]]))
    if unused := [
        layout.name(at) for at in range(grid.shape[1]) if at not in used and grid.codes[layout.first :, at].any()
    ]:
        understood.notice(caveats.UNUSED_COLUMNS(names=listed(unused)))
    if "sample" in data.columns:
        understood.notice(caveats.UNDATED_SAMPLES(names=some_of(data.samples[1:])))


def _with_slips_marked(
    understood: Understood,
    layout: Layout,
    reading: Reading,
    data: Lengths,
    rows: NDArray[np.intp],
    places: NDArray[np.intp],
) -> Lengths:
    """Accepting some slips can bring others into view, since only so many are listed."""
    grid, suspects = understood.grid, slips(data)
    while accepted := [(at, field) for at, field, _ in suspects if (grid.name, int(rows[at])) in reading.accepted]:
        data = data.accepting(accepted)
        suspects = slips(data)
    for at, field, reason in suspects:
        own = {"date": layout.having("date", "year"), "weight": layout.having("weight")}.get(field)
        row, column = int(rows[at]), own[0] if own else int(places[at])
        understood.slips.append(Fault(grid.name, row, column, grid.text(row, column), reason))
    return data
