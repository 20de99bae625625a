"""The list in which the user ticks and orders a report's sections, tables and figures."""

from dataclasses import replace

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QTreeWidget, QTreeWidgetItem

from shrimpgui.errors import InputError
from shrimpgui.language.i18n import tr
from shrimpgui.project.evaluate import Evaluation
from shrimpgui.project.model import Section
from shrimpgui.project.showing.contents import content, section_title
from shrimpgui.results.result import Table
from shrimpgui.ui.widgets import look

_KEY = Qt.ItemDataRole.UserRole
_ON, _OFF = Qt.CheckState.Checked, Qt.CheckState.Unchecked


class ContentsList(QTreeWidget):
    def __init__(self, evaluation: Evaluation, sections: list[Section]) -> None:
        super().__init__()
        self._evaluation, self._sections = evaluation, sections
        self._at_first: dict[int, list[str]] = {}
        self.setHeaderHidden(True)
        self.setAccessibleName(tr("Contents"))
        for number, section in enumerate(sections):
            item = QTreeWidgetItem(self, [section_title(evaluation.project, section)])
            item.setData(0, _KEY, number)
            item.setCheckState(0, _ON if section.included else _OFF)
            item.setChildIndicatorPolicy(QTreeWidgetItem.ChildIndicatorPolicy.ShowIndicator)
            if not all(map(evaluation.result, section.nodes)):
                item.setIcon(0, look.icon("problem", look.colour("problem")))
        self.itemExpanded.connect(self._fill)
        self.expandItem(self.items_in(self.invisibleRootItem())[0])

    @staticmethod
    def items_in(parent: QTreeWidgetItem) -> list[QTreeWidgetItem]:
        return [item for at in range(parent.childCount()) if (item := parent.child(at))]

    def _fill(self, item: QTreeWidgetItem) -> None:
        number = item.data(0, _KEY)
        if number in self._at_first:
            return
        try:
            written = content(self._evaluation, self._sections[number])
        except InputError:
            return  # The section is marked, and making the report says what is wrong.
        self._at_first[number] = list(written.shown)
        for key in dict.fromkeys([*written.shown, *written.parts]):
            part = QTreeWidgetItem(item, [str(written.parts[key].title)])
            part.setData(0, _KEY, key)
            part.setIcon(0, look.icon("data" if isinstance(written.parts[key], Table) else "scenario"))
            part.setCheckState(0, _ON if key in written.shown else _OFF)

    def shift(self, step: int) -> None:
        if item := self.currentItem():
            parent, expanded = item.parent() or self.invisibleRootItem(), item.isExpanded()
            at = parent.indexOfChild(item)
            if 0 <= at + step < parent.childCount():
                parent.takeChild(at)
                parent.insertChild(at + step, item)
                item.setExpanded(expanded)
                self.setCurrentItem(item)

    def tick_all(self, on: bool) -> None:
        for item in self.items_in(self.invisibleRootItem()):
            item.setCheckState(0, _ON if on else _OFF)

    def sections(self) -> tuple[Section, ...]:
        """A section whose parts were not touched keeps following the defaults."""
        chosen = []
        for item in self.items_in(self.invisibleRootItem()):
            number = item.data(0, _KEY)
            ticked = [part.data(0, _KEY) for part in self.items_in(item) if part.checkState(0) == _ON]
            section = replace(self._sections[number], included=item.checkState(0) == _ON)
            chosen.append(
                section if ticked == self._at_first.get(number, ticked) else replace(section, parts=tuple(ticked))
            )
        return tuple(chosen)
