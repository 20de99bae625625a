"""Reading the catch, or the catch rate, of each month from a linked table."""

import re
from dataclasses import dataclass

import numpy as np

from shrimpgui.analyses.core.from_tables import table_columns, table_rows
from shrimpgui.analyses.data_sets.lengths.parameters import Raising
from shrimpgui.errors import InputError
from shrimpgui.language.i18n import T, listed
from shrimpgui.tables.cells import dates, words
from shrimpgui.tables.cells.dates import Parts
from shrimpgui.tables.records import Records
from shrimpgui.tables.records.roles import TEXT_ROLES, TIME_ROLES

TABLE = "raising.table"
Month = tuple[int, int]
"""The year, which is 0 where the table has none, and the month."""

_WEIGHT = re.compile(
    r"(?<![a-z])(k?g|m?t|lbs?|tons?|tonnes?)(?![a-z])|weight|biomass|gram|pound|[吨噸斤克]|[重质]量|生物量"
)
_NUMBER = re.compile(r"(?<![a-z])(n|nos?|ind)(?![a-z])|number|count|animals|individuals|[尾只个]")
_RATE = re.compile(
    r"cpue|lpue|\brate|\bper\b|density|index|/ ?(h|net|tow|day|boat|trip|km)|/.*[网时天船]|每|单位|率|密度|指数"
)


@dataclass(frozen=True)
class Catches:
    """Only the proportions between months matter, so the unit does not."""

    heading: str
    by_month: dict[Month, float]
    in_weight: bool
    is_rate: bool
    unused: tuple[str, ...] = ()
    """The headings of the table's other columns."""

    @property
    def has_years(self) -> bool:
        return all(year for year, _ in self.by_month)


def read_catches(p: Raising) -> Catches:
    """Whatever is wrong with the table marks the field that links to it."""
    try:
        return _read(p)
    except InputError as error:
        marked = any(path.startswith("raising.") for path in error.problems)
        raise (error if marked else InputError(error.text, TABLE)) from None


def _read(p: Raising) -> Catches:
    table_columns.one_species(p.table)
    times = p.table.having(*TIME_ROLES)
    roles = [words.role_of(heading) if at in times else "" for at, heading in enumerate(p.table.headings)]
    at = _catch_column(p)
    month_at = roles.index("month") if "month" in roles else table_rows.periods(p.table).columns[0]
    used = {at, month_at, *(each for each in times if roles[each] in ("year", "day"))}
    unused = tuple(heading for each, heading in enumerate(p.table.headings) if each not in used)
    heading, rows = p.table.headings[at], dict[Month, list[float]]()
    for period, catch in zip(_periods(p.table, roles, month_at), table_columns.numbers(p.table, at), strict=True):
        rows.setdefault((period.year, period.month), []).append(catch)
    is_rate = p.table.roles[at] == "index" or bool(_RATE.search(heading.lower()))
    by_month = {month: _joined(each, is_rate) for month, each in rows.items()}
    return Catches(heading, by_month, _in_weight(p, heading), is_rate, unused)


def _joined(rows: list[float], is_rate: bool) -> float:
    """A blank is not a zero, so a month with a blank among its catches has no known sum: NaN."""
    known = [each for each in rows if np.isfinite(each)]
    return float(np.mean(known) if is_rate and known else np.sum(rows))


def _catch_column(p: Raising) -> int:
    table = p.table
    if p.column:
        return table_columns.headed(table, p.column, "raising.column")
    possible = [at for at, role in enumerate(table.roles) if role not in TEXT_ROLES]
    names = listed(table.headings[at] for at in possible) or "–"
    candidates = table.having("catch", "index") or table.having("values", "weight")
    if len(candidates) != 1:
        raise InputError(T("Give the heading of the catch. The table has: {names}.", names=names), "raising.column")
    return candidates[0]


def _in_weight(p: Raising, heading: str) -> bool:
    if p.measure != "heading":
        return p.measure == "weight"
    weight, number = (bool(pattern.search(heading.lower().replace("_", " "))) for pattern in (_WEIGHT, _NUMBER))
    if weight == number:
        text = T("“{heading}” does not say whether the catch is in numbers or in weight. Choose one.", heading=heading)
        raise InputError(text, "raising.measure")
    return weight


def _periods(table: Records, roles: list[str], month_at: int) -> list[Parts]:
    """Each row's month, from a date, a month's name or number, or columns of year and month."""
    periods: dict[Parts, None] = {}
    for row, cells in enumerate(table.cells):
        label = cells[month_at]
        if roles[month_at] == "year" or not (period := _period(label)):
            reason = T("this is not a month. Write it as 2023-06, or as a date.")
            raise table_columns.refuse_cell(table, row, month_at, reason)
        year, day = (cells[roles.index(role)] if role in roles else "" for role in ("year", "day"))
        above = next(reversed(periods)).year if periods and "year" in roles else 0
        period = Parts(period.year or _whole(year) or above, period.month, period.day or _whole(day))
        if period in periods or _mixes_month_and_days(period, periods):
            text = T(
                "Row {row}, “{label}”: this period is in the table twice. Keep one row for it, and write the year, as "
                "in 2023-10.",
                row=table.line(row),
                label=label,
            )
            raise InputError(text, TABLE)
        periods[period] = None
    if len({bool(period.year) for period in periods}) > 1:
        raise InputError(T("Some months of the table have a year and some have none. Give each its year."), TABLE)
    return list(periods)


def _mixes_month_and_days(period: Parts, earlier: dict[Parts, None]) -> bool:
    return any(Parts(period.year, period.month, day) in earlier for day in ([0] if period.day else range(1, 32)))


def _period(label: str) -> Parts | None:
    label = label.replace("上半月", "8日").replace("下半月", "23日")
    return dates.read(f"{label}月" if re.fullmatch(r"\d\d?", label) else label, None)


def _whole(text: str) -> int:
    return int(digits[1]) if (digits := re.fullmatch(r"(\d{1,4}) ?[年日]?", text)) else 0
