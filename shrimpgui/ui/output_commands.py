"""Getting figures and reports out of the window. Nothing stale gets out."""

from PySide6.QtWidgets import QMainWindow

from shrimpgui.figure import Figure
from shrimpgui.i18n import T, tr
from shrimpgui.report.export import write_report
from shrimpgui.ui import settings
from shrimpgui.ui.figure_dialog import FigureDialog, copy_figure, remembered_look
from shrimpgui.ui.results_pane import ResultsPane
from shrimpgui.ui.session import Session
from shrimpgui.ui.widgets import complain, explaining


class OutputCommands:
    def __init__(self, window: QMainWindow, session: Session, results: ResultsPane) -> None:
        self._window, self._session, self._results = window, session, results
        results.grid.copy_wanted.connect(self.copy_figure)
        results.grid.export_wanted.connect(self.figures)

    def _current_figures(self) -> list[Figure]:
        result = self._results.current
        if not (result and result.figures):
            complain(self._window, T("There is no up-to-date figure. Select a scenario that has a result."))
        return result.figures if result else []

    def copy_figure(self, key: str) -> None:
        if figures := [figure for figure in self._current_figures() if figure.key == key]:
            copy_figure(figures, remembered_look())
            self._window.statusBar().showMessage(tr("The figure is on the clipboard."), 4000)

    def figures(self, key: str | None = None) -> None:
        if figures := self._current_figures():
            id = self._session.current
            name = self._session.project[id].name if id else tr("Comparison")
            dialog = FigureDialog(self._window, name, figures, key or self._results.grid.enlarged)
            dialog.exec()
            dialog.deleteLater()

    def report(self) -> None:
        evaluation = self._session.evaluation
        if unready := [node.name for node in evaluation.project.walk() if not evaluation.result(node.id)]:
            complain(self._window, T("“{name}” has no up-to-date result yet.", name=unready[0]))
        elif path := settings.file_to_save(
            self._window, tr("Report"), evaluation.project.title or tr("Report"), {".pdf": "PDF"}
        ):
            with explaining(self._window):
                write_report(evaluation, path)
