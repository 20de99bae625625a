"""Choosing among plans when the state of nature is unknown. U is what a plan is worth, (state, plan)."""

import numpy as np

from shrimpgui.science.numerics.arrays import Array


def regrets(worth: Array, most: Array, relative: bool) -> Array:
    """U* − U, or 1 − U/U* if `relative`, where U* is the most that each state allows, (state,). Gives (state, plan).

    A plan that has no worth in a state (NaN) has infinite regret there.
    """
    short = most[:, None] - worth
    if relative:
        short = short / np.where(most > 0, most, 1)[:, None]
    return np.asarray(np.where(np.isnan(short), np.inf, short))


def information_value(worth: Array) -> tuple[float, float]:
    """The expected value of perfect information, E[max U] − max E[U], and max E[U]. States are equally likely."""
    unknowing = float(np.nanmax(worth.mean(axis=0)))
    return max(float(np.nanmax(worth, axis=1).mean()) - unknowing, 0.0), unknowing
