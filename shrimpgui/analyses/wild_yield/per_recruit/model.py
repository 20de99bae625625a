"""The stock that the inputs describe, and its results for one set of them or for many."""

import numpy as np

from shrimpgui.analyses.core.money import price_list
from shrimpgui.analyses.wild_yield.per_recruit.parameters import PerRecruit
from shrimpgui.results.figure import Array
from shrimpgui.science.life_history.growth import Growth
from shrimpgui.science.numerics.arrays import Values
from shrimpgui.science.yields.per_recruit import PerRecruitModel


def stock_of(p: PerRecruit) -> PerRecruitModel:
    """Here and below, the numbers of `p` may be arrays."""
    growth = Growth(p.linf, p.k, p.weight.a_mm, p.weight.b) if p.weight else Growth(p.linf, p.k, p.linf**-3)
    m, end = p.m, p.max_age - p.t0
    return PerRecruitModel(growth, m, p.recruit_length, end, price_list(p.prices, "prices"), p.maturity_length)


def status(stock: PerRecruitModel, f: Values, lc: Values) -> dict[str, Array]:
    """Today's yield and stock, and where today's F stands."""
    now, unfished = stock.fished(f, lc), stock.fished(0.0, lc)
    f01, fmax = stock.curve(lc).reference_points()
    at_f01 = stock.fished(f01, lc)
    return now | {
        "f": np.atleast_1d(f),
        "m": np.atleast_1d(stock.m),
        "exploitation": np.atleast_1d(np.divide(f, f + stock.m)),
        "f01": f01,
        "fmax": fmax,
        "f_over_f01": f / f01,
        "relative_biomass": now["biomass"] / unfished["biomass"],
        "spawning_potential": now["spawners"] / unfished["spawners"],
        "f01_biomass": at_f01["biomass"] / unfished["biomass"],
        "f01_spawning_potential": at_f01["spawners"] / unfished["spawners"],
    }


def estimates(p: PerRecruit, advised: float | None = None) -> dict[str, Array]:
    """The gains are those of moving to the `advised` Lc, since a manager cannot pick the best for each draw."""
    stock, f, lc = stock_of(p), p.f, p.lc
    now, best = status(stock, f, lc), stock.best_lc(f)
    there = stock.fished(f, np.nan_to_num(best if advised is None else advised))
    return now | {
        "best_lc": best,
        "best_mesh": best * (np.divide(p.mesh, lc) if p.mesh else 1 / (p.selection_factor or np.nan)),
        "yield_gain": there["ypr"] / now["ypr"] - 1,
        "value_gain": there["value"] / now["value"] - 1,
    }
