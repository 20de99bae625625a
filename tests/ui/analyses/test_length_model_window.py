import pytest
from driver import importing
from individual_simulator import survey
from pypdf import PdfReader
from two_year_stock import STOCK, chain

from shrimpgui.report.export import write_report


def test_from_a_file_to_a_report_by_both_chains(user, tmp_path):
    path = tmp_path / "survey.csv"
    path.write_text(survey(STOCK, 1).text())
    user.will_choose_file(path)
    importing(user, lambda: user.do("import"))

    def answer(dialog):
        user.type_into(dialog.editors["max_age"].box, "2.4")
        user.type_into(dialog.editors["temperature"].box, "20")
        user.click(dialog.ok)

    user.in_dialog(lambda: user.step("Assess the stock…"), answer)
    user.settle()
    assert user.session.project[user.session.current].analysis == "overview"
    user.pick("1 Growth and mortality")
    assert user.value("k") == pytest.approx(STOCK.k, rel=0.15)
    user.pick("3 Yield per recruit")
    assert user.window.results.current.values["best_lc"].low < user.value("best_lc")
    user.pick("survey")
    user.in_dialog(lambda: user.step("Classical chain…"), answer)
    user.settle()
    user.pick("1 Growth")
    assert user.value("score") > 0
    assert len({node.name for node in user.session.project.nodes}) == 12

    write_report(chain()[0], tmp_path / "report.pdf")
    text = " ".join(word for page in PdfReader(tmp_path / "report.pdf").pages for word in page.extract_text().split())
    assert all(words in text for words in ("Samples and fitted curves", "Fit of each structure", "Fournier"))
