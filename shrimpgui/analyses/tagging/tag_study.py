"""From the table and the form to the study that is fitted."""

import numpy as np

from shrimpgui.analyses.core.from_tables import table_columns
from shrimpgui.analyses.tagging.tag_parameters import BySize, TagReturns
from shrimpgui.analyses.tagging.tag_table import TagTable
from shrimpgui.errors import InputError
from shrimpgui.language.i18n import Label, T, listed
from shrimpgui.quantities.amounts import show_in
from shrimpgui.quantities.units import LENGTH
from shrimpgui.science.life_history.growth import Growth
from shrimpgui.science.numerics.arrays import Array, Indices
from shrimpgui.science.tagging.returns import TagStudy
from shrimpgui.tables.cells.words import unit_in
from shrimpgui.tables.records.periods import place

_MOST_PERIODS = 60
_MOST_KINDS = 8
_MOST_RATES = 130


def study_of(p: TagReturns, tags: TagTable, by_period: bool) -> tuple[TagStudy, list[str]]:
    """The study, as yet without the loss of tags, and the names of its periods."""
    starts, columns = _places(p, tags)
    names = [""] * (max(columns.values()) + 1)
    for at, period in columns.items():
        names[period] = tags.table.headings[at]
    # A list has no row for a period with no returns. Otherwise a period with no column shares the F of the one before.
    watched = np.array([bool(name) or tags.was_list for name in names], int)
    which_f = np.maximum(np.cumsum(watched) - 1, 0) * by_period
    if len(tags.fleets) > _MOST_KINDS:
        raise InputError(T("Combine the fleets into {limit} at most.", limit=_MOST_KINDS), "fleet")
    if len(tags.fleets) * (which_f.max() + 1) > _MOST_RATES:
        raise InputError(T("There are too many fleets and periods for an F in each. Make F constant."), "f")
    if p.retention < 1 and p.tagging_survival < 1:
        text = T("This share already holds the deaths from tagging. Give it or “Survive tagging”, not both.")
        raise InputError(text, "retention")
    released, returns = _counts(tags, starts, columns)
    first = tags.first_rows
    followed = np.asarray((len(names) - starts[first]) * p.days, float)
    study = TagStudy(
        released,
        starts[first],
        np.array(tags.rewarded(), int)[first],
        returns,
        watched,
        which_f,
        _reporting(p, tags),
        p.reward_reporting,
        survival=p.retention * p.tagging_survival,
        counts_first_loss=p.retention == 1,
        reached=_reached(p.by_size, tags, followed) / p.days if p.by_size else None,
        f_by_size=bool(p.by_size and p.by_size.f_by_size),
    )
    return study, names


def _places(p: TagReturns, tags: TagTable) -> tuple[Indices, dict[int, int]]:
    """The period of each row's release, and of each column of returns, counted from the first release."""
    labels = tags.periods(p.period)
    places = dict(zip(labels, place(labels, p.period).places, strict=True))
    first = min(places[label] for label in tags.time.texts)
    starts, seen = (
        np.round([places[label] - first for label in group]).astype(int)
        for group in (tags.time.texts, tags.returns.values())
    )
    if seen.min() < 0 or starts.max() > seen.max() or seen.max() >= _MOST_PERIODS or len(set(seen)) < len(seen):
        text = T(
            "Head each column of returns with its period, named as the releases are; at most {limit} periods.",
            limit=_MOST_PERIODS,
        )
        raise InputError(text, "data")
    return starts, dict(zip(tags.returns, seen.tolist(), strict=True))


def _counts(tags: TagTable, starts: Indices, columns: dict[int, int]) -> tuple[Array, Array]:
    """The tags released, (release,), and returned, (release, fleet, period)."""
    table, at = tags.table, tags.released
    released, by_row = table_columns.complete(table, at), np.zeros((len(table), max(columns.values()) + 1))
    for each, period in columns.items():
        by_row[:, period] = np.nan_to_num(table_columns.numbers(table, each))
        for row in np.flatnonzero((starts > period) & (by_row[:, period] > 0)).tolist():
            raise table_columns.refuse_cell(table, row, each, T("these tags come back before they were released."))
    returns = np.zeros((len(tags.releases), len(tags.fleets), by_row.shape[1]))
    for cells, rows, first in zip(returns, tags.releases, tags.first_rows, strict=True):
        for fleet, row in rows.items():
            if released[row] != released[first]:
                reason = T("each fleet's row must repeat the whole number released.")
                raise table_columns.refuse_cell(table, row, at, reason)
            cells[tags.fleets.index(fleet)] = by_row[row]
        if cells.sum() > released[first] or not released[first]:
            raise table_columns.refuse_cell(table, first, at, T("more tags must be released than come back."))
    if not returns.any():
        raise InputError(T("No tag came back, so there is nothing to estimate from."), "data")
    return released[tags.first_rows], returns


def _reporting(p: TagReturns, tags: TagTable) -> Array:
    rates = np.full(len(tags.fleets), p.reporting_rate or 0.0)
    names, given = [name.casefold() for name in tags.fleets], [row.fleet.casefold() for row in p.fleet_reporting]
    for row, name in zip(p.fleet_reporting, given, strict=True):
        if name not in names or given.count(name) > 1:
            text = T("Name each fleet once, as the table does: {names}.", names=listed(tags.fleets) or "–")
            raise InputError(text, "fleet_reporting")
        rates[names.index(name)] = row.rate
    if all(tags.rewarded()):
        rates[:] = p.reward_reporting
    return rates


def size_names(sizes: BySize) -> list[Label]:
    edges = [show_in(edge, "mm") for edge in sorted(row.start for row in sizes.classes)]
    between = [T("{low} to {high}", low=edges[at], high=high) for at, high in enumerate(edges[1:])]
    return [T("under {length}", length=edges[0]), *between, T("from {length}", length=edges[-1])]


def _release_lengths(tags: TagTable) -> Array:
    if tags.length is None:
        raise InputError(T("M by size needs a column of the length at release."), "length")
    heading = tags.table.headings[tags.length]
    if not (unit := unit_in(heading, LENGTH)):
        raise InputError(T("Put the unit in the heading, as in “{name} (mm)”.", name=heading), "length")
    return np.asarray(table_columns.complete(tags.table, tags.length)[tags.first_rows] * LENGTH[unit])


def _reached(sizes: BySize, tags: TagTable, followed: Array) -> Array:
    """The days from each release to each edge between size classes, (release, edge). `followed` is (release,)."""
    edges, lengths = np.sort([row.start for row in sizes.classes]), _release_lengths(tags)[:, None]
    if not 0 < len(edges) < _MOST_KINDS or not np.diff(edges).all():
        text = T("Give from 1 to {limit} different lengths at which M changes.", limit=_MOST_KINDS - 1)
        raise InputError(text, "by_size.classes")
    growing = np.nan_to_num(Growth(sizes.linf, sizes.k).time_to(edges, lengths), nan=np.inf)
    days = np.minimum(np.where(lengths >= edges, 0, growing), followed[:, None])
    spent = np.diff(np.column_stack([followed * 0, days, followed])).sum(axis=0)
    if empty := [name for name, time in zip(size_names(sizes), spent, strict=True) if time <= 0]:
        text = T("No tagged animal is ever in these size classes: {names}.", names=listed(empty))
        raise InputError(text, "by_size.classes")
    return np.asarray(days)
