import math

import numpy as np
import pytest
from computing import codes, column, compute, numbers, refusal, release

from shrimpgui.analyses.core.estimators import ESTIMATORS
from shrimpgui.project.evaluate import Evaluation
from shrimpgui.project.examples.catalogue import EXAMPLES
from shrimpgui.science.life_history.mortality import INPUTS, gnomonic_stages

SHRIMP = {
    "linf": "20.5 cm",
    "k": "1.6 /yr",
    "t0": "-0.05 yr",
    "b": 3.05,
    "max_age": "2 yr",
    "maturity_age": "0.6 yr",
    "temperature": 27,
    "winf": "75 g",
    "length": "13 cm",
    "wet_weight": "19 g",
    "dry_weight": "4.6 g",
    "gsi": 0.09,
    "energy": 75,
    "fecundity": 2e5,
    "egg_duration": "2 d",
}
LI = {"linf": "128 mm", "k": "1.7 /yr", "temperature": 20}


def test_every_estimator_gives_its_formulas_value():
    values = numbers(compute("mortality", SHRIMP))
    assert ESTIMATORS.keys() == INPUTS.keys() <= values.keys()
    expected = {
        "pauly_length": 10 ** (-0.0066 - 0.279 * math.log10(20.5) + 0.6543 * math.log10(1.6) + 0.4634 * math.log10(27)),
        "gislason_2010": math.exp(0.55 - 1.61 * math.log(13) + 1.44 * math.log(20.5) + math.log(1.6)),
        "dureuil_froese": -math.log(0.015) / 2,
        "roff": 4.8 / (math.exp(0.96) - 1),
        "zhang_megrey_pelagic": 3.05 * 1.6 / (math.exp(1.6 * 0.654) - 1),
        "brey": 10 ** (1.672 - 0.993 * math.log10(2) - 0.035 * math.log10(75) - 300.447 / 300.15),
        "mcgurk": 365.25 * 2.2e-4 * 4.6**-0.85,
    }
    assert {key: values[key] for key in expected} == pytest.approx(expected)


def test_caddy_1996_high_fecundity_table():
    assert gnomonic_stages(365, 2, 200_000, 7)[1] * 365 == pytest.approx(
        [300.16, 217.25, 91.27, 38.3, 16.08, 6.75, 2.84], rel=2e-3
    )


def test_missing_inputs_and_negative_formulas_are_named():
    result = compute("mortality", {"maturity_age": "30 yr"})
    status = dict(zip(ESTIMATORS, map(str, column(result, "estimators", "status")), strict=True))
    assert (status["roff"], status["rikhter_efanov"]) == ("needs K", "no positive value")
    assert "Give K" in refusal(compute, "mortality", {"linf": "10 cm"})


def test_the_combined_estimate_does_not_narrow_and_families_share_a_weight():
    def width(given):
        combined = compute("mortality", given).values["combined"]
        return combined.high / combined.low

    assert width({"k": "1.6 /yr"}) == pytest.approx(math.exp(2 * 1.96 * 0.85), rel=0.01)
    assert width(LI | {"length": "10 cm", "winf": "23 g"}) >= width({"k": "1.7 /yr"})
    result = compute("mortality", {"gsi": 0.1, "max_age": "2 yr", "direct": [{"m": "2 /yr", "weight": 2}]})
    assert column(result, "estimates", "weight")[-2:] == pytest.approx([0.25, 0.5])


def test_paulys_formulas_are_outside_their_range_for_a_crustacean_and_leave_its_combined_m():
    def pauly_row(result):
        return [column(result, "estimates", key)[0] for key in ("in_range", "weight")]

    shrimp, fish = compute("mortality", LI), compute("mortality", LI | {"crustacean": False})
    assert (pauly_row(shrimp), pauly_row(fish)) == ([False, 0], [True, 0.25])
    assert "outside_fitted_range" in codes(shrimp) - codes(fish)
    assert numbers(shrimp)["pauly_length"] == numbers(fish)["pauly_length"]
    assert numbers(shrimp)["combined"] == numbers(compute("mortality", LI | {"temperature": 5}))["combined"]
    weighted = compute("mortality", LI | {"weights": [{"estimator": "pauly_length", "weight": 1}]})
    assert numbers(weighted)["combined"] == numbers(fish)["combined"]
    assert "yet have weight" in str(weighted.warnings[0].text)


def test_the_doubt_in_each_estimate_is_handed_on():
    result = compute("mortality", {"k": "1.6 /yr", "max_age": "2 yr", "male": {"k": "2 /yr"}})
    longevity = result.values["hamel_cope_longevity"]
    assert (longevity.number, np.log(longevity.sample()).std()) == pytest.approx((2.7, 0.31), rel=0.005)
    assert result.exports["m_distribution"]["male"] == result.values["male_combined"]
    combined = result.values["combined"]
    assert np.quantile(combined.sample(), [0.025, 0.975], method="hazen") == pytest.approx(combined.limits, rel=0.002)
    assert f"to {result.values['combined'].high:.2g})" in str(result.verdict)


def test_the_formulas_take_total_length():
    life = {"k": "0.7 /yr", "temperature": 9, "linf": "25 mm", "measure": "carapace"}
    plain = compute("mortality", life)
    total = compute("mortality", life | {"linf": "105 mm", "measure": "total", "total_ratio": 4})
    scaled = compute("mortality", life | {"total_ratio": 4, "total_intercept": "5 mm"})
    assert "not_total_length" in codes(plain) - codes(scaled) - codes(total)
    assert numbers(scaled) == pytest.approx(numbers(total))
    assert numbers(plain)["pauly_length"] / numbers(scaled)["pauly_length"] == pytest.approx(4.2**0.279)
    assert [plain.in_doubt(key) for key in ("pauly_length", "combined", "jensen_k")] == [True, True, False]
    body = compute("mortality", life | {"measure": "body"})
    assert "not_total_length" in codes(body)
    assert not body.in_doubt("pauly_length")
    assert "not_total_length" not in codes(compute("mortality", life | {"linf": None}))
    assert "below zero" in refusal(compute, "mortality", life | {"total_ratio": 4, "total_intercept": "-20 cm"})
    audited = life | {"reported": "1.5 /yr"}
    converted = compute("mortality-audit", audited | {"total_length": {"slope": 4}})
    assert "not_total_length" in codes(compute("mortality-audit", audited)) - codes(converted)


def test_males_take_what_differs():
    result = compute("mortality", {"k": "0.015 /d", "max_age": "1 yr", "male": {"k": "0.018 /d"}, "rate_unit": "/d"})
    values = numbers(result)
    assert (values["jensen_k"], values["male_jensen_k"], values["male_zhan"]) == pytest.approx(
        (0.024, 0.0288, values["zhan"])
    )
    assert "outside_fitted_range" in codes(result) - codes(compute("mortality", LI | {"crustacean": False}))


def test_a_size_estimator_follows_the_size_in_a_release():
    result = compute("release", release(natural={"method": "lorenzen_1996"}))
    female = next(figure for figure in result.figures if figure.key == "natural").marks[0]
    assert female.y[0] * 365.25 == pytest.approx(3 * (1.14e-5 * 10**3.0042) ** -0.288)
    assert female.y[-1] < female.y[0] / 10
    assert "natural.max_age" in refusal(compute, "release", release(natural={"method": "zhan"}))


def test_replicates_draw_from_a_linked_distribution():
    natural = {"method": "combined", "distribution": {"female": [[1, 0.01, 0.5]]}}
    noise = {"replicates": 4000, "length_sd": 0, "weight_sd": 0}
    values = numbers(compute("release", release(natural=natural, hazards=[], uncertainty=noise)))
    assert values["survival_open"] == pytest.approx(math.exp(-0.99))
    assert values["survival_open_p05"] == pytest.approx(math.exp(-0.99 * math.exp(1.645 * 0.5)), rel=0.1)


@pytest.mark.parametrize(
    ("reported", "conversion", "finding"),
    [
        ("2.74", None, None),
        ("1.443", None, "pauly_millimetres"),
        ("2.766", None, "pauly_constant"),
        ("2.689", None, "pauly_constant"),
        ("2.7", None, None),
        ("2.70", None, "unexplained"),
        ("2.743", {"slope": 1.2}, "body_length"),
        ("2.886", {"slope": 1.2}, "length_conversion"),
        ("2.607", {"slope": 1.2}, None),
    ],
)
def test_the_audit_names_the_slip(reported, conversion, finding):
    result = compute("mortality-audit", LI | {"reported": f"{reported} /yr", "total_length": conversion})
    assert codes(result) == {finding} - {None}


def test_geng_table_2():
    project = EXAMPLES["pauly-audit"].project()
    findings = column(Evaluation(project).run().result(project.nodes[0].id), "stocks", "finding")
    assert ["millimetres" in str(finding) for finding in findings] == [True] * 10 + [False] + [True] * 2


def test_only_a_range_that_its_source_states_is_cited():
    result = compute(
        "mortality", {"linf": "200 mm", "k": "5 /yr", "max_age": "0.4 yr", "temperature": 32, "crustacean": False}
    )
    cited = [scope for scope in map(str, column(result, "estimators", "scope")) if any(map(str.isdigit, scope))]
    assert cited == ["Fish; K up to 2.56 /yr"]
    assert "Then et al." in next(str(each.text) for each in result.warnings if each.code == "outside_fitted_range")
    slow = {"linf": "200 mm", "k": "2.5 /yr", "max_age": "0.4 yr", "temperature": 32, "crustacean": False}
    assert "outside_fitted_range" not in codes(compute("mortality", slow))
