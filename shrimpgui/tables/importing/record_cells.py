"""The cells of a small table as they are kept: numbers with a point, whole dates as ISO, and the rest as typed."""

import math
import re

import numpy as np

from shrimpgui.language.i18n import T, listed
from shrimpgui.tables.cells import dates, words
from shrimpgui.tables.cells.numbers import (
    UNIT_WORDS,
    WRITTEN_COUNTS,
    WRITTEN_LENGTHS,
    WRITTEN_MASSES,
    is_missing,
    is_number,
    split_unit,
)
from shrimpgui.tables.importing import caveats
from shrimpgui.tables.importing.typed_columns import NEGATIVE, NOT_A_DATE, NOT_A_NUMBER, Cells
from shrimpgui.tables.lengths import day_text
from shrimpgui.tables.records.roles import RATIO, TEXT_ROLES, TIME_ROLES, is_blank

_PERCENT = {"%": 1.0}
_MASSES = WRITTEN_MASSES | {"t": 1e6, "斤": 500.0}
_NINES = ("999", "9999", "99999", "999999")


def kept_columns(cells: Cells, headings: dict[int, str]) -> tuple[tuple[str, ...], list[list[str]]]:
    """The headings and the cells of these columns."""
    roles = cells.understood.roles
    typed = {at: [cells.grid.texts[code] for code in cells.codes(at).tolist()] for at in headings}
    counts_time = [at for at in headings if roles[at] in TIME_ROLES and _counts_time(headings[at], typed[at])]
    quantities = [at for at in headings if roles[at] not in TEXT_ROLES]
    cells.settle_decimal([*counts_time, *quantities])
    names, columns = [], []
    for at, heading in headings.items():
        name, units = _with_unit(cells, at, heading, typed[at]) if at in quantities else (heading, {})
        names.append(name)
        if at in quantities:
            columns.append(_quantities(cells, at, heading, typed[at], units))
        elif at in counts_time:
            columns.append([_pointed(cells, text, WRITTEN_COUNTS) or text for text in typed[at]])
        else:
            columns.append(_periods(cells, at, typed[at]) if roles[at] in TIME_ROLES else typed[at])
    return tuple(names), columns


def _counts_time(heading: str, texts: list[str]) -> bool:
    return all(is_number(text) or not text for text in set(texts)) and words.role_of(heading) != "date"


def _pointed(cells: Cells, text: str, units: dict[str, float], ratio: bool = False) -> str:
    """Empty if this is no number. Plain digits stay, with their leading zeros."""
    if text.isascii() and text.isdigit() and len(text) < 14:
        return text
    pair = RATIO.fullmatch(text) if ratio else None
    value = float(pair[1]) / float(pair[2]) if pair else cells.number(text, units)
    return "" if math.isnan(value) else repr(float(f"{value:.15g}")).removesuffix(".0")


def _quantities(cells: Cells, column: int, heading: str, texts: list[str], units: dict[str, float]) -> list[str]:
    understood, stated, distinct = cells.understood, cells.reading.missing_codes, set(texts)
    codes = {
        text for text in distinct if not is_missing(text) and (is_blank(text) if stated is None else text in stated)
    }
    if codes and stated is None:
        understood.notice(caveats.MISSING_CODES_IN_COLUMN(name=heading, codes=listed(sorted(codes))))
    ratio = understood.roles[column] == "ratio"
    kept = {text: "" if text in codes else _pointed(cells, text, units, ratio) for text in distinct}
    unread = {text for text in distinct - codes if not kept[text] and not is_missing(text)}
    # With a column for each occasion, D marks an animal found dead.
    if unread and distinct <= {"0", "1", "D", "d", ""}:
        return texts
    # Beside capture histories, a negative count is of animals that were not released.
    signed = "codes" in understood.roles.values()
    negative = {text for text in distinct if kept[text].startswith("-") and float(kept[text]) < 0 and not signed}
    for bad, reason in ((unread, NOT_A_NUMBER), (negative, NEGATIVE)):
        if bad:
            understood.faults_in(np.array([text in bad for text in texts]), cells.rows, column, reason)
    if stated is None:
        _point_out_nines(cells, heading, {float(text) for text in kept.values() if text})
    return [kept[text] for text in texts]


def _point_out_nines(cells: Cells, heading: str, values: set[float]) -> None:
    ranked = sorted(values)
    if len(ranked) > 2 and f"{ranked[-1]:.0f}" in _NINES and ranked[-1] > 3 * ranked[-2]:
        cells.understood.notice(caveats.POSSIBLE_MISSING_CODE(name=heading, code=f"{ranked[-1]:.0f}"))


def _with_unit(cells: Cells, column: int, heading: str, texts: list[str]) -> tuple[str, dict[str, float]]:
    """A unit moves from the cells to the heading, where analyses look for it. Also gives the size of each unit that a
    cell may have, in that of the heading."""
    if cells.understood.roles[column] == "ratio":
        return heading, {}
    written = {text: split_unit(text)[1] for text in dict.fromkeys(texts) if is_number(text)}
    units = [unit for unit in dict.fromkeys(written.values()) if unit and unit not in WRITTEN_COUNTS]
    if not units:
        unsaid = cells.understood.roles[column] == "catch" and re.fullmatch(r"(?i)渔获量?|产量|catch", heading)
        return f"{heading} (尾)" if unsaid and any(written.values()) else heading, WRITTEN_COUNTS
    sizes = next(each for each in (_PERCENT, _MASSES, WRITTEN_LENGTHS) if units[0] in each)
    stated = "%" * ("%" in heading) if sizes is _PERCENT else _stated(heading, sizes)
    if not stated and re.search(r"[(\[/]", heading):
        return heading, WRITTEN_COUNTS
    bare = {text: cells.number(text, {}) for text, unit in written.items() if not unit and not is_blank(text)}
    # Under a heading with %, a bare 45 is plain, but a bare 0.45 may be a cell that has lost its format.
    limit = math.inf if not stated else 1 if sizes is _PERCENT else 0
    doubtful = {text for text, value in bare.items() if 0 < value <= limit}
    reason = T("other cells of this column are in {unit}. Write all with their unit, or none.", unit=units[0])
    cells.understood.faults_in(np.array([text in doubtful for text in texts]), cells.rows, column, reason)
    if not stated and sizes is _PERCENT:
        cells.understood.notice(caveats.PERCENTAGES(name=heading))
    unit = stated or units[0]
    return heading if stated else f"{heading} ({unit})", {name: size / sizes[unit] for name, size in sizes.items()}


def _stated(heading: str, sizes: dict[str, float]) -> str:
    """The unit that ends the heading. One such as kg/h or 万吨 is none, so that nothing is converted to it."""
    ending = re.search(r"[(\[/ _]([^\W\d_]+)[)\]]?$", heading)
    name = UNIT_WORDS.get(ending[1], ending[1].lower()) if ending else ""
    return name if name in sizes else ""


def _periods(cells: Cells, column: int, labels: list[str]) -> list[str]:
    """Whole dates become ISO. Names such as 10月上旬 stay as they are."""
    distinct = list(dict.fromkeys(labels))
    whole = [
        any(parts.year and parts.day for parts in dates.readings(text).values()) and "旬" not in text
        for text in distinct
    ]
    if 2 * sum(whole) <= len(distinct):
        return labels
    known = dict(zip(distinct, cells.days(distinct), strict=True))
    days = [known[label] for label in labels]
    cells.understood.faults_in(np.equal(days, 0), cells.rows, column, NOT_A_DATE)
    return list(map(day_text, days))
