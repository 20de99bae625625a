"""Any table comes in by the toolbar, and a master workbook is refreshed as it grows."""

from pathlib import Path

import pytest
from driver import importing
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication, QPlainTextEdit, QPushButton
from workbook_writers import as_xlsx, cells_of

from shrimpgui.analyses.hatchery.release.evidence_fields import Observation
from shrimpgui.analyses.hatchery.release.parameters import JuvenileCost
from shrimpgui.analyses.registry import analysis, of_tables
from shrimpgui.tables.files.templates import template
from shrimpgui.tables.importing.interpretation import Reading
from shrimpgui.tables.importing.sources import open_source, understand
from shrimpgui.tables.importing.table_kind import kind_of
from shrimpgui.ui.forms.paste_rows import PasteDialog

MAY = [["2023-05-03", 60 + 7 * at % 23] for at in range(30)]
JUNE = [["2023-06-03", 80 + 5 * at % 19] for at in range(20)]


@pytest.fixture
def master(user, tmp_path):
    def save(rows, **looks):
        as_xlsx(tmp_path / "master.xlsx", {"a": cells_of(rows)}, {}, **looks)

    user.will_choose_file(tmp_path / "master.xlsx")
    return save


def data(user):
    return user.session.project.data(user.session.current)


def buttons(user):
    return [each.text() for each in user.window.inputs.form.findChildren(QPushButton) if each.isVisible()]


def refreshing(user, opens, *before):
    said = []

    def review(dialog):
        said.append(dialog.summary.text())
        user.click(dialog.ok)

    user.in_dialog(opens, *before, review)
    user.settle()
    return said[0]


def test_corrections_outlast_a_refresh_a_save_and_another_refresh(user, master, tmp_path):
    may = [*MAY[:3], ["2023-05-03", "7O"], ["2023-05-03", 71], *MAY[3:]]
    master([["date", "length (mm)"], *may])

    def mend(dialog):
        dialog.model.typed.emit({(4, 1): "70", (33, 0): "2023-05-03", (33, 1): "66.5"})
        dialog.use_rows(range(5, 6), False)

    importing(user, lambda: user.do("import"), mend)
    user.window.results.data.model.typed.emit({(0, 2): "61.5"})
    user.will_choose_file(tmp_path / "p.shrimp")
    user.do("save")
    user.do("open")
    user.settle()
    user.will_choose_file(tmp_path / "master.xlsx")
    for added, rows in ((20, JUNE + may), (1, JUNE + may + [["2023-07-01", 99]])):
        master([["Master file"], ["remarks", "date", "length (mm)"], *(["", *row] for row in rows)])
        said = refreshing(user, lambda: user.step("Refresh from file…"))
        assert said.startswith(f"Rows added: {added}; changed: 0; removed: 0.")
    kept = [row[1] for row in JUNE + MAY[1:]] + [61.5, 70, 66.5, 99]
    assert sorted(data(user)["length"]) == sorted(kept)
    user.do("undo")
    assert len(data(user)) == len(kept) - 1


def test_a_new_fault_in_the_file_is_mended_before_the_refresh(user, master):
    master([["date", "length (mm)"], *MAY])
    importing(user, lambda: user.do("import"))
    master([["date", "length (mm)"], *MAY, ["2023-06-03", "8O"]])

    def mend(dialog):
        user.bot.waitUntil(lambda: not dialog.busy)
        dialog.model.typed.emit({(31, 1): "80"})
        user.bot.waitUntil(lambda: not dialog.busy)
        user.click(dialog.ok)

    refreshing(user, lambda: user.step("Refresh from file…"), mend)
    assert refreshing(user, lambda: user.step("Refresh from file…")).startswith("Rows added: 0; changed: 0")
    assert data(user)["length"][-1] == 80


def test_adding_an_updated_copy_does_not_double_its_animals(user, master):
    master([["date", "length (mm)"], *MAY])
    importing(user, lambda: user.do("import"))
    master([["date", "length (mm)"], *MAY, *JUNE])
    user.answers = ["Open a file…", "Add only the new rows"]
    importing(user, lambda: user.step("Add a sample…"))
    assert user.messages[-1].startswith("30 of these 50 rows are in “master” already.")
    assert user.value("animals") == 50


@pytest.mark.parametrize("first", [Qt.Key.Key_9, Qt.Key.Key_Return])
def test_what_is_typed_after_clicking_a_message_corrects_its_cell(user, master, first):
    master([["date", "length (mm)"], *MAY, ["2023-05-03", 950]])

    def correct(dialog):
        place = dialog.messages.visualItemRect(dialog.messages.item(0)).center()
        user.bot.mouseClick(dialog.messages.viewport(), Qt.MouseButton.LeftButton, pos=place)
        user.bot.keyClick(dialog.messages, first)
        editor = dialog.view.indexWidget(dialog.view.currentIndex())
        user.bot.keyClicks(editor, "5" if first == Qt.Key.Key_9 else "95")
        user.bot.keyClick(editor, Qt.Key.Key_Return)
        QApplication.processEvents()

    importing(user, lambda: user.do("import"), correct)
    assert data(user)["length"][-1] == 95


def test_hidden_rows_are_the_users_choice(user, master):
    master([["date", "length (mm)"], *MAY], hidden_rows=[3, 4, 5])

    def choose(dialog):
        assert "used: 3, the first being row 4" in dialog.messages.item(0).text()
        user.choose(dialog.options.editors["hidden_rows"].box, "leave_out")

    importing(user, lambda: user.do("import"), choose)
    assert user.value("animals") == 27


def test_a_table_without_lengths_comes_in_with_the_analyses_that_suit_it(user, master):
    master([["Landings"], ["month", "catch (t)", "boat-days"], [9, 90, 400], [10, 60, 380], [11, 35, 350]])
    importing(user, lambda: user.do("import"))
    titles = [str(analysis(name).title) for name in ("depletion", "decline", "cohort")]
    assert buttons(user) == [*titles, "Another analysis…", "Add rows…", "Refresh from file…"]
    assert user.window.results.data.model.headerData(0, Qt.Orientation.Vertical) == 3


def test_the_guess_of_what_a_file_holds_can_be_overruled(user, master):
    master([["month", "length (mm)"], ["2023-06", 90], ["2023-07", 120]])
    importing(user, lambda: user.do("import"), lambda dialog: user.choose(dialog.options.holds, "table"))
    assert user.session.project[user.session.current].analysis == "table"


@pytest.mark.parametrize("name", of_tables())
def test_a_template_is_taken_for_a_table_and_offered_its_own_analysis(name, tmp_path):
    (tmp_path / "a.xlsx").write_bytes(template(analysis(name).template))
    source = open_source(tmp_path / "a.xlsx")
    table = understand(source, kind_of(source), Reading()).settled()
    suited = [each for each in of_tables() if analysis(each).suits(table)]
    assert name in suited
    assert len(suited) <= 4


@pytest.mark.parametrize(
    ("model", "text", "first"),
    [
        (Observation, "放流后天数\t成活率(%)\n30\t45", {"kind": "survival", "date": "30 d", "value": "45%"}),
        (JuvenileCost, "length (mm)\t单价(元/万尾)\n10\t90", {"length": "10 mm", "cost": "0.009"}),
    ],
)
def test_pasted_rows_take_their_meaning_and_unit_from_the_heading(user, model, text, first):
    assert first.items() <= PasteDialog(user.window, model, text).rows()[0].items()


def test_an_old_project_says_which_results_were_corrected_until_that_is_understood(user):
    user.window.files.open(Path(__file__).parents[2] / "released" / "0.1.0" / "release-planning.shrimp")
    assert user.window.corrections.isVisible()

    def read(dialog):
        assert "Opening for the most yield" in dialog.findChild(QPlainTextEdit).toPlainText()
        dialog.accept()

    user.in_dialog(lambda: user.click(user.window.corrections.explain), read)
    QApplication.processEvents()
    assert not user.window.corrections.isVisible()
