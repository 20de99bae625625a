"""A data set that is a small table, such as catches by period."""

import math
import re
from collections.abc import Sequence

from shrimpgui.analyses.core import topics
from shrimpgui.analyses.core.analysis import Analysis, Context, Layout
from shrimpgui.analyses.core.next_steps import REFRESH, command
from shrimpgui.analyses.core.parameters import Parameters
from shrimpgui.analyses.core.wording.method import Method
from shrimpgui.errors import InputError
from shrimpgui.language.i18n import T
from shrimpgui.quantities.amounts import Cell
from shrimpgui.results.result import Column, Result
from shrimpgui.tables.cells.numbers import is_missing, is_number
from shrimpgui.tables.cells.words import is_note
from shrimpgui.tables.records import Records
from shrimpgui.tables.records.roles import RECORD_ROLES, TEXT_ROLES

_SPARE = re.compile(r"[合总小]计|平均值?|totals?|sum|mean|average|序号|编号", re.IGNORECASE)


class TableOptions(Parameters):
    pass


def run(p: TableOptions, context: Context) -> Result:
    data = context.data
    if not isinstance(data, Records):
        raise InputError(T("This data set holds no data."))
    result = Result(exports={"table": data})
    result.verdict = T("The table has {rows} rows and {columns} columns.", rows=len(data), columns=len(data.headings))
    keys = ["label", *(f"column_{at}" for at in range(1, len(data.headings)))]
    columns: list[tuple[Column, Sequence[float | str]]] = [
        (Column(key, heading, digits=10), data.column(at) if role in TEXT_ROLES else _numbers(data, at))
        for at, (key, heading, role) in enumerate(zip(keys, data.headings, data.roles, strict=True))
    ]
    result.tabulate("data", T("Data").on_paper(T("The data as entered")), columns)
    renumbered, keys = _as_first_released(data, keys, [cells for _, cells in columns])
    result.keep_for_scripts("data", renumbered)
    roles = [RECORD_ROLES[role] for role in data.roles]
    result.tabulate(
        "columns",
        T("Roles of the columns"),
        [(Column("heading", T("Column")), data.headings), (Column("role", T("Role")), roles)],
    )
    result.keep_for_scripts("columns", {"key": list(keys)})
    return result


def _as_first_released(
    data: Records, keys: list[str], columns: list[Sequence[float | str]]
) -> tuple[dict[str, list[Cell]], list[str]]:
    """The columns whose keys must mean what they did in 0.1.0, and the key that each column then has.

    There `label` was always text, and `column_N` counted only the columns of numbers, less totals and serial numbers.
    A column that loses its key to one of those is `other_N`.
    """
    counted = [at for at in range(1, len(keys)) if _was_counted(data, at)]
    renumbered: dict[str, list[Cell]] = {"label": list(data.column(0))}
    now = list(keys)
    for number, at in enumerate(counted, 1):
        now[at] = keys[number]
        renumbered[now[at]] = [None if math.isnan(value) else value for value in data.numbers(at).tolist()]
    for at in set(range(1, len(counted) + 1)) - set(counted):
        now[at] = f"other_{at}"
        renumbered[now[at]] = [None if isinstance(cell, float) and math.isnan(cell) else cell for cell in columns[at]]
    return renumbered, now


def _was_counted(data: Records, at: int) -> bool:
    written = [text for text in data.column(at) if not is_missing(text)]
    spare = _SPARE.fullmatch(data.headings[at]) and len(data.headings) > 2
    numbers = 2 * sum(map(is_number, written)) >= len(written) if written else not is_note(data.headings[at])
    return numbers and not spare and data.roles[at] != "codes"


def _numbers(data: Records, at: int) -> list[float | str]:
    """What is not a number shows as it was typed."""
    pairs = zip(data.column(at), data.numbers(at).tolist(), strict=True)
    return [text if text and math.isnan(value) else value for text, value in pairs]


ANALYSIS = Analysis(
    TableOptions,
    run,
    Method(()),
    title=T("A table by period"),
    help="fishery",
    question=topics.OF_DATA,
    holds="table",
    keeps_units=True,
    next_steps=(command(T("Another analysis…"), "analyse"), command(T("Add rows…"), "append"), REFRESH),
    layout=Layout(for_looking_up=("columns",)),
)
