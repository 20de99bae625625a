"""Money: sums and prices as people quote them, prices by size, the currency, and how a sentence gives a sum."""

import re
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from shrimpgui.analyses.core.kinds import Number, Words, length
from shrimpgui.analyses.core.parameters import Parameters, Rows, field
from shrimpgui.errors import InputError
from shrimpgui.language.digits import significant
from shrimpgui.language.i18n import Label, T
from shrimpgui.quantities.amounts import with_currency
from shrimpgui.quantities.units import FACTORS, MULTIPLE, ONE_TO, SHARE, plain_number, read_number
from shrimpgui.results.result import Result, with_limits
from shrimpgui.science.yields.prices import Prices

MONEY_UNIT = "money"
"""Stands for the currency in a table of units, until `unit_of` puts the user's own in its place."""
_CURRENCY = re.compile(r"元|块钱?|人民币|yuan|rmb|cny|usd|eur|[¥$€£]")
_PER = re.compile(r"/|\bper\b|每")
_SIZES = {
    "animal": dict.fromkeys(("", "尾", "只", "animal", "animals", "juvenile", "juveniles", "ind", "pl"), 1.0),
    "kg": dict.fromkeys(("kg", "kilo", "kilogram", "千克", "公斤"), 1.0)
    | dict.fromkeys(("t", "tonne", "吨"), 1e3)
    | {"斤": 0.5, "jin": 0.5, "lb": 0.45359237, "g": 1e-3, "克": 1e-3},
}
_AMOUNT = re.compile(rf"((?:\d[\d.,]*)? ?(?:{MULTIPLE})?) ?(\S*)")


def _counted(amount: str) -> tuple[float, str]:
    """The 10,000 and the 尾 of 万尾; the 1,000 and the yuan of "1000 yuan"."""
    count, word = _AMOUNT.findall(amount.strip())[0]
    return read_number(count if count[:1].isdigit() else f"1{count}"), word


@dataclass(frozen=True)
class Money(Number):
    """A sum, or a price for one of `per`: "animal" or "kg". It may be typed as it is quoted, as in 90元/万尾."""

    per: str = ""

    def number(self, value: Any) -> float:
        if not isinstance(value, str):
            return super().number(value)
        text = re.sub(r"^每(.+?[尾只斤克吨])(.+)$", r"\2/\1", plain_number(value).lower())
        quoted, *amounts = _PER.split(text, 1)
        number = super().number(_CURRENCY.sub("", quoted).strip() or value)
        return float(f"{number / self._size(amounts[0]):.15g}") if amounts else number

    def _size(self, amount: str) -> float:
        """How many of `per` are in 万尾, "1000 juveniles" or 斤."""
        (count, word), sizes = _counted(amount), _SIZES.get(self.per, {})
        if word not in sizes or not (size := sizes[word] * count):
            raise InputError(T("“{text}” does not fit what this sum is for.", text=f"/{amount}"))
        return size

    def factor_in(self, heading: str) -> float:
        """For the numbers under a heading such as 单价(元/斤); 1 if it states no unit."""
        stated = re.search(r"[(\[]([^()\[\]]*)[)\]]$", plain_number(heading).lower())
        if not stated:
            return 1.0
        quoted, *amounts = _PER.split(stated[1], 1)
        # In "2019 yuan" the number is the year of the prices.
        scale = _counted(re.sub(r"\b(19|20)\d\d\b", "", _CURRENCY.sub("", quoted)))[0]
        return scale / (self._size(amounts[0]) if amounts else 1)


SUM, PER_ANIMAL, PER_KG = Money(least=0), Money(least=0, per="animal"), Money(least=0, per="kg")


class Price(Parameters):
    start: float = field(
        length(least=0),
        T("From length"),
        T("The price holds from this length up to the next."),
        start="0 mm",
        alias="from",
    )
    per_kg: float = field(PER_KG, T("Price per kg"), T("In any one currency."), start=0)


def prices_field(start: Any = None) -> Any:
    return field(
        Rows(Price),
        T("Prices by size"),
        T("Each price holds from its length up to the next. Smaller animals are worth nothing."),
        [],
        start,
    )


def price_list(rows: list[Price], path: str) -> Prices:
    steps = np.array(sorted((row.start, row.per_kg / 1000) for row in rows)).reshape(-1, 2)
    if not np.diff(steps[:, 0]).all():
        raise InputError(T("Two rows start at the same length."), path)
    return Prices(steps[:, 0], steps[:, 1])


class Currency(Words):
    def read(self, value: Any) -> str:
        name = " ".join(super().read(value).split())
        # The currency becomes the unit of results, where these would be converted.
        if name in (*FACTORS, SHARE, ONE_TO):
            raise InputError(T("“{text}” is a unit of measure here. Write the currency's name in full.", text=name))
        return name


def currency_field() -> Any:
    return field(Currency(), T("Currency"), T("The name or sign that goes with prices, costs and profit."), "")


def unit_of(unit: str, currency: str) -> str:
    return currency if unit == MONEY_UNIT else unit


def money(number: float, currency: str, digits: int = 3) -> Label:
    """A sum for a sentence, as in "196 million yuan"."""
    return with_currency(significant(number, digits), currency)


def ranged_money(result: Result, key: str) -> Label:
    """As `Result.ranged`, for a value whose unit is its currency."""
    return with_limits(replace(result.values[key], money=True))
