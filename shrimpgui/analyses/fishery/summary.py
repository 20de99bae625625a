"""Every estimate of Z, F and M in the project, in one unit; and, as in Deng et al., a mean of routes and q."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from shrimpgui.analyses.core import topics
from shrimpgui.analyses.core.analysis import Analysis, Context
from shrimpgui.analyses.core.kinds import Flag, Number, Words, rate
from shrimpgui.analyses.core.links import Gathered, Step
from shrimpgui.analyses.core.next_steps import command
from shrimpgui.analyses.core.parameters import Group, Parameters, Rows, field
from shrimpgui.analyses.core.shared_fields import rate_unit_field
from shrimpgui.analyses.fishery import methods
from shrimpgui.errors import InputError
from shrimpgui.language.i18n import Label, T, labelled, listed
from shrimpgui.quantities.amounts import roughly
from shrimpgui.quantities.estimate import estimate_of, scores_of
from shrimpgui.quantities.units import RATE
from shrimpgui.results.figure import Array, Axis, Figure, Points, Rule
from shrimpgui.results.result import Column, Result, Value, limit_columns

_RATE = rate()
KINDS = {
    "z": T("Z, direct"),
    "f": T("F, direct"),
    "m": T("M, direct"),
    "combined": T("M, empirical"),
    "formula": T("M, empirical"),
}


@dataclass(frozen=True)
class GatheredRate:
    source: str
    key: str
    title: Label
    value: Value
    in_doubt: bool


def _rates_of(step: Step) -> Iterator[GatheredRate]:
    for key, value in step.result.values.items() if step.result else ():
        if value.rate_kind and value.number is not None:
            title, in_doubt = labelled(step.name, value.label), any(notice.touches(key) for notice in step.notices)
            yield GatheredRate(
                step.id, key, T("{label} (in doubt)", label=title) if in_doubt else title, value, in_doubt
            )


class Averaged(Parameters):
    name: str = field(Words(), T("Name"), T("Where the estimate comes from."), "")
    rate: float = field(_RATE, T("Rate"), T("Link it to a result of this project."))


class Catchability(Parameters):
    z: float = field(_RATE, T("Z"), T("Link it to a result of this project."))
    m: float = field(_RATE, T("M"), T("Z less this is F."))
    effort: float = field(Number(above=0), T("Effort"), T("The mean effort over the time that Z belongs to."))


class Summary(Parameters):
    results: Any = field(
        Gathered(), T("Estimates"), T("All that the project's analyses give."), [], start=Gathered.EVERYTHING
    )
    rate_unit: str = rate_unit_field("/yr")
    every_formula: bool = field(
        Flag(), T("Every formula for M"), T("Otherwise only each workbench's combined estimate."), True
    )
    averaged: list[Averaged] = field(
        Rows(Averaged), T("Rates to average"), T("Link estimates of one rate by different routes, for their mean."), []
    )
    catchability: Catchability | None = field(
        Group(Catchability), T("Catchability q"), T("From one Z and the effort that went with it."), None
    )


def run(p: Summary, context: Context) -> Result:
    gathered = _chosen(p)
    result = Result(
        exports={"estimates": [(each.source, each.key, each.title, each.value.rate_kind) for each in gathered]}
    )
    if gathered:
        rates = np.array([[each.value.base, *each.value.limits] for each in gathered])
        _add_table(result, p, gathered, rates)
        result.figures.append(_dot_plot(p, gathered, rates))
    if p.averaged:
        _add_mean(result, p.averaged, p.rate_unit)
    if p.catchability:
        _add_catchability(result, p.catchability, p.rate_unit)
    _conclude(result, p, gathered)
    return result


def _chosen(p: Summary) -> list[GatheredRate]:
    gathered = [
        each
        for kind in KINDS
        for step in p.results
        for each in _rates_of(step)
        if each.value.rate_kind == kind and (p.every_formula or kind != "formula")
    ]
    if not (gathered or p.averaged or p.catchability):
        raise InputError(T("No analysis in this project has estimated Z, F or M yet."))
    return gathered


def _add_table(result: Result, p: Summary, gathered: list[GatheredRate], rates: Array) -> None:
    """`rates` has a row for each estimate: its value and two limits, per day."""
    columns = [Column("estimate", T("Estimate")), Column("kind", T("Kind")), Column("rate", T("Rate"), p.rate_unit)]
    columns += limit_columns(p.rate_unit)
    rows = [(each.title, KINDS[each.value.rate_kind], *numbers) for each, numbers in zip(gathered, rates, strict=True)]
    result.tabulate_rows("estimates", T("Estimates of Z, F and M"), columns, rows)


def _dot_plot(p: Summary, gathered: list[GatheredRate], rates: Array) -> Figure:
    x, low, high = rates.T / RATE[p.rate_unit]
    kinds = [KINDS[each.value.rate_kind] for each in gathered]
    marks = [
        Points(x[at], at.astype(float), title, style=style, hollow=style == 3, low=low[at], high=high[at], along="x")
        for style, title in enumerate(dict.fromkeys(KINDS.values()))
        if (at := np.flatnonzero([kind == title for kind in kinds])).size
    ]
    spread = np.nanmin(rates) > 0 and np.nanmax(rates) > 30 * np.nanmin(rates)
    axes = (
        Axis(T("Rate"), p.rate_unit, scale="log" if spread else "linear"),
        Axis(categories=tuple(each.title for each in gathered)),
    )
    return Figure("estimates", T("Estimates of Z, F and M"), *axes, tuple(marks), wide=True, shape=0.3)


def _add_mean(result: Result, rows: list[Averaged], unit: str) -> None:
    """Routes often share their data, so their errors are taken to go together and not to cancel."""
    rates, routes = np.array([row.rate for row in rows]), [estimate_of(row.rate) for row in rows]
    result.put("mean", T("Mean of the routes"), rates.mean(), unit=unit, headline=True)
    if in_doubt := [route for route in routes if not route.exact]:
        result.spread({"mean": np.mean([route.at(scores_of(in_doubt[0].sample())) for route in routes], axis=0)})
    low, high = roughly(rates.min(), unit), roughly(rates.max(), unit)
    result.verdict = T(
        "The routes give {low} to {high}, and their mean is {mean}.", low=low, high=high, mean=result.ranged("mean")
    )
    marks = (
        Rule("x", rates.mean() / RATE[unit], T("Mean")),
        Points(rates / RATE[unit], np.arange(len(rows), dtype=float)),
    )
    axes = Axis(T("Rate"), unit), Axis(categories=tuple(row.name or str(at) for at, row in enumerate(rows, 1)))
    result.figures.append(Figure("routes", T("Mean of the routes"), *axes, marks, wide=True, shape=0.3))


def _add_catchability(result: Result, p: Catchability, unit: str) -> None:
    """q = (Z − M)/f."""
    if p.m >= p.z:
        raise InputError(T("M must be below Z, or no fishing is left."), "catchability.m")
    result.put("q", T("Catchability q"), (p.z - p.m) / p.effort, unit=unit, headline=True)
    result.summary.append(T("Each unit of effort adds {q} to F.", q=result.ranged("q")))


def _spans(p: Summary, gathered: list[GatheredRate]) -> Iterator[Label]:
    """Of each rate, over its estimates. Single formulas for M are left to their combined estimate."""
    for name, kinds in (("Z", ("z",)), ("F", ("f",)), ("M", ("m", "combined"))):
        rates = [each.value.base for each in gathered if each.value.rate_kind in kinds]
        if len(set(rates)) > 1:
            low, high = (roughly(end, p.rate_unit) for end in (min(rates), max(rates)))
            yield T("{name} from {low} to {high}", name=name, low=low, high=high)
        elif rates:
            yield T("{name} at {rate}", name=name, rate=roughly(rates[0], p.rate_unit))


def _conclude(result: Result, p: Summary, gathered: list[GatheredRate]) -> None:
    """The mean of the routes, if one was asked for, stays in front."""
    if spans := list(_spans(p, [each for each in gathered if not each.in_doubt])):
        overall: Label = T(
            "The estimates that are not in doubt put {spans}. They may be of different sexes, sizes and seasons.",
            spans=listed(spans),
        )
    else:
        overall = T("No estimate here is firm enough to act on.") if gathered else ""
    if result.verdict:
        result.summary += [overall] if overall else []
    else:
        result.verdict = overall or result.summary.pop()


ANALYSIS = Analysis(
    Summary,
    run,
    methods.SUMMARY,
    vectorised=("averaged.*",),
    title=T("Summary of Z, F and M"),
    family=topics.RESULTS,
    about=T("Every estimate so far → one table and figure"),
    help="fishery#Summary",
    question=topics.OF_MORTALITY,
    essentials="rate_unit",
    role="gathering",
    next_steps=(command(T("Link an estimate into a scenario…"), "use_estimate"),),
)
