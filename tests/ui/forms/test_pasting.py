import pytest
from driver import CTRL
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication

from shrimpgui.project.evaluate import Evaluation
from shrimpgui.project.model import Node, Project
from shrimpgui.tables.importing.record_sheet import MOST_RECORDS
from shrimpgui.tables.records import Records
from shrimpgui.ui.forms import rows


def grid(user, periods="1234"):
    data = Records(("month", "a", "b"), tuple((period, "5", "6") for period in periods))
    user.session.open(Evaluation(Project(nodes=(Node("t", "t", "table", data=data),))))
    user.settle()
    return user.window.results.data.view


def paste(user, view, row, column, text=None):
    if text is not None:
        QApplication.clipboard().setText(text)
    view.go_to(row, column)
    user.bot.keyClick(view, Qt.Key.Key_V, CTRL)
    return user.session.project["t"].data.cells


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    ("lines", "expected"),
    [
        (["1", "", "3"], ["1", "", "3", "5"]),
        (["", "", "3"], ["", "", "3", "5"]),
        (["1", "", ""], ["1", "", "", "5"]),
        (["", "", ""], ["", "", "", "5"]),
        ([""], ["", "5", "5", "5"]),
        (["1", *[""] * 9], ["1", "", "", ""]),
        (["", "", "", "", "", "9"], ["", "", "", "", "", "9"]),
    ],
)
def test_blanks_clear_the_cells_under_them(user, lines, expected, end):
    cells = paste(user, grid(user), 0, 1, "".join(line + end for line in lines))
    assert ([row[1] for row in cells], cells[0][2]) == (expected, "6")


def test_a_blank_or_short_row_of_a_block_is_cleared_across_it(user):
    cells = paste(user, grid(user), 0, 1, "1\t2\t\n\n3\n")
    assert [row[1:] for row in cells] == [("1", "2"), ("", ""), ("3", ""), ("5", "6")]


def test_a_stray_quotation_mark_does_not_swallow_the_rows_below(user):
    assert [row[0] for row in paste(user, grid(user), 0, 0, '"May\nJune\n')] == ['"May', "June", "3", "4"]


def test_a_copy_is_guarded_for_spreadsheets_but_comes_back_as_it_was(user):
    periods = ["=A1", "+ group", "@sea", "-x", "-3", "'=kept"]
    view = grid(user, periods)
    view.selectAll()
    user.bot.keyClick(view, Qt.Key.Key_C, CTRL)
    outside = [line.split("\t")[0] for line in QApplication.clipboard().text().splitlines()]
    assert outside == ["'=A1", "'+ group", "'@sea", "'-x", "-3", "''=kept"]
    assert [row[0] for row in paste(user, view, 1, 0)][1:] == periods


@pytest.mark.parametrize("text", ["\t" * 1000 + "1\n" * 50_000, "1\t" * 2000], ids=["cells", "columns"])
def test_a_paste_cannot_pass_the_limits_of_a_table(user, text):
    cells = paste(user, grid(user), 3, 2, text)
    assert (len(cells), len(cells[0]), ["too large" in each for each in user.messages]) == (4, 3, [True])


def test_a_table_of_parameters_takes_no_more_rows_than_its_limit(user, monkeypatch):
    user.example("release-planning")
    editor, before = user.field("hazards").body, user.session.project
    monkeypatch.setattr(rows, "MOST_ROWS", editor.table.rowCount() + 1)
    QApplication.clipboard().setText("storm\t1\nflood\t2\n")
    user.click(editor.paste)
    assert user.session.project is before
    assert "at most" in user.messages[0]


def test_a_table_by_period_grows_no_longer_than_it_could_be_imported(user):
    view = grid(user)
    assert len(paste(user, view, 1, 1, "1\n" * MOST_RECORDS)) == 4
    assert len(paste(user, view, 0, 1)) == MOST_RECORDS
    user.click(user.window.results.data.add)
    assert (len(user.session.project["t"].data), ["at most" in each for each in user.messages]) == (
        MOST_RECORDS,
        [True, True],
    )
