"""The inputs of the release planner."""

from collections.abc import Mapping
from contextlib import suppress
from datetime import date, timedelta
from typing import Any

from pydantic import model_validator

from shrimpgui.analyses.core import kinds
from shrimpgui.analyses.core.kinds import SHARE_OF_ONE, Choice, Date, Linked, Moment, Range, length, mass, rate
from shrimpgui.analyses.core.links import link
from shrimpgui.analyses.core.money import MONEY_UNIT, Money
from shrimpgui.analyses.core.parameters import Group, Parameters, Rows, field
from shrimpgui.analyses.hatchery.release.evidence_fields import When
from shrimpgui.analyses.hatchery.release.parameters import METHODS, Natural, Release
from shrimpgui.errors import InputError
from shrimpgui.language.i18n import Label, T, labelled

CHOICES = {
    "release_date": T("Release date"),
    "release_length": T("Release length"),
    "fishery.opens": T("Season opens"),
    "fishery.closes": T("Season closes"),
    "fishery.f": T("F"),
}
"""By their paths in a release scenario."""
OBJECTIVES = {
    "ypr": (T("Yield per release"), "g"),
    "yield": (T("Total yield"), "t"),
    "value": (T("Landed value"), MONEY_UNIT),
    "net_benefit": (T("Net benefit"), MONEY_UNIT),
}


def _range(path: str, end: Any) -> Any:
    return field(Range(end), CHOICES[path], T("The range to try. Empty: as in the scenario."), None, alias=path)


class RangesToTry(Parameters):
    opens: tuple[When, When] | None = _range("fishery.opens", Moment())
    f: tuple[float, float] | None = _range("fishery.f", rate("/d"))
    closes: tuple[When, When] | None = _range("fishery.closes", Moment())
    release_date: tuple[date, date] | None = _range("release_date", Date())
    release_length: tuple[float, float] | None = _range("release_length", length())

    @model_validator(mode="before")
    @classmethod
    def _nested_too(cls, given: Any) -> Any:
        """{"fishery": {"f": …}} means the same as {"fishery.f": …}."""
        if not isinstance(given, dict) or not isinstance(given.get("fishery"), dict):
            return given
        rest = {key: value for key, value in given.items() if key != "fishery"}
        return rest | {f"fishery.{key}": value for key, value in given["fishery"].items()}


class Constraints(Parameters):
    budget: float | None = field(
        Money(above=0),
        T("Fixed budget"),
        T("For the release. Every plan, today's too, releases as many as this buys."),
        None,
    )
    min_mean_length: float | None = field(length(), T("Least mean length"), T("Of the animals landed."), None)
    min_mean_weight: float | None = field(mass(), T("Least mean weight"), T("Of the animals landed."), None)
    min_spawners: float | None = field(
        SHARE_OF_ONE, T("Females left"), T("The least share of females that escape the fishery, from 0 to 1."), None
    )


class SettingOfM(Linked):
    """A release scenario's `natural`, or the whole scenario that has it, which is what a link gives."""

    def read(self, value: Any) -> Natural | Release:
        try:
            return Release.read(value) if isinstance(value, dict) and "natural" in value else Natural.read(value)
        except InputError as error:
            raise InputError(labelled(next(iter(error.problems)), error.text)) from None

    def show(self, value: Any) -> Label:
        natural = value.get("natural", value) if isinstance(value, dict) else None
        return METHODS.get(str(natural.get("method")), "") if isinstance(natural, dict) else str(value)


class Alternative(Parameters):
    name: str = field(kinds.Words(), T("Name"), T("What to call this estimate."), "")
    rate: float | None = field(
        kinds.rate("/d"), T("M"), T("A constant M for both sexes. Right-click the cell to link it to a result."), None
    )
    natural: Any = field(
        SettingOfM("release", has_lengths=True, inputs=(Release, Natural)),
        T("Or as in"),
        T("Right-click the cell to take M as another release scenario sets it, such as an M that falls with size."),
        None,
    )


class Planner(Parameters):
    release: Any = field(
        Linked("release", has_lengths=True, inputs=(Release,)),
        T("Release scenario"),
        T("Today's plan, which the planner tries to better."),
    )
    objective: str = field(
        Choice({key: title for key, (title, _) in OBJECTIVES.items()}),
        T("Aim for the most"),
        T("Value and net benefit need the scenario's economics."),
        "ypr",
    )
    vary: RangesToTry = field(Group(RangesToTry), T("What may change"), "", {})
    alternatives: list[Alternative] = field(
        Rows(Alternative),
        T("Other estimates of M"),
        T("The safe plan must do well under each. With none, a low and a high M from its doubt are used."),
        [],
    )
    limits: Constraints = field(Group(Constraints), T("Limits"), "", {})
    map_x: str | None = field(Choice(CHOICES), T("Map across"), T("Empty: the first that may change."), None)
    map_y: str | None = field(Choice(CHOICES), T("Map up"), T("The rest are held at the best plan."), None)


def starting_values(release: str, flat: Mapping[str, Any]) -> dict[str, Any]:
    """It starts by trying openings from a third of the way to the scenario's own until it closes."""
    values: dict[str, Any] = {"release": link(release, "release")}
    if flat.get("economics"):
        values["objective"] = "net_benefit"
    with suppress(InputError):
        start = Date().read(flat.get("release_date"))
        moments = (Moment().read(flat.get(f"fishery.{end}")) for end in ("opens", "closes"))
        opens, closes = ((when - start).days if isinstance(when, date) else when for when in moments)
        values["vary.fishery.opens"] = [str(start + timedelta(days=round(day))) for day in (opens / 3, closes - 1)]
    return values
