"""A number typed with its range, as in "2.4 (1.9–3.1) /yr". The range is a 95% one unless it says otherwise."""

import re
from contextlib import suppress
from typing import NamedTuple

from shrimpgui.errors import InputError
from shrimpgui.language.i18n import T
from shrimpgui.quantities.estimate import USUAL_LEVEL
from shrimpgui.quantities.units import NUMERAL, plain_number, split_range

_NAMED = r"(?:ci|range|limits?|置信区间|区间|范围)"
_LEVEL_FIRST = re.compile(rf"^(?P<level>[\d.]+) ?% ?(?:{_NAMED} ?[:,=]?|:) ?")
_LEVEL_LAST = re.compile(rf"(?: ?[,;] ?| )(?P<level>[\d.]+) ?% ?{_NAMED}?$")
_BETWEEN = r"[–—~〜至到]|\.\.|\bto\b", r"(?<=[^-e\s]) ?-(?!month)(?!1(?:$|-| ?-))|(?<=\d)-", r";|, ", ","
"""What may part the two ends, the surest first. A hyphen may also be a sign, or belong to 1e-5 or yr-1."""
_BARE = re.compile(rf"[-+]?\d[\d,]*\.?\d*(?:e[-+]?\d+)?|{NUMERAL}", re.IGNORECASE)


class TypedRange(NamedTuple):
    """Three texts that can each be read by themselves."""

    number: str
    low: str
    high: str
    level: float


def typed_range(value: object) -> TypedRange | None:
    """A bare upper end takes the unit or the % sign of the number, and a bare lower end that of the upper."""
    text = plain_number(value)
    if re.search(r"\d.*(±|\+/?-) ?\d", text):
        raise InputError(T("± could be an SD or a limit. Write the 95% range in brackets, as in 2.4 (1.9–3.1)."))
    number, span = split_range(text)
    if not span:
        return None
    level, ends = _level_and_ends(span.lower())
    if len(ends) != 2 or not all(ends):
        raise InputError(T("Write a range as its two ends in brackets, as in 2.4 (1.9–3.1)."))
    high = _in_unit_of(ends[1], number)
    return TypedRange(number, _in_unit_of(ends[0], high), high, level)


def _in_unit_of(end: str, other: str) -> str:
    return end + _BARE.sub("", other, 1) if _BARE.fullmatch(end) else end


def with_level(text: str) -> str:
    """As it was typed, but with any range in one form, which states its level."""
    with suppress(InputError):
        if span := split_range(plain := plain_number(text))[1]:
            level, ends = _level_and_ends(span.lower())
            if len(ends) == 2:
                between = " ~ " if ends[0].startswith("-") else "–"
                return plain.replace(span, f"{between.join(ends)}, {100 * level:g}%")
    return text


def _level_and_ends(span: str) -> tuple[float, list[str]]:
    for pattern in (_LEVEL_FIRST, _LEVEL_LAST):
        if (stated := pattern.search(span)) and len(ends := _ends(pattern.sub("", span))) == 2 and all(ends):
            if not re.fullmatch(r"[5-9]\d(\.\d+)?", stated["level"]):
                raise InputError(T("A range must hold from 50% to 99% of the doubt."))
            return float(stated["level"]) / 100, ends
    return USUAL_LEVEL, _ends(span)


def _ends(span: str) -> list[str]:
    splits = (re.split(between, span) for between in _BETWEEN)
    return [end.strip() for end in next((ends for ends in splits if len(ends) > 1), [])]
