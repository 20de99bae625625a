"""The length–weight relation W = a·L^b, fitted on logs, with the test of b = 3."""

from collections.abc import Sequence

import numpy as np

from shrimpgui.analyses.core.samples import Samples
from shrimpgui.analyses.core.shared_fields import SEXES
from shrimpgui.analyses.data_sets.lengths.select import thinned
from shrimpgui.language.digits import P_VALUE
from shrimpgui.language.i18n import Label, T, labelled
from shrimpgui.quantities.estimate import correlated_errors
from shrimpgui.quantities.units import LENGTH
from shrimpgui.results.figure import Array, Axis, Band, Figure, Line, Mark, Points
from shrimpgui.results.result import Column, Result, limit_columns
from shrimpgui.science.numerics.regression import Straight, interval, straight, t_test
from shrimpgui.tables.cells.words import FEMALE, MALE
from shrimpgui.typesetting.symbols import notation


def add_weights(result: Result, samples: Samples) -> None:
    data = samples.rows
    weighed = (data["weight"] > 0) & (data["count"] > 0)
    groups: list[tuple[str, Label, object]] = [("", "", True)]
    groups += [
        (f"{key}_", name, data["sex"] == code) for (key, name), code in zip(SEXES.items(), (FEMALE, MALE), strict=True)
    ]
    rows, marks = [], list[Mark]()
    for prefix, name, belongs in groups:
        chosen = weighed & np.asarray(belongs)
        x, y = np.log(data["length"][chosen]), np.log(data["weight"][chosen])
        if len(x) < 3 or np.ptp(x) == 0:
            continue
        line = straight(x, y)
        b_limits, p = interval(line.slope, line.slope_se, line.df), t_test(line.slope - 3, line.slope_se, line.df)
        _put_values(result, prefix, name, line, b_limits)
        rows.append((name or T("All animals"), len(x), np.exp(line.intercept), line.slope, *b_limits, line.r**2, p))
        if not name:
            _put_test(result, line.slope, p)
            if samples.unit == "cm":
                _put_a_for_cm(result, x, y)
            marks = _marks(samples, x, y, line)
    if rows:
        _tabulate(result, rows)
        result.figures.append(
            Figure("weights", T("Weight against length"), samples.axis(), Axis(T("Weight"), "g", low=0), tuple(marks))
        )


def _put_values(result: Result, prefix: str, name: Label, line: Straight, b_limits: tuple[float, float]) -> None:
    a, a_limits = np.exp(line.intercept), np.exp(interval(line.intercept, line.intercept_se, line.df))
    of_a, of_b = correlated_errors(line.covariance)
    result.put(
        f"{prefix}a", labelled(T("Weight a, for mm"), name), a, interval=a_limits, errors=of_a, tabled=bool(name)
    )
    label = labelled(T("Weight b"), name)
    result.put(f"{prefix}b", label, line.slope, headline=not name, interval=b_limits, errors=of_b, tabled=bool(name))


def _put_test(result: Result, b: float, p: float) -> None:
    result.put("b_p", T("p of b = 3"), p, tabled=True)
    if not p < 0.05:
        text = T("The weight exponent b is {b}, which these data cannot tell from 3.", b=result.ranged("b"))
    elif b > 3:
        text = T("The weight exponent b is {b}, above 3: the animals get stouter as they grow.", b=result.ranged("b"))
    else:
        text = T("The weight exponent b is {b}, below 3: the animals get slimmer as they grow.", b=result.ranged("b"))
    result.summary.append(text)


def _put_a_for_cm(result: Result, x: Array, y: Array) -> None:
    """Links take a for mm, but whoever measures in cm compares a for cm with the literature."""
    line = straight(x - np.log(LENGTH["cm"]), y)
    limits = np.exp(interval(line.intercept, line.intercept_se, line.df))
    result.put("a_for_cm", T("Weight a, for cm"), np.exp(line.intercept), interval=limits)


def _marks(samples: Samples, x: Array, y: Array, line: Straight) -> list[Mark]:
    """`x` and `y` are the logs of length and weight."""
    along, some = np.linspace(x.min(), x.max(), 60), thinned(len(x))
    lengths = np.exp(along) / samples.factor
    marks: list[Mark] = [Points(np.exp(x[some]) / samples.factor, np.exp(y[some]), T("Animals"), size=4)]
    low, high = np.exp(line.band(along))
    marks.append(Band(lengths, low, high, T("95% interval"), style=1))
    marks.append(Line(lengths, np.exp(line(along)), notation("W = a·L^b"), style=1, overlay=T("Weight against length")))
    return marks


def _tabulate(result: Result, rows: Sequence[Sequence[object]]) -> None:
    columns = [Column("group", T("Sex")), Column("animals", T("Animals")), Column("a", "a"), Column("b", "b")]
    columns += [*limit_columns(prefix="b_"), Column("r2", "r²"), Column("p", T("p of b = 3"), digits=P_VALUE)]
    note = T("W = a·L^b, with L in mm and W in g, fitted on logs. The limits are those of b.")
    result.tabulate_rows("weights", T("Weight against length"), columns, rows, note)
