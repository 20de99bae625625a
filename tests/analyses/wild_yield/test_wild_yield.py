import math

import numpy as np
import pytest
from computing import column, compute, numbers, on_data, refusal
from scipy.integrate import quad
from steady_catch import GROWTH, steady_catch

from shrimpgui.analyses.core.parameters import starter
from shrimpgui.analyses.wild_yield.per_recruit.parameters import PerRecruit
from shrimpgui.project.evaluate import Evaluation
from shrimpgui.project.examples.catalogue import EXAMPLES
from shrimpgui.project.showing.compare import compare

LI = starter(PerRecruit) | {"prices": [{"from": "0 mm", "per_kg": 30}, {"from": "80 mm", "per_kg": 40}]}


def test_per_recruit_matches_quadrature():
    def length(t):
        return 128 * (1 - math.exp(-1.7 * (t + 0.1158)))

    recruit, capture, step = (-0.1158 - math.log(1 - size / 128) / 1.7 for size in (20, 59.67, 80))

    def landed(t):
        return 5.5853 * math.exp(-2.7427 * (t - recruit) - 5.5853 * (t - capture)) * 2.0983e-5 * length(t) ** 2.868

    small, large = quad(landed, capture, step)[0], quad(landed, step, 1.3234)[0]
    values = numbers(compute("per-recruit", LI))
    assert (values["ypr"], values["value"]) == pytest.approx((small + large, 0.03 * small + 0.04 * large), rel=1e-7)
    assert values["best_lc_value"] == pytest.approx(80)


def test_li_2000():
    evaluation = Evaluation(EXAMPLES["hardwickii"].project()).run()
    values = numbers(evaluation.result(evaluation.project.nodes[0].id))
    assert (values["exploitation"], values["best_lc"]) == pytest.approx((0.6706, 70), rel=0.01)


def test_a_closed_season_matches_a_daily_simulation():
    closed = {"starts": "11-15", "ends": "02-10", "months": [{"month": 7, "share": 1}]}
    age = np.arange(0.05, (1.3234 + 0.1158) * 365.25, 0.1)
    size = 128 * -np.expm1(-1.7 * age / 365.25)

    def landed(f):
        return (f * np.exp(-2.7427 / 365.25 * age - 0.1 * (f.cumsum() - f / 2)) * size**2.868).sum()

    f = 5.5853 / 365.25 * (size > 59.67)
    yields = [landed(f * ((born + age - 318) % 365.25 >= 88)) for born in 365.25 / 48 * np.arange(24.5, 28)]
    change = numbers(compute("per-recruit", LI | {"closed_season": closed}))["closed_ypr_change"]
    assert change == pytest.approx(np.mean(yields) / landed(f) - 1, abs=1e-3)


def test_thompson_bell_by_age_by_hand():
    table = "年龄,体重(kg),F (/yr),价格\n1,0.01,1,5\n2,0.02,2,10"
    first, survivors = 1000 * 0.5 * (1 - math.exp(-2)), 1000 * math.exp(-2)
    for plus, second in ((False, 2 / 3 * (1 - math.exp(-3))), (True, 2 / 3)):
        values = numbers(on_data("thompson-bell", table, {"m": "1 /yr", "plus_group": plus, "f_unit": "/d"}))
        assert (values["yield"], values["value"]) == pytest.approx(
            (0.01 * first + 0.02 * survivors * second, 0.05 * first + 0.2 * survivors * second)
        )
    assert "“F”" in refusal(on_data, "thompson-bell", "age,weight\n1,2\n2,5", {"m": "1 /yr"})


def test_jones_recovers_f_and_thompson_bell_gives_its_catch_back():
    cohort = on_data("length-cohort", steady_catch(), GROWTH | {"m": "1 /yr", "terminal_exploitation": 0.4})
    assert column(cohort, "classes", "f")[20] == pytest.approx(2, rel=0.03)
    weight = {"a": 1e-5, "b": 3, "length_unit": "mm"}
    prediction = compute(
        "thompson-bell", {"cohort": cohort.exports["length_cohort"], "plus_group": True, "weight": weight}
    )
    assert column(prediction, "classes", "catch") == pytest.approx(column(cohort, "classes", "catch"))


def test_a_comparison_shows_what_a_closed_season_changes():
    evaluation = Evaluation(EXAMPLES["hardwickii"].project()).run()
    today, _, closed, _ = (node.id for node in evaluation.project.nodes)
    compared = compare(evaluation, [today, closed])
    change = numbers(evaluation.result(closed))["closed_ypr_change"]
    assert column(compared, "headlines", "ypr_di")[1] == pytest.approx(100 * change, abs=0.01) != 0
    without, with_closure = compared.figures[1].marks
    f = numbers(evaluation.result(today))["f01"] * numbers(evaluation.result(today))["f_over_f01"]
    heights = [np.interp(f, line.x, line.y) for line in (without, with_closure)]
    assert heights[1] / heights[0] - 1 == pytest.approx(change, abs=0.003)


@pytest.mark.parametrize(
    ("rows", "said"),
    [
        ("1,8,0.2", "One row"),
        ("1,8,0.2\n2,1e12,0.7", "Row 3"),
        ("1,8,0.2\n2,21000,0.7\n3,34,0.9", "Row 3"),
        ("1,0,1\n2,0,1", "zero"),
    ],
)
def test_thompson_bell_gives_no_advice_from_an_impossible_table(rows, said):
    assert said in refusal(on_data, "thompson-bell", f"age,weight (g),F\n{rows}", {"m": "1 /yr"})


def test_a_price_by_the_jin_is_doubled():
    table = "age,weight (g),F,{}\n1,8,0.2,30\n2,21,0.7,45".format
    jin, kg = (on_data("thompson-bell", table(f"单价(元/{unit})"), {"m": "1 /yr"}) for unit in ("斤", "kg"))
    assert jin.base("value") == pytest.approx(2 * kg.base("value"))


def test_one_f_far_above_the_others_withholds_the_advice():
    table = "age,F,weight (g)\n1,0.5,20\n2,{},40\n3,0.6,60\n4,0.6,70".format
    assert on_data("thompson-bell", table(60), {"m": "1 /yr"}).in_doubt("yield")
    assert not on_data("thompson-bell", table(0.6), {"m": "1 /yr"}).in_doubt("yield")
