"""Plans as columns of an array, and how each one turns out.

A plan has a row for each of `CHOICES`. Its dates are days after the scenario's own release date.
"""

from collections.abc import Callable
from copy import copy
from dataclasses import replace
from datetime import timedelta
from typing import Any

import numpy as np
from numpy.typing import NDArray

from shrimpgui.analyses.core.money import MONEY_UNIT, unit_of
from shrimpgui.analyses.core.shared_fields import SEXES
from shrimpgui.analyses.hatchery.planner.parameters import CHOICES, OBJECTIVES, Planner
from shrimpgui.analyses.hatchery.release.calibration import calibrated
from shrimpgui.analyses.hatchery.release.doubt import m_doubt
from shrimpgui.analyses.hatchery.release.economics import accounts, juvenile_cost, price_cuts
from shrimpgui.analyses.hatchery.release.model import LONGEST_YEARS, varied, with_f
from shrimpgui.analyses.hatchery.release.natural import senescence_pole
from shrimpgui.analyses.hatchery.release.parameters import Release
from shrimpgui.analyses.hatchery.release.surveys.expected import keep_surveyed
from shrimpgui.errors import InputError, Progress
from shrimpgui.language.i18n import Label, T, labelled
from shrimpgui.quantities.units import YEAR, write_quantity
from shrimpgui.results.figure import Array, array
from shrimpgui.science.numerics.arrays import Values
from shrimpgui.science.yields.release import ReleaseModel, ReleaseProjection, mortality_until, scaled

DELAY, LENGTH, OPENS, CLOSES, F = range(5)
PATHS = list(CHOICES)
UNITS = ("", "mm", "", "", "/d")
DATES = [DELAY, OPENS, CLOSES]
_CHUNK = 1000


class Plans:
    """Plans turn out as the median of the doubt in M has it, or else as `under` is told."""

    def __init__(self, p: Planner, progress: Progress, release: Release | None = None) -> None:
        """`release` takes the place of the linked scenario."""
        self.p, self.progress = p, progress
        try:
            self.release = release = with_f(release or Release.read(p.release))[0]
            stated, self.scales = calibrated(release)
            self.doubt = m_doubt(release, stated)
        except InputError as error:
            raise InputError(labelled(next(iter(error.problems)), error.text), "release") from None
        self._adjust: Callable[[ReleaseModel], ReleaseModel] = self.doubt.central
        fishery, vary = release.fishery, p.vary
        self.today = array(
            0, release.release_length, release.day(fishery.opens), release.day(fishery.closes), fishery.f
        )
        ranges = vary.release_date, vary.release_length, vary.opens, vary.closes, vary.f
        self.free = [row for row in (OPENS, F, CLOSES, DELAY, LENGTH) if ranges[row]]
        self.bounds = np.array(
            [[release.day(end) for end in ends or (now, now)] for ends, now in zip(ranges, self.today, strict=True)],
            float,
        )
        for row in set(self.free) & set(DATES):
            self.bounds[row] = np.round(self.bounds[row])
        self._check()

    def _check(self) -> None:
        p, release = self.p, self.release
        if not self.free:
            raise InputError(T("Give a range for at least one thing that may change."), "vary")
        for row in self.free:
            if not -LONGEST_YEARS * YEAR < self.bounds[row, 0] < self.bounds[row, 1] < LONGEST_YEARS * YEAR:
                text = T("The upper end must lie above the lower end, within {years} years of the release.")
                raise InputError(text.filled(years=LONGEST_YEARS), f"vary.{PATHS[row]}")
        if self.bounds[LENGTH, 1] >= min(release.female.linf, release.male.linf):
            raise InputError(T("Must be below L∞."), "vary.release_length")
        for needed, path in ((self.aims_at_money, "objective"), (p.limits.budget, "limits.budget")):
            if needed and not release.economics:
                raise InputError(T("Switch on Economics in the release scenario first."), path)
        if (p.objective == "yield" or release.economics) and not (release.released or p.limits.budget):
            raise InputError(T("Give the number released in the release scenario first."), "objective")
        if not all(0 < number < np.inf for number in self.released(self.bounds[LENGTH])):
            text = T("The budget must be above the fixed cost, and juveniles must cost something.")
            raise InputError(text, "limits.budget")

    def under(self, adjust: Callable[[ReleaseModel], ReleaseModel]) -> "Plans":
        """The same plans with another M, which `adjust` makes from the `stated` model."""
        other = copy(self)
        other._adjust = adjust
        return other

    @property
    def aim(self) -> tuple[Label, str]:
        """The objective's title and unit."""
        title, unit = OBJECTIVES[self.p.objective]
        return title, unit_of(unit, self.release.currency)

    @property
    def aims_at_money(self) -> bool:
        return OBJECTIVES[self.p.objective][1] == MONEY_UNIT

    def mean_m(self) -> float:
        """Over both sexes, from release to closing in today's plan."""
        model = replace(self.model(self.today), hazards=())
        return float(mortality_until(model, model.fishery.closes).mean() / model.fishery.closes)

    def factors_on_m(self, *shares: float) -> Array:
        """Quantiles of the doubt in M, as multiples of its median."""
        return self.doubt.multipliers(array(*shares)) / self.doubt.multiplier(0.5)

    def released(self, length: Array) -> Array:
        economics, budget = self.release.economics, self.p.limits.budget
        if economics and budget:
            return (budget - economics.other_cost) / juvenile_cost(economics, length)
        return np.full_like(length, self.release.released or 1)

    def _season(self, plans: Array) -> tuple[Array, Array]:
        """Days from each plan's own release. A season that is not varied keeps its dates, or its days after release."""
        release, fishery, delay = self.release, self.release.fishery, plans[DELAY]
        opens, closes = (
            plans[row] - delay if row in self.free else release.day(stated, delay) + 0 * delay
            for row, stated in ((OPENS, fishery.opens), (CLOSES, fishery.closes))
        )
        return opens, closes

    def possible(self, plans: Array) -> NDArray[np.bool_]:
        (opens, closes), release = self._season(plans), self.release
        possible = (opens >= 0) & (closes > opens)
        for sex in SEXES:
            if (when := getattr(release.natural.senescence, sex)) is not None:
                pole = senescence_pole(release, sex, plans[LENGTH], plans[DELAY])
                possible &= (release.day(when, plans[DELAY]) >= 0) & (closes < pole)
        return np.asarray(possible)

    def model(self, plans: Array) -> ReleaseModel:
        return self._adjust(self.stated(plans))

    def stated(self, plans: Array) -> ReleaseModel:
        """Calibrated, but with no doubt or evidence applied."""
        opens, closes = self._season(plans)
        model = varied(self.release, plans[LENGTH], plans[DELAY])
        model = replace(model, fishery=replace(model.fishery, opens=opens, closes=closes, f=plans[F]))
        return model if self.scales == (1, 1) else scaled(model, *self.scales)

    def measure(self, model: ReleaseModel) -> dict[str, Array]:
        """Every objective, and all else that the plans are compared by, each (set,)."""
        season = ReleaseProjection(model, cuts=price_cuts(self.release, model))
        released = self.released(np.atleast_1d(model.release_length))
        number, ypr, lengths = (
            season.panels.total(season.landed * each).sum(axis=0) for each in (1.0, season.weights, season.lengths)
        )
        measures = {
            "ypr": ypr,
            "yield": ypr * released / 1e6,
            "released": released,
            "recapture_rate": number,
            "mean_length": lengths / number,
            "mean_weight": ypr / number,
            "spawners": np.exp(-model.fishery.f * season.days_exposed[0]),
        }
        if self.release.economics:
            measures |= accounts(self.release.economics, season, released)
            measures["value"] = measures["landed_value"]
        return measures

    def outcomes(self, plans: Array) -> dict[str, Array]:
        """NaN for a plan that cannot happen. `breach` is how far a plan is outside the limits."""
        possible, chunks = self.possible(plans), []
        # With no possible plan, today's still gives the names of the outcomes.
        tried = plans[:, possible] if possible.any() else self.today[:, None]
        for first in range(0, tried.shape[1], _CHUNK):
            self.progress(0.5)
            chunks.append(self.measure(self.model(tried[:, first : first + _CHUNK])))
        outcomes = {key: np.full(plans.shape[1], np.nan) for key in chunks[0]}
        for key, values in outcomes.items():
            values[possible] = np.concatenate([chunk[key] for chunk in chunks])

        def short_of(limit: float | None, key: str) -> Values:
            return np.maximum(1 - np.nan_to_num(outcomes[key]) / limit, 0) if limit else 0.0

        limits = self.p.limits
        in_size = short_of(limits.min_mean_length, "mean_length") + short_of(limits.min_mean_weight, "mean_weight")
        outcomes["size_breach"] = np.where(possible, in_size, np.inf)
        return outcomes | {"breach": outcomes["size_breach"] + short_of(limits.min_spawners, "spawners")}

    def worth(self, plans: Array) -> Array:
        """The objective, (plan,)."""
        return self.outcomes(plans)[self.p.objective]

    def across(self, plans: Array, states: Array, make: Callable[[ReleaseModel, Array], ReleaseModel]) -> Array:
        """The objective as (state, plan). `make` applies `states`, (…, state), to as many sets of the stated model."""
        count, parts = states.shape[-1], []
        for chunk in np.array_split(plans, min(plans.shape[1], plans.shape[1] * count // _CHUNK + 1), axis=1):
            self.progress(0.8)
            model = make(self.stated(np.repeat(chunk, count, axis=1)), np.tile(states, chunk.shape[1]))
            parts.append(self.measure(model)[self.p.objective].reshape(-1, count))
        return np.concatenate(parts).transpose()

    def grid(self, around: Array, rows: list[int], points: int) -> tuple[list[Array], Array]:
        """The steps along each of these rows, and every combination of them. Dates step by whole days."""
        steps = []
        for row in rows:
            low, high = self.bounds[row]
            steps.append(np.linspace(low, high, int(min(points, high - low + 1)) if row in DATES else points))
        plans = np.repeat(around[:, None], np.prod([len(each) for each in steps]), axis=1)
        plans[rows] = np.stack(np.meshgrid(*steps, indexing="ij")).reshape(len(rows), -1)
        return steps, self.whole_days(plans)

    def whole_days(self, plans: Array) -> Array:
        dated = np.isin(np.arange(len(PATHS)), list(set(self.free) & set(DATES)))[:, None]
        return np.asarray(np.clip(np.where(dated, np.round(plans), plans), self.bounds[:, :1], self.bounds[:, 1:]))

    def date(self, day: float) -> str:
        return str(self.release.release_date + timedelta(days=round(day)))

    def changes(self, plan: Array) -> dict[str, Any]:
        """What a child of the release scenario must store to be this plan."""
        texts = {row: self.date(plan[row]) for row in DATES}
        texts |= {LENGTH: write_quantity(plan[LENGTH], "mm", 6), F: write_quantity(plan[F], "/d", 6)}
        changes: dict[str, Any] = {PATHS[row]: texts[row] for row in self.free}
        if F in self.free:
            changes["fishery.effort"] = None
        if self.p.limits.budget:
            changes["released"] = round(float(self.released(plan[LENGTH : LENGTH + 1])[0]))
        if calibration := self.release.calibration:
            # The survey saw today's plan, so its calibration is carried over, not solved again.
            changes |= {"calibration": False, "natural.multiplier": self.release.natural.multiplier * self.scales[0]}
            if calibration.sex_ratio:
                changes |= {"natural.sexes": "factor", "natural.factor": self.scales[1] / self.scales[0]}
        return changes | keep_surveyed(self.release)
