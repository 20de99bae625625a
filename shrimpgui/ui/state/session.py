"""The open project: its current version, the undo history and the selection. Every view follows this."""

from collections.abc import Mapping, Sequence
from typing import Any

from PySide6.QtCore import QObject, Signal

from shrimpgui.analyses.core.analysis import Gesture, Variant
from shrimpgui.errors import InputError
from shrimpgui.language.i18n import Label, T
from shrimpgui.project.edits import child, set_values, unused_name
from shrimpgui.project.evaluate import Evaluation
from shrimpgui.project.model import Project
from shrimpgui.project.paths import keyed
from shrimpgui.results.result import Result
from shrimpgui.ui.state.history import Change, History
from shrimpgui.ui.state.runner import Runner
from shrimpgui.ui.state.unfinished import Unfinished


class Session(QObject):
    changed = Signal()
    """The project or the selection is different."""

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.evaluation = Evaluation(Project())
        self.selection: Sequence[str] = ()
        self.runner = Runner(self)
        self.history = History(self, self.show)
        self.history.begin(self.project)
        self.typing = Unfinished(self)
        self._run = 0
        self._draft: Project | None = None

    @property
    def project(self) -> Project:
        return self.evaluation.project

    @property
    def current(self) -> str | None:
        """The selected node, when there is just one."""
        return self.selection[0] if len(self.selection) == 1 else None

    @property
    def modified(self) -> bool:
        return self.history.unsaved or self.typing.pending

    def draft(self) -> Project:
        """The project as it would be if the typing ended now. The typing goes on, and nothing is changed."""
        self._draft = self.project
        try:
            self.typing.hand_over()
            return self._draft
        finally:
            self._draft = None

    def open(self, evaluation: Evaluation) -> None:
        self.evaluation = evaluation
        self.history.begin(evaluation.project)
        self.show(evaluation.project, [node.id for node in evaluation.project.children(None)[:1]])

    def show(self, project: Project, selection: Sequence[str]) -> None:
        if project is not self.project:
            self.evaluation = Evaluation(project, self.evaluation.outcomes)
        self.selection = tuple(id for id in selection if id in project)
        self.runner.follow(self.evaluation, self.selection)
        self.changed.emit()

    def select(self, *ids: str) -> None:
        chosen = ids if self.typing.finish() else self.selection
        self.end_run()
        self.show(self.project, chosen)

    def edit(self, text: Label, project: Project, select: Sequence[str] | None = None, run: str | None = None) -> None:
        """Edits in a row with the same `run`, such as keystrokes in one field, are undone as one."""
        if self._draft is not None:
            self._draft = project
        elif project != self.project:
            after = project, self.selection if select is None else select
            self.history.push(Change(text, (self.project, self.selection), after, run and (run, self._run)))

    def end_run(self) -> None:
        self._run += 1

    def edit_figure(self, key: str, changes: Mapping[str, Any]) -> None:
        """`changes` replace those made before to this figure. A comparison's are kept with its base."""
        if self.selection:
            node = self.project[self.selection[0]]
            figures = {name: each for name, each in {**node.figures, key: dict(changes)}.items() if each}
            self.edit(T("editing a figure"), self.project.with_node(node.id, figures=figures))

    def gesture(self, seen: Result, gesture: Gesture) -> None:
        """Apply a drag or a click made in a figure of the result `seen`."""
        id = self.current
        answer = self.project[id].declared.gesture if id else None
        if not (id and answer):
            return
        try:
            changes = answer(self.evaluation.given(id), seen, gesture)
        except InputError:
            return  # The form already marks the field at fault.
        flat = self.project.values(id)
        if not isinstance(changes, Variant):
            edited = set_values(self.project, id, {keyed(flat, path): value for path, value in changes.items()})
            self.edit(T("change in a figure"), edited, run=gesture.key)
        elif seen is self.evaluation.result(id):
            node = child(self.project[flat[changes.of]["link"]], unused_name(self.project, str(changes.name)))
            grown = set_values(self.project.with_nodes(node), node.id, changes.values)
            self.edit(T("adding a scenario"), grown, [node.id])
