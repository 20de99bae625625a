"""What the summary derives from linked estimates, as Deng et al. do: the mean of several routes, and catchability."""

import numpy as np

from shrimpgui.analyses.core.kinds import Number, Words, rate
from shrimpgui.analyses.core.parameters import Parameters, field
from shrimpgui.errors import InputError
from shrimpgui.language.i18n import T
from shrimpgui.quantities.amounts import roughly
from shrimpgui.quantities.estimate import estimate_of, scores_of
from shrimpgui.quantities.units import RATE
from shrimpgui.results.figure import Axis, Figure, Points, Rule
from shrimpgui.results.result import Result

_RATE = rate()


class Averaged(Parameters):
    name: str = field(Words(), T("Name"), T("Where the estimate comes from."), "")
    rate: float = field(_RATE, T("Rate"), T("Link it to a result of this project."))


class Catchability(Parameters):
    z: float = field(_RATE, T("Z"), T("Link it to a result of this project."))
    m: float = field(_RATE, T("M"), T("Z less this is F."))
    effort: float = field(Number(above=0), T("Effort"), T("The mean effort over the time that Z belongs to."))


def add_mean(result: Result, rows: list[Averaged], unit: str) -> None:
    """Routes often share their data, so their errors are taken to go together and not to cancel."""
    rates, routes = np.array([row.rate for row in rows]), [estimate_of(row.rate) for row in rows]
    result.put("mean", T("Mean of the routes"), rates.mean(), unit=unit, headline=True)
    if in_doubt := [route for route in routes if not route.exact]:
        result.spread({"mean": np.mean([route.at(scores_of(in_doubt[0].sample())) for route in routes], axis=0)})
    low, high = roughly(rates.min(), unit), roughly(rates.max(), unit)
    text = T(
        "The routes give {low} to {high}, and their mean is {mean}.", low=low, high=high, mean=result.ranged("mean")
    )
    result.verdict = text
    marks = (
        Rule("x", rates.mean() / RATE[unit], T("Mean")),
        Points(rates / RATE[unit], np.arange(len(rows), dtype=float)),
    )
    axes = Axis(T("Rate"), unit), Axis(categories=tuple(row.name or str(at) for at, row in enumerate(rows, 1)))
    result.figures.append(Figure("routes", T("Mean of the routes"), *axes, marks, wide=True, shape=0.3))


def add_catchability(result: Result, p: Catchability, unit: str) -> None:
    """q = (Z − M)/f."""
    if p.m >= p.z:
        raise InputError(T("M must be below Z, or no fishing is left."), "catchability.m")
    result.put("q", T("Catchability q"), (p.z - p.m) / p.effort, unit=unit, headline=True)
    result.summary.append(T("Each unit of effort adds {q} to F.", q=result.ranged("q")))
