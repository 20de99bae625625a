import pytest


def test_typing_a_share_makes_a_hazard_sudden(user):
    user.example("tracking-surveys")
    user.pick("Before the surveys")
    before = user.value("ypr")
    user.type_cell("hazards", 2, 5, "0.3")
    assert user.value("ypr") == pytest.approx(0.7 * before)


def test_surveys_are_linked_and_typed_in_the_form(user):
    user.example("tracking-surveys")
    user.pick("After the surveys (simulated)")
    expected, landed = user.value("ypr"), user.field("evidence.observations").body.table.item(0, 2).text()
    user.pick("Before the surveys")
    user.field("evidence").switch.click()
    user.link("evidence.data", "Tracking surveys (simulated)")
    assert "loss_unmeasured" in {notice.code for notice in user.window.results.current.warnings}
    user.pick("A recapture rate alone (simulated)")
    assert user.value("ypr") == pytest.approx(expected)
    user.type_cell("evidence.observations", 0, 2, str(float(landed) / 2))
    assert user.value("ypr") == pytest.approx(expected / 2, rel=0.1)
