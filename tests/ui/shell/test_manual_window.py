from PySide6.QtCore import Qt

from shrimpgui.ui.widgets.manual_window import HelpWindow


def test_f1_opens_the_manual_at_the_analysis_and_it_can_be_searched(user):
    user.example("bohai-fishery")
    user.pick("Route 3: cohort")
    user.bot.keyClick(user.window.tree, Qt.Key.Key_F1)
    manual = user.window.findChild(HelpWindow)
    assert manual.page.textCursor().block().text() == "Cohort analysis"
    user.bot.keyClicks(manual.search, "break-even")
    assert manual.pages.currentItem().text() == "Economics and the release planner"
    assert manual.page.textCursor().selectedText() == "Break-even"
