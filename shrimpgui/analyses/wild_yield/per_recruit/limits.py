"""Limits and chances for yield per recruit, from the doubt about M and the draws of the steps before it."""

import zlib
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from shrimpgui.analyses.core.draws.m_doubt import chance, roughly
from shrimpgui.analyses.core.draws.resamples import put_limits
from shrimpgui.analyses.wild_yield.per_recruit.model import estimates, stock_of
from shrimpgui.analyses.wild_yield.per_recruit.parameters import PerRecruit
from shrimpgui.analyses.wild_yield.per_recruit.words import meaning_of_limits
from shrimpgui.errors import Progress
from shrimpgui.language.i18n import T
from shrimpgui.quantities.units import SHARE
from shrimpgui.results.figure import Array, array
from shrimpgui.results.result import Result
from shrimpgui.science.life_history.growth import Growth
from shrimpgui.science.yields.per_recruit import PerRecruitModel

_BLOCK = 100
_OFTEN = 0.25
"""The share of draws with no room for fishing from which that is worth a warning."""


@dataclass(frozen=True)
class Draws:
    """`inputs` is (input, draw): L∞, K, M, the end of life, F, Lc, and the days by which births shift.

    `below` is the share of the doubt in which M lies below Z. The draws are of that part.
    """

    p: PerRecruit
    inputs: Array
    below: float

    def blocks(self, progress: Progress) -> Iterator[tuple[PerRecruitModel, Array, Array, Array]]:
        """The stock, F, Lc and shift of births, for some draws at a time."""
        for first in range(0, self.inputs.shape[1], _BLOCK):
            progress(first / self.inputs.shape[1])
            linf, k, m, end, f, lc, shift = self.inputs[:, first : first + _BLOCK]
            yield stock_of(self.p, linf, k, m, end), f, lc, shift

    def put(self, result: Result, blocks: list[dict[str, Array]]) -> dict[str, Array]:
        """Give limits to the values that the blocks hold. Returns the blocks joined."""
        found = {key: np.concatenate([block[key] for block in blocks]) for key in blocks[0]}
        if self.inputs.shape[1] > 1:
            drawn = {key: each for key, each in found.items() if key in result.values and (key != "m" or np.ptp(each))}
            put_limits(result, drawn, hold_estimate=True)
            result.interval = meaning_of_limits(self.p)
        return found

    def share(self, result: Result, yields: Array) -> None:
        """Scenarios with the same draws of M can be compared draw by draw."""
        if len(yields) > 1:
            result.exports["draws"] = {"seed": zlib.crc32(self.inputs[2].tobytes()), "ypr": yields}


def usable_draws(result: Result, p: PerRecruit) -> Draws | None:
    def drawn(name: str, value: float) -> Array:
        return p.resamples.of(name, value) if p.resamples.count else array(value)

    f = drawn("f", p.f)
    z = f + drawn("m", p.m) if p.z is None else drawn("z", p.z)
    split = p.doubt.split(p.resamples, z if p.holds_z else np.full(len(z), np.inf))
    linf, k, t0, life, lc = (
        drawn(name, getattr(p, name))[split.index] for name in ("linf", "k", "t0", "max_age", "lc")
    )
    f = z[split.index] - split.m if p.holds_z else np.maximum(f[split.index], 0)
    inputs = np.array([linf, k, split.m, life - t0, f, lc, drawn("birth_shift", 0)[split.index]])
    usable = np.isfinite(inputs).all(axis=0) & (Growth(linf, k).length(life - t0) > np.maximum(lc, p.recruit_length))
    if not usable.any():
        return None
    if usable.mean() < 0.95:
        text = T(
            "Only {share} of the draws give an Lc that animals reach. The limits rest on those.",
            share=chance(usable.mean()),
        )
        result.warn("resamples_lost", text)
    inputs = inputs[:, usable]
    return Draws(p, inputs if np.ptp(inputs, axis=1).any() else inputs[:, :1], split.below)


def add_limits(result: Result, draws: Draws, progress: Progress) -> None:
    p, blocks = draws.p, []
    for stock, f, lc, _ in draws.blocks(progress):
        found = estimates(p, stock, f, lc, result.base("best_lc"))
        if p.prices:
            there = stock.fished(f, result.base("best_lc_value") if p.f else lc)
            found |= {
                "best_lc_value": stock.best_lc_for_value(f),
                "best_value_gain": there["value"] / found["value"] - 1,
            }
        blocks.append(found)
    found = draws.put(result, blocks)
    draws.share(result, found["ypr"])
    _put_chances(result, found)
    _warn_of_ceiling(result, draws, found)


def _warn_of_ceiling(result: Result, draws: Draws, found: dict[str, Array]) -> None:
    """Cutting off the high values of M moves the chances away from the central figures, which needs saying."""
    cut, ratio = 1 - draws.below, float(np.median(found["f_over_f01"]))
    if draws.p.doubt.exact:
        if cut > 0.025:
            text = T("In {share} of the draws Z is not above M, so F cannot be told from zero.", share=chance(cut))
            result.warn("f_uncertain", text)
    elif cut > _OFTEN or (cut > 0.025 and ratio > 1 > result.base("f_over_f01")):
        text = T(
            "Z rules out the upper {share} of the doubt about M. In the rest, M is about {m} and F about {ratio} times "
            "F0.1, so the limits and chances lean to heavier fishing than the central figures.",
            share=chance(cut),
            m=roughly(float(np.median(draws.inputs[2])), "/yr"),
            ratio=roughly(ratio),
        )
        result.warn("f_uncertain", text)


def _put_chances(result: Result, found: dict[str, Array]) -> None:
    for key, label, drawn, level in (
        ("chance_above_f01", T("Chance of F > F0.1"), "f_over_f01", 1),
        ("chance_e_above_half", T("Chance of E > 0.5"), "exploitation", 0.5),
        ("chance_of_gain", T("Chance that the best Lc beats today's"), "yield_gain", 0),
    ):
        known = found[drawn][np.isfinite(found[drawn])]
        share = round(float(np.mean(known > level)), 2) if known.size else None
        result.put(key, label, share, unit=SHARE)
