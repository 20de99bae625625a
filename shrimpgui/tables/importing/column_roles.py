"""What each column of a table of lengths holds, judged from its heading and its cells together."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from itertools import pairwise

import numpy as np

from shrimpgui.tables.cells import names, words
from shrimpgui.tables.cells.dates import is_date
from shrimpgui.tables.cells.numbers import (
    WRITTEN_MASSES,
    class_range,
    is_missing,
    is_number,
    is_size,
    number,
    split_unit,
)
from shrimpgui.tables.files.grid import Grid, column_letter
from shrimpgui.tables.importing.classes import common_width

SIZE_ROLES = (*words.LENGTH_ROLES, "lower", "upper")
COUNT_ROLES = ("count", "female", "male")
_LOOK_BELOW = 60
_MOST_GROUPS = 12


@dataclass
class Layout:
    """The heading takes the rows from `row` up to `first`. `roles` leaves out columns that nothing is known of.

    `guessed` are the columns whose heading does not plainly say the role that they were given.
    """

    kind: str
    row: int
    first: int
    headings: list[str]
    roles: dict[int, str] = field(default_factory=dict)
    score: float = 0
    guessed: set[int] = field(default_factory=set)

    def having(self, *roles: str) -> list[int]:
        return [column for column, role in sorted(self.roles.items()) if role in roles]

    def guess(self, column: int, role: str) -> None:
        self.roles[column] = role
        self.guessed.add(column)

    def name(self, column: int) -> str:
        return self.headings[column] or column_letter(column)


def is_plain_date(text: str) -> bool:
    return is_date(text) and not is_number(text)


def low_end(text: str) -> float:
    return (class_range(text) or [number(split_unit(text)[0], ",")])[0]


def are_classes(texts: list[str]) -> bool:
    """Ranges, or numbers on an even scale that run one way, as measured animals do not."""
    sizes = [text for text in texts if is_size(text)]
    if 2 * sum(not is_number(text) for text in sizes) > len(sizes):
        return True
    marks = np.array([low_end(text) for text in sizes])
    steps = np.sign(np.diff(marks))
    steps = steps[steps != 0]
    return bool(common_width(marks) and max(np.mean(steps > 0), np.mean(steps < 0)) >= 0.75)


class FirstRows:
    """The first cells under a heading row."""

    def __init__(self, grid: Grid, first: int) -> None:
        rows = grid.codes[first : first + 5 * _LOOK_BELOW]
        self._grid, self._first, self._rows = grid, first, rows[rows.any(axis=1)][:_LOOK_BELOW]
        self._texts: dict[int, list[str]] = {}

    def texts(self, column: int) -> list[str]:
        if column not in self._texts:
            written = (self._grid.texts[code] for code in self._rows[:, column])
            self._texts[column] = [text for text in written if not is_missing(text) and not words.is_total(text)]
        return self._texts[column]

    def share(self, column: int, test: Callable[[str], object]) -> float:
        texts = self.texts(column)
        return sum(bool(test(text)) for text in texts) / len(texts) if texts else 0.0

    def are_words(self, column: int) -> bool:
        return self.share(column, lambda text: not is_size(text) and not re.match(r"[-=#\d]", text)) > 0.5

    def is_empty(self, column: int) -> bool:
        return not self.texts(column) and not self._grid.codes[self._first :, column].any()

    def numbers_rows(self, column: int) -> bool:
        return all(text == str(at) for at, text in enumerate(self.texts(column), 1))

    def repeats(self, column: int) -> bool:
        return 0 < 2 * len(set(self.texts(column))) <= len(self.texts(column))

    def splits(self, column: int) -> bool:
        """Does it hold a few labels, each for many rows? A sorted table shows its second label only far down."""
        if not self.repeats(column):
            return False
        return 1 < int(np.count_nonzero(np.bincount(self._grid.codes[self._first :, column])[1:])) <= _MOST_GROUPS

    def is_of_the_haul(self, column: int) -> bool:
        """One figure, copied down the rows of each sample."""
        texts = self.texts(column)
        same = sum(a == b and a not in ("0", "1") for a, b in pairwise(texts))
        return len(texts) >= 4 and same >= 0.6 * (len(texts) - 1)


def assign_roles(layout: Layout, below: FirstRows) -> None:
    named = {at: words.role_of(text) for at, text in enumerate(layout.headings) if text and not is_size(text)}
    layout.roles = {at: "ignore" if role == "index" else role for at, role in named.items() if role}
    _refuse_words(layout, below)
    _settle_lengths(layout, below)
    _settle_counts(layout, below)
    _settle_dates(layout, below)
    for role in ("date", "sex", "weight", "station", *COUNT_ROLES):
        _prefer_plain(layout, role)
    unsettled = [at for at in range(len(layout.headings)) if at not in layout.roles or named[at] == "index"]
    _by_cells(layout, below, unsettled)
    for at in sorted(layout.having("group"), key=lambda at: named.get(at) != "group")[1:]:
        layout.roles[at] = "ignore"


def _refuse_words(layout: Layout, below: FirstRows) -> None:
    for at in layout.having(*SIZE_ROLES, *COUNT_ROLES, "weight"):
        if below.are_words(at):
            del layout.roles[at]


def _settle_lengths(layout: Layout, below: FirstRows) -> None:
    """A heading such as "Class" or "Rostrum (mm)" is the length only where there is no better."""

    def rank(at: int) -> int:
        if below.is_empty(at):
            return 0
        if layout.roles[at] != "length":
            return 3
        return 1 if words.says_only_class(layout.headings[at]) else 2 + words.is_plain(layout.headings[at], "length")

    ranks = {at: rank(at) for at in layout.having(*words.LENGTH_ROLES)}
    for at, own in ranks.items():
        if own < max(ranks.values()):
            del layout.roles[at]
        elif own == 2:
            layout.guessed.add(at)


def _settle_counts(layout: Layout, below: FirstRows) -> None:
    """A catch is the count only where it changes from one length class to the next, and nothing else is."""
    classed = any(are_classes(below.texts(at)) for at in layout.having(*SIZE_ROLES))
    for at in layout.having(*COUNT_ROLES):
        if not classed and not words.is_plain(layout.headings[at], layout.roles[at]):
            del layout.roles[at]
        elif not classed and len(below.texts(at)) >= 10 and below.is_of_the_haul(at):
            layout.roles[at] = "catch"
    for at in layout.having("catch"):
        heading = layout.headings[at]
        in_numbers = words.says_numbers(heading) or words.is_plain(heading, "catch")
        other = words.unit_in(heading, WRITTEN_MASSES) or re.search(r"(?i)cpue|yield|/|\bper\b|产量", heading)
        if classed and in_numbers and not (other or layout.having(*COUNT_ROLES) or below.is_of_the_haul(at)):
            layout.guess(at, "count")


def is_unsexed(heading: str) -> bool:
    return len(heading) > 1 and words.sex_of(heading) in (words.UNKNOWN, words.CHANGING) and heading != "both"


def _settle_dates(layout: Layout, below: FirstRows) -> None:
    roles = layout.roles
    for at in layout.having("date", "time"):
        if below.share(at, lambda text: names.year_in(text) and not is_date(text)) > 0.8:
            roles[at] = "ignore" if layout.having("year") else "year"
    for at in layout.having("time"):
        roles[at] = "date" if not layout.having("date") and below.share(at, is_date) > 0.5 else "ignore"
    for at in layout.having("month", "day", "year"):
        whole = below.share(at, lambda text: is_date(text) and re.search(r"\d{4}|\D-\d\d$", text)) > 0.5
        if whole and not layout.having("date") and not names.are_seasons(below.texts(at)):
            roles[at] = "date"
    # The first month of a biological or fiscal year need not be January.
    layout.guessed |= {at for at in layout.having("month") if re.match(r"(?i)bio|fi|season", layout.headings[at])}
    if layout.having("year"):
        layout.guessed |= {at for at in layout.having("date") if words.role_of(layout.headings[at]) != "date"}


def _prefer_plain(layout: Layout, role: str) -> None:
    columns = layout.having(role)
    vague = [
        at
        for at in columns
        if words.role_of(layout.headings[at]) == role and not words.is_plain(layout.headings[at], role)
    ]
    for at in vague:
        layout.guess(at, role if len(vague) == len(columns) else "ignore")


def _names_species(heading: str, below: FirstRows, column: int) -> bool:
    if re.fullmatch(r"(?i)fish|shrimp|prawn|crab|鱼名|名称", heading) and below.are_words(column):
        return below.splits(column)
    return below.share(column, names.is_species) > 0.6


def _by_cells(layout: Layout, below: FirstRows, open_columns: list[int]) -> None:
    for at in open_columns:
        heading, timed = layout.headings[at], layout.having("date", "year", "month", "sample")
        if not layout.having("date", "year") and below.share(at, is_plain_date) > 0.6:
            layout.guess(at, "date")
        elif not layout.having("sex") and below.share(at, words.sex_of) > 0.6:
            layout.guess(at, "sex")
        elif not layout.having("species") and _names_species(heading, below, at):
            layout.guess(at, "species")
        elif layout.having("female", "male") and is_unsexed(heading) and not below.are_words(at):
            layout.guess(at, "count")
        elif not timed and names.says_sample(heading) and below.repeats(at):
            layout.roles[at] = "sample"
        elif re.fullmatch(r"(?i)no\.?|#", heading) and any(size < at for size in layout.having(*SIZE_ROLES)):
            del layout.roles[at]
        elif heading and at not in layout.roles and below.are_words(at) and below.splits(at):
            layout.roles[at] = "group"
