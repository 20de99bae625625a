"""Capture histories as people keep them: one text an animal, or a column an occasion, with or without a count."""

import re
from dataclasses import dataclass

import numpy as np

from shrimpgui.analyses.core.from_tables import table_columns
from shrimpgui.analyses.core.from_tables.table_columns import refuse_cell
from shrimpgui.analyses.tagging import history_counts
from shrimpgui.errors import InputError
from shrimpgui.language.i18n import T
from shrimpgui.results.figure import Array
from shrimpgui.results.notices import Caveat, Severity
from shrimpgui.results.result import Result
from shrimpgui.science.tagging.histories import Sightings, tally
from shrimpgui.tables.records import Records
from shrimpgui.tables.records.periods import is_period_name, place

MOST_OCCASIONS = 60
_SPREADSHEET_DIGITS = 15
_SEEN = dict.fromkeys(("1", "1.0", "y", "yes", "true", "√", "✓", "是"), "1")
_MISSED = dict.fromkeys(("0", "0.0", "n", "no", "false", "否"), "0")
_CELLS = _SEEN | _MISSED | {"d": "D", "dead": "D", "死": "D", "死亡": "D", "x": "X", "": ".", ".": ".", "-": "."}
_HISTORY = re.compile(r"[0.]*(1[01.]*([DX][0.]*)?|X[0.]*)?")
_WHAT_IS_ALLOWED = T("the codes are 1 for seen alive, 0 for not seen, D for found dead, X for caught and not released.")
_EMPTY_HISTORIES = Caveat("empty_histories", Severity.CAUTION, T("{number} rows have no sighting and are left out."))
_ZEROS_RESTORED = Caveat(
    "zeros_restored",
    Severity.CAUTION,
    T("{number} histories are shorter than {length} occasions. Zeros were put in front, since spreadsheets drop them."),
)
_CUT_SHORT = Caveat(
    "histories_cut_short",
    Severity.UNDERMINES,
    T("No history has a sighting after its 15th digit. A spreadsheet keeps only 15 digits of a number."),
    T("Enter the histories again in cells formatted as text."),
)
_FRACTIONAL_COUNTS = Caveat(
    "fractional_counts", Severity.CAUTION, T("Some counts are not whole numbers. The limits hold only for animals.")
)


@dataclass(frozen=True)
class HistoryTable:
    """`histories` are all of one length, in 0, 1, D, X and ".". `columns` are those that they came from.

    `counts` is (row, group), and negative for animals that were not released.
    """

    table: Records
    histories: list[str]
    counts: Array
    columns: tuple[int, ...]
    count_columns: list[int]

    @classmethod
    def of(cls, table: Records, chosen: tuple[str, ...], history: str, count: str) -> "HistoryTable":
        """`chosen` are the roles that the user set, and `history` and `count` the headings that they picked, if any."""
        table_columns.one_species(table)
        counted = [table_columns.headed(table, count, "count")] if count else history_counts.named(table)
        counted = counted or [at for at in table.having("catch") if not _holds_sightings(table, at)]
        at = table_columns.headed(table, history, "history") if history else _text_column(table, counted)
        if at is not None:
            columns, histories = [at], _from_texts(table, at)
        else:
            columns = _occasion_columns(table, counted, chosen)
            histories = _from_columns(table, columns)
        if not 3 <= len(histories[0]) <= MOST_OCCASIONS:
            text = T("The histories need from 3 to {limit} occasions.", limit=MOST_OCCASIONS)
            raise InputError(text, "data")
        if not count:
            counted = history_counts.columns(table, histories, counted, _free(table, columns, chosen))
        read = cls(table, histories, history_counts.numbers(table, counted), tuple(columns), counted)
        read._check()
        return read

    @property
    def wide(self) -> bool:
        return len(self.columns) > 1

    @property
    def labels(self) -> list[str]:
        if self.wide:
            return [self.table.headings[at] for at in self.columns]
        return [str(occasion + 1) for occasion in range(len(self.histories[0]))]

    def searched(self) -> Array:
        """0 for an occasion that is blank in every history, else 1."""
        return np.array([set(codes) != {"."} for codes in zip(*set(self.histories), strict=True)], float)

    def _check(self) -> None:
        searched = self.searched()
        for history in dict.fromkeys(self.histories):
            if not _HISTORY.fullmatch(history):
                reason = T("a history must begin with 1, and nothing can be seen after D or X.")
                stop = next(end for end in range(len(history)) if not _HISTORY.fullmatch(history[: end + 1]))
                raise refuse_cell(self.table, self.histories.index(history), self.columns[stop * self.wide], reason)
            at_large = re.search(r"1[01.]*", history)
            if not self.wide and at_large and any(searched[at] for at in range(*at_large.span()) if history[at] == "."):
                reason = T("a dot means that nobody searched, so it must be in every history.")
                raise refuse_cell(self.table, self.histories.index(history), self.columns[0], reason)

    def sightings(self, times: Array) -> Sightings:
        return tally(self.histories * self.counts.shape[1], self.counts.T.ravel(), times, self.searched())

    def times(self, period: str, typed: tuple[str, ...]) -> Array:
        """In periods, on the scale of the labels. Headings that tell no time are one period apart."""
        labels = list(typed) or self.labels
        if len(labels) != len(self.labels):
            raise InputError(T("Give one for each of the {number} occasions.", number=len(self.labels)), "occasions")
        try:
            places = place(labels, period).places
        except InputError as error:
            if typed or all(map(is_period_name, labels)):
                raise InputError(error.text, "occasions" if typed else "data") from None
            return np.arange(1, len(labels) + 1, dtype=float)
        if (np.diff(places) <= 0).any():
            raise InputError(T("The occasions must be in order of time."), "occasions" if typed else "data")
        return places

    def explain(self, result: Result) -> None:
        if (self.counts % 1).any():
            result.warn(_FRACTIONAL_COUNTS)
        if self.wide:
            text = T(
                "The occasions are the columns from “{first}” to “{last}”.", first=self.labels[0], last=self.labels[-1]
            )
            result.summary.append(text)
        else:
            self._warn_of_spreadsheets(result)
        if unseen := sum("1" not in history and "X" not in history for history in self.histories):
            result.warn(_EMPTY_HISTORIES, number=unseen)
        table_columns.warn_of_pooling(result, self._labels_only())
        table_columns.name_left_out(result, self.table, [*self.columns, *self.count_columns])
        history_counts.explain(result, self.table, self.count_columns)

    def _labels_only(self) -> Records:
        """A column of 0, 1 and D can look like a group."""
        table = self.table
        for at in self.columns:
            table = table.with_role(at, "codes")
        return table

    def _warn_of_spreadsheets(self, result: Result) -> None:
        typed = [_bare(text) for text in self.table.column(self.columns[0])]
        if short := sum(0 < len(text) < len(self.labels) for text in typed):
            result.warn(_ZEROS_RESTORED, number=short, length=len(self.labels))
        long = [text for text in typed if text.isdigit() and len(text) > _SPREADSHEET_DIGITS]
        cut = not any(text[0] == "0" or "1" in text[_SPREADSHEET_DIGITS:] for text in long)
        if cut and sum("1" in text[_SPREADSHEET_DIGITS - 2 : _SPREADSHEET_DIGITS] for text in long) >= 3:
            result.warn(_CUT_SHORT)


def _bare(text: str) -> str:
    return re.sub(r"[\s';,]", "", text).upper()


def _text_column(table: Records, counted: list[int]) -> int | None:
    """The column of codes; else one that looks like histories, as it does when the zeros are gone."""

    def like_histories(at: int) -> bool:
        texts = [_bare(text) for text in table.column(at)]
        fitting = [text for text in texts if re.fullmatch(r"[01DX.]+", text)]
        return len(fitting) > 0.8 * len(texts) and max(map(len, fitting)) >= 3 and not _holds_sightings(table, at)

    alike = [at for at in range(len(table.headings)) if at not in counted and like_histories(at)]
    coded = table.having("codes")
    # Tag numbers with leading zeros are codes too.
    named = [at for at in coded if re.search(r"histor|^ch$|史", table.headings[at].lower())]
    candidates = [at for at in coded if at in alike] or alike or [at for at in named if not _holds_sightings(table, at)]
    if len(candidates) > 1:
        raise InputError(T("Several columns could hold the histories. Pick one."), "history")
    return candidates[0] if candidates else None


def _from_texts(table: Records, at: int) -> list[str]:
    texts = [_bare(text) for text in table.column(at)]
    length, zeros_kept = max(map(len, texts)), any(text[:1] == "0" and len(text) > 1 for text in texts)
    for row, text in enumerate(texts):
        if re.fullmatch(r"1(\.\d*)?E\+\d+|1\.\d+E\d+", text):
            reason = T("a spreadsheet has rounded this history. Enter it again in a cell formatted as text.")
            raise refuse_cell(table, row, at, reason)
        if not re.fullmatch(r"[01DX.]+", text):
            raise refuse_cell(table, row, at, _WHAT_IS_ALLOWED)
    for row, text in enumerate(texts):
        if len(text) < length and text != "0" and (text[0] in "0." or (zeros_kept and not text.isdigit())):
            longest = next(row for row, each in enumerate(texts) if len(each) == length)
            reason = T(
                "this has {own} occasions, but row {row} has {length}.",
                own=len(text),
                row=table.line(longest),
                length=length,
            )
            raise refuse_cell(table, row, at, reason)
    return [text.rjust(length, "0") for text in texts]


def _holds_sightings(table: Records, at: int) -> bool:
    """A few slips do not make it another kind of column."""
    return sum(text.lower() in _CELLS for text in table.column(at)) > 0.7 * len(table)


def _free(table: Records, taken: list[int], chosen: tuple[str, ...]) -> list[int]:
    """The columns that are neither taken nor set aside by the user."""
    aside = {*taken, *(at for at, role in enumerate(chosen) if role in ("ignore", "group", "species"))}
    return [at for at in range(len(table.headings)) if at not in aside]


def _occasion_columns(table: Records, counted: list[int], chosen: tuple[str, ...]) -> list[int]:
    """Where most headings are numbered or dated, a column of 0 and 1 headed otherwise, such as "male", is none."""
    free = _free(table, counted, chosen)
    timed = [at for at in free if re.search(r"\d", table.headings[at]) or is_period_name(table.headings[at])]
    occasions = [at for at in free if _holds_sightings(table, at)]
    if 2 * len(set(occasions) & set(timed)) > len(occasions):
        ends = [at for at in occasions if at in timed]
        kinds = {re.sub(r"\d+", "", table.headings[at]) for at in ends}
        occasions = [at for at in timed if ends[0] <= at <= ends[-1] or re.sub(r"\d+", "", table.headings[at]) in kinds]
    if len(occasions) < 2:
        text = T("The table needs a column of histories such as 0110100, or a column of 0 and 1 for each occasion.")
        raise InputError(text, "data")
    return occasions


def _from_columns(table: Records, columns: list[int]) -> list[str]:
    for at in columns:
        for row, text in enumerate(table.column(at)):
            if text.lower() not in _CELLS:
                raise refuse_cell(table, row, at, _WHAT_IS_ALLOWED)
    return ["".join(_CELLS[row[at].lower()] for at in columns) for row in table.cells]
