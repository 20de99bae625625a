"""A scenario's F, where it is stated as effort."""

import math

from shrimpgui.analyses.hatchery.release.parameters import Release
from shrimpgui.errors import InputError
from shrimpgui.language.i18n import T
from shrimpgui.quantities.amounts import show_in
from shrimpgui.results.notices import Notice


def with_f(p: Release) -> tuple[Release, list[Notice]]:
    """The scenario with its effort turned into F, and what the fit has to say of that F."""
    fishery, notices = p.fishery, []
    if fishery.effort is None:
        fishery.need("fishery.", "f")
    else:
        fishery.need("fishery.", "effort_fit")
    if (fit := fishery.effort_fit) is None:
        return p, []
    try:
        f, ceiling = fishery.f, fit["ceiling"] or math.inf
        if fishery.effort is not None:
            f = fit["slope"] * (
                fishery.effort if fit["b"] is None else math.exp(-fit["b"] / max(fishery.effort, 1e-300))
            )
            if fishery.effort > fit["highest"]:
                text = T("This effort is above the highest that the fit has seen, {effort}.", effort=fit["highest"])
                notices.append(Notice("effort_extrapolated", text))
        if f < 0:
            raise InputError(T("In this fit, Z falls with effort, so it gives no F."), "fishery.effort_fit")
        if f > ceiling:
            text = T(
                "F is above the ceiling of {ceiling} that any effort could reach in the linked fit.",
                ceiling=show_in(ceiling, "/d"),
            )
            notices.append(Notice("above_f_limit", text))
    except (KeyError, TypeError, OverflowError):
        raise InputError(T("This is not a value of the right kind."), "fishery.effort_fit") from None
    return p.with_numbers({"fishery.f": f}), notices
