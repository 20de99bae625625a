"""The mating mortality of males, from the sex ratio (Deng et al.)."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from shrimpgui.analyses.core import topics
from shrimpgui.analyses.core.analysis import Analysis, Context
from shrimpgui.analyses.core.caveats import ZERO_CATCH
from shrimpgui.analyses.core.from_tables import table_columns
from shrimpgui.analyses.core.from_tables.series import ByPeriod, Stack, row_period
from shrimpgui.analyses.core.kinds import Choice, Number, rate
from shrimpgui.analyses.core.parameters import field
from shrimpgui.analyses.core.plausibility.bounds import starts_unequal
from shrimpgui.analyses.core.samples import table_field
from shrimpgui.analyses.fishery import methods
from shrimpgui.analyses.fishery.links import MAKE_HAZARDS
from shrimpgui.analyses.fishery.mating_loss import add_losses
from shrimpgui.analyses.fishery.sexes import by_period
from shrimpgui.errors import InputError
from shrimpgui.language.i18n import T, at_window, labelled, listed
from shrimpgui.results.figure import Array, Axis, Bars, Figure, Line, Mark, Points, Rule
from shrimpgui.results.notices import Caveat, Severity
from shrimpgui.results.result import Column, Result, limit_columns
from shrimpgui.science.numerics.regression import Z95
from shrimpgui.tables.cells.words import role_of, sex_in
from shrimpgui.tables.records import Records

_UNEQUAL_START = Caveat(
    "unequal_start",
    Severity.CAUTION,
    T(
        "The first period already has {ratio} females per male, and that difference is put down to mating. If the "
        "sexes were never equal, the total is {total}."
    ),
    at_window(T("To count it so, set “Sexes before mating” to “As in the first period”.")),
)
_COUNTED_FROM_FIRST = _UNEQUAL_START.worded(
    T("The first period already has {ratio} females per male, so only the change after it is counted as deaths."),
    at_window(T("If the sexes were equal before mating, set “Sexes before mating” to “Equal”.")),
)
_SEX_LACKING = ZERO_CATCH.worded(T("These periods lack one sex or both, and are left out: {names}."))
_RATIO_FALLS = Caveat(
    "ratio_falls",
    Severity.CAUTION,
    T("The share of males rises in some periods, which deaths cannot cause. The rates are smoothed over them."),
)


class Mating(ByPeriod):
    data: Records = table_field(T("Females and males by period, as counts or percentages. Several years are pooled."))
    period: str = row_period()
    time: str = table_columns.time_field()
    group: str = table_columns.column_field("group", T("Group column"))
    only: str = table_columns.only_field()
    sample_size: float | None = field(
        Number(least=2),
        T("Animals sexed"),
        T("In each period, if the table holds percentages. It gives the intervals."),
        None,
    )
    start: str = field(
        Choice({"equal": T("Equal"), "first": T("As in the first period"), "auto": T("Judge from the table")}),
        T("Sexes before mating"),
        T("If they were equal, an excess of females in the first period counts as males that died of mating."),
        "equal",
    )
    f: float | None = field(
        rate("/dekad"),
        T("F, or Z of females"),
        T("What kills both sexes alike meanwhile. A male that is caught first cannot die of mating."),
        None,
    )


@dataclass(frozen=True)
class _MatingDeaths:
    """By period, with the series pooled. `known` periods have both sexes. A margin is half a 95% interval."""

    females: Array
    males: Array
    known: NDArray[np.bool_]
    cumulative: Array
    margin: Array
    own: Array
    own_margin: Array
    from_first: bool
    """Whether deaths are counted from the first ratio seen, and not from equal numbers."""
    unequal: bool
    """Whether the first ratio is further from equal than a period of mating would explain."""
    since_first: Array
    """The total counted from the first ratio, and its limits."""

    @property
    def first(self) -> int:
        return int(np.flatnonzero(self.known)[0])

    @property
    def last(self) -> int:
        return int(np.flatnonzero(self.known)[-1])


def run(p: Mating, context: Context) -> Result:
    table, result = table_columns.as_picked(p, p.data), Result()
    table_columns.one_species(table)
    series = Stack.of(table, p.period, table_columns.find(table, "group") if p.group else None)
    names, counts, used = _paired_counts(series)
    deaths = _estimate(p, counts)
    if np.isfinite(deaths.margin[deaths.last]):
        result.interval = T("95% limits of sampling, taking each animal as sampled by itself.")
    steps, spans = _smoothed(series, deaths)
    _add_losses(result, p, series, deaths, steps, spans)
    _add_hazards(result, p, series, deaths, steps, spans)
    _add_periods(result, series, deaths)
    by_series = dict(zip(names, _log_ratios(counts, deaths), strict=True)) if len(names) > 1 else {}
    if by_series:
        _add_series(result, series, by_series)
    result.figures += [_cumulative_figure(p, series, deaths, by_series), _period_figure(p, series, deaths.own)]
    _warn(result, p, series, deaths)
    series.explain(result, used)
    return result


def _paired_counts(series: Stack) -> tuple[list[str], Array, list[int]]:
    """The names of the series; counts as (series, sex, period), NaN unless both sexes are given; their columns."""
    sexes = by_period(series)
    counts = np.array(list(sexes.pairs.values()))
    return list(sexes.pairs), np.where(np.isfinite(counts).all(axis=1, keepdims=True), counts, np.nan), sexes.columns


def _estimate(p: Mating, counts: Array) -> _MatingDeaths:
    totals = counts.sum(axis=1)[np.isfinite(counts[:, 0])]
    shares = np.allclose(totals, 100, atol=0.6) or np.allclose(totals, 1, atol=0.006)
    females, males = np.nansum(counts, axis=0)
    known = (females > 0) & (males > 0)
    if not known.any():
        raise InputError(T("No period has both females and males, so there is no sex ratio."), "data")
    cumulative = np.where(known, np.log(females / males), np.nan)
    variance = (1 / females + 1 / males) * (
        (females + males) / (p.sample_size or np.nan) if shares or p.sample_size else 1
    )
    own, own_variance = np.full((2, len(known)), np.nan)
    own[known], own_variance[known] = (
        np.diff(cumulative[known], prepend=0),
        variance[known] + np.r_[0, variance[known][:-1]],
    )
    logs, ends, first = cumulative[known], variance[known][[0, -1]], known.argmax()
    if p.start == "first" and len(logs) < 2:
        raise InputError(T("Counting from the first period needs a later one with both sexes."), "start")
    rise = logs[-1] - logs[0] if len(logs) > 1 else np.nan
    since_first = rise + np.r_[0, Z95 * np.sqrt(ends.sum()) * np.array([-1, 1])]
    unequal = len(logs) > 1 and starts_unequal(logs[0], np.nan_to_num(Z95 * np.sqrt(ends[0])), rise)
    from_first = p.start == "first" or (p.start == "auto" and unequal)
    if from_first:
        cumulative, variance = cumulative - cumulative[first], variance + variance[first]
        own[first] = own_variance[first] = variance[first] = 0
    margins = Z95 * np.sqrt([variance, own_variance])
    return _MatingDeaths(
        females, males, known, cumulative, margins[0], own, margins[1], from_first, unequal, since_first
    )


def _log_ratios(counts: Array, deaths: _MatingDeaths) -> Array:
    """As (series, period)."""
    logs = np.log(counts[:, 0] / counts[:, 1])
    firsts = logs[np.arange(len(logs)), np.isfinite(logs).argmax(axis=1)]
    return np.asarray(logs - firsts[:, None] if deaths.from_first else logs)


def _smoothed(series: Stack, deaths: _MatingDeaths) -> tuple[Array, Array]:
    """For each known period, the mortality since the one before, and the periods that this spans."""
    from scipy.optimize import isotonic_regression

    known, sexed = deaths.known, deaths.females + deaths.males
    # A hazard cannot be negative, so it follows the closest curve that never falls.
    rising = np.maximum(isotonic_regression(deaths.cumulative[known], weights=sexed[known]).x, 0)
    return np.diff(rising, prepend=0), np.diff(series.t[known], prepend=series.t[known][0] - 1)


def _add_losses(result: Result, p: Mating, series: Stack, deaths: _MatingDeaths, steps: Array, spans: Array) -> None:
    totals = deaths.cumulative[deaths.last] + np.r_[0, -deaths.margin[deaths.last], deaths.margin[deaths.last]]
    result.put("cumulative", T("Total mating mortality"), totals[0], headline=True, interval=totals[1:])
    since, *limits = deaths.since_first
    label = T("Counted from the first ratio")
    result.put("cumulative_from_first", label, since, headline=not deaths.from_first, interval=limits)
    counted = slice(int(deaths.from_first), None)
    fishing = None if p.f is None else p.f * p.days * spans[counted]
    add_losses(result, series.labels[deaths.last], totals, steps[counted], fishing)
    first = series.labels[deaths.first]
    result.summary.append(
        T("Deaths are counted from the sex ratio of {period}.", period=first)
        if deaths.from_first
        else T("This takes the sexes as equal before {period}.", period=first)
    )


def _add_hazards(result: Result, p: Mating, series: Stack, deaths: _MatingDeaths, steps: Array, spans: Array) -> None:
    hazards = []
    for at, span, step in zip(np.flatnonzero(deaths.known), spans, steps, strict=True):
        result.put(
            f"rate_{at + 1}",
            labelled(T("Mating death rate"), series.labels[at]),
            step / span / p.days,
            unit=p.unit,
            tabled=True,
        )
        hazards.append(
            (f"rate_{at + 1}", series.labels[at], float(series.t[at] + 1 - span) * p.days, float(span) * p.days)
        )
    result.exports |= {"hazards": hazards, "first_day": series.first_day}


def _add_periods(result: Result, series: Stack, deaths: _MatingDeaths) -> None:
    columns = [
        (Column("period", T("Period")), series.labels),
        (Column("ratio", T("Females per male")), deaths.females / deaths.males),
    ]
    for key, title, values, margin in (
        ("cumulative", T("Cumulative"), deaths.cumulative, deaths.margin),
        ("m", T("In the period"), deaths.own, deaths.own_margin),
    ):
        columns.append((Column(key, title), values))
        if np.isfinite(deaths.margin[deaths.last]):
            columns += zip(limit_columns(prefix=f"{key}_"), (values - margin, values + margin), strict=True)
    result.tabulate("periods", T("Mating mortality of males"), columns)


def _add_series(result: Result, series: Stack, by_series: dict[str, Array]) -> None:
    columns = [(Column(f"series_{i}", name), logs) for i, (name, logs) in enumerate(by_series.items(), 1)]
    result.tabulate("series", T("Cumulative, by series"), [(Column("period", T("Period")), series.labels), *columns])


def _cumulative_figure(p: Mating, series: Stack, deaths: _MatingDeaths, by_series: dict[str, Array]) -> Figure:
    t, cumulative, title = series.t, deaths.cumulative, T("Cumulative mating mortality")
    marks: list[Mark] = [
        Rule("y", 0),
        Line(t[deaths.known], cumulative[deaths.known], T("Pooled") if by_series else "", overlay=title),
        Points(t, cumulative, low=cumulative - deaths.margin, high=cumulative + deaths.margin),
    ]
    marks += [Points(t, logs, name, style=i, hollow=True) for i, (name, logs) in enumerate(by_series.items(), 1)]
    axes = series.axis(), Axis(T("Rise in ln(females/males)") if deaths.from_first else T("ln(females/males)"))
    return Figure("cumulative", title, *axes, tuple(marks), wide=True, shape=0.45)


def _period_figure(p: Mating, series: Stack, own: Array) -> Figure:
    bars = Bars(series.t - 0.35, series.t + 0.35, 0 * own, own, style=1), Rule("y", 0)
    axes = series.axis(), Axis(T("Mating mortality of males"))
    return Figure("own", T("Mating mortality in each period"), *axes, bars, wide=True, shape=0.35)


def _warn(result: Result, p: Mating, series: Stack, deaths: _MatingDeaths) -> None:
    if deaths.unequal and (p.start == "auto" or "start" not in p.model_fields_set):
        caveat = _COUNTED_FROM_FIRST if deaths.from_first else _UNEQUAL_START
        ratio = float(deaths.females[deaths.first] / deaths.males[deaths.first])
        result.warn(caveat, ratio=ratio, total=result.said("cumulative_from_first"))
    if not deaths.known.all():
        names = listed(label for label, has in zip(series.labels, deaths.known, strict=True) if not has)
        result.warn(_SEX_LACKING, names=names)
    if (deaths.own < 0).any():
        result.warn(_RATIO_FALLS)


TEMPLATE = (
    (T("Period"), T("Females"), T("Males")),
    (1, 151, 149),
    (2, 172, 128),
    (3, 193, 107),
    (4, 205, 95),
)


def _suits(table: Records) -> bool:
    sexed = any(sex_in(table.headings[at]) for at in table.having("values", "catch", "index", "share"))
    by_sex = any(role_of(table.headings[at]) == "sex" for at in table.having("group"))
    return bool(table.having("period") and (sexed or by_sex or table.having("ratio")))


ANALYSIS = Analysis(
    Mating,
    run,
    methods.MATING,
    template=TEMPLATE,
    suits=_suits,
    title=T("Mating mortality"),
    family=topics.CATCHES,
    about=T("Sex ratios by period → deaths of males"),
    help="fishery#Mating",
    question=T("What share of the males dies of mating?"),
    essentials="data period start sample_size",
    next_steps=(MAKE_HAZARDS,),
)
