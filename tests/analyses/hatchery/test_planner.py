from datetime import date, timedelta

import pytest
from computing import codes, compute, numbers, refusal, release

from shrimpgui.analyses.core.analysis import Gesture
from shrimpgui.analyses.hatchery.planner.figures import plan_at

FLAT = {"juvenile_costs": [{"length": "10 mm", "cost": 0.01}], "prices": [{"from": "0 mm", "per_kg": 80}]}
OPENING = {"fishery.opens": ["2014-07-05", "2014-09-20"]}


def plan(scenario=None, **given):
    return compute("planner", {"release": scenario or release(), "vary": OPENING} | given)


def test_the_accounts_follow_from_the_catch():
    economics = FLAT | {"other_cost": 500, "cost_per_kg": 20, "daily_cost": 100, "daily_cost_f": "0.015 /d"}
    values = numbers(compute("release", release(released=1e6, economics=economics)))
    kilograms, effort = values["ypr"] * 1000, 100 * 60 * 2
    assert values["landed_value"] == pytest.approx(80 * kilograms)
    assert values["net_benefit"] == pytest.approx(60 * kilograms - 10_500 - effort)
    assert values["input_output_ratio"] == pytest.approx(80 * kilograms / 10_500)
    assert values["break_even_recapture"] / values["recapture_rate"] == pytest.approx(
        (10_500 + effort) / 60 / kilograms
    )


def test_a_price_step_counts_only_the_catch_above_it():
    def value(*steps):
        prices = [{"from": f"{size} mm", "per_kg": price} for size, price in steps]
        return numbers(compute("release", release(released=1e6, economics=FLAT | {"prices": prices})))["landed_value"]

    small, large = value((0, 1), (170, 0)), value((0, 0), (170, 1))
    assert min(small, large) > 0
    assert small + large == pytest.approx(value((0, 1)))


def test_the_best_opening_beats_the_days_beside_it():
    best = numbers(plan())
    day = date.fromisoformat(best["opens"])
    beside = [numbers(compute("release", release(fishery__opens=str(day + timedelta(n)))))["ypr"] for n in (-1, 0, 1)]
    assert (best["opens"], max(beside)) == ("2014-07-30", beside[1])
    assert best["best"] == pytest.approx(beside[1])
    assert best["noise_chance"] > 0.9


@pytest.mark.parametrize(
    ("limit", "key", "least"),
    [({"min_spawners": 0.12}, "spawners", 0.12), ({"min_mean_length": "165 mm"}, "mean_length", 165)],
)
def test_a_limit_holds_and_costs_yield(limit, key, least):
    free, limited = numbers(plan()), numbers(plan(limits=limit))
    assert free[key] < least <= limited[key] < 1.03 * least
    assert limited["best"] < free["best"]


def test_a_budget_buys_fewer_of_the_larger_juveniles():
    costs = [{"length": "10 mm", "cost": 0.01}, {"length": "30 mm", "cost": 0.2}]
    scenario = release(economics=FLAT | {"juvenile_costs": costs}, released=1e6)
    vary = {"release_length": ["10 mm", "30 mm"]}
    assert numbers(plan(scenario, vary=vary, objective="yield"))["release_length"] == pytest.approx(30, abs=0.05)
    values = numbers(plan(scenario, vary=vary, objective="yield", limits={"budget": 5000}))
    assert (values["release_length"], values["released"]) == pytest.approx((10, 500_000), rel=0.01)


def test_bounds_and_assumptions_are_named():
    constant = release(natural={"method": "constant", "rate": "0.01 /d"})
    assert {"on_bound", "size_assumption"} <= codes(plan(constant, vary={"release_length": ["10 mm", "30 mm"]}))
    assert not {"on_bound", "size_assumption", "date_assumption"} & codes(plan())
    assert "No plan" in refusal(plan, limits={"min_spawners": 0.99})


def test_the_best_plan_as_a_scenario_gives_what_was_promised():
    given = {"release": release(), "vary": OPENING | {"release_date": ["2014-05-10", "2014-06-10"]}}
    result = compute("planner", given)
    best = plan_at(given, result, Gesture("best", 0, 0))
    changes = {path.replace(".", "__"): value for path, value in best.values.items()}
    assert numbers(compute("release", release(**changes)))["ypr"] == pytest.approx(numbers(result)["best"])


def test_a_plan_that_gains_yield_but_loses_money_says_so():
    prices = [{"from": "0 mm", "per_kg": 10}, {"from": "165 mm", "per_kg": 100}]
    scenario = release(released="1000万", economics=FLAT | {"prices": prices})
    assert "less_benefit" in codes(plan(scenario))
    assert "less_benefit" not in codes(plan(scenario, objective="net_benefit"))
    assert numbers(plan(scenario))["released"] == 10_000_000
