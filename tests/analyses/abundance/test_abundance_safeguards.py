"""Each safeguard of depletion, marks and hauls, on data where leaving it out does harm."""

import numpy as np
import pytest
from computing import codes, on_data
from stock_simulators import marking, season

from shrimpgui.science.abundance import depletion
from shrimpgui.science.abundance.departures import jump
from shrimpgui.science.abundance.hauls import total

FIT = {"period": "week", "method": "likelihood", "m": f"{0.04 / 7} /d"}


def seasons_held(key, **truth):
    """Of 60."""
    runs = [
        (on_data("depletion", table, FIT).values[key], true[key])
        for table, true in (season(seed, **truth) for seed in range(60))
    ]
    return sum(value.low <= true <= (value.high or np.inf) for value, true in runs)


def steady_season(luck):
    periods = np.arange(len(luck), dtype=float)
    return depletion.Season(periods, 1, 1000 * np.exp(-0.2 * periods + luck), np.ones(len(luck)))


def test_runs_of_good_or_bad_fishing_widen_the_limits():
    assert seasons_held("final", runs=0.7, weeks=24, f=0.07) >= 50


def test_some_runs_are_allowed_for_even_where_a_short_season_shows_none(monkeypatch):
    alternating = steady_season(0.05 * (-1) ** np.arange(8))
    widened = depletion.with_known_m(alternating, 0).limits["q"]
    monkeypatch.setattr(depletion, "_AUTOCORRELATION", (0, 0))
    assert np.ptp(widened) > 1.1 * np.ptp(depletion.with_known_m(alternating, 0).limits["q"])


def test_errors_in_the_record_of_the_catch_widen_the_limits_of_a_stock_that_was_nearly_all_caught():
    assert seasons_held("initial", misreport=0.25, cv=0.02, f=0.4, weeks=10) >= 36


@pytest.mark.parametrize(("step", "at"), [(0.03, None), (0.3, 6)])
def test_a_jump_too_small_to_matter_is_passed_over_however_clear(step, at):
    residuals = step * (np.arange(12) >= 6) + 1e-3 * (-1) ** np.arange(12)
    assert jump(steady_season(residuals), residuals, free_m=False) == at


def test_clumped_marks_widen_the_limits_and_are_not_taken_for_an_open_stock():
    results = [on_data("schnabel", marking(seed, clumping=0.5, catch=400)[0]) for seed in range(60)]
    assert sum(each.values["initial"].low <= 5000 <= each.values["initial"].high for each in results) >= 52
    assert sum("not_closed" in codes(each) for each in results) <= 8


def lower_reach(*strata):
    """The lower limit, in standard errors of the log."""
    stock = total([np.array(each, float) for each in strata], np.ones(len(strata)))
    return np.log(stock.estimate / stock.limits[0]) * stock.estimate / stock.se


def test_a_few_hauls_get_students_t():
    assert lower_reach([3, 5, 10]) == pytest.approx(4.303, abs=0.001)


def test_one_stratum_of_two_unlike_hauls_does_not_leave_a_whole_survey_one_degree_of_freedom():
    assert lower_reach([1, 100], [5, 6, 7, 8, 9, 10]) == pytest.approx(2.776, abs=0.001)


def test_a_stratum_of_one_haul_is_not_taken_as_known_exactly():
    assert total([np.array([50.0]), np.array([5.0, 6, 7])], np.ones(2)).se > 50
