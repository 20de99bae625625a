"""From a scenario's parameters to the science's model, refusing what cannot be computed."""

from shrimpgui.analyses.common import SEXES
from shrimpgui.analyses.release.natural import check_natural, natural_rates
from shrimpgui.analyses.release.parameters import Release
from shrimpgui.errors import InputError
from shrimpgui.i18n import Label, T
from shrimpgui.result import show_in
from shrimpgui.science.release import Fishery, Hazard, Model
from shrimpgui.units import YEAR

LONGEST_YEARS = 50


def hazard_names(p: Release) -> list[Label]:
    return [hazard.name or T("Hazard {number}", number=i + 1) for i, hazard in enumerate(p.hazards)]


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
    check_natural(p, closes)


def build(p: Release) -> Model:
    check(p)
    fishery = p.fishery
    selection = None if fishery.l50 is None or fishery.l95 is None else (fishery.l50, fishery.l95)
    onsets = [p.natural.senescence.female, p.natural.senescence.male]
    return Model(
        release_length=p.release_length,
        growth=(p.growth("female"), p.growth("male")),
        natural=natural_rates(p, p.release_length),
        hazards=tuple(
            Hazard(h.rate, p.day(h.start), p.day(h.start) + h.duration, (h.sex != "male", h.sex != "female"))
            for h in p.hazards
        ),
        fishery=Fishery(p.day(fishery.opens), p.day(fishery.closes), fishery.f, selection, fishery.discard),
        male_share=p.male_share,
        kinks=tuple(p.day(when) for when in onsets if when is not None),
    )
