import pytest
from catch_tables import catch_table, raised
from computing import column
from driver import importing
from haul_simulator import ANNUAL

from shrimpgui.tables.lengths import day_text


def test_a_table_is_imported_linked_saved_and_reopened(user, tmp_path):
    data, catches = ANNUAL.take(1)
    rows = [f"{day_text(day)},{size}" for day, size in zip(data["date"], data["length"], strict=True)]
    for name, text in (
        ("landings", catch_table(catches, True)),
        ("shrimp", "\n".join(["date,length (mm)", *rows])),
    ):
        (tmp_path / f"{name}.csv").write_text(text)
        user.will_choose_file(tmp_path / f"{name}.csv")
        importing(user, lambda: user.do("import"))
    user.field("raising").switch.click()
    user.settle()
    user.link("raising.table", "landings")
    factors = column(user.window.results.current, "raising", "factor")
    assert factors == pytest.approx(raised(data, catch_table(catches, True)).raising)
    user.will_choose_file(tmp_path / "p.shrimp")
    user.do("save")
    user.do("open")
    user.settle()
    user.pick("shrimp")
    assert column(user.window.results.current, "raising", "factor") == factors
