"""Filtering, converting and grouping a data set."""

from dataclasses import replace
from datetime import date

import numpy as np

from shrimpgui.analyses.core.samples import by_sample
from shrimpgui.analyses.data_sets.lengths.parameters import Conversion, Selection
from shrimpgui.errors import InputError
from shrimpgui.language.digits import round_step
from shrimpgui.language.i18n import T, listed
from shrimpgui.quantities.estimate import correlated_errors
from shrimpgui.quantities.units import LENGTH
from shrimpgui.results.figure import Array, Axis, Figure, Line, Points, array
from shrimpgui.results.result import Result
from shrimpgui.science.lengths.frequencies import Frequencies
from shrimpgui.science.numerics.regression import Straight, interval, straight
from shrimpgui.tables.cells.words import FEMALE, MALE
from shrimpgui.tables.files.grid import Mask, clean
from shrimpgui.tables.importing.interpretation import ROLES
from shrimpgui.tables.lengths import Lengths, is_called

MOST_CLASSES = 1000
MOST_SAMPLES = 3000
_MOST_POINTS = 1500


def thinned(count: int) -> slice:
    """Enough of this many points to show the cloud."""
    return slice(None, None, count // _MOST_POINTS + 1)


def _in_groups(data: Lengths, wanted: tuple[str, ...]) -> Mask:
    codes = {name: [at for at, group in enumerate(data.groups) if is_called(group, clean(name))] for name in wanted}
    if unknown := [name for name, matching in codes.items() if not matching]:
        names = listed(data.groups[1:20]) or "–"
        raise InputError(
            T("There is no group “{name}”. The data set has: {names}.", name=unknown[0], names=names), "groups"
        )
    return np.isin(data.column("group"), [code for matching in codes.values() for code in matching])


def _days_after(data: Lengths, day: date) -> Array:
    """A sample known only by its year counts as taken on any day of that year. NaN where the time is not known."""
    keys, at = np.unique(data.sample_keys(), return_inverse=True)
    years = data.sample_years(keys)
    by_year = np.where(years > 0, 365 * (years - day.year), np.nan)
    return np.asarray(np.where(keys > 0, keys - day.toordinal(), by_year)[at])


def filtered(data: Lengths, p: Selection) -> Lengths:
    names = [clean(name) for name in p.stations]
    if unknown := [name for name in names if name not in data.stations]:
        text = T(
            "There is no station “{name}”. The data set has: {names}.",
            name=unknown[0],
            names=listed(data.stations[1:20]) or "–",
        )
        raise InputError(text, "stations")
    tests = {
        "sex": p.sex == "all" or data["sex"] == (FEMALE if p.sex == "female" else MALE),
        "stations": not names or np.isin(data["station"], [data.stations.index(name) for name in names]),
        "groups": not p.groups or _in_groups(data, p.groups),
        "first_date": p.first_date is None or _days_after(data, p.first_date) >= 0,
        "last_date": p.last_date is None or _days_after(data, p.last_date) <= 0,
    }
    keep = np.ones(len(data), bool)
    for path, test in tests.items():
        keep &= test
        if not data["count"][keep].any():
            raise InputError(T("No animals are left with this choice."), path)
    return data if keep.all() else data.rows(keep)


def _put_line(result: Result, line: Straight, unit: str) -> None:
    of_intercept, of_slope = correlated_errors(line.covariance)
    ends = interval(line.slope, line.slope_se, line.df)
    result.put("conversion_slope", T("Conversion slope"), line.slope, interval=ends, errors=of_slope)
    ends, label = interval(line.intercept, line.intercept_se, line.df), T("Conversion intercept")
    result.put("conversion_intercept", label, line.intercept, unit=unit, interval=ends, errors=of_intercept)


def converted(result: Result, data: Lengths, p: Conversion) -> Lengths:
    if p.to == data.measure:
        raise InputError(T("The lengths are of this kind already."), "convert.to")
    measured = data.columns.get(p.to, np.full(len(data), np.nan))
    slope, intercept = p.slope, p.intercept
    if slope is None:
        x, y = data["length"][measured > 0], measured[measured > 0]
        if len(np.unique(x)) < 3:
            raise InputError(T("Give the slope: too few animals have both lengths to fit it."), "convert.slope")
        line = straight(x, y)
        slope, intercept = line.slope, line.intercept
        _put_line(result, line, data.unit)
        factor, ends, some = LENGTH[data.unit], array(x.min(), x.max()), thinned(len(x))
        marks = Points(x[some] / factor, y[some] / factor, size=4), Line(ends / factor, line(ends) / factor, style=1)
        axes = Axis(ROLES[data.measure], data.unit), Axis(ROLES[p.to], data.unit)
        result.figures.append(Figure("conversion", T("Conversion of length"), *axes, marks))
    lengths = np.where(measured > 0, measured, intercept + slope * data["length"])
    if lengths.min() <= 0 or slope <= 0:
        raise InputError(T("This line gives lengths below zero."), "convert.intercept")
    return replace(data, columns=data.columns | {"length": lengths, "width": data["width"] * slope}, measure=p.to)


def by_month(data: Lengths) -> Lengths:
    days, at = np.unique(data["date"], return_inverse=True)
    months = np.unique(
        [date.fromordinal(int(day)).replace(day=1).toordinal() if day else 0 for day in days], return_inverse=True
    )[1][at]
    weights = data["count"] + 1e-9
    means = np.round(np.bincount(months, weights * data["date"]) / np.bincount(months, weights))
    return replace(data, columns=data.columns | {"date": means[months]})


def _edges(data: Lengths, p: Selection) -> Array:
    lows, highs = data["length"] - data["width"] / 2, data["length"] + data["width"] / 2
    widths = data["width"][data["width"] > 0]
    if widths.size:
        width, start = float(np.median(widths)), float(lows[data["width"] > 0].min())
    else:
        low, high = np.quantile(data["length"], [0.005, 0.995])
        steps = np.diff(np.unique(data["length"]))
        finest = float(np.median(steps)) if steps.size and len(steps) < len(data) / 3 else 0
        width, start = round_step(max(high - low, 0.1 * high, 30 * finest), min(30, 4 + 2 * np.sqrt(len(data)))), 0.0
    width, start = p.class_width or width, start if p.class_start is None else p.class_start
    first = np.floor(np.round((lows.min() - start) / width, 7))
    tops = np.round((highs - start) / width, 7)
    last = np.where(data["width"] > 0, np.ceil(tops), np.floor(tops) + 1).max()
    if not (last - first <= MOST_CLASSES and abs(first) < 1e9):
        raise InputError(
            T("This makes more than {limit} classes. Widen them, or look for a mistyped length.", limit=MOST_CLASSES),
            "class_width",
        )
    return np.asarray(np.round(start + width * np.arange(first, max(last, first + 1) + 1), 9))


def in_classes(data: Lengths, p: Selection) -> Frequencies:
    if len(np.unique(data.sample_keys())) > MOST_SAMPLES:
        raise InputError(T("There are more than {limit} dates. Pool them by month.", limit=MOST_SAMPLES), "by_month")
    return by_sample(data, data["count"], _edges(data, p))
