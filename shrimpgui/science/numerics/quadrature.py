"""Gauss–Legendre quadrature on panels, with running integrals.

Values at nodes end in (panel, node, set). A value that is level within each panel may have one node.
"""

from collections.abc import Callable, Sequence

import numpy as np
from numpy.polynomial import legendre

from shrimpgui.science.numerics.arrays import Array, Values

_ORDER = 8
_MOST_PASSES = 30
_MOST_PANELS = 4000
_MOST_PIECES = 4
_X, _W = legendre.leggauss(_ORDER)
_SHARES = (_X[:, None] + 1) / 2
# A panel's start, middle and end. The ends lie just inside, since a rate may step at an edge.
_PROBES = np.array([[1e-9], [0.5], [1 - 1e-9]])
# Each of these acts on the polynomial through a panel's nodes. They give its coefficients; its integral up to each
# node; its slope at each node, times the node's weight; and its value at the panel's two ends.
_FIT = np.linalg.inv(legendre.legvander(_X, _ORDER - 1))
_RUNNING = legendre.legvander(_X, _ORDER) @ legendre.legint(_FIT, lbnd=-1) / 2
_RISES = _W[:, None] * legendre.legvander(_X, _ORDER - 2) @ legendre.legder(_FIT)
_ENDS = legendre.legvander([-1, 1], _ORDER - 1) @ _FIT


class Panels:
    def __init__(self, edges: Array) -> None:
        """`edges` is (panel + 1, set), ascending."""
        self.edges = edges
        self.width = edges[1:] - edges[:-1]
        self.t = edges[:-1, None] + self.width[:, None] * _SHARES
        self.middle = (edges[:-1] + self.width / 2)[:, None]

    def each(self, values: Array) -> Array:
        """The integral over each panel: (…, panel, set)."""
        means = values[..., 0, :] if values.shape[-2] == 1 else _W / 2 @ values
        return np.asarray(means * self.width)

    def total(self, values: Array) -> Array:
        """The integral over all panels: (…, set)."""
        return np.asarray(self.each(values).sum(axis=-2))

    def to_edges(self, values: Array) -> Array:
        """The integral from the start to each edge: (…, panel + 1, set)."""
        running = self.each(values).cumsum(axis=-2)
        return np.concatenate([np.zeros_like(running[..., :1, :]), running], axis=-2)

    def within(self, values: Array) -> Array:
        """The integral from the start of its own panel to each node: (…, panel, node, set)."""
        if values.shape[-2] == 1:
            return np.asarray(values * self.width[:, None] * _SHARES)
        return np.asarray(_RUNNING @ values * self.width[:, None])


def changes(values: Array) -> tuple[Array, Array]:
    """The changes of a curve that is zero outside its panels, for integrating by parts.

    They are the rise that falls to each node, (…, panel, node, set), and the step at each edge, (…, edge, set).
    """
    ends = _ENDS @ values
    outside = np.zeros_like(ends[..., :1, 0, :])
    after, before = [ends[..., 0, :], outside], [outside, ends[..., 1, :]]
    return _RISES @ values, np.concatenate(after, axis=-2) - np.concatenate(before, axis=-2)


def stacked(rows: Sequence[Values]) -> Array:
    """(row, set). Filling an array is several times quicker than broadcasting and stacking."""
    table = np.empty((len(rows), max((getattr(row, "size", 1) for row in rows), default=1)))
    for at, row in enumerate(rows):
        table[at] = row
    return table


def edges_between(start: Values, end: Values, cuts: Sequence[Values]) -> Array:
    """(edge, set): the ends, and the cuts that lie between them in any set."""
    edges = np.sort(stacked([start, end, *cuts]).clip(start, end), axis=0)
    wanted = np.concatenate([[True], (edges[1:] != edges[:-1]).any(axis=1)])
    wanted[-1] |= wanted.sum() == 1
    return np.asarray(edges[wanted])


def bend(probed: Array) -> Array:
    """The roughness of a curve that levels off or blows up: how unlike its changes are in a panel's two halves.

    For e^(−K·t) this is K·width/1.5. Changes below 1e-5 of the value do not count.
    """
    if probed.shape[-2] == 1:
        return np.zeros_like(probed[..., 0, :])
    halves = np.abs(probed[..., 1:, :] - probed[..., :-1, :]) + (1e-5 * probed[..., 1:2, :] + 1e-300)
    return np.asarray(np.abs(np.log(halves[..., 0, :] / halves[..., 1, :])) / 0.75)


def refined(edges: Array, roughness: Callable[[Array], list[Array]]) -> Panels:
    """Split panels until no measure of roughness is above 1 in any set.

    `roughness` maps the start, middle and end of each panel, (panel, 3, set), to measures (sex, panel, set). Each
    is about the number of pieces that the panel needs.
    """
    for _ in range(_MOST_PASSES):
        widths, needed = edges[1:] - edges[:-1], np.ones(len(edges) - 1)
        for measure in roughness(edges[:-1, None] + widths[:, None] * _PROBES):
            needed = np.fmax(needed, np.fmax.reduce(measure, axis=(0, 2)))
        pieces = np.ceil(np.minimum(needed, _MOST_PIECES)).astype(int)
        if not len(pieces) < pieces.sum() <= _MOST_PANELS:
            break
        panel = np.arange(len(pieces)).repeat(pieces)
        piece = np.arange(len(panel)) - np.searchsorted(panel, panel)
        edges = np.concatenate([edges[panel] + widths[panel] * (piece / pieces[panel])[:, None], edges[-1:]])
    return Panels(edges)
