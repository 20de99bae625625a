"""Which period, and which group, each row of a table belongs to."""

from dataclasses import dataclass
from itertools import combinations, pairwise

from shrimpgui.errors import InputError
from shrimpgui.language.i18n import T, listed
from shrimpgui.tables.cells import dates, words
from shrimpgui.tables.cells.names import are_seasons
from shrimpgui.tables.records import Records
from shrimpgui.tables.records.judging import by_heading
from shrimpgui.tables.records.periods import is_part_of_month
from shrimpgui.tables.records.roles import TIME_ROLES, ColumnContent

_MOST_GROUP_COLUMNS = 3
_FEWEST_IN_A_SERIES = 3


@dataclass(frozen=True)
class Labels:
    """A label for each row, and the columns that they are made from."""

    texts: list[str]
    columns: tuple[int, ...]

    def rows(self) -> dict[str, list[int]]:
        by_label: dict[str, list[int]] = {}
        for row, text in enumerate(self.texts):
            by_label.setdefault(text, []).append(row)
        return by_label


def named_role(table: Records, at: int) -> str:
    """The role that the column's heading gives it, or ""."""
    return by_heading(ColumnContent(table.headings[at], [text for text in table.column(at)[:500] if text]))


def periods(table: Records, path: str = "time") -> Labels:
    """Of several columns of time, year and month are joined; otherwise the finest counts."""
    times = table.having(*TIME_ROLES)
    if not times:
        text = T(
            "No column holds the periods. Add one headed “period”, or choose one of: {names}.",
            names=listed(table.headings),
        )
        raise InputError(text, path)

    def coarseness(at: int) -> tuple[bool, bool, bool, int, str]:
        distinct, is_year = len(set(table.labels(at))), words.role_of(table.headings[at]) == "year"
        return distinct < len(table), distinct < 2, is_year, -distinct, table.headings[at]

    finest = min(times, key=coarseness)
    whole_dates = any(parts.day and parts.year for parts in dates.readings(table.cells[0][finest]).values())
    times += [at for at in table.having("group") if are_seasons(table.labels(at))]
    joined = None if whole_dates or len(times) < 2 else _calendar(table, times)
    return joined or Labels(list(table.column(finest)), (finest,))


def _calendar(table: Records, times: list[int]) -> Labels | None:
    """From a column of months, with its year before it and its day or dekad after."""
    named = {words.role_of(table.headings[at]): at for at in times}
    if "month" not in named:
        return None
    months = [_month(text) for text in table.labels(named["month"])]
    if not all(months):
        return None
    texts, used = [f"{month}月" for month in months], [named["month"]]
    years = _years(table.labels(named["year"]), months) if "year" in named else []
    if (
        years
        and all(year.isdecimal() and len(year) == 4 for year in years)
        and not _separate_seasons(list(map(int, years)), months)
    ):
        texts, used = [f"{year}-{month:02}" for year, month in zip(years, months, strict=True)], [*used, named["year"]]
    for at in times:
        if all(map(is_part_of_month, table.column(at))):
            return Labels([f"{text} {part}" for text, part in zip(texts, table.column(at), strict=True)], (*used, at))
    if "day" in named and all(text.isdigit() and 0 < int(text) <= 31 for text in table.column(named["day"])):
        pairs = zip(texts, map(int, table.column(named["day"])), strict=True)
        texts = [f"{text}-{day:02}" if len(used) > 1 else f"{text}{day}日" for text, day in pairs]
        used.append(named["day"])
    return Labels(texts if len(used) > 1 else table.labels(used[0]), tuple(used))


def _years(labels: list[str], months: list[int]) -> list[str]:
    """In a season such as 1989/90, the months below its first are of the second year."""
    if not are_seasons(labels):
        return [text.removesuffix("年") for text in labels]
    begins = months[max(map(labels.index, set(labels)))]
    return [str(int(text[:4]) + (month < begins)) for text, month in zip(labels, months, strict=True)]


def _month(text: str) -> int:
    bare = text.removesuffix("份").removesuffix("月")
    return int(bare) if bare.isdecimal() and 0 < int(bare) <= 12 else dates.month_named(text) or 0


def _separate_seasons(years: list[int], months: list[int]) -> bool:
    """The same months in several years, with none that runs through New Year: each year is then a series."""
    seen = sorted(set(zip(years, months, strict=True)))
    runs_on = any(after == (before[0] + 1, 1) and before[1] == 12 for before, after in pairwise(seen))
    return len({month for _, month in seen}) < len(seen) and not runs_on


def splitting(table: Records, time: tuple[int, ...] = ()) -> list[int]:
    """The columns, other than these of time, that sort the rows into groups."""
    labelling = table.having("species", "group", *TIME_ROLES)
    return [at for at in labelling if at not in time and len(set(table.labels(at))) > 1]


def groups(table: Records, time: Labels, asked: int | None = None, path: str = "data") -> Labels:
    """The series that each row is part of. Species are always apart; other labels, if the rows need them."""
    possible = splitting(table, time.columns)
    forced = [at for at in possible if table.roles[at] == "species" or at == asked]
    others = [at for at in possible if at not in forced]
    for count in range(_MOST_GROUP_COLUMNS + 1):
        ways = [_joined(table, [*forced, *more]) for more in combinations(others, count)]
        if ways := [way for way in ways if len(set(zip(way.texts, time.texts, strict=True))) == len(table)]:
            return _one_of(table, ways, path) if count or forced or asked is not None else _in_blocks(table, others)
    return _joined(table, forced)


def _joined(table: Records, columns: list[int]) -> Labels:
    # By heading, so that the order of the columns names no series; a sex goes last, as in "1974 F".
    columns = sorted(columns, key=lambda at: (words.role_of(table.headings[at]) == "sex", table.headings[at]))
    texts = [" ".join(parts) for parts in zip(*map(table.labels, columns), strict=True)]
    return Labels(texts or [""] * len(table), tuple(columns))


def _one_of(table: Records, ways: list[Labels], path: str) -> Labels:
    def names(way: Labels) -> list[str]:
        return [table.headings[at] for at in way.columns]

    ways = [way for way in ways if all(named_role(table, at) for at in way.columns)] or ways
    if len({tuple(map(tuple, way.rows().values())) for way in ways}) > 1:
        text = T(
            "The periods repeat, and more than one column could tell the series apart: {names}. Choose the group.",
            names=listed(dict.fromkeys(name for way in ways for name in names(way))),
        )
        raise InputError(text, path)
    return min(ways, key=names)


def _in_blocks(table: Records, columns: list[int]) -> Labels:
    """No period repeats, yet cohorts or areas may follow one another, each with its own periods."""
    for at in sorted(columns, key=table.headings.__getitem__):
        way = _joined(table, [at])
        blocks = all(_FEWEST_IN_A_SERIES <= len(rows) == rows[-1] - rows[0] + 1 for rows in way.rows().values())
        if blocks and table.roles[at] == "group" and named_role(table, at):
            return way
    return _joined(table, [])
