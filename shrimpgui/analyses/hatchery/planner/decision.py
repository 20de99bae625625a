"""The best plan under each estimate of M, and the safe plan, whose worst regret is least."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from shrimpgui.analyses.hatchery.planner.estimates import EstimateOfM
from shrimpgui.analyses.hatchery.planner.plans import Plans
from shrimpgui.analyses.hatchery.planner.search import Scores, search
from shrimpgui.errors import InputError
from shrimpgui.language.i18n import T
from shrimpgui.results.figure import Array
from shrimpgui.science.decisions.decision import regrets

TODAY, BEST, SAFE = range(3)
NAMES = T("Today's plan"), T("Best plan"), T("Safe plan")
_SAME = 1e-6
"""Searches agree to about this share."""


class Decision:
    """The columns of `compared` are today's plan, the best, the safe, and the best under each other estimate.

    `worth` and `regret` are (estimate, compared). The limits are judged with the scenario's own M, so that every
    estimate chooses among the same plans.
    """

    def __init__(self, plans: Plans, estimates: Sequence[EstimateOfM], grid: Array) -> None:
        self.plans, self.estimates = plans, estimates
        self.relative = plans.p.objective != "net_benefit"
        self.grid = grid
        self.on_grid = plans.outcomes(self.grid)
        worth = np.array([self.on_grid[plans.p.objective], *(self._over_grid(e.plans) for e in estimates[1:])])
        optima = np.column_stack([self._best(each.plans, row) for each, row in zip(estimates, worth, strict=True)])
        _refuse_unless_allowed(plans.outcomes(optima[:, :1])["breach"][0])
        safe = self._safe(optima, worth)
        self.compared = np.column_stack([plans.today, optima[:, 0], safe, optima[:, 1:]])
        self.outcomes = plans.outcomes(self.compared)
        self.worth = self.worth_by_estimate(self.compared)
        self.most = np.nanmax(self.worth[:, BEST:], axis=1)
        self.regret = regrets(self.worth, self.most, self.relative)

    @property
    def worst(self) -> Array:
        return np.asarray(self.regret.max(axis=0))

    def beats(self, one: int, other: int) -> NDArray[np.bool_]:
        """Under each estimate: does one compared plan give more than the other?"""
        ours, theirs = self.worth[:, one], self.worth[:, other]
        return np.asarray((ours - theirs > _SAME * np.abs(theirs)) | np.isnan(theirs))

    def best_under(self, under_m: Plans) -> Array:
        return self._best(under_m, self._over_grid(under_m))

    def _over_grid(self, under_m: Plans) -> Array:
        """NaN outside the limits, where no estimate may choose a plan."""
        worth, allowed = np.full(self.grid.shape[1], np.nan), self.on_grid["breach"] == 0
        worth[allowed] = under_m.worth(self.grid[:, allowed])
        return worth

    def worth_by_estimate(self, tried: Array) -> Array:
        return np.array([each.plans.worth(tried) for each in self.estimates])

    def _best(self, under_m: Plans, on_grid: Array) -> Array:
        plans, limits = self.plans, self.plans.p.limits
        # Of the limits, only those on size depend on M.
        judged_apart = under_m is not plans and (limits.min_mean_length or limits.min_mean_weight)

        def score(tried: Array) -> Scores:
            outcomes = under_m.outcomes(tried)
            breach = (plans.outcomes(tried) if judged_apart else outcomes)["breach"]
            return outcomes[plans.p.objective], np.where(plans.possible(tried), breach, np.inf)

        return search(plans, self.grid, (on_grid, self.on_grid["breach"]), score)

    def _safe(self, optima: Array, on_grid: Array) -> Array:
        plans, at_optima = self.plans, self.worth_by_estimate(optima)
        for at in np.flatnonzero(np.isnan(at_optima).all(axis=1)):
            text = T("With this M, no plan in these ranges can be computed. Close the season earlier.")
            raise InputError(text, f"alternatives.{at - 1}.natural")
        most = np.nanmax(at_optima, axis=1)

        def safety(worth: Array) -> Array:
            return np.asarray(-regrets(worth, most, self.relative).max(axis=0))

        def score(tried: Array) -> Scores:
            own = plans.outcomes(tried)
            others = (each.plans.worth(tried) for each in self.estimates[1:])
            return safety(np.array([own[plans.p.objective], *others])), own["breach"]

        if -safety(at_optima)[0] <= _SAME * (1 if self.relative else np.abs(most).max()):
            return optima[:, 0]
        breaches = np.r_[plans.outcomes(optima)["breach"], self.on_grid["breach"]]
        return search(plans, np.hstack([optima, self.grid]), (safety(np.hstack([at_optima, on_grid])), breaches), score)


def _refuse_unless_allowed(breach: float) -> None:
    if breach > 0:
        if np.isinf(breach):
            raise InputError(T("In these ranges, no season opens after the release and closes after it opens."), "vary")
        raise InputError(T("No plan in these ranges meets the limits. Loosen them, or widen the ranges."), "limits")
