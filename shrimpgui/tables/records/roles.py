"""The roles that a column of a small table can have: the headings that suggest each, and the cells that it can hold."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from shrimpgui.language.i18n import Label, T
from shrimpgui.results.figure import Array
from shrimpgui.tables.cells.numbers import is_missing, number, split_unit
from shrimpgui.tables.cells.words import sex_in
from shrimpgui.tables.records.periods import is_period_name

_CODE = re.compile(r"[01][01Dd.]{2,}|0\d{2,}")
RATIO = re.compile(r"(\d+(?:\.\d+)?) ?[:∶] ?(\d*\.?\d*[1-9]\d*)")
_FEMALES_FIRST = r"(\bf|\bfemales?|雌性?|♀) ?[:∶] ?(m\b|male|雄|♂)"
_MALES_FIRST = r"(\bm|\bmales?|雄性?|♂) ?([:∶/]|per |to ) ?(f\b|female|雌|♀)|雄雌比"
_MISSING_CODE = re.compile(r"-9+([.,](0+|9+))?")


def is_code(text: str) -> bool:
    """Could this be a capture history such as 0011D0, or a number whose leading zeros matter?"""
    return bool(_CODE.fullmatch(text)) and not re.fullmatch(r"\d\.\d*", text)


def has_males_first(heading: str) -> bool:
    return bool(re.search(_MALES_FIRST, heading.lower()))


def is_share_of_one_sex(heading: str) -> bool:
    """As in 雌性比例 or "sex ratio (% female)", whatever the role of its column."""
    return bool(sex_in(heading) and re.search(r"%|比例|proportion|share", heading.lower()))


def is_blank(text: str) -> bool:
    """Nothing, a word for nothing, or a code such as −9."""
    return is_missing(text) or bool(_MISSING_CODE.fullmatch(text))


@dataclass(frozen=True)
class ColumnContent:
    """A column as it is judged. `texts` leaves out the blanks."""

    heading: str
    texts: Sequence[str]
    written_once: bool = False
    """Whether the first cell is filled and some below are blank, as under merged labels."""

    @cached_property
    def plain(self) -> str:
        """The heading in lower case, without its unit."""
        return " ".join(re.sub(r"[(\[].*|/.*", "", self._spaced).split())

    @property
    def _spaced(self) -> str:
        return re.sub(r"(?<=[a-z])(?=[A-Z])|[_.]", " ", self.heading).lower().strip()

    def headed(self, pattern: str) -> bool:
        return bool(pattern and (re.search(pattern, self.plain) or re.search(pattern, self._spaced)))

    @cached_property
    def numbers(self) -> Array:
        known = {text: number(split_unit(text)[0]) for text in set(self.texts)}
        values = np.array([known[text] for text in self.texts], float)
        return np.asarray(values[np.isfinite(values)])

    def numeric(self) -> bool:
        """A few slips do not make a column of words."""
        return 2 * len(self.numbers) >= len(self.texts)

    def whole(self) -> bool:
        return not (self.numbers % 1).any()

    def times(self) -> bool:
        return self.numeric() or self.named_times()

    def named_times(self) -> bool:
        distinct = list(dict.fromkeys(self.texts))[:50]
        return 2 * sum(map(is_period_name, distinct)) > len(distinct)

    def labels(self) -> bool:
        return not self.numeric() or self.whole()

    def shares(self) -> bool:
        stated = self.headed(r"%|rate|率") or any(text.endswith("%") for text in self.texts)
        return self.numeric() and (stated or self.numbers.max(initial=0) <= 1)

    def ratios(self) -> bool:
        """Numbers, or pairs such as 63:37. A percentage is a share."""
        in_percent = "%" in self.heading or any(text.endswith("%") for text in self.texts)
        pairs = sum(bool(RATIO.fullmatch(text)) for text in self.texts)
        return not in_percent and 2 * (len(self.numbers) + pairs) >= len(self.texts)

    def codes(self) -> bool:
        """All as long as each other, and unlike quantities. Without their leading zeros, a D still shows them."""
        if all(re.fullmatch("[01]*D?0*", text) for text in self.texts) and any(
            text.endswith(("1D", "0D", "D0")) for text in self.texts
        ):
            return True
        if len({len(text) for text in self.texts}) != 1 or not all(map(is_code, self.texts)):
            return False
        return len(set(self.texts)) > 3 or any(text[0] == "0" or not text.isdigit() for text in self.texts)

    def anything(self) -> bool:
        return True


@dataclass(frozen=True)
class Role:
    title: Label
    heading: str = ""
    holds: Callable[[ColumnContent], bool] = ColumnContent.numeric


_CAUGHT = r"catch|caught|\bland(ed|ings?)\b|yield|harvest|captur|desembar|tangkapan|渔获|漁獲|产量|產量|捕获|捕捞量"
_INDEX = (
    r"^(?!effort|esfuerzo|努力量|捕捞努力).*(index|[cln]pue|abundance|density|catch rate|^survey$|指数|密度|相对资源量|"
    r"单位.*(渔获|产量)|网获|渔获率|网产|每网|"
    r"(\bper |/ ?)(\d+ )?(effort|haul|unit|hour|hr?|tow|set|trap|pot|net|boat|vessel|trip|km2?|ha)s?\b|"
    r"(catch|kg|\bt|\bn|ind) ?(\bper |/ ?)d(ay)?\b|[尾只斤克吨gt量] ?/ ?(网|小?时|船|天|笼))"
)
_EFFORT = (
    rf"^(?!.*({_CAUGHT})).*(effort|esfuerzo|esforço|upaya|努力量|捕捞力量|船[数天日次只]|[网航][次数]|马力|功率|"
    r"(作业|出海|拖网|捕捞|生产)(天数|日数|时[间长数]|小时)|渔船|"
    r"(boat|vessel|trap|net|pot|sea|kw)[ -]?(day|hour|night)|"
    r"\b(boats|vessels|trips|hauls|tows|sets|traps|pots|nets|hooks|hours|hrs|fishers)\b|"
    r"(fishing|trawl\w*|tow\w*|soak) (days|time|duration)|days (fished|fishing|at sea))"
)
_PERIOD = (
    r"^(\w+ )?(period|date|month|year|time|week|day|dekad|decade|quarter|fortnight|half-month)s?"
    r"( (no|number|(after|since|at|of|from) .*))?$|"
    r"^(t|yr|mon|wk|año|ano|année|mes|mês|mois|fecha|data|semana|periodo|período|période|tahun|bulan|tanggal)$|"
    r"时期|時期|时间|時間|日期|时段|天数|日数|^(年|年份|年度|月|月份|年月|旬|旬别|旬次|周|周次|日|天|期|期次|季度)$|"
    r"(放流|标志|回捕)(年份|年度|月份)$"
)
_AGE = r"^(\w+ )?ages?( (group|class|in .*))?$|^(edad|idade|âge|umur)$|^\D*龄组?$"
_SEX_RATIO = rf"\bratio|(?<![雌雄])性比|雌雄比|{_FEMALES_FIRST}|{_MALES_FIRST}"
_GROUP = (
    r"^(group|series|station|stn|site|area|region|zone|bay|port|location|strat(um|a)|fleet|gear|vessel|boat|sex|"
    r"cohort|year[ -]?class|batch|pond|treatment|season|release (group|site))( (id|no|code|name|number))?$|"
    r"^(组别?|分组|站[位号点]?|海[区域湾]|渔[区场]|区域|地点|船队|船[名号]|网具|渔具|性别|世代|批次|池号)$"
)
_SPECIES = (
    r"^(species|spp?|taxon|taxa|(scientific|common|latin) name|especies?|espécie|espèce|spesies|stock(?= ))"
    r"( (id|code|name))?$|^(种类|種類|种名|物种|品种|鱼种|虾种|学名|种群|群体)(名称|代码)?$"
)
_ASIDE = (
    r"^(序号|编号|id|no|nr|#|row|serial.*|unnamed.*)$|\bid$|备注|说明|remark|\bnotes?\b|comment|depth|水深|\btemp|\bsst\b|"
    r"[水气]温|温度|salinity|盐度|rain|降[水雨]|wind|风[速力]|oxygen|溶解氧|^(ph|lat|lon|long)$|latitude|longitude|"
    r"[经纬]度|cumul|累计|(?<![a-z])s[de](?![a-z])|标准[差误]|variance"
)

# The first whose heading and cells both fit wins, so the narrow come before the broad.
ROLES = {
    "codes": Role(T("Codes, kept as typed"), r"histor(y|ies)|^ch$|捕获史|捕获历史", ColumnContent.anything),
    "cv": Role(T("CV"), r"(?<![a-z])cv(?![a-z])|变异系数"),
    "ignore": Role(T("Not used"), _ASIDE, ColumnContent.anything),
    "species": Role(T("Species"), _SPECIES, ColumnContent.labels),
    "group": Role(T("Group"), _GROUP, ColumnContent.labels),
    "z": Role(T("Z"), r"^z$|total mort|总死亡"),
    "f": Role(T("F"), r"^f$|fishing mort|捕捞死亡"),
    "m": Role(T("M"), r"^m$|natural mort|自然死亡|交尾死亡"),
    "index": Role(T("Index or catch per effort"), _INDEX),
    "effort": Role(T("Effort"), _EFFORT),
    "age": Role(T("Age"), _AGE, ColumnContent.times),
    "period": Role(T("Period"), _PERIOD, ColumnContent.times),
    "recapture": Role(T("Recapture rate"), r"recapture|[回重]捕率", ColumnContent.shares),
    "survival": Role(T("Survival"), r"survival|[存成]活率|残存率"),
    "released": Role(
        T("Released"), r"^(?!.*(recap|return|[回重]捕|length|体长|全长)).*(releas|tagged|marked|放流|标志)"
    ),
    "price": Role(T("Price"), r"price|价"),
    "ratio": Role(T("Sex ratio"), _SEX_RATIO, ColumnContent.ratios),
    "catch": Role(T("Catch"), rf"{_CAUGHT}|[回重]捕|[尾只个]数|数量|^(c|n|counts?|numbers?|freq\w*|returns)$"),
    "length": Role(T("Length"), r"length|[体全甲]长|长度|^l$"),
    "weight": Role(T("Weight"), r"weight|\bmass|[体均]重|重量|质量|^wt?$"),
    "share": Role(T("Share"), r"%|share|percent|proportion|比例|占比"),
    "values": Role(T("Values")),
    "swept": Role(T("Area swept")),
    "speed": Role(T("Towing speed")),
    "duration": Role(T("Tow duration")),
    "distance": Role(T("Distance towed")),
    "net_width": Role(T("Net width")),
    "stratum": Role(T("Stratum"), holds=ColumnContent.anything),
    "stratum_area": Role(T("Area of the stratum")),
    "recaptured": Role(T("Marked animals in the catch")),
    "at_large": Role(T("Marks at large")),
}
# These headings mean other things elsewhere, so they count only in the analysis that takes such a table.
HAUL_HEADINGS = {
    "swept": r"^(?!.*(catch|per |渔获|密度)).*"
    r"(swept(?!.*width)|(trawled|towed|tow|haul) area|area (trawled|towed)|扫海面积)",
    "speed": r"^(?!.*(wind|current)).*speed|^knots$|[拖航船曳]速|速度",
    "net_width": r"(net|trawl|mouth|swept|sweep|path) (width|opening)|^width$|(wing|door|net) ?spread|网口|网宽|扫海宽",
    "distance": r"^(tow\w* |haul |trawl\w* )?distance( towed| trawled)?$|^tow length$|拖距|拖[网曳]距离",
    "duration": r"duration|^(tow|haul|trawl)\w* time$|^(hours|minutes)( towed)?$|^time \((min|h)|"
    r"拖时|时长|(拖[网曳]|曳网)时间",
    "stratum_area": r"(strat\w+|zone|region) (area|size)|area of|面积|^area.*(km|nmi?|ha)",
    "stratum": r"strat(um|a)|^depth (zone|band)|^(分?层|层[次别号]|分区|水深[层带])$",
}
MARK_HEADINGS = {
    "recaptured": r"recap|^r$|(with|bearing) (a )?(mark|tag)|(marked|tagged) in|[回重]捕|[带有]标",
    "at_large": r"at large|(previously|already|total|cumulative) (mark|tag)|(marked|tagged) before|(累计|已).*标[志记]",
    "released": r"^(?!.*(unmark|untag|未|无)).*(mark|tag|releas|标[志记]|放流)",
}
_FIRST_IN_LISTS = ("ignore", "period", "age", "group", "species", "catch", "effort", "index", "values")
RECORD_ROLES: dict[str, Label] = {key: ROLES[key].title for key in (*_FIRST_IN_LISTS, *ROLES)}
TIME_ROLES = ("period", "age")
TEXT_ROLES = (*TIME_ROLES, "group", "species", "stratum", "codes", "ignore")
"""The roles whose cells need not be numbers."""
