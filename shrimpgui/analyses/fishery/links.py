"""Handing mating mortality, and a fit of effort, on to a release."""

from datetime import date, timedelta
from typing import Any

from shrimpgui.analyses.core.kinds import Date
from shrimpgui.analyses.core.links import link, new_row, row_paths
from shrimpgui.analyses.core.next_steps import Desk, NextStep
from shrimpgui.analyses.core.parameters import Parameters, field
from shrimpgui.language.i18n import T, labelled, tr
from shrimpgui.quantities.units import write_quantity


class _FirstPeriod(Parameters):
    first: date = field(
        Date(), T("The first period begins"), T("The table's periods are only numbered, so they need a date.")
    )


def _first_day(desk: Desk, release: str) -> date:
    """Periods that have a month and a day take the year that follows the release."""
    if not (known := desk.result().exports["first_day"]):
        return _FirstPeriod.read(desk.ask(_FirstPeriod)).first
    released = Date().read(desk.values(release).get("release_date"))
    return date(released.year + (known < (released.month, released.day)), known[0], 1) + timedelta(known[1] - 1)


def _make_hazards(desk: Desk) -> None:
    result = desk.result()
    release, _ = desk.pick(
        "release", T("Add a child of which scenario? In it, these replace its hazards of males alone.")
    )
    flat, first_day = desk.values(release), _first_day(desk, release)
    values: dict[str, Any] = {row: False for row in row_paths(flat, "hazards") if flat.get(f"{row}.sex") == "male"}
    for key, label, offset, days in result.exports["hazards"]:
        values |= new_row(
            "hazards",
            name=str(labelled(tr("Mating"), label)),
            rate=link(desk.id, key),
            start=str(first_day + timedelta(days=round(offset))),
            duration=write_quantity(days, result.values[key].unit.lstrip("/")),
            sex="male",
        )
    desk.add_variants(release, {tr("With observed mating"): values})


def _use_effort(desk: Desk) -> None:
    release, _ = desk.pick("release", T("Link this fit into which scenario? Then give its effort."))
    desk.change(release, {"fishery.effort_fit": link(desk.id, "effort_fit")})


MAKE_HAZARDS = NextStep(T("Make hazards in a release…"), _make_hazards)
USE_EFFORT = NextStep(T("Use in a release…"), _use_effort)
