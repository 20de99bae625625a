"""A model of counts in multinomial cells."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from shrimpgui.science.numerics.arrays import Array, Indices

LEAST_CHANCE = 1e-300
_STEP = 1e-7

Function = Callable[[Array], float]
"""Of a model's parameter vector."""


@dataclass(frozen=True)
class Parameter:
    """The default bounds are those of a rate per period."""

    name: str
    start: float
    low: float = 1e-6
    high: float = 30.0


@dataclass(frozen=True)
class Multinomials:
    """`observed` is (row, cell), each row one multinomial. `chances` turns (parameter,) into the same shape.

    Each row of chances sums to 1, so its last cell is usually "never seen". A cell that cannot happen has chance 0.
    Sparse cells are pooled with their neighbours in the row, so put like cells side by side.
    """

    parameters: tuple[Parameter, ...]
    observed: Array
    chances: Callable[[Array], Array]
    many: Callable[[Array], Array] | None = None
    """For speed: the chances of many parameter sets at once, from (set, parameter) to (set, row, cell)."""

    @cached_property
    def names(self) -> list[str]:
        return [each.name for each in self.parameters]

    @cached_property
    def bounds(self) -> Array:
        """(2, parameter)."""
        return np.array([(each.low, each.high) for each in self.parameters], float).T

    @cached_property
    def totals(self) -> Array:
        """(row, 1)."""
        return np.asarray(self.observed.sum(axis=1, keepdims=True), float)

    @cached_property
    def _filled(self) -> Indices:
        return np.flatnonzero(self.observed)

    def misfit(self, values: Array) -> float:
        """−Σ n·ln P: minus the log likelihood, less a constant."""
        chances = np.maximum(self.chances(values).ravel()[self._filled], LEAST_CHANCE)
        return float(-self.observed.ravel()[self._filled] @ np.log(chances))

    def chances_of(self, sets: Array) -> Array:
        """From (set, parameter) to (set, row, cell)."""
        if self.many:
            return self.many(sets)
        distinct = {each.tobytes(): each for each in sets}
        known = {key: self.chances(each) for key, each in distinct.items()}
        return np.array([known[each.tobytes()] for each in sets])

    def _steps(self, values: Array) -> Array:
        """For differences that stay within the bounds: (parameter,)."""
        return np.where(values + _STEP > self.bounds[1], -_STEP, _STEP)

    def slopes(self, function: Callable[[Array], Array | float], values: Array) -> Array:
        """Of any function of the parameters: (parameter, output)."""
        steps = self._steps(values)
        moved = np.array([function(each) for each in values + np.diag(steps)]).reshape(len(values), -1)
        return np.asarray((moved - np.ravel(function(values))) / steps[:, None])

    def scoring(self, values: Array) -> tuple[Array, Array]:
        """The score Σ n/P·∂P, (parameter,), and the information Σ N/P·∂P·∂Pᵀ, (parameter, parameter)."""
        steps = self._steps(values)
        every = self.chances_of(np.vstack([values, values + np.diag(steps)]))
        used = np.flatnonzero(((every[0] > 1e-12) & (self.totals > 0)) | (self.observed > 0))
        cells = every.reshape(len(every), -1).take(used, axis=1)
        slopes, safe = (cells[1:] - cells[0]) / steps[:, None], np.maximum(every[0], 1e-100)
        weighted = slopes * np.sqrt((self.totals / safe).ravel()[used])
        return slopes @ (self.observed / safe).ravel()[used], weighted @ weighted.T


def joined(models: Sequence[Multinomials]) -> Multinomials:
    """The product of the likelihoods. Parameters of one name are one, with the start and bounds of the first.

    The rows follow each other in order; narrower ones are padded on the right with cells that cannot happen.
    """
    shared: dict[str, Parameter] = {}
    for model in models:
        for each in model.parameters:
            shared.setdefault(each.name, each)
    places = [np.array([list(shared).index(name) for name in model.names]) for model in models]
    ends = np.cumsum([len(model.observed) for model in models])
    shape = ends[-1], max(model.observed.shape[1] for model in models)

    def stacked(blocks: list[Array]) -> Array:
        whole = np.zeros((*blocks[0].shape[:-2], *shape))
        for block, end in zip(blocks, ends, strict=True):
            whole[..., end - block.shape[-2] : end, : block.shape[-1]] = block
        return whole

    def chances(values: Array) -> Array:
        return stacked([model.chances(values[own]) for model, own in zip(models, places, strict=True)])

    def many(sets: Array) -> Array:
        return stacked([model.chances_of(sets[:, own]) for model, own in zip(models, places, strict=True)])

    return Multinomials(tuple(shared.values()), stacked([model.observed for model in models]), chances, many)
