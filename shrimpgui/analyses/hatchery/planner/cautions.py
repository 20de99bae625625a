"""The planner's warnings."""

import numpy as np

from shrimpgui.analyses.core.analysis import Context
from shrimpgui.analyses.core.wording.money import money
from shrimpgui.analyses.hatchery.planner.advice import FEW_SPAWNERS, named, rough
from shrimpgui.analyses.hatchery.planner.decision import BEST, SAFE, TODAY, Decision
from shrimpgui.analyses.hatchery.planner.parameters import CHOICES
from shrimpgui.analyses.hatchery.planner.plans import DELAY, LENGTH, PATHS, Plans
from shrimpgui.analyses.hatchery.release import simulate
from shrimpgui.language.i18n import T, listed
from shrimpgui.quantities.units import SHARE
from shrimpgui.results.figure import array
from shrimpgui.results.result import Result

_ABOUT_M = ("outside_fitted_range", "few_survivors", "loss_confounded", "loss_unmeasured", "evidence_conflict")


def warn(result: Result, decision: Decision) -> None:
    _warn_of_m(result, decision)
    _warn_of_spawners(result, decision)
    _warn_of_assumptions(result, decision.plans)
    _warn_of_bounds(result, decision)
    _warn_of_benefit(result, decision)


def _warn_of_m(result: Result, decision: Decision) -> None:
    plans, loses = decision.plans, decision.beats(TODAY, BEST)
    if loses.any() and not loses[0]:
        text = T(
            "The best plan gives less than today's under {names}. Tracking surveys would settle M.",
            names=named(decision, loses),
        )
        result.warn("advice_reverses", text)
    if len(decision.estimates) == 1:
        result.warn("m_taken_as_known", T("M has no doubt here, so the chances and limits leave out its error."))
    bare = plans.release.model_copy(update=dict.fromkeys(("uncertainty", "sensitivity", "economics")))
    result.warnings += [notice for notice in simulate.run(bare, Context()).warnings if notice.code in _ABOUT_M]


def _warn_of_spawners(result: Result, decision: Decision) -> None:
    left = decision.outcomes["spawners"][: SAFE + 1]
    today, best, safe = (rough(share, SHARE) for share in left)
    if left[BEST:].min() < FEW_SPAWNERS:
        text = T(
            "Few spawners are left: {safe} of the females escape the fishery under the safe plan and {best} under the "
            "best, against {today} today. If next year's stock depends on them, raise “Females left” in Limits.",
            safe=safe,
            best=best,
            today=today,
        )
        result.warn("few_spawners", text)
    limits = decision.plans.p.limits
    if limits.min_mean_length or limits.min_mean_weight:
        plan = decision.compared[:, [SAFE]]
        short = np.array([each.plans.outcomes(plan)["size_breach"][0] > 0 for each in decision.estimates])
        if names := named(decision, short):
            text = T("Under {names}, the safe plan lands animals below the least mean size.", names=names)
            result.warn("limit_depends_on_m", text)


def _warn_of_bounds(result: Result, decision: Decision) -> None:
    plans = decision.plans
    margins = np.abs(plans.bounds[:, :, None] - decision.compared[:, None, [BEST, SAFE]]).min(axis=1)
    at_end = margins <= 0.002 * np.ptp(plans.bounds, axis=1)[:, None]
    best, safe = (listed(CHOICES[PATHS[row]] for row in plans.free if each[row]) for each in at_end.transpose())
    if best:
        text = T("The best plan lies at the end of a range ({names}), so the range sets it, not the stock.", names=best)
        result.warn("on_bound", text)
    elif safe:
        text = T("The safe plan lies at the end of a range ({names}), so the range sets it, not the stock.", names=safe)
        result.warn("on_bound", text)
    if decision.outcomes["breach"][TODAY] > 0:
        result.warn(
            "today_outside_limits", T("Today's plan is outside the limits, so the best plan within them may give less.")
        )


def _warn_of_assumptions(result: Result, plans: Plans) -> None:
    young, old = plans.model(plans.today).natural(array(0, 20))[0]
    if LENGTH in plans.free and np.isclose(young, old):
        text = T(
            "With a constant M, release size does not change the rate of death, so the best size is an effect of that "
            "assumption. Try an M that depends on size."
        )
        result.warn("size_assumption", text)
    if DELAY in plans.free:
        text = T(
            "The model has no seasons of temperature or food, so the best release date reflects only the hazards and "
            "the fishing dates."
        )
        result.warn("date_assumption", text)


def _warn_of_benefit(result: Result, decision: Decision) -> None:
    benefit = decision.outcomes.get("net_benefit")
    if benefit is not None and decision.relative and benefit[[BEST, SAFE]].min() < benefit[TODAY]:
        text = T(
            "Net benefit is {today} today, but {best} with the best plan and {safe} with the safe one. To avoid a "
            "loss, aim for net benefit.",
            today=money(benefit[TODAY], decision.plans.release.currency),
            best=money(benefit[BEST], decision.plans.release.currency),
            safe=money(benefit[SAFE], decision.plans.release.currency),
        )
        result.warn("less_benefit", text)
