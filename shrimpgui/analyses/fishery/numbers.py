"""Landed weight as numbers of each sex, from mean weights and the sex ratio (Deng et al.)."""

import re

import numpy as np

from shrimpgui.analyses.core import topics
from shrimpgui.analyses.core.analysis import Analysis, Context, with_roles
from shrimpgui.analyses.core.from_tables import table_columns, table_rows
from shrimpgui.analyses.core.from_tables.table_rows import Labels
from shrimpgui.analyses.core.kinds import Choice
from shrimpgui.analyses.core.next_steps import then
from shrimpgui.analyses.core.parameters import Parameters, field
from shrimpgui.analyses.core.samples import table_field
from shrimpgui.analyses.core.shared_fields import SEXES
from shrimpgui.analyses.core.wording import findings
from shrimpgui.analyses.fishery import methods
from shrimpgui.analyses.fishery.sexes import Sexes, by_sex
from shrimpgui.errors import InputError
from shrimpgui.language.i18n import T, listed
from shrimpgui.quantities.units import MASS
from shrimpgui.results.figure import Array, Axis, Bars, Figure
from shrimpgui.results.result import Column, Result
from shrimpgui.tables.cells.words import FEMALE, MALE, sex_in, unit_in
from shrimpgui.tables.records import Records
from shrimpgui.tables.records.roles import TIME_ROLES

_GRAMS = {"t": 1e6, **MASS}


class CatchNumbers(Parameters):
    data: Records = table_field(
        T("By period: the landings, the mean weight of females and of males, and the sex ratio.")
    )
    landed: str = table_columns.column_field("catch", T("Landings column"))
    only: str = table_columns.only_field()
    landed_unit: str | None = field(
        Choice({unit: unit for unit in _GRAMS}), T("Landings are in"), T("Unless the heading states the unit."), None
    )


def run(p: CatchNumbers, context: Context) -> Result:
    table = table_columns.as_picked(p, p.data)
    table_columns.one_species(table)
    at, sexes, weighed = _landings(table), by_sex(table), _weight_columns(table)
    if len(sexes.pairs) > 1:
        names = listed(table.headings[each] for each in sexes.columns)
        raise InputError(T("More than one pair of columns gives the sex ratio: {names}.", names=names), "data")
    time = _periods(table)
    numbers = _numbers_by_sex(table, _landed_grams(p, table, at), _mean_weights(table, weighed), sexes)
    result = Result(exports={"table": _as_records(table, time, numbers)}, figures=[_figure(time.texts, numbers)])
    result.put("animals", T("Animals landed"), numbers.sum(), headline=True)
    counted = [(Column(sex, name), each) for (sex, name), each in zip(SEXES.items(), numbers, strict=True)]
    result.tabulate("periods", T("Animals landed"), [(Column("period", T("Period")), time.texts), *counted])
    table_columns.warn_of_pooling(result, table)
    table_columns.name_left_out(result, table, [*time.columns, at, *weighed, *sexes.columns])
    _conclude(result, numbers)
    return result


def _landings(table: Records) -> int:
    """Counts of each sex are catches too, but they only give the sex ratio."""
    unsexed = [at for at in table.having("catch") if not sex_in(table.headings[at])]
    return unsexed[0] if len(unsexed) == 1 else table_columns.need(table, "catch", "landed")


def _periods(table: Records) -> Labels:
    """Nothing here depends on time, so rows with no period are numbered."""
    if table.having(*TIME_ROLES):
        return table_rows.periods(table)
    return Labels([str(row + 1) for row in range(len(table))], ())


def _landed_grams(p: CatchNumbers, table: Records, at: int) -> Array:
    stated = "t" if re.search(r"[(/ _]t\)?$|吨|tonne", table.headings[at]) else unit_in(table.headings[at], MASS)
    if not stated:
        p.need("", "landed_unit")
    return table_columns.complete(table, at) * _GRAMS[stated or p.landed_unit or ""]


def _weight_columns(table: Records) -> list[int]:
    """Of females, then of males."""
    columns = [[at for at in table.having("weight") if sex_in(table.headings[at]) == sex] for sex in (FEMALE, MALE)]
    if any(len(each) != 1 for each in columns):
        raise InputError(T("The table needs columns headed “female weight (g)” and “male weight (g)”."), "data")
    return [each[0] for each in columns]


def _mean_weights(table: Records, columns: list[int]) -> Array:
    """In g, as (sex, period)."""
    return np.array(
        [table_columns.complete(table, at) * MASS[unit_in(table.headings[at], MASS) or "g"] for at in columns]
    )


def _numbers_by_sex(table: Records, landed: Array, weights: Array, sexes: Sexes) -> Array:
    shares = np.array(next(iter(sexes.pairs.values())))
    numbers = landed * shares / (shares * weights).sum(axis=0)
    for row in np.flatnonzero(~np.isfinite(numbers).all(axis=0)).tolist():
        raise table_columns.refuse_cell(table, row, 0, T("this period needs mean weights and a sex ratio."))
    return np.asarray(numbers)


def _as_records(table: Records, time: Labels, numbers: Array) -> Records:
    """Groups go along, so that a later step can keep them apart. Row numbers are not passed off as periods."""
    kept = table_rows.splitting(table, time.columns)
    columns = [time.texts, *([repr(value) for value in sex] for sex in numbers.tolist()), *map(table.labels, kept)]
    headings = (
        table.headings[time.columns[0]] if time.columns else "#",
        "♀",
        "♂",
        *(table.headings[at] for at in kept),
    )
    roles = ("period" if time.columns else "ignore", "values", "values", *["group"] * len(kept))
    return Records(headings, tuple(zip(*columns, strict=True)), roles)


def _figure(labels: list[str], numbers: Array) -> Figure:
    x = np.arange(len(labels), dtype=float)
    bars = tuple(
        Bars(x - 0.4 + 0.4 * i, x + 0.4 * i, 0 * x, numbers[i], name, style=i) for i, name in enumerate(SEXES.values())
    )
    axes = Axis(T("Period"), categories=tuple(labels)), Axis(T("Animals"), low=0)
    return Figure("numbers", T("Animals landed"), *axes, bars, wide=True, shape=0.45)


def _conclude(result: Result, numbers: Array) -> None:
    result.verdict = T("Nothing was landed.")
    if numbers.any():
        result.verdict = findings.withheld(result, T("the number landed"), "animals") or T(
            "About {number} animals were landed, {share} of them female. Any error in the mean weights passes into "
            "this number.",
            number=result.ranged("animals"),
            share=findings.percent(numbers[0].sum() / numbers.sum()),
        )


TEMPLATE = (
    (T("Period"), T("Landings (t)"), T("Female weight (g)"), T("Male weight (g)"), T("Sex ratio")),
    (1, 520, 42, 29, 1.0),
    (2, 430, 55, 34, 1.4),
    (3, 260, 66, 37, 2.1),
)
ANALYSIS = Analysis(
    CatchNumbers,
    run,
    methods.NUMBERS,
    template=TEMPLATE,
    suits=with_roles("period", "catch", "weight"),
    title=T("Landed weight to numbers"),
    family=topics.CATCHES,
    about=T("Landings and mean weights → numbers by sex"),
    help="fishery",
    question=topics.OF_DATA,
    essentials="data landed_unit",
    next_steps=(then("decline"), then("cohort")),
)
