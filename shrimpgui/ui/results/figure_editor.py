"""The small window in which a figure's title, axes, legend and series are changed, while the figure follows."""

from datetime import date
from typing import Any

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QCheckBox, QDialog, QGridLayout, QLineEdit, QListWidget, QListWidgetItem, QWidget

from shrimpgui.analyses.core.kinds import Date
from shrimpgui.errors import InputError
from shrimpgui.language.i18n import Label, T, labelled, tr
from shrimpgui.quantities.units import read_number, unit_name
from shrimpgui.results.figure import Axis, Figure
from shrimpgui.results.figure_edits import (
    AXES,
    LARGEST,
    Changes,
    axis_changes,
    can_be_log,
    edited,
    hidden,
    problems,
    range_unit,
    series,
)
from shrimpgui.ui.widgets.manual_window import offer_help
from shrimpgui.ui.widgets.plain import ComboBox, button, column, label, row, set_role

_PLACES: dict[str, Label] = {
    "below": T("Below the plot"),
    "above": T("Above the plot"),
    "right": T("Right of the plot"),
    "top_left": T("Inside, top left"),
    "top_right": T("Inside, top right"),
    "bottom_left": T("Inside, bottom left"),
    "bottom_right": T("Inside, bottom right"),
    "none": T("No legend"),
}
_ON, _OFF = Qt.CheckState.Checked, Qt.CheckState.Unchecked


def _box(name: Label, placeholder: Label) -> QLineEdit:
    box = QLineEdit(maxLength=300)
    box.setAccessibleName(str(name))
    box.setPlaceholderText(str(placeholder))
    return box


class _AxisFields:
    def __init__(self, figure: Figure, which: str) -> None:
        self._figure, self._which = figure, which
        self._axis: Axis = getattr(figure, which)
        name = AXES[which]
        self.label = _box(labelled(name, T("Axis label")), T("no label"))
        self.low = _box(labelled(name, T("Start of the range")), T("automatic"))
        self.high = _box(labelled(name, T("End of the range")), T("automatic"))
        self.log = QCheckBox(tr("Log scale"))

    def add_to(self, grid: QGridLayout) -> None:
        line, unit = grid.rowCount(), unit_name(self._axis.unit)
        grid.addWidget(label(AXES[self._which], "section", wrap=False), line, 0)
        grid.addLayout(row(self.label, *([label(f"({unit})", "quiet", wrap=False)] if unit else [])), line, 1)
        if not self._axis.categories:
            log = [self.log] if can_be_log(self._figure, self._which) else []
            grid.addWidget(label(T("Range"), wrap=False), line + 1, 0)
            grid.addLayout(row(self.low, label("–", wrap=False), self.high, *log), line + 1, 1)

    def fill(self, changes: Changes) -> None:
        own = axis_changes(self._figure, self._which, changes)
        self.label.setText(own.get("label", str(self._axis.label)))
        self.label.setCursorPosition(0)
        self.low.setText(self._written(own.get("low")))
        self.high.setText(self._written(own.get("high")))
        self.log.setChecked(own.get("log", self._axis.scale == "log"))

    def _written(self, end: float | None) -> str:
        if end is not None and self._axis.scale == "date" and 1 <= end <= date.max.toordinal():
            return date.fromordinal(int(end)).isoformat()
        return "" if end is None else f"{end:.10g}"

    def _read(self, text: str) -> float:
        if self._axis.scale == "date":
            return int(Date().read(text).toordinal())
        # The axis may name its unit, and a percentage is plotted as such.
        number = read_number(text.removesuffix(str(unit_name(self._axis.unit))))
        if abs(number) > LARGEST:
            raise InputError(T("Nothing in the figure lies in this range."))
        return number

    def changes(self) -> dict[str, Any]:
        ends = {"low": self.low.text().strip(), "high": self.high.text().strip()}
        own: dict[str, Any] = {end: self._read(text) for end, text in ends.items() if text}
        if own:
            own["unit"] = range_unit(self._axis)
        if (text := self.label.text().strip()) != str(self._axis.label).strip():
            own["label"] = text
        if self.log.isChecked() != (self._axis.scale == "log"):
            own["log"] = self.log.isChecked()
        return own


class FigureEditor(QDialog):
    """`figure` is as the analysis made it. A text that is left alone is not stored, so it goes on being translated."""

    tried = Signal(object)

    def __init__(self, parent: QWidget, figure: Figure, changes: Changes) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Edit the figure"))
        self._figure, self._series = figure, series(figure)
        self.changes: dict[str, Any] = dict(changes)
        self.title = _box(T("Title"), figure.title)
        self.titled = QCheckBox(tr("Show the title in copies and exports"))
        self.axes = {which: _AxisFields(figure, which) for which in AXES}
        self.legend = ComboBox(_PLACES)
        self.legend.setAccessibleName(tr("Legend"))
        self.series = QListWidget()
        self.series.setAccessibleName(tr("Series shown"))
        self.series.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        for name in self._series.values():
            QListWidgetItem(" ".join(str(name).split()), self.series).setCheckState(_ON)
        self.message = label(role="error")
        self.reset = button(T("Reset the figure"), self._reset)
        self.ok = button(T("OK"), self.accept)
        self.ok.setDefault(True)
        self._lay_out()
        self._fill(changes)
        self._connect()
        self._check()
        offer_help(self, "window#Figures")

    def _lay_out(self) -> None:
        grid = QGridLayout()
        grid.addWidget(label(T("Title"), "section", wrap=False), 0, 0)
        grid.addWidget(self.title, 0, 1)
        grid.addWidget(self.titled, 1, 1)
        for fields in self.axes.values():
            fields.add_to(grid)
        line = grid.rowCount()
        if any(mark.label for mark in self._figure.marks):
            grid.addWidget(label(T("Legend"), "section", wrap=False), line, 0)
            grid.addWidget(self.legend, line, 1)
        if self._series:
            grid.addWidget(label(T("Series shown"), wrap=False), line + 1, 0, Qt.AlignmentFlag.AlignTop)
            grid.addWidget(self.series, line + 1, 1)
            self.series.setFixedHeight(min(len(self._series), 7) * self.series.sizeHintForRow(0) + 8)
        buttons = row(self.reset, None, self.ok, button(T("Cancel"), self.reject))
        self.setLayout(column(grid, self.message, None, buttons, margin=10))
        self.resize(440, self.sizeHint().height())

    def _connect(self) -> None:
        self.title.textEdited.connect(self._title_typed)
        signals = [self.titled.clicked, self.legend.activated, self.series.itemChanged]
        for fields in self.axes.values():
            signals += [fields.label.textEdited, fields.low.textEdited, fields.high.textEdited, fields.log.clicked]
        for signal in signals:
            signal.connect(self._check)

    def start_at(self, part: str) -> None:
        """With the cursor on "title", "x", "y" or "legend"."""
        box = self.legend if part == "legend" else self.axes[part].label if part in self.axes else self.title
        box.setFocus()
        if isinstance(box, QLineEdit):
            box.selectAll()

    def _fill(self, changes: Changes) -> None:
        shown, off = edited(self._figure, changes), hidden(self._figure, changes)
        self.title.setText(str(shown.title))
        self.titled.setChecked(shown.titled)
        self.legend.select(shown.legend)
        for fields in self.axes.values():
            fields.fill(changes)
        for at, key in enumerate(self._series):
            self.series.item(at).setCheckState(_OFF if key in off else _ON)

    def _reset(self) -> None:
        self._fill({})
        self._check()

    def _own_title(self) -> str:
        text = self.title.text().strip()
        return "" if text == str(self._figure.title).strip() else text

    def _title_typed(self) -> None:
        # Someone who writes a title expects to find it on the exported figure.
        if self._own_title() and "title" not in self.changes:
            self.titled.setChecked(True)
        self._check()

    def _entered(self) -> tuple[dict[str, Any], dict[str, Label]]:
        """The changes, and by part what is wrong with them."""
        changes: dict[str, Any] = {
            "title": self._own_title(),
            "titled": self.titled.isChecked(),
            "legend": self.legend.currentData() if self.legend.currentData() != self._figure.legend else "",
            "hidden": [key for at, key in enumerate(self._series) if self.series.item(at).checkState() == _OFF],
        }
        unread: dict[str, Label] = {}
        for which, fields in self.axes.items():
            try:
                changes[which] = fields.changes()
            except InputError as error:
                unread[which] = error.text
        changes = {part: change for part, change in changes.items() if change}
        return changes, problems(self._figure, changes) | unread

    def _check(self) -> None:
        self.changes, wrong = self._entered()
        self.message.setText("\n".join(str(labelled(AXES.get(part, ""), text)) for part, text in wrong.items()))
        self.message.setVisible(bool(wrong))
        self.ok.setEnabled(not wrong)
        for which, fields in self.axes.items():
            for box in (fields.low, fields.high):
                set_role(box, "problem" if which in wrong else "")
        if wrong:
            self.resize(self.width(), max(self.height(), self.heightForWidth(self.width())))
        else:
            self.tried.emit(self.changes)
