"""Results open with a short verdict, which gives no figure that a warning undermines."""

import numpy as np
import pytest
from computing import on_data
from stock_simulators import csv

from shrimpgui.analyses.core.wording import findings
from shrimpgui.analyses.registry import analysis
from shrimpgui.language.digits import P_VALUE, show_number
from shrimpgui.quantities.units import YEAR
from shrimpgui.results.result import Result

MONTHLY = {"period": "month"}
GIVEN = {
    "decline": MONTHLY,
    "mating": MONTHLY,
    "effort": MONTHLY,
    "cohort": MONTHLY | {"m": "0.1 /month", "terminal_number": 2000},
    "vpa": {"period": "yr", "m": "0.3 /yr", "terminal_f": "0.5 /yr"},
    "catch-numbers": {},
    "depletion": {"period": "week", "m": "2 /yr", "method": "likelihood"},
    "schnabel": {},
    "swept-area": {"share_caught": 0.5, "exploitation": 0.4},
    "tag-return": MONTHLY | {"reporting_rate": 0.8},
    "recapture": MONTHLY,
}


def on_template(name, **more):
    head, *rows = [["" if cell is None else str(cell) for cell in row] for row in analysis(name).template]
    return on_data(name, csv(",".join(head), rows), GIVEN[name] | more)


@pytest.mark.parametrize("name", GIVEN)
def test_the_verdict_is_short_and_is_not_repeated(name):
    result = on_template(name)
    verdict = str(result.verdict)
    assert 20 < len(verdict) < 270
    assert not any(str(text) in verdict for text in result.summary)
    assert 1 <= sum(value.headline for value in result.values.values()) <= 4


def test_a_rate_is_told_as_the_share_that_dies():
    halving = csv("period,catch", enumerate([6400, 3250, 1580, 810, 400], 1))
    assert "about 50% a month" in str(on_data("decline", halving, MONTHLY).verdict)
    assert str(findings.toll(np.log(2) / YEAR)) == "50% a year"
    assert str(findings.toll(np.log(2))) == "50% a day"


def test_an_undermined_figure_is_withheld_with_its_cause():
    rising = on_data("decline", csv("period,catch", enumerate([100, 210, 390, 820], 1)), MONTHLY)
    assert str(rising.verdict).startswith("No reliable figure can be given for mortality")
    assert str(on_template("depletion", m=None, period="month").verdict).endswith("no M is given.")


def test_the_m_that_was_used_is_a_card():
    used = on_template("cohort").values["m_used"]
    assert (used.number, used.unit, used.headline) == (pytest.approx(0.1), "/month", True)


@pytest.mark.parametrize(
    ("limits", "said", "advised"),
    [((0.55, 0.7), "above", True), ((0.2, 0.45), "below", False), ((0.3, 0.7), "may", False)],
)
def test_fishing_is_called_heavy_only_if_its_limits_say_so(limits, said, advised):
    result = Result()
    result.put("exploitation", "E", np.mean(limits), interval=limits)
    findings.put_m_used(result, 2 / YEAR, "/yr")
    finding, advice = findings.fishing_pressure(result)
    assert said in str(finding)
    assert bool(advice) == advised


def test_numbers_have_no_computer_exponents():
    assert [show_number(p, P_VALUE) for p in (1.224e-96, 0.0314)] == ["< 0.001", "0.031"]
    assert [show_number(x) for x in (8.2e-6, 1.224e-96, -3e15)] == ["0.0000082", "1.224 × 10⁻⁹⁶", "-3 × 10¹⁵"]
    fits = on_data("decline", csv("period,catch", enumerate([6400, 3250, 1580, 810, 400], 1)), MONTHLY).tables["fits"]
    assert "< 0.001" in fits.texts()[0]
