"""The table editor for repeated records, such as hazards."""

from typing import Any

from PySide6.QtCore import QAbstractItemModel, QEvent, QObject, QPoint, QRect, Qt
from PySide6.QtGui import QBrush, QColor, QKeyEvent
from PySide6.QtWidgets import (
    QAbstractItemView,
    QHeaderView,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QTableWidget,
    QTableWidgetItem,
    QWidget,
)

from shrimpgui.analyses.core.kinds import Choice, Flag, Quantity
from shrimpgui.analyses.core.links import row_paths
from shrimpgui.analyses.core.parameters import MOST_ROWS, REQUIRED, Parameters, Spec
from shrimpgui.errors import InputError
from shrimpgui.language.i18n import Label, T
from shrimpgui.project import edits
from shrimpgui.project.showing.describe import shown
from shrimpgui.ui.forms.binding import Binding, FieldState
from shrimpgui.ui.forms.editors import Editor, editor_for
from shrimpgui.ui.forms.paste_rows import PasteDialog
from shrimpgui.ui.widgets import look
from shrimpgui.ui.widgets.clipboard import copied_text
from shrimpgui.ui.widgets.plain import button, column, explaining, label, row, tip
from shrimpgui.ui.widgets.sheet_view import Index

_VISIBLE_ROWS = 10
_Hint = QStyledItemDelegate.EndEditHint


class _Delegate(QStyledItemDelegate):
    def __init__(self, owner: "RowsEditor") -> None:
        super().__init__(owner)
        self._owner = owner

    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: Index) -> QWidget:
        path, spec = self._owner.cell(index)
        editor = editor_for(spec.kind, spec.default is None, path.rpartition(".")[2])
        editor.set_units(self._owner.binding.units)
        editor.set_calendar(lambda day: self._owner.binding.place(path, day))
        editor.setParent(parent)
        editor.setAutoFillBackground(True)
        editor.edited.connect(lambda value: self._owner.binding.type_value(path, spec, value))
        if box := editor.focusProxy():
            box.installEventFilter(self)
        return editor

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """Keys go to the box inside an editor, where the table would never see Tab."""
        if isinstance(watched, Editor):
            return super().eventFilter(watched, event)
        moves = {Qt.Key.Key_Tab: _Hint.EditNextItem, Qt.Key.Key_Backtab: _Hint.EditPreviousItem}
        if isinstance(event, QKeyEvent) and event.type() == QEvent.Type.KeyPress and event.key() in moves:
            self.closeEditor.emit(watched.parent(), moves[Qt.Key(event.key())])
            return True
        return False

    def setEditorData(self, editor: QWidget, index: Index) -> None:
        assert isinstance(editor, Editor)
        path, spec = self._owner.cell(index)
        opening = not editor.property("opened")
        editor.setProperty("opened", True)
        value = self._owner.binding.state(path, spec.kind).value
        editor.set_value(spec.default if value is None and isinstance(spec.kind, Choice | Flag) else value)
        if opening and (select := getattr(editor.focusProxy(), "selectAll", None)):
            select()

    def setModelData(self, editor: QWidget, model: QAbstractItemModel, index: Index) -> None:
        """Each keystroke has already gone to the project."""

    def updateEditorGeometry(self, editor: QWidget, option: QStyleOptionViewItem, index: Index) -> None:
        box = QRect(self._owner.table.visualRect(index))
        box.setWidth(max(box.width(), 150 if isinstance(self._owner.cell(index)[1].kind, Quantity) else 120))
        box.moveRight(min(box.right(), self._owner.table.viewport().width() - 1))
        editor.setGeometry(box)


class RowsEditor(QWidget):
    binding: Binding

    def __init__(self, path: str, spec: Spec, model: type[Parameters]) -> None:
        super().__init__()
        self._path, self._model = path, model
        self._columns = list(model.specs().items())
        self._rows: list[str] = []
        self._drawn: dict[str, tuple[FieldState, bool]] = {}
        self.table = QTableWidget(0, len(self._columns))
        self.table.setAccessibleName(str(spec.label))
        self.table.setProperty("help", str(spec.help))
        for number, (_, each) in enumerate(self._columns):
            header = QTableWidgetItem(str(each.label))
            header.setToolTip(tip(each.help))
            self.table.setHorizontalHeaderItem(number, header)
        self.table.verticalHeader().hide()
        self.table.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 9)
        self.table.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        self.table.horizontalHeader().setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        self.table.horizontalHeader().setMinimumSectionSize(50)
        self.table.setItemDelegate(_Delegate(self))
        self.table.setWordWrap(False)
        self.table.setTabKeyNavigation(False)
        self.table.setSelectionMode(QAbstractItemView.SelectionMode.SingleSelection)
        self.table.setEditTriggers(self.table.editTriggers() | QAbstractItemView.EditTrigger.SelectedClicked)
        self.table.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        self.table.customContextMenuRequested.connect(self._menu)
        self.table.currentCellChanged.connect(self._moved)
        self.add = button(T("Add a row"), self._add)
        self.remove = button(T("Remove the row"), self._remove)
        self.paste = button(T("Paste rows…"), self._paste)
        self._problem = label(role="problem")
        self.setLayout(column(self.table, self._problem, row(self.add, self.remove, self.paste, None), spacing=4))

    def cell(self, index: Index) -> tuple[str, Spec]:
        name, spec = self._columns[index.column()]
        return f"{self._rows[index.row()]}.{name}", spec

    def refresh(self, binding: Binding) -> None:
        rows = row_paths(binding.flat, self._path)
        if rows != self._rows or getattr(self, "binding", binding).id != binding.id:
            self._drawn.clear()
            self.table.setRowCount(0)
            self.table.setRowCount(len(rows))
        self.binding, self._rows = binding, rows
        problems = [binding.problems[self._path]] if self._path in binding.problems else []
        for at, path in enumerate(rows):
            for number, (name, spec) in enumerate(self._columns):
                if problem := self._show_cell(at, number, f"{path}.{name}", spec):
                    problems.append(T("Row {row}, {field}: {problem}", row=at + 1, field=spec.label, problem=problem))
        self._problem.setText("\n".join(map(str, problems[:3])))
        self._problem.setVisible(bool(problems))
        self.table.setVisible(bool(rows))
        lines = self.table.verticalHeader().defaultSectionSize() * min(len(rows), _VISIBLE_ROWS)
        sideways = self.table.horizontalScrollBar()
        self.table.setFixedHeight(
            self.table.horizontalHeader().sizeHint().height() + lines + 4 + sideways.height() * sideways.isVisible()
        )
        self.remove.setEnabled(self.table.currentRow() >= 0)

    def _show_cell(self, at: int, number: int, path: str, spec: Spec) -> Any:
        state = self.binding.state(path, spec.kind)
        if self._drawn.get(path) == (state, look.is_dark()):
            return state.problem
        self._drawn[path] = state, look.is_dark()
        item = self.table.item(at, number)
        if item is None:
            self.table.setItem(at, number, item := QTableWidgetItem())
        value = spec.default if state.value is None and spec.default is not REQUIRED else state.value
        item.setText("" if value is None else str(shown(path.rpartition(".")[2], spec.kind, value)))
        face = self.font()
        face.setBold(state.changed)
        face.setItalic(bool(state.link))
        item.setFont(face)
        item.setForeground(self.palette().link() if state.changed or state.link else self.palette().text())
        ground = "problem-ground" if state.problem else "warning-ground" if state.borrowed else ""
        item.setBackground(QColor(look.colour(ground)) if ground else QBrush())
        unconfirmed = state.borrowed and T("Not confirmed: {source}", source=state.borrowed)
        item.setToolTip(tip(state.problem or unconfirmed or state.link or item.text()))
        editable = Qt.ItemFlag.ItemIsEditable
        item.setFlags(item.flags() & ~editable if state.link else item.flags() | editable)
        return state.problem

    def _moved(self) -> None:
        self.remove.setEnabled(self.table.currentRow() >= 0)
        self.binding.session.end_run()

    def _check_room(self, more: int) -> None:
        if len(self._rows) + more > MOST_ROWS:
            raise InputError(T("This table can have at most {limit} rows.", limit=MOST_ROWS))

    def _append(self, change: Label, rows: list[dict[str, Any]]) -> None:
        session = self.binding.session
        session.edit(change, edits.add_rows(session.project, self.binding.id, self._path, self._model, rows))

    def _add(self) -> None:
        with explaining(self):
            self._check_room(1)
            self._append(T("adding a row"), [{}])
            self.table.setFocus()
            self.table.setCurrentCell(len(self._rows) - 1, 0)
            self.table.edit(self.table.currentIndex())

    def _paste(self) -> None:
        with explaining(self):
            dialog = PasteDialog(self, self._model, copied_text())
            try:
                self._check_room(dialog.count)
                if dialog.exec():
                    self._append(T("pasting"), dialog.rows())
            finally:
                dialog.deleteLater()

    def _remove(self) -> None:
        session, path = self.binding.session, self._rows[self.table.currentRow()]
        session.edit(T("removing a row"), edits.remove_row(session.project, self.binding.id, path))

    def _menu(self, at: QPoint) -> None:
        index = self.table.indexAt(at) if self.table.indexAt(at).isValid() else self.table.currentIndex()
        if index.isValid():
            self.table.setCurrentIndex(index)
            menu = self.binding.menu(self, *self.cell(index))
            menu.addSeparator()
            menu.addAction(self.remove.text(), self._remove)
            menu.popup(self.table.viewport().mapToGlobal(at))
