"""The top of the results: the verdict and the advice, the main numbers, and the warnings."""

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QToolButton, QWidget

from shrimpgui.language.i18n import tr
from shrimpgui.results.notices import Notice
from shrimpgui.results.result import Result
from shrimpgui.ui.results.headlines import Headlines
from shrimpgui.ui.widgets.plain import column, holder, label, scrolling

_GRAVE_LINES = 3
_UNFOLDED_LINES = 9


def _set(line: QWidget, text: str) -> None:
    line.setProperty("text", text)
    line.setVisible(bool(text))


class Answer(QWidget):
    """`unfold` is for the caller to place, where it takes no line of its own."""

    def __init__(self) -> None:
        super().__init__()
        self.verdict, self.advice = label(role="verdict"), label()
        self.headlines = Headlines()
        self.warnings, self.borrowed = label(role="warning"), label(role="warning")
        self.warnings.setAlignment(Qt.AlignmentFlag.AlignTop)
        for each in (self.verdict, self.advice, self.warnings):
            each.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.unfold = QToolButton()
        self.unfold.setCheckable(True)
        self.unfold.setProperty("role", "warning")
        self.unfold.toggled.connect(self._show_warnings)
        self._notices: list[Notice] = []
        self.waiting = False
        self._words = holder(column(self.verdict, self.advice, spacing=3), "answer")
        self._warnings = scrolling(self.warnings)
        self.setLayout(column(self._words, self.headlines, self._warnings, self.borrowed, spacing=4))

    def show_result(self, result: Result, borrowed: Notice | None) -> None:
        self.set_waiting(False)
        verdict = result.verdict or next(iter(result.summary), "")
        _set(self.verdict, str(verdict))
        _set(self.advice, str(result.advice))
        self._words.setVisible(bool(verdict or result.advice))
        self.headlines.show_result(result)
        _set(self.borrowed, str(borrowed.text) if borrowed else "")
        self._notices = sorted(result.warnings, key=lambda notice: not notice.grave)
        self._show_warnings()

    def set_waiting(self, waiting: bool) -> None:
        """While only the numbers are new, the old words give way. Grave warnings likely still hold, and are greyed."""
        if waiting and not self.waiting:
            for kept in (self._words, self.headlines):
                kept.setMinimumHeight(0 if kept.isHidden() else kept.height())
            _set(self.verdict, tr("Working out the limits…"))
            self._words.show()
            self.advice.hide()
            self.headlines.coverage.clear()
        elif self.waiting and not waiting:
            for kept in (self._words, self.headlines):
                kept.setMinimumHeight(0)
            self._words.hide()
        self.waiting = waiting
        self.warnings.setEnabled(not waiting)

    def _show_warnings(self) -> None:
        shown = [notice for notice in self._notices if notice.grave or self.unfold.isChecked()]
        self.warnings.setText("\n".join(f"⚠ {notice.text}" for notice in shown))
        self._warnings.setVisible(bool(shown))
        folded = sum(not notice.grave for notice in self._notices)
        words = (
            tr("Other warnings: {count}", count=folded)
            if folded < len(self._notices)
            else tr("Warnings: {count}", count=folded)
        )
        _set(self.unfold, f"⚠ {words} {'▴' if self.unfold.isChecked() else '▾'}" if folded else "")
        self._fit()

    def _fit(self) -> None:
        """More lines than these scroll, so that warnings never push the figure out of view."""
        unfolded = self.unfold.isChecked() and not self.unfold.isHidden()
        line, needed = self.fontMetrics().lineSpacing(), max(0, self.warnings.heightForWidth(self.width()))
        most = (_UNFOLDED_LINES if unfolded else _GRAVE_LINES) * line + 10
        self._warnings.setFixedHeight(needed if needed < most + line else most)

    def minimumSizeHint(self) -> QSize:
        """Long sentences must not make the window grow."""
        return QSize(0, 0)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._fit()
