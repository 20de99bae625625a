"""Profiles: the least misfit that is left when one quantity is held at a value, and the limits that follow.

A rise is the misfit above its least, as a share of what the limits allow: 0 at the estimate, and 1 at a limit.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from shrimpgui.science.numerics.arrays import Array, Values

Curve = Callable[[Array], Array]
"""A profile that is cheap to work out for many values at once."""
_MOST_REFITS = 40
_FARTHEST_STRIDE = 4


class ProfilePoint(NamedTuple):
    value: float
    rise: float


def profile_limit(
    refit: Callable[[float], ProfilePoint], inside: ProfilePoint, guess: float, tolerance: float
) -> float:
    """The limit on the side of `guess`, by secant steps on √rise, which is nearly straight in the value.

    `refit` holds the quantity as near to a value as the bounds let it. Where they stop it before the rise is 1, that
    is the limit. The search starts from a point `inside` the limits, and ends with √rise within `tolerance` of 1.
    """
    origin, stride = inside.value, guess - inside.value
    # Distances are counted in strides from the origin. The limit lies between `near` and `far`.
    near, far, distance = 0.0, np.inf, 1.0
    last, last_height = 0.0, np.sqrt(max(inside.rise, 0))
    for _ in range(_MOST_REFITS if stride else 0):
        value, rise = refit(origin + distance * stride)
        reached, height = (value - origin) / stride, np.sqrt(max(rise, 0))
        if height <= 1 and reached <= near + 1e-9:
            break
        distance = reached + (1 - height) * (reached - last) / (height - last_height or np.nan)
        if abs(height - 1) < tolerance:
            return float(origin + stride * distance if abs(distance - reached) < 4 * tolerance else value)
        near, far = (reached, far) if height < 1 else (near, reached)
        if not near < distance < min(far, _FARTHEST_STRIDE * reached):
            distance = min((near + far) / 2, _FARTHEST_STRIDE * reached)
        last, last_height = reached, height
    return float(origin + stride * near)


def outermost_limits(rise: Curve, grid: Array) -> tuple[float, float]:
    """Both limits, within the ends of a rising `grid` that holds the estimate. The profile may have several dips."""

    def point(value: float) -> ProfilePoint:
        return ProfilePoint(value, float(rise(np.array([value]))[0]))

    rises = rise(grid)
    first, last = np.flatnonzero(~(rises > 1))[[0, -1]]
    low, high = (
        profile_limit(point, ProfilePoint(grid[at], rises[at]), grid[beyond], 1e-6)
        for at, beyond in ((first, max(first - 1, 0)), (last, min(last + 1, len(grid) - 1)))
    )
    return low, high


def through(values: Array, rises: Array) -> Curve:
    """The profile between the rising `values` at which it was worked out."""
    return lambda between: np.interp(between, values, np.sqrt(np.maximum(rises, 0))) ** 2


def lowest(misfit: Curve, low: Values, high: Values, rounds: int) -> Array:
    """Where a curve is least from `low` to `high`, on grids that are 12 times finer in each round.

    Unlike a descent it needs no start, and is not lost where the curve is flat. For several curves at once the ends
    and the answer are (curve,), and `misfit` takes and gives (point, curve).
    """
    for _ in range(rounds):
        grid = np.linspace(low, high, 25)
        at = np.fmin(misfit(grid), np.inf).argmin(axis=0)
        spacing = grid[1] - grid[0]
        best = low + at * spacing
        low, high = np.maximum(best - spacing, low), np.minimum(best + spacing, high)
    return np.asarray(best)
