"""A recovery copy of unsaved work, in the program's own folder, and finding those that a crash left behind."""

import json
import secrets
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import asdict, dataclass
from pathlib import Path

from PySide6.QtCore import QLockFile, QObject, QTimer, Signal

from shrimpgui.errors import InputError, file_trouble, write_file
from shrimpgui.language.i18n import Label
from shrimpgui.project import storage
from shrimpgui.project.evaluate import Evaluation
from shrimpgui.ui.state import settings
from shrimpgui.ui.state.session import Session
from shrimpgui.ui.state.worker import Job

DELAY_MS = 2000
CHECK_MS = 10_000


@dataclass(frozen=True)
class HomeFile:
    """The file that the work belongs to, and its stamp when it was last read or written."""

    name: str = ""
    path: str = ""
    stamp: str = ""
    computer: str = ""

    def path_here(self) -> Path | None:
        """None if its folder is not on this computer."""
        path = Path(self.path)
        with suppress(OSError):
            if path.is_absolute() and path.parent.is_dir():
                return path
        return None


class RecoveryCopy:
    """The lock is held while a window owns the copy."""

    def __init__(self, path: Path) -> None:
        self.path, self._about = path, path.with_suffix(".json")
        self._lock = QLockFile(str(path.with_suffix(".lock")))
        self._lock.setStaleLockTime(0)

    def claim(self) -> bool:
        if self._lock.isLocked() or self._lock.tryLock(0):
            return True
        # What a lock file says cannot be trusted: it may name another computer, or be empty after a power cut.
        # But a running window also holds the file through the operating system, and then Qt will not remove it.
        return self._lock.removeStaleLockFile() and self._lock.tryLock(0)

    @property
    def whole(self) -> bool:
        return all(path.exists() for path in (self.path, self._about, Path(self._lock.fileName())))

    def release(self) -> None:
        self._lock.unlock()

    def home_file(self) -> HomeFile:
        try:
            return HomeFile(**{key: str(value) for key, value in json.loads(self._about.read_bytes()).items()})
        except (OSError, ValueError, TypeError, AttributeError):
            return HomeFile()

    def describe(self, home_file: HomeFile) -> None:
        with file_trouble(self.path, writing=True):
            self.path.parent.mkdir(parents=True, exist_ok=True)
        if not Path(self._lock.fileName()).exists():
            self.release()
        self.claim()
        if home_file != self.home_file():
            write_file(self._about, json.dumps(asdict(home_file)).encode())

    def remove(self) -> None:
        for path in (self.path, self._about):
            with suppress(OSError):
                path.unlink()
        self.release()


def _new_copy() -> RecoveryCopy:
    return RecoveryCopy(settings.home() / "recovery" / f"{secrets.token_hex(6)}{storage.SUFFIX}")


def left_behind() -> Iterator[RecoveryCopy]:
    """The copies that no running window owns, newest first. Each is claimed while it is looked at."""
    with suppress(OSError):
        paths = (settings.home() / "recovery").glob(f"*{storage.SUFFIX}")
        for path in sorted(paths, key=lambda path: -path.stat().st_mtime):
            if (copy := RecoveryCopy(path)).claim() and path.exists():
                yield copy


class Autosave(QObject):
    finished = Signal()

    def __init__(self, parent: QObject, session: Session) -> None:
        super().__init__(parent)
        self._session = session
        self._copy, self._job = _new_copy(), Job(lambda _: None, self)
        self.home_file = HomeFile()
        self.trouble: Label = ""
        self._due = QTimer(self, singleShot=True)
        self._due.timeout.connect(self.write)
        self._check = QTimer(self)
        self._check.timeout.connect(self._replace_if_taken)
        session.history.changed.connect(self._follow)
        session.typing.changed.connect(self._follow)

    def _follow(self) -> None:
        if not self._session.modified:
            self.discard()
        elif not self._due.isActive():
            self._due.start(DELAY_MS)

    def _replace_if_taken(self) -> None:
        """A folder that is synchronised carries no locks, so another computer may have taken the copy.

        If it did so during a write, the copy is back but its lock is not, and another window would offer it.
        """
        if not (self._job.isRunning() or self._copy.whole):
            self._follow()

    def write(self) -> None:
        if self._job.isRunning():
            self._due.start(DELAY_MS)
            return
        session, copy = self._session, self._copy
        evaluation, draft = session.evaluation.for_another_thread(), session.draft()
        if draft is not session.project:
            evaluation = Evaluation(draft, evaluation.outcomes)
        self._check.start(CHECK_MS)
        try:
            copy.describe(self.home_file)
        except InputError as error:
            self.trouble = error.text
            self.finished.emit()
            return
        self._job.deleteLater()
        self._job = Job(lambda _: storage.save(evaluation, copy.path, backup=False), self)
        self._job.finished.connect(self._written)
        self._job.start()

    def _written(self) -> None:
        error = self._job.error
        self.trouble = error.text if isinstance(error, InputError) else ""
        self.finished.emit()
        if error and not self.trouble:
            raise error

    def adopt(self, copy: RecoveryCopy) -> None:
        """A recovered copy stays on the disk until its work is saved or discarded.

        It gets this window's name, so that a window on another computer never writes to the same file.
        """
        self.discard()
        self._copy = _new_copy()
        try:
            self._copy.describe(self.home_file)
            copy.path.replace(self._copy.path)
        except (InputError, OSError):
            self._copy.remove()
            self._copy = copy
        else:
            copy.remove()

    def discard(self) -> None:
        self._due.stop()
        self._check.stop()
        self._job.wait()
        self._copy.remove()
        self.trouble = ""
