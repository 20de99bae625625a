"""Text files and pasted text: their encoding and their separator."""

import codecs
import csv
import io
import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from shrimpgui.errors import InputError, Progress
from shrimpgui.language.i18n import T
from shrimpgui.tables.files.grid import Grid, check_size
from shrimpgui.tables.files.lined_up import blanks_separate, spaced_rows, without_spare_tabs

ENCODINGS = ("utf-8", "gb18030", "big5", "utf-16", "cp1252", "cp1250", "cp1251", "cp850", "mac-roman", "shift-jis")
SEPARATORS = {"comma": ",", "semicolon": ";", "tab": "\t", "bar": "|", "space": " ", "none": "\x1f"}
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_CHINESE_WORDS = re.compile(
    "日期|时间|時間|[体體全甲][长長重]|性[别別]|[尾数數][数數量]|[雌雄♀♂]|[上中下]旬|合[计計]|月份|\\d[年月]"
)
_SAMPLE = 200_000
_COMMENT = re.compile(r"/\*(?:(?!/\*).)*?\*/", re.DOTALL)
_MARK_LINE = re.compile(r"\s*[01.]{3,}(\s+-?[\d.]+)+\s*;\s*")


def _guesses(content: bytes) -> Iterator[str]:
    head = content[:_SAMPLE]
    yield from [name for mark, name in _MARKS if head.startswith(mark)][:1]
    if head.count(0) > len(head) / 8:
        yield "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"
    # Some GB18030 is valid UTF-8, and much Western text is valid GB18030: the words of the trade decide first.
    words = {name: len(_CHINESE_WORDS.findall(head.decode(name, "ignore"))) for name in ("utf-8", "gb18030", "big5")}
    best = max(words, key=words.__getitem__)
    yield from [best] * bool(words[best])
    yield "utf-8"
    loose = head.decode("utf-8", "replace")
    if len(re.findall("[^\0-\x7f\ufffd]", loose)) > 2 * loose.count("\ufffd") > 0:
        return  # UTF-8 with a few broken bytes: any other reading would garble the rest.
    # Everyday Chinese sets the high bit of both bytes; a Western accent stands alone among plain letters.
    runs = re.findall(rb"[\x80-\xff]+", content)[:2000]
    if sum(len(run) for run in runs if len(run) > 1) > 0.7 * sum(map(len, runs)):
        yield "gb18030"
    if not words[best]:
        yield from ("cp1252", "latin-1")


def decode(content: bytes, encoding: str | None) -> tuple[str, str]:
    """The text, and its encoding."""
    for name in [encoding] if encoding else _guesses(content):
        with suppress(UnicodeError):
            text = content.decode(name).lstrip("\ufeff").rstrip("\0")
            if "\0" in text[:_SAMPLE] or re.match(
                r"\s*(%PDF|<\?xml|<html|<!doctype|<table)", text[:200], re.IGNORECASE
            ):
                raise InputError(
                    T("This is not a table that can be read. Save it from your spreadsheet as xlsx or CSV.")
                )
            return text, name
    raise InputError(
        T("The file is not in this encoding, or mixes several. Choose another, or save it again."), "encoding"
    )


def _commonest_mark(bare: list[str]) -> str:
    data = [line for line in bare if re.search(r"\d", line)] or bare
    words = [line for line in bare if not re.fullmatch(r"\s*\d+(,\d+)?\s*", line)]
    for mark in "\t;|,":
        # One column of decimal commas has a heading without one.
        lone_column = mark == "," and 0 < len(words) < len(bare) / 2 and "," not in words[-1]
        if 2 * sum(mark in line for line in data) >= len(data) > 0 and not lone_column:
            return mark
    for mark in "\t;,":
        if any(mark in line for line in words[:5]) and any(mark in line for line in data if line not in words[:1]):
            return mark
    spaced = sum(
        bool(re.search(r"\S\s+[-\d♀♂雌雄FMfm]", line.strip())) and not re.fullmatch(r"[\d.,\s]+[cm]m\s*", line)
        for line in data
    )
    return " " if 2 * spaced > len(data) else SEPARATORS["none"]


def _separator(lines: list[str]) -> str:
    bare = [re.sub(r'"[^"]*"', "x", line) for line in lines if line.strip() and not line.startswith("#")]
    mark = _commonest_mark(bare)
    return " " if blanks_separate(bare, mark) else mark


def _without_comments(text: str) -> str:
    """Each line keeps its number."""
    return _COMMENT.sub(lambda comment: " " + re.sub(r"[^\r\n]", "", comment[0]), text)


def _is_mark_input(text: str) -> bool:
    """Program MARK's input: on each line a capture history, a count for each group, any covariates, and a semicolon."""
    lines = [line for line in _without_comments(text[:_SAMPLE]).splitlines()[:300] if line.strip()]
    return 2 * sum(bool(_MARK_LINE.fullmatch(line)) for line in lines) > len(lines)


def read_text(text: str, separator: str | None, progress: Progress) -> Grid:
    lines = max(text.count("\n"), text.count("\r")) + 1
    check_size(lines, 1)
    if separator in (None, "space") and _is_mark_input(text):
        rows = (line.replace(";", " ").split() for line in _without_comments(text).splitlines())
        return replace(Grid.of(rows), separator=" ")
    head = text[:_SAMPLE].splitlines()[:300]
    if not re.search(r"[,;\t]", "".join(head[len(head) // 2 :])):
        text = text.replace("，", ",").replace("；", ";")
        head = text[:_SAMPLE].splitlines()[:300]
    declared = re.fullmatch(r'"?sep=(.)"?', head[0], re.IGNORECASE) if head else None
    mark = SEPARATORS[separator] if separator else declared[1] if declared and declared[1] != '"' else _separator(head)
    reader = csv.reader(io.StringIO(text, newline=""), delimiter=mark, skipinitialspace=mark != " ")

    def records() -> Iterator[list[str]]:
        last = 0
        try:
            for row in reader:
                # A heading or a remark may run over a few lines; an unclosed quote swallows whole rows.
                if reader.line_num > last + 1 and any(
                    cell.count(mark) > 1 and re.search(rf"\d{re.escape(mark)}?[\r\n]", cell) for cell in row
                ):
                    raise csv.Error
                last = reader.line_num
                yield row
        except csv.Error:
            raise InputError(T("Line {line} opens a quotation mark that is not closed.", line=last + 1)) from None

    grid = Grid.of(spaced_rows(text) if mark == " " else records(), tick=lambda count: progress(count / lines))
    # Choosing the tab as the separator makes every tab count.
    return replace(without_spare_tabs(grid, head) if mark == "\t" and not separator else grid, separator=mark)
