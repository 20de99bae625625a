"""The second page of a brief: what the findings rest on, the key figures, and the doubts that remain."""

from collections.abc import Iterator

from shrimpgui import __version__
from shrimpgui.analyses.registry import analysis
from shrimpgui.language.i18n import T, listed
from shrimpgui.quantities.amounts import Cell
from shrimpgui.report.document import Block, Heading, Paragraph
from shrimpgui.report.writing.doubts import told
from shrimpgui.report.writing.exhibits import Exhibits
from shrimpgui.report.writing.front import FrontPage
from shrimpgui.report.writing.prose import height, named, paragraph, rich, said
from shrimpgui.report.writing.study import Study, is_described
from shrimpgui.report.writing.tables import VALUE_COLUMNS, value_row
from shrimpgui.results.result import Column, Result, Table

_MOST_ROWS = 12
_DOUBTS_MM = 62


def second_page(study: Study, exhibits: Exhibits, front: FrontPage) -> Iterator[Block]:
    nodes = [study.project[id] for id in study.used]
    data = [node.name for node in nodes if node.declared.holds]
    kinds = dict.fromkeys(node.declared.title for node in nodes if not is_described(node))
    basis = [
        T("The data are {names}.", names=named(data))
        if data
        else T("No table of samples or catches was analysed: the results follow from the stated inputs."),
        T("Methods: {names}.", names=listed(kinds)) if kinds else "",
        T("Computed with ShrimpGUI {version}.", version=__version__),
        T("The full report gives the inputs, equations and references."),
    ]
    yield Heading(rich(T("Basis of the findings")), 1, new_page=True)
    yield paragraph(said(basis))
    if (table := _key_figures(study)).rows:
        yield exhibits.table(table.title, table)
    if doubts := _discussion(study, front):
        yield Heading(rich(T("Discussion")), 1)
        yield from doubts


def _key_figures(study: Study) -> Table:
    rows: list[tuple[Cell, ...]] = []
    for id in dict.fromkeys(id for content in study.ranked for id in content.section.nodes[:1]):
        result = study.alone[id].result if id in study.alone else Result()
        own = [value_row(result, key) for key, value in result.values.items() if value.headline]
        if len(rows) + len(own) <= _MOST_ROWS:
            rows += [("" if at else study.project[id].name, *row) for at, row in enumerate(own)]
    return Table(T("Key figures of the leading analyses"), (Column("step", T("Analysis")), *VALUE_COLUMNS), tuple(rows))


def _discussion(study: Study, front: FrontPage) -> list[Paragraph]:
    doubts = [told(study, doubt) for doubt in front.other_doubts if not doubt.remark]
    assumed = analysis(study.node(study.lead).analysis).method.assumptions
    items = [*doubts, *(paragraph(each, "item") for each in assumed if each not in front.assumptions)]
    while height(items) > _DOUBTS_MM:
        items.pop()
    if (untold := len(doubts) - len(items)) > 0:
        items.append(paragraph(T("Further warnings, told in the full report: {count}.", count=untold), "item"))
    return items
