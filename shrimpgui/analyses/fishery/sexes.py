"""The numbers of each sex in a table, however it states them."""

from dataclasses import dataclass

import numpy as np

from shrimpgui.analyses.core.from_tables import table_columns
from shrimpgui.analyses.core.from_tables.series import Stack
from shrimpgui.analyses.core.from_tables.table_columns import numbers
from shrimpgui.errors import InputError
from shrimpgui.language.i18n import T
from shrimpgui.results.figure import Array
from shrimpgui.tables.cells.words import FEMALE, MALE, sex_in, sex_of, without_sex
from shrimpgui.tables.records import Records
from shrimpgui.tables.records.roles import has_males_first, is_share_of_one_sex

_COUNTS = ("values", "catch", "index", "share")


@dataclass(frozen=True)
class Sexes:
    """Females and males for each row, by the name of each pair of columns, and the columns that say so."""

    pairs: dict[str, tuple[Array, Array]]
    columns: list[int]


def by_sex(table: Records) -> Sexes:
    """A ratio or a share is given as percentages."""
    female, male = (
        {without_sex(table.headings[at]): at for at in table.having(*_COUNTS) if sex_in(table.headings[at]) == sex}
        for sex in (FEMALE, MALE)
    )
    if paired := {name: (at, male[name]) for name, at in female.items() if name in male}:
        # Percentages beside their counts are the same animals again.
        paired = {name: pair for name, pair in paired.items() if table.roles[pair[0]] != "share"} or paired
        pairs = {name: (numbers(table, f), numbers(table, m)) for name, (f, m) in paired.items()}
        return Sexes(pairs, [at for pair in paired.values() for at in pair])
    at = table_columns.find(table, "ratio")
    if at is not None and not is_share_of_one_sex(table.headings[at]):
        ratio = numbers(table, at)
        females, males = 100 * ratio / (1 + ratio), 100 / (1 + ratio)
        return Sexes({"": (males, females) if has_males_first(table.headings[at]) else (females, males)}, [at])
    shares = [(at, sex) for at in table.having("share", "ratio") if (sex := sex_in(table.headings[at]))]
    if len(shares) != 1:
        raise InputError(
            T("The table needs columns headed “female” and “male”, or “female %”, or “sex ratio” (females per male)."),
            "data",
        )
    at, sex = shares[0]
    share = numbers(table, at) * (
        1 if "%" in table.headings[at] or np.nanmax(table.numbers(at), initial=0) > 1 else 100
    )
    for row in np.flatnonzero(share > 100).tolist():
        raise table_columns.refuse_cell(table, row, at, T("a share cannot be above 100%."))
    return Sexes({"": (share, 100 - share) if sex == FEMALE else (100 - share, share)}, [at])


def by_period(stack: Stack) -> Sexes:
    """A pair for each group, with a value for each period. The groups may themselves be the sexes."""
    table = stack.table
    sexes = {group: sex_of(group.rpartition(" ")[2]) or sex_in(group) for group in stack.rows}
    if {FEMALE, MALE} <= set(sexes.values()):
        role = next((role for role in ("catch", "index", "share") if table.having(role)), "values")
        at = table_columns.need(table, role)
        counts = stack.spread(numbers(table, at))
        female, male = (
            {group.rpartition(" ")[0]: counts[group] for group in counts if sexes[group] == sex}
            for sex in (FEMALE, MALE)
        )
        if pairs := {name: (each, male[name]) for name, each in female.items() if name in male}:
            return Sexes(pairs, [at])
    by_row = by_sex(table)
    spread = {name: (stack.spread(females), stack.spread(males)) for name, (females, males) in by_row.pairs.items()}
    pairs = {
        f"{group} {name}".strip(): (females[group], males[group])
        for group in stack.rows
        for name, (females, males) in spread.items()
    }
    return Sexes(pairs, by_row.columns)
