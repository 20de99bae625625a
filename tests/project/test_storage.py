import errno
import json
import os
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest
from computing import refusal

from shrimpgui.project import storage
from shrimpgui.project.evaluate import Evaluation
from shrimpgui.project.examples.catalogue import EXAMPLES
from shrimpgui.results.result import as_json

DATA = Path(__file__).parents[1] / "data"


@pytest.fixture
def saved(tmp_path):
    path = tmp_path / "对虾 project.shrimp"
    storage.save(Evaluation(EXAMPLES["three-estimates-of-m"].project()), path)
    return path


def rewrite(path, change):
    with zipfile.ZipFile(path) as archive:
        content = json.loads(archive.read("project.json"))
    change(content)
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("project.json", json.dumps(content))


@pytest.mark.parametrize("name", EXAMPLES)
def test_an_example_comes_back_whole_with_its_slow_results(name, tmp_path, monkeypatch):
    monkeypatch.setattr(storage, "SLOW_SECONDS", 0)
    before = Evaluation(EXAMPLES[name].project()).run()
    storage.save(before, tmp_path / "a.shrimp")
    after = storage.load(tmp_path / "a.shrimp")
    assert after.project == before.project
    for node in before.project.nodes:
        assert as_json(after.run([node.id]).result(node.id))["values"] == as_json(before.result(node.id))["values"]
    last = before.project.nodes[-1].id
    assert after.result(last).seconds == before.result(last).seconds


def test_a_file_of_format_1_opens_and_runs():
    evaluation = storage.load(DATA / "format-1.shrimp").run()
    assert all(evaluation.result(node.id) for node in evaluation.project.nodes)
    assert evaluation.result(evaluation.project.nodes[0].id).values["ypr"].number == pytest.approx(7.7379566)
    assert (evaluation.project.report.paper, evaluation.project.report.sections[0].parts[0]) == (
        "Letter",
        "figure:money",
    )
    assert sum(len(node.data) for node in evaluation.project.nodes if node.analysis == "lengths") == 7200


def test_a_file_of_format_2_opens_whole_and_runs():
    evaluation = storage.load(DATA / "format-2.shrimp").run()
    project = evaluation.project
    assert all(evaluation.result(node.id) for node in project.nodes)
    first = {node.analysis: node for node in reversed(project.nodes)}
    assert evaluation.result(first["release"].id).values["ypr"].number == pytest.approx(7.7379566)
    assert first["release"].figures == {"biomass": {"title": "我的图"}}
    assert project.borrowed(first["release"].id)
    assert first["lengths"].data["sex"].tolist() == [2, 3, 1]
    assert first["lengths"].origin is not None
    assert first["table"].data.roles[2] == "effort"
    assert (project.length_unit, project.report.paragraphs) == ("cm", {"discussion": "Prices may fall."})


def test_a_file_of_format_3_opens_whole_and_runs():
    evaluation = storage.load(DATA / "format-3.shrimp").run()
    project, lengths = evaluation.project, evaluation.project["l"]
    assert all(evaluation.result(node.id) for node in project.nodes)
    assert [lengths.data.line(row) for row in (0, 7, 8)] == [3, 10, 14]
    assert (lengths.origin.name, lengths.origin.corrections) == ("master.xlsx", (("总表", 6, 2, "950"),))
    assert (lengths.origin.reading.hidden_rows, lengths.origin.sheets.grids()[0].hidden_rows) == (
        "leave_out",
        {10, 11, 12},
    )
    assert (project.corrected["tag_limits"], "start" in project.values("m")) == (("r",), False)


def test_a_file_of_format_4_opens_whole_and_runs():
    evaluation = storage.load(DATA / "format-4.shrimp").run()
    assert all(evaluation.result(node.id) for node in evaluation.project.nodes)
    assert not evaluation.project.corrected
    typed, linked = (evaluation.result(id).values["m"] for id in ("typed", "linked"))
    assert (typed.number, typed.low, typed.high, typed.level) == pytest.approx((2.4, 1.9, 3.1, 0.9))
    assert (linked.number, linked.low, linked.high, linked.level) == pytest.approx((2.4, 1.9, 3.1, 0.9))


def test_a_full_disk_leaves_the_old_file_and_no_litter(saved, monkeypatch):
    def full(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    before = saved.read_bytes()
    monkeypatch.setattr(os, "fsync", full)
    assert "disk is full" in refusal(storage.save, Evaluation(EXAMPLES["bohai-release"].project()), saved)
    assert saved.read_bytes() == before
    assert list(saved.parent.iterdir()) == [saved]


def test_a_newer_format_is_refused_by_name(saved):
    rewrite(saved, lambda content: content.update(format=99, written_by="7.0"))
    assert "format 99, saved by ShrimpGUI 7.0" in refusal(storage.load, saved)


@pytest.mark.parametrize(
    "damage",
    [
        lambda content: content.pop("nodes"),
        lambda content: content.update(format="one"),
        lambda content: content["nodes"][1].update(parent="nobody"),
        lambda content: content["nodes"][1].update(id=content["nodes"][0]["id"]),
        lambda content: content["nodes"][0]["values"].update(released={"link": 3}),
    ],
)
def test_inconsistent_content_is_refused(saved, damage):
    rewrite(saved, damage)
    assert "damaged" in refusal(storage.load, saved)


def test_a_loop_of_parents_is_refused(saved):
    rewrite(saved, lambda content: content["nodes"][0].update(parent=content["nodes"][1]["id"]))
    assert "nested" in refusal(storage.load, saved)


def test_a_truncated_or_missing_file_is_refused(saved):
    saved.write_bytes(saved.read_bytes()[:200])
    assert "damaged" in refusal(storage.load, saved)
    assert "no such file" in refusal(storage.load, saved.with_name("other.shrimp"))


def test_a_deeply_nested_or_oversized_file_is_refused(saved):
    for content, cause in (("[" * 200_000, "damaged"), (" " * (storage.LARGEST_JSON_MB + 1 << 20), "too large")):
        with zipfile.ZipFile(saved, "w", zipfile.ZIP_DEFLATED) as archive:
            archive.writestr("project.json", content)
        assert cause in refusal(storage.load, saved)


def test_the_previous_save_is_kept_but_never_a_damaged_one(saved):
    first, other = saved.read_bytes(), Evaluation(EXAMPLES["pauly-audit"].project())
    storage.save(other, saved)
    assert storage.backup_of(saved).read_bytes() == first
    saved.write_bytes(b"torn")
    storage.save(other, saved)
    assert storage.backup_of(saved).read_bytes() == first


def test_a_read_only_file_is_not_replaced(saved):
    before = saved.read_bytes()
    saved.chmod(0o444)
    assert "read-only" in refusal(storage.save, Evaluation(EXAMPLES["pauly-audit"].project()), saved)
    assert saved.read_bytes() == before


def test_a_file_that_a_scanner_holds_for_a_moment_is_still_saved(saved, monkeypatch):
    rename, refusals = Path.replace, [PermissionError(), PermissionError()]

    def held(self, target):
        if refusals:
            raise refusals.pop()
        return rename(self, target)

    monkeypatch.setattr(Path, "replace", held)
    other = Evaluation(EXAMPLES["pauly-audit"].project())
    storage.save(other, saved, backup=False)
    assert storage.load(saved).project == other.project


@pytest.mark.skipif(not hasattr(os, "fork"), reason="needs fork")
def test_a_kill_during_a_save_leaves_the_old_or_the_new_project(tmp_path):
    done = subprocess.run(
        [sys.executable, DATA.parent / "support" / "killing.py", tmp_path, "200"], capture_output=True, text=True
    )
    assert done.returncode == 0, done.stderr
    outcomes = json.loads(done.stdout)
    assert outcomes["old"] + outcomes["new"] == 200
    assert min(outcomes.values()) > 0
