import numpy as np
import pytest
from computing import column, compute, numbers, refusal, release

from shrimpgui.analyses.core.analysis import Gesture
from shrimpgui.analyses.hatchery.release.doubt import m_doubt
from shrimpgui.analyses.hatchery.release.model import build
from shrimpgui.analyses.hatchery.release.parameters import Release
from shrimpgui.analyses.hatchery.release.spread.uncertainty import replicates
from shrimpgui.analyses.hatchery.release.timeline import drag_edge

HANDLING = {"name": "Handling", "share": 0.3, "start": "0 d"}


@pytest.mark.parametrize("selection", [{}, {"fishery__l50": "150 mm", "fishery__l95": "175 mm"}])
@pytest.mark.parametrize("start", ["0 d", "40.5 d", "99 d", "120 d", "159 d"])
def test_it_is_the_limit_of_a_brief_high_rate(start, selection):
    sudden = [{"share": 0.3, "start": start, "sex": "male"}, {"share": 0.2, "start": start}]
    brief = [
        each | {"share": None, "rate": f"{-np.log1p(-each['share']) / 1e-5} /d", "duration": "1e-5 d"}
        for each in sudden
    ]
    ours, expected = (compute("release", release(hazards=each, **selection)) for each in (sudden, brief))
    for key in ("ypr", "recapture_rate", "bpr_open", "bpr_close", "sex_ratio_close", "f01"):
        assert numbers(ours)[key] == pytest.approx(numbers(expected)[key], rel=1e-4)
    assert column(ours, "fates", "male") == pytest.approx(column(expected, "fates", "male"), abs=1e-6)
    assert sum(column(ours, "fates", "share")) == pytest.approx(1)


def test_its_share_has_a_sensitivity_and_noise():
    given = release(hazards=[HANDLING], sensitivity={}, uncertainty={"replicates": 500, "zero_rule": True})
    result, p = compute("release", given), Release.read(given)
    row = [str(name) for name in column(result, "sensitivity", "input")].index("Handling: Share")
    assert column(result, "sensitivity", "higher")[row] == pytest.approx(0.67 / 0.7 - 1)
    (model,) = replicates(p, p.uncertainty, build(p), m_doubt(p, build(p)))
    assert np.log(-np.log1p(-model.hazards[0].share)).std() == pytest.approx(0.05, rel=0.1)
    assert not model.hazards[0].rate.any()


def test_it_has_one_handle_which_moves_its_start():
    given = release(hazards=[HANDLING])
    result = compute("release", given)
    handle, *others = result.figures[1].handles
    assert [each.key for each in others] == ["1.0", "1.1"]
    assert drag_edge(given, result, Gesture(handle.key, handle.x + 12, 0)) == {"hazards.0.start": "12 d"}


@pytest.mark.parametrize(
    ("changes", "said"), [({"rate": "0.1 /d"}, "not both"), ({"share": 30}, "less than 1"), ({"share": None}, "0.rate")]
)
def test_a_muddled_hazard_is_refused(changes, said):
    assert said in refusal(compute, "release", release(hazards=[HANDLING | changes]))
