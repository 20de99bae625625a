"""A result table that copies into a spreadsheet."""

from dataclasses import replace
from typing import Any

from PySide6.QtCore import QAbstractTableModel, Qt
from PySide6.QtGui import QKeyEvent, QKeySequence, QResizeEvent
from PySide6.QtWidgets import QTableView, QWidget

from shrimpgui.language.i18n import T
from shrimpgui.quantities.amounts import show_cell
from shrimpgui.results.result import Table
from shrimpgui.ui.widgets.clipboard import copy_cells
from shrimpgui.ui.widgets.plain import ElidedLabel, button, column, label, row, tip
from shrimpgui.ui.widgets.sheet_view import ROOT, Index, Role

_GAP = "\N{EM SPACE}"


class _Model(QAbstractTableModel):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.set_table(Table("", (), ()))

    def set_table(self, table: Table) -> None:
        self.beginResetModel()
        self.headings, self.cells, self.numeric = table.headings(), table.cells(), table.numeric()
        self.digits = [column.digits for column in table.columns]
        self.endResetModel()

    def rowCount(self, parent: Index = ROOT) -> int:
        return len(self.cells)

    def columnCount(self, parent: Index = ROOT) -> int:
        return len(self.headings)

    def text(self, row: int, column: int) -> str:
        return show_cell(self.cells[row][column], digits=self.digits[column])

    def _alignment(self, column: int) -> Qt.AlignmentFlag:
        side = Qt.AlignmentFlag.AlignRight if self.numeric[column] else Qt.AlignmentFlag.AlignLeft
        return side | Qt.AlignmentFlag.AlignVCenter

    def set_off(self, text: str, column: int) -> str:
        """Words start at the left and numbers end at the right, so words that follow numbers need a gap."""
        return _GAP + text if column and self.numeric[column - 1] and not self.numeric[column] else text

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        if role in (Role.DisplayRole, Role.ToolTipRole):
            text = self.text(index.row(), index.column())
            if role == Role.DisplayRole:
                return self.set_off(text, index.column())
            return tip(text) if len(text) > 20 else None
        return self._alignment(index.column()) if role == Role.TextAlignmentRole else None

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole) -> Any:
        if orientation == Qt.Orientation.Vertical or section >= len(self.headings):
            return None
        if role == Role.TextAlignmentRole:
            return self._alignment(section)
        return self.set_off(self.headings[section], section) if role == Role.DisplayRole else None


class _View(QTableView):
    def __init__(self, most_rows: int) -> None:
        super().__init__()
        self._most_rows = most_rows
        self._natural: list[int] = []
        self.content = _Model(self)
        self.setModel(self.content)
        self.verticalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 7)
        self.setAlternatingRowColors(True)
        self.setShowGrid(False)
        self.setWordWrap(False)
        self.setTabKeyNavigation(False)
        self.setHorizontalScrollMode(QTableView.ScrollMode.ScrollPerPixel)

    def set_table(self, table: Table) -> None:
        self.content.set_table(table)
        measure = self.fontMetrics().horizontalAdvance
        rows = [self.content.headings, *replace(table, rows=table.rows[:200]).texts()]
        self._natural = [
            min(max(map(measure, texts)) + 18, 420) + measure(self.content.set_off("", at))
            for at, texts in enumerate(zip(*rows, strict=True))
        ]
        self._fit()

    def _fit(self) -> None:
        rows = len(self.content.cells)
        spare = (
            self.width()
            - 4
            - sum(self._natural)
            - self.verticalScrollBar().sizeHint().width() * (rows > self._most_rows)
        )
        for number, width in enumerate(self._natural):
            self.setColumnWidth(number, width + max(spare, 0) // len(self._natural))
        height = self.horizontalHeader().sizeHint().height() + self.verticalHeader().defaultSectionSize() * min(
            rows, self._most_rows
        )
        self.setFixedHeight(height + 4 + self.horizontalScrollBar().sizeHint().height() * (spare < 0))

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if not event.matches(QKeySequence.StandardKey.Copy):
            super().keyPressEvent(event)
        elif chosen := self.selectedIndexes():
            rows, columns = sorted({i.row() for i in chosen}), sorted({i.column() for i in chosen})
            copy_cells([self.content.cells[r][c] for c in columns] for r in rows)


class TablePanel(QWidget):
    def __init__(self, most_rows: int = 16) -> None:
        super().__init__()
        self.title, self.note = ElidedLabel("section"), label(role="quiet")
        self.note.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.view = _View(most_rows)
        self.copy = button(T("Copy"), self._copy)
        self.copy.setToolTip(tip(T("Copy the whole table, to paste into a spreadsheet")))
        self.setLayout(column(row(self.title, None, self.copy), self.view, self.note, spacing=3))

    def set_table(self, table: Table) -> None:
        self.title.setText(str(table.title))
        self.view.setAccessibleName(str(table.title))
        self.view.set_table(table)
        self.note.setText(str(table.note))
        self.note.setVisible(bool(table.note))

    def _copy(self) -> None:
        copy_cells([self.view.content.headings, *self.view.content.cells])


class TableStack(QWidget):
    def __init__(self, most_rows: int = 16) -> None:
        super().__init__()
        self._most_rows = most_rows
        self.panels: list[TablePanel] = []
        self._stack = column(spacing=14)
        self.setLayout(column(self._stack, None, margin=6))

    def set_tables(self, tables: list[Table]) -> None:
        while len(self.panels) < len(tables):
            self.panels.append(TablePanel(self._most_rows))
            self._stack.addWidget(self.panels[-1])
        for number, panel in enumerate(self.panels):
            panel.setVisible(number < len(tables))
            if number < len(tables):
                panel.set_table(tables[number])
