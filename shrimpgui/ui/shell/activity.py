"""Progress and Cancel, in the status bar. They appear only for work that is long enough to notice."""

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QProgressBar, QWidget

from shrimpgui.language.i18n import T, tr
from shrimpgui.ui.state.runner import Runner
from shrimpgui.ui.widgets.plain import button, label, row


class Activity(QWidget):
    def __init__(self, runner: Runner) -> None:
        super().__init__()
        self._runner = runner
        self.text, self.bar = label(wrap=False), QProgressBar()
        self.bar.setFixedWidth(180)
        self.cancel = button(T("Cancel"), runner.cancel)
        self.setLayout(row(self.text, self.bar, self.cancel))
        policy = self.sizePolicy()
        policy.setRetainSizeWhenHidden(True)
        self.setSizePolicy(policy)
        self._beat = QTimer(self, interval=200)
        self._beat.timeout.connect(self._show)
        runner.activity.connect(self._follow)

    def _follow(self) -> None:
        if not self._runner.busy:
            self._beat.stop()
            self.hide()
        elif not self._beat.isActive():
            self._beat.start()

    def _show(self) -> None:
        self.text.setText(tr("Computing: {count} to go", count=len(self._runner.stale())))
        self.bar.setValue(round(100 * self._runner.progress()))
        self.show()
