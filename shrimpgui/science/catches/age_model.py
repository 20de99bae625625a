"""Catch at age and an abundance index, both with errors, as functions of M, F and the year classes.

Rates are per year, and tables are (year, age). The unknowns are one vector, whose first element is added to M.
"""

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from shrimpgui.science.catches.cohort import mean_share
from shrimpgui.science.catches.vpa import work_back
from shrimpgui.science.numerics.arrays import Array

_DOME_SD = 0.3
"""Of ln F between the two oldest ages: they are fished much alike, but need not be so exactly."""
_VAGUE_SD = 10.0
"""Of a step in ln F or in ln N. It only keeps cells that have no data finite."""
ESTIMATED = 5
"""The first kinds of misfit have SDs to estimate: catch, index, their two year effects, and drift in selection."""


@dataclass(frozen=True)
class AgeModel:
    """`index` is (year, age), or (year, 1) for all ages together. Only values above zero count.

    The index is taken `timing` of the way through the year, or is its mean if None. One of all ages counts them
    as the fishery selects them if `selected`, and otherwise alike.
    """

    catches: Array
    index: Array
    plus: bool
    timing: float | None
    selected: bool
    base_m: Array

    @cached_property
    def _parts(self) -> list[slice]:
        """M; ln F; ln N in the first year; ln N of later recruits; ln q; year effects of the catch and the index."""
        years, ages = self.catches.shape
        ends = np.cumsum([0, 1, years * ages, ages, years - 1, self.index.shape[1], years, years])
        return [slice(*pair) for pair in pairwise(ends.tolist())]

    @cached_property
    def _unit(self) -> list[Array]:
        """The derivative of each part by the whole vector."""
        identity = np.eye(self._parts[-1].stop)
        return [identity[part] for part in self._parts]

    def f(self, x: Array) -> Array:
        return np.exp(x[self._parts[1]]).reshape(self.catches.shape)

    def f_slope(self, x: Array, weights: Array) -> Array:
        """The derivative of ln Σ weights·F by the unknowns."""
        shares = (weights * self.f(x)).ravel()
        return np.asarray(shares / shares.sum() @ self._unit[1])

    def start(self, m: float, f: float) -> Array:
        """The unknowns as a plain VPA with this terminal F gives them."""
        least = np.array([column[column > 0].min(initial=self.catches.max()) for column in self.catches.T])
        filled = np.where(self.catches > 0, self.catches, least / 2)
        numbers, rates = work_back(filled, self.base_m + m, np.full((*filled.shape, 1), f), False, self.plus)
        x = np.zeros(self._parts[-1].stop)
        x[0], x[self._parts[1]] = m, np.log(rates).ravel()
        x[self._parts[2]], x[self._parts[3]] = np.log(numbers[0, :, 0]), np.log(numbers[1:, 0, 0])
        misses = np.where(self.index > 0, np.log(self.index / self.fitted(x)[1]), 0)
        x[self._parts[4]] = misses.sum(axis=0) / np.maximum((self.index > 0).sum(axis=0), 1)
        return x

    def _log_numbers(self, x: Array, z: Array, dz: Array) -> tuple[Array, Array]:
        """ln N(y + 1, a + 1) = ln N(y, a) − Z(y, a), and a plus group keeps its own survivors. With derivatives."""
        n, dn = np.empty(z.shape), np.empty(dz.shape)
        n[0], dn[0] = x[self._parts[2]], self._unit[2][:, : dz.shape[2]]
        n[1:, 0], dn[1:, 0] = x[self._parts[3]], self._unit[3][:, : dz.shape[2]]
        for year in range(1, len(n)):
            left, dleft = n[year - 1] - z[year - 1], dn[year - 1] - dz[year - 1]
            n[year, 1:], dn[year, 1:] = left[:-1], dleft[:-1]
            if self.plus:
                n[year, -1] = np.logaddexp(left[-2], left[-1])
                dn[year, -1] = np.exp(left[-2:] - n[year, -1]) @ dleft[-2:]
        return n, dn

    def _logs(self, x: Array, slopes: bool) -> tuple[Array, Array, Array, Array]:
        """ln C = ln(N·F/Z·(1 − e^(−Z))) and ln I = ln(q·N), each followed by its derivatives, if `slopes`."""
        width, f = len(x) * slopes, self.f(x)
        df = self._unit[1][:, :width].reshape(*f.shape, width)
        z, dz = f + self.base_m + x[0], f[..., None] * df + self._unit[0][:, :width]
        n, dn = self._log_numbers(x, z, dz)
        mean = n + np.log(mean_share(z))
        dmean = dn + np.where(z > 1e-6, 1 / np.expm1(z) - 1 / z, -0.5)[..., None] * dz
        seen, dseen = (mean, dmean) if self.timing is None else (n - self.timing * z, dn - self.timing * dz)
        if self.index.shape[1] == 1:
            if self.selected:
                shares = self.catches.sum(axis=0) / self.catches.sum()
                seen, dseen = seen + np.log(f) - (np.log(f) @ shares)[:, None], dseen + df - (shares @ df)[:, None]
            total = np.logaddexp.reduce(seen, axis=1, keepdims=True)
            seen, dseen = total, np.exp(seen - total)[:, None] @ dseen
        return mean + np.log(f), dmean + df, seen + x[self._parts[4]], dseen + self._unit[4][:, :width]

    def fitted(self, x: Array) -> tuple[Array, Array]:
        """The catches and the index that are expected, without year effects."""
        catches, _, index, _ = self._logs(x, slopes=False)
        return np.exp(catches), np.exp(index)

    @cached_property
    def _penalties(self) -> list[Array]:
        """Linear misfits: the year effects; the change in selection from year to year; and those of known SD."""
        years, ages = self.catches.shape
        log_f = self._unit[1].reshape(years, ages, -1)
        steps = np.diff(log_f, axis=0)
        contrasts = np.linalg.svd(np.ones((1, ages)))[2][1:]
        known = [
            (log_f[:, -1] - log_f[:, -2]).mean(axis=0, keepdims=True) / _DOME_SD,
            np.vstack([steps.mean(axis=1), np.diff(log_f.mean(axis=0), axis=0)]) / _VAGUE_SD,
            np.diff(np.vstack([self._unit[2][::-1], self._unit[3]]), axis=0) / _VAGUE_SD,
        ]
        drift = (contrasts @ steps).reshape(-1, log_f.shape[2])
        return [self._unit[5], self._unit[6], drift, np.vstack(known)]

    def misfits(self, x: Array, slopes: bool = True) -> tuple[list[Array], list[Array]]:
        """Each kind of misfit, (count,), and its derivatives, (count, unknown); without `slopes`, those are void."""
        catches, dcatches, index, dindex = self._logs(x, slopes)
        misses, derivatives = [], []
        for seen, logs, dlogs, at in ((self.catches, catches, dcatches, 5), (self.index, index, dindex, 6)):
            known = seen > 0
            misses.append((logs + x[self._parts[at], None])[known] - np.log(seen[known]))
            derivatives.append((dlogs + self._unit[at][:, None, : dlogs.shape[2]])[known])
        return misses + [each @ x for each in self._penalties], derivatives + self._penalties
