"""Editors of dates and of days of the year."""

import re
from collections.abc import Callable
from contextlib import suppress
from datetime import date
from typing import Any

from PySide6.QtCore import QDate
from PySide6.QtWidgets import QCalendarWidget, QMenu, QWidgetAction

from shrimpgui.analyses.core import kinds
from shrimpgui.analyses.core.typed_dates import Day, day_without_year, first_from, full_date
from shrimpgui.errors import InputError
from shrimpgui.language.i18n import Label, T, language
from shrimpgui.quantities.units import plain_number
from shrimpgui.ui.forms.editor import TextEditor
from shrimpgui.ui.widgets.plain import IconButton


def _typed_day(text: str) -> Day | None:
    """Chinese always puts the month first. In English, two numbers are read only if one order alone makes a day."""
    if numbers := re.fullmatch(r"(\d\d?)[-/.](\d\d?)", plain_number(text)):
        orders = [numbers.groups()] if language() == "zh" else [numbers.groups(), numbers.groups()[::-1]]
        days = {day_without_year(f"{month}月{day}日") for month, day in orders} - {None}
        return days.pop() if len(days) == 1 else None
    return day_without_year(text)


class DayEditor(TextEditor):
    """A day of every year."""

    def value(self) -> Any:
        day = _typed_day(self.box.text())
        return "{:02}-{:02}".format(*day) if day else super().value()


class DateEditor(TextEditor):
    def __init__(self) -> None:
        super().__init__()
        self._place: Callable[[Day], date | None] = self._after_earlier_field
        self._button = IconButton("calendar", T("Pick a date"))
        self._button.clicked.connect(self._pick)
        self.line.addWidget(self._button)
        self.box.editingFinished.connect(lambda: self._display(self.value()))

    def _after_earlier_field(self, day: Day) -> date | None:
        """In a dialog, dates are asked for in the order in which they happen."""
        editors = list(self.window().findChildren(DateEditor))
        earlier = editors[: editors.index(self)] if self in editors else []
        start = next(filter(None, (full_date(each.value()) for each in reversed(earlier))), None)
        return first_from(day, start) if start else None

    def set_calendar(self, place: Callable[[Day], date | None]) -> None:
        self._place = place

    def value(self) -> Any:
        text = self.box.text()
        if day := _typed_day(text):
            return str(self._place(day) or first_from(day, date.today()))
        return str(full_date(text) or "") or super().value()

    def reading(self) -> Label:
        return T("Read as {date}", date=self.value()) if _typed_day(self.box.text()) else ""

    def _pick(self) -> None:
        menu, calendar = QMenu(self), QCalendarWidget()
        with suppress(InputError):
            day = kinds.Date().read(self.value())
            calendar.setSelectedDate(QDate(day.year, day.month, day.day))
        action = QWidgetAction(menu)
        action.setDefaultWidget(calendar)
        menu.addAction(action)

        def picked(day: QDate) -> None:
            menu.close()
            self._display(day.toString("yyyy-MM-dd"))
            self._emit()

        calendar.clicked.connect(picked)
        menu.aboutToHide.connect(menu.deleteLater)
        menu.popup(self.box.mapToGlobal(self.box.rect().bottomLeft()))
