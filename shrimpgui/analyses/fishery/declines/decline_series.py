"""Which columns of a table are series that decline, and what effort each is divided by."""

import re
from dataclasses import dataclass

import numpy as np

from shrimpgui.analyses.core.from_tables import table_columns
from shrimpgui.analyses.core.from_tables.series import Stack
from shrimpgui.errors import InputError
from shrimpgui.language.i18n import T, at_window, listed
from shrimpgui.results.figure import Array
from shrimpgui.results.notices import Caveat, Severity
from shrimpgui.results.result import Result
from shrimpgui.tables.cells.words import sex_in
from shrimpgui.tables.records import Records

_BEST_FIRST = ("index", "catch", "values", "survival", "recapture", "share", "weight")
_NAME_A_GROUP = ("released", "length")
"""With nothing better in the table, headings such as "released 1980" or "length 10 mm" say whose catches these are."""
_ROLE_WORDS = r"[(\[].*|catch(es)?|landings?|effort|fishing|渔获量?|产量|尾数|(捕捞)?努力量|捕捞力量"
_PER_EFFORT = Caveat("per_effort", Severity.REMARK, T("The fit is to catch per effort, with {names} as the effort."))
_NO_EFFORT = Caveat(
    "no_effort", Severity.CAUTION, T("Periods with no effort have no catch per effort, and are left out.")
)
_ASSUMED_SERIES = Caveat(
    "assumed_series",
    Severity.CAUTION,
    T("These columns are fitted as series and count in the mean: {names}."),
    at_window(T("If one holds something else, such as effort, change its role.")),
)


@dataclass(frozen=True)
class Declining:
    """`values` are as (series, period). `efforts` gives, for each column that is a series, the one it is divided by."""

    stack: Stack
    names: list[str]
    values: Array
    efforts: dict[int, int | None]

    @classmethod
    def of(cls, stack: Stack, heading: str, as_counts: bool) -> "Declining":
        """With `as_counts`, catch per effort is scaled to the mean effort, so that it keeps the size of the counts."""
        table = stack.table
        efforts = {at: _effort_for(table, at) for at in _series_columns(stack, heading)}
        spread = {at: _per_effort(stack, at, effort, as_counts) for at, effort in efforts.items()}
        series = [
            (group if group and len(efforts) == 1 else f"{group} {table.headings[at]}".strip(), spread[at][group])
            for group in stack.rows
            for at in efforts
        ]
        return cls(stack, [name for name, _ in series], np.array([row for _, row in series]), efforts)

    @property
    def per_effort(self) -> bool:
        return any(at is not None for at in self.efforts.values())

    def explain(self, result: Result) -> None:
        table = self.stack.table
        if self.per_effort:
            names = dict.fromkeys(table.headings[at] for at in self.efforts.values() if at is not None)
            result.warn(_PER_EFFORT, names=listed(names))
        if any(
            (~(table.numbers(e) > 0) & (table.numbers(at) >= 0)).any()
            for at, e in self.efforts.items()
            if e is not None
        ):
            result.warn(_NO_EFFORT)
        unnamed = [table.headings[at] for at in self.efforts if not _names_a_series(table.headings[at])]
        if unnamed and len(self.efforts) > 1:
            result.warn(_ASSUMED_SERIES, names=listed(unnamed))
        self.stack.explain(result, [*self.efforts, *self.efforts.values()])


def _names_a_series(heading: str) -> bool:
    return bool(sex_in(heading) or re.search(r"(19|20)\d\d", heading))


def _series_columns(stack: Stack, heading: str) -> list[int]:
    table = stack.table
    if heading:
        at = table_columns.headed(table, heading, "series")
        if table.roles[at] == "effort" or at in stack.columns:
            raise InputError(T("“{name}” holds the effort, the periods or the groups.", name=heading), "series")
        return [at]
    for role in _BEST_FIRST:
        if columns := table.having(role):
            # Beside "1980", a column headed "released 1981" is one more series.
            named = [at for at in table.having("released") if re.search(r"\d", table.headings[at])]
            return sorted(columns + named) if role == "values" else columns
    if columns := table.having(*_NAME_A_GROUP):
        return columns
    text = T("No column holds a catch or an index. The table has: {names}.", names=listed(table.headings))
    raise InputError(text, "series")


def _rest_of(heading: str) -> set[str]:
    return set(re.findall(r"\w+", re.sub(_ROLE_WORDS, " ", heading.lower().replace("_", " "))))


def _effort_for(table: Records, at: int) -> int | None:
    """Of several, the one that shares the rest of its heading, as "1974 effort" does with "1974 catch"."""
    efforts = table.having("effort")
    if table.roles[at] in ("index", "survival", "share") or not efforts:
        return None
    own = [
        each for each in efforts if (rest := _rest_of(table.headings[each])) and rest <= _rest_of(table.headings[at])
    ]
    if len(efforts) == 1 and not own and _serves_another(table, efforts[0]):
        text = T("“{name}” has no effort of its own. Pick one series, or add its effort.", name=table.headings[at])
        raise InputError(text, "series")
    return own[0] if len(own) == 1 else table_columns.need(table, "effort", "effort")


def _serves_another(table: Records, effort: int) -> bool:
    rest = _rest_of(table.headings[effort])
    return bool(rest) and any(rest <= _rest_of(table.headings[at]) for at in table.having("catch", "values"))


def _per_effort(stack: Stack, at: int, effort_at: int | None, as_counts: bool) -> dict[str, Array]:
    catches = stack.spread(table_columns.numbers(stack.table, at))
    if effort_at is None:
        return catches
    for group, effort in stack.spread(table_columns.numbers(stack.table, effort_at)).items():
        fished = effort > 0
        scale = effort[fished].mean() if as_counts and fished.any() else 1
        catches[group] = np.where(fished, catches[group] / effort * scale, np.nan)
    return catches
