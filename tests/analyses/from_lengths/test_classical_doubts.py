"""The classical chain's knowing when it cannot tell."""

from dataclasses import replace

import numpy as np
import pytest
from computing import codes, column, lengths, numbers, on_data
from haul_simulator import ANNUAL, STEADY, Survey

from shrimpgui.science.lengths.progression import progression

NO_SUMMER = (1, 2, 3, 4, 9, 10, 11, 12)


def test_ages_beyond_the_lifespan_are_not_proposed_and_warn_if_chosen():
    data, given = STEADY.take(1)[0], STEADY.growth() | {"max_age": "1 yr"}
    proposed = on_data("catch-curve", data, given)
    assert "beyond_lifespan" not in codes(proposed)
    assert 105 < numbers(proposed)["last_class"] < 140 * (1 - np.exp(-1.7))
    assert "beyond_lifespan" in codes(on_data("catch-curve", data, given | {"last_class": "127 mm"}))


@pytest.mark.parametrize(
    ("survey", "least", "most"),
    [(Survey(), 10, 10), (ANNUAL, 10, 10), (STEADY, 0, 1), (replace(STEADY, swing=5), 0, 1)],
)
def test_moving_modes_are_told_from_steady_recruitment_and_from_migration(survey, least, most):
    surveys = [on_data("lengths", survey.take(seed)[0]).exports["lengths"].dated() for seed in range(20, 30)]
    assert least <= sum(progression(each).seen for each in surveys) <= most


def test_elefan_says_when_it_cannot_tell():
    given = {"max_age": "2.5 yr"}
    steady = on_data("elefan", STEADY.take(1)[0], given)
    assert "growth_undetermined" in codes(steady)
    assert 1 / 2.5 <= numbers(steady)["k"] <= 12 / 2.5
    assert not {"growth_undetermined", "few_samples"} & codes(on_data("elefan", Survey().take(1)[0], given))
    week = "length_mm,2023-06-01,2023-06-04,2023-06-08\n50,1,2,1\n60,9,8,9\n70,20,22,21\n80,8,9,9\n90,1,1,2"
    assert {"growth_undetermined", "few_samples"} <= codes(on_data("elefan", week, given))


def test_wetherall_says_when_it_cannot_tell():
    tail = "\n".join(f"{80 + 10 * step},{round(3000 * 0.63**step)}" for step in range(18))
    assert "growth_undetermined" in codes(on_data("wetherall", lengths(f"length_mm,count\n{tail}")))
    assert "growth_undetermined" not in codes(on_data("wetherall", STEADY.take(1)[0]))


@pytest.mark.parametrize(
    ("survey", "months"),
    [
        (Survey(pulses=((6.5, 2.2, 1),)), [6]),
        (Survey(pulses=((4.5, 0.5, 1), (7.5, 0.5, 1))), [4, 7]),
        (Survey(pulses=((1.5, 0.6, 3), (8.5, 0.6, 1))), [1, 8]),
        (STEADY, []),
        (replace(STEADY, months=NO_SUMMER), []),
    ],
)
def test_pulses_are_counted_from_their_shape(survey, months):
    result = on_data("recruitment", survey.take(2)[0], survey.growth())
    values = numbers(result)
    assert values["pulses"] == (len(months) or None)
    assert sorted(filter(None, (values["peak_month"], values["second_peak_month"]))) == pytest.approx(months, abs=1)
    assert sum(column(result, "months", "share")) == pytest.approx(1)
