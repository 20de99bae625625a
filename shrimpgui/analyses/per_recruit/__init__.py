"""Beverton–Holt yield and value per recruit, and the mesh-size advice that follows (Li et al.)."""

import numpy as np

from shrimpgui.analyses import references
from shrimpgui.analyses.base import Analysis, Context, Method
from shrimpgui.analyses.common import price_list
from shrimpgui.analyses.per_recruit.closure import add_closure
from shrimpgui.analyses.per_recruit.figures import add_figures
from shrimpgui.analyses.per_recruit.parameters import PerRecruit
from shrimpgui.analyses.reference import F01, FMAX
from shrimpgui.analyses.resamples import put_limits
from shrimpgui.errors import InputError, Progress
from shrimpgui.figure import Array
from shrimpgui.i18n import T
from shrimpgui.result import Result
from shrimpgui.science.arrays import Values
from shrimpgui.science.growth import Growth
from shrimpgui.science.per_recruit import Stock
from shrimpgui.units import SHARE


def _stock(p: PerRecruit, linf: Values, k: Values, m: Values, t0: Values) -> Stock:
    growth = Growth(linf, k, p.weight.a_mm, p.weight.b) if p.weight else Growth(linf, k, p.linf**-3)
    return Stock(growth, m, p.recruit_length, p.max_age - t0, price_list(p.prices, "prices"), p.maturity_length)


def _estimates(stock: Stock, f: Values, lc: Values) -> dict[str, Array]:
    now, unfished, best = stock.fished(f, lc), stock.fished(0.0, lc), stock.best_lc(f)
    there = stock.fished(f, np.nan_to_num(best))
    f01, fmax = stock.curve(lc).reference_points()
    return now | {
        "exploitation": np.atleast_1d(np.divide(f, f + stock.m)),
        "f01": f01,
        "fmax": fmax,
        "f_over_f01": f / f01,
        "best_lc": best,
        "yield_gain": there["ypr"] / now["ypr"] - 1,
        "value_gain": there["value"] / now["value"] - 1,
        "relative_biomass": now["biomass"] / unfished["biomass"],
        "spawning_potential": now["spawners"] / unfished["spawners"],
    }


def run(p: PerRecruit, context: Context) -> Result:
    stock = _stock(p, p.linf, p.k, p.m, p.t0)
    oldest = float(stock.growth.length(max(float(stock.end), 0)))
    for name in ("recruit_length", "lc"):
        if getattr(p, name) >= oldest:
            raise InputError(T("No animal reaches this length within its lifespan."), name)
    fit = {key: each[0] for key, each in _estimates(stock, p.f, p.lc).items()}
    result = Result()
    result.put(
        "ypr",
        T("Yield per recruit") if p.weight else T("Yield per recruit, in W∞"),
        fit["ypr"],
        "g" * bool(p.weight),
        True,
    )
    result.put("best_lc", T("Best Lc for yield"), fit["best_lc"], "mm", True)
    result.put("f01", F01, fit["f01"], "/yr", True)
    result.put("exploitation", T("Exploitation rate E"), fit["exploitation"], headline=True)
    result.put("fmax", FMAX, fit["fmax"], "/yr")
    result.put("f_over_f01", T("F over F0.1"), fit["f_over_f01"])
    result.put("yield_gain", T("Gain in yield at the best Lc"), fit["yield_gain"], SHARE)
    result.put("relative_biomass", T("Biomass, of that with no fishing"), fit["relative_biomass"], SHARE)
    if p.maturity_length:
        result.put("spawning_potential", T("Spawning potential"), fit["spawning_potential"], SHARE)
    if p.f:
        text = T(
            "F is {ratio} times F0.1. At this F, yield is greatest with a first capture at {best}, which would change "
            "it by {gain}.",
            ratio=round(float(fit["f_over_f01"]), 2),
            best=result.said("best_lc"),
            gain=result.said("yield_gain"),
        )
        result.summary.append(text)
    if p.prices:
        _value(result, p, stock, fit)
    if p.resamples.count:
        _bootstrap(result, p, context.progress)
    add_figures(result, p, stock, context.progress)
    if p.closed_season:
        add_closure(result, p, p.closed_season, stock, context.progress)
    if np.isnan(fit["fmax"]):
        result.warn("no_fmax", T("No Fmax: at this Lc, yield never falls as F rises. Use F0.1."))
    if not p.weight:
        result.warn(
            "no_weight", T("No length–weight relation is given, so weight is taken as length cubed, in units of W∞.")
        )
    if p.lc < p.recruit_length:
        result.warn(
            "lc_below_recruitment", T("Lc is below the length at recruitment, so fishing starts at recruitment.")
        )
    return result


def _value(result: Result, p: PerRecruit, stock: Stock, fit: dict[str, float]) -> None:
    result.put("value", T("Value per recruit"), fit["value"])
    result.put("value_gain", T("Gain in value at the best Lc"), fit["value_gain"], SHARE)
    lengths = np.linspace(p.recruit_length, float(stock.growth.length(stock.end)), 200)
    for _ in range(2):
        # The peak often lies on a step of the price.
        lengths = np.unique(np.r_[lengths, np.clip(stock.prices.starts, lengths[0], lengths[-1])])
        values = stock.fished(p.f, lengths)["value"]
        at = int(values.argmax())
        best, lengths = lengths[at], np.linspace(lengths[max(at - 1, 0)], lengths[min(at + 1, len(lengths) - 1)], 100)
    result.put("best_lc_value", T("Best Lc for value"), best if values[at] > 0 else None, "mm")
    result.put("best_value_gain", T("Gain in value at the best Lc for value"), values[at] / fit["value"] - 1, SHARE)
    if values[at] > 0:
        result.summary.append(T("Value is greatest with a first capture at {best}.", best=result.said("best_lc_value")))


def _bootstrap(result: Result, p: PerRecruit, progress: Progress) -> None:
    drawn = np.array([p.resamples.of(name, getattr(p, name)) for name in ("linf", "k", "m", "t0", "f", "lc")])
    linf, k, _, t0, f, lc = drawn
    usable = (
        (f > 0)
        & np.isfinite(drawn).all(axis=0)
        & (Growth(linf, k).length(p.max_age - t0) > np.maximum(lc, p.recruit_length))
    )
    blocks = []
    for first in range(0, int(usable.sum()), 200):
        progress(first / usable.sum())
        linf, k, m, t0, f, lc = drawn[:, usable][:, first : first + 200]
        blocks.append(_estimates(_stock(p, linf, k, m, t0), f, lc))
    if blocks:
        put_limits(
            result, {key: np.concatenate([block[key] for block in blocks]) for key in blocks[0] if key in result.values}
        )
    if usable.mean() < 0.95:
        text = T(
            "Only {count} of {total} resamples give a positive F and a reachable Lc. The limits rest on those.",
            count=int(usable.sum()),
            total=len(usable),
        )
        result.warn("resamples_lost", text)


METHOD = Method(
    (
        T(
            "A recruit grows and dies at the rate M until it reaches Lc, and at M + F from then to its greatest age. "
            "Yield is integrated with the real weight exponent, and value with the price of each size. Recruitment is "
            "taken not to depend on the stock, so this shows growth overfishing only."
        ),
    ),
    ("Y/R = F·exp[−M·(tc − tr)]·∫ W(t)·exp[−(M + F)·(t − tc)] dt",),
    (references.LI,),
)
_STARTS_FROM = T("The starting values are those of Parapenaeopsis hardwickii (Li et al. 2000). Put in your own.")
ANALYSIS = Analysis(PerRecruit, run, METHOD, starts_from=_STARTS_FROM)
