"""The likelihood fit, against the truth of a simulator that shares no code with it."""

from dataclasses import replace

import numpy as np
import pytest
from individual_simulator import DIMORPHIC, KINDS, PROTANDRIC, STEADY, survey

from shrimpgui.errors import Cancelled
from shrimpgui.quantities.units import YEAR
from shrimpgui.science.length_model import parameters
from shrimpgui.science.length_model.fit import fit_lengths
from shrimpgui.science.length_model.outcome import Settings, Structure
from shrimpgui.science.length_model.prediction import Prediction, starting_at
from shrimpgui.science.length_model.samples import PreparedSamples
from shrimpgui.science.lengths.frequencies import Frequencies


def fitted(stock, seed=1, change=lambda frequencies: frequencies, **settings):
    drawn = survey(stock, seed)
    sexed = None if drawn.females is None else (drawn.females, drawn.males)
    frequencies = change(Frequencies(drawn.days, drawn.edges, drawn.counts))
    return fit_lengths(frequencies, Settings(1.2 * stock.lifespan * YEAR, **settings), sexed)


def truth(stock):
    return {"linf": stock.linf, "k": stock.k / YEAR, "z": stock.z / YEAR}


def holds(fit, name, value):
    return fit.limits[name][0] < value < fit.limits[name][1]


@pytest.mark.parametrize("kind", KINDS)
def test_each_kind_of_survey_gives_its_structure_and_its_truth(kind):
    stock = KINDS[kind]
    fits = [fitted(stock, seed) for seed in range(3)]
    assert [fit.structure for fit in fits] == [Structure(len(stock.pulses), stock.c > 0)] * 3
    for (name, value), slack in zip(truth(stock).items(), (0.06, 0.12, 0.25), strict=True):
        assert np.median([abs(fit.estimates[name] / value - 1) for fit in fits]) < slack
        assert sum(holds(fit, name, value) for fit in fits) >= 2


@pytest.mark.parametrize("structure", [Structure(0), Structure(1), Structure(2, True), Structure(1, True, True)])
def test_the_derivatives_match_differences(structure):
    drawn, random = survey(DIMORPHIC, 1), np.random.default_rng(1)
    sexed = np.array([drawn.females, drawn.males]) if structure.sexes_apart else None
    samples = PreparedSamples.of(Frequencies(drawn.days, drawn.edges, drawn.counts), sexed)
    prior = parameters.prior_for(samples, Settings(2 * YEAR), structure)
    unknowns = starting_at(samples, prior, prior.centre.copy())
    unknowns.parameters[prior.free] += random.normal(0, 0.1, len(prior.free))
    unknowns.hauls[:] = random.normal(0, 0.05, unknowns.hauls.shape)
    here = Prediction(samples, prior, unknowns)
    slopes, step = here.slopes(), 2e-4

    def difference(part, at):
        ends = []
        for side in (1, -1):
            moved = getattr(unknowns, part).copy()
            moved[at] += side * step
            ends.append(Prediction(samples, prior, replace(unknowns, **{part: moved})).expected)
        return (ends[0] - ends[1]) / (2 * step)

    effects, slots = unknowns.hauls.shape[1], here.cohort.shape[1]
    checks = [("parameters", parameter, slopes[:, at]) for at, parameter in enumerate(prior.free)]
    checks += [("hauls", (slice(None), at), slopes[:, at - effects]) for at in range(effects)]
    for part, at, slope in checks:
        assert difference(part, at) == pytest.approx(slope, abs=0.02 * np.abs(slope).max() + 0.2)
    for effect in range(2):
        slope = slopes[5, len(prior.free) + effect * slots]
        assert difference("cohorts", (effect, here.cohort[5, 0]))[5] == pytest.approx(slope, rel=0.02, abs=0.2)


def test_steady_recruitment_fixes_z_over_k_but_not_k():
    fit = fitted(STEADY)
    assert (fit.doubt, fit.structure.pulses) == ("no_modes", 0)
    assert fit.limits["k"][1] > 3 * fit.limits["k"][0]
    assert holds(fit, "z_over_k", STEADY.z / STEADY.k)


def test_known_growth_serves_an_undated_sample():
    def pooled(frequencies):
        return Frequencies(np.zeros(1), frequencies.edges, frequencies.counts.sum(axis=0, keepdims=True))

    assert fitted(STEADY, change=pooled).doubt == "undated"
    fit = fitted(STEADY, change=pooled, linf=STEADY.linf, k=STEADY.k / YEAR, cv=0)
    assert (fit.doubt, fit.estimates["linf"], "k" in fit.limits) == ("", pytest.approx(STEADY.linf), False)
    assert fit.estimates["z"] * YEAR == pytest.approx(STEADY.z, rel=0.2)


def test_samples_days_apart_do_not_fix_growth():
    fit = fitted(KINDS["two-year"], change=lambda f: Frequencies(f.days[0] + np.arange(2), f.edges, f.counts[[0, 0]]))
    assert fit.doubt == "short_span"


def test_a_fishery_of_autumn_alone_is_not_taken_for_steady_recruitment():
    fit = fitted(replace(KINDS["annual"], closed=(1, 2, 3, 4, 5, 6)))
    assert fit.structure.pulses == 1
    assert holds(fit, "linf", KINDS["annual"].linf)


@pytest.mark.parametrize("kind", ["two-year", "two-pulses", "annual"])
def test_modes_that_jump_about_do_not_fix_growth(kind):
    def shuffled(frequencies):
        return replace(frequencies, counts=np.random.default_rng(2).permutation(frequencies.counts))

    assert fitted(KINDS[kind], change=shuffled).doubt


def test_a_lifespan_far_too_short_is_noticed():
    drawn = survey(KINDS["two-year"], 1)
    frequencies = Frequencies(drawn.days, drawn.edges, drawn.counts)
    assert fit_lengths(frequencies, Settings(0.7 * YEAR)).doubt == "outlived"
    assert fit_lengths(frequencies, Settings(0.3 * YEAR)).doubt


def test_sexes_that_grow_differently_are_fitted_apart():
    fit = fitted(DIMORPHIC)
    assert fit.structure.sexes_apart
    assert fit.estimates["female_linf"] / fit.estimates["male_linf"] == pytest.approx(DIMORPHIC.linf_ratio, rel=0.06)


def test_shrimp_that_change_sex_are_fitted_together():
    fit = fitted(PROTANDRIC)
    assert (fit.structure.sexes_apart, fit.sex_reason) == (False, "sex_change")
    assert holds(fit, "k", PROTANDRIC.k / YEAR)


@pytest.mark.parametrize("scale", [1e4, 1 / 250])
def test_raised_counts_and_shares_give_much_the_same_fit(scale):
    stock = KINDS["two-year"]
    plain, scaled = (
        fitted(stock),
        fitted(stock, change=lambda frequencies: replace(frequencies, counts=scale * frequencies.counts)),
    )
    assert scaled.estimates["k"] == pytest.approx(plain.estimates["k"], rel=0.06)
    assert holds(scaled, "k", stock.k / YEAR)


def test_a_given_m_does_not_push_z_above_itself():
    stock = KINDS["two-year"]
    assert fitted(stock, m=2 * stock.z / YEAR).estimates["z"] * YEAR < 1.4 * stock.z


def test_draws_keep_the_trade_between_linf_and_k_and_follow_the_seed():
    first, again = (fitted(KINDS["two-year"], pulses=1, seasonal=False).draws for _ in range(2))
    assert np.corrcoef(first["linf"], first["k"])[0, 1] < -0.5
    assert np.array_equal(first["z"], again["z"])


def test_it_reports_progress_and_can_be_cancelled():
    drawn, seen = survey(KINDS["two-year"], 1), []

    def progress(done):
        seen.append(done)
        if done > 0.3:
            raise Cancelled

    with pytest.raises(Cancelled):
        fit_lengths(Frequencies(drawn.days, drawn.edges, drawn.counts), Settings(2 * YEAR), progress=progress)
    assert seen == sorted(seen) and len(seen) > 10
