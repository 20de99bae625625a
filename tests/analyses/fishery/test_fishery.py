import json
import math

import numpy as np
import pytest
from computing import codes, column, compute, numbers, on_data, refusal, release
from table_forms import text_of

from shrimpgui.project.evaluate import Evaluation
from shrimpgui.project.examples.catalogue import EXAMPLES
from shrimpgui.results.result import as_json
from shrimpgui.science.catches.decline import chapman_robson

MONTHLY = {"period": "month"}


def coverage(simulate, key, truth, runs=120):
    random = np.random.default_rng(5)
    values = [simulate(random).values[key] for _ in range(runs)]
    assert np.median([value.number for value in values]) == pytest.approx(truth, rel=0.1)
    return np.mean([value.low <= truth <= value.high for value in values])


def test_deng_three_routes_and_tables():
    evaluation = Evaluation(EXAMPLES["bohai-fishery"].project()).run()
    routes = [evaluation.result(node.id) for node in evaluation.project.nodes if node.name.startswith("Route")]
    per_dekad = [
        result.base(key) * 365.25 / 36 for result, key in zip(routes, ("female_z", "female_z", "mean_f"), strict=True)
    ]
    assert per_dekad == pytest.approx([0.25, 0.23, 0.30], abs=0.005)
    for node in evaluation.project.nodes:
        for figure in (each for each in node.published if each.key.startswith("z_") and not each.reason):
            days = 365.25 / (12 if figure.unit == "/month" else 36)
            assert evaluation.result(node.id).base(figure.key) * days == pytest.approx(figure.value, abs=0.0045)
    assert len(evaluation.result(evaluation.project.nodes[0].id).tables["estimates"].rows) == 8


def test_decline_intervals_are_honest():
    def simulate(random):
        catches = 1000 * np.exp(-0.3 * np.arange(8) + random.normal(0, 0.2, 8))
        return on_data("decline", text_of([["period", "catch"], *enumerate(catches)]), MONTHLY)

    assert 0.89 <= coverage(simulate, "z", 0.3) <= 0.99


def test_chapman_robson_by_hand():
    assert chapman_robson(np.array([600.0, 240, 96, 38, 15, 6, 3, 1]))[0] == pytest.approx(-math.log(0.4), rel=0.01)


def test_mating_intervals_are_honest():
    def simulate(random):
        females = random.binomial(300, 1 / (1 + math.exp(-0.7)))
        return on_data("mating", f"period,♀,♂\n1,{females},{300 - females}", MONTHLY)

    assert 0.89 <= coverage(simulate, "cumulative", 0.7) <= 0.99
    assert on_data("mating", "period,female,male\n1,60,40", MONTHLY).values["cumulative"].low is None


def test_landed_weight_becomes_numbers():
    table = "时期,产量(吨),雌虾体重(g),雄虾体重(g),性比\n9月,2,80,40,2"
    result = on_data("catch-numbers", table)
    assert result.exports["table"].numbers(1)[0] == pytest.approx(20_000)
    assert column(result, "periods", "male") == pytest.approx([10_000])


def exact_cohort(f, m):
    f = np.array(f)
    alive = 1000 * np.exp(-np.r_[0, (f + m).cumsum()])
    return alive, -np.diff(alive) * f / (f + m)


@pytest.mark.parametrize("anchor", ["terminal_number", "terminal_f", "initial_number"])
def test_the_exact_method_recovers_f_across_a_missing_period(anchor):
    alive, catches = exact_cohort([0.2, 0.9, 0, 0.5], 0.3)
    table = text_of([["period", "catch"], *((at, catches[at]) for at in (0, 1, 3))])
    value = {"terminal_number": alive[-1], "terminal_f": "0.5 /month", "initial_number": 1000}[anchor]
    result = on_data("cohort", table, MONTHLY | {"method": "baranov", "m": "0.3 /month", anchor: value})
    assert [numbers(result)["n_start"], *column(result, "periods", "f")] == pytest.approx([1000, 0.2, 0.9, 0.5])


def with_index(f, random):
    _, catches = exact_cohort(f, 0.15)
    index = catches / f * random.lognormal(0, 0.04, len(f))
    return on_data(
        "cohort", text_of([["period", "catch", "index"], *zip(range(len(f)), catches, index, strict=True)]), MONTHLY
    )


def test_an_index_gives_m_only_where_fishing_varies():
    varied = np.array([0.02, 0.02, 0.03, 0.6, 0.7, 0.02, 0.03, 0.5, 0.05, 0.02])
    assert coverage(lambda random: with_index(varied, random), "m", 0.15, runs=30) >= 0.85
    assert "m_f_confounded" in codes(with_index(np.full(8, 0.3), np.random.default_rng(1)))


@pytest.mark.parametrize(("model", "window"), [("linear", 1), ("linear", 2), ("saturating", 1)])
def test_effort_intervals_are_honest(model, window):
    def simulate(random):
        effort = np.linspace(50, 2000, 16)
        z = 0.1 + (2e-4 * effort if model == "linear" else 0.3 * np.exp(-400 / effort)) + random.normal(0, 0.01, 16)
        table = text_of([["year", "effort", "Z"], *zip(range(16), effort, z, strict=True)])
        return on_data("effort", table, MONTHLY | {"model": model, "moving_average": window})

    assert coverage(simulate, "m", 0.1) >= 0.88


def test_a_release_states_its_fishing_as_effort():
    table = text_of([["effort", "z"], *((f, 0.04 + 0.3 * math.exp(-400 / f)) for f in range(200, 2000, 200))])
    fit = on_data("effort", table, {"period": "dekad"}).exports["effort_fit"]
    by_effort = compute("release", release(fishery__effort=800, fishery__effort_fit=fit))
    assert numbers(by_effort)["f"] == pytest.approx(0.3 * math.exp(-0.5) * 36 / 365.25)
    assert "above_f_limit" in codes(compute("release", release(fishery__effort_fit=fit))) - codes(by_effort)


@pytest.mark.parametrize(
    ("name", "table", "given", "code"),
    [
        ("decline", "period,catch\n1,9\n2,0\n3,4\n4,2", {}, "zero_catch"),
        ("decline", "period,catch\n1,9", {}, "single_point"),
        ("decline", "period,catch\n1,1\n2,3\n3,4", {}, "rising"),
        ("decline", "period,catch\n1,0\n2,0", {"method": "chapman_robson"}, "gaps"),
        ("mating", "period,female,male\n1,9,0\n2,5,3", {}, "zero_catch"),
        ("cohort", "period,catch\n1,0\n2,5", {"m": "0 /d", "terminal_number": 3}, "zero_catch"),
        ("effort", "effort,z\n1,5\n2,4\n3,3", {}, "falling"),
        ("tag-return", "period,released,1,2\n1,100,20,9", {"reporting_rate": 1}, "m_f_confounded"),
        ("tag-return", "period,released,1,2,3\n1,100,20,9,4", {"f": "constant"}, "m_f_confounded"),
    ],
)
def test_awkward_data_is_explained_without_nan(name, table, given, code):
    result = on_data(name, table, MONTHLY | given)
    assert code in codes(result)
    json.dumps(as_json(result), allow_nan=False)


@pytest.mark.parametrize(
    ("name", "table", "given", "words"),
    [
        ("cohort", "period,catch\n1,6\n2,5", {"m": "0 /d", "initial_number": 10}, "exceeds the stock"),
        (
            "cohort",
            "period,catch\n1,6\n2,5",
            {"m": "0 /d", "initial_number": 10, "method": "baranov"},
            "exceeds the stock",
        ),
        ("cohort", "period,catch\n1,6\n2,0", {"m": "0 /d", "terminal_f": "1 /d"}, "last catch is zero"),
        ("effort", "effort,z\n1,5", {}, "single level"),
        ("tag-return", "period,released,1\n1,10,20", {}, "more tags must be released"),
        ("mating", "period,a,b\n1,2,3", {}, "needs columns"),
    ],
)
def test_impossible_data_is_refused(name, table, given, words):
    assert words in refusal(on_data, name, table, MONTHLY | given)
