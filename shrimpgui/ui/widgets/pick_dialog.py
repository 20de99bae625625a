"""A dialog that asks for one target and any number of items."""

from collections.abc import Mapping

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QListWidget, QListWidgetItem, QWidget

from shrimpgui.language.i18n import Label, T
from shrimpgui.ui.widgets.plain import ComboBox, button, column, label, row


class PickDialog(QDialog):
    def __init__(
        self, parent: QWidget, title: Label, question: Label, targets: Mapping[str, Label], items: Mapping[str, Label]
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle(str(title))
        self.target, self.items = ComboBox(targets), QListWidget()
        self._keys = list(items)
        for text in items.values():
            QListWidgetItem(str(text), self.items).setCheckState(Qt.CheckState.Unchecked)
        self.ok = button(T("OK"), self.accept)
        self.ok.setDefault(True)
        self.ok.setEnabled(not items)
        self.items.itemChanged.connect(lambda: self.ok.setEnabled(bool(self.checked())))
        everything = button(T("Select all"), self._check_all)
        buttons = row(everything, None, self.ok, button(T("Cancel"), self.reject))
        self.setLayout(column(label(question), self.target, self.items, buttons, margin=10))
        for part in (self.items, everything):
            part.setVisible(bool(items))
        self.resize(420, 420 if items else 100)

    def _check_all(self) -> None:
        for at in range(self.items.count()):
            self.items.item(at).setCheckState(Qt.CheckState.Checked)

    def checked(self) -> list[str]:
        return [key for at, key in enumerate(self._keys) if self.items.item(at).checkState() == Qt.CheckState.Checked]


def pick(
    parent: QWidget,
    title: Label,
    question: Label,
    targets: Mapping[str, Label],
    items: Mapping[str, Label] | None = None,
) -> tuple[str, list[str]] | None:
    dialog = PickDialog(parent, title, question, targets, items or {})
    answer = (dialog.target.currentData(), dialog.checked()) if dialog.exec() else None
    dialog.deleteLater()
    return answer
