"""The doubt about M where the data give Z: whatever M is, the rest of Z is fishing."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from shrimpgui.analyses.core.draws.resamples import Resamples
from shrimpgui.analyses.core.kinds import Number
from shrimpgui.analyses.core.parameters import field
from shrimpgui.analyses.core.wording.conclusions import joined
from shrimpgui.language.i18n import Label, T
from shrimpgui.quantities.amounts import show
from shrimpgui.quantities.units import FACTORS, SHARE
from shrimpgui.results.figure import Array
from shrimpgui.science.decisions.mixture import Mixture, normal_share
from shrimpgui.science.numerics.arrays import Indices

DOUBT_IN_M = T("Doubt in M")
DRAWS = 400
_GRID = np.linspace(-6, 6, 73)
"""In log SDs about each member of a mixture."""
_MUCH = 0.2
"""The share of M's doubt below Z from which M, rather than Z, is the likelier fault."""


def explaining_doubt(more: Label) -> Label:
    """The help of a field that takes a log SD of M."""
    scale = T("As a log SD: 0 is exact, 0.3 allows M to be 1.8 times higher or lower, and 0.85 about 5 times.")
    return joined(scale, more)


def m_sd_field(help: Label) -> Any:
    return field(Number(least=0, most=3), DOUBT_IN_M, explaining_doubt(help), None)


def doubt_rows(m: float, m_sd: float | None, resamples: Resamples) -> list[list[float]] | None:
    """Rows of weight, median and log SD: as typed, or else as the workbench has them for this M."""
    if m_sd is not None:
        return [[1.0, m, m_sd]]
    return next((rows for estimate, rows in resamples.m_doubts if abs(estimate - m) <= 1e-9 * m), None)


@dataclass(frozen=True)
class Split:
    """Draws of M, each below the Z of the draw that `index` names. `below` is the share of M's doubt that was."""

    index: Indices
    m: Array
    below: float


class MDoubt:
    """The distribution of an estimate of M. With no rows, or no spread, it is that one value."""

    def __init__(self, m: float, rows: list[list[float]] | None) -> None:
        self.m = m
        self.exact = not (m and rows and all(row[2] for row in rows))
        if rows and not self.exact:
            mixed = Mixture(*np.array(rows, float).T)
            centres = np.log(mixed.medians)
            self._logs = np.unique(centres + _GRID[:, None] * mixed.log_sds)
            shares = normal_share((self._logs[:, None] - centres) / mixed.log_sds)
            self._shares = shares @ mixed.weights / mixed.weights.sum()

    def share_below(self, ceiling: Array) -> Array:
        if self.exact:
            return np.asarray(self.m < ceiling, float)
        return np.asarray(np.interp(np.log(np.fmax(ceiling, 1e-300)), self._logs, self._shares, left=0))

    def quantiles(self, shares: Array, ceiling: Array) -> Array:
        """Of the part of the distribution that lies below the ceiling."""
        if self.exact:
            return np.full(len(shares), self.m)
        return np.asarray(np.exp(np.interp(shares * self.share_below(ceiling), self._shares, self._logs)))

    def split(self, resamples: Resamples, z: Array) -> Split:
        """`z` has a value for each resample, or one for all. With growth, each resample moves the whole of M's doubt.

        The pairs in which M would reach Z are left out, so a high Z counts for more. Both are drawn by strata, which
        keeps the limits from jumping as the user types.
        """
        shifts = resamples.of("m", self.m) / self.m if resamples.count and self.m else np.ones(len(z))
        weights, strata = self.share_below(z / shifts), (np.arange(DRAWS) + 0.5) / DRAWS
        if not weights.any():
            return Split(np.zeros(0, int), np.zeros(0), 0.0)
        index = np.searchsorted(weights.cumsum() / weights.sum(), strata)
        m = self.quantiles(np.random.default_rng(0).permutation(strata), (z / shifts)[index])
        return Split(index, m * shifts[index], float(weights.mean()))


def chance(share: float) -> Label:
    """Some hundreds of draws show neither decimals nor certainty."""
    if not 0.01 <= share <= 0.99:
        return T("under 1%") if share < 0.01 else T("over 99%")
    return show(round(share, 2), SHARE)


def roughly(number: float, unit: str = "") -> Label:
    """A number in mm, g and days, to three figures."""
    return show(float(f"{number / FACTORS.get(unit, 1):.3g}"), unit)


def no_room_for_fishing(m: float, z: float, below: float | None, *, by_catch_curve: bool) -> Label:
    """Why F is not positive, and what would help. `below` is as in `Split`."""
    finding = T(
        "M ({m}) is not below Z ({z}), which leaves nothing for fishing.", m=roughly(m, "/yr"), z=roughly(z, "/yr")
    )
    if below is None or below >= _MUCH:
        cause = T(
            "The likely fault is in the step “Natural mortality”, since formulas give M only roughly; or else the "
            "stock is hardly fished. Check the lifespan and the kind of length there. A direct estimate of M, from "
            "tags or a closed season, would settle it."
        )
    else:
        cause = T(
            "Even a low M would hardly fit, so the likely fault is in the step “{source}”: too low a K gives too low "
            "a Z. Check the growth and the lifespan, or take Z from the decline of the catch per effort.",
            source=T("Growth") if by_catch_curve else T("Growth and mortality"),
        )
    text = T("{sentence} {next}", sentence=finding, next=cause)
    if not by_catch_curve:
        return text
    also = T(
        "A catch curve's Z also runs low with ELEFAN's K, and with samples that are not raised to the catch. “Assess "
        "the stock” avoids both."
    )
    return T("{sentence} {next}", sentence=text, next=also)
