"""Tag returns kept as a list: a row for each period of release and period of return."""

import re

import numpy as np

from shrimpgui.analyses.core.from_tables import table_columns
from shrimpgui.language.i18n import T
from shrimpgui.tables.records import Records

_TIME = r"period|year|month|week|dekad|quarter|时期|时间|[年月旬周季]"
RETURNED = r"recap|return|recover|[回重]捕|回收"
_OUT = r"releas|tagg|mark|放流|标[志记]"
_COUNT = rf"{RETURNED}|^(n|count|number|tags)$|^(数量|尾数)$"


def _headed(table: Records, *patterns: str) -> list[int]:
    return [at for at, text in enumerate(table.headings) if all(re.search(each, text.lower()) for each in patterns)]


def as_matrix(table: Records) -> Records | None:
    """The list with a column for each period of return; None if the table is no such list."""
    back, out = _headed(table, RETURNED, _TIME), _headed(table, _OUT, _TIME)
    counts = [at for at in _headed(table, _COUNT) if at not in back]
    if not len(back) == len(out) == len(counts) == 1 or back == out:
        return None
    table = table.with_role(out[0], "period")
    kept = [at for at in range(len(table.headings)) if at not in (*back, *counts)]
    # Remarks differ from row to row, and must not split a release.
    keys = [at for at in kept if table.roles[at] in ("period", "released", "group", "length")]
    table, numbers = table.filled_down(keys), np.nan_to_num(table_columns.numbers(table, counts[0]))
    releases: dict[tuple[str, ...], tuple[int, dict[str, float]]] = {}
    for row, (cells, count) in enumerate(zip(table.cells, numbers, strict=True)):
        returns = releases.setdefault(tuple(cells[at] for at in keys), (row, {}))[1]
        if period := cells[back[0]]:
            returns[period] = returns.get(period, 0) + count
        elif count:
            raise table_columns.refuse_cell(table, row, back[0], T("these returns need a period."))
    periods = list(dict.fromkeys(filter(None, table.column(back[0]))))
    rows = tuple(
        (*(table.cells[row][at] for at in kept), *(f"{returns.get(period, 0):.12g}" for period in periods))
        for row, returns in releases.values()
    )
    roles = (*(table.roles[at] for at in kept), *["values"] * len(periods))
    lines = table.lines_of([row for row, _ in releases.values()])
    return Records((*(table.headings[at] for at in kept), *periods), rows, roles, lines)
