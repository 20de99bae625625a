from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication, QMenu

from shrimpgui.ui.widgets.manual_window import HelpWindow

Key = Qt.Key


def press(user, *keys, held=Qt.KeyboardModifier.NoModifier):
    for key in keys:
        for each in key if isinstance(key, str) else [key]:
            user.bot.keyClick(QApplication.focusWidget(), each, held)
        user.bot.wait(40)


def test_tab_moves_along_a_row_of_inputs(user):
    user.example("release-planning")
    user.click(user.field("hazards").body.add)
    press(user, "Storm", Key.Key_Tab, "0.05", Key.Key_Tab, "7 d", Key.Key_Return)
    added = user.session.evaluation.given(user.session.current)["hazards"][-1]
    assert (added["name"], added["rate"], added["start"]) == ("Storm", "0.05 /d", "7 d")


def test_typing_a_table_replaces_cells_and_returns_to_the_first_column(user):
    def fill(dialog):
        user.bot.waitUntil(lambda: not dialog.busy)
        dialog.activateWindow()
        user.bot.waitUntil(dialog.view.hasFocus)
        press(user, "1", Key.Key_Tab, "60", Key.Key_Tab, "50", Key.Key_Return, "2", Key.Key_Tab, "30", Key.Key_Return)
        dialog.view.go_to(1, 0)
        press(user, "0", Key.Key_Tab, "70", Key.Key_Return)
        user.bot.waitUntil(lambda: not dialog.busy)
        press(user, Key.Key_F1)
        assert dialog.findChild(HelpWindow).page.textCursor().block().text() == "The import dialog"
        user.click(dialog.ok)

    user.in_dialog(lambda: user.do("type_table"), fill)
    assert user.session.project.nodes[0].data.cells == (("0", "70", "50"), ("2", "30", ""))


def test_tab_goes_from_the_notes_down_the_form_and_a_link_can_be_removed(user):
    user.example("hardwickii")
    user.window.inputs.notes.setFocus()
    for path in ("f", "z", "lc", "m"):
        for _ in range(2):
            if not user.field(path).isAncestorOf(QApplication.focusWidget()):
                press(user, Key.Key_Tab)
        assert user.field(path).isAncestorOf(QApplication.focusWidget())
    press(user, Key.Key_L, held=Qt.KeyboardModifier.ControlModifier)
    menu = user.field("m").findChild(QMenu)
    assert menu.actions()[0].text() == "Remove the link"
    menu.close()
    user.pick("Natural mortality")
    assert user.window.inputs.help.text().startswith("Click a field")
