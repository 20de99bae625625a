"""How the plans fare as M is scaled: where the advice reverses, what knowing M is worth, and the figure of it."""

from functools import partial
from itertools import pairwise

import numpy as np

from shrimpgui.analyses.hatchery.planner.decision import BEST, NAMES, SAFE, TODAY, Decision
from shrimpgui.analyses.hatchery.planner.plans import CLOSES, Plans
from shrimpgui.language.i18n import T
from shrimpgui.results.figure import NEUTRAL, Array, Axis, Band, Figure, Line, Mark, Points, Rule, array
from shrimpgui.science.decisions.belief import lattice
from shrimpgui.science.decisions.decision import information_value, regrets
from shrimpgui.science.numerics.roots import root
from shrimpgui.science.yields.release import ReleaseModel, scaled

_STATES = 60
_BETWEEN = np.linspace(0, 1, 9)
_FURTHEST = 30.0
"""The advice is followed from M divided by this to M times this."""
_NONE_LEFT = 100.0
"""Once ∫M dt is this large, there is no catch to compare."""


def _with_m_times(plans: Plans, model: ReleaseModel, factor: Array | float) -> ReleaseModel:
    return scaled(plans.doubt.central(model), factor, factor)


def _worth_by_m(plans: Plans, tried: Array, factors: Array) -> Array:
    return plans.across(tried, factors, partial(_with_m_times, plans))


def reversals(decision: Decision) -> tuple[float, float]:
    """The nearest factors on M, below 1 and above it, at which the best plan only equals today's. NaN where none."""
    plans = decision.plans
    if not (decision.beats(BEST, TODAY)[0] and plans.mean_m()):
        return np.nan, np.nan

    def lead(log_factors: Array) -> Array:
        today, best = _worth_by_m(plans, decision.compared[:, :SAFE], np.exp(log_factors)).transpose()
        return np.asarray((best - today) / (np.abs(best) + np.abs(today)))

    def nearest(end: float) -> float:
        steps = np.linspace(0, np.log(end), 40)
        lost = np.flatnonzero(lead(steps) < 0)
        return float(np.exp(root(lead, steps[lost[0] - 1], steps[lost[0]], 1e-5)[0])) if lost.size else np.nan

    return nearest(1 / _FURTHEST), nearest(_highest_factor(plans))


def _highest_factor(plans: Plans) -> float:
    return float(np.clip(_NONE_LEFT / (plans.mean_m() * plans.today[CLOSES]), 1, _FURTHEST))


class AgainstM:
    """`shortlist` holds the plans that are best at some M: the searches' optima, and the plans between them."""

    def __init__(self, decision: Decision) -> None:
        self.decision, self.plans = decision, decision.plans
        self.mean_ms = array(*(each.plans.mean_m() for each in decision.estimates))
        self.reversals = array(*reversals(decision))
        self.factors = self._factors()
        self.shortlist = self._shortlist()

    def _factors(self) -> Array:
        """They span the doubt, the estimates and the reversals."""
        if not self.mean_ms[0]:
            return array(1, 1)
        marked = np.r_[self.plans.factors_on_m(0.03, 0.97), self.mean_ms / self.mean_ms[0]]
        marked = np.r_[marked, self.reversals[:1], 1 / 1.5, 1.5]
        low, high = max(np.nanmin(marked), 1 / _FURTHEST), min(np.nanmax(marked), _highest_factor(self.plans))
        return np.geomspace(low / 1.1, high * 1.1, _STATES)

    def _shortlist(self) -> Array:
        decision, plans, ends = self.decision, self.plans, self.factors[[0, -1]]
        at_ends = [decision.best_under(plans.under(partial(_with_m_times, plans, factor=end))) for end in ends.tolist()]
        optima = np.column_stack([np.delete(decision.compared, [TODAY, SAFE], axis=1), *at_ends])
        in_order = optima.transpose()[np.argsort(np.r_[self.mean_ms, ends * self.mean_ms[0]])]
        between = [one[:, None] + np.outer(other - one, _BETWEEN) for one, other in pairwise(in_order)]
        tried = np.unique(plans.whole_days(np.hstack([*between, decision.compared[:, BEST:]])), axis=1)
        return np.asarray(tried[:, plans.outcomes(tried)["breach"] == 0])

    def information_value(self) -> tuple[float, float]:
        """Over the estimates if any are listed, and else over the whole doubt."""
        plans, tried = self.plans, self.shortlist
        if plans.p.alternatives:
            return information_value(self.decision.worth_by_estimate(tried))
        states = np.array(lattice(_STATES))
        return information_value(plans.across(tried, states, lambda model, at: plans.doubt.drawn(model, *at)))

    def figure(self) -> Figure:
        plans, relative, m_values = self.plans, self.decision.relative, self.factors * self.mean_ms[0]
        worth = _worth_by_m(plans, np.hstack([self.decision.compared[:, : SAFE + 1], self.shortlist]), self.factors)
        short = regrets(worth[:, : SAFE + 1], worth[:, BEST:].max(axis=1), relative)
        heights = 100 * (1 - short) if relative else -short
        marks: list[Mark] = [
            *self._doubt_band(heights),
            *(Line(m_values, heights[:, at], name, style=1 + at) for at, name in enumerate(NAMES)),
            Rule("x", self.mean_ms[0], self.decision.estimates[0].name),
        ]
        turns = self.reversals * self.mean_ms[0]
        if (turns := turns[(m_values[0] <= turns) & (turns <= m_values[-1])]).size:
            level = np.interp(np.log(turns), np.log(m_values), heights[:, TODAY])
            marks.append(Points(turns, level, T("The advice reverses"), hollow=True, size=11))
        if relative:
            up = Axis(T("Share of the most possible"), "%")
        else:
            up = Axis(T("{objective} less the most possible", objective=plans.aim[0]), plans.aim[1])
        across, title = Axis(T("Mean M"), "/d", scale="log"), T("What the plans are worth as M changes")
        return Figure("against_m", title, across, up, tuple(marks), wide=True, shape=0.5)

    def _doubt_band(self, heights: Array) -> list[Mark]:
        ends = np.clip(self.plans.factors_on_m(0.05, 0.95), *self.factors[[0, -1]])
        low, high = (np.full(2, each) for each in (heights.min(), heights.max()))
        return [Band(ends * self.mean_ms[0], low, high, T("90% range of M"), NEUTRAL)] if np.ptp(ends) else []
