"""New, open and save, and the prompts that keep work from being lost."""

from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QWidget

from shrimpgui.i18n import Label, T, tr
from shrimpgui.project import storage
from shrimpgui.project.evaluate import Evaluation
from shrimpgui.project.examples import EXAMPLES
from shrimpgui.project.model import Project
from shrimpgui.ui import settings
from shrimpgui.ui.session import Session
from shrimpgui.ui.widgets import ask, explaining

_KIND = T("ShrimpGUI project")


class ProjectFiles(QObject):
    opened = Signal()
    saved = Signal()

    def __init__(self, window: QWidget, session: Session) -> None:
        super().__init__(window)
        self._window, self._session = window, session
        self.path: Path | None = None

    @property
    def name(self) -> str:
        return self.path.stem if self.path else self._session.project.title or tr("Untitled")

    def may_close(self) -> bool:
        if self._session.history.isClean():
            return True
        choices: dict[str, Label] = {"save": T("Save"), "discard": T("Don’t save"), "cancel": T("Cancel")}
        answer = ask(self._window, T("Save the changes to “{name}”?", name=self.name), choices)
        return answer == "discard" or (answer == "save" and self.save())

    def _begin(self, evaluation: Evaluation, path: Path | None = None) -> None:
        self.path = path
        self._session.open(evaluation)
        self.opened.emit()

    def new(self) -> bool:
        if not self.may_close():
            return False
        self._begin(Evaluation(Project()))
        return True

    def open_example(self, name: str) -> None:
        if self.may_close():
            self._begin(Evaluation(EXAMPLES[name].project()))

    def choose(self) -> None:
        if path := settings.file_to_open(self._window, tr("Open a project"), f"{_KIND} (*{storage.SUFFIX})"):
            self.open(path)

    def open(self, path: Path) -> None:
        if not self.may_close():
            return
        if not path.exists():
            settings.remember(path, keep=False)
        with explaining(self._window):
            evaluation = storage.load(path)
            settings.remember(path)
            self._begin(evaluation, path)

    def save(self) -> bool:
        return self._write(self.path) if self.path else self.save_as()

    def save_as(self) -> bool:
        path = settings.file_to_save(self._window, tr("Save the project"), self.name, {storage.SUFFIX: _KIND})
        return path is not None and self._write(path)

    def _write(self, path: Path) -> bool:
        with explaining(self._window):
            storage.save(self._session.evaluation, path)
            self.path = path
            self._session.history.setClean()
            settings.remember(path)
            self.saved.emit()
            return True
        return False
