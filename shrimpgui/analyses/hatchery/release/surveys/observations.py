"""The observations, typed and linked, each checked against the release that was surveyed."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial

import numpy as np

from shrimpgui.analyses.core.from_tables import table_columns, table_rows
from shrimpgui.analyses.core.from_tables.table_columns import refuse_cell
from shrimpgui.analyses.core.kinds import Moment
from shrimpgui.analyses.core.shared_fields import SEXES
from shrimpgui.analyses.hatchery.release.evidence_fields import CV, Evidence, When
from shrimpgui.analyses.hatchery.release.model import LONGEST_YEARS
from shrimpgui.analyses.hatchery.release.natural import senescence_pole
from shrimpgui.analyses.hatchery.release.parameters import Release
from shrimpgui.errors import InputError
from shrimpgui.language.i18n import Label, T, listed
from shrimpgui.quantities.units import YEAR
from shrimpgui.results.result import Result
from shrimpgui.tables.cells.numbers import is_number
from shrimpgui.tables.importing.caveats import PERCENTAGES
from shrimpgui.tables.records import Records
from shrimpgui.tables.records.roles import TIME_ROLES

_ROLES = ("cv", "index", "recapture", "survival")
_DAYS = re.compile(r"\bdays?\b|\(d\)|天|日数", re.IGNORECASE)
_Refuse = Callable[[str, Label], InputError]
"""Makes the error for an observation's date, value or cv."""
_PERCENTAGES = PERCENTAGES.worded(T("Every value of “{name}” is above 1, so they are taken as percentages."))


@dataclass(frozen=True)
class DatedObservation:
    """`day` counts from release. A recapture rate has that of closing."""

    kind: str
    day: float
    value: float
    cv: float


def _checked(p: Release, kind: str, when: When | None, value: float, cv: float, refuse: _Refuse) -> DatedObservation:
    if not value > 0:
        raise refuse("value", T("Must be more than 0. Pool a survey that caught none with its neighbours."))
    if kind != "index" and value > 1:
        raise refuse("value", T("Must be a share from 0 to 1: write 0.3 for 30%."))
    closes = p.day(p.fishery.closes)
    if kind == "recapture":
        if not p.fishery.f or p.fishery.discard == 1:
            raise refuse("value", T("Nothing is landed in this scenario, so it has no recapture rate."))
        if when is not None and p.day(when) < closes - 1:
            raise refuse("date", T("A recapture rate is for the whole season. Give no date, or that of closing."))
        return DatedObservation(kind, closes, value, cv)
    if when is None:
        raise refuse("date", T("Needs a value."))
    if p.day(when) < 0:
        raise refuse("date", T("Cannot be before the release."))
    if p.day(when) > LONGEST_YEARS * YEAR:
        raise refuse("date", T("Must be within {years} years of the release.", years=LONGEST_YEARS))
    if any(p.day(when) >= senescence_pole(p, sex, p.release_length) for sex in SEXES):
        raise refuse("date", T("The Chen–Watanabe M becomes infinite before this date."))
    return DatedObservation(kind, p.day(when), value, cv)


def _columns(table: Records) -> dict[str, int]:
    """By role. The periods are under "date"."""
    try:
        table_columns.one_species(table)
        columns = {role: at for role in _ROLES if (at := table_columns.find(table, role)) is not None}
    except InputError as error:
        raise InputError(error.text, "evidence.data") from None
    if not columns.keys() - {"cv"}:
        text = T("The table needs a column headed Survival, Index or Recapture rate. It has: {names}.")
        raise InputError(text.filled(names=listed(table.headings)), "evidence.data")
    if times := table.having(*TIME_ROLES):
        columns["date"] = table_rows.periods(table).columns[0] if len(times) > 1 else times[0]
    elif columns.keys() & {"index", "survival"}:
        text = T("The table needs a column of dates, or of days after release. It has: {names}.")
        raise InputError(text.filled(names=listed(table.headings)), "evidence.data")
    return columns


def explain_columns(result: Result, evidence: Evidence) -> None:
    if evidence.data is not None:
        table, columns = evidence.data, _columns(evidence.data)
        table_columns.name_left_out(result, table, columns.values())
        for role in ("recapture", "survival"):
            if role in columns and _in_percent(table, role, columns[role]) and "%" not in table.headings[columns[role]]:
                result.warn(_PERCENTAGES, name=table.headings[columns[role]])


def _refuse_row(table: Records, row: int, places: dict[str, int], name: str, reason: Label) -> InputError:
    return InputError(refuse_cell(table, row, places[name], reason).text, "evidence.data")


def _moment(table: Records, row: int, at: int | None, kind: str, refuse: _Refuse) -> When | None:
    if at is None:
        return None
    label = table.cells[row][at]
    try:
        when: When = Moment().read(f"{label} d" if is_number(label) and _DAYS.search(table.headings[at]) else label)
    except InputError as error:
        if kind == "recapture":
            return None
        raise refuse("date", error.text) from None
    return when


def _cv(given: float, otherwise: float | None, refuse: _Refuse) -> float:
    if np.isnan(given):
        if otherwise is None:
            raise InputError(T("Needs a value, since the table does not give every row a CV."), "evidence.cv")
        return otherwise
    try:
        return CV.read(given)
    except InputError as error:
        raise refuse("cv", error.text) from None


def _in_percent(table: Records, role: str, at: int) -> bool:
    """Shares that are all above 1 can be nothing else, as under a bare 成活率."""
    numbers = table.numbers(at)
    all_above_one = role != "cv" and bool((numbers[np.isfinite(numbers)] > 1).all())
    return role != "index" and (all_above_one or bool(re.search("[%％]", table.headings[at])))


def _linked(p: Release, table: Records, cv: float | None) -> Iterator[DatedObservation]:
    columns = _columns(table)
    date_at = columns.pop("date", None)
    numbers = {name: table.numbers(at) / (100 if _in_percent(table, name, at) else 1) for name, at in columns.items()}
    cvs = numbers.pop("cv", np.full(len(table), np.nan))
    for row in range(len(table)):
        for kind, values in numbers.items():
            if table.cells[row][columns[kind]]:
                refuse = partial(_refuse_row, table, row, {**columns, "date": date_at or 0, "value": columns[kind]})
                when = _moment(table, row, date_at, kind, refuse)
                yield _checked(p, kind, when, float(values[row]), _cv(float(cvs[row]), cv, refuse), refuse)


def _refuse_typed(row: int, name: str, reason: Label) -> InputError:
    return InputError(reason, f"evidence.observations.{row}.{name}")


def dated_observations(p: Release, evidence: Evidence) -> list[DatedObservation]:
    """`p` is the release as it was surveyed."""
    seen = [
        _checked(p, each.kind, each.date, each.value, each.cv, partial(_refuse_typed, row))
        for row, each in enumerate(evidence.observations)
    ]
    if evidence.data is not None:
        seen += _linked(p, evidence.data, evidence.cv)
    if not seen:
        raise InputError(T("Add a row for each survey, or link a table of them."), "evidence.observations")
    return seen
