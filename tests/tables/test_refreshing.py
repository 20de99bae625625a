"""What was said in the import dialog is carried over to a newer copy of the file."""

from dataclasses import replace

import pytest
from computing import lengths
from workbook_writers import as_xlsx, cells_of

from shrimpgui.tables.importing.interpretation import Reading
from shrimpgui.tables.importing.origin import Correction, Origin, Sheets
from shrimpgui.tables.importing.refreshing import reread
from shrimpgui.tables.importing.sources import SourceFile, open_source, understand
from shrimpgui.tables.versions.merging import merged

SIZES = [60 + 7 * at % 23 for at in range(12)]


@pytest.fixture
def refreshed(tmp_path):
    def read(before, after, typed=None, held=None, **answers):
        """`typed` gives the new text of cells of the first sheet."""
        path = tmp_path / "master.xlsx"
        as_xlsx(path, {name: cells_of(rows) for name, rows in before.items()}, {})
        first, *others = open_source(path).grids
        origin = Origin(Sheets([first.with_cells(typed or {}), *others]), Reading(overrule=True, **answers), "")
        held = held or understand(SourceFile(origin.sheets.grids()), "lengths", origin.reading).data
        origin = replace(origin, digest=held.digest)
        origin = replace(origin, corrections=tuple(Correction(first.name, *at, first.text(*at)) for at in typed or {}))
        as_xlsx(path, {name: cells_of(rows) for name, rows in after.items()}, {})
        return reread(held, origin, path, lambda _: None)

    return read


def numbered(sizes):
    return [["序号", "日期", "体长(mm)"], *([at, "2023-06-03", size] for at, size in enumerate(sizes, 1))]


def column(heading, sizes):
    return [[heading], *([size] for size in sizes)]


def test_serial_numbers_that_shift_move_no_correction_or_choice(refreshed):
    before, after = [*SIZES, "1o8", 55, 66], [99, *SIZES, "1o8", 55, 66]
    read = refreshed({"a": numbered(before)}, {"a": numbered(after)}, {(13, 2): "108"}, rows={("a", 14): False})
    assert read.now["length"].tolist() == [99, *SIZES, 108, 66]


def test_a_correction_that_has_lost_its_row_is_announced(refreshed):
    read = refreshed({"a": numbered([*SIZES, "1o8"])}, {"a": numbered(SIZES)}, {(13, 2): "108"})
    assert "rows 14" in str(read.notices[0])


def test_a_second_sheet_is_asked_about_unless_one_was_chosen(refreshed):
    june = {"2023-06-10": column("体长(mm)", SIZES)}
    both = june | {"2023-07-10": column("体长(mm)", SIZES[:5])}
    assert refreshed(june, both).now is None
    assert len(refreshed(june, both, sheet="2023-06-10").now) == 12
    assert len(refreshed(june, both, sheet="*").now) == 17


def test_a_sheet_that_was_renamed_keeps_its_correction(refreshed):
    rows, july = column("体长(mm)", [*SIZES, "1o8"]), {"2023-07-10": column("体长(mm)", [91, 92])}
    read = refreshed({"2023-06-10": rows} | july, {"2023-06-11": rows} | july, {(13, 0): "108"}, sheet="*")
    assert read.now["length"].max() == 108


def test_a_unit_that_the_file_now_states_wins_over_an_earlier_answer(refreshed):
    after = {"a": column("体长(cm)", [size / 10 for size in SIZES])}
    assert refreshed({"a": column("体长", SIZES)}, after, length_unit="mm").now["length"].tolist() == SIZES
    wrong = {"a": column("体长(cm)", SIZES)}
    assert refreshed(wrong, wrong, length_unit="mm").now["length"].tolist() == SIZES


def test_rows_under_a_new_name_of_a_species_are_announced(refreshed):
    rows = [["种类", "体长(mm)"], *(["中国对虾", size] for size in SIZES), ["鹰爪虾", 50]]
    read = refreshed({"a": rows}, {"a": [*rows, ["中国明对虾", 70]]}, species="中国对虾")
    assert "中国明对虾" in str(read.notices[0])


def test_what_an_earlier_version_misread_is_no_correction_of_the_users(refreshed):
    sheet, misread = {"a": column("体长(mm)", SIZES)}, lengths("体长(mm)\n60\n67")
    read = refreshed(sheet, sheet, held=misread)
    assert merged(read.before, misread, read.now).data == read.now
