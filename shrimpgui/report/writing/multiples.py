"""Numbers of animals that come from a series kept in thousands or millions say so."""

import re
from dataclasses import replace

from shrimpgui.analyses.core.links import is_link
from shrimpgui.language.i18n import Label, T, Text
from shrimpgui.project.model import Project
from shrimpgui.project.showing.contents import Content
from shrimpgui.quantities.amounts import Counted
from shrimpgui.results.figure import Figure
from shrimpgui.results.result import Table
from shrimpgui.tables.records import Records

# "5 million" in a name is an amount, and says nothing of the unit.
_MULTIPLES = {
    r"(?<!\d )millions|\(million\)|(?<![\d 一两二三四五六七八九十])百万[尾只]|[×x(（] ?10(?:⁶|\^6)": T(
        "million animals"
    ),
    r"(?<!\d )thousands|\(thousand\)|(?<![\d 一两二三四五六七八九十])千[尾只]|[×x(（] ?10(?:³|\^3)": T(
        "thousand animals"
    ),
    r"(?<![\d 一两二三四五六七八九十百千])万[尾只]|[×x(（] ?10(?:⁴|\^4)": T("× 10⁴ animals"),
    r"(?<![\d 一两二三四五六七八九十百千])亿[尾只]|[×x(（] ?10(?:⁸|\^8)": T("× 10⁸ animals"),
}


def _multiple(project: Project, id: str) -> Label:
    """From the headings of the catch table, or else its name; nothing if they name several."""
    linked = project.values(id).get("data", "")
    source = linked["link"] if is_link(linked) else ""
    if source not in project or not isinstance(data := project.data(source), Records):
        return ""
    catches = [heading for heading, role in zip(data.headings, data.roles, strict=True) if role == "catch"]
    for words in (" ; ".join(catches), project[source].name):
        if named := [unit for pattern, unit in _MULTIPLES.items() if re.search(pattern, words, re.IGNORECASE)]:
            return named[0] if len(named) == 1 else ""
    return ""


def with_multiples(project: Project, content: Content) -> Content:
    units = {_multiple(project, id) for id in content.section.nodes}
    if len(units) > 1 or not (unit := units.pop()):
        return content

    def marked(label: Label) -> Label:
        if isinstance(label, Counted):
            plain = Text(label.message, label.arguments)
            return label.with_unit.filled(**dict(label.arguments), label=plain, unit=unit) if label.with_unit else ""
        return label

    def marked_within(label: Label) -> Label:
        if isinstance(label, Counted) or not isinstance(label, Text):
            return marked(label)
        arguments = ((name, marked_within(each) if isinstance(each, Text) else each) for name, each in label.arguments)
        return replace(label, arguments=tuple(arguments))

    def part(each: Table | Figure) -> Table | Figure:
        if isinstance(each, Figure):
            return replace(each, y=replace(each.y, label=marked(each.y.label)))
        columns = tuple(replace(column, label=marked(column.label)) for column in each.columns)
        rows = tuple(tuple(marked(cell) if isinstance(cell, Text) else cell for cell in row) for row in each.rows)
        return replace(each, title=marked(each.title), columns=columns, rows=rows)

    result = replace(
        content.result,
        values={key: replace(value, label=marked(value.label)) for key, value in content.result.values.items()},
        verdict=marked_within(content.result.verdict),
        summary=list(filter(None, map(marked, content.result.summary))),
    )
    return replace(content, result=result, parts={key: part(each) for key, each in content.parts.items()})
