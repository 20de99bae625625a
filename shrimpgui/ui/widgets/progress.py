"""A progress dialog for work that must stay on the window's thread, such as drawing a report."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication, QProgressDialog, QWidget

from shrimpgui.errors import Cancelled, Progress
from shrimpgui.language.i18n import language, tr, using_language


@contextmanager
def showing_progress(parent: QWidget, text: str) -> Iterator[Progress]:
    """Cancel leaves the `with` block."""
    dialog, own_language = QProgressDialog(text, tr("Cancel"), 0, 100, parent), language()
    dialog.setWindowTitle("ShrimpGUI")
    dialog.setWindowModality(Qt.WindowModality.ApplicationModal)
    dialog.setAutoReset(False)
    dialog.show()

    def progress(done: float) -> None:
        # The window repaints here, and must not do so in the report's language.
        with using_language(own_language):
            dialog.setValue(int(99 * done))
            QApplication.processEvents()
        if dialog.wasCanceled():
            raise Cancelled

    try:
        with suppress(Cancelled):
            yield progress
    finally:
        dialog.close()
        dialog.deleteLater()
