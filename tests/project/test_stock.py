"""The stock, its links, and the marks on borrowed values."""

from dataclasses import replace
from datetime import date

import pytest
from example_stocks import STOCKS

from shrimpgui.analyses.core.caveats import GROWTH_UNDETERMINED
from shrimpgui.analyses.core.links import link
from shrimpgui.analyses.registry import ANALYSES, analysis
from shrimpgui.analyses.stock.presets import PRESETS
from shrimpgui.errors import InputError
from shrimpgui.project import edits, storage
from shrimpgui.project.building import studies
from shrimpgui.project.evaluate import Evaluation, Outcome
from shrimpgui.project.examples.lengths import monthly_samples
from shrimpgui.project.model import Node, Project
from shrimpgui.project.showing.describe import borrowed_notice, inputs_table, rounded
from shrimpgui.results.result import Result
from shrimpgui.tables.lengths import Lengths

SEASON = {
    "release_date": "2031-06-10",
    "release_length": "30 mm",
    "fishery.opens": "2031-08-15",
    "fishery.closes": "2031-11-30",
}


def kuruma(**facts):
    project, stock = studies.new_stock(Project())
    return studies.with_facts(project, stock, {"linf": "200 mm", "k": "3.5 /yr", **facts}), stock


def added(project, kind, **options):
    node = edits.fresh(project, kind, **options)
    return project.with_nodes(node), node.id


def planned(project, stock, **given):
    project, planner = studies.plan_release(project, stock, SEASON | given)
    return project, project[planner].parent, planner


def test_a_new_release_lies_in_the_coming_year_and_is_marked():
    project, id = added(Project(), "release")
    assert 0 <= (date.fromisoformat(project.values(id)["release_date"]) - date.today()).days <= 366
    assert {"female.linf", "fishery.f", "release_date"} <= project.borrowed(id).keys()
    assert not edits.fresh(project, "elefan").borrowed


def test_a_mark_goes_with_typing_but_not_with_a_change_of_unit():
    project, id = added(Project(), "release")
    project = edits.type_value(project, id, "female.linf", "200 mm")
    project = edits.type_value(project, id, "female.weight.length_unit", "cm")
    assert "female.linf" not in project.borrowed(id)
    assert "female.weight.a" in project.borrowed(id)


def test_marks_are_inherited_and_survive_a_move():
    project, id = added(Project(), "per-recruit")
    variant = edits.child(project[id], "Variant")
    project = edits.type_value(project.with_nodes(variant), variant.id, "k", "2 /yr")
    assert project.borrowed(variant.id).keys() == project.borrowed(id).keys() - {"k"}
    assert edits.move(project, variant.id, None).borrowed(variant.id) == project.borrowed(variant.id)
    assert "k" in edits.reset(project, variant.id, "k").borrowed(variant.id)


def test_a_plan_marks_just_what_was_not_given_and_keeps_it_on_saving(tmp_path):
    project, release, planner = planned(*kuruma())
    weights = {f"{sex}.weight.{name}" for sex in ("female", "male") for name in "ab"}
    assert project.borrowed(release).keys() == {"fishery.f", "natural.method"} | weights
    storage.save(Evaluation(project), tmp_path / "plan.shrimp")
    evaluation = storage.load(tmp_path / "plan.shrimp").run([release])
    assert evaluation.project == project
    assert "F (Fishery)" in str(borrowed_notice(evaluation, planner).text)
    assert sum("Not confirmed: Bohai" in row[2] for row in inputs_table(evaluation, release).texts()) == 5
    confirmed = edits.confirm(project, release, project.borrowed(release))
    assert borrowed_notice(Evaluation(confirmed), planner) is None


def test_a_linked_release_gives_the_yield_of_a_typed_one():
    facts = {"weight.a": 0.0114, "weight.b": 3, "weight.length_unit": "cm"}
    project, release, planner = planned(*kuruma(**facts), **{"fishery.f": "6 /yr", "natural.rate": "2 /yr"})
    sex = {"linf": "200 mm", "k": "3.5 /yr", "weight": {"a": 1.14e-5, "b": 3, "length_unit": "mm"}}
    given = {"female": sex, "male": sex, "natural": {"method": "constant", "rate": "2 /yr"}, "fishery": {"f": "6 /yr"}}
    typed = edits.scenario("Typed", "release", given)
    evaluation = Evaluation(edits.set_values(project.with_nodes(typed), typed.id, SEASON)).run([release, typed.id])
    assert evaluation.result(release).base("ypr") == pytest.approx(evaluation.result(typed.id).base("ypr"))
    assert borrowed_notice(evaluation, planner) is None


def test_a_release_follows_when_the_sexes_are_told_apart():
    project, stock = kuruma()
    project, release, _ = planned(project, stock)
    project = edits.set_values(project, stock, {"male": True, "male.linf": "170 mm"})
    growth = Evaluation(project).run([release]).given(release)
    assert [rounded(growth[sex]["linf"]) for sex in ("female", "male")] == ["200 mm", "170 mm"]
    assert growth["male"]["k"].base == growth["female"]["k"].base


def test_no_weight_by_body_length_is_borrowed_for_carapace_length():
    with pytest.raises(InputError, match="no weight to borrow"):
        planned(*kuruma(measure="carapace", linf="55 mm"))


@pytest.mark.parametrize("preset", PRESETS)
@pytest.mark.parametrize("kind", [kind for kind in ANALYSES if analysis(kind).from_stock])
def test_every_link_to_a_preset_gives_a_value_and_is_marked(preset, kind):
    project, stock = studies.new_stock(Project(), preset)
    project, id = added(project, kind)
    evaluation = Evaluation(project).run([stock])
    assert not evaluation.result(stock).warnings
    assert None not in evaluation.resolved(id).values()
    for path in {"linf", "male.k", "max_age"} & {wire.path for wire in evaluation.wiring.wires(id)}:
        assert project.borrowed(id)[path] == PRESETS[preset].source.message


def test_another_species_t0_and_weight_do_not_come_with_ones_own_growth():
    project, id = added(kuruma()[0], "per-recruit")
    assert not {"t0", "weight", "weight.a"} & project.values(id).keys()


def test_of_two_stocks_the_one_in_hand_is_linked():
    project, first = kuruma()
    project, _ = studies.new_stock(project, "hardwickii")
    assert edits.fresh(project, "mortality", near=first).values["k"] == link(first, "k")
    assert "k" not in edits.fresh(project, "mortality").values


def test_the_stock_sets_the_units_and_the_currency():
    project, stock = kuruma(linf="20 cm", currency="pound")
    assert (project.length_unit, project.time_unit) == ("cm", "yr")
    project, release, _ = planned(edits.type_value(project, stock, "length_unit", "mm"), stock)
    assert project.length_unit == "mm"
    assert "pound" in [row[1] for row in inputs_table(Evaluation(project).run([release]), release).texts()]


def test_the_first_lengths_give_a_project_their_unit():
    data = Lengths.from_csv(monthly_samples(STOCKS["medium"], 20, 1).to_csv(), "cm", "body")
    node = Node("data", "Data", "lengths", data=data)
    assert Project().with_nodes(node).length_unit == "cm"
    assert Project(length_unit="mm").with_nodes(node).length_unit == "mm"


def fitted(project, stock, result):
    fit = Node("fit", "Fit", "elefan", values={"max_age": link(stock, "max_age")})
    evaluation = Evaluation(project.with_nodes(fit))
    evaluation.outcomes[evaluation.fingerprint(fit.id)] = Outcome(result)
    return studies.fill_from_fit(evaluation, fit.id, stock, evaluation.project).checked()


def test_a_fit_fills_the_stock_that_it_links_to_unless_it_is_in_doubt():
    project, stock = studies.new_stock(Project(), "hardwickii")
    result = Result()
    result.put("linf", "", 141.91234, unit="mm")
    result.put("k", "", 1.5 / 365.25, unit="/yr")
    filled = fitted(project, stock, result)
    assert [filled.values(stock).get(path) for path in ("linf", "k", "t0")] == ["141.91 mm", "1.5 /yr", None]
    assert filled.borrowed(stock).keys() == {"max_age", "temperature", "weight.a", "weight.b"}
    doubtful = replace(result, warnings=[])
    doubtful.warn(GROWTH_UNDETERMINED)
    with pytest.raises(InputError, match="in doubt"):
        fitted(project, stock, doubtful)
