"""What goes into a report, and in what order."""

from collections.abc import Iterator
from itertools import count
from string import ascii_lowercase

from shrimpgui import __version__
from shrimpgui.figure import Figure
from shrimpgui.i18n import tr
from shrimpgui.project.describe import all_tables, inputs_table
from shrimpgui.project.evaluate import Evaluation
from shrimpgui.report.document import Block, Document, FigureBlock, Heading, Paragraph, TableBlock


def compose(evaluation: Evaluation) -> Document:
    project = evaluation.project
    title = project.title or tr("Assessment report")
    tables, figures = count(1), count(1)

    def figure_block(panels: list[Figure]) -> FigureBlock:
        lettered = [f"({letter}) {panel.title}" for letter, panel in zip(ascii_lowercase, panels, strict=False)]
        text = "; ".join(lettered) if len(panels) > 1 else panels[0].title
        return FigureBlock(tr("Figure {number}. {caption}", number=next(figures), caption=text), tuple(panels))

    def blocks() -> Iterator[Block]:
        yield Heading(title, 0)
        yield Paragraph(f"ShrimpGUI {__version__}", small=True)
        for node in project.walk():
            if not (result := evaluation.result(node.id)):
                continue
            yield Heading(node.name, 1)
            yield from (Paragraph(str(text)) for text in (node.notes, *result.summary) if text)
            yield from (Paragraph(tr("Warning: {text}", text=notice.text)) for notice in result.warnings)
            for table in (inputs_table(evaluation, node.id), *all_tables(evaluation, node.id, result).values()):
                yield TableBlock(tr("Table {number}. {caption}", number=next(tables), caption=table.title), table)
            yield from (figure_block([figure]) for figure in result.figures if figure.wide)
            small = [figure for figure in result.figures if not figure.wide]
            yield from (figure_block(small[first : first + 2]) for first in range(0, len(small), 2))

    return Document(title, tuple(blocks()))
