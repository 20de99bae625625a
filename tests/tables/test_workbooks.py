import re
import zipfile
from datetime import date

import pytest
import python_calamine
import xlsxwriter
import xlwt
from computing import refusal
from table_forms import write_xlsx
from workbook_writers import ERRORS, WRITERS, cells_of

from shrimpgui.tables.files import scan, xlsx
from shrimpgui.tables.files.grid import column_letter
from shrimpgui.tables.importing.interpretation import Reading
from shrimpgui.tables.importing.sources import open_source, understand

KINDS = tuple(WRITERS)
ANIMALS = [["length_mm"], [60], [61]]
FAR = {"xlsx": (1_048_575, 51), "xls": (65_535, 255), "ods": (1_048_575, 51), "xlsb": (1_048_575, 51)}


@pytest.fixture
def saved(tmp_path):
    def save(kind, rows, merged=None, more=None, hidden=None, **looks):
        sheets = {"a": cells_of(rows) | (more or {})} | ({"hidden": hidden} if hidden else {})
        WRITERS[kind](tmp_path / f"a.{kind}", sheets, merged or {}, **looks)
        return tmp_path / f"a.{kind}"

    return save


def rewritten(path, part, change):
    """`change` gives the part's new content, or None to lose it."""
    with zipfile.ZipFile(path) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    parts[part] = change(parts[part])
    with zipfile.ZipFile(path, "w") as archive:
        for name in filter(parts.get, parts):
            archive.writestr(name, parts[name])
    return path


def read(path):
    return understand(open_source(path), "lengths", Reading()).settled()


def column(path, at):
    (grid,) = open_source(path).grids
    return [grid.text(row, at) for row in range(1, grid.shape[0])]


def counts(cell):
    return [["length_mm", "2023-06-03", "2023-07-14"], [65, 1, 2], [75, cell, 3], [85, 2, 1]]


@pytest.mark.parametrize("error", ERRORS)
@pytest.mark.parametrize("kind", KINDS)
def test_an_error_among_counts_is_never_zero(saved, kind, error):
    assert f"Row 3, column B, “{error}" in refusal(read, saved(kind, counts(error)))


@pytest.mark.parametrize("kind", KINDS)
def test_a_weight_that_is_not_available_is_only_missing(saved, kind):
    assert len(read(saved(kind, [["length_mm", "weight_g"], [60, 3], [61, "#N/A"]]))) == 2


@pytest.mark.parametrize(
    ("attributes", "inside", "shown"),
    [
        ('office:value-type="float" office:value="0"', "<text:p>#DIV/0!</text:p>", "#DIV/0!"),
        ('office:value-type="float" office:value="0"', "<text:p>Err:502</text:p>", "#VALUE!"),
        ('office:value-type="string" office:string-value="" calcext:value-type="error"', "错误:502", "#VALUE!"),
        ("", "", "=1/0"),
    ],
)
def test_the_ways_in_which_an_ods_holds_a_formula_without_a_value(saved, attributes, inside, shown):
    cell = f'<table:table-cell table:formula="of:=1/0" {attributes}>{inside}</table:table-cell>'
    assert column(saved("ods", counts(cell)), 1) == ["1", shown, "2"]


def test_an_xls_formula_without_a_value(saved):
    path = saved("xls", counts(xlwt.Formula("1/0")))
    assert "Row 3, column B, “=...”: this formula was never calculated" in refusal(read, path)
    empty, failed = bytes([3, 0, 0, 0, 0, 0, 255, 255]), bytes([2, 0, 7, 0, 0, 0, 255, 255])
    path.write_bytes(path.read_bytes().replace(empty, failed))
    assert column(path, 1) == ["1", "#DIV/0!", "2"]
    assert column(saved("xls", counts(xlwt.Formula('IF(A1>0;"";1)'))), 1) == ["1", "", "2"]


@pytest.mark.parametrize(
    "change",
    [
        lambda xml: re.sub(rb'<c (r="\w+")([^>/]*)', rb"<c\2 \1", xml),
        lambda xml: re.sub(rb' r="\w+"', b"", xml),
        lambda xml: re.sub(rb"<(/?)(?=\w)", rb"<\1x:", xml).replace(b"xmlns=", b"xmlns:x="),
        lambda xml: xml.replace(b"><", b">\n  <"),
    ],
    ids=["address last", "no address", "prefixed", "indented"],
)
def test_an_error_in_an_xlsx_from_another_program(saved, change):
    path = rewritten(saved("xlsx", counts("#REF!")), "xl/worksheets/sheet1.xml", change)
    assert column(path, 1) == ["1", "#REF!", "2"]


@pytest.mark.parametrize("heading", ["station", "年份", "cruise leg"])
@pytest.mark.parametrize("label", [101, "A1"])
@pytest.mark.parametrize("kind", KINDS)
def test_a_merged_label_belongs_to_each_row(saved, kind, label, heading):
    rows = [["length_mm", heading], [60, label], [61], [62], [63, 7], [64], [65]]
    assert column(saved(kind, rows, {(1, 1): 3, (4, 1): 2}), 1) == [*[str(label)] * 3, "7", "7", ""]


@pytest.mark.parametrize("heading", ["count", "体重(g)", "catch", "2023-06-03"])
@pytest.mark.parametrize("kind", KINDS)
def test_a_merged_amount_is_counted_once(saved, kind, heading):
    rows = [["length_mm", heading], [60, 5], [70], [80, 7], [90]]
    assert column(saved(kind, rows, {(1, 1): 2, (3, 1): 2}), 1) == ["5", "", "7", ""]


@pytest.mark.parametrize("kind", KINDS)
def test_a_merged_length_names_a_class_but_makes_no_second_animal(saved, kind):
    rows = [["length_mm", "sex", "count"], [65, "F", 1], ["", "M", 2]]
    assert column(saved(kind, rows, {(1, 0): 2}), 0) == ["65", "65"]
    assert len(read(saved(kind, [["length_mm"], [60], [], [61]], {(1, 0): 2}))) == 2


@pytest.mark.parametrize("kind", KINDS)
def test_a_stray_cell_is_named_before_any_room_is_made_for_it(saved, kind, monkeypatch):
    monkeypatch.setattr(python_calamine, "CalamineWorkbook", None)
    row, at = FAR[kind]
    assert f"as far as {column_letter(at)}{row + 1}." in refusal(read, saved(kind, ANIMALS, more={(row, at): "x"}))
    two = saved(kind, ANIMALS, more={(60_000, 0): 1, (1, 200): 1})
    assert re.search("A60001.*GS2", refusal(read, two))


def test_a_stray_cell_is_found_in_the_middle_of_a_long_xlsx(saved):
    path = saved("xlsx", [["length_mm"], *[[60]] * 9000], more={(5000, 702): 1})
    assert "AAA5001" in refusal(read, path)


def test_an_ordinary_xlsx_is_not_rewritten_wherever_its_first_part_ends():
    for blanks in range(30):
        xml = b"<sheetData>" + b" " * blanks + b'<c r="A1"><v>1</v></c>' * 6000
        assert xlsx._as_excel_writes(xml) is xml


def test_formatting_far_away_is_no_stray_cell(tmp_path):
    def colour(book, sheet):
        sheet.write_blank(*FAR["xlsx"], None, book.add_format({"bold": True}))

    assert len(read(write_xlsx(tmp_path / "a.xlsx", {"a": ANIMALS}, colour))) == 2


@pytest.mark.parametrize("kind", KINDS)
def test_a_hidden_sheet_is_not_read(saved, kind):
    far = (1_048_575, 16_000) if kind != "xls" else FAR[kind]
    assert len(read(saved(kind, ANIMALS, hidden={(0, 0): "#REF!", far: 1}))) == 2


@pytest.mark.parametrize("content", [None, b"<broken", b" " * 2**21], ids=["lost", "broken", "huge"])
def test_a_damaged_hidden_sheet_does_not_matter(saved, content, monkeypatch):
    monkeypatch.setattr(scan, "LARGEST_UNPACKED_MB", 1)
    path = rewritten(saved("xlsx", ANIMALS, hidden={(0, 0): 1}), "xl/worksheets/sheet2.xml", lambda _: content)
    assert len(read(path)) == 2


def test_dates_counted_from_1904(tmp_path):
    day = date(2023, 6, 3)
    with xlsxwriter.Workbook(tmp_path / "a.xlsx", {"date_1904": True, "default_date_format": "yyyy-mm-dd"}) as book:
        book.add_worksheet().write_column(0, 0, ["date", day])
    old = xlwt.Workbook()
    old.dates_1904 = True
    sheet = old.add_sheet("a")
    sheet.write(0, 0, "date")
    sheet.write(1, 0, (day - date(1904, 1, 1)).days, xlwt.easyxf(num_format_str="yyyy-mm-dd"))
    old.save(tmp_path / "a.xls")
    assert column(tmp_path / "a.xlsx", 0) == column(tmp_path / "a.xls", 0) == ["2023-06-03"]


@pytest.mark.parametrize(
    "rows", [[["date", "length_mm"], [43618, 65]], [["length_mm", 43618, 43659], [65, 1, 0], [75, 1, 2]]]
)
def test_a_bare_day_number_counted_from_1904(tmp_path, rows):
    old = xlwt.Workbook()
    old.dates_1904 = True
    with xlsxwriter.Workbook(tmp_path / "a.xlsx", {"date_1904": True}) as book:
        for sheet in (book.add_worksheet(), old.add_sheet("a")):
            for at, value in cells_of(rows).items():
                sheet.write(*at, value)
    old.save(tmp_path / "a.xls")
    for name in ("a.xlsx", "a.xls"):
        assert read(tmp_path / name)["date"].min() == date(2023, 6, 3).toordinal()


def test_a_cut_xls_and_an_empty_xlsb_are_refused(saved, tmp_path):
    path = saved("xls", ANIMALS)
    path.write_bytes(path.read_bytes()[:2000])
    assert "damaged" in refusal(read, path)
    with zipfile.ZipFile(tmp_path / "a.xlsb", "w") as archive:
        archive.writestr("xl/workbook.bin", "")
    assert "as xlsx or CSV" in refusal(read, tmp_path / "a.xlsb")


@pytest.mark.parametrize(
    ("code", "shown"),
    [
        ("0%", ["45%", "7.25%"]),
        ("0.00%", ["45%", "7.25%"]),
        ('0.0"%"', ["0.45", "0.0725"]),
        (r"0\%", ["0.45", "0.0725"]),
    ],
)
@pytest.mark.parametrize("kind", KINDS)
def test_a_percentage_is_read_as_it_is_shown(saved, kind, code, shown):
    rows = [["month", "share"], [1, 0.45], [2, 0.0725], [3, 0.45]]
    assert column(saved(kind, rows, styled={(0, 1), (1, 1), (2, 1)}, code=code), 1) == [*shown, "0.45"]


@pytest.mark.parametrize("heading", ["female share", "female share (%)"])
def test_a_fraction_among_percentages_is_pointed_out(saved, heading):
    path = saved("xlsx", [["month", heading], [1, 0.45], [2, 0.5], [3, 0.45]], styled={(1, 1), (2, 1)})
    assert "Row 4, column B, “0.45”" in refusal(understand(open_source(path), "table", Reading()).settled)


@pytest.mark.parametrize("kind", KINDS)
def test_true_and_one_stay_apart(saved, kind):
    rows = [["a"], [True], [1], [0], [False], [1], [0]]
    assert column(saved(kind, rows), 0) == ["True", "1", "0", "False", "1", "0"]


@pytest.mark.parametrize("kind", KINDS)
def test_hidden_rows_are_counted_and_can_be_left_out(saved, kind):
    rows = [["length_mm", "sex", "remarks"], *([60 + at, "F", "x"] for at in range(6))]
    source = open_source(saved(kind, rows, hidden_rows=[2, 3], hidden_columns=[1, 2]))
    understood = understand(source, "lengths", Reading())
    said = {notice.code: str(notice.text) for notice in understood.notices}
    assert len(understood.data) == 6
    assert "2, the first being row 3" in said["hidden_rows"]
    assert said["hidden_columns"].endswith(": B.")
    shown = understand(source, "lengths", Reading(hidden_rows="leave_out"))
    assert shown.data["length"].tolist() == [60, 63, 64, 65]
    assert "left out" in next(str(notice.text) for notice in shown.notices if notice.code == "hidden_rows")


def test_rows_are_numbered_rightly_in_an_ods_with_groups(saved):
    def grouped(xml):
        return xml.replace(b"<table:table-row>", b"<table:table-row-group><table:table-row>", 1).replace(
            b"</table:table-row>", b"</table:table-row></table:table-row-group>", 1
        )

    assert column(rewritten(saved("ods", counts("#REF!")), "content.xml", grouped), 1) == ["1", "#REF!", "2"]


@pytest.mark.parametrize(
    "moved",
    [
        lambda name: name.replace("/", "\\"),
        lambda name: name.removeprefix("xl/"),
        lambda name: name.replace("xl/", "a/b/"),
    ],
    ids=["backslashes", "at the root", "in another folder"],
)
@pytest.mark.parametrize("kind", ["xlsx", "xlsb"])
def test_the_parts_of_a_workbook_may_lie_anywhere(saved, tmp_path, kind, moved):
    with zipfile.ZipFile(saved(kind, counts("#REF!"))) as usual, zipfile.ZipFile(tmp_path / f"b.{kind}", "w") as odd:
        for name in usual.namelist():
            member, content = zipfile.ZipInfo(), usual.read(name)
            member.filename = moved(name)
            odd.writestr(member, content.replace(b"xl/", moved("xl/").encode()) if name == "_rels/.rels" else content)
    assert column(tmp_path / f"b.{kind}", 1) == ["1", "#REF!", "2"]
