"""Units. Inside the program everything is in mm, g and days."""

import math
import re
import unicodedata

from shrimpgui.errors import InputError
from shrimpgui.i18n import T, Text

YEAR = 365.25
TIME = {"d": 1.0, "dekad": YEAR / 36, "half-month": YEAR / 24, "month": YEAR / 12, "yr": YEAR}
RATE = {f"/{name}": 1 / days for name, days in TIME.items()}
LENGTH = {"mm": 1.0, "cm": 10.0}
MASS = {"g": 1.0, "kg": 1000.0}
FACTORS = TIME | RATE | LENGTH | MASS
SHARE = "fraction"
"""The unit of a share between 0 and 1. It is shown as a percentage."""
ONE_TO = "1:x"
"""The unit of a ratio that is written 1 : x."""

_NAMES = {
    "dekad": T("dekad"),
    "half-month": T("half-month"),
    "month": T("month"),
    "/dekad": T("/dekad"),
    "/half-month": T("/half-month"),
    "/month": T("/month"),
    "yr": T("yr"),
    "/yr": T("/yr"),
    "animals": T("animals"),
    "months": T("months"),
}
_MYRIADS = {"万": 1e4, "亿": 1e8}
_UNIT_AT_END = re.compile(rf"(.*?)\s*({'|'.join(sorted(map(re.escape, FACTORS), key=len, reverse=True))})", re.DOTALL)


def unit_name(unit: str) -> Text | str:
    return {SHARE: "%", ONE_TO: "1 : x"}.get(unit) or _NAMES.get(unit, unit)


def split_quantity(text: str) -> tuple[str, str]:
    """The number as typed, and the unit or ""."""
    text = text.strip()
    found = _UNIT_AT_END.fullmatch(text)
    return (found[1], found[2]) if found else (text, "")


def plain_number(value: object) -> str:
    """With the signs of a Chinese keyboard or a word processor made plain."""
    return unicodedata.normalize("NFKC", str(value)).strip().replace("−", "-").replace("。", ".")


def read_number(value: object) -> float:
    text = plain_number(value)
    factor = _MYRIADS.get(text[-1:])
    try:
        number = math.nan if "_" in text else round(float(text[:-1]) * factor, 6) if factor else float(text)
    except ValueError:
        number = math.nan
    if not math.isfinite(number):
        if "," in text:
            raise InputError(T("“{text}” is not a number. Write a decimal point, and no commas.", text=str(value)))
        raise InputError(T("“{text}” is not a number.", text=str(value)))
    return number


def read_quantity(value: object, units: dict[str, float]) -> float:
    number, unit = split_quantity(plain_number(value))
    if unit not in units:
        raise InputError(
            T("“{text}” needs a number and one of these units: {units}.", text=str(value), units=", ".join(units))
        )
    return read_number(number) * units[unit]


def write_quantity(value: float, unit: str, digits: int = 10) -> str:
    """A value in mm, g and days, as text in `unit`."""
    return f"{value / FACTORS[unit]:.{digits}g} {unit}"
