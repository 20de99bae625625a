"""How a form writes amounts: in the project's units."""

from typing import NamedTuple

from shrimpgui.analyses.core.kinds import Quantity


class OfferedUnits(NamedTuple):
    """Empty where each field keeps its own."""

    length: str = ""
    time: str = ""


OWN_UNITS = OfferedUnits()


def preferred(kind: Quantity, units: tuple[str, str]) -> str:
    length, time = units
    return next((unit for unit in (length, time, f"/{time}") if unit in kind.units), "")
