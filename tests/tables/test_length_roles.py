from collections import Counter

import pytest
import table_forms
from computing import refusal
from hypothesis import given, settings
from hypothesis import strategies as st

from shrimpgui.errors import InputError
from shrimpgui.tables.importing.interpretation import Reading
from shrimpgui.tables.importing.sources import open_source, understand
from shrimpgui.tables.lengths import Lengths
from shrimpgui.tables.slips import slips


def understood(origin, **answers):
    return understand(open_source(origin), "lengths", Reading(**answers))


def read(origin, **answers):
    return understood(origin, **answers).settled()


def told(imported):
    return {notice.code: str(notice.text) for notice in imported.notices}


def by_sample(data):
    counts = Counter()
    for name, count in zip(data.sample_names(data.sample_keys()), data["count"], strict=True):
        counts[name] += count
    return dict(counts)


@pytest.mark.parametrize(
    ("text", "samples"),
    [
        ("Year,Length (mm),Count\n2017,18,1\n2017,21,2\n2018,18,4", {"2017": 3, "2018": 4}),
        ("date,length\n2017,18\n2018,19", {"2017": 1, "2018": 1}),
        ("year,length\n2010/11,18\n2011/12,19", {"2010/11": 1, "2011/12": 1}),
        ("Length,2018,2019\n15,1,0\n18,2,4", {"2018": 3, "2019": 4}),
        ("Length,2018\n15,1\n18,2", {"2018": 3}),
        ('"","LMids","X2018","X2019"\n"1",15,1,0\n"2",18,2,4', {"2018": 3, "2019": 4}),
        ("体长,2018年,2019年\n15,1,0\n18,2,4", {"2018": 3, "2019": 4}),
        ("2010,2011\n41,64\n35,57\n49,", {"2010": 3, "2011": 2}),
        ("Year,X10,X12.5,X15\n2018,1,2,0\n2019,0,1,3", {"2018": 3, "2019": 4}),
        ("ML,LF1,LF2\n15,1,0\n18,2,4", {"LF1": 3, "LF2": 4}),
        ("ML,Sample 1,Sample 2,Total\n15,1,0,1\n18,2,4,6", {"Sample 1": 3, "Sample 2": 4}),
        ("sample,length\nLF1,15\nLF1,19\nLF2,17\nLF2,12", {"LF1": 2, "LF2": 2}),
        ("2.5,0,0\n7.5,1,0\n12.5,2,3\n17.5,0,1\n22.5,0,0", {"B": 3, "C": 4}),
        (
            "Stock,Year,Length,CatchNo\nc,2002,10,1\nc,2002,11,1\nc,2002,12,1\nc,2003,10,3\nc,2003,11,1",
            {"2002": 3, "2003": 4},
        ),
    ],
)
def test_samples_by_year_or_name_stay_apart_and_undated(text, samples):
    imported = understood(text, length_unit="mm")
    data = imported.settled()
    assert by_sample(data) == samples
    assert not data["date"].any()
    assert "undated_samples" in told(imported)
    assert by_sample(Lengths.from_csv(data.to_csv(), data.unit, data.measure)) == samples


def test_any_headings_name_samples_once_the_layout_is_chosen():
    text = "length_mm,North,South\n10,1,0\n20,2,4\n30,0,0"
    assert "columns" in understood(text).questions
    assert by_sample(read(text, layout="grid")) == {"North": 3, "South": 4}


def test_year_day_month_is_read_when_several_dates_show_it_and_asked_when_one_does():
    imported = understood("length_mm,X2021.20.03,X2021.06.05,X2021.27.07\n10,1,2,3\n12,0,0,0")
    assert by_sample(imported.settled()) == {"2021-03-20": 1, "2021-05-06": 2, "2021-07-27": 3}
    assert "year_day_month" in told(imported)
    one = "date,length_mm\n2021-06-05,10\n2021-13-07,12"
    assert list(understood(one).questions) == ["date_order"]
    assert list(by_sample(read(one, date_order="ydm"))) == ["2021-05-06", "2021-07-13"]
    assert "Row 3" in refusal(read, one, date_order="ymd")


@pytest.mark.parametrize("heading", ["species", "Stock", "种类", "Especie", "sp_code", "what"])
def test_species_are_never_pooled_unasked(heading):
    text = f"date,{heading},length_mm\n2023-06-03,Penaeus monodon,70\n,Metapenaeus ensis,40\n,penaeus monodon,72"
    assert understood(text).species == {"Penaeus monodon": 2, "Metapenaeus ensis": 1}
    assert "Penaeus monodon, Metapenaeus ensis" in refusal(read, text)
    assert by_sample(read(text, species="Metapenaeus ensis")) == {"2023-06-03": 1}
    assert "no species or stock “cod”" in refusal(read, text, species="cod")
    pooled = understood(text, species="*")
    assert (len(pooled.settled()), "species_pooled" in told(pooled)) == (3, True)


def test_species_on_separate_sheets_are_not_pooled_either(tmp_path):
    sheets = {day: [["species", "length_mm"], [name, 65]] for day, name in (("2023.6.3", "a"), ("2023.7.3", "b"))}
    path = table_forms.write_xlsx(tmp_path / "a.xlsx", sheets)
    assert refusal(read, path, sheet="*").startswith("species: ")
    assert by_sample(read(path, sheet="*", species="b")) == {"2023-07-03": 1}


@pytest.mark.parametrize(
    "heading",
    ["catch", "Catch (kg)", "effort", "number of hauls", "haul number", "vessel length", "sample size", "eggs counted"],
)
def test_a_figure_of_the_haul_is_neither_count_nor_length(heading):
    imported = understood(f"{heading},CL (mm)\n30,21.5\n30,18.2\n30,25.1\n12,19.9\n12,17.4")
    data = imported.settled()
    assert (data["count"].sum(), data["length"][0]) == (5, 21.5)


@pytest.mark.parametrize("heading", ["NumAtLen", "HLNoAtLngt", "raised_number", "Frekuensi"])
def test_other_headings_for_the_count(heading):
    assert read(f"length_mm,{heading}\n14,3\n10,2\n12,9")["count"].sum() == 14


def test_unsexed_animals_count_beside_the_sexes():
    assert read("length_mm,Male,Female,Unsexed,n\n10,1,2,3,6\n12,1,1,1,3")["count"].sum() == 9


def test_a_catch_by_class_is_a_count_only_in_numbers():
    assert read("midLengths (mm),catch\n10,3\n12,9\n14,4")["count"].sum() == 16
    assert "columns" in understood("midLengths (mm),catch (kg)\n10,3\n12,9\n14,4").questions
    assert read("length_mm,catch,n\n10,3,1\n12,9,2\n14,4,1")["count"].sum() == 4


@pytest.mark.parametrize("heading", ["Classe", "size", "length", "total length"])
def test_a_column_of_words_is_never_the_length(heading):
    imported = understood(f"{heading},Oral (mm)\nlarge,14\nsmall,13.4")
    assert imported.settled()["length"].tolist() == [14, 13.4]
    assert heading in told(imported)["unused_columns"]


def test_every_column_has_a_role_and_each_one_left_out_is_named():
    extra = [*(f"extra {letter}" for letter in "abcdeghijkl"), "remarks", "effort", "ID"]
    imported = understood(",".join(["length_mm", *extra]) + "\n" + "".join(f"{n}{',7' * 14}\n" for n in (65, 61.3, 70)))
    assert len(imported.roles) == 15
    assert told(imported)["unused_columns"] == f"These columns are not used: {', '.join(extra)}."


@pytest.mark.parametrize("text", ["length (inches)\n2\n4", "TL_in\n2\n4", "length\n2 in\n4 in", "体长(英寸)\n2\n4"])
def test_inches_win_over_the_unit_given(text):
    data = read(text, length_unit="cm")
    assert (data.unit, data["length"].tolist()) == ("mm", [50.8, 101.6])


def test_classes_in_inches_and_a_unit_that_is_not_read():
    assert read("length (in),n\n4-4.9,1\n5-5.9,2")["length"] == pytest.approx([4.5 * 25.4, 5.5 * 25.4])
    assert "Convert the column" in refusal(read, "length (m)\n0.5\n0.6", length_unit="cm")


@pytest.mark.parametrize(
    "text",
    ["length_mm,n\n0,{}\n10,2\n20,1", "length_mm,2023-06-03\n0,{}\n10,2\n20,1", "date,0,10,20\n2023-06-03,{},2,1"],
)
def test_class_0_may_be_there_only_if_empty(text):
    assert read(text.format(0), length_unit="mm")["length"].tolist() == [10, 20]
    assert "above 0" in refusal(read, text.format(5), length_unit="mm")


def test_codes_for_no_value_are_said():
    text = "length_mm,weight_g,sex\n65,-9,F\n-99.0,3,M\n70,4,-9\n999,5,M"
    imported = understood(text)
    assert imported.settled()["length"].tolist() == [65, 70]
    assert told(imported)["missing_codes"] == "Cells that hold -9, -99.0, 999 are read as having no value: 4."
    assert "Row 2" in refusal(read, text, missing_codes=())
    assert len(read("length_mm\n65\n0\n-1", missing_codes=("0", "-1"))) == 1
    assert len(read("length_mm\n650\n999")) == 2


@pytest.mark.parametrize(
    ("written", "answers", "sexes", "notice"),
    [
        ("Hembra Macho Indeterminado", {}, "FM-", None),
        ("fêmea macho femelle mâle", {}, "FMFM", None),
        ("betina jantan", {}, "FM", None),
        ("H M", {}, "FM", "sex_initials"),
        ("B J", {}, "FM", "sex_initials"),
        ("F M J H B", {}, "FM---", "unknown_sex"),
        ("F Q", {"sex_words": {"q": "changing"}}, "FT", None),
        ("1 0", {"sex_codes": "1=female"}, "F-", "unknown_sex"),
        ("1 0", {"sex_words": {"1": "female", "0": "male"}}, "FM", None),
    ],
)
def test_words_for_sex(written, answers, sexes, notice):
    imported = understood("sex,length_mm\n" + "".join(f"{word},70\n" for word in written.split()), **answers)
    assert "".join("-FMT"[int(sex)] for sex in imported.settled()["sex"]) == sexes
    assert list(told(imported)) == [notice] * bool(notice)


def test_an_accepted_slip_outlasts_saving_and_other_edits():
    text = "length_mm\n70\n81\n785\n66\n90\n75\n72"
    doubted, data = read(text), read(text, accepted=frozenset({("", 3)}))
    assert doubted.accepting((row, field) for row, field, _ in slips(doubted)) == data != doubted
    assert slips(Lengths.from_csv(data.rows(data["length"] != 70).to_csv(), "mm", "length")) == []


_TABLES = [
    {"date": ["2023-06-03"] * 3 + ["2023-07-14"] * 3, "sex": "FMFMMF", "CL (mm)": [21.5, 18.2, 25, 19.9, 27.4, 22]},
    {"体长(mm)": [65, 71, 60, 88, 74, 69], "体重(g)": [3, 4, 2.5, 8, 5, 4], "站位": "AABBCC"},
    {"Year": [2017] * 3 + [2018] * 3, "Length (mm)": [10, 12, 14] * 2, "Count": [3, 9, 4, 1, 7, 2]},
    {"Length (mm)": [10, 12, 14, 16, 18, 20], "2023-06-03": [3, 9, 4, 1, 0, 0], "2023-07-14": [0, 1, 5, 8, 2, 1]},
    {"ML (mm)": [10, 12, 14, 16, 18, 20], "LF1": [3, 9, 4, 1, 0, 0], "LF2": [0, 1, 5, 8, 2, 1]},
    {"date": ["2023-06-03", "2023-07-14"], "10 mm": [3, 0], "12 mm": [9, 4], "14 mm": [1, 7]},
]
_HEADINGS = (
    "observer|country|depth|trip no|catch|catch (kg)|effort|boat days|vessel length|rostrum length (mm)|"
    "rain (mm)|liver weight|age class|class|size|sample size|egg count|entered|date entered|checked|notes|ID|x|gear|"
    "temperature|price|备注|水深|船名|time|sex ratio|day|area swept"
)
_CELLS = [
    [1, 2, 3, 4, 5, 6],
    [30, 30, 30, 12, 12, 12],
    [3.7, 1.2, 8.8, 4.1, 0.3, 5],
    "YNYYNY",
    "TFTTFF",
    ["good", "average", "poor", "good", "all", "good"],
    ["Li", "Li", "Li", "Wu", "Wu", "Wu"],
    ["2024-01-05"] * 3 + ["2024-02-06"] * 3,
    ["", "#12", "", "", "total", ""],
]


def _outcome(columns):
    """The animals and what was said; None for a refusal."""
    rows = zip(*([name, *cells] for name, cells in columns), strict=False)
    imported = understood("\n".join("\t".join(map(str, row)) for row in rows))
    try:
        data = imported.settled()
    except InputError:
        return None, {}
    cells = [[data.text(name, float(v)) for v in data[name]] for name in Lengths.BASIC[1:]]
    return Counter(zip(data.sample_names(data.sample_keys()), *cells, strict=True)), set(imported.notices)


@settings(max_examples=300)
@given(st.sampled_from(_TABLES), st.sampled_from(_HEADINGS.split("|")), st.sampled_from(_CELLS), st.data())
def test_an_unrelated_column_or_another_order_never_changes_the_animals_unsaid(table, heading, cells, draw):
    columns = list(table.items())
    before, said = _outcome(columns)
    assert before
    assert _outcome(draw.draw(st.permutations(columns)))[0] in (before, None)
    after, notices = _outcome(draw.draw(st.permutations([*columns, (heading, cells)])))
    assert after in (before, None) or any(notice.code != "unused_columns" for notice in notices - said)
