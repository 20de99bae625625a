"""The estimates for one sex, with the weight of each in the combined estimate."""

from collections import Counter
from dataclasses import dataclass

import numpy as np

from shrimpgui.analyses.core.estimators import ESTIMATORS, NOT_FOR_CRUSTACEANS, outside_range
from shrimpgui.analyses.natural_mortality.workbench.parameters import Mortality
from shrimpgui.language.i18n import Label, T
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

    def interval(self) -> tuple[float, float]:
        return self.m * float(np.exp(-1.96 * self.log_sd)), self.m * float(np.exp(1.96 * self.log_sd))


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
    return empirical + [
        Member(f"direct_{number}", row.name or T("Own estimate {number}", number=number), row.m, row.log_sd, row.weight)
        for number, row in enumerate(p.direct, 1)
    ]


def mixture(found: list[Member]) -> Mixture | None:
    counted = [(member.weight, member.m, member.log_sd) for member in found if member.weight]
    return Mixture(*np.array(counted).T) if counted else None
