"""How a form writes amounts: in the project's units."""

from typing import Any, NamedTuple

from shrimpgui.analyses.core.kinds import Quantity
from shrimpgui.errors import InputError
from shrimpgui.quantities.units import read_quantity


class Units(NamedTuple):
    """Empty where each field keeps its own."""

    length: str = ""
    time: str = ""


OWN_UNITS = Units()


def preferred(kind: Quantity, units: tuple[str, str]) -> str:
    length, time = units
    return next((unit for unit in (length, time, f"/{time}") if unit in kind.units), "")


def in_units(value: Any, kind: Quantity, unit: str) -> str:
    """For reading only: it is rounded."""
    try:
        number = read_quantity(value, kind.units) / kind.units[unit]
    except InputError:
        return str(value)
    return f"{number:.5g} {unit}"
