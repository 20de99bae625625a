"""The figures of tag returns."""

from collections.abc import Sequence

import numpy as np

from shrimpgui.analyses.core.from_tables.series import residuals
from shrimpgui.analyses.tagging.tag_fit import TagFit
from shrimpgui.analyses.tagging.tag_table import TagTable
from shrimpgui.language.i18n import Label, T
from shrimpgui.results.figure import Array, Axis, Figure, Line, Mark, Points
from shrimpgui.science.numerics.regression import wilson
from shrimpgui.science.tagging.tag_loss import TagLoss

_MOST_NAMED = 12


def returns_and_residuals(fitted: TagFit, tags: TagTable, periods: list[str]) -> list[Figure]:
    """A figure of returns for each fleet, then one of all the residuals."""
    study, t, x = fitted.study, np.arange(len(periods), dtype=float), Axis(T("Period"), categories=tuple(periods))
    expected = study.returned(fitted.fit.mle) * study.released[:, None, None]
    expected[expected == 0] = np.nan
    seen, names = np.where(expected > 0, study.returns, np.nan), tags.names()
    names = names if len(names) <= _MOST_NAMED else [""] * len(names)
    figures, several = [], study.fleets > 1
    for at, fleet in enumerate(tags.fleets):
        marks: list[Mark] = []
        for row, name in enumerate(names):
            marks += [Line(t, expected[row, at], style=row), Points(t, seen[row, at], name, style=row)]
        title = T("Returns and the fit: {fleet}", fleet=fleet) if several else T("Returns of each release, and the fit")
        key, y = f"returns_{at}" if at else "returns", Axis(T("Tags returned"), low=0)
        figures.append(Figure(key, title, x, y, tuple(marks), wide=not several, shape=0.72 if several else 0.42))
    misses = (seen - expected) / np.sqrt(expected)
    series = zip(tags.fleets, misses.swapaxes(0, 1), strict=True) if several else zip(names, misses, strict=True)
    points: list[Mark] = [
        Points(np.tile(t, len(each)), each.ravel(), name, style=at) for at, (name, each) in enumerate(series)
    ]
    return [*figures, residuals(x, T("Standardised residual"), "", points)]


def rates(key: str, title: Label, x: Axis, y: Axis, series: Sequence[tuple[Label, Array]]) -> Figure:
    """Each series is (category, value and limits). They stand side by side."""
    marks = [
        Points(np.arange(len(each), dtype=float) + shift, each[:, 0], name, at, low=each[:, 1], high=each[:, 2])
        for at, (name, each) in enumerate(series)
        for shift in [0.1 * (at - (len(series) - 1) / 2)]
    ]
    return Figure(key, title, x, y, tuple(marks))


def double_tags(fitted: TagFit, loss: TagLoss, period: str) -> Figure:
    t = np.linspace(0, max(loss.time.max(), len(fitted.study.watched)), 60)
    low, high = wilson(loss.both, loss.both + loss.one)
    marks = (
        Line(t, 100 * loss.with_both(fitted.study.named_loss(fitted.fit.mle), t)),
        Points(loss.time, 100 * loss.both / (loss.both + loss.one), low=100 * low, high=100 * high),
    )
    axes = Axis(T("Time at large"), period, low=0), Axis(T("With both tags"), "%", low=0)
    return Figure("double_tags", T("Double tags, and the fit"), *axes, marks)
