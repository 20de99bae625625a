"""Dates as people write them. Where day and month could be swapped, the other dates or the user decide."""

import re
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass
from datetime import date, timedelta
from functools import lru_cache

ORDERS = ("dmy", "mdy", "ymd")
YEAR_DAY_MONTH = "ydm"
"""Not among the ORDERS, since 2023-06-03 is never in doubt unless other dates show this order."""
MID_MONTH = 15
_YEAR_FIRST = re.compile(r"X?(\d{4})[-/._](\d\d?)[-/._](\d\d?)")
_NAMES = (
    "january januar janvier enero janeiro januari 一月",
    "february februar février febrero fevereiro februari 二月",
    "march märz mrz mars marzo março maret 三月",
    "april avril abril 四月",
    "may mai mayo maio mei 五月",
    "june juni juin junio junho 六月",
    "july juli juillet julio julho 七月",
    "august août agosto agustus 八月",
    "september septembre septiembre setembro 九月",
    "october oktober octobre octubre outubro 十月",
    "november novembre noviembre novembro 十一月",
    "december dezember décembre diciembre dezembro desember 十二月",
)
_CLOCK = re.compile(
    r"[ T,]+(上午|下午)? ?\d\d?[:时]\d\d.*$| ?\(?(星期|周).\)?$|^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? ",
    re.IGNORECASE,
)
_DEKADS = {"上旬": "5日", "中旬": "15日", "下旬": "25日"}
IN_TEXT = re.compile(
    r"(?<!\d)(?:\d{4} ?[-/._年] ?\d\d?(?: ?[-/._月] ?\d\d?日?|月)|\d\d?[-/.]\d\d?[-/.]\d{4}|(?:19|20)\d{6})(?!\d)"
)


@dataclass(frozen=True)
class Parts:
    """A year or a day of 0 was not written."""

    year: int
    month: int
    day: int


def month_named(word: str) -> int:
    word = word.lower().rstrip(".")
    months = [
        number
        for number, names in enumerate(_NAMES, 1)
        if any(name == word or (len(word) >= 3 and name.startswith(word)) for name in names.split())
    ]
    return months[0] if len(months) == 1 else 0


def _full_year(text: str) -> int:
    return int(text) if len(text) == 4 else (int(text) + (2000 if int(text) < 50 else 1900) if len(text) == 2 else -1)


def _by_order(numbers: list[str]) -> dict[str, Parts]:
    if len(numbers[0]) == 4:
        return {"": Parts(*map(int, numbers))}
    return {
        o: Parts(_full_year(numbers[o.index("y")]), int(numbers[o.index("m")]), int(numbers[o.index("d")]))
        for o in ORDERS
    }


def _candidates(text: str) -> dict[str, Parts]:
    for word, day in _DEKADS.items():
        text = text.replace(word, day)
    if match := re.fullmatch(r"(?:(\d{4}|\d\d) ?年 ?)?(\d\d?) ?月份? ?(?:(\d\d?) ?[日号]?)?", text):
        return {"": Parts(_full_year(match[1]) if match[1] else 0, int(match[2]), int(match[3] or 0))}
    if re.fullmatch(r"\d{5}(\.\d+)?", text) and 15_000 <= float(text) < 80_000:
        day_one = date(1899, 12, 30) + timedelta(days=int(float(text)))
        return {"": Parts(day_one.year, day_one.month, day_one.day)}
    if match := re.fullmatch(r"((?:19|20)\d\d)[-/._ ]?(\d\d)|(\d{4})[-/._](\d)", text):
        year, month = filter(None, match.groups())
        if int(month) <= 12:
            return {"": Parts(int(year), int(month), 0)}
    if match := re.fullmatch(r"(\d\d?)[-/._](\d{4})", text):
        return {"": Parts(int(match[2]), int(match[1]), 0)}
    patterns = (
        r"(\d{1,4}) ?[-/._ ] ?(\d\d?) ?[-/._ ] ?(\d{1,4})\.?",
        r"((?:19|20)\d\d)(\d\d)(\d\d)(?:\.0)?",
        r"(\d\d)(\d\d)(\d\d|\d{4})",
    )
    for pattern in patterns:
        if match := re.fullmatch(pattern, text):
            return _by_order(list(match.groups()))
    return _with_month_named(text)


def _with_month_named(text: str) -> dict[str, Parts]:
    words = re.findall(r"[^\W\d_]+", re.sub(r"(?<=\d)(st|nd|rd|th)\b| (of|de) ", " ", text))
    numbers = re.findall(r"\d+", text)
    if len(words) != 1 or not (named := month_named(words[0])) or len(numbers) > 2:
        return {}
    if len(numbers) == 2:
        year, day = numbers if len(numbers[0]) == 4 else numbers[::-1]
        return {"": Parts(_full_year(year), named, int(day))}
    # Jun-23 is a month of 2023, but 23-Jun and June 23 are days of no year.
    if numbers and (len(numbers[0]) == 4 or re.fullmatch(r"\D+[-/'’]\d\d", text)):
        return {"": Parts(_full_year(numbers[0]), named, 0)}
    return {"": Parts(0, named, int(numbers[0]) if numbers else 0)}


@lru_cache(maxsize=8192)
def readings(text: str) -> dict[str, Parts]:
    """The real dates that this could be, by date order; under "" if the order does not matter."""
    valid = {}
    if len(text) < 60:
        for order, parts in _candidates(_CLOCK.sub("", text).removeprefix("X")).items():
            with suppress(ValueError, OverflowError):
                date(parts.year or 2000, parts.month, parts.day or (1 if parts.day == 0 and not order else 0))
                if parts.year == 0 or 1850 <= parts.year <= 2200:
                    valid[order] = parts
    if not valid and (swapped := day_before_month(text)):
        valid[YEAR_DAY_MONTH] = swapped
    return valid


def day_before_month(text: str) -> Parts | None:
    """A date that starts with its year, read as year, day, month."""
    if match := _YEAR_FIRST.fullmatch(_CLOCK.sub("", text)):
        year, day, month = map(int, match.groups())
        with suppress(ValueError):
            date(year, month, day)
            return Parts(year, month, day) if 1850 <= year <= 2200 else None
    return None


def is_year_first(text: str) -> bool:
    return bool(_YEAR_FIRST.fullmatch(_CLOCK.sub("", text)))


def is_date(text: str) -> bool:
    return bool(readings(text))


def possible_orders(texts: Iterable[str]) -> list[str]:
    """The orders that fit the most of these dates, leaving out any that gives the same dates as another."""
    doubtful = [by_order for text in texts if (by_order := readings(text)) and "" not in by_order]
    outcomes = {order: tuple(by_order.get(order) for by_order in doubtful) for order in ORDERS}
    fewest = min(dates.count(None) for dates in outcomes.values())
    first_order: dict[tuple[Parts | None, ...], str] = {}
    for order, dates in outcomes.items():
        if dates.count(None) == fewest:
            first_order.setdefault(dates, order)
    return list(first_order.values())


def read(text: str, order: str | None) -> Parts | None:
    if order == YEAR_DAY_MONTH and is_year_first(text):
        return day_before_month(text)
    by_order = readings(text)
    return by_order.get("") or by_order.get(order or "")
