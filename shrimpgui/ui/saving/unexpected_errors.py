"""What happens on an error that nobody expected: it is logged and shown, and the program goes on."""

import faulthandler
import platform
import sys
import time
import traceback
from contextlib import suppress
from datetime import datetime
from pathlib import Path
from types import TracebackType

from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtWidgets import QApplication

from shrimpgui import __version__
from shrimpgui.errors import InputError
from shrimpgui.language.i18n import T
from shrimpgui.ui.state import settings
from shrimpgui.ui.widgets.plain import complain

_LARGEST_LOG = 1 << 20
_QUIET_SECONDS = 10
"""An error in painting comes back with every repaint. The same error is reported once, until it has stopped."""


def log_path() -> Path:
    return settings.home() / "errors.log"


def _log(text: str) -> None:
    with suppress(OSError):
        path = log_path()
        path.parent.mkdir(parents=True, exist_ok=True)
        kept = path.read_bytes()[-_LARGEST_LOG:] if path.exists() else b""
        head = f"{datetime.now():%Y-%m-%d %H:%M:%S} ShrimpGUI {__version__} on {platform.platform()}"
        path.write_bytes(kept + f"{head}\n{text}\n".encode(errors="replace"))


class ErrorReporter(QObject):
    _caught = Signal(object)

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._last_seen: dict[str, float] = {}
        self._showing = False
        # Queued: a dialog must not open inside a paint event, or on a worker.
        self._caught.connect(self._show, Qt.ConnectionType.QueuedConnection)

    def install(self) -> None:
        sys.excepthook = self.catch
        with suppress(OSError):
            settings.home().mkdir(parents=True, exist_ok=True)
            faulthandler.enable((settings.home() / "crashes.log").open("ab"), all_threads=False)

    def catch(self, kind: type[BaseException], error: BaseException, trace: TracebackType | None) -> None:
        if isinstance(error, InputError):
            self._caught.emit(error.text)
            return
        text, now = "".join(traceback.format_exception(kind, error, trace)), time.monotonic()
        repeated = now - self._last_seen.get(text, -_QUIET_SECONDS) < _QUIET_SECONDS
        self._last_seen[text] = now
        if not repeated:
            _log(text)
            message = T(
                "Something unexpected went wrong: {error}\n\nYour project is still open, and you can save it. The "
                "details are in {path}.",
                error=text.strip().splitlines()[-1][:300],
                path=str(log_path()),
            )
            self._caught.emit(message)

    def _show(self, message: str) -> None:
        if not self._showing:
            self._showing = True
            complain(QApplication.activeWindow(), message)
            self._showing = False
