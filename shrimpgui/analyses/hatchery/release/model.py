"""From a scenario's parameters to the science's model, refusing what cannot be computed."""

import math

from shrimpgui.analyses.core.shared_fields import SEXES
from shrimpgui.analyses.hatchery.release.natural import check_natural, natural_rates
from shrimpgui.analyses.hatchery.release.parameters import Release
from shrimpgui.errors import InputError
from shrimpgui.language.i18n import Label, T
from shrimpgui.quantities.amounts import show_in
from shrimpgui.quantities.units import YEAR
from shrimpgui.results.notices import Caveat, Notice, Severity
from shrimpgui.science.numerics.arrays import Values
from shrimpgui.science.yields.release import FishingSeason, HazardWindow, ReleaseModel

LONGEST_YEARS = 50
_EFFORT_EXTRAPOLATED = Caveat(
    "effort_extrapolated", Severity.CAUTION, T("This effort is above the highest that the fit has seen, {effort}.")
)
_ABOVE_CEILING = Caveat(
    "above_f_limit",
    Severity.CAUTION,
    T("F is above the ceiling of {ceiling} that any effort could reach in the linked fit."),
)


def with_f(p: Release) -> tuple[Release, list[Notice]]:
    """The scenario with its effort turned into F, and what the fit has to say of that F."""
    f, effort, notices = p.fishery.f, p.fishery.effort, []
    p.fishery.need("fishery.", "f" if effort is None else "effort_fit")
    if (fit := p.fishery.effort_fit) is None:
        return p, []
    try:
        if effort is not None:
            f = fit["slope"] * (effort if fit["b"] is None else math.exp(-fit["b"] / max(effort, 1e-300)))
            f *= fit.get("factor", 1)
            if effort > fit["highest"]:
                notices.append(_EFFORT_EXTRAPOLATED(effort=fit["highest"]))
        if f < 0:
            raise InputError(T("In this fit, Z falls with effort, so it gives no F."), "fishery.effort_fit")
        if f > (fit["ceiling"] or math.inf):
            notices.append(_ABOVE_CEILING(ceiling=show_in(fit["ceiling"], "/d")))
    except (KeyError, TypeError, OverflowError):
        raise InputError(T("This is not a value of the right kind."), "fishery.effort_fit") from None
    return p.with_numbers({"fishery.f": f}), notices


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
    _check_hazards(p)
    check_natural(p, closes)


def _check_hazards(p: Release) -> None:
    for number, hazard in enumerate(p.hazards):
        if hazard.share is None:
            hazard.need(f"hazards.{number}.", "rate", "duration")
        elif hazard.rate is not None or hazard.duration is not None:
            raise InputError(T("Give a share, or a rate and a duration, not both."), f"hazards.{number}.share")


def varied(p: Release, length: Values, delay: Values) -> ReleaseModel:
    """The scenario's model for animals of this length, released this many days later. Nothing is checked."""
    fishery = p.fishery
    selection = None if fishery.l50 is None or fishery.l95 is None else (fishery.l50, fishery.l95)
    onsets = [p.natural.senescence.female, p.natural.senescence.male]
    starts = [p.day(hazard.start, delay) for hazard in p.hazards]
    return ReleaseModel(
        release_length=length,
        growth=(p.growth("female"), p.growth("male")),
        natural=natural_rates(p, length, delay),
        hazards=tuple(
            HazardWindow(
                h.rate or 0.0, start, start + (h.duration or 0), (h.sex != "male", h.sex != "female"), h.share or 0.0
            )
            for h, start in zip(p.hazards, starts, strict=True)
        ),
        fishery=FishingSeason(
            p.day(fishery.opens, delay), p.day(fishery.closes, delay), fishery.f, selection, fishery.discard
        ),
        male_share=p.male_share,
        kinks=tuple(p.day(when, delay) for when in onsets if when is not None),
    )


def build(p: Release) -> ReleaseModel:
    check(p)
    return varied(p, p.release_length, 0.0)
