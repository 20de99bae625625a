"""Gauss–Legendre quadrature on panels, with running integrals. Arrays end in (panel, node, set)."""

from collections.abc import Callable, Sequence

import numpy as np
from numpy.polynomial import legendre
from numpy.typing import NDArray

from shrimpgui.science.numerics.arrays import Array, Values

ORDER = 8
_MOST_HALVINGS = 40
_MOST_PANELS = 4000
_X, _W = legendre.leggauss(ORDER)
# Row i integrates the polynomial through the nodes from the panel's start to node i.
_RUNNING = (
    legendre.legvander(_X, ORDER)
    @ legendre.legint(np.eye(ORDER), lbnd=-1)
    @ np.linalg.inv(legendre.legvander(_X, ORDER - 1))
) / 2


class Panels:
    def __init__(self, edges: Array) -> None:
        """`edges` is (panel + 1, set), ascending."""
        self.edges = edges
        self.width = np.diff(edges, axis=0)[:, None]
        self.middle = edges[:-1, None] + self.width / 2
        self.t = self.middle + self.width * _X[:, None] / 2
        self.weights = self.width * _W[:, None] / 2

    def to_edges(self, values: Array) -> Array:
        """The integral from the start to each edge: (…, panel + 1, set)."""
        each = (values * self.weights).sum(axis=-2)
        return np.concatenate([np.zeros_like(each[..., :1, :]), each.cumsum(axis=-2)], axis=-2)

    def to_nodes(self, values: Array) -> Array:
        """The integral from the start to each node: (…, panel, node, set)."""
        level = values.shape[-2] == 1
        within = values * (self.t - self.edges[:-1, None]) if level else (_RUNNING @ values) * self.width
        return np.asarray(self.to_edges(values)[..., :-1, None, :] + within)

    def total(self, values: Array) -> Array:
        """Σ weight·value, the integral over all panels: (…, set)."""
        return np.asarray((values * self.weights).sum(axis=(-3, -2)))


def edges_between(start: Values, end: Values, cuts: Sequence[Values]) -> Array:
    """(edge, set): the ends, and the cuts that lie between them in any set."""
    times = np.stack(np.broadcast_arrays(*map(np.atleast_1d, (start, end, *cuts))))
    edges = np.sort(np.clip(times, start, end), axis=0).astype(float)
    wanted = np.concatenate([[True], np.diff(edges, axis=0).any(axis=1)])
    wanted[-1] |= wanted.sum() == 1
    return np.asarray(edges[wanted])


def refined(edges: Array, too_coarse: Callable[[Array], NDArray[np.bool_]]) -> Panels:
    """Halve the panels that `too_coarse` flags, (edge, set) → (panel,), until it flags none."""
    for _ in range(_MOST_HALVINGS):
        flagged = np.flatnonzero(too_coarse(edges))
        if not flagged.size or len(edges) > _MOST_PANELS:
            break
        edges = np.insert(edges, flagged + 1, (edges[flagged] + edges[flagged + 1]) / 2, axis=0)
    return Panels(edges)
