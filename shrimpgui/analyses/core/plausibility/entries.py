"""The numbers in an analysis's inputs and results, known by their kinds and names."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import numpy as np

from shrimpgui.analyses.core.from_tables import table_columns
from shrimpgui.analyses.core.kinds import Date, Kind, Linked, Moment, Number, Quantity, Range
from shrimpgui.analyses.core.parameters import Group, Parameters, Rows, Spec
from shrimpgui.analyses.core.plausibility import slips
from shrimpgui.analyses.core.samples import Samples
from shrimpgui.errors import InputError
from shrimpgui.language.i18n import Label, T
from shrimpgui.quantities.amounts import show, show_in
from shrimpgui.quantities.units import LENGTH, RATE, SHARE, TIME, plain_number, read_number, split_quantity, split_range
from shrimpgui.results.result import Result
from shrimpgui.tables.records import Records

Place = tuple[str, ...]


@dataclass(frozen=True, eq=False)
class Entry:
    """One number. `place` is the group or row that holds it, and `path` the field to mark if it stops the run."""

    name: str
    place: Place
    title: Label
    value: float
    unit: str = ""
    corrections: Callable[[], Iterable[slips.Slip]] = tuple
    """Few numbers fail a check, so these are worked out only when asked for."""
    path: str = ""
    kind: Kind | None = None
    typed: Label = ""

    @property
    def shown(self) -> Label:
        return self.typed or show_in(self.value, self.unit)

    @property
    def stated(self) -> Label:
        return T("{name} = {value}", name=self.title, value=self.shown)


def typed_entries(model: type[Parameters], given: Any, place: Place = (), section: Label = "") -> Iterator[Entry]:
    """From the JSON as typed, which may not be valid. What cannot be read is passed over."""
    if not isinstance(given, dict):
        return
    for name, spec in model.specs().items():
        value, kind = given.get(name), spec.kind
        if value is None or not _applies(model, spec, given):
            continue
        if isinstance(kind, Group):
            yield from typed_entries(kind.model, value, (*place, name), spec.label or section)
        elif isinstance(kind, Rows):
            for at, row in enumerate(value if isinstance(value, list) else []):
                row_title = T("{table}, row {number}", table=spec.label, number=at + 1)
                yield from typed_entries(kind.model, row, (*place, name, str(at)), row_title)
        elif isinstance(kind, Linked):
            f_unit = "f_unit" in model.specs() and (given.get("f_unit") or model.specs()["f_unit"].default)
            for entry in _linked_entries((*place, name), kind, value, f_unit):
                yield replace(entry, path=".".join((*place, name)))
        else:
            title = T("{label} ({unit})", label=spec.label, unit=section) if section else spec.label
            with suppress(InputError):
                yield from _field_entries(name, place, title, kind, value, given)


def _applies(model: type[Parameters], spec: Spec, given: dict[str, Any]) -> bool:
    if spec.when is None:
        return True
    sibling, wanted = spec.when
    return (model.specs()[sibling].default if given.get(sibling) is None else given[sibling]) in wanted


def _field_entries(
    name: str, place: Place, title: Label, kind: Kind, value: Any, siblings: dict[str, Any]
) -> Iterator[Entry]:
    path = ".".join((*place, name))
    if isinstance(kind, Range) and isinstance(value, list) and len(value) == 2:
        # A search may start as low as it likes, and is no statement about the stock, so it gets a name of its own.
        name, kind, value = f"{name} searched", kind.end, value[1]
    value = split_range(plain_number(value))[0]
    number, unit = split_quantity(value) if isinstance(kind, Number | Date) else ("", "")
    units, usual = (kind.units, kind.usual) if isinstance(kind, Quantity) else (TIME, "d")
    if isinstance(kind, Quantity | Moment) and unit in units:
        typed = read_number(number)
        corrections = partial(slips.other_units, title, typed, unit, usual)
        yield Entry(name, place, title, typed * units[unit], unit, corrections, path, kind)
    elif isinstance(kind, Date):
        day = Date().read(value)
        yield Entry(
            name, place, title, day.toordinal(), "", partial(slips.other_years, title, day), path, kind, str(day)
        )
    elif isinstance(kind, Number) and not isinstance(kind, Quantity):
        typed = read_number(value)
        if name == "value" and siblings.get("kind") == "recapture":
            name = "recapture_rate"
        if name == "a" and str(siblings.get("length_unit")) in LENGTH:
            yield _weight_a(place, title, typed, siblings)
        else:
            yield Entry(name, place, title, typed, "", partial(slips.other_scales, name, typed, kind), path, kind)


def _weight_a(place: Place, title: Label, a: float, siblings: dict[str, Any]) -> Entry:
    """Its value is for mm, whatever unit it was typed for."""
    unit, b = siblings["length_unit"], min(max(read_number(split_range(plain_number(siblings.get("b")))[0]), 0), 6)
    for_mm, corrections = a / LENGTH[unit] ** b, partial(slips.other_a, title, a, b, unit)
    return Entry("a", place, title, for_mm, "", corrections, ".".join((*place, "a")), typed=show(a, ""))


def _linked_entries(place: Place, kind: Linked, value: Any, f_unit: Any) -> Iterator[Entry]:
    if isinstance(value, Samples):
        yield from sample_entries(value, weights=False)
    elif isinstance(value, Records) and f_unit:
        with suppress(InputError):
            yield from _rate_columns(value, str(f_unit))
    for model in kind.inputs:
        yield from typed_entries(model, value, place)


def _rate_columns(table: Records, unit: str) -> Iterator[Entry]:
    for name in ("f", "m"):
        if unit in RATE and len(table) and (at := table_columns.find(table, name)) is not None:
            value, title = float(np.median(table_columns.rates(table, at, unit))), table.headings[at]
            yield Entry(name, (), title, value, unit, partial(slips.other_units, title, value / RATE[unit], unit))


def sample_entries(samples: Samples, weights: bool = True) -> Iterator[Entry]:
    """The length that 95% of the animals are under, and the middle one of those that were weighed."""
    pooled, rows = samples.classes.counts.sum(axis=0).cumsum(), samples.rows
    large = float(samples.classes.edges[:-1][np.searchsorted(pooled, 0.95 * pooled[-1])])
    large = max(large, float(np.quantile(rows["length"], 0.05)))
    corrections = partial(slips.other_data_lengths, large, samples)
    yield Entry("large", (), T("Large animals in the data"), large, samples.unit, corrections)
    weighed = np.flatnonzero((rows["weight"] > 0) & (rows["count"] > 0))
    if weights and len(weighed):
        row = weighed[np.argsort((rows["weight"] / rows["length"] ** 3)[weighed])[len(weighed) // 2]]
        length, weight = float(rows["length"][row]), float(rows["weight"][row])
        corrections = partial(slips.other_data_lengths, length, samples)
        yield Entry("weighed_length", ("data",), T("Length"), length, samples.unit, corrections)
        yield Entry("weighed", ("data",), T("Weight"), weight, "g", partial(slips.other_data_weights, weight))


def result_entries(result: Result, given: dict[str, Any]) -> Iterator[Entry]:
    """What was estimated from data: growth, and the rates marked as direct estimates. And the recapture rate.

    A value that a warning names is passed over, since the analysis has already said what is wrong with it.
    """
    samples = next((each for each in given.values() if isinstance(each, Samples)), None)
    naming = [notice for notice in result.warnings if notice.reach is not True]
    for key, value in result.values.items():
        sex, _, name = key.rpartition("_") if key.startswith(("male_", "female_")) else ("", "", key)
        number, place = value.base, (sex,) if sex else ()
        if not number > 0 or any(notice.touches(key) for notice in naming):
            continue
        if value.rate_kind in ("z", "f", "m") and value.unit in RATE:
            corrections = partial(slips.other_periods, number, str(given.get("period")))
            yield Entry(value.rate_kind, (key,), value.label, number, value.unit, corrections)
        elif name == "linf" and value.unit in LENGTH:
            yield Entry(
                name, place, value.label, number, value.unit, partial(slips.other_data_lengths, number, samples)
            )
        elif (name == "k" and value.unit in RATE) or (key == "recapture_rate" and value.unit == SHARE):
            yield Entry(name, place, value.label, number, value.unit)
