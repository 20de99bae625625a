import numpy as np
import pytest
from computing import codes, column, compute, numbers, refusal, release
from release_reference import plain_monte_carlo, reference_points, solve

from shrimpgui.analyses.hatchery.release.doubt import m_doubt
from shrimpgui.analyses.hatchery.release.model import build
from shrimpgui.analyses.hatchery.release.parameters import Release
from shrimpgui.analyses.hatchery.release.spread.uncertainty import replicates, simulate
from shrimpgui.results.figure import Band
from shrimpgui.science.numerics.roots import root
from shrimpgui.science.yields.reference_points import CohortYield

LOW_M = {"method": "constant", "rate": "0.0042 /d"}


def draws(**changes):
    p = Release.read(release(**changes))
    return simulate(p, p.uncertainty, build(p), lambda _: None, m_doubt(p, build(p)))


@pytest.mark.parametrize(
    "changes",
    [{}, {"natural": LOW_M}, {"fishery__opens": "2014-07-20", "fishery__l50": "140 mm", "fishery__l95": "160 mm"}],
)
def test_reference_points_match_root_searches(changes):
    result = compute("release", release(**changes))
    f01, fmax = reference_points(Release.read(release(**changes)))
    assert numbers(result)["f01"] == pytest.approx(f01, rel=1e-5)
    assert numbers(result)["fmax"] == (None if np.isnan(fmax) else pytest.approx(fmax, rel=1e-4))
    assert ("no_fmax" in codes(result)) == np.isnan(fmax)


def test_fmax_has_no_ceiling_as_the_opening_nears_the_peak():
    given = release(fishery__opens="93.7 d")
    fmax = numbers(compute("release", given))["fmax"]
    yields = [solve(Release.read(given), fmax * factor)["ypr"] for factor in (0.7, 1, 1.4)]
    assert fmax > 3
    assert yields[0] < yields[1] > yields[2]


def test_the_higher_of_two_peaks_is_fmax():
    exposure = np.array([[0.01], [0.03], [10], [100]])
    for changes, around in (([5, -5, 1, -1], 55), ([1, -1, 5, -5], 0.0256)):
        assert CohortYield(np.array(changes, float)[:, None], exposure).reference_points()[1] == pytest.approx(
            around, rel=0.1
        )


def test_roots_are_found_elementwise_and_missing_ones_are_nan():
    roots = root(lambda x: x**9 - np.array([1e-9, 512, -1]), np.zeros(3), np.full(3, 50.0))
    assert roots == pytest.approx([0.1, 2, np.nan], nan_ok=True)


def test_replicates_match_a_plain_loop_of_scipy_fits():
    changes = {"natural": LOW_M, "uncertainty": {"replicates": 3}}
    ours = draws(**changes)
    expected = list(plain_monte_carlo(Release.read(release(**changes)), 3))
    assert np.column_stack([ours["ypr"], ours["f01"], ours["fmax"]]) == pytest.approx(np.array(expected), rel=1e-4)


def test_one_seed_gives_one_answer_and_more_replicates_extend_fewer():
    few, many = (draws(uncertainty={"replicates": count, "level": "C"})["ypr"] for count in (50, 700))
    assert few == pytest.approx(many[:50], rel=1e-5)
    assert not np.allclose(few, draws(uncertainty={"replicates": 50, "level": "C", "seed": 2})["ypr"])


def test_no_draw_passes_the_limit_and_zero_stays_zero():
    p = Release.read(release(uncertainty={"replicates": 500, "level": "C", "mortality_sd": 0.5, "limit": 0.2}))
    (model,) = replicates(p, p.uncertainty, build(p), m_doubt(p, build(p)))
    for ratios in (model.hazards[0].rate / 0.0397, model.growth[0].a / 1.14e-5):
        assert 0.18 < np.abs(ratios - 1).max() <= 0.2
    assert not model.hazards[2].rate.any()


def test_the_papers_optional_rules():
    p = Release.read(release(uncertainty={"replicates": 500, "zero_rule": True, "vary_sex_ratio": True}))
    (model,) = replicates(p, p.uncertainty, build(p), m_doubt(p, build(p)))
    assert model.hazards[2].rate.mean() == pytest.approx(0.04, rel=0.1)
    assert (1 / model.male_share - 1).std() == pytest.approx(0.1, rel=0.1)


def test_hopeless_noise_is_refused():
    given = release(uncertainty={"replicates": 50, "length_sd": 2, "limit": 1e-4})
    assert "uncertainty.limit" in refusal(compute, "release", given)


def test_the_band_ends_on_the_reported_limits():
    result = compute("release", release(uncertainty={"replicates": 600}))
    band = [mark for mark in result.figures[0].marks if isinstance(mark, Band)][-1]
    assert (band.low[-1], band.high[-1]) == pytest.approx((numbers(result)["ypr_p05"], numbers(result)["ypr_p95"]))


def test_the_tornado_gives_exact_changes_largest_first():
    result = compute("release", release(sensitivity={}))
    higher = dict(
        zip(map(str, column(result, "sensitivity", "input")), column(result, "sensitivity", "higher"), strict=True)
    )
    assert higher["Abrupt: Rate"] == pytest.approx(np.expm1(-0.1 * 0.0397 * 5))
    assert next(iter(higher)).endswith("L∞")


@pytest.mark.parametrize(
    ("observed", "expected"),
    [
        ({"sex_ratio": 1.05, "sex_ratio_date": "2014-09-01"}, {"sex_ratio_open": 1.05, "m_scale": 1}),
        ({"survival": 0.1, "survival_date": "99 d"}, {"survival_open": 0.1, "sex_factor": 1}),
        ({"survival": 0.001, "survival_date": "2014-10-31"}, {"survival_close": 0.001}),
        (
            {"recapture_rate": 0.05, "sex_ratio": 2, "sex_ratio_date": "2014-10-31"},
            {"recapture_rate": 0.05, "sex_ratio_close": 2},
        ),
    ],
)
def test_calibration_meets_the_survey(observed, expected):
    values = numbers(compute("release", release(calibration=observed)))
    assert {key: values[key] for key in expected} == pytest.approx(expected)


@pytest.mark.parametrize(
    "observed",
    [{"sex_ratio": 0.1, "sex_ratio_date": "99 d"}, {"survival": 0.9, "survival_date": "99 d"}, {"recapture_rate": 0.8}],
)
def test_an_impossible_survey_is_explained(observed):
    assert " fits: " in refusal(compute, "release", release(calibration=observed))
