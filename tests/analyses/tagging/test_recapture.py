"""Capture histories: known rates come back, however the table is kept, and what cannot be told is said."""

from collections import Counter
from dataclasses import replace

import pytest
from computing import codes, column, numbers, on_data, refusal
from marked_animals import Study, histories, history_table, returns_table

from shrimpgui.analyses.tagging.recapture import ANALYSIS
from shrimpgui.tables.records import Records

CONSTANT = {"period": "month", "survival": "constant", "detection": "constant"}
LARGE = Study(marked=(1500,) * 4)
TELEMETRY = replace(LARGE, deaths_found=True)
FEW = histories(Study(deaths_found=True), 1)


def fitted(study, **given):
    return on_data("recapture", history_table(study, 1), {"period": "month"} | given)


def typed(heading, rows, **given):
    return on_data("recapture", "\n".join([heading, *rows]), CONSTANT | given)


def rates(result):
    return pytest.approx([numbers(result)[key] for key in ("m", "f", "detection")], rel=1e-3)


def test_recaptures_give_z_and_say_that_it_cannot_be_split():
    result = fitted(LARGE)
    assert numbers(result)["z"] == pytest.approx(0.3, rel=0.05)
    assert numbers(result)["detection"] == pytest.approx(0.7, abs=0.02)
    assert codes(result) == {"m_f_confounded"}
    assert not result.in_doubt("z")
    assert "left the area" in str(result.verdict)


@pytest.mark.parametrize(
    "change", [{}, {"dead_stay": True}, {"lost_on_marking": 0.3}, {"detection": (0.9, 0.5, 0.7, 0.4, 0.8, 0.6)}]
)
def test_telemetry_gives_m_and_f(change):
    result = fitted(replace(TELEMETRY, **change))
    assert [numbers(result)[key] for key in "mf"] == pytest.approx([0.1, 0.2], rel=0.12)
    assert [result.values[key].rate_kind for key in "zmf"] == list("zmf")


def test_f_by_occasion_is_chosen_and_recovered():
    season = (0.05, 0.1, 0.5, 0.4, 0.1, 0.2)
    result = fitted(replace(TELEMETRY, f=season))
    assert column(result, "occasions", "f") == pytest.approx(season, abs=0.05)
    drawn = next(each for each in result.figures if each.key == "rates").marks[0]
    assert drawn.y == pytest.approx(season, abs=0.05)


def test_the_last_survival_and_detection_are_not_told_apart():
    result = fitted(LARGE, survival="by_occasion", detection="by_occasion")
    assert [each is None for each in column(result, "occasions", "z")] == [False] * 5 + [True]
    assert column(result, "occasions", "detection")[-1] is None
    assert column(result, "models", "parameters") == [11]


def test_a_loss_on_marking_that_the_model_leaves_out_puts_z_in_doubt():
    result = fitted(replace(LARGE, lost_on_marking=0.3), **CONSTANT)
    assert "loss_on_marking" in codes(result)
    assert result.in_doubt("z")


def test_uneven_occasions():
    times = (0, 1, 3, 3.5, 6, 7, 9)
    result = fitted(replace(LARGE, times=times), occasions=list(times))
    assert numbers(result)["z"] == pytest.approx(0.3, rel=0.05)
    assert "each of the 7" in refusal(fitted, LARGE, occasions=[1, 2])


FORMS = {
    "counted": ("history,count", [f"{each},{count}" for each, count in Counter(FEW).items()]),
    "chinese": ("捕获史,尾数", [f"{each},{count}" for each, count in Counter(FEW).items()]),
    "zeros dropped": ("tag,history", [f"A{at},{int(each) if each.isdigit() else each}" for at, each in enumerate(FEW)]),
    "columns": ("id,male,t1,t2,t3,t4,t5,t6,t7", [f"{at},{at % 2},{','.join(each)}" for at, each in enumerate(FEW)]),
    "months": (
        "编号,5月,6月,7月,8月,9月,10月,11月",
        [f"{at},{','.join(each).replace('0', '')}" for at, each in enumerate(FEW)],
    ),
    "numbered": ("1,2,3,4,5,6,7,n", [f"{','.join(each)},{count}" for each, count in Counter(FEW).items()]),
    "one each": ("a,b,c,d,e,f,g,count", [f"{','.join(each)},1" for each in FEW]),
}


@pytest.mark.parametrize("form", FORMS)
def test_every_form_of_the_table_gives_the_same_rates(form):
    result = typed(*FORMS[form])
    assert numbers(result)["animals"] == len(FEW)
    assert rates(result).expected == rates(typed("history", FEW))


def test_animals_not_released_are_not_taken_for_dead():
    full = histories(LARGE, 2)
    kept = [(each[:4] + "000", -1) if each[3] == "1" and at % 2 else (each, 1) for at, each in enumerate(full)]
    cells = tuple((each, str(sign * n)) for (each, sign), n in Counter(kept).items())
    signed = on_data("recapture", Records(("history", "count"), cells, ("", "codes")), CONSTANT)
    flagged = typed("history", [each[:3] + "X000" if sign < 0 else each for each, sign in kept])
    assert numbers(signed)["z"] == pytest.approx(0.3, rel=0.06)
    assert numbers(flagged)["z"] == pytest.approx(numbers(signed)["z"])


def test_an_occasion_without_a_search():
    rows = histories(replace(LARGE, detection=(0.7, 0.7, 0.7, 0, 0.7, 0.7)), 1)
    assert "empty_occasion" in codes(typed("history", rows))
    dotted = typed("history", [f"{each[:4]}.{each[5:]}" for each in rows])
    assert [numbers(dotted)[key] for key in ("z", "detection")] == pytest.approx([0.3, 0.7], rel=0.05)


@pytest.mark.parametrize(
    ("row", "said"),
    [
        ("11D0100", "after D"),
        ("1120000", "the codes are 1"),
        ("0001E00", "the codes are 1"),
        ("01100", "has 5 occasions"),
        ("1.1E+06", "rounded"),
    ],
)
def test_a_bad_history_is_refused_by_row(row, said):
    message = refusal(typed, "history", [*FEW[:100], row, *FEW[100:]])
    assert said in message
    assert "Row 102" in message


def test_digits_lost_in_a_spreadsheet_are_noticed():
    rows = histories(Study(marked=(100, 100), occasions=20, m=0.02, f=0.03), 1)
    assert "histories_cut_short" not in codes(typed("history", rows))
    cut = [each.lstrip("0")[:15].ljust(len(each.lstrip("0")), "0") for each in rows]
    assert "histories_cut_short" in codes(typed("history", cut))


def test_too_few_animals():
    assert "nothing to estimate" in refusal(typed, "history", ["1000", "0100", "1000"])
    assert typed("history", ["1010", "1000", "0100", "1000"]).in_doubt("z")


def exported(study, **given):
    table = returns_table(study, 1, released=3000)
    return on_data("tag-return", table, {"period": "month"} | given).exports["tag_returns"]


def test_joined_returns_give_the_reporting_rate():
    result = fitted(TELEMETRY, tag_returns=exported(LARGE), **CONSTANT)
    assert [numbers(result)[key] for key in ("m", "f", "reporting_rate")] == pytest.approx([0.1, 0.2, 0.6], rel=0.07)
    assert not codes(result)


def test_returns_that_alone_give_no_f_for_each_period_are_not_joined_with_a_constant_one():
    changing = Study(marked=(30, 30), f=(0.05, 0.1, 0.4, 0.4, 0.1, 0.15), deaths_found=True)
    returns = on_data("tag-return", returns_table(changing, 1), {"period": "month"})
    assert "f_taken_as_constant" in codes(returns)
    assert (returns.in_doubt("z"), returns.in_doubt("tag_returns")) == (True, False)
    result = fitted(changing, tag_returns=returns.exports["tag_returns"])
    assert "poor_fit" not in codes(result)
    assert result.values["m"].low < changing.m < result.values["m"].high


def test_returns_of_another_stock_disagree():
    result = fitted(TELEMETRY, tag_returns=exported(replace(LARGE, m=0.4), reporting_rate=0.6), **CONSTANT)
    assert "studies_disagree" in codes(result)
    assert result.in_doubt("m")


def test_recaptures_and_returns_of_unknown_reporting_cannot_tell_m_from_f():
    result = fitted(LARGE, tag_returns=exported(LARGE), **CONSTANT)
    assert numbers(result)["m"] is None
    assert result.in_doubt("m")
    assert numbers(result)["z"] == pytest.approx(0.3, rel=0.05)


def test_the_template_runs_without_a_warning():
    heading, *rows = (",".join(map(str, row)) for row in ANALYSIS.template)
    assert not codes(typed(heading, rows))
