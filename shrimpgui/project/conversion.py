"""A finished result in the project's units: values, tables, figures and sentences. No analysis or view need know.

Lengths and rates follow the project. Spans of time keep the unit in which they read best, such as days to an opening
and years of life, but ages follow a project that counts in months. A value may keep its unit, as a mesh does.
"""

from dataclasses import dataclass, replace
from typing import Any

from shrimpgui.language.digits import significant
from shrimpgui.language.i18n import Label, Text
from shrimpgui.quantities.amounts import Amount, Cell, UnitHeading, amount, heading_text
from shrimpgui.quantities.units import FACTORS, LENGTH, RATE
from shrimpgui.results.figure import Axis, Band, Bars, Figure, Line, Mark, Points, Rule, Surface
from shrimpgui.results.result import Column, Result, Table, Value


@dataclass(frozen=True)
class Units:
    """An empty unit leaves each quantity in its own. With `ages`, spans in years take the unit of time too."""

    length: str = ""
    time: str = ""
    ages: bool = False

    def of(self, unit: str) -> str:
        """The unit that takes this one's place."""
        if unit in LENGTH and self.length:
            return self.length
        if unit in RATE and self.time:
            return f"/{self.time}"
        return self.time if unit == "yr" and self.ages else unit

    def _factor(self, unit: str) -> float:
        return FACTORS.get(unit, 1.0) / FACTORS.get(self.of(unit), 1.0)

    def result(self, result: Result) -> Result:
        """The exports are left as they are: links and gestures read them."""
        if self == Units():
            return result
        return replace(
            result,
            values={key: self._value(value) for key, value in result.values.items()},
            tables={key: self._table(table) for key, table in result.tables.items()},
            figures=[self._figure(figure) for figure in result.figures],
            warnings=[replace(notice, text=self.text(notice.text)) for notice in result.warnings],
            summary=[self.text(text) for text in result.summary],
            interval=self.text(result.interval),
            verdict=self.text(result.verdict),
            advice=self.text(result.advice),
            computed=result,
        )

    def text(self, text: Label) -> Label:
        if isinstance(text, Amount):
            return self._amount(text)
        if not (isinstance(text, Text) and text.arguments):
            return text
        arguments = tuple((name, self.text(each) if isinstance(each, Text) else each) for name, each in text.arguments)
        return replace(text, arguments=arguments)

    def _amount(self, old: Amount) -> Label:
        unit, factor = self.of(old.unit), self._factor(old.unit)
        if unit == old.unit:
            return old
        if old.limits:
            limits = _times(old.limits[0], factor), _times(old.limits[1], factor)
            return amount(old.number * factor, unit, bare=old.bare, limits=limits)
        # A number that was rounded gains no digits.
        number = (
            significant(old.number * factor, 3) if old.number == significant(old.number, 3) else old.number * factor
        )
        return amount(number, unit, bare=old.bare)

    def _value(self, value: Value) -> Value:
        return replace(value if value.keeps_unit else value.to(self.of(value.unit)), label=self.text(value.label))

    def _heading(self, heading: Any) -> tuple[Any, float]:
        """A `UnitHeading` gives its unit to the columns that have none. Returns their factor too."""
        if isinstance(heading, UnitHeading):
            return heading_text(self.text(heading.label), self.of(heading.unit)), self._factor(heading.unit)
        return self._cell(heading, 1.0), 1.0

    def _cell(self, cell: Cell, factor: float) -> Cell:
        return self.text(cell) if isinstance(cell, Text) else _times(cell, factor)

    def _table(self, table: Table) -> Table:
        title, of_table = self._heading(table.title)
        factors = [self._factor(column.unit) if column.unit else None for column in table.columns]

        def converted(row: tuple[Cell, ...]) -> tuple[Cell, ...]:
            first, of_row = self._heading(row[0])
            rest = (self._cell(cell, own or of_table * of_row) for cell, own in zip(row[1:], factors[1:], strict=True))
            return _times(first, factors[0] or 1.0), *rest

        columns = tuple(map(self._column, table.columns))
        return replace(
            table, title=title, columns=columns, rows=tuple(map(converted, table.rows)), note=self.text(table.note)
        )

    def _column(self, column: Column) -> Column:
        return replace(column, label=self.text(column.label), unit=self.of(column.unit))

    def _figure(self, figure: Figure) -> Figure:
        x, y = self._factor(figure.x.unit), self._factor(figure.y.unit)
        return replace(
            figure,
            title=self.text(figure.title),
            hint=self.text(figure.hint),
            x=self._axis(figure.x),
            y=self._axis(figure.y),
            marks=tuple(self._mark(mark, x, y) for mark in figure.marks),
            handles=tuple(replace(handle, x=handle.x * x, y=handle.y * y) for handle in figure.handles),
        )

    def _axis(self, axis: Axis) -> Axis:
        ends = _scaled(axis, self._factor(axis.unit), "low", "high")
        categories = tuple(map(self.text, axis.categories))
        return replace(axis, label=self.text(axis.label), unit=self.of(axis.unit), categories=categories, **ends)

    def _mark(self, mark: Mark, x: float, y: float) -> Mark:
        match mark:
            case Line():
                changes = _scaled(mark, x, "x") | _scaled(mark, y, "y")
            case Band():
                changes = _scaled(mark, x, "x") | _scaled(mark, y, "low", "high")
            case Points():
                changes = _scaled(mark, x, "x") | _scaled(mark, y, "y")
                changes |= _scaled(mark, x if mark.along == "x" else y, "low", "high")
            case Bars():
                changes = _scaled(mark, x, "left", "right") | _scaled(mark, y, "bottom", "top")
            case Rule():
                changes = _scaled(mark, x if mark.axis == "x" else y, "value")
            case Surface():
                changes = _scaled(mark, x, "x") | _scaled(mark, y, "y")
                changes |= _scaled(mark, self._factor(mark.unit), "z") | {"unit": self.of(mark.unit)}
        return replace(mark, label=self.text(mark.label), **changes)


def _times(number: Any, factor: float) -> Any:
    """Words, flags and blanks have no unit."""
    return number if factor == 1 or number is None or isinstance(number, bool | str | Text) else number * factor


def _scaled(owner: object, factor: float, *names: str) -> dict[str, Any]:
    return {name: _times(getattr(owner, name), factor) for name in names}
