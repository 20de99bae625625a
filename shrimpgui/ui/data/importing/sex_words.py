"""The words for sex that only the user can explain, as one list."""

from collections.abc import Mapping

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QGridLayout, QWidget

from shrimpgui.language.i18n import tr
from shrimpgui.tables.importing.interpretation import SEXES
from shrimpgui.ui.widgets.plain import ComboBox, ElidedLabel, clear, tip

_MOST_WORDS = 40
"""A column with more is hardly one of sexes. The commonest are listed."""


class SexWords(QWidget):
    explained = Signal(str, str)

    def __init__(self) -> None:
        super().__init__()
        self.boxes: dict[str, ComboBox] = {}
        self._counts: dict[str, int] = {}
        self._grid = QGridLayout(self)
        self._grid.setContentsMargins(0, 0, 0, 4)
        self._grid.setVerticalSpacing(3)
        self._grid.setColumnStretch(0, 1)

    def show_words(self, counts: Mapping[str, int], meanings: Mapping[str, str]) -> None:
        if counts != self._counts:
            self._counts, self.boxes = dict(counts), {}
            clear(self._grid)
            for word in sorted(counts, key=lambda word: -counts[word])[:_MOST_WORDS]:
                self._add(word)
        for word, box in self.boxes.items():
            box.select(meanings.get(word, "unknown"))

    def _add(self, word: str) -> None:
        title, box, at = ElidedLabel(), ComboBox(SEXES), len(self.boxes)
        title.setText(tr("“{word}” × {count}", word=word, count=self._counts[word]))
        title.setToolTip(tip(title.text()))
        box.setAccessibleName(word)
        box.setFixedWidth(112)
        box.activated.connect(lambda: self.explained.emit(word, box.currentData()))
        self._grid.addWidget(title, at, 0)
        self._grid.addWidget(box, at, 1)
        self.boxes[word] = box
