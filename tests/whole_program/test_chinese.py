import re
from pathlib import Path

import pytest
import translate
from computing import lengths, numbers, on_data
from full_project import everything
from pypdf import PdfReader
from PySide6.QtCore import QLocale
from PySide6.QtWidgets import QAbstractButton, QComboBox, QDialogButtonBox, QLabel, QMenu

from shrimpgui.analyses.registry import ANALYSES, analysis, of_tables
from shrimpgui.cli.commands import main
from shrimpgui.language import i18n
from shrimpgui.plots import qt
from shrimpgui.project.evaluate import Evaluation
from shrimpgui.project.examples.catalogue import EXAMPLES
from shrimpgui.project.showing.contents import included
from shrimpgui.report.compose import compose
from shrimpgui.report.document import FigureBlock, Heading, Paragraph, TableBlock
from shrimpgui.results.result import as_json
from shrimpgui.tables.files.templates import TEMPLATES, template_rows
from shrimpgui.tables.files.write import tab_separated
from shrimpgui.ui.shell.app import Program
from shrimpgui.ui.state import languages, settings

# Names, and words of mathematics.
FOREIGN = re.compile(r"(?<![A-Za-z.])(?!(?:von|logit|log|exp|dpi|shrimp|tumifrons|dentatus|max|mat|true)\b)[a-z]{3,}")


@pytest.fixture(autouse=True)
def english_afterwards(qapp):
    yield
    settings.store().setValue("language", "en")
    languages.apply()


def test_every_text_is_translated_and_compiled():
    """If this fails, run packaging/translate.py."""
    catalogue = translate.catalogue()
    assert {message.id for message in catalogue if message.id and message.string} == set(translate.messages())
    for message in catalogue:
        english, chinese = (set(re.findall(r"{\w+}", text)) for text in (message.id, message.string))
        # Chinese counts a large number in ten thousands, where English counts it in thousands.
        assert not message.id or english == chinese or (len(english) == 1 and chinese == {"{myriads}"})
    with i18n.using_language("zh"):
        assert all(i18n.tr(message.id) == message.string for message in catalogue if message.id)


def words_of_figure(figure):
    labels = [figure.title, figure.hint, *(mark.label for mark in figure.marks)]
    return [*labels, *(text for axis in (figure.x, figure.y) for text in (axis.label, *axis.categories))]


def words_of(block):
    """Equations and the entries of the references are in no language of the program's."""
    match block:
        case TableBlock():
            cells = [cell for row in block.rows for cell in row]
            return [wording(text) for text in (block.caption.text, block.note, *block.headings, *cells)]
        case FigureBlock():
            return [wording(block.caption.text), *(text for each in block.figures for text in words_of_figure(each))]
        case Heading() | Paragraph() if getattr(block, "style", "") != "reference":
            return [wording(block.text)]
    return []


def wording(text):
    """Without subscripts, which belong to symbols."""
    return "".join(run.text for run in text if run.script != "sub")


@pytest.mark.parametrize("name", EXAMPLES)
def test_an_example_is_chinese_throughout_and_gives_the_same_numbers(name):
    with i18n.using_language("zh"):
        project = EXAMPLES[name].project()
    chinese, english = (Evaluation(each).run() for each in (project, EXAMPLES[name].project()))
    for ours, theirs in zip(project.nodes, english.project.nodes, strict=True):
        if not project.values(ours.id).get("uncertainty") and ours.analysis != "planner":
            assert numbers(chinese.result(ours.id)) == numbers(english.result(theirs.id))
    with i18n.using_language("zh"):
        texts = [n.text for content in included(chinese) for n in content.result.warnings]
        texts += [text for block in compose(chinese).blocks for text in words_of(block)]
        assert [str(text) for text in texts if FOREIGN.search(str(text))] == []


@pytest.mark.parametrize("name", [name for name in TEMPLATES if name != "periods"])
def test_a_chinese_template_reads_as_the_english_one(name):
    with i18n.using_language("zh"):
        chinese = tab_separated(template_rows(name))
    assert lengths(chinese) == lengths(tab_separated(template_rows(name)))


TEMPLATE_INPUTS = {
    "thompson-bell": {"m": "1 /yr"},
    "catch-numbers": {},
    "cohort": {"period": "month", "m": "0.1 /month", "terminal_number": 20},
    "vpa": {"period": "yr", "m": "0.2 /yr", "terminal_f": "0.5 /yr"},
    "tag-return": {"period": "month", "reporting_rate": 1, "f": "constant"},
    "swept-area": {"area_km2": 8000, "share_caught": 0.5},
    "schnabel": {},
}


@pytest.mark.parametrize("kind", of_tables())
def test_the_chinese_headings_that_are_offered_are_understood(kind):
    found = []
    for code in ("en", "zh"):
        with i18n.using_language(code):
            table = tab_separated(
                [["" if cell is None else str(cell) for cell in row] for row in analysis(kind).template]
            )
        found.append(as_json(on_data(kind, table, TEMPLATE_INPUTS.get(kind, {"period": "month"})))["values"])
    assert found[0] == found[1] != {}


def test_switching_language_keeps_unsaved_work_and_translates_the_window(user):
    user.window.close()
    program = Program()
    user.window, user.session = program.window, program.window.session
    user.session.open(Evaluation(everything()))
    user.type("fishery.f", "0.05")
    edited = user.session.project
    user.do("language_zh")
    user.bot.waitUntil(lambda: program.window is not user.window)
    user.window, user.session = program.window, program.window.session
    assert (user.session.project, user.window.isWindowModified()) == (edited, True)
    assert user.window.menus.actions["undo"].isEnabled()
    assert "取消" in QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel, user.window).buttons()[0].text()
    for kind in ANALYSES:
        user.session.select(next(node.id for node in edited.nodes if node.analysis == kind))
    user.settle()
    texts = {each.text() for kind in (QLabel, QAbstractButton) for each in user.window.findChildren(kind)}
    texts |= {action.text() for menu in user.window.findChildren(QMenu) for action in menu.actions()}
    texts |= {box.itemText(at) for box in user.window.findChildren(QComboBox) for at in range(box.count())}
    own = [node.name for node in edited.nodes] + ["&Language"]
    assert [text for text in texts if FOREIGN.search(text) and not any(name in text for name in own)] == []
    user.session.history.mark(saved=True)


def test_the_systems_language_is_followed_until_one_is_chosen(monkeypatch):
    monkeypatch.setattr(QLocale, "system", lambda: QLocale("zh_CN"))
    assert languages.wanted() == "zh"
    settings.store().setValue("language", "en")
    assert languages.wanted() == "en"


def test_a_report_has_its_own_language_and_a_missing_font_is_named(tmp_path, monkeypatch, capsys):
    command = ["report", str(Path(__file__).parents[1] / "data" / "format-1.shrimp"), str(tmp_path / "r.pdf")]
    assert main(command) == 0
    assert "单位补充量产量" in "".join(page.extract_text() for page in PdfReader(tmp_path / "r.pdf").pages)
    assert not capsys.readouterr().err
    monkeypatch.setattr(qt, "chinese_font", lambda: "")
    assert main(command) == 0
    assert "No Chinese font" in capsys.readouterr().err
