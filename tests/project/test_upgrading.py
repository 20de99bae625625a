"""A project of an earlier format keeps its settings, and says what has been corrected."""

import pytest
from computing import on_data

from shrimpgui.analyses.core.links import link
from shrimpgui.project import storage
from shrimpgui.project.evaluate import Evaluation
from shrimpgui.project.model import Node, Project
from shrimpgui.project.upgrading import corrected_notices, corrections, upgraded


def of_table(analysis, text, values=None):
    table = Node("t", "table", "table", data=on_data("table", text).exports["table"])
    fit = Node("a", "fit", analysis, values={"data": link("t", "table"), "period": "dekad", **(values or {})})
    return Project((table, fit, Node("b", "child", analysis, parent="a")))


@pytest.mark.parametrize(("format", "total"), [(1, 1.15), (2, 0.62), (3, 1.15)])
def test_mating_counts_as_it_did_when_the_project_was_saved(format, total):
    project = upgraded(of_table("mating", "period,female,male\n1,63,37\n2,69,31\n3,76,24"), format)
    evaluation = Evaluation(project).run()
    assert [evaluation.result(id).base("cumulative") for id in "ab"] == pytest.approx([total] * 2, abs=0.005)
    assert (project["b"].values, corrections(project)) == ({}, [])


@pytest.mark.parametrize(("own", "kept"), [({}, "by_period"), ({"f": "constant"}, "constant")])
def test_tag_returns_keep_their_f(own, kept):
    assert upgraded(of_table("tag-return", "period,released,1,2\n1,99,9,4", own), 2).values("b")["f"] == kept


def test_a_weight_that_the_user_gave_to_pauly_stays():
    own = {"temperature": 20, "weights.r": True, "weights.r.estimator": "pauly_length", "weights.r.weight": 0}
    values = upgraded(Project((Node("m", "M", "mortality", values=own),)), 1).values("m")
    assert [value for path, value in values.items() if path.endswith("estimator")] == ["pauly_length", "pauly_weight"]
    assert values["weights.r.weight"] == 0


def test_a_correction_is_announced_where_it_applies_and_outlasts_a_save(tmp_path):
    beside_effort = of_table("decline", "period,catch,effort\n1,90,9\n2,60,8\n3,40,9")
    assert not corrections(upgraded(beside_effort, 2))
    assert not corrections(upgraded(of_table("decline", "period,catch\n1,90\n2,60\n3,40"), 1))
    storage.save(Evaluation(upgraded(beside_effort, 1)), tmp_path / "p.shrimp")
    project = storage.load(tmp_path / "p.shrimp").project
    ((why, nodes),) = corrections(project)
    assert ("divided by the effort" in str(why), [node.id for node in nodes]) == (True, ["a", "b"])
    assert [len(corrected_notices(project, id)) for id in "tab"] == [0, 1, 1]


@pytest.mark.parametrize(("last", "announced"), [("index", ["index_limits"]), ("remarks", [])])
def test_a_cohort_is_told_of_new_limits_only_if_it_has_an_index(last, announced):
    project = of_table("cohort", f"period,catch,{last}\n1,90,9\n2,60,6\n3,40,3")
    assert list(upgraded(project, 3).corrected) == announced


def test_percentages_that_were_read_too_small_are_pointed_out_to_all_that_use_them():
    project = upgraded(of_table("mating", "period,female (%)\n1,0.55\n2,0.6"), 2)
    assert [notice.source for notice in corrected_notices(project, "a")] == ["t"]
