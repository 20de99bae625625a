"""Names of species, and of samples that have no date."""

import re
from collections.abc import Sequence

from shrimpgui.tables.cells import words

_SPECIES = re.compile(
    r"([A-Z][a-z]{2,}(us|a|um|is|on|es|ops|er|x|as|o)[ _]|[A-Z]\.[ _]?)"
    r"([a-z]{2,}(us|a|um|is|i|ae|on|es|[ae]ns|x|or|o)|spp?\.?)"
    r"|(?i:.*(shrimp|prawn|crab|lobster|[a-z]fish))|.{2,}[虾蝦蟹鱼魚鲷鲳贝蛤蛄]"
)
_YEAR = re.compile(r"(?:[^\W\d]+[ ._-]?)?((?:18|19|20)\d\d)(?:\.0|年度?)?")
_NUMBERED = re.compile(r"([^\W\d]*)[ ._#-]?(\d{1,3})")
_SAMPLE = re.compile(
    r"lfq?|lfd|(sample|muestra|amostra|[ée]chantillon|sampel|survey|period)([ ._]?(id|no|number|name))?|"
    r"样[本品]号?|航次|时期",
    re.IGNORECASE,
)


def is_species(text: str) -> bool:
    return len(text) < 60 and bool(_SPECIES.fullmatch(text))


def says_sample(heading: str) -> bool:
    return bool(_SAMPLE.fullmatch(heading))


def year_in(text: str) -> str:
    """The year of 2018, 2018年 or Y2018; "" for anything else."""
    year = _YEAR.fullmatch(text)
    return year[1] if year else ""


def are_seasons(texts: Sequence[str]) -> bool:
    """Fishing years, such as 2010/11 and 2011/12, which would otherwise pass for months."""
    seasons = [re.fullmatch(r"(\d{4})[-/](\d\d|\d{4})", text) for text in set(texts)]
    return len(seasons) > 1 and all(each and (int(each[1]) + 1 - int(each[2])) % 100 == 0 for each in seasons)


def stem_of(heading: str) -> str | None:
    """The LF of LF1; None if this is not a numbered sample."""
    numbered = _NUMBERED.fullmatch(heading)
    if not numbered or words.role_of(numbered[1]) not in ("", "index", "count", "catch", "month", "year", "station"):
        return None
    return numbered[1].lower()
