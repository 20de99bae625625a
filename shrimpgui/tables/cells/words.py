"""The words that headings, sexes and totals are written in."""

import re
from functools import lru_cache

from shrimpgui.tables.cells.numbers import UNIT_WORDS, WRITTEN_LENGTHS, is_missing

UNKNOWN, FEMALE, MALE, CHANGING = range(4)
MEASURES = ("body", "total", "carapace")
LENGTH_ROLES = ("length", *MEASURES)
_FEMALES = r"females?|femelles?|hembras?|f[eê]meas?|betina"
_MALES = r"m[aâ]les?|machos?|jantan"
_FEMALE = rf"f|{_FEMALES}|fem|♀|雌性?|雌虾|母|w|weiblich|berried|ov[ií]g[eè]r\w*|ovadas?|抱卵\w*"
_MALE = rf"m|{_MALES}|♂|雄性?|雄虾|公|männlich"
_NO_SEX = (
    r"u|i|j|x|juv\w*|i[mn]?ma[td]\w*|imm\w*|un\w+|ind\w*|inconnue?|desconocid[oa]|desconhecid[oa]|tidak \w+|"
    r"both|mixed|幼\w*|不\w+|未\w+|混合"
)
_BETWEEN_SEXES = (
    r"t|trans|transition\w*|transici[oó]n\w*|transição|transisi|"
    r"inter[- ]?sex\w*|herm|hermaphrod\w*|hermafrod\w*|zwitter|⚥|"
    r"[间間]性\w*|性(转变|轉變|逆转|逆轉|转换|轉換|反转)\w*|[过過]渡\w*|[转轉][变變性]\w*|雌雄(同[体體]|[间間][性体體])|[两兩]性\w*"
)
"""Pandalid shrimp turn from male to female. An animal on the way is neither."""
_UNIT = re.compile(
    r"(?<![a-z])(mm|cm|kg|g|millimet(?:er|re)s?|centimet(?:er|re)s?|grams?|inch(?:es)?|pulgadas?|polegadas?|"
    r"mg|lbs?|oz|ounces?)(?![a-z])|(毫米|厘米|公分|英寸|千克|公斤|毫克|克)"
)
_UNIT_STARTS = {"mil": "mm", "cen": "cm", "gra": "g", "pul": "in", "pol": "in", "oun": "oz"}
_INCHES = re.compile(r"[(\[]in\.?[)\]]|[ ./]in\.?$")
_TOTAL = re.compile(
    r"[合总總小共累] ?[计計]|^总和|^总数|平均|均值|^(grand |sub-? ?)?totals?\b|\btotal$|^(sum|summe|"
    r"gesamt|mean|average|avg|all|sd|n|σ|∑)[:.]?$"
)
_NOTE = re.compile(r"#|\*|注|备注|说明|记录|制表|填表|审核|测[量定]人|(资料|数据)?来源|(notes?|source|remarks?)\b")

_NUMBERED_CLASS = re.compile(r"(?:(?:length|len|lngt|size|talla)[ ._]?(?:class|cl)?|class)[ ._]?([\d.]+)(.?plus|\+)?")

_GEAR = r"(haul|tow|trawl|trip|boat|vessel|trap|pot|hook|net|set|fisher)"
_IDENTITY = r"(id|no|nr|num|number|code|name)"
_OF_THE_CALENDAR = r"((sampl\w+|survey|fishing|biological|calendar|fiscal|financial|season) |采样|调查)?"
# The first that matches wins, so the narrow come before the broad.
_ROLES = {
    "index": (
        r"^(序号|编号|个体号|个体编号|样[品本]?编?号|尾号|id|no|nr|#|index|row|serial.*|(animal|specimen|record|row|"
        r"shrimp|fish|individual|sample|tag)( (id|no|number))?|unnamed.*|x( \d+)?)$"
    ),
    "effort": (
        rf"effort|esfuerzo|esforço|upaya|努力量|网次数|[船网]数|作业[天时]|拖网时[间长]|扫海|duration|swept|soak|"
        rf"\b{_GEAR}s\b|\b{_GEAR} (days?|hours?|nights?|time|length|size)\b|^(hours|minutes|days)\b"
    ),
    "ignore": (
        r"备注|说明|remark|note|comment|%|percent|百分|比例|频率|累计|cumul|^(totals?|sum|all|mean|average)$|"
        r"[合总小][计計]|平均|^总数$|depth|水深|temp|水温|盐度|gonad|性腺|\bratio\b|sample size|样本量|"
        r"^age\b|年龄|mesh|网目|宽|width|height|^(lat|lon|long|latitude|longitude)\b"
    ),
    "catch": r"catch|caught|landing|\bcpue\b|yield|渔获|漁獲|产量|captura|\bcaptures\b|tangkapan",
    "carapace": r"头胸甲|頭胸甲|甲[长長]|carapa[cç]|caparaz|karapas|c[eé](f|ph)aloth?[oó]ra|^(cl|lc)$",
    "total": r"全[长長]|total ?len|^tl$|(longitud|longueur|comprimento|panjang|talla) total",
    "body": r"[体體][长長]|body ?len|standard len|^(bl|sl)$",
    "lower": r"下限|\blower\b|^(from|min|l ?1|l ?min)$",
    "upper": r"上限|\bupper\b|^(to|max|l ?2|l ?max)$",
    "weight": r"[体體湿鲜]重|重量|质量|weight|mass|^(w|wt|bw|tw)$|gewicht|poids|peso|berat|bobot",
    "group": (
        r"^(group|grupo|groupe|kelompok|category|type|组别|分组|类别|类型)$|year ?class|cohort|\bgear|fleet|treatment|"
        r"\b(pond|tank|origin|stage|season|quarter|vessel|boat)\b|matur|成熟|网具|渔具|处理|池|批次|季[节度]"
    ),
    "length": (
        r"[长長]度|叉长|组中值|中值|组距|规格|length|\blen\b|size|class|\bl?mid|\bbins?\b|^(l|ml|fl|lt|lngt)$|"
        r"länge|laenge|longueur|taille|talla|longitud|comprimento|panjang"
    ),
    "year": (
        rf"^{_OF_THE_CALENDAR}(year|yr|yyyy|yy)$|^{_OF_THE_CALENDAR}(年|年份|年度)$|"
        r"^(jahr|ann[ée]e|a[ñn]o|tahun)$"
    ),
    "month": rf"^{_OF_THE_CALENDAR}(month|mon|月|月份|monat|mois|m[eê]s|bulan)$",
    "day": r"^(day|dd|日|tag|jour|d[ií]a)$",
    "date": r"日期|年月|\bdates?\b|date$|datum|fecha|^data$|tanggal",
    "time": r"时间|時間|\btime|sampled|sampling$",
    "sex": r"性[别別]|雌雄|\bsex[eo]?\b|gender|geschlecht|kelamin|^jk$",
    "species": (
        r"species|\bspp?\b|taxon|\btaxa\b|genus|(scientific|sci|common|latin) ?name|esp[eéè]ci?e|spesies|^jenis|"
        rf"^(fish ?)?(stock|population|spec)s?( ?{_IDENTITY})?$|[种種][类類名群]|[物品鱼虾][种種]|学名|中文名|群体"
    ),
    "station": (
        r"站|地点|海[区域]|渔[区场]|station|stasiun|esta[cç][iã]|\bsite|location|lokasi|\barea|^(st|stn|haul|tow|port)\b"
    ),
    "count": (
        r"[尾个個只频頻条][数數]|[数數][量目]|counts?\b|fr[eé][qck]u?|number|abundance|quantity|anzahl|jumlah|"
        r"n[uú]mero|cantidad|nombre|effectif|^(nos|qty|ind|individuals|animals|尾)$|^(n|num|no of|no at)\b"
    ),
}
_ROLE_PATTERNS = {role: re.compile(pattern) for role, pattern in _ROLES.items()}
_PLAIN_WORDS = re.compile(
    r"\b(of|at|in|the|de|do|du|per|id|no|nr|code|name|number|fish|shrimps?|prawns?|animals?|ind\w*|ikan|udang|ekor|"
    r"total|body|wet|whole|fork|measured|sampl\w+|survey|collect\w+|capture|length|group|class|interval|range|point|"
    r"raised|observed|len|lngt|hlno|"
    r"lower|upper|limit|jenis|(fe)?males?|[fm])\b|采样|取样|调查|测[量定]|样[本品]|个体|[虾鱼组位号点性雌雄尾♀♂]|体长"
)
"""Words that leave a heading meaning just what its role says."""


def _lowered(text: str) -> str:
    return re.sub(r"(?<=[a-z])(?=[A-Z])|_", " ", text).lower()


def unit_in(text: str, among: dict[str, float]) -> str | None:
    lowered = _lowered(text)
    names = [UNIT_WORDS.get(b) or _UNIT_STARTS.get(a[:3], a[:2]) for a, b in _UNIT.findall(lowered)]
    units = {name for name in names + ["in"] * bool(_INCHES.search(lowered)) if name in among}
    return units.pop() if len(units) == 1 else None


def foreign_unit(heading: str) -> bool:
    return bool(re.search(r"[(\[/ _](m|[uμ]m|ft|feet|met(er|re)s?|米|微米|斤)[)\]]?$", heading))


def _bare(heading: str) -> str:
    words = " ".join(re.sub(r"[^\w%#♀♂]+", " ", _UNIT.sub(" ", _lowered(heading))).split())
    return re.sub(r"(?<=[^\x00-\x7f]) (?=[^\x00-\x7f])", "", words).removesuffix(" in")


def sex_of(text: str) -> int | None:
    """None if this is not a way to write a sex."""
    word = text.lower().rstrip(".")
    for sex, pattern in ((FEMALE, _FEMALE), (MALE, _MALE), (CHANGING, _BETWEEN_SEXES), (UNKNOWN, _NO_SEX)):
        if re.fullmatch(rf"({pattern})( ?\(?({pattern})\)?)?" if sex else pattern, word):
            return sex
    return UNKNOWN if is_missing(text) else None


def sex_in(heading: str) -> int:
    """The one sex that a heading names, as in "1974 female" or 雄虾尾数."""
    words = _bare(heading)
    patterns = rf"雌|♀|\b({_FEMALES})\b|(^|\d )f$", rf"雄|♂|\b({_MALES})\b|(^|\d )m$"
    female, male = (bool(re.search(pattern, words)) for pattern in patterns)
    return UNKNOWN if female == male else FEMALE if female else MALE


def without_sex(heading: str) -> str:
    return re.sub(
        rf"[雌雄][性虾]?|[♀♂]|(?<![a-z])({_FEMALES}|{_MALES})(?![a-z])|(?<![a-z])[fm]$",
        "",
        heading,
        flags=re.IGNORECASE,
    ).strip(" _-()/")


@lru_cache(maxsize=4096)
def role_of(heading: str) -> str:
    """What a column with this heading holds; "" if the heading does not tell."""
    words = _bare(heading)
    if unit_in(heading, WRITTEN_LENGTHS):  # Then "lon" is the Spanish or French for length, and no longitude.
        words = re.sub(r"^(long?|longitude)\b", "longitud", re.sub(r"^long? t(ot)?$", "long total", words))
    role = next((role for role, pattern in _ROLE_PATTERNS.items() if pattern.search(words)), "")
    if role in ("", "length") and re.search(r"(no|n|num|numbers?) at l(en|ngt)", words):
        return "count"
    if role == "catch" and " at " not in words:
        role = next((other for other in ("date", *LENGTH_ROLES) if _ROLE_PATTERNS[other].search(words)), role)
    if role in ("", "count") and (sex := sex_in(heading)):
        return "female" if sex == FEMALE else "male"
    if role in LENGTH_ROLES and _ROLE_PATTERNS["upper"].search(words):
        return "upper"
    if role in ("length", "body") and re.search(r"[尾频][数數]|数量|\b(count|number)", words) and len(words) < 20:
        return "count"
    if not role and words.endswith(" id"):
        return "index"
    return role or ("length" if not words and unit_in(heading, WRITTEN_LENGTHS) else "")


def is_plain(heading: str, role: str) -> bool:
    """Does the heading say only this role, as "Weight (g)" does and "Liver weight" does not?"""
    pattern = _ROLES.get({"female": "count", "male": "count"}.get(role, role), "$")
    rest = re.sub(rf"[a-zà-ÿ]*(?:{pattern})[a-zà-ÿ]*", " ", _bare(heading))
    return not re.search(r"[^\W\d]", _PLAIN_WORDS.sub("", re.sub(f"{_FEMALES}|{_MALES}", "", rest)))


def says_only_class(heading: str) -> bool:
    """Such a column may hold length classes, or any other code."""
    return (
        bool(re.fullmatch(r"(\w+ )?(class\w*|bins?|size)( code)?", _lowered(heading))) and "len" not in heading.lower()
    )


def class_in(heading: str) -> str:
    """The 12 of "lengthclass12" or "len_12", and the 100+ of "lengthclass100_plus"; "" for any other heading."""
    match = _NUMBERED_CLASS.fullmatch(heading.lower())
    return match[1] + "+" * bool(match[2]) if match else ""


def says_unit(heading: str) -> bool:
    return bool(re.fullmatch(r"((length|len|lngt) ?)?units?|(长度|体长)?单位", _bare(heading)))


def says_numbers(heading: str) -> bool:
    return bool(re.search(r"\b(no|n|num|numbers?)\b|catchno|[尾个只][数數]|数量", _bare(heading)))


def is_subheading(text: str) -> bool:
    """Is this only a unit or a sex, such as stands under a heading?"""
    return _bare(text) in ("", "%", "尾", "n", "ind") or bool(sex_of(text)) or is_total(text)


def says_lower(heading: str) -> bool:
    return bool(_ROLE_PATTERNS["lower"].search(_bare(heading)))


def is_total(text: str) -> bool:
    return not text[-1:].isdigit() and len(text) < 30 and bool(_TOTAL.search(text.lower()))


def is_sum(text: str) -> bool:
    """A total that no one would use as a label."""
    return is_total(text) and bool(re.search(r"total|^sum|[计計]", text.lower()))


def is_note(text: str) -> bool:
    return bool(_NOTE.match(text.lower())) and not re.fullmatch(r"#[A-Z/0]+[!?]?|#+|\*+", text)


def is_ditto(text: str) -> bool:
    return text.lower() in ('"', "〃", "同上", "同前", "ditto", "''", "′′", "↑")
