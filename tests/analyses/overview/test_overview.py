import json
from dataclasses import replace
from functools import cache

import pytest
from computing import compute
from doubtful_chains import carapace_chain, rerun, with_nodes, with_values
from two_year_stock import chain

from shrimpgui.analyses.core.links import Step
from shrimpgui.analyses.overview.health import health
from shrimpgui.analyses.overview.status import verdict
from shrimpgui.project import edits, storage
from shrimpgui.project.building import studies
from shrimpgui.project.building.recipes import length_chain, overview_of
from shrimpgui.project.codec import decode, encode
from shrimpgui.project.evaluate import Evaluation
from shrimpgui.project.links import candidates
from shrimpgui.project.model import Project
from shrimpgui.project.showing.doubts import presented
from shrimpgui.report.compose import compose
from shrimpgui.report.document import plain
from shrimpgui.report.writing.prose import rich
from shrimpgui.results.result import Result


def summed_up(evaluation, ids):
    node = overview_of([evaluation.project[id] for id in ids])
    return with_nodes(evaluation, node), node.id


@cache
def sound():
    return summed_up(*chain())


def healths(result):
    return {name: str(state) for name, state, _ in result.tables["health"].rows}


def faults(result):
    return [name for name, state in healths(result).items() if state == "at fault"]


def assert_withheld(result, name):
    assert faults(result) == [name]
    assert name in str(result.verdict)
    assert not result.advice
    assert [figure.key for figure in result.figures] == ["health"]
    assert "Open that step" in str(result.warnings[0].text)
    assert "best_lc" not in result.values
    assert result.in_doubt("m")


def test_the_page_gives_the_status_and_advice_of_the_last_step():
    (evaluation, id), (_, natural, advice) = sound(), chain()[1]
    page, yields = presented(evaluation, id), evaluation.result(advice)
    assert str(yields.ranged("f_over_f01")) in str(page.verdict)
    assert str(yields.said("chance_e_above_half")) in str(page.verdict)
    assert page.advice == yields.advice != ""
    assert page.base("m") == pytest.approx(evaluation.result(natural).base("combined"))
    points, rate = page.figures[0].marks[1], yields.values["exploitation"]
    assert (points.low[1], points.x[1], points.high[1]) == (2 * rate.low, 2 * rate.number, 2 * rate.high)
    assert list(healths(page).values())[:3] == ["sound", "sound", "caution"]
    assert not page.warnings
    assert decode(json.loads(json.dumps(encode(page)))).verdict == page.verdict


@pytest.mark.parametrize(("chance", "words"), [(0.9, "probably fished"), (0.5, "cannot tell"), (0.1, "probably not")])
def test_the_verdict_follows_the_chance_rather_than_the_estimate(chance, words):
    result = Result()
    result.put("f_over_f01", "", 1.2, interval=(0.3, 3))
    result.put("exploitation", "", 0.5, interval=(0.2, 0.8))
    for key in ("chance_above_f01", "chance_e_above_half"):
        result.put(key, "", chance, unit="fraction")
    assert words in str(verdict(result))


def test_a_capture_size_is_a_headline_only_when_the_status_can_be_told():
    (evaluation, id), advice = sound(), chain()[1][2]
    for each, told in ((evaluation, False), (with_values(evaluation, advice, {"m": "0.5 /yr"}), True)):
        page = each.result(id)
        assert ("cannot tell" not in str(page.verdict)) == page.values["best_lc"].headline == told


def test_limits_of_m_keep_their_meaning_when_advice_is_withheld():
    evaluation, id = summed_up(*carapace_chain())
    assert evaluation.result(id).interval == evaluation.result(carapace_chain()[1][-1]).interval != Result().interval


def test_a_typed_m_is_the_one_shown_and_the_workbench_is_said_to_be_unused():
    (evaluation, id), advice = sound(), chain()[1][2]
    page = with_values(evaluation, advice, {"m": "2 /yr"}).result(id)
    assert page.values["m"].number == pytest.approx(2)
    assert "does not use" in str(page.tables["health"].rows[2][2])


@pytest.mark.parametrize(
    ("step", "values"), [(0, {"max_age": "-1 yr"}), (1, {"temperature": "warm"}), (2, {"lc": "900 mm"})]
)
def test_a_failed_step_is_named_with_its_reason(step, values):
    (evaluation, id), failing = sound(), chain()[1][step]
    evaluation = with_values(evaluation, failing, values)
    assert_withheld(evaluation.result(id), evaluation.project[failing].name)
    assert str(evaluation.problems(failing)[0]) in " ".join(map(str, evaluation.result(id).summary))


def test_an_undermined_step_is_named_as_it_is_called_now():
    evaluation, id = summed_up(*carapace_chain())
    assert_withheld(evaluation.result(id), "2 Natural mortality")
    renamed = rerun(evaluation, evaluation.project.with_node(carapace_chain()[1][1], name="Deaths"))
    assert_withheld(renamed.result(id), "Deaths")


def test_the_classical_chain_shows_its_catch_curve_too():
    growth, *later = length_chain("d", "2.4 yr", 20, weighed=False)
    steps = [replace(growth, values={**growth.values, "bootstrap": 0}), *later]
    evaluation, id = summed_up(with_nodes(chain()[0], *steps), [step.id for step in steps])
    assert healths(evaluation.result(id))["1 Growth"] == "caution"
    evaluation = with_values(evaluation, later[1].id, {"k": "-1 /yr"})
    assert_withheld(evaluation.result(id), "3 Catch curve and selection")


def test_only_steps_of_the_right_kind_are_offered():
    evaluation, id = sound()
    kind = evaluation.project[id].model.specs()["advice"].kind
    assert [node.name for node, _ in candidates(evaluation, id, kind)] == ["3 Yield per recruit"]
    unlinked = rerun(evaluation, edits.set_values(evaluation.project, id, {"advice": None}))
    assert "Needs a value" in str(unlinked.problems(id)[0])


def test_the_overview_of_a_stock_is_saved_and_printed_in_its_units(tmp_path):
    project, stock = studies.new_stock(Project().with_nodes(chain()[0].project["d"]))
    project = studies.with_facts(project, stock, {"max_age": "2.4 yr"})
    project, id = studies.assess(project, stock, "d", weighed=False, classical=False)
    evaluation = Evaluation(edits.with_units(project, length_unit="cm", time_unit="month")).run()
    storage.save(evaluation, tmp_path / "stock.shrimp")
    opened = storage.load(tmp_path / "stock.shrimp").run()
    page = opened.result(id)
    assert (page.values["m"].unit, page.values["best_lc"].unit) == ("/month", "cm")
    assert len(healths(page)) == 4
    printed = " ".join(plain(getattr(block, "text", ())) for block in compose(opened).blocks)
    assert plain(rich(evaluation.result(id).verdict)) in printed


def test_the_range_of_the_formulas_is_a_caution_unless_their_weakness_is_already_told():
    life = {"linf": "128 mm", "k": "1.7 /yr", "temperature": 20}
    for direct, said in (([], "formulas alone"), ([{"m": "2 /yr"}], "not for crustaceans")):
        result = compute("mortality", life | {"direct": direct})
        step = Step("m", "M", "mortality", result, tuple(result.warnings))
        (reason,) = health(step, step).reasons
        assert said in str(reason)
