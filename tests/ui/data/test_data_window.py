import numpy as np
import pytest
import table_forms
from computing import column
from driver import CTRL, importing
from PySide6.QtCore import QMimeData, QPointF, Qt, QUrl
from PySide6.QtGui import QDropEvent
from PySide6.QtWidgets import QApplication
from released_cohort import survey


def type_cell(user, view, row, at, text):
    view.go_to(row, at)
    user.bot.keyClick(view, Qt.Key.Key_F2)
    editor = view.indexWidget(view.currentIndex())
    user.type_into(editor, text)
    view.model().reshape(view.model().rowCount(), view.model().columnCount())  # As when a worker finishes.
    user.bot.keyClick(editor, Qt.Key.Key_Return)
    QApplication.processEvents()


def test_a_file_is_asked_about_mended_edited_appended_saved_and_reopened(user, tmp_path):
    (tmp_path / "虾.csv").write_bytes("日期,体长\n3/6/2023,7O\n3/6/2023,80\n5/7/2023,90\n5/7/2023,5".encode("gb18030"))

    def answer(dialog):
        assert not dialog.ok.isEnabled()
        assert [fault.content for fault in dialog.model.understood.faults] == ["7O"]
        user.choose(dialog.options.editors["date_order"].box, "dmy")
        user.choose(dialog.options.editors["length_unit"].box, "mm")
        dialog.use_rows(range(4, 5), False)
        type_cell(user, dialog.view, 1, 1, "70")

    user.will_choose_file(tmp_path / "虾.csv")
    importing(user, lambda: user.do("import"), answer)
    assert (user.value("mean_length"), column(user.window.results.current, "dates", "date")[0]) == (80, "2023-06-03")

    user.window.results.tabs.setCurrentWidget(user.window.results.data)
    type_cell(user, user.window.results.data.view, 0, 2, "100")
    user.settle()
    assert user.value("mean_length") == 90
    user.do("undo")

    QApplication.clipboard().setText("date\tlength (cm)\n2023-08-01\t12")
    user.answers = ["Paste"]
    importing(user, lambda: user.step("Add a sample…"))
    user.will_choose_file(tmp_path / "p.shrimp")
    user.do("save")
    user.do("open")
    user.settle()
    assert (user.value("samples"), user.value("mean_length")) == (3, 90)


def test_typing_and_pasting_into_the_empty_grid(user):
    def fill(dialog):
        QApplication.clipboard().setText("2023-06-03\tF\t70\n\tM\t80\n")
        dialog.view.go_to(1, 0)
        user.bot.keyClick(dialog.view, Qt.Key.Key_V, CTRL)
        type_cell(user, dialog.view, 3, 2, "90")

    importing(user, lambda: user.do("type_lengths"), fill)
    assert (user.value("animals"), user.value("samples")) == (3, 1)


def test_a_dropped_survey_gives_growth_to_a_release(user, tmp_path):
    user.new("Release yield")
    dropped = QMimeData()
    dropped.setUrls([QUrl.fromLocalFile(table_forms.write_xlsx(tmp_path / "survey.xlsx", {"a": survey()}))])
    buttons = Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier

    def drop():
        user.window.dropEvent(QDropEvent(QPointF(), Qt.DropAction.CopyAction, dropped, *buttons))
        QApplication.processEvents()

    user.answers = ["Lengths"]
    importing(user, drop)
    user.step("Fit growth to one cohort")
    user.type("release_date", "2014-05-25")
    user.type("release_length", "10")
    assert (user.value("female_linf"), user.value("male_k")) == pytest.approx((216.4, 0.018), rel=0.03)
    user.in_dialog(lambda: user.step("Use in a release…"), lambda dialog: user.click(dialog.ok))
    assert "Linked to" in user.field("male.weight.b").linked.toolTip()
    assert user.value("survival_open") == pytest.approx(np.exp(-99 * 0.01263), rel=0.05)
