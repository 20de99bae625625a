import numpy as np
import pytest
from computing import codes, compute, numbers, release
from release_reference import solve

from shrimpgui.analyses.core.parameters import starter
from shrimpgui.analyses.hatchery.release.doubt import m_doubt
from shrimpgui.analyses.hatchery.release.model import build
from shrimpgui.analyses.hatchery.release.parameters import Economics, Release
from shrimpgui.analyses.hatchery.release.spread.uncertainty import replicates
from shrimpgui.results.figure import Band

Z95 = 1.6448536
CONSTANT = {"method": "constant", "rate": "0.01 /d"}


def limits(result, key):
    return result.values[key].low, result.values[key].high


@pytest.mark.parametrize(
    ("natural", "sd"),
    [
        ({"method": "gislason_2008"}, 0.85),
        ({"method": "hamel_cope_longevity", "max_age": "1 yr"}, 0.31),
        (CONSTANT, 0.85),
        (CONSTANT | {"log_sd": 0.2}, 0.2),
        ({"method": "combined", "distribution": {"female": [[1, 0.01, 0.5]]}}, 0.5),
    ],
)
def test_each_way_of_setting_m_has_its_doubt(natural, sd):
    p = Release.read(release(natural=natural))
    assert m_doubt(p, build(p)).multiplier(0.95) == pytest.approx(np.exp(Z95 * sd))


def test_limits_and_bands_are_the_model_at_the_ends_of_m():
    result = compute("release", release(natural=CONSTANT, released=2e6))
    ends = ({**CONSTANT, "rate": f"{0.01 * np.exp(z * 0.85)} /d"} for z in (Z95, -Z95))
    expected = np.array([solve(Release.read(release(natural=natural)))["ypr"] for natural in ends])
    band = [mark for mark in result.figures[0].marks if isinstance(mark, Band)][1]
    assert limits(result, "ypr") == pytest.approx(expected, rel=1e-5)
    assert limits(result, "total_yield") == pytest.approx(2 * expected, rel=1e-5)
    assert (band.low[-1], band.high[-1]) == pytest.approx(expected, rel=1e-5)
    assert f"to {expected[1]:.2g})" in str(result.summary[0])
    assert all(value.low < value.number < value.high for value in result.values.values() if value.headline)


def test_a_known_m_has_no_limits():
    assert limits(compute("release", release(natural=CONSTANT | {"log_sd": 0})), "ypr") == (None, None)


def test_a_release_that_just_breaks_even_pays_half_the_time():
    given = release(released=1e6, economics=starter(Economics))
    given["economics"]["other_cost"] = numbers(compute("release", given))["net_benefit"]
    result = compute("release", given)
    assert numbers(result)["chance_pays"] == pytest.approx(0.5, abs=0.005)
    assert limits(result, "net_benefit")[0] < 0 < limits(result, "net_benefit")[1]


def test_a_calibrated_m_keeps_the_error_of_its_survey():
    result = compute("release", release(calibration={"survival": 0.05, "survival_date": "99 d", "cv": 0.1}))
    assert limits(result, "survival_open") == pytest.approx(0.05 * np.exp(np.array([-0.1, 0.1]) * Z95), rel=0.01)


def test_the_papers_noise_stands_beside_the_doubt():
    plain, noisy = (compute("release", release(**more)) for more in ({}, {"uncertainty": {"replicates": 200}}))
    assert limits(noisy, "ypr") == limits(plain, "ypr")
    assert 6.5 < numbers(noisy)["ypr_p05"] < numbers(noisy)["ypr_p95"] < 9
    assert "Xu et al." in str(noisy.tables["statistics"].title)
    assert not codes(noisy) & {"limit_cuts", "limit_lifted"}


def test_a_wide_sd_is_drawn_in_full():
    given = release(uncertainty={"replicates": 500, "mortality_sd": 0.85})
    p = Release.read(given)
    (model,) = replicates(p, p.uncertainty, build(p), m_doubt(p, build(p)))
    assert np.log(model.natural(np.zeros(1))[0]).std() == pytest.approx(0.85, rel=0.1)
    assert "limit_lifted" in codes(compute("release", given))


@pytest.mark.parametrize("options", [{"mortality_sd": 0.5, "limit": 0.4}, {"weight_sd": 0.8}])
def test_a_limit_that_cuts_says_so(options):
    assert "limit_cuts" in codes(compute("release", release(uncertainty={"replicates": 20, **options})))


def test_f01_comes_with_its_cost_in_spawners():
    result = compute("release", release())
    assert numbers(result)["spawners_f01"] == pytest.approx(np.exp(-60 * numbers(result)["f01"]))
    said = {notice.code: str(notice.text) for notice in result.warnings}
    assert "6.7% of the spawners, where the present F leaves 17%" in str(compute("release", release()).summary[-1])
    assert "0.3 /dekad" in said["f01_out_of_reach"]


@pytest.mark.parametrize("changes", [{"female__linf": "130 mm"}, {"fishery__opens": "50 d", "natural": CONSTANT}])
def test_dengs_ceiling_is_cited_only_where_it_applies(changes):
    assert "f01_out_of_reach" not in codes(compute("release", release(**changes)))


@pytest.mark.parametrize("natural", [{"method": "pauly_length", "temperature": 20}, {"method": "gislason_2008"}])
def test_carapace_length_is_converted_for_the_formula(natural):
    sizes = {"release_length": "2.5 mm", "female__linf": "54.1 mm", "male__linf": "46.65 mm", "measure": "carapace"}
    total = compute("release", release(natural=natural))
    converted, raw = (compute("release", release(natural=natural, **sizes, total_ratio=each)) for each in (4, None))
    assert numbers(converted)["survival_open"] == pytest.approx(numbers(total)["survival_open"])
    assert "not_total_length" in codes(raw) - codes(converted) - codes(total)
