"""What a refresh from the file would change, for the user to see before it is applied."""

from collections.abc import Iterator
from itertools import islice

from PySide6.QtGui import QColor
from PySide6.QtWidgets import QCheckBox, QDialog, QTableWidget, QTableWidgetItem, QWidget

from shrimpgui.language.i18n import Label, T, listed, tr
from shrimpgui.tables import editing
from shrimpgui.tables.data import Data
from shrimpgui.tables.versions.matching import Places
from shrimpgui.tables.versions.merging import Merge
from shrimpgui.ui.widgets import look
from shrimpgui.ui.widgets.manual_window import offer_help
from shrimpgui.ui.widgets.plain import button, column, fit_to_screen, label, row

_MOST_SHOWN = 200
"""Of each kind of change."""


class RefreshDialog(QDialog):
    def __init__(self, parent: QWidget, name: str, merge: Merge, rows_before: int, notices: list[Label]) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Refresh “{name}”", name=name))
        self._merge, headings = merge, editing.headings(merge.whole)
        self.summary = label(_summary(merge, rows_before), "section")
        self.table = QTableWidget(0, len(headings) + 2)
        self.table.setHorizontalHeaderLabels([tr("Change"), tr("Row"), *headings])
        self.table.setEditTriggers(QTableWidget.EditTrigger.NoEditTriggers)
        self.table.setAccessibleName(tr("Changes"))
        self.table.verticalHeader().hide()
        self.table.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 7)
        for title, rows, ground in _kinds(merge):
            self._list(title, rows, ground)
        self.table.resizeColumnsToContents()
        self.table.horizontalHeader().setMinimumSectionSize(100)
        for at in range(2, self.table.columnCount()):
            cells = (self.table.item(each, at) for each in range(self.table.rowCount()))
            self.table.setColumnHidden(at, not any(cell and cell.text() for cell in cells))
        self.table.setVisible(self.table.rowCount() > 0)
        self.ok = button(T("Refresh"), self.accept)
        self.ok.setDefault(True)
        self.take_files = QCheckBox(tr("Take the file's values in those cells"))
        said = [label(text) for text in (*notices, *_of_edits(merge))]
        buttons = row(None, self.ok, button(T("Cancel"), self.reject))
        self.setLayout(column(self.summary, *said, self.take_files, self.table, buttons, margin=10))
        self.take_files.setVisible(len(merge.disputed) > 0)
        offer_help(self, "data#Refresh")
        fit_to_screen(self, 860, 560 if self.table.rowCount() else 120)

    def chosen(self) -> Data:
        return self._merge.yielding if self.take_files.isChecked() else self._merge.data

    def _list(self, title: Label, rows: Places, ground: str) -> None:
        whole = self._merge.whole
        for versions in islice(rows.reshape(len(rows), rows.ndim).tolist(), _MOST_SHOWN):
            at = self.table.rowCount()
            self.table.insertRow(at)
            self.table.setItem(at, 0, QTableWidgetItem(str(title)))
            self.table.setItem(at, 1, QTableWidgetItem(str(whole.line(max(versions)))))
            for each in range(self.table.columnCount() - 2):
                texts = list(dict.fromkeys(editing.cell_text(whole, version, each) for version in versions))
                item = QTableWidgetItem(" → ".join(text or "–" for text in texts) if texts[1:] else texts[0])
                if texts[1:]:
                    item.setBackground(QColor(look.colour(ground)))
                self.table.setItem(at, each + 2, item)
        if len(rows) > _MOST_SHOWN:
            self.table.insertRow(at := self.table.rowCount())
            more = tr("{change}: {count} more", change=title, count=len(rows) - _MOST_SHOWN)
            self.table.setItem(at, 0, QTableWidgetItem(more))


def _kinds(merge: Merge) -> list[tuple[Label, Places, str]]:
    """Those that most need a look come first."""
    return [
        (T("Yours, against the file's new value"), merge.disputed, "problem-ground"),
        (T("Changed"), merge.changed, "warning-ground"),
        (T("Removed"), merge.removed, ""),
        (T("Your correction"), merge.kept, "warning-ground"),
        (T("Removed by you"), merge.left_out, ""),
        (T("Added"), merge.added, ""),
        (T("Added by you"), merge.own, ""),
    ]


def _summary(merge: Merge, rows_before: int) -> Label:
    return T(
        "Rows added: {added}; changed: {changed}; removed: {removed}. The data set goes from {before} to {after} rows.",
        added=len(merge.added),
        changed=len(merge.changed),
        removed=len(merge.removed),
        before=rows_before,
        after=len(merge.data),
    )


def _of_edits(merge: Merge) -> Iterator[Label]:
    if edits := len(merge.kept) + len(merge.disputed) + len(merge.own) + len(merge.left_out):
        yield T("Rows that you corrected, added or removed here stay as you left them: {count}.", count=edits)
    if merge.lost_columns:
        yield T("The file no longer has these columns, so they go: {names}.", names=listed(merge.lost_columns))
    if len(merge.lost):
        lines = listed(str(merge.whole.line(at)) for at in merge.lost[:12].tolist())
        yield T("Rows that you had corrected are no longer in the file, and go too: {rows}.", rows=lines)
    if len(merge.disputed):
        lines = listed(str(merge.whole.line(at)) for at in merge.disputed[:12, 0].tolist())
        yield T("The file has changed cells that you corrected. Your values are kept; check rows {rows}.", rows=lines)
