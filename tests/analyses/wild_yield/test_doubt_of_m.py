"""Advice on a wild stock when M is in doubt, and no advice when the earlier steps cannot bear it."""

from dataclasses import replace

import numpy as np
import pytest
from computing import codes, column, compute, numbers, on_data, refusal
from individual_simulator import STEADY
from scipy.optimize import brentq
from scipy.stats import lognorm
from steady_catch import GROWTH, steady_catch
from two_year_stock import chain, samples

from shrimpgui.analyses.core.links import link
from shrimpgui.analyses.core.parameters import starter
from shrimpgui.analyses.wild_yield.per_recruit.model import stock_of
from shrimpgui.analyses.wild_yield.per_recruit.parameters import PerRecruit
from shrimpgui.project import edits
from shrimpgui.project.building.recipes import length_chain
from shrimpgui.project.evaluate import Evaluation
from shrimpgui.project.examples.catalogue import EXAMPLES
from shrimpgui.project.model import Node, Project
from shrimpgui.project.showing.compare import compare
from shrimpgui.project.showing.doubts import presented
from shrimpgui.results.figure import Line

LI, M, Z = starter(PerRecruit), 2.7427, 8.328


def advice(**given):
    return compute("per-recruit", LI | given)


def exact(m, **given):
    return numbers(advice(m=f"{m} /yr", f=f"{Z - m} /yr", m_sd=0, **given))


def said(result):
    return " ".join(map(str, [result.verdict, *result.summary, *(notice.text for notice in result.warnings)]))


def classical(data, lifespan="2.4 yr"):
    steps = length_chain("d", lifespan, 20, weighed=False)
    return Project().with_nodes(Node("d", "d", "lengths", data=data), *steps), [step.id for step in steps]


@pytest.mark.parametrize("sd", [0.2, 0.5, None])
def test_limits_and_chances_follow_the_truncated_lognormal(sd):
    result, doubt = advice(m_sd=sd), lognorm(sd or 0.85, scale=M)
    high, low = doubt.ppf(np.array([0.975, 0.025]) * doubt.cdf(Z))
    f, best, values = result.values["f"], result.values["best_lc"], numbers(result)
    assert (f.low, f.high) == pytest.approx((Z - high, Z - low), abs=0.06)
    assert best.high == pytest.approx(exact(low)["best_lc"], rel=0.01)
    at_f01 = brentq(lambda m: exact(m)["f_over_f01"] - 1, 1, 7, xtol=0.01)
    assert values["chance_above_f01"] == pytest.approx(doubt.cdf(at_f01) / doubt.cdf(Z), abs=0.01)
    assert values["chance_e_above_half"] == pytest.approx(doubt.cdf(Z / 2) / doubt.cdf(Z), abs=0.01)
    assert f"within {doubt.ppf(0.975) / doubt.median():.2g} times" in said(result)
    assert str(result.ranged("best_lc")) in said(result)


def test_the_advice_reverses_where_todays_lc_is_best():
    result = advice(m_sd=0.5)
    assert "advice_reverses" in codes(result) - codes(advice(m_sd=0.1))
    assert exact(numbers(result)["m_reverses"])["best_lc"] == pytest.approx(59.67, abs=0.1)
    assert column(result, "other_m", "best_lc")[0] > 59.67 > column(result, "other_m", "best_lc")[-1]


def test_the_gain_is_that_of_the_advised_lc_and_can_be_a_loss():
    result = advice(m_sd=0.5)
    m, gain = (column(result, "other_m", key)[-1] for key in ("m", "yield_gain"))
    assert gain == pytest.approx(exact(m, lc=f"{numbers(result)['best_lc']} mm")["ypr"] / exact(m)["ypr"] - 1)
    assert result.values["yield_gain"].low < gain < 0


def test_an_exact_m_has_no_limits_and_a_measured_f_does_not_move():
    assert all(value.low is None for value in advice(m_sd=0).values.values())
    direct = advice(f_direct=True).values
    assert direct["f"].low == direct["f"].high
    assert direct["exploitation"].low == pytest.approx(5.5853 / (5.5853 + M * np.exp(1.96 * 0.85)), rel=0.03)
    assert advice(f="0 /yr").values["f"].high == 0


def test_a_z_far_above_m_is_not_put_down_to_fishing_in_silence():
    assert "z_far_above_m" in codes(advice(f="9 /yr")) - codes(advice()) - codes(advice(f="9 /yr", f_direct=True))


def test_the_mesh_goes_with_the_best_lc():
    by_mesh, by_factor = advice(mesh="2 cm").values, advice(selection_factor=2.5).values
    assert by_mesh["best_mesh"].high == pytest.approx(20 * by_mesh["best_lc"].high / 59.67)
    assert by_factor["best_mesh"].number == pytest.approx(by_factor["best_lc"].number / 2.5)
    assert "factor_unused" in codes(advice(mesh="2 cm", selection_factor=2.5))


def test_the_quick_search_for_the_best_value_agrees_with_the_fine_one():
    prices = [{"from": "0 mm", "per_kg": 30}, {"from": "80 mm", "per_kg": 40}]
    p, m = PerRecruit.read(LI | {"prices": prices}), np.array([0.7, 2.7, 6])
    quick = stock_of(p.with_numbers({"m": m / 365.25})).best_lc_for_value((Z - m) / 365.25)
    assert quick == pytest.approx([exact(each, prices=prices)["best_lc_value"] for each in m], abs=0.6)


def test_f01_is_not_advised_without_its_cost_in_spawners():
    given = {"lc": "95 mm", "maturity_length": "80 mm", "m_sd": 0, "f": "1 /yr"}
    result = advice(**given)
    left = numbers(advice(**given | {"f": f"{numbers(result)['f01']} /yr"}))["spawning_potential"]
    assert numbers(result)["f01_spawning_potential"] == pytest.approx(left)
    assert "of the spawners" in said(result)
    assert "no_fmax" in codes(result)


def test_a_closed_season_headlines_what_a_comparison_shows():
    evaluation = Evaluation(EXAMPLES["hardwickii"].project()).run()
    today, larger, closed, _ = (node.id for node in evaluation.project.nodes)
    first = next(value for value in evaluation.result(closed).values.values() if value.headline)
    assert column(compare(evaluation, [today, closed]), "headlines", "ypr")[1] == first.number
    assert column(compare(evaluation, [closed, today]), "headlines", "ypr")[0] == first.number
    paired = column(compare(evaluation, [today, larger]), "paired", "above")[0]
    assert paired == pytest.approx(numbers(evaluation.result(today))["chance_of_gain"], abs=0.02)


def test_a_linked_estimate_brings_its_own_doubt():
    life = {"max_age": "2 yr", "k": "1.7 /yr"}
    natural, target = edits.scenario("M", "mortality", life), edits.scenario("Y", "per-recruit", LI)
    project = Project().with_nodes(natural, target)
    project = edits.with_rate(project, target.id, natural.id, "hamel_cope_longevity", "formula")
    linked = Evaluation(project).run().result(target.id).values["f"]
    assert linked.low == pytest.approx(advice(m="2.7 /yr", m_sd=0.31).values["f"].low, rel=1e-4)


def test_chains_start_from_the_combined_m_and_the_lifespan_given():
    evaluation, (_, natural, last) = chain()
    assert evaluation.project.values(last)["m"] == link(natural, "combined")
    assert numbers(evaluation.result(natural))["hamel_cope_longevity"] == pytest.approx(5.4 / 2.4)
    project, (_, natural, total, _, last) = classical(samples())
    assert project.values(total)["m"] == project.values(last)["m"] == link(natural, "combined")
    evaluation = Evaluation(project).run()
    curve, final = (evaluation.result(id).values["f"] for id in (total, last))
    assert (final.low, final.high) == pytest.approx((curve.low, curve.high))


def test_the_catch_curve_carries_the_doubt_where_it_is_known():
    plain, doubted = (on_data("catch-curve", steady_catch(), GROWTH | {"m": "1 /yr", "m_sd": sd}) for sd in (None, 0.3))
    z, f = numbers(plain)["z"], doubted.values["f"]
    assert plain.values["f"].low == pytest.approx(plain.values["z"].low - 1)
    assert (f.low, f.high) == pytest.approx((z - np.exp(0.588), z - np.exp(-0.588)), abs=0.05)


def test_half_are_retained_where_the_drawn_curves_pass_a_half():
    result = on_data("catch-curve", samples(), {"linf": "140 mm", "k": "1.6 /yr"})
    points, fitted = (mark for mark in result.figures[1].marks if isinstance(mark, Line))
    assert np.interp(numbers(result)["l50"], fitted.x, fitted.y) == pytest.approx(50, abs=0.1)
    assert np.interp(numbers(result)["lc"], points.x, points.y) == pytest.approx(50, abs=0.1)
    assert f"Half are retained at {result.ranged('l50')}" in said(result)


@pytest.mark.parametrize("saved", [False, True])
@pytest.mark.parametrize(("times", "step"), [(1.1, "M,"), (5, "the growth")])
def test_a_negative_f_gives_no_advice_and_names_the_step(saved, times, step):
    project, (_, _, total, _, last) = classical(samples())
    first = Evaluation(project).run()
    given = {"m": f"{times * numbers(first.result(total))['z']} /yr", "m_sd": 0.5}
    project = edits.set_values(project, total, given)
    # Earlier versions linked F rather than Z.
    links = {"z": None, "f": link(total, "f")} if saved else {}
    project = edits.set_values(project, last, links | given)
    evaluation = Evaluation(project, first.outcomes).run()
    result = evaluation.result(last)
    assert "z_below_m" in codes(result) & codes(evaluation.result(total))
    assert f"likely fault is in {step}" in said(result)
    assert numbers(result)["best_lc"] is None
    assert not result.figures
    assert ("can be said" in said(result)) == (times < 2)
    if times < 2:
        assert numbers(result)["chance_m_below_z"] == pytest.approx(lognorm(0.5, scale=times).cdf(1), abs=0.03)


def test_a_typed_rate_that_cannot_be_is_refused():
    assert "must be positive" in refusal(advice, f="-1 /yr")
    assert "must be positive" in refusal(advice, z="0 /yr")


def test_undetermined_growth_stops_the_classical_chain_too():
    project, (_, _, total, _, last) = classical(samples(replace(STEADY, strength_sd=0)), "2.5 yr")
    evaluation = Evaluation(project).run()
    assert not any(value.headline for value in presented(evaluation, total).values.values())
    assert numbers(evaluation.result(last))["best_lc"] is None
    assert "first step could not tell growth" in said(evaluation.result(last))


def test_cohort_analysis_shows_what_another_m_would_do():
    result = on_data("length-cohort", steady_catch(), GROWTH | {"m": "1 /yr"})
    doubled = on_data("length-cohort", steady_catch(), GROWTH | {"m": "2 /yr"})
    assert column(result, "other_m", "mean_f")[2] == pytest.approx(numbers(doubled)["mean_f"])
