"""Kinds of table that public files have shown, each made up anew."""

import numpy as np
import pytest
from computing import codes, lengths, on_data, refusal

from shrimpgui.analyses.core.from_tables.table_rows import periods
from shrimpgui.tables import editing
from shrimpgui.tables.importing.interpretation import Reading
from shrimpgui.tables.importing.sources import open_source, understand

COUNTS = [(12 + at, 20 + 7 * at % 11, 14 + 5 * at % 9) for at in range(8)]


def table(text):
    return understand(open_source(text), "table", Reading()).settled()


def lines(heading, rows):
    return "\n".join([heading, *(",".join(map(str, row)) for row in rows)])


@pytest.mark.parametrize("heading", ["LONG T (cm)", "lon.cm", "Width (cm)", "ukuran (cm)"])
def test_classes_down_the_side_are_lengths_under_any_heading(heading):
    data = lengths(lines(f"{heading},2015,2016", COUNTS))
    assert data["count"].sum() == sum(a + b for _, a, b in COUNTS)
    assert (data["length"].min(), data["length"].max()) == (120, 190)


def test_lon_is_a_length_only_with_a_unit_of_length():
    assert lengths("lon,lat,lon.cm\n121.5,38.2,12.5\n121.6,38.1,13")["length"].tolist() == [125, 130]


def test_classes_across_as_the_data_calls_of_the_eu_have_them():
    heading = ",".join(["country,year,unit", *(f"lengthclass{at}" for at in range(6)), "lengthclass6_plus"])
    rows = [("ITA", 2018, "cm", -1, -1, 3, 8, 4, -1, 1), ("ITA", 2019, "cm", -1, -1, 0, 5, 9, 2, -1)]
    data = lengths(lines(heading, rows))
    caught = data["count"] > 0
    assert data["length"][caught].tolist() == [25, 35, 35, 45, 45, 55, 65]
    assert (data["count"].sum(), data.samples[1:]) == (32, ("2018", "2019"))
    assert "Row 3, column C" in refusal(lengths, lines(heading, [rows[0], ("ITA", 2019, "mm", *rows[1][3:])]))


@pytest.mark.parametrize(
    ("years", "months", "labels"),
    [
        ([1990, 1990, 1991, 1991], [11, 12, 1, 2], ["1990-11", "1990-12", "1991-01", "1991-02"]),
        (["1989-90", "1989-90", "1989-90", "1990-91"], [7, 12, 1, 7], ["1989-07", "1989-12", "1990-01", "1990-07"]),
    ],
)
def test_a_year_and_month_with_a_word_before_them(years, months, labels):
    rows = list(zip(years, months, (9, 7, 8, 6), strict=True))
    assert periods(table(lines("Biological.Year,Biological.Month,Catch", rows))).texts == labels


def test_lengths_by_biological_month():
    data = lengths("Biological.Year,Biological.Month,Length.mm\n1990,3,25\n1990,4,27")
    assert data.sample_names(data.sample_keys()) == ["1990-03-15", "1990-04-15"]


@pytest.mark.parametrize("every", [2, 15])
def test_all_is_a_label_unless_its_row_adds_up_the_others(every):
    rows = [("2021-06-14", "Landed" if at % every else "All", "x" * (at % every > 0), 20 + at, 3) for at in range(30)]
    assert lengths(lines("date,part of catch,remarks,length (mm),number", rows))["count"].sum() == 90
    parts = [("2021-06-14", gear, 20 + at, n) for at in range(9) for gear, n in (("trawl", 2), ("pot", 3), ("All", 5))]
    assert lengths(lines("date,gear,length (mm),number", parts))["count"].sum() == 45


def test_a_date_matters_only_where_it_is_an_animals():
    assert len(lengths("date,length (mm)\n2019-06-12,94\n2019-06-47,NA\n2019-06-12,96")) == 2
    assert "Row 3" in refusal(lengths, "date,length (mm)\n2019-06-12,94\n2019-06-47,NA\n,96")


@pytest.mark.parametrize(
    ("heading", "cells", "kept", "numbers"),
    [
        ("catch (kg)", ["12.4 kg", "9", "300 g", "2 t"], "catch (kg)", [12.4, 9, 0.3, 2000]),
        ("产量(公斤)", ["12.4公斤", "9", "3斤"], "产量(公斤)", [12.4, 9, 1.5]),
        ("catch", ["12.4 kg", "0", "300g"], "catch (kg)", [12.4, 0, 0.3]),
        ("duration (min)", ["30 min", "45", "60min"], "duration (min)", [30, 45, 60]),
        ("渔获量", ["120尾", "80尾"], "渔获量 (尾)", [120, 80]),
        ("成活率", ["45%", "30.5%"], "成活率 (%)", [45, 30.5]),
        ("成活率(%)", ["45%", "30"], "成活率(%)", [45, 30]),
    ],
)
def test_a_unit_in_a_cell_is_put_into_that_of_the_heading(heading, cells, kept, numbers):
    read = table(lines(f"month,{heading}", enumerate(cells, 1)))
    assert (read.headings[1], read.numbers(1).tolist()) == (kept, numbers)


@pytest.mark.parametrize(
    ("heading", "cells"), [("catch", ["1 kg", "9"]), ("catch (kg)", ["1", "9 cm"]), ("cpue (kg/h)", ["1", "9 g"])]
)
def test_a_unit_that_does_not_fit_is_pointed_out(heading, cells):
    assert "Row 3, column B" in refusal(table, lines(f"month,{heading}", enumerate(cells, 1)))


def test_a_sample_in_percentages_is_read_with_a_word():
    read = understand(open_source("length (mm),2023-06-03\n65,25%\n75,75%\n85,0"), "lengths", Reading())
    assert read.settled()["count"].tolist() == [25, 75, 0]
    assert "percentages" in {notice.code for notice in read.notices}


@pytest.mark.parametrize("heading", ["成活率", "放流成活率(%)", "released 1980", "1980年放流", "length 10 mm"])
def test_a_series_declines_under_any_of_these_headings(heading):
    result = on_data("decline", lines(f"month,{heading}", enumerate((80, 40, 20, 10), 1)), {"period": "month"})
    assert result.values["z"].number == pytest.approx(np.log(2))


def test_rows_keep_their_numbers_through_edits():
    data = table("Landings\n\nmonth,catch\n1,9\n\n2,8\n3,7")
    edited = editing.with_rows_added(editing.without_rows(data, [1]))
    assert [edited.line(row) for row in range(3)] == [4, 7, 8]


def test_a_doubtful_length_is_named_by_its_row_in_the_file():
    rows = [(100 + at,) for at in range(20)] + [(1150,)]
    result = on_data("lengths", "Lengths\n\n" + lines("length (mm)", rows))
    assert "likely_slip" in codes(result)
    assert "Row 24" in str(result.warnings[0].text)
