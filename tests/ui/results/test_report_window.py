from computing import codes
from printed import pdf_text
from pypdf import PdfReader
from PySide6.QtCore import Qt

from shrimpgui.project import storage
from shrimpgui.project.showing.describe import inputs_table


def test_choices_made_in_the_dialog_are_printed_and_saved(user, tmp_path):
    user.example("release-planning")

    def choose(dialog):
        user.type_into(dialog.author, "Station 3")
        user.type_into(dialog.question, "Open earlier?")
        dialog.notes.setPlainText("For the bureau.")
        dialog.paragraphs.place.select("discussion")
        dialog.notes.setPlainText("Prices may fall.")
        dialog.paper.select("Letter")
        dialog.contents.topLevelItem(1).setCheckState(0, Qt.CheckState.Unchecked)
        dialog.contents.topLevelItem(0).child(0).setCheckState(0, Qt.CheckState.Unchecked)
        dialog.contents.setCurrentItem(dialog.contents.topLevelItem(2))
        dialog.contents.shift(-2)
        user.will_choose_file(tmp_path / "r.pdf")
        user.click(dialog.save_buttons[".pdf"])

    user.in_dialog(lambda: user.do("report"), choose)
    text = pdf_text(tmp_path / "r.pdf")
    assert "Station3" in text
    assert "Openingforthemostyield" not in text
    assert text.index("3.1OpeningandF") < text.index("3.2Today'splan(")
    assert (
        text.index("Openearlier?") < text.index("Forthebureau.") < text.index("Methods") < text.index("Pricesmayfall.")
    )
    assert PdfReader(tmp_path / "r.pdf").pages[0].mediabox.width == 612
    user.will_choose_file(tmp_path / "p.shrimp")
    user.do("save")
    report = storage.load(tmp_path / "p.shrimp").project.report
    assert report == user.session.project.report
    assert (report.notes, report.paragraphs) == ("For the bureau.", {"discussion": "Prices may fall."})
    assert "table:results" not in report.sections[1].parts


def test_starting_values_are_not_reported_as_the_users_own(user):
    user.new("Release yield")
    user.type("released", "1000000")
    user.click(user.field("economics").switch)
    user.settle()
    rows = inputs_table(user.session.evaluation, user.session.current).texts()
    assert [row[0] for row in rows if row[2] == "entered"] == ["Number released"]
    assert "illustrative_prices" in codes(user.window.results.current)
