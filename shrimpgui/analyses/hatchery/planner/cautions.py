"""The planner's warnings."""

import numpy as np

from shrimpgui.analyses.core.analysis import Context
from shrimpgui.analyses.core.caveats import ADVICE_REVERSES, ON_BOUND
from shrimpgui.analyses.core.estimators import OUTSIDE_FITTED_RANGE
from shrimpgui.analyses.core.money import money
from shrimpgui.analyses.hatchery.planner.advice import LEAST_SPAWNERS, named
from shrimpgui.analyses.hatchery.planner.decision import BEST, SAFE, TODAY, Decision
from shrimpgui.analyses.hatchery.planner.parameters import CHOICES
from shrimpgui.analyses.hatchery.planner.plans import DELAY, LENGTH, PATHS
from shrimpgui.analyses.hatchery.release import simulate
from shrimpgui.analyses.hatchery.release.evidence.report import EVIDENCE_CONFLICT, LOSS_CONFOUNDED, LOSS_UNMEASURED
from shrimpgui.language.i18n import T, listed
from shrimpgui.quantities.amounts import roughly
from shrimpgui.quantities.units import SHARE
from shrimpgui.results.figure import array
from shrimpgui.results.notices import Caveat, Severity
from shrimpgui.results.result import Result

_ABOUT_M = OUTSIDE_FITTED_RANGE, simulate.FEW_SURVIVORS, LOSS_CONFOUNDED, LOSS_UNMEASURED, EVIDENCE_CONFLICT
"""The release's own warnings that bear on a plan."""
_REVERSES = ADVICE_REVERSES.worded(
    T("The best plan gives less than today's under {names}."), T("Tracking surveys would settle M.")
)
_M_KNOWN = Caveat(
    "m_taken_as_known", Severity.CAUTION, T("M has no doubt here, so the chances and limits leave out its error.")
)
_FEW_SPAWNERS = Caveat(
    "few_spawners",
    Severity.CAUTION,
    T(
        "Few spawners are left: {safe} of the females escape the fishery under the safe plan and {best} under the "
        "best, against {today} today."
    ),
    T("If next year's stock depends on them, raise “Females left” in Limits.").on_paper(
        T("If next year's stock depends on them, the plan must spare more.")
    ),
)
_TOO_SMALL = Caveat(
    "limit_depends_on_m", Severity.CAUTION, T("Under {names}, the safe plan lands animals below the least mean size.")
)
_BEST_ON_BOUND = ON_BOUND.worded(
    T("The best plan lies at the end of a range ({names}), so the range sets it, not the stock.")
)
_SAFE_ON_BOUND = ON_BOUND.worded(
    T("The safe plan lies at the end of a range ({names}), so the range sets it, not the stock.")
)
_TODAY_OUTSIDE = Caveat(
    "today_outside_limits",
    Severity.CAUTION,
    T("Today's plan is outside the limits, so the best plan within them may give less."),
)
_SIZE_ASSUMED = Caveat(
    "size_assumption",
    Severity.CAUTION,
    T(
        "With a constant M, release size does not change the rate of death, so the best size is an effect of that "
        "assumption."
    ),
    T("Try an M that depends on size."),
)
_DATE_ASSUMED = Caveat(
    "date_assumption",
    Severity.CAUTION,
    T(
        "The model has no seasons of temperature or food, so the best release date reflects only the hazards and the "
        "fishing dates."
    ),
)
_LESS_BENEFIT = Caveat(
    "less_benefit",
    Severity.CAUTION,
    T("Net benefit is {today} today, but {best} with the best plan and {safe} with the safe one."),
    T("To avoid a loss, aim for net benefit."),
)


def warn(result: Result, decision: Decision) -> None:
    plans = decision.plans
    _warn_of_m(result, decision)
    _warn_of_catch(result, decision)
    young, old = plans.model(plans.today).natural(array(0, 20))[0]
    if LENGTH in plans.free and np.isclose(young, old):
        result.warn(_SIZE_ASSUMED)
    if DELAY in plans.free:
        result.warn(_DATE_ASSUMED)
    _warn_of_bounds(result, decision)
    benefit = decision.outcomes.get("net_benefit")
    if benefit is not None and decision.relative and benefit[[BEST, SAFE]].min() < benefit[TODAY]:
        today, best, safe = (money(each, plans.release.currency) for each in benefit[: SAFE + 1])
        result.warn(_LESS_BENEFIT, today=today, best=best, safe=safe)


def _warn_of_m(result: Result, decision: Decision) -> None:
    loses = decision.beats(TODAY, BEST)
    if loses.any() and not loses[0]:
        result.warn(_REVERSES, names=named(decision, loses))
    if len(decision.estimates) == 1:
        result.warn(_M_KNOWN)
    bare = decision.plans.release.model_copy(update=dict.fromkeys(("uncertainty", "sensitivity", "economics")))
    codes = {caveat.code for caveat in _ABOUT_M}
    result.warnings += [notice for notice in simulate.run(bare, Context()).warnings if notice.code in codes]


def _warn_of_catch(result: Result, decision: Decision) -> None:
    left, limits = decision.outcomes["spawners"][: SAFE + 1], decision.plans.p.limits
    if left[BEST:].min() < LEAST_SPAWNERS:
        today, best, safe = (roughly(share, SHARE, digits=2) for share in left)
        result.warn(_FEW_SPAWNERS, today=today, best=best, safe=safe)
    if limits.min_mean_length or limits.min_mean_weight:
        plan = decision.compared[:, [SAFE]]
        short = np.array([each.plans.outcomes(plan)["size_breach"][0] > 0 for each in decision.estimates])
        if short.any():
            result.warn(_TOO_SMALL, names=named(decision, short))


def _warn_of_bounds(result: Result, decision: Decision) -> None:
    plans = decision.plans
    margins = np.abs(plans.bounds[:, :, None] - decision.compared[:, None, [BEST, SAFE]]).min(axis=1)
    at_end = margins <= 0.002 * np.ptp(plans.bounds, axis=1)[:, None]
    best, safe = (listed(CHOICES[PATHS[row]] for row in plans.free if each[row]) for each in at_end.transpose())
    if best or safe:
        result.warn(_BEST_ON_BOUND if best else _SAFE_ON_BOUND, names=best or safe)
    if decision.outcomes["breach"][TODAY] > 0:
        result.warn(_TODAY_OUTSIDE)
