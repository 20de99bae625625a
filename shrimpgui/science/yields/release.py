"""The hatchery-release model of Xu et al. (2016), as rates for the projection. Time is days since release.

Numbers fall at the rate M(t) + hazards(t) + S(L)·F. The paper's Y/R is a sum over 100 equal steps; here it is the
integral that the sum approaches. Arrays are (sex, …, set), females first.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from shrimpgui.science.life_history.growth import Growth
from shrimpgui.science.numerics.arrays import Array, Values
from shrimpgui.science.numerics.quadrature import bend, edges_between, refined, stacked
from shrimpgui.science.yields.projection import CohortRates, Fleet, Projection, logistic


@dataclass(frozen=True)
class HazardWindow:
    """A rate on [start, end), and a `share` killed as it starts, for the sexes flagged (female, male)."""

    rate: Values
    start: Values
    end: Values
    sexes: tuple[bool, bool] = (True, True)
    share: Values = 0.0


class _HazardTable:
    """All the hazards at once. The methods map times (time, set) to (hazard, time, set)."""

    def __init__(self, hazards: Sequence[HazardWindow]) -> None:
        self.rate, self.start, self.end, self.share = (
            stacked([getattr(hazard, name) for hazard in hazards])[:, None]
            for name in ("rate", "start", "end", "share")
        )
        self.sexes = np.array([hazard.sexes for hazard in hazards], float).reshape(-1, 2)

    def rates(self, t: Array) -> Array:
        return np.asarray(self.rate * ((self.start <= t) & (t < self.end)))

    def built_up(self, t: Array) -> Array:
        """∫rate dt since release."""
        return np.asarray(self.rate * (self.end.clip(0, t) - self.start.clip(0, t)))

    def struck(self, t: Array) -> Array:
        """−ln(1 − share), if the hazard strikes in [0, t)."""
        return np.asarray(-np.log1p(-self.share) * ((self.start >= 0) & (self.start < t)))

    def summed(self, each: Array) -> Array:
        """From (hazard, time, set) to (sex, time, set)."""
        return np.asarray(np.einsum("hx,hts->xts", self.sexes, each))


@dataclass(frozen=True)
class FishingSeason:
    """`selection` is (L50, L95), or None where every size is caught."""

    opens: Values
    closes: Values
    f: Values
    selection: tuple[Values, Values] | None = None
    discard: Values = 0.0

    def fleet(self) -> Fleet:
        fleet = Fleet(self.f, effort=lambda t: np.where(t >= self.opens, 1.0, 0.0), discard=self.discard)
        return replace(fleet, selection=logistic(*self.selection)) if self.selection else fleet


@dataclass(frozen=True)
class ReleaseModel:
    """`natural` maps times (…, set) to M as (sex, …, set); `kinks` are the times at which it is not smooth."""

    release_length: Values
    growth: tuple[Growth, Growth]
    natural: Callable[[Array], Array]
    hazards: tuple[HazardWindow, ...]
    fishery: FishingSeason
    male_share: Values = 0.5
    kinks: tuple[Values, ...] = ()
    early_loss: Values = 0.0
    """The share that dies on release, over and above the hazards."""

    @cached_property
    def hazard_table(self) -> _HazardTable:
        return _HazardTable(self.hazards)

    def lengths(self, t: Array) -> Array:
        """L(t) = L∞ − (L∞ − release length)·e^(−Kt): from (…, set) to (sex, …, set)."""
        return _by_sex(*(growth.length(t, self.release_length) for growth in self.growth))

    def weights(self, lengths: Array) -> Array:
        """W = a·L^b, (sex, …, set)."""
        return _by_sex(*(growth.weight(length) for growth, length in zip(self.growth, lengths, strict=True)))

    def shares(self) -> Array:
        """Of the animals released, those that outlive the early loss: (sex, set)."""
        male, kept = np.atleast_1d(self.male_share), 1 - self.early_loss
        return _by_sex((1 - male) * kept, male * kept)

    def rates(self, earlier: Values = 0.0) -> CohortRates:
        """`earlier` is the mortality from steady rates before a projection starts. It counts as a sudden loss."""
        hazards = self.hazard_table
        return CohortRates(
            recruits=self.shares(),
            length=self.lengths,
            weight=self.weights,
            natural=lambda t, _: self.natural(t),
            fleets=[self.fishery.fleet()],
            breaks=[self.fishery.opens, *self.kinks, *hazards.start[:, 0], *hazards.end[:, 0]],
            hazard=lambda t: hazards.summed(hazards.rates(t[:, 0]))[:, :, None],
            sudden=lambda t: earlier + hazards.summed(hazards.struck(t)),
        )


def _by_sex(female: Values, male: Values) -> Array:
    both = np.empty((2, *np.broadcast(female, male).shape))
    both[0], both[1] = female, male
    return both


def scaled(model: ReleaseModel, female: Values, male: Values) -> ReleaseModel:
    """The model with the M of each sex multiplied."""

    def natural(t: Array) -> Array:
        rates = model.natural(t)
        return _by_sex(rates[0] * female, rates[1] * male)

    return replace(model, natural=natural)


def _steady_mortality(model: ReleaseModel, end: Values) -> Array:
    """∫(M + hazard rates) dt from release to `end`: (sex, 1, set).

    Survival needs neither growth nor panels at the hazards. So this stays beside the projection: a map of plans that
    skips to each opening with it takes half the time (tests/benchmarks/projection.py).
    """
    panels = refined(edges_between(0.0, end, model.kinks), lambda probes: [bend(model.natural(probes))])
    hazards = model.hazard_table
    built_up = hazards.summed(hazards.built_up(panels.edges[-1:]))
    return np.asarray(panels.total(model.natural(panels.t))[:, None] + built_up)


def mortality_until(model: ReleaseModel, end: Values) -> Array:
    """The mortality from M and the hazards, from release to `end`: (sex, set)."""
    hazards = model.hazard_table
    return np.asarray(_steady_mortality(model, end) + hazards.summed(hazards.struck(np.atleast_2d(end))))[:, 0]


@dataclass(frozen=True)
class CohortState:
    """Per animal released: `alive` is (sex, time, set), the rest (time, set). The ratio is females per male."""

    t: Array
    alive: Array
    biomass: Array
    sex_ratio: Array


class ReleaseProjection(Projection):
    """The cohort through the season, or else all the way from its release. Results are per animal released."""

    def __init__(self, model: ReleaseModel, cuts: Sequence[Values] = (), from_release: bool = False) -> None:
        self.model, fishery = model, model.fishery
        start, earlier = (0.0, 0.0) if from_release else (fishery.opens, _steady_mortality(model, fishery.opens))
        super().__init__(model.rates(earlier), start, fishery.closes, cuts)

    @property
    def landed(self) -> Array:
        """F·S·N·(1 − D), where D is the share discarded."""
        return self.landings[0]

    @cached_property
    def yields(self) -> Array:
        """Y/R = Σ_sex ∫F·S·N·(1 − D)·W dt, up to each edge: (edge, set)."""
        return np.asarray(self.panels.to_edges(self.landed * self.weights).sum(axis=0))

    @property
    def days_exposed(self) -> Array:
        """∫S dt through the season: fishing mortality per unit of F, (sex, set)."""
        return self.panels.total(self.exposures[0])

    @cached_property
    def state(self) -> CohortState:
        """At each edge: N = the sex's share·e^(−mortality), and biomass B/R = Σ N·W over the sexes."""
        model, t, mortality = self.model, self.panels.edges, self.mortality
        shares = model.shares()[:, None]
        alive = shares * np.exp(-mortality)
        with np.errstate(divide="ignore", over="ignore", invalid="ignore"):
            ratio = shares[0] / shares[1] * np.exp(mortality[1] - mortality[0])
        return CohortState(t, alive, (alive * model.weights(model.lengths(t))).sum(axis=0), ratio)


def outcome(cohort: ReleaseProjection) -> dict[str, Array]:
    """The headline results, each (set,)."""
    state = cohort.state
    opening = (state.t < cohort.model.fishery.opens).sum(axis=0, keepdims=True)
    headlines = {"ypr": cohort.yields[-1], "recapture_rate": cohort.panels.total(cohort.landed).sum(axis=0)}
    for name, curve in (("bpr", state.biomass), ("survival", state.alive.sum(axis=0)), ("sex_ratio", state.sex_ratio)):
        headlines |= {f"{name}_open": np.take_along_axis(curve, opening, axis=0)[0], f"{name}_close": curve[-1]}
    return headlines


def deaths(cohort: ReleaseProjection) -> list[Array]:
    """∫rate·N dt, each (sex, set): lost to M, to each hazard, as discards, and landed."""
    panels, hazards = cohort.panels, cohort.model.hazard_table
    sexes = hazards.sexes[:, :, None, None]
    steady = sexes * hazards.rates(panels.middle[:, 0])[:, None] * panels.each(cohort.alive)
    # Hazards that strike together divide the dead in proportion to −ln(1 − share).
    own = sexes * np.diff(hazards.struck(panels.edges), axis=1)[:, None]
    every = own.sum(axis=0)
    sudden = cohort.state.alive[:, :-1] * -np.expm1(-every) * own / np.where(every > 0, every, 1)
    caught, landed = panels.total(cohort.fishing[0] * cohort.alive), panels.total(cohort.landed)
    return [panels.total(cohort.alive * cohort.natural), *(steady + sudden).sum(axis=2), caught - landed, landed]
