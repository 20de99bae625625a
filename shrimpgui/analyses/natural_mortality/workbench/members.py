"""The estimates for one sex, with the weight of each in the combined estimate."""

from collections import Counter
from dataclasses import dataclass, replace

import numpy as np

from shrimpgui.analyses.core.draws.m_doubt import USUAL_LOG_SD, with_doubt
from shrimpgui.analyses.core.estimators import ESTIMATORS, NOT_FOR_CRUSTACEANS, above_fitted_k, family
from shrimpgui.analyses.natural_mortality.workbench.parameters import (
    DIRECT_LOG_SD,
    DirectEstimate,
    Mortality,
    Weighting,
)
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


MembersBySex = dict[str, list[Member]]


def members_of(p: Mortality, sex: str) -> list[Member]:
    life, chosen = p.life(sex), {row.estimator: row for row in p.weights}
    rates = {name: float(estimate(name, **life)) for name in ESTIMATORS if set(INPUTS[name]) <= life.keys()}
    empirical = [_empirical(p, name, m, life, chosen.get(name)) for name, m in rates.items() if m > 0]
    sharing = Counter(family(member.key) for member in empirical if member.weight)
    shared = [replace(member, weight=member.weight / max(sharing[family(member.key)], 1)) for member in empirical]
    return shared + [_direct(row, number) for number, row in enumerate(p.direct, 1)]


def _empirical(p: Mortality, name: str, m: float, life: dict[str, float], chosen: Weighting | None) -> Member:
    """It is outside its range only by what its source states."""
    estimator, ruled_out = ESTIMATORS[name], p.crustacean and name in NOT_FOR_CRUSTACEANS
    weight = chosen.weight if chosen else 0 if ruled_out else estimator.weight
    log_sd = (chosen.log_sd if chosen else None) or estimator.log_sd or p.default_sd
    return Member(
        name, estimator.title, m, log_sd, weight, ruled_out or (name == "then_growth" and above_fitted_k(life["k"]))
    )


def _direct(row: DirectEstimate, number: int) -> Member:
    own = estimate_of(with_doubt(row.m, row.log_sd, f"direct.{number - 1}.log_sd", DIRECT_LOG_SD))
    m = Estimated.of(replace(own, source=replace(own.source, basis="measured")))
    log_sd = float(np.clip(np.nan_to_num(own.log_sd, nan=USUAL_LOG_SD), 0.001, 3))
    return Member(f"direct_{number}", row.name or T("Own estimate {number}", number=number), m, log_sd, row.weight)


def mixture(members: list[Member]) -> Mixture | None:
    counted = [(member.weight, member.m, member.log_sd) for member in members if member.weight]
    return Mixture(*np.array(counted).T) if counted else None
