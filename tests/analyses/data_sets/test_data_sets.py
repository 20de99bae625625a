import numpy as np
import pytest
from computing import column, lengths, numbers, on_data, refusal
from released_cohort import survey
from scipy import stats
from table_forms import text_of

from shrimpgui.science.life_history.growth_fit import fit_growth
from shrimpgui.tables import editing

HEAD = "date,station,sex,body length (mm),total length (mm)\n"
SMALL = HEAD + "2023-06-03,A,F,60,73\n2023-06-13,B,M,70,85\n2023-07-14,A,F,80,97\n2023-07-14,A,F,90,"


@pytest.mark.parametrize(
    ("given", "animals", "samples"),
    [
        ({"sex": "female"}, 3, 2),
        ({"stations": ["B"]}, 1, 1),
        ({"last_date": "2023-06-13"}, 2, 2),
        ({"by_month": True}, 4, 2),
    ],
)
def test_filters(given, animals, samples):
    values = numbers(on_data("lengths", SMALL, given))
    assert (values["animals"], values["samples"]) == (animals, samples)


def test_a_filter_that_leaves_nothing_is_named():
    assert refusal(on_data, "lengths", SMALL, {"stations": ["C"]}).startswith("stations: ")
    assert refusal(on_data, "lengths", SMALL, {"first_date": "2024-01-01"}).startswith("first_date: ")


def test_regrouping_shares_classes_and_keeps_the_lower_edge():
    result = on_data("lengths", "length_mm,n\n60~70,2\n70~80,4\n90~100,6", {"class_width": "15 mm"})
    assert column(result, "frequencies", "count") == [4, 2, 6]
    result = on_data("lengths", "length_cm\n0.3\n0.6\n0.7", {"class_width": "0.1 cm"})
    assert column(result, "frequencies", "count") == [1, 0, 0, 1, 1]


def test_conversion_by_a_fitted_or_a_given_line():
    values = numbers(on_data("lengths", SMALL, {"convert": {"to": "total"}}))
    assert (values["conversion_slope"], values["largest"]) == pytest.approx((1.2, 109))
    assert numbers(on_data("lengths", SMALL, {"convert": {"to": "carapace", "slope": 0.3}}))["smallest"] == 18


def test_the_weight_fit_matches_scipy():
    rows = survey()
    line = stats.linregress(*np.log([row[2:] for row in rows[1:]]).T)
    result = on_data("lengths", text_of(rows))
    assert result.values["b"].high == pytest.approx(line.slope + stats.t.ppf(0.975, 718) * line.stderr)
    assert numbers(result)["b_p"] == pytest.approx(2 * stats.t.sf(abs(line.slope - 3) / line.stderr, 718))


def test_growth_intervals_hold_the_truth_though_hauls_differ():
    random, days, hits = np.random.default_rng(3), np.repeat(np.arange(15.0, 160, 15), 30), 0
    for _ in range(100):
        noise = np.repeat(random.normal(0, 0.03, 10), 30) + random.normal(0, 0.08, 300)
        _, low, high = fit_growth(days, (200 - 190 * np.exp(-0.015 * days)) * np.exp(noise), np.ones(300), 10).estimate(
            1
        )
        hits += low < 0.015 < high
    assert hits >= 88


def test_bad_edits_and_unlike_samples_are_refused():
    data = lengths(SMALL)
    assert "not a number" in refusal(editing.with_cells, data, {(0, 2): "7O"})
    assert "Carapace" in refusal(editing.appended, data, lengths("CL (mm)\n20"))


@pytest.mark.parametrize("word", ["Transitional", "intersex", "Hermaphrodite", "间性", "性转变", "雌雄同体"])
def test_animals_changing_sex_are_neither_female_nor_male(word):
    assert lengths(f"sex,CL (mm)\nMale,15\n{word},19\nFemale,23")["sex"].tolist() == [2, 3, 1]
