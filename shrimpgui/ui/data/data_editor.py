"""A data set's rows, to view and to edit with undo."""

from collections.abc import Callable
from functools import partial
from typing import Any

from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QColor, QCursor
from PySide6.QtWidgets import QInputDialog, QMenu, QWidget

from shrimpgui.language.i18n import Label, T, tr
from shrimpgui.tables import editing
from shrimpgui.tables.data import Data
from shrimpgui.tables.lengths import Lengths
from shrimpgui.tables.records import Records
from shrimpgui.tables.records.roles import RECORD_ROLES
from shrimpgui.tables.slips import RowSlip, slips
from shrimpgui.ui.data.data_commands import DataCommands
from shrimpgui.ui.data.role_menu import add_roles, pop_up, under
from shrimpgui.ui.state.session import Session
from shrimpgui.ui.widgets import look
from shrimpgui.ui.widgets.plain import button, column, explaining, holder, row, tip
from shrimpgui.ui.widgets.sheet_view import Index, Role, SheetModel, SheetView

_DATA_CHANGE = T("change of the data")
_MOST_CHECKED = 300_000
"""Looking for slips in more rows than this would stall the window; the warning still names the first."""


class _DataModel(SheetModel):
    def __init__(self) -> None:
        super().__init__()
        self.content: Data = Records(("",), ())
        self.doubts: dict[int, RowSlip] = {}
        self._headings = [""]

    def show(self, data: Data) -> None:
        if data is not self.content:
            self.content, self._headings = data, editing.headings(data)
            suspects = slips(data) if isinstance(data, Lengths) and len(data) <= _MOST_CHECKED else []
            self.doubts = {slip.row: slip for slip in suspects}
            self.reshape(len(data), len(self._headings))

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        if index.row() >= len(self.content) or index.column() >= len(self._headings):
            return None
        if role in (Role.DisplayRole, Role.EditRole):
            return editing.cell_text(self.content, index.row(), index.column())
        if role == Role.ForegroundRole and self.role_of(index.column()) == "ignore":
            return QColor("#8a929b")
        if doubt := self.doubts.get(index.row()):
            return {
                Role.BackgroundRole: QColor(look.colour("warning-ground")),
                Role.ToolTipRole: tip(doubt.reason),
            }.get(Role(role))
        return None

    def role_of(self, column: int) -> str:
        """Empty for lengths, whose headings are their roles."""
        return "".join(self.content.roles[column : column + 1]) if isinstance(self.content, Records) else ""

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole) -> Any:
        if orientation == Qt.Orientation.Vertical:
            return self.content.line(section) if role == Role.DisplayRole and section < len(self.content) else None
        heading, holds = "".join(self._headings[section : section + 1]), self.role_of(section)
        if role == Role.ToolTipRole and holds:
            return tip(T("Click to say what this column holds"))
        if role != Role.DisplayRole:
            return None
        return f"{heading}\n{RECORD_ROLES[holds]} ▾" if holds else heading


class DataEditor(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session, self._owner = session, ""
        self.model = _DataModel()
        self.view = SheetView(self.model)
        self.view.setAccessibleName(tr("Data"))
        self.model.typed.connect(lambda cells: self._edit(lambda data: editing.with_cells(data, cells)))
        self.view.horizontalHeader().sectionClicked.connect(self._heading_clicked)
        self.view.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        self.view.customContextMenuRequested.connect(
            lambda: self._column_menu(self.view.currentIndex().column(), QCursor.pos())
        )
        self.view.selectionModel().selectionChanged.connect(self._follow_selection)
        self.add = button(T("Add a row"), self._add)
        self.remove = button(T("Remove the selected rows"), self._remove)
        self.add_column = button(T("Add a column…"), lambda: self._rename(self.model.columnCount()))
        self.next_doubt = button(T("Next doubtful row"), self._next_doubt)
        self.accept_slip = button(T("This value is right"), self._accept_slips)
        self.accept_slip.setToolTip(tip(T("Select a doubtful value first. Once accepted, it is not questioned again.")))
        self.columns = button(T("Columns…"), lambda: DataCommands(self, session).change_columns(self._owner))
        self.columns.setToolTip(tip(T("Read the imported sheet again, with other roles for its columns")))
        self._doubts = holder(row(self.next_doubt, self.accept_slip, None))
        buttons = row(self.add, self.remove, self.add_column, self.columns, None)
        self.setLayout(column(self.view, self._doubts, buttons, margin=6))
        session.changed.connect(self._follow_project)

    def _follow_project(self) -> None:
        """Even when the result shown stays the same, as after a quick undo: the next edit starts from these rows."""
        if (id := self._session.current) and self._session.project.data_owner(id):
            self.show_node(id)

    def show_node(self, id: str) -> None:
        owner = self._session.project.data_owner(id)
        if owner and owner.data is not None:
            self.model.show(owner.data)
            self._fit_columns(afresh=owner.id != self._owner)
            self._owner = owner.id
        self.add_column.setVisible(isinstance(self.model.content, Records))
        self.columns.setVisible(bool(owner and owner.origin))
        self._doubts.setVisible(bool(self.model.doubts))
        self._follow_selection()

    def _fit_columns(self, afresh: bool) -> None:
        """To the heading and the first cells. A column that the user has widened stays wide."""
        data, advance = self.model.content, self.fontMetrics().horizontalAdvance
        for at in range(self.model.columnCount()):
            cells = (editing.cell_text(data, each, at)[:30] for each in range(min(len(data), 10)))
            texts = (*self.model.headerData(at, Qt.Orientation.Horizontal).split("\n"), *cells)
            least = (76 if at else 95) if afresh else self.view.columnWidth(at)
            self.view.setColumnWidth(at, max(least, *(advance(text) + 16 for text in texts)))

    def _edit(self, change: Callable[[Data], Data], name: Label = _DATA_CHANGE) -> None:
        with explaining(self):
            if self._owner in self._session.project:
                self._session.edit(name, self._session.project.with_node(self._owner, data=change(self.model.content)))

    def _heading_clicked(self, at: int) -> None:
        self._column_menu(at, under(self.view.horizontalHeader(), at))

    def _column_menu(self, at: int, place: QPoint) -> None:
        if now := self.model.role_of(at):
            menu = add_roles(QMenu(self), RECORD_ROLES, now, partial(self._set_role, at))
            menu.addSeparator()
            menu.addAction(tr("Change the heading…"), partial(self._rename, at))
            pop_up(menu, place)

    def _set_role(self, at: int, role: str) -> None:
        if isinstance(table := self.model.content, Records):
            self._edit(lambda _: editing.with_role(table, at, role), T("change of the columns"))

    def _selected_slips(self) -> list[RowSlip]:
        rows = self.view.block()[0]
        return [slip for at, slip in self.model.doubts.items() if at in rows]

    def _follow_selection(self) -> None:
        self.accept_slip.setEnabled(bool(self._selected_slips()))

    def _accept_slips(self) -> None:
        if isinstance(lengths := self.model.content, Lengths):
            self._edit(lambda _: lengths.accepting((slip.row, slip.field) for slip in self._selected_slips()))

    def _add(self) -> None:
        self._edit(editing.with_rows_added)
        self.view.go_to(self.model.rowCount() - 1, 2 * isinstance(self.model.content, Lengths))
        self.view.setFocus()

    def _remove(self) -> None:
        self._edit(lambda data: editing.without_rows(data, self.view.block()[0]))

    def _rename(self, at: int) -> None:
        if isinstance(data := self.model.content, Records):
            text, accepted = QInputDialog.getText(
                self, "ShrimpGUI", tr("Heading"), text="".join(data.headings[at : at + 1])
            )
            if accepted:
                self._edit(lambda data: editing.with_cells(data, {(-1, at): text}))

    def _next_doubt(self) -> None:
        rows = list(self.model.doubts)
        slip = self.model.doubts[next((at for at in rows if at > self.view.currentIndex().row()), rows[0])]
        self.view.go_to(slip.row, Lengths.BASIC.index(slip.field))
        self.view.setFocus()
