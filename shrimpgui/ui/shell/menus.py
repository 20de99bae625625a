"""The menu bar and the toolbar, and when each command is available."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QAction, QActionGroup, QKeySequence
from PySide6.QtWidgets import QMainWindow, QMenu, QToolButton, QWidget

from shrimpgui import __version__
from shrimpgui.analyses.registry import analysis, of_tables
from shrimpgui.language.i18n import LANGUAGES, Label, T, tr
from shrimpgui.plots.qt import chinese_font
from shrimpgui.project import edits
from shrimpgui.project.examples.catalogue import EXAMPLES
from shrimpgui.quantities.units import LENGTH
from shrimpgui.tables.files.templates import TEMPLATES
from shrimpgui.ui.data.data_commands import DataCommands
from shrimpgui.ui.output.output_commands import OutputCommands
from shrimpgui.ui.saving.project_files import ProjectFiles
from shrimpgui.ui.shell.inputs_pane import InputsPane
from shrimpgui.ui.shell.scenario_commands import ScenarioCommands
from shrimpgui.ui.state import settings
from shrimpgui.ui.state.session import Session
from shrimpgui.ui.widgets import look
from shrimpgui.ui.widgets.plain import ask, menu_text, tip

Key = QKeySequence.StandardKey
_WHILE_TYPING = ("help", "tutorial", "switching", "about", "run", "cancel")
_TOOLBAR: tuple[dict[str, Label], ...] = (
    {"home": T("Start"), "open": T("Open"), "save": T("Save")},
    {"undo": T("Undo"), "redo": T("Redo")},
    {"import": T("Import"), "analysis": T("New analysis"), "child": T("Child scenario"), "compare": T("Compare")},
    {"form": T("Form")},
    {"print": T("Figures"), "report": T("Report")},
)
"""Its groups of commands, each with the short text for its button."""


@dataclass(frozen=True)
class Commands:
    """What the menus can ask of the rest of the window."""

    session: Session
    files: ProjectFiles
    data: DataCommands
    scenarios: ScenarioCommands
    outputs: OutputCommands
    tree: QWidget
    has_project: Callable[[], bool]
    toggle_start: Callable[[], None]
    focus_next_pane: Callable[[], None]
    show_help: Callable[..., None]
    follow_theme: Callable[[], None]
    follow_language: Callable[[], None]


class Menus:
    def __init__(self, window: QMainWindow, commands: Commands) -> None:
        self._window, self._commands, self._session = window, commands, commands.session
        self.actions: dict[str, QAction] = {}
        self._icons: dict[str, str] = {}
        self._conditions: dict[str, Callable[[], object]] = {}
        bar = window.menuBar()
        self._file(bar.addMenu(tr("&File")))
        self._edit(bar.addMenu(tr("&Edit")))
        self._data(bar.addMenu(tr("&Data")))
        self.scenario = bar.addMenu(tr("&Scenario"))
        self._scenario(self.scenario)
        self._view(bar.addMenu(tr("&View")))
        self._help(bar.addMenu(tr("&Help")))
        self._toolbar()
        self.paint_icons()

    def _add(
        self,
        menu: QMenu,
        name: str,
        text: str,
        run: Callable[[], object],
        keys: Key | str = "",
        icon: str = "",
        when: Callable[[], object] | None = None,
    ) -> QAction:
        action = self.actions[name] = menu.addAction(text)
        action.triggered.connect(lambda: self._run(name, run))
        action.setShortcuts(QKeySequence.keyBindings(keys) if isinstance(keys, Key) else [QKeySequence(keys)])
        if icon:
            self._icons[name] = icon
        if when:
            self._conditions[name] = when
        return action

    def _run(self, name: str, run: Callable[[], object]) -> None:
        """Finishing the typing is an edit, after which there may be nothing to redo."""
        action = self.actions[name]
        if action.isCheckable() or name in _WHILE_TYPING or (self._session.typing.finish() and action.isEnabled()):
            run()

    def _has_nodes(self) -> bool:
        return bool(self._session.project.nodes)

    def _one(self) -> bool:
        return self._session.current is not None

    def _file(self, menu: QMenu) -> None:
        files, outputs, has_project = self._commands.files, self._commands.outputs, self._commands.has_project
        self._add(menu, "new", tr("&New project"), files.new, Key.New)
        self._add(menu, "open", tr("&Open…"), files.choose, Key.Open, "open")
        recent = menu.addMenu(tr("Open &recent"))
        recent.aboutToShow.connect(partial(self._fill_recent, recent))
        examples = menu.addMenu(tr("Open an e&xample"))
        for name, example in EXAMPLES.items():
            examples.addAction(str(example.title), partial(files.open_example, name))
        self._add(menu, "previous", tr("Open the previous save"), files.open_previous, when=lambda: files.path)
        self._add(menu, "recover", tr("Recover unsaved work…"), partial(files.offer_recovery, on_request=True))
        menu.addSeparator()
        self._add(menu, "save", tr("&Save"), files.save, Key.Save, "save", has_project)
        self._add(menu, "save_as", tr("Save &as…"), files.save_as, "Ctrl+Shift+S", when=has_project)
        menu.addSeparator()
        self._add(menu, "print", tr("Export or &print figures…"), outputs.figures, Key.Print, "print", self._has_nodes)
        self._add(menu, "report", tr("Repor&t…"), outputs.report, "Ctrl+R", "report", self._has_nodes)
        menu.addSeparator()
        self._add(menu, "quit", tr("&Quit"), self._window.close, "Ctrl+Q")

    def _fill_recent(self, menu: QMenu) -> None:
        menu.clear()
        for path in settings.recent():
            menu.addAction(menu_text(f"{path.name}  —  {path.parent}"), partial(self._commands.files.open, path))
        if menu.isEmpty():
            menu.addAction(tr("None yet")).setEnabled(False)

    def _edit(self, menu: QMenu) -> None:
        history = self._session.history
        self._add(menu, "undo", "", history.undo, Key.Undo, "undo", lambda: history.done)
        redo = self._add(menu, "redo", "", history.redo, icon="redo", when=lambda: history.undone)
        redo.setShortcuts([QKeySequence("Ctrl+Y"), QKeySequence("Ctrl+Shift+Z")])

    def _data(self, menu: QMenu) -> None:
        data = self._commands.data
        self._add(menu, "import", tr("&Import a file…"), partial(data.add, "file", ""), "Ctrl+I", "data")
        for kind, title, ways in (
            ("lengths", tr("Lengths"), (tr("&Paste lengths…"), tr("&Type lengths…"))),
            ("table", tr("A table by period"), (tr("P&aste a table…"), tr("T&ype a table…"))),
        ):
            menu.addSection(title)
            for way, text in zip(("paste", "type"), ways, strict=True):
                self._add(menu, f"{way}_{kind}", text, partial(data.add, way, kind))
        menu.addSeparator()
        self.templates = menu.addMenu(tr("Save a template &workbook"))
        self.templates.aboutToShow.connect(self._fill_templates)

    def _fill_templates(self) -> None:
        save = self._commands.data.save_template
        self.templates.clear()
        for name, layout in TEMPLATES.items():
            self.templates.addAction(str(layout), partial(save, name))
        self.templates.addSeparator()
        for name in of_tables():
            self.templates.addAction(str(analysis(name).title), partial(save, name))

    def _scenario(self, menu: QMenu) -> None:
        commands, session = self._commands.scenarios, self._session
        self.new_analysis = menu.addMenu(tr("&New analysis"))
        self.actions["analysis"], self._icons["analysis"] = self.new_analysis.menuAction(), "add"
        self.new_analysis.aboutToShow.connect(partial(commands.fill_new_menu, self.new_analysis))
        self._add(menu, "child", tr("Add a &child scenario"), commands.add_child, "Ctrl+K", "child", self._one)
        self._add(menu, "duplicate", tr("D&uplicate"), commands.duplicate, "Ctrl+D", when=self._one)
        self._add(menu, "rename", tr("&Rename"), commands.rename, "F2", when=self._one)
        self._add(menu, "delete", tr("&Delete"), commands.delete, "Del", when=lambda: session.selection)
        # Elsewhere these keys edit a cell and delete a letter.
        for name in ("rename", "delete"):
            self.actions[name].setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
            self._commands.tree.addAction(self.actions[name])
        menu.addSeparator()
        self._add(menu, "up", tr("Move up"), partial(commands.shift, -1), "Alt+Up", when=self._one)
        self._add(menu, "down", tr("Move down"), partial(commands.shift, 1), "Alt+Down", when=self._one)
        move = menu.addMenu(tr("&Move under"))
        move.aboutToShow.connect(partial(commands.fill_move_menu, move))
        self.actions["move"], self._conditions["move"] = move.menuAction(), self._one
        menu.addSeparator()
        compare = self._add(
            menu, "compare", tr("Compare &with related scenarios"), commands.compare, "Ctrl+M", "compare", self._one
        )
        compare.setToolTip(tip(T("Compare with related scenarios. To pick your own, Ctrl+click them in the tree.")))
        self._add(menu, "run", tr("Run what was cancelled"), session.runner.resume, "F5", when=self._has_nodes)
        self._add(menu, "cancel", tr("Cancel the run"), session.runner.cancel, "Shift+F5", when=self._has_nodes)

    def _view(self, menu: QMenu) -> None:
        commands = self._commands
        home = self._add(
            menu, "home", tr("&Start page"), commands.toggle_start, "Alt+Home", "home", commands.has_project
        )
        home.setCheckable(True)
        self._add(menu, "pane", tr("&Next pane"), self._commands.focus_next_pane, "F6", when=self._has_nodes)
        form = self._add(menu, "form", tr("Show the &form"), self._toggle_form, "F9", "form", self._has_nodes)
        form.setToolTip(tip(T("Hide or show the form, to give the results more room (F9)")))
        form.setCheckable(True)
        form.setChecked(bool(settings.store().value("form", True, bool)))
        self._units(menu.addMenu(tr("&Units")))
        themes: dict[str, Label] = {"system": T("As the system"), "light": T("Light"), "dark": T("Dark")}
        self._choices(menu.addMenu(tr("&Theme")), "theme", themes, self._commands.follow_theme)
        # In both languages, so that it can be found in the wrong one.
        languages = menu.addMenu("&Language / 语言" if chinese_font() else "&Language")
        self._choices(languages, "language", {"system": themes["system"], **LANGUAGES}, self._commands.follow_language)

    def _toggle_form(self) -> None:
        for pane in self._window.findChildren(InputsPane):
            pane.want(self.actions["form"].isChecked())

    def _units(self, menu: QMenu) -> None:
        self.actions["units"], self._conditions["units"] = menu.menuAction(), self._has_nodes
        lengths = {"": tr("Lengths as each analysis has them")} | {u: tr("Lengths in {unit}", unit=u) for u in LENGTH}
        times = {
            "": tr("Times and rates as each analysis has them"),
            "d": tr("Days, and rates per day"),
            "month": tr("Months, and rates per month"),
            "yr": tr("Years, and rates per year"),
        }
        for name, options in (("length_unit", lengths), ("time_unit", times)):
            group = QActionGroup(menu)
            for unit, text in options.items():
                action = self._add(menu, f"{name}_{unit}", text, partial(self._set_unit, name, unit))
                action.setCheckable(True)
                group.addAction(action)
            menu.addSeparator()

    def _set_unit(self, name: str, unit: str) -> None:
        if self._session.typing.finish():
            self._session.edit(T("change of units"), edits.with_units(self._session.project, **{name: unit}))
        self.refresh()

    def _choices(self, menu: QMenu, setting: str, options: dict[str, Label], changed: Callable[[], object]) -> None:
        def choose(key: str) -> None:
            if self._session.typing.finish():
                settings.store().setValue(setting, key)
                changed()
            elif before := self.actions.get(f"{setting}_{settings.store().value(setting, 'system')}"):
                before.setChecked(True)

        group = QActionGroup(menu)
        for key, text in options.items():
            action = self._add(menu, f"{setting}_{key}", str(text), partial(choose, key))
            action.setCheckable(True)
            action.setChecked(key == settings.store().value(setting, "system"))
            group.addAction(action)

    def _help(self, menu: QMenu) -> None:
        show = self._commands.show_help
        self._add(menu, "help", tr("&Help on this analysis"), show, "F1")
        self._add(menu, "tutorial", tr("&Tutorial"), partial(show, "tutorial"))
        self._add(menu, "switching", tr("Coming from FiSAT II or TropFishR"), partial(show, "switching"))
        menu.addSeparator()
        about = T(
            "ShrimpGUI {version}\nShrimp mortality, growth, yield per recruit and hatchery releases.\n\nBuilt with Qt "
            "for Python (LGPL), pyqtgraph, NumPy and SciPy.",
            version=__version__,
        )
        self._add(menu, "about", tr("&About ShrimpGUI"), lambda: ask(self._window, about, {"cancel": T("OK")}))

    def _toolbar(self) -> None:
        bar = self._window.addToolBar(tr("Toolbar"))
        bar.setObjectName("toolbar")
        bar.setMovable(False)
        bar.setIconSize(QSize(16, 16))
        bar.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        bar.toggleViewAction().setVisible(False)
        for group in _TOOLBAR:
            if bar.actions():
                bar.addSeparator()
            for name, text in group.items():
                self.actions[name].setIconText(str(text))
                bar.addAction(self.actions[name])
                if isinstance(made := bar.widgetForAction(self.actions[name]), QToolButton):
                    made.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)

    def paint_icons(self) -> None:
        for name, icon in self._icons.items():
            self.actions[name].setIcon(look.icon(icon))

    def refresh(self) -> None:
        history = self._session.history
        self.actions["undo"].setText(
            tr("&Undo {change}", change=menu_text(history.done[-1].text if history.done else ""))
        )
        self.actions["redo"].setText(
            tr("&Redo {change}", change=menu_text(history.undone[-1].text if history.undone else ""))
        )
        for name in ("length_unit", "time_unit"):
            if chosen := self.actions.get(f"{name}_{getattr(self._session.project, name)}"):
                chosen.setChecked(True)
        for name, condition in self._conditions.items():
            self.actions[name].setEnabled(bool(condition()))
