"""Handing fitted growth, and a cohort analysis, on to other scenarios."""

from typing import Any

from shrimpgui.analyses.core.caveats import GROWTH_UNDETERMINED
from shrimpgui.analyses.core.links import is_link, link, weight_links
from shrimpgui.analyses.core.next_steps import Desk, NextStep, command
from shrimpgui.errors import InputError
from shrimpgui.language.i18n import T
from shrimpgui.results.result import Result


def growth_links(source: str, result: Result) -> dict[str, Any]:
    """Links from a release scenario to fitted growth and weight: each sex's own fit, or else the joint one."""
    links: dict[str, Any] = {}
    for sex in ("female", "male"):
        for path in ("linf", "k", "weight.a", "weight.b"):
            name = path.removeprefix("weight.")
            if keys := [key for key in (f"{sex}_{name}", name) if key in result.values]:
                links[f"{sex}.{path}"] = link(source, keys[0])
        if f"{sex}.weight.a" in links:
            links[f"{sex}.weight.length_unit"] = "mm"
    return links


def _use_growth(desk: Desk) -> None:
    if desk.result().warned(GROWTH_UNDETERMINED):
        raise InputError(T("These samples do not determine growth, so there is none to use."))
    release, _ = desk.pick("release", T("Link these fits into which scenario?"))
    desk.change(release, growth_links(desk.id, desk.result()))


def _predict(desk: Desk) -> None:
    data: Any = desk.values(desk.id).get("data")
    weighed = is_link(data) and "b" in desk.result(data["link"]).values
    weight = weight_links(data["link"]) if weighed else {}
    desk.add_beside("thompson-bell", {"cohort": link(desk.id, "length_cohort"), "plus_group": True, "weight": weight})


USE_IN_RELEASE = NextStep(T("Use in a release…"), _use_growth)
COPY_INTO_STOCK = command(T("Copy into the stock"), "fill_stock")
PREDICT = NextStep("", _predict, adds="thompson-bell")
