"""Every number of a report as an xlsx: all the tables of each section, and the data behind each figure."""

from collections.abc import Iterator, Sequence
from datetime import date

from shrimpgui import __version__
from shrimpgui.errors import Progress
from shrimpgui.language.i18n import as_printed, tr
from shrimpgui.quantities.amounts import heading
from shrimpgui.report.document import Document
from shrimpgui.results.figure import Axis, Band, Bars, Figure, Line, Mark, Points, Rule, Surface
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


def _points(figure: Figure, mark: Mark) -> Iterator[tuple[object, ...]]:
    """x, y, the lower and upper end of a band, bar or interval, and the height of a surface."""
    x, y = figure.x, figure.y
    match mark:
        case Line() | Points():
            ends = (
                (mark.low.tolist(), mark.high.tolist())
                if isinstance(mark, Points) and mark.low is not None and mark.high is not None
                else ()
            )
            for across, up, *rest in zip(mark.x.tolist(), mark.y.tolist(), *ends, strict=True):
                if up == up:
                    yield _on(x, across), _on(y, up), *rest
        case Band():
            yield from (
                (_on(x, at), None, low, high)
                for at, low, high in zip(mark.x.tolist(), mark.low.tolist(), mark.high.tolist(), strict=True)
            )
        case Bars():
            for left, right, bottom, top in zip(
                mark.left.tolist(), mark.right.tolist(), mark.bottom.tolist(), mark.top.tolist(), strict=True
            ):
                if y.categories:
                    yield None, _on(y, (bottom + top) / 2), _on(x, left), _on(x, right)
                elif x.scale == "date":
                    yield _on(x, right), None, bottom, top, right - left
                else:
                    yield _on(x, (left + right) / 2), None, bottom, top
        case Rule():
            yield (_on(x, mark.value),) if mark.axis == "x" else (None, _on(y, mark.value))
        case Surface():
            for across, heights in zip(mark.x.tolist(), mark.z.tolist(), strict=True):
                yield from (
                    (_on(x, across), _on(y, up), None, None, z) for up, z in zip(mark.y.tolist(), heights, strict=True)
                )


def _figure(figure: Figure) -> Rows:
    titles = (
        tr("Series"),
        heading(figure.x.label, figure.x.unit),
        heading(figure.y.label, figure.y.unit),
        tr("From"),
        tr("To"),
        tr("Height"),
    )
    rows: Rows = [[Bold(figure.title)], [Bold(title) for title in titles]]
    for number, mark in enumerate(figure.marks, 1):
        name = str(mark.label) or str(number)
        rows += [(name, *point) for point in _points(figure, mark)]
    return [*rows, []]


def xlsx(document: Document, progress: Progress) -> bytes:
    def sheets() -> Iterator[tuple[str, Rows]]:
        about: Rows = [[Bold(document.title)], [document.settings.author or None], [f"ShrimpGUI {__version__}"], []]
        settings = document.settings
        about += [[text] for text in (settings.question, settings.notes, *settings.paragraphs.values()) if text]
        for number, content in enumerate(document.contents, 1):
            texts = [*content.answer, *content.result.summary, *(notice.text for notice in content.borrowed)]
            about += [[Bold(f"{number}. {content.title}")], *([as_printed(text)] for text in texts)]
            about += [[tr("Warning: {text}", text=as_printed(notice.text))] for notice in content.result.warnings]
        yield tr("Summary"), about
        for number, content in enumerate(document.contents, 1):
            progress(number / len(document.contents))
            parts = content.parts.values()
            yield (
                f"{number} {content.title}",
                [row for part in parts if isinstance(part, Table) for row in _table(part)],
            )
            if figures := [row for part in parts if isinstance(part, Figure) for row in _figure(part)]:
                yield tr("{number} figures", number=number), figures

    return workbook(sheets())
