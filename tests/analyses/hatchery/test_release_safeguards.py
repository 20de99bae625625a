"""What keeps a release's numbers possible, and its advice no firmer than they are."""

import numpy as np
import pytest
from computing import codes, column, compute, numbers, refusal, release

from shrimpgui.analyses.core.parameters import starter
from shrimpgui.analyses.hatchery.planner.parameters import Planner
from shrimpgui.analyses.hatchery.planner.plans import CLOSES, Plans
from shrimpgui.analyses.hatchery.release.doubt import m_doubt
from shrimpgui.analyses.hatchery.release.model import build
from shrimpgui.analyses.hatchery.release.parameters import Economics, Release
from shrimpgui.analyses.hatchery.release.rescaled import log_recapture, log_survival
from shrimpgui.analyses.hatchery.release.spread.uncertainty import replicates
from shrimpgui.science.yields.release import ReleaseProjection, outcome, scaled

NO_NOISE = {"replicates": 200, "length_sd": 0, "weight_sd": 0, "mortality_sd": 0}
AGEING = {"method": "chen_watanabe", "senescence": {"male": "2014-10-15"}}
OPENING = {"fishery.opens": ["2014-07-05", "2014-09-20"]}


def constant(rate, log_sd):
    return {"method": "constant", "rate": f"{rate} /d", "log_sd": log_sd}


def drawn(**changes):
    p = Release.read(release(**changes))
    (model,) = replicates(p, p.uncertainty, build(p), m_doubt(p, build(p)))
    return model


def test_limits_widen_to_hold_the_random_runs():
    result = compute("release", release(natural=constant(0.01, 0.01), uncertainty=NO_NOISE | {"mortality_sd": 0.1}))
    assert result.values["ypr"].limits == pytest.approx([result.base("ypr_p05"), result.base("ypr_p95")])


def test_the_limit_on_a_draw_holds_for_the_sex_ratio_too():
    males = drawn(uncertainty=NO_NOISE | {"vary_sex_ratio": True, "limit": 0.05}).male_share
    assert 0.04 < np.abs((1 - males) / males - 1).max() <= 0.05


def test_neither_noise_nor_the_tornado_lets_a_hazard_kill_more_than_all():
    hazards = [{"name": "Handling", "start": "0 d", "share": 0.9999}]
    assert drawn(hazards=hazards, uncertainty=NO_NOISE | {"mortality_sd": 1}).hazards[0].share.max() < 1
    result = compute("release", release(hazards=hazards, sensitivity={}))
    higher = dict(
        zip(map(str, column(result, "sensitivity", "input")), column(result, "sensitivity", "higher"), strict=True)
    )
    assert higher["Handling: Share"] == pytest.approx(-1)


def test_illustrative_prices_do_not_judge_a_release():
    result = compute("release", release(released=1e6, economics=starter(Economics) | {"other_cost": 1e9}))
    assert "real prices" in str(result.advice)


def test_no_recapture_rate_breaks_even_if_landing_costs_more_than_the_price():
    economics = starter(Economics) | {"cost_per_kg": 1000}
    assert numbers(compute("release", release(released=1e6, economics=economics)))["break_even_recapture"] is None


@pytest.mark.parametrize(("log_sd", "advice"), [(0, "Fish less hard"), (0.85, "Narrow the range")])
def test_less_fishing_is_advised_only_beyond_the_doubt_in_fmax(log_sd, advice):
    heavy = release(natural=constant(0.01, log_sd), fishery__opens="2014-07-01", fishery__f="0.1 /d")
    result = compute("release", heavy)
    assert result.base("fmax") < 0.05
    assert advice in str(result.advice)


def test_neither_a_survey_nor_a_plan_reaches_the_day_when_m_is_infinite():
    late = {"observations": [{"kind": "survival", "date": "2017-06-01", "value": 0.001, "cv": 0.2}]}
    assert "becomes infinite" in refusal(compute, "release", release(natural=AGEING, evidence=late))
    given = {"release": release(natural=AGEING), "vary": {"fishery.closes": ["2014-10-01", "2017-06-01"]}}
    plans = Plans(Planner.read(given), lambda _: None)
    assert plans.possible(plans.grid(plans.today, [CLOSES], 2)[1]).tolist() == [True, False]


def test_a_survey_on_the_day_of_a_sudden_loss_counts_what_is_left():
    model = build(Release.read(release(hazards=[{"start": "0 d", "share": 0.4}])))
    assert np.exp(log_survival(model, np.zeros(1))(np.ones((2, 1))))[0, 0] == pytest.approx(0.6)


@pytest.mark.parametrize(
    "changes",
    [{}, {"natural": AGEING, "fishery__closes": "2015-05-01", "fishery__l50": "150 mm", "fishery__l95": "160 mm"}],
)
def test_one_projection_gives_the_recapture_rate_at_every_factor_on_m(changes):
    model, factors = build(Release.read(release(**changes))), np.geomspace([0.01, 0.02], [60, 30], 9).T
    each_apart = outcome(ReleaseProjection(scaled(model, *factors)))["recapture_rate"]
    assert log_recapture(model)(factors) == pytest.approx(np.log(each_apart), abs=1e-6)


def test_surveys_in_conflict_give_no_plan():
    seen = [
        {"kind": "survival", "date": day, "value": alive, "cv": 0.05} for day, alive in (("20 d", 0.1), ("60 d", 0.6))
    ]
    result = compute("planner", {"release": release(evidence={"observations": seen}), "vary": OPENING})
    assert "evidence_conflict" in codes(result)
    assert not (result.verdict or result.advice)


def test_a_plan_that_takes_the_spawners_is_advised_with_that_said():
    result = compute("planner", {"release": release(), "vary": {"fishery.f": ["0.01 /d", "0.1 /d"]}})
    assert "needs the spawners" in str(result.advice)
