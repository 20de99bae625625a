import numpy as np
import pytest
from computing import codes, column, numbers, on_data, refusal
from stock_simulators import csv, season

FIT = {"period": "week", "method": "likelihood", "m": f"{0.04 / 7} /d"}
FREE = {"period": "week", "method": "likelihood", "estimate_m": True}
CATCH, EFFORT = np.array([900, 850, 560, 520, 300]), np.array([10, 12, 9, 11, 8])
TABLE = csv("day,catch (numbers),effort", zip(range(1, 6), CATCH, EFFORT, strict=True))


def depletion(table, given=FIT, **more):
    return on_data("depletion", table, given | more)


def test_the_lines_are_the_textbook_regressions():
    slope, intercept = np.polyfit(CATCH.cumsum() - CATCH, CATCH / EFFORT, 1)
    estimates = numbers(depletion(TABLE, {"period": "d"}))
    assert (estimates["q"], estimates["initial"]) == pytest.approx((-slope, -intercept / slope))
    assert estimates["final"] == pytest.approx(estimates["initial"] - CATCH.sum())
    slope, intercept = np.polyfit(EFFORT.cumsum() - EFFORT, np.log(CATCH / EFFORT), 1)
    result = depletion(TABLE, {"period": "d", "method": "delury"})
    assert result.base("initial") == pytest.approx(-np.exp(intercept) / slope)
    assert column(result, "periods", "f") == pytest.approx(-slope * EFFORT)


@pytest.mark.parametrize(("method", "rel"), [("likelihood", 0.01), ("leslie", 0.08), ("delury", 0.08)])
def test_each_form_with_m_recovers_a_growing_stock_landed_by_weight(method, rel):
    table, truth = season(1, cv=0, growth=0.1)
    result = depletion(table, method=method)
    for key in ("initial", "f", "z"):
        assert result.base(key) == pytest.approx(truth[key], rel=rel)
        assert not result.in_doubt(key)
    assert result.values["final"].low <= truth["final"] * 1.01 <= result.values["final"].high * 1.02
    assert result.base("final_t") == pytest.approx(result.base("final") * 27.6 / 1e6)
    assert {value.rate_kind for value in result.values.values()} == {"", "f", "z"}


def test_limits_hold_the_truth():
    runs = [(depletion(table), truth) for table, truth in (season(seed, misreport=0.1) for seed in range(40))]
    for key in ("initial", "final", "f"):
        assert sum(result.values[key].low < truth[key] < result.values[key].high for result, truth in runs) >= 36
    assert np.median([result.values["initial"].high / result.values["initial"].low for result, _ in runs]) < 1.4


def test_a_closure_tells_m_from_f_and_steady_effort_does_not():
    table, truth = season(1, weeks=21, effort="closure", cv=0.03, m=0.06)
    result = depletion(table, FREE)
    assert result.base("m") == pytest.approx(truth["m"], rel=0.15)
    assert result.values["m"].rate_kind == "m" and not result.in_doubt("m")
    table, truth = season(1, effort="steady", cv=0.08)
    result = depletion(table, FREE)
    assert "m_f_confounded" in codes(result) and result.in_doubt("initial") and not result.in_doubt("z")
    assert result.base("z") == pytest.approx(truth["z"], rel=0.1)


@pytest.mark.parametrize(
    ("code", "truth", "given"),
    [
        ("catch_in_weight", {"growth": 0.1, "weighed": False}, {}),
        ("rising_limb", {"arrivals": (0.3, 0.2, 0.1)}, {}),
        ("not_closed", {"arrivals": (0, 0, 0, 0, 0, 0, 0.3), "cv": 0.05}, {}),
        ("no_depletion", {"f": 0.001}, {}),
        ("m_ignored", {}, {"m": None}),
        ("line_biased", {"f": 0.5, "weeks": 3, "cv": 0.01}, {"method": "leslie"}),
    ],
)
def test_broken_assumptions_undermine_the_stock(code, truth, given):
    result = depletion(season(2, **truth)[0], **given)
    assert any(notice.code == code and notice.touches("initial") for notice in result.warnings)
    assert str(result.verdict).startswith("No reliable figure")


def test_starting_after_the_rise_mends_it():
    table, truth = season(2, arrivals=(0.3, 0.2, 0.1), cv=0.03)
    result = depletion(table, first="4")
    assert result.base("final") == pytest.approx(truth["final"], rel=0.1) and not result.in_doubt("final")


@pytest.mark.parametrize("method", ["likelihood", "leslie", "delury"])
@pytest.mark.parametrize("catches", [(50, 50, 50, 50), (50, 60, 75, 80)])
def test_a_rate_that_does_not_fall_gives_no_stock(method, catches):
    table = csv("day,catch (n),effort", [(day, catch, 10) for day, catch in enumerate(catches)])
    result = depletion(table, {"period": "d", "method": method})
    assert numbers(result)["initial"] is numbers(result)["f"] is None and "no_depletion" in codes(result)


@pytest.mark.parametrize("method", ["likelihood", "leslie", "delury"])
def test_three_periods_are_enough_to_fit(method):
    assert depletion(TABLE, method=method, first="3").base("initial") > CATCH[2:].sum()


def test_a_range_of_m_widens_the_limits():
    table = season(1)[0]
    plain, wide = (depletion(table, m_range=ends).values["initial"] for ends in (None, ["1 /yr", "4 /yr"]))
    assert wide.low < plain.low < plain.high < wide.high


def test_tables_as_people_keep_them():
    expected = numbers(depletion(TABLE, {"period": "dekad"}))["initial"]
    names = "9月上旬", "9月中旬", "9月下旬", "10月上旬", "10月中旬"
    chinese = csv(
        "时期,作业船数,产量(吨),平均体重(g)", zip(names, EFFORT, CATCH * 20 / 1e6, [20, "", 20, 20, 20], strict=True)
    )
    rates = csv("period,cpue,catch", zip(range(5), CATCH / EFFORT, CATCH, strict=True))
    for table in (chinese, rates):
        assert depletion(table, {"period": "dekad"}).base("initial") == pytest.approx(expected)
    weekly = csv("date,catch (n),effort", [(f"2023-09-{1 + 7 * at:02}", CATCH[at], EFFORT[at]) for at in range(5)])
    assert depletion(weekly, period="d").base("f") == pytest.approx(depletion(TABLE).base("f"))


def test_refusals_name_the_cause():
    assert "above zero" in refusal(depletion, TABLE.replace("560,9", "560,0"))
    assert "at least 3" in refusal(depletion, TABLE, first="4")
    assert "counts weeks" in refusal(depletion, season(1)[0], period="d")
    assert "no animal would live" in refusal(depletion, TABLE, m="9 /d")


def test_a_line_that_gives_less_than_was_caught_yields_to_the_likelihood():
    table, truth = season(2, f=0.7, weeks=5, cv=0.02)
    result = depletion(table, method="delury")
    assert "line_biased" in codes(result)
    assert result.base("initial") == depletion(table).base("initial") == pytest.approx(truth["initial"], rel=0.05)


@pytest.mark.parametrize("method", ["likelihood", "leslie", "delury"])
@pytest.mark.parametrize("seed", range(5))
def test_the_stock_is_never_less_than_the_catch(method, seed):
    result = depletion(season(seed, f=0.6, weeks=8, cv=0.3)[0], method=method, m="0 /d")
    assert result.values["initial"].low >= sum(column(result, "periods", "catch")) * (1 - 1e-12)
    assert result.values["share_taken"].high <= 1 + 1e-12


@pytest.mark.parametrize("m", [None, "0.02 /dekad"])
def test_catch_rates_that_only_fall_are_not_blamed_on_recruits(m):
    rows = zip(
        range(1, 8),
        (128, 104, 72, 49, 29, 15, 7),
        (5200, 5100, 4700, 4100, 3200, 2100, 1200),
        (37, 43, 48, 53, 57, 60, 62),
        strict=True,
    )
    table = csv("dekad,catch (t),boat-days,mean weight (g)", rows)
    said = codes(depletion(table, {"period": "dekad", "m": m}))
    assert "m_too_low" in said
    assert not said & {"rising_limb", "not_closed"}
