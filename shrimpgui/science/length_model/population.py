"""Who is alive on each sampling date: batches of animals born at about one time, each with a normal length.

A pulse of births is cut into 3 to 15 batches, and steady births into thirty by age. The spread of birth dates within a
batch widens its lengths, so few batches give a smooth curve however fast the animals grow.

Arrays are (set of parameters, sample, sex, cohort, batch), and broadcast.

Growth is von Bertalanffy's on Somers' (1988) clock. No constant here comes from a paper: each is derived, or is a
numerical choice. The effects quoted are the largest seen on 6 to 18 surveys of `tests/support/individual_simulator`.
"""

from dataclasses import dataclass

import numpy as np

from shrimpgui.science.length_model.outcome import STEADY
from shrimpgui.science.length_model.parameters import ANCHORS, PULSE_SDS, SEX_SIDES, Par, Prior, fished_share, seasons
from shrimpgui.science.length_model.samples import PreparedSamples
from shrimpgui.science.numerics.arrays import Array, Indices

_STEADY_BATCHES = 30
"""A choice of accuracy against time. With 15, K moves by up to 5%; with 60 by 1%, for a seventh more time."""
_STEADY_PACE = 0.5
"""A choice: steady batches are even in e^(−pace·K·age), between even in age (0) and in length (1). Halving it moves K
by up to 3%, and doubling it by 6%."""
_PULSED_END, _STEADY_END = 1.1, 1.15
"""In lifespans, how far cohorts are followed: 5 and 7.5 of `_END_WIDTH` beyond the end of life, where under 1% are
left. Both are choices that save time. With 1.3, no estimate moves by 1%."""
_END_WIDTH, _BIRTH_WIDTH = 0.02, 0.01
"""In lifespans and in years, the scales over which life ends and begins. They are choices: a sharp edge would leave the
fit no slope to follow. Halving either moves Z by up to 2%. Doubling the first moves it by 3%, and the second by 21%
in one survey, though by 0.01% in the median one."""
_LONGEST_TAIL = 0.5
"""A guard, in years: a very wide pulse would add cohorts, and time. 0.25 and 1 give the same fits."""
_MOST_L50_OVER_LINF = 0.95
"""A guard: the age at L50 is finite only below L∞. 0.9 and 0.99 give the same fits."""
_LOGISTIC_SCALE = 0.55
"""Derived: √3/π is the scale of a logistic whose SD is 1."""
_FADE_REACH = 2.8
"""Derived: at 4·ln 2, `_log_fade` has the logistic's value and slope at 0, and is elsewhere within 0.06 of it."""


@dataclass(frozen=True)
class LiveCohorts:
    """The cohorts that can be present, (sample, cohort): the year of birth of each, and its pulse (cohort,)."""

    year: Indices
    pulse: Indices


def live_cohorts(samples: PreparedSamples, prior: Prior, parameters: Array) -> LiveCohorts:
    if prior.structure.pulses == STEADY:
        return LiveCohorts(np.zeros((len(samples.t), 1), np.intp), np.zeros(1, np.intp))
    lifespan, years, pulses = np.exp(parameters[Par.LIFESPAN]), [], []
    # In SDs of the pulse, the offset of its last batch plus that batch's own SD; see `_births`.
    tail = np.sqrt(prior.batches)
    for pulse in range(prior.structure.pulses):
        anchor, reach = parameters[ANCHORS[pulse]], min(tail * np.exp(parameters[PULSE_SDS[pulse]]), _LONGEST_TAIL)
        count = int(_PULSED_END * lifespan + 2 * reach) + 1
        years.append(np.floor(samples.t - anchor + reach).astype(np.intp)[:, None] - np.arange(count))
        pulses += [pulse] * count
    return LiveCohorts(np.hstack(years), np.array(pulses))


@dataclass(frozen=True)
class Batches:
    """`log_number` takes every animal as fished from birth; `log_to_grow` and `fishing` let the prediction give back
    the time that an animal of each length spent too small for the net."""

    age: Array
    log_number: Array
    mean: Array
    sd: Array
    log_to_grow: Array
    """−K·age on the seasonal clock: the log of the share of its growth that an animal has before it."""
    fishing: Array
    """F/K."""


def _births(t: Array, prior: Prior, parameters: Array, live: LiveCohorts) -> tuple[Array, Array, Array]:
    """Each batch's age, the SD of that age, and the log of the number born.

    In a pulse, age = t − (year + anchor + SD·offset), and numbers are normal in the offset. Steady ones go by span.
    """
    if prior.structure.pulses == STEADY:
        # Batches are narrower at the ages at which length changes fastest. The 20 only keeps the log finite.
        pace, end = _STEADY_PACE * np.exp(parameters[Par.K]), _STEADY_END * np.exp(parameters[Par.LIFESPAN])
        ends = -np.log1p(np.linspace(0, 1, _STEADY_BATCHES + 1) * np.expm1(-np.minimum(pace * end, 20))) / pace
        spans = np.diff(ends)
        return ends[..., 1:] - spans / 2 + 0 * t, spans / 2, np.log(spans)
    second = live.pulse[:, None] == 1
    anchor = np.where(second, parameters[Par.ANCHOR_2], parameters[Par.ANCHOR])
    sd = np.exp(np.where(second, parameters[Par.PULSE_SD_2], parameters[Par.PULSE_SD]))
    # Normals one step apart, each with an SD of half a step, add up with a ripple of only 2·e^(−π²/2) = 1.4%. Weights
    # of variance 1 − step²/4 make the whole a standard normal. The step is that of a binomial with so many trials.
    step = 2 / np.sqrt(prior.batches)
    offsets = step * (np.arange(prior.batches) - prior.batches // 2)
    age = (t - live.year[:, None, :, None]) - (anchor + sd * offsets)
    return age, sd * (step / 2), -(offsets**2) / (2 - step**2 / 2) + second * parameters[Par.PULSE_RATIO]


def _log_fade(x: Array) -> Array:
    """Near ln(1/(1 + e^x)): 0 for x well below 0 and −x well above it, with no exponential to compute."""
    rise = np.clip(x + _FADE_REACH, 0, 2 * _FADE_REACH)
    return np.asarray(-(rise**2) / (4 * _FADE_REACH) - np.maximum(x - _FADE_REACH, 0))


def _sine(turns: Array) -> Array:
    return np.asarray(np.sin(2 * np.pi * turns))


def batches(samples: PreparedSamples, prior: Prior, sets: Array, live: LiveCohorts) -> Batches:
    """`sets` is (parameter, set). With τ the age on Somers' clock and r = e^(−K·τ), the mean length is L∞·(1 − r).

    Variance/L∞² = (CV_L∞·(1 − r))² + r²·((CV_K·K·τ)² + (K·SD of τ)²) + extra SD² + (class width/L∞)²/12,
    where the last term is the variance of a length that is uniform over its class.
    ln number = ln born − M·age − F·τ, corrected for seasons and faded out at both ends of life.
    """
    parameters, t = sets[:, :, None, None, None, None], samples.t[:, None, None, None]
    values, side = (
        np.exp(parameters[: Par.EXPLOITATION]),
        SEX_SIDES[:, None, None] if prior.structure.sexes_apart else 0.0,
    )
    linf, k, z = (
        values[par] * np.exp(side * parameters[gap])
        for par, gap in ((Par.LINF, Par.SEX_LINF), (Par.K, Par.SEX_K), (Par.Z, Par.SEX_Z))
    )
    f = z * fished_share(parameters, prior.m)
    age, age_sd, log_born = _births(t, prior, parameters, live)
    clock, clock_sd, deaths = age, age_sd, (z - f) * age
    if prior.structure.seasonal:
        c, ts = seasons(parameters)
        swing, now, then = c / (2 * np.pi), t - ts, t - ts - age
        ahead = swing * _sine(now)
        # The clock ran at 1 + C·cos at birth, and a cosine is a sine a quarter turn on.
        clock, clock_sd = age + ahead - swing * _sine(then), age_sd * (1 + c * _sine(then + 0.25))
        # Fishing runs on the calendar, not on the clock of growth. Correct it as for an animal of mean size.
        exposed = np.maximum(clock + np.log1p(-np.minimum(values[Par.L50] / linf, _MOST_L50_OVER_LINF)) / k, 0)
        deaths = deaths + f * (swing * _sine(now - exposed + ahead - swing * _sine(now - exposed + ahead / 2)) - ahead)
    clock = np.maximum(clock, 0)
    log_to_grow = -k * clock
    to_grow = np.exp(log_to_grow)
    variance = (
        (values[Par.CV_LINF] * (1 - to_grow)) ** 2
        + to_grow**2 * ((values[Par.CV_K] * log_to_grow) ** 2 + (k * clock_sd) ** 2)
        + (values[Par.EXTRA_SD] ** 2 + (samples.width / linf) ** 2 / 12)
    )
    lifespan = values[Par.LIFESPAN]
    end_width = np.hypot(_END_WIDTH * lifespan, _LOGISTIC_SCALE * age_sd)
    alive = _log_fade((age - lifespan) / end_width) + _log_fade(-age / _BIRTH_WIDTH)
    log_number = (log_born + side * parameters[Par.SEX_RATIO]) + alive - deaths - f * clock
    return Batches(age, log_number, linf * (1 - to_grow), linf * np.sqrt(variance), log_to_grow, f / k)


def gear(mids: Array, sets: Array) -> tuple[Array, Array]:
    """The logs of selection S and of the share g of each length that was grown while fished: each (set, class).

    S(l) = 1/(1 + e^(−(l − L50)/(width·L50))), and g(l) = ∫S/l, from 0 to l. A floor keeps its log finite.
    """
    l50 = np.exp(sets[Par.L50])[:, None]
    scale = l50 * np.exp(sets[Par.SELECTION_WIDTH])[:, None]
    place = (mids - l50) / scale
    passed = np.logaddexp(0, place)
    fished = scale * (passed - np.logaddexp(0, -l50 / scale)) / mids
    return place - passed, np.log(np.clip(fished, 1e-20, 1))
