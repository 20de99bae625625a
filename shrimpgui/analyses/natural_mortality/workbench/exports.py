"""What the workbench hands to later steps: the doubt in each estimate, and the estimates for each draw of growth."""

from dataclasses import replace

import numpy as np

from shrimpgui.analyses.core.draws.resamples import Resamples
from shrimpgui.analyses.core.estimators import ESTIMATORS
from shrimpgui.analyses.core.measure import to_total
from shrimpgui.analyses.natural_mortality.workbench.members import PREFIX, Member
from shrimpgui.analyses.natural_mortality.workbench.parameters import Mortality
from shrimpgui.results.result import Result
from shrimpgui.science.decisions.mixture import Mixture
from shrimpgui.science.life_history.mortality import estimate


def hand_on(result: Result, p: Mortality, found: dict[str, list[Member]], mixtures: dict[str, Mixture]) -> None:
    """A distribution of M is rows of weight, median per day and log SD."""
    rows = {sex: np.column_stack([each.weights, each.medians, each.log_sds]).tolist() for sex, each in mixtures.items()}
    if len(rows) == len(found):
        result.exports["m_distribution"] = rows
    doubts = {f"{PREFIX[sex]}combined": each for sex, each in rows.items()}
    doubts |= {PREFIX[sex] + m.key: [[1.0, m.m, m.log_sd]] for sex, each in found.items() for m in each}
    result.exports["m_doubts"] = doubts
    by_estimate = tuple((result.base(key), each) for key, each in doubts.items())
    replace(_redrawn(result, p, found["female"]), m_doubts=by_estimate).export(result)


def _redrawn(result: Result, p: Mortality, found: list[Member]) -> Resamples:
    """Each estimate again for every resample or draw of growth."""
    resamples, life = p.resamples, p.life("female")
    if not (resamples.count and found):
        return resamples
    life |= {key: resamples.of(key, life[key]) for key in ("k", "t0", "max_age") if key in life}
    if p.linf:
        life["linf"] = to_total(p, resamples.of("linf", p.linf))
    draws = np.array(
        [np.broadcast_to(estimate(m.key, **life) if m.key in ESTIMATORS else m.m, resamples.count) for m in found]
    )
    for member, each in zip(found, draws, strict=True):
        resamples = resamples.plus("m", member.m, each)
    if "combined" not in result.values:
        return resamples
    # The mixture moves by the weighted mean of its members' shifts.
    shifts = np.log(draws / np.array([[member.m] for member in found]))
    shift = np.average(np.nan_to_num(shifts), axis=0, weights=[member.weight for member in found])
    return resamples.plus("m", result.base("combined"), result.base("combined") * np.exp(shift))
