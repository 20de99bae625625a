"""Starting the program."""

import gc
from pathlib import Path

from PySide6.QtCore import QEvent, QObject, QTimer
from PySide6.QtGui import QFileOpenEvent

from shrimpgui.errors import InputError
from shrimpgui.language.i18n import T
from shrimpgui.plots.qt import application, has_display
from shrimpgui.ui.saving.unexpected_errors import ErrorReporter
from shrimpgui.ui.shell.window import MainWindow
from shrimpgui.ui.state import languages


class Program(QObject):
    """Owns the window, and swaps it for a new one when the language changes."""

    def __init__(self) -> None:
        super().__init__()
        self.window = self._new_window()
        self.window.show()

    def _new_window(self) -> MainWindow:
        languages.apply()
        window = MainWindow()
        window.language_chosen.connect(lambda: QTimer.singleShot(0, self, self._start_again))
        return window

    def _start_again(self) -> None:
        old = self.window
        old.remember_layout()
        old.session.runner.stop()
        self.window = self._new_window()
        if old.has_project:
            self.window.files.take_over(old.files)
        self.window.show()
        old.close()
        old.deleteLater()

    def begin(self, project: Path | None) -> None:
        if not self.window.files.offer_recovery() and project:
            self.window.take_files([project])

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if isinstance(event, QFileOpenEvent):
            self.window.take_files([Path(event.file())])
        return False


def open_window(project: Path | None) -> int:
    if not has_display():
        gc.enable()
        raise InputError(T("There is no display to open the window on. “shrimpgui --help” lists what works without."))
    app = application()
    app.setApplicationName("ShrimpGUI")
    app.setDesktopFileName("shrimpgui")
    ErrorReporter(app).install()
    program = Program()
    if app.platformName() == "cocoa":
        # The Finder passes a file as an event, not as an argument.
        app.installEventFilter(program)
    # What is loaded by now lives as long as the program: spare the collector from walking it again.
    gc.freeze()
    gc.enable()
    QTimer.singleShot(0, lambda: program.begin(project))
    return app.exec()
