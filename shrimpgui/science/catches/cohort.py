"""Cohort analysis: Pope's (1972) approximation, as in Deng et al. (1982), and Baranov's exact catch equation.

Rates are per period. `catches` is (period,); other arrays are (period, set), or (set,) for one period. `between` is the
M over any missing periods that follow each one.
"""

from dataclasses import dataclass

import numpy as np

from shrimpgui.science.numerics.arrays import Array, Values
from shrimpgui.science.numerics.roots import root

POPE_MOST_M, _POPE_MOST_F = 0.3, 1.2
_VAGUE_M = 0.6


def beyond_pope(m: Values, f: Values = 0.0) -> bool:
    """Whether M or F is too high for the catch to be taken at mid-period. A limit itself is not, whatever its unit."""
    return bool(np.max(m) > POPE_MOST_M + 1e-9 or np.max(f) > _POPE_MOST_F + 1e-9)


def m_is_vague(low: float, high: float, z: float) -> bool:
    """Whether the limits of M span so much of Z that its split between M and F is open."""
    return bool(high - low > _VAGUE_M * z)


def mean_share(z: Values) -> Array:
    """(1 − e^(−Z))/Z: the mean number through a period, over the number at its start."""
    return np.where(z > 1e-12, -np.expm1(-z) / np.maximum(z, 1e-12), 1.0)


@dataclass(frozen=True)
class Cohort:
    """`numbers` are those at the start of each period, and `left` those after the last."""

    numbers: Array
    f: Array
    left: Array


def _f_from_survivors(catch: float, m: Array, after: Array, exact: bool) -> Array:
    """F = ln(N_i/N_(i+1)) − M, (set,). By Pope, N_i = N_(i+1)·e^M + C·e^(M/2) (Deng et al. 1982, eq. 5).

    If `exact`, F solves C = N_(i+1)·F/Z·(e^Z − 1).
    """
    pope = np.log1p(catch * np.exp(-m / 2) / after)
    if not exact or not catch:
        return np.asarray(pope)
    return root(
        lambda f: np.log(after * f * mean_share(f + m) / catch) + f + m,
        pope * np.exp(-m - 1),
        pope * np.exp(1) + m,
        1e-13,
    )


def backward(catches: Array, m: Array, between: Array, left: Array, exact: bool, last_f: Array | None = None) -> Cohort:
    """N_i = N_(i+1)·e^(F + M), from the number `left` after the last period, or from `last_f`; both are (set,).

    `last_f` always goes by the catch equation, C = N·F/Z·(1 − e^(−Z)).
    """
    numbers, f = list[Array](), list[Array]()
    if last_f is not None:
        left = catches[-1] / (last_f * mean_share(last_f + m[-1])) * np.exp(-last_f - m[-1])
    after = left
    for at in reversed(range(len(catches))):
        f.append(last_f if last_f is not None and not f else _f_from_survivors(catches[at], m[at], after, exact))
        numbers.append(after * np.exp(f[-1] + m[at]))
        after = numbers[-1] * np.exp(between[at - 1])
    return Cohort(np.array(numbers[::-1]), np.array(f[::-1]), left)


def forward(catches: Array, m: Array, between: Array, first: Array, exact: bool) -> Cohort:
    """N_(i+1) = N_i·e^(−F − M) from `first`, (set,). NaN from the period on in which the catch exceeds the stock.

    By Pope, F = −ln(1 − C·e^(M/2)/N_i). If `exact`, F solves C = N_i·F/Z·(1 − e^(−Z)).
    """
    numbers, f, now = [], [], first
    for catch, natural, gap in zip(catches, m, between, strict=True):
        taken = catch * np.exp(natural / 2) / now
        rate = np.where(taken < 1, -np.log1p(-np.minimum(taken, 1 - 1e-16)), np.nan)
        if exact and catch:
            rate = root(lambda x: now * x * mean_share(x + natural) / catch - 1, 0 * now, 50 + 0 * now, 1e-13)  # noqa: B023
        numbers.append(now)
        f.append(rate)
        now = now * np.exp(-rate - natural - gap)
    return Cohort(np.array(numbers), np.array(f), now)
