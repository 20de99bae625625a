"""What a data set of lengths hands to the analyses that link to it."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from shrimpgui.analyses.core.kinds import Linked
from shrimpgui.analyses.core.parameters import REQUIRED, field
from shrimpgui.errors import InputError
from shrimpgui.language.i18n import Label, T
from shrimpgui.quantities.units import LENGTH
from shrimpgui.results.figure import NEUTRAL, Array, Axis, Bars, Figure, Mark
from shrimpgui.science.lengths.frequencies import Frequencies, grouped
from shrimpgui.tables.importing.interpretation import ROLES
from shrimpgui.tables.lengths import UNDATED, Lengths
from shrimpgui.tables.records import Records

_MOST_HISTOGRAMS = 40


@dataclass(frozen=True)
class Samples:
    """The chosen rows, and the same grouped into classes. Both are as measured, never raised."""

    rows: Lengths
    classes: Frequencies
    raising: tuple[float, ...] = ()
    """For each sample that has animals, what one of them counts for when samples are pooled. Empty: not raised."""

    def raised(self) -> Frequencies:
        """The samples that have animals, each in proportion to its catch if that is known."""
        classes = self.classes.occupied()
        return replace(classes, counts=classes.counts * np.array(self.raising)[:, None]) if self.raising else classes

    @cached_property
    def _keys(self) -> Array:
        return np.unique(self.rows.sample_keys())

    def names(self) -> list[str]:
        """The date, year or name of each sample that has animals."""
        return self.rows.sample_names(self._keys[self.classes.counts.any(axis=1)])

    def empty_names(self) -> list[str]:
        return self.rows.sample_names(self._keys[~self.classes.counts.any(axis=1)])

    def years(self) -> Array:
        """Of each sample that has animals; 0 where it is not known."""
        return self.rows.sample_years(self._keys[self.classes.counts.any(axis=1)])

    @property
    def unit(self) -> str:
        return self.rows.unit

    @property
    def factor(self) -> float:
        """Millimetres in that unit."""
        return LENGTH[self.unit]

    def axis(self, **options: Any) -> Axis:
        return Axis(ROLES[self.rows.measure], self.unit, **options)

    def dated(self, least: int = 1) -> Frequencies:
        classes = self.classes.occupied()
        if not classes.days.all() and "sample" in self.rows.columns:
            text = T(
                "This analysis needs the date of every sample, not only its year or name. Add the dates, or use the "
                "catch curve or the likelihood fit with known growth."
            )
            raise InputError(text, "data")
        if not classes.days.all():
            raise InputError(T("This analysis needs the date of every sample."), "data")
        if len(classes.days) < least:
            raise InputError(T("This analysis needs samples from at least {count} dates.", count=least), "data")
        return classes


@dataclass(frozen=True)
class _DataSet(Linked):
    holds: type

    def read(self, value: Any) -> Any:
        if not isinstance(value, self.holds):
            raise InputError(T("This is not a value of the right kind."))
        return value


def samples_field() -> Any:
    return field(
        _DataSet("lengths", Samples, has_lengths=True),
        T("Data set"),
        T("The lengths to analyse, as that data set filters and groups them."),
    )


def table_field(help: Label, default: Any = REQUIRED, label: Label = "") -> Any:
    return field(_DataSet("table", Records), label or T("Data set"), help, default)


def by_sample(rows: Lengths, counts: Array, edges: Array) -> Frequencies:
    """Samples known only by year or name stay apart, and have no date."""
    classes = grouped(rows.sample_keys(), rows["length"], rows["width"], counts, edges)
    return replace(classes, days=np.maximum(classes.days, UNDATED))


def drawn_apart(classes: Frequencies) -> Frequencies:
    """Samples too close in time to be drawn apart are added up."""
    reach, starts = np.ptp(classes.days) / _MOST_HISTOGRAMS, [0]
    for at, day in enumerate(classes.days):
        if day - classes.days[starts[-1]] > reach:
            starts.append(at)
    days = np.add.reduceat(classes.days, starts) / np.diff([*starts, len(classes.days)])
    return Frequencies(days, classes.edges, np.add.reduceat(classes.counts, starts))


def sideways_bars(classes: Frequencies, values: Array, factor: float, style: int = NEUTRAL) -> Bars:
    """Each sample's histogram, standing on its date. Positive values reach left, as in FiSAT."""
    gap = np.median(np.diff(classes.days)) if len(classes.days) > 1 else 30
    room = (0.5 if values.min() < 0 else 0.85) * gap
    reach = room * values / np.maximum(np.abs(values).max(axis=1, keepdims=True), 1e-300)
    days, low, high = np.broadcast_arrays(classes.days[:, None], classes.edges[:-1], classes.edges[1:])
    some = values != 0
    return Bars((days - reach)[some], days[some], low[some] / factor, high[some] / factor, style=style)


def selection_figure(samples: Samples, *marks: Mark) -> Figure:
    title = T("Selection").on_paper(T("Share retained by the gear at each length"))
    return Figure("selection", title, samples.axis(), Axis(T("Retained"), "%", low=0), marks)
