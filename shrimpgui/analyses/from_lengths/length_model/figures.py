"""The figures that check the likelihood fit: tracks, residuals, selection, recruitment and joint limits."""

import math
from dataclasses import replace

import numpy as np

from shrimpgui.analyses.core.samples import Samples, drawn_apart, selection_figure, sideways_bars
from shrimpgui.analyses.core.shared_fields import SEXES
from shrimpgui.analyses.from_lengths.length_model.samples_figure import SEX_STYLES, fitted_samples, sample_axis
from shrimpgui.analyses.from_lengths.length_model.verdict import described
from shrimpgui.language.i18n import Label, T
from shrimpgui.quantities.units import YEAR
from shrimpgui.results.figure import NEUTRAL, Array, Axis, Band, Bars, Figure, Line, Mark, Points, Rule, array
from shrimpgui.science.length_model.outcome import STEADY, LengthFit
from shrimpgui.science.lengths.elefan import ANCHOR, LINF, K, decimal_years, length_at, ordinals
from shrimpgui.typesetting.symbols import notation

_LIMITS = T("95% limits")
_MOST_POINTS = 500
_TRACK_POINTS = 60


def all_figures(samples: Samples, fit: LengthFit, opinion: Array | None, max_age: float) -> list[Figure]:
    pulsed = fit.structure.pulses != STEADY and bool(fit.classes.days.all())
    figures = fitted_samples(samples, fit)
    if pulsed and not fit.doubt:
        figures.append(replace(_tracks(samples, fit, opinion, max_age), hint=described(fit.structure)))
    figures += [_residuals(samples, fit), _selection(samples, fit)]
    if pulsed and not fit.doubt:
        figures.append(_recruitment(fit))
    if "linf" in fit.limits and "k" in fit.limits:
        figures.append(_joint_limits(samples, fit, opinion))
    return figures


def _sexes(fit: LengthFit, together: Label) -> list[tuple[str, Label, int]]:
    """The prefix, name and style of each set of growth parameters."""
    if fit.structure.sexes_apart:
        return [(f"{sex}_", name, SEX_STYLES[sex]) for sex, name in SEXES.items()]
    return [("", together, 0)]


def _tracks(samples: Samples, fit: LengthFit, opinion: Array | None, max_age: float) -> Figure:
    classes, factor = drawn_apart(samples.classes), samples.factor
    gap = float(np.median(np.diff(classes.days))) if len(classes.days) > 1 else 30.0
    start, end = classes.days[0] - gap, classes.days[-1] + 0.6 * gap
    marks: list[Mark] = [sideways_bars(classes, classes.counts, factor)]
    if opinion is not None:
        first, last = decimal_years(array(start, end)) - opinion[ANCHOR]
        births = opinion[ANCHOR] + np.arange(math.ceil(first - max_age / YEAR), math.floor(last) + 1)[:, None]
        t = births + np.r_[np.linspace(0, max_age / YEAR, _TRACK_POINTS), np.nan]
        x = ordinals(np.where(np.isnan(t), births, t).ravel())
        marks.append(Line(x, length_at(opinion, births, t).ravel() / factor, "ELEFAN", style=1))
    life = fit.estimates["lifespan"]
    ages = np.linspace(0.01, life + 2, max(_TRACK_POINTS, min(int(life / 15), 200)))
    lives = [ordinals(array(cohort.born))[0] + ages for cohort in fit.cohorts]
    for sex, name, style in _sexes(fit, T("Fitted cohorts")) if lives else ():
        lengths = np.array([fit.track(cohort, days, sex) for cohort, days in zip(fit.cohorts, lives, strict=True)])
        lengths[:, -1] = np.nan
        marks.append(Line(np.concatenate(lives), lengths.ravel() / factor, name, style))
    axes = (
        Axis(T("Date"), scale="date", low=start, high=end),
        samples.axis(low=0, high=1.04 * classes.edges[-1] / factor),
    )
    return Figure("tracks", T("Tracks of the cohorts"), *axes, tuple(marks), wide=True, shape=0.48)


def _residuals(samples: Samples, fit: LengthFit) -> Figure:
    """The samples are evenly spaced, so that those of one cruise do not hide each other."""
    days = fit.classes.days
    places, lengths = np.broadcast_arrays(np.arange(len(days), dtype=float)[:, None], fit.classes.mids / samples.factor)
    if len(days) == 1:
        plain = Rule("y", 0), Points(lengths[0], fit.residuals[0], size=5)
        return Figure("residuals", T("Residuals of the fit"), samples.axis(), Axis(T("Residual, in SDs")), plain)
    marks: list[Mark] = []
    for least, most, size in ((1, 2, 3.5), (2, np.inf, 6.5)):
        for sign, name in ((1, T("More than fitted")), (-1, T("Fewer"))):
            at = (sign * fit.residuals >= least) & (sign * fit.residuals < most)
            label = name if least > 1 else ""
            marks.append(Points(places[at], lengths[at], label, style=int(sign < 0), hollow=sign < 0, size=size))
    x = sample_axis(samples, samples.names())
    y = samples.axis(low=fit.classes.edges[0] / samples.factor, high=fit.classes.edges[-1] / samples.factor)
    return Figure("residuals", T("Residuals over 1 SD (small) and 2 SD"), x, y, tuple(marks))


def _selection(samples: Samples, fit: LengthFit) -> Figure:
    l50, l95, factor = fit.estimates["l50"], fit.estimates["l95"], samples.factor
    spread = max(l95 - l50, 0.1 * l50, 0.4 * float(np.ptp(fit.limits.get("l50", 0.0))))
    lengths = np.linspace(max(l50 - 2.5 * spread, 0), l50 + 2.5 * spread, 80)

    def retained(half: Array, most: Array) -> Array:
        return np.asarray(100 / (1 + 19 ** ((half - lengths[:, None]) / np.maximum(most - half, 1e-9))))

    low, high = np.quantile(retained(fit.draws["l50"], fit.draws["l95"]), [0.025, 0.975], axis=1)
    marks = (
        Band(lengths / factor, low, high, _LIMITS),
        Line(lengths / factor, retained(array(l50), array(l95))[:, 0], overlay=T("Selection")),
        Rule("x", l50 / factor, notation("L50")),
    )
    return selection_figure(samples, *marks)


def _recruitment(fit: LengthFit) -> Figure:
    months, percent = np.arange(12.0), 100 * fit.recruitment
    x = Axis(T("Month of length zero"), categories=tuple(map(str, range(1, 13))))
    marks = (Bars(months - 0.4, months + 0.4, 0 * percent, percent),)
    return Figure("recruitment", T("Recruitment by month"), x, Axis(T("Share"), "%", low=0), marks)


def _region(points: Array) -> Array:
    """The ellipse, on log scales, that holds 95% of these (coordinate, draw)."""
    logs = np.log(points)
    offsets = logs - logs.mean(axis=1, keepdims=True)
    root = np.linalg.cholesky(np.cov(offsets) + 1e-12 * np.eye(2))
    radius = np.quantile(np.hypot(*np.linalg.solve(root, offsets)), 0.95)
    turn = np.linspace(0, 2 * np.pi, 80)
    return np.asarray(np.exp(logs.mean(axis=1, keepdims=True) + radius * root @ [np.cos(turn), np.sin(turn)]))


def _joint_limits(samples: Samples, fit: LengthFit, opinion: Array | None) -> Figure:
    marks: list[Mark] = []
    for sex, name, style in _sexes(fit, T("This fit")):
        drawn = np.array([fit.draws[f"{sex}linf"] / samples.factor, fit.draws[f"{sex}k"] * YEAR])
        best = array(fit.estimates[f"{sex}linf"] / samples.factor), array(fit.estimates[f"{sex}k"] * YEAR)
        edge = _region(drawn)
        marks += [
            Points(drawn[0, :_MOST_POINTS], drawn[1, :_MOST_POINTS], style=NEUTRAL, size=2.5),
            Line(edge[0], edge[1], "" if sex else _LIMITS, style),
            Points(*best, name, style, size=9),
        ]
    if opinion is not None:
        marks.append(Points(array(opinion[LINF] / samples.factor), array(opinion[K]), "ELEFAN", style=1, size=9))
    axes = Axis(T("L∞"), samples.unit), Axis(T("K"), "/yr", "log" if fit.doubt else "linear")
    return Figure("joint_limits", T("Joint 95% limits of L∞ and K"), *axes, tuple(marks))
