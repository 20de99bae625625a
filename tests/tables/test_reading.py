import zipfile
from collections import Counter
from datetime import date

import numpy as np
import pytest
import table_forms
from computing import refusal
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from shrimpgui.tables.files import grid, scan
from shrimpgui.tables.files.templates import TEMPLATES, template, template_rows
from shrimpgui.tables.importing.interpretation import Reading
from shrimpgui.tables.importing.sources import open_source, understand
from shrimpgui.tables.lengths import Lengths, day_text

JUNE, JULY = "2023-06-03", "2023-07-14"


def understood(origin, kind="lengths", **answers):
    return understand(open_source(origin), kind, Reading(**answers))


def read(origin, kind="lengths", **answers):
    return understood(origin, kind, **answers).settled()


def tally(data, *names):
    counts = Counter()
    for row in range(len(data)):
        counts[tuple(data.text(name, float(data[name][row])) for name in names or ("date", "length"))] += data["count"][
            row
        ]
    return dict(+counts)


animal = st.tuples(
    st.sampled_from([date(2023, 6, 3), date(2023, 7, 14), date(2024, 1, 5)]), st.booleans(), st.integers(3, 9)
)


@settings(max_examples=400)
@given(
    animals=st.lists(animal, min_size=2, max_size=25).map(sorted),
    layout=st.sampled_from(table_forms.LAYOUTS),
    words=st.sampled_from(table_forms.WORDS),
    form=st.sampled_from(list(table_forms.DATE_FORMS)),
    sexes=st.sampled_from(table_forms.SEXES),
    unit=st.sampled_from(["mm", "cm"]),
    flags=st.tuples(*[st.booleans()] * 6),
    separator=st.sampled_from(",;\t"),
    saved=st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "gb18030", "cp1252", "paste", "xlsx", "xls", "ods"]),
)
def test_any_table_in_any_form_reads_back_the_same(
    tmp_path, animals, layout, words, form, sexes, unit, flags, separator, saved
):
    ranges, total, titled, blank, comma, wide = flags
    assume(len({number for *_, number in animals}) > 1)
    rows = table_forms.table(animals, layout, words, table_forms.DATE_FORMS[form], sexes, unit, ranges, total)
    rows = [[words["title"]], []] * titled + rows[:3] + [[]] * blank + rows[3:]
    origin, text = tmp_path / "table", table_forms.as_text(rows, separator, comma, wide)
    if saved == "paste":
        origin = text
    elif saved in ("xlsx", "xls", "ods"):
        origin = origin.with_suffix(f".{saved}")
        {
            "xlsx": lambda *a: table_forms.write_xlsx(origin, {"a": rows}),
            "xls": table_forms.write_xls,
            "ods": table_forms.write_ods,
        }[saved](str(origin), rows)
    else:
        assume(text.encode(saved, "ignore").decode(saved) == text)
        origin.write_bytes(text.encode(saved))
    data = read(origin, date_order=form if form in ("dmy", "mdy") else None)
    assert tally(data) == Counter((str(when), str(10 * number + 5)) for when, _, number in animals)
    if layout in table_forms.LAYOUTS[:2]:
        assert data["sex"].tolist() == [1 + male for _, male, _ in animals]
    assert Lengths.from_csv(data.to_csv(), data.unit, data.measure) == data


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("体长下限(mm),尾数\n60,1\n70,2.5\n90,1", {("", "65"): 1, ("", "75"): 2.5, ("", "95"): 1}),
        ("from (cm),to (cm),n\n6,7,1\n7,9,2", {("", "65"): 1, ("", "80"): 2}),
        ("length mm,n\n60-69,1\n70-79,2", {("", "65"): 1, ("", "75"): 2}),
        ("length mm,n\n61-70,1\n71-80,2", {("", "65"): 1, ("", "75"): 2}),
        ("体长/mm,尾数\n<60,1\n60～70,2\n70以上,3", {("", "55"): 1, ("", "65"): 2, ("", "75"): 3}),
        ("长度(厘米)\n7,85\n9,05\n6,1", {("", "78.5"): 1, ("", "90.5"): 1, ("", "61"): 1}),
        ("length\n7.5 cm\n80mm", {("", "75"): 1, ("", "80"): 1}),
        ("length (mm),Jun-23,Jul-23\n65,1,\n75,-,2", {("2023-06-15", "65"): 1, ("2023-07-15", "75"): 2}),
        ("2022年体长组成(mm)\n体长,12月,1月\n65,1,0\n75,0,2", {("2022-12-15", "65"): 1, ("2023-01-15", "75"): 2}),
        ("年,月,日,体长mm\n2023,6,3,65\n,,,66\n,7,14,70", {(JUNE, "65"): 1, (JUNE, "66"): 1, (JULY, "70"): 1}),
        ("采样日期：2023年6月3日\n序号,体长,体重\n,(mm),(g)\n1,65,3\n注：雨天", {(JUNE, "65"): 1}),
        (
            "date,length_mm\n2023-06-03,65\n〃,66\ndate,length_mm\n2023-07-14,70\nSource: our survey",
            {(JUNE, "65"): 1, (JUNE, "66"): 1, (JULY, "70"): 1},
        ),
        ("Datum  Länge (mm)\n13.06.2023   65\n03.06.2023   66", {("2023-06-13", "65"): 1, (JUNE, "66"): 1}),
        (
            "sep=;\nwhen;length_mm;count\n2023-06-03;6,5;1.200\n2023-06-03;7,5;3",
            {(JUNE, "6.5"): 1200, (JUNE, "7.5"): 3},
        ),
        ("日期，体长(mm)\n2023.6.3，65\n2023.6.3，66", {(JUNE, "65"): 1, (JUNE, "66"): 1}),
        ("合计,2023.6.3,体长组(mm)\n1,1,60~70\n2,2,70~80", {(JUNE, "65"): 1, (JUNE, "75"): 2}),
        ("length (mm),65,75\ncount,1,2", {("", "65"): 1, ("", "75"): 2}),
    ],
)
def test_forms_that_people_use(text, expected):
    assert tally(read(text)) == expected


@pytest.mark.parametrize(
    "text",
    [
        "体长(mm),2023.6.3,,2023.7.14,\n,♀,♂,♀,♂\n65,1,2,0,0\n75,0,0,3,0",
        "日期,体长(mm),雌,雄,合计\n2023.6.3,65,1,2,3\n2023.7.14,75,3,0,3",
    ],
)
def test_counts_by_sex(text):
    assert tally(read(text), "date", "sex") == {(JUNE, "F"): 1, (JUNE, "M"): 2, (JULY, "F"): 3}


def test_several_lengths_weights_and_stations():
    data = read("日期,站位,头胸甲长(mm),体长(cm),体重(kg)\n2023.6.3,A1,20,7,0.004\n,,21,7.5,NA\n2023.7.14,B,,9,0.008")
    assert (data.measure, data.unit, data["carapace"][1], data["weight"][2]) == ("body", "cm", 21, 8)
    assert tally(data, "station") == {("A1",): 2, ("B",): 1}


@pytest.mark.parametrize(
    ("text", "answers"),
    [
        ("date,length_mm\n3/6/2023,70\n5/7/2023,80", {"date_order": "dmy"}),
        ("date,length_mm\n23.06.03,70", {"date_order": "ymd"}),
        ("date,length\n2023-06-03,70", {"length_unit": "cm"}),
        ('length_mm,count\n65,"1,234"\n75,3', {"decimal": "point"}),
        ("sex,length_mm\n1,65\n2,70", {"sex_codes": "1=male"}),
        ("date,length_mm\n6月3日,65", {"year": 2023}),
        ("length_mm,xyz\n65,4\n75,9\n85,2", {"roles": {1: "count"}}),
        ("length_mm,length_mm\n65,66", {"roles": {1: "ignore"}}),
        ("mm\n?,2023-06-03\n1,65\n2,66", {"layout": "columns"}),
    ],
)
def test_what_is_ambiguous_is_asked(text, answers):
    assert list(understood(text).questions) == [next(iter(answers)).replace("roles", "columns")]
    assert read(text, **answers)["count"].sum() > 0


@pytest.mark.parametrize(
    ("text", "place"),
    [
        ("title\ndate,length_mm\n2023-06-03,8O.5\n2023-06-03,70", "Row 3, column B, “8O.5”"),
        ("date,length_mm\n2023-06-03,70\n2023-02-30,80", "Row 3, column A, “2023-02-30”"),
        ("date,length_mm\n2023-06-03,70\n2023-06-03,78,5", "Row 3, column C, “5”"),
        ("length_mm,count\n65,-3\n75,1", "Row 2, column B, “-3”"),
        ("length_mm\n65\ninf\n0\n70", "Row 3, column A, “inf”"),
        ("length_mm,2023-06-03,2023-13-14\n65,1,2", "Row 1, column C"),
        ("length_mm,2023-16-03,2023-07-14\n65,1,2", "Row 1, column B"),
        ('date,length_mm\n2023-06-03,"70\n2023-06-03,71\n2023-06-03,72\n', "Line 2"),
    ],
)
def test_a_bad_cell_is_named(text, place):
    assert place in refusal(read, text)


def test_a_tenfold_length_is_flagged_but_two_cohorts_are_not():
    def flagged(lengths):
        return [slip.content for slip in understood("length_mm\n" + "\n".join(map(str, lengths))).slips]

    assert flagged([70, 81, 785, 66, 90, 75]) == ["785"]
    assert flagged([70, 81, 7.8, 66, 90, 75]) == ["7.8"]
    assert flagged([20, 22, 21, 110, 115, 120]) == []


def test_an_early_recruit_is_not_flagged_when_later_samples_bridge_the_gap():
    samples = {"2023-05-15": [20, 100, 104, 108, 112, 116], "2023-06-15": [25, 33, 45, 60, 80]}
    rows = "".join(f"{day},{length}\n" for day, sizes in samples.items() for length in sizes)
    assert understood("date,length_mm\n" + rows).slips == []


def test_a_mistyped_date_is_flagged_in_its_own_cell():
    rows = "2023-06-03,70\n" * 40 + "2032-06-03,71\n"
    assert [slip.content for slip in understood("date,length_mm\n" + rows).slips] == ["2032-06-03"]


def test_a_sample_on_each_sheet(tmp_path):
    sheets = {"说明": [["about"]], "2023.6.3": [["体长(mm)"], [65], [66]], "b": [["2023年7月14日"], ["体长(cm)"], [7]]}
    path = table_forms.write_xlsx(tmp_path / "a.xlsx", sheets)
    assert refusal(read, path).startswith("sheet: ")
    assert tally(read(path, sheet="b")) == {(JULY, "70"): 1}
    assert tally(read(path, sheet="*")) == {(JUNE, "65"): 1, (JUNE, "66"): 1, (JULY, "70"): 1}


def test_merged_cells_real_dates_and_an_offset_table(tmp_path):
    def fill(book, sheet):
        sheet.write_row(2, 1, ["date", "sex", "length (mm)"])
        sheet.merge_range(3, 1, 4, 1, "")
        sheet.write_datetime(3, 1, date(2023, 6, 3), book.add_format({"num_format": "m/d/yy"}))
        sheet.merge_range(3, 2, 4, 2, "♀")
        sheet.write_column(3, 3, [65, 66])

    data = read(table_forms.write_xlsx(tmp_path / "a.xlsx", {"a": []}, fill))
    assert tally(data, "date", "sex") == {(JUNE, "F"): 2}


def test_an_uncalculated_formula_is_not_read_as_zero(tmp_path):
    path = table_forms.write_xlsx(
        tmp_path / "a.xlsx", {"a": [["length_mm", "n"], [65, "=1+2"], [75, 1], ["total", "=SUM(B2:B3)"]]}
    )
    assert "Row 2, column B, “=1+2”: this formula was never calculated" in refusal(read, path)


def test_limits_and_damage_are_refused(tmp_path, monkeypatch):
    far = table_forms.write_xlsx(
        tmp_path / "far.xlsx", {"a": [[1]]}, lambda _, sheet: sheet.write(1_000_000, 16_000, 1)
    )
    assert "too large" in refusal(read, far)
    with zipfile.ZipFile(tmp_path / "other.xlsx", "w") as archive:
        archive.writestr("a", "b" * 2**21)
    assert "damaged" in refusal(read, tmp_path / "other.xlsx")
    monkeypatch.setattr(scan, "LARGEST_UNPACKED_MB", 1)
    assert "unpacks" in refusal(read, tmp_path / "other.xlsx")
    monkeypatch.setattr(grid, "MOST_ROWS", 10)
    assert "too large" in refusal(read, "length_mm\n" + "1\n" * 2000)


@pytest.mark.parametrize("name", TEMPLATES)
def test_each_template_reads_back(name, tmp_path):
    (tmp_path / "t.xlsx").write_bytes(template(template_rows(name)))
    imported = understood(tmp_path / "t.xlsx", "table" if name == "periods" else "lengths")
    assert len(imported.settled()) >= 3
    assert not imported.notices


def test_a_table_by_period_as_people_save_it():
    data = read("渤海对虾\n\n时期;1974;;备注\n;♀;♂;\n10月上旬;3,5;—;雨\n10月中旬;４;2\n合计;7,5;2", "table")
    assert data.headings == ("时期", "1974 ♀", "1974 ♂", "备注")
    assert data.cells == (("10月上旬", "3.5", "", "雨"), ("10月中旬", "4", "2", ""))
    assert read("m,catch,period\n-,-,-\n0.3,30,Oct early", "table").cells == (("Oct early", "0.3", "30"),)
    assert read("1,5\n2,3\n3,1", "table").numbers(1) == pytest.approx(np.array([5, 3, 1]))
    assert read("date,catch\n13/6/2023,5", "table").cells[0][0] == day_text(date(2023, 6, 13).toordinal())
