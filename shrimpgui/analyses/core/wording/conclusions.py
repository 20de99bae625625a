"""What verdicts share: their cards, their sentences, and when a chance counts as likely."""

from dataclasses import replace

from shrimpgui.language.i18n import Label, T
from shrimpgui.quantities.amounts import numeric, show
from shrimpgui.quantities.units import SHARE
from shrimpgui.results.result import Result

MOST_CARDS = 4
LIKELY, UNLIKELY = 0.8, 0.2
M_USED = T("M used")


def has_number(result: Result, key: str) -> bool:
    return key in result.values and result.values[key].number is not None


def lead_with(result: Result, *keys: str) -> None:
    """Make cards of the first four of these values that have a number, and of no others."""
    known = [key for key in dict.fromkeys(keys) if has_number(result, key)]
    for key, value in result.values.items():
        if value.headline != (key in known[:MOST_CARDS]):
            result.values[key] = replace(value, headline=not value.headline)


def chance(share: float) -> Label:
    """Some hundreds of draws show neither decimals nor certainty."""
    if not 0.01 <= share <= 0.99:
        return numeric(T("under 1%") if share < 0.01 else T("over 99%"))
    return show(round(share, 2), SHARE)
