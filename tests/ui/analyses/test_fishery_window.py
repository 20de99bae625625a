import math

import pytest
from driver import LEFT, NONE, importing
from PySide6.QtWidgets import QApplication


def test_a_pasted_table_reaches_a_release_by_link(user):
    user.new("Release yield")
    QApplication.clipboard().setText("时期\t雌\t雄\n10月上旬\t600\t400\n10月中旬\t330\t170\n10月下旬\t210\t90")
    importing(user, lambda: user.do("paste_table"))
    user.step("Mating mortality")
    user.choose(user.field("period").editor.box, "dekad")
    user.in_dialog(lambda: user.step("Make hazards in a release…"), lambda dialog: user.click(dialog.ok))
    user.type("fishery.closes", "5 November")
    assert user.value("sex_ratio_close") == pytest.approx(210 / 90)

    user.pick("Table")
    user.step("Z from a declining catch")
    user.choose(user.field("period").editor.box, "dekad")
    view = user.window.results.grid.panel("decline_0").view
    user.bot.mouseClick(view.viewport(), LEFT, NONE, view.place(2, 210).toPoint())
    user.settle()
    assert user.value("female_z") == pytest.approx(math.log(600 / 330))

    def first_choice(dialog):
        user.click(dialog.ok)

    user.new("Summary of Z, F and M")
    user.in_dialog(lambda: user.step("Link an estimate into a scenario…"), first_choice, first_choice)
    assert "Linked to Z from a declining catch" in user.field("fishery.f").linked.toolTip()
    assert user.value("ypr") > 10
