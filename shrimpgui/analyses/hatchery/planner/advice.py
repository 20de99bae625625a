"""What the planner says in words: what to do, and how far to trust it."""

import numpy as np
from numpy.typing import NDArray

from shrimpgui.analyses.core.money import money
from shrimpgui.analyses.core.wording.conclusions import chance, lead_with
from shrimpgui.analyses.hatchery.planner.decision import BEST, SAFE, TODAY, Decision
from shrimpgui.analyses.hatchery.planner.tables import in_words, safe_keys
from shrimpgui.analyses.hatchery.release.economics import illustrative
from shrimpgui.language.i18n import Label, T, joined, listed
from shrimpgui.quantities.amounts import roughly
from shrimpgui.quantities.units import SHARE
from shrimpgui.results.result import Result
from shrimpgui.science.decisions.decision import regrets

LEAST_SPAWNERS = 0.2


def _shortfall(decision: Decision, regret: float) -> Label:
    return roughly(regret, SHARE, digits=2) if decision.relative else money(regret, decision.plans.aim[1], 2)


def named(decision: Decision, which: NDArray[np.bool_]) -> Label:
    return listed(
        T("“{name}”", name=each.name) for each, is_one in zip(decision.estimates, which, strict=True) if is_one
    )


def _keep_today(decision: Decision) -> bool:
    return bool(decision.outcomes["breach"][TODAY] == 0 and decision.worst[TODAY] <= decision.worst[SAFE] + 1e-9)


def conclude(result: Result, decision: Decision) -> None:
    """The result must have its warnings."""
    if _keep_today(decision):
        lead_with(result, "today", "mean_m")
    else:
        lead_with(result, *safe_keys(decision.plans)[:2], "safe_gain", "safe_chance", "mean_m")
    if not result.in_doubt("safe"):
        result.verdict = joined(_main_finding(result, decision), _main_doubt(result, decision))
        result.advice = _what_to_do(decision)
    _summarise(result, decision)


def _main_finding(result: Result, decision: Decision) -> Label:
    aim, unit = decision.plans.aim
    if _keep_today(decision):
        today = result.ranged("today")
        return T("No plan in these ranges is safer than today's. {aim} should be {today}.", aim=aim, today=today)
    now, safe = (
        money(each, unit) if decision.plans.aims_at_money else roughly(each, unit)
        for each in decision.worth[0, [TODAY, SAFE]]
    )
    return T(
        "{aim} would go from {today} to {safe} with the safe plan, a change of {gain}; the chance of a gain is "
        "{chance}.",
        aim=aim,
        today=now,
        safe=safe,
        gain=result.ranged("safe_gain"),
        chance=chance(result.base("safe_chance")),
    )


def _main_doubt(result: Result, decision: Decision) -> Label:
    m = result.ranged("mean_m")
    if decision.plans.aims_at_money and illustrative(decision.plans.release.economics):
        return T("The prices are only illustrative, and natural mortality M is taken as {m}.", m=m)
    if len(decision.estimates) == 1:
        return T("Natural mortality M is taken as exactly {m}.", m=m)
    return T("The main doubt is natural mortality M, taken as {m}.", m=m)


def _what_to_do(decision: Decision) -> Label:
    if _keep_today(decision):
        return T("Keep today's plan.")
    changes = in_words(decision.plans, decision.compared[:, SAFE])
    if decision.outcomes["breach"][TODAY] > 0:
        return T("To meet the limits, take the safe plan: {changes}.", changes=changes)
    benefit, left = decision.outcomes.get("net_benefit"), decision.outcomes["spawners"]
    if benefit is not None and decision.relative and benefit[SAFE] < benefit[TODAY]:
        text = T("Take the safe plan ({changes}) only if catch matters more than net benefit, which would fall.")
    elif left[SAFE] < min(LEAST_SPAWNERS, 0.99 * left[TODAY]):
        text = T("Take the safe plan ({changes}), unless next year's stock needs the spawners that it would catch.")
    else:
        text = T("Take the safe plan: {changes}.")
    return text.filled(changes=changes)


def _summarise(result: Result, decision: Decision) -> None:
    if not _keep_today(decision):
        result.summary += [_why_safe(decision), *_price_of_safety(decision)]
    if decision.beats(BEST, TODAY)[0] or decision.outcomes["breach"][TODAY] > 0:
        result.summary += [_best_plan(result, decision), *_reversals(result)]
    if len(decision.estimates) > 1:
        result.summary.append(_knowing_m(result, decision))


def _why_safe(decision: Decision) -> Label:
    if (count := len(decision.estimates)) == 1:
        return T("M is taken as known, so the best plan is also the safe one.")
    today, _, safe = (_shortfall(decision, each) for each in decision.worst[: SAFE + 1])
    if decision.outcomes["breach"][TODAY] > 0:
        text = T(
            "Under {count} estimates of M, the safe plan falls at most {safe} short of the most that the limits allow."
        )
    else:
        text = T(
            "Under {count} estimates of M, the safe plan falls at most {safe} short of the most possible, where "
            "today's may fall {today} short."
        )
    return text.filled(count=count, safe=safe, today=today)


def _price_of_safety(decision: Decision) -> list[Label]:
    today, _, safe = (roughly(share, SHARE, digits=2) for share in decision.outcomes["spawners"][: SAFE + 1])
    sentences: list[Label] = [T("It lets {best} of the females escape, against {today}.", best=safe, today=today)]
    if (loses := decision.beats(TODAY, SAFE)).any():
        loss = regrets(decision.worth, decision.worth[:, TODAY], decision.relative)[:, SAFE].max()
        risk = T("It is not free of risk: under {names} it gives up to {loss} less than today's.")
        sentences.append(risk.filled(names=named(decision, loses), loss=_shortfall(decision, loss)))
    return sentences


def _best_plan(result: Result, decision: Decision) -> Label:
    return T(
        "If the scenario's M is right, the best plan ({changes}) gives {best}. Over the whole doubt in M, its chance "
        "of beating today's is {chance}.",
        changes=in_words(decision.plans, decision.compared[:, BEST]),
        best=result.ranged("best"),
        chance=chance(result.base("chance")),
    )


def _reversals(result: Result) -> list[Label]:
    below, above, own = (
        roughly(result.base(key), "/d", digits=2) for key in ("reverses_below", "reverses_above", "mean_m")
    )
    texts = {
        "reverses_below": T("It loses to today's if M is below {m}; the scenario has {own}.", m=below, own=own),
        "reverses_above": T("It loses to today's if M is above {m}; the scenario has {own}.", m=above, own=own),
    }
    return [text for key, text in texts.items() if result.values[key].number is not None]


def _knowing_m(result: Result, decision: Decision) -> Label:
    if not result.base("information_value"):
        return T("Knowing M would not change the choice among these plans.")
    gained, unit = result.base("information_value"), decision.plans.aim[1]
    worth = money(gained, unit, 2) if decision.plans.aims_at_money else roughly(gained, unit, digits=2)
    if result.values["information_share"].number is not None:
        worth = T("{label} ({unit})", label=worth, unit=roughly(result.base("information_share"), SHARE, digits=2))
    objective = decision.plans.aim[0]
    if decision.plans.p.alternatives:
        return T(
            "If these estimates are equally likely, knowing which is right would add {worth} on average to the aim, "
            "“{objective}”.",
            worth=worth,
            objective=objective,
        )
    return T("Knowing M would add {worth} on average to the aim, “{objective}”.", worth=worth, objective=objective)
