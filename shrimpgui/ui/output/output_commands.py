"""Getting figures and reports out of the window. Nothing stale gets out."""

from PySide6.QtCore import QThread
from PySide6.QtWidgets import QMainWindow

from shrimpgui.language.i18n import T, tr
from shrimpgui.results.figure import Figure
from shrimpgui.results.figure_edits import all_edited
from shrimpgui.ui.results.results_pane import ResultsPane
from shrimpgui.ui.state.session import Session
from shrimpgui.ui.widgets.plain import complain
from shrimpgui.ui.widgets.progress import showing_progress


class OutputCommands:
    def __init__(self, window: QMainWindow, session: Session, results: ResultsPane) -> None:
        self._window, self._session, self._results = window, session, results
        results.grid.copy_wanted.connect(self.copy_figure)
        results.grid.export_wanted.connect(self.figures)

    def _current_figures(self) -> list[Figure]:
        result = self._results.current
        if not (result and result.figures):
            complain(self._window, T("There is no up-to-date figure. Select a scenario that has a result."))
            return []
        return all_edited(result.figures, self._session.project[self._session.selection[0]].figures)

    def copy_figure(self, key: str) -> None:
        from shrimpgui.ui.output.figure_dialog import copy_figure, remembered_look

        if figures := [figure for figure in self._current_figures() if figure.key == key]:
            copy_figure(figures, remembered_look())
            self._window.statusBar().showMessage(tr("The figure is on the clipboard."), 4000)

    def figures(self, key: str | None = None) -> None:
        from shrimpgui.ui.output.figure_dialog import FigureDialog

        if figures := self._current_figures():
            id = self._session.current
            name = self._session.project[id].name if id else tr("Comparison")
            dialog = FigureDialog(self._window, name, figures, key or self._results.grid.enlarged)
            dialog.exec()
            dialog.deleteLater()

    def report(self) -> None:
        from shrimpgui.ui.output.report_dialog import ReportDialog

        runner = self._session.runner
        runner.resume()
        if waiting := len(runner.stale()):
            with showing_progress(self._window, tr("Waiting for the results…")) as progress:
                while runner.busy:
                    progress(1 - len(runner.stale()) / waiting)
                    QThread.msleep(15)
        dialog = ReportDialog(self._window, self._session)
        dialog.exec()
        dialog.deleteLater()
