"""Finding a table of lengths in a sheet: its heading row and its layout."""

import re
from collections import Counter
from itertools import pairwise

import numpy as np

from shrimpgui.tables.cells import names, words
from shrimpgui.tables.cells.dates import is_date
from shrimpgui.tables.cells.numbers import WRITTEN_LENGTHS, WRITTEN_MASSES, is_missing, is_number, is_size
from shrimpgui.tables.files.grid import Grid
from shrimpgui.tables.importing.column_roles import (
    COUNT_ROLES,
    SIZE_ROLES,
    FirstRows,
    Layout,
    are_classes,
    assign_roles,
    is_plain_date,
    low_end,
)
from shrimpgui.tables.importing.interpretation import Reading

_HEADING_ROWS = 40
_FEWEST_CLASSES = 5
_ROW_LABELS = ("sex", "station", "species", "group")


def heading_rows(grid: Grid, row: int, any_words: bool = False) -> tuple[list[str], int]:
    """The headings, joined with a second row of units or sexes if there is one, and the first row of data."""
    if row < 0 or row >= grid.shape[0]:
        return [""] * grid.shape[1], 0 if row < 0 else grid.shape[0]
    top, under = grid.row(row), grid.row(row + 1) if row + 1 < grid.shape[0] else []
    extra = [text for text, above in zip(under, top, strict=False) if text and text != above]
    qualifies = all(map(words.is_subheading, extra)) and any(
        words.sex_in(t) or words.unit_in(t, WRITTEN_LENGTHS | WRITTEN_MASSES) for t in extra
    )
    if not qualifies and not (any_words and len(extra) > 1 and not any(is_number(t) or is_missing(t) for t in extra)):
        return top, row + 1
    joined, spanning = [], ""
    for above, text in zip(top, under, strict=True):
        spanning = above or spanning
        above = spanning if words.sex_in(text) or (any_words and text) else above
        joined.append(above if text == above else f"{above} {text}".strip())
    return joined, row + 2


def without_prefixes(headings: list[str]) -> list[str]:
    """R puts an X before a heading that starts with a digit, and a database puts a word before each length class."""
    classed = sum(bool(words.class_in(text)) for text in headings) >= 3
    return [(classed and words.class_in(text)) or re.sub(r"^X(?=\d)", "", text) for text in headings]


def sample_heading(text: str) -> str:
    """The date or name in the heading of a sample, without its unit or sex."""
    return text if is_date(text) else words.without_sex(re.sub(r"[ /_]?[(\[]?(mm|cm|尾|n)[)\]]?$", "", text))


def _as_rows(layout: Layout, below: FirstRows) -> None:
    odd = sum(is_size(text) or is_plain_date(sample_heading(text)) for text in layout.headings)
    if 2 * odd > len(layout.headings):
        return
    assign_roles(layout, below)
    if sizes := layout.having(*SIZE_ROLES):
        fit = max(below.share(at, is_size) for at in sizes)
        layout.score = len(layout.roles) + fit if fit > 0.3 or not below.texts(sizes[0]) else 0
        if odd:
            # A number or a date among the headings is a last resort, where no other layout explains it.
            layout.score = 0.5 if fit > 0.3 and not set(sizes) <= layout.guessed else 0


def _dated(headings: list[str]) -> list[int]:
    dated = [at for at, text in enumerate(headings) if is_date(sample_heading(text))]
    if not dated or any(map(is_size, headings[: dated[0]])):
        return []
    if 2 * len(dated) <= sum(map(is_size, headings)) and not all(is_date(text) for text in headings if is_size(text)):
        return []
    return dated


def _undated(headings: list[str], below: FirstRows) -> list[int]:
    """The columns headed by a year, or numbered alike, as LF1 and LF2 are."""
    bare = [sample_heading(text) for text in headings]
    seasons = [at for at, text in enumerate(bare) if re.fullmatch(r"\d{4}[-/]\d+", text)]
    if names.are_seasons([bare[at] for at in seasons]):
        return seasons
    samples = [at for at, text in enumerate(bare) if names.year_in(text) and below.share(at, names.year_in) < 0.8]
    stems = {at: stem for at, text in enumerate(bare) if (stem := names.stem_of(text)) is not None}
    if not samples and stems:
        stem, count = Counter(stems.values()).most_common(1)[0]
        samples = [at for at in stems if stems[at] == stem and (count > 1 or names.says_sample(stem))]
        beside_lengths = any(words.role_of(text) in SIZE_ROLES for text in headings)
        if not stem and not (
            beside_lengths and sorted(int(bare[at][-3:].strip(" ._#-")) for at in samples) == [*range(1, count + 1)]
        ):
            return []
    others = [text for at, text in enumerate(headings) if at not in samples]
    return [] if any(is_size(text) or words.role_of(text) in (*COUNT_ROLES, "date") for text in others) else samples


def _with_samples_across(layout: Layout, below: FirstRows, insist: bool = False) -> None:
    """`insist` takes every column of numbers for a sample, whatever its heading."""
    headings = layout.headings
    named = [words.role_of(text) for text in headings]
    dated, samples = _dated(headings), _undated(headings, below)
    if dated and not (samples and set(dated) <= set(samples)):
        samples = dated
    else:
        dated = []
    if insist and not samples:
        numeric = [at for at, role in enumerate(named) if role != "index" and below.share(at, is_size) > 0.5]
        label = next((at for at in numeric if named[at] in SIZE_ROLES), numeric[0] if numeric else 0)
        samples = [at for at in numeric if named[at] != "ignore" and (at != label or layout.kind == "columns")]
    if not samples:
        return
    labels = _class_columns(layout, below, named, samples)
    fit = max(below.share(at, is_number) for at in samples)
    if not (dated or insist):
        by_name = all(
            names.year_in(text) or names.says_sample(names.stem_of(text) or "")
            for text in (sample_heading(headings[at]) for at in samples)
        )
        classed = any(are_classes(below.texts(at)) for at in labels)
        measured = any(named[at] in SIZE_ROLES for at in labels)
        fit *= classed if labels and (measured or not by_name) else by_name
    layout.kind = "grid" if labels else "columns"
    layout.score = len(layout.having("sample", *_ROW_LABELS)) + bool(labels) + fit if fit > 0.5 else 0
    # Read as rows, the same headings would explain one column each.
    layout.score += 0.1 * bool(layout.score) + sum(map(bool, named)) * bool(layout.score and labels and not dated)


def _class_columns(layout: Layout, below: FirstRows, named: list[str], samples: list[int]) -> list[int]:
    """Gives the roles of a table with samples across, and finds the columns that may name its classes."""
    headings = layout.headings
    sized = [at for at, role in enumerate(named) if role in SIZE_ROLES and at not in samples]
    unknown = [at for at in range(len(named)) if not named[at] and at not in samples]
    unknown = [at for at in unknown if at < samples[0] or (are_classes(below.texts(at)) and not headings[at])]
    before = [at for at in range(samples[0]) if named[at] in ("count", "time", "date", "month")]
    before += [at for at in range(samples[0]) if named[at] == "ignore" and _is_scale(headings[at], below, at)]
    labels = [at for at in (*sized, *unknown, *before) if below.share(at, is_size) > 0.5]
    labels.sort(key=lambda at: (at not in sized, not are_classes(below.texts(at)), below.numbers_rows(at)))
    for at, role in enumerate(named):
        # A sample whose date is mistyped must be reported, not dropped.
        mistyped = len(re.findall(r"\d", headings[at])) >= (5 if at < samples[0] else 2) and role in ("", "count")
        if at in samples or (mistyped and below.share(at, is_number) > 0.5):
            layout.roles[at] = "sample"
        elif role in (*_ROW_LABELS, "lower", "upper"):
            layout.roles[at] = role
        else:
            layout.roles[at] = "species" if below.share(at, names.is_species) > 0.6 else "ignore"
    labels = [at for at in labels if layout.roles[at] != "sample"]
    if labels and not layout.having("lower", "upper"):
        layout.roles[labels[0]] = named[labels[0]] if labels[0] in sized else "length"
        if named[labels[0]] == "ignore":
            layout.guessed.add(labels[0])
    return labels


def _is_scale(heading: str, below: FirstRows, column: int) -> bool:
    """Classes down the side are lengths under any heading but age, such as a crab's "width"."""
    texts = below.texts(column)
    by_age = re.search(r"\bage|龄", heading.lower()) or below.numbers_rows(column)
    return len(set(texts)) >= _FEWEST_CLASSES and are_classes(texts) and not by_age


def _with_classes_across(layout: Layout, below: FirstRows) -> None:
    headings = layout.headings
    sized = [at for at, text in enumerate(headings) if is_size(text)]
    ends = [low_end(headings[at]) for at in sized]
    in_order = len({a < b for a, b in pairwise(ends)}) == 1
    headed = len(set(ends)) == len(ends) > 1 and any(words.role_of(text) == "date" for text in headings)
    if not (in_order or headed) or any(is_plain_date(text) and not is_size(text) for text in headings):
        return
    assign_roles(layout, below)
    dates = [
        at for at in range(sized[0]) if below.share(at, is_date) > 0.5 and layout.roles.get(at) not in ("month", "year")
    ]
    for at, text in enumerate(headings):
        mistyped = at > sized[0] and at not in layout.roles and re.search(r"\d", text)
        if at in sized or (mistyped and below.share(at, is_number) > 0.5):
            layout.roles[at] = "class"
        elif at in dates[:1] and not any(other != at for other in layout.having("date")):
            layout.roles[at] = "date"
        elif layout.roles.get(at) not in ("date", "year", "month", "day", *_ROW_LABELS):
            layout.roles[at] = "ignore"
    corner = sized[0] > 0 and words.role_of(headings[sized[0] - 1]) in SIZE_ROLES
    pooled = corner and len(below.texts(sized[0])) <= 1
    if not layout.having("date", "month", "year") and not pooled:
        for at in range(sized[0]):
            if below.share(at, names.year_in) > 0.8 or names.says_sample(headings[at]):
                layout.roles[at] = "sample"
    undated = layout.having("year", "sample") and are_classes([headings[at] for at in sized])
    layout.score = len(sized) + 1 if layout.having("date", "month") or pooled or undated else 0


def _unnamed(grid: Grid, rows: list[int]) -> Layout:
    """No heading is known: the data starts at the first row with a number, and a lone column of them is lengths."""
    first = next((row for row in rows if any(map(is_size, grid.row(row)))), grid.shape[0])
    above = [row for row in rows if row < first]
    layout = Layout("rows", above[-1] if above else -1, first, heading_rows(grid, above[-1] if above else -1)[0])
    below = FirstRows(grid, first)
    assign_roles(layout, below)
    numeric = [at for at in range(grid.shape[1]) if at not in layout.roles and below.share(at, is_size) > 0.6]
    if len(numeric) == 1 and not layout.having(*SIZE_ROLES):
        layout.guess(numeric[0], "length")
    elif len(numeric) > 2 and not above and _is_bare_grid(below, numeric):
        layout.kind, layout.roles = "grid", layout.roles | dict.fromkeys(numeric[1:], "sample")
        layout.guess(numeric[0], "length")
    return layout


def _is_bare_grid(below: FirstRows, numeric: list[int]) -> bool:
    """Classes, then whole numbers with some zeros among them."""
    counts = [text for at in numeric[1:] for text in below.texts(at)]
    classes = below.texts(numeric[0])
    return len(set(classes)) >= 5 and are_classes(classes) and "0" in counts and all(map(str.isdigit, counts))


def _tried(grid: Grid, row: int, kind: str | None) -> list[Layout]:
    headings, first = heading_rows(grid, row)
    headings = without_prefixes(headings)
    below, layouts = FirstRows(grid, first), []
    tries = {"rows": _as_rows, "grid": _with_samples_across, "grid_across": _with_classes_across}
    for each in [kind] if kind else tries:
        layouts.append(Layout(each, row, first, headings))
        tries.get(each, _with_samples_across)(layouts[-1], below)
    return layouts


def find_layout(grid: Grid, reading: Reading) -> Layout:
    """Each of the first rows is tried as the heading of each layout, and the one that explains most wins."""
    filled = np.flatnonzero(grid.codes[:2000].any(axis=1))[:_HEADING_ROWS].tolist()
    rows = filled if reading.header_row is None else [reading.header_row - 1]
    layouts = [layout for row in rows for layout in _tried(grid, row, reading.layout)]
    best = max(layouts, key=lambda layout: layout.score, default=None)
    # A table of one sample after another repeats its heading: the data starts under the first.
    if best and best.score:
        best = next(each for each in layouts if each.score and (each.headings, each.kind) == (best.headings, best.kind))
    else:
        best = best if best and reading.header_row is not None else _unnamed(grid, filled)
        if reading.layout in ("grid", "columns"):
            best = Layout(reading.layout, best.row, best.first, best.headings)
            _with_samples_across(best, FirstRows(grid, best.first), insist=True)
    best.kind = reading.layout or best.kind
    if best.kind == "columns":
        best.roles = {at: "ignore" if role in SIZE_ROLES else role for at, role in best.roles.items()}
    best.roles |= {at: role for at, role in reading.roles.items() if at < grid.shape[1]}
    best.guessed -= set(reading.roles)
    return best
