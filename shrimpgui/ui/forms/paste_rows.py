"""Pasting cells from a spreadsheet into a table of parameters: the user says what each column is."""

import math
import re
from contextlib import suppress
from itertools import chain
from typing import Any

from PySide6.QtWidgets import QDialog, QGridLayout, QWidget

from shrimpgui.analyses.core.kinds import Choice, Date, Kind, Number, Quantity
from shrimpgui.analyses.core.money import Money
from shrimpgui.analyses.core.parameters import Parameters
from shrimpgui.errors import InputError
from shrimpgui.language.i18n import Label, T, tr
from shrimpgui.quantities.units import split_quantity, unit_name
from shrimpgui.tables.cells.numbers import number
from shrimpgui.tables.records.judging import by_heading
from shrimpgui.tables.records.roles import ColumnContent
from shrimpgui.ui.widgets.clipboard import split_cells
from shrimpgui.ui.widgets.plain import ComboBox, ElidedLabel, button, column, label, row

_MOST_COLUMNS = 14


def _role(text: str) -> str:
    return by_heading(ColumnContent(text, []))


class PasteDialog(QDialog):
    def __init__(self, parent: QWidget, model: type[Parameters], text: str) -> None:
        lines = [line for line in split_cells(text) if any(cell.strip() for cell in line)]
        if not lines:
            raise InputError(T("Copy some cells in your spreadsheet first."))
        super().__init__(parent)
        self.setWindowTitle(tr("Paste rows"))
        self._specs = model.specs()
        width = min(max(map(len, lines)), _MOST_COLUMNS)
        question = T("What is in each column, and in which unit?")
        if any(cell.strip() for line in lines for cell in line[width:]):
            question = T("{question} Only the first {count} columns are used.", question=question, count=width)
        lines = [[cell.strip() for cell in (line + [""] * width)[:width]] for line in lines]
        headed = len(lines) > 1 and not any(re.match(r"[-+.]?\d", cell) for cell in lines[0])
        headers, self._lines = (lines[0], lines[1:]) if headed else ([""] * width, lines)
        self.fields = [
            ComboBox({"": T("Leave out"), **{name: spec.label for name, spec in self._specs.items()}}) for _ in headers
        ]
        self.units = [ComboBox() for _ in headers]
        self._headers, self.count = headers, len(self._lines)
        self.ok = button(T("Add {count} rows", count=self.count), self.accept)
        self.ok.setDefault(True)
        grid = QGridLayout()
        for at, (header, choice, unit) in enumerate(zip(headers, self.fields, self.units, strict=True)):
            sample = ElidedLabel()
            sample.setText(" | ".join([header] * headed + [line[at] for line in self._lines[:3]]))
            for place, widget in enumerate((sample, choice, unit)):
                grid.addWidget(widget, at, place)
                grid.setColumnMinimumWidth(place, (260, 150, 100)[place])
            unit.setPlaceholderText(tr("Unit"))
            unit.currentIndexChanged.connect(self._check)
            choice.currentIndexChanged.connect(lambda _, at=at: self._field_chosen(at))
            choice.select(self._named_by(header) or [*self._specs, *[""] * width][at])
            self._field_chosen(at)
        buttons = row(None, self.ok, button(T("Cancel"), self.reject))
        self.setLayout(column(label(question), grid, buttons, margin=10))

    def _named_by(self, header: str) -> str:
        """The field of this name; or, for a heading such as 成活率, the value of the kind that it names."""
        bare = re.split(r"[(（/]", header)[0].strip().lower()
        named = (name for name, spec in self._specs.items() if bare in (name, str(spec.label).lower()))
        timed = (
            name for name, spec in self._specs.items() if isinstance(spec.kind, Date) and _role(header) == "period"
        )
        costed = (
            name for name, spec in self._specs.items() if isinstance(spec.kind, Money) and _role(header) == "price"
        )
        return next(chain(named, timed, costed), "value" if "value" in self._specs and self._chosen_by(header) else "")

    def _chosen_by(self, header: str) -> dict[str, str]:
        role = _role(header)
        return {
            name: role
            for name, spec in self._specs.items()
            if isinstance(spec.kind, Choice) and role in spec.kind.options
        }

    def _kind(self, at: int) -> Kind | None:
        name = self.fields[at].currentData()
        return self._specs[name].kind if name else None

    def _field_chosen(self, at: int) -> None:
        kind = self._kind(at)
        bare = isinstance(kind, Quantity) and any(line[at] and not split_quantity(line[at])[1] for line in self._lines)
        options: dict[str, Label] = (
            {unit: unit_name(unit) for unit in kind.units} if bare and isinstance(kind, Quantity) else {}
        )
        self.units[at].set_options(options)
        self.units[at].setEnabled(bare)
        self.units[at].select(
            split_quantity(self._headers[at].rstrip(")） "))[1] if re.search(r"[(（/ _]", self._headers[at]) else ""
        )
        self._check()

    def _check(self) -> None:
        chosen = [choice.currentData() for choice in self.fields if choice.currentData()]
        known = all(unit.currentData() or not unit.count() for unit in self.units)
        self.ok.setEnabled(known and 0 < len(chosen) == len(set(chosen)))

    def _value(self, at: int, text: str) -> str | None:
        kind, unit = self._kind(at), self.units[at].currentData()
        if isinstance(kind, Choice):
            return next(
                (
                    key
                    for key, title in kind.options.items()
                    if text.lower() == str(title).lower() or key == _role(text)
                ),
                text or None,
            )
        # A unit in the heading holds for the plain numbers under it.
        if isinstance(kind, Money) and math.isfinite(plain := number(text)):
            with suppress(InputError):
                return f"{plain * kind.factor_in(self._headers[at]):.12g}"
            return f"{text} {self._headers[at]}"
        if isinstance(kind, Date) and math.isfinite(number(text)) and re.search(r"(?i)\bdays?\b|天", self._headers[at]):
            return f"{text} d"
        if type(kind) is Number and math.isfinite(number(text)) and re.search("[%％]", self._headers[at]):
            return f"{text}%"
        return f"{text} {unit}" if text and unit and not split_quantity(text)[1] else text or None

    def rows(self) -> list[dict[str, Any]]:
        """A field with no column is left empty, never filled with a starting value."""
        chosen = {at: choice.currentData() for at, choice in enumerate(self.fields) if choice.currentData()}
        said = {key: kind for at in chosen for key, kind in self._chosen_by(self._headers[at]).items()}
        return [
            dict.fromkeys(self._specs) | said | {name: self._value(at, line[at]) for at, name in chosen.items()}
            for line in self._lines
        ]
