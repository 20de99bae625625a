"""What a form says about the values that it does not show, or that are not yet the user's own."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QSizePolicy, QToolButton, QWidget

from shrimpgui.language.i18n import Label, T, listed, tr
from shrimpgui.ui.forms.binding import Binding
from shrimpgui.ui.widgets.plain import button, label, row, tip


class Fold(QToolButton):
    def __init__(self) -> None:
        super().__init__()
        self.setCheckable(True)
        self.setAutoRaise(True)
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.setSizePolicy(QSizePolicy.Policy.Maximum, QSizePolicy.Policy.Fixed)
        self.setStyleSheet(
            "QToolButton { border: 1px solid transparent; padding: 1px; color: palette(link); }"
            "QToolButton:hover, QToolButton:focus { border-color: palette(mid); }"
        )

    def describe(self, titles: list[Label], borrowed: int) -> None:
        text = tr("Fewer options") if self.isChecked() else tr("More options ({count})", count=len(titles))
        if borrowed and not self.isChecked():
            text = tr("More options ({count}, with {borrowed} to confirm)", count=len(titles), borrowed=borrowed)
        self.setText(f"{'−' if self.isChecked() else '+'} {text}")
        self.setToolTip(tip(listed(titles)))
        self.setVisible(bool(titles))


class Unconfirmed(QWidget):
    """Stays above the form while any of its values is borrowed."""

    def __init__(self) -> None:
        super().__init__()
        self.text = label(role="warning")
        self.confirm = button(T("Confirm all"), lambda: self._binding.confirm(*self._binding.borrowed))
        self.confirm.setToolTip(tip(T("These values hold for my stock.")))
        layout = row(self.text, self.confirm, spacing=4)
        layout.setStretch(0, 1)
        self.setLayout(layout)
        self.hide()

    def refresh(self, binding: Binding) -> None:
        self._binding = binding
        self.setVisible(bool(binding.borrowed))
        self.text.setText(tr("Borrowed values: {count}. Replace or confirm them.", count=len(binding.borrowed)))
        self.text.setToolTip(tip(listed(map(T, dict.fromkeys(binding.borrowed.values())))))
