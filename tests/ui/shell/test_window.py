import time
from dataclasses import replace
from datetime import date

import pytest
from computing import compute, release
from driver import CTRL
from pypdf import PdfReader
from PySide6.QtCore import Qt
from PySide6.QtPrintSupport import QPrintDialog, QPrinter, QPrintPreviewWidget
from PySide6.QtWidgets import QApplication, QLabel

from shrimpgui.analyses.hatchery.release import simulate as release_analysis
from shrimpgui.ui.shell.start import Tile


@pytest.fixture
def slow(user, monkeypatch):
    """From when it is called, a run goes on until it is cancelled or `slow.done` is set."""

    def endless(parameters, context):
        while not hold.done:
            context.progress(0.5)
            time.sleep(0.002)
        return quick.run(parameters, context)

    def hold():
        monkeypatch.setattr(release_analysis, "ANALYSIS", replace(quick, run=endless))

    quick, hold.done = release_analysis.ANALYSIS, False
    return hold


def test_the_newcomers_path(user, tmp_path, monkeypatch):
    user.example()
    assert len(user.window.tree.items_by_id) == 13
    assert user.window.results.headlines.cards[0].number.text() == "7.7 g"

    user.type_cell("hazards", 0, 1, "0.0211")
    drawn = user.window.results.grid.panel("biomass").view.figure
    assert next(mark for mark in drawn.marks if str(mark.label) == "Accumulated yield").y[-1] == pytest.approx(
        8.4921, 1e-4
    )

    user.pick("3 Abrupt high", "1 Base")
    results = user.window.results
    assert [line.label for line in results.current.figures[1].marks] == ["3 Abrupt high", "1 Base"]
    user.click(results.lead.panels[0].copy)
    assert QApplication.clipboard().text().splitlines()[2].split("\t")[2] == "19.96"

    user.will_choose_file(tmp_path / "mine")
    user.do("save")
    assert not user.window.isWindowModified()
    user.window.close()
    user.start()
    user.click(next(tile for tile in user.window.start.findChildren(Tile) if tile.accessibleName() == "mine"))
    user.settle()
    assert user.value("ypr") == pytest.approx(8.4921, 1e-4)

    def print_to_file(dialog):
        dialog.printer().setOutputFormat(QPrinter.OutputFormat.PdfFormat)
        dialog.printer().setOutputFileName(str(tmp_path / "printed.pdf"))
        return 1

    def preview_and_print(dialog):
        user.in_dialog(
            dialog.print_preview.click, lambda shown: pages.append(shown.findChild(QPrintPreviewWidget).pageCount())
        )
        user.click(dialog.print)

    pages = []
    monkeypatch.setattr(QPrintDialog, "exec", print_to_file)
    user.in_dialog(lambda: user.do("print"), preview_and_print)
    assert pages == [1]
    assert "Accumulated" in PdfReader(tmp_path / "printed.pdf").pages[0].extract_text()


def test_rapid_edits_end_on_the_last_and_undo_as_one(user):
    user.example()
    for number in range(30):
        user.type("fishery.f", f"0.0{number + 11}", wait=False)
        QApplication.processEvents()
    user.settle()
    assert user.value("ypr") == compute("release", release(fishery__f="0.04 /d")).values["ypr"].number
    user.bot.keyClick(QApplication.focusWidget(), Qt.Key.Key_Z, CTRL)
    user.settle()
    assert user.field("fishery.f").editor.box.text() == "0.03"
    assert not user.window.isWindowModified()


def test_cancel_leaves_nothing_looking_current_and_run_resumes(user, slow):
    user.example()
    slow()
    user.type("fishery.f", "0.05", wait=False)
    user.bot.waitUntil(user.window.activity.cancel.isVisible)
    assert user.window.activity.bar.value() == 50
    user.click(user.window.activity.cancel)
    user.settle()
    results = user.window.results
    user.bot.waitUntil(lambda: "Cancelled" in results.status.text())
    assert results.current is None
    assert results.body.veil.isVisible()
    user.do("print")
    assert "no up-to-date figure" in user.messages[0]
    slow.done = True
    user.click(results.run)
    user.settle()
    assert user.value("ypr") > 8
    assert not results.body.veil.isVisible()


def test_closing_during_a_run_stops_the_worker(user, slow):
    slow()
    user.click(user.window.start.examples["bohai-release"])
    assert user.session.runner.busy
    assert user.window.close()
    user.settle()
    assert not user.session.evaluation.outcomes


def test_a_bad_value_is_marked_in_its_field_and_kept(user):
    user.example()
    user.type("fishery.closes", "2014-08-01")
    assert "must close after it opens" in user.field("fishery.closes").remark.text()
    assert user.window.results.body.veil.isVisible()
    user.pick("2 Abrupt low")
    assert user.field("fishery.closes").editor.box.text() == "2014-08-01"
    assert not user.window.results.body.isVisible()


def test_changing_a_unit_converts_the_number(user):
    user.example()
    user.choose(user.field("female.k").editor.unit, "/yr")
    assert user.field("female.k").editor.box.text() == "5.47875"
    assert user.value("ypr") == pytest.approx(7.7379566)


def test_a_childs_change_is_marked_and_can_be_reset(user):
    user.example()
    user.pick("6 Predation")
    user.type("release_length", "20")
    field = user.field("release_length")
    assert field.title.property("role") == "changed"
    user.click(field.reset)
    assert (field.editor.box.text(), field.reset.isVisible()) == ("10", False)


def test_dragging_the_timeline_moves_the_season_and_a_hazard(user):
    user.example()
    user.drag("timeline", "5.0", date(2014, 7, 30).toordinal())
    assert user.field("fishery.opens").editor.box.text() == "2014-07-30"
    assert user.value("ypr") == pytest.approx(9.1041, rel=1e-4)
    user.drag("timeline", "1.0", date(2014, 6, 4).toordinal())
    hazard = user.session.evaluation.given(user.session.current)["hazards"][1]
    assert (hazard["start"], hazard["duration"]) == ("10 d", "20 d")
    assert len(user.session.history.done) == 2


def test_hazard_rows_are_added_and_removed(user):
    user.new("Release yield")
    rows, before = user.field("hazards").body, user.value("ypr")
    user.click(rows.add)
    user.settle()
    assert user.value("ypr") == pytest.approx(before * 0.904837, rel=1e-5)
    user.click(rows.remove)
    user.settle()
    assert user.value("ypr") == before


def test_tree_commands_all_undo(user):
    user.example("three-estimates-of-m")
    original = user.session.project
    user.pick("M from catches")
    user.do("child")
    user.type_into(QApplication.focusWidget(), "<b>x</b>")
    user.bot.keyClick(QApplication.focusWidget(), Qt.Key.Key_Return)
    user.settle()
    assert user.window.inputs.title.text() == "<b>x</b>"
    assert all(each.textFormat() == Qt.TextFormat.PlainText for each in user.window.findChildren(QLabel) if each.text())
    for command in ("duplicate", "up", "delete"):
        user.do(command)
    assert len(user.session.history.done) == 5
    for _ in range(5):
        user.do("undo")
    assert user.session.project == original


def test_a_field_links_to_another_scenario(user):
    user.example()
    user.pick("2 Abrupt low")
    user.link("male_share", "1 Base", "Survival to opening")
    assert user.value("sex_ratio_open") == pytest.approx(0.803812 / 0.196188, rel=1e-5)
    assert "Linked to 1 Base" in user.field("male_share").linked.toolTip()


def test_unsaved_work_survives_cancel_a_failed_save_and_a_damaged_file(user, tmp_path):
    user.example()
    user.type("released", "1000")
    user.answers = ["Cancel"]
    assert not user.window.close()
    user.will_choose_file(tmp_path / "gone" / "a.shrimp")
    user.answers = ["Save"]
    assert not user.window.close()
    assert "Could not write" in user.messages[-1]
    (tmp_path / "bad.shrimp").write_text("no")
    user.will_choose_file(tmp_path / "bad.shrimp")
    user.answers = ["Don’t save"]
    user.do("open")
    assert "damaged" in user.messages[-1]
    assert user.window.isWindowModified()
    assert user.value("total_landed") == pytest.approx(124.49, rel=1e-4)


def test_the_window_fits_a_small_screen(user):
    user.example()
    least = user.window.minimumSizeHint()
    assert least.width() <= 910
    assert least.height() <= 480
