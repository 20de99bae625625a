"""Strips above the panes, for what the user should know about the project's file and this computer."""

from dataclasses import replace

from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QDialog, QLabel, QPlainTextEdit, QWidget

from shrimpgui.language.i18n import Label, T, tr
from shrimpgui.plots.qt import font_notice
from shrimpgui.project.upgrading import corrections
from shrimpgui.ui.saving.project_files import ProjectFiles
from shrimpgui.ui.state import languages
from shrimpgui.ui.state.session import Session
from shrimpgui.ui.widgets.plain import button, column, fit_to_screen, label, row


class Notices(QLabel):
    def __init__(self, files: ProjectFiles, session: Session) -> None:
        super().__init__()
        self._files, self._session = files, session
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setWordWrap(True)
        self.setProperty("role", "warning")
        # Polled, because a file watcher loses a file that is replaced, and misses changes on a network drive.
        poll = QTimer(self, interval=3000)
        for signal in (poll.timeout, files.opened, files.saved, files.autosave.finished):
            signal.connect(self.refresh)
        poll.start()

    def refresh(self) -> None:
        files, lines = self._files, list[Label]()
        if files.read_only:
            lines.append(T("This project's file is read-only. To keep your changes, use Save as."))
        if files.changed_elsewhere:
            lines.append(T("This project's file was changed by another window or program. Open it again to see that."))
        if files.autosave.trouble:
            lines.append(T("Autosave is not working, so save often. {cause}", cause=files.autosave.trouble))
        names = "".join(node.name for node in self._session.project.nodes)
        lines.append(font_notice(names, languages.wanted()))
        self.setText("\n".join(map(str, filter(None, lines))))
        self.setVisible(bool(self.text()))


class Corrections(QWidget):
    """Shown while the project has results that were corrected after it was saved, and the user has not read why."""

    def __init__(self, files: ProjectFiles, session: Session) -> None:
        super().__init__()
        self._session = session
        self.text, self.explain = label(role="warning"), button(T("Which, and why…"), self._explain)
        line = row(self.text, self.explain, margin=2)
        line.setStretchFactor(self.text, 1)
        self.setLayout(line)
        files.opened.connect(self.refresh)
        session.changed.connect(self.refresh)

    def refresh(self) -> None:
        touched = {node.id for _, nodes in corrections(self._session.project) for node in nodes}
        text = T(
            "An earlier version saved this project. Scenarios with results corrected since: {count}.",
            count=len(touched),
        )
        self.text.setText(str(text))
        self.setVisible(bool(touched))

    def _explain(self) -> None:
        project, dialog = self._session.project, QDialog(self)
        dialog.setWindowTitle(tr("Corrected results"))
        entries = ("\n  • ".join([str(why), *(node.name for node in nodes)]) for why, nodes in corrections(project))
        reasons = QPlainTextEdit("\n\n".join(entries), readOnly=True)
        buttons = row(None, button(T("Understood"), dialog.accept), button(T("Remind me"), dialog.reject))
        lead = label(T("Your inputs are unchanged. Scenarios that link to these may change with them."))
        dialog.setLayout(column(lead, reasons, buttons, margin=10))
        fit_to_screen(dialog, 680, 380)
        if dialog.exec():
            self._session.edit(T("dismissal of the corrections"), replace(project, corrected={}))
        dialog.deleteLater()
