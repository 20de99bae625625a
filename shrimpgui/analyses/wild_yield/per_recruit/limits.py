"""Limits and chances for yield per recruit, over the joint draws of its inputs."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from shrimpgui.analyses.core.draws.m_doubt import below_z
from shrimpgui.analyses.core.draws.propagation import joint_draws, warn_of_lost_draws
from shrimpgui.analyses.core.wording.conclusions import chance
from shrimpgui.analyses.wild_yield.per_recruit.model import estimates, stock_of
from shrimpgui.analyses.wild_yield.per_recruit.parameters import PerRecruit
from shrimpgui.errors import Progress
from shrimpgui.language.i18n import T
from shrimpgui.quantities.amounts import roughly
from shrimpgui.quantities.estimate import DRAWS, estimate_of
from shrimpgui.quantities.units import SHARE
from shrimpgui.results.figure import Array
from shrimpgui.results.notices import Caveat, Severity
from shrimpgui.results.result import Result
from shrimpgui.science.life_history.growth import Growth
from shrimpgui.science.numerics.arrays import Indices

VECTORISED = ("f", "z", "m", "lc", "linf", "k", "t0", "max_age", "weight.*", "closed_season.pattern.*")
_BLOCK = 100
_OFTEN = 0.25
"""The share of draws with no room for fishing from which that is worth a warning."""
F_UNCERTAIN = Caveat(
    "f_uncertain", Severity.CAUTION, T("In {share} of the draws Z is not above M, so F cannot be told from zero.")
)
_M_CUT_OFF = F_UNCERTAIN.worded(
    T(
        "Z rules out the upper {share} of the doubt about M. In the rest, M is about {m} and F about {ratio} times "
        "F0.1, so the limits and chances lean to heavier fishing than the central figures."
    )
)


@dataclass(frozen=True)
class UsableDraws:
    """`inputs` has the draws of those in doubt, by path, and always of F and M. Only the `usable` draws count.

    `below` is the share of the doubt in which M lies below Z.
    """

    p: PerRecruit
    inputs: dict[str, Array]
    usable: Indices
    below: float

    def outcomes(self, compute: Callable[[PerRecruit], dict[str, Array]], progress: Progress) -> dict[str, Array]:
        """What `compute` gives for each draw. It gets some at a time, as parameters that hold arrays."""
        outcomes: dict[str, Array] = {}
        for first in range(0, len(self.usable), _BLOCK):
            progress(first / len(self.usable))
            block = self.usable[first : first + _BLOCK]
            drawn = self.p.with_numbers({"z": None} | {path: each[block] for path, each in self.inputs.items()})
            for key, numbers in compute(drawn).items():
                outcomes.setdefault(key, np.full(DRAWS, np.nan))[block] = numbers
        return outcomes

    @property
    def vary(self) -> bool:
        return any(np.ptp(each[self.usable]) for each in self.inputs.values())


def usable_draws(result: Result, p: PerRecruit) -> UsableDraws | None:
    inputs = joint_draws(p, VECTORISED)
    f = inputs.get("f", np.full(DRAWS, p.f))
    z = f + p.m if p.z is None else inputs.get("z", np.full(DRAWS, p.z))
    natural = below_z(p.natural, z if p.holds_z else np.full(DRAWS, np.inf))
    inputs = {path: each for path, each in inputs.items() if path != "z"}
    inputs |= {"m": natural.m, "f": z - natural.m if p.holds_z else np.maximum(f, 0)}
    possible, drawn = np.isfinite(list(inputs.values())).all(axis=0), p.with_numbers(inputs)
    reached = Growth(drawn.linf, drawn.k).length(drawn.max_age - drawn.t0) > np.maximum(drawn.lc, p.recruit_length)
    if not (possible & reached).any():
        return None
    warn_of_lost_draws(result, (possible & reached).sum() / possible.sum())
    return UsableDraws(p, inputs, np.flatnonzero(possible & reached), natural.share)


def add_limits(result: Result, draws: UsableDraws, progress: Progress) -> None:
    def compute(p: PerRecruit) -> dict[str, Array]:
        stock = stock_of(p)
        outcomes = estimates(p, result.base("best_lc"))
        if p.prices:
            there = stock.fished(p.f, result.base("best_lc_value") if draws.p.f else p.lc)
            gain = there["value"] / outcomes["value"] - 1
            outcomes |= {"best_lc_value": stock.best_lc_for_value(np.asarray(p.f)), "best_value_gain": gain}
        return outcomes

    if draws.vary:
        outcomes = draws.outcomes(compute, progress)
        result.spread({key: each for key, each in outcomes.items() if key not in _with_own_range(draws.p)})
    _warn_of_ceiling(result, draws)
    _tell_of_z(result, draws.p)


def _tell_of_z(result: Result, p: PerRecruit) -> None:
    if p.holds_z and not p.natural.exact:
        result.proviso = T("Only an M below Z counts.")
        if p.z is None and estimate_of(p.f).exact:
            result.covered.append("f")
            result.proviso = T("Z = F + M is held fixed, and only an M below it counts.")


def _with_own_range(p: PerRecruit) -> list[str]:
    """An input is shown with the range that it came with, so that one estimate has one range everywhere."""
    own_m = p.natural.exact or p.natural.source.basis != "assumed"
    return ["m"] * own_m + ["f"] * (not p.holds_z and not estimate_of(p.f).exact)


def _warn_of_ceiling(result: Result, draws: UsableDraws) -> None:
    """Cutting off the high values of M moves the chances away from the central figures, which needs saying."""
    cut, ratio = 1 - draws.below, float(np.median(result.values["f_over_f01"].sample()[draws.usable]))
    if draws.p.natural.exact:
        if cut > 0.025:
            result.warn(F_UNCERTAIN, share=chance(cut))
    elif cut > _OFTEN or (cut > 0.025 and ratio > 1 > result.base("f_over_f01")):
        m = float(np.median(draws.inputs["m"][draws.usable]))
        result.warn(_M_CUT_OFF, share=chance(cut), m=roughly(m, "/yr"), ratio=roughly(ratio))


def put_chances(result: Result) -> None:
    """With nothing in doubt, each is 0 or 1."""
    for key, label, drawn, level in (
        ("chance_above_f01", T("Chance of F > F0.1"), "f_over_f01", 1),
        ("chance_e_above_half", T("Chance of E > 0.5"), "exploitation", 0.5),
        ("chance_of_gain", T("Chance that the best Lc beats today's"), "yield_gain", 0),
    ):
        known = (draws := result.values[drawn].sample())[np.isfinite(draws)]
        result.put(key, label, round(float(np.mean(known > level)), 2) if known.size else None, unit=SHARE)
