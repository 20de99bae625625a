"""ELEFAN I (Pauly and David 1981): restructured length frequencies, and the score of a growth curve on them.

Time is in years here, since cohorts are born once a calendar year.
"""

import math
from datetime import date

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from shrimpgui.science.numerics.arrays import Array, Indices, Values

_CACHE_FRIENDLY = 40_000
LINF, K, ANCHOR, C, TS = range(5)
"""The rows of an array of candidate curves."""


def decimal_years(days: Array) -> Array:
    """Year + (day of the year − 1)/(days in that year), from date ordinals, (date,)."""
    years = np.array([date.fromordinal(int(day)).year for day in days])
    starts, ends = (np.array([date(year + later, 1, 1).toordinal() for year in years]) for later in (0, 1))
    return np.asarray(years + (days - starts) / (ends - starts))


def ordinals(years: Array) -> Array:
    """The inverse of `decimal_years`."""
    whole = np.arange(int(years.min()), int(years.max()) + 2)
    return np.interp(years, whole, [date(year, 1, 1).toordinal() for year in whole])


def restructure(counts: Array, window: int, damp: bool) -> Array:
    """count/(moving average over `window`), over its mean, less 1: peaks become positive. Arrays are (…, class).

    Positives are halved for each empty class in the window. A last negative is zeroed, a last but one halved.
    Negatives are scaled by Σpositive/|Σnegative|, and −1 becomes 0. `damp` divides positives by √(1 + 2/count).
    """

    def around(values: Array, outside: float) -> Array:
        padded = np.pad(values, [(0, 0)] * (values.ndim - 1) + [(window // 2,) * 2], constant_values=outside)
        return np.asarray(sliding_window_view(padded, window, axis=-1).sum(axis=-1))

    def total(values: Array) -> Array:
        return np.asarray(values.sum(axis=-1, keepdims=True))

    some = counts > 0
    from_end = np.maximum.accumulate(some[..., ::-1], axis=-1).cumsum(axis=-1)[..., ::-1]
    span = np.maximum.accumulate(some, axis=-1) & (from_end > 0)
    with np.errstate(divide="ignore", invalid="ignore"):
        ratio: Array = np.where(some, counts / around(counts, 0), 0)
        values = np.where(span, np.round(ratio * total(span.astype(float)) / total(ratio) - 1, 14), 0)
        values = np.where(values > 0, values * 0.5 ** around((~some).astype(float), 1), values)
        values = np.where(values < 0, values * np.select([from_end == 1, from_end == 2], [0, 0.5], 1), values)
        balance = total(np.maximum(values, 0)) / -total(np.minimum(values, 0))
        values = np.where(values == -1, 0, np.where(values < 0, values * balance, values))
        return np.where(values > 0, values / np.sqrt(1 + 2 / counts), values) if damp else values


def seasonal_time(t: Values, c: Values, ts: Values) -> Array:
    """Somers (1988): growth runs on the clock τ(t) = t + C/2π·sin 2π(t − ts), which is fastest at `ts`."""
    return np.asarray(t + c / (2 * np.pi) * np.sin(2 * np.pi * (t - ts)))


def length_at(curve: Array, born: Values, t: Values) -> Array:
    """L = L∞·(1 − e^(−K·(τ(t) − τ(born)))), with τ the seasonal clock. `curve` is (parameter, …)."""
    grown = seasonal_time(t, curve[C], curve[TS]) - seasonal_time(born, curve[C], curve[TS])
    return np.asarray(curve[LINF] * -np.expm1(-curve[K] * grown))


def default_lifespan(k: Values) -> Array:
    """⌈−ln 0.05/K⌉: the whole years needed to reach 95% of L∞."""
    return np.asarray(np.ceil(-math.log(0.05) / k))


def pauly_t0(linf: Values, k: Values) -> Array:
    """Pauly (1979): lg(−t0) = −0.3922 − 0.2752·lg L∞ − 1.038·lg K, in cm and years. `linf` is given in mm."""
    return np.asarray(-(10**-0.3922) * (linf / 10) ** -0.2752 * k**-1.038)


def score(esp: Values, asp: Values) -> Array:
    """Rn = 10^(ESP/ASP)/10."""
    return np.asarray(10 ** (esp / asp) / 10)


class Scorer:
    """Scores whole populations of curves on one or more sets of restructured samples: (set, sample, class).

    A peak is a run of positive classes. `asp`, (set,), is the sum of the peaks' maxima.
    """

    def __init__(self, years: Array, edges: Array, values: Array, max_age: float | None) -> None:
        self.years, self.edges, self.values, self.max_age = years, edges, values, max_age
        # A class of zeros at each end takes the cohorts that miss the sample or are not alive.
        padded = np.pad(values, ((0, 0), (0, 0), (1, 1)))
        flat = padded.ravel()
        starts = (flat > 0) & (np.roll(flat, 1) <= 0)
        peak = np.where(flat > 0, starts.cumsum(), 0)
        highest = np.zeros(peak.max() + 1)
        np.maximum.at(highest, peak, np.maximum(flat, 0))
        self.asp = (highest[peak] * starts).reshape(len(values), -1).sum(axis=1)
        self._flat, self._peak, self._highest = flat, peak.astype(np.int32), highest[peak]
        self._rows = (np.arange(padded.shape[0] * padded.shape[1]) * padded.shape[2]).reshape(padded.shape[:2]).T
        self._season = (years % 1)[:, None]

    def esp(self, curves: Array) -> Array:
        """ESP: the sum of the classes that cohorts hit. A peak hit more than once gives its maximum, once.

        `curves` is (parameter, set, candidate); the result is (set, candidate).
        """
        flat, sets = curves.reshape(5, -1), np.repeat(np.arange(curves.shape[1]), curves.shape[2])
        lives = np.full(len(sets), self.max_age) if self.max_age else default_lifespan(flat[K])
        cohorts = np.ceil(lives).astype(int)
        sums = np.empty(len(sets))
        # Curves with as many cohorts go together, in batches that stay in the processor's cache.
        order = np.argsort(-cohorts, kind="stable")
        done = 0
        while done < len(order):
            most = int(cohorts[order[done]])
            batch = order[done : done + max(_CACHE_FRIENDLY // (most * len(self.years)), 16)]
            sums[batch] = self._esp(flat[:, batch], sets[batch], lives[batch], most)
            done += len(batch)
        return sums.reshape(curves.shape[1:])

    def _esp(self, curves: Array, sets: Indices, lives: Array, cohorts: int) -> Array:
        """One batch: `curves` is (parameter, candidate), and the work is done on (cohort, sample, candidate)."""
        linf, k, anchor, c, ts = curves
        age = self._season - anchor
        age += np.floor(-age) + 1
        grown = age
        if c.any():
            turn = 2 * np.pi
            # sin(a − b) expanded, so that only the short vectors need sines.
            sines = np.sin(turn * self._season) * np.cos(turn * ts) - np.cos(turn * self._season) * np.sin(turn * ts)
            grown = age + c / turn * (sines - np.sin(turn * (anchor - ts)))
        older = np.arange(cohorts)[:, None, None]
        width = self.edges[1] - self.edges[0]
        place = np.exp(-k * grown) * (np.exp(-k * older) * (-linf / width))
        place += (linf - self.edges[0]) / width + 1
        np.clip(place, 0, len(self.edges), out=place)
        place *= older <= lives - age
        cell = place.astype(np.intp)
        cell += self._rows[:, sets]
        values = self._flat.take(cell)
        if cohorts > 1:
            # Older cohorts are longer, so those that hit one peak are neighbours.
            peak = self._peak.take(cell)
            again = np.flatnonzero((peak[1:] == peak[:-1]) & (peak[1:] > 0))
            values.ravel()[again] = self._highest.take(cell.ravel()[again])
            values.ravel()[again + age.size] = 0
        return np.asarray(values.sum(axis=(0, 1)))

    def through_peaks(self, curves: Array, count: int) -> Array:
        """The best ESP of each curve (parameter, candidate) when anchored to pass through one of the highest peaks."""
        values = self.values[0]
        tops = np.where(
            values.ravel() == self._highest.reshape(-1, values.shape[1] + 2)[: len(values), 1:-1].ravel(),
            values.ravel(),
            0,
        )
        sample, size = np.unravel_index(np.argsort(-tops, kind="stable")[:count], values.shape)
        mids = ((self.edges[:-1] + self.edges[1:]) / 2)[size, None]
        tried = np.repeat(curves[:, None], len(mids), axis=1)
        age = -np.log(np.maximum(1 - mids / curves[LINF], 0.01)) / curves[K]
        tried[ANCHOR] = birth(self.years[sample, None], age, curves[C], curves[TS]) % 1
        return np.asarray(self.esp(tried.reshape(5, 1, -1)).reshape(len(mids), -1).max(axis=0))


def birth(t: Values, grown: Values, c: Values, ts: Values) -> Array:
    """When an animal had length zero: solves τ(t) − τ(born) = `grown` on the seasonal clock. Arguments broadcast."""
    target = seasonal_time(t, c, ts) - grown
    if not np.any(c):
        return np.asarray(target)
    low, high = target - 0.16, target + 0.16
    for _ in range(16):
        middle = (low + high) / 2
        late = seasonal_time(middle, c, ts) > target
        low, high = np.where(late, low, middle), np.where(late, middle, high)
    return np.asarray((low + high) / 2)
