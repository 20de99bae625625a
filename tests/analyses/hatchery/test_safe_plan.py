"""Advice when M is in doubt, against plans worked out one release scenario at a time."""

from datetime import date, timedelta
from statistics import NormalDist

import numpy as np
import pytest
from computing import codes, column, compute, numbers, refusal, release

from shrimpgui.analyses.core.analysis import Gesture
from shrimpgui.analyses.hatchery.planner.figures import plan_at
from shrimpgui.analyses.hatchery.release.model import build
from shrimpgui.analyses.hatchery.release.parameters import Release
from shrimpgui.project.edits import child, scenario, set_values
from shrimpgui.project.evaluate import Evaluation
from shrimpgui.project.model import Project
from shrimpgui.science.decisions.decision import information_value, regrets
from shrimpgui.science.yields.release import ReleaseProjection, outcome

OPENING = {"fishery.opens": ["2014-07-05", "2014-09-20"]}
DAYS = np.arange(41, 119)
TODAY = 99 - 41
CHEN = {"method": "chen_watanabe", "sexes": "pooled"}
THREE = [{"name": "Catches", "rate": "0.0042 /d"}, {"natural": CHEN}]
MONEY = {
    "juvenile_costs": [{"length": "10 mm", "cost": 0.01}],
    "prices": [{"from": "0 mm", "per_kg": 80}],
    "daily_cost": 3000,
}


def plan(scenario=None, **given):
    return compute("planner", {"release": scenario or release(), "vary": OPENING} | given)


def constant(rate, **rest):
    return {"method": "constant", "rate": f"{rate} /d"} | rest


def yields(natural, days=DAYS):
    opens = (str(date(2014, 5, 25) + timedelta(int(day))) for day in days)
    models = (build(Release.read(release(natural=natural, fishery__opens=each))) for each in opens)
    return np.array([outcome(ReleaseProjection(model))["ypr"][0] for model in models])


@pytest.fixture(scope="module")
def base():
    return plan()


def test_regret_and_the_worth_of_knowing_follow_their_definitions():
    worth = np.array([[10.0, 8, np.nan], [1, 4, 3]])
    assert regrets(worth, np.array([10.0, 4]), True).ravel() == pytest.approx([0, 0.2, np.inf, 0.75, 0, 0.25])
    assert regrets(worth, np.array([10.0, 4]), False)[1] == pytest.approx([3, 0, 1])
    assert information_value(worth) == (7 - 6, 6)


def test_the_safe_plan_has_the_least_worst_regret_of_all_days():
    table = np.array([yields(each) for each in (release()["natural"], constant(0.0042), CHEN)])
    worst = (1 - table / table.max(axis=1, keepdims=True)).max(axis=0)
    result = plan(alternatives=THREE)
    values = numbers(result)
    assert (values["safe_opens_day"], values["safe_regret"]) == pytest.approx((DAYS[worst.argmin()], worst.min()))
    assert column(result, "decision", "today") == pytest.approx(table[:, TODAY])
    assert column(result, "decision", "most") == pytest.approx(table.max(axis=1))
    assert values["information_value"] == pytest.approx(table.max(axis=1).mean() - table.mean(axis=0).max(), rel=0.02)
    assert "Catches" in next(str(each.text) for each in result.warnings if each.code == "advice_reverses")
    assert values["safe_opens"] in str(result.advice)
    assert f"{100 * (1 - table[1, worst.argmin()] / table[1, TODAY]):.2g}% less" in str(result.summary[2])


def test_the_best_plan_equals_todays_at_the_m_where_advice_reverses(base):
    values = numbers(base)
    today, best = yields(constant(values["reverses_below"]), [99, values["opens_day"]])
    assert best == pytest.approx(today, rel=1e-4)
    assert values["reverses_above"] is None


def test_the_chance_is_that_of_an_m_above_the_reversal(base):
    values = numbers(base)
    expected = NormalDist().cdf(np.log(values["mean_m"] / values["reverses_below"]) / 0.85)
    assert values["chance"] == pytest.approx(expected, abs=0.015)
    assert numbers(plan(release(uncertainty={"replicates": 2})))["chance"] == pytest.approx(expected, abs=0.015)
    assert values["noise_chance"] > 0.99
    assert base.values["gain"].low < 0 < values["gain"]
    assert base.values["best"].high > 10 * base.values["best"].low


def test_with_no_list_the_ends_of_the_doubt_are_the_estimates(base):
    own, low, high = column(base, "decision", "m")
    assert (own / low, high / own) == pytest.approx([np.exp(1.28155 * 0.85)] * 2, rel=1e-4)
    assert {"advice_reverses", "outside_fitted_range", "few_spawners"} <= codes(base)


def test_the_worth_of_knowing_m_is_that_over_its_whole_doubt():
    rates = [0.0127 * np.exp(0.5 * NormalDist().inv_cdf((i + 0.5) / 20)) for i in range(20)]
    table = np.array([yields(constant(rate), DAYS[::4]) for rate in rates])
    values = numbers(plan(release(natural=constant(0.0127, log_sd=0.5))))
    assert values["information_value"] == pytest.approx(table.max(axis=1).mean() - table.mean(axis=0).max(), rel=0.1)


@pytest.mark.parametrize("natural", [constant(0.0127, log_sd=0), constant(0)])
def test_a_known_m_leaves_nothing_to_regret(natural):
    result = plan(release(natural=natural))
    values = numbers(result)
    assert (values["safe_opens"], values["safe_regret"], values["information_value"]) == (values["opens"], 0, 0)
    assert "m_taken_as_known" in codes(result)
    assert "advice_reverses" not in codes(result)


def test_today_is_kept_when_no_plan_is_safer():
    scenario = release(natural=constant(0.002, log_sd=0.1))
    assert "Keep today" in str(plan(scenario, vary={"fishery.opens": ["2014-07-05", "2014-07-20"]}).advice)


def test_the_regret_of_net_benefit_is_money():
    scenario, vary = release(released=1e6, economics=MONEY), {"fishery.f": ["0.001 /d", "0.1 /d"]}
    result = plan(scenario, vary=vary, objective="net_benefit", alternatives=THREE)
    short = np.subtract(column(result, "decision", "most"), column(result, "decision", "safe"))
    assert min(column(result, "decision", "safe")) < 0
    assert numbers(result)["safe_regret"] == pytest.approx(short.max())
    # Along one choice, the least worst regret is where two estimates regret equally.
    assert sorted(short)[-2] == pytest.approx(short.max(), rel=0.01)


def test_the_safe_plan_keeps_to_the_limits():
    result = plan(alternatives=THREE, limits={"min_spawners": 0.21})
    assert numbers(result)["safe_spawners"] >= 0.21
    assert "few_spawners" not in codes(result)
    assert "To meet the limits" in str(result.advice)
    assert "limit_depends_on_m" in codes(plan(limits={"min_mean_length": "165 mm"}))


def test_an_estimate_is_not_rescaled_by_the_scenarios_survey_but_a_linked_one_keeps_its_own():
    surveyed = release(calibration={"survival": 0.4, "survival_date": "2014-08-01"})
    own, typed = column(plan(surveyed, alternatives=THREE[:1]), "decision", "m")
    assert typed == pytest.approx(0.0042)
    assert column(plan(alternatives=[{"natural": surveyed}]), "decision", "m")[1] == pytest.approx(own)


def test_a_faulty_estimate_is_refused_with_its_cause():
    assert "either" in refusal(plan, alternatives=[{"name": "Empty"}])
    assert "either" in refusal(plan, alternatives=[{"rate": "1 /yr", "natural": CHEN}])
    assert "rate" in refusal(plan, alternatives=[{"natural": {"method": "constant"}}])
    assert "infinite" in refusal(plan, alternatives=[{"natural": CHEN | {"senescence": {"male": "0 d"}}}])


def test_evidence_moves_the_advice_and_goes_with_the_plan_into_its_scenario(base):
    seen = [
        {"kind": "index", "value": 100, "cv": 0.05, "date": "2014-06-25"},
        {"kind": "index", "value": 30, "cv": 0.05, "date": "2014-08-20"},
        {"kind": "recapture", "value": 0.03, "cv": 0.1},
    ]
    surveyed = release(evidence={"early_loss": True, "observations": seen})
    result = plan(surveyed)
    values, learnt = numbers(result), numbers(compute("release", surveyed))
    assert values["mean_m"] == pytest.approx(numbers(base)["mean_m"] * learnt["m_multiplier_median"], rel=0.01)
    assert values["today"] == pytest.approx(learnt["ypr_median"], rel=0.03)
    assert values["chance"] > 0.99
    assert values["information_share"] < numbers(base)["information_share"] / 10
    today = scenario("Today", "release", surveyed)
    made = child(today, "Safe")
    changes = plan_at({"release": surveyed, "vary": OPENING}, result, Gesture("safe", 0, 0)).values
    project = set_values(Project().with_nodes(today, made), made.id, changes)
    assert Evaluation(project).run([made.id]).result(made.id).base("ypr") == pytest.approx(values["safe"])
