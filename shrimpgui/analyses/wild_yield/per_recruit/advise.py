"""Running yield per recruit: today's values, the best Lc, and their limits."""

from typing import Any

import numpy as np

from shrimpgui.analyses.core import topics
from shrimpgui.analyses.core.analysis import Analysis, Context, Layout
from shrimpgui.analyses.core.wording.conclusions import M_USED
from shrimpgui.analyses.core.yield_figure import F01, FMAX
from shrimpgui.analyses.wild_yield import methods
from shrimpgui.analyses.wild_yield.per_recruit import detail
from shrimpgui.analyses.wild_yield.per_recruit.closure import add_closure, add_closure_limits
from shrimpgui.analyses.wild_yield.per_recruit.figures import add_figures
from shrimpgui.analyses.wild_yield.per_recruit.limits import VECTORISED, add_limits, put_chances, usable_draws
from shrimpgui.analyses.wild_yield.per_recruit.model import estimates, stock_of
from shrimpgui.analyses.wild_yield.per_recruit.no_advice import why_no_advice
from shrimpgui.analyses.wild_yield.per_recruit.other_m import add_other_m
from shrimpgui.analyses.wild_yield.per_recruit.parameters import PerRecruit
from shrimpgui.analyses.wild_yield.per_recruit.verdict import choose_cards, conclude
from shrimpgui.errors import InputError
from shrimpgui.language.i18n import T
from shrimpgui.quantities.units import SHARE
from shrimpgui.results.result import Result
from shrimpgui.science.yields.per_recruit import PerRecruitModel


def run(p: PerRecruit, context: Context) -> Result:
    if no_advice := why_no_advice(p, context.progress):
        return no_advice
    result, stock = Result(), _checked_stock(p)
    today = {key: each[0] for key, each in estimates(p).items()}
    _put_status(result, p, today)
    if p.prices:
        _put_value(result, p, stock, today)
    add_figures(result, p, stock, context.progress)
    if p.closed_season:
        add_closure(result, p, p.closed_season, stock, context.progress)
    choose_cards(result)
    if not context.limits:
        return result
    context.show_central(result)
    if draws := usable_draws(result, p):
        add_limits(result, draws, context.progress)
    put_chances(result)
    if p.closed_season:
        add_closure_limits(result, p, p.closed_season, draws, context.progress)
    add_other_m(result, p)
    detail.warn(result, p)
    detail.sum_up(result, p)
    conclude(result, p)
    return result


def _checked_stock(p: PerRecruit) -> PerRecruitModel:
    stock = stock_of(p)
    oldest = float(stock.growth.length(max(float(stock.end), 0)))
    for name in ("recruit_length", "lc"):
        if getattr(p, name) >= oldest:
            raise InputError(T("No animal reaches this length within its lifespan."), name)
    return stock


def _put_status(result: Result, p: PerRecruit, today: dict[str, float]) -> None:
    result.put(
        "ypr", T("Yield per recruit") if p.weight else T("Relative yield"), today["ypr"], unit="g" * bool(p.weight)
    )
    result.put("best_lc", T("Best capture size"), today["best_lc"], unit="mm")
    if p.mesh or p.selection_factor:
        result.put("best_mesh", T("Best mesh size"), today["best_mesh"], unit="mm", keeps_unit=True)
    result.put("f", T("Today's F") if p.z is None else T("Today's F, as Z − M"), p.f, unit="/yr")
    result.put("m", M_USED, p.m, unit="/yr")
    result.put("f01", F01, today["f01"], unit="/yr")
    result.put("exploitation", T("Exploitation rate E"), today["exploitation"])
    result.put("fmax", FMAX, today["fmax"], unit="/yr")
    result.put("f_over_f01", T("F over F0.1"), today["f_over_f01"])
    result.put("yield_gain", T("Gain in yield at the best Lc"), today["yield_gain"], unit=SHARE)
    result.put("relative_biomass", T("Biomass, of that with no fishing"), today["relative_biomass"], unit=SHARE)
    result.put("f01_biomass", T("Biomass left at F0.1"), today["f01_biomass"], unit=SHARE)
    if p.maturity_length:
        result.put("spawning_potential", T("Spawning potential"), today["spawning_potential"], unit=SHARE)
        result.put(
            "f01_spawning_potential", T("Spawning potential at F0.1"), today["f01_spawning_potential"], unit=SHARE
        )


def _put_value(result: Result, p: PerRecruit, stock: PerRecruitModel, today: dict[str, float]) -> None:
    result.put("value", T("Value per recruit"), today["value"], unit=p.currency)
    result.put("value_gain", T("Gain in value at the best Lc"), today["value_gain"], unit=SHARE)
    lengths = np.linspace(p.recruit_length, float(stock.growth.length(stock.end)), 200)
    for _ in range(2):
        # The peak often lies on a step of the price.
        lengths = np.unique(np.r_[lengths, np.clip(stock.prices.starts, lengths[0], lengths[-1])])
        values = stock.fished(p.f, lengths)["value"]
        at = int(values.argmax())
        best, lengths = lengths[at], np.linspace(lengths[max(at - 1, 0)], lengths[min(at + 1, len(lengths) - 1)], 100)
    result.put("best_lc_value", T("Best Lc for value"), best if values[at] > 0 else None, unit="mm")
    gain = values[at] / today["value"] - 1
    result.put("best_value_gain", T("Gain in value at the best Lc for value"), gain, unit=SHARE)


def _with_rate(kind: str, rate: Any, name: str) -> dict[str, Any]:
    return {"f": None, "z": None, kind: rate, "f_direct": False} if kind in ("z", "f") else {"m": rate, "m_sd": None}


ANALYSIS = Analysis(
    PerRecruit,
    run,
    methods.PER_RECRUIT,
    starts_from=T("The starting values are those of Parapenaeopsis hardwickii (Li et al. 2000)."),
    vectorised=VECTORISED,
    title=T("Yield per recruit"),
    family=topics.LIFE_HISTORY,
    about=T("Growth, M and F → advice on effort and mesh"),
    help="length-based#Yield",
    question=topics.OF_STATUS,
    essentials="f z lc m linf k t0 max_age recruit_length maturity_length weight",
    from_stock="linf k t0 max_age maturity_length weight.a weight.b",
    takes_rate=_with_rate,
    layout=Layout(of_a_variant=("closure",)),
)
