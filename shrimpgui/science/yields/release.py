"""The hatchery-release model of Xu et al. (2016), over arrays of parameter sets. Time is days since release.

Numbers fall at the rate M(t) + hazards(t) + S(L)·F. The paper's Y/R is a sum over 100 equal steps; here it is the
integral that the sum approaches. Arrays are (sex, …, set), females first.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from shrimpgui.science.life_history.growth import Growth
from shrimpgui.science.numerics.arrays import Array, Values
from shrimpgui.science.numerics.quadrature import edges_between, refined
from shrimpgui.science.yields.reference_points import CohortYield

_EXTINCT = 40.0
"""Once this much mortality has built up within a span, what follows adds nothing to its integrals."""


@dataclass(frozen=True)
class Hazard:
    """A rate on [start, end), and a `share` killed as it starts, for the sexes flagged (female, male)."""

    rate: Values
    start: Values
    end: Values
    sexes: tuple[bool, bool] = (True, True)
    share: Values = 0.0


@dataclass(frozen=True)
class Fishery:
    """`selection` is (L50, L95), or None where every size is caught."""

    opens: Values
    closes: Values
    f: Values
    selection: tuple[Values, Values] | None = None
    discard: Values = 0.0


@dataclass(frozen=True)
class Model:
    """`natural` maps times (…, set) to M as (sex, …, set); `kinks` are the times at which it is not smooth."""

    release_length: Values
    growth: tuple[Growth, Growth]
    natural: Callable[[Array], Array]
    hazards: tuple[Hazard, ...]
    fishery: Fishery
    male_share: Values = 0.5
    kinks: tuple[Values, ...] = ()
    early_loss: Values = 0.0
    """The share that dies on release, over and above the hazards."""

    def lengths(self, t: Array) -> Array:
        """L(t) = L∞ − (L∞ − release length)·e^(−Kt): from (…, set) to (sex, …, set)."""
        return by_sex(*(growth.length(t, self.release_length) for growth in self.growth))

    def weights(self, lengths: Array) -> Array:
        """W = a·L^b, (sex, …, set)."""
        return by_sex(*(growth.weight(length) for growth, length in zip(self.growth, lengths, strict=True)))

    def shares(self) -> Array:
        """Of the animals released, those that outlive the early loss: (sex, set)."""
        male, kept = np.atleast_1d(self.male_share), 1 - self.early_loss
        return by_sex((1 - male) * kept, male * kept)

    def logit_selection(self, lengths: Array) -> Array:
        """logit S = ln 19·(L − L50)/(L95 − L50)."""
        l50, l95 = self.fishery.selection or (-np.inf, 0.0)
        return np.asarray(np.log(19) * (lengths - l50) / (l95 - l50))


def by_sex(female: Values, male: Values) -> Array:
    both = np.empty((2, *np.broadcast(female, male).shape))
    both[0], both[1] = female, male
    return both


def _hazard_rate(hazard: Hazard, t: Array) -> Array:
    rate = hazard.rate * ((hazard.start <= t) & (t < hazard.end))
    return by_sex(*(rate * applies for applies in hazard.sexes))


def _struck(hazards: Sequence[Hazard], t: Array) -> Array:
    """Σ −ln(1 − share) over the hazards that strike in [0, t): from (…, set) to (sex, …, set)."""
    total = np.zeros((2, *t.shape))
    for hazard in hazards:
        if np.any(hazard.share):
            jump = -np.log1p(-hazard.share) * ((hazard.start >= 0) & (hazard.start < t))
            total = total + by_sex(*(jump * applies for applies in hazard.sexes))
    return total


def _changes(values: Array, limit: float) -> NDArray[np.bool_]:
    """Per panel: do the values at its edges, (sex, edge, set), differ by more than `limit` anywhere?"""
    return np.asarray((np.abs(np.diff(values, axis=1)) > limit).any(axis=(0, 2)))


def _rough_natural(model: Model, edges: Array) -> NDArray[np.bool_]:
    """Per panel: does M change too much within it to be integrated? `edges` is (edge, set)."""
    rates = model.natural(edges)
    female, male = model.growth
    fastest, slowest = np.maximum(female.k, male.k), np.minimum(female.k, male.k)
    # Growth bends M over about 1/K, and is over after about 25/K.
    bends = (fastest * np.diff(edges, axis=0) > 1.5) & (slowest * edges[:-1] < 25)
    return _changes(np.log(rates + 1e-300), 0.7) | np.asarray(bends.any(axis=1))


def mortality_until(model: Model, end: Values) -> Array:
    """∫(M + hazards) dt from release to `end`: (sex, set)."""
    panels = refined(edges_between(0.0, end, model.kinks), lambda edges: _rough_natural(model, edges))
    total = panels.total(model.natural(panels.t)) + _struck(model.hazards, np.atleast_1d(end))
    for hazard in model.hazards:
        built_up = np.atleast_1d(hazard.rate * (np.clip(hazard.end, 0, end) - np.clip(hazard.start, 0, end)))
        total = total + by_sex(*(built_up * applies for applies in hazard.sexes))
    return total


class Span:
    """The cohort before the season or during it, on panels cut at every edge and fine enough for 1e-7.

    Values at nodes are (sex, panel, node, set), or broadcast to that.
    """

    def __init__(self, model: Model, season: bool, cuts: Sequence[Values] = ()) -> None:
        fishery = model.fishery
        self.model = model
        self.f = fishery.f if season else 0.0
        self._selective = season and fishery.selection is not None
        start, end = (fishery.opens, fishery.closes) if season else (0.0, fishery.opens)
        windows = [edge for hazard in model.hazards for edge in (hazard.start, hazard.end)]
        self.panels = refined(edges_between(start, end, [*windows, *model.kinks, *cuts]), self._too_coarse)
        self.before = mortality_until(model, start)
        self.lengths = model.lengths(self.panels.t)
        self.natural = model.natural(self.panels.t)
        self.hazards = self._hazards(self.panels.middle)
        self.selection = self._selection(self.lengths)

    def _hazards(self, t: Array) -> Array:
        total = np.zeros((2, *t.shape))
        for hazard in self.model.hazards:
            if np.any((hazard.start <= t) & (t < hazard.end)):
                total = total + _hazard_rate(hazard, t)
        return total

    def _selection(self, lengths: Array) -> Array:
        if not self._selective:
            return np.ones((1,) * lengths.ndim)
        return np.asarray(1 / (1 + np.exp(-np.maximum(self.model.logit_selection(lengths), -200))))

    def _too_coarse(self, edges: Array) -> NDArray[np.bool_]:
        """Per panel: do M, length, selection or the numbers alive change too much within it?"""
        lengths = self.model.lengths(edges)
        flagged = _rough_natural(self.model, edges) | _changes(np.log(lengths), 0.7)
        if self._selective:
            flagged |= _changes(np.clip(self.model.logit_selection(lengths), -30, 18), 2.0)
        smooth = self.model.natural(edges) + self.f * self._selection(lengths)
        hazards = self._hazards((edges[:-1] + edges[1:]) / 2)
        deaths = (np.minimum(smooth[:, :-1], smooth[:, 1:]) + hazards) * np.diff(edges, axis=0)
        earlier = deaths.cumsum(axis=1) - deaths
        return np.asarray(flagged | ((deaths > 3) & (earlier < _EXTINCT)).any(axis=(0, 2)))

    @cached_property
    def weights(self) -> Array:
        return self.model.weights(self.lengths)

    @cached_property
    def struck(self) -> Array:
        """The mortality from sudden losses since the span began, (sex, edge, set). Each falls as a panel begins."""
        total = _struck(self.model.hazards, self.panels.edges)
        return np.asarray(total - total[:, :1])

    @cached_property
    def unfished_mortality(self) -> Array:
        """∫(M + hazards) dt since release, sudden losses included: (sex, edge, set)."""
        integral = self.panels.to_edges
        return np.asarray(self.before[:, None] + integral(self.natural) + integral(self.hazards) + self.struck)

    @cached_property
    def exposure(self) -> Array:
        """∫S dt: fishing mortality so far, per unit of F."""
        return self.panels.to_nodes(self.selection)

    @cached_property
    def unfished(self) -> Array:
        """N₀ = the sex's share·e^(−∫(M + hazards) dt): animals alive per animal released, were F zero."""
        built_up = self.panels.to_nodes(self.natural) + self.panels.to_nodes(self.hazards) + self.struck[:, 1:, None]
        return np.asarray((self.model.shares() * np.exp(-self.before))[:, None, None] * np.exp(-built_up))

    @cached_property
    def alive(self) -> Array:
        """N = N₀·e^(−F·∫S dt)."""
        return np.asarray(self.unfished * np.exp(-self.f * self.exposure))

    @cached_property
    def caught(self) -> Array:
        """F·S·N: the rate of catching, discards included."""
        return np.asarray(self.alive * (self.f * self.selection))

    @cached_property
    def landed(self) -> Array:
        """F·S·N·(1 − D), where D is the share discarded."""
        return np.asarray(self.caught * (1 - self.model.fishery.discard))

    @cached_property
    def mortality(self) -> Array:
        """∫(M + hazards + S·F) dt since release, (sex, edge, set)."""
        return np.asarray(self.unfished_mortality + self.f * self.panels.to_edges(self.selection))

    def state(self, at: slice | list[int] = slice(None)) -> "State":
        """At the chosen edges: N = the sex's share·e^(−mortality), and biomass Σ N·W over the sexes."""
        t = self.panels.edges[at]
        mortality, shares, lengths = self.mortality[:, at], self.model.shares()[:, None], self.model.lengths(t)
        alive = shares * np.exp(-mortality)
        with np.errstate(divide="ignore", over="ignore", invalid="ignore"):
            ratio = shares[0] / shares[1] * np.exp(mortality[1] - mortality[0])
        return State(t, alive, (alive * self.model.weights(lengths)).sum(axis=0), ratio)


@dataclass(frozen=True)
class State:
    """Per animal released: `alive` is (sex, time, set), the rest (time, set). The ratio is females per male."""

    t: Array
    alive: Array
    biomass: Array
    sex_ratio: Array


def outcome(season: Span) -> dict[str, Array]:
    """The headline results per animal released, each (set,).

    Y/R = Σ_sex ∫F·S·N·(1 − D)·W dt. The recapture rate is the same without W, and B/R = Σ_sex N·W.
    """
    state = season.state([0, -1])
    return {
        "ypr": season.panels.total(season.landed * season.weights).sum(axis=0),
        "recapture_rate": season.panels.total(season.landed).sum(axis=0),
        "bpr_open": state.biomass[0],
        "bpr_close": state.biomass[1],
        "survival_open": state.alive[:, 0].sum(axis=0),
        "survival_close": state.alive[:, 1].sum(axis=0),
        "sex_ratio_open": state.sex_ratio[0],
        "sex_ratio_close": state.sex_ratio[1],
    }


@dataclass(frozen=True)
class Course:
    """The cohort from release to closing. `landed` (animals) and `yields` (grams) accumulate, (time, set)."""

    state: State
    landed: Array
    yields: Array
    spans: tuple[Span, Span]


def course(model: Model, times: Sequence[Values]) -> Course:
    """Curves over time, at `times` and at whatever edges the integration adds."""
    spans = Span(model, False, times), Span(model, True, times)

    def joined(before: Array, during: Array) -> Array:
        shape = (*before.shape[:-1], max(before.shape[-1], during.shape[-1]))
        parts = np.broadcast_to(before, shape)[..., :-1, :], np.broadcast_to(during, (*during.shape[:-1], shape[-1]))
        return np.concatenate(parts, axis=-2)

    first, second = (span.state() for span in spans)
    state = State(*(joined(getattr(first, name), getattr(second, name)) for name in State.__annotations__))
    season, nothing = spans[1], np.zeros_like(first.t)
    landed, yields = (season.panels.to_edges(season.landed * each).sum(axis=0) for each in (1.0, season.weights))
    return Course(state, joined(nothing, landed), joined(nothing, yields), spans)


def _sudden_deaths(span: Span, hazard: Hazard) -> Array:
    """N·share, (sex, set). Hazards that strike together divide the dead in proportion to −ln(1 − share)."""
    own, every = np.diff(_struck([hazard], span.panels.edges), axis=1), np.diff(span.struck, axis=1)
    dead = span.model.shares()[:, None] * np.exp(-span.mortality[:, :-1]) * -np.expm1(-every)
    return np.asarray((dead * own / np.where(every > 0, every, 1)).sum(axis=1))


def deaths(spans: Sequence[Span]) -> list[Array]:
    """∫rate·N dt per animal released, each (sex, set): lost to M, to each hazard, as discards, and landed."""

    def lost(span: Span) -> list[Array]:
        total = span.panels.total
        to_hazards = [
            total(span.alive * _hazard_rate(hazard, span.panels.middle)) + _sudden_deaths(span, hazard)
            for hazard in span.model.hazards
        ]
        return [total(span.alive * span.natural), *to_hazards, total(span.caught - span.landed), total(span.landed)]

    return [np.asarray(sum(parts)) for parts in zip(*map(lost, spans), strict=True)]


def yield_curve(season: Span) -> CohortYield:
    """Yield against F, from d(N₀·W)/dt = N₀·W·(b·K·(L∞/L − 1) − M − hazards). The span should have `graded` cuts."""
    model, panels = season.model, season.panels
    gain = by_sex(*(g.b * g.k * (g.linf / length - 1) for g, length in zip(model.growth, season.lengths, strict=True)))
    changes = season.unfished * season.weights * ((gain - season.natural - season.hazards) * panels.weights)
    # Biomass also drops in steps: by a share where a hazard strikes, and altogether at closing.
    dropped = -np.expm1(-np.diff(season.struck, axis=1, append=np.inf))
    at = np.flatnonzero(dropped.any(axis=(0, 2)))
    alive = model.shares()[:, None] * np.exp(-season.unfished_mortality[:, at])
    steps = alive * model.weights(model.lengths(panels.edges[at])) * dropped[:, at]

    def by_node(nodes: Array, edges: Array) -> Array:
        nodes = nodes.reshape(len(nodes), -1, nodes.shape[-1])
        return np.concatenate([nodes, np.broadcast_to(edges, (len(nodes), len(at), nodes.shape[-1]))], axis=1)

    changes = by_node(changes, -steps) * (1 - model.fishery.discard)
    exposure = by_node(season.exposure, panels.to_edges(season.selection)[:, at])
    if len(exposure) == 1:
        return CohortYield(changes.sum(axis=0), exposure[0])
    return CohortYield(np.concatenate(list(changes)), np.concatenate(list(exposure)))


def scaled(model: Model, female: Values, male: Values) -> Model:
    """The model with the M of each sex multiplied."""

    def natural(t: Array) -> Array:
        rates = model.natural(t)
        return by_sex(rates[0] * female, rates[1] * male)

    return replace(model, natural=natural)
