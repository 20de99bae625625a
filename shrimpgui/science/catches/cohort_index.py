"""A constant M from one cohort's catches and an abundance index, by least squares on logs. Rates are per period."""

from dataclasses import dataclass

import numpy as np

from shrimpgui.science.catches.cohort import backward, mean_share
from shrimpgui.science.numerics.arrays import Array
from shrimpgui.science.numerics.profile import lowest, outermost_limits, through
from shrimpgui.science.numerics.regression import t95

_SURVIVORS_REACH = 96 / 7
"""ln survivors is sought this far on either side of the log of the whole catch."""
_LEAST_SQUARES = 1e-6
"""So that exact data have limits too."""


@dataclass(frozen=True)
class IndexProfile:
    """The sum of `squares` at each `m`. It is `least` at the `best` M, and reaches `ceiling` at the `limits`."""

    m: Array
    squares: Array
    best: float
    least: float
    ceiling: float
    limits: tuple[float, float]
    misses: Array
    """At the best M, for each period with an index."""


@dataclass(frozen=True)
class IndexedCohort:
    """All are (period,). `gaps` counts the periods missing after each. The index is a mean, unless `at_start`."""

    catches: Array
    gaps: Array
    index: Array
    exact: bool
    at_start: bool

    def _misses(self, m: Array, survivors: Array) -> Array:
        """ln(index/N) − ln q, (period with an index, …), for survivors of (…, set) and M of (set,)."""
        rates = np.broadcast_to(m, (len(self.catches), *survivors.shape)).reshape(len(self.catches), -1)
        cohort = backward(self.catches, rates, self.gaps[:, None] * rates, survivors.ravel(), self.exact)
        abundance = cohort.numbers * (1 if self.at_start else mean_share(cohort.f + rates))
        known = self.index > 0
        log_q = np.log(self.index[known, None] / abundance[known]).reshape(-1, *survivors.shape)
        return np.asarray(log_q - log_q.mean(axis=0))

    def survivors(self, m: Array) -> Array:
        """The number left after the last period that fits best at each M, (set,)."""

        def squares(log_survivors: Array) -> Array:
            return np.asarray((self._misses(m, np.exp(log_survivors)) ** 2).sum(axis=0))

        usual = np.full(len(m), np.log(self.catches.sum()))
        return np.exp(lowest(squares, usual - _SURVIVORS_REACH, usual + _SURVIVORS_REACH, rounds=6))

    def _squares(self, m: Array) -> Array:
        return np.asarray((self._misses(m, self.survivors(m)) ** 2).sum(axis=0))

    def profile(self, highest_m: float) -> IndexProfile:
        """The sum of squares may rise by the factor 1 + t²/df. M, the survivors and q take three degrees of freedom."""
        m = np.linspace(0, highest_m, 121)
        squares = self._squares(m)
        near = m[squares.argmin()]
        best = lowest(self._squares, max(near - m[1], 0), near + m[1], rounds=3)
        misses = self._misses(best[None], self.survivors(best[None]))[:, 0]
        least, df = float(misses @ misses), len(misses) - 3
        ceiling = (least + _LEAST_SQUARES) * (1 + t95(df) ** 2 / df) if df else np.inf
        tried, order = np.unique(np.r_[best, m], return_index=True)
        rises = (np.r_[least, squares][order] - least) / (ceiling - least)
        limits = outermost_limits(through(tried, rises), tried)
        return IndexProfile(m, squares, float(best), least, ceiling, limits, misses)
