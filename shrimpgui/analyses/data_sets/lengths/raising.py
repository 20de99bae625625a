"""Raising samples to the catch: how much each counts when samples are pooled."""

from dataclasses import replace
from datetime import date

import numpy as np

from shrimpgui.analyses.core.samples import Samples
from shrimpgui.analyses.data_sets.lengths.catches import TABLE, Catches, Month, read_catches
from shrimpgui.analyses.data_sets.lengths.parameters import Raising
from shrimpgui.errors import InputError
from shrimpgui.language.i18n import Label, T, listed
from shrimpgui.quantities.units import SHARE
from shrimpgui.results.figure import Array
from shrimpgui.results.notices import Caveat, Severity
from shrimpgui.results.result import Column, Result
from shrimpgui.science.numerics.regression import straight
from shrimpgui.tables.importing.caveats import UNUSED_COLUMNS
from shrimpgui.tables.lengths import Lengths

_LEAST_WEIGHED = 10
_MOST_UNSAMPLED = 0.1
_UNSAMPLED_CATCH = Caveat(
    "unsampled_catch",
    Severity.CAUTION,
    T(
        "{percent}% of the catch falls in months with no sample: {months}. The pooled lengths leave it out, which can "
        "bias Z."
    ),
)
_UNUSED_COLUMNS = UNUSED_COLUMNS.worded(T("These columns of the table of catches are not used: {names}."))


def raised(result: Result, samples: Samples, both_sexes: Lengths, p: Raising) -> Samples:
    """The catch is of both sexes, so it is set against all the animals measured, whichever sex is selected."""
    classes, measured = samples.classes.occupied(), both_sexes.rows(both_sexes["count"] > 0)
    if not measured["date"].all():
        raise InputError(T("Raising needs the date of every sample."), TABLE)
    catches = read_catches(p)
    days, day_of_row = np.unique(measured["date"], return_inverse=True)
    months = sorted(set(map(_month, days)))
    place = {month: at for at, month in enumerate(months)}
    month_of_row = np.array([place[_month(day)] for day in days])[day_of_row]
    catch = _catch_in(catches, months)
    each, basis = _weights(measured) if catches.in_weight else (np.ones(len(measured)), T("The catch is in numbers."))
    animals = np.bincount(month_of_row, measured["count"])
    by_month = catch / np.bincount(month_of_row, measured["count"] * each)
    factors, totals = by_month[[place[_month(day)] for day in classes.days]], classes.counts.sum(axis=1)
    if not factors.any():
        raise InputError(T("The catch is zero in every month that has a sample."), TABLE)
    scale = totals.sum() / (factors @ totals)
    result.summary.append(T("For pooling, the samples are raised to “{heading}”.", heading=catches.heading))
    result.summary.append(basis)
    if catches.unused:
        result.warn(_UNUSED_COLUMNS, names=listed(catches.unused))
    rows = T("A month's rows are averaged, as rates.") if catches.is_rate else T("A month's rows are summed.")
    result.tabulate(
        "raising",
        T("Raising to the catch"),
        [
            (Column("month", T("Month")), list(map(_text, months))),
            (Column("catch", catches.heading), catch),
            (Column("animals", T("Animals")), animals),
            (Column("factor", T("Raising factor")), scale * by_month),
            (Column("share", T("Share"), SHARE), by_month * animals / (by_month @ animals)),
        ],
        T("{basis} {rows} The factors keep the total at the number measured.", basis=basis, rows=rows),
    )
    _warn_unsampled(result, catches, months, catch)
    return replace(samples, raising=tuple((scale * factors).tolist()))


def _month(day: float) -> Month:
    when = date.fromordinal(int(day))
    return when.year, when.month


def _text(month: Month) -> str:
    return f"{month[0]}-{month[1]:02}" if month[0] else str(month[1])


def _catch_in(catches: Catches, months: list[Month]) -> Array:
    keys = months if catches.has_years else [(0, month) for _, month in months]
    if len(set(keys)) < len(keys):
        text = T("The table has no years, but the same month was sampled in several. Write its months as 2023-06.")
        raise InputError(text, TABLE)
    catch = np.array([catches.by_month.get(key, np.nan) for key in keys])
    if missing := [_text(month) for month, each in zip(months, catch, strict=True) if np.isnan(each)]:
        text = T(
            "The table lacks the catch of these sampled months: {months}. Add it, or leave their dates out.",
            months=listed(missing[:12]),
        )
        raise InputError(text, TABLE)
    return catch


def _weights(data: Lengths) -> tuple[Array, Label]:
    """Each animal's weight, up to a constant, and a sentence that says where it comes from."""
    weighed = data["weight"] > 0
    if len(np.unique(data["length"][weighed])) >= _LEAST_WEIGHED:
        b = straight(np.log(data["length"][weighed]), np.log(data["weight"][weighed])).slope
        if 2 <= b <= 4:
            return data["length"] ** b, T("Weight is turned into numbers by the length–weight fit, b = {b}.", b=b)
    text = T("Weight is turned into numbers by length cubed, as the data give no usable length–weight fit.")
    return data["length"] ** 3, text


def _warn_unsampled(result: Result, catches: Catches, months: list[Month], sampled: Array) -> None:
    """Only the time from the first sample to the last counts, or, if that is under a year, their calendar years."""
    start, end = months[0], months[-1]
    taken = set(months) | {(0, month) for _, month in months}
    if end < (start[0] + 1, start[1]):
        start, end = (start[0], 1), (end[0], 12)
        taken |= {(year, month) for _, month in months for year in (start[0], end[0])}
    missed = {
        month: catch
        for month, catch in catches.by_month.items()
        if catch > 0 and month not in taken and (not month[0] or start <= month <= end)
    }
    share = sum(missed.values()) / (sum(missed.values()) + sampled.sum())
    if share > _MOST_UNSAMPLED:
        result.warn(_UNSAMPLED_CATCH, percent=round(100 * share), months=listed(map(_text, sorted(missed)[:12])))
