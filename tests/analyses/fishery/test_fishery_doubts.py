import math

import numpy as np
import pytest
from computing import codes, column, on_data, refusal

from shrimpgui.project.evaluate import Evaluation
from shrimpgui.project.examples.catalogue import EXAMPLES

DEKADS = {"period": "dekad"}


def effort_runs(least, fishing, noise, runs=60):
    random, effort = np.random.default_rng(3), np.linspace(least, 1600, 12)
    for _ in range(runs):
        rows = zip(effort, 0.04 + fishing(effort) + random.normal(0, noise, 12), strict=True)
        yield on_data("effort", "effort,Z\n" + "\n".join(f"{f},{z}" for f, z in rows), DEKADS)


@pytest.mark.parametrize("fishing", [lambda f: 0.3 * np.exp(-200 / f), lambda f: 0.3 * f / (f + 300)])
def test_an_m_that_is_far_wrong_is_not_given_without_warning(fishing):
    wrong = [each for each in effort_runs(400, fishing, 0.012) if abs(each.values["m"].number - 0.04) > 0.08]
    assert len(wrong) > 20
    assert np.mean(["m_extrapolated" in codes(each) for each in wrong]) > 0.95


def test_m_is_not_extrapolated_when_effort_was_once_low():
    assert not any("m_extrapolated" in codes(each) for each in effort_runs(100, lambda f: 2e-4 * f, 0.01))


def sexed(*pairs, **given):
    rows = "\n".join(f"{at},{females},{males}" for at, (females, males) in enumerate(pairs, 1))
    return on_data("mating", f"period,female,male\n{rows}", DEKADS | given)


def test_the_count_of_deng_is_the_default_with_the_count_from_the_first_ratio_beside_it():
    result = sexed((63, 37), (69, 31), (76, 24))
    assert (result.base("cumulative"), result.base("cumulative_from_first")) == pytest.approx((1.15, 0.62), abs=0.005)
    assert "0.62" in next(str(notice.text) for notice in result.warnings if notice.code == "unequal_start")


def test_a_ratio_that_starts_unequal_can_be_judged_from_the_table():
    steady = [(670, 330)] * 3
    result = sexed(*steady, start="auto")
    assert "unequal_start" in codes(result)
    assert result.base("cumulative") == result.base("males_lost") == result.base("rate_1") == 0
    asked = sexed(*steady, start="equal")
    assert "unequal_start" not in codes(asked)
    assert asked.base("cumulative") == pytest.approx(math.log(67 / 33))
    assert "needs a later one" in refusal(sexed, (670, 330), start="first")


@pytest.mark.parametrize("males", [400, 1600])
def test_deaths_after_an_unequal_start_are_recovered(males):
    result = sexed((1000, males), (1000, males / 2), (1000, males / 4), start="auto")
    assert "unequal_start" in codes(result)
    assert column(result, "periods", "m") == pytest.approx([0, math.log(2), math.log(2)])
    assert result.base("males_lost") == pytest.approx(0.75)


def test_a_start_within_sampling_error_is_equal():
    assert "unequal_start" not in codes(sexed((17, 23), (30, 15), (33, 10)))


def test_the_loss_with_fishing_agrees_with_males_followed_one_by_one():
    mating, fishing = np.random.default_rng(1).exponential([[1 / 0.2], [1 / 0.3]], (2, 200_000))
    result = sexed(*((1000, 1000 * math.exp(-0.2 * t)) for t in (1, 2, 3, 4)), f="0.3 /dekad")
    assert result.base("males_lost") == pytest.approx(np.mean(mating < 4), abs=0.004)
    assert result.base("males_lost_fished") == pytest.approx(np.mean(mating < np.minimum(fishing, 4)), abs=0.004)


def test_bohai_males_lose_65_percent_unfished_and_44_fished():
    evaluation = Evaluation(EXAMPLES["bohai-fishery"].project()).run()
    node = next(node for node in evaluation.project.nodes if node.analysis == "mating")
    result = evaluation.result(node.id)
    assert [result.base("males_lost"), result.base("males_lost_fished")] == pytest.approx([0.655, 0.44], abs=0.005)
    assert not result.warnings


@pytest.mark.parametrize(
    "column",
    [
        "雌性比例;63%;76%",
        "雌性比例;0.63;0.76",
        "雄性比例;37%;24%",
        "sex ratio (% female);63;76",
        "sex ratio (M:F);0.5873;0.3158",
        "性比(雄:雌);37:63;24:76",
        "sex ratio;63:37;76:24",
        "雌:雄;1.703:1;1:0.3158",
    ],
)
def test_the_sexes_are_read_as_their_heading_says(column):
    heading, first, last = column.split(";")
    result = on_data("mating", f"旬,{heading}\n1,{first}\n7,{last}", DEKADS)
    assert result.base("cumulative") == pytest.approx(math.log(76 / 24), abs=0.001)


def test_an_m_that_effort_cannot_pin_down_is_in_doubt_wherever_it_is_linked():
    result = on_data("effort", "effort,z\n5,0.6\n50,0.5\n100,1.1", {"period": "yr"})
    assert codes(result) == {"m_f_confounded"}
    assert result.in_doubt("m")
    assert "these data cannot tell M from F" in str(result.verdict)
