"""Starting the program."""

import gc
from pathlib import Path

from PySide6.QtCore import QTimer

from shrimpgui.errors import InputError
from shrimpgui.i18n import T
from shrimpgui.plots.qt import application, has_display
from shrimpgui.ui.window import MainWindow


def open_window(project: Path | None) -> int:
    if not has_display():
        raise InputError(T("There is no display to open the window on. “shrimpgui --help” lists what works without."))
    app = application()
    app.setApplicationName("ShrimpGUI")
    app.setDesktopFileName("shrimpgui")
    window = MainWindow()
    window.show()
    # What is loaded by now lives as long as the program: spare the collector from walking it again.
    gc.freeze()
    if project:
        QTimer.singleShot(0, lambda: window.files.open(project))
    return app.exec()
