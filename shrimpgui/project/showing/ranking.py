"""The answer of a comparison: the scenarios ranked by their main result, in a figure and a verdict."""

import math

import numpy as np

from shrimpgui.language.i18n import Label, T, joined
from shrimpgui.quantities.units import FACTORS, LENGTH, MASS, RATE, SHARE, TIME
from shrimpgui.results.figure import Array, Axis, Figure, Points, Rule
from shrimpgui.results.result import Result

Named = list[tuple[str, Result]]


def add_ranking(comparison: Result, named: Named, *, with_verdict: bool) -> None:
    first = named[0][1]
    key = next((key for key, value in first.values.items() if value.headline and math.isfinite(first.base(key))), "")
    having = [
        (name, result)
        for name, result in named
        if key in result.values
        and math.isfinite(result.base(key))
        and _alike(result.values[key].unit, first.values[key].unit)
    ]
    if len(having) < 2:
        return
    spans = np.array([_span(result, key) for _, result in having])
    comparison.figures.insert(0, _figure(having, key, spans))
    meanings = {result.interval for _, result in having if result.values[key].low is not None}
    comparison.interval = meanings.pop() if len(meanings) == 1 else T("Limits are those of each scenario.")
    if with_verdict:
        comparison.verdict = _verdict(having, key, spans)


def _alike(one: str, other: str) -> bool:
    return one == other or any(one in units and other in units for units in (LENGTH, MASS, RATE, TIME))


def _span(result: Result, key: str) -> list[float]:
    """The value and its limits in mm, g and days; NaN for a limit that it lacks."""
    value = result.values[key]
    return [float(each) for each in np.array([value.number, value.low, value.high], float) * FACTORS.get(value.unit, 1)]


def _figure(having: Named, key: str, spans: Array) -> Figure:
    value = having[0][1].values[key]
    x, low, high = spans.T * (100 if value.unit == SHARE else 1 / FACTORS.get(value.unit, 1))
    marks = Rule("x", x[0]), Points(x, np.arange(len(x), dtype=float), size=9, low=low, high=high, along="x")
    axes = (
        Axis(value.label, "%" if value.unit == SHARE else value.unit),
        Axis(categories=tuple(name for name, _ in having)),
    )
    return Figure("ranking", T("{quantity} in each scenario", quantity=value.label), *axes, marks, wide=True, shape=0.2)


def _verdict(having: Named, key: str, spans: Array) -> Label:
    least, most = int(spans[:, 0].argmin()), int(spans[:, 0].argmax())
    (low_name, low), (high_name, high) = having[least], having[most]
    quantity = having[0][1].values[key].label
    if math.isclose(spans[least, 0], spans[most, 0], rel_tol=1e-6):
        return T("{quantity} is the same in each scenario: {value}.", quantity=quantity, value=high.ranged(key))
    finding = T(
        "{quantity} is highest in “{high_name}”, at {high}, and lowest in “{low_name}”, at {low}.",
        quantity=quantity,
        high_name=high_name,
        high=high.ranged(key),
        low_name=low_name,
        low=low.ranged(key),
    )
    overlap = T("The ranges overlap, so that order is sure only if the doubt acts on both alike.")
    return joined(finding, overlap if spans[least, 2] >= spans[most, 1] else "")
