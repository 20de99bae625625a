from dataclasses import replace

import numpy as np
import pytest
from computing import codes, column, compute, numbers, refusal, release
from hypothesis import given
from hypothesis import strategies as st
from release_reference import solve

from shrimpgui.analyses.hatchery.release.model import build
from shrimpgui.analyses.hatchery.release.parameters import Release
from shrimpgui.project.evaluate import Evaluation
from shrimpgui.project.examples.catalogue import EXAMPLES
from shrimpgui.science.yields.release import ReleaseProjection, outcome

NATURAL = [
    {"method": "constant", "rate": "0.0042 /d"},
    {"method": "length_inverse", "rate": "0.008 /d", "reference_length": "15 cm"},
    {"method": "gislason_2008", "at": "length"},
    {"method": "gislason_2008"},
    {"method": "chen_watanabe", "senescence": {"male": "2014-10-05", "female": "120 d"}},
]
SEXES = [{"sexes": "separate"}, {"sexes": "pooled"}, {"sexes": "factor", "factor": 0.8}]


def agrees_with_the_ode(inputs):
    ours = numbers(compute("release", inputs))
    for key, expected in solve(Release.read(inputs)).items():
        assert ours[key] == pytest.approx(expected, rel=1e-6, abs=0), key


@given(
    natural=st.sampled_from(NATURAL),
    sexes=st.sampled_from(SEXES),
    size=st.floats(2, 80),
    opens=st.floats(0, 150),
    lasts=st.floats(0.5, 200),
    f=st.sampled_from([0.001, 0.03, 1, 40]),
    hazard=st.tuples(st.floats(0, 0.5), st.floats(0, 200), st.floats(0, 40)),
    selection=st.sampled_from([(None, None), ("60 mm", "90 mm"), ("70 mm", "70.5 mm")]),
)
def test_any_scenario_matches_an_ode_solution(natural, sexes, size, opens, lasts, f, hazard, selection):
    rate, start, duration = hazard
    if selection[0]:
        lasts += 40
    fishery = {"opens": f"{opens} d", "closes": f"{opens + lasts} d", "f": f"{f} /d", "discard": 0.2}
    agrees_with_the_ode(
        release(
            natural=natural | sexes,
            release_length=f"{size} mm",
            male_share=0.4,
            fishery=fishery | {"l50": selection[0], "l95": selection[1]},
            hazards=[{"rate": f"{rate} /d", "start": f"{start} d", "duration": f"{duration} d", "sex": "female"}],
        )
    )


def test_chen_watanabe_stays_accurate_a_day_before_its_pole():
    natural = {"method": "chen_watanabe", "senescence": {"male": "2014-10-05"}}
    agrees_with_the_ode(release(natural=natural, fishery__closes="2015-08-18", fishery__f="0.001 /d"))
    assert "Watanabe" in refusal(compute, "release", release(natural=natural, fishery__closes="2015-08-21"))


def test_xu_table_3():
    evaluation = Evaluation(EXAMPLES["bohai-release"].project()).run()
    scenarios = [node for node in evaluation.project.nodes if node.analysis == "release"]
    assert len(scenarios) == 13
    for node in scenarios:
        for figure in (figure for figure in node.published if figure.unit == "g"):
            slack = 0.03 if figure.key == "bpr_close" else 0.016
            assert evaluation.result(node.id).values[figure.key].number == pytest.approx(figure.value, rel=slack)


def test_xu_2016_three_estimates():
    evaluation = Evaluation(EXAMPLES["three-estimates-of-m"].project()).run()
    yields = [evaluation.result(node.id).values["ypr"].number for node in evaluation.project.nodes[:3]]
    assert yields == pytest.approx([7.74, 21.89, 0.29], abs=0.005)
    assert all(figure.reason for node in evaluation.project.nodes for figure in node.published)


@pytest.mark.parametrize("natural", NATURAL)
def test_every_animal_is_accounted_for(natural):
    result = compute("release", release(natural=natural, fishery__discard=0.3, male_share=0.3))
    assert sum(column(result, "fates", "share")) == pytest.approx(1, rel=1e-7)
    assert sum(column(result, "fates", "male")) == pytest.approx(0.3, rel=1e-7)


def test_many_sets_at_once_equal_one_at_a_time():
    model = build(Release.read(release()))
    opens, f = np.array([50.0, 99.0, 137.0]), np.array([0.3, 0.03, 0.01])

    def ypr(opens, f):
        return outcome(ReleaseProjection(replace(model, fishery=replace(model.fishery, opens=opens, f=f))))["ypr"]

    assert ypr(opens, f) == pytest.approx([ypr(*pair)[0] for pair in zip(opens, f, strict=True)], rel=1e-8)


def test_totals_are_in_tonnes_and_animals():
    values = numbers(compute("release", release(released=2e8)))
    assert (values["total_yield"], values["total_landed"]) == pytest.approx((1547.59, 24_897_976), rel=1e-5)


def test_one_sex_alone_has_no_infinite_ratio():
    assert numbers(compute("release", release(male_share=0)))["sex_ratio_open"] is None


@pytest.mark.parametrize(
    ("changes", "code"),
    [
        ({"natural__sexes": "separate"}, "sex_ratio_skewed"),
        ({"natural__at": "length"}, "few_survivors"),
        ({"hazards__3__start": "2013-07-01"}, "hazard_outside"),
    ],
)
def test_warnings(changes, code):
    assert code in codes(compute("release", release(**changes))) - codes(compute("release", release()))


@pytest.mark.parametrize(
    ("changes", "named"),
    [
        ({"female__linf": 216.4}, "female.linf"),
        ({"female__k": "3 mm"}, "female.k"),
        ({"fishery__f": "-1 /d"}, "fishery.f"),
        ({"fishery__f": "nan /d"}, "fishery.f"),
        ({"fishery__opens": "2014-01-01"}, "fishery.opens"),
        ({"fishery__closes": "2014-02-30"}, "fishery.closes"),
        ({"fishery__l50": "100 mm"}, "fishery.l95"),
        ({"release_length": "19 cm"}, "release_length"),
        ({"male_share": 50}, "male_share"),
        ({"natural__method": "constant"}, "natural.rate"),
        ({"hazards__1__duration": "5"}, "hazards.1.duration"),
        ({"fishry": {}}, "fishry"),
    ],
)
def test_bad_input_names_its_parameter(changes, named):
    assert refusal(compute, "release", release(**changes)).startswith(f"{named}: ")
