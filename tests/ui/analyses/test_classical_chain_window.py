import pytest
import table_forms
from driver import importing
from example_stocks import STOCKS
from pypdf import PdfReader
from PySide6.QtPrintSupport import QPrintDialog

from shrimpgui.project.examples.lengths import monthly_samples
from shrimpgui.tables.lengths import day_text


def test_from_a_workbook_to_a_printed_isopleth(user, tmp_path, monkeypatch):
    data = monthly_samples(STOCKS["medium"], 500, 1)
    rows = [[day_text(day), size] for day, size in zip(data["date"], data["length"], strict=True)]
    user.will_choose_file(table_forms.write_xlsx(tmp_path / "a.xlsx", {"样品": [["日期", "体长(mm)"], *rows]}))
    importing(user, lambda: user.do("import"))

    def answer(dialog):
        user.click(dialog.ok)
        assert "Lifespan" in dialog.message.text()
        user.type_into(dialog.editors["max_age"].box, "2")
        user.type_into(dialog.editors["temperature"].box, "20")
        user.click(dialog.ok)

    user.answers = ["Assess anyway"]
    user.in_dialog(lambda: user.step("Classical chain…"), answer)
    assert "look mistyped" in user.messages[0]
    user.pick("1 Growth")
    best, linf = user.value("score"), user.value("linf")
    assert user.value("k") == pytest.approx(1.8, rel=0.35)
    user.drag("curves", "linf", user.window.results.current.figures[0].handles[0].x, 0.9 * linf)
    assert user.value("linf") == pytest.approx(0.9 * linf, abs=1)
    assert user.value("score") < best
    user.do("undo")

    user.pick("3 Catch curve and selection")
    first, handle = user.value("first_class"), user.window.results.current.figures[0].handles[0]
    user.drag("catch_curve", "first_class", handle.x + 0.12)
    assert user.value("first_class") > first
    exploitation = user.value("exploitation")
    user.step("Length cohort analysis")
    assert user.value("n_start") > len(rows)

    def to_file(chooser):
        chooser.printer().setOutputFileName(str(tmp_path / "printed.pdf"))
        return 1

    user.pick("5 Yield per recruit")
    assert user.value("exploitation") == pytest.approx(exploitation)
    monkeypatch.setattr(QPrintDialog, "exec", to_file)
    user.in_dialog(
        lambda: user.window.results.grid.export_wanted.emit("ypr_isopleths"), lambda dialog: user.click(dialog.print)
    )
    assert "Today" in PdfReader(tmp_path / "printed.pdf").pages[0].extract_text()
