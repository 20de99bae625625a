"""The projection takes a new fishery by its rates alone. Each is checked against a plain loop or a closed form."""

import math
from dataclasses import replace

import numpy as np
import pytest

from shrimpgui.science.life_history.growth import Growth
from shrimpgui.science.yields.projection import CohortRates, Fleet, Projection, logistic
from shrimpgui.science.yields.reference_points import opening_cuts
from shrimpgui.science.yields.thompson_bell import ClassProjection

GROWTH = Growth(128, 0.005, 2e-5, 2.9)
PLAIN = CohortRates(1.0, lambda t: GROWTH.length(t, 20), GROWTH.weight, lambda *_: 0.007, [Fleet(0.01)])

MONTH, LIFE = 30, 540
LINF = np.array([128.0, 96.0])
INSHORE = np.array([0, 0, 0, 1, 2, 4, 6, 6, 3, 1, 0, 0]) / 23
OFFSHORE = np.array([3, 2, 2, 1, 0, 0, 0, 0, 4, 5, 5, 4]) / 26


def by_days(born, inshore_f, steps=20):
    """Each fleet's landed weight, and the survivors. The year has twelve months of 30 days."""

    def ogive(length, l50, l95):
        return 1 / (1 + 19 ** ((l50 - length) / (l95 - l50)))

    landed, survivors = [0.0, 0.0], 0.0
    for linf in LINF:
        alive = 0.5
        for day in range(LIFE):
            month = (born + day) // MONTH % 12
            for step in range(steps):
                length = linf - (linf - 20) * math.exp(-0.005 * (day + (step + 0.5) / steps))
                inshore = inshore_f * INSHORE[month] / MONTH * ogive(length, 35, 42) * (1 - ogive(length, 70, 85))
                offshore = 3 * OFFSHORE[month] / MONTH * ogive(length, 60, 75)
                z = 0.007 * 80 / length + inshore + offshore
                dead = alive * -math.expm1(-z / steps)
                landed[0] += 0.8 * dead * inshore / z * 2e-5 * length**2.9
                landed[1] += dead * offshore / z * 2e-5 * length**2.9
                alive -= dead
        survivors += alive
    return *landed, survivors


def test_two_fleets_with_seasonal_f_and_a_domed_selection_match_a_loop_over_days():
    born, inshore_f = np.array([100, 217, 350]), np.array([2.0, 6.0, 0.5])

    def by_month(shares):
        return lambda t: shares[((born + t) // MONTH % 12).astype(int)] / MONTH

    def nursery(lengths):
        return logistic(35, 42)(lengths) * (1 - logistic(70, 85)(lengths))

    rates = replace(
        PLAIN,
        recruits=np.array([[0.5], [0.5]]),
        length=lambda t: np.array([replace(GROWTH, linf=linf).length(t, 20) for linf in LINF]),
        natural=lambda t, lengths: 0.007 * 80 / lengths,
        fleets=[Fleet(inshore_f, by_month(INSHORE), nursery, 0.2), Fleet(3, by_month(OFFSHORE), logistic(60, 75))],
        breaks=[month * MONTH - born % MONTH for month in range(20)],
    )
    cohort = Projection(rates, 0, LIFE)
    landed = [cohort.panels.total(each * cohort.weights).sum(axis=0) for each in cohort.landings]
    survivors = 0.5 * np.exp(-cohort.mortality[:, -1]).sum(axis=0)
    expected = [by_days(*each) for each in zip(born.tolist(), inshore_f.tolist(), strict=True)]
    assert np.transpose([*landed, survivors]) == pytest.approx(np.array(expected), rel=1e-6)


def test_a_dome_that_lies_wholly_between_the_ends_is_not_missed():
    def dome(lengths):
        return logistic(60, 61)(lengths) * (1 - logistic(90, 91)(lengths))

    cohort = Projection(replace(PLAIN, fleets=[Fleet(0.01, selection=dome)]), 0, 280)
    days = dome(GROWTH.length(np.arange(0.005, 280, 0.01), 20)).sum() * 0.01
    assert cohort.panels.total(cohort.exposures[0]).item() == pytest.approx(days, rel=1e-7)


@pytest.mark.parametrize(("m", "f"), [(0.007, 1e-6), (0.007, 1e4), (3.0, 50.0)])
def test_the_catch_is_baranovs_however_heavy_the_rates(m, f):
    late = Fleet(f, effort=lambda t: 1.0 * (t > 100))
    cohort = Projection(replace(PLAIN, natural=lambda *_: m, fleets=[late], breaks=[100]), 0, 400)
    catch = math.exp(-100 * m) * f / (f + m) * -math.expm1(-300 * (f + m))
    assert cohort.panels.total(cohort.landings[0]).item() == pytest.approx(catch, rel=1e-9, abs=0)


def test_weights_and_f_by_age_class_give_thompson_and_bells_curve():
    f, weights = np.array([0.2, 0.7, 0.9, 0.9]), np.array([8.0, 21, 34, 43])
    fleet = Fleet(1.0, effort=lambda age: f[age.astype(int)])
    rates = CohortRates(1.0, lambda age: age, lambda age: weights[age.astype(int)], lambda *_: 0.4, [fleet], [1, 2, 3])
    projected = Projection(rates, 0, 4, opening_cuts(0, 4)).yield_curve()
    closed_form = ClassProjection(np.ones(4), np.full(4, 0.4), f, weights, by_length=False)
    assert np.ravel(projected.reference_points()) == pytest.approx(np.ravel(closed_form.reference_points()), rel=1e-7)
    assert projected.yields(1.3) == pytest.approx(closed_form.yields(1.3), rel=1e-9)


def test_rounding_gives_no_fmax_to_a_cohort_that_neither_grows_nor_dies():
    rates = replace(PLAIN, length=lambda t: 50 + 0 * t, natural=lambda *_: 0.0)
    f01, fmax = Projection(rates, 0, 100, opening_cuts(0, 100)).yield_curve().reference_points()
    assert f01 == pytest.approx(math.log(10) / 100)
    assert np.isnan(fmax)
