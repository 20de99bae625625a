"""What is still being typed is part of the user's work."""

import pytest
from driver import CTRL
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication, QLineEdit

from shrimpgui.project import storage
from shrimpgui.project.evaluate import Evaluation
from shrimpgui.project.model import Node, Project
from shrimpgui.tables.records import Records
from shrimpgui.ui.data.importing.dialog import ImportDialog
from shrimpgui.ui.saving import autosave
from shrimpgui.ui.shell.app import Program
from shrimpgui.ui.state import languages, settings


@pytest.fixture
def path(user, tmp_path):
    tables = [Records(("month", "catch"), (("1", first), ("2", "20"))) for first in ("10", "11")]
    nodes = tuple(Node(name, name, "table", data=data) for name, data in zip("ab", tables, strict=True))
    storage.save(Evaluation(Project(nodes=nodes)), tmp_path / "p.shrimp")
    user.window.files.open(tmp_path / "p.shrimp")
    user.settle()
    return tmp_path / "p.shrimp"


def begin(user, view, text):
    view.setFocus()
    view.edit(view.currentIndex())
    editor = view.indexWidget(view.currentIndex())
    user.type_into(editor, text)
    return editor


def begin_cell(user, text, window=None):
    view = (window or user.window).results.data.view
    view.go_to(0, 1)
    return begin(user, view, text)


def cell(project, id="a"):
    return project[id].data.cells[0][1]


def autosaved():
    return [storage.load(each).project for each in (settings.home() / "recovery").glob("*.shrimp")]


def test_a_cell_is_in_the_file_after_ctrl_s(user, path):
    editor = begin_cell(user, "77")
    assert user.window.isWindowModified()
    user.bot.keyClick(editor, Qt.Key.Key_S, CTRL)
    assert (cell(storage.load(path).project), user.window.isWindowModified()) == ("77", False)


def test_a_name_outlives_a_result_that_arrives_and_is_saved(user, path):
    begin(user, user.window.tree, "north")
    user.window.tree.currentItem().setToolTip(0, "")  # As when a worker finishes.
    user.do("save")
    assert storage.load(path).project["a"].name == "north"


def test_a_cell_of_a_table_of_parameters_is_saved(user, tmp_path):
    user.example("release-planning")
    rows = user.field("hazards").body
    user.click(rows.add)
    user.type_into(rows.table.indexWidget(rows.table.currentIndex()).findChild(QLineEdit), "typhoon")
    user.will_choose_file(tmp_path / "p.shrimp")
    user.do("save")
    assert "typhoon" in storage.load(tmp_path / "p.shrimp").project.nodes[0].values.values()


@pytest.mark.parametrize("way", ["close", "new", "open", "example"])
def test_leaving_the_project_asks_about_it(user, path, way):
    files = user.window.files
    ways = {"close": user.window.close, "new": files.new, "open": lambda: files.open(path)}
    begin_cell(user, "77")
    user.answers = ["Save"]
    ways.get(way, lambda: files.open_example("release-planning"))()
    assert (user.messages, cell(storage.load(path).project)) == (["Save the changes to “p”?"], "77")


@pytest.mark.parametrize("action", ["save", "save_as", "new", "quit", "report", "compare", "language_zh"])
def test_a_refused_cell_stops_the_command_and_stays_to_be_corrected(user, path, action):
    before, view = path.stat().st_mtime_ns, user.window.results.data.view
    begin_cell(user, "7x")
    user.do(action)
    assert ["“7x”" in text and "Esc" in text for text in user.messages] == [True]
    assert (path.stat().st_mtime_ns, user.window.statusBar().currentMessage()) == (before, "")
    assert (user.window.isVisible(), user.session.selection) == (True, ("a",))
    assert user.window.menus.actions["language_system"].isChecked()
    editor = view.indexWidget(view.currentIndex())
    assert editor.text() == "7x"
    user.bot.keyClick(editor, Qt.Key.Key_Escape)
    assert not user.window.isWindowModified()


def test_an_empty_name_is_refused(user, path):
    editor = begin(user, user.window.tree, "")
    user.do("save")
    assert (len(user.messages), user.window.statusBar().currentMessage()) == (1, "")
    editor = user.window.tree.indexWidget(user.window.tree.currentIndex())
    user.type_into(editor, "south")
    user.do("save")
    assert storage.load(path).project["a"].name == "south"


@pytest.mark.parametrize("way", ["select", "click", "duplicate", "analysis"])
def test_a_cell_goes_to_its_own_data_set_when_the_selection_changes(user, path, way):
    begin_cell(user, "77")
    {
        "select": lambda: user.session.select("b"),
        "click": lambda: user.pick("b"),
        "duplicate": lambda: user.do("duplicate"),
        "analysis": lambda: user.window.scenarios.add("release"),
    }[way]()
    assert user.session.current != "a"
    assert (cell(user.session.project), cell(user.session.project, "b")) == ("77", "11")


def test_redo_gives_way_to_a_cell_being_typed(user, path):
    user.do("down")
    user.do("undo")
    begin_cell(user, "77")
    user.do("redo")
    assert (cell(user.session.project), user.session.history.undone) == ("77", [])


def test_the_report_has_the_cell_and_its_own_notes_are_autosaved(user, path, monkeypatch):
    monkeypatch.setattr(autosave, "DELAY_MS", 1)

    def visit(dialog):
        assert cell(user.session.project) == "77"
        user.bot.waitUntil(lambda: bool(autosaved()))
        user.type_into(dialog.notes, "long notes")
        user.bot.waitUntil(lambda: autosaved()[0].report.notes == "long notes")

    begin_cell(user, "77")
    user.settle()
    monkeypatch.setattr(user.session.runner, "stale", list)
    user.in_dialog(lambda: user.do("report"), visit)
    assert len(user.session.history.done) == 2


def test_a_change_of_language_keeps_it(user, path):
    program = Program()
    old = program.window
    try:
        old.files.open(path)
        user.bot.waitUntil(lambda: not old.session.runner.busy)
        begin_cell(user, "77", old)
        old.menus.actions["language_en"].trigger()
        user.bot.waitUntil(lambda: program.window is not old)
        assert (cell(program.window.session.project), program.window.isWindowModified()) == ("77", True)
    finally:
        user.answers = ["Don’t save"]
        program.window.close()
        program.window.deleteLater()
        languages.apply()


@pytest.mark.parametrize("in_tree", [False, True])
def test_autosave_has_it_without_disturbing_the_typing(user, path, monkeypatch, in_tree):
    monkeypatch.setattr(autosave, "DELAY_MS", 1)
    editor = begin(user, user.window.tree, "77") if in_tree else begin_cell(user, "77")
    user.bot.waitUntil(lambda: [each["a"].name if in_tree else cell(each) for each in autosaved()] == ["77"])
    user.bot.keyClicks(editor, "x")
    user.bot.wait(30)
    assert (editor.text(), user.messages, user.session.history.done) == ("77x", [], [])
    user.bot.keyClick(editor, Qt.Key.Key_Escape)
    assert (autosaved(), user.session.project["a"].name, cell(user.session.project)) == ([], "a", "10")


def test_closing_the_import_dialog_asks_about_it(user):
    dialog = ImportDialog(user.window, "month\tcatch\n1\t10\n", "table")
    dialog.show()
    user.bot.waitUntil(lambda: not dialog.busy)
    dialog.view.go_to(1, 1)
    begin(user, dialog.view, "77")
    user.answers = ["Discard"]
    dialog.close()
    QApplication.processEvents()
    assert user.messages == ["Discard what you typed here?"]
