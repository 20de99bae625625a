"""Another window's version survives Replace, and unsaved work is found on another computer."""

import json
import shutil
import sys
from dataclasses import replace

import pytest

from shrimpgui.project import storage
from shrimpgui.project.evaluate import Evaluation
from shrimpgui.project.model import Node, Project
from shrimpgui.tables.records import Records
from shrimpgui.ui.saving import autosave
from shrimpgui.ui.state import settings


@pytest.fixture
def path(user, tmp_path):
    table = Node("t", "t", "table", data=Records(("month", "catch"), (("1", "10"),)))
    storage.save(Evaluation(Project(nodes=(table,))), tmp_path / "p.shrimp")
    user.window.files.open(tmp_path / "p.shrimp")
    user.will_choose_file(tmp_path / "p.shrimp")
    user.type_into(user.window.inputs.notes, "mine")
    return tmp_path / "p.shrimp"


def notes_of(project):
    return project.nodes[0].notes


def kept(ending=".shrimp"):
    return list((settings.home() / "recovery").glob(f"*{ending}"))


def autosave_now(user):
    with user.bot.waitSignal(user.window.files.autosave.finished):
        user.window.files.autosave.write()


def sign_as_another_computer(lock):
    lock.write_text("4242\npython\nanother-computer\n0123456789abcdef\nanother-boot\n")


@pytest.mark.parametrize("action", ["save", "save_as"])
@pytest.mark.parametrize("obstacle", ["folder", "read-only"])
def test_replace_stops_when_the_other_version_cannot_be_kept(user, path, obstacle, action):
    storage.save(Evaluation(replace(user.session.project, title="theirs")), path, backup=False)
    backup = storage.backup_of(path)
    backup.mkdir() if obstacle == "folder" else backup.touch(0o444)
    user.window.statusBar().clearMessage()
    user.answers = ["Replace"] * (action == "save")
    user.do(action)
    assert storage.load(path).project.title == "theirs"
    assert "was not replaced" in user.messages[-1]
    assert (user.window.isWindowModified(), user.window.statusBar().currentMessage()) == (True, "")


def test_replace_keeps_even_a_version_that_cannot_be_read(user, path):
    path.write_bytes(b"theirs")
    user.answers = ["Replace"]
    user.do("save")
    assert (storage.backup_of(path).read_bytes(), notes_of(storage.load(path).project)) == (b"theirs", "mine")


@pytest.mark.parametrize("action", ["save", "save_as"])
@pytest.mark.parametrize("kept", [0, 200])
def test_a_damaged_file_never_replaces_a_backup_that_opens(user, path, action, kept):
    user.do("save")
    good, cut = storage.backup_of(path).read_bytes(), path.read_bytes()[:kept]
    path.write_bytes(cut)
    user.type_into(user.window.inputs.notes, "later")
    user.answers = ["Replace"] * (action == "save")
    user.do(action)
    assert storage.backup_of(path).read_bytes() == good
    assert path.with_name("p.shrimp.unreadable").read_bytes() == cut
    assert notes_of(storage.load(path).project) == "later"


@pytest.mark.parametrize("lock", ["copied", "foreign", "garbled"])
def test_a_copied_profile_offers_its_work(user, path, tmp_path, monkeypatch, lock):
    autosave_now(user)
    shutil.copytree(settings.home(), tmp_path / "copy")
    user.answers = ["Don’t save", "Recover"]
    user.do("new")
    monkeypatch.setenv("SHRIMPGUI_HOME", str(tmp_path / "copy"))
    if lock == "foreign":
        sign_as_another_computer(kept(".lock")[0])
    elif lock == "garbled":
        kept(".lock")[0].write_bytes(b"\xff?")
    assert user.window.files.offer_recovery()
    assert (notes_of(user.session.project), user.window.files.path) == ("mine", path)


@pytest.mark.parametrize("there", ["Q:\\虾\\p.shrimp", "/no/such/folder/p.shrimp"])
def test_work_whose_folder_is_on_the_other_computer_asks_where_to_be_saved(user, path, there):
    (folder := settings.home() / "recovery").mkdir(exist_ok=True)
    shutil.copy(path, folder / "x.shrimp")
    (folder / "x.json").write_text(json.dumps({"name": "p", "path": there, "computer": "lab-7"}))
    user.answers = ["Recover", "Don’t save"]
    assert user.window.files.offer_recovery()
    assert ("lab-7" in user.messages[0], user.window.files.path) == (True, None)
    assert [each.name != "x.shrimp" for each in kept()] == [True]


@pytest.mark.skipif(sys.platform == "win32", reason="Windows lets nobody rewrite a lock that is held.")
def test_a_running_window_keeps_its_work_when_the_computer_is_renamed(user, path):
    autosave_now(user)
    sign_as_another_computer(kept(".lock")[0])
    assert (list(autosave.left_behind()), len(kept()), len(kept(".lock"))) == ([], 1, 1)


def test_a_copy_taken_through_a_synchronised_folder_is_written_again(user, path, monkeypatch):
    monkeypatch.setattr(autosave, "CHECK_MS", 1)
    monkeypatch.setattr(autosave, "DELAY_MS", 1)
    user.window.files.autosave.discard()
    autosave_now(user)
    for each in kept(""):
        # Windows lets nobody delete a lock that is held.
        if sys.platform != "win32" or each.suffix != ".lock":
            each.unlink()
    user.bot.waitUntil(lambda: bool(kept()))
    assert (notes_of(storage.load(kept()[0]).project), list(autosave.left_behind())) == ("mine", [])


@pytest.mark.skipif(sys.platform == "win32", reason="Windows lets nobody delete a lock that is held.")
def test_a_copy_taken_during_its_write_gets_its_lock_and_its_origin_back(user, path, monkeypatch):
    save = storage.save

    def taken_meanwhile(*arguments, **options):
        monkeypatch.setattr(storage, "save", save)
        for each in [*kept(".lock"), *kept(".json")]:
            each.unlink()
        save(*arguments, **options)

    monkeypatch.setattr(autosave, "CHECK_MS", 1)
    monkeypatch.setattr(autosave, "DELAY_MS", 1)
    user.window.files.autosave.discard()
    monkeypatch.setattr(storage, "save", taken_meanwhile)
    autosave_now(user)
    user.bot.waitUntil(lambda: bool(kept(".lock") and kept(".json")))
    assert (autosave.RecoveryCopy(kept()[0]).home_file().path, list(autosave.left_behind())) == (str(path), [])
