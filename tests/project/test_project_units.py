import json
import re
from dataclasses import replace
from functools import cache

import numpy as np
import pytest
from doubtful_chains import carapace_chain, rerun, with_values
from full_project import everything
from two_year_stock import chain

from shrimpgui.analyses.core.analysis import Gesture
from shrimpgui.analyses.core.links import Gathered, link
from shrimpgui.analyses.registry import analysis
from shrimpgui.language.i18n import Text
from shrimpgui.project import edits
from shrimpgui.project.codec import decode, encode
from shrimpgui.project.conversion import Units
from shrimpgui.project.evaluate import Evaluation, Outcome
from shrimpgui.project.showing.describe import all_tables
from shrimpgui.quantities.amounts import Amount, heading_text
from shrimpgui.quantities.units import FACTORS, LENGTH, RATE, TIME
from shrimpgui.results.figure import Points
from shrimpgui.results.result import Column, Result


@cache
def examples():
    return Evaluation(everything()).run()


def shown(evaluation, length="cm", time="month"):
    return Evaluation(replace(evaluation.project, length_unit=length, time_unit=time), dict(evaluation.outcomes))


def first(name):
    return next(node.id for node in everything().nodes if node.analysis == name)


def units_in(text):
    if isinstance(text, Amount):
        yield text.unit
    elif isinstance(text, Text):
        yield from (unit for _, each in text.arguments for unit in units_in(each))


def places(figure):
    """Every coordinate in the figure, in mm, g and days."""
    x, y = FACTORS.get(figure.x.unit, 1), FACTORS.get(figure.y.unit, 1)
    for part in (*figure.marks, *figure.handles):
        along = x if getattr(part, "along", getattr(part, "axis", "y")) == "x" else y
        factors = {"x": x, "left": x, "right": x, "y": y, "bottom": y, "top": y}
        for name, factor in (factors | dict.fromkeys(("low", "high", "value"), along)).items():
            if getattr(part, name, None) is not None:
                yield from np.ravel(getattr(part, name)) * factor
    for axis, factor in ((figure.x, x), (figure.y, y)):
        yield from (end * factor for end in (axis.low, axis.high) if end is not None)


@pytest.mark.parametrize("time", TIME)
def test_every_example_comes_in_the_projects_units_and_means_the_same(time):
    evaluation = shown(examples(), "cm", time)
    for node in (node for node in everything().nodes if node.analysis not in ("table", "mortality-audit")):
        own, result = examples().result(node.id), evaluation.result(node.id)
        texts = [result.verdict, result.advice, *result.summary, *(notice.text for notice in result.warnings)]
        units = {value.unit for value in result.values.values()}
        units |= {column.unit for table in result.tables.values() for column in table.columns}
        units |= {axis.unit for figure in result.figures for axis in (figure.x, figure.y)}
        units |= {unit for text in texts for unit in units_in(text)}
        assert units & {*LENGTH, *RATE} <= {"cm", f"/{time}"}, node.name
        assert not re.search(r"\d mm", " ".join(map(str, texts))), node.name
        np.testing.assert_allclose([*map(result.base, own.values)], [*map(own.base, own.values)])
        for before, after in zip(own.figures, result.figures, strict=True):
            np.testing.assert_allclose([*places(after)], [*places(before)])


def test_links_fingerprints_and_published_figures_do_not_change():
    def published(evaluation, id):
        return all_tables(evaluation, id, evaluation.result(id))["published"].texts()

    evaluation = shown(examples())
    for node in everything().nodes:
        assert evaluation.fingerprint(node.id) == examples().fingerprint(node.id)
        if node.published:
            assert published(evaluation, node.id) == published(examples(), node.id)
    id = first("catch-curve")
    assert evaluation.resolved(id)["linf"] == examples().resolved(id)["linf"]


@pytest.mark.parametrize("name", ["elefan", "catch-curve", "wetherall", "planner"])
def test_a_gesture_at_the_same_place_gives_the_same_inputs(name):
    def answers(evaluation):
        result, answer = evaluation.result(first(name)), analysis(name).gesture
        for figure in result.figures:
            made = [Gesture(handle.key, handle.x, 0.93 * handle.y) for handle in figure.handles]
            if figure.click:
                point = next(mark for mark in figure.marks if isinstance(mark, Points))
                made.append(Gesture(figure.click, point.x[0], point.y[0]))
            yield from (answer(evaluation.given(first(name)), result, gesture) for gesture in made)

    assert [*answers(shown(examples()))] == [*answers(examples())] != []


def test_sentences_are_rounded_afresh_with_their_limits():
    result = Result()
    result.put("k", "K", 1.14 / 365.25, unit="/yr", interval=(0.6 / 365.25, 2.4 / 365.25))
    units = Units("cm", "month")
    assert str(units.text(result.ranged("k"))) == "0.095 /month (95% range: 0.05 to 0.2)"


def test_a_row_or_a_table_can_hold_the_unit():
    result, columns = Result(), [Column("name", ""), Column("mean", ""), Column("cv", "", "fraction")]
    result.tabulate_rows("rows", "", columns, [(heading_text("L", "mm"), 50.0, 0.1), ("Number", 50.0, 0.1)])
    result.tabulate_rows("whole", heading_text("F", "/yr"), columns, [(2001, 6.0, 0.1)])
    tables = Units("cm", "month").result(result).tables
    assert tables["rows"].texts() == [["L (cm)", "5", "10"], ["Number", "50", "10"]]
    assert (str(tables["whole"].title), tables["whole"].texts()) == ("F (/month)", [["2001", "0.5", "10"]])


def test_the_mesh_days_and_a_tables_periods_keep_their_units():
    id = first("per-recruit")
    result = shown(with_values(examples(), id, {"mesh": "20 mm"})).result(id)
    assert (result.values["best_mesh"].unit, result.values["best_lc"].unit) == ("mm", "cm")
    assert re.search(r"mesh of [^(]*\d mm", " ".join(map(str, [result.advice, *result.summary])))
    assert shown(examples()).result(first("planner")).values["opens_day"].unit == "d"
    assert "dekad" in {figure.x.unit for figure in shown(examples()).result(first("depletion")).figures}
    lifespans = [shown(examples(), time=time).result(first("elefan")).values["lifespan"].unit for time in TIME]
    assert lifespans == ["yr", "yr", "yr", "yr", "month", "yr"]


def test_a_remark_on_a_slip_keeps_the_units_that_it_is_about():
    id = first("per-recruit")
    for values in ({"k": "1.7 /d"}, {"linf": "128000 mm"}):
        evaluation = with_values(examples(), id, values)
        before, after = (
            [str(text) for text in each.problems(id)] or [str(each.notices(id)[0].text)]
            for each in (evaluation, shown(evaluation))
        )
        assert after == before


def test_a_chain_from_data_in_cm_answers_in_cm():
    evaluation, (_, _, advice) = chain()
    in_cm = rerun(evaluation, evaluation.project.with_node("d", data=replace(evaluation.project["d"].data, unit="cm")))
    best = evaluation.result(advice).values["best_lc"]
    assert best.unit == "mm"
    assert in_cm.result(advice).values["best_lc"].unit == "cm"
    assert in_cm.result(advice).values["best_lc"].number == pytest.approx(best.number / 10, rel=0.02)
    assert shown(in_cm, "mm", "").result(advice).values["best_lc"].unit == "mm"


def test_a_result_saved_in_one_unit_reopens_in_another():
    id = first("length-model")
    saved = decode(json.loads(json.dumps(encode(shown(examples()).result(id)))))
    opened = Evaluation(everything(), {examples().fingerprint(id): Outcome(saved)})
    assert opened.result(id).values == examples().result(id).values
    assert shown(opened, time="d").result(id).summary == shown(examples(), time="d").result(id).summary


def test_the_summarys_mean_is_in_doubt_only_through_its_own_links():
    evaluation, (growth, natural, _) = carapace_chain()
    table = edits.fresh(evaluation.project, "per-recruit")
    rows = [{"rate": link(growth, "z")}, {"rate": link(table.id, "f")}]
    summary = edits.scenario("All", "summary", {"results": Gathered.EVERYTHING, "averaged": rows})
    doubtful = edits.scenario(
        "M", "summary", {"results": Gathered.EVERYTHING, "averaged": [{"rate": link(natural, "combined")}]}
    )
    evaluation = Evaluation(evaluation.project.with_nodes(summary, doubtful, table), dict(evaluation.outcomes))
    evaluation.run([summary.id, doubtful.id])
    rates = evaluation.result(growth).base("z"), evaluation.result(table.id).base("f")
    assert evaluation.result(summary.id).base("mean") == pytest.approx(np.mean(rates))
    assert [notice.touches("mean") for notice in evaluation.notices(summary.id)] == [False]
    assert [notice.touches("mean") for notice in evaluation.notices(doubtful.id)] == [True]
