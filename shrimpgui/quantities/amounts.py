"""How a number reads, with its unit, in a cell or a sentence."""

import math
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from typing import Any

from shrimpgui.language.digits import show_number, supported
from shrimpgui.language.i18n import Label, T, Text
from shrimpgui.quantities.units import FACTORS, ONE_TO, SHARE, unit_name

Cell = float | int | bool | str | Text | None
_MYRIAD = 1e4
_YUAN = ("yuan", "元")
_quoting = ContextVar("quoting", default=False)


@dataclass(frozen=True)
class Amount(Text):
    """A length, time or rate in a sentence. It keeps its number unrounded, so it can be told in another unit."""

    number: float = 0.0
    unit: str = ""
    bare: bool = False
    """The unit is left out, as it is from a limit."""
    limits: tuple[float | None, float | None] | None = None
    """If set, it is rounded to what these support."""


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
        return T("none")
    if unit == ONE_TO:
        return T("1 : {ratio}", ratio=show_cell(number))
    if not unit or unit == SHARE:
        return show_cell(number, unit) + ("%" if unit else "")
    if isinstance(number, int | float):
        return amount(number, unit)
    return T("{number} {unit}", number=show_cell(number), unit=unit_name(unit))


def amount(
    number: float, unit: str, *, bare: bool = False, limits: tuple[float | None, float | None] | None = None
) -> Text:
    digits = show_cell(supported(number, *limits)[0] if limits else number)
    text = Text("{number}", (("number", digits),))
    if not bare:
        text = T("{number} {unit}", number=digits, unit=unit_name(unit))
    if unit not in FACTORS or _quoting.get():
        return text
    return Amount(text.message, text.arguments, float(number), unit, bare, limits)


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
        return T("{ones}", ones=float(number), myriads=myriads)
    if size < 1e8:
        return T("{millions} million", millions=number / 1e6, myriads=myriads)
    if size < 1e9:
        return T("{hundreds_of_millions} million", hundreds_of_millions=number / 1e6, myriads=myriads)
    return T("{billions} billion", billions=number / 1e9, myriads=myriads)


def with_currency(number: float, currency: str) -> Label:
    name = T("yuan") if currency.casefold() in _YUAN else currency
    if not name:
        return in_words(number)
    if abs(number) < _MYRIAD:
        return T("{number} {unit}", number=in_words(number), unit=name)
    return T("{sum} {currency}", sum=in_words(number), currency=name)


def show_in(number: Any, unit: str) -> Label:
    """A number in mm, g and days, as text in `unit`."""
    return show(in_unit(number, unit), unit)


def heading_text(label: Label, unit: str) -> Label:
    return T("{label} ({unit})", label=label, unit=unit_name(unit)) if unit else label


def heading(label: Label, unit: str) -> str:
    return str(heading_text(label, unit))


def roughly(number: float, unit: str = "") -> Label:
    """A number in mm, g and days, to three figures."""
    return show(float(f"{number / FACTORS.get(unit, 1):.3g}"), unit)
