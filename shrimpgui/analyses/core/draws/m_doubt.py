"""The doubt about M. Where the data give Z, whatever M is, the rest of Z is fishing."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from shrimpgui.analyses.core.draws.propagation import inputs_of
from shrimpgui.analyses.core.kinds import LogSd
from shrimpgui.analyses.core.parameters import Parameters, field
from shrimpgui.analyses.core.wording.conclusions import M_USED
from shrimpgui.errors import InputError
from shrimpgui.language.i18n import Label, T, joined
from shrimpgui.quantities.amounts import roughly
from shrimpgui.quantities.estimate import STRATA, Estimate, Estimated, Source, errors, estimate_of, lognormal, ranks
from shrimpgui.results.figure import Array
from shrimpgui.results.result import Result
from shrimpgui.science.decisions.mixture import Mixture, normal_share

USUAL_LOG_SD = 0.85
"""Of an M with no range, and of a formula with no published one: the wider of Hamel and Cope's (2022) two."""
DOUBT_IN_M = T("Doubt in M")
_SCORES = np.linspace(-6, 6, 73)
_CLEARLY = 1.1
"""Another input must move a result this many times as much as M does, to be named in its place."""
_MUCH = 0.2
"""The share of M's doubt below Z from which M, rather than Z, is the likelier fault."""


def explaining_doubt(more: Label) -> Label:
    """The help of a field that takes a log SD of M."""
    scale = T("As a log SD: 0 is exact, 0.3 allows M to be 1.8 times higher or lower, and 0.85 about 5 times.")
    return joined(scale, more)


def m_sd_field(help: Label) -> Any:
    return field(LogSd(least=0, most=3), DOUBT_IN_M, explaining_doubt(help), None)


def with_doubt(m: float, log_sd: float | None, path: str, usual: float = 0) -> float:
    """M with the log SD typed at `path`, or else with its own range, or else with the `usual` log SD."""
    own = estimate_of(m)
    typed_with_range = own.low is not None and not own.source.step
    if log_sd is None and (typed_with_range or not own.exact):
        return m
    if typed_with_range:
        raise InputError(T("M is typed with a range. Give that or this, not both."), path)
    source = replace(own.source, basis="assumed")
    log_sd = usual if log_sd is None else log_sd
    return Estimated.of(lognormal(m, log_sd, source) if m and log_sd else Estimate(float(m), source=source))


def of_mixture(mixed: Mixture, source: Source) -> Estimate:
    median, low, high, *strata = mixed.quantiles(np.r_[0.5, 0.025, 0.975, STRATA]).tolist()
    return Estimate(median, "", low, high, source=source, draws=np.array(strata)[ranks(errors("combined"))])


@dataclass(frozen=True)
class BelowZ:
    """The draws of M, with NaN for each that leaves no room for fishing, and the share of M's doubt that does."""

    m: Array
    share: float


def _distribution(m: Estimate) -> tuple[Array, Array]:
    """Logs of M, and the share of its doubt below each."""
    return np.log(np.fmax(m.at(_SCORES), 1e-300)), normal_share(_SCORES)


def quantiles_below(m: Estimate, z: float, shares: Array) -> BelowZ:
    """Of the part of M's distribution that lies below this one Z."""
    logs, cumulative = _distribution(m)
    below = float(np.interp(np.log(max(z, 1e-300)), logs, cumulative, left=0))
    return BelowZ(np.exp(np.interp(shares * below, cumulative, logs)) if below else np.nan * shares, below)


def below_z(m: Estimate, z: Array) -> BelowZ:
    """Pairs in which M reaches Z are left out, so a high Z counts for more.

    An exact Z needs to lose none: each draw keeps its rank within the part below.
    """
    draws = m.sample()
    if not m.exact and (z == z[0]).all():
        return quantiles_below(m, float(z[0]), STRATA[ranks(draws)])
    return BelowZ(np.where(draws < z, draws, np.nan), float((draws < z).sum() / max(np.isfinite(draws + z).sum(), 1)))


def put_fishing(result: Result, m: float) -> None:
    """F and E, from the result's Z and the input M."""
    z, natural = result.values["z"], estimate_of(m)
    fished, limits, draws = z.base > m, z.limits, z.sample()
    result.put("m_used", M_USED, m, unit=z.unit)
    result.put("f", T("F"), z.base - m, unit=z.unit, interval=limits - m, draws=draws - m, rate_kind="f" * fished)
    exploitation, *ends = (np.where(each > 0, 1 - m / each, np.nan) for each in (z.base, *limits, draws))
    result.put("exploitation", T("Exploitation rate E"), exploitation, interval=ends[:2], draws=ends[2])
    if fished and not natural.exact:
        f = draws - below_z(natural, draws).m
        result.spread({"f": f, "exploitation": f / draws})


def no_room_for_fishing(m: float, z: Estimate) -> Label:
    """Why F is not positive, and what would help."""
    natural = estimate_of(m)
    finding = T(
        "M ({m}) is not below Z ({z}), which leaves nothing for fishing.", m=roughly(m, "/yr"), z=roughly(z.base, "/yr")
    )
    if not natural.exact and below_z(natural, z.sample()).share < _MUCH:
        cause = T(
            "Even a low M would hardly fit, so the likely fault is in the growth: too low a K gives too low a Z. Check "
            "the growth and the lifespan, or take Z from the decline of the catch per effort."
        )
    elif natural.source.basis == "measured":
        cause = T("The stock may be hardly fished, or this M was measured on other sizes or in another season.")
    else:
        cause = T(
            "The likely fault is in M, which formulas give only roughly; or else the stock is hardly fished. Check "
            "the lifespan and the kind of length. A direct estimate of M, from tags or a closed season, would "
            "settle it."
        )
    return joined(finding, cause)


def main_doubt(result: Result, p: Parameters, key: str, m_key: str) -> Label:
    """What M is taken as, and which input moves the value `key` most."""
    m, draws = result.ranged(m_key), result.values[key].sample()
    rivals = [(_moves_with(each.draws(), draws), each) for each in inputs_of(p) if not each.estimate.exact]
    strength, strongest = max(rivals, key=lambda rival: rival[0], default=(0, None))
    exact = result.values[m_key].exact
    if (
        strongest
        and not result.values[key].exact
        and strength > _CLEARLY * _moves_with(result.values[m_key].sample(), draws)
    ):
        taken = T("M is taken as exactly {m}.", m=m) if exact else T("M is taken as {m}.", m=m)
        return joined(T("The main doubt is {name}.", name=strongest.label), taken)
    if exact:
        return T("Natural mortality M is taken as exactly {m}.", m=m)
    return T("The main doubt is natural mortality M, taken as {m}.", m=m)


def _moves_with(one: Array, other: Array) -> float:
    """The size of Spearman's correlation."""
    known = np.isfinite(one + other)
    if known.sum() < 3 or not np.ptp(one[known]):
        return 0.0
    return abs(float(np.corrcoef(ranks(one[known]), ranks(other[known]))[0, 1]))
