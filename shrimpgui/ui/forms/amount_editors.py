"""Editors of numbers, with or without a unit."""

from contextlib import suppress
from typing import Any

from PySide6.QtCore import QEvent, QObject
from PySide6.QtWidgets import QApplication

from shrimpgui.analyses.core import kinds
from shrimpgui.errors import InputError
from shrimpgui.language.i18n import tr
from shrimpgui.project.showing.describe import percent
from shrimpgui.quantities.units import split_quantity, unit_name
from shrimpgui.ui.forms.amounts import preferred
from shrimpgui.ui.forms.editor import TextEditor
from shrimpgui.ui.widgets.plain import ComboBox


class NumberEditor(TextEditor):
    def __init__(self, kind: kinds.Number, share: bool) -> None:
        super().__init__()
        self._kind, self._share = kind, share
        self.box.editingFinished.connect(self._tidy)

    def _written(self, value: Any) -> Any:
        if not isinstance(value, int | float) or isinstance(value, bool):
            return value
        if self._share and 0 <= value <= 1:
            return percent(value)
        return f"{value:,.0f}" if 10_000 <= abs(value) < 1e15 and value % 1 == 0 else str(value).removesuffix(".0")

    def _display(self, value: Any) -> None:
        super()._display(self._written(value))

    def _tidy(self) -> None:
        self._display(self.value())

    def set_default(self, value: Any) -> None:
        super().set_default(self._written(value))

    def value(self) -> Any:
        text = super().value()
        with suppress(InputError):
            number = self._kind.number(text)
            # "150%" stays as typed, so that its refusal can speak of percentages.
            if not (number > self._kind.most and "%" in text):
                return int(number) if number.is_integer() and abs(number) < 1e15 else number
        return text


class QuantityEditor(TextEditor):
    """A unit chosen right after typing says what the number is in. Once the user has moved on, it converts."""

    def __init__(self, kind: kinds.Quantity) -> None:
        super().__init__()
        self._kind, self._unit = kind, kind.usual
        self._default: Any = None
        self._just_typed = False
        self.unit = ComboBox({unit: unit_name(unit) for unit in kind.units})
        self.unit.setFixedWidth(74)
        self.unit.setAccessibleName(tr("Unit"))
        self.unit.select(self._unit)
        self.unit.activated.connect(self._unit_chosen)
        self.line.addWidget(self.unit)
        self.box.textEdited.connect(self._typed)
        self.box.editingFinished.connect(lambda: self._display(self.value()))
        self.box.installEventFilter(self)
        self.unit.installEventFilter(self)

    def _typed(self, text: str) -> None:
        self._just_typed = not split_quantity(text)[1]

    def _holds_focus(self) -> bool:
        """The open list of units is a window of its own, which `isAncestorOf` would not count."""
        widget = QApplication.focusWidget()
        while widget and widget is not self:
            widget = widget.parentWidget()
        return widget is self

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.FocusOut and QApplication.focusWidget() and not self._holds_focus():
            self._just_typed = False
        return False

    def value(self) -> Any:
        """A unit typed after the number counts instead of the one in the list."""
        number, unit = split_quantity(self.box.text())
        return f"{number} {unit or self._unit}" if number or unit else None

    def set_value(self, value: Any) -> None:
        if value != self.value():
            self._just_typed = False
            self._display(value)

    def _display(self, value: Any) -> None:
        number, unit = split_quantity("" if value is None else str(value))
        if unit in self._kind.units:
            self._select(unit)
        super()._display(number if unit in self._kind.units else value)

    def _select(self, unit: str) -> None:
        self._unit = unit
        self.unit.select(unit)
        self.set_default(self._default)

    def set_units(self, units: tuple[str, str]) -> None:
        if not self.box.text() and not self._holds_focus():
            self._select(preferred(self._kind, units) or self._kind.usual)

    def set_default(self, value: Any) -> None:
        self._default = value
        super().set_default(value and split_quantity(self._kind.converted(value, self._unit, 5))[0])

    def _unit_chosen(self) -> None:
        before = self.value()
        self._select(self.unit.currentData())
        if before is not None:
            if not self._just_typed:
                self._display(self._kind.converted(before, self._unit))
            self._emit()
