"""What the analyses of pooled length frequencies share: the years to pool, and the classes to fit."""

from dataclasses import replace
from datetime import date
from typing import Any

import numpy as np

from shrimpgui.analyses.core.analysis import Gesture
from shrimpgui.analyses.core.kinds import WordList, length
from shrimpgui.analyses.core.parameters import Parameters, field
from shrimpgui.analyses.core.samples import Samples, samples_field
from shrimpgui.errors import InputError, Progress
from shrimpgui.language.digits import P_VALUE
from shrimpgui.language.i18n import Label, T, at_window
from shrimpgui.quantities.amounts import show_in
from shrimpgui.quantities.units import write_quantity
from shrimpgui.results.figure import NEUTRAL, Array, Figure, Handle, Points
from shrimpgui.results.notices import Caveat, Severity
from shrimpgui.results.result import Column, Result
from shrimpgui.science.lengths.frequencies import Frequencies, grouped, homogeneity, resampled
from shrimpgui.science.numerics.regression import chi_squared_p

ABOVE_LINF = Caveat(
    "above_linf", Severity.CAUTION, T("Animals in classes that reach L∞ have no age, and are left out: {count}.")
)
_EQUAL_SAMPLES = Caveat(
    "equal_samples",
    Severity.UNDERMINES,
    T(
        "About as many animals were measured each time, and the samples were not raised to the catch. Months with "
        "few, old animals then count too much, and mortality can come out far too low."
    ),
    at_window(T("Switch on “Raise to the catch” in the data set.")),
    cause=T("the samples seem not to follow the catch"),
)


class Pooled(Parameters):
    data: Samples = samples_field()
    years: tuple[str, ...] = field(WordList(), T("Years to pool"), T("Such as 2022, 2023. Empty: all."), [])

    def chosen(self) -> Array:
        """For each sample that has animals, 1 if it is pooled and 0 if not."""
        years = [f"{year:.0f}" for year in self.data.years()]
        if unknown := [year for year in self.years if year not in years]:
            raise InputError(T("There are no samples from “{year}”.", year=unknown[0]), "years")
        return np.array([not self.years or year in self.years for year in years], float)

    def weights(self) -> Array:
        """For each sample that has animals, what one of them counts for. Together they sum to the number measured."""
        chosen = self.chosen()
        if not self.data.raising:
            return chosen
        weights, totals = chosen * self.data.raising, self.data.classes.occupied().counts.sum(axis=1)
        if not weights.any():
            raise InputError(T("The catch is zero in every month that has a sample."), "years")
        return np.asarray(weights * (chosen @ totals) / (weights @ totals))

    def pooled(self) -> Array:
        return self.weights() @ self.data.classes.occupied().counts

    def measured(self) -> Array:
        """The animals behind each pooled class, which tell how far it can be trusted."""
        return (self.weights() > 0) @ self.data.classes.occupied().counts

    def pooled_resamples(self, seed: int, count: int, progress: Progress) -> Array:
        """(class, resample)."""
        counts, weights, parts = self.data.classes.occupied().counts, self.weights(), []
        for first in range(0, count, 50):
            progress(first / count)
            parts.append(weights @ resampled(counts, seed, range(first, min(first + 50, count))))
        return np.vstack(parts).T


def first_class_field() -> Any:
    return field(length(), T("First class"), T("The mid-length of the first class in the fit. Empty: proposed."), None)


def last_class_field() -> Any:
    return field(length(), T("Last class"), T("The mid-length of the last class in the fit. Empty: proposed."), None)


def fitted_classes(
    samples: Samples, counts: Array, peak: int, usable: Any, ends: tuple[float | None, float | None]
) -> tuple[int, int]:
    """The classes that the user gave, or else from just after the peak for as long as there are enough animals."""
    classes = samples.classes

    def place(mid: float, name: str) -> int:
        if not classes.edges[0] <= mid <= classes.edges[-1]:
            ends = {"low": show_in(classes.mids[0], samples.unit), "high": show_in(classes.mids[-1], samples.unit)}
            raise InputError(T("Must lie within the classes, {low} to {high}.", **ends), name)
        return int(np.abs(classes.mids - mid).argmin())

    possible = np.flatnonzero(usable & (counts > 0))
    if len(possible) < 3:
        raise InputError(T("Fewer than three classes can be used. Check L∞, or make the classes narrower."), "data")
    first = min(peak + 1, int(possible[-3])) if ends[0] is None else place(ends[0], "first_class")
    if ends[1] is None:
        after = possible[possible >= first]
        sparse = after[counts[after] < min(5, 0.01 * counts.max())]
        enough = after[after < sparse[0]] if sparse.size else after
        last = int((enough if len(enough) >= 3 else after[:3]).max(initial=first))
    else:
        last = place(ends[1], "last_class")
        first = first if ends[0] is not None else min(first, int(possible[possible <= last][-3:].min(initial=first)))
    if np.count_nonzero((possible >= first) & (possible <= last)) < 2:
        text = T("The fit needs at least two classes with animals, from the first to the last.")
        raise InputError(text, "first_class")
    return first, last


def add_fitted_classes(
    result: Result, samples: Samples, figure: Figure, x: Array, y: Array, first: int, last: int
) -> None:
    """Report the fitted classes, and add the figure with a point at `x` and `y` for each class, and handles."""
    mids = samples.classes.mids
    result.put("first_class", T("First class"), mids[first], unit=samples.unit)
    result.put("last_class", T("Last class"), mids[last], unit=samples.unit)
    drawn = np.flatnonzero(np.isfinite(x + y))
    result.exports["classes"] = x[drawn], mids[drawn]
    used, unused = drawn[(drawn >= first) & (drawn <= last)], drawn[(drawn < first) | (drawn > last)]
    points = (
        Points(x[used], y[used], T("In the fit")),
        Points(x[unused], y[unused], T("Not used"), NEUTRAL, hollow=True),
    )
    handles = Handle("first_class", x[used[0]], y[used[0]]), Handle("last_class", x[used[-1]], y[used[-1]])
    hint = T("Drag the rings to choose the points")
    result.figures.append(replace(figure, marks=(*figure.marks, *points), handles=handles, hint=hint, wide=True))


def drag_class(given: dict[str, Any], result: Result, gesture: Gesture) -> dict[str, Any]:
    x, mids = result.exports["classes"]
    unit, other = result.values["first_class"].unit, "last_class" if gesture.key == "first_class" else "first_class"
    fixed = int(np.abs(mids - result.base(other)).argmin())
    at = int(np.abs(x - gesture.x).argmin())
    at = max(0, min(at, fixed - 1)) if gesture.key == "first_class" else min(max(at, fixed + 1), len(mids) - 1)
    return {gesture.key: write_quantity(mids[at], unit), other: write_quantity(mids[fixed], unit)}


def add_homogeneity(result: Result, samples: Samples) -> float:
    """Test whether years, and stations, have the same lengths in the months that they share. Gives p for years."""
    data, edges = samples.rows, samples.classes.edges
    days, at = np.unique(data.sample_keys(), return_inverse=True)
    years = data.sample_years(days)[at]
    months = np.array([date.fromordinal(int(day)).month if day > 0 else 0 for day in days])[at]
    tests: dict[str, tuple[Label, Array, Array]] = {
        "years": (T("Years"), years, months),
        "stations": (T("Stations"), data["station"], 12 * years + months),
    }
    rows = {}
    for key, (title, batch, stratum) in tests.items():
        count = int(np.ptp(batch)) + 1
        if 1 < count <= 300:
            cells = grouped(stratum * count + batch - batch.min(), data["length"], data["width"], data["count"], edges)
            strata = [homogeneity(cells.counts[cells.days // count == each]) for each in np.unique(stratum)]
            statistic, df = sum(part[0] for part in strata), sum(part[1] for part in strata)
            if df:
                rows[key] = (title, statistic, df, chi_squared_p(statistic, df))
    if rows:
        columns = [
            Column("batches", T("Between")),
            Column("chi_squared", "χ²"),
            Column("df", T("Degrees of freedom")),
            Column("p", "p", digits=P_VALUE),
        ]
        note = T(
            "Lengths are compared month by month. A p below 0.05 says that they differ; in large samples, so does a "
            "slight difference."
        )
        result.tabulate_rows("homogeneity", T("Can the batches be pooled?"), columns, list(rows.values()), note)
    return rows["years"][3] if "years" in rows else np.nan


def note_raising(result: Result, p: Pooled) -> None:
    """Say that the samples are raised, or warn if they seem to need it."""
    classes, chosen = p.data.classes.occupied(), p.chosen() > 0
    if p.data.raising:
        result.summary.append(T("The samples are raised to the catch."))
    elif classes.days.all() and _look_unraised(classes.counts[chosen]):
        result.warn(_EQUAL_SAMPLES)


def _look_unraised(counts: Array) -> bool:
    """Most samples are of one size; or their sizes vary little, though cohorts plainly come and go."""
    if len(counts) < 3:
        return False
    totals = counts.sum(axis=1)
    usual = np.quantile(totals, 0.5, method="higher")
    shares = counts / totals[:, None]
    overlap = np.minimum(shares, shares.mean(axis=0)).sum(axis=1).mean()
    mostly_equal = np.mean(np.abs(totals / usual - 1) <= 0.1) >= 0.6
    return bool(mostly_equal or (totals.std() < 0.35 * totals.mean() and overlap < 0.7))


def warn_above_linf(result: Result, classes: Frequencies, counts: Array, linf: float) -> None:
    if lost := float(counts[classes.edges[1:] >= linf].sum()):
        result.warn(ABOVE_LINF, count=lost)
