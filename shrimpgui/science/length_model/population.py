"""Who is alive on each sampling date: batches of animals born at about one time, each with a normal length.

A pulse of births is cut into 3 to 15 batches, and steady births into thirty by age. The spread of birth dates within a
batch widens its lengths, so few batches give a smooth curve however fast the animals grow.

Arrays are (set of traits, sample, sex, cohort, batch), and broadcast.
"""

from dataclasses import dataclass

import numpy as np

from shrimpgui.science.length_model.outcome import STEADY
from shrimpgui.science.length_model.survey import Survey
from shrimpgui.science.length_model.traits import (
    ANCHOR,
    ANCHOR_2,
    CV_K,
    CV_LINF,
    FISHED,
    L50,
    LIFE,
    LINF,
    NOISE,
    PULSE_SD,
    PULSE_SD_2,
    SECOND,
    SEX_K,
    SEX_LINF,
    SEX_RATIO,
    SEX_Z,
    SPREAD,
    K,
    Prior,
    Z,
    fished_share,
    seasons,
)
from shrimpgui.science.numerics.arrays import Array, Indices

_STEADY_BATCHES = 30
_SEX_SIDES = np.array([0.5, -0.5])[:, None, None]


@dataclass(frozen=True)
class Roll:
    """The cohorts that can be present, (sample, cohort): the year of birth of each, and its pulse (cohort,)."""

    year: Indices
    pulse: Indices


def roll_call(survey: Survey, prior: Prior, traits: Array) -> Roll:
    if prior.structure.pulses == STEADY:
        return Roll(np.zeros((len(survey.t), 1), np.intp), np.zeros(1, np.intp))
    life, years, pulses = np.exp(traits[LIFE]), [], []
    tail = np.sqrt(prior.batches)
    for pulse in range(prior.structure.pulses):
        anchor, reach = traits[ANCHOR + 2 * pulse], min(tail * np.exp(traits[PULSE_SD + 2 * pulse]), 0.5)
        count = int(1.1 * life + 2 * reach) + 1
        years.append(np.floor(survey.t - anchor + reach).astype(np.intp)[:, None] - np.arange(count))
        pulses += [pulse] * count
    return Roll(np.hstack(years), np.array(pulses))


@dataclass(frozen=True)
class Batches:
    """`log_number` takes every animal as fished from birth; `rest` and `fishing` let the likelihood give back the
    time that an animal of each length spent too small for the net."""

    age: Array
    log_number: Array
    mean: Array
    sd: Array
    log_rest: Array
    """−K·age on the seasonal clock: the log of the share of its growth that an animal has before it."""
    fishing: Array
    """F/K."""


def _births(t: Array, prior: Prior, traits: Array, roll: Roll) -> tuple[Array, Array, Array]:
    """Each batch's age, the SD of that age, and the log of the number born.

    In a pulse, age = t − (year + anchor + SD·offset), and numbers are normal in the offset. Steady ones go by span.
    """
    if prior.structure.pulses == STEADY:
        # Batches are narrower at the ages at which length changes fastest.
        pace, end = np.exp(traits[K]) / 2, 1.15 * np.exp(traits[LIFE])
        ends = -np.log1p(np.linspace(0, 1, _STEADY_BATCHES + 1) * np.expm1(-np.minimum(pace * end, 20))) / pace
        spans = np.diff(ends)
        return ends[..., 1:] - spans / 2 + 0 * t, spans / 2, np.log(spans)
    second = roll.pulse[:, None] == 1
    anchor = np.where(second, traits[ANCHOR_2], traits[ANCHOR])
    sd = np.exp(np.where(second, traits[PULSE_SD_2], traits[PULSE_SD]))
    # Batches one step apart, each with an SD of half a step, add up to a smooth normal.
    step = 2 / np.sqrt(prior.batches)
    offsets = step * (np.arange(prior.batches) - prior.batches // 2)
    age = (t - roll.year[:, None, :, None]) - (anchor + sd * offsets)
    return age, sd * (step / 2), -(offsets**2) / (2 - step**2 / 2) + second * traits[SECOND]


def _log_fade(x: Array) -> Array:
    """Near ln(1/(1 + e^x)): 0 for x well below 0 and −x well above it, with no exponential to compute."""
    rise = np.clip(x + 2.8, 0, 5.6)
    return np.asarray(-(rise**2) / 11.2 - np.maximum(x - 2.8, 0))


def _sine(turns: Array) -> Array:
    return np.asarray(np.sin(2 * np.pi * turns))


def batches(survey: Survey, prior: Prior, sets: Array, roll: Roll) -> Batches:
    """`sets` is (trait, set). With τ the age on Somers' clock and r = e^(−K·τ), the mean length is L∞·(1 − r).

    Variance/L∞² = (CV_L∞·(1 − r))² + r²·((CV_K·K·τ)² + (K·SD of τ)²) + noise² + (class width/L∞)²/12.
    ln number = ln born − M·age − F·τ, corrected for seasons and faded out at both ends of life.
    """
    traits, t = sets[:, :, None, None, None, None], survey.t[:, None, None, None]
    values, side = np.exp(traits[:FISHED]), _SEX_SIDES if prior.structure.sexes_apart else 0.0
    linf, k, z = (
        values[trait] * np.exp(side * traits[gap]) for trait, gap in ((LINF, SEX_LINF), (K, SEX_K), (Z, SEX_Z))
    )
    f = z * fished_share(traits, prior.m)
    age, age_sd, log_born = _births(t, prior, traits, roll)
    clock, blur, deaths = age, age_sd, (z - f) * age
    if prior.structure.seasonal:
        c, ts = seasons(traits)
        swing, now, then = c / (2 * np.pi), t - ts, t - ts - age
        ahead = swing * _sine(now)
        clock, blur = age + ahead - swing * _sine(then), age_sd * (1 + c * _sine(then + 0.25))
        # Fishing runs on the calendar, not on the clock of growth. Correct it as for an animal of mean size.
        exposed = np.maximum(clock + np.log1p(-np.minimum(values[L50] / linf, 0.95)) / k, 0)
        deaths = deaths + f * (swing * _sine(now - exposed + ahead - swing * _sine(now - exposed + ahead / 2)) - ahead)
    clock = np.maximum(clock, 0)
    log_rest = -k * clock
    rest = np.exp(log_rest)
    variance = (
        (values[CV_LINF] * (1 - rest)) ** 2
        + rest**2 * ((values[CV_K] * log_rest) ** 2 + (k * blur) ** 2)
        + (values[NOISE] ** 2 + (survey.width / linf) ** 2 / 12)
    )
    life = values[LIFE]
    alive = _log_fade((age - life) / np.hypot(0.02 * life, 0.55 * age_sd)) + _log_fade(-age / 0.01)
    log_number = (log_born + side * traits[SEX_RATIO]) + alive - deaths - f * clock
    return Batches(age, log_number, linf * (1 - rest), linf * np.sqrt(variance), log_rest, f / k)


def gear(mids: Array, sets: Array) -> tuple[Array, Array]:
    """The logs of selection S and of the share g of each length that was grown while fished: each (set, class).

    S(l) = 1/(1 + e^(−(l − L50)/(spread·L50))), and g(l) = ∫S/l, from 0 to l.
    """
    l50 = np.exp(sets[L50])[:, None]
    scale = l50 * np.exp(sets[SPREAD])[:, None]
    place = (mids - l50) / scale
    passed = np.logaddexp(0, place)
    fished = scale * (passed - np.logaddexp(0, -l50 / scale)) / mids
    return place - passed, np.log(np.clip(fished, 1e-20, 1))
