"""The figures of the virtual population analysis. Tables are (year, age), and rates per period."""

import numpy as np
from numpy.typing import NDArray

from shrimpgui.analyses.fishery.at_age.parameters import Vpa
from shrimpgui.analyses.fishery.at_age.table import AtAge
from shrimpgui.language.i18n import Label, T
from shrimpgui.results.figure import Array, Axis, Band, Figure, Line, Mark, Points, Rule
from shrimpgui.science.catches.age_model import AgeModel

_MOST_AGES_DRAWN = 6


def _years(catches: AtAge) -> tuple[Axis, Array]:
    yearly = all(year[:4].isdecimal() for year in catches.years) and len({y[:4] for y in catches.years}) > 1
    axis = Axis(T("Year") if yearly else T("Period"), categories=tuple(catches.years))
    return axis, np.arange(len(catches.years), dtype=float)


def by_year(catches: AtAge, key: str, title: Label, y: Axis, values: Array) -> Figure:
    """`values` is (year, 3): with the terminal F as it is, halved and doubled."""
    x, t = _years(catches)
    marks = (
        Band(t, values.min(axis=1), values.max(axis=1), T("Terminal F halved to doubled")),
        Line(t, values[:, 0], overlay=title),
        Points(t, values[:, 0], size=5),
    )
    return Figure(key, title, x, y, marks)


def hanging_cells(catches: AtAge, hanging: NDArray[np.bool_]) -> Figure:
    x, size = _years(catches)[0], float(np.clip(180 / max(hanging.shape), 3, 9))
    marks = []
    for style, (cells, title) in enumerate([(~hanging, T("Settled")), (hanging, T("Hangs on the terminal F"))]):
        if cells.any():
            years, ages = np.argwhere(cells).T.astype(float)
            marks.append(Points(years, ages, title, style, hollow=bool(style), size=size))
    y = Axis(T("Age"), categories=tuple(catches.age_labels))
    return Figure("hanging", T("Which cells are settled"), x, y, tuple(marks))


def selection(p: Vpa, catches: AtAge, f: Array, hanging: NDArray[np.bool_]) -> Figure:
    ages = np.indices(f.shape)[1].astype(float)
    marks = (
        Points(ages[~hanging], f[~hanging], T("Settled"), size=5),
        Points(ages[hanging], f[hanging], T("Hangs on the terminal F"), 1, hollow=True, size=5),
        Line(ages[0], f.mean(axis=0), T("Mean F"), overlay=T("F by age")),
    )
    x = Axis(T("Age"), categories=tuple(catches.age_labels))
    return Figure("selection", T("F by age"), x, Axis(T("F"), p.unit, low=0), marks)


def index_fit(catches: AtAge, model: AgeModel, unknowns: Array) -> list[Figure]:
    (x, t), (fitted_catches, fitted) = _years(catches), model.fitted(unknowns)
    seen = np.where(model.index > 0, model.index, np.nan)
    ages = np.flatnonzero(np.isfinite(seen).any(axis=0))
    marks: list[Mark] = []
    for style, age in enumerate(ages[:: -(-len(ages) // _MOST_AGES_DRAWN)].tolist()):
        name = T("Age {age}", age=f"{catches.ages[age]:g}" + "+" * (catches.plus and age == len(catches.ages) - 1))
        known = np.isfinite(seen[:, age])
        marks.append(Line(t, fitted[:, age], style=style))
        marks.append(Points(t[known], seen[known, age], name if seen.shape[1] > 1 else T("Observed"), style, size=5))
    return [
        Figure("index", T("Fit to the index"), x, Axis(T("Index"), scale="log"), tuple(marks)),
        _residuals("residuals", T("Residuals of the index"), x, model.index, fitted),
        _residuals("catch_residuals", T("Residuals of the catch"), x, model.catches, fitted_catches),
    ]


def _residuals(key: str, title: Label, x: Axis, seen: Array, fitted: Array) -> Figure:
    years, misses = np.nonzero(seen > 0)[0], np.log(seen / fitted)[seen > 0]
    means = np.bincount(years, misses) / np.bincount(years)
    marks = (
        Rule("y", 0),
        Points(years.astype(float), misses, size=4),
        Line(np.arange(len(means), dtype=float), means, T("Mean"), 1),
    )
    return Figure(key, title, x, Axis(T("ln(observed/fitted)")), marks)
