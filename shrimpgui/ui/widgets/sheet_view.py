"""A grid of cells that copies and pastes as a spreadsheet does."""

from typing import Any

from PySide6.QtCore import QAbstractTableModel, QEvent, QModelIndex, QObject, QPersistentModelIndex, Qt, Signal
from PySide6.QtGui import QKeyEvent, QKeySequence, QShowEvent
from PySide6.QtWidgets import QAbstractItemDelegate, QDialog, QHeaderView, QTableView, QWidget

from shrimpgui.errors import InputError
from shrimpgui.language.i18n import T
from shrimpgui.tables.files.grid import check_size
from shrimpgui.ui.widgets.cell_typing import CellTyping
from shrimpgui.ui.widgets.clipboard import copied_text, copy_cells, split_cells
from shrimpgui.ui.widgets.plain import explaining

Index = QModelIndex | QPersistentModelIndex
ROOT = QModelIndex()
Role = Qt.ItemDataRole
_MOST_CLEARED = 100_000


class SheetModel(QAbstractTableModel):
    """Edits are announced, not applied: the owner answers with new content."""

    typed = Signal(object)
    """The new texts, by (row, column)."""

    def __init__(self) -> None:
        super().__init__()
        self._rows = self._columns = 0

    def rowCount(self, parent: Index = ROOT) -> int:
        return self._rows

    def columnCount(self, parent: Index = ROOT) -> int:
        return self._columns

    def reshape(self, rows: int, columns: int) -> None:
        """Without a reset, so that the cursor and an open editor stay where they are."""
        if rows != (before := self.rowCount()):
            begin = self.beginInsertRows if rows > before else self.beginRemoveRows
            begin(ROOT, min(rows, before), max(rows, before) - 1)
            self._rows = rows
            (self.endInsertRows if rows > before else self.endRemoveRows)()
        if columns != (before := self.columnCount()):
            begin = self.beginInsertColumns if columns > before else self.beginRemoveColumns
            begin(ROOT, min(columns, before), max(columns, before) - 1)
            self._columns = columns
            (self.endInsertColumns if columns > before else self.endRemoveColumns)()
        if rows and columns:
            self.dataChanged.emit(self.index(0, 0), self.index(rows - 1, columns - 1), [Role.BackgroundRole])
            self.headerDataChanged.emit(Qt.Orientation.Horizontal, 0, columns - 1)
            self.headerDataChanged.emit(Qt.Orientation.Vertical, 0, min(rows - 1, 100))

    def flags(self, index: Index) -> Qt.ItemFlag:
        return Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable | Qt.ItemFlag.ItemIsEditable

    def setData(self, index: Index, value: Any, role: int = Role.EditRole) -> bool:
        if value != self.data(index, Role.EditRole):
            self.typed.emit({(index.row(), index.column()): str(value)})
        return True


class _FinishesOnClose(QObject):
    """A dialog asks about what was typed only if its model has heard of it."""

    def __init__(self, typing: CellTyping) -> None:
        super().__init__(typing)
        self._finish = typing.finish

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Close and not self._finish():
            event.ignore()
            return True
        return False


class SheetView(QTableView):
    def __init__(self, model: SheetModel) -> None:
        super().__init__()
        self._model = model
        self._run: tuple[int, int] | None = None
        """The row being typed with Tab, and the column in which that began."""
        model.setParent(self)
        self.setModel(model)
        typing = CellTyping(self)
        self.setItemDelegate(typing)
        self._on_close = _FinishesOnClose(typing)
        self.setWordWrap(False)
        self.setCornerButtonEnabled(False)
        self.setSelectionMode(QTableView.SelectionMode.ContiguousSelection)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 7)
        self.verticalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        # To highlight a heading Qt checks every row of its column.
        self.horizontalHeader().setHighlightSections(False)

    def showEvent(self, event: QShowEvent) -> None:
        if isinstance(self.window(), QDialog):
            self.window().installEventFilter(self._on_close)
        super().showEvent(event)

    def block(self) -> tuple[range, range]:
        """The selected rows and columns."""
        selection = self.selectionModel().selection()
        ranges = [selection.at(at) for at in range(selection.count())]
        if not ranges:
            return range(0), range(0)
        rows = range(min(each.top() for each in ranges), max(each.bottom() for each in ranges) + 1)
        return rows, range(min(each.left() for each in ranges), max(each.right() for each in ranges) + 1)

    def go_to(self, row: int, column: int) -> None:
        self.setCurrentIndex(self._model.index(row, column))
        self.scrollTo(self.currentIndex(), QTableView.ScrollHint.PositionAtCenter)

    def _down(self) -> None:
        at = self.currentIndex()
        column = self._run[1] if self._run and self._run[0] == at.row() else at.column()
        self._run = None
        self.setCurrentIndex(self._model.index(min(at.row() + 1, self._model.rowCount() - 1), column))

    def closeEditor(self, editor: QWidget, hint: QAbstractItemDelegate.EndEditHint) -> None:
        at = self.currentIndex()
        if hint == QAbstractItemDelegate.EndEditHint.EditNextItem and (not self._run or self._run[0] != at.row()):
            self._run = at.row(), at.column()
        super().closeEditor(editor, hint)
        if hint == QAbstractItemDelegate.EndEditHint.SubmitModelCache:
            self._down()

    def _paste(self, top: int, left: int) -> None:
        """A blank clears the cell under it, but only what holds something makes the table grow."""
        lines, height, width = split_cells(copied_text()), self._model.rowCount(), self._model.columnCount()
        for r, line in enumerate(lines):
            for c, text in enumerate(line):
                if text.strip():
                    height, width = max(height, top + r + 1), max(width, left + c + 1)
        check_size(height, width)
        wide = min(max(map(len, lines), default=0), width - left)
        if cells := {
            (top + r, left + c): line[c] if c < len(line) else ""
            for r, line in enumerate(lines[: height - top])
            for c in range(wide)
        }:
            self._model.typed.emit(cells)

    def _clear(self, rows: range, columns: range) -> None:
        if len(rows) * len(columns) > _MOST_CLEARED:
            raise InputError(T("At most {limit} cells can be cleared at once.", limit=_MOST_CLEARED))
        self._model.typed.emit({(r, c): "" for r in rows for c in columns})

    def keyPressEvent(self, event: QKeyEvent) -> None:
        rows, columns = self.block()
        if event.matches(QKeySequence.StandardKey.Copy):
            copy_cells((self._model.data(self._model.index(r, c), Role.EditRole) for c in columns) for r in rows)
        elif event.matches(QKeySequence.StandardKey.Paste):
            at = self.currentIndex()
            top, left = (rows.start, columns.start) if rows else (max(at.row(), 0), max(at.column(), 0))
            with explaining(self):
                self._paste(top, left)
        elif event.key() == Qt.Key.Key_Delete and rows:
            with explaining(self):
                self._clear(rows, columns)
        elif event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            if self.state() != QTableView.State.EditingState:
                self._down()
        else:
            super().keyPressEvent(event)
