"""Natural mortality from life history. Arguments and results are in mm, g and days, whatever the authors used.

Equation numbers are those of the review by Geng et al. (2018). Arguments broadcast.
"""

from collections.abc import Callable
from inspect import signature

import numpy as np

from shrimpgui.science.numerics.arrays import Array, Values

YEAR = 365.25
_TO_AUTHORS = {"linf": 0.1, "length": 0.1, "k": YEAR} | dict.fromkeys(
    ("max_age", "maturity_age", "t0", "egg_duration"), 1 / YEAR
)


def pauly_log(linf_cm: Values, k_yearly: Values, temperature: Values) -> Array:
    """Pauly (1980) without its constant: −0.279·ln L∞ + 0.6543·ln K + 0.4634·ln T (eq. 3)."""
    return np.asarray(-0.279 * np.log(linf_cm) + 0.6543 * np.log(k_yearly) + 0.4634 * np.log(temperature))


def gnomonic_stages(max_age: float, egg_duration: float, fecundity: float, stages: int) -> tuple[Array, Array]:
    """Caddy (1996): the age at which each stage ends, in geometric steps, and its M: each (stage,).

    M = ln(fecundity/2)/(stages·duration): every stage kills the same share, leaving two.
    """
    ends = np.geomspace(egg_duration, max_age, stages)
    return ends, np.log(fecundity / 2) / stages / np.diff(ends, prepend=0)


def _critical_age(k: Values, age: Values, b: Values = 3.0) -> Values:
    """M = b·K/(e^(K·age) − 1), at which a cohort's biomass peaks at this age. Eq. 7 has b = 3, age = 0.38·t_max."""
    return np.asarray(b * k / np.expm1(k * age))


# As published: per year, from cm, g, years and °C. Each argument is named as the input that it takes.
_PUBLISHED: dict[str, Callable[..., Values]] = {
    # Eqs. 1 and 2.
    "pauly_length": lambda linf, k, temperature: 10**-0.0066 * np.exp(pauly_log(linf, k, temperature)),
    "pauly_weight": lambda winf, k, temperature: 10**-0.2107 * winf**-0.0824 * k**0.6757 * temperature**0.4627,
    "then_growth": lambda linf, k: 4.118 * k**0.73 * linf**-0.33,
    "hamel_cope_k": lambda k: 1.55 * k,
    "jensen_k": lambda k: 1.60 * k,
    "gislason_2008": lambda linf, k, length: (  # Eq. 5.
        np.exp(0.659044546) * linf**1.444042278 * length**-1.691163861 * k**0.897624850
    ),
    "gislason_2010": lambda linf, k, length: np.exp(0.55) * length**-1.61 * linf**1.44 * k,
    "charnov": lambda linf, k, length: k * (length / linf) ** -1.5,
    "chen_watanabe": lambda linf, k, length: k * linf / length,
    "zhan": lambda max_age: -0.0021 + 2.5912 / max_age,  # Eq. 6.
    "hoenig_fish": lambda max_age: np.exp(1.46) * max_age**-1.01,
    "hewitt_hoenig": lambda max_age: 4.22 / max_age,
    "alagaraja": lambda max_age: -np.log(0.01) / max_age,
    "then_longevity": lambda max_age: 4.899 * max_age**-0.916,
    "hamel_cope_longevity": lambda max_age: 5.40 / max_age,
    "dureuil_froese": lambda max_age: -np.log(0.015) / max_age,
    "alverson_carney": lambda k, max_age: _critical_age(k, 0.38 * max_age),  # Eq. 7.
    "alverson_carney_025": lambda k, max_age: _critical_age(k, 0.25 * max_age),
    "zhang_megrey_demersal": lambda k, max_age, t0, b: _critical_age(k, 0.440 * max_age - t0, b),
    "zhang_megrey_pelagic": lambda k, max_age, t0, b: _critical_age(k, 0.302 * max_age - t0, b),
    "brey": lambda max_age, energy, temperature: (
        10 ** (1.672 - 300.447 / (temperature + 273.15)) * max_age**-0.993 * energy**-0.035
    ),
    "caddy_gnomonic": lambda max_age, egg_duration, fecundity, stages: gnomonic_stages(
        max_age, egg_duration, fecundity, stages
    )[1][-1],
    "jensen_maturity": lambda maturity_age: 1.65 / maturity_age,
    "rikhter_efanov": lambda maturity_age: 1.521 / maturity_age**0.72 - 0.155,
    "roff": lambda k, maturity_age: _critical_age(k, maturity_age),
    "gunderson": lambda gsi: 1.79 * gsi,
    "lorenzen_1996": lambda wet_weight: 3.00 * wet_weight**-0.288,
    "peterson_wroblewski": lambda dry_weight: 1.92 * dry_weight**-0.25,
    "mcgurk": lambda dry_weight: YEAR * 2.2e-4 * dry_weight**-0.85,
}
INPUTS = {name: tuple(signature(formula).parameters) for name, formula in _PUBLISHED.items()}


def estimate(name: str, **given: Values) -> Array:
    """M per day by one published formula; NaN where it has no positive value. Inputs it does not take are ignored."""
    with np.errstate(all="ignore"):
        arguments = {key: np.asarray(given[key] * _TO_AUTHORS.get(key, 1)) for key in INPUTS[name]}
        m = np.asarray(_PUBLISHED[name](**arguments)) / YEAR
        return np.where((m > 0) & np.isfinite(m), m, np.nan)


def pauly_slips(linf: float, k: float, temperature: float) -> list[tuple[str, float]]:
    """What Pauly's length equation gives after each of the slips in unit and constant that Geng et al. describe.

    L∞ in mm for cm; eq. 3 with the −0.0066 of eq. 1; and eq. 1 with the −0.0152 of eq. 3.
    """
    right = pauly_log(linf / 10, k * YEAR, temperature)
    return [
        ("pauly_millimetres", float(estimate("pauly_length", linf=10 * linf, k=k, temperature=temperature))),
        ("pauly_constant", float(np.exp(right - 0.0066)) / YEAR),
        ("pauly_constant", float(np.exp(right) * 10**-0.0152) / YEAR),
    ]


def chen_watanabe_senescent(k: Values, to_grow: Values, since: Values) -> Array:
    """Chen and Watanabe (1989), as in Xu et al. (2016): M = K/(a0 + a1·u + a2·u²), u days `since` senescence began.

    a0 = 1 − E, a1 = K·E and a2 = −K²·E/2, where E = `to_grow` = 1 − L/L∞ on that day.
    """
    return np.asarray(k / (1 - to_grow + k * to_grow * since - k**2 * to_grow * since**2 / 2))


def chen_watanabe_pole(k: Values, to_grow: Values) -> Array:
    """u = (1 + √(2/E − 1))/K: the days after senescence at which the formula's denominator reaches zero."""
    with np.errstate(divide="ignore"):
        return np.asarray((1 + np.sqrt(np.divide(2.0, to_grow) - 1)) / k)


def length_inverse(rate: Values, reference_length: Values, length: Values) -> Array:
    """Lorenzen (2000): M = rate·reference length/L."""
    return np.asarray(rate * reference_length / length)
