"""A data set of lengths. It never changes: an edit gives a new one."""

import csv
import hashlib
import io
import json
import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, replace
from datetime import date
from functools import cached_property
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from shrimpgui.tables.common import Compared, Lines, Numbered, csv_text
from shrimpgui.tables.files.grid import Grid, Mask

Array = NDArray[np.float64]
UNDATED = 0
SEX_LETTERS = ("", "F", "M", "T")
LABELS = {"station": "stations", "group": "groups", "sample": "samples"}
"""The columns that hold names, each with the attribute that its numbers index. Name 0 is always empty."""
JOINED_BY = " / "
"""Between the parts of a name that comes from several columns."""
_JUDGED_BY = {"length": ("date", "length"), "weight": ("length", "weight"), "date": ("date",)}


def day_text(ordinal: float) -> str:
    return date.fromordinal(int(ordinal)).isoformat() if ordinal else ""


def is_called(name: str, wanted: str) -> bool:
    return wanted.casefold() in (name.casefold(), *name.casefold().split(JOINED_BY))


def numbering(known: dict[str, int]) -> Callable[[str], int]:
    """Gives each name its number in `known`, adding those that are new."""
    return lambda name: known.setdefault(name, len(known))


@dataclass(frozen=True, eq=False)
class Lengths(Compared, Numbered):
    """One row for each animal or each length class of a sample, in mm and g.

    `columns` has date (an ordinal, or UNDATED), sex, length, width (of the class; 0 for a measured animal), count,
    weight, station (an index into `stations`), and any other measure of length by its name. NaN is not measured.
    It may have group, and sample: the year or name of a sample that has no date.
    `accepted` holds the suspected slips that the user has confirmed, by value, so that they outlast edits elsewhere.
    """

    columns: dict[str, Array]
    stations: tuple[str, ...] = ("",)
    unit: str = "mm"
    measure: str = "length"
    groups: tuple[str, ...] = ("",)
    samples: tuple[str, ...] = ("",)
    accepted: frozenset[tuple[str, tuple[float, ...]]] = frozenset()
    lines: Lines | None = None

    BASIC = ("date", "sex", "length", "width", "count", "weight", "station")

    def __len__(self) -> int:
        return len(self.columns["length"])

    def __getitem__(self, name: str) -> Array:
        return self.columns[name]

    def names(self, column: str) -> tuple[str, ...]:
        """What the numbers in one of the LABELS stand for."""
        return tuple(getattr(self, LABELS[column]))

    def with_names(self, names: Mapping[str, Iterable[str]]) -> Self:
        changed: dict[str, Any] = {LABELS[column]: tuple(each) for column, each in names.items()}
        return replace(self, **changed)

    def sample_keys(self) -> Array:
        """What tells each row's sample from the others: its date, or a number below zero if it has only a name."""
        if "sample" not in self.columns:
            return self["date"]
        keys = dict(zip(self._samples_in_order(), range(1 - len(self.samples), 0), strict=True))
        by_code = np.array([keys.get(name, UNDATED) for name in self.samples], float)
        return np.where(self["date"] > 0, self["date"], by_code[self["sample"].astype(int)])

    def _samples_in_order(self) -> list[str]:
        names = list(self.samples[1:])
        return sorted(names) if all(name[:4].isdigit() for name in names) else names

    def sample_names(self, keys: Array) -> list[str]:
        """The date, year or name of each of these `sample_keys`."""
        names = self._samples_in_order()
        return [names[int(key)] if key < 0 else day_text(key) for key in keys]

    def sample_years(self, keys: Array) -> Array:
        """0 where the year is not known."""
        years = (re.match(r"(18|19|2[012])\d\d(?!\d)", name) for name in self.sample_names(keys))
        return np.array([int(year[0]) if year else 0 for year in years], float)

    def accepting(self, slips: Iterable[tuple[int, str]]) -> Self:
        """With the value at each (row, field) confirmed as right."""
        keys = {(field, tuple(float(self[name][row]) for name in _JUDGED_BY[field])) for row, field in slips}
        return replace(self, accepted=self.accepted | keys)

    def is_accepted(self, field: str) -> Mask:
        accepted = np.zeros(len(self), bool)
        for values in (values for kind, values in self.accepted if kind == field):
            accepted |= np.all([self[name] == value for name, value in zip(_JUDGED_BY[field], values, strict=True)], 0)
        return accepted

    def _accepted_marks(self) -> NDArray[np.object_] | None:
        """For each row, the fields that are accepted; None if no row has any."""
        masks = {field: self.is_accepted(field) for field in _JUDGED_BY} if self.accepted else {}
        rows = np.flatnonzero(np.any(list(masks.values()), axis=0))
        if not rows.size:
            return None
        marks = np.full(len(self), "", object)
        marks[rows] = [" ".join(field for field, mask in masks.items() if mask[row]) for row in rows]
        return marks

    def _names_in_use(self, column: str) -> list[str]:
        names = self.names(column)
        return [names[code] for code in dict.fromkeys(self[column].astype(int).tolist())] if len(names) > 1 else [""]

    @cached_property
    def digest(self) -> str:  # type: ignore[override]
        used = {column: self._names_in_use(column) for column in LABELS if column in self.columns}
        summed = hashlib.sha256(json.dumps([*used.values(), self.unit, self.measure, list(self.columns)]).encode())
        for column, values in self.columns.items():
            if column in used:
                places = {name: at for at, name in enumerate(used[column])}
                order = np.array([places.get(name, -1) for name in self.names(column)], float)
                summed.update(order[values.astype(int)].tobytes())
            else:
                summed.update(np.nan_to_num(values, nan=-1).tobytes())
        if (marks := self._accepted_marks()) is not None:
            summed.update(",".join(marks).encode())
        return summed.hexdigest()

    def rows(self, which: Mask | NDArray[np.intp]) -> Self:
        columns = {name: values[which] for name, values in self.columns.items()}
        return replace(self, columns=columns, lines=self.lines_of(which))

    def column(self, name: str) -> Array:
        """Also one that this data set lacks: unnamed, or not measured."""
        return self[name] if name in self.columns else np.full(len(self), 0.0 if name in LABELS else np.nan)

    def joined(self, more: "Lengths") -> Self:
        names = {column: tuple(dict.fromkeys(self.names(column) + more.names(column))) for column in LABELS}
        columns = {}
        for column in self.columns | more.columns:
            added = more.column(column)
            if column in LABELS:
                places = {name: at for at, name in enumerate(names[column])}
                added = np.array([places[name] for name in more.names(column)], float)[added.astype(int)]
            columns[column] = np.concatenate([self.column(column), added])
        lines = self.lines_with(len(more), more.lines)
        return replace(self, columns=columns, accepted=self.accepted | more.accepted, lines=lines).with_names(names)

    def text(self, name: str, value: float) -> str:
        if name == "date":
            return day_text(value)
        if name == "sex" or name in LABELS:
            return (SEX_LETTERS if name == "sex" else self.names(name))[int(value)]
        return "" if np.isnan(value) else repr(value).removesuffix(".0")

    def to_csv(self) -> str:
        texts = {}
        for name, values in self.columns.items():
            distinct, codes = np.unique(values, return_inverse=True)
            texts[name] = np.array([self.text(name, value) for value in distinct.tolist()], object)[codes]
        if (marks := self._accepted_marks()) is not None:
            texts["accepted"] = marks
        return csv_text([list(texts)]) + csv_text(zip(*texts.values(), strict=True))

    @classmethod
    def from_csv(cls, text: str, unit: str, measure: str) -> Self:
        """Reads only what `to_csv` wrote; anything else is a ValueError."""
        reader = csv.reader(io.StringIO(text, newline=""))
        names = next(reader, [])
        grid = Grid.of(reader)
        codes = np.pad(grid.codes, ((0, 0), (0, len(names) - grid.shape[1])))
        labels = {column: {"": 0} for column in LABELS}
        parsers = {
            "date": lambda cell: date.fromisoformat(cell).toordinal() if cell else UNDATED,
            "sex": SEX_LETTERS.index,
            **{column: numbering(known) for column, known in labels.items()},
        }
        columns = {
            name: grid.mapped(codes[:, i], parsers.get(name, lambda cell: float(cell or "nan")), float)
            for i, name in enumerate(names)
            if name != "accepted"
        }
        marks = codes[:, names.index("accepted")] if "accepted" in names else codes[:0, :0].ravel()
        accepted = [(int(row), field) for row in np.flatnonzero(marks) for field in grid.texts[marks[row]].split()]
        known = set(cls.BASIC) <= columns.keys() <= {*cls.BASIC, *LABELS, "body", "total", "carapace"}
        known = known and all(field in _JUDGED_BY for _, field in accepted)
        if not known or unit not in ("mm", "cm") or measure not in ("length", "body", "total", "carapace"):
            raise ValueError("not a table of lengths")
        if not all(np.all((columns[name] >= 0) & (columns[name] < 1e15)) for name in ("length", "width", "count")):
            raise ValueError("a length or count is missing")
        return cls(columns, unit=unit, measure=measure).with_names(labels).accepting(accepted)
