import pytest

from shrimpgui.analyses.core.money import money
from shrimpgui.analyses.core.parameters import starter
from shrimpgui.analyses.hatchery.release.parameters import Economics
from shrimpgui.language.i18n import using_language
from tests.support.computing import compute, refusal, release


def priced(per_kg, **changes):
    economics = {
        "juvenile_costs": [{"length": "10 mm", "cost": 0.02}],
        "prices": [{"from": "0 mm", "per_kg": per_kg}],
    }
    return release(**{"released": 2e8, "economics": economics, "currency": "yuan"} | changes)


@pytest.mark.parametrize(
    ("number", "english", "chinese"),
    [
        (430.4, "430 yuan", "430 元"),
        (52_300, "52,300 yuan", "5.23 万元"),
        (-2.2e7, "-22 million yuan", "-2200 万元"),
        (1.9612e8, "196 million yuan", "1.96 亿元"),
        (9.996e8, "1 billion yuan", "10 亿元"),
    ],
)
def test_sums_are_scaled_as_each_language_counts(number, english, chinese):
    text = money(number, "元")
    assert str(text) == english
    with using_language("zh"):
        assert str(text) == chinese


@pytest.mark.parametrize(
    "given",
    [
        release(),
        release(fishery__f="0 /d"),
        release(natural__log_sd=0),
        release(released=2e8, economics=starter(Economics), currency="yuan"),
        release(calibration={"survival": 0.1, "survival_date": "2014-08-01"}),
    ],
)
def test_the_answer_is_short_and_shows_the_m_used(given):
    result = compute("release", given)
    assert str(result.ranged("mean_m")) in str(result.verdict)
    assert len(str(result.verdict)) < 260
    assert 0 < sum(value.headline for value in result.values.values()) <= 4
    assert (result.figures[0].key, result.figures[0].wide) == ("biomass", True)


def test_the_m_used_is_the_one_typed_with_its_multiplier_and_doubt():
    natural = {"method": "constant", "rate": "0.01 /d", "multiplier": 1.5, "log_sd": 0.5}
    m = compute("release", release(natural=natural)).values["mean_m"]
    assert (m.number, m.low, m.high) == pytest.approx((0.015, 0.015 / 2.276, 0.015 * 2.276), rel=2e-3)


def test_a_release_that_is_likely_to_lose_is_advised_against():
    assert "Do not release" in str(compute("release", priced(0.5)).advice)
    paying = compute("release", priced(100))
    assert "Do not release" not in str(paying.advice)
    assert "million yuan" in str(paying.verdict)
    assert paying.values["net_benefit"].unit == "yuan"


def test_undermined_figures_give_no_verdict():
    result = compute("release", release(measure="carapace"))
    assert (result.in_doubt("ypr"), result.verdict, result.advice) == (True, "", "")


def test_a_currency_cannot_be_a_unit_that_would_be_converted():
    assert "unit of measure" in refusal(compute, "release", priced(100, currency="d"))


def test_the_planner_names_the_cost_of_its_advice_and_uses_the_currency():
    given = {
        "release": release(released=2e8, economics=starter(Economics), currency="yuan"),
        "vary": {"fishery.opens": ["2014-07-05", "2014-09-20"]},
    }
    for_yield = compute("planner", given)
    assert "net benefit, which would fall" in str(for_yield.advice)
    for_money = compute("planner", given | {"objective": "net_benefit"})
    assert "million yuan" in str(for_money.verdict)
    assert "illustrative" in str(for_money.verdict)
    assert for_money.values["safe_regret"].unit == "yuan"
