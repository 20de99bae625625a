"""A table by age and year as people keep it: ages down and years across, the transpose, or a row for each cell."""

import re
import unicodedata
from dataclasses import dataclass, replace

import numpy as np

from shrimpgui.analyses.core.from_tables import table_columns, table_rows
from shrimpgui.analyses.fishery import catch_equation
from shrimpgui.errors import InputError
from shrimpgui.language.i18n import T, listed
from shrimpgui.results.figure import Array
from shrimpgui.tables.cells import words
from shrimpgui.tables.records import Records
from shrimpgui.tables.records.periods import is_period_name, place
from shrimpgui.tables.records.roles import TIME_ROLES

_PLUS = r"\+|≥|>=|plus|and (over|older)|及?以上"
_AGE_WORDS = r"ages?|years?|yrs?|months?|group|gp|catch|index|^[acnx](?=[ _.]?\d)|[年月]?[龄齡]组?|[岁歲]|[ _.]+(?!\d)"
_ROMAN = ("o", "i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix", "x", "xi", "xii")
_YEAR = re.compile(r"\D*((?:18|19|20|21)\d\d)(?:[/–-](?:\d\d|\d{4}))?\D*")
_Slot = tuple[str, str, int, int]
"""The labels of the year and the age, then the row and the column of a value."""


@dataclass(frozen=True)
class AtAge:
    """`values` and `m` (per day) are (year, age), and NaN where empty. With no ages, `ages` is one NaN."""

    years: list[str]
    places: Array
    age_labels: list[str]
    ages: Array
    plus: bool
    values: Array
    m: Array | None
    headings: list[str]
    """Of the columns that hold the values."""
    used: list[int]
    pooled: bool = False
    """Whether the plus group began at different ages in different years."""


def age_in(label: str) -> float:
    """From 3, 3+, age 3, 3龄 or Ⅲ; otherwise NaN."""
    text = re.sub(f"{_PLUS}|{_AGE_WORDS}", "", re.sub(r"\(.*\)", "", _plain(label))).strip(" _.")
    if text in _ROMAN:
        return _ROMAN.index(text)
    return float(text) if re.fullmatch(r"\d{1,3}(\.\d+)?", text) else np.nan


def _plain(label: str) -> str:
    return unicodedata.normalize("NFKC", label).lower()


def _says_plus(label: str) -> bool:
    return bool(re.search(_PLUS, _plain(label)))


def _is_year(label: str) -> bool:
    return bool(_YEAR.fullmatch(label)) or (is_period_name(label) and np.isnan(age_in(label)))


def across(table: Records) -> list[int]:
    """The columns that are headed by a year or an age."""
    return [at for at, heading in enumerate(table.headings) if _is_year(heading) or np.isfinite(age_in(heading))]


def _heads(headings: tuple[str, ...], first: tuple[str, ...]) -> bool:
    """Under "year, 2, 3, 4" the import sees no headings, and names the columns by their letters."""
    lettered = all(re.fullmatch("[A-Z]{1,2}", each) for each in headings)
    ages = np.array([age_in(each) for each in first[1:]])
    return bool(lettered and not re.search(r"\d", first[0]) and np.isfinite(ages).all() and (np.diff(ages) == 1).all())


def with_values_across(table: Records) -> Records:
    """The few cells under an age may look like a running number or a code. Only the user can set them aside."""
    if len(table) > 1 and _heads(table.headings, table.cells[0]):
        table = Records(table.cells[0], table.cells[1:], lines=table.lines_of(slice(1, None)))
    for at in across(table):
        if not any(table.chosen[at : at + 1]):
            table = table.with_role(at, "values")
    return table


def read(table: Records, role: str, period: str, path: str) -> AtAge:
    """`role` is that of the values in long rows, and `path` the field to mark in a refusal."""
    try:
        table_columns.one_species(table)
        columns = [at for at in across(table) if table.roles[at] == "values" or table.roles[at] == role]
        long = not columns or bool(table.having("age") and table.having("period"))
        slots, used, m_at = _long(table, role) if long else _wide(table, columns)
        return _filled(table, slots, used, m_at, period)
    except InputError as error:
        raise (error if path == "data" else InputError(error.text, path)) from None


def _wide(table: Records, columns: list[int]) -> tuple[list[_Slot], list[int], int | None]:
    others = [at for at in range(len(table.headings)) if at not in columns]
    if not others:
        raise InputError(T("No column names the rows. Add one headed “age” or “year”."), "data")
    key = (table.having(*TIME_ROLES) or others)[0]
    labels, headings = table.column(key), table.headings
    years_across = all(_is_year(headings[at]) for at in columns)
    ages_down = years_across or (table.roles[key] == "age" and not all(map(_is_year, labels)))
    slots = [
        (headings[at], label, row, at) if ages_down else (label, headings[at], row, at)
        for row, label in enumerate(labels)
        for at in columns
        if not words.is_total(label)
    ]
    return slots, [key, *columns], table_columns.find(table, "m")


def _long(table: Records, role: str) -> tuple[list[_Slot], list[int], int | None]:
    age = table_columns.find(table, "age")
    if not table.having("period") or (age is None and role == "catch"):
        text = T(
            "This needs ages down and years across, the reverse, or columns of year, age and a value. The table has: "
            "{names}.",
            names=listed(table.headings),
        )
        raise InputError(text, "data")
    stand_ins = table.having("values", "catch")
    at = stand_ins[0] if len(stand_ins) == 1 and not table.having(role) else table_columns.need(table, role)
    timed = table if age is None else table.with_role(age, "ignore")
    time = table_rows.periods(timed.filled_down(timed.having("period")), "data")
    ages = [""] * len(table) if age is None else table.labels(age)
    slots = [(time.texts[row], ages[row], row, at) for row in range(len(table)) if not words.is_total(ages[row])]
    return slots, [*time.columns, at, *table.having("age")], table_columns.find(table, "m")


def _places(labels: list[str], period: str) -> Array:
    """A season such as 1998/99 counts as its first year."""
    years = [int(year[1]) for label in labels if (year := _YEAR.fullmatch(label))]
    if len(set(years)) == len(labels):
        if period != "yr":
            raise InputError(T("The table is by year, so one period must be a year."), "period")
        return np.array(years, float)
    return place(labels, period).places


def _ages(labels: list[str]) -> dict[str, float]:
    ages = {label: age_in(label) for label in labels}
    if labels != [""] and (odd := [label for label in labels if np.isnan(ages[label])]):
        raise InputError(T("“{label}” is not an age. Write 0, 1, 2… and, for a plus group, 7+.", label=odd[0]), "data")
    return ages


def _filled(table: Records, slots: list[_Slot], used: list[int], m_at: int | None, period: str) -> AtAge:
    years, labels = list(dict.fromkeys(slot[0] for slot in slots)), list(dict.fromkeys(slot[1] for slot in slots))
    places, ages = dict(zip(years, _places(years, period), strict=True)), _ages(labels)
    years.sort(key=places.__getitem__)
    labels.sort(key=ages.__getitem__)
    numbers = {at: table_columns.numbers(table, at) for at in dict.fromkeys(slot[3] for slot in slots)}
    rates = None if m_at is None else table_columns.rates(table, m_at, f"/{period}")
    values, m = np.full((2, len(years), len(labels)), np.nan)
    down, along, seen = {year: at for at, year in enumerate(years)}, {age: at for at, age in enumerate(labels)}, set()
    for year, age, row, at in slots:
        if (cell := (down[year], along[age])) in seen:
            text = T("“{label}” comes twice. Use the rows of one group, or add them up.", label=f"{year} {age}".strip())
            raise InputError(text, "only")
        seen.add(cell)
        values[cell], m[cell] = numbers[at][row], np.nan if rates is None else rates[row]
    # "1+, 2+, 3+" is a way to write plain ages.
    marked = list(map(_says_plus, labels))
    at_age = AtAge(
        years,
        np.array([places[year] for year in years]),
        labels,
        np.array([ages[label] for label in labels]),
        marked[-1] and not any(marked[:-1]),
        values,
        None,
        [table.headings[at] for at in numbers],
        used,
    )
    return at_age if m_at is None else replace(at_age, m=m, used=[*used, m_at])


def with_one_plus_group(catches: AtAge) -> AtAge:
    """Where the plus group begins at different ages in different years, the youngest of them holds for all.

    That shows in labels, as 5+ beside 7+, or in a run of years whose oldest ages, plus group included, are blank.
    """
    marked = np.array(list(map(_says_plus, catches.age_labels)))
    filled = ~np.isnan(catches.values)
    oldest = filled.shape[1] - 1 - filled[:, ::-1].argmax(axis=1)
    labelled = marked[oldest].all() and not marked[catches.ages > 0].all()
    short = oldest < len(marked) - 1
    blank = catches.plus and short.sum() > 1 and np.count_nonzero(np.diff(oldest)) < short.sum() and filled.any(1).all()
    if not short.any() or not (labelled or blank):
        return catches
    start = catches.ages[oldest].min()
    young = catches.ages < start
    values = np.column_stack([catches.values[:, young], np.nansum(catches.values[:, ~young], axis=1)])
    m = None if catches.m is None else np.column_stack([catches.m[:, young], np.nanmean(catches.m[:, ~young], axis=1)])
    labels, ages = [*catches.age_labels[: young.sum()], f"{start:g}+"], np.r_[catches.ages[young], start]
    return replace(catches, age_labels=labels, ages=ages, plus=True, values=values, m=m, pooled=True)


def check_catches(catches: AtAge) -> None:
    """A diagonal is a year class only if ages and years both go up in steps of one, and no cell is left open."""
    if len(catches.years) < 2 or len(catches.ages) - catches.plus < 2:
        raise InputError(T("This needs at least two years and two ages, not counting a plus group."), "data")
    for labels, marks in ((catches.years, catches.places), (catches.age_labels, catches.ages)):
        for at in np.flatnonzero(np.abs(np.diff(marks) - 1) > 0.1).tolist():
            text = T(
                "“{later}” is not one period after “{earlier}”. Ages and years must both go up in steps of one period.",
                later=labels[at + 1],
                earlier=labels[at],
            )
            raise InputError(text, "data")
    for year, age in np.argwhere(np.isnan(catches.values)).tolist():
        text = T(
            "The catch of {year} at age {age} is missing. Write 0 if none were caught.",
            year=catches.years[year],
            age=catches.age_labels[age],
        )
        raise InputError(text, "data")
    if not catches.values[:, : len(catches.ages) - catches.plus].any():
        raise InputError(catch_equation.NOTHING_CAUGHT, "data")


def in_weight(at_age: AtAge) -> bool:
    return any(
        re.search(r"(?<![a-z])(kg|t|g|tonnes?|tons?)(?![a-z])|biomass|weight|[吨斤克]|[重质]量|生物量", _plain(each))
        for each in at_age.headings
    )
