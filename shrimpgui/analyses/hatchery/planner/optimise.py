"""Running the planner, and reporting the safe plan and the best beside today's."""

import numpy as np

from shrimpgui.analyses.core import topics
from shrimpgui.analyses.core.analysis import Analysis, Context, Layout
from shrimpgui.analyses.core.draws.propagation import names_of
from shrimpgui.analyses.core.next_steps import NextStep, command
from shrimpgui.analyses.core.wording.conclusions import M_USED
from shrimpgui.analyses.hatchery import methods
from shrimpgui.analyses.hatchery.planner import advice, cautions, chances, figures, tables
from shrimpgui.analyses.hatchery.planner.against_m import AgainstM
from shrimpgui.analyses.hatchery.planner.chances import PairedRuns, chance_of_gain
from shrimpgui.analyses.hatchery.planner.decision import BEST, NAMES, SAFE, TODAY, Decision
from shrimpgui.analyses.hatchery.planner.estimates import estimates_for
from shrimpgui.analyses.hatchery.planner.parameters import Planner, starting_values
from shrimpgui.analyses.hatchery.planner.plans import Plans
from shrimpgui.analyses.hatchery.planner.search import first_grid
from shrimpgui.language.i18n import Label, T, joined, labelled
from shrimpgui.quantities.estimate import limits_of
from shrimpgui.quantities.units import SHARE
from shrimpgui.results.result import Result

_NOISE_ALONE = T("The same, with the noise of Xu et al. alone")


def run(p: Planner, context: Context) -> Result:
    plans = Plans(p, context.progress)
    decision = Decision(plans, estimates_for(plans), first_grid(plans))
    against_m = AgainstM(decision)
    runs = chances.paired_runs(plans, decision.compared[:, : SAFE + 1])
    result = Result(
        exports={"best": decision.compared[:, BEST].tolist(), "safe": decision.compared[:, SAFE].tolist()},
        interval=_meaning_of_limits(plans),
        level=0.9,
        # Each other estimate of M is weighed as one case of its own.
        covered=["alternatives.*"],
    )
    _add_safe_plan(result, decision, runs)
    _add_best_plan(result, decision, runs)
    _add_what_m_decides(result, against_m)
    _add_replicates(result, plans, runs)
    tables.add_decision(result, decision, against_m.mean_ms)
    tables.add_plans(result, decision)
    result.figures = [figures.plan_map(decision), figures.trade_off(result, decision)]
    if against_m.mean_ms[0]:
        result.figures.insert(1, against_m.figure())
    cautions.warn(result, decision)
    advice.conclude(result, decision)
    return result


def _meaning_of_limits(plans: Plans) -> Label:
    of_m = T("Limits hold 90% of the doubt in M, with random noise in growth and hazards.")
    others = names_of(chances.other_inputs(plans))
    also = others and T("They also hold the doubt in {names}.", names=others)
    return joined(of_m, also, T("The release's other inputs are taken as exact."))


def _add_worth(result: Result, key: str, decision: Decision, runs: PairedRuns, which: int) -> None:
    title, unit = decision.plans.aim
    label, limits = labelled(NAMES[which], title), limits_of(runs.whole[which], result.level)
    result.put(key, label, decision.worth[0, which], unit=unit, interval=limits, money=decision.plans.aims_at_money)


def _add_gain(result: Result, key: str, decision: Decision, runs: PairedRuns, which: int) -> None:
    today, worth = decision.worth[0, [TODAY, which]]
    # Today's net benefit can be near zero in a replicate, so its gains are all shares of the central one.
    gains = (runs.whole[which] - runs.whole[TODAY]) / (runs.whole[TODAY] if decision.relative else abs(today))
    label = labelled(NAMES[which], T("gain"))
    result.put(key, label, (worth - today) / abs(today), unit=SHARE, interval=limits_of(gains, result.level))


def _add_safe_plan(result: Result, decision: Decision, runs: PairedRuns) -> None:
    tables.add_choices(result, decision, SAFE)
    unit = tables.regret_unit(decision)
    for key, which in (("safe_regret", SAFE), ("best_regret", BEST), ("today_regret", TODAY)):
        label = labelled(NAMES[which], T("Worst shortfall"))
        result.put(key, label, decision.worst[which], unit=unit)
    _add_worth(result, "safe", decision, runs, SAFE)
    _add_gain(result, "safe_gain", decision, runs, SAFE)
    result.put("safe_chance", T("Chance it gains"), chance_of_gain(runs.whole, SAFE), unit=SHARE)


def _add_best_plan(result: Result, decision: Decision, runs: PairedRuns) -> None:
    tables.add_choices(result, decision, BEST)
    _add_worth(result, "best", decision, runs, BEST)
    _add_worth(result, "today", decision, runs, TODAY)
    _add_gain(result, "gain", decision, runs, BEST)
    result.put("chance", T("Chance that the best plan gains"), chance_of_gain(runs.whole, BEST), unit=SHARE)
    result.put("noise_chance", _NOISE_ALONE, chance_of_gain(runs.noise, BEST), unit=SHARE)


def _add_what_m_decides(result: Result, against_m: AgainstM) -> None:
    own = against_m.mean_ms[0]
    limits = own * against_m.plans.factors_on_m(0.05, 0.95)
    m = against_m.plans.release.m_as_given() or own
    result.put("mean_m", M_USED, m, unit="/d", interval=limits if np.ptp(limits) else (None, None))
    below, above = own * against_m.reversals
    result.put("reverses_below", T("The best plan loses below an M of"), below, unit="/d")
    result.put("reverses_above", T("The best plan loses above an M of"), above, unit="/d")
    worth, unknowing = against_m.information_value()
    worth *= worth > 1e-6 * abs(unknowing)
    result.put("information_value", T("Worth of knowing M"), worth, unit=against_m.plans.aim[1])
    share = worth / unknowing if unknowing > 0 else None
    result.put("information_share", T("Worth of knowing M, as a gain"), share, unit=SHARE)


def _add_replicates(result: Result, plans: Plans, runs: PairedRuns) -> None:
    for key, label, worth in (
        ("median_gain", T("Median gain under uncertainty"), runs.whole),
        ("noise_median_gain", _NOISE_ALONE, runs.noise),
    ):
        gain = worth[BEST] - worth[TODAY]
        limits = limits_of(gain, result.level)
        result.put(key, label, np.median(gain), unit=plans.aim[1], interval=limits, money=plans.aims_at_money)
    result.put("seed", T("Random seed"), runs.options.seed)
    result.put("replicates", T("Random runs"), runs.options.replicates)


ANALYSIS = Analysis(
    Planner,
    run,
    methods.PLANNER,
    figures.plan_at,
    vectorised=("alternatives.*",),
    title=T("Release planner"),
    family=topics.RELEASES,
    about=T("A release scenario → the best and the safest plan"),
    help="planner#The planner",
    question=T("Which plan of release and fishing does best, and what does it risk?"),
    essentials="release objective vary alternatives vary.fishery.opens vary.fishery.f vary.release_date",
    builds_on=("release", starting_values),
    next_steps=(
        NextStep(T("Safe plan as a scenario"), lambda desk: desk.click("safe")),
        NextStep(T("Best plan as a scenario"), lambda desk: desk.click("best")),
        command(T("Add estimates of M…"), "add_estimates"),
    ),
    layout=Layout(leading=("decision", "plans"), for_looking_up=("regret",), telling=("against_m",)),
)
