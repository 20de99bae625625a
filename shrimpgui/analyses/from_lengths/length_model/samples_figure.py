"""Each sample's histogram under its fitted curve: side by side and evenly spaced, however irregular the dates."""

import math
from dataclasses import replace

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from shrimpgui.analyses.core.samples import Samples
from shrimpgui.analyses.core.shared_fields import SEXES
from shrimpgui.language.i18n import Label, T
from shrimpgui.results.figure import NEUTRAL, Array, Axis, Bars, Figure, Line, Mark
from shrimpgui.science.length_model.outcome import LengthFit
from shrimpgui.tables.lengths import day_text

SEX_STYLES = {"female": 3, "male": 2}
"""Style 0 is kept for both sexes together, and 1 for ELEFAN."""
_MOST_FIGURES = 6
_SLOT = 0.9
_UNSEEN = 0.004
"""A curve is left out where it is lower than this, of a slot, so that no line runs along the empty classes."""
_TITLE, _MEASURED, _FITTED = T("Samples and fitted curves"), T("Measured"), T("Fitted")


def _curves(fit: LengthFit) -> list[tuple[Array, Label, int]]:
    sexes = enumerate(SEXES.items()) if fit.by_sex.shape[1] > 1 else ()
    return [*((fit.by_sex[:, at], name, SEX_STYLES[sex]) for at, (sex, name) in sexes), (fit.expected, _FITTED, 0)]


def _single(samples: Samples, fit: LengthFit) -> Figure:
    counts, edges = fit.classes.counts[0], fit.classes.edges / samples.factor
    marks: list[Mark] = [Bars(edges[:-1], edges[1:], 0 * counts, counts, _MEASURED, NEUTRAL)]
    marks += [Line(fit.classes.mids / samples.factor, each[0], name, style) for each, name, style in _curves(fit)]
    return Figure("fit", _TITLE, samples.axis(), Axis(T("Animals"), low=0), tuple(marks), wide=True, shape=0.45)


def _date_part(days: Array) -> tuple[slice, int]:
    """As little of each date as tells the samples apart, and how many such labels fit side by side."""
    if not days.all():
        return slice(None), 8
    if np.ptp(days) < 365:
        return slice(5, None), 12
    return (slice(7), 12) if len({day_text(day)[:7] for day in days}) == len(days) else (slice(None), 8)


def sample_axis(samples: Samples, names: list[str]) -> Axis:
    return Axis(T("Date of the sample") if samples.classes.days.all() else T("Sample"), categories=tuple(names))


def _abreast(samples: Samples, fit: LengthFit, chosen: list[int], part: slice) -> Figure:
    classes, counts = fit.classes, fit.classes.counts[chosen]
    scale = _SLOT / np.maximum(counts, fit.expected[chosen]).max(axis=1, keepdims=True)
    feet = np.arange(len(chosen))[:, None] - _SLOT / 2
    left, low, high = np.broadcast_arrays(feet, classes.edges[:-1] / samples.factor, classes.edges[1:] / samples.factor)
    some = counts > 0
    marks: list[Mark] = [Bars(left[some], (feet + scale * counts)[some], low[some], high[some], _MEASURED, NEUTRAL)]
    lengths = np.tile(np.r_[classes.mids / samples.factor, np.nan], len(chosen))
    for numbers, name, style in _curves(fit):
        heights = scale * numbers[chosen]
        around = sliding_window_view(np.pad(heights, ((0, 0), (1, 1))), 3, axis=1).max(axis=2)
        reach = np.pad(np.where(around > _UNSEEN, feet + heights, np.nan), ((0, 0), (0, 1)), constant_values=np.nan)
        marks.append(Line(reach.ravel(), lengths, name, style))
    names = np.array(samples.names())[chosen].tolist()
    title = T("{title}, {first} to {last}", title=_TITLE, first=names[0], last=names[-1])
    x = sample_axis(samples, [name[part] for name in names])
    y = samples.axis(low=classes.edges[0] / samples.factor, high=classes.edges[-1] / samples.factor)
    return Figure("fit", title, x, y, tuple(marks), wide=True, shape=0.48)


def fitted_samples(samples: Samples, fit: LengthFit) -> list[Figure]:
    total = len(fit.classes.days)
    if total == 1:
        return [_single(samples, fit)]
    part, abreast = _date_part(fit.classes.days)
    every = math.ceil(total / (abreast * _MOST_FIGURES))
    shown = np.arange(0, total, every)
    hint = T("One sample in {count} is shown", count=every) if every > 1 else ""
    pages = enumerate(np.array_split(shown, math.ceil(len(shown) / abreast)), 1)
    figures = [replace(_abreast(samples, fit, page.tolist(), part), key=f"fit_{at}", hint=hint) for at, page in pages]
    return [replace(figures[0], key="fit"), *figures[1:]]
