"""The likelihood core, on binomials whose answers are known."""

import numpy as np
import pytest

from shrimpgui.science.tagging.likelihood import goodness, maximum_likelihood
from shrimpgui.science.tagging.multinomial import Multinomials, Parameter, joined


def binomial(hits, trials, *names):
    """The chance of a hit is the product of the parameters."""
    parameters = tuple(Parameter(name, 0.5, 1e-6, 1 - 1e-6) for name in names)
    return Multinomials(
        parameters, np.array([[hits, trials - hits]], float), lambda v: np.array([[v.prod(), 1 - v.prod()]])
    )


def test_estimate_error_and_profile_limits():
    fit = maximum_likelihood(binomial(3, 20, "p"))
    assert (fit.value("p"), fit.se("p")) == pytest.approx((0.15, np.sqrt(0.15 * 0.85 / 20)), rel=1e-4)
    for p in fit.limits("p"):
        assert 2 * (3 * np.log(0.15 / p) + 17 * np.log(0.85 / (1 - p))) == pytest.approx(3.84, abs=0.02)


def test_limits_of_an_estimate_on_its_bound():
    assert maximum_likelihood(binomial(0, 20, "p")).limits("p") == pytest.approx((0, 1 - np.exp(-1.92 / 20)), abs=1e-3)


def test_a_product_is_estimable_where_its_factors_are_not():
    fit = maximum_likelihood(binomial(30, 100, "p", "q"))
    assert (fit.rank, fit.estimable("p"), fit.estimable(np.prod)) == (1, False, True)
    assert fit.limits(np.prod) == pytest.approx(maximum_likelihood(binomial(30, 100, "p")).limits("p"), abs=1e-3)


def test_joined_models_share_parameters_by_name():
    fit = maximum_likelihood(joined([binomial(30, 100, "q", "p"), binomial(60, 100, "p")]))
    assert (fit.value("p"), fit.value("q")) == pytest.approx((0.6, 0.5), rel=1e-3)


def test_sparse_cells_are_pooled():
    test = goodness(np.array([[8.0, 3, 0, 1, 8]]), np.array([[10.0, 1, 0.5, 0.5, 8]]), 0)
    assert (test.chi_squared, test.df) == (pytest.approx(4 / 10 + 4 / 2), 2)
