"""Judging the role of each column of a small table, from its heading, its cells and the columns beside it."""

import re
from collections.abc import Sequence

import numpy as np

from shrimpgui.tables.cells.words import sex_in
from shrimpgui.tables.records.periods import is_numbered
from shrimpgui.tables.records.roles import ROLES, TEXT_ROLES, TIME_ROLES, ColumnContent, is_blank

_ROWS_JUDGED = 500
_SUMMARY = r"[合总小]计|^平均值?$|^(totals?|sum|mean|average|all)$"
_SPECIES_NAME = re.compile(r"[A-Z](\.|[a-z]+(us|a|on|is|es|as|er)) ?[a-z]{3,}(us|is|a|on|i|um|er|ens)|\w+[虾蝦蟹鱼魚]")
_LARGEST_RATE = 10


def judged(headings: Sequence[str], columns: Sequence[Sequence[str]]) -> tuple[str, ...]:
    contents = [_content(heading, column) for heading, column in zip(headings, columns, strict=True)]
    roles = [by_heading(content) or _by_cells(content) for content in contents]
    roles = [_among(content, role, contents, roles) for content, role in zip(contents, roles, strict=True)]
    if not set(roles) & set(TIME_ROLES) and (at := _unnamed_time(contents, roles)) is not None:
        roles[at] = "period"
    return tuple("ignore" if _tells_nothing(each, role) else role for each, role in zip(contents, roles, strict=True))


def _tells_nothing(content: ColumnContent, role: str) -> bool:
    """An effort with no numbers would empty every series, and a running number is no series."""
    if role in ("effort", "index"):
        return not content.texts
    steps = np.diff(content.numbers)
    named = sex_in(content.heading) or re.search(r"\d", content.heading)
    return role == "values" and not named and len(steps) > 1 and bool((steps == 1).all())


def _content(heading: str, column: Sequence[str]) -> ColumnContent:
    texts = column[:_ROWS_JUDGED]
    blank = set(filter(is_blank, set(texts)))
    return ColumnContent(heading, [text for text in texts if text not in blank], bool(blank) and texts[0] not in blank)


def by_heading(content: ColumnContent) -> str:
    """The role that the heading names and the cells bear out, or ""."""
    return next((key for key, role in ROLES.items() if content.headed(role.heading) and role.holds(content)), "")


def named_among(patterns: dict[str, str], heading: str, column: Sequence[str]) -> str:
    """The role that a column has in the kind of table that these headings belong to, or ""."""
    content = _content(heading, column)
    if content.headed(r"%|\brate|率") or not content.texts:
        return ""
    return next((key for key, pattern in patterns.items() if content.headed(pattern) and ROLES[key].holds(content)), "")


def _by_cells(content: ColumnContent) -> str:
    if content.codes():
        return "codes"
    if content.numeric():
        # A catch is never negative. One such cell is a slip, to be pointed out; many are another kind of quantity.
        return "ignore" if np.sum(content.numbers < 0) > max(1, len(content.numbers) / 5) else "values"
    distinct = set(content.texts)
    if content.plain in ("stock", "stocks") or all(map(_SPECIES_NAME.fullmatch, distinct)):
        return "species"
    return "group" if len(distinct) < len(content.texts) or (content.written_once and len(distinct) > 1) else "ignore"


def _among(content: ColumnContent, role: str, contents: list[ColumnContent], roles: list[str]) -> str:
    """Some headings mean different things in different tables."""
    if role in ("f", "m") and content.plain == role:
        return _letter(content, role, contents, roles)
    if role == "values" and content.headed(r"\bvalue") and "f" in roles:
        return "price"
    if role in ("values", "catch") and _sums_up(content, contents, roles):
        return "ignore"
    if role == "period" and content.plain in ("days", "天数", "日数") and sum(map(roles.count, TIME_ROLES)) > 1:
        return role if (np.diff(content.numbers) > 0).all() else "effort"
    if role == "index" and content.plain in ("survey", "index") and roles.count("index") + roles.count("catch") > 1:
        return "ignore" if np.array_equal(content.numbers, np.arange(len(content.texts)) + 1) else role
    return role


def _letter(content: ColumnContent, role: str, contents: list[ColumnContent], roles: list[str]) -> str:
    """F and M are mortalities, or females and males; f is also effort."""
    large = content.numbers.max(initial=0) > _LARGEST_RATE
    by_class = bool({"weight", "length", "price"} & set(roles))
    if {"f", "m"} <= {each.plain for each in contents}:
        pair = [each.numbers.max(initial=0) for each in contents if each.plain in ("f", "m")]
        rates = by_class or "z" in roles or "catch" in roles or "/" in content.heading
        return role if rates and (by_class or max(pair) <= _LARGEST_RATE) else "values"
    if role == "f" and not by_class and "effort" not in roles and ("z" in roles or large or content.heading == "f"):
        return "effort"
    return role


def _sums_up(content: ColumnContent, contents: list[ColumnContent], roles: list[str]) -> bool:
    """Is this the total or mean of other columns? A total with no parts beside it is the series itself."""
    if not content.headed(rf"{_SUMMARY}|\btotal|总"):
        return False
    parts = [
        each
        for each, role in zip(contents, roles, strict=True)
        if role in ("values", "catch") and each is not content and not each.headed(_SUMMARY)
    ]
    sexed = sum(bool(sex_in(each.heading)) for each in parts)
    return (content.headed(_SUMMARY) and len(parts) > 1) or (
        content.headed(r"\btotal|总") and not sex_in(content.heading) and sexed > 1
    )


def _unnamed_time(contents: list[ColumnContent], roles: list[str]) -> int | None:
    """With no heading to go by, a column is time only if its cells look like time."""
    free = [at for at, each in enumerate(contents) if each.texts and not by_heading(each) and roles[at] != "species"]
    timelike = [at for at in free if contents[at].named_times() and not contents[at].numeric()]
    if any(role not in TEXT_ROLES for role in roles[1:]) or len(roles) > 2:
        timelike += [at for at in free if roles[at] != "codes" and _counts_time(contents[at], first=not at)]
    timelike += [at for at in free if contents[at].headed(ROLES["period"].heading)]
    serial = len(roles) == 2 and roles[0] == "ignore" and _counts_time(contents[0], first=True)
    return timelike[0] if timelike else 0 if serial and roles[1] not in TEXT_ROLES else None


def _counts_time(content: ColumnContent, first: bool) -> bool:
    """Mostly steps of one, or years, or in the first column any even steps upward, or names such as "Survey 2"."""
    values, steps = content.numbers, np.diff(content.numbers)
    if not content.numeric():
        return first and all(map(is_numbered, content.texts))
    if sex_in(content.heading) or not len(steps):
        return False
    if content.whole() and values.min() >= 1900 and values.max() <= 2100 and np.median(np.abs(steps)) == 1:
        return True
    if content.whole() and values.max() > 1 and 2 * np.sum(steps == 1) > len(steps):
        return True
    return first and (content.named_times() or (len(steps) > 1 and steps[0] > 0 and np.allclose(steps, steps[0])))
