"""A whole analysis in one file. Nothing else in the program knows its name, yet it is found everywhere."""

import json

import pytest
from pypdf import PdfReader

from shrimpgui.analyses.core import topics
from shrimpgui.analyses.core.analysis import Analysis
from shrimpgui.analyses.core.kinds import duration, rate
from shrimpgui.analyses.core.next_steps import USE_ESTIMATE, then
from shrimpgui.analyses.core.parameters import Parameters, field
from shrimpgui.analyses.core.wording.method import Equation, Method
from shrimpgui.analyses.registry import ANALYSES
from shrimpgui.cli import main
from shrimpgui.language.i18n import T
from shrimpgui.project import storage
from shrimpgui.project.building.studies import new_stock
from shrimpgui.project.edits import fresh
from shrimpgui.project.evaluate import Evaluation
from shrimpgui.project.model import Project
from shrimpgui.results.result import Result
from shrimpgui.ui.forms.field import Field


class Toy(Parameters):
    k: float = field(rate(), T("K"), T("Growth coefficient."), start="2 (1.5–2.5) /yr")
    max_age: float | None = field(duration(), T("Lifespan"), T("Shown first, though it may be left empty."), None)
    unused: float | None = field(duration(), T("Folded away"), T("Not among the essentials."), None)


def run(p, context):
    result = Result()
    result.put("m", T("Toy M"), 1.5 * p.k, unit="/yr", headline=True, rate_kind="formula")
    result.verdict = T("By the toy's rule, M is {m}.", m=result.ranged("m"))
    return result


ANALYSIS = Analysis(
    Toy,
    run,
    Method(
        (T("The toy takes M as half as much again as K."),),
        (Equation("M = 1.5 K", (("M", T("natural mortality")), ("K", T("the growth coefficient")))),),
        assumptions=(T("Shrimp die as fish do. If they die sooner, M is too low."),),
        cites=("jensen1996",),
    ),
    title=T("Toy rule"),
    family=topics.LIFE_HISTORY,
    about=T("K → M"),
    question=T("What does the toy make of M?"),
    essentials="max_age k",
    from_stock="k max_age",
    estimates_rates=True,
    next_steps=(then("per-recruit"), USE_ESTIMATE),
)


@pytest.fixture(autouse=True)
def registered(monkeypatch):
    monkeypatch.setitem(ANALYSES, "toy", __name__)


def test_it_is_in_the_menu_and_has_a_form_and_next_steps(user):
    user.example("pauly-audit")
    user.new("Toy rule")
    form = user.window.inputs.form
    assert [field.path for field in sorted(form.findChildren(Field), key=Field.y)] == ["max_age", "k"]
    user.type("k", "3 (2-4)")
    assert user.window.results.answer.verdict.text() == "By the toy's rule, M is 4.5 /yr (95% range: 3 to 6)."
    user.step("Yield per recruit")
    user.link("m", "Toy rule", "Toy M")
    m = user.window.results.current.values["m"]
    assert (m.number, m.low, m.high) == pytest.approx((4.5, 3, 6), rel=0.01)


def test_it_takes_facts_from_a_stock_and_is_gathered_by_a_summary():
    project, _ = new_stock(Project(), "hardwickii")
    toy, summary = fresh(project, "toy"), fresh(project, "summary")
    evaluation = Evaluation(project.with_nodes(toy, summary)).run()
    assert evaluation.result(toy.id).values["m"].number == pytest.approx(1.5 * 1.7)
    assert [str(row[0]) for row in evaluation.result(summary.id).tables["estimates"].rows] == ["Toy rule: Toy M"]


def test_it_runs_on_the_command_line(capsys):
    assert main(["calc", "toy", "--set", "k=2 (1–4) /yr", "--json"]) == 0
    values = json.loads(capsys.readouterr().out)["values"]
    assert values == pytest.approx({"m": 3, "m_low": 1.5, "m_high": 6}, rel=0.02)


def test_it_is_saved_and_reported(tmp_path, qapp):
    storage.save(Evaluation(Project().with_nodes(fresh(Project(), "toy"))), tmp_path / "toy.shrimp")
    assert main(["report", str(tmp_path / "toy.shrimp"), str(tmp_path / "toy.pdf"), "--language", "en"]) == 0
    printed = " ".join(" ".join(page.extract_text() for page in PdfReader(tmp_path / "toy.pdf").pages).split())
    for expected in ("What does the toy make of", "Toy rule", "half as much again", "Jensen", "95% range"):
        assert expected in printed
