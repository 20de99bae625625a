"""The results pane: the answer first, and room for the main figure."""

from dataclasses import replace

import pytest
from PySide6.QtCore import QPoint, QRect

from shrimpgui.project.evaluate import Evaluation
from shrimpgui.project.examples.catalogue import EXAMPLES
from shrimpgui.results.notices import Notice, Severity
from shrimpgui.results.result import Column, Result, Table, Value
from shrimpgui.ui.results.answer import Answer
from shrimpgui.ui.results.table_view import TablePanel
from shrimpgui.ui.state import languages, settings

SMALL_SCREEN = 1366, 697
"""What 1366×768 leaves beside a title bar and a task bar."""
LEAST_ROOM = 280
OUTCOMES = {}


def whole(widget):
    above = widget
    while above := above.parentWidget():
        if not above.rect().contains(QRect(widget.mapTo(above, QPoint()), widget.size())):
            return False
    return widget.isVisible()


def readable(label):
    return whole(label) and label.heightForWidth(label.width()) <= label.height()


def titles(tabs):
    return [tabs.tabText(at) for at in range(tabs.count())]


def faults(results):
    answer, bar = results.answer, results.tabs.tabBar()
    texts = [answer.verdict, answer.advice, answer.headlines.coverage, *(c.name for c in answer.headlines.cards)]
    yield from (f"cut: {text.text()}" for text in texts if text.isVisible() and not readable(text))
    if results.current.verdict and not answer.verdict.isVisible():
        yield "no verdict"
    if results.current.figures:
        view = results.grid.panel(results.current.figures[0].key).view
        if not whole(view) or results.grid.room < LEAST_ROOM:
            yield f"figure: {view.height()} px in {results.grid.room}"
    if any(bar.tabRect(at).left() != bar.tabRect(at - 1).right() + 1 for at in range(1, bar.count())):
        yield "a hole in the tabs"
    if results.tabs.count() and not QRect(QPoint(), bar.size()).contains(bar.tabRect(bar.count() - 1).center()):
        yield "a tab is out of view"


@pytest.fixture(params=["en", "zh"])
def small_window(request, user):
    user.leave()
    settings.store().setValue("language", request.param)
    languages.apply()
    user.start()
    user.window.resize(*SMALL_SCREEN)
    yield user
    settings.store().setValue("language", "en")
    languages.apply()


def test_every_example_shows_its_verdict_and_main_figure_whole(small_window):
    user, results, found = small_window, small_window.window.results, {}
    for name, example in EXAMPLES.items():
        evaluation = Evaluation(example.project(), dict(OUTCOMES)).run()
        OUTCOMES.update(evaluation.outcomes)
        user.session.open(evaluation)
        for node in evaluation.project.walk():
            user.session.select(node.id)
            user.bot.wait(5)
            user.settle()
            if wrong := list(faults(results)):
                found[name, node.name] = wrong
            assert (results.tabs.indexOf(results.data) >= 0) == (evaluation.project.data(node.id) is not None)
    assert (user.window.width(), user.window.height()) == SMALL_SCREEN
    assert not found, "\n".join(map(str, found.items()))


def test_the_answer_has_four_rounded_cards_and_folds_the_lesser_warnings(qtbot):
    answer = Answer()
    qtbot.addWidget(answer)
    answer.unfold.setParent(answer)
    answer.resize(700, 400)
    answer.show()
    values = {str(at): Value(4.8213, "/yr", 4.0712, 5.6244, label="Z", headline=True) for at in range(6)}
    warnings = [Notice("small", "A small thing."), Notice("rising", "A grave thing.", Severity.BARS_ADVICE)]
    answer.show_result(
        Result(values, interval="95% limits.", warnings=warnings, summary=["<b>First.", "Second."]),
        Notice("borrowed", "Lent."),
    )
    assert (answer.verdict.text(), answer.borrowed.text()) == ("<b>First.", "Lent.")
    cards = [(card.number.text(), card.interval.text()) for card in answer.headlines.cards if card.isVisible()]
    assert cards == [("4.8 /yr", "4.1 to 5.6")] * 4
    assert answer.headlines.coverage.isVisible()
    assert answer.warnings.text() == "⚠ A grave thing."
    assert "Other warnings: 1" in answer.unfold.text()
    answer.unfold.click()
    assert answer.warnings.text() == "⚠ A grave thing.\n⚠ A small thing."


def test_the_rest_of_the_summary_is_a_click_away(user):
    user.example()
    results = user.window.results
    results.tabs.setCurrentIndex(titles(results.tabs).index("Details"))
    assert results.details.isVisible()
    assert str(results.current.summary[-1]) in results.details.text()


def test_a_figure_is_edited_and_undone_without_a_rerun(user):
    user.example()
    results, id = user.window.results, user.session.current
    figure, computed = results.current.figures[0], user.session.evaluation.computed(id)
    results.grid.edited.emit(figure.key, {"title": "Mine"})
    assert user.session.project[id].figures == {figure.key: {"title": "Mine"}}
    assert str(results.grid.panel(figure.key).figure.title) == "Mine"
    results.grid.edited.emit(figure.key, {})
    assert user.session.project[id].figures == {}
    user.do("undo")
    assert str(results.grid.panel(figure.key).figure.title) == "Mine"
    assert user.session.evaluation.computed(id) is computed


def test_the_pane_follows_the_units_and_the_marks_of_borrowing(user):
    user.example("hardwickii")
    session, results = user.session, user.window.results
    id = session.current
    session.edit("", session.project.with_node(id, borrowed={"m": "a paper"}))
    assert results.answer.borrowed.isVisible()
    session.edit("", session.project.with_node(id, borrowed={}))
    assert not results.answer.borrowed.isVisible()
    session.edit("", replace(session.project, length_unit="cm"))
    assert "cm" in {value.unit for value in results.current.values.values()}


def test_words_are_set_off_from_the_numbers_before_them(qtbot):
    panel = TablePanel()
    qtbot.addWidget(panel)
    panel.set_table(Table("", (Column("a", "Difference"), Column("b", "Note")), ((-91.85, "2"),)))
    model = panel.view.content
    assert [model.index(0, at).data() for at in range(2)] == ["-91.85", "\N{EM SPACE}2"]
    assert model.cells == [[-91.85, "2"]]
