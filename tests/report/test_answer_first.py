"""What a report says, and where."""

import re
from dataclasses import replace
from functools import cache
from pathlib import Path

import pytest

from shrimpgui.language.i18n import T, at_window, joined, using_language
from shrimpgui.project import storage
from shrimpgui.project.evaluate import Evaluation
from shrimpgui.project.examples.catalogue import EXAMPLES
from shrimpgui.project.model import Project, Report, Section
from shrimpgui.quantities.amounts import show
from shrimpgui.report.compose import compose
from shrimpgui.report.document import EquationBlock, FigureBlock, Heading, Paragraph, Run, TableBlock, plain
from shrimpgui.report.writing.prose import rich


@cache
def example(name):
    return Evaluation(EXAMPLES[name].project()).run()


def changed(name, **changes):
    return Evaluation(replace(example(name).project, **changes), example(name).outcomes)


def of_kind(document, kind):
    return [block for block in document.blocks if isinstance(block, kind)]


def prose(blocks):
    return "\n".join(plain(block.text) for block in blocks if isinstance(block, Heading | Paragraph))


def first_page(document):
    return document.blocks[: next(at for at, block in enumerate(document.blocks) if getattr(block, "new_page", False))]


def table(document, words):
    found = next(block for block in of_kind(document, TableBlock) if words in plain(block.caption.text))
    return [list(map(plain, row)) for row in (found.headings, *found.rows)]


def test_a_report_leads_with_the_answer_names_what_is_borrowed_and_captions_with_the_users_title():
    node = EXAMPLES["bohai-release"].project().nodes[0]
    node = replace(node, borrowed={"fishery.f": "A paper"}, figures={"biomass": {"title": "Mine", "titled": True}})
    evaluation = Evaluation(Project().with_nodes(node)).run()
    result = evaluation.result(node.id)
    result.verdict, result.advice, result.summary = "Found.", "Advised.", ["Detail."]
    document = compose(evaluation)
    front, whole = prose(first_page(document)), prose(document.blocks)
    assert front.index("Found.") < front.index("Advised.") < front.index("Borrowed, and not yet confirmed")
    assert [whole.count(words) for words in ("Found.", "Advised.", "Detail.")] == [1, 1, 1]
    assert ["Fishery: F", "0.03 d−1", "Not confirmed: A paper"] in table(document, "Input values")
    (figure,) = (block for block in first_page(document) if isinstance(block, FigureBlock))
    assert plain(figure.caption.text).startswith("Mine")
    assert not figure.figures[0].titled


def test_thirteen_scenarios_share_each_warning_and_one_table():
    document = compose(example("bohai-release"))
    text = prose(document.blocks)
    assert [text.count(words) for words in ("No Fmax", "out of reach", "above any in the data of Then")] == [1, 1, 1]
    headings, base, *others = table(document, "Main results by scenario")
    assert headings[:4] == ["Scenario", "Yield per release (g)", "Range of doubt (g)", "Change (%)"]
    assert (base[:4], len(others)) == (["1 Base", "7.74", "0.093 to 24 (90%)", "0.0"], 12)


@pytest.mark.parametrize("name", ["bohai-release", "bohai-fishery", "hardwickii"])
def test_captions_differ_and_equations_are_numbered_once(name):
    document = compose(example(name))
    captions = [plain(block.caption.text) for block in of_kind(document, TableBlock)]
    assert len(set(captions)) == len(captions)
    equations = of_kind(document, EquationBlock)
    assert [each.number for each in equations] == list(range(1, len({each.source for each in equations}) + 1)) != []


@pytest.mark.parametrize(("chosen", "printed"), [("", "dekad"), ("d", "d")])
def test_one_unit_of_time_holds_and_millions_say_so(chosen, printed):
    document = compose(changed("bohai-fishery", time_unit=chosen))
    results = prose(document.blocks)
    assert set(re.findall(r"(\w+)−1", results[results.index("3  Results") :])) == {printed}
    assert "starts at 189 million animals" in results
    assert "Catch (million animals)" in table(document, "The cohort by period")[0]


def test_a_name_with_an_amount_in_it_is_not_taken_for_a_unit():
    project = example("bohai-fishery").project
    nodes = tuple(replace(node, name=node.name.replace("millions", "of 5 million")) for node in project.nodes)
    text = prose(compose(changed("bohai-fishery", nodes=nodes).run()).blocks)
    assert "million animals" not in text
    assert "in the unit of the catch column" in text


def test_money_has_its_currency():
    document = compose(example("hardwickii"))
    assert "Value per recruit (yuan)" in [row[0] for row in table(document, "Estimates and their ranges")]
    assert "sums of money are in yuan" in prose(document.blocks)


def test_the_users_paragraphs_go_where_they_are_put():
    first = example("hardwickii").project.nodes[0].id
    places = ("advice", "data", "methods", "results", first, f"{first}+", "discussion", "appendix")
    report = Report(paragraphs={place: f"<{place}>" for place in places}, both_languages=True)
    document = compose(changed("hardwickii", report=report))
    assert re.findall(r"<(\S+)>", prose(document.blocks)) == list(places)
    assert all(plain(block.caption.second).startswith("表") for block in of_kind(document, TableBlock)[:3])


def test_a_warning_of_a_step_that_is_left_out_still_reaches_the_report():
    project = example("bohai-fishery").project
    sections = tuple(Section((node.id,), node.name.startswith("Summary")) for node in project.nodes)
    front = prose(first_page(compose(changed("bohai-fishery", report=Report(sections=sections)))))
    assert "rises to a peak" in front


def test_the_settings_of_a_format_1_report_are_honoured():
    evaluation = storage.load(Path(__file__).parents[1] / "data" / "format-1.shrimp").run()
    document = compose(evaluation)
    assert all(words in prose(first_page(document)) for words in ("Station", "Notes"))
    chosen = document.contents[0]
    own = [
        block
        for block in of_kind(document, FigureBlock | TableBlock)
        if f"“{chosen.title}”" in plain(block.caption.text)
    ]
    assert [type(block) for block in own] == [FigureBlock, TableBlock]
    assert own[0].figures[0].key == "money"
    assert all(len(block.figures) == 1 for block in of_kind(document, FigureBlock))


def test_paper_leaves_out_what_speaks_to_someone_at_the_window():
    finding = T("Z is {z}: see the form.", z=-0.5).on_paper(T("Z is {z}."))
    text = joined(finding, at_window(T("Tick the box.")))
    assert (str(text), plain(rich(text))) == ("Z is -0.5: see the form. Tick the box.", "Z is −0.5.")


def test_latin_names_are_italic_and_a_users_letters_are_not():
    assert rich("F of Penaeus monodon") == (Run("F of "), Run("Penaeus monodon", italic=True))
    assert rich(T("F0.1"))[:2] == (Run("F", italic=True), Run("0.1", script="sub"))


def test_large_numbers_are_in_words():
    assert plain(rich(show(2e8, "animals"))) == "200 million animals"
    with using_language("zh"):
        assert plain(rich(show(2e8, "animals"))) == "2 亿尾"
