"""The typing in one cell of a grid or a tree, which reaches the model only when it is finished."""

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, Qt, Signal
from PySide6.QtWidgets import QAbstractItemView, QLineEdit, QStyledItemDelegate, QWidget

from shrimpgui.language.i18n import Label, T
from shrimpgui.ui.widgets.plain import complain, holding_complaints


class CellTyping(QStyledItemDelegate):
    touched = Signal()
    """A key changed the text, or the editor has closed."""

    def __init__(self, view: QAbstractItemView) -> None:
        super().__init__(view)
        self._view, self._at = view, QPersistentModelIndex()

    def setEditorData(self, editor: QWidget, index: QModelIndex | QPersistentModelIndex) -> None:
        """Only once: Qt reloads an open editor whenever the model changes, as it does when a worker finishes."""
        if isinstance(editor, QLineEdit) and not editor.property("opened"):
            editor.setProperty("opened", True)
            super().setEditorData(editor, index)
            self._at = QPersistentModelIndex(index)
            editor.textChanged.connect(self.touched)

    def destroyEditor(self, editor: QWidget, index: QModelIndex | QPersistentModelIndex) -> None:
        super().destroyEditor(editor, index)
        self.touched.emit()

    def _editor(self) -> QLineEdit | None:
        editor = self._view.indexWidget(self._at) if self._at.isValid() else None
        return editor if isinstance(editor, QLineEdit) else None

    @property
    def pending(self) -> bool:
        editor = self._editor()
        return editor is not None and editor.text() != self._at.data(Qt.ItemDataRole.EditRole)

    def hand_over(self) -> list[Label]:
        """Give the text to the model and leave the editor open. Returns the reasons for refusing it, if any."""
        with holding_complaints() as reasons:
            if editor := self._editor():
                self.commitData.emit(editor)
        return reasons

    def finish(self) -> bool:
        """Was the text accepted? If not, the user is told, and it stays in its cell to be corrected."""
        if not (editor := self._editor()):
            return True
        text, reasons = editor.text(), self.hand_over()
        # Closed before the message, which takes the focus and so would hand the text over again.
        self.closeEditor.emit(editor, QStyledItemDelegate.EndEditHint.NoHint)
        if reasons:
            message = T(
                "{reason}\n\nSo nothing was done. Correct what you typed, or press Esc to drop it, and try again.",
                reason=reasons[0],
            )
            complain(self._view, message)
            self._reopen(text)
        return not reasons

    def _reopen(self, text: str) -> None:
        self._view.edit(self._view.model().index(self._at.row(), self._at.column(), self._at.parent()))
        if editor := self._editor():
            editor.setText(text)
            editor.selectAll()
