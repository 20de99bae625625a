"""Sums and prices as people quote them."""

import re
from dataclasses import dataclass
from typing import Any

from shrimpgui.analyses.core.kinds import Number
from shrimpgui.errors import InputError
from shrimpgui.language.i18n import T
from shrimpgui.quantities.units import MULTIPLE, plain_number, read_number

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
