"""Undo and redo. Not QUndoStack: PySide never frees the commands that it drops, and each holds a project."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from PySide6.QtCore import QObject, Signal

from shrimpgui.language.i18n import Label
from shrimpgui.project.model import Project

MOST_STEPS = 300
State = tuple[Project, Sequence[str]]
"""A version of the project, and what was selected in it."""


@dataclass(frozen=True)
class Change:
    """Changes in a row with the same `run`, if they have one, are undone as one."""

    text: Label
    before: State
    after: State
    run: object


class History(QObject):
    changed = Signal()

    def __init__(self, parent: QObject, show: Callable[[Project, Sequence[str]], None]) -> None:
        super().__init__(parent)
        self._show = show
        self.done: list[Change] = []
        self.undone: list[Change] = []
        self._now = Project()
        self._saved: Project | None = self._now

    @property
    def unsaved(self) -> bool:
        return self._now is not self._saved

    def mark(self, saved: bool) -> None:
        self._saved = self._now if saved else None
        self.changed.emit()

    def begin(self, project: Project) -> None:
        self.done, self.undone, self._now = [], [], project
        self.mark(saved=True)

    def push(self, change: Change) -> None:
        if change.run and self.done and self.done[-1].run == change.run and self.unsaved:
            change = replace(change, before=self.done.pop().before)
        self.done, self.undone = [*self.done, change][-MOST_STEPS:], []
        self._go(change.after)

    def undo(self) -> None:
        self.undone.append(self.done.pop())
        self._go(self.undone[-1].before)

    def redo(self) -> None:
        self.done.append(self.undone.pop())
        self._go(self.done[-1].after)

    def _go(self, state: State) -> None:
        self._now = state[0]
        self._show(*state)
        self.changed.emit()
