"""New, open, save and recover, and the prompts that keep work from being lost."""

from datetime import datetime
from pathlib import Path

from PySide6.QtCore import QObject, QSysInfo, Signal
from PySide6.QtWidgets import QWidget

from shrimpgui.errors import InputError
from shrimpgui.files import is_read_only, stamp
from shrimpgui.language.i18n import Label, T, tr
from shrimpgui.project import storage
from shrimpgui.project.evaluate import Evaluation
from shrimpgui.project.examples.catalogue import EXAMPLES
from shrimpgui.project.model import Project
from shrimpgui.ui.saving.autosave import Autosave, HomeFile, RecoveryCopy, left_behind
from shrimpgui.ui.state import settings
from shrimpgui.ui.state.session import Session
from shrimpgui.ui.widgets.plain import ask, explaining

_KIND = T("ShrimpGUI project")
_SAVE_AS, _CANCEL = T("Save as…"), T("Cancel")


def _keep_as_previous(path: Path) -> None:
    """Whatever the file holds. Unlike the backup of an ordinary save, this one was promised, and must not fail."""
    try:
        storage.keep(path, storage.place_to_keep(path))
    except InputError as error:
        text = T(
            "“{name}” was not replaced, because the other version could not be kept. Use Save as, with another "
            "name.\n\n{cause}",
            name=path.name,
            cause=error.text,
        )
        raise InputError(text) from None


class ProjectFiles(QObject):
    opened = Signal()
    saved = Signal()

    def __init__(self, window: QWidget, session: Session) -> None:
        super().__init__(window)
        self._window, self._session = window, session
        self.autosave = Autosave(self, session)
        self.path: Path | None = None
        self._stamp = ""

    @property
    def name(self) -> str:
        return self.path.stem if self.path else self._session.project.title or tr("Untitled")

    @property
    def changed_elsewhere(self) -> bool:
        return self.path is not None and stamp(self.path) not in ("", self._stamp)

    @property
    def read_only(self) -> bool:
        return self.path is not None and is_read_only(self.path)

    def may_close(self) -> bool:
        if not self._session.typing.finish():
            return False
        if not self._session.history.unsaved:
            return True
        choices: dict[str, Label] = {"save": T("Save"), "discard": T("Don’t save"), "cancel": _CANCEL}
        answer = ask(self._window, T("Save the changes to “{name}”?", name=self.name), choices)
        return answer == "discard" or (answer == "save" and self.save())

    def _belong_to(self, path: Path | None, seen: str) -> None:
        self.path, self._stamp = path and path.absolute(), seen
        self.autosave.home_file = HomeFile(self.name, str(self.path or ""), seen, QSysInfo.machineHostName())

    def _begin(self, evaluation: Evaluation, path: Path | None = None, seen: str = "") -> None:
        self._session.open(evaluation)
        self.autosave.discard()
        self._belong_to(path, seen)
        self.opened.emit()

    def take_over(self, other: "ProjectFiles") -> None:
        """Go on with another window's project, unsaved changes included."""
        self._begin(other._session.evaluation, other.path, other._stamp)
        self._session.select(*other._session.selection)
        history = other._session.history
        self._session.history.done, self._session.history.undone = history.done, history.undone
        self._session.history.mark(saved=not history.unsaved)
        if history.unsaved:
            self.autosave.write()
            history.mark(saved=True)

    def new(self) -> bool:
        if not self.may_close():
            return False
        self._begin(Evaluation(Project()))
        return True

    def open_example(self, name: str) -> None:
        if self.may_close():
            self._begin(Evaluation(EXAMPLES[name].project()))

    def choose(self) -> None:
        kinds = f"{_KIND} (*{storage.SUFFIX});;{tr('Backups')} (*{storage.BACKUP})"
        if path := settings.file_to_open(self._window, tr("Open a project"), kinds):
            self.open(path)

    def open(self, path: Path) -> None:
        if path.suffix.lower() == storage.BACKUP:
            self._open_backup(path)
        elif self.may_close():
            with explaining(self._window):
                self._read(path)

    def _read(self, path: Path) -> None:
        if not (seen := stamp(path)):
            settings.remember(path, keep=False)
        try:
            self._begin(storage.load(path), path, seen)
        except InputError as error:
            if not (backup := storage.backup_of(path)).is_file():
                raise
            choices: dict[str, Label] = {"open": T("Open the previous save"), "cancel": _CANCEL}
            if ask(self._window, error.text, choices, warning=True) == "open":
                self._begin(storage.load(backup))
        else:
            settings.remember(path)

    def open_previous(self) -> None:
        if self.path:
            self._open_backup(storage.backup_of(self.path))

    def _open_backup(self, path: Path) -> None:
        """As a project with no file, so that saving it replaces nothing unasked."""
        with explaining(self._window):
            if not path.exists():
                raise InputError(T("There is no previous save of this project yet."))
            evaluation = storage.load(path)
            if self.may_close():
                self._begin(evaluation)

    def offer_recovery(self, on_request: bool = False) -> bool:
        """Was something recovered?"""
        offered = False
        for copy in left_behind():
            offered = True
            if self._recover(copy):
                return True
            copy.release()
        if on_request and not offered:
            ask(self._window, T("There is no unsaved work to recover."), {"cancel": T("OK")})
        return False

    def _recover(self, copy: RecoveryCopy) -> bool:
        home_file, when = copy.home_file(), datetime.fromtimestamp(copy.path.stat().st_mtime)
        text = T(
            "ShrimpGUI stopped before your changes to “{name}” were saved. A copy was kept at {time}.",
            name=home_file.name or T("Untitled"),
            time=f"{when:%Y-%m-%d %H:%M}",
        )
        if home_file.computer not in ("", QSysInfo.machineHostName()):
            text = T("{text} It was made on the computer “{computer}”.", text=text, computer=home_file.computer)
        answer = ask(self._window, text, {"recover": T("Recover"), "delete": T("Discard"), "cancel": T("Not now")})
        if answer == "delete":
            copy.remove()
        if answer == "recover" and self.may_close():
            with explaining(self._window):
                self._begin(storage.load(copy.path), home_file.path_here(), home_file.stamp)
                self.autosave.adopt(copy)
                self._session.history.mark(saved=False)
                return True
        return False

    def save(self) -> bool:
        if not self._session.typing.finish():
            return False
        if self.path is None:
            return self.save_as()
        choices: dict[str, Label]
        if self.read_only:
            text = T("“{name}” is read-only. Save your work under another name?", name=self.path.name)
            choices = {"copy": _SAVE_AS, "cancel": _CANCEL}
        elif self.changed_elsewhere:
            text = T(
                "“{name}” was changed by another window or program. If you replace it, that version becomes the "
                "previous save.",
                name=self.path.name,
            )
            if (place := storage.place_to_keep(self.path)) != storage.backup_of(self.path):
                text = T(
                    "“{name}” was changed by another program, and no longer opens. If you replace it, it is kept as "
                    "“{kept}”, and the previous save stays as it is.",
                    name=self.path.name,
                    kept=place.name,
                )
            choices = {"copy": _SAVE_AS, "replace": T("Replace"), "cancel": _CANCEL}
        else:
            return self._write(self.path)
        answer = ask(self._window, text, choices, warning=True)
        return self.save_as() if answer == "copy" else answer == "replace" and self._write(self.path)

    def save_as(self) -> bool:
        if not self._session.typing.finish():
            return False
        path = settings.file_to_save(self._window, tr("Save the project"), self.name, {storage.SUFFIX: _KIND})
        return path is not None and self._write(path)

    def _write(self, path: Path) -> bool:
        with explaining(self._window):
            theirs = self.path is not None and self.changed_elsewhere and path.resolve() == self.path.resolve()
            if theirs:
                _keep_as_previous(path)
            storage.save(self._session.evaluation, path, backup=not theirs)
            self._belong_to(path, stamp(path))
            self._session.history.mark(saved=True)
            settings.remember(path)
            self.saved.emit()
            return True
        return False
