"""The solver and the profile, on problems whose answers are known."""

import numpy as np
import pytest

from shrimpgui.science.numerics.marquardt import NormalEquations, minimise
from shrimpgui.science.numerics.profile import ProfilePoint, lowest, outermost_limits, profile_limit


def least_squares(misses, slopes, start, bounds=((-np.inf,), (np.inf,))):
    def equations(x):
        return NormalEquations(slopes(x).T @ slopes(x), -slopes(x).T @ misses(x), np.array(bounds) - x)

    def cost(x):
        return misses(x) @ misses(x)

    return minimise(cost, equations, np.array(start), steps=200, tolerance=1e-14, damping=1e-9, tick=lambda: None)


def rosenbrock(**bounds):
    def slopes(x):
        return np.array([[-20 * x[0], 10], [-1, 0]])

    return least_squares(lambda x: np.array([10 * (x[1] - x[0] ** 2), 1 - x[0]]), slopes, [-1.2, 1], **bounds)


def test_the_solver_follows_a_curved_valley_as_far_as_its_bounds_allow():
    assert rosenbrock() == pytest.approx([1, 1])
    assert rosenbrock(bounds=([-2, -2], [0.5, 2])) == pytest.approx([0.5, 0.25])


def test_the_solver_bears_a_direction_that_the_data_leave_flat():
    x = least_squares(lambda x: np.array([x.sum() ** 2]), lambda x: np.full((1, 2), 2 * x.sum()), [500.0, 500.0])
    assert x.sum() == pytest.approx(0, abs=0.01)


def test_a_limit_is_where_the_rise_is_one_or_else_on_the_bound():
    def refit(value):
        value = max(value, 0.5)
        return ProfilePoint(value, np.log(value) ** 2)

    assert profile_limit(refit, ProfilePoint(1, 0), 1.01, 1e-6) == pytest.approx(np.e)
    assert profile_limit(refit, ProfilePoint(1, 0), 0.9, 1e-6) == pytest.approx(0.5)


def test_the_limits_span_every_dip_of_a_profile():
    limits = outermost_limits(lambda x: np.minimum(x**2, 0.75 + (x - 4) ** 2), np.linspace(-6, 6, 31))
    assert limits == pytest.approx((-1, 4.5))


def test_the_lowest_points_of_several_curves_stay_within_their_ends():
    best = lowest(lambda x: (x - np.array([0.3, 7])) ** 2, np.zeros(2), np.ones(2), rounds=6)
    assert best == pytest.approx([0.3, 1], abs=1e-6)
