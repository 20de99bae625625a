"""What a report holds: the user's choices, completed by defaults for whatever they have not chosen about."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from shrimpgui.analyses.core.analysis import Layout
from shrimpgui.errors import InputError
from shrimpgui.language.i18n import Label, T, listed, tr
from shrimpgui.project.evaluate import Evaluation
from shrimpgui.project.model import Project, Section
from shrimpgui.project.showing.describe import all_tables, borrowed_notice, inputs_table
from shrimpgui.project.showing.doubts import presented, presented_comparison
from shrimpgui.results.figure import Figure
from shrimpgui.results.figure_edits import all_edited
from shrimpgui.results.notices import Notice
from shrimpgui.results.result import Result, Table

_LONG_TABLE = 45
_ALWAYS = ("inputs", "published", "headlines", "results")
_OF_A_COMPARISON = Layout(leading=("headlines",), for_looking_up=("differences", "paired"))


def sections(project: Project) -> list[Section]:
    """Each scenario in the order of the tree, and each family of variants compared after its parent."""
    defaults = []
    for node in project.walk():
        defaults.append(Section((node.id,)))
        if variants := [each.id for each in project.children(node.id) if project.base(each.id)]:
            defaults.append(Section((node.id, *variants)))
    chosen = [replace(each, nodes=tuple(id for id in each.nodes if id in project)) for each in project.report.sections]
    chosen = [
        new
        for new, old in zip(chosen, project.report.sections, strict=True)
        if len(new.nodes) >= min(len(old.nodes), 2) > 0
    ]
    known = {each.key for each in chosen}
    return chosen + [each for each in defaults if each.key not in known]


def section_title(project: Project, section: Section) -> str:
    names = [project[id].name for id in section.nodes]
    if len(names) == 1:
        return names[0]
    if len(names) <= 3:
        return tr("Comparison: {names}", names=listed(T("“{name}”", name=name) for name in names))
    return tr("Comparison of “{name}” with {count} other scenarios", name=names[0], count=len(names) - 1)


@dataclass(frozen=True)
class Content:
    """All that a section could show, by key; `shown` is what it does show, in order."""

    section: Section
    title: str
    result: Result
    parts: dict[str, Table | Figure]
    shown: Sequence[str]
    borrowed: tuple[Notice, ...] = ()
    """What is said of values that are not yet the user's own."""

    @property
    def compares(self) -> bool:
        return len(self.section.nodes) > 1

    @property
    def answer(self) -> list[Label]:
        return [text for text in (self.result.verdict, self.result.advice) if text]


def content(evaluation: Evaluation, section: Section) -> Content:
    project, first = evaluation.project, section.nodes[0]
    for id in section.nodes:
        # A kept result may be here before the steps that it rests on, whose warnings belong to it.
        if not (result := presented(evaluation, id)) or not all(map(evaluation.outcome, project.in_run_order([id]))):
            raise InputError(
                T("“{name}” has no up-to-date result. Mend it, or leave it out of the report.", name=project[id].name)
            )
    assert result
    compared, variant = len(section.nodes) > 1, len(section.nodes) == 1 and project.base(first) is not None
    if compared:
        result = presented_comparison(evaluation, section.nodes)
        tables = result.tables
    else:
        tables = {"inputs": inputs_table(evaluation, first), **all_tables(evaluation, first, result)}
        tables = {"changes": inputs_table(evaluation, first, own_only=True)} | tables if variant else tables
    tables = {key: table for key, table in tables.items() if table.rows}
    parts: dict[str, Table | Figure] = {f"table:{key}": table for key, table in tables.items()}
    parts |= {f"figure:{figure.key}": figure for figure in all_edited(result.figures, project[first].figures)}
    borrowed = tuple(dict.fromkeys(notice for id in section.nodes if (notice := borrowed_notice(evaluation, id))))
    whole = Content(section, section_title(project, section), result, parts, (), borrowed)
    if section.parts is not None:
        return replace(whole, shown=[key for key in section.parts if key in parts])
    return replace(whole, shown=_usual(project, section, tables, result.figures))


def _usual(project: Project, section: Section, tables: dict[str, Table], figures: list[Figure]) -> list[str]:
    """A variant shows only what its comparison cannot."""
    first = section.nodes[0]
    layout = _OF_A_COMPARISON if len(section.nodes) > 1 else project[first].declared.layout
    keys = [
        key
        for key, table in tables.items()
        if key not in layout.for_looking_up and (len(table.rows) <= _LONG_TABLE or key in _ALWAYS)
    ]
    small = [figure.key for figure in figures[1:] if not figure.wide]
    drawn = [f.key for f in figures if f is figures[0] or f.key.startswith(layout.telling)]
    drawn += small[: 2 if figures and figures[0].wide else 1]
    if len(section.nodes) > 1:
        drawn = drawn[:1]
    elif (role := project[first].declared.role) == "overview" or (role == "gathering" and "results" not in keys):
        keys = [key for key in keys if key != "inputs"]  # They only name the steps that are gathered.
    elif project.base(first):
        compared = any(each.included and first in each.nodes[1:] for each in sections(project))
        keys = [key for key in keys if key in layout.of_a_variant or (key in ("changes", "results") and not compared)]
        drawn = [key for key in small if key.startswith(layout.of_a_variant)][:2] if compared else drawn[:1]
    first_keys = ("changes", *layout.leading, "results", "published")
    leading = [f"table:{key}" for key in first_keys if key in keys]
    rest = [f"table:{key}" for key in sorted(keys, key=lambda key: key == "inputs") if key not in first_keys]
    return [*leading, *(f"figure:{key}" for key in dict.fromkeys(drawn)), *rest]


def included(evaluation: Evaluation) -> list[Content]:
    if contents := [content(evaluation, section) for section in sections(evaluation.project) if section.included]:
        return contents
    raise InputError(T("Nothing is chosen for the report."))
