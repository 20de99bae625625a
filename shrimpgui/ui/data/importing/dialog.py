"""The import dialog: it shows what was understood, asks what is unclear, and lets cells be mended."""

from functools import partial
from pathlib import Path

from PySide6.QtCore import QEvent, QObject, QPoint, QSize, Qt
from PySide6.QtGui import QColor, QCursor, QKeyEvent
from PySide6.QtWidgets import (
    QApplication,
    QDialog,
    QListWidget,
    QListWidgetItem,
    QMenu,
    QProgressBar,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QWidget,
)

from shrimpgui.errors import InputError
from shrimpgui.language.i18n import Label, T, listed, tr
from shrimpgui.plots.view import FigureView
from shrimpgui.tables.importing.caveats import UNUSED_COLUMNS
from shrimpgui.tables.importing.interpretation import EVERY_SPECIES, ROLES, USED, Fault, Understood
from shrimpgui.tables.importing.origin import Origin
from shrimpgui.tables.records.roles import RECORD_ROLES
from shrimpgui.ui.data.importing.attempt import Attempt, Imported, Request, attempt
from shrimpgui.ui.data.importing.options import Options
from shrimpgui.ui.data.importing.preview import PreviewModel
from shrimpgui.ui.data.role_menu import add_roles, pop_up, under
from shrimpgui.ui.state.worker import Job
from shrimpgui.ui.widgets import look
from shrimpgui.ui.widgets.manual_window import offer_help
from shrimpgui.ui.widgets.plain import ask, button, column, fit_to_screen, label, row, scrolling, tip
from shrimpgui.ui.widgets.sheet_view import Index, SheetView

_LENGTH_ROLES = {role: title for role, title in ROLES.items() if role != "values"}
_LOWER_HEIGHT = 170


class _TallerLines(QStyledItemDelegate):
    """Qt measures a wrapped text by its Latin font. Chinese lines are taller, and the last would not be drawn."""

    def sizeHint(self, option: QStyleOptionViewItem, index: Index) -> QSize:
        size = super().sizeHint(option, index)
        return QSize(size.width(), round(1.25 * size.height()))


class ImportDialog(QDialog):
    """`origin` is a file, pasted text, or what a data set has kept. Without `may_split` it gives just one data set."""

    def __init__(self, parent: QWidget, origin: Path | str | Origin, kind: str, may_split: bool = True) -> None:
        super().__init__(parent)
        self.setWindowTitle(
            tr("Import data: {name}", name=origin.name) if isinstance(origin, Path) else tr("Import data")
        )
        earlier = origin.reading if isinstance(origin, Origin) else None
        # The other species of one that was split off have their data sets already.
        self._may_split = may_split and (earlier is None or earlier.species in (None, EVERY_SPECIES))
        self._origin = origin
        self._mended: dict[str, dict[tuple[int, int], str]] = {}
        self._last: Attempt | None = None
        self._jobs: list[Job] = []
        self._slips: dict[int, Fault] = {}
        """By their places in the list of messages."""
        self.imported: list[Imported] = []
        self.options = Options(kind, self._may_split, earlier)
        self.model = PreviewModel(RECORD_ROLES)
        self.view, self.messages, self.histogram = SheetView(self.model), QListWidget(), FigureView()
        self.status, self.progress = label(role="section"), QProgressBar()
        self.ok = button(T("Apply") if earlier else T("Import"), self.accept)
        self.accept_slip = button(T("This value is right"), self._accept_slip)
        self._lay_out()
        offer_help(self, "data#The import dialog")
        self.options.changed.connect(self._read)
        self.model.typed.connect(self._mend)
        self.messages.currentItemChanged.connect(self._go_to)
        self.messages.installEventFilter(self)
        self.view.selectionModel().currentChanged.connect(self._follow_cursor)
        self.view.horizontalHeader().sectionClicked.connect(self._column_menu)
        for part in (self.view, self.view.verticalHeader()):
            part.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
            part.customContextMenuRequested.connect(self._row_menu)
        self._read()

    def _lay_out(self) -> None:
        side = scrolling(self.options)
        side.setFixedWidth(240)
        self.view.horizontalHeader().setDefaultSectionSize(132)
        self.view.verticalHeader().setMinimumWidth(75)
        self.view.setAccessibleName(tr("Data"))
        self.messages.setWordWrap(True)
        self.messages.setResizeMode(QListWidget.ResizeMode.Adjust)
        self.messages.setItemDelegate(_TallerLines(self.messages))
        self.messages.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.messages.setFixedHeight(_LOWER_HEIGHT)
        self.histogram.setFixedSize(320, _LOWER_HEIGHT)
        self.histogram.hide()
        self.progress.setFixedWidth(160)
        self.ok.setDefault(True)
        self.accept_slip.setToolTip(tip(T("Select a doubtful value first. Once accepted, it is not questioned again.")))
        self.accept_slip.hide()
        buttons = row(self.status, self.progress, self.accept_slip, self.ok, button(T("Cancel"), self.reject))
        buttons.setStretchFactor(self.status, 1)
        self.setLayout(column(row(side, column(self.view, row(self.messages, self.histogram))), buttons, margin=10))
        fit_to_screen(self, 1150, 680)
        self.view.setFocus()

    @property
    def busy(self) -> bool:
        return bool(self._jobs)

    def _read(self) -> None:
        for job in self._jobs:
            job.cancel()
        self.imported = []
        self.ok.setEnabled(False)
        self.progress.show()
        mended = {sheet: dict(cells) for sheet, cells in self._mended.items()}
        given, chosen = dict(self.options.given), dict(self.options.chosen)
        request = Request(self._origin, self.options.kind, given, chosen, mended, self._may_split)
        job = Job(partial(attempt, request, self._last), self)
        job.progressed.connect(self._progressed)
        job.finished.connect(self._finished)
        self._jobs.append(job)
        job.start()

    def _progressed(self, done: float) -> None:
        self.progress.setValue(round(100 * done))

    def _finished(self) -> None:
        job = self.sender()
        assert isinstance(job, Job)
        self._jobs.remove(job)
        job.wait()
        job.deleteLater()
        if job.cancelled:
            return
        self.progress.hide()
        self._slips = {}
        self.messages.clear()
        self.accept_slip.hide()
        self.histogram.hide()
        self.status.setText(tr("Mend what is marked, to go on."))
        if isinstance(job.error, InputError):
            self._say(job.error.text, "problem-ground")
            last = self._last
            self.options.show_settings(
                last.opened if last else None, last.understood if last else None, set(job.error.problems)
            )
        elif job.error:
            raise job.error
        else:
            self._last = job.value
            self._show(job.value)

    def _say(self, text: Label, ground: str = "", fault: Fault | None = None) -> None:
        item = QListWidgetItem(str(text), self.messages)
        if ground:
            item.setBackground(QColor(look.colour(ground)))
        if fault and fault.sheet == self.model.understood.grid.name:
            item.setData(Qt.ItemDataRole.UserRole, QPoint(fault.column, fault.row))

    def _show(self, attempt: Attempt) -> None:
        understood = attempt.understood
        self.options.show_kind(attempt.kind)
        self.model.roles = _LENGTH_ROLES if attempt.kind == "lengths" else RECORD_ROLES
        self.model.show(understood)
        for at in range(understood.grid.shape[1]):
            wanted = self.view.horizontalHeader().sectionSizeHint(at)
            if wanted > self.view.columnWidth(at):
                self.view.setColumnWidth(at, wanted)
        not_yet_typed = bool(understood.left_out.size and USED not in understood.left_out and not understood.species)
        if not_yet_typed and self.view.currentIndex().row() <= 0 and not self._mended:
            self.view.go_to(understood.grid.shape[0], 0)
        self.options.show_settings(attempt.opened, understood, set() if not_yet_typed else set(understood.questions))
        self._list_doubts(understood, not_yet_typed)
        self.imported = attempt.imported
        if self.imported:
            self._show_outcome(attempt)

    def _list_doubts(self, understood: Understood, not_yet_typed: bool) -> None:
        questions = dict(understood.questions)
        if "species" in questions and len(understood.species) > 1:
            questions["species"] = T("The table holds several species or stocks. Choose on the left which to import.")
        for question in questions.values():
            self._say(question, "" if not_yet_typed else "problem-ground")
        for fault in understood.faults[:200]:
            self._say(fault.text, "problem-ground", fault)
        # The reader names the columns left out only once nothing else stands in the way.
        named = not_yet_typed or any(notice.code == UNUSED_COLUMNS.code for notice in understood.notices)
        if not named and (unused := self.model.unused_columns()):
            self._say(UNUSED_COLUMNS(names=listed(unused)).text)
        for notice in understood.notices:
            self._say(notice.text)
        for slip in understood.slips[:200]:
            self._slips[self.messages.count()] = slip
            self._say(slip.text, "warning-ground", slip)
        self.accept_slip.setVisible(bool(self._slips))
        self._follow_cursor()

    def _show_outcome(self, attempt: Attempt) -> None:
        summary = attempt.summary
        self.ok.setEnabled(True)
        if len(self.imported) > 1:
            names = listed(each.species for each in self.imported)
            self.status.setText(tr("{count} data sets: {names}", count=len(self.imported), names=names))
        elif summary and summary.verdict:
            self.status.setText(str(summary.verdict))
        else:
            self.status.setText(tr("{count} rows", count=len(self.imported[0].data)))
        if not self.messages.count():
            self._say(
                T("Nothing is in doubt. Grey cells are not used; click a column's heading to change what it holds.")
            )
        for figure in summary.figures if summary else ():
            if figure.key == "pooled":
                self.histogram.show_figure(figure, look.plot_theme())
                self.histogram.show()

    def _go_to(self, item: QListWidgetItem | None) -> None:
        if item and isinstance(at := item.data(Qt.ItemDataRole.UserRole), QPoint):
            self.view.go_to(at.y(), at.x())
        self._follow_cursor()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """A message marks its cell, so what is typed next is for that cell. So is Enter, which must not import."""
        item = self.messages.currentItem()
        if not (item and item.data(Qt.ItemDataRole.UserRole) is not None and event.type() == QEvent.Type.KeyPress):
            return False
        assert isinstance(event, QKeyEvent)
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter, Qt.Key.Key_F2):
            self.view.setFocus()
            self.view.edit(self.view.currentIndex())
        elif event.key() == Qt.Key.Key_Delete or (event.text() and event.text().isprintable()):
            self.view.setFocus()
            QApplication.sendEvent(self.view, event)
        else:
            return False
        return True

    def _selected_slip(self) -> Fault | None:
        """One on a sheet that is not shown is selected by its message; any other, by the cursor's row."""
        sheet, listed_slip = self.model.understood.grid.name, self._slips.get(self.messages.currentRow())
        if listed_slip and listed_slip.sheet != sheet:
            return listed_slip
        here = sheet, self.view.currentIndex().row()
        return next((slip for slip in self._slips.values() if (slip.sheet, slip.row) == here), None)

    def _follow_cursor(self) -> None:
        self.accept_slip.setEnabled(self._selected_slip() is not None)

    def _accept_slip(self) -> None:
        if slip := self._selected_slip():
            self.options.add_to("accepted", {(slip.sheet, slip.row)})

    def _mend(self, cells: dict[tuple[int, int], str]) -> None:
        sheet = self.model.understood.grid.name
        self._mended.setdefault(sheet, {}).update(cells)
        # A value typed over an accepted one has not been accepted.
        self.options.chosen["accepted"] -= {(sheet, at) for at, _ in cells}
        self._read()

    def _add_roles(self, menu: QMenu, at: int) -> QMenu:
        now = self.model.role_of(at)
        return add_roles(menu, self.model.roles, now, partial(self.options.set_role_of, at, was=now))

    def _column_menu(self, at: int) -> None:
        pop_up(self._add_roles(QMenu(self), at), under(self.view.horizontalHeader(), at))

    def _row_menu(self, at: QPoint) -> None:
        rows, clicked = self.view.block()[0], self.view.rowAt(at.y())
        rows = rows if clicked in rows or clicked < 0 else range(clicked, clicked + 1)
        menu = QMenu(self)
        menu.addAction(tr("Leave these rows out"), partial(self.use_rows, rows, False))
        menu.addAction(tr("Use these rows"), partial(self.use_rows, rows, True))
        self._add_roles(menu.addMenu(tr("This column holds")), max(self.view.currentIndex().column(), 0))
        pop_up(menu, QCursor.pos())

    def use_rows(self, rows: range, wanted: bool) -> None:
        self.options.add_to("rows", {(self.model.understood.grid.name, at): wanted for at in rows})

    def reject(self) -> None:
        choices: dict[str, Label] = {"cancel": T("Keep editing"), "discard": T("Discard")}
        if not self._mended or ask(self, T("Discard what you typed here?"), choices) == "discard":
            super().reject()

    def done(self, result: int) -> None:
        for job in self._jobs:
            job.stop()
        super().done(result)
