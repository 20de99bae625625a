from functools import cache

import numpy as np
import pytest
from computing import changed, codes, compute, on_data, refusal, release
from full_project import everything

from shrimpgui.analyses.core.analysis import Analysis, Context
from shrimpgui.analyses.core.kinds import length, rate
from shrimpgui.analyses.core.parameters import Parameters, field, starter
from shrimpgui.analyses.core.plausibility.entries import typed_entries
from shrimpgui.analyses.core.wording.method import Method
from shrimpgui.analyses.registry import analysis
from shrimpgui.errors import InputError
from shrimpgui.language.i18n import T
from shrimpgui.project.evaluate import Evaluation
from shrimpgui.quantities.units import FACTORS
from shrimpgui.results.result import Result

SLIPS = {
    "mm": "cm",
    "cm": "mm",
    "g": "kg",
    "/yr": "/d",
    "/month": "/d",
    "/dekad": "/d",
    "/d": "/yr",
    "yr": "d",
    "month": "yr",
    "d": "yr",
}
STILL_POSSIBLE = "release_length", "juvenile_costs.length", "t0", "stocks.linf", "class_width"
"""Slipped, these could still be true: seed of 10 cm, a t0 near zero, a fish of 2 m."""
OTHER_READINGS = ("depletion", "m"), ("tag-return", "double_tagged.at_large"), ("summary", "averaged.rate")
"""0.06 /d and half a year at large could be true, and the last is questioned with another unit that fits as well."""


def doubts(result):
    raised = sorted(code for code in codes(result) if code.startswith(("implausible_", "maturity_above")))
    return {code: " ".join(str(each.text) for each in result.warnings if each.code == code) for code in raised}


def said(name, given):
    try:
        return " ".join(doubts(compute(name, given)).values())
    except InputError as error:
        return str(error)


def per_recruit(**changes):
    return changed(starter(analysis("per-recruit").parameters), **changes)


@cache
def evaluated():
    return Evaluation(everything()).run()


def with_value(given, parts, value):
    if not parts:
        return value
    copy, key = (list(given), int(parts[0])) if isinstance(given, list) else (dict(given), parts[0])
    copy[key] = with_value(given[key], parts[1:], value)
    return copy


def test_the_examples_raise_no_alarm_but_for_the_recapture_rate_of_the_lowest_m():
    results = {node.name: evaluated().result(node.id) for node in evaluated().project.walk()}
    alarms = {name: set(doubts(result)) for name, result in results.items() if doubts(result)}
    assert alarms.pop("M from catches") == {"implausible_recapture"}
    assert not alarms


def test_each_input_of_each_analysis_slipped_by_a_unit_is_questioned():
    tried, missed = set(), []
    for node in evaluated().project.walk():
        given, model = evaluated().given(node.id), node.model
        # The checks need no run, and without one this stays quick.
        idle = Analysis(model, lambda p, context: Result(), Method(()), title=T("Toy"))
        for entry in typed_entries(model, given):
            parts = [*entry.place, entry.name]
            key = node.analysis, ".".join(part for part in parts if not part.isdigit())
            typed = entry.kind and entry.value and entry.unit and "searched" not in entry.name
            if not typed or key in (*tried, *OTHER_READINGS) or key[1].endswith(STILL_POSSIBLE):
                continue
            tried.add(key)
            slipped = f"{entry.value / FACTORS[entry.unit]:.4g} {SLIPS[entry.unit]}"
            try:
                result = idle.compute(with_value(given, parts, slipped), Context())
                text = " ".join(doubts(result).values())
            except InputError as error:
                text = str(error)
            if f" {entry.unit} would be usual" not in text:
                missed.append((*key, slipped, text))
    assert len(tried) > 45
    assert not missed


@pytest.mark.parametrize(
    ("name", "given", "words"),
    [
        ("release", release(female__weight__a=0.0114), "weighs 118 kg, which is not plausible. The weight would be"),
        ("release", release(female__weight__a=1.14), "= 0.0000114 would be usual"),
        ("release", release(female__k="3.5 /d"), "= 3.5 /yr would be usual"),
        ("release", release(female__linf="21.64 mm", male__linf="18.66 mm"), "= 21.64 cm would be usual"),
        ("release", release(fishery__closes="2041-10-31"), "= 2014-10-31 would be usual"),
        ("release", release(male_share=50), "For 50%, type 0.5."),
        ("release", release(release_length="30 cm"), "= 30 mm would be usual"),
        ("release", release(calibration__recapture_rate=0.9), "For 0.9%, type 0.009."),
        ("planner", {"release": release(male__k="4 /d"), "vary": {"fishery.f": ["0.01 /d", "0.05 /d"]}}, "4 /yr"),
        ("per-recruit", per_recruit(weight__length_unit="cm"), "a is for mm, not cm: for cm, that is a = 0.015483"),
        ("per-recruit", per_recruit(maturity_length="80 cm"), "never reach it. Length at maturity = 80 mm"),
        ("per-recruit", per_recruit(linf="12.8 mm"), "L∞ = 12.8 cm would be usual"),
        ("mortality", {"linf": "128 mm", "k": "1.7 /yr", "temperature": 68}, "68 °F would be 20 °C"),
        ("mortality", {"linf": "128 mm", "k": "1.7 /yr", "temperature": 41}, "41 °F would be 5 °C"),
        ("mortality", {"linf": "128 mm", "k": "1.7 /yr", "temperature": 293}, "293 K would be 19.9 °C"),
        ("mortality", {"linf": "32 cm", "k": "1.7 /yr", "measure": "carapace"}, "32 mm would be usual"),
        ("mortality", {"k": "1.7 /yr", "max_age": "540 yr"}, "540 d would be usual"),
    ],
)
def test_the_slip_is_named_whether_or_not_the_run_succeeds(name, given, words):
    assert words in said(name, given)


@pytest.mark.parametrize(
    ("linf", "winf", "k", "max_age", "measure"),
    [
        pytest.param("32 mm", "18 g", "1.7 /yr", "1.5 yr", "carapace", id="shrimp by its carapace"),
        pytest.param("32 mm", "18 g", "1.7 /yr", "1.5 yr", "length", id="the same, unstated"),
        pytest.param("30 mm", "0.15 g", "4 /yr", "6 month", "total", id="paste shrimp"),
        pytest.param("95 mm", "550 g", "1.6 /yr", "3 yr", "carapace", id="swimming crab"),
        pytest.param("50 mm", "28 g", "0.6 /yr", "8 yr", "length", id="clam"),
        pytest.param("140 mm", "1 kg", "0.2 /yr", "140 yr", "length", id="geoduck"),
        pytest.param("140 cm", "1.7 kg", "0.3 /yr", "8 yr", "total", id="hairtail"),
        pytest.param("320 cm", "600 kg", "0.09 /yr", "40 yr", "total", id="tuna"),
    ],
)
def test_animals_of_other_shapes_pass(linf, winf, k, max_age, measure):
    assert not doubts(
        compute("mortality", {"linf": linf, "winf": winf, "k": k, "max_age": max_age, "measure": measure})
    )


def test_one_slip_gets_one_warning_which_comes_first_and_undermines_the_result():
    result = compute("release", release(female__k="3.5 /d"))
    assert list(doubts(result)) == [result.warnings[0].code] == ["implausible_growth"]
    assert result.warnings[0].grave


def test_data_in_the_wrong_unit_are_questioned():
    rows = "\n".join(f"{size},{1.1e-5 * size**3:.2f}" for size in range(80, 160, 4))
    assert not doubts(on_data("lengths", f"length (mm),weight (g)\n{rows}"))
    coarse = on_data("lengths", f"length (mm),weight (g)\n{rows}", {"class_width": "5 cm"})
    assert "5 mm would be usual" in doubts(coarse)["implausible_length"]
    wrong = on_data("lengths", f"length (cm),weight (g)\n{rows}")
    assert "lengths are in mm, not cm" in doubts(wrong)["implausible_weight"]
    wrong = on_data("lengths", f"length (mm),weight (kg)\n{rows}")
    assert "weights are in g, not kg" in doubts(wrong)["implausible_weight"]


def test_an_estimate_from_the_wrong_period_is_questioned():
    table = "period,catch\n1,1000\n2,700\n3,490\n4,343"
    assert "implausible_rate" not in codes(on_data("decline", table, {"period": "month"}))
    assert "period is 1 month, not 1 d" in doubts(on_data("decline", table, {"period": "d"}))["implausible_rate"]


class Novel(Parameters):
    linf: float = field(length(), "L∞", "")
    k: float = field(rate(), "K", "")


def test_a_new_analysis_is_questioned_even_when_its_arithmetic_fails():
    def run(p, context):
        np.linalg.inv(np.zeros((2, 2)))

    novel = Analysis(Novel, run, Method(()), title=T("Toy"))
    assert "K = 2 /yr would be usual" in refusal(novel.compute, {"linf": "20 cm", "k": "2 /d"}, Context())
    with pytest.raises(np.linalg.LinAlgError):
        novel.compute({"linf": "20 cm", "k": "2 /yr"}, Context())
