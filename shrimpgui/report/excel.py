"""Every number of a report as an xlsx: all the tables of each section, and the data behind each figure."""

import math
from collections.abc import Iterator, Sequence
from datetime import date
from functools import partial

from shrimpgui import __version__
from shrimpgui.errors import Progress
from shrimpgui.language.i18n import as_printed, tr
from shrimpgui.quantities.amounts import heading
from shrimpgui.report.document import Document
from shrimpgui.results.figure import Array, Axis, Band, Bars, Figure, Line, Mark, Points, Rule, Surface
from shrimpgui.results.result import Table
from shrimpgui.tables.files.write import Bold, workbook

Rows = list[Sequence[object]]


def _table(table: Table) -> Rows:
    return [
        [Bold(table.title)],
        [Bold(text) for text in table.headings()],
        *table.cells(),
        [str(table.note) or None],
        [],
    ]


def _on(axis: Axis, value: float) -> object:
    if axis.categories and 0 <= value + 0.5 < len(axis.categories):
        return axis.categories[round(value)]
    if axis.scale == "date" and 1 <= value < date.max.toordinal():
        return date.fromordinal(int(value)).isoformat() + (
            f" {int(value % 1 * 24):02}:{int(value * 1440 % 60):02}" if value % 1 else ""
        )
    return value


def _in_step(*columns: Array) -> Iterator[tuple[float, ...]]:
    return zip(*(column.tolist() for column in columns), strict=True)


def _points(figure: Figure, mark: Mark) -> Iterator[tuple[object, ...]]:
    """x, y, the lower and upper end of a band, bar or interval, and the height of a surface."""
    x, y = partial(_on, figure.x), partial(_on, figure.y)
    match mark:
        case Points() if mark.low is not None and mark.high is not None:
            points = _in_step(mark.x, mark.y, mark.low, mark.high)
            yield from ((x(across), y(up), *ends) for across, up, *ends in points if not math.isnan(up))
        case Line() | Points():
            yield from ((x(across), y(up)) for across, up in _in_step(mark.x, mark.y) if not math.isnan(up))
        case Band():
            yield from ((x(across), None, *ends) for across, *ends in _in_step(mark.x, mark.low, mark.high))
        case Bars():
            for left, right, bottom, top in _in_step(mark.left, mark.right, mark.bottom, mark.top):
                if figure.y.categories:
                    yield None, y((bottom + top) / 2), x(left), x(right)
                elif figure.x.scale == "date":
                    yield x(right), None, bottom, top, right - left
                else:
                    yield x((left + right) / 2), None, bottom, top
        case Rule():
            yield (x(mark.value),) if mark.axis == "x" else (None, y(mark.value))
        case Surface():
            for across, heights in zip(mark.x.tolist(), mark.z, strict=True):
                yield from ((x(across), y(up), None, None, z) for up, z in _in_step(mark.y, heights))


def _figure(figure: Figure) -> Rows:
    axes = (heading(axis.label, axis.unit) for axis in (figure.x, figure.y))
    titles = (tr("Series"), *axes, tr("From"), tr("To"), tr("Height"))
    rows: Rows = [[Bold(figure.title)], [Bold(title) for title in titles]]
    for number, mark in enumerate(figure.marks, 1):
        name = str(mark.label) or str(number)
        rows += [(name, *point) for point in _points(figure, mark)]
    return [*rows, []]


def _summary(document: Document) -> Rows:
    settings = document.settings
    rows: Rows = [[Bold(document.title)], [settings.author or None], [f"ShrimpGUI {__version__}"], []]
    rows += [[text] for text in (settings.question, settings.notes, *settings.paragraphs.values()) if text]
    for number, content in enumerate(document.contents, 1):
        texts = [*content.answer, *content.result.summary, *(notice.text for notice in content.borrowed)]
        rows += [[Bold(f"{number}. {content.title}")], *([as_printed(text)] for text in texts)]
        rows += [[tr("Warning: {text}", text=as_printed(notice.text))] for notice in content.result.warnings]
    return rows


def _sheets(document: Document, progress: Progress) -> Iterator[tuple[str, Rows]]:
    yield tr("Summary"), _summary(document)
    for number, content in enumerate(document.contents, 1):
        progress(number / len(document.contents))
        parts = content.parts.values()
        yield f"{number} {content.title}", [row for part in parts if isinstance(part, Table) for row in _table(part)]
        if figures := [row for part in parts if isinstance(part, Figure) for row in _figure(part)]:
            yield tr("{number} figures", number=number), figures


def xlsx(document: Document, progress: Progress) -> bytes:
    return workbook(_sheets(document, progress))
