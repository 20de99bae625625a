"""How far M, the Z at no effort, depends on the shape assumed between no effort and the efforts seen."""

import numpy as np

from shrimpgui.science.catches.effort import saturation
from shrimpgui.science.numerics.arrays import Array
from shrimpgui.science.numerics.regression import t95


def supported_m(effort: Array, z: Array, df: float) -> Array:
    """The least and greatest M ≥ 0 of all rising lines and saturating curves that fit: (2,), NaN if there is none.

    `effort` and `z` are (row,). Each shape is Z = M + A·x, with x = f or e^(−b/f), so its sum of squares is
    SS + (M − M̂)²/(1/n + x̄²/Sxx). It fits while that is within (1 + t²/df) times the least SS of all shapes.
    """
    constants = effort.mean() * np.geomspace(0.02, 20, 200)
    x = np.array([effort, *(saturation(effort, b) for b in constants)])
    mean = x.mean(axis=1)
    centred = x - mean[:, None]
    sxx = (centred**2).sum(axis=1)
    slope = centred @ z / sxx
    squares = ((z - z.mean() - slope[:, None] * centred) ** 2).sum(axis=1)
    room = np.nanmin(squares) * (1 + t95(df) ** 2 / df) - squares
    m, reach = z.mean() - slope * mean, np.sqrt(np.maximum(room, 0) * (1 / len(z) + mean**2 / sxx))
    fits = (room >= 0) & (slope > 0) & (m + reach >= 0)
    if not fits.any():
        return np.full(2, np.nan)
    return np.array([max((m - reach)[fits].min(), 0), (m + reach)[fits].max()])
