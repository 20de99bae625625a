import pytest
from computing import column, refusal, release

from shrimpgui.analyses.core.links import link
from shrimpgui.project import edits
from shrimpgui.project.evaluate import Evaluation
from shrimpgui.project.model import Project
from shrimpgui.project.showing.compare import compare


@pytest.fixture
def family():
    parent = edits.scenario("parent", "release", release())
    child = edits.child(parent, "child", {"hazards.r1.rate": "0.02 /d"})
    return Project().with_nodes(parent, child), parent.id, child.id


def test_a_child_inherits_all_but_the_cell_it_changed(family):
    project, parent, child = family
    project = edits.set_values(project, parent, {"hazards.r1.rate": "1 /d", "hazards.r1.duration": "9 d"})
    hazard = Evaluation(project).given(child)["hazards"][0]
    assert (hazard["rate"], hazard["duration"]) == ("0.02 /d", "9 d")


def test_a_value_equal_to_the_parents_is_not_stored(family):
    project, _, child = family
    assert edits.set_values(project, child, {"hazards.r1.rate": "0.0397 /d"})[child].values == {}


def test_a_row_removed_in_a_child_stays_in_the_parent_and_returns_on_reset(family):
    project, parent, child = family
    project = edits.remove_row(project, child, "hazards.r2")
    assert [len(Evaluation(project).given(id)["hazards"]) for id in (parent, child)] == [5, 4]
    assert len(Evaluation(edits.reset(project, child, "hazards")).given(child)["hazards"]) == 5


def test_problems_follow_rows_when_earlier_ones_are_removed(family):
    project, _, child = family
    project = edits.set_values(edits.remove_row(project, child, "hazards.r1"), child, {"hazards.r3.rate": "x /d"})
    assert list(Evaluation(project).run().outcome(child).problems) == ["hazards.r3.rate"]


def test_moving_keeps_the_inputs(family):
    project, parent, child = family
    other = edits.scenario("other", "release", release(released=5, natural={"method": "chen_watanabe"}))
    project = project.with_nodes(other)
    for target in (None, other.id):
        assert Evaluation(edits.move(project, child, target)).given(child) == Evaluation(project).given(child)
    assert "itself" in refusal(edits.move, project, parent, child)


def test_changing_the_length_unit_converts_a(family):
    project, parent, _ = family
    converted = edits.type_value(project, parent, "female.weight.length_unit", "cm")
    assert converted.values(parent)["female.weight.a"] == pytest.approx(0.0115107826)


def test_links_follow_their_source_and_refuse_cycles_and_deletion(family):
    project, parent, _ = family
    user = edits.scenario("user", "release", release(male_share=link(parent, "survival_open")))
    before = Evaluation(project.with_nodes(user)).run()
    assert before.given(user.id)["male_share"].number == pytest.approx(0.196188)
    after = Evaluation(edits.set_values(before.project, parent, {"hazards.r1.rate": "0 /d"}), before.outcomes)
    assert after.outcome(user.id) is None
    assert after.run().given(user.id)["male_share"].number == pytest.approx(0.23927, rel=1e-4)
    assert "own result" in refusal(edits.set_values, after.project, parent, {"released": link(user.id, "ypr")})
    assert "user" in refusal(edits.delete, after.project, [parent])
    broken = Evaluation(edits.set_values(after.project, parent, {"fishery.f": None})).run()
    assert f"“{project[parent].name}” has no result" in str(broken.problems(user.id)[0])


def test_duplicate_copies_the_branch(family):
    project, parent, _ = family
    project, copy = edits.duplicate(project, parent)
    assert [node.name for node in project.walk()] == ["parent", "child", "parent (copy)", "child"]
    assert project.values(copy) == project.values(parent)


def test_comparison_gives_differences_from_the_first(family):
    project, parent, child = family
    result = compare(Evaluation(project).run(), [parent, child])
    assert column(result, "headlines", "ypr_di") == [0, 10.35]
    assert [str(cell) for cell in result.tables["inputs"].rows[0]] == ["child", "Abrupt: Rate", "0.02 /d", "0.0397 /d"]
    assert [line.label for line in result.figures[1].marks] == ["parent", "child"]


def test_shared_draws_give_a_tight_paired_difference(family):
    project, parent, child = family
    project = edits.set_values(project, parent, {"uncertainty": True, "uncertainty.replicates": 300})
    *_, median, low, high, above = compare(Evaluation(project).run(), [parent, child]).tables["paired"].rows[0]
    assert (median, above) == (pytest.approx(10.35, abs=0.2), 1)
    assert 9 < low < high < 12
