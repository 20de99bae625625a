"""From a scenario's parameters to the science's model, refusing what cannot be computed."""

from collections.abc import Callable
from datetime import timedelta

import numpy as np

from shrimpgui.analyses.common import SEXES
from shrimpgui.analyses.release.parameters import Release
from shrimpgui.errors import InputError
from shrimpgui.i18n import Label, T
from shrimpgui.result import show_in
from shrimpgui.science import mortality
from shrimpgui.science.arrays import Array, Values
from shrimpgui.science.growth import Growth
from shrimpgui.science.release import Fishery, Hazard, Model, by_sex
from shrimpgui.units import YEAR

LONGEST_YEARS = 50


def hazard_names(p: Release) -> list[Label]:
    return [hazard.name or T("Hazard {number}", number=i + 1) for i, hazard in enumerate(p.hazards)]


def growth_of(p: Release, sex: str) -> Growth:
    given = getattr(p, sex)
    return Growth(given.linf, given.k, given.weight.a_mm, given.weight.b)


def check(p: Release) -> None:
    for sex, name in SEXES.items():
        if p.release_length >= getattr(p, sex).linf:
            limit = show_in(getattr(p, sex).linf, "mm")
            raise InputError(T("Must be below L∞ ({sex}: {limit}).", sex=name, limit=limit), "release_length")
    fishery = p.fishery
    opens, closes = p.day(fishery.opens), p.day(fishery.closes)
    if opens < 0:
        raise InputError(T("The season cannot open before the release."), "fishery.opens")
    if closes <= opens:
        raise InputError(T("The season must close after it opens."), "fishery.closes")
    if closes > LONGEST_YEARS * YEAR:
        raise InputError(T("Must be within {years} years of the release.", years=LONGEST_YEARS), "fishery.closes")
    if fishery.l50 is not None or fishery.l95 is not None:
        fishery.need("fishery.", "l50", "l95")
        if (fishery.l95 or 0) <= (fishery.l50 or 0):
            raise InputError(T("L95 must be above L50."), "fishery.l95")
    for sex, name in SEXES.items():
        _check_senescence(p, sex, name, closes)


def _check_senescence(p: Release, sex: str, name: Label, closes: float) -> None:
    when = getattr(p.natural.senescence, sex)
    if when is None:
        return
    if p.day(when) < 0:
        raise InputError(T("Cannot be before the release."), f"natural.senescence.{sex}")
    pole = float(senescence_pole(growth_of(p, sex), p.release_length, p.day(when)))
    if closes >= pole:
        raise InputError(
            T(
                "The Chen–Watanabe M ({sex}) becomes infinite on {date}. Close the season earlier, or choose another "
                "method.",
                sex=name,
                date=str(p.release_date + timedelta(days=int(pole))),
            ),
            "fishery.closes",
        )


def senescence_pole(growth: Growth, release_length: Values, onset: Values) -> Array:
    to_grow = 1 - growth.length(onset, release_length) / growth.linf
    return onset + mortality.chen_watanabe_pole(growth.k, to_grow)


def _rate_of_sex(p: Release, sex: str) -> Callable[[Array], Values]:
    natural, growth = p.natural, growth_of(p, sex)

    def size(t: Values) -> Array:
        return growth.length(t, p.release_length)

    def chen_watanabe(t: Array) -> Array:
        young = mortality.chen_watanabe(growth.linf, growth.k, size(t))
        if (when := getattr(natural.senescence, sex)) is None:
            return young
        onset = p.day(when)
        old = mortality.chen_watanabe_senescent(growth.k, 1 - size(onset) / growth.linf, np.maximum(t - onset, 0))
        return np.where(t < onset, young, old)

    rates: dict[str, Callable[[Array], Values]] = {
        "constant": lambda t: natural.rate,
        "length_inverse": lambda t: mortality.length_inverse(natural.rate, natural.reference_length, size(t)),
        "gislason_2008": lambda t: mortality.gislason_2008(
            growth.linf, growth.k, growth.linf if natural.at == "linf" else size(t)
        ),
        "chen_watanabe": chen_watanabe,
    }
    return rates[natural.method]


def _natural(p: Release) -> Callable[[Array], Array]:
    female_rate, male_rate = (_rate_of_sex(p, sex) for sex in SEXES)

    def rates(t: Array) -> Array:
        female, male = (rate(t) + np.zeros_like(t) for rate in (female_rate, male_rate))
        if p.natural.sexes == "pooled":
            female = male = (female + male) / 2
        elif p.natural.sexes == "factor":
            male = male * p.natural.factor
        return by_sex(female, male)

    return rates


def build(p: Release) -> Model:
    check(p)
    fishery = p.fishery
    selection = None if fishery.l50 is None or fishery.l95 is None else (fishery.l50, fishery.l95)
    onsets = [p.natural.senescence.female, p.natural.senescence.male]
    return Model(
        release_length=p.release_length,
        growth=(growth_of(p, "female"), growth_of(p, "male")),
        natural=_natural(p),
        hazards=tuple(
            Hazard(h.rate, p.day(h.start), p.day(h.start) + h.duration, (h.sex != "male", h.sex != "female"))
            for h in p.hazards
        ),
        fishery=Fishery(p.day(fishery.opens), p.day(fishery.closes), fishery.f, selection, fishery.discard),
        male_share=p.male_share,
        kinks=tuple(p.day(when) for when in onsets if when is not None),
    )
