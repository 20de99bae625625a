"""The likelihood fit as the user meets it, and the chain that it starts."""

from dataclasses import replace

import numpy as np
import pytest
from computing import codes, column, compute, numbers, on_data, refusal
from individual_simulator import DIMORPHIC, STEADY
from two_year_stock import STOCK, chain, samples

from shrimpgui.analyses.core.parameters import starter
from shrimpgui.analyses.from_lengths.length_model.parameters import LengthModel
from shrimpgui.analyses.from_lengths.links import growth_links
from shrimpgui.analyses.wild_yield.per_recruit.parameters import PerRecruit
from shrimpgui.project import codec, edits
from shrimpgui.project.evaluate import Evaluation
from shrimpgui.project.examples.catalogue import EXAMPLES
from shrimpgui.project.showing.compare import compare
from shrimpgui.project.showing.doubts import presented
from shrimpgui.results.figure import Bars

QUICK = {"max_age": "2.4 yr", "seasonal": False, "pulses": 1}
FIXED = {"max_age": "2.4 yr", "known": {"linf": "140 mm", "k": "1.6 /yr", "cv": 0}}


def with_column(data, name, values):
    return replace(data, columns=data.columns | {name: values})


def edited(project):
    return Evaluation(project, chain()[0].outcomes).run()


def test_the_fit_gives_the_truth_within_limits_and_says_what_it_chose():
    evaluation, (fit, _, _) = chain()
    result = evaluation.result(fit)
    for key in ("linf", "k", "z", "l50"):
        assert result.values[key].low < getattr(STOCK, key) < result.values[key].high
    assert (numbers(result)["pulses"], result.values["z"].rate_kind, codes(result)) == (1, "z", set())
    assert numbers(result)["pulse_sd"] == pytest.approx(12 * STOCK.pulses[0].sd, rel=0.5)
    assert "one pulse a year" in str(result.summary[1])
    assert str(result.summary[1]) in str(result.tables["structures"].note)
    assert sum(column(result, "structures", "chosen")) == 1 < len(result.tables["structures"].rows)
    keys = [figure.key for figure in result.figures]
    assert keys == ["fit", "tracks", "residuals", "selection", "recruitment", "joint_limits"]
    classical = numbers(on_data("elefan", samples(), {"max_age": "2.4 yr"}))
    assert column(result, "second_opinion", "k")[1] == pytest.approx(classical["k"])
    assert codec.decode(codec.encode(result)).values == result.values


def test_the_draws_reach_every_number_of_the_advice():
    evaluation, (fit, natural, advice) = chain()
    prices = [{"from": "0 mm", "per_kg": 10}, {"from": "90 mm", "per_kg": 30}]
    given = evaluation.given(advice) | {"prices": prices, "maturity_length": "85 mm"}
    pattern = evaluation.result(fit).exports["recruitment"]
    result = compute("per-recruit", given | {"closed_season": {"starts": "07-15", "ends": "09-30", "pattern": pattern}})
    without_limits = {"chance_above_f01", "chance_e_above_half", "chance_of_gain", "m_reverses"}
    for key, value in result.values.items():
        assert value.number is None or key in without_limits or value.low - 1e-9 <= value.number <= value.high + 1e-9, (
            key
        )
    z, m = numbers(evaluation.result(fit))["z"], numbers(evaluation.result(natural))["combined"]
    assert numbers(result)["f"] == pytest.approx(z - m)
    assert "doubt in Z, Length at first capture, M, L∞" in str(result.interval)
    assert evaluation.project.values(advice)["closed_season.pattern"]["link"] == fit

    draws = {key: value.sample() for key, value in evaluation.result(fit).values.items() if key in ("linf", "k", "z")}
    paulys = 10 ** (-0.0066 + 0.4634 * np.log10(20)) * (draws["linf"] / 10) ** -0.279 * (365.25 * draws["k"]) ** 0.6543
    weights = [{"estimator": "pauly_length", "weight": 0, "log_sd": 0.001}]
    pauly = compute("mortality", evaluation.given(natural) | {"weights": weights}).values["pauly_length"]
    high = compute("per-recruit", given | {"m": pauly}).values["f"].high
    assert high == pytest.approx(np.quantile(365.25 * draws["z"] - paulys, 0.975), rel=0.002)


def test_z_stands_in_for_f():
    given = starter(PerRecruit)
    by_f, by_z = compute("per-recruit", given), compute("per-recruit", given | {"f": None, "z": "8.328 /yr"})
    assert numbers(by_z) == pytest.approx(numbers(by_f) | {"f": 5.5853})
    assert "f_unused" in codes(compute("per-recruit", given | {"z": "8 /yr"}))
    assert "not below Z" in refusal(compute, "per-recruit", given | {"z": "2 /yr"})
    assert "Needs a value" in refusal(compute, "per-recruit", given | {"f": None})


def test_a_typed_f_takes_the_place_of_the_linked_z():
    evaluation, (_, _, advice) = chain()
    result = edited(edits.type_value(evaluation.project, advice, "f", "1 /yr")).result(advice)
    assert numbers(result)["f_over_f01"] * numbers(result)["f01"] == pytest.approx(1)


def test_draws_with_no_fishing_are_warned_of():
    evaluation, (fit, _, advice) = chain()
    m = f"{0.98 * numbers(evaluation.result(fit))['z']} /yr"
    result = compute("per-recruit", evaluation.given(advice) | {"m": m, "m_sd": 0})
    assert result.values["f"].low < 0.05
    assert "f_uncertain" in codes(result)


def test_advice_to_take_smaller_animals_is_warned_of():
    evaluation, (_, _, advice) = chain()
    assert "smaller_lc" in codes(compute("per-recruit", evaluation.given(advice) | {"lc": "100 mm"}))
    assert "smaller_lc" not in codes(evaluation.result(advice))


def test_undetermined_growth_gives_no_advice():
    evaluation, ids = chain(STEADY)
    fit = evaluation.result(ids[0])
    assert {key for key, value in fit.values.items() if value.headline}.isdisjoint({"k", "z"})
    assert (fit.values["z_over_k"].headline, fit.values["z"].rate_kind) == (True, "")
    given = evaluation.given(ids[2]) | {"m": f"{numbers(fit)['z'] / 2} /yr"}
    for result in (presented(evaluation, ids[1]), compute("per-recruit", given)):
        assert "growth_undetermined" in codes(fit) & codes(result)
        assert not any(value.headline for value in result.values.values())
        assert "no advice" in str(result.verdict).lower()
    typed = compute("per-recruit", given | {"k": "1.4 /yr", "z": "4 /yr", "m": "2 /yr"})
    assert "growth_undetermined" not in codes(typed)


def test_guesses_can_still_be_compared():
    evaluation, ids = chain(STEADY)
    variant = edits.child(evaluation.project[ids[1]], "Warmer", {"temperature": 25})
    both = Evaluation(evaluation.project.with_nodes(variant), evaluation.outcomes).run()
    assert compare(both, [ids[1], variant.id]).tables


def test_each_sex_is_reported_and_can_be_linked_into_a_release():
    result = on_data("length-model", samples(DIMORPHIC), QUICK | {"m": "2.4 /yr"})
    values = numbers(result)
    assert values["female_linf"] / values["male_linf"] == pytest.approx(DIMORPHIC.linf_ratio, rel=0.08)
    assert (values["f"], values["exploitation"]) == pytest.approx((values["z"] - 2.4, 1 - 2.4 / values["z"]))
    assert growth_links("fit", result)["male.k"]["key"] == "male_k"
    assert "Each sex" in str(result.summary[-1])


def test_undated_samples_give_z_only_with_known_growth():
    data = with_column(samples(STEADY), "date", 0 * samples(STEADY)["date"])
    assert "no dates" in str(on_data("length-model", data, {"max_age": "2.5 yr"}).warnings[0].text)
    result = on_data("length-model", data, {"max_age": "2.5 yr", "known": {"linf": "150 mm", "k": "1.4 /yr", "cv": 0}})
    assert numbers(result)["z"] == pytest.approx(STEADY.z, rel=0.25)
    assert (numbers(result)["pulses"], "growth_undetermined" in codes(result)) == (None, False)


@pytest.mark.parametrize(
    ("name", "change", "code"),
    [
        ("count", lambda data: data["count"] / 250, "counts_not_animals"),
        ("count", lambda data: data["count"] * 40, "counts_not_animals"),
        ("date", lambda data: data["date"] * (data["date"] > data["date"].min()), "undated_left_out"),
    ],
)
def test_odd_counts_are_named(name, change, code):
    assert code in codes(on_data("length-model", with_column(samples(), name, change(samples())), QUICK | FIXED))


def test_inputs_that_the_samples_contradict_are_named():
    assert "above_linf" in codes(on_data("length-model", samples(), QUICK | {"known": {"linf": "14 mm", "cv": 0}}))
    assert "z_below_m" in codes(on_data("length-model", samples(), QUICK | {"m": "9 /yr"}))
    assert "poor_fit" in codes(on_data("length-model", samples(), QUICK | {"pulses": "steady"}))


def test_bad_inputs_are_refused_with_their_cause():
    assert "lifespan" in refusal(on_data, "length-model", samples(), {"max_age": "2 d"})
    assert "not one of" in refusal(on_data, "length-model", samples(), QUICK | {"pulses": 3})
    assert "narrower" in refusal(on_data, "length-model", "length (mm),2023-01-01\n10,5\n20,9\n30,2", QUICK)
    assert str(LengthModel.specs()["pulses"].kind.show(2)) == "Two pulses a year"


def test_many_samples_are_all_drawn_a_few_at_a_time():
    result = on_data("length-model", samples(years=3), QUICK | FIXED)
    pages = [figure for figure in result.figures if figure.key.startswith("fit")]
    assert [len(page.x.categories) for page in pages] == [11, 11, 11]
    assert all(np.ptp(mark.right) < 11 for page in pages for mark in page.marks if isinstance(mark, Bars))


def test_the_example_holds_its_truth_within_limits():
    project = EXAMPLES["simulated-samples"].project()
    steps = project.nodes[2:5]
    evaluation = Evaluation(project).run([step.id for step in steps])
    assert [node.analysis for node in project.nodes[2:6]] == ["length-model", "mortality", "per-recruit", "elefan"]
    for step in steps:
        assert step.published
        for truth in step.published:
            value = evaluation.result(step.id).values[truth.key]
            assert value.low < truth.value < value.high
