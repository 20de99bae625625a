import math

import numpy as np
import pytest
from computing import codes, column, compute, numbers, on_data, refusal
from hypothesis import given, settings
from hypothesis import strategies as st

from shrimpgui.errors import InputError
from shrimpgui.tables.records import Records

MONTHLY = {"period": "month"}


def run(name, text, **given):
    return on_data(name, text.replace(";", "\n"), MONTHLY | given)


def said(result, code):
    return " ".join(str(notice.text) for notice in result.warnings if notice.code == code)


def table(heading, rows):
    return ";".join([heading, *(",".join(map(str, row)) for row in rows)])


EFFORTS = [10, 25, 40, 0, 30, 60]
FISHED = [(t + 1, round(1000 * math.exp(-0.4 * t) * e, 6), e) for t, e in enumerate(EFFORTS)]


@pytest.mark.parametrize("effort", ["effort", "Boat-days", "船天数", "hauls", "Fishing days", "esfuerzo"])
def test_catch_is_divided_by_effort(effort):
    result = run("decline", table(f"month,catch,{effort}", FISHED))
    assert column(result, "fits", "z") == pytest.approx([0.4])
    assert codes(result) == {"no_effort", "per_effort"}


def test_an_index_is_not_divided_again_and_the_rest_is_named():
    result = run("decline", table("month,catch,effort,CPUE", [(*row, math.exp(-0.4 * row[0])) for row in FISHED]))
    assert column(result, "fits", "z") == pytest.approx([0.4])
    assert "catch, effort" in said(result, "unused_columns")


def test_each_catch_takes_its_own_effort():
    rows = [(t, c, e, 7 * math.exp(-0.7 * t), 7) for t, c, e in FISHED]
    result = run("decline", table("month,1974 catch,1974 effort,1975 catch,1975 effort", rows))
    assert column(result, "fits", "z") == pytest.approx([0.4, 0.7])


def test_columns_can_be_picked_by_heading():
    text = table("month,pesca,barcos", FISHED)
    assert "barcos" in said(run("decline", text), "assumed_series")
    assert numbers(run("decline", text, effort="Barcos"))["z"] == pytest.approx(0.4)
    assert "pesca, barcos" in refusal(run, "decline", text, effort="boats")
    assert "effort" in refusal(run, "decline", table("month,catch,effort", FISHED), series="effort")


def test_a_table_with_no_periods_is_refused_until_one_is_picked():
    text = "dias,a;0,100;3,50;9,12.5"
    assert "period" in refusal(run, "decline", text)
    assert numbers(run("decline", text, time="dias"))["z"] == pytest.approx(math.log(2) / 3)


def stacked(label, start=0):
    pairs = enumerate((0.4, 0.7))
    return [(label(i, t), t + i * start, 900 * math.exp(-z * t)) for i, z in pairs for t in range(1, 5)]


@pytest.mark.parametrize(
    ("heading", "label", "start"),
    [
        ("bay,age,catch", lambda i, t: "NS"[i], 0),
        ("where,age,catch", lambda i, t: ("North", "South")[i] * (t == 1), 0),
        ("bay,age,catch", lambda i, t: (("North", "north."), ("South", "SOUTH"))[i][t % 2], 0),
        ("station,month,value", lambda i, t: 101 + i, 0),
        ("year,age,catch", lambda i, t: 2001 + i, 0),
        ("year,month,cpue", lambda i, t: 2001 + i, 0),
        ("cohort,week,cpue", lambda i, t: "AB"[i], 10),
    ],
)
def test_stacked_series_are_split(heading, label, start):
    result = run("decline", table(heading, stacked(label, start)))
    assert column(result, "fits", "z") == pytest.approx([0.4, 0.7])


@pytest.mark.parametrize(("analysis", "given"), [("decline", {}), ("cohort", {"m": "0 /d", "terminal_f": "0.1 /d"})])
def test_weeks_do_not_pass_for_another_period(analysis, given):
    def warned(heading, period):
        return "in_weeks" in codes(run(analysis, f"{heading},catch;1,80;2,40;3,20", period=period, **given))

    assert [warned("Week", "d"), warned("Week", "week"), warned("周期", "dekad")] == [True, False, False]


def test_weekly_catches_give_z_by_the_week():
    z = run("decline", "周次,catch;1,80;2,40;3,20", period="week").values["z"]
    assert (z.unit, z.base) == ("/week", pytest.approx(math.log(2) / 7))


def test_a_z_that_may_be_zero_is_in_doubt_but_one_weak_series_among_many_is_not():
    assert run("decline", "period,catch;1,100;2,130;3,80;4,95;5,85").in_doubt("z")
    rows = "1,900,800,700,90;2,630,576,476,25;3,441,415,324,70;4,309,299,220,20"
    many = run("decline", f"period,1974,1975,1976,1977;{rows}")
    assert ("not_significant" in codes(many), many.in_doubt("z")) == (True, False)


def test_year_month_and_dekad_make_one_time():
    assert numbers(run("decline", "year,month,n;2020,11,80;2020,12,40;2021,1,20"))["z"] == pytest.approx(math.log(2))
    result = run("decline", "月,旬,尾数;10,中旬,80;10,下旬,40;11,上旬,20", period="dekad")
    assert numbers(result)["z"] == pytest.approx(math.log(2))


def test_species_are_never_averaged_or_pooled():
    data = Records.from_csv(table("species,month,catch", stacked(lambda i, t: "AB"[i])).replace(";", "\n"))
    result = compute("decline", MONTHLY | {"data": data})
    assert "z" not in result.values
    assert column(result, "fits", "z") == pytest.approx([0.4, 0.7])
    cohort = MONTHLY | {"data": data, "m": "0.1 /month", "terminal_number": 10}
    assert "species" in refusal(compute, "cohort", cohort)
    assert column(compute("cohort", cohort | {"only": "B"}), "periods", "catch")[0] == pytest.approx(900 / math.e**0.7)


@pytest.mark.parametrize("method", ["regression", "chapman_robson"])
def test_a_rising_limb_is_pointed_out_and_can_be_left_out(method):
    text = table("age,catch", enumerate([300, 2500, *(round(9000 * math.exp(-0.5 * t)) for t in range(14))]))
    assert "From the peak on" in said(run("decline", text, method=method), "rising")
    result = run("decline", text, method=method, from_peak=True)
    assert numbers(result)["z"] == pytest.approx(0.5, rel=0.02)
    assert not codes(result)


def test_one_limb_among_many_series_leaves_their_mean_standing():
    rows = [(t, 600 if t == 0 else 1000 * 0.4 ** (t - 1), *[1000 * 0.4**t] * 9) for t in range(6)]
    result = run("decline", table("period," + ",".join(map(str, range(1970, 1980))), rows))
    assert result.in_doubt("z_1")
    assert not result.in_doubt("z")


def test_scatter_is_seldom_taken_for_a_rising_limb():
    rng, t = np.random.default_rng(1), np.arange(8)
    series = 1000 * np.exp(-0.3 * t + rng.normal(0, 0.2, (100, 8)))
    assert sum("rising" in codes(run("decline", table("age,catch", enumerate(each)))) for each in series) <= 5


def test_sexes_may_be_stacked():
    wide = run("mating", "month,female,male;1,50,50;2,60,40;3,70,30")
    long = run("mating", "sex,month,count;F,1,50;F,2,60;F,3,70;M,1,50;M,2,40;M,3,30")
    assert numbers(long)["cumulative"] == pytest.approx(numbers(wide)["cumulative"]) == pytest.approx(math.log(7 / 3))


def test_a_release_repeated_for_each_port_is_put_in_doubt():
    text = "period,port,released,1,2;1,north,900,90,50;1,south,900,40,20;2,north,800,,80;2,south,800,,30"
    assert run("tag-return", text, reporting_rate=0.8).in_doubt("m")


TABLES = {
    "decline": ("decline", "month,1974 female,1974 male;9,198,186;10,174,95;11,59,22;12,20,6", {}),
    "effort": ("decline", "month,catch,effort;1,910,10;2,630,12;3,405,11;4,280,13", {}),
    "plain": ("decline", "step,north,south;1,910,700;2,630,420;3,405,300;4,280,110", {}),
    "stacked": ("decline", table("bay,age,catch", stacked(lambda i, t: ("North", "South")[i])), {}),
    "mating": ("mating", "period,female,male;1,500,480;2,600,400;3,700,300", {}),
    "cohort": ("cohort", "period,catch,M;1,30,0.2;2,26,0.1;3,12,0.1", {"terminal_number": 20}),
    "z": ("effort", "effort,Z;300,0.11;450,0.16;600,0.19;800,0.25", {}),
    "tags": ("tag-return", "period,released,1,2,3;1,1048,72,44,8;2,844,,74,30;3,989,,,54", {"reporting_rate": 0.3}),
    "numbers": (
        "catch-numbers",
        "period,landings (t),female weight,male weight,sex ratio;1,9,50,30,1.2;2,7,60,33,2",
        {},
    ),
    "yield": ("thompson-bell", "age,F,M,weight,price;1,0.3,0.2,5,8;2,0.8,0.2,12,9;3,0.9,0.2,20,14", {}),
}
HEADINGS = ["xyz", "Observer", "水温", "notes", "id", "area", "time", "year", "boats", "weight", "Total", "count", ""]
CELLS = [
    lambda row: row + 1,
    lambda row: 2001 + row,
    lambda row: round(40 / (row + 1.3), 2),
    lambda row: 3 - 2 * row,
    lambda row: 7,
    lambda row: ("Li", "Wang")[row % 2],
    lambda row: f"net {'abcdefgh'[row]}",
    lambda row: "",
]


def outcome(name, columns, given):
    """The numbers, and the warnings."""
    text = "\n".join(",".join(map(str, row)) for row in zip(*columns, strict=True))
    result = on_data(name, text, given if name == "catch-numbers" else MONTHLY | given)
    each = sorted(value or 0 for key, value in numbers(result).items() if key.startswith("z_"))
    means = {key: value for key, value in numbers(result).items() if not key.startswith("z_")}
    told = {str(notice.text) for notice in result.warnings}
    return means | dict(enumerate(each)), told


def columns_of(text):
    return list(zip(*(row.split(",") for row in text.split(";")), strict=True))


@pytest.mark.parametrize("key", TABLES)
@settings(max_examples=12, derandomize=True, deadline=None)
@given(data=st.data())
def test_the_order_of_columns_changes_nothing(key, data):
    name, text, inputs = TABLES[key]
    shuffled = data.draw(st.permutations(columns_of(text)))
    assert outcome(name, shuffled, inputs)[0] == pytest.approx(outcome(name, columns_of(text), inputs)[0])


@pytest.mark.parametrize("key", TABLES)
@settings(max_examples=25, derandomize=True, deadline=None, report_multiple_bugs=False)
@given(heading=st.sampled_from(HEADINGS), cell=st.sampled_from(CELLS), place=st.integers(0, 5))
def test_another_column_changes_nothing_unless_it_is_named(key, heading, cell, place):
    name, text, inputs = TABLES[key]
    columns = columns_of(text)
    before, told_before = outcome(name, columns, inputs)
    place = min(place, len(columns))
    columns.insert(place, (heading, *map(cell, range(len(columns[0]) - 1))))
    try:
        after, told = outcome(name, columns, inputs)
    except InputError:
        return
    if after != pytest.approx(before):
        # The news must name the column as one that is used, or name a column that it has put out of use.
        added, others = heading or "ABCDEF"[place], [each[0] for each in columns_of(text)]
        assert any(name in news for news in told - told_before for name in (others if "not used" in news else [added]))
