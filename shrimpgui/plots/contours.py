"""Contour lines by marching squares, over the whole grid at once."""

import numpy as np

from shrimpgui.results.figure import Array


def segments(x: Array, y: Array, z: Array, level: float) -> Array:
    """The pieces of one contour: (piece, end, coordinate)."""
    points = np.stack([*np.meshgrid(x, y, indexing="ij"), z - level], axis=-1)
    corners = np.stack([points[:-1, :-1], points[1:, :-1], points[1:, 1:], points[:-1, 1:]], axis=2).reshape(-1, 4, 3)
    corners = corners[np.isfinite(corners).all(axis=(1, 2))]
    following = np.roll(corners, -1, axis=1)
    # Each cell is crossed on two or four of its sides, so crossings pair up in order.
    crossed = (corners[..., 2] > 0) != (following[..., 2] > 0)
    start, end = corners[crossed], following[crossed]
    along = start[:, 2:] / (start[:, 2:] - end[:, 2:])
    return np.asarray(start[:, :2] + along * (end[:, :2] - start[:, :2])).reshape(-1, 2, 2)
