import math

import pytest
from computing import column
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication


def test_from_a_release_to_the_workbench_and_back(user):
    user.new("Release yield")
    user.step("Estimate M from growth")
    assert user.value("male_jensen_k") == pytest.approx(1.6 * 0.018 * 365.25)

    def choose(dialog):
        for title in ("Combined M", "Jensen 1996, K"):
            dialog.items.findItems(title, Qt.MatchFlag.MatchExactly)[0].setCheckState(Qt.CheckState.Checked)
        user.click(dialog.ok)

    user.in_dialog(lambda: user.step("Compare estimates in a release…"), choose)
    assert column(user.window.results.current, "headlines", "scenario") == [
        "Release yield",
        "Combined M",
        "Jensen 1996, K",
    ]
    user.pick("Jensen 1996, K")
    assert user.value("survival_open") == pytest.approx(math.exp(-99 * 1.6 * 0.0165))
    user.click(user.field("uncertainty").switch)
    user.settle()
    assert user.value("replicates") == 1000


def test_a_pasted_table_is_audited_once_its_units_are_known(user):
    user.new("Audit of a Pauly M")
    user.type("temperature", "21.3")
    QApplication.clipboard().setText(
        "Name\tLinf (mm)\tK\tReported M (/yr)\n=甲\t194.5\t0.36\t0.48\n乙\t194.5\t0.36\t0.91\n"
    )

    def answer(dialog):
        assert not dialog.ok.isEnabled()
        dialog.units[2].select("/yr")
        user.click(dialog.ok)

    user.in_dialog(user.field("stocks").body.paste.click, answer)
    user.settle()
    assert (user.value("audited"), user.value("right")) == (2, 1)
