"""The estimates for one sex, with the weight of each in the combined estimate."""

from collections import Counter
from dataclasses import dataclass, replace

import numpy as np

from shrimpgui.analyses.core.draws.m_doubt import USUAL_LOG_SD, with_doubt
from shrimpgui.analyses.core.estimators import ESTIMATORS, NOT_FOR_CRUSTACEANS, outside_range
from shrimpgui.analyses.natural_mortality.workbench.parameters import DIRECT_LOG_SD, Direct, Mortality
from shrimpgui.language.i18n import Label, T
from shrimpgui.quantities.estimate import Estimated, estimate_of
from shrimpgui.science.decisions.mixture import Mixture
from shrimpgui.science.life_history.mortality import INPUTS, estimate

PREFIX = {"female": "", "male": "male_"}
"""Of each sex's result keys."""


@dataclass(frozen=True)
class Member:
    key: str
    title: Label
    m: float
    log_sd: float
    weight: float
    outside: bool = False


def _usual_weight(p: Mortality, name: str) -> float:
    return 0 if p.crustacean and name in NOT_FOR_CRUSTACEANS else ESTIMATORS[name].weight


def members(p: Mortality, sex: str) -> list[Member]:
    life, chosen = p.life(sex), {row.estimator: row for row in p.weights}
    found = {name: float(estimate(name, **life)) for name in ESTIMATORS if set(INPUTS[name]) <= life.keys()}
    weights = {
        name: chosen[name].weight if name in chosen else _usual_weight(p, name) for name, m in found.items() if m > 0
    }
    family = Counter(ESTIMATORS[name].family for name, weight in weights.items() if weight)
    empirical = [
        Member(
            name,
            ESTIMATORS[name].title,
            found[name],
            (chosen[name].log_sd if name in chosen else None) or ESTIMATORS[name].log_sd or p.default_sd,
            weight / max(family[ESTIMATORS[name].family], 1),
            outside_range(name, life | {"crustacean": p.crustacean}),
        )
        for name, weight in weights.items()
    ]
    return empirical + [_direct(row, number) for number, row in enumerate(p.direct, 1)]


def _direct(row: Direct, number: int) -> Member:
    own = estimate_of(with_doubt(row.m, row.log_sd, f"direct.{number - 1}.log_sd", DIRECT_LOG_SD))
    m = Estimated.of(replace(own, source=replace(own.source, basis="measured")))
    log_sd = float(np.clip(np.nan_to_num(own.log_sd, nan=USUAL_LOG_SD), 0.001, 3))
    return Member(f"direct_{number}", row.name or T("Own estimate {number}", number=number), m, log_sd, row.weight)


def mixture(found: list[Member]) -> Mixture | None:
    counted = [(member.weight, member.m, member.log_sd) for member in found if member.weight]
    return Mixture(*np.array(counted).T) if counted else None
