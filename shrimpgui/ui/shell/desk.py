"""Carrying out the next steps that an analysis declares."""

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import lru_cache
from typing import TYPE_CHECKING, Any

from PySide6.QtWidgets import QWidget

from shrimpgui.analyses.core.analysis import Gesture
from shrimpgui.analyses.core.next_steps import NextStep, then
from shrimpgui.analyses.core.parameters import Parameters
from shrimpgui.analyses.registry import analysis, of_tables
from shrimpgui.errors import Cancelled, InputError
from shrimpgui.language.i18n import Label, T
from shrimpgui.project import edits
from shrimpgui.project.model import Node, Project
from shrimpgui.results.result import Result
from shrimpgui.tables.records import Records
from shrimpgui.ui.forms.parameter_dialog import ask_parameters
from shrimpgui.ui.state.session import Session
from shrimpgui.ui.widgets.pick_dialog import pick

if TYPE_CHECKING:
    from shrimpgui.analyses.core.analysis import Analysis


def steps_of(kind: str) -> list[NextStep]:
    """A table leads with every analysis of tables, of which those that suit it are offered."""
    return [*map(then, of_tables() if analysis(kind).holds == "table" else ()), *analysis(kind).next_steps]


def title_of(step: NextStep) -> Label:
    return step.title or analysis(step.adds).title


def is_offered(step: NextStep, project: Project, id: str) -> bool:
    owner = project.data_owner(id)
    if step.adds and owner and isinstance(owner.data, Records):
        return _suits(step.adds, owner.data)
    return not step.needs_file or bool(owner and owner.origin)


@lru_cache(maxsize=128)
def _suits(kind: str, table: Records) -> bool:
    return bool(analysis(kind).suits(table))


@dataclass(frozen=True)
class WindowDesk:
    """The `Desk` of `analyses.core.next_steps`. `title` heads its dialogs."""

    parent: QWidget
    session: Session
    id: str
    commands: Mapping[str, Callable[["WindowDesk"], None]] = field(default_factory=dict)
    title: str = ""

    @property
    def project(self) -> Project:
        return self.session.project

    def take(self, step: NextStep) -> None:
        with suppress(Cancelled):
            step.act(replace(self, title=str(title_of(step)).removesuffix("…")))

    def result(self, id: str = "") -> Result:
        if result := self.session.evaluation.result(id or self.id):
            return result
        raise InputError(T("“{name}” has no up-to-date result yet.", name=self.project[id or self.id].name))

    def given(self) -> dict[str, Any]:
        return self.session.evaluation.given(self.id)

    def values(self, id: str) -> Mapping[str, Any]:
        return self.project.values(id)

    def scenarios(self, wanted: Callable[["Analysis"], object], if_none: Label) -> dict[str, Label]:
        if names := {node.id: node.name for node in self.project.walk() if wanted(node.declared)}:
            return dict(names)
        raise InputError(if_none)

    def choose(
        self, question: Label, options: Mapping[str, Label], ticks: Mapping[str, Label] | None = None
    ) -> tuple[str, list[str]]:
        if answer := pick(self.parent, self.title, question, options, ticks):
            return answer
        raise Cancelled

    def pick(self, kind: str, question: Label, ticks: Mapping[str, Label] | None = None) -> tuple[str, list[str]]:
        if_none = T("Add a scenario of “{analysis}” to the project first.", analysis=analysis(kind).title)
        return self.choose(question, self.scenarios(lambda declared: declared is analysis(kind), if_none), ticks)

    def ask(self, model: type[Parameters]) -> dict[str, Any]:
        if given := ask_parameters(self.parent, self.title, model):
            return given
        raise Cancelled

    def change(self, id: str, values: Mapping[str, Any]) -> None:
        self.session.edit(self.title, edits.set_values(self.project, id, values), [id])

    def add(self, kind: str, sharing: tuple[str, ...] = ()) -> None:
        project = self.project
        self._add(
            edits.sharing(project, kind, self.id, sharing) if sharing else edits.following(project, kind, self.id)
        )

    def add_beside(self, kind: str, given: Mapping[str, Any], name: Label = "") -> None:
        unused = edits.unused_name(self.project, str(name or analysis(kind).title))
        self._add(edits.scenario(unused, kind, given, self.project.beside(self.id)))

    def add_variants(self, of: str, variants: Mapping[str, Mapping[str, Any]], *, compare: bool = False) -> None:
        project = self.project
        children = [edits.child(project[of], edits.unused_name(project, name), own) for name, own in variants.items()]
        self._add(*children, selecting=[of] * compare)

    def _add(self, *nodes: Node, selecting: Sequence[str] = ()) -> None:
        self.session.edit(T("adding a scenario"), self.project.with_nodes(*nodes), [*selecting, *(n.id for n in nodes)])

    def begin(self, study: tuple[Project, str] | None) -> None:
        """Take a project that has grown by a whole study, and show its answer."""
        if study:
            self.session.edit(T("adding a scenario"), study[0], [study[1]])

    def click(self, key: str) -> None:
        self.session.gesture(self.result(), Gesture(key, 0, 0))

    def command(self, name: str) -> None:
        self.commands[name](self)
