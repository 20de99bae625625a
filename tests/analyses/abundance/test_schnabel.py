import numpy as np
import pytest
from computing import codes, numbers, on_data, refusal
from stock_simulators import marking

TABLE = "day,caught,recaptured,newly marked\n1,50,,50\n2,60,5,55\n3,40,8,32\n4,70,17,"
EXPOSURE = 60 * 50 + 40 * 105 + 70 * 137


@pytest.mark.parametrize(
    "table",
    [
        TABLE,
        "caught,marked in sample,unmarked,new marks\n50,0,50,50\n60,5,55,55\n40,8,32,32\n70,17,53,0",
        "catch,recaptures\n50,0\n60,5\n40,8\n70,17",
        "sample,catch,recaptures,marks at large\n1,50,0,0\n2,60,5,50\n3,40,8,105\n4,70,17,137",
        "日期,捕获数,重捕数,标志放流数\n2023-06-09,70,17,0\n2023-06-01,50,0,50\n2023-06-03,60,5,55\n2023-06-06,40,8,32",
    ],
)
def test_the_estimate_from_any_layout(table):
    estimates = numbers(on_data("schnabel", table))
    assert (estimates["schnabel"], estimates["initial"]) == pytest.approx((EXPOSURE / 30, EXPOSURE / 31))


def test_deaths_and_lost_marks_are_allowed_for():
    given = {"m": f"{0.1 / 7} /d", "period": "week", "marks_kept": 0.8}
    estimates = [on_data("schnabel", marking(seed, m=0.1, kept=0.8)[0], given).values["initial"] for seed in range(40)]
    assert np.mean([each.number for each in estimates]) == pytest.approx(5000, rel=0.05)
    assert sum(each.low < 5000 < each.high for each in estimates) >= 36


def test_no_recaptures_give_only_a_lower_limit():
    result = on_data("schnabel", "catch,recaptures\n50,0\n60,0")
    stock = result.values["initial"]
    assert (stock.number, stock.high) == (None, None) and stock.low == pytest.approx(3000 / -np.log(0.025))
    assert "few_recaptures" in codes(result)


def test_recruits_put_the_estimate_in_doubt():
    result = on_data("schnabel", marking(1, size=50_000, catch=5000, recruits=0.2)[0])
    assert "not_closed" in codes(result) and result.in_doubt("initial")


def test_impossible_counts_are_refused():
    assert "than were caught" in refusal(on_data, "schnabel", TABLE.replace("40,8", "40,41"))
    assert "than had been marked" in refusal(on_data, "schnabel", TABLE.replace("60,5,", "60,51,"))
    assert "whole number" in refusal(on_data, "schnabel", TABLE.replace("40,8", "40.5,8"))
    assert "period" in refusal(on_data, "schnabel", TABLE, {"m": "2 /yr"})


@pytest.mark.parametrize("heading", ["marked returned", "marked", "标志放回数"])
def test_marks_that_include_the_recaptures_count_once(heading):
    rows = [(66, 0, 66), (99, 12, 99), (103, 29, 101), (109, 41, 109)]
    table = "\n".join([f"caught,recaptures,{heading}", *(f"{c},{r},{back}" for c, r, back in rows)])
    new = "\n".join(["caught,recaptures,newly marked", *(f"{c},{r},{back - r}" for c, r, back in rows)])
    result = on_data("schnabel", table)
    assert result.base("initial") == on_data("schnabel", new).base("initial")
    assert "marks_include_recaptures" in codes(result)
