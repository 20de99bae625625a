import pytest
from driver import LEFT, NONE
from pypdf import PdfReader
from PySide6.QtCore import QPoint, Qt
from PySide6.QtWidgets import QApplication

from shrimpgui.project.model import Section
from shrimpgui.project.showing.contents import content
from shrimpgui.results.figure import Axis, Figure, Line, array
from shrimpgui.ui.results.panels import PanelGrid
from shrimpgui.ui.widgets.plain import column, holder, scrolling


def retitle(user, key, title):
    def visit(editor):
        user.type_into(editor.title, title)
        user.click(editor.ok)

    panel = user.window.results.grid.panel(key)
    user.in_dialog(lambda: user.bot.mouseDClick(panel, LEFT, NONE, QPoint(30, 12)), visit)
    user.settle()


def test_an_axis_is_edited_in_place_kept_over_a_rerun_and_undone(user):
    user.example()
    view = user.window.results.grid.panel("yield_curve").view
    made = view.figure.x

    def visit(editor):
        fields = editor.axes["x"]
        assert editor.focusWidget() is fields.label
        user.type_into(fields.label, "<b>My F")
        fields.log.click()
        assert "zero or less" in editor.message.text()
        assert not editor.ok.isEnabled()
        user.type_into(fields.low, "abc")
        assert "not a number" in editor.message.text()
        user.type_into(fields.low, "0.001")
        assert view.figure.x.scale == "log"
        user.click(editor.ok)

    below = view.chart().plot.bottomRight().toPoint() + QPoint(-40, 12)
    user.in_dialog(lambda: user.bot.mouseDClick(view.viewport(), LEFT, NONE, below), visit)
    user.type("fishery.f", "0.04")
    axis = user.window.results.grid.panel("yield_curve").view.figure.x
    assert (axis.label, axis.low, axis.scale) == ("<b>My F", 0.001, "log")
    user.do("undo")
    user.do("undo")
    user.settle()
    assert user.window.results.grid.panel("yield_curve").view.figure.x == made


def test_cancelling_keeps_nothing_and_resetting_forgets_all(user):
    user.example()
    grid = user.window.results.grid
    shown = len(grid.panel("biomass").figure.marks)

    def hide_one(editor):
        editor.series.item(0).setCheckState(Qt.CheckState.Unchecked)
        assert len(grid.panel("biomass").figure.marks) < shown

    user.in_dialog(lambda: grid.edit("biomass"), hide_one)
    assert len(grid.panel("biomass").figure.marks) == shown
    retitle(user, "biomass", "Mine")
    assert user.session.project[user.session.current].figures == {"biomass": {"title": "Mine", "titled": True}}
    user.in_dialog(lambda: grid.edit("biomass"), lambda editor: (user.click(editor.reset), user.click(editor.ok)))
    assert not user.session.project[user.session.current].figures


@pytest.mark.parametrize("names", [("1 Base",), ("1 Base", "3 Abrupt high")])
def test_edits_are_saved_and_reach_exports_and_reports(user, tmp_path, names):
    user.example()
    user.pick(*names)
    grid = user.window.results.grid
    key = grid.panels[0].figure.key
    retitle(user, key, "Prawns of 2027")
    user.will_choose_file(tmp_path / "a.pdf")
    user.in_dialog(lambda: grid.export_wanted.emit(key), lambda dialog: user.click(dialog.export))
    assert "Prawns of 2027" in " ".join(PdfReader(tmp_path / "a.pdf").pages[0].extract_text().split())
    user.will_choose_file(tmp_path / "a.shrimp")
    user.do("save")
    user.do("open")
    user.settle()
    reported = content(user.session.evaluation, Section(tuple(map(user.id, names))))
    assert reported.parts[f"figure:{key}"].title == "Prawns of 2027"


@pytest.mark.parametrize("room", [240, 300, 420])
def test_the_first_row_fits_and_the_rest_waits_until_it_is_scrolled_to(qtbot, room):
    line = Line(array(0, 1), array(0, 1), "a line")
    grid = PanelGrid()
    area = scrolling(holder(column(grid, None)))
    qtbot.addWidget(area)
    area.resize(700, room)
    area.show()
    grid.room = room
    grid.set_figures([Figure(str(n), "title", Axis("x"), Axis("y"), (line,), wide=True) for n in range(8)])
    QApplication.processEvents()
    first, last = grid.panels[0], grid.panels[-1]
    assert first.view.mapTo(grid, first.view.rect().bottomLeft()).y() < room
    assert first.view.chart().plot.height() >= 120
    assert not any(panel.built for panel in grid.panels[2:])
    area.ensureWidgetVisible(last)
    qtbot.waitUntil(lambda: last.built and last.view.isVisible())
    assert not grid.panels[3].built


def test_a_dragged_box_zooms_and_a_double_click_in_the_plot_goes_back(user):
    user.example()
    view = user.window.results.grid.panel("biomass").view
    whole, plot = view.chart().x, view.chart().plot
    start, end = plot.center().toPoint() - QPoint(40, 30), plot.center().toPoint() + QPoint(40, 30)
    user.bot.mousePress(view.viewport(), LEFT, NONE, start)
    for at in (plot.center().toPoint(), end):
        user.bot.wait(30)
        user.bot.mouseMove(view.viewport(), at)
    user.bot.mouseRelease(view.viewport(), LEFT, NONE, end)
    assert whole.low < view.chart().x.low < view.chart().x.high < whole.high
    user.bot.mouseDClick(view.viewport(), LEFT, NONE, plot.center().toPoint())
    assert view.chart().x == whole
