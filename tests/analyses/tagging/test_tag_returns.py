import json
import math
from dataclasses import replace

import numpy as np
import pytest
from computing import codes, column, numbers, on_data, refusal
from tagged_animals import World, double_tags, table

from shrimpgui.analyses.tagging.tags import ANALYSIS
from shrimpgui.language import i18n
from shrimpgui.project.evaluate import Evaluation
from shrimpgui.project.examples.direct.returns import nodes
from shrimpgui.project.model import Project
from shrimpgui.results.result import as_json
from shrimpgui.science.tagging.likelihood import maximum_likelihood
from shrimpgui.science.tagging.linked_returns import ExportedReturns

GIVEN = {"period": "month", "reporting_rate": 0.8, "f": "constant"}
TWO = {"trawl": [0.2] * 5, "net": [0.1] * 5}
SIZES = {"linf": "200 mm", "k": "0.2 /month", "classes": [{"from": "120 mm"}]}
FLEETS = "period,fleet,released,1,2,3;1,trawl,900,120,70,40;1,net,900,50,27,17;2,trawl,800,,105,60;2,net,800,,44,25"
# Expected counts with M 0.2 and F 0.3, when a fifth of the tags are lost at once and none later.
AT_ONCE = "period,released,1,2,3,4;1,20000,3022,1833,1112,674;2,20000,,3022,1833,1112"
DOUBLES = [{"at_large": f"{days} d", "both": 200, "one": 100} for days in (15, 45, 75, 105)]


def run(text, **given):
    result = on_data("tag-return", text.replace(";", "\n"), GIVEN | given)
    json.dumps(as_json(result), allow_nan=False)
    return result


def simulated(world, **given):
    random = np.random.default_rng(3)
    return run(table(random, world), double_tagged=double_tags(random, world) if world.doubles else [], **given)


def width(result, key="m"):
    return result.values[key].high - result.values[key].low


def test_each_fleet_gets_its_f_and_reward_tags_give_its_reporting_rate():
    world = World(f=TWO, rewards=True, reporting={"trawl": 0.4, "net": 0.7}, released=10_000)
    result = simulated(world, reporting_rate=None)
    assert numbers(result)["m"] == pytest.approx(0.2, rel=0.08)
    assert column(result, "fleets", "f") == pytest.approx([0.2, 0.1], rel=0.06)
    assert column(result, "fleets", "reporting_rate") == pytest.approx([0.4, 0.7], rel=0.08)
    assert not result.in_doubt("m")


def test_a_fleet_may_have_a_known_reporting_rate_of_its_own():
    result = simulated(
        World(f=TWO, reporting={"net": 0.4}, released=8000), fleet_reporting=[{"fleet": "Net", "rate": 0.4}]
    )
    assert column(result, "fleets", "f") == pytest.approx([0.2, 0.1], rel=0.06)


def test_m_goes_by_the_size_reached_even_if_small_animals_are_caught_less():
    world = World(m=(0.4, 0.15), small_caught=0.5, lengths=(70, 100, 140), released=4000)
    result = simulated(world, by_size=SIZES)
    assert column(result, "sizes", "m") == pytest.approx([0.4, 0.15], rel=0.08)
    assert column(result, "sizes", "f") == pytest.approx([0.15, 0.3], rel=0.08)
    assert 0.15 < numbers(result)["m"] < 0.4


@pytest.mark.parametrize(
    "given", [{}, {"retention": 0.8}, {"tag_loss": "immediate"}, {"retention": 0.8, "double_tagged": DOUBLES[:1]}]
)
def test_tags_lost_at_once_are_counted_once_and_are_not_shedding(given):
    estimates = numbers(run(AT_ONCE, **{"double_tagged": DOUBLES} | given))
    assert (estimates["m"], estimates["mean_f"], estimates["shedding"]) == pytest.approx((0.2, 0.3, 0), abs=0.002)


def test_a_retention_too_high_to_hold_the_lost_tags_is_survival_and_says_so():
    doubtful = run(AT_ONCE, double_tagged=DOUBLES, retention=0.9)
    assert "retention_too_high" in codes(doubtful)
    assert numbers(doubtful) == pytest.approx(numbers(run(AT_ONCE, double_tagged=DOUBLES, tagging_survival=0.9)))


def test_a_rising_loss_is_found_and_kept_out_of_m():
    estimates = numbers(simulated(World(kept=0.9, rise=0.06, released=10_000, doubles=30_000)))
    assert (estimates["m"], estimates["shedding_rise"]) == pytest.approx((0.2, 0.06), rel=0.15)


def test_fewer_double_tags_leave_m_less_sure():
    world = World(kept=0.9, shedding=0.08, released=5000, doubles=20_000)
    assert width(simulated(replace(world, doubles=300))) > 2 * width(simulated(world))


def test_double_tags_of_one_time_give_limits_that_cover_both_kinds_of_loss():
    result = run(AT_ONCE, double_tagged=DOUBLES[1:2])
    assert numbers(result)["shedding"] == pytest.approx(-math.log(0.8) / 45 * 365.25 / 12, rel=0.01)
    assert result.values["m"].low < numbers(result)["m"] < 0.2 < result.values["m"].high
    assert "tag_loss_undetermined" in codes(result)
    assert result.in_doubt("m")


def test_double_tags_that_were_all_kept_leave_m_as_it_was():
    result = run(FLEETS, double_tagged=[{"at_large": "60 d", "both": 80, "one": 0}])
    assert numbers(result)["m"] == pytest.approx(numbers(run(FLEETS))["m"], rel=0.001)
    assert not result.in_doubt("m")


def test_without_a_reporting_rate_only_z_is_given():
    result = run(AT_ONCE, reporting_rate=None)
    assert (numbers(result)["m"], numbers(result)["z"]) == (None, pytest.approx(0.5, rel=0.001))
    assert "m_f_confounded" in codes(result)
    assert not result.in_doubt("z")
    assert not result.in_doubt("tag_returns")


@pytest.mark.parametrize(
    "text",
    [
        "period,gear,released,1,2,3;1,trawl,900,120,70,40;,net,,50,27,17;2,trawl,800,,105,60;,net,,,44,25",
        "放流月份,作业方式,放流尾数,5月,6月,7月;5月,拖网,900,120,70,40;6月,拖网,800,,105,60;5月,流网,900,50,27,17;6月,流网,800,,44,25",
        FLEETS + ";1,total,900,170,97,57;2,total,800,,149,85",
        "release month,released,fleet,recapture month,returns;1,900,trawl,1,100;1,900,trawl,1,20;1,900,trawl,2,70;"
        "1,900,trawl,3,40;1,900,net,1,50;1,900,net,2,27;1,900,net,3,17;2,800,trawl,2,105;2,800,trawl,3,60;"
        "2,800,net,2,44;2,800,net,3,25",
    ],
)
def test_the_table_may_be_kept_in_other_ways(text):
    assert numbers(run(text)) == pytest.approx(numbers(run(FLEETS)), rel=1e-4)


def test_one_fleet_alone_is_in_doubt_since_the_others_would_count_as_m():
    assert run(FLEETS, only="trawl").in_doubt("m")


@pytest.mark.parametrize(
    ("text", "given", "words"),
    [
        (FLEETS.replace("net,900", "net,450"), {}, "repeat the whole number"),
        (FLEETS.replace("900", "300"), {}, "more tags must be released"),
        (FLEETS, {"fleet_reporting": [{"fleet": "pots", "rate": 1}]}, "trawl, net"),
        (FLEETS, {"retention": 0.9, "tagging_survival": 0.9}, "not both"),
        (FLEETS, {"by_size": SIZES}, "length at release"),
        (FLEETS, {"double_tagged": DOUBLES[:2], "tag_loss": "rising"}, "three or more"),
        ("period,length,released,1,2;1,80,900,90,50", {"by_size": SIZES}, "Put the unit"),
        ("period,length (cm),released,1,2;1,15,900,90,50", {"by_size": SIZES}, "under 120"),
        ("period,reward,released,1,2;1,red,900,90,50;1,high,90,9,5", {}, "“high” or “standard”"),
    ],
)
def test_what_cannot_be_meant_is_refused(text, given, words):
    assert words in refusal(run, text, **given)


def test_the_export_is_plain_and_gives_m_and_f_in_any_period():
    result = run(FLEETS, double_tagged=DOUBLES)
    exported = ExportedReturns(json.loads(json.dumps(result.exports["tag_returns"])), 365.25 / 24)
    fit = maximum_likelihood(exported.model(share_f=True))
    assert [2 * fit.value("m"), 2 * fit.value("f")] == pytest.approx(
        [numbers(result)["m"], numbers(result)["mean_f"]], rel=1e-3
    )


def test_the_template_runs():
    text = ";".join(",".join(str(cell or "") for cell in row) for row in ANALYSIS.template)
    assert not run(text).warnings


def test_a_length_at_recapture_is_not_taken_for_that_at_release():
    assert "length at release" in refusal(
        run, "period,recapture length (mm),released,1,2;1,99,900,90,50", by_size=SIZES
    )


@pytest.mark.parametrize("code", ["en", "zh"])
def test_the_example_holds_its_truth(code):
    with i18n.using_language(code):
        data, analysis = nodes()
    result = Evaluation(Project((data, analysis))).run().result(analysis.id)
    assert not result.warnings
    for truth in analysis.published:
        assert result.values[truth.key].low < truth.value < result.values[truth.key].high


def chosen(world, seed=1, f="auto"):
    return on_data("tag-return", table(np.random.default_rng(seed), world), GIVEN | {"f": f})


def is_constant(result):
    return np.ptp(column(result, "periods", "f")) == 0


def test_the_simplest_f_that_fits_is_chosen():
    assert is_constant(chosen(World()))
    assert not is_constant(chosen(World(f={"": [0.2, 0.4, 0.3, 0.5, 0.25, 0.15]})))


@pytest.mark.parametrize("f", ["auto", None])
def test_one_release_gives_z_though_it_cannot_give_an_f_for_each_period(f):
    result = chosen(World(releases=1), f=f)
    assert 0.4 < result.values["z"].low < 0.5 < result.values["z"].high < 0.65
    assert "f_taken_as_constant" in codes(result)


def test_a_script_that_leaves_f_out_keeps_an_f_for_each_period_where_the_returns_give_one():
    assert numbers(chosen(World(), f=None)) == numbers(chosen(World(), f="by_period"))


def test_the_limits_of_a_constant_f_allow_for_a_slow_rise():
    rising = World(f={"": [0.225, 0.255, 0.285, 0.315, 0.345, 0.375]}, released=300)
    estimates = [chosen(rising, seed).values["z"] for seed in range(20)]
    assert sum(z.low < 0.5 < z.high for z in estimates) >= 18


def test_a_model_that_fits_by_determining_nothing_is_not_chosen():
    result = on_data("tag-return", "month,released,1,2,3,4,5\n1,5000,60,31,12,0,1", GIVEN | {"f": None})
    assert result.values["z"].number == pytest.approx(0.97, abs=0.01)
