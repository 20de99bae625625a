"""The instantaneous-rates model of tag returns (Hoenig et al. 1998), by fleet, size and reward. Time is in periods."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from shrimpgui.science.catches.cohort import mean_share
from shrimpgui.science.numerics.arrays import Array, Indices
from shrimpgui.science.tagging.multinomial import Multinomials, Parameter, joined
from shrimpgui.science.tagging.tag_loss import RISE, TagLoss

_STEPS = 8
"""Into which a period is cut when the rates change within it."""


@dataclass(frozen=True)
class TagStudy:
    """Releases and their returns. The first parameters of its model are in the order of `_blocks`."""

    released: Array
    """(release,), as are `starts`, the period of each, and `rewarded`, 1 for high-reward tags and otherwise 0."""
    starts: Indices
    rewarded: Indices
    returns: Array
    """(release, fleet, period)."""
    watched: Indices
    """(period,): 1 if returns were recorded."""
    which_f: Indices
    """(period,): the number of each period's F."""
    reporting: Array
    """(fleet,): λ of ordinary tags, or 0 where it is to be estimated."""
    reward_reporting: float = 1.0
    survival: float = 1.0
    """φ, the share that survives tagging. Unless `counts_first_loss`, it also holds the tags lost at once."""
    counts_first_loss: bool = True
    loss: TagLoss | None = None
    reached: Array | None = None
    """(release, class − 1): the time after release at which each larger size class is reached."""
    f_by_size: bool = False

    @property
    def fleets(self) -> int:
        return int(self.returns.shape[1])

    @property
    def classes(self) -> int:
        return 1 if self.reached is None else self.reached.shape[1] + 1

    @cached_property
    def _which_reporting(self) -> Indices:
        """(fleet,). Only reward tags can tell one fleet's λ from another's."""
        return np.asarray(np.maximum(np.cumsum(self.reporting == 0) - 1, 0) * self.rewarded.any())

    @cached_property
    def _blocks(self) -> list[list[Parameter]]:
        """M by class; F by fleet, then period; each class's F as a multiple of the last's; the unknown λ."""

        def numbered(name: str, count: int) -> list[str]:
            return [name] if count == 1 else [f"{name}_{at}" for at in range(count)]

        fishing = [each for fleet in numbered("f", self.fleets) for each in numbered(fleet, self.which_f.max() + 1)]
        unknown = len(set(self._which_reporting[self.reporting == 0]))
        return [
            [Parameter(name, 0.2) for name in numbered("m", self.classes)],
            [Parameter(name, 0.2 / self.fleets) for name in fishing],
            [Parameter(name, 1.0, high=1e3) for name in numbered("selection", (self.classes - 1) * self.f_by_size)],
            [Parameter(name, 0.6, 1e-4, 1.0) for name in numbered("reporting", unknown)],
        ]

    @cached_property
    def _ends(self) -> list[int]:
        return list(np.cumsum([len(block) for block in self._blocks]))

    def m(self, values: Array) -> Array:
        """(class,)."""
        return values[: self._ends[0]]

    def f(self, values: Array) -> Array:
        """Of the largest class: (fleet, period)."""
        return values[self._ends[0] : self._ends[1]].reshape(self.fleets, -1)[:, self.which_f]

    def selection(self, values: Array) -> Array:
        """(class,)."""
        return np.append(values[self._ends[1] : self._ends[2]], 1.0) if self.f_by_size else np.ones(self.classes)

    def reported(self, values: Array) -> Array:
        """λ of ordinary tags: (fleet,)."""
        unknown = values[self._ends[2] : self._ends[3]]
        return np.where(self.reporting, self.reporting, unknown[self._which_reporting] if len(unknown) else 0)

    def named_loss(self, values: Array) -> dict[str, float]:
        return dict(zip(self.loss.free if self.loss else (), values[self._ends[3] :], strict=False))

    @cached_property
    def _steps(self) -> int:
        return _STEPS if self.classes > 1 or (self.loss and RISE in self.loss.free) else 1

    @cached_property
    def _at_large(self) -> Array:
        """The time since release at the edges of the steps, 0 before it: (release, step + 1)."""
        edges = np.arange(len(self.watched) * self._steps + 1) / self._steps
        return np.asarray(np.maximum(edges - self.starts[:, None], 0))

    @cached_property
    def _in_class(self) -> Array:
        """The time spent at large in each size class: (release, step, class)."""
        t, none = self._at_large[:, :, None], np.zeros((len(self.released), 1))
        bounds = np.hstack([none, none[:, :0] if self.reached is None else self.reached, none + np.inf])
        return np.asarray(np.diff(np.diff(np.minimum(t, bounds[:, None, :]), axis=2), axis=1))

    def _tagged_share(self, values: Array) -> Array:
        """The mean share alive and tagged in each step, e^(−ΣH)·(1 − e^(−H))/H: (release, step).

        H is the step's integral of M + s·ΣF + the shedding rate, and ΣH is over the steps before.
        """
        total_f = np.repeat(self.f(values).sum(axis=0), self._steps)
        hazard = self._in_class @ self.m(values) + self._in_class @ self.selection(values) * total_f
        first = self.survival
        if self.loss:
            named = self.named_loss(values)
            hazard = hazard + np.diff(self.loss.shed_by(named, self._at_large))
            first *= self.loss.at_first(named) if self.counts_first_loss else 1
        return np.asarray(first * np.exp(hazard - hazard.cumsum(axis=1)) * mean_share(hazard))

    def time_in_class(self, values: Array) -> Array:
        """The share of the tagged animals' time at large that was spent in each class: (class,)."""
        time = np.einsum("r,rs,rsc->c", self.released, self._tagged_share(values), self._in_class)
        return np.asarray(time / time.sum())

    def returned(self, values: Array) -> Array:
        """P = λ·F·∫ s·(share alive and tagged) dt over the period: (release, fleet, period)."""
        exposed = self._tagged_share(values) * (self._in_class @ self.selection(values))
        exposed = exposed.reshape(len(exposed), -1, self._steps).sum(axis=2) * self.watched
        reporting = np.where(self.rewarded[:, None], self.reward_reporting, self.reported(values))
        return np.asarray(reporting[:, :, None] * self.f(values) * exposed[:, None, :])

    def model(self) -> Multinomials:
        """A multinomial for each release, whose last cell is the tags never returned; then the double tags."""

        def with_rest(cells: Array, total: Array | float) -> Array:
            flat = cells.reshape(len(cells), -1)
            return np.column_stack([flat, np.maximum(total - flat.sum(axis=1), 0)])

        own = (*(each for block in self._blocks for each in block), *(self.loss.parameters if self.loss else ()))
        model = Multinomials(
            own, with_rest(self.returns, self.released), lambda values: with_rest(self.returned(values), 1)
        )
        return joined([model, self.loss.model()]) if self.loss else model
