"""Tables as a report prints them: rounded to what the numbers support, with their units set as on paper."""

import math
from collections.abc import Sequence
from dataclasses import replace
from statistics import median

from shrimpgui.language.digits import show_number, significant, supported
from shrimpgui.language.i18n import Label, T, Text, as_printed
from shrimpgui.project.showing.contents import Content
from shrimpgui.quantities.amounts import Cell, displayed, heading_text, in_words, show, show_cell
from shrimpgui.quantities.units import ONE_TO, SHARE, unit_name
from shrimpgui.report.document import Caption, TableBlock
from shrimpgui.report.writing.prose import rich, said
from shrimpgui.report.writing.study import Study
from shrimpgui.results.result import Column, Result, Table, Value

_USUAL_DIGITS = 4
_WRITTEN_OUT = ("written_value", "written_range")
"""The keys of the columns whose numbers are texts already."""


def _written(number: float, digits: int = 4) -> Label:
    if abs(number) >= 1e6:
        return in_words(significant(number, min(digits, 3)))
    return show_number(number, digits).replace("-", "−")


def _range(value: Value) -> tuple[Label, Label]:
    """The value, and its limits with their level."""
    number, limits = _rounded(value)
    return number, limits and T("{limits} ({level})", limits=limits, level=show(value.level, SHARE))


def _rounded(value: Value) -> tuple[Label, Label]:
    """The value and its limits, without their unit, to the digits that the limits support."""
    if not isinstance(value.number, float):
        whole = isinstance(value.number, int) and value.number >= 10_000
        return f"{value.number:,}" if whole else show_cell(value.number, value.unit), ""
    scale = 100 if value.unit == SHARE else 1
    number, low, high = (None if n is None else n * scale for n in supported(value.number, value.low, value.high))
    assert number is not None
    if low is None or high is None:
        if low is not None:
            return _written(number), T("at least {low}", low=_written(low))
        return _written(number), "" if high is None else T("at most {high}", high=_written(high))
    return _written(number), "" if low == high else T("{low} to {high}", low=_written(low), high=_written(high))


def value_row(result: Result, key: str) -> tuple[Label, Label, Label]:
    """The quantity with its unit, its estimate, and its range."""
    value = result.values[key]
    number, limits = _range(value)
    label = T("{label}, in doubt", label=value.label) if result.in_doubt(key) else value.label
    if value.unit == ONE_TO:
        return label, T("1 : {ratio}", ratio=number), limits
    unit = T("yuan") if value.unit.casefold() in ("yuan", "元") else unit_name(value.unit)
    return T("{label} ({unit})", label=label, unit=unit) if unit else label, number, limits


VALUE_COLUMNS = (
    Column("quantity", T("Quantity")),
    Column("written_value", T("Value")),
    Column("written_range", T("Range of doubt")),
)


def _estimates(content: Content) -> Table:
    """The random seed is told with the methods."""
    result = content.result
    rows = [value_row(result, key) for key, value in result.values.items() if not value.tabled and key != "seed"]
    if any(limits for *_, limits in rows):
        return Table(T("Estimates and their ranges"), VALUE_COLUMNS, tuple(rows), result.interval)
    return Table(T("Computed values"), VALUE_COLUMNS[:2], tuple(row[:2] for row in rows))


def _headlines(study: Study, content: Content, table: Table) -> Table:
    """The main result with its range and its change from the first scenario, and the others as they are."""
    if len(table.columns) < 3:
        return table
    main, ranges = table.columns[1], []
    for id in content.section.nodes:
        values = (study.evaluation.result(id) or content.result).values
        value = next((each for each in values.values() if each.compared_as == main.key), values.get(main.key))
        ranges.append(_range(value)[1] if value and value.unit == main.unit else "")
    limits = [Column("written_range", heading_text(T("Range of doubt"), main.unit))] * any(ranges)
    rows = tuple(
        (*row[:2], *[span] * len(limits), row[2], *row[3::2]) for row, span in zip(table.rows, ranges, strict=True)
    )
    columns = (*table.columns[:2], *limits, table.columns[2], *table.columns[3::2])
    note = said([table.note, content.result.interval if limits else ""])
    return replace(table, columns=columns, rows=rows, note=note)


def _inputs(table: Table) -> Table:
    """Without the rows that mean something only at the window."""
    kept = (row for row in table.rows if all(as_printed(cell) for cell in row if isinstance(cell, Text)))
    return replace(table, rows=tuple(kept))


def for_paper(study: Study, content: Content, key: str, table: Table) -> Table:
    if key == "table:results":
        return _estimates(content)
    if key == "table:headlines":
        return _headlines(study, content, table)
    if key == "table:published" and content.compares:
        printed = {each.title for each in study.alone.values() if key in each.shown}
        return replace(table, rows=tuple(row for row in table.rows if row[0] not in printed))
    if key in ("table:inputs", "table:changes"):
        return _inputs(table)
    return table


def _decimals(column: Column, cells: Sequence[Cell]) -> int | None:
    """One count for a whole column, so that its points line up; None if its numbers differ too much in size."""
    sizes = [abs(cell) for cell in cells if isinstance(cell, float) and cell]
    if not sizes or not column.unit or column.digits > _USUAL_DIGITS or not column.digits or max(sizes) >= 1e6:
        return None
    decimals = max(0, 2 - math.floor(math.log10(median(sizes))))
    if column.unit in ("%", SHARE):
        return 0 if all(round(size, 6) % 1 == 0 for size in sizes) else 1 if max(sizes) >= 1 else None
    return decimals if min(sizes) * 10**decimals >= 5 and decimals < 7 else None


def _cells(column: Column, given: Sequence[Cell]) -> list[Label]:
    cells = [displayed(cell, column.unit) for cell in given]
    decimals = _decimals(column, cells)
    as_given = column.digits > _USUAL_DIGITS or not column.digits

    def written(cell: Cell) -> Label:
        if not isinstance(cell, float):
            return cell if isinstance(cell, Text) else show_cell(cell)
        if decimals is not None:
            return f"{round(cell, decimals) + 0.0:{',' * (abs(cell) >= 1e4)}.{decimals}f}".replace("-", "−")
        if as_given:
            return show_number(cell, column.digits).replace("-", "−")
        return _written(cell, min(column.digits, 3 if column.unit or abs(cell) < 1 else 4))

    return list(map(written, cells))


def block(caption: Caption, table: Table) -> TableBlock:
    given = zip(table.columns, zip(*table.rows, strict=True), strict=True)
    columns = [_cells(column, cells) for column, cells in given]
    numeric = [flag or column.key in _WRITTEN_OUT for flag, column in zip(table.numeric(), table.columns, strict=True)]
    return TableBlock(
        caption,
        tuple(rich(heading_text(column.label, column.unit)) for column in table.columns),
        tuple(tuple(map(rich, row)) for row in zip(*columns, strict=True)),
        tuple(numeric),
        rich(table.note),
    )
