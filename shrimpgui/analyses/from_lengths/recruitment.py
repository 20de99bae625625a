"""The recruitment pattern: in which months the animals had length zero."""

import numpy as np

from shrimpgui.analyses.core import caveats, pooled, topics
from shrimpgui.analyses.core.analysis import Analysis, Context
from shrimpgui.analyses.core.estimators import life_field
from shrimpgui.analyses.core.parameters import Parameters, Rows, field
from shrimpgui.analyses.core.samples import Samples, samples_field
from shrimpgui.analyses.core.shared_fields import MonthShare
from shrimpgui.analyses.core.wording import findings
from shrimpgui.analyses.from_lengths import methods
from shrimpgui.analyses.from_lengths.elefan.parameters import AMPLITUDE, SUMMER
from shrimpgui.errors import InputError
from shrimpgui.language.i18n import Label, T, joined
from shrimpgui.quantities.units import SHARE, TIME
from shrimpgui.results.figure import NEUTRAL, Array, Axis, Bars, Figure, Line, Mark, Points
from shrimpgui.results.result import Column, Result
from shrimpgui.science.lengths.classical import recruitment, spread_in_months
from shrimpgui.science.lengths.frequencies import Frequencies
from shrimpgui.science.lengths.progression import progression
from shrimpgui.science.lengths.pulses import birth_curves, pulse_peaks
from shrimpgui.science.life_history.growth import Growth

_FEWEST_TO_TEST = 5
"""With fewer dates, shuffling them can seldom tell moving modes from chance."""
_FEW_DATES = caveats.FEW_SAMPLES.worded(
    T("With so few dates, a peak may only mirror when the samples were taken."), T("Treat the pattern as a guess.")
)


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


def _peaks(result: Result, p: Recruitment, classes: Frequencies) -> list[float]:
    """Gaps in the sampling put peaks into the pattern even of steady recruitment, so the modes must be seen to move."""
    if not progression(classes).seen:
        if len(classes.days) >= _FEWEST_TO_TEST:
            return []
        result.warn(_FEW_DATES)
    return pulse_peaks(birth_curves(classes, Growth(p.linf, p.k), p.c, p.ts))


def _describe(result: Result, shares: Array, peaks: list[float]) -> Label:
    month, second = (int(shares.argmax()) + 1 if peaks else None), None
    if month and len(peaks) > 1:
        second = 1 + int(12 * max(peaks[:2], key=lambda peak: abs((peak - (month - 0.5) / 12 + 0.5) % 1 - 0.5)))
    result.put("peak_month", T("Peak month"), month, headline=True)
    result.put("peak_share", T("Share in that month"), shares.max() if peaks else None, unit=SHARE, headline=True)
    result.put("sd", T("Spread (SD)"), spread_in_months(shares) * TIME["month"], unit="month", headline=True)
    result.put("pulses", T("Pulses a year"), len(peaks) or None, headline=True)
    result.put("second_peak_month", T("Second peak month"), second)
    if month is None:
        return T(
            "No pulse stands out: recruitment is spread through the year, or these samples cannot show its season."
        )
    if second is None:
        text = T("Recruitment comes in one pulse a year, which peaks in month {month}.")
    else:
        text = T("Recruitment comes in {count} pulses a year. It peaks in month {month}, and again in month {second}.")
    doubt = T("These are months of length zero, traced back along the growth curve, not of entry to the catch.")
    return joined(text.filled(count=len(peaks), month=month, second=second or 0), doubt)


def run(p: Recruitment, context: Context) -> Result:
    classes = p.data.dated()
    shares = recruitment(p.data.raised(), Growth(p.linf, p.k), p.c, p.ts)
    if not np.isfinite(shares).all():
        raise InputError(T("Every class reaches L∞."), "linf")
    result = Result(exports={"recruitment": shares.tolist()})
    pattern = _describe(result, shares, _peaks(result, p, classes))
    tabulate_months(result, shares)
    _draw(result, p, shares)
    pooled.warn_above_linf(result, classes, classes.counts.sum(axis=0), p.linf)
    result.verdict = findings.withheld(result, T("the season of recruitment")) or pattern
    return result


def tabulate_months(result: Result, shares: Array) -> None:
    columns = [(Column("month", T("Month")), range(1, 13)), (Column("share", T("Share"), SHARE), shares)]
    result.tabulate("months", T("Recruitment by month"), columns)


def _draw(result: Result, p: Recruitment, shares: Array) -> None:
    months = np.arange(12.0)
    marks: list[Mark] = [
        Bars(months - 0.4, months + 0.4, 0 * shares, 100 * shares, style=NEUTRAL),
        Line(months, 100 * shares, T("Recruitment"), overlay=T("Recruitment by month")),
    ]
    if p.mature:
        x, y = np.array(sorted((row.month - 1, 100 * row.share) for row in p.mature)).T
        marks += [Line(x, y, T("Mature females"), style=1), Points(x, y, style=1)]
    axes = Axis(T("Month"), categories=tuple(map(str, range(1, 13)))), Axis(T("Share"), "%", low=0)
    result.figures.append(Figure("recruitment", T("Recruitment by month"), *axes, tuple(marks), wide=True, shape=0.45))


ANALYSIS = Analysis(
    Recruitment,
    run,
    methods.RECRUITMENT,
    title=T("Recruitment pattern"),
    family=topics.LENGTHS,
    about=T("Dated samples and growth → months of recruitment"),
    help="length-based#Recruitment",
    question=T("When in the year do the recruits arrive?"),
    from_stock="linf k",
)
