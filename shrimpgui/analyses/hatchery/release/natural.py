"""A scenario's natural mortality, as a function of time."""

from collections.abc import Callable
from datetime import timedelta
from typing import Any

import numpy as np

from shrimpgui.analyses.core.estimators import TAKE_TOTAL_LENGTH
from shrimpgui.analyses.core.measure import to_total
from shrimpgui.analyses.core.shared_fields import SEXES
from shrimpgui.analyses.hatchery.release.parameters import Release
from shrimpgui.errors import InputError
from shrimpgui.language.i18n import T
from shrimpgui.results.figure import Array, array
from shrimpgui.science.life_history import mortality
from shrimpgui.science.life_history.growth import Growth
from shrimpgui.science.numerics.arrays import Values


def _life_at(p: Release, growth: Growth, length: Values) -> dict[str, Any]:
    """The inputs of an empirical estimator, for animals of this length."""
    weight = growth.weight(length)
    lengths = {"linf": growth.linf, "length": length}
    if p.natural.method in TAKE_TOTAL_LENGTH:
        lengths = {name: to_total(p, measured) for name, measured in lengths.items()}
    sizes = {**lengths, "wet_weight": weight, "dry_weight": weight * (p.natural.dry_share or 0)}
    return {**dict(p.natural), "k": growth.k, "b": growth.b, "winf": growth.weight(growth.linf), **sizes}


def senescence_pole(p: Release, sex: str, length: Values, delay: Values = 0.0) -> Values:
    """The day on which Chen and Watanabe's M becomes infinite, for animals released at this length and delay."""
    if (when := getattr(p.natural.senescence, sex)) is None:
        return np.inf
    growth, onset = p.growth(sex), p.day(when, delay)
    return np.asarray(onset + mortality.chen_watanabe_pole(growth.k, 1 - growth.length(onset, length) / growth.linf))


def check_natural(p: Release, closes: float) -> None:
    for sex, name in SEXES.items():
        if not np.all(_rate_of_sex(p, sex, p.release_length, 0.0)(array(0)) >= 0):
            raise InputError(T("This estimator has no positive value for these inputs."), "natural.method")
        if (when := getattr(p.natural.senescence, sex)) is not None and p.day(when) < 0:
            raise InputError(T("Cannot be before the release."), f"natural.senescence.{sex}")
        if closes >= (pole := senescence_pole(p, sex, p.release_length)):
            text = T(
                "The Chen–Watanabe M ({sex}) becomes infinite on {date}. Close the season earlier, or choose another "
                "method.",
                sex=name,
                date=str(p.release_date + timedelta(days=int(pole))),
            )
            raise InputError(text, "fishery.closes")


def _rate_of_sex(p: Release, sex: str, start: Values, delay: Values) -> Callable[[Array], Values]:
    natural, growth = p.natural, p.growth(sex)
    if rates := natural.rates():
        rate = float(rates[sex == "male"])
        if natural.method == "length_inverse":
            return lambda t: mortality.length_inverse(rate, natural.reference_length, growth.length(t, start))
        return lambda t: rate
    sized = {"length", "wet_weight", "dry_weight"} & set(mortality.INPUTS[natural.method])
    if not sized or (natural.method == "gislason_2008" and natural.at == "linf"):
        constant = mortality.estimate(natural.method, **_life_at(p, growth, growth.linf))
        return lambda t: constant

    def by_size(t: Array) -> Array:
        young = mortality.estimate(natural.method, **_life_at(p, growth, growth.length(t, start)))
        if (when := getattr(natural.senescence, sex)) is None:
            return young
        onset = p.day(when, delay)
        to_grow = 1 - growth.length(onset, start) / growth.linf
        return np.where(
            t < onset, young, mortality.chen_watanabe_senescent(growth.k, to_grow, np.maximum(t - onset, 0))
        )

    return by_size


def natural_rates(p: Release, start: Values, delay: Values) -> Callable[[Array], Array]:
    """For animals of length `start`, released `delay` days after the scenario's date."""
    female_rate, male_rate = (_rate_of_sex(p, sex, start, delay) for sex in SEXES)
    # An observed sex ratio sets the factor on the males' own M.
    treatment = "separate" if p.calibration and p.calibration.sex_ratio else p.natural.sexes

    def rates(t: Array) -> Array:
        female, male = female_rate(t) * p.natural.multiplier, male_rate(t) * p.natural.multiplier
        if treatment == "pooled":
            female = male = (female + male) / 2
        elif treatment == "factor":
            male = male * p.natural.factor
        # This is read some fifty times a run, and filling an array is several times quicker than stacking one.
        both = np.empty((2, *np.broadcast(t, female, male).shape))
        both[0], both[1] = female, male
        return both

    return rates
