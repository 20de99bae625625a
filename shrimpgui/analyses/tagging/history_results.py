"""The values, tables and figures of a fit to capture histories."""

import numpy as np

from shrimpgui.analyses.core.draws.rates import put_measured
from shrimpgui.analyses.core.from_tables.series import ByPeriod, residuals
from shrimpgui.analyses.core.wording import findings
from shrimpgui.analyses.tagging.tag_rates import estimate_columns
from shrimpgui.language.i18n import Label, T, joined
from shrimpgui.quantities.units import SHARE, unit_name
from shrimpgui.results.figure import Array, Axis, Figure, Line, Mark, Points, array
from shrimpgui.results.result import Column, Result
from shrimpgui.science.numerics.regression import Z95, wilson
from shrimpgui.science.tagging.history_choice import FittedDesign, Ranking
from shrimpgui.science.tagging.likelihood import linear

VARYING = {"constant": T("Constant"), "f_by_occasion": T("F by occasion, M constant"), "by_occasion": T("By occasion")}
DEAD = {"next": T("At the next search or never"), "later": T("At any later search")}
_RATES = {"m": T("M"), "f": T("F"), "z": T("Z")}
_MOST_PROFILED = 16
"""With more parameters than this, the limits by occasion come from standard errors."""


def _kinds(best: FittedDesign) -> list[str]:
    return list(_RATES) if best.design.rates.m.any() else ["z"]


def add_estimates(result: Result, p: ByPeriod, ranking: Ranking) -> None:
    best = ranking.best
    names = _RATES | ({"f": T("F, with emigration")} if best.design.seen.deaths else {})
    rates = {kind: np.hstack(ranking.estimate(kind)) for kind in _kinds(best)}
    put_measured(result, p.unit, {kind: (names[kind], rate / p.days) for kind, rate in rates.items()})
    survival, high, low = np.exp(-rates["z"])
    label = T("Survive and stay, per {period}", period=unit_name(p.period))
    result.put("survival", label, survival, headline=len(rates) == 1, interval=(low, high))
    value, limits = ranking.estimate("detection")
    result.put("detection", T("Detection"), value, headline=len(_kinds(best)) == 1, interval=limits)
    _add_shares(result, best)
    result.interval = T("95% limits, widened for extra scatter and for other models that fit as well.")
    _summarise(result, best)


def _add_shares(result: Result, best: FittedDesign) -> None:
    shares = {
        "vanish on marking": ("lost_on_marking", T("Vanish on marking")),
        "die on marking": ("dead_on_marking", T("Die on marking")),
        "reporting": ("reporting_rate", T("Reporting rate")),
        "returns reporting": ("reporting_rate", T("Reporting rate")),
    }
    for name, (key, label) in shares.items():
        if name in best.fit.model.names and best.fit.estimable(name):
            result.put(key, label, best.fit.value(name), unit=SHARE, interval=best.fit.limits(name))


def _summarise(result: Result, best: FittedDesign) -> None:
    if best.survival != "constant":
        text = T(
            "Mortality changes between occasions. These are means over the {used} of {total} intervals that the data "
            "determine.",
            used=int(best.used.sum()),
            total=len(best.used),
        )
        result.summary.append(text)


def add_models(result: Result, ranking: Ranking) -> None:
    tried, best = sorted(ranking.tried, key=ranking.behind), ranking.best
    detection = [VARYING["by_occasion" if each.design.detection_varies else "constant"] for each in tried]
    columns: list[tuple[Column, object]] = [
        (Column("survival", T("Survival")), [VARYING[each.survival] for each in tried]),
        (Column("detection", T("Detection")), detection),
    ]
    if best.design.seen.deaths:
        columns.append((Column("dead_stay", T("Dead found later")), [each.design.dead_stay for each in tried]))
    columns += [
        (Column("marking_loss", T("Loss on marking")), [each.design.marking_loss for each in tried]),
        (Column("parameters", T("Parameters")), [each.fit.rank for each in tried]),
        (Column("aicc", T("Misfit (AICc)"), digits=6), [each.fit.aicc() for each in tried]),
        (Column("delta", T("Behind the best"), digits=3), [round(ranking.behind(each), 2) + 0.0 for each in tried]),
        (Column("chosen", T("Used")), [each is best for each in tried]),
    ]
    note = T(
        "“Behind the best” is the gap in AICc, corrected for extra scatter (ΔQAICc). A loss "
        "on marking is used only if it gains more than 4."
    )
    result.tabulate("models", T("Models compared"), columns, note)
    result.put("aicc", T("Misfit (AICc)"), best.fit.aicc())


def add_fit(result: Result, best: FittedDesign, labels: list[str]) -> None:
    test, seen = best.fit.goodness, best.design.seen
    findings.put_test_of_fit(result, test.chi_squared, test.df, test.p)
    result.put("dispersion", T("Scatter (1 in random samples)"), test.dispersion)
    t, x = np.arange(1.0, len(labels)), Axis(T("Occasion"), categories=tuple(labels))
    observed, expected = seen.by_occasion(seen.counts), seen.by_occasion(best.expected)
    marks: list[Mark] = []
    misses: list[Mark] = []
    for row, name in enumerate([T("Seen alive"), T("Found dead")][: 1 + bool(seen.deaths)]):
        fitted = np.where(expected[row] > 0, expected[row], np.nan)
        marks += [Line(t, fitted, style=row), Points(t, observed[row] + 0 * fitted, name, style=row)]
        misses.append(Points(*_misses(best, row), name, style=row, size=5))
    y = Axis(T("Marked animals"), low=0)
    result.figures.append(Figure("sightings", T("Animals found again, and the fit"), x, y, tuple(marks)))
    result.figures.append(residuals(x, T("Standardised residual"), "", misses))


def _misses(best: FittedDesign, fate: int) -> tuple[Array, Array]:
    """The occasion and residual of each cell that expects an animal. An occasion's total can fit by construction."""
    intervals = len(best.design.seen.spans)
    cells = slice(fate * intervals, (fate + 1) * intervals)
    observed, expected = best.design.seen.counts[..., cells], best.expected[..., cells]
    shown = np.nonzero(expected >= 1)
    return (shown[-1] + 1).astype(float), (observed[shown] - expected[shown]) / np.sqrt(expected[shown])


def _by_interval(best: FittedDesign, kind: str) -> Array:
    """(estimate, low and high; interval), NaN where the data do not determine it."""
    fit, weights, errors = best.fit, best.by_interval(kind), best.errors(kind)
    values = np.where(np.isfinite(errors), weights @ fit.mle, np.nan)
    if len(fit.mle) <= _MOST_PROFILED:
        distinct = set(map(tuple, weights[np.isfinite(errors)].tolist()))
        profiled = {row: fit.limits(linear(np.array(row))) for row in distinct}
        ends = np.array([profiled.get(tuple(row), (np.nan, np.nan)) for row in weights.tolist()]).T
    elif kind == "detection":
        # An estimate of 0 or 1 has no error to tell its sample size by, so the animals seen stand in.
        fewest = np.maximum(best.design.seen.by_occasion(best.design.seen.counts).sum(axis=0), 1)
        trials = np.where((values < 1e-4) | (values > 1 - 1e-4), fewest, values * (1 - values) / errors**2)
        ends = np.array(wilson(values * trials, trials))
    else:
        ends = np.maximum(values + Z95 * errors * array(-1, 1)[:, None], 0)
    return np.vstack([values, ends])


def add_occasions(result: Result, p: ByPeriod, best: FittedDesign, labels: list[str]) -> None:
    """The rates that change, each under the occasion that ends its interval."""
    changing = {"constant": [], "f_by_occasion": ["f"], "by_occasion": _kinds(best)[:2]}[best.survival]
    rates = {kind: _by_interval(best, kind) / p.days for kind in changing}
    seen, t = best.design.seen, np.arange(1.0, len(labels))
    alive, dead = seen.by_occasion(seen.counts).round().astype(int)
    columns: list[tuple[Column, object]] = [
        (Column("occasion", T("Occasion")), labels[1:]),
        (Column("alive", T("Seen alive")), alive),
        *([(Column("dead", T("Found dead")), dead)] if seen.deaths else []),
    ]
    x = Axis(T("Occasion"), categories=tuple(labels))
    for kind, rows in rates.items():
        columns += estimate_columns(kind, _RATES[kind], p.unit, rows.T, f"{kind}_")
    if "z" in rates:
        columns.append((Column("survival", T("Survival")), np.exp(-rates["z"][0] * p.days * seen.spans)))
    if rates:
        marks = [
            _points(t + 0.1 * at, rows * p.days, _RATES[kind], at) for at, (kind, rows) in enumerate(rates.items())
        ]
        y = Axis(T("Mortality"), p.unit, low=0)
        result.figures.append(Figure("rates", T("Mortality since the occasion before"), x, y, tuple(marks)))
    if best.design.detection_varies:
        rows = _by_interval(best, "detection")
        columns += estimate_columns("detection", T("Detection"), "", rows.T, "detection_")
        y = Axis(T("Detection"), low=0, high=1)
        result.figures.append(Figure("detection", T("Detection by occasion"), x, y, (_points(t, rows, "", 0),)))
    note: Label = T("Rates are for the interval that ends at each occasion. A dash: the data do not determine it.")
    if len(best.fit.mle) > _MOST_PROFILED:
        note = joined(note, T("These limits are approximate, from standard errors."))
    title = T("By occasion").on_paper(T("Animals found on each occasion"))
    result.tabulate("occasions", title, columns, note if rates or best.design.detection_varies else "")


def _points(t: Array, rows: Array, label: Label, style: int) -> Points:
    return Points(t, rows[0], label, style, low=rows[1], high=rows[2])
