import os
import signal
import subprocess
import sys
from dataclasses import replace

import pytest

from shrimpgui.project import storage
from shrimpgui.project.evaluate import Evaluation
from shrimpgui.ui.saving import autosave, unexpected_errors
from shrimpgui.ui.state import settings

DIES = """
import os, signal, sys
from pathlib import Path
from shrimpgui.plots.qt import application
from shrimpgui.project.edits import set_values
from shrimpgui.ui.shell.window import MainWindow
app, window = application(need_display=False), MainWindow()
window.files.open(Path(sys.argv[1]))
window.session.edit("", set_values(window.session.project, window.session.current, {"fishery.f": "0.07 /d"}))
window.files.autosave.finished.connect(lambda: os.kill(os.getpid(), getattr(signal, "SIGKILL", signal.SIGTERM)))
app.exec()
"""


@pytest.fixture
def path(user, tmp_path):
    user.example("release-planning")
    user.will_choose_file(tmp_path / "虾.shrimp")
    user.do("save")
    return tmp_path / "虾.shrimp"


def spares():
    return list((settings.home() / "recovery").glob("*.shrimp"))


def f_in(path):
    return storage.load(path).project.nodes[0].values["fishery.f"]


@pytest.mark.parametrize("power_cut", [False, True])
def test_work_is_recovered_after_a_kill(user, path, power_cut):
    assert subprocess.run([sys.executable, "-c", DIES, path], timeout=60).returncode in (-9, signal.SIGTERM)
    if power_cut:
        spares()[0].with_suffix(".lock").write_bytes(b"")
    user.answers = ["Not now", "Recover"]
    assert not user.window.files.offer_recovery()
    user.do("recover")
    assert "“虾”" in user.messages[0]
    assert user.window.isWindowModified()
    assert (f_in(path), f_in(spares()[0])) == ("0.03 /d", "0.07 /d")
    user.do("save")
    assert (f_in(path), spares()) == ("0.07 /d", [])


def test_the_copy_of_a_running_window_is_not_offered_and_goes_with_it(user, path, monkeypatch):
    monkeypatch.setattr(autosave, "DELAY_MS", 1)
    user.type("fishery.f", "0.05")
    user.bot.waitUntil(lambda: bool(spares()) and f_in(spares()[0]) == "0.05 /d")
    user.do("recover")
    assert user.messages == ["There is no unsaved work to recover."]
    user.answers = ["Don’t save"]
    user.do("new")
    assert not spares()


def test_a_failing_autosave_is_announced(user, path, monkeypatch):
    monkeypatch.setattr(autosave, "DELAY_MS", 1)
    (settings.home() / "recovery").write_text("in the way")
    user.type("fishery.f", "0.05")
    user.bot.waitUntil(lambda: "Autosave is not working" in user.window.notices.text())


def test_a_change_by_another_window_is_not_overwritten_unasked(user, path):
    storage.save(Evaluation(replace(user.session.project, title="theirs")), path)
    user.window.notices.refresh()
    assert "changed by another window" in user.window.notices.text()
    user.type("fishery.f", "0.05")
    user.answers = ["Cancel", "Replace"]
    user.do("save")
    assert storage.load(path).project.title == "theirs"
    user.do("save")
    assert (f_in(path), user.window.notices.isVisible()) == ("0.05 /d", False)
    user.do("previous")
    assert (user.session.project.title, user.window.files.path) == ("theirs", None)


def test_a_read_only_project_is_saved_under_another_name(user, path):
    path.chmod(0o444)
    user.window.files.open(path)
    assert "read-only" in user.window.notices.text()
    user.type("fishery.f", "0.05")
    user.answers = ["Save as…"]
    user.will_choose_file(path.with_stem("copy"))
    user.do("save")
    assert (f_in(path), f_in(path.with_stem("copy"))) == ("0.03 /d", "0.05 /d")


def test_a_damaged_project_offers_its_previous_save(user, path):
    saved = user.session.project.nodes
    user.do("save")
    user.do("new")
    os.truncate(path, 100)
    user.answers = ["Open the previous save"]
    user.window.files.open(path)
    assert [node.id for node in user.session.project.nodes] == [node.id for node in saved]


def test_an_unexpected_error_is_shown_once_and_logged_and_work_goes_on(user, path, monkeypatch):
    monkeypatch.setattr(sys, "excepthook", unexpected_errors.ErrorReporter(user.window).catch)
    monkeypatch.setattr("shrimpgui.project.edits.duplicate", lambda *_: 1 / 0)
    user.type("fishery.f", "0.05")
    for _ in range(3):
        user.do("duplicate")
        user.bot.wait(50)
    assert ["ZeroDivisionError" in text for text in user.messages] == [True]
    assert "Traceback" in unexpected_errors.log_path().read_text()
    user.do("save")
    assert f_in(path) == "0.05 /d"
