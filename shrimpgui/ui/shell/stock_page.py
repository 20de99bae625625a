"""One short page of questions about a stock, from which a whole study is made."""

from collections.abc import Mapping, Sequence
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication, QDialog, QGridLayout, QLayout, QWidget

from shrimpgui.analyses.core.links import is_link
from shrimpgui.analyses.core.measure import KINDS
from shrimpgui.analyses.core.parameters import REQUIRED, Parameters
from shrimpgui.analyses.stock.presets import PRESETS
from shrimpgui.errors import InputError
from shrimpgui.language.i18n import Label, T, labelled
from shrimpgui.project.building.studies import new_stock, with_facts
from shrimpgui.project.evaluate import Evaluation
from shrimpgui.project.model import Project
from shrimpgui.project.showing.describe import rounded
from shrimpgui.project.stocks import all_stocks
from shrimpgui.ui.forms.amounts import OfferedUnits
from shrimpgui.ui.forms.editors import editor_for
from shrimpgui.ui.widgets.plain import ComboBox, ElidedLabel, button, column, label, row, set_role

Study = tuple[Project, str]
"""The project with the new nodes, and the one that holds the answer."""
Sections = Sequence[tuple[Label, Sequence[str]]]
_PRESET = "preset:"


class StockPage(QDialog):
    """The fields of `model` that are named in `facts` are the stock's, by their paths there.

    A subclass says what to make of the answers, in `build`.
    """

    when_empty: Mapping[str, Label] = {}
    """What stands in for a field that is left empty."""

    def __init__(
        self, parent: QWidget, title: Label, evaluation: Evaluation, model: type[Parameters], facts: Sequence[str]
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle(str(title))
        self.evaluation, self._model, self._facts = evaluation, model, facts
        self.study: Study | None = None
        self.editors = {name: editor_for(spec.kind) for name, spec in model.specs().items()}
        for editor in self.editors.values():
            editor.set_units(OfferedUnits(evaluation.project.length_unit, evaluation.project.time_unit))
        self.remarks = {name: label(role="quiet") for name in self.editors}
        self._offered: dict[str, Any] = {}
        self._sources: dict[str, str] = {}
        self.stock = ComboBox()
        self.stock.setAccessibleName(str(T("Species and stock")))
        self.stock.activated.connect(self._take_stock)
        self._about = ElidedLabel("quiet")
        self.message = label(role="quiet")
        self.message.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.message.setMinimumHeight(2 * self.fontMetrics().lineSpacing() + 2)
        self.ok = button(title, self.accept)
        self.ok.setDefault(True)

    def lay_out(self, *sides: Sections) -> None:
        columns = row(*map(self._side, sides), spacing=24)
        for at in range(len(sides)):
            columns.setStretch(at, 1)
        buttons = row(None, self.ok, button(T("Cancel"), self.reject))
        top = column(row(label(T("Species and stock"), "section", wrap=False), self.stock), self._about, spacing=2)
        self.setLayout(column(top, columns, None, self.message, buttons, margin=12, spacing=8))
        self.setMinimumWidth(min(80 + 450 * len(sides), self.screen().availableGeometry().width()))
        order: list[QWidget] = [self.stock]
        for name in (name for side in sides for _, names in side for name in names):
            editor = self.editors[name]
            order += [
                each
                for each in editor.findChildren(QWidget)
                if each.focusPolicy() & Qt.FocusPolicy.TabFocus and each.window() is self
            ]
        for before, after in zip(order, [*order[1:], self.ok], strict=True):
            QWidget.setTabOrder(before, after)
        order[1].setFocus()
        app = QApplication.instance()
        assert isinstance(app, QApplication)
        app.focusChanged.connect(self._focused)

    def _side(self, sections: Sections) -> QLayout:
        grid = QGridLayout()
        grid.setVerticalSpacing(4)
        grid.setColumnStretch(1, 1)
        for heading, names in sections:
            title = label(heading, "section")
            title.setContentsMargins(0, 6, 0, 0)
            grid.addWidget(title, grid.rowCount(), 0, 1, 2)
            for name in names:
                spec, editor, at = self._model.specs()[name], self.editors[name], grid.rowCount()
                (editor.focusProxy() or editor).setAccessibleName(str(spec.label))
                editor.edited.connect(self.remark_on_fields)
                grid.addWidget(label(spec.label, wrap=False), at, 0)
                grid.addWidget(editor, at, 1)
                grid.addWidget(self.remarks[name], at + 1, 1)
        return column(grid, None)

    def offer_stocks(self, chosen: str | None, measure: str = "") -> None:
        """The project's stocks, a new one, and the presets: those that go with this kind of length."""

        def fits(values: Mapping[str, Any]) -> bool:
            return measure not in KINDS or values.get("measure") not in KINDS.keys() - {measure}

        project = self.evaluation.project
        options: dict[str, Label] = {
            node.id: node.name for node in all_stocks(project) if fits(project.values(node.id))
        }
        options[""] = T("A new stock of my own")
        for key, preset in PRESETS.items():
            if fits(preset.values):
                options[_PRESET + key] = T("Start from: {source}", source=preset.source)
        self.stock.set_options(options)
        self.stock.select(chosen if chosen in options else "")
        self._take_stock()

    def _chosen_stock(self) -> Study:
        key, project = str(self.stock.currentData()), self.evaluation.project
        return (project, key) if key in project else new_stock(project, key.removeprefix(_PRESET))

    def _take_stock(self) -> None:
        """Show the chosen stock's facts. What the user has typed stays, unless the stock has its own."""
        project, stock = self._chosen_stock()
        known = Evaluation(project, self.evaluation.outcomes).resolved(stock)
        off = tuple(f"{path}." for path, value in known.items() if value is False)
        for path in self._facts:
            editor, default = self.editors[path], self._model.specs()[path].default
            value = None if path.startswith(off) else known.get(path)
            typed = path in self._offered and editor.value() != self._offered[path]
            if value is not None or not typed:
                shown = default if value is None and default is not REQUIRED else value
                editor.set_value(rounded(shown) if is_link(project.values(stock).get(path)) else shown)
                self._offered[path] = editor.value()
        self._sources = project.borrowed(stock)
        by_sex = (
            T("Growth and weight here are the females'. The stock holds the males'.")
            if known.get("male") and "linf" in self._facts
            else ""
        )
        self._about.setText(str(by_sex or project[stock].notes))
        self._about.setVisible(bool(self._about.text()))
        self.remark_on_fields()

    def remark_on_fields(self) -> None:
        for name, remark in self.remarks.items():
            value, text = self.editors[name].value(), None
            if value is None:
                text = self.when_empty.get(name)
            elif name in self._sources and value == self._offered.get(name):
                text = T("Borrowed: {source}", source=T(self._sources[name]))
            self.editors[name].set_borrowed(bool(text) and value is not None)
            remark.setText(str(text or ""))
            remark.setVisible(bool(text))

    def _focused(self, left: QWidget | None, entered: QWidget | None) -> None:
        for name, editor in self.editors.items():
            if entered and editor.isAncestorOf(entered):
                self._say(self._model.specs()[name].help, "quiet")

    def _say(self, text: Label, role: str) -> None:
        set_role(self.message, role)
        self.message.setText(str(text))

    def given(self) -> dict[str, Any]:
        return {name: editor.value() for name, editor in self.editors.items()}

    def build(self, project: Project, stock: str, given: dict[str, Any]) -> Study:
        """`given` holds the answers that are not facts of the stock. Raises InputError."""
        raise NotImplementedError

    def _study(self) -> Study:
        given = self.given()
        self._model.read(given)
        project, stock = self._chosen_stock()
        typed = {path: given[path] for path in self._facts if given[path] != self._offered[path]}
        rest = {name: value for name, value in given.items() if name not in self._facts}
        return self.build(with_facts(project, stock, typed), stock, rest)

    def accept(self) -> None:
        try:
            self.study = self._study()
        except InputError as error:
            self._refuse(error)
        else:
            super().accept()

    def _refuse(self, error: InputError) -> None:
        for name, editor in self.editors.items():
            editor.set_bad(name in error.problems)
        if first := next((name for name in error.problems if name in self.editors), None):
            self.editors[first].setFocus()
            self._say(labelled(self._model.specs()[first].label, error.problems[first]), "problem")
        else:
            self._say(error.text, "problem")

    def ask(self) -> Study | None:
        study = self.study if self.exec() else None
        self.deleteLater()
        return study
