"""Virtual population analysis: its layouts, its refusals, and known rates."""

import numpy as np
import pytest
from aged_stock import linked, stock, tuned, years_down
from computing import codes, column, on_data, refusal

from shrimpgui.project.evaluate import Evaluation
from shrimpgui.project.examples.direct import ages
from shrimpgui.project.model import Project
from shrimpgui.quantities.units import TIME

GIVEN = {"m": "0.2 /yr", "terminal_f": "0.5 /yr"}
CATCHES = np.array([[410, 690, 330, 90], [520, 610, 350, 95], [380, 790, 300, 85], [460, 560, 400, 70]])
YEARS, AGES = ["2001", "2002", "2003", "2004"], ["1", "2", "3", "4+"]
EXACT = {"catch_sd": 0, "index_sd": 0, "wobble": 0, "year_sd": 0, "years": 12, "ages": 5}


def wide(corner, across, down, values):
    rows = [[corner, *across], *([label, *row] for label, row in zip(down, values, strict=True))]
    return "\n".join(",".join(map(str, row)) for row in rows)


def long(head="year,age,catch"):
    return "\n".join([head, *(f"{YEARS[y]},{AGES[a]},{CATCHES[y, a]}" for y, a in np.ndindex(4, 4))])


def cells(result, key):
    return np.array(column(result, "cells", key), float)


def test_pope_by_hand():
    result = on_data("vpa", long(), GIVEN)
    last = 300 * 0.7 / (0.5 * (1 - np.exp(-0.7)))
    first = (last * np.exp(0.2) + 610 * np.exp(0.1)) * np.exp(0.2) + 410 * np.exp(0.1)
    assert cells(result, "n")[[0, 10, 11]] == pytest.approx([first, last, last * 85 / 300])


@pytest.mark.parametrize(
    "text",
    [
        wide("age", YEARS, AGES, CATCHES.T),
        wide("", YEARS, AGES, CATCHES.T),
        wide("age", YEARS[::-1], AGES[::-1], CATCHES.T[::-1, ::-1]),
        wide("年龄", [f"{year}年" for year in YEARS], ["1龄", "2龄", "3龄", "4龄以上"], CATCHES.T),
        wide("Age", ["2001/02", "2002/03", "2003/04", "2004/05"], AGES, CATCHES.T),
        wide("age", [*YEARS, "Total"], AGES, np.c_[CATCHES.T, CATCHES.sum(0)]) + "\nTotal,1520,1575,1555,1490,6140",
        wide("year", AGES, YEARS, CATCHES),
        wide("", AGES, YEARS, CATCHES),
        wide("Year", ["Age 1", "Age 2", "Age 3", "Age 4+"], YEARS, CATCHES),
        wide("year", ["age_1", "age_2", "age_3", "age_4plus"], YEARS, CATCHES),
        wide("年份", ["Ⅰ", "Ⅱ", "Ⅲ", "≥Ⅳ"], YEARS, CATCHES),
        long("年份,年龄,渔获尾数"),
    ],
)
def test_every_layout_gives_one_answer(text):
    assert cells(on_data("vpa", text, GIVEN), "n") == pytest.approx(cells(on_data("vpa", long(), GIVEN), "n"))


def test_bare_ages_that_start_above_one_are_headings():
    result = on_data("vpa", wide("year", [2, 3, 4, 5], YEARS, CATCHES), GIVEN | {"plus_group": True})
    assert cells(result, "n") == pytest.approx(cells(on_data("vpa", long(), GIVEN), "n"))


def test_a_column_gives_m_by_age():
    text = wide("age", [*YEARS, "M"], AGES, np.c_[CATCHES.T, [0.5, 0.3, 0.2, 0.2]])
    assert cells(on_data("vpa", text, {"terminal_f": "0.5 /yr"}), "m")[:5] == pytest.approx([0.5, 0.3, 0.2, 0.2, 0.5])


@pytest.mark.parametrize(
    ("text", "given", "words"),
    [
        (wide("year", AGES, ["2001", "2002", "2004", "2005"], CATCHES), GIVEN, "“2004” is not one period after"),
        (long().replace("2002,2,610\n", ""), GIVEN, "2002 at age 2 is missing"),
        (long() + "\n2004,2,5", GIVEN, "comes twice"),
        (long(), {"terminal_f": "0.5 /yr"}, "cannot tell M from F"),
        (long(), {"m": "0.2 /yr"}, "terminal F"),
        (long(), GIVEN | {"period": "month"}, "must be a year"),
        (long(), GIVEN | {"f_ages": [8, 9]}, "Nothing was caught"),
        ("year,catch\n2001,5\n2002,6", GIVEN, "ages down and years across"),
    ],
)
def test_refusals_name_the_cause(text, given, words):
    assert words in refusal(on_data, "vpa", text, given)


def test_a_zero_in_a_terminal_cell_does_not_empty_its_year_class():
    result = on_data("vpa", long().replace("2003,3,300", "2003,3,0"), GIVEN)
    assert cells(result, "f")[[5, 10]] == pytest.approx([0.5, 0])
    assert cells(result, "n")[10] == pytest.approx(cells(result, "n")[5] * np.exp(-0.7))
    assert "zero_catch" in codes(result)


def test_weights_are_questioned():
    assert on_data("vpa", long("year,age,catch (t)"), GIVEN).in_doubt("mean_z")


def test_settled_cells_are_right_though_the_terminal_f_is_not():
    true = stock(1, **EXACT | {"ages": 9, "fishing": "steady", "m": 0.2})
    result = on_data("vpa", years_down(true["catch"]), GIVEN | {"method": "baranov", "terminal_f": "0.8 /yr"})
    hangs, errors = cells(result, "hangs") > 0, np.abs(cells(result, "f") / true["f"].ravel() - 1)
    assert hangs[-9:].all()
    assert not hangs[0]
    assert errors[~hangs].max() < 0.2 < errors[hangs].max()
    assert result.in_doubt("last_f")


@pytest.mark.parametrize("index", ["survey", "cpue"])
@pytest.mark.parametrize("m", [0.15, 0.6])
def test_exact_data_give_the_true_rates(index, m):
    true = stock(2, m=m, **EXACT)
    result = tuned(true, index)
    assert result.values["m"].number == pytest.approx(m, abs=0.02)
    assert cells(result, "f") == pytest.approx(true["f"].ravel(), rel=0.08)
    assert result.values["m"].rate_kind == "m"


def test_a_survey_at_the_start_of_the_year():
    true = stock(2, **EXACT)
    assert tuned(true, "n", index_time=0).values["m"].number == pytest.approx(0.3, abs=0.01)


@pytest.mark.parametrize("index", ["survey", "cpue"])
def test_steady_fishing_leaves_the_limits_of_f_open(index):
    result = tuned(stock(100, years=15, ages=6, fishing="steady"), index)
    assert [(result.values[key].low, result.values[key].high) for key in ("mean_f", "last_f")] == [(0, None)] * 2
    assert result.values["mean_f"].sample().max() < 10 * result.base("mean_f")


def test_steady_fishing_cannot_tell_m_from_f():
    true = stock(3, years=12, ages=5, fishing="steady")
    result = tuned(true)
    assert "m_f_confounded" in codes(result)
    assert result.in_doubt("mean_f")
    assert not result.values["m"].rate_kind
    stated = tuned(true, m="0.3 /yr", f_ages=[2, 3])
    assert not stated.in_doubt("mean_f")
    assert stated.values["mean_f"].number == pytest.approx(true["f"][:, 2:4].mean(), rel=0.15)


def test_an_index_with_other_years_and_ages():
    true = stock(2, **EXACT)
    index = years_down(np.r_[true["survey"][3:, :3], [[1, 1, 1]]], plus=False, first=2004)
    result = on_data("vpa", years_down(true["catch"]), {"index": linked(index)})
    assert result.values["m"].number == pytest.approx(0.3, abs=0.02)
    assert "index_unmatched" in codes(result)
    assert "at least 5 years" in refusal(on_data, "vpa", long(), {"index": linked(years_down(true["cpue"]))})


def test_the_example_holds_its_truth():
    evaluation = Evaluation(Project().with_nodes(*ages.nodes())).run()
    node = evaluation.project.nodes[1]
    result = evaluation.result(node.id)
    assert all(result.values[each.key].low < each.value < result.values[each.key].high for each in node.published)
    assert not result.warnings


def test_a_long_table_does_not_take_the_swings_of_f_for_errors_of_the_catch():
    assert tuned(stock(1, years=40, ages=12)).values["m"].number == pytest.approx(0.3, abs=0.08)


def _at_age(year):
    return [100 * (7 - age) + 3 * year for age in range(1, 7)]


@pytest.mark.parametrize("form", ["long", "wide", "blank"])
def test_a_plus_group_that_changes_is_pooled_at_its_youngest(form):
    def row(year, plus):
        catches = _at_age(year)
        return {str(age): catches[age - 1] for age in range(1, plus)} | {f"{plus}+": sum(catches[plus - 1 :])}

    def wide(rows, labels):
        lines = (
            ",".join([str(2010 + year), *(str(each.get(age, "")) for age in labels)]) for year, each in enumerate(rows)
        )
        return "\n".join([",".join(["year", *(f"age {age}" for age in labels)]), *lines])

    rows, given = [row(year, 4 if year < 3 else 6) for year in range(6)], {"m": "0.2 /yr", "terminal_f": "0.5 /yr"}
    long = (f"{2010 + year},{age},{catch}" for year, each in enumerate(rows) for age, catch in each.items())
    unlabelled = [{age.replace("4+", "4"): catch for age, catch in each.items()} for each in rows]
    table = {
        "long": "\n".join(["year,age,catch", *long]),
        "wide": wide(rows, ["1", "2", "3", "4", "4+", "5", "6+"]),
        "blank": wide(unlabelled, ["1", "2", "3", "4", "5", "6+"]),
    }[form]
    result = on_data("vpa", table, given)
    same = on_data("vpa", wide([row(year, 4) for year in range(6)], ["1", "2", "3", "4+"]), given)
    assert result.tables["n_at_age"].rows == same.tables["n_at_age"].rows
    assert "plus_group_pooled" in codes(result) - codes(same)


@pytest.mark.parametrize("period", TIME)
@pytest.mark.parametrize("unit", ["d", "month", "yr"])
@pytest.mark.parametrize(("m", "f", "warned"), [(0.3, 1.2, False), (0.301, 0.5, True), (0.2, 1.201, True)])
def test_both_methods_draw_popes_limits_alike_whatever_the_rounding_of_the_unit(period, unit, m, f, warned):
    rates = {name: f"{rate * TIME[unit] / TIME[period]!r} /{unit}" for name, rate in (("m", m), ("terminal_f", f))}
    tables = {"cohort": "period,catch\n1,100\n2,900", "vpa": "period,age,catch\n1,1,100\n1,2,900\n2,1,100\n2,2,900"}
    for name, table in tables.items():
        assert ("pope_limits" in codes(on_data(name, table, rates | {"period": period}))) == warned
