"""Each safeguard of the likelihood fit, on a survey where leaving it out does harm."""

from dataclasses import replace

import numpy as np
import pytest
from individual_simulator import DIMORPHIC, KINDS, PROTANDRIC, Pulse, survey

from shrimpgui.quantities.units import YEAR
from shrimpgui.science.length_model import limits, search, sexes
from shrimpgui.science.length_model.fit import fit_lengths
from shrimpgui.science.length_model.likelihood import USUAL_SIZE_SD
from shrimpgui.science.length_model.outcome import Settings, Structure
from shrimpgui.science.length_model.prediction import Prediction
from shrimpgui.science.length_model.samples import PreparedSamples
from shrimpgui.science.lengths.frequencies import Frequencies

TWO_YEAR = KINDS["two-year"]
EVEN_HAULS = replace(TWO_YEAR, strength_sd=0, size_sd=0, tilt_sd=0, stretch_sd=0)


def sampled(stock, seed=1, rows=slice(None), **effort):
    drawn = survey(stock, seed, **effort)
    return Frequencies(drawn.days[rows], drawn.edges, drawn.counts[rows])


def fitted(stock, frequencies, **settings):
    """With one pulse and even growth, unless told otherwise."""
    settings = {"pulses": 1, "seasonal": False} | settings
    return fit_lengths(frequencies, Settings(1.2 * stock.lifespan * YEAR, **settings))


def scored(stock, frequencies, structure, sexed=None):
    settings = Settings(1.2 * stock.lifespan * YEAR)
    return search.fit_structures(PreparedSamples.of(frequencies, sexed), settings, [structure], lambda _: None)


def width(fit, name):
    low, high = fit.limits[name]
    return np.log(high / low)


def test_the_jackknife_widens_the_limits_where_the_samples_disagree_with_the_model(monkeypatch):
    stock = KINDS["two-pulses"]
    widened = fitted(stock, sampled(stock, 2))
    monkeypatch.setattr(limits, "_jackknife", lambda trial: 0)
    assert width(widened, "k") > 1.1 * width(fitted(stock, sampled(stock, 2)), "k")


def test_students_t_widens_the_limits_of_a_few_samples(monkeypatch):
    few = sampled(TWO_YEAR, rows=slice(None, None, 2))
    widened = fitted(TWO_YEAR, few)
    monkeypatch.setattr(limits, "_FEWEST_DF", 10_000)
    assert width(widened, "k") > 1.08 * width(fitted(TWO_YEAR, few), "k")


def test_no_number_of_animals_makes_the_limits_narrower_than_the_models_own_error():
    fit = fitted(EVEN_HAULS, sampled(EVEN_HAULS, years=3, animals=1000))
    for name, error in {"linf": 0.008, "k": 0.02, "z": 0.03, "l50": 0.015}.items():
        assert width(fit, name) > 2 * 1.96 * error


def test_the_limits_take_in_a_structure_that_fits_nearly_as_well():
    """In an annual stock, seasons and K can stand in for each other."""
    stock = KINDS["annual"]
    open_to_seasons, even = (fitted(stock, sampled(stock, 7), seasonal=choice) for choice in (None, False))
    assert not open_to_seasons.structure.seasonal
    assert width(open_to_seasons, "k") > 1.3 * width(even, "k")


def test_seasons_must_earn_their_place():
    assert not fitted(KINDS["slow"], sampled(KINDS["slow"], 9), seasonal=None).structure.seasonal


def test_cohorts_of_unlike_size_must_earn_their_place():
    """Free sizes could put a cohort on any mode."""
    unlike = replace(TWO_YEAR, size_sd=0.08)
    best = scored(unlike, sampled(unlike, years=2), Structure(1))[0]
    assert best.trial.scatter.cohorts[1] > 2 * USUAL_SIZE_SD
    assert best.score > best.trial.marginal_deviance + 5


def test_a_second_start_keeps_a_weak_cohort_from_being_read_as_a_stunted_one():
    stock = replace(KINDS["two-pulses"], strength_sd=1.2)
    assert fitted(stock, sampled(stock)).estimates["k"] * YEAR == pytest.approx(stock.k, rel=0.15)


def test_a_richer_structure_starts_from_the_simpler_fit_and_so_survives_poor_random_starts(monkeypatch):
    starts = search.starts

    def none_with_seasons(samples, prior, count, random):
        return starts(samples, prior, count, random)[:, : 0 if prior.structure.seasonal else count]

    monkeypatch.setattr(search, "starts", none_with_seasons)
    stock = KINDS["seasonal"]
    assert fitted(stock, sampled(stock), seasonal=None).structure.seasonal


def test_the_chosen_fit_has_batches_so_fine_that_more_would_change_little():
    trial = scored(KINDS["annual"], sampled(KINDS["annual"]), Structure(1))[0].trial

    def shares(batches):
        return Prediction(trial.prediction.samples, replace(trial.prior, batches=batches), trial.unknowns).shares

    assert np.abs(trial.prediction.shares - shares(61)).sum() < np.abs(shares(5) - shares(61)).sum() / 2


def test_the_size_of_a_sample_is_capped_so_that_raised_counts_do_not_pass_for_a_poor_fit():
    samples = sampled(TWO_YEAR)
    assert fitted(TWO_YEAR, replace(samples, counts=400 * samples.counts)).dispersion < 5


def test_shares_count_as_a_hundred_animals_and_not_as_one():
    samples = sampled(TWO_YEAR)
    assert width(fitted(TWO_YEAR, replace(samples, counts=samples.counts / 250)), "k") < 0.5


def test_that_no_animal_was_larger_counts_as_evidence():
    samples = sampled(TWO_YEAR)
    fit = fitted(TWO_YEAR, samples)
    beyond = fit.classes.mids > samples.edges[-1]
    assert beyond.sum() >= 2
    assert 0 < fit.expected[:, beyond].sum() < 3


def test_one_giant_is_taken_for_a_stray_and_not_for_a_poor_fit():
    samples = sampled(TWO_YEAR)
    counts = np.pad(samples.counts, [(0, 0), (0, 16)])
    counts[3, -1] = 1
    edges = samples.edges[0] + samples.width * np.arange(counts.shape[1] + 1)
    assert np.abs(fitted(TWO_YEAR, Frequencies(samples.days, edges, counts)).residuals).max() < 3.5


def test_an_outlying_cell_is_softened_so_that_it_hardly_moves_k():
    samples = sampled(TWO_YEAR)
    plain = fitted(TWO_YEAR, samples).estimates["k"]
    samples.counts[2, 1] += 60
    assert fitted(TWO_YEAR, samples).estimates["k"] == pytest.approx(plain, rel=0.05)


def test_counts_that_scatter_too_much_get_one_dispersion_more_or_less():
    """Each animal counted thrice adds nothing, and no sample has the cells to tell its dispersion alone."""
    samples = sampled(TWO_YEAR)
    dispersion = scored(TWO_YEAR, replace(samples, counts=3 * samples.counts), Structure(1))[0].trial.scatter.dispersion
    assert dispersion == pytest.approx(3.2, rel=0.3)


def test_l50_stays_among_the_lengths_caught_so_that_selection_cannot_hide_z():
    stock = replace(TWO_YEAR, l50=110, l95=170)
    samples = sampled(stock)
    assert fitted(stock, samples).estimates["l50"] <= PreparedSamples.of(samples).quantile(0.75) + 1e-6


def test_modes_that_explain_little_do_not_fix_growth():
    stock = replace(TWO_YEAR, pulses=(Pulse(0.35, sd=0.27),))
    assert fitted(stock, sampled(stock, 0), pulses=None).doubt == "no_modes"


def test_limits_of_k_too_wide_to_use_are_called_so():
    assert fitted(TWO_YEAR, sampled(TWO_YEAR, 0, slice(5, 8), animals=60)).doubt == "vague"


@pytest.mark.parametrize(
    ("stock", "changes"), [(replace(PROTANDRIC, lifespan=1.6, k=1.8, m=2), True), (DIMORPHIC, False)]
)
def test_a_change_of_sex_is_assumed_only_where_it_fits_better(stock, changes):
    drawn = survey(stock, 0)
    together = scored(stock, sampled(stock, 0), Structure(1))
    apart = scored(stock, sampled(stock, 0), Structure(1, sexes_apart=True), np.array([drawn.females, drawn.males]))
    assert sexes.change_sex(together[0].trial, apart[0].trial) == changes
