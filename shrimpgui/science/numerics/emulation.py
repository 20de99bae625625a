"""Reading a slow function off for hundreds of draws of its inputs, from its values at a few dozen of them."""

import numpy as np
from numpy.typing import NDArray

from shrimpgui.science.numerics.arrays import Array

_FIRST, _EACH = 6, 6
"""How many draws are computed: these, and these again for each way in which the inputs vary independently."""


class Emulator:
    """Compute the function at the `centre`, and then at the `chosen` of the `draws`, which are (input, draw).

    Between those points it is a cubic spline, in the logs of what is positive. That is exact for a product of powers.
    """

    def __init__(self, draws: Array, centre: Array) -> None:
        self._possible = np.asarray(np.isfinite(draws).all(axis=0))
        points = np.column_stack([centre, draws[:, self._possible]])
        self._points = _whitened(np.array([np.log(row) if row.min() > 0 else row for row in points]))
        self._computed = _far_apart(self._points, _FIRST + _EACH * self._points.shape[1])
        self.chosen = np.flatnonzero(self._possible)[self._computed[1:] - 1]
        self._distances = np.linalg.norm(self._points[1:, None] - self._points[self._computed], axis=2)

    def known(self, computed: NDArray[np.bool_]) -> NDArray[np.bool_]:
        """Which draws have a value, if these of the computed points do: each is as the nearest of them."""
        known = self._possible.copy()
        known[self._possible] = computed[self._distances.argmin(axis=1)]
        return known

    def __call__(self, values: Array) -> Array:
        """From the values at the centre and the chosen draws, with NaN where there is none, to those at every draw."""
        from scipy.interpolate import RBFInterpolator

        has, read = np.isfinite(values), np.full(len(self._possible), np.nan)
        if has.sum() > self._points.shape[1] + 1:
            positive = values[has].min() > 0
            heights = np.log(values[has]) if positive else values[has]
            spline = RBFInterpolator(self._points[self._computed[has]], heights, kernel="cubic")(self._points[1:])
            # A value that stops at zero must not overshoot it.
            floor = 0 if heights.min() == 0 else -np.inf
            read[self._possible] = np.exp(spline) if positive else np.maximum(spline, floor)
        return np.where(self.known(has), read, np.nan)


def _whitened(points: Array) -> Array:
    """From (input, point) to (point, direction), with equal spread. Inputs that move as one give one direction."""
    centred = points - points.mean(axis=1, keepdims=True)
    directions, spreads, _ = np.linalg.svd((centred / (centred.std(axis=1, keepdims=True) + 1e-300)).T, False)
    return np.asarray(directions[:, spreads > 1e-6 * spreads[0]])


def _far_apart(points: Array, count: int) -> NDArray[np.intp]:
    """The first point, and then always the one that lies furthest from those already taken."""
    taken, distances = [0], np.linalg.norm(points - points[0], axis=1)
    while len(taken) <= count and distances.max() > 1e-9:
        taken.append(int(distances.argmax()))
        distances = np.minimum(distances, np.linalg.norm(points - points[taken[-1]], axis=1))
    return np.array(taken)
