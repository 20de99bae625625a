"""The values, tables and figures of a fit to capture histories."""

import numpy as np

from shrimpgui.analyses.core.from_tables.series import ByPeriod, residuals
from shrimpgui.analyses.core.wording import findings
from shrimpgui.language.i18n import Label, T
from shrimpgui.quantities.units import SHARE, unit_name
from shrimpgui.results.figure import Array, Axis, Figure, Line, Mark, Points, array
from shrimpgui.results.result import Column, Result
from shrimpgui.science.numerics.regression import Z95, wilson
from shrimpgui.science.tagging.history_choice import Candidate, Ranking

VARYING = {"constant": T("Constant"), "f_by_occasion": T("F by occasion, M constant"), "by_occasion": T("By occasion")}
DEAD = {"next": T("At the next search or never"), "later": T("At any later search")}
_RATES = {"m": T("M"), "f": T("F"), "z": T("Z")}
_MOST_PROFILED = 16
"""With more parameters than this, the limits by occasion come from standard errors."""


def _kinds(best: Candidate) -> list[str]:
    return list(_RATES) if best.design.rates.m.any() else ["z"]


def add_estimates(result: Result, p: ByPeriod, ranking: Ranking) -> None:
    best = ranking.best
    for kind in _kinds(best):
        value, limits = ranking.estimate(kind)
        ends = array(*limits) / p.days
        name = T("F, with emigration") if kind == "f" and best.design.seen.deaths else _RATES[kind]
        result.put(kind, name, value / p.days, unit=p.unit, headline=True, interval=ends, estimate=kind)
    # Z comes last, so these are its value and limits.
    label = T("Survive and stay, per {period}", period=unit_name(p.period))
    result.put(
        "survival", label, np.exp(-value), headline=len(_kinds(best)) == 1, interval=np.exp(-array(*limits[::-1]))
    )
    value, limits = ranking.estimate("detection")
    result.put("detection", T("Detection"), value, headline=len(_kinds(best)) == 1, interval=limits)
    _add_shares(result, best)
    result.interval = T("95% limits, widened for extra scatter and for other models that fit as well.")
    _summarise(result, best)


def _add_shares(result: Result, best: Candidate) -> None:
    shares = {
        "vanish on marking": ("lost_on_marking", T("Vanish on marking")),
        "die on marking": ("dead_on_marking", T("Die on marking")),
        "reporting": ("reporting_rate", T("Reporting rate")),
        "returns reporting": ("reporting_rate", T("Reporting rate")),
    }
    for name, (key, label) in shares.items():
        if name in best.found.model.names and best.found.estimable(name):
            result.put(key, label, best.found.value(name), unit=SHARE, interval=best.found.limits(name))


def _summarise(result: Result, best: Candidate) -> None:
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
    columns: list[tuple[Column, object]] = [
        (Column("survival", T("Survival")), [VARYING[each.survival] for each in tried]),
        (
            Column("detection", T("Detection")),
            [VARYING["by_occasion" if each.design.detection_varies else "constant"] for each in tried],
        ),
    ]
    if best.design.seen.deaths:
        columns.append((Column("dead_stay", T("Dead found later")), [each.design.dead_stay for each in tried]))
    columns += [
        (Column("marking_loss", T("Loss on marking")), [each.design.marking_loss for each in tried]),
        (Column("parameters", T("Parameters")), [each.found.rank for each in tried]),
        (Column("aicc", T("Misfit (AICc)"), digits=6), [each.found.aicc() for each in tried]),
        (Column("delta", T("Behind the best"), digits=3), [round(ranking.behind(each), 2) + 0.0 for each in tried]),
        (Column("chosen", T("Used")), [each is best for each in tried]),
    ]
    note = T(
        "“Behind the best” is the gap in AICc, corrected for extra scatter (ΔQAICc). A loss "
        "on marking is used only if it gains more than 4."
    )
    result.tabulate("models", T("Models compared"), columns, note)
    result.put("aicc", T("Misfit (AICc)"), best.found.aicc())


def add_fit(result: Result, best: Candidate, labels: list[str]) -> None:
    test, seen = best.found.goodness, best.design.seen
    findings.put_test_of_fit(result, test.chi_squared, test.df, test.p)
    result.put("dispersion", T("Scatter (1 in random samples)"), test.dispersion)
    t, x = np.arange(1.0, len(labels)), Axis(T("Occasion"), categories=tuple(labels))
    observed, expected = seen.by_occasion(seen.counts), seen.by_occasion(best.expected)
    marks: list[Mark] = []
    misses: list[Mark] = []
    for row, name in enumerate([T("Seen alive"), T("Found dead")][: 1 + bool(seen.deaths)]):
        due = np.where(expected[row] > 0, expected[row], np.nan)
        marks += [Line(t, due, style=row), Points(t, observed[row] + 0 * due, name, style=row)]
        misses.append(Points(*_misses(best, row), name, style=row, size=5))
    y = Axis(T("Marked animals"), low=0)
    result.figures.append(Figure("sightings", T("Animals found again, and the fit"), x, y, tuple(marks)))
    result.figures.append(residuals(x, T("Standardised residual"), "", misses))


def _misses(best: Candidate, fate: int) -> tuple[Array, Array]:
    """The occasion and residual of each cell that expects an animal. An occasion's total can fit by construction."""
    intervals = len(best.design.seen.spans)
    cells = slice(fate * intervals, (fate + 1) * intervals)
    observed, due = best.design.seen.counts[..., cells], best.expected[..., cells]
    shown = np.nonzero(due >= 1)
    return (shown[-1] + 1).astype(float), (observed[shown] - due[shown]) / np.sqrt(due[shown])


def _by_interval(best: Candidate, kind: str) -> Array:
    """(estimate, low and high; interval), NaN where the data do not determine it."""
    found, weights, errors = best.found, best.by_interval(kind), best.errors(kind)
    values = np.where(np.isfinite(errors), weights @ found.best, np.nan)
    if len(found.best) <= _MOST_PROFILED:
        profiled = {
            key: found.limits(found.weighted(dict(zip(found.model.names, key, strict=True))))
            for key in set(map(tuple, weights[np.isfinite(errors)].tolist()))
        }
        ends = np.array([profiled.get(tuple(row), (np.nan, np.nan)) for row in weights.tolist()]).T
    elif kind == "detection":
        # An estimate of 0 or 1 has no error to tell its sample size by, so the animals seen stand in.
        fewest = np.maximum(best.design.seen.by_occasion(best.design.seen.counts).sum(axis=0), 1)
        trials = np.where((values < 1e-4) | (values > 1 - 1e-4), fewest, values * (1 - values) / errors**2)
        ends = np.array(wilson(values * trials, trials))
    else:
        ends = np.maximum(values + Z95 * errors * array(-1, 1)[:, None], 0)
    return np.vstack([values, ends])


def add_occasions(result: Result, p: ByPeriod, best: Candidate, labels: list[str]) -> None:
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
        columns += _with_limits(kind, _RATES[kind], p.unit, rows)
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
        columns += _with_limits("detection", T("Detection"), "", rows)
        y = Axis(T("Detection"), low=0, high=1)
        result.figures.append(Figure("detection", T("Detection by occasion"), x, y, (_points(t, rows, "", 0),)))
    note = T("Rates are for the interval that ends at each occasion. A dash: the data do not determine it.")
    if len(best.found.best) > _MOST_PROFILED:
        note = T("{sentence} {next}", sentence=note, next=T("These limits are approximate, from standard errors."))
    result.tabulate("occasions", T("By occasion"), columns, note if rates or best.design.detection_varies else "")


def _with_limits(key: str, label: Label, unit: str, rows: Array) -> list[tuple[Column, object]]:
    columns = (
        Column(key, label, unit),
        Column(f"{key}_low", T("Lower limit"), unit),
        Column(f"{key}_high", T("Upper limit"), unit),
    )
    return list(zip(columns, rows, strict=True))


def _points(t: Array, rows: Array, label: Label, style: int) -> Points:
    return Points(t, rows[0], label, style, low=rows[1], high=rows[2])
