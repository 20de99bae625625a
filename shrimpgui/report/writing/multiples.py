"""Numbers of animals that come from a series kept in thousands or millions say so."""

import re
from collections.abc import Callable
from dataclasses import replace

from shrimpgui.language.i18n import Label, T, Text
from shrimpgui.project.model import Project
from shrimpgui.project.showing.contents import Content
from shrimpgui.results.figure import Figure
from shrimpgui.results.result import Table
from shrimpgui.tables.records import Records

_IN_THE_SERIES_UNIT = ("cohort", "vpa")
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
_COUNTS = ("Catch", "Recruits", "Animals", "Number at the start", "Number left at the end", "Numbers at age")
_UNSTATED = "The numbers are in the unit of the catch column."


def rewritten(label: Label, change: Callable[[Text], Label]) -> Label:
    """With `change` made to every text within it, the innermost first."""
    if not isinstance(label, Text):
        return label
    arguments = ((name, rewritten(each, change) if isinstance(each, Text) else each) for name, each in label.arguments)
    return change(replace(label, arguments=tuple(arguments)))


def _multiple(project: Project, id: str) -> Label:
    """From the headings of the catch table, or else its name; nothing if they name several."""
    source = project.values(id).get("data", {}).get("link")
    if source not in project or not isinstance(data := project.data(source), Records):
        return ""
    catches = [heading for heading, role in zip(data.headings, data.roles, strict=True) if role == "catch"]
    for words in (" ; ".join(catches), project[source].name):
        if found := [unit for pattern, unit in _MULTIPLES.items() if re.search(pattern, words, re.IGNORECASE)]:
            return found[0] if len(found) == 1 else ""
    return ""


def with_multiples(project: Project, content: Content) -> Content:
    ids = content.section.nodes
    units = {_multiple(project, id) if project[id].analysis in _IN_THE_SERIES_UNIT else "" for id in ids}
    if len(units) > 1 or not (unit := units.pop()):
        return content

    def marked(label: Label) -> Label:
        counts = isinstance(label, Text) and label.message in _COUNTS
        return T("{label} ({unit})", label=label, unit=unit) if counts else label

    def in_sentence(text: Text) -> Text:
        if "starts at {number}" not in text.message:
            return text
        parts = dict(text.arguments)
        return Text(
            text.message, tuple((parts | {"number": T("{number} {unit}", number=parts["number"], unit=unit)}).items())
        )

    def part(each: Table | Figure) -> Table | Figure:
        if isinstance(each, Figure):
            return replace(each, y=replace(each.y, label=marked(each.y.label)))
        columns = tuple(replace(column, label=marked(column.label)) for column in each.columns)
        rows = tuple(tuple(marked(cell) if isinstance(cell, Text) else cell for cell in row) for row in each.rows)
        return replace(each, title=marked(each.title), columns=columns, rows=rows)

    result = replace(
        content.result,
        values={key: replace(value, label=marked(value.label)) for key, value in content.result.values.items()},
        verdict=rewritten(content.result.verdict, in_sentence),
        summary=[text for text in content.result.summary if text != Text(_UNSTATED)],
    )
    return replace(content, result=result, parts={key: part(each) for key, each in content.parts.items()})
