"""Numbers and length classes as people write them."""

import math
import re
from collections.abc import Iterable

from shrimpgui.quantities.units import LENGTH, MASS

_PLAIN = re.compile(r"[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d{1,2})?", re.ASCII)
_WRITTEN = re.compile(r"[-+]?(\d[\d., ']*|[.,]\d+)([eE][-+]?\d{1,2})?", re.ASCII)
_EITHER = re.compile(r"[-+]?[1-9]\d{0,2}[.,]\d{3}")
_UNIT = re.compile(
    r"(.*?\d\.?) ?(mm|cm|kg|g|lb|(?<= )t|inch(?:es)?|in|英寸|毫米|厘米|公分|千克|公斤|克|吨|斤|尾|只|%)", re.IGNORECASE
)
UNIT_WORDS = {"毫米": "mm", "厘米": "cm", "公分": "cm", "千克": "kg", "公斤": "kg", "克": "g", "毫克": "mg", "吨": "t"}
UNIT_WORDS |= dict.fromkeys(("inch", "inches", "英寸"), "in")
WRITTEN_LENGTHS = LENGTH | {"in": 25.4}
WRITTEN_MASSES = MASS | {"mg": 0.001, "lb": 453.59237, "oz": 28.349523125}
"""The units that a file may use, in mm and g. Results are only ever metric."""
WRITTEN_COUNTS = {"尾": 1.0, "只": 1.0}
_MISSING = {
    "",
    "-",
    "--",
    "---",
    "/",
    "\\",
    ".",
    "?",
    "na",
    "n/a",
    "n.a.",
    "#n/a",
    "nan",
    "null",
    "none",
    "nd",
    "n.d.",
    "missing",
    "无",
    "缺",
    "缺失",
    "未测",
}
_END = r"(\d+(?:[.,]\d+)?) ?(?:mm|cm)?"
_RANGE = re.compile(rf"[\[(]?{_END} ?(?:~|-+|至|到|to|\.\.|;|, |,(?=.*[\])]$)) ?<? ?{_END}[\])]?", re.IGNORECASE)
_ABOVE = re.compile(rf"(?:[>≥]=? ?{_END}|{_END} ?(?:\+|及?以上|[~-]))")
_BELOW = re.compile(rf"(?:[<≤]=? ?{_END}|{_END} ?及?以下)")


def is_missing(text: str) -> bool:
    return text.lower() in _MISSING


def split_unit(text: str) -> tuple[str, str]:
    match = None if text[-1:].isdigit() else _UNIT.fullmatch(text)
    return (match[1], UNIT_WORDS.get(match[2].lower(), match[2].lower())) if match else (text, "")


def number(text: str, decimal: str = ".") -> float:
    """NaN if it is none. `decimal` settles only what could be read either way, such as 1,234."""
    if decimal == "." and _PLAIN.fullmatch(text):
        return float(text)
    if not _WRITTEN.fullmatch(text):
        return math.nan
    marks = re.findall(r"[.,]", text)
    point = marks[-1] if marks and marks.count(marks[-1]) == 1 else ""
    if _EITHER.fullmatch(text) and point != decimal:
        point = ""
    whole, _, fraction = text.partition(point) if point else (text, "", "")
    if re.search(r"[., ']", whole) and not re.fullmatch(r"[-+]?[1-9]\d{0,2}([., ']\d{3})+", whole):
        return math.nan
    plain = re.sub(r"[., ']", "", whole) + (f".{fraction}" if point else "")
    return float(plain) if _PLAIN.fullmatch(plain) else math.nan


def is_number(text: str) -> bool:
    return not math.isnan(number(split_unit(text)[0]))


def decimal_mark(texts: Iterable[str], separator: str) -> tuple[str | None, str]:
    """The decimal mark that these numbers show, or None with a number that could be read either way."""
    shown, doubtful = set(), {}
    for text in texts:
        bare = split_unit(text)[0]
        if _EITHER.fullmatch(bare):
            doubtful[bare[-4]] = text
        elif ("," in bare or ("." in bare and "." not in shown)) and is_number(bare):
            last = re.findall(r"[.,]", bare)[-1]
            shown.add(last if bare.count(last) == 1 else ",."[last == ","])
    if len(shown) == 1:
        return shown.pop(), ""
    if "," in doubtful or (doubtful and (separator == ";" or shown)):
        return None, doubtful.get(",") or doubtful["."]
    return ".", ""


def class_range(text: str) -> tuple[float, float] | None:
    """The ends of a class such as 60~70. An open end is infinite."""
    text = split_unit(text)[0]
    for pattern in (_RANGE, _ABOVE, _BELOW):
        if match := pattern.fullmatch(text):
            ends = [float(end.replace(",", ".")) for end in match.groups() if end]
            low, high = (
                ends if pattern is _RANGE else (ends[0], math.inf) if pattern is _ABOVE else (-math.inf, ends[0])
            )
            return (low, high) if low < high else None
    return None


def is_size(text: str) -> bool:
    return is_number(text) or class_range(text) is not None
