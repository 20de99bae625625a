"""The central result is shown at once, and its limits follow."""

import threading

import pytest

from shrimpgui.analyses.core.draws import propagation
from shrimpgui.analyses.from_lengths.elefan import fit

DOUBTED = "Catches alone, with a guessed terminal F"


@pytest.fixture
def hold(monkeypatch):
    """Makes a function wait on its worker until the event that is returned is set."""
    gate = threading.Event()

    def held(module, name):
        real = getattr(module, name)
        monkeypatch.setattr(module, name, lambda *given: gate.wait() and real(*given))
        return gate

    yield held
    gate.set()


def test_a_result_in_doubt_stays_marked_and_in_place_while_its_limits_are_worked_out(user, hold):
    user.example("direct-methods")
    user.pick(DOUBTED)
    results, gate = user.window.results, hold(propagation, "rerun")
    before = [card.name.text() for card in results.headlines.cards], results.warnings.text(), results.tabs.y()
    user.type("m", "0.35 (0.2-0.5)", wait=False)
    user.bot.waitUntil(lambda: results.answer.waiting)
    user.bot.wait(20)
    assert any("⚠" in name for name in before[0]) and results.warnings.isVisible()
    assert ([card.name.text() for card in results.headlines.cards], results.warnings.text(), results.tabs.y()) == before
    assert not results.current and not results.headlines.coverage.text()
    gate.set()
    user.settle()
    assert "doubt in M" in results.headlines.coverage.text() and results.warnings.isEnabled()


def test_elefan_shows_its_curve_before_it_resamples(user, hold):
    user.example("simulated-samples")
    user.pick(next(node.name for node in user.session.project.nodes if node.analysis == "elefan"))
    results, linf, gate = user.window.results, user.value("linf"), hold(fit, "_bootstrap")
    user.type("bootstrap", "30", wait=False)
    user.bot.waitUntil(lambda: results.central is not None)
    assert (results.central.values["linf"].number, results.central.values["linf"].exact) == (linf, True)
    gate.set()
    user.settle()
    assert not results.current.values["linf"].exact


def test_the_height_of_the_figures_does_not_hang_on_the_scroll_bar(user):
    """Where it did, the bar came and went until the stack overflowed."""
    user.example("direct-methods")
    user.pick(DOUBTED)
    grid = user.window.results.grid
    grid.room = 2000
    height = grid.height()
    grid.resize(grid.width() - 40, height)
    assert grid.height() == height
