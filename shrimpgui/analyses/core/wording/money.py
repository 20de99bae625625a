"""Sums of money: their currency, and how a sentence gives them."""

from dataclasses import replace
from typing import Any

from shrimpgui.analyses.core.kinds import Words
from shrimpgui.analyses.core.parameters import field
from shrimpgui.errors import InputError
from shrimpgui.language.digits import significant
from shrimpgui.language.i18n import Label, T
from shrimpgui.quantities.amounts import with_currency
from shrimpgui.quantities.units import FACTORS, ONE_TO, SHARE
from shrimpgui.results.result import Result, with_limits

MONEY_UNIT = "money"
"""Stands for the currency in a table of units, until `unit_of` puts the user's own in its place."""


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
