"""From the start page to a release plan, and to advice."""

from datetime import date

import pytest
from example_stocks import STOCKS
from PySide6.QtWidgets import QApplication, QScrollArea

from shrimpgui.analyses.wild_yield.per_recruit.parameters import PerRecruit
from shrimpgui.language.i18n import tr
from shrimpgui.project.examples.lengths import monthly_samples
from shrimpgui.tables.lengths import day_text
from shrimpgui.ui.shell.start import Tile

KURUMA = {
    "name": "Kuruma prawn",
    "linf": "200",
    "k": "3.5",
    "release_date": "10 June",
    "release_length": "30",
    "fishery.opens": "15 August",
    "fishery.closes": "30 November",
}


def begin(user, title):
    user.click(next(tile for tile in user.window.start.findChildren(Tile) if tile.accessibleName() == tr(title)))


def answer(user, page, texts):
    for path, text in texts.items():
        user.type_into(page.editors[path].box, text)
    user.click(page.ok)


def test_from_nothing_to_a_release_plan(user):
    user.in_dialog(lambda: begin(user, "Plan a release"), lambda page: answer(user, page, KURUMA))
    user.settle()
    project, planner = user.session.project, user.session.current
    assert [node.analysis for node in project.walk()] == ["stock", "release", "planner"]
    assert project[planner].analysis == "planner"
    assert user.window.results.current.figures
    given = user.session.evaluation.given(project[planner].parent)
    released = date.fromisoformat(given["release_date"])
    assert (released.month, released.day) == (6, 10)
    assert 0 <= (released - date.today()).days <= 366
    assert given["fishery"]["closes"] == f"{released.year}-11-30"
    assert given["hazards"] == []
    assert user.session.evaluation.result(user.id("Kuruma prawn")).base("k") == pytest.approx(3.5 / 365.25)


@pytest.mark.parametrize(
    ("slip", "named"),
    [({"release_length": "300"}, "Release length"), ({"k": ""}, "K"), ({"weight.a": "1e-5"}, "Weight b")],
)
def test_the_page_stays_open_on_a_slip_and_cancelling_makes_nothing(user, slip, named):
    def visit(page):
        answer(user, page, KURUMA | slip)
        assert page.isVisible()
        assert page.message.text().startswith(f"{named}:")

    user.in_dialog(lambda: begin(user, "Plan a release"), visit)
    assert not user.window.has_project


def test_what_is_typed_over_a_preset_is_ones_own(user):
    def visit(page):
        user.choose(page.stock, "preset:hardwickii")
        assert "Li et al." in page.remarks["k"].text()
        answer(user, page, {path: text for path, text in KURUMA.items() if path not in ("linf", "name")})

    user.in_dialog(lambda: begin(user, "Plan a release"), visit)
    borrowed = user.session.project.borrowed(user.id("My release"))
    assert "female.linf" in borrowed
    assert "female.k" not in borrowed


def test_a_season_that_runs_over_new_year_closes_in_the_next(user):
    season = KURUMA | {"fishery.closes": "15 January"}
    user.in_dialog(lambda: begin(user, "Plan a release"), lambda page: answer(user, page, season))
    given = user.session.project.values(user.id("My release"))
    assert given["fishery.closes"] == f"{int(given['release_date'][:4]) + 1}-01-15"


def test_from_a_spreadsheet_to_advice_in_a_project_of_its_own(user, tmp_path):
    data = monthly_samples(STOCKS["medium"], 200, 1)
    rows = (f"{day_text(day)},{size / 10:.1f}" for day, size in zip(data["date"], data["length"], strict=True))
    (tmp_path / "survey.csv").write_text("\n".join(["Date,Total length (cm)", *rows]))
    user.will_choose_file(tmp_path / "survey.csv")
    user.example("hardwickii")
    user.do("home")

    def take(dialog):
        user.bot.waitUntil(lambda: not dialog.busy)
        user.click(dialog.ok)

    user.answers = ["Assess anyway"]
    facts = {"max_age": "2", "maturity_length": "9"}
    user.in_dialog(lambda: begin(user, "Assess the stock"), take, lambda page: answer(user, page, facts))
    user.settle()
    project, evaluation = user.session.project, user.session.evaluation
    assert [node.analysis for node in project.children(None)] == ["stock", "lengths"]
    assert project[user.session.current].analysis == "overview"
    assert str(user.window.results.current.verdict)
    assert project.length_unit == "cm"
    assert PerRecruit.read(evaluation.given(user.id("3 Yield per recruit"))).maturity_length == pytest.approx(90)
    user.pick("1 Growth and mortality")
    fitted = user.window.results.current.base("linf")
    user.step("Copy into the stock")
    assert user.window.results.current.base("linf") == pytest.approx(fitted, rel=1e-4)


def test_the_buttons_of_a_stock_fill_it_and_build_on_it(user):
    user.new("Yield per recruit")
    user.new("Species and stock")
    user.in_dialog(lambda: user.step("Use a preset…"), lambda dialog: user.click(dialog.ok))
    user.in_dialog(lambda: user.step("Link into a scenario…"), lambda dialog: user.click(dialog.ok))
    assert user.session.project.borrowed(user.id("Yield per recruit"))["k"].startswith("Bohai")
    user.pick("Chinese shrimp")
    user.step("Estimate M from growth")
    assert user.value("combined") > 0
    user.pick("Chinese shrimp")
    season = {path: text for path, text in KURUMA.items() if path not in ("name", "linf", "k")}
    user.in_dialog(lambda: user.step("Plan a release…"), lambda page: answer(user, page, season))
    user.settle()
    assert user.session.evaluation.given(user.id("My release"))["male"]["linf"].base == 186.6


def test_the_start_page_is_whole_on_a_small_screen(user):
    user.window.resize(1366, 700)
    QApplication.processEvents()
    assert user.window.start.findChild(QScrollArea).verticalScrollBar().maximum() == 0


def test_a_form_that_is_not_wanted_stays_hidden(user):
    user.window.inputs.wanted = False
    user.new("Species and stock")
    assert not user.window.inputs.isVisible()
