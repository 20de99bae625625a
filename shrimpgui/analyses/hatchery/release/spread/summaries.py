"""Summaries of random replicates: statistics and histograms."""

from collections.abc import Iterable

import numpy as np

from shrimpgui.language.i18n import Label, T, labelled
from shrimpgui.quantities.amounts import Cell, displayed, heading_text, in_unit
from shrimpgui.quantities.units import FACTORS, SHARE
from shrimpgui.results.figure import NEUTRAL, Array, Axis, Bars, Figure, Line, Rule
from shrimpgui.results.result import Column, Result

STATISTICS: dict[str, Label] = {
    "mean": T("Mean"),
    "median": T("Median"),
    "p05": T("Low (5%)"),
    "p95": T("High (95%)"),
    "cv": T("Relative spread"),
}
STATISTIC_COLUMNS = [Column(key, label, SHARE * (key == "cv")) for key, label in STATISTICS.items()]


def statistics(draws: Array) -> dict[str, float]:
    known = draws[np.isfinite(draws)]
    if not known.size:
        return dict.fromkeys(STATISTICS, np.nan)
    cv = known.std(ddof=1) / known.mean() if known.size > 1 and known.mean() else np.nan
    return dict(zip(STATISTICS, (known.mean(), *np.quantile(known, [0.5, 0.05, 0.95]), round(cv, 12)), strict=True))


def quantity_row(label: Label, unit: str, numbers: Iterable[float]) -> tuple[Cell, ...]:
    """For a table in which each row, not each column, has a unit. The numbers are in mm, g and days."""
    return heading_text(label, unit), *(displayed(in_unit(number, unit), unit) for number in numbers)


def summarise(result: Result, draws: dict[str, Array], title: Label, note: Label) -> None:
    """Add the statistics of each of these values of the result, as values and as a table."""
    rows = []
    for key, each in draws.items():
        value, summary = result.values[key], statistics(each)
        for name, statistic in STATISTICS.items():
            label = labelled(value.label, statistic)
            result.put(f"{key}_{name}", label, summary[name], unit=SHARE if name == "cv" else value.unit, tabled=True)
        *sizes, cv = summary.values()
        rows.append((*quantity_row(value.label, value.unit, sizes), cv))
    result.tabulate_rows("statistics", title, [Column("quantity", T("Quantity")), *STATISTIC_COLUMNS], rows, note)


def histogram(key: str, label: Label, unit: str, draws: Array) -> Figure:
    known = draws[np.isfinite(draws)] / FACTORS.get(unit, 1)
    low, median, high = np.quantile(known, [0.001, 0.5, 0.999])
    # Draws with a long tail, such as Fmax, are binned on a log scale.
    skewed = low > 0 and high > 8 * median
    room = max(1e-3 * abs(median), 1e-12) * (high - low <= 1e-6 * abs(median))
    bins = int(np.clip(np.sqrt(len(known)), 6, 40))
    edges = (np.geomspace if skewed else np.linspace)(low - room, high + room, bins + 1)
    shares = 100 * np.histogram(np.clip(known, edges[0], edges[-1]), edges)[0] / len(known)
    title = T("{quantity}: spread", quantity=label)
    marks = (
        Bars(edges[:-1], edges[1:], 0 * shares, shares, style=NEUTRAL),
        Line(np.repeat(edges, 2), np.r_[0, np.repeat(shares, 2), 0], overlay=title),
        Rule("x", median, T("Median"), 1),
    )
    axes = Axis(label, unit, "log" if skewed else "linear"), Axis(T("Random runs"), "%", low=0)
    return Figure(f"{key}_spread", title, *axes, marks)
