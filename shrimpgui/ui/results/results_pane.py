"""The right of the window: the answer for the selection, then its figures and tables."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from PySide6.QtCore import QEvent, QObject, Qt, QTimer
from PySide6.QtGui import QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QWidget

from shrimpgui.analyses.core.analysis import Gesture
from shrimpgui.language.i18n import T, tr
from shrimpgui.project.showing.describe import all_tables, borrowed_notice
from shrimpgui.project.showing.doubts import presented, presented_comparison
from shrimpgui.results.figure import Band, Figure
from shrimpgui.results.result import Result, Table
from shrimpgui.ui.data.data_editor import DataEditor
from shrimpgui.ui.results.answer import Answer
from shrimpgui.ui.results.method_page import MethodPage
from shrimpgui.ui.results.panels import PanelGrid
from shrimpgui.ui.results.table_view import TableStack
from shrimpgui.ui.results.tabs import Tabs
from shrimpgui.ui.state.session import Session
from shrimpgui.ui.widgets.plain import button, column, holder, label, row, scrolling, set_role

_GRACE_MS = 120
"""A rerun quicker than this replaces the old result before it is greyed, so typing does not flicker."""


class _Veil(QWidget):
    """Greys a result that no longer belongs to the inputs."""

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self.note = label(T("Computing…"), "warning", wrap=False)
        self.setLayout(column(None, row(None, self.note, None), None))
        self.hide()

    def paintEvent(self, event: QPaintEvent) -> None:
        shade = self.palette().window().color()
        shade.setAlpha(185)
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), shade)


class _Body(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.veil = _Veil(self)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.veil.setGeometry(self.rect())


def _with_old_bands(central: Result, old: Result) -> list[Figure]:
    new = {figure.key: figure for figure in central.figures}

    def renewed(figure: Figure) -> Figure:
        if (ours := new.get(figure.key)) is None or figure is ours:
            return figure
        return replace(ours, marks=(*ours.marks, *(mark for mark in figure.marks if isinstance(mark, Band))))

    return [renewed(figure) for figure in old.figures]


class ResultsPane(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self.shown: Result | None = None
        self.central: Result | None = None
        """The numbers and figures that are shown ahead of their limits, if any are."""
        self._shown_for: tuple[object, ...] = ()
        self._selection: tuple[str, ...] = ()
        self._known: tuple[object, tuple[object, ...]] = None, ()
        self._kind = ""
        self._tables: dict[str, Table] = {}
        self._edits: Mapping[str, Mapping[str, Any]] = {}
        self.status = label(role="warning")
        self.run = button(T("Run"), session.runner.resume)
        self.answer = Answer()
        self.headlines, self.warnings = self.answer.headlines, self.answer.warnings
        self._make_pages()
        self._lay_out()
        self._grace = QTimer(self, singleShot=True, interval=_GRACE_MS)
        self._grace.timeout.connect(self._show_status)
        self.tabs.currentChanged.connect(self._fill_tab)
        self.tabs.tabBarClicked.connect(lambda: self._grace.start())
        self.grid.gesture.connect(self._gesture)
        self.grid.released.connect(session.end_run)
        self.grid.edited.connect(session.edit_figure)
        self.figure_page.viewport().installEventFilter(self)
        session.changed.connect(self.refresh)
        session.runner.activity.connect(self.refresh)

    def _make_pages(self) -> None:
        self.grid, self.lead = PanelGrid(), TableStack(most_rows=7)
        self.tables, self.published = TableStack(), TableStack()
        self.details, self.method = label(), MethodPage()
        self.details.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.data = DataEditor(self._session)
        self.figure_page = scrolling(holder(column(self.lead, self.grid, None, spacing=0)))
        self._details_page = scrolling(holder(column(self.details, None, margin=12)))
        self._tables_page, self._published_page = scrolling(self.tables), scrolling(self.published)
        self.tabs = Tabs()
        self.tabs.setCornerWidget(self.answer.unfold)
        # The window looks for the editor's cells among its children before anything is shown.
        self.tabs.offer({self.data: tr("Data")})

    def _lay_out(self) -> None:
        self.body = _Body()
        stack = column(self.answer, spacing=4)
        stack.addWidget(self.tabs, 1)
        self.body.setLayout(stack)
        banner = row(self.status, self.run)
        banner.setStretch(0, 1)
        self._filler = QWidget()
        layout = column(banner, self.body, self._filler, margin=6)
        layout.setStretch(1, 1)
        layout.setStretch(2, 1)
        self.setLayout(layout)
        self.setMinimumWidth(340)
        self.setFocusProxy(self.tabs)

    @property
    def current(self) -> Result | None:
        """What is shown, if it belongs to the inputs as they are now."""
        return self.shown if self._shown_for == self._wanted() else None

    def _is_data_set(self) -> bool:
        id = self._session.current
        return id is not None and bool(self._session.project[id].declared.holds)

    def _wanted(self) -> tuple[object, ...]:
        """Asked for many times at each keystroke, so kept until the project, selection or outcomes change."""
        evaluation = self._session.evaluation
        state = evaluation, self._session.selection, tuple(evaluation.outcomes)
        if state != self._known[0]:
            self._known = state, self._identity()
        return self._known[1]

    def _identity(self) -> tuple[object, ...]:
        """Warnings that come by link, units and marks of borrowing can change while a fingerprint stays the same."""
        evaluation = self._session.evaluation
        return tuple(
            (
                (id, evaluation.project[id].name, evaluation.fingerprint(id), evaluation.wiring.units(id)),
                [evaluation.attributed(notice) for notice in evaluation.notices(id)],
                [evaluation.project.lenders(step) for step in evaluation.project.in_run_order([id])],
            )
            for id in self._session.selection
        )

    def _figure_edits(self) -> Mapping[str, Mapping[str, Any]]:
        """A comparison's are kept with its base."""
        session = self._session
        return session.project[session.selection[0]].figures if session.selection else {}

    def refresh(self) -> None:
        session, evaluation = self._session, self._session.evaluation
        if self.current and not self.central:
            if self._edits != self._figure_edits():
                self._fill_tab()
            if self.status.text() or self._grace.isActive():
                self._show_status()
            return
        if tuple(session.selection) != self._selection:
            self._selection, self.shown = tuple(session.selection), None
            self.answer.unfold.setChecked(False)
            self.figure_page.verticalScrollBar().setValue(0)
        if self._is_data_set() and session.current:
            self.data.show_node(session.current)
            if self.shown is None:
                # The rows stay in reach even when they give no result, so that they can be mended.
                self._show(Result(), {})
                self._shown_for = ()
        central = session.runner.central(session.current) if session.current else None
        if central is not self.central:
            self.central = central
            if central:
                self._show_central(central)
        if not all(map(evaluation.outcome, session.selection)):
            if self.shown is None or self.status.text():
                self._show_status()
            elif not self._grace.isActive():
                self._grace.start()
            return
        if session.current and (result := presented(evaluation, session.current)):
            self._show(result, all_tables(evaluation, session.current, result))
        elif len(session.selection) > 1:
            result = presented_comparison(evaluation, session.selection)
            self._show(result, result.tables)
        self._show_status()

    def _show_status(self) -> None:
        session = self._session
        self._grace.stop()
        problems = session.evaluation.problems(session.current) if session.current else []
        held = not self.current and any(map(session.runner.is_held, session.selection))
        if not session.selection:
            text = tr("Select a scenario on the left, or add one with “New analysis”.")
        elif problems:
            text = "\n".join(map(str, problems[:4]))
        elif held:
            text = tr("Cancelled. There is no result for these inputs yet.")
        else:
            text = "" if self.current else tr("Computing…")
        ahead = bool(self.central and text and self.tabs.currentWidget() is self.figure_page)
        if ahead and self.central and not self.answer.waiting:
            self.grid.set_figures(self.central.figures, self._edits)
        self.answer.set_waiting(ahead)
        self.status.setText(text)
        set_role(self.status, "error" if problems else "warning")
        # A banner would shift and resize the figures at each slow rerun, even in the middle of a drag.
        on_veil = self.shown is not None and not (problems or held)
        self.body.veil.note.setVisible(on_veil)
        self.status.setVisible(bool(text) and not on_veil)
        self.run.setVisible(held)
        self.body.setVisible(self.shown is not None)
        self._filler.setVisible(self.shown is None)
        self.body.veil.setVisible(bool(text) and not ahead and self.tabs.currentWidget() is not self.data)
        self.body.veil.raise_()

    def _show(self, result: Result, tables: dict[str, Table]) -> None:
        self.shown, self._shown_for, self._tables = result, self._wanted(), tables
        id = self._session.current
        kind = self._session.project[id].analysis if id else ""
        self.answer.show_result(result, borrowed_notice(self._session.evaluation, id) if id else None)
        self.tabs.offer(self._pages(kind))
        if kind != self._kind:
            self._kind = kind
            self.tabs.setCurrentIndex(0)
        self._fill_tab()

    def _show_central(self, central: Result) -> None:
        """Until the limits follow or the grace runs out, the old bands stay, so that nothing jumps at a keystroke."""
        if self.shown is None:
            self._show(central, {})
        self._shown_for = ()
        self.answer.headlines.show_ahead_of_limits(central)
        if self.shown and self.tabs.currentWidget() is self.figure_page:
            figures = central.figures if self.answer.waiting else _with_old_bands(central, self.shown)
            self.grid.set_figures(figures, self._edits)

    def _pages(self, kind: str) -> dict[QWidget, str]:
        if kind == "table":
            return {self.data: tr("Data")}
        shown, published = self.shown or Result(), self._tables.get("published")
        titles: dict[QWidget, str] = {
            self.figure_page: tr("Figures") if shown.figures or not self._tables else tr("Results"),
            self.data: tr("Data") if self._is_data_set() else "",
            self._details_page: tr("Details") if shown.summary or shown.warnings else "",
            self._tables_page: tr("Tables"),
            self._published_page: str(published.title) if published else "",
            self.method: tr("Method") if kind else "",
        }
        return {page: title for page, title in titles.items() if title}

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if isinstance(event, QResizeEvent):
            page = self.figure_page
            self.grid.steady_width = page.width() - page.verticalScrollBar().sizeHint().width()
            self.grid.room = event.size().height()
        return False

    def _fill_tab(self) -> None:
        """Only the tab in view is drawn."""
        session, page = self._session, self.tabs.currentWidget()
        self._edits = self._figure_edits()
        if self.shown is None:
            return
        if page is self.figure_page:
            # A comparison leads with its table, as does a result that has nothing to draw.
            lead = [] if self.shown.figures and session.current else list(self._tables.values())[:1]
            self.lead.set_tables(lead)
            self.lead.setVisible(bool(lead))
            self.grid.set_figures(self.shown.figures, self._edits)
        elif page is self._details_page:
            warnings = [f"⚠ {notice.text}" for notice in self.shown.warnings]
            self.details.setText("\n\n".join([*map(str, self.shown.summary), *warnings]))
        elif page is self.method and session.current:
            self.method.show_method(self._kind, session.evaluation.given(session.current), self.shown)
        elif page is not self.data:
            published = page is self._published_page
            wanted = [table for key, table in self._tables.items() if (key == "published") == published]
            (self.published if published else self.tables).set_tables(wanted)

    def _gesture(self, key: str, x: float, y: float) -> None:
        session = self._session
        # The session knows an up-to-date result by its identity, and what is shown may be a marked copy.
        computed = session.evaluation.result(session.current) if session.current and self.current else None
        if seen := computed or self.shown:
            session.gesture(seen, Gesture(key, x, y))
