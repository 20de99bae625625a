"""The sheet as it was understood: each column's role, the rows left out, and the cells at fault."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from PySide6.QtCore import Qt
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QApplication

from shrimpgui.language.i18n import Label, T
from shrimpgui.tables.files.grid import Grid, column_letter
from shrimpgui.tables.importing.interpretation import HEADING, HIDDEN, REASONS, Understood
from shrimpgui.ui.widgets import look
from shrimpgui.ui.widgets.plain import tip
from shrimpgui.ui.widgets.sheet_view import Index, Role, SheetModel

_SPARE_ROWS, _SPARE_COLUMNS = 20, 1


class PreviewModel(SheetModel):
    def __init__(self, roles: Mapping[str, Label]) -> None:
        super().__init__()
        self.roles = roles
        self.understood = Understood(Grid.of([]))
        self.just_typed: dict[tuple[int, int], str] = {}
        self._marks: dict[tuple[int, int], tuple[str, Label]] = {}
        self.typed.connect(self._echo)

    def _echo(self, cells: dict[tuple[int, int], str]) -> None:
        self.just_typed |= cells

    def show(self, understood: Understood) -> None:
        self.understood, self.just_typed = understood, {}
        groups = ("warning-ground", understood.slips), ("problem-ground", understood.faults)
        self._marks = {
            (f.row, f.column): (colour, f.reason)
            for colour, faults in groups
            for f in faults
            if f.sheet == understood.grid.name
        }
        rows, columns = understood.grid.shape
        self.reshape(rows + _SPARE_ROWS, columns + _SPARE_COLUMNS)

    def role_of(self, column: int) -> str:
        return self.understood.roles.get(column, "ignore")

    def unused_columns(self) -> list[str]:
        """The heading, or else the letter, of each column that holds something and is left out."""
        grid, rows = self.understood.grid, np.flatnonzero(self.understood.left_out == HEADING)[:1]
        unused = [at for at in range(grid.shape[1]) if self.role_of(at) == "ignore" and grid.codes[:, at].any()]
        return ["".join(grid.text(row, at)[:40] for row in rows) or column_letter(at) for at in unused]

    def reason(self, row: int) -> int:
        return int(self.understood.left_out[row]) if row < len(self.understood.left_out) else 0

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        at = index.row(), index.column()
        if role in (Role.DisplayRole, Role.EditRole):
            return self.just_typed.get(at, self.understood.grid.text(*at))
        if at in self._marks and role in (Role.BackgroundRole, Role.ToolTipRole):
            return QColor(look.colour(self._marks[at][0])) if role == Role.BackgroundRole else tip(self._marks[at][1])
        if role == Role.ForegroundRole and self.reason(at[0]) == HEADING:
            return QApplication.palette().link()
        if role == Role.ForegroundRole and (self.reason(at[0]) or self.role_of(at[1]) == "ignore"):
            return QColor("#8a929b")
        return None

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole) -> Any:
        across = orientation == Qt.Orientation.Horizontal
        if role == Role.ToolTipRole:
            return tip(
                T("Click to say what this column holds") if across else T("Right-click to use this row or leave it out")
            )
        if role != Role.DisplayRole:
            return None
        if across:
            return f"{column_letter(section)}: {self.roles[self.role_of(section)]} ▾"
        hidden = f"({REASONS[HIDDEN]})" if section in self.understood.grid.hidden_rows else ""
        return f"{section + 1}  {REASONS.get(self.reason(section), hidden)}"
