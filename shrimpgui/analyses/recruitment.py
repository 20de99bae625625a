"""The recruitment pattern: in which months the animals had length zero."""

import numpy as np

from shrimpgui.analyses import pooled, references
from shrimpgui.analyses.base import Analysis, Context, Method
from shrimpgui.analyses.common import MonthShare
from shrimpgui.analyses.elefan.parameters import AMPLITUDE, SUMMER
from shrimpgui.analyses.estimators import life_field
from shrimpgui.analyses.parameters import Parameters, Rows, field
from shrimpgui.analyses.samples import Samples, samples_field
from shrimpgui.errors import InputError
from shrimpgui.figure import Axis, Bars, Figure, Line, Mark, Points
from shrimpgui.i18n import T
from shrimpgui.result import Column, Result
from shrimpgui.science.growth import Growth
from shrimpgui.science.length_methods import recruitment, spread_in_months
from shrimpgui.units import SHARE, TIME

_TWO_PULSES = 1.90, 2.89


class Recruitment(Parameters):
    data: Samples = samples_field()
    linf: float = life_field("linf")
    k: float = life_field("k")
    c: float = field(*AMPLITUDE, 0)
    ts: float = field(*SUMMER, 0)
    mature: list[MonthShare] = field(
        Rows(MonthShare),
        T("Mature females"),
        T("The share of females that are mature in each month, to lay over the pattern."),
        [],
    )


def run(p: Recruitment, context: Context) -> Result:
    found = p.data.dated()
    shares = recruitment(found, Growth(p.linf, p.k), p.c, p.ts)
    if not np.isfinite(shares).all():
        raise InputError(T("Every class reaches L∞."), "linf")
    spread, months = spread_in_months(shares), np.arange(12.0)
    result = Result(exports={"recruitment": shares.tolist()})
    result.put("peak_month", T("Peak month"), int(shares.argmax()) + 1, headline=True)
    result.put("peak_share", T("Share in that month"), shares.max(), SHARE, True)
    result.put("sd", T("Spread (SD)"), spread * TIME["month"], "month", True)
    readings = T("one pulse a year"), T("two pulses a year"), T("recruitment through most of the year")
    reading = readings[int(np.searchsorted(_TWO_PULSES, round(spread, 2) + 1e-9 * (spread < 2.5)))]
    result.put("pulses", T("Pulses a year"), (1, 2, None)[readings.index(reading)], headline=True)
    result.summary.append(
        T(
            "Recruitment peaks in month {month}. Its spread of {sd} months suggests {reading}.",
            month=int(shares.argmax()) + 1,
            sd=round(spread, 2),
            reading=reading,
        )
    )
    result.tabulate(
        "months",
        T("Recruitment by month"),
        [(Column("month", T("Month")), range(1, 13)), (Column("share", T("Share"), SHARE), shares)],
    )
    marks: list[Mark] = [
        Bars(months - 0.4, months + 0.4, 0 * shares, 100 * shares, style=-1),
        Line(months, 100 * shares, T("Recruitment"), overlay=T("Recruitment by month")),
    ]
    if p.mature:
        x, y = np.array(sorted((row.month - 1, 100 * row.share) for row in p.mature)).T
        marks += [Line(x, y, T("Mature females"), 1), Points(x, y, style=1)]
    axes = Axis(T("Month"), categories=tuple(map(str, range(1, 13)))), Axis(T("Share"), "%", low=0)
    result.figures.append(Figure("recruitment", T("Recruitment by month"), *axes, tuple(marks), wide=True, shape=0.45))
    pooled.warn_above_linf(result, found, found.counts.sum(axis=0), p.linf)
    return result


METHOD = Method(
    (
        T(
            "Each class is projected back along the growth curve to the date of length zero. The SD is taken with the "
            "year cut at its emptiest month; Li et al. read 1.90 to 2.89 months as two pulses. Animals near L∞ are "
            "hard to age, which blurs the pattern."
        ),
    ),
    ("t(L = 0) = t + ln(1 − L/L∞)/K",),
    (references.LI,),
)
ANALYSIS = Analysis(Recruitment, run, METHOD)
