"""A result's main numbers, with what their limits cover: a row of cards, or a line each where that would not fit."""

from dataclasses import replace

from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QBoxLayout, QFrame, QSizePolicy, QWidget

from shrimpgui.language.i18n import labelled, tr
from shrimpgui.quantities.amounts import show
from shrimpgui.quantities.units import SHARE
from shrimpgui.results.result import Result, Value, rounded_with_limits
from shrimpgui.ui.widgets.plain import ElidedLabel, column, label, row, set_role, tip

MOST_CARDS = 4
_NARROWEST = 130
_ACROSS, _DOWN = QBoxLayout.Direction.LeftToRight, QBoxLayout.Direction.TopToBottom


class _Card(QFrame):
    def __init__(self) -> None:
        super().__init__()
        self.name, self.number, self.interval = label(role="quiet"), ElidedLabel(), ElidedLabel("quiet")
        self._parts = column(self.name, None, self.number, self.interval, None)
        self.setLayout(self._parts)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)

    def set_form(self, as_line: bool) -> None:
        if self._parts.direction() == (_ACROSS if as_line else _DOWN) and self.number.property("role"):
            return
        self._parts.setDirection(_ACROSS if as_line else _DOWN)
        self._parts.setContentsMargins(*((0, 0, 0, 0) if as_line else (7, 3, 5, 3)))
        self._parts.setSpacing(8 * as_line)
        # Cards keep their numbers level at the foot; lines keep theirs beside the name.
        self._parts.setStretch(1, int(not as_line))
        self._parts.setStretch(4, int(as_line))
        self.name.setWordWrap(not as_line)
        set_role(self, "" if as_line else "card")
        set_role(self.number, "section" if as_line else "number")

    def set_value(self, value: Value, result: Result, in_doubt: bool) -> None:
        number, limits = rounded_with_limits(replace(value, unit="") if value.unit == "animals" else value)
        if limits and value.level != result.level:
            limits = labelled(show(value.level, SHARE), limits)
        self.name.setText("⚠ " * in_doubt + str(value.label))
        self.number.setText(str(number))
        self.interval.setText(str(limits))
        lines = [value.label, show(value.number, value.unit), limits, limits and result.interval]
        lines += [tr("In doubt: see the warning below.")] * in_doubt
        self.setToolTip(tip("\n".join(str(line) for line in lines if line)))


class Headlines(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.cards = [_Card() for _ in range(MOST_CARDS)]
        self.coverage = label(role="small")
        self._keys: dict[str, bool] = {}
        """Of the cards' values, each with whether it is in doubt."""
        self._row = row(*self.cards)
        for at in range(MOST_CARDS):
            self._row.setStretch(at, 1)
        self.setLayout(column(self._row, self.coverage, None, spacing=2))

    def show_result(self, result: Result) -> None:
        keys = [key for key, value in result.values.items() if value.headline][:MOST_CARDS]
        self._keys = {key: result.in_doubt(key) for key in keys}
        for card, key in zip(self.cards, keys, strict=False):
            card.set_value(result.values[key], result, self._keys[key])
        limited = any(card.interval.text() for card in self.cards[: len(keys)])
        for number, card in enumerate(self.cards):
            card.setVisible(number < len(keys))
            card.interval.setVisible(limited)
        self.coverage.setText(str(result.interval))
        self.coverage.setVisible(bool(result.interval))
        self.setVisible(bool(keys))
        self._arrange()

    def show_ahead_of_limits(self, central: Result) -> None:
        """The cards stay as they are, so that nothing moves."""
        for card, key in zip(self.cards, self._keys, strict=False):
            card.number.setText("…")
            if key in central.values:
                card.set_value(central.values[key], central, self._keys[key])
            card.interval.setText("…")

    def _arrange(self) -> None:
        as_lines = len(self._keys) * _NARROWEST > self.width()
        if self._row.direction() != (direction := _DOWN if as_lines else _ACROSS):
            self._row.setDirection(direction)
            self._row.setSpacing(0 if as_lines else 6)
        for card in self.cards:
            card.set_form(as_lines)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._arrange()
