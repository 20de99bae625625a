"""The numbers in an analysis's inputs and results, found by their kinds and names."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from shrimpgui.analyses.core.from_tables import table_columns
from shrimpgui.analyses.core.kinds import Date, Kind, Linked, Moment, Number, Quantity, Range
from shrimpgui.analyses.core.parameters import Group, Parameters, Rows, Spec
from shrimpgui.analyses.core.plausibility.slips import (
    Slip,
    data_slips,
    other_a,
    other_periods,
    other_scales,
    other_units,
    other_years,
)
from shrimpgui.analyses.core.samples import Samples
from shrimpgui.errors import InputError
from shrimpgui.language.i18n import Label, T
from shrimpgui.quantities.amounts import show, show_in
from shrimpgui.quantities.units import (
    FACTORS,
    LENGTH,
    RATE,
    SHARE,
    TIME,
    plain_number,
    read_number,
    split_quantity,
    split_range,
)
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
    slips: tuple[Slip, ...] = ()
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
    if isinstance(kind, Quantity | Moment) and unit in (kind.units if isinstance(kind, Quantity) else TIME):
        typed = read_number(number)
        slips = other_units(title, typed, unit, kind.usual if isinstance(kind, Quantity) else "d")
        yield Entry(name, place, title, typed * FACTORS[unit], unit, slips, path, kind)
    elif isinstance(kind, Date):
        day = Date().read(value)
        yield Entry(name, place, title, day.toordinal(), "", other_years(title, day), path, kind, str(day))
    elif isinstance(kind, Number) and not isinstance(kind, Quantity):
        typed = read_number(value)
        if name == "value" and siblings.get("kind") == "recapture":
            name = "recapture_rate"
        if name == "a" and str(siblings.get("length_unit")) in LENGTH:
            yield _weight_a(place, title, typed, siblings)
        else:
            yield Entry(name, place, title, typed, "", other_scales(name, title, typed, kind), path, kind)


def _weight_a(place: Place, title: Label, a: float, siblings: dict[str, Any]) -> Entry:
    """Its value is for mm, whatever unit it was typed for."""
    unit, b = siblings["length_unit"], min(max(read_number(split_range(plain_number(siblings.get("b")))[0]), 0), 6)
    for_mm, slips = a / LENGTH[unit] ** b, other_a(title, a, b, unit)
    return Entry("a", place, title, for_mm, "", slips, ".".join((*place, "a")), typed=show(a, ""))


def _linked_entries(place: Place, kind: Linked, value: Any, f_unit: Any) -> Iterator[Entry]:
    if isinstance(value, Samples):
        yield from sample_entries(value, weights=False)
    elif isinstance(value, Records) and f_unit:
        with suppress(InputError):
            yield from _rate_columns(value, str(f_unit))
    # The core cannot import another analysis's inputs, but the export or the field is named after their class.
    for inputs in Parameters.__subclasses__():
        if inputs.__name__.lower() in (kind.export, place[-1]):
            yield from typed_entries(inputs, value, place)


def _rate_columns(table: Records, unit: str) -> Iterator[Entry]:
    for name in ("f", "m"):
        if unit in RATE and len(table) and (at := table_columns.find(table, name)) is not None:
            value, title = float(np.median(table_columns.rates(table, at, unit))), table.headings[at]
            yield Entry(name, (), title, value, unit, other_units(title, value / RATE[unit], unit))


def sample_entries(samples: Samples, weights: bool = True) -> Iterator[Entry]:
    """The length that 95% of the animals are under, and the middle one of those that were weighed."""
    pooled, rows = samples.classes.counts.sum(axis=0).cumsum(), samples.rows
    large = float(samples.classes.edges[:-1][np.searchsorted(pooled, 0.95 * pooled[-1])])
    large = max(large, float(np.quantile(rows["length"], 0.05)))
    yield Entry("large", (), T("Large animals in the data"), large, samples.unit, data_slips(large, samples))
    weighed = np.flatnonzero((rows["weight"] > 0) & (rows["count"] > 0))
    if weights and len(weighed):
        row = weighed[np.argsort((rows["weight"] / rows["length"] ** 3)[weighed])[len(weighed) // 2]]
        length, weight = float(rows["length"][row]), float(rows["weight"][row])
        slips = (
            Slip(weight * 1000, T("It would be usual if the data's weights are in kg, not g."), 1.5),
            Slip(weight / 1000, T("It would be usual if the data's weights are in g, not kg."), 1.5),
        )
        yield Entry("weighed_length", ("data",), T("Length"), length, samples.unit, data_slips(length, samples))
        yield Entry("weighed", ("data",), T("Weight"), weight, "g", slips)


def result_entries(result: Result, given: dict[str, Any]) -> Iterator[Entry]:
    """What was estimated from data: growth, and the rates marked as direct estimates. And the recapture rate."""
    samples = next((each for each in given.values() if isinstance(each, Samples)), None)
    for key, found in result.values.items():
        sex, _, name = key.rpartition("_") if key.startswith(("male_", "female_")) else ("", "", key)
        value, place = result.base(key), (sex,) if sex else ()
        if not value > 0:
            continue
        if found.estimate in ("z", "f", "m") and found.unit in RATE:
            slips = other_periods(value, str(given.get("period")))
            yield Entry(found.estimate, (key,), found.label, value, found.unit, slips)
        elif name == "linf" and found.unit in LENGTH:
            yield Entry(name, place, found.label, value, found.unit, data_slips(value, samples) if samples else ())
        elif (name == "k" and found.unit in RATE) or (key == "recapture_rate" and found.unit == SHARE):
            yield Entry(name, place, found.label, value, found.unit)
