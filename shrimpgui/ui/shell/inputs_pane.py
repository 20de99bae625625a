"""The middle of the window: the selected node's notes and form, and a line of help."""

from functools import partial
from itertools import compress, pairwise

from PySide6.QtCore import QEvent, Qt
from PySide6.QtWidgets import QApplication, QGridLayout, QLayout, QPlainTextEdit, QPushButton, QWidget

from shrimpgui.analyses.core.next_steps import NextStep
from shrimpgui.language.i18n import T, tr
from shrimpgui.ui.forms.binding import Binding
from shrimpgui.ui.forms.form import Form
from shrimpgui.ui.forms.marks import Unconfirmed
from shrimpgui.ui.shell.desk import WindowDesk, is_offered, steps_of, title_of
from shrimpgui.ui.state import settings
from shrimpgui.ui.state.session import Session
from shrimpgui.ui.widgets.plain import (
    ElidedLabel,
    IconButton,
    button,
    column,
    explaining,
    holder,
    is_undo_key,
    label,
    row,
    scrolling,
    tab_stops,
    tip,
)

_NOTE_LINES = 9
"""When unfolded."""
_FIRST_HELP = T(
    "Click a field to see what it means. The results follow as you type. A number may have a range: 2.4 (1.9–3.1)."
)


class _Notes(QPlainTextEdit):
    def event(self, event: QEvent) -> bool:
        return False if is_undo_key(event) else super().event(event)


class InputsPane(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self._shown = ""
        self.wanted = bool(settings.store().value("form", True, bool))
        """Whether the user wants the form in view."""
        self._forms: dict[str, Form] = {}
        self._buttons: dict[str, tuple[QGridLayout, list[QPushButton]]] = {}
        self.title, self.kind = ElidedLabel("title"), ElidedLabel("quiet")
        self.notes = _Notes()
        self.notes.setPlaceholderText(tr("Notes"))
        self.notes.setAccessibleName(tr("Notes"))
        self.notes.setTabChangesFocus(True)
        self.notes.textChanged.connect(self._notes_typed)
        self._all_notes = IconButton("more", T("Show the notes whole"))
        self._all_notes.setCheckable(True)
        self._all_notes.toggled.connect(self._fit_notes)
        self.unconfirmed = Unconfirmed()
        self._stack = column()
        content = holder(column(row(self.notes, self._all_notes, spacing=2), self._stack, None, spacing=4))
        content.setContentsMargins(0, 0, 4, 0)
        self._area = scrolling(content)
        self._area.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.help = label(role="quiet")
        self.help.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.help.setFixedHeight(
            (3 if self.screen().size().height() > 600 else 2) * self.fontMetrics().lineSpacing() + 2
        )
        self.setLayout(
            column(
                column(self.title, self.kind, spacing=0), self.unconfirmed, self._area, self.help, margin=6, spacing=4
            )
        )
        self.setMinimumWidth(370)
        self.setFocusProxy(self.notes)
        session.changed.connect(self.refresh)
        session.runner.finished.connect(self._finished)
        app = QApplication.instance()
        assert isinstance(app, QApplication)
        app.focusChanged.connect(self._focused)

    @property
    def form(self) -> Form:
        assert self._session.current
        return self._forms[self._session.project[self._session.current].analysis]

    def want(self, wanted: bool) -> None:
        self.wanted = wanted
        settings.store().setValue("form", wanted)
        self.refresh()
        self.setVisible(wanted and self._session.current is not None)

    def _finished(self, fingerprint: str) -> None:
        """Of an outcome, the form shows only the problems, and the values that come by link."""
        evaluation, id = self._session.evaluation, self._session.current
        *sources, own = map(evaluation.fingerprint, evaluation.project.in_run_order([id])) if id else [""]
        if fingerprint in sources or (fingerprint == own and evaluation.outcomes[own].problems):
            self.refresh()

    def refresh(self) -> None:
        session, id = self._session, self._session.current
        if id is None or not self.wanted:
            return
        node, base = session.project[id], session.project.base(id)
        kind = node.declared.title
        self.title.setText(node.name)
        self.kind.setText(
            tr("{kind} · differences from “{parent}” are in blue", kind=kind, parent=base.name) if base else str(kind)
        )
        self.kind.setVisible(self.kind.text() != node.name)
        if self.notes.toPlainText() != node.notes:
            self.notes.blockSignals(True)
            self.notes.setPlainText(node.notes)
            self.notes.blockSignals(False)
        self._fit_notes()
        if node.analysis not in self._forms:
            self._forms[node.analysis] = Form(node.declared.essentials, node.model)
            self._forms[node.analysis].rearranged.connect(self._order_tabs)
            self._forms[node.analysis].prepend(self._steps(node.analysis))
            self._stack.addWidget(self._forms[node.analysis])
        self._offer(node.analysis, [is_offered(step, session.project, id) for step in steps_of(node.analysis)])
        binding = Binding(session, id)
        self.unconfirmed.refresh(binding)
        self.form.refresh(binding)
        for name, form in self._forms.items():
            form.setVisible(name == node.analysis)
        if id != self._shown:
            self._shown = id
            self.help.setText(str(_FIRST_HELP))
            self._area.verticalScrollBar().setValue(self._area.verticalScrollBar().value() if base else 0)
            self._order_tabs()

    def _order_tabs(self) -> None:
        for before, after in pairwise([self.unconfirmed.confirm, self.notes, *tab_stops(self.form)]):
            QWidget.setTabOrder(before, after)

    def _fit_notes(self) -> None:
        text = self.notes.toPlainText()
        lines = _NOTE_LINES if self._all_notes.isChecked() else 2 if text else 1
        self.notes.setFixedHeight(self.fontMetrics().lineSpacing() * lines + 8)
        bars = Qt.ScrollBarPolicy
        self.notes.setVerticalScrollBarPolicy(bars.ScrollBarAsNeeded if lines > 2 else bars.ScrollBarAlwaysOff)
        self._all_notes.setEnabled(bool(text) or lines > 2)
        self.notes.setToolTip(tip(text[:1000]))

    def _steps(self, analysis: str) -> QLayout:
        def take(step: NextStep) -> None:
            # They bring in whole pages, which start-up can do without.
            from shrimpgui.ui.shell.desk_commands import COMMANDS

            if self._session.typing.finish():
                with explaining(self):
                    WindowDesk(self, self._session, self._session.selection[0], COMMANDS).take(step)

        self._buttons[analysis] = (
            QGridLayout(),
            [button(title_of(step), partial(take, step)) for step in steps_of(analysis)],
        )
        return self._buttons[analysis][0]

    def _offer(self, analysis: str, wanted: list[bool]) -> None:
        grid, buttons = self._buttons[analysis]
        if wanted == [grid.indexOf(each) >= 0 for each in buttons]:
            return
        for each in buttons:
            grid.removeWidget(each)
            each.hide()
        for number, each in enumerate(compress(buttons, wanted)):
            grid.addWidget(each, *divmod(number, 2))
            each.show()

    def _notes_typed(self) -> None:
        if id := self._session.current:
            edited = self._session.project.with_node(id, notes=self.notes.toPlainText())
            self._session.edit(T("change of {field}", field=T("Notes")), edited, run="notes")

    def _focused(self, left: QWidget | None, entered: QWidget | None) -> None:
        self._session.end_run()
        while entered and self.isAncestorOf(entered):
            if text := entered.property("help"):
                self.help.setText(text)
                return
            entered = entered.parentWidget()
