"""How a number reads, with its unit, in a cell or a sentence."""

import math
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from typing import Any

from shrimpgui.language.digits import show_number, significant, supported
from shrimpgui.language.i18n import Label, T, Text
from shrimpgui.quantities.units import FACTORS, ONE_TO, SHARE, unit_name

Cell = float | int | bool | str | Text | None
Limits = tuple[float | None, float | None]
_MYRIAD = 1e4
_YUAN = ("yuan", "元")
_WITH_UNIT = T("{label} ({unit})")
_quoting = ContextVar("quoting", default=False)


class Numeric(Text):
    """A number in a sentence, with whatever words go with it. Sentences that differ only in these say the same."""


def numeric(text: Text) -> Numeric:
    return Numeric(text.message, text.arguments)


@dataclass(frozen=True)
class Amount(Numeric):
    """A length, time or rate in a sentence. It keeps its number unrounded, so it can be told in another unit."""

    number: float = 0.0
    unit: str = ""
    bare: bool = False
    """The unit is left out, as it is from a limit."""
    limits: Limits | None = None
    """If set, it is rounded to what these support."""


@dataclass(frozen=True)
class UnitHeading(Text):
    """A label with its unit. It gives that unit to the numbers that it heads."""

    label: Label = ""
    unit: str = ""


@dataclass(frozen=True)
class Counted(Text):
    """It tells of animals counted in the unit of a catch column, which may be thousands or millions."""

    with_unit: Text | None = None
    """What a report says in its place, if it knows that {unit}. It may hold the text itself, as {label}."""


def counted(text: Text, with_unit: Text | None = _WITH_UNIT) -> Counted:
    return Counted(text.message, text.arguments, with_unit)


def in_unit(number: Any, unit: str) -> float | None:
    """None stands for a number that does not exist, so NaN never reaches a user."""
    if number is None or not math.isfinite(number):
        return None
    return float(number) / FACTORS.get(unit, 1.0)


def displayed(cell: Cell, unit: str) -> Cell:
    """A cell in the unit that its heading shows."""
    return cell * 100.0 if unit == SHARE and isinstance(cell, int | float) else cell


def show_cell(cell: Cell, unit: str = "", digits: int = 4) -> str:
    cell = displayed(cell, unit)
    if isinstance(cell, bool):
        return str(T("yes") if cell else T("no"))
    if isinstance(cell, float):
        return show_number(cell, digits)
    return "–" if cell is None else str(cell)


def show(number: Cell, unit: str) -> Label:
    if number is None:
        return numeric(T("none"))
    if unit == ONE_TO:
        return numeric(T("1 : {ratio}", ratio=show_cell(number)))
    if isinstance(number, int | float) and not isinstance(number, bool):
        return amount(number, unit)
    return T("{number} {unit}", number=show_cell(number), unit=unit_name(unit)) if unit else show_cell(number)


def amount(number: float, unit: str, *, bare: bool = False, limits: Limits | None = None) -> Label:
    rounded = supported(number, *limits)[0] if limits else number
    digits = _digits(rounded, unit, is_low=bool(limits and bare and number == limits[0]))
    if unit in ("", SHARE):
        return digits
    text = (
        Text("{number}", (("number", digits),)) if bare else T("{number} {unit}", number=digits, unit=unit_name(unit))
    )
    if unit in FACTORS and not _quoting.get():
        return Amount(text.message, text.arguments, float(number), unit, bare, limits)
    if bare or not _in_words_on_paper(rounded):
        return numeric(text)
    # Chinese joins a unit to 万 or 亿 with no space.
    return numeric(text).on_paper(
        T("{sum} {currency}", sum=in_words(significant(rounded, 4)), currency=unit_name(unit))
    )


def _in_words_on_paper(number: float) -> bool:
    return number >= 1e6 and isinstance(number, float)


def _digits(number: float, unit: str, *, is_low: bool) -> Label:
    """Paper has millions in words, a true minus sign, and no run of zeros for a lower limit that is all but nothing."""
    sign = "%" if unit == SHARE else ""
    digits = show_cell(number, unit) + sign
    if number < 0:
        printed: Label = digits.replace("-", "−")
    elif is_low and 0 < number * (100 if sign else 1) < 1e-5:
        printed = f"≈0{sign}"
    elif _in_words_on_paper(number) and not sign:
        printed = in_words(significant(number, 4))
    else:
        return digits
    return Numeric("{number}", (("number", digits),), printed=printed)


@contextmanager
def quoting(on: bool = True) -> Iterator[None]:
    """What is said within this keeps its units, as a remark on what was typed must."""
    token = _quoting.set(on or _quoting.get())
    try:
        yield
    finally:
        _quoting.reset(token)


def in_words(number: float) -> Label:
    """English counts in thousands and Chinese in ten thousands, so each text is offered the number both ways."""
    size = abs(number)
    if size < _MYRIAD:
        return show_number(number)
    myriads = number / (_MYRIAD if size < _MYRIAD**2 else _MYRIAD**2)
    if size < 1e6:
        return numeric(T("{ones}", ones=float(number), myriads=myriads))
    if size < 1e8:
        return numeric(T("{millions} million", millions=number / 1e6, myriads=myriads))
    if size < 1e9:
        return numeric(T("{hundreds_of_millions} million", hundreds_of_millions=number / 1e6, myriads=myriads))
    return numeric(T("{billions} billion", billions=number / 1e9, myriads=myriads))


def with_currency(number: float, currency: str) -> Label:
    name = T("yuan") if currency.casefold() in _YUAN else currency
    if not name:
        return in_words(number)
    if abs(number) < _MYRIAD:
        return numeric(T("{number} {unit}", number=in_words(number), unit=name))
    return numeric(T("{sum} {currency}", sum=in_words(number), currency=name))


def show_in(number: Any, unit: str) -> Label:
    """A number in mm, g and days, as text in `unit`."""
    return show(in_unit(number, unit), unit)


def heading_text(label: Label, unit: str) -> Label:
    text = _WITH_UNIT.filled(label=label, unit=unit_name(unit))
    return UnitHeading(text.message, text.arguments, label, unit) if unit else label


def heading(label: Label, unit: str) -> str:
    return str(heading_text(label, unit))


def roughly(number: float, unit: str = "", digits: int = 3) -> Label:
    """A number in mm, g and days, to few figures. A doubtful M supports only two."""
    return show(significant(number / FACTORS.get(unit, 1), digits), unit)
