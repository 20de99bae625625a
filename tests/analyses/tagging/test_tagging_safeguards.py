"""Each safeguard of the tag models, on a study where leaving it out does harm."""

from dataclasses import replace

import numpy as np
import pytest
from computing import codes, column, on_data
from marked_animals import Study, history_table
from tagged_animals import World, double_tags, table

from shrimpgui.science.tagging import history_choice
from shrimpgui.science.tagging.likelihood import maximum_likelihood
from shrimpgui.science.tagging.multinomial import Multinomials, Parameter


def histories(study, seed, **given):
    return on_data("recapture", history_table(study, seed), {"period": "month"} | given)


def returns(world, seed):
    random = np.random.default_rng(seed)
    text, given = table(random, world), {"period": "month", "reporting_rate": 0.8, "f": "constant"}
    return on_data("tag-return", text, given | {"double_tagged": double_tags(random, world) if world.doubles else []})


def binomials(hits, trials, chance=lambda p: p, start=0.5):
    def chances(values):
        return np.tile([chance(values[0]), 1 - chance(values[0])], (len(hits), 1))

    observed = np.column_stack([hits, trials - np.array(hits)]).astype(float)
    return maximum_likelihood(Multinomials((Parameter("p", start, 1e-6, 1 - 1e-6),), observed, chances))


def test_overdispersion_widens_errors_and_limits_so_that_counting_a_school_as_many_adds_nothing():
    hits = np.array([35, 50, 65, 42, 58])
    single, schools = binomials(hits, 100), binomials(4 * hits, 400)
    assert schools.se("p") == pytest.approx(single.se("p"), rel=0.01)
    assert schools.limits("p") == pytest.approx(single.limits("p"), abs=0.002)


def test_overdispersion_is_not_taken_for_rates_that_change():
    chosen = [histories(Study(marked=(600,) * 4, school=10), seed) for seed in range(10)]
    assert sum(column(result, "models", "parameters")[0] <= 3 for result in chosen) >= 5


def test_a_second_start_finds_the_higher_of_two_peaks():
    def two_peaks(p):
        return 0.01 + 0.8 * np.exp(-(((p - 0.28) / 0.02) ** 2)) + 0.3 * np.exp(-(((p - 0.85) / 0.1) ** 2))

    assert binomials([90], 100, two_peaks, start=0.86).value("p") == pytest.approx(0.28, abs=0.01)


def test_the_limits_of_histories_span_the_models_that_fit_as_well(monkeypatch):
    study = Study(f=(0.05, 0.1, 0.2, 0.3, 0.3, 0.4))
    spanning = histories(study, 0).values["z"]
    monkeypatch.setattr(history_choice, "_MOST_RIVALS", 0)
    assert spanning.high > 1.05 * histories(study, 0).values["z"].high


@pytest.mark.parametrize("seed", [1, 3])
def test_a_loss_on_marking_must_gain_clearly_since_chance_often_mimics_a_slight_one(seed):
    assert "lost_on_marking" not in histories(Study(), seed).values


def test_an_interval_whose_survival_is_hardly_known_stays_out_of_the_mean():
    result = histories(Study(marked=(40,), f=0.5, detection=0.5), 5, survival="by_occasion", detection="constant")
    assert result.values["z"].number == pytest.approx(0.6, abs=0.3)


def test_returns_that_fit_poorly_get_wider_limits_than_their_dispersion_alone_gives():
    """Uneven fishing disturbs the large counts most, and the rates rest on those."""
    world = World(patchy=0.4, releases=2, f={"": [0.3] * 5})
    estimates = [returns(world, seed).values["z"] for seed in range(60)]
    assert sum(z.low <= 0.5 <= z.high for z in estimates) >= 54


def test_shedding_that_the_double_tags_cannot_show_is_not_taken_for_none():
    assert returns(World(kept=0.9, shedding=0.03, doubles=300), 0).values["shedding"].high > 0.03


def test_a_vague_m_is_called_so_though_its_limits_look_narrow_where_they_stop_at_zero():
    result = returns(replace(World(), m=(0.05,), released=12), 5)
    assert result.values["m"].high - result.values["m"].low < result.values["z"].number
    assert "m_f_confounded" in codes(result)
