"""The Monte Carlo draws of Xu et al. (2016): growth refitted to noisy sizes, and lognormal noise on rates.

Each source of noise has its own random stream for each block of replicates. So scenarios with one seed share their
draws, more replicates extend fewer, and the order of computing does not matter.
"""

import zlib
from collections.abc import Callable
from functools import lru_cache

import numpy as np

from shrimpgui.science.decisions.mixture import normal_share
from shrimpgui.science.life_history.growth import Growth
from shrimpgui.science.numerics.arrays import Array, Indices

BLOCK = 500
_MOST_REDRAWS = 400


class NoDrawFits(ValueError):
    """The noise is so large that draws keep falling beyond the limit."""


def stream(seed: int, *names: object) -> np.random.Generator:
    return np.random.default_rng([seed, *(zlib.crc32(str(name).encode(errors="replace")) for name in names)])


def _within(limit: float, count: int, draw: Callable[[int, Indices], Array]) -> Array:
    """`draw(attempt, columns)` gives (parameter, column) ratios to the stated values. Redraw any beyond the limit."""
    columns = np.arange(count)
    ratios = draw(0, columns)
    for attempt in range(1, _MOST_REDRAWS):
        columns = np.flatnonzero(~(np.abs(ratios - 1) <= limit).all(axis=0))
        if not columns.size:
            return ratios
        if attempt == 8 and columns.size > 0.75 * count:
            break
        ratios[:, columns] = draw(attempt, columns)
    raise NoDrawFits


def multipliers(random: np.random.Generator, count: int, limit: float, spread: Callable[[Array], Array]) -> Array:
    """Ratios to the stated value, (count,). `spread` makes them from standard normal Z; the paper's is e^(u·Z)."""
    return np.asarray(_within(limit, count, lambda _, columns: spread(random.standard_normal(BLOCK)[columns])[None])[0])


def share_beyond(limit: float, sd: float) -> float:
    """P(|e^(sd·Z) − 1| > limit) = Φ(−ln(1 + limit)/sd) + Φ(ln(1 − limit)/sd)."""
    if not sd:
        return 0.0
    below = normal_share(np.log1p(-limit) / sd) if limit < 1 else 0
    return float(normal_share(-np.log1p(limit) / sd) + below)


def fit_length(t: Array, log_length: Array, start: float, guess: Growth) -> tuple[Array, Array]:
    """L∞ and K by least squares on log length, with the curve held to `start` at t = 0 (Gauss–Newton).

    `t` is (day, 1) and `log_length` is (day, replicate). NaN where the fit does not settle.
    """
    linf, k = np.atleast_1d(guess.linf), np.atleast_1d(guess.k)
    with np.errstate(all="ignore"):
        for _ in range(40):
            decay = np.exp(-k * t)
            left = (linf - start) * decay
            length = linf - left
            by_linf, by_k = (1 - decay) / length, left * t / length
            miss = log_length - np.log(length)
            ll, lk, kk, lm, km = (
                np.einsum("ij,ij->j", *np.broadcast_arrays(*pair))
                for pair in ((by_linf, by_linf), (by_linf, by_k), (by_k, by_k), (by_linf, miss), (by_k, miss))
            )
            steps = np.array([(kk * lm - lk * km) / linf, (ll * km - lk * lm) / k]) / (ll * kk - lk**2)
            linf, k = linf * (1 + np.clip(steps[0], -0.5, 1)), k * (1 + np.clip(steps[1], -0.5, 1))
            moving = np.abs(steps).max(axis=0) > 1e-5
            if not moving.any():
                break
    return np.where(moving, np.nan, linf), k


def size_noise(seed: int, sex: str, block: int, attempt: int, days: int) -> Array:
    """Standard normal noise, (day, length or weight, replicate). A longer run extends a shorter one's."""
    return stream(seed, "growth", sex, block, attempt).standard_normal((days + 1, 2, BLOCK))


@lru_cache(maxsize=1024)
def refitted(
    growth: Growth,
    start: float,
    days: int,
    sds: tuple[float, float],
    limit: float,
    key: tuple[int, str, int],
    count: int,
) -> Growth:
    """`count` whole fits to daily L′ = L·e^ε and W′ = a·L^b·e^δ, where ε and δ are normal with the SDs `sds`.

    Each parameter is (count,). The paper refits t0 too; here the curve is held to `start`. `key` is seed, sex, block.
    """
    t = np.arange(days + 1.0)[:, None]
    log_length = np.log(growth.length(t, start))
    centred = log_length - log_length.mean()
    stated = np.array([growth.linf, growth.k, growth.a, growth.b])[:, None]

    def draw(attempt: int, columns: Indices) -> Array:
        noise = size_noise(*key, attempt, days)
        noise = noise[..., : len(columns)] if attempt == 0 else noise[..., columns]
        fits = np.repeat(stated, len(columns), axis=1)
        if sds[0]:
            fits[:2] = fit_length(t, log_length + sds[0] * noise[:, 0], start, growth)
        if sds[1]:
            tilt = sds[1] * (centred * noise[:, 1]).sum(axis=0) / (centred**2).sum()
            fits[2] *= np.exp(sds[1] * noise[:, 1].mean(axis=0) - tilt * log_length.mean())
            fits[3] += tilt
        return np.asarray(np.where(fits[0] > start, fits / stated, np.nan))

    return Growth(*(stated * _within(limit, count, draw)))
