"""The stock at the start and end of a season, from the fall in its catch rate (Leslie; DeLury)."""

from typing import Any

import numpy as np

from shrimpgui.analyses.abundance import depletion_doubts, methods
from shrimpgui.analyses.abundance.depletion_figures import figures
from shrimpgui.analyses.abundance.depletion_season import Depletion, SeasonTable, read_season
from shrimpgui.analyses.core import topics
from shrimpgui.analyses.core.analysis import Analysis, Context, Gesture, with_roles
from shrimpgui.analyses.core.draws.rates import put_measured
from shrimpgui.analyses.core.next_steps import USE_ESTIMATE
from shrimpgui.analyses.core.wording import findings
from shrimpgui.analyses.core.wording.conclusions import lead_with
from shrimpgui.errors import InputError
from shrimpgui.language.i18n import Label, T, joined
from shrimpgui.quantities.amounts import show
from shrimpgui.quantities.estimate import Array, scores_of
from shrimpgui.quantities.units import FACTORS, SHARE
from shrimpgui.results.result import Column, Result
from shrimpgui.science.abundance.depletion import (
    ClosedStock,
    DepletionFit,
    Season,
    delury,
    leslie,
    with_free_m,
    with_known_m,
)

_LINES = {"leslie": leslie, "delury": delury}
_MOST_NATURAL_LOSS = 50
_LINE_REPLACED = depletion_doubts.LINE_BIASED.worded(
    T("The line gives a stock of {initial}, less than was caught, so the likelihood fit is used in its place.")
)


def run(p: Depletion, context: Context) -> Result:
    result = Result(interval=T("95% limits, allowing for runs of good or bad catches."))
    fished = read_season(p, result)
    fit = _fit(p, fished.season, context)
    line = _LINES[p.method](fished.season, fit.stock.m) if p.method in _LINES else None
    if line and line.stock.initial < fished.season.catch.sum() <= fit.stock.initial:
        result.warn(_LINE_REPLACED, False, initial=show(float(line.stock.initial), ""))
        line = None
    stock = line.stock if line else fit.stock
    _add_rates(result, p, fished.season, fit, stock)
    _add_stock(result, fished, fit, stock)
    result.values = {key: result.values[key] for key in ("initial", "final")} | result.values
    _add_periods(result, p, fished, stock)
    result.figures += figures(p, fished, fit, stock, line)
    depletion_doubts.warn(result, p, fished, fit, stock)
    _show_m(result, p)
    _conclude(result, fished)
    return result


def _fit(p: Depletion, season: Season, context: Context) -> DepletionFit:
    if p.estimate_m:
        return with_free_m(season, lambda: context.progress(0.5))
    if p.m_range:
        p.need("", "m")
        if not p.m_range[0] <= (p.m or 0) <= p.m_range[1]:
            raise InputError(T("The range must include the value above it."), "m_range")
    if max([p.m or 0, *(p.m_range or ())]) * season.days > _MOST_NATURAL_LOSS:
        raise InputError(T("At this M no animal would live through the season. Check its unit, and the period."), "m")
    return with_known_m(season, p.m or 0, p.m_range)


def _limits(fit: DepletionFit, key: str, value: float) -> Any:
    """Those of the likelihood, stretched to reach the estimate of a line."""
    low, high = fit.limits[key]
    return np.array([np.fmin(low, value), np.fmax(high, value)])


def _add_stock(result: Result, fished: SeasonTable, fit: DepletionFit, stock: ClosedStock) -> None:
    errors = -scores_of(result.values["f"].sample())  # The same catch from a larger stock is a lower F.
    left, scale = stock.left(fished.season)[-1], FACTORS.get(fished.unit, 1)
    left = left if left > 0 else np.nan
    for key, label, value in (("initial", T("Stock at the start"), stock.initial), ("final", T("Stock left"), left)):
        ends = _limits(fit, key, value) * scale
        result.put(key, label, value * scale, unit=fished.unit, headline=True, interval=ends, errors=errors)
    if fished.grams is not None:
        tonnes = fished.grams[-1] / 1e6
        ends = _limits(fit, "final", left) * tonnes
        result.put("final_t", T("Stock left, by weight"), left * tonnes, unit="t", interval=ends, errors=errors)
    caught, label = fished.season.catch.sum(), T("Share of the stock caught")
    ends = caught / _limits(fit, "initial", stock.initial)[::-1]
    result.put("share_taken", label, caught / stock.initial, unit=SHARE, interval=ends, errors=-errors)


def _add_rates(result: Result, p: Depletion, season: Season, fit: DepletionFit, stock: ClosedStock) -> None:
    daily, q_ends = season.effort.sum() / season.days, _limits(fit, "q", stock.q)
    result.put("q", T("Catchability q"), stock.q, interval=q_ends)
    rates: dict[str, tuple[Label, Array]] = {"f": (T("Mean F"), np.r_[stock.q, q_ends] * daily)}
    if p.estimate_m:
        rates["m"] = T("M"), np.r_[stock.m, fit.limits["m"]]
    if p.estimate_m or p.m is not None:
        z = fit.z if p.estimate_m else stock.m + stock.q * daily
        rates["z"] = T("Z"), np.r_[z, _limits(fit, "z", z)]
    put_measured(result, p.unit, rates)


def _add_periods(result: Result, p: Depletion, fished: SeasonTable, stock: ClosedStock) -> None:
    season, scale = fished.season, FACTORS.get(fished.unit, 1)
    left = stock.left(season)
    columns = [
        (Column("period", T("Period")), fished.labels),
        (Column("catch", T("Catch"), fished.unit), season.catch * scale),
        (Column("effort", T("Effort")), season.effort),
        (Column("cpue", T("Catch per effort")), season.catch / season.effort),
        (Column("f", T("F"), p.unit), stock.q * season.effort / season.width),
        (Column("left", T("Stock left"), fished.unit), np.where(left > 0, left * scale, np.nan)),
    ]
    title = T("By period").on_paper(T("Catch, effort and stock by period"))
    result.tabulate("periods", title, columns, T("F is q × effort. The stock is that at the period's end."))


def _show_m(result: Result, p: Depletion) -> None:
    if not p.estimate_m:
        findings.put_m_used(result, p.m or 0, p.unit)
    if p.m_range and not p.estimate_m:
        result.interval, result.covered = joined(result.interval, T("They cover the range of M.")), ["m"]
    lead_with(result, "initial", "final", "f", "m_used", "z" if result.in_doubt("m") else "m")


def _conclude(result: Result, fished: SeasonTable) -> None:
    result.verdict = findings.withheld(result, T("the size of the stock"), "initial", "final") or T(
        "The stock began at {initial}. Fishing took {share} of it, and {final} were left. This holds if none came or "
        "left, and the catch rate follows the stock.",
        initial=result.ranged("initial"),
        share=result.ranged("share_taken"),
        final=result.ranged("final"),
    )
    first, last = fished.labels[0], fished.labels[-1]
    result.summary.append(
        T("The fit runs from the start of period {first} to the end of {last}.", first=first, last=last)
    )
    if not fished.unit:
        result.summary.append(T("The stock is in the unit of “{name}”.", name=fished.heading))
    result.summary.append(T("Catch that was not recorded makes the stock too small."))


def _start_there(given: dict[str, Any], result: Result, gesture: Gesture) -> dict[str, Any]:
    """A click on the period that the fit starts at brings the earlier ones back."""
    return {"first": "" if given.get("first") == gesture.key else gesture.key}


TEMPLATE = (
    (T("Period"), T("Catch (kg)"), T("Effort"), T("Mean weight (g)")),
    (1, 3150, 120, 18),
    (2, 3190, 140, 20),
    (3, 2310, 110, 22),
    (4, 2280, 130, 23.5),
    (5, 1470, 100, 25),
    (6, 1190, 90, 26),
)
ANALYSIS = Analysis(
    Depletion,
    run,
    methods.DEPLETION,
    gesture=_start_there,
    template=TEMPLATE,
    suits=with_roles("period", "catch", "effort index"),
    title=T("Stock from depletion"),
    family=topics.CATCHES,
    about=T("Catch and effort through a season → stock and F"),
    help="abundance#Depletion",
    question=topics.OF_SIZE,
    essentials="data period method estimate_m m",
    estimates_rates=True,
    next_steps=(USE_ESTIMATE,),
)
