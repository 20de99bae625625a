"""The projection of a cohort through time. Its numbers fall at the rate Z = M + hazard + Σ f·effort·selection.

A model states its `CohortRates` as functions, and any of them can be replaced. Each takes times or lengths that end in
the axis of parameter sets, and gives what broadcasts to (sex, …, set). Recruits born on different dates are sets too.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property, partial

import numpy as np

from shrimpgui.science.numerics.arrays import Array, Values
from shrimpgui.science.numerics.quadrature import bend, changes, edges_between, refined
from shrimpgui.science.yields.reference_points import CohortYield

Rate = Callable[[Array], Values]

_EXTINCT = 40.0
"""Once this much mortality has built up, what follows adds nothing to the integrals."""


@dataclass(frozen=True)
class Fleet:
    """F = f·effort(t)·selection(L). Effort is level between the cohort's `breaks`; selection is smooth, from 0 to 1."""

    f: Values
    effort: Rate = lambda t: 1.0
    selection: Rate = lambda lengths: 1.0
    discard: Values = 0.0
    """The share of the catch that dies but is not landed."""


@dataclass(frozen=True)
class CohortRates:
    recruits: Values
    """The number of each sex at the start, (sex, set)."""
    length: Rate
    """At a time."""
    weight: Rate
    """At a length."""
    natural: Callable[[Array, Array], Values]
    """M at a time and a length."""
    fleets: Sequence[Fleet]
    breaks: Sequence[Values] = ()
    """The times at which any rate steps or has a kink."""
    hazard: Rate = lambda t: 0.0
    """The rate of death from other causes at a time, level between the breaks."""
    sudden: Rate = np.zeros_like
    """The mortality −ln(survival) of all the sudden losses before a time. Each falls on a break."""


def logistic(l50: Values, l95: Values) -> Rate:
    """Selection S, where logit S = ln 19·(L − L50)/(L95 − L50)."""
    return lambda lengths: 1 / (1 + np.exp(np.minimum(np.log(19) / (l95 - l50) * (l50 - lengths), 200)))


def _by_panel(values: Values) -> Array:
    """With all the axes of (sex, panel, node, set)."""
    return np.array(values, float, copy=None, ndmin=4)


def _roughness(rates: CohortRates, probes: Array) -> list[Array]:
    """How far growth, M, selection and the numbers alive change within each panel."""
    lengths, middle = _by_panel(rates.length(probes)), probes[:, 1:2]
    natural = _by_panel(rates.natural(probes, lengths))
    measures, fished = [bend(lengths), bend(natural)], np.zeros(middle.shape, bool)
    z = natural + rates.hazard(middle)
    for fleet in rates.fleets:
        effort, selection = _by_panel(fleet.effort(middle)), _by_panel(fleet.selection(lengths))
        z, fished = z + fleet.f * effort * selection, fished | (effort > 0)
        if selection.shape[2] > 1:
            logit = -np.log(1 / selection.clip(1e-13, 1 - 1e-8) - 1)
            measures.append(np.ptp(logit, axis=2) / 2 * (effort[:, :, 0] > 0))
    deaths = z[:, :, z.shape[2] // 2] * (probes[:, 2] - probes[:, 0])
    # However few live until fishing begins, they make the whole catch, so the count of deaths starts again there.
    begun = fished[:, :, 0].cumsum(axis=1) > 0
    earlier = np.where(begun, (deaths * begun).cumsum(axis=1), deaths.cumsum(axis=1)) - deaths
    return [*measures, deaths / 5 * (earlier < _EXTINCT)]


class Projection:
    """The cohort from `start` to `end`, on panels fine enough for 1e-7, with an edge at each break and each of `cuts`.

    Values at nodes broadcast to (sex, panel, node, set), and `panels` integrates them. Lists go by fleet.
    """

    def __init__(self, rates: CohortRates, start: Values, end: Values, cuts: Sequence[Values] = ()) -> None:
        self.rates = rates
        self.panels = panels = refined(edges_between(start, end, [*rates.breaks, *cuts]), partial(_roughness, rates))
        self.lengths = _by_panel(rates.length(panels.t))
        self.weights = _by_panel(rates.weight(self.lengths))
        self.natural = _by_panel(rates.natural(panels.t, self.lengths))
        self.exposures = [_by_panel(each.effort(panels.middle) * each.selection(self.lengths)) for each in rates.fleets]
        """F per unit of each fleet's f."""
        self.fishing = [each.f * exposure for each, exposure in zip(rates.fleets, self.exposures, strict=True)]
        self._unfished_z = self.natural + rates.hazard(panels.middle)
        self._z = sum(self.fishing, self._unfished_z)
        self._sudden = np.array(rates.sudden(panels.edges), copy=None, ndmin=3)

    def _numbers(self, z: Array) -> Array:
        """N = recruits·e^(−∫Z dt − sudden losses). A sudden loss falls as its panel begins."""
        mortality = self.panels.to_edges(z)[:, :-1] + self._sudden[:, 1:]
        entering = np.atleast_2d(self.rates.recruits)[:, None] * np.exp(-mortality)
        return np.asarray(entering[:, :, None] * np.exp(self.panels.within(-z)))

    @cached_property
    def alive(self) -> Array:
        return self._numbers(self._z)

    @cached_property
    def landings(self) -> list[Array]:
        """F·N·(1 − discard): the animals landed a day."""
        return [f * (1 - each.discard) * self.alive for each, f in zip(self.rates.fleets, self.fishing, strict=True)]

    @cached_property
    def mortality(self) -> Array:
        """∫Z dt and the sudden losses, up to each edge: (sex, edge, set)."""
        return np.asarray(self.panels.to_edges(self._z) + self._sudden)

    def yield_curve(self) -> CohortYield:
        """Landed weight against the f of a sole fleet. The projection should have `opening_cuts`."""
        (fleet,), (exposure,) = self.rates.fleets, self.exposures
        biomass = self._numbers(self._unfished_z) * self.weights
        if len(exposure) == 1:
            biomass = biomass.sum(axis=0, keepdims=True)
        rises, steps = changes(biomass)
        # Rounding alone must not put a peak in a flat curve.
        rises *= np.abs(rises) > 1e-13 * biomass
        steps[:, :-1] *= np.abs(steps[:, :-1]) > 1e-13 * biomass[:, :, 0]
        at_edges = self.panels.to_edges(exposure)
        at_nodes = at_edges[:, :-1, None] + self.panels.within(exposure)
        gains, exposed = (
            np.concatenate([each.reshape(-1, each.shape[-1]) for each in pair])
            for pair in ((rises, steps), (at_nodes, at_edges))
        )
        counts = exposed.any(axis=1) & gains.any(axis=1)
        return CohortYield(gains[counts] * (1 - fleet.discard), exposed[counts])
