"""The main window: it puts the parts together."""

from functools import partial
from pathlib import Path

from PySide6.QtCore import QByteArray, QPoint, Qt, QTimer, Signal
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent, QKeyEvent
from PySide6.QtWidgets import QApplication, QMainWindow, QSplitter, QStackedWidget, QWidget

from shrimpgui.language.i18n import T, tr
from shrimpgui.project.evaluate import Evaluation
from shrimpgui.project.model import Project
from shrimpgui.project.storage import BACKUP, SUFFIX
from shrimpgui.ui.data.data_commands import DataCommands
from shrimpgui.ui.output.output_commands import OutputCommands
from shrimpgui.ui.results.results_pane import ResultsPane
from shrimpgui.ui.saving.project_files import ProjectFiles
from shrimpgui.ui.shell.activity import Activity
from shrimpgui.ui.shell.desk import WindowDesk
from shrimpgui.ui.shell.inputs_pane import InputsPane
from shrimpgui.ui.shell.menus import Commands, Menus
from shrimpgui.ui.shell.notices import Corrections, Notices
from shrimpgui.ui.shell.scenario_commands import ScenarioCommands
from shrimpgui.ui.shell.start import StartPage, Tile
from shrimpgui.ui.shell.tree import ScenarioTree
from shrimpgui.ui.state import settings
from shrimpgui.ui.state.session import Session
from shrimpgui.ui.widgets import look
from shrimpgui.ui.widgets.manual_window import show_help
from shrimpgui.ui.widgets.plain import column, fit_to_screen, holder


class MainWindow(QMainWindow):
    language_chosen = Signal()

    def __init__(self) -> None:
        look.apply_theme(str(settings.store().value("theme", "system")))
        super().__init__()
        self.has_project = False
        self.session = Session(self)
        self.files = ProjectFiles(self, self.session)
        self.tree = ScenarioTree(self.session)
        self.inputs = InputsPane(self.session)
        self.results = ResultsPane(self.session)
        self.data = DataCommands(self, self.session)
        self.scenarios = ScenarioCommands(self.session, self.tree, self.data)
        self.outputs = OutputCommands(self, self.session, self.results)
        self.start = StartPage(self._beginnings())
        self.menus = Menus(self, self._commands())
        self.activity = Activity(self.session.runner)
        self.notices = Notices(self.files, self.session)
        self.corrections = Corrections(self.files, self.session)
        self._lay_out()
        self._connect()
        self._follow()
        self._show_page(self.start)
        self.notices.refresh()
        self.corrections.refresh()

    def _beginnings(self) -> list[Tile]:
        return [
            Tile(T("Plan a release"), T("From your species' growth and dates to the best season"), self._new_release),
            Tile(T("Assess the stock"), T("From a spreadsheet of lengths to advice"), self._new_assessment),
            Tile(
                T("Import my data"),
                T("Any table from Excel, WPS or a text file. You can also drop a file here."),
                partial(self.data.add, "file", ""),
            ),
            Tile(T("Open a project…"), T("A .shrimp file that you saved"), self.files.choose),
            Tile(T("Read the tutorial"), T("Both paths, step by step. F1 opens help anywhere."), self.show_help),
        ]

    def _commands(self) -> Commands:
        return Commands(
            self.session,
            self.files,
            self.data,
            self.scenarios,
            self.outputs,
            self.tree,
            has_project=lambda: self.has_project,
            toggle_start=self.toggle_start,
            focus_next_pane=self.focus_next_pane,
            show_help=self.show_help,
            follow_theme=self.follow_theme,
            follow_language=self.language_chosen.emit,
        )

    def _lay_out(self) -> None:
        self.setWindowIcon(look.icon("shrimpgui"))
        self._panes = QSplitter(childrenCollapsible=False)
        for pane in (self.tree, self.inputs, self.results):
            self._panes.addWidget(pane)
        self._panes.setStretchFactor(2, 1)
        self._panes.setSizes([215, 435, 700])
        self._pages = QStackedWidget()
        self._pages.addWidget(self.start)
        self._pages.addWidget(self._panes)
        whole = column(self.notices, self.corrections, self._pages, spacing=0)
        whole.setStretchFactor(self._pages, 1)
        self.setCentralWidget(holder(whole))
        self.statusBar().addPermanentWidget(self.activity)
        self.activity.hide()
        self.setAcceptDrops(True)
        fit_to_screen(self, 1500, 920)
        for key, restore in (("geometry", self.restoreGeometry), ("panes", self._panes.restoreState)):
            if isinstance(state := settings.store().value(key), QByteArray):
                restore(state)

    def _connect(self) -> None:
        self.start.example_chosen.connect(self.files.open_example)
        self.start.recent_chosen.connect(self.files.open)
        self.files.opened.connect(self._opened)
        self.files.saved.connect(self._saved)
        self.session.changed.connect(self._changed)
        self.session.history.changed.connect(self._follow)
        self.session.typing.watch(self)
        self.session.typing.changed.connect(self._mark_modified)
        self.tree.customContextMenuRequested.connect(self._tree_menu)
        QApplication.styleHints().colorSchemeChanged.connect(self.follow_theme)

    def _tree_menu(self, at: QPoint) -> None:
        self.menus.scenario.popup(self.tree.viewport().mapToGlobal(at))

    def _new_release(self) -> None:
        from shrimpgui.ui.shell.plan import PlanPage

        page = PlanPage(self, Evaluation(Project()))
        # The open project is left only once there is a plan, and cancelling that returns to the page.
        while page.exec():
            if self.files.new():
                WindowDesk(self, self.session, "").begin(page.study)
                break
        page.deleteLater()

    def _new_assessment(self) -> None:
        if (file := self.data.origin("file", "lengths")) and (not self.has_project or self.files.new()):
            self.scenarios.assess(file)

    def _opened(self) -> None:
        self._changed()
        self.tree.setFocus()

    def _saved(self) -> None:
        self._follow()
        self.statusBar().showMessage(tr("Saved to {path}", path=str(self.files.path)), 5000)

    def _changed(self) -> None:
        self.has_project = True
        self._show_page(self._panes)
        self._follow()

    def _follow(self) -> None:
        self.inputs.setVisible(self.session.current is not None and self.inputs.wanted)
        name = self.files.name.replace("[*]", "[*][*]")
        self.setWindowTitle(f"{name}[*] – ShrimpGUI" if self.has_project else "ShrimpGUI[*]")
        self._mark_modified()
        self.menus.refresh()

    def _mark_modified(self) -> None:
        self.setWindowModified(self.session.modified)

    def _show_page(self, page: QWidget) -> None:
        if page is self.start:
            self.start.refresh()
        self.menus.actions["home"].setChecked(page is self.start and self.has_project)
        self._pages.setCurrentWidget(page)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape and self.has_project:
            self._show_page(self._panes)
        super().keyPressEvent(event)

    def toggle_start(self) -> None:
        self._show_page(self._panes if self.start.isVisible() else self.start)

    def focus_next_pane(self) -> None:
        panes = [pane for pane in (self.tree, self.inputs, self.results) if pane.isVisible()]
        focused = QApplication.focusWidget()
        at = next(
            (i for i, pane in enumerate(panes) if focused and (pane is focused or pane.isAncestorOf(focused))), -1
        )
        if panes:
            panes[(at + 1) % len(panes)].setFocus(Qt.FocusReason.TabFocusReason)

    def show_help(self, topic: str = "") -> None:
        if not topic and self.start.isVisible():
            topic = "tutorial"
        elif not topic:
            id = self.session.current
            topic = self.session.project[id].declared.help if id else "window#Scenarios"
        show_help(self, topic)

    def follow_theme(self) -> None:
        look.apply_theme(str(settings.store().value("theme", "system")))
        self.menus.paint_icons()
        self.inputs.refresh()

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        event.setAccepted(any(url.isLocalFile() for url in event.mimeData().urls()))

    def dropEvent(self, event: QDropEvent) -> None:
        paths = [Path(url.toLocalFile()) for url in event.mimeData().urls() if url.isLocalFile()]
        # A dialog opened during the drop would freeze the program that the file came from.
        QTimer.singleShot(0, self, partial(self.take_files, paths))

    def take_files(self, paths: list[Path]) -> None:
        if not self.session.typing.finish():
            return
        for path in paths:
            is_project = path.suffix.lower() in (SUFFIX, BACKUP) or not path.is_file()
            (self.files.open if is_project else self.data.add_from)(path)

    def closeEvent(self, event: QCloseEvent) -> None:
        if not self.files.may_close():
            event.ignore()
            return
        self.session.runner.stop()
        self.files.autosave.discard()
        self.remember_layout()

    def remember_layout(self) -> None:
        settings.store().setValue("geometry", self.saveGeometry())
        if self.inputs.isVisible():
            settings.store().setValue("panes", self._panes.saveState())
