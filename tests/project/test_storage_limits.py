"""What is saved can be opened, with the sheets that its data sets came from."""

import zipfile
from dataclasses import replace

import numpy as np
import pytest
from computing import refusal

from shrimpgui.project import storage
from shrimpgui.project.evaluate import Evaluation, Outcome
from shrimpgui.project.examples.catalogue import EXAMPLES
from shrimpgui.project.model import Node, Project
from shrimpgui.results.notices import Notice
from shrimpgui.tables.importing.interpretation import Reading
from shrimpgui.tables.importing.origin import Origin, Sheets
from shrimpgui.tables.importing.sources import open_source, understand
from shrimpgui.tables.records import Records


def table(name, kilobytes):
    return Node(name, name, "table", data=Records(("year", name), (("2001", "1" * 1018),) * kilobytes))


def imported():
    source = open_source("date\tlength (mm)\t备注\n2023-06-03\t70\t好\n2023-06-03\t80\t\n")
    reading = Reading(
        roles={2: "group"},
        rows={("", 9): False},
        accepted=frozenset({("", 1)}),
        sex_words={"x": "male"},
        missing_codes=(),
        header_row=1,
    )
    data = understand(source, "lengths", reading).settled()
    return Node("d", "d", "lengths", data=data, origin=Origin(Sheets(source.grids), reading, data.digest, "虾"))


def members(path):
    with zipfile.ZipFile(path) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


@pytest.fixture
def path(tmp_path):
    return tmp_path / "p.shrimp"


@pytest.mark.parametrize(
    ("limit", "large"),
    [
        ("LARGEST_UNPACKED_MB", table("large", 1000)),
        ("LARGEST_JSON_MB", Node("large", "large", "release", notes="虾" * 400_000)),
    ],
)
def test_work_too_large_to_open_is_not_saved_over_the_old_file(path, monkeypatch, limit, large):
    monkeypatch.setattr(storage, limit, 1)
    small = Project((table("small", 100),))
    storage.save(Evaluation(small), path)
    assert "largest part is “large”" in refusal(storage.save, Evaluation(small.with_nodes(large)), path)
    assert storage.load(path).project == small
    assert list(path.parent.iterdir()) == [path]


def test_kept_results_give_way_to_the_work_the_quickest_first(path, monkeypatch):
    monkeypatch.setattr(storage, "LARGEST_UNPACKED_MB", 1)
    nodes = EXAMPLES["three-estimates-of-m"].project().nodes[:3]
    evaluation = Evaluation(Project((*nodes, table("data", 500)))).run([node.id for node in nodes])
    for seconds, node in enumerate(nodes, 1):
        result = replace(evaluation.result(node.id), seconds=seconds, warnings=[Notice("long", "x" * 300_000)])
        evaluation.outcomes[evaluation.fingerprint(node.id)] = Outcome(result)
    storage.save(evaluation, path)
    after = storage.load(path)
    assert after.project == evaluation.project
    assert [after.result(node.id) is not None for node in nodes] == [False, False, True]


def test_the_sheet_and_every_answer_come_back_and_a_shared_sheet_is_kept_once(path):
    node = imported()
    (before,) = node.origin.sheets.grids()
    storage.save(Evaluation(Project((node, replace(node, id="e")))), path)
    first, second = storage.load(path).project.nodes
    assert first == node
    assert first.origin.digest == first.data.digest
    assert first.origin.sheets is second.origin.sheets
    (after,) = first.origin.sheets.grids()
    assert (after.texts, after.separator) == (before.texts, "\t")
    assert np.array_equal(after.codes, before.codes)
    assert sorted(members(path)) == ["data/1.csv", "lines/1", "project.json", "sheets/1.gz"]


def test_a_lost_or_damaged_sheet_does_not_cost_the_data(path):
    node = imported()
    storage.save(Evaluation(Project((node,))), path)
    kept = members(path)
    torn = kept.pop("sheets/1.gz")[:30]
    with zipfile.ZipFile(path, "w") as archive:
        for name, content in kept.items():
            archive.writestr(name, content)
    assert storage.load(path).project.nodes == (replace(node, origin=None),)
    assert "Import its file again" in refusal(Sheets(torn).grids)


def test_tables_that_differ_only_in_their_roles_both_come_back(path):
    data = Records(("month", "a", "b"), (("1", "5", "7"), ("2", "4", "9")))
    nodes = Node("a", "a", "table", data=data), Node("b", "b", "table", data=data.with_role(2, "effort"))
    storage.save(Evaluation(Project(nodes)), path)
    assert [node.data.roles[2] for node in storage.load(path).project.nodes] == [data.roles[2], "effort"]


def test_a_very_long_cell_comes_back(path):
    project = Project((Node("a", "a", "table", data=Records(("year", "remark"), (("2001", "x" * 200_000),))),))
    storage.save(Evaluation(project), path)
    assert storage.load(path).project == project


@pytest.mark.parametrize("content", [{}, {"project.json": "{}"}, {"project.json": "[", "data/1.csv": ""}])
def test_an_archive_that_is_no_project_never_replaces_a_backup_that_opens(tmp_path, content):
    path, evaluation = tmp_path / "p.shrimp", Evaluation(Project(title="good"))
    storage.save(evaluation, storage.backup_of(path))
    with zipfile.ZipFile(path, "w") as archive:
        for name, text in content.items():
            archive.writestr(name, text)
    storage.save(Evaluation(Project()), path)
    assert storage.load(storage.backup_of(path)).project.title == "good"


def test_a_row_whose_name_is_damaged_is_called_by_its_number():
    values = {"k": "1 /yr", "direct.r": True, "direct.r.name": [None, None], "direct.r.m": "2 /yr"}
    evaluation = Evaluation(Project((Node("m", "M", "mortality", values=values),))).run()
    assert "row 1" in str(evaluation.problems("m")[0])
