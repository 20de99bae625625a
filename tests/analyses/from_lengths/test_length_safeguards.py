"""When the methods from lengths put no figure forward, and which classes they leave out."""

from dataclasses import replace
from functools import cache

import numpy as np
import pytest
from computing import codes, column, numbers, on_data
from haul_simulator import STEADY, Survey
from two_year_stock import samples

from shrimpgui.analyses.from_lengths.length_model import counts
from shrimpgui.analyses.from_lengths.length_model import fit as length_model
from shrimpgui.results.result import Result

GIVEN = {"max_age": "2.4 yr", "seasonal": False, "pulses": 1, "m": "0.5 /yr"}
GROWTH = {"linf": "100 mm", "k": "1 /yr"}


def table(first, numbers_by_class, width=5):
    return "\n".join(["length_mm,count", *(f"{first + width * at},{n}" for at, n in enumerate(numbers_by_class))])


@cache
def sound_fit():
    fits, fit_lengths = [], length_model.fit_lengths
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(length_model, "fit_lengths", lambda *given: fits.append(fit_lengths(*given)) or fits[0])
        assert on_data("length-model", samples(), GIVEN).advice
    return fits[0]


def reported(monkeypatch, **changes):
    """The result, had the fit come out with these changes."""
    fit = replace(sound_fit(), **changes)
    monkeypatch.setattr(length_model, "fit_lengths", lambda *given: fit)
    return on_data("length-model", samples(), GIVEN)


def test_a_z_with_very_wide_limits_is_a_guess_and_gives_no_f(monkeypatch):
    z = sound_fit().estimates["z"]
    result = reported(monkeypatch, limits=sound_fit().limits | {"z": (z / 3, z * 3)})
    assert "z_undetermined" in codes(result)
    assert "f" not in result.values
    assert not result.advice


def test_z_is_a_guess_where_few_animals_are_fully_selected(monkeypatch):
    result = reported(monkeypatch, estimates=sound_fit().estimates | {"l50": 125.0, "l95": 135.0})
    assert "selection_undetermined" in codes(result)
    assert not result.advice


def test_a_poor_fit_gives_no_advice(monkeypatch):
    result = reported(monkeypatch, dispersion=9.0)
    assert "rough" in str(result.verdict)
    assert not result.advice


def test_shares_of_a_sample_count_as_a_hundred_animals():
    given = on_data("lengths", samples()).exports["lengths"]
    sample = np.unique(given.rows["date"], return_inverse=True)[1]
    shares = given.rows["count"] / np.bincount(sample, given.rows["count"])[sample]
    as_shares = replace(given, rows=replace(given.rows, columns=given.rows.columns | {"count": shares}))
    assert counts.usable(Result(), as_shares).classes.counts.sum(axis=1) == pytest.approx(100)


@pytest.mark.parametrize(
    ("tail", "last_class"),
    [((300, 200, 150, 100, 60), 92.5), ((300, 200, 2, 100, 60), 82.5)],
    ids=["near L∞", "sparse"],
)
def test_the_catch_curve_stops_before_classes_that_cannot_be_trusted(tail, last_class):
    data = table(52.5, (50, 400, 1000, 700, 500, *tail))
    assert numbers(on_data("catch-curve", data, GROWTH | {"linf": "102 mm"}))["last_class"] == last_class


def test_a_mean_length_above_linf_gives_no_z():
    data = table(52.5, (50, 400, 100, 70, 50, 30, *[0] * 12, 5000))
    assert numbers(on_data("catch-curve", data, GROWTH))["z_mean_length"] is None


def test_a_catch_curve_beyond_the_lifespan_gives_no_figure():
    given = STEADY.growth() | {"max_age": "1 yr", "last_class": "127 mm"}
    result = on_data("catch-curve", table(62.5, (50, 900, *np.geomspace(800, 20, 13).round())), given)
    assert "ages beyond the lifespan" in str(result.verdict)


def test_elefan_gives_no_figure_from_a_bound_of_its_search():
    given = {"max_age": "2.5 yr", "bounds": {"linf": ["60 mm", "110 mm"]}}
    result = on_data("elefan", Survey().take(1)[0], given)
    assert "ends on a bound" in str(result.verdict)
    assert not result.advice


def test_three_dates_give_no_season_of_recruitment():
    week = "length_mm,2023-06-01,2023-06-04,2023-06-08\n50,1,2,1\n60,9,8,9\n70,20,22,21\n80,8,9,9\n90,1,1,2"
    assert "too few, or too close" in str(on_data("recruitment", week, GROWTH).verdict)


@pytest.mark.parametrize(
    ("numbers_by_class", "reason"),
    [
        (np.geomspace(3e5, 6, 18).round(), "far from the largest"),
        ((3, 14, 9, 6, 4, 3, 1, 1, 0, 1), "between resamples"),
    ],
)
def test_wetherall_gives_no_linf_that_the_lengths_do_not_fix(numbers_by_class, reason):
    result = on_data("wetherall", table(80, numbers_by_class, 10))
    assert reason in str(result.warnings[-1].text)
    assert "No reliable figure" in str(result.verdict)


def test_tracked_lengths_that_never_level_off_give_no_growth():
    rows = (f"2023-{month:02}-01,{20 * month - 90 + off}" for month in range(6, 11) for off in (-3, 0, 2, 4))
    assert "No reliable figure" in str(on_data("growth", "\n".join(["date,length_mm", *rows])).verdict)


def test_cohort_analysis_puts_classes_above_linf_in_its_plus_group():
    result = on_data("length-cohort", table(82.5, (500, 300, 100, 40, 20, 10)), GROWTH | {"m": "1 /yr"})
    assert "above_linf" in codes(result)
    assert column(result, "classes", "catch") == [500, 300, 100, 70]
