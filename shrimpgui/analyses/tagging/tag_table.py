"""The columns of a table of tag returns, and the releases that its rows make."""

import re
from collections import Counter
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from shrimpgui.analyses.core.caveats import ASSUMED_COLUMN
from shrimpgui.analyses.core.from_tables import table_columns, table_rows
from shrimpgui.analyses.core.from_tables.series import warn_of_guessed_time
from shrimpgui.analyses.core.from_tables.table_rows import Labels
from shrimpgui.analyses.tagging import tag_list
from shrimpgui.analyses.tagging.tag_parameters import TagReturns
from shrimpgui.errors import InputError
from shrimpgui.language.i18n import Label, T, at_window, listed
from shrimpgui.quantities.units import LENGTH
from shrimpgui.results.notices import Caveat, Severity
from shrimpgui.results.result import Result
from shrimpgui.tables.cells.numbers import number
from shrimpgui.tables.cells.words import is_sum, unit_in
from shrimpgui.tables.records import Records
from shrimpgui.tables.records.periods import is_numbered, is_period_name
from shrimpgui.tables.records.roles import TIME_ROLES

_FLEET = r"fleet|gear|sector|fishery|user group|船队|[网渔]具|作业(方式|类型)"
_REWARD = r"reward|奖|酬"
_TAG_TYPE = r"tag[ _]?type|^tags?$|标[志签牌]类型"
_LENGTH = r"length|\bsize\b|[体全甲]长|长度|规格"
_HIGH = r"high([ -]reward)?|reward|y(es)?|true|是|有奖?|高额?(奖[励金]?)?"
_ORDINARY = (
    r"|-|standard|ordinary|normal|regular|low([ -]reward)?|n(o|one)?|no reward|false|"
    r"否|无奖?|普通|常规|低额?(奖[励金]?)?"
)
_FLEETS_LEFT_OUT = Caveat(
    "fleets_left_out",
    Severity.UNDERMINES,
    T("The catch of any other fleet is counted as M."),
    at_window(T("Clear “Only the rows of” to fit all the fleets.")),
)
_FLEET_ROWS_MISSING = Caveat(
    "fleet_rows_missing",
    Severity.UNDERMINES,
    T("Some fleets have no row for the releases {names}, and are taken to have returned no tags."),
    T("If they did, add the rows."),
)


@dataclass(frozen=True)
class TagTable:
    """`returns` gives the period that heads each column of returns. `was_list`: it had a row for each return."""

    table: Records
    time: Labels
    released: int
    returns: dict[int, str]
    fleet: int | None
    reward: int | None
    length: int | None
    was_list: bool

    @classmethod
    def of(cls, p: TagReturns) -> "TagTable":
        table, (fleet, reward, length) = _with_own_roles(p)
        table = table_columns.as_picked(p, table)
        table_columns.one_species(table)
        if matrix := tag_list.as_matrix(table):
            fleet, reward, length = (
                at if at is None else matrix.headings.index(table.headings[at]) for at in (fleet, reward, length)
            )
            table = matrix
        elif not table.having(*TIME_ROLES) and len(released := table.having("released", "values", "ignore")) > 1:
            table = _periods_by_headings(table, released)
        released_at, returns = _counts(table)
        if fleet is not None:
            table = _fleet_rows(table, fleet, released_at, [*table.having(*TIME_ROLES, "group", "length")])
        return cls(table, table_rows.periods(table), released_at, returns, fleet, reward, length, bool(matrix))

    @cached_property
    def fleets(self) -> list[str]:
        return [""] if self.fleet is None else list(dict.fromkeys(self.table.labels(self.fleet)))

    @cached_property
    def releases(self) -> list[dict[str, int]]:
        """The row of each fleet. Rows that differ only in their fleet are one release."""
        table, releases, seen = self.table, dict[object, dict[str, int]](), Counter[object]()
        fleets = [""] * len(table) if self.fleet is None else table.labels(self.fleet)
        apart = [at for at in table.having("group", "length") if at != self.fleet]
        for row, fleet in enumerate(fleets):
            key = self.time.texts[row], *(table.cells[row][at].casefold() for at in apart)
            seen[key, fleet] += 1
            releases.setdefault((key, seen[key, fleet]), {})[fleet] = row
        return list(releases.values())

    @property
    def first_rows(self) -> list[int]:
        return [min(rows.values()) for rows in self.releases]

    def names(self) -> list[Label]:
        """Of the releases."""
        names, rewarded = list(self.time.texts), self.rewarded()
        if self.length is not None and len(set(lengths := self.table.column(self.length))) > 1:
            unit = unit_in(self.table.headings[self.length], LENGTH) or ""
            names = [f"{name}, {length} {unit}".strip() for name, length in zip(names, lengths, strict=True)]
        return [T("{release}, reward", release=names[row]) if rewarded[row] else names[row] for row in self.first_rows]

    def rewarded(self) -> list[bool]:
        """Whether each row is of high-reward tags."""
        if self.reward is None:
            return [False] * len(self.table)
        texts = [text.casefold().strip("$¥￥€£元 ") for text in self.table.column(self.reward)]
        amounts = np.array([number(text or "0") for text in texts])
        if np.isfinite(amounts).all():
            if len(set(amounts)) > 2:
                raise InputError(T("Give two levels of reward at most: ordinary and high."), "reward")
            return list(amounts > amounts.min())
        for row, text in enumerate(texts):
            if not re.fullmatch(f"{_HIGH}|{_ORDINARY}", text):
                raise table_columns.refuse_cell(self.table, row, self.reward, T("write “high” or “standard”."))
        return [bool(re.fullmatch(_HIGH, text)) for text in texts]

    def periods(self, period: str) -> list[str]:
        """Of returns and releases. Numbered months are put in order, through New Year if that is the shorter way."""
        labels = list(dict.fromkeys([*self.returns.values(), *self.time.texts]))
        if period != "month" or not all(label.isdecimal() and 0 < int(label) <= 12 for label in labels):
            return labels
        start = min(map(int, self.time.texts), key=lambda first: max((int(label) - first) % 12 for label in labels))
        return sorted(labels, key=lambda label: (int(label) - start) % 12)

    def explain(self, result: Result, p: TagReturns) -> None:
        table = self.table
        if table.roles[self.released] == "values":
            result.warn(ASSUMED_COLUMN, name=table.headings[self.released], role=T("Released"))
        self._warn_of_fleets(result, p)
        own = [at for at in (self.fleet, self.reward, self.length) if at is not None]
        kinds = [(self.time.texts[row], *(table.cells[row][at] for at in own)) for row in range(len(table))]
        if len(set(kinds)) < len(table):
            # A release that stands in several rows, as with fleets that are not named so, is counted again in each.
            again = len(set(zip(kinds, table.column(self.released), strict=True))) < len(table)
            rest = replace(table, chosen=tuple("ignore" if at in own else role for at, role in enumerate(table.roles)))
            table_columns.warn_of_pooling(result, rest, undermines=again)
        warn_of_guessed_time(result, table, self.time.columns)
        used = [self.fleet, self.reward, self.length if p.by_size else None]
        table_columns.name_left_out(result, table, [*self.time.columns, self.released, *self.returns, *used])

    def _warn_of_fleets(self, result: Result, p: TagReturns) -> None:
        if self.fleet is not None and self.fleets == [p.only]:
            result.warn(_FLEETS_LEFT_OUT)
        short = [name for name, rows in zip(self.names(), self.releases, strict=True) if len(rows) < len(self.fleets)]
        if short and not self.was_list:
            result.warn(_FLEET_ROWS_MISSING, len(short) == len(self.releases), names=listed(short))


def _with_own_roles(p: TagReturns) -> tuple[Records, list[int | None]]:
    """Finds the columns of fleet, reward and length. By its role alone, "Release length" would be a number released."""
    table, columns = p.data, list[int | None]()
    for at, text in enumerate(table.headings):
        if re.search(_LENGTH, text.lower()) and re.search(tag_list.RETURNED, text.lower()):
            table = table.with_role(at, "ignore")
    picked = {p.time, p.released, p.fleet, p.reward, p.length} - {""}
    typed = [at for at, text in enumerate(table.headings) if re.search(_TAG_TYPE, text.lower())]
    for name, pattern, role in (
        ("fleet", _FLEET, "group"),
        ("reward", _REWARD, "group"),
        ("length", _LENGTH, "length"),
    ):
        named = [at for at, text in enumerate(table.headings) if re.search(pattern, text.lower())]
        if name == "reward":
            named += [at for at in typed if any(re.fullmatch(_HIGH, text.casefold()) for text in table.column(at))]
        named = [at for at in named if _may_be(table, at, role) and table.headings[at] not in picked]
        if heading := getattr(p, name):
            named = [table_columns.headed(table, heading, name)]
        if len(named) > 1 and (name != "length" or p.by_size):
            names = listed(table.headings[at] for at in named)
            raise InputError(T("More than one column could be meant: {names}. Pick one.", names=names), name)
        columns.append(named[0] if named else next(iter(table.having(role)), None) if name == "length" else None)
        for at in named:
            table = table.with_role(at, role)
    return table, columns


def _may_be(table: Records, at: int, role: str) -> bool:
    """Unless the user has given the column another role."""
    return table.roles[at] in (role, replace(table, chosen=()).roles[at])


def _counts(table: Records) -> tuple[int, dict[int, str]]:
    """The column of the numbers released, and those of the returns."""
    time = table_rows.periods(table.filled_down(table.having(*TIME_ROLES)))
    numbers = [at for at in table.having("values", "catch", "period") if at not in time.columns]
    returns = {at: table.headings[at] for at in numbers if _is_period(table.headings[at])}
    if not returns:
        raise InputError(T("The table needs a column of returns for each period."), "data")
    rest = [at for at in numbers if at not in returns and table.roles[at] != "period"]
    alone = len(rest) == 1 and not table.having("released")
    return rest[0] if alone else table_columns.need(table, "released", "released"), returns


def _fleet_rows(table: Records, fleet: int, released: int, labels: list[int]) -> Records:
    """Without the totals, and with what is written once for a release repeated on each fleet's row."""
    rows: list[tuple[str, ...]] = []
    for cells in table.filled_down([fleet]).cells:
        once = [released, *labels] if rows and not cells[released] else []
        if once and any(cells[at] not in ("", rows[-1][at]) for at in labels if at != fleet):
            once = []
        rows.append(tuple(text or (rows[-1][at] if at in once else "") for at, text in enumerate(cells)))
    kept = [at for at, row in enumerate(rows) if not is_sum(row[fleet])]
    return replace(table, cells=tuple(rows), chosen=table.roles).rows(kept) if kept else table


def _is_period(heading: str) -> bool:
    return is_numbered(heading) or is_period_name(heading)


def _periods_by_headings(table: Records, columns: list[int]) -> Records:
    """A column headed "Release" holds periods if its cells are the headings of the returns."""
    known = {"", *table.headings}
    matching = [
        at for at in columns if not _is_period(table.headings[at]) and set() != set(table.column(at)) - {""} <= known
    ]
    return table.with_role(matching[0], "period") if len(matching) == 1 else table
