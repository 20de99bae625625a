"""Units. Inside the program everything is in mm, g and days."""

import math
import re
import unicodedata
from functools import lru_cache

from shrimpgui.errors import InputError
from shrimpgui.language.i18n import T, Text

YEAR = 365.25
TIME = {"d": 1.0, "week": 7.0, "dekad": YEAR / 36, "half-month": YEAR / 24, "month": YEAR / 12, "yr": YEAR}
RATE = {f"/{name}": 1 / days for name, days in TIME.items()}
LENGTH = {"mm": 1.0, "cm": 10.0}
MASS = {"g": 1.0, "kg": 1000.0}
FACTORS = TIME | RATE | LENGTH | MASS
SHARE = "fraction"
"""The unit of a share between 0 and 1. It is shown as a percentage."""
ONE_TO = "1:x"
"""The unit of a ratio that is written 1 : x."""

_NAMES = {
    "week": T("week"),
    "dekad": T("dekad"),
    "half-month": T("half-month"),
    "month": T("month"),
    "/week": T("/week"),
    "/dekad": T("/dekad"),
    "/half-month": T("/half-month"),
    "/month": T("/month"),
    "yr": T("yr"),
    "/yr": T("/yr"),
    "animals": T("animals"),
    "months": T("months"),
}
_SCALES = {
    "%": 0.01,
    "千": 1e3,
    "万": 1e4,
    "百万": 1e6,
    "千万": 1e7,
    "亿": 1e8,
    "thousand": 1e3,
    "million": 1e6,
    "billion": 1e9,
}
MULTIPLE = r"百万|千万|千(?!克|米)|[万亿]|thousand|million|billion"
"""The words that multiply a unit, as in 万尾 or "thousand yuan"."""
NUMERAL = r"[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?"
_GROUPED = r"[-+]?[1-9]\d{0,2}(?:(?:,\d{3})+|(?: \d{3})+)(?:\.\d*)?"
_NUMBER = re.compile(rf"({NUMERAL}|{_GROUPED}) ?({'|'.join(_SCALES)})? ?(?:尾|只|animals)?", re.IGNORECASE)
_SPELLINGS = {
    "d": "d day days 天",
    "week": "week weeks wk 周 星期",
    "dekad": "dekad dekads 旬",
    "half-month": "half-month half-months 半月",
    "month": "month months mo 个月",
    "yr": "yr yrs y year years a annum 年 岁 龄",
    "mm": "mm millimetre millimetres millimeter millimeters 毫米",
    "cm": "cm centimetre centimetres centimeter centimeters 厘米 公分",
    "g": "g gram grams 克",
    "kg": "kg kilogram kilograms 千克 公斤",
}
_SPELT = {word: unit for unit, words in _SPELLINGS.items() for word in words.split()}
# Alone, 6月 is June and 10日 a day of the month, so these two count only in a rate.
_PER = {word: f"/{unit}" for word, unit in (_SPELT | {"月": "month", "日": "d"}).items() if unit in TIME}
_WORDED = re.compile(
    rf"(?P<number>{_GROUPED}|{NUMERAL}) ?(?P<per>/|per |每)? ?(?P<word>[^\W\d]+(?:-months?)?)(?P<inverse> ?\^?-1)?"
)
_UNIT_AT_END = re.compile(rf"(.*?)\s*({'|'.join(sorted(map(re.escape, FACTORS), key=len, reverse=True))})", re.DOTALL)
_BRACKETED = re.compile(r"(.*\d.*?)\s*[(\[（［【]([^()\[\]（）]*\d[^()\[\]（）]*)[)\]）］】](.*)", re.DOTALL)


def unit_name(unit: str) -> Text | str:
    return {SHARE: "%", ONE_TO: "1 : x"}.get(unit) or _NAMES.get(unit, unit)


def split_range(text: str) -> tuple[str, str]:
    """The text without the range that it has in brackets, and that range or ""."""
    parts = _BRACKETED.fullmatch(text)
    return ((parts[1] + parts[3]).strip(), parts[2].strip()) if parts else (text, "")


@lru_cache(maxsize=4096)  # Scenarios inherit most of their texts, and each run reads them all.
def split_quantity(text: str) -> tuple[str, str]:
    """The number as typed, with any range, and the unit or "". "3.5 per year", "3.5 yr⁻¹" and "每年3.5" give "/yr"."""
    text, span = split_range(text.strip())
    if span:
        number, its_unit = split_quantity(text)
        return f"{number} ({span})", its_unit
    if worded := _WORDED.fullmatch(re.sub(r"^(每\D+?) ?([\d.]+)$", r"\2\1", plain_number(text).lower())):
        marks = bool(worded["per"]) + bool(worded["inverse"])
        if marks < 2 and (unit := (_PER if marks else _SPELT).get(worded["word"])):
            return worded["number"], unit
    parts = _UNIT_AT_END.fullmatch(text)
    return (parts[1], parts[2]) if parts else (text, "")


def plain_number(value: object) -> str:
    """With the signs of a Chinese keyboard or a word processor made plain."""
    return unicodedata.normalize("NFKC", str(value)).strip().replace("−", "-").replace("。", ".")


def read_number(value: object) -> float:
    """Commas may only part thousands: "1,5" could be a decimal or two numbers, and is refused."""
    text = plain_number(value)
    number = math.nan
    if parts := _NUMBER.fullmatch(text):
        number = float(re.sub("[, ]", "", parts[1]))
        if parts[2]:
            number = float(f"{number * _SCALES[parts[2].lower()]:.15g}")
    if not math.isfinite(number):
        if "," in text:
            raise InputError(
                T("“{text}” is not a number. Write a decimal point; commas may only part thousands.", text=str(value))
            )
        raise InputError(T("“{text}” is not a number.", text=str(value)))
    return number


def read_quantity(value: object, units: dict[str, float]) -> float:
    number, unit = split_quantity(plain_number(value))
    if unit not in units:
        raise InputError(
            T("“{text}” needs a number and one of these units: {units}.", text=str(value), units=", ".join(units))
        )
    amount = read_number(number)
    # Losing 50% a year is a rate of 0.69, not 0.5; and a rate of "1,500" is far likelier 1.5 than 1500.
    if "%" in number or (unit in RATE and not re.fullmatch(NUMERAL, number, re.IGNORECASE)):
        raise InputError(T("Write “{text}” as a plain number, with a decimal point and no % sign.", text=number))
    return amount * units[unit]


def write_quantity(value: float, unit: str, digits: int = 10) -> str:
    """A value in mm, g and days, as text in `unit`."""
    return f"{value / FACTORS[unit]:.{digits}g} {unit}"
