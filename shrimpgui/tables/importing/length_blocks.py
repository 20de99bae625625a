"""The four layouts of a table of lengths, each read into blocks of rows for the data set."""

import numpy as np
from numpy.typing import NDArray

from shrimpgui.language.i18n import T
from shrimpgui.tables.cells import words
from shrimpgui.tables.cells.numbers import WRITTEN_COUNTS, WRITTEN_LENGTHS, is_missing, is_number
from shrimpgui.tables.files.grid import Grid, Mask, column_letter
from shrimpgui.tables.importing import caveats, classes
from shrimpgui.tables.importing.column_roles import COUNT_ROLES, SIZE_ROLES, FirstRows, Layout, is_unsexed
from shrimpgui.tables.importing.interpretation import NO_COUNT, NO_LENGTH
from shrimpgui.tables.importing.layout import without_prefixes
from shrimpgui.tables.importing.row_labels import LabelReader, Part, part_rows
from shrimpgui.tables.importing.sizes import SizeReader
from shrimpgui.tables.importing.typed_columns import NOT_A_NUMBER, Cells
from shrimpgui.tables.lengths import Array

_SEX_COUNTED = {"female": words.FEMALE, "male": words.MALE}


class BlockReader:
    """Each layout's method gives its blocks, and the kind of length."""

    def __init__(self, cells: Cells, layout: Layout) -> None:
        self.cells, self.layout, self.understood, self.grid = cells, layout, cells.understood, cells.grid
        self.labels, self.sizes = LabelReader(cells, layout), SizeReader(cells)
        self.used = self.labels.used
        for at in (at for at, text in enumerate(layout.headings) if words.says_unit(text)):
            if self.sizes.unit_from_column(at):
                self.used.add(at)

    def rows(self) -> tuple[list[Part], str]:
        layout, cells = self.layout, self.cells
        sexed = layout.having("female", "male")
        # Beside counts by sex, a plain count is their total.
        counts = sexed + [at for at in layout.having("count") if not sexed or is_unsexed(layout.headings[at])]
        part = self.labels.of_rows()
        if len(counts) == 1 and layout.roles[counts[0]] == "count" and (cells.codes(counts[0]) == 0).any():
            # A class with no count is empty; an animal with none may be one, or none.
            part = self._without(part, cells.codes(counts[0]) == 0, NO_COUNT)
        tallies = {text for at in counts for text in self.grid.distinct(cells.codes(at)).values()}
        classed = bool(counts) and not (tallies <= {"1"} and layout.having("sex", "weight"))
        part, measure = self._row_sizes(part, classed)
        # The weight of a class may be its total or its mean, so only single animals keep theirs.
        for at in layout.having("weight")[:1] if not np.all(part["width"]) else ():
            self.used.add(at)
            weights = self.sizes.weights(at, layout.headings[at])
            part["weight"] = np.where((weights > 0) & (part["width"] == 0), weights, np.nan)
        if not counts:
            self._ask_for_count(np.asarray(part["length"]))
        return [part | self._counts(at) for at in counts] or [part], measure

    def grid_down(self) -> tuple[list[Part], str]:
        part, measure = self._row_sizes(self.labels.of_rows(timed=False), classed=True)
        heading = self.layout.headings[self.layout.having(*SIZE_ROLES)[0]]
        numbered = np.array_equal(
            part["length"], WRITTEN_LENGTHS[self.sizes.unit] * np.arange(1, len(self.cells.rows) + 1)
        )
        if numbered and words.role_of(heading) not in SIZE_ROLES and not self.cells.reading.layout:
            self.understood.questions["layout"] = T(
                "Is the first column length classes, or only row numbers? Choose the layout."
            )
        return [part | sample | self._counts(at) for at, sample in self.labels.of_headings()], measure

    def grid_across(self) -> tuple[list[Part], str]:
        layout, part = self.layout, self.labels.of_rows()
        columns, row = layout.having("class"), max(layout.row, 0)
        corner = " ".join(
            text for text in layout.headings[: columns[0]] if words.role_of(text) not in ("ignore", "effort")
        )
        factor = self.sizes.length_factor([corner, layout.headings[columns[0]]], self.grid.codes[row, columns])
        written = [self.grid.text(row, at) for at in columns]
        marks = Grid.of([[*without_prefixes(written), "end"]])
        # The EU's data calls name each class by its lower limit, from "lengthclass0" on.
        named = "lower" if written[0].lower() == "lengthclass0" else corner
        lengths, widths = self.sizes.lengths(marks, marks.codes[0, :-1], factor, named, classed=True)
        parts: list[Part] = []
        for at, length, width in zip(columns, lengths, widths, strict=True):
            if np.isnan(length):
                self.understood.fault(row, at, NOT_A_NUMBER)
            parts.append(
                part | {"length": length, "width": width, "row": float(row), "column": float(at)} | self._counts(at)
            )
        return parts, words.role_of(corner)

    def columns(self) -> tuple[list[Part], str]:
        parts, cells, layout = list[Part](), self.cells, self.layout
        labels = self.labels.of_rows(timed=False)
        self._ask_if_counts()
        samples = self.labels.of_headings()
        for at, sample in samples:
            stated = words.unit_in(layout.headings[at], WRITTEN_LENGTHS)
            headings = [layout.headings[each] for each, _ in samples if each == at or not stated]
            lengths = cells.numbers(at, WRITTEN_LENGTHS, self.sizes.length_factor(headings, cells.codes(at)))
            parts.append(part_rows(labels | sample | {"length": lengths, "column": float(at)}, ~np.isnan(lengths)))
            if np.isnan(lengths).all():
                self.understood.notice(caveats.EMPTY_SAMPLE(dates=layout.name(at)))
        return parts, words.role_of(" ".join(cells.titles))

    def _without(self, part: Part, which: Mask, reason: int) -> Part:
        """Leave rows out, and say so if they held numbers."""
        numeric = self.layout.having(*SIZE_ROLES, *COUNT_ROLES, "weight", "sample", "sex")
        rows = self.cells.rows[which]
        if (lost := rows[self.grid.codes[rows][:, numeric].any(axis=1)]).size:
            self.understood.notice(caveats.ROWS_LEFT_OUT(count=len(lost), row=int(lost[0]) + 1))
        self.cells.leave_out(which, reason)
        return part_rows(part, ~which) if rows.size else part

    def _is_lower(self, column: int) -> bool:
        return self.layout.roles[column] == "lower" or words.says_lower(self.layout.headings[column])

    def _row_sizes(self, part: Part, classed: bool) -> tuple[Part, str]:
        """Adds the lengths of a layout that has one in each row. Also gives the kind of length."""
        layout, cells = self.layout, self.cells
        sized = [at for role in ("body", "total", "length", "carapace", "lower", "upper") for at in layout.having(role)]
        upper = layout.having("upper")
        column = next((at for at in sized if upper and self._is_lower(at)), sized[0])
        self.used.add(column)
        part = self._without(part, cells.missing(column), NO_LENGTH)
        heading = layout.headings[column]
        factor = self.sizes.length_factor([heading], cells.codes(column))
        if upper and upper[0] != column and self._is_lower(column):
            lengths, widths = self._between(column, upper[0], factor)
        else:
            named = {"lower": "lower", "upper": "upper"}.get(layout.roles[column], heading)
            lengths, widths = self.sizes.lengths(self.grid, cells.codes(column), factor, named, classed)
        for at in layout.having(*words.MEASURES):
            if at != column and not widths.any():
                self.used.add(at)
                own = WRITTEN_LENGTHS.get(words.unit_in(layout.headings[at], WRITTEN_LENGTHS) or "", factor)
                other = cells.numbers(at, WRITTEN_LENGTHS, own)
                part[layout.roles[at]] = np.where(other > 0, other, np.nan)
        self._check_read(lengths, cells.rows, column)
        part |= {"length": lengths, "width": widths, "column": float(column)}
        return {"sex": float(words.sex_in(heading))} | part, layout.roles[column]

    def _between(self, lower: int, upper: int, factor: float) -> tuple[Array, Array]:
        self.used.add(upper)
        low, high = (self.cells.numbers(at, WRITTEN_LENGTHS, factor) for at in (lower, upper))
        self.understood.faults_in(high <= low, self.cells.rows, upper, T("The upper end must lie above the lower end."))
        return self.sizes.from_ranges(low, np.where(np.isnan(high), np.inf, high))

    def _check_read(self, lengths: Array, rows: NDArray[np.intp], column: int) -> None:
        written = ~self.grid.mapped(self.grid.codes[rows, column], is_missing)
        self.understood.faults_in(np.isnan(lengths) & written, rows, column, NOT_A_NUMBER)

    def _counts(self, column: int) -> Part:
        self.used.add(column)
        sex = _SEX_COUNTED.get(self.layout.roles[column])
        failed = self.grid.mapped(self.cells.codes(column), lambda text: text.upper() == "#N/A")
        reason = T("a formula failed here, so the count is unknown. Type the count, or 0.")
        self.understood.faults_in(failed, self.cells.rows, column, reason)
        counts = np.nan_to_num(self.cells.numbers(column, self._count_units(column)))
        return {"count": counts, "sex": float(sex)} if sex else {"count": counts}

    def _count_units(self, column: int) -> dict[str, float]:
        """Percentages are taken only if the whole sample is in them."""
        texts = [text for text in self.grid.distinct(self.cells.codes(column)).values() if is_number(text)]
        marked = {text for text in texts if text.endswith("%")}
        if not marked or any(self.cells.number(text, WRITTEN_COUNTS) for text in set(texts) - marked):
            return WRITTEN_COUNTS
        self.understood.notice(caveats.COUNTS_AS_PERCENTAGES())
        return {"%": 1.0}

    def _ask_for_count(self, lengths: Array) -> None:
        """Classes read as single animals would be a silent and large mistake."""
        layout, below = self.layout, FirstRows(self.grid, self.layout.first)
        unknown = [at for at in range(self.grid.shape[1]) if layout.roles.get(at, "catch") == "catch"]
        unknown = [at for at in unknown if at not in self.cells.reading.roles and below.share(at, is_number) > 0.6]
        unknown = [at for at in unknown if not below.is_of_the_haul(at)]
        if unknown and classes.common_width(lengths) and np.mean(np.diff(lengths) > 0) > 0.75:
            self.understood.questions["columns"] = T(
                "The lengths look like classes. Say whether column {column} holds their counts.",
                column=column_letter(unknown[0]),
            )

    def _ask_if_counts(self) -> None:
        block = self.grid.codes[self.cells.rows][:, self.layout.having("sample")]
        texts = set(self.grid.distinct(block).values())
        gaps = np.any(np.diff((block > 0).astype(int), axis=0) > 0) or "0" in texts
        if gaps and not self.cells.reading.layout and max(map(len, texts), default=0) <= 2 and texts & {"1", "2", "3"}:
            self.understood.questions["layout"] = T(
                "Are these lengths, or counts whose classes are missing? Choose the layout."
            )
