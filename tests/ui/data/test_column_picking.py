import math

import pytest
from driver import importing
from PySide6.QtWidgets import QApplication


def test_columns_are_picked_from_lists_and_the_fit_starts_at_the_peak(user):
    QApplication.clipboard().setText("month\tpesca\tbarcos\n1\t20\t2\n2\t320\t4\n3\t80\t2\n4\t100\t5\n5\t10\t1")
    importing(user, lambda: user.do("paste_table"))
    user.step("Z from a declining catch")
    user.choose(user.field("period").editor.box, "month")
    box = user.field("effort").editor.box
    assert [box.itemText(at) for at in range(box.count())] == ["By its role", "month", "pesca", "barcos"]
    user.choose(box, "barcos")
    assert user.value("z") < 0.2
    user.step("Fit from the peak on")
    assert user.value("z") == pytest.approx(math.log(2))
    assert user.field("from_peak").editor.value()
    assert user.field("effort").editor.value() == "barcos"
