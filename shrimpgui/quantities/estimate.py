"""An estimate: a number with its unit, its uncertainty and its source. Every result is one, and a link carries one.

Uncertainty travels as `DRAWS` draws. Draw i of one estimate goes with draw i of every other, so the results of one
fit stay correlated wherever they meet again, and those of different fits are independent.
"""

import math
import zlib
from dataclasses import dataclass, field, replace
from functools import cache, lru_cache
from statistics import NormalDist
from typing import Any, Literal, Self

import numpy as np
from numpy.typing import NDArray

from shrimpgui.quantities.units import FACTORS, SHARE

Array = NDArray[np.float64]
DRAWS = 400
STRATA = (np.arange(DRAWS) + 0.5) / DRAWS
"""The middles of equal shares of a distribution. Drawing by strata keeps limits from jumping as the user types."""
USUAL_LEVEL = 0.95
Basis = Literal["typed", "assumed", "formula", "mixed", "measured", "derived"]
"""Assumed: an M with the usual doubt, for want of its own. Measured: a rate that data gave with no other rate assumed.
Mixed: formulas and measurements together."""


def normal_scores(shares: Array) -> Array:
    return np.array([NormalDist().inv_cdf(share) for share in np.clip(shares, 1e-9, 1 - 1e-9).tolist()])


@cache
def _rising_scores(count: int = DRAWS) -> Array:
    return normal_scores((np.arange(count) + 0.5) / count)


@lru_cache(maxsize=256)
def errors(*name: object) -> Array:
    """Standard normal draws, the same for one name and independent between names."""
    return np.random.default_rng(zlib.crc32(repr(name).encode())).permutation(_rising_scores())


def correlated_errors(covariance: Array) -> Array:
    """Standard normal draws, (parameter, draw), correlated as the parameters of a fit with this covariance are."""
    covariance = np.nan_to_num(covariance, posinf=0, neginf=0)
    sds = np.sqrt(np.fmax(np.diag(covariance), 1e-300))
    correlation = covariance / np.outer(sds, sds)
    np.fill_diagonal(correlation, 1)
    variances, axes = np.linalg.eigh(correlation)
    independent = np.array([errors(at, f"{sds.sum():.6g}") for at in range(len(sds))])
    return np.asarray(axes * np.sqrt(np.fmax(variances, 0)) @ axes.T @ independent)


def ranks(draws: Array) -> NDArray[np.intp]:
    """The place of each draw among them all, from 0."""
    return draws.argsort().argsort()


def scores_of(draws: Array) -> Array:
    """Standard normal draws that rise and fall with these."""
    return _rising_scores(len(draws))[ranks(draws)]


def moved_alike(draws: Array, before: float, after: Array) -> Array:
    """Each draw changed as `before` changes into `after`: in proportion if all are positive, and else by as much."""
    in_proportion = before > 0 and np.nanmin(draws) >= 0 and np.nanmin(after) > 0
    return draws * after / before if in_proportion else draws + after - before


def limits_of(draws: Array, level: float = USUAL_LEVEL) -> Array:
    """The two numbers between which this share of the draws lies, of those that can be."""
    known = draws[np.isfinite(draws)]
    return np.quantile(known, [(1 - level) / 2, (1 + level) / 2]) if len(known) > 1 else np.full(2, np.nan)


@dataclass(frozen=True)
class Source:
    """Where an estimate comes from."""

    basis: Basis = "derived"
    inputs: tuple[str, ...] = ()
    """The names of the inputs whose doubt it holds."""
    bootstrap: tuple[int, int] | None = None
    """If its draws come from resampling the data: the seed, and the number of resamples."""
    step: str = ""
    """The id of the scenario that gave it, once it has come through a link."""
    guess: str = ""
    """The code of the warning, if the data do not determine it."""


@dataclass(frozen=True)
class Estimate:
    """`number` is in `unit`, and so are its limits `low` and `high`, which hold the share `level` of its doubt."""

    number: float | int | str | None
    unit: str = ""
    low: float | None = None
    high: float | None = None
    level: float = USUAL_LEVEL
    source: Source = Source()
    draws: Array | None = field(default=None, repr=False, compare=False)
    """In mm, g and days, with NaN for a draw that cannot be. Without them, `sample` goes by the limits."""

    @property
    def base(self) -> float:
        """The number in mm, g and days; NaN if there is none."""
        return self.number * FACTORS.get(self.unit, 1.0) if isinstance(self.number, int | float) else math.nan

    @property
    def limits(self) -> Array:
        """In mm, g and days, with NaN for one that is lacking."""
        return np.asarray(np.array([self.low, self.high], float) * FACTORS.get(self.unit, 1.0))

    @property
    def exact(self) -> bool:
        return self.low == self.high

    @property
    def log_sd(self) -> float:
        """Of the lognormal with these limits. A lower limit of zero says nothing of it, so the upper one serves."""
        low, high = self.limits
        reach = np.log(high / low) / 2 if low > 0 else np.log(high / self.base) if self.base > 0 else np.nan
        return float(reach / self._reach)

    @property
    def _reach(self) -> float:
        """How many standard deviations of a normal distribution lie between its middle and a limit."""
        return NormalDist().inv_cdf(0.5 + self.level / 2)

    def to(self, unit: str) -> Self:
        """In another unit of the same kind."""
        factor = FACTORS.get(self.unit, 1.0) / FACTORS.get(unit, 1.0)
        if factor == 1 or isinstance(self.number, str):
            return replace(self, unit=unit)
        number, low, high = (None if each is None else each * factor for each in (self.number, self.low, self.high))
        return replace(self, number=number, unit=unit, low=low, high=high)

    def widened(self, moved: Array) -> Self:
        """With the doubt of its inputs too. `moved` is the number for each draw of those, without its own error."""
        own = self.sample()
        draws = moved_alike(own, self.base, moved)
        if self.unit == SHARE and max(np.nanmax(own), np.nanmax(moved)) <= 1:
            draws = np.minimum(draws, 1)
        ends = np.r_[limits_of(draws, self.level), self.base] / FACTORS.get(self.unit, 1.0)
        if self.exact:
            return replace(self, low=float(ends.min()), high=float(ends.max()), draws=draws)
        # A limit that it lacked stays open, and none comes in by the chance of the draws.
        low = None if self.low is None else min(self.low, float(ends[0]))
        return replace(self, low=low, high=None if self.high is None else max(self.high, float(ends[1])), draws=draws)

    def sample(self) -> Array:
        """Its draws."""
        if self.exact:
            return np.full(DRAWS, self.base)
        return self.drawn().sample() if self.draws is None else self.draws

    def drawn(self, name: str = "") -> Self:
        """With draws that go by its limits. The same numbers under the same name are taken for the same estimate."""
        return replace(self, draws=self.at(errors(name, *(f"{each:.6g}" for each in (self.base, *self.limits)))))

    def at(self, scores: Array) -> Array:
        """Its quantiles, in mm, g and days, for these normal scores."""
        if self.exact:
            return np.full(np.shape(scores), self.base)
        if self.draws is not None and len(known := np.sort(self.draws[np.isfinite(self.draws)])) > 1:
            knots, inner = _rising_scores(len(known)), len(known) // 40
            # The outermost two draws alone would give a very rough slope to go on with.
            tails = [0, inner, -1 - inner, -1] if inner else slice(None)
            beyond = np.abs(scores) > knots[-1]
            return np.where(beyond, _through(scores, knots[tails], known[tails]), _through(scores, knots, known))
        low, high = self.limits
        if np.isnan(low + high):
            # With one limit only, the other side mirrors it.
            given = np.fmax(low, high)
            low, high = sorted((given, self.base**2 / given if given * self.base > 0 else 2 * self.base - given))
        ends = np.array([min(low, self.base), self.base, max(high, self.base)])
        quantiles = _through(scores, self._reach * np.array([-1, 0, 1]), ends)
        # A limit of zero, or a share's of one, is a bound that the estimate cannot pass.
        return np.clip(quantiles, 0 if low >= 0 else -np.inf, 1 if self.unit == SHARE and high <= 1 else np.inf)

    def typed(self, digits: int = 0) -> str:
        """As a user would type it, as in "2.4 (1.9–3.1) /yr". Unless told, the number keeps all its digits."""
        text = f"{self.number:.{digits}g}" if digits else repr(self.number)
        if isinstance(self.number, float) and not self.exact:
            low, high = self.at(self._reach * np.array([-1, 1])) / FACTORS.get(self.unit, 1)
            ends = sorted(
                (low if self.low is None else self.low, self.number, high if self.high is None else self.high)
            )
            level = "" if self.level == USUAL_LEVEL else f", {100 * self.level:g}%"
            low, high = (f"{end:.{min(digits, _digits_apart(end, self.number)) or 17}g}" for end in ends[::2])
            text += f" ({low}{'–' if ends[0] >= 0 else ' ~ '}{high}{level})"
        return f"{text} {self.unit}" if self.unit in FACTORS else text

    def __str__(self) -> str:
        return self.typed()


def _digits_apart(end: float, number: float) -> int:
    """The digits that a limit needs, to give its distance from the number to three."""
    return 3 + max(math.ceil(math.log10(abs(end / (end - number)))), 0) if 0 != end != number else 17


def lognormal(median: float, log_sd: float, source: Source) -> Estimate:
    """All that are made here share their errors, so scenarios that differ in M are still compared draw by draw."""
    low, high = median * np.exp(log_sd * normal_scores(np.array([1 - USUAL_LEVEL, 1 + USUAL_LEVEL]) / 2))
    return Estimate(median, "", float(low), float(high), source=source, draws=median * np.exp(log_sd * errors()))


def _through(scores: Array, knots: Array, values: Array) -> Array:
    """Straight between the knots and on beyond them, in the log if every value is positive."""
    positive = values[0] > 0
    heights = np.log(values) if positive else values
    piece = np.clip(np.searchsorted(knots, scores), 1, len(knots) - 1)
    slopes = (heights[piece] - heights[piece - 1]) / (knots[piece] - knots[piece - 1])
    line = heights[piece] + slopes * (scores - knots[piece])
    return np.asarray(np.exp(line) if positive else line)


class Estimated(float):
    """An input's number in mm, g and days, which keeps its estimate. Arithmetic on it gives a plain number."""

    estimate: Estimate

    @classmethod
    def of(cls, estimate: Estimate) -> Self:
        number = cls(estimate.base)
        number.estimate = estimate
        return number


def estimate_of(number: float) -> Estimate:
    """An input's estimate. A plain number was typed, and is exact."""
    return number.estimate if isinstance(number, Estimated) else Estimate(number, source=Source("typed"))


def as_typed(value: Any, digits: int = 0) -> Any:
    """What a link gives, as parameter JSON that needs no link. An estimate keeps its range."""
    if not isinstance(value, Estimate):
        return value
    return value.typed(digits) if value.unit in FACTORS or not value.exact else float(value.typed(digits))
