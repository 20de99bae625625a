"""Each safeguard of the analyses of catches, on data where leaving it out does harm."""

import numpy as np
import pytest
from aged_stock import stock, tuned
from computing import numbers, on_data

from shrimpgui.science.catches import age_profile
from shrimpgui.science.catches.cohort_index import IndexedCohort
from shrimpgui.science.catches.decline import chapman_robson, limb_bias
from shrimpgui.science.catches.effort import linear


def test_counts_that_scatter_widen_the_error_of_chapman_robson_so_that_raising_them_adds_nothing():
    counts = np.array([500.0, 330, 70, 60, 10, 9, 1])
    assert chapman_robson(100 * counts)[1] == pytest.approx(chapman_robson(counts)[1], rel=0.02)


def test_a_low_first_point_is_a_rising_limb_only_if_it_stands_out_from_the_scatter():
    t = np.arange(7.0)
    assert limb_bias(t, np.array([70.0, 100, 80, 64, 51, 41, 33])) > 0
    assert limb_bias(t, np.array([70.0, 100, 35, 90, 25, 60, 20])) == 0


def test_a_moving_average_does_not_pass_its_smoothness_off_as_precision():
    effort, window, random = np.linspace(50, 2000, 24), np.ones(4) / 4, np.random.default_rng(1)
    years = 0.1 + 2e-4 * effort + random.normal(0, 0.02, (200, len(effort)))
    fits = [linear(np.convolve(effort, window, "valid"), np.convolve(z, window, "valid"), len(window)) for z in years]
    assert np.mean([fit.limits(0)[0] < 0.1 < fit.limits(0)[1] for fit in fits]) > 0.9


def index_profile(errors):
    f = np.array([0.02, 0.6, 0.02, 0.7, 0.03])
    alive = 1000 * np.exp(-np.r_[0, (f + 0.15).cumsum()])
    catches = -np.diff(alive) * f / (f + 0.15)
    return IndexedCohort(catches, 0 * f, alive[:-1] * np.exp(errors), exact=True, at_start=True).profile(0.7)


def test_a_short_index_gets_students_t():
    profile = index_profile(np.array([0.03, -0.02, -0.04, 0.01, 0.03]))
    assert profile.ceiling / profile.least == pytest.approx(1 + 4.303**2 / 2, rel=0.01)


def test_an_exact_index_still_has_limits_that_hold_m():
    low, high = index_profile(0).limits
    assert low < 0.15 - 1e-4 < 0.15 + 1e-4 < high


def test_a_vpa_of_six_years_gets_students_t_and_so_holds_m():
    m = tuned(stock(0, years=6, ages=4)).values["m"]
    assert m.low < 0.2


def test_the_marginal_likelihood_lifts_the_upper_limit_of_m_where_the_sum_of_squares_leans_low(monkeypatch):
    true = stock(2, years=15, ages=4, catch_sd=0.3, index_sd=0.4)
    either = tuned(true).values["m"].high
    monkeypatch.setattr(age_profile, "_criteria", lambda model, fitted: np.array([fitted.squares]))
    assert either > 1.05 * tuned(true).values["m"].high


def test_no_estimated_sd_falls_to_zero_and_takes_the_limits_with_it():
    m = tuned(stock(0, years=12, ages=5, catch_sd=0, index_sd=0, wobble=0, year_sd=0)).values["m"]
    assert m.high - m.low > 0.05


def test_fishing_the_oldest_ages_alike_keeps_m_from_running_off_where_there_is_no_plus_group():
    assert tuned(stock(1, years=12, ages=4, plus=False)).values["m"].high < 2


def test_a_sex_ratio_that_falls_by_chance_gives_no_negative_hazard():
    result = on_data("mating", "period,female,male\n1,60,40\n2,70,30\n3,66,34\n4,75,25", {"period": "month"})
    assert min(numbers(result)[f"rate_{period}"] for period in (1, 2, 3, 4)) == 0
