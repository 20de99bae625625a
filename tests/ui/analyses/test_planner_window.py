from datetime import date

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication

from shrimpgui.project import storage
from shrimpgui.project.evaluate import Evaluation


def test_a_click_on_the_map_makes_a_scenario(user):
    user.example("release-planning")
    user.pick("Opening and F for the most benefit")
    benefit = user.value("best")
    view = user.window.results.grid.panel("map").view
    user.bot.mouseClick(
        view.viewport(), Qt.MouseButton.LeftButton, pos=view.place(date(2014, 9, 5).toordinal(), 0.02).toPoint()
    )
    user.settle()
    made = user.session.project[user.session.current].values
    assert made["fishery.opens"] == "2014-09-05"
    assert float(made["fishery.f"].split()[0]) == pytest.approx(0.02, abs=0.001)
    user.do("undo")
    user.settle()
    user.step("Best plan as a scenario")
    assert user.value("net_benefit") == pytest.approx(benefit, rel=1e-3)


def test_the_safe_plan_becomes_a_scenario(user):
    user.example("release-planning")
    user.pick("The safest opening under three estimates of M")
    promised, opens = user.value("safe"), user.value("safe_opens")
    user.step("Safe plan as a scenario")
    made = user.session.project[user.session.current]
    assert (made.name, made.values) == ("Safe plan", {"fishery.opens": opens})
    assert user.value("ypr") == pytest.approx(promised)


def test_estimates_of_m_are_typed_or_come_by_link_and_are_saved(user, tmp_path):
    user.example("release-planning")
    user.step("Estimate M from growth")
    workbench = user.window.results.current
    user.pick("Opening for the most yield")

    def tick(dialog):
        for text in ("M as in “Chen–Watanabe”", str(workbench.values["combined"].label)):
            dialog.items.findItems(text, Qt.MatchFlag.MatchContains)[0].setCheckState(Qt.CheckState.Checked)
        user.click(dialog.ok)

    user.in_dialog(lambda: user.step("Add estimates of M…"), tick)
    user.window.activateWindow()
    user.bot.waitUntil(user.window.isActiveWindow)
    user.click(user.field("alternatives").body.add)
    for keys, then in (("Typed", Qt.Key.Key_Tab), ("0.004", Qt.Key.Key_Return)):
        user.bot.keyClicks(QApplication.focusWidget(), keys)
        user.bot.keyClick(QApplication.focusWidget(), then)
        user.settle()
    rows = user.window.results.current.tables["decision"].rows
    assert str(rows[1][0]) == "Chen–Watanabe"
    assert [row[1] for row in rows[2:]] == pytest.approx([workbench.base("combined"), 0.004])
    user.will_choose_file(tmp_path / "plans.shrimp")
    user.do("save")
    user.settle()
    reopened = Evaluation(storage.load(tmp_path / "plans.shrimp").project).run([user.session.current])
    assert reopened.result(user.session.current).tables["decision"].texts() == (
        user.window.results.current.tables["decision"].texts()
    )
