import pytest
from driver import LEFT, NONE, importing
from PySide6.QtWidgets import QApplication
from stock_simulators import season


def test_a_click_starts_the_depletion_after_the_rise(user):
    table, truth = season(2, arrivals=(0.3, 0.2, 0.1), cv=0.03)
    user.new("Release yield")
    QApplication.clipboard().setText(table)
    importing(user, lambda: user.do("paste_table"))
    user.step("Stock from depletion")
    user.choose(user.field("period").editor.box, "week")
    user.type("m", "2.087")
    assert user.window.results.current.in_doubt("final")
    view = user.window.results.grid.panel("catch_rate").view
    seen = view.figure.marks[-1]
    user.bot.mouseClick(view.viewport(), LEFT, NONE, view.place(seen.x[3], seen.y[3]).toPoint())
    user.settle()
    assert not user.window.results.current.in_doubt("final")
    assert user.value("final") == pytest.approx(truth["final"], rel=0.1)
