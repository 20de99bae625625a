"""What a release costs and earns."""

from functools import cache

import numpy as np

from shrimpgui.analyses.core.money import MONEY_UNIT, price_list, ranged_money, unit_of
from shrimpgui.analyses.core.parameters import starter
from shrimpgui.analyses.hatchery.release.parameters import Economics, Release
from shrimpgui.errors import InputError
from shrimpgui.language.i18n import T, at_window
from shrimpgui.quantities.units import ONE_TO, SHARE
from shrimpgui.results.figure import Array, Axis, Bars, Figure, Rule, array
from shrimpgui.results.notices import Caveat, Severity
from shrimpgui.results.result import Result, input_doubt
from shrimpgui.science.decisions.belief import lattice
from shrimpgui.science.numerics.arrays import Values
from shrimpgui.science.yields.release import ReleaseModel, ReleaseProjection

MONEY = {
    "landed_value": (T("Landed value"), MONEY_UNIT),
    "release_cost": (T("Cost of the release"), MONEY_UNIT),
    "fishing_cost": (T("Cost of fishing"), MONEY_UNIT),
    "net_benefit": (T("Net benefit"), MONEY_UNIT),
    "input_output_ratio": (T("Input–output ratio"), ONE_TO),
    "break_even_recapture": (T("Break-even recapture rate"), SHARE),
}
_ILLUSTRATIVE = Caveat(
    "illustrative_prices",
    Severity.CAUTION,
    T("The costs and prices are only illustrative."),
    at_window(T("Put in your own.")),
)
_COST_EXTRAPOLATED = Caveat(
    "cost_extrapolated",
    Severity.CAUTION,
    T("The release length is outside the table of costs, so the nearest cost is used."),
)
_CANNOT_PAY = Caveat("cannot_pay", Severity.CAUTION, T("The release could not pay even if every animal were landed."))


def juvenile_cost(economics: Economics, length: Values) -> Array:
    """Between the sizes of the table the cost is interpolated; beyond them it is that of the nearest."""
    if not economics.juvenile_costs:
        raise InputError(T("Needs at least one row."), "economics.juvenile_costs")
    sizes, costs = np.array(sorted((row.length, row.cost) for row in economics.juvenile_costs)).T
    return np.asarray(np.interp(length, sizes, costs))


def price_cuts(p: Release, model: ReleaseModel) -> list[Values]:
    """When each sex grows into each price."""
    steps = [row.start for row in p.economics.prices] if p.economics else []
    return [growth.time_to(step, model.release_length) for growth in model.growth for step in steps]


def accounts(economics: Economics, season: ReleaseProjection, released: Values) -> dict[str, Array]:
    """The season must have the `price_cuts`."""
    if not economics.prices:
        raise InputError(T("Needs at least one row."), "economics.prices")
    model, panels = season.model, season.panels
    grams = season.landed * season.weights
    prices = price_list(economics.prices, "economics.prices")(model.lengths(panels.middle))
    value = released * panels.total(grams * prices).sum(axis=0)
    by_weight = released * panels.total(grams).sum(axis=0) * economics.cost_per_kg / 1000
    days = model.fishery.closes - model.fishery.opens
    by_effort = economics.daily_cost * days * model.fishery.f / economics.daily_cost_f
    release = released * juvenile_cost(economics, model.release_length) + economics.other_cost + 0 * value
    break_even = panels.total(season.landed).sum(axis=0) * (release + by_effort) / (value - by_weight)
    return {
        "landed_value": value,
        "release_cost": release,
        "fishing_cost": by_weight + by_effort,
        "net_benefit": value - release - by_weight - by_effort,
        "input_output_ratio": value / release,
        "break_even_recapture": np.where(value > by_weight, break_even, np.nan),
    }


def add_economics(result: Result, p: Release, economics: Economics, season: ReleaseProjection) -> None:
    if p.released is None:
        raise InputError(T("Economics needs the number released."), "released")
    for key, (amount,) in accounts(economics, season, p.released).items():
        result.put(key, MONEY[key][0], amount, unit=unit_of(MONEY[key][1], p.currency))
    result.figures.append(_waterfall(result, p.currency))
    if illustrative(economics):
        result.warn(_ILLUSTRATIVE)
    sizes = [row.length for row in economics.juvenile_costs]
    if len(sizes) > 1 and not min(sizes) <= p.release_length <= max(sizes):
        result.warn(_COST_EXTRAPOLATED)
    if result.base("break_even_recapture") > 1:
        result.warn(_CANNOT_PAY)


def summarise_economics(result: Result, net_benefits: Array) -> None:
    """`net_benefits` are equally likely under the doubt in M alone."""
    result.summary.append(
        T(
            "The catch is worth {value}, and the release costs {cost}. The input–output ratio is {ratio}, and the "
            "release breaks even at a recapture rate of {recapture}.",
            value=ranged_money(result, "landed_value"),
            cost=ranged_money(result, "release_cost"),
            ratio=result.ranged("input_output_ratio"),
            recapture=result.ranged("break_even_recapture"),
        )
    )
    if not (benefit := result.values["net_benefit"]).exact:
        if "net_benefit" in input_doubt.get().moved:
            net_benefits = benefit.sample()[np.isfinite(benefit.sample())]
        # Between the sets, and never 0 or 1: they do not reach into the far tails.
        chance = 1 - float(np.interp(0, np.sort(net_benefits), lattice(len(net_benefits))[0]))
        result.put("chance_pays", T("Chance it pays"), chance, unit=SHARE)


def _waterfall(result: Result, currency: str) -> Figure:
    keys = "landed_value", "release_cost", "fishing_cost", "net_benefit"
    value, release, fishing, net = map(result.base, keys)
    starts, ends = array(0, value - release, value - release - fishing, 0), array(value, value, value - release, net)
    rows = np.arange(4.0)
    bars = [
        Bars(starts[at], ends[at], rows[at] - 0.35, rows[at] + 0.35, style=style)
        for style, at in enumerate(([0, 3], [1, 2]))
    ]
    axes = Axis(T("Money"), currency), Axis(categories=tuple(MONEY[key][0] for key in keys))
    return Figure("money", T("From landed value to net benefit"), *axes, (*bars, Rule("x", 0)), wide=True, shape=0.2)


@cache
def _starting_economics() -> Economics:
    return Economics.read(starter(Economics))


def illustrative(economics: Economics | None) -> bool:
    """Whether the prices or the costs are still those that a new scenario starts with."""
    start = _starting_economics()
    return bool(economics and (economics.prices == start.prices or economics.juvenile_costs == start.juvenile_costs))
