"""The codes that a file has of its own: for a missing value, and for sex."""

import re
from collections.abc import Sequence
from itertools import accumulate

import numpy as np

from shrimpgui.language.i18n import Label, T, listed
from shrimpgui.tables.cells import words
from shrimpgui.tables.cells.numbers import number
from shrimpgui.tables.files.grid import clean
from shrimpgui.tables.importing import caveats
from shrimpgui.tables.importing.interpretation import SEXES
from shrimpgui.tables.importing.typed_columns import Cells
from shrimpgui.tables.lengths import Array

_NEGATIVE_NINES = re.compile(r"-9+([.,](9+|0+))?")
_NINES = re.compile(r"999+([.,](9+|0+))?")
_FAR_ABOVE = 3
_FEWEST_MINUS_ONES = 5
_MOST_NAMED = 100


def some_of(names: Sequence[str]) -> Label:
    """All of them, unless they would fill pages."""
    if len(names) <= _MOST_NAMED:
        return listed(names)
    return T("{names} and {count} more", names=listed(names[:_MOST_NAMED]), count=len(names) - _MOST_NAMED)


def blank_missing_codes(cells: Cells, columns: Sequence[int], measures: Sequence[int] = ()) -> None:
    """Read the codes for "no value" as empty cells, and say so. In `measures`, so is a 999 far above all else."""
    given, by_column, total = cells.reading.missing_codes, {}, 0
    for at in columns:
        texts = cells.grid.distinct(cells.codes(at))
        codes = _usual_codes(texts, at in measures, cells.decimal) if given is None else _among(texts, given)
        if given is None and "-1" in texts.values() and _minus_one_is_a_code(cells, columns):
            codes += _among(texts, ["-1"])
        if codes:
            by_column[at] = codes
            total += int(np.isin(cells.codes(at), codes).sum())
    if by_column:
        written = sorted({cells.grid.texts[code] for codes in by_column.values() for code in codes})
        cells.understood.settings["missing_codes"] = written
        cells.understood.notice(caveats.MISSING_CODES(codes=listed(written), count=total))
        cells.blank(by_column)


def _minus_one_is_a_code(cells: Cells, columns: Sequence[int]) -> bool:
    """A few may be slips."""
    code = cells.grid.texts.index("-1")
    counts = accumulate(np.count_nonzero(cells.codes(at) == code) for at in columns)
    return any(count >= _FEWEST_MINUS_ONES for count in counts)


def _among(texts: dict[int, str], given: Sequence[str]) -> list[int]:
    wanted = {clean(text) for text in given}
    values = {number(text) for text in wanted}
    return [code for code, text in texts.items() if text and (text in wanted or any(number(text) == v for v in values))]


def _usual_codes(texts: dict[int, str], measured: bool, decimal: str) -> list[int]:
    codes = [code for code, text in texts.items() if text[:2] == "-9" and _NEGATIVE_NINES.fullmatch(text)]
    nines = [code for code, text in texts.items() if measured and text[:3] == "999" and _NINES.fullmatch(text)]
    if nines:
        others = [value for code, text in texts.items() if code not in nines and (value := number(text, decimal)) > 0]
        codes += [code for code in nines if others and number(texts[code], decimal) > _FAR_ABOVE * max(others)]
    return codes


def sexes(cells: Cells, column: int, heading: str) -> Array:
    """A word that is not known never stands in the way: its animals are of unknown sex until it is explained."""
    codes = cells.codes(column)[cells.filled_down(column, only=False)]
    texts, understood = cells.grid.distinct(codes), cells.understood
    told = {clean(word).lower(): list(SEXES).index(sex) for word, sex in cells.reading.sex_words.items()}
    present = {text.lower() for text in texts.values()}
    initials, digits = _initials(present, heading), _digits(cells, present - set(told))
    meanings, counts = {}, np.bincount(codes)
    for code, text in texts.items():
        word = text.lower()
        known = (initials | digits).get(word, words.sex_of(text))
        if known is None or word in initials:
            understood.unknown_sex_words[text] = int(counts[code])
        meanings[text] = told.get(word, known)
    untold = [text for text in understood.unknown_sex_words if text.lower() not in told]
    if read := {text: list(SEXES)[initials[text.lower()]] for text in untold if text.lower() in initials}:
        understood.settings["sex_words"] = read
        pairs = listed(T("“{word}” as {sex}", word=text, sex=SEXES[sex]) for text, sex in read.items())
        understood.notice(caveats.SEX_INITIALS(meanings=pairs))
    if unknown := [text for text in untold if text not in read]:
        understood.notice(caveats.UNKNOWN_SEX(words=some_of(unknown)))
    return cells.grid.mapped(codes, lambda text: meanings[text] or words.UNKNOWN, float)


def _initials(present: set[str], heading: str) -> dict[str, int]:
    """H is hembra and J is jantan only where there is no F. Beside one, they may be hermaphrodite and juvenile."""
    if "f" in present or "female" in present:
        return {}
    if "m" not in present and ({"j", "b"} <= present or present & {"jantan", "betina"} or "kelamin" in heading.lower()):
        return {"j": words.MALE, "b": words.FEMALE}
    return {"h": words.FEMALE} if present & {"m", "macho"} or "sexo" in heading.lower() else {}


def _digits(cells: Cells, present: set[str]) -> dict[str, int]:
    """Only 1 and 2 have a usual meaning. A 0 is as often "not sexed" as it is a sex."""
    if not present & {"1", "2"}:
        return {}
    chosen = cells.understood.settings["sex_codes"] = cells.reading.sex_codes
    if not chosen:
        cells.understood.questions["sex_codes"] = T("Sex is written as numbers. Is 1 female or male?")
    return dict(zip("21" if chosen == "1=male" else "12", (words.FEMALE, words.MALE), strict=True))
