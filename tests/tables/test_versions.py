"""A master workbook grows and is mended, while the user edits the data set that was read from it."""

import numpy as np
import pytest
from computing import codes, lengths, on_data

from shrimpgui.tables import editing
from shrimpgui.tables.importing.interpretation import Reading
from shrimpgui.tables.importing.sources import open_source, understand
from shrimpgui.tables.importing.table_kind import kind_of
from shrimpgui.tables.versions.merging import merged
from shrimpgui.tables.versions.repeats import already_in

LENGTH = 2


def animals(seed, count, months=(5, 6)):
    random = np.random.default_rng(seed)
    return [
        (f"2023-{m:02}-03", "FM"[random.integers(2)], round(random.normal(90, 9))) for m in months for _ in range(count)
    ]


def read(rows):
    return lengths("\n".join(["date,sex,length (mm)", *(",".join(map(str, row)) for row in rows)]))


def table(text):
    return understand(open_source(text.replace(";", "\n")), "table", Reading()).settled()


def sizes(merge):
    return [len(rows) for rows in (merge.added, merge.changed, merge.removed, merge.kept, merge.disputed, merge.own)]


@pytest.mark.parametrize("seed", range(8))
def test_the_files_changes_and_mine_both_arrive(seed):
    rows, later = animals(seed, 300), animals(seed + 50, 40, (7,))
    mine_at, gone_at, theirs_at, lost_at = (np.random.default_rng(seed).permutation(59)[:4] * 10 + 3).tolist()
    mine = editing.without_rows(editing.with_cells(read(rows), {(mine_at, LENGTH): "201"}), [gone_at])
    newer = [(*row[:2], 202) if at == theirs_at else row for at, row in enumerate(rows)]
    merge = merged(read(rows), mine, read([row for at, row in enumerate(newer) if at != lost_at] + later))
    newer[mine_at] = (*newer[mine_at][:2], 201)
    assert merge.data == read([row for at, row in enumerate(newer) if at not in (gone_at, lost_at)] + later)
    assert sizes(merge) == [40, 1, 1, 1, 0, 0]
    assert merge.data.line(len(merge.data) - 1) == 640


def test_a_file_that_was_sorted_has_not_changed():
    rows = animals(1, 200)
    rows[7] = (*rows[7][:2], 950)
    merge = merged(read(rows), editing.with_cells(read(rows), {(7, LENGTH): "95"}), read(sorted(rows)))
    assert sizes(merge) == [0, 0, 0, 1, 0, 0]
    assert (len(merge.data), merge.data["length"].max() < 200) == (400, True)


@pytest.mark.parametrize(("theirs", "disputed"), [(95, 0), (96, 1)])
def test_where_both_mend_a_cell_mine_holds(theirs, disputed):
    rows = animals(2, 50)
    base, newer = (read([*rows[:9], (*rows[9][:2], size), *rows[10:]]) for size in (950, theirs))
    merge = merged(base, editing.with_cells(base, {(9, LENGTH): "95"}), newer)
    assert (merge.data["length"][9], len(merge.data), len(merge.disputed)) == (95, 100, disputed)


def test_a_sample_that_i_added_is_not_doubled_when_the_file_gets_it():
    rows, july, august = animals(3, 50), animals(4, 30, (7,)), animals(5, 20, (8,))
    merge = merged(read(rows), editing.appended(read(rows), read(july + august)), read(rows + july))
    assert (merge.data, sizes(merge)) == (read(rows + july + august), [0, 0, 0, 0, 0, 20])


def test_the_columns_of_a_table_are_followed_by_their_headings():
    base = table("month,catch,effort;1,90,9;2,60,8;3,40,7")
    mine = editing.with_cells(base, {(1, 1): "61", (-1, 2): "boats", (-1, 3): "price", (0, 3): "5"})
    merge = merged(base, mine, table("month,effort,depth,catch;1,9,20,90;2,8,21,60;3,6,22,40;4,5,23,30"))
    assert merge.data.to_csv().split() == [
        "month,catch,boats,price,depth",
        "1,90,9,5,20",
        "2,61,8,,21",
        "3,40,6,,22",
        "4,30,5,,23",
    ]


def test_only_samples_that_are_there_already_count_as_repeats():
    rows, july = animals(6, 200), animals(7, 200, (7,))
    assert already_in(read(rows), read(rows[200:] + july)).tolist() == [True] * 200 + [False] * 200
    assert already_in(read(rows), read(sorted(rows))).all()
    for count in (5, 200, 2000):
        assert not already_in(read(rows), read(animals(8, count))).any()
    assert not already_in(read(sorted(animals(1, 2000))), read(sorted(animals(2, 2000)))).any()
    assert already_in(table("month,catch;1,9;2,8"), table("month,catch;2,8;3,7")).tolist() == [True, False]


def test_a_sample_that_was_pasted_in_twice_is_noticed():
    rows = animals(9, 300)
    assert "repeated_rows" in codes(on_data("lengths", read(rows + rows[100:140])))
    for fair in (rows, sorted(rows), sorted(animals(1, 3000, (5,))) + sorted(animals(2, 3000, (5,)))):
        assert "repeated_rows" not in codes(on_data("lengths", read(fair)))


@pytest.mark.parametrize(
    ("kind", "text"),
    [
        ("lengths", "体长;81;92;77"),
        ("lengths", "81;92;77"),
        ("lengths", "length (mm),F,M;65,3,4;75,6,2"),
        ("lengths", "class,2018,2019;60-70,3,4;70-80,6,2;80-90,1,1"),
        ("lengths", "date,station,sex,length (mm),weight (g);2023-06-03,A,F,81,6"),
        ("lengths", "2023-06-03,2023-07-14;81,92;77,95;79,90"),
        ("table", "month,catch (t),boat-days,mean length (mm);9,90,400,150;10,60,380,170"),
        ("table", "length (mm),F,weight (g);120,0.2,20;140,0.6,31"),
        ("table", "时间,成活率;6月,45%;7月,30%"),
        ("lengths", "日期,放流批次,体长(mm),单价" + "".join(f";2023-06-03,1,{60 + n * 7 % 23},40" for n in range(30))),
        ("table", "编号,体长(mm),第1次,第2次,第3次;A,81,1,0,1;B,77,0,1,1;C,90,1,1,0"),
        ("table", "标志号,放流日期,放流体长(mm),回捕日期;A,2023-06-03,81,2023-08-01;B,2023-06-03,77,2023-09-01"),
        ("table", "period,female,male;Oct early,397,279;Oct mid,405,238;Oct late,236,122;Nov early,150,70"),
        ("table", "period,Luanhe 1966,Luanhe 1967;1,54,207;2,67,121;3,17,56"),
        ("table", "month,returns;1,90;2,52"),
        ("table", "1100 29 3;1011 10 2;0111 24 1;0100 8 8"),
    ],
)
def test_lengths_are_told_from_other_tables(kind, text):
    assert kind_of(open_source(text.replace(";", "\n"))) == kind


@pytest.mark.parametrize("month", [6, 7])
def test_new_animals_are_not_taken_for_those_that_both_removed(month):
    rows, bad, new = animals(1, 40, (5,)), animals(2, 40, (6,)), animals(3, 40, (month,))
    merge = merged(read(rows + bad), read(rows), read(rows + [(*row[:2], row[2] + 100) for row in new]))
    assert (len(merge.data), len(merge.added)) == (80, 40)


def test_a_correction_does_not_pass_to_an_animal_of_another_date():
    rows = animals(1, 9, (5,))
    base = read([*rows, ("2023-07-03", "F", 11)])
    merge = merged(base, editing.with_cells(base, {(9, LENGTH): "111"}), read([*rows, ("2023-08-03", "F", 145)]))
    assert (merge.data["length"][-1], len(merge.lost)) == (145, 1)


def test_a_correction_follows_an_animal_that_was_moved_and_weighed_again():
    def weighed(rows):
        return lengths("\n".join(["date,length (mm),weight (g)", *(f"2023-06-03,{a},{b}" for a, b in rows)]))

    rows = [(60 + 7 * at % 23, 3 + at / 10) for at in range(20)]
    base = weighed([*rows[:5], (950, 9), *rows[5:]])
    merge = merged(base, editing.with_cells(base, {(5, LENGTH): "95"}), weighed(sorted([*rows, (950, 9.5)])))
    assert (merge.data["length"][-1], merge.data["weight"][-1], len(merge.data)) == (95, 9.5, 21)


def test_a_period_that_i_typed_is_disputed_when_the_file_gets_it():
    base = table("month,catch;9,90;10,60")
    merge = merged(
        base, editing.with_cells(base, {(2, 0): "11", (2, 1): "29"}), table("month,catch;9,90;10,60;11,30;12,8")
    )
    assert (merge.data.column(1), merge.yielding.column(1)) == (["90", "60", "29", "8"], ["90", "60", "30", "8"])


@pytest.mark.parametrize(
    ("newer", "kept", "lost"),
    [("landings (t);9,90;10,60;11,40", "61", []), ("kg;9,9000;10,6000;11,4000", "6000", ["catch"])],
)
def test_a_column_under_a_new_heading_is_the_same_only_if_its_numbers_are(newer, kept, lost):
    base = table("month,catch;9,90;10,60;11,40")
    merge = merged(base, editing.with_cells(base, {(1, 1): "61"}), table(f"month,{newer}"))
    assert (merge.data.cells[1], merge.lost_columns) == (("10", kept), lost)


def test_repeats_are_known_though_corrected_sorted_grown_or_in_other_columns():
    rows = animals(6, 40)
    corrected = editing.with_cells(read(rows), {(7, LENGTH): "201"})
    assert already_in(corrected, read(rows + animals(7, 9, (7,)))).sum() == 80
    assert already_in(read(rows), read(sorted(rows + animals(8, 20, (6,))))).sum() == 80
    stations = lengths("\n".join(["date,sex,length (mm),station", *(",".join(map(str, (*row, "A"))) for row in rows)]))
    assert already_in(read(rows), stations).all()
    assert already_in(table("month,catch;1,9;2,8"), table("month,catch;2,8.5;3,7")).tolist() == [True, False]
