"""The roles and units that only surveys of abundance have, read from the headings."""

import re

from shrimpgui.errors import InputError
from shrimpgui.language.i18n import T
from shrimpgui.quantities.units import MULTIPLE, read_number
from shrimpgui.tables.files.grid import clean
from shrimpgui.tables.records import Records
from shrimpgui.tables.records.judging import named_among

UnitSpellings = dict[str, tuple[str, float]]
"""By name: the ways to write the unit, and its size. The first that matches counts."""

GRAMS: UnitSpellings = {
    "kg": (r"kgs?|kilo\w*|千克|公斤", 1e3),
    "t": (r"m?t|tonnes?|tons?|吨", 1e6),
    "jin": (r"斤", 500),
    "lb": (r"lbs?|pounds?|磅", 453.59237),
    "g": (r"g|grams?|克", 1),
}
_COUNTED = r"(?<![a-z])(n|nos?|numbers?|counts?|ind\w*|animals)(?![a-z])|[尾只个]|数量"
_MULTIPLES = r"[万亿百]|千(?!克|米)|thousand|million|000|10[\^³⁴⁶]|10[346]|×"


def with_survey_roles(table: Records, patterns: dict[str, str]) -> Records:
    """Once an analysis is chosen, the kind of table is known. A role that the user has set stays."""
    settled = set(table.chosen)
    for at, heading in enumerate(table.headings):
        role = named_among(patterns, heading, table.column(at)) or "ignore" * (table.roles[at] in patterns)
        if role and (role == "ignore" or role not in settled) and not any(table.chosen[at : at + 1]):
            table = table.with_role(at, role)
    return table


def unit_in(heading: str, units: UnitSpellings) -> str:
    text = clean(heading).lower()
    return next((name for name, (words, _) in units.items() if re.search(rf"(?<![a-z])({words})(?![a-z])", text)), "")


def is_count(heading: str) -> bool:
    return bool(re.search(_COUNTED, heading.lower())) and not unit_in(heading, GRAMS)


def is_multiple(heading: str) -> bool:
    """As in 万吨 or "thousand t"."""
    return bool(re.search(_MULTIPLES, heading.lower()))


def animals_in(heading: str) -> float:
    """In one unit of a count, such as 万尾."""
    if not is_multiple(heading):
        return 1
    if not (multiple := re.search(MULTIPLE, heading.lower())):
        raise InputError(T("The unit of “{name}” is not known. Give plain numbers of animals.", name=heading), "catch")
    return read_number(f"1{multiple[0]}")


def size_of_unit(heading: str, units: UnitSpellings, path: str = "data") -> float:
    if not (name := unit_in(heading, units)) or is_multiple(heading):
        text = T("The heading “{name}” must state its unit, as one of: {units}.", name=heading, units=", ".join(units))
        raise InputError(text, path)
    return units[name][1]
