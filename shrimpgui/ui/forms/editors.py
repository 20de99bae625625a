"""An editor for each kind of value. They hold parameter JSON, bad input included, so nothing typed is lost."""

from collections.abc import Callable, Mapping
from datetime import date
from typing import Any

from PySide6.QtWidgets import QCheckBox

from shrimpgui.analyses.core import kinds
from shrimpgui.analyses.core.typed_dates import Day, first_from, full_date
from shrimpgui.language.i18n import Label, T, tr
from shrimpgui.project.showing.describe import is_share
from shrimpgui.ui.forms.amount_editors import NumberEditor, QuantityEditor
from shrimpgui.ui.forms.date_editors import DateEditor, DayEditor
from shrimpgui.ui.forms.editor import Editor as Editor
from shrimpgui.ui.forms.editor import TextEditor
from shrimpgui.ui.widgets.plain import ComboBox, column, label, row


class ListEditor(TextEditor):
    def value(self) -> Any:
        text = self.box.text().translate(str.maketrans("，、；;", ",,,,"))
        return [part.strip() for part in text.split(",") if part.strip()] or None

    def _display(self, value: Any) -> None:
        super()._display(", ".join(map(str, value)) if isinstance(value, list) else value)

    def set_default(self, value: Any) -> None:
        self.box.setPlaceholderText(tr("separate with commas"))


class ChoiceEditor(Editor):
    def __init__(self, options: Mapping[str, Label]) -> None:
        super().__init__()
        self.box = ComboBox(options)
        self.box.setPlaceholderText(tr("Choose…"))
        self.box.activated.connect(self._emit)
        self.setLayout(row(self.box))
        self.setFocusProxy(self.box)

    def value(self) -> Any:
        return self.box.currentData() or None

    def _display(self, value: Any) -> None:
        self.box.select(value or "")


class PickEditor(ChoiceEditor):
    """A list of what the linked table offers. A value that the table has lost stays in view, to be marked."""

    def __init__(self, unset: Label) -> None:
        super().__init__({"": unset})
        self._unset = unset
        self._offered: list[str] = []

    def offer(self, names: list[str]) -> None:
        if names != self._offered:
            self._offered = names
            self._display(self.value())

    def set_value(self, value: Any) -> None:
        if (value or None) != self.value() or self.box.currentIndex() < 0:
            self._display(value)

    def _display(self, value: Any) -> None:
        chosen = str(value or "")
        self.box.set_options({"": self._unset} | {name: name for name in (*self._offered, chosen) if name})
        self.box.select(chosen)


class FlagEditor(Editor):
    def __init__(self) -> None:
        super().__init__()
        self.box = QCheckBox()
        self.box.clicked.connect(self._emit)
        self.setLayout(row(self.box))
        self.setFocusProxy(self.box)

    def value(self) -> Any:
        return self.box.isChecked()

    def _display(self, value: Any) -> None:
        self.box.setChecked(value is True)


class RangeEditor(Editor):
    def __init__(self, kind: kinds.Range, name: str) -> None:
        super().__init__()
        self.ends = editor_for(kind.end, name=name), editor_for(kind.end, name=name)
        words = label(T("from"), "quiet", wrap=False), label(T("to"), "quiet", wrap=False)
        for word, end in zip(words, self.ends, strict=True):
            word.setFixedWidth(max(each.sizeHint().width() for each in words))
            end.edited.connect(self._emit)
        self.setLayout(column(*map(row, words, self.ends), spacing=2))
        self.setFocusProxy(self.ends[0])
        self.set_calendar(lambda _: None)

    def set_units(self, units: tuple[str, str]) -> None:
        for end in self.ends:
            end.set_units(units)

    def set_calendar(self, place: Callable[[Day], date | None]) -> None:
        low, high = self.ends
        low.set_calendar(place)
        high.set_calendar(lambda day: first_from(day, start) if (start := full_date(low.value())) else place(day))

    def reading(self) -> Label:
        return self.ends[0].reading() or self.ends[1].reading()

    def value(self) -> Any:
        ends = [end.value() for end in self.ends]
        return None if ends == [None, None] else ends

    def _display(self, value: Any) -> None:
        for end, each in zip(
            self.ends, value if isinstance(value, list) and len(value) == 2 else [None, None], strict=True
        ):
            end.set_value(each)


class LinkedEditor(TextEditor):
    """Stands in for a value that only a link can fill."""

    def __init__(self) -> None:
        super().__init__()
        self.box.setReadOnly(True)

    def set_default(self, value: Any) -> None:
        self.box.setPlaceholderText(tr("link a result →"))


def editor_for(kind: kinds.Kind, optional: bool = False, name: str = "") -> Editor:
    """`name` is the parameter's, which tells a share from other numbers between 0 and 1."""
    match kind:
        case kinds.Quantity():
            return QuantityEditor(kind)
        case kinds.Number():
            editor = NumberEditor(kind, is_share(name, kind))
            if kind.unit:
                editor.line.addWidget(label(kind.unit, wrap=False))
            return editor
        case kinds.Date():
            return DateEditor()
        case kinds.Choice():
            return ChoiceEditor({"": T("Not set"), **kind.options} if optional else kind.options)
        case kinds.FromTable():
            return PickEditor(T("All rows") if isinstance(kind, kinds.GroupName) else T("By its role"))
        case kinds.Range():
            return RangeEditor(kind, name)
        case kinds.Linked():
            return LinkedEditor()
        case kinds.Flag():
            return FlagEditor()
        case kinds.WordList():
            return ListEditor()
        case _ if kind.syntax() == "MM-DD":
            return DayEditor()
    return TextEditor()
