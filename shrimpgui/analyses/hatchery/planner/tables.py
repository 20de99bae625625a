"""The plans side by side, and the decision table."""

import numpy as np

from shrimpgui.analyses.core.money import unit_of
from shrimpgui.analyses.hatchery.planner.decision import BEST, NAMES, SAFE, Decision
from shrimpgui.analyses.hatchery.planner.parameters import CHOICES, OBJECTIVES
from shrimpgui.analyses.hatchery.planner.plans import CLOSES, DATES, DELAY, LENGTH, OPENS, PATHS, UNITS, F, Plans
from shrimpgui.analyses.hatchery.release.economics import MONEY
from shrimpgui.analyses.hatchery.release.spread.summaries import quantity_row
from shrimpgui.language.i18n import Label, T, labelled, listed
from shrimpgui.quantities.amounts import heading_text, roughly
from shrimpgui.quantities.units import SHARE
from shrimpgui.results.figure import Array
from shrimpgui.results.result import Column, Result

_KEYS = ("release_date", "release_length", "opens", "closes", "f")
_PREFIXES = {BEST: "", SAFE: "safe_"}
_COLUMNS = ("today", "best", "safe")
_CARD_LABELS = T("date"), T("size"), T("opens"), T("closes"), T("F")
"""The choices, as they fit on a card."""
_OUTCOMES = {
    "ypr": OBJECTIVES["ypr"],
    "released": (T("Number released"), ""),
    "yield": OBJECTIVES["yield"],
    "recapture_rate": (T("Recapture rate"), SHARE),
    "mean_length": (T("Mean length landed"), "mm"),
    "mean_weight": (T("Mean weight landed"), "g"),
    "spawners": (T("Females that escape the fishery"), SHARE),
    **MONEY,
}


def regret_unit(decision: Decision) -> str:
    return SHARE if decision.relative else decision.plans.aim[1]


def _with_season(plans: Plans, plan: Array) -> Array:
    """The plan, with the season that follows from its release date."""
    fishery, delay = plans.stated(plan).fishery, plan[DELAY]
    return np.array([delay, plan[LENGTH], fishery.opens + delay, fishery.closes + delay, plan[F]])


def _cells(plans: Plans, plan: Array) -> list[str | float]:
    return [plans.date(each) if row in DATES else float(each) for row, each in enumerate(_with_season(plans, plan))]


def in_words(plans: Plans, plan: Array) -> Label:
    cells = _cells(plans, plan)
    shown = [cell if isinstance(cell, str) else roughly(cell, unit) for cell, unit in zip(cells, UNITS, strict=True)]
    phrases = (
        T("release on {date}", date=shown[DELAY]),
        T("release at {length}", length=shown[LENGTH]),
        T("open on {date}", date=shown[OPENS]),
        T("close on {date}", date=shown[CLOSES]),
        T("fish at an F of {f}", f=shown[F]),
    )
    return listed(phrases[row] for row in sorted(plans.free))


def safe_keys(plans: Plans) -> list[str]:
    """Of the safe plan's choices that may change."""
    return [_PREFIXES[SAFE] + _KEYS[row] for row in plans.free]


def add_choices(result: Result, decision: Decision, which: int) -> None:
    """Of the best plan or the safe one."""
    plans, plan, prefix = decision.plans, decision.compared[:, which], _PREFIXES[which]
    cells, days = _cells(plans, plan), _with_season(plans, plan)
    for row in sorted(range(len(PATHS)), key=lambda row: [*plans.free, row].index(row)):
        label = labelled(NAMES[which], _CARD_LABELS[row])
        result.put(prefix + _KEYS[row], label, cells[row], unit=UNITS[row], tabled=True)
    for row, label in ((OPENS, T("Days from release to opening")), (CLOSES, T("Days from release to closing"))):
        result.put(f"{prefix}{_KEYS[row]}_day", labelled(NAMES[which], label), days[row] - days[DELAY], unit="d")


def add_plans(result: Result, decision: Decision) -> None:
    plans, outcomes = decision.plans, decision.outcomes
    cells = [_cells(plans, plan) for plan in decision.compared.transpose()[: len(NAMES)]]
    rows: list[tuple[object, ...]] = [
        (heading_text(CHOICES[path], UNITS[row]), *(each[row] for each in cells)) for row, path in enumerate(PATHS)
    ]
    counted = plans.release.released or plans.p.limits.budget
    for key, (label, stated) in _OUTCOMES.items():
        unit = unit_of(stated, plans.release.currency)
        if key in outcomes and (counted or key not in ("released", "yield")):
            for which, prefix in _PREFIXES.items():
                result.put(prefix + key, labelled(NAMES[which], label), outcomes[key][which], unit=unit, tabled=True)
            rows.append(quantity_row(label, unit, outcomes[key][: len(NAMES)]))
    columns = [Column("quantity", T("Quantity")), *map(Column, _COLUMNS, NAMES)]
    result.tabulate_rows("plans", T("The three plans"), columns, rows, T("With the scenario's own M."))


def add_decision(result: Result, decision: Decision, mean_ms: Array) -> None:
    """`mean_ms` has a value for each estimate."""
    (title, unit), plans = decision.plans.aim, decision.plans
    optima = decision.compared.transpose()[[BEST, *range(len(NAMES), decision.compared.shape[1])]]
    by_choice = list(zip(*(_cells(plans, plan) for plan in optima), strict=True))
    columns = [
        (Column("estimate", T("If M is")), [each.name for each in decision.estimates]),
        (Column("m", T("Mean M"), "/d", 3), mean_ms),
    ]
    worths = [(Column(key, NAMES[at], unit), decision.worth[:, at]) for at, key in enumerate(_COLUMNS)]
    worths.append((Column("most", T("Most possible"), unit), decision.most))
    note = T("Mean M is over both sexes, from release to today's closing.")
    result.tabulate("decision", labelled(T("Decision table"), title), [*columns, *worths], note)
    _add_regrets(result, decision)
    choices = [(Column(_KEYS[row], CHOICES[PATHS[row]], UNITS[row]), by_choice[row]) for row in plans.free]
    result.tabulate("optima", T("The plan that gives the most under each estimate"), [*columns, *choices])


def _add_regrets(result: Result, decision: Decision) -> None:
    names, unit = [each.name for each in decision.estimates], regret_unit(decision)
    plans = [*NAMES, *(T("Best under “{name}”", name=name) for name in names[1:])]
    # Searches end a hair apart, which would print as a regret of 3e-9.
    regret = np.round(decision.regret, 5 if decision.relative else 0) + 0.0
    columns = [
        (Column("plan", T("Plan")), plans),
        *((Column(f"regret_{at}", name, unit, 3), regret[at]) for at, name in enumerate(names)),
        (Column("worst", T("Worst"), unit, 3), regret.max(axis=0)),
    ]
    note = T("How far each plan falls short of the most possible under each estimate of M: its regret.")
    result.tabulate("regret", T("Shortfall of each plan"), columns, note)
