"""A data set that is a small table. It never changes: an edit gives a new one."""

import csv
import hashlib
import io
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

import numpy as np

from shrimpgui.results.figure import Array
from shrimpgui.tables.cells.numbers import number
from shrimpgui.tables.cells.words import is_ditto
from shrimpgui.tables.common import Compared, Lines, Numbered, csv_text
from shrimpgui.tables.records.judging import judged
from shrimpgui.tables.records.roles import RECORD_ROLES, TIME_ROLES


@dataclass(frozen=True, eq=False)
class Records(Compared, Numbered):
    """A small table, such as catches by period, as text. Numbers have a decimal point, and dates are ISO."""

    headings: tuple[str, ...]
    cells: tuple[tuple[str, ...], ...]
    chosen: tuple[str, ...] = ()
    """The roles that the user has set. A column with "", or past the end, is judged afresh after each edit."""
    lines: Lines | None = None

    def __len__(self) -> int:
        return len(self.cells)

    @cached_property
    def digest(self) -> str:  # type: ignore[override]
        changed = "" if self.roles == self._judged else ",".join(self.roles)
        return hashlib.sha256((self.to_csv() + changed).encode(errors="replace")).hexdigest()

    @cached_property
    def _judged(self) -> tuple[str, ...]:
        return judged(self.headings, [self.column(at) for at in range(len(self.headings))])

    @cached_property
    def roles(self) -> tuple[str, ...]:
        """A key of RECORD_ROLES for each column."""
        chosen = dict(enumerate(self.chosen))
        return tuple(chosen.get(at) or role for at, role in enumerate(self._judged))

    def with_role(self, at: int, role: str) -> Self:
        if role not in RECORD_ROLES:
            raise ValueError(f"no such role: {role}")
        chosen = dict(enumerate(self.chosen)) | {at: role}
        table = replace(self, chosen=tuple(chosen.get(each, "") for each in range(len(self.headings))))
        # The cells are the same, and judging them again for each column of a wide table would take quadratic time.
        vars(table)["_judged"] = self._judged
        return table

    def having(self, *roles: str) -> list[int]:
        return [at for at, role in enumerate(self.roles) if role in roles]

    def rows(self, which: Iterable[int]) -> Self:
        """These rows, with the roles of the whole table."""
        which = list(which)
        return replace(self, cells=tuple(self.cells[at] for at in which), chosen=self.roles, lines=self.lines_of(which))

    def described(self) -> dict[str, list[str]]:
        """What a project file keeps beside the CSV."""
        return {"roles": list(self.roles)}

    def column(self, at: int) -> Sequence[str]:
        return [row[at] for row in self.cells]

    def labels(self, at: int) -> list[str]:
        """A label that is written once holds for the rows under it. Capitals and a final stop make no new label."""
        labels: list[str] = []
        spellings: dict[str, str] = {}
        for text in self.column(at):
            repeats = labels and (not text or is_ditto(text))
            labels.append(labels[-1] if repeats else spellings.setdefault(text.casefold().rstrip("."), text))
        return labels

    def filled_down(self, columns: Sequence[int]) -> Self:
        """With the labels of these columns written in every row."""
        every = [self.labels(at) if at in columns else self.column(at) for at in range(len(self.headings))]
        return replace(self, cells=tuple(zip(*every, strict=True)), chosen=self.roles)

    def numbers(self, at: int) -> Array:
        """NaN where a cell holds no number."""
        return np.array([number(text) for text in self.column(at)], float)

    def to_csv(self) -> str:
        return csv_text([self.headings, *self.cells])

    @classmethod
    def from_csv(cls, text: str, roles: Sequence[str] | None = None) -> Self:
        """Without `roles`, they are judged. So is a role that only a later version knows."""
        headings, *cells = map(tuple, csv.reader(io.StringIO(text, newline="")))
        if not headings or any(len(row) != len(headings) for row in cells):
            raise ValueError("rows differ in length")
        table = cls(headings, tuple(cells))
        if roles is None:
            # Before columns had roles, the first was always time. It stays so if it can be.
            rises = table.roles[0] == "values" and len(cells) > 0 and (np.diff(table.numbers(0)) > 0).all()
            timeless = not table.having(*TIME_ROLES, "effort", "z", "length")
            return table.with_role(0, "period") if rises and timeless else table
        pairs = zip(roles, table.roles, strict=True)
        return replace(table, chosen=tuple(role if role != own and role in RECORD_ROLES else "" for role, own in pairs))
