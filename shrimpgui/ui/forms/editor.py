"""What all editors share."""

from collections.abc import Callable
from datetime import date
from typing import Any

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QLineEdit, QWidget

from shrimpgui.analyses.core.typed_dates import Day
from shrimpgui.language.i18n import Label
from shrimpgui.ui.widgets import look
from shrimpgui.ui.widgets.plain import LineEdit, row, set_role


def look_of_borrowed() -> str:
    return f"background: {look.colour('warning-ground')}; border: 1px dashed #b7861b; border-radius: 2px;"


class Editor(QWidget):
    edited = Signal(object)

    def value(self) -> Any:
        raise NotImplementedError

    def _display(self, value: Any) -> None:
        raise NotImplementedError

    def set_value(self, value: Any) -> None:
        if value != self.value():
            self._display(value)

    def set_default(self, value: Any) -> None:
        """What an empty field stands for."""

    def set_units(self, units: tuple[str, str]) -> None:
        """The units of length and of time that an empty field offers."""

    def set_calendar(self, place: Callable[[Day], date | None]) -> None:
        """`place` gives its year to a date typed without one."""

    def set_borrowed(self, borrowed: bool) -> None:
        sheet = f"QLineEdit {{ {look_of_borrowed()} padding: 2px; }}" if borrowed else ""
        for box in self.findChildren(QLineEdit):
            if box.styleSheet() != sheet:
                box.setStyleSheet(sheet)

    def reading(self) -> Label:
        """How the typing was understood, when that adds to what was typed."""
        return ""

    def set_bad(self, bad: bool) -> None:
        for box in self.findChildren(QLineEdit):
            set_role(box, "problem" if bad else "")

    def _emit(self) -> None:
        self.edited.emit(self.value())


class TextEditor(Editor):
    def __init__(self) -> None:
        super().__init__()
        self.box = LineEdit()
        self.box.setMinimumWidth(40)
        self.box.textEdited.connect(self._emit)
        self.line = row(self.box, spacing=3)
        self.setLayout(self.line)
        self.setFocusProxy(self.box)

    def value(self) -> Any:
        return self.box.text() if self.box.text().strip() else None

    def _display(self, value: Any) -> None:
        self.box.setText("" if value is None else str(value))
        self.box.setCursorPosition(0)

    def set_default(self, value: Any) -> None:
        self.box.setPlaceholderText("" if value is None else str(value))
