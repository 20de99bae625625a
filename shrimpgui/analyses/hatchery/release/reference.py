"""F0.1 and Fmax of a release, and what fishing at F0.1 would cost in spawners."""

from datetime import timedelta

import numpy as np

from shrimpgui.analyses.core.caveats import NO_FMAX
from shrimpgui.analyses.core.yield_figure import against_f
from shrimpgui.analyses.hatchery.release.parameters import Release
from shrimpgui.language.i18n import T
from shrimpgui.quantities.amounts import roughly, show_in
from shrimpgui.quantities.units import RATE, SHARE
from shrimpgui.results.figure import Axis, array
from shrimpgui.results.notices import Caveat, Severity
from shrimpgui.results.result import Result
from shrimpgui.science.yields.release import ReleaseProjection

_XU_LINF, _XU_K = 216.4, 0.015
"""Of female Chinese shrimp, in mm and per day."""
_DENG_CEILING = 0.3 * RATE["/dekad"]
_OUT_OF_REACH = Caveat(
    "f01_out_of_reach",
    Severity.REMARK,
    T("F0.1 is above the ceiling of {ceiling} that any effort could reach in the linked fit."),
)
_BEYOND_BOHAI_FLEET = _OUT_OF_REACH.worded(
    T(
        "If this is Chinese shrimp in the Bohai Sea, F0.1 ({f01}) is out of reach: Deng et al. (1982) found the "
        "fleet's most to be {ceiling}."
    )
)
_NO_GAIN_IN_WAITING = NO_FMAX.worded(T("No Fmax: waiting gains no catchable biomass, so yield never falls as F rises."))
_PEAKS_EARLY = NO_FMAX.worded(
    T("No Fmax: biomass peaks on {date}, before the opening, so yield never falls as F rises.")
)


def add_reference_points(result: Result, p: Release, season: ReleaseProjection) -> dict[str, float]:
    curve = season.yield_curve()
    f01, fmax = (float(point[0]) for point in curve.reference_points())
    axes = Axis(T("F"), "/d"), Axis(T("Yield per release"), "g", low=0)
    points = array(p.fishery.f, f01, fmax)
    figure = against_f("yield_curve", T("Yield against F"), axes, per_unit=1, curve=curve.yields, points=points)
    result.figures.insert(2, figure)
    return {"f01": f01, "fmax": fmax}


def _is_chinese_shrimp(p: Release) -> bool:
    """A scenario names no species, so growth like that in Xu et al. stands for theirs."""
    return abs(p.female.linf / _XU_LINF - 1) < 0.1 and abs(p.female.k / _XU_K - 1) < 0.3


def add_spawners(result: Result, p: Release, cohort: ReleaseProjection) -> None:
    """Fishing leaves e^(−F·∫S dt) of the females that would otherwise reach closing, whatever M is."""
    if p.male_share == 1:
        return
    f01 = result.base("f01")
    now, at_f01 = np.exp(-array(p.fishery.f, f01) * cohort.days_exposed[0, 0])
    result.put("spawners", T("Spawners left, of those with no fishing"), now, unit=SHARE)
    result.put("spawners_f01", T("Spawners left at F0.1"), at_f01, unit=SHARE)


def advise_on_f(result: Result, p: Release, cohort: ReleaseProjection) -> None:
    f01, peak = result.base("f01"), float(cohort.state.t[cohort.state.biomass.argmax(), 0])
    if np.isnan(result.base("fmax")):
        why = _NO_GAIN_IN_WAITING if peak >= p.day(p.fishery.opens) else _PEAKS_EARLY
        result.warn(why, date=str(p.release_date + timedelta(days=round(peak))))
    if p.male_share < 1 and np.isfinite(f01):
        cost_in_spawners = T(
            "The reference point F0.1 is {f01}. It looks only at yield: it would leave {at_f01} of the spawners, where "
            "the present F leaves {now}.",
            f01=result.ranged("f01"),
            at_f01=roughly(result.base("spawners_f01"), SHARE, digits=2),
            now=roughly(result.base("spawners"), SHARE, digits=2),
        )
        result.summary.append(cost_in_spawners)
    ceiling = (p.fishery.effort_fit or {}).get("ceiling")
    if ceiling and f01 > ceiling:
        result.warn(_OUT_OF_REACH, ceiling=show_in(ceiling, "/d"))
    elif not ceiling and f01 > _DENG_CEILING and _is_chinese_shrimp(p):
        result.warn(_BEYOND_BOHAI_FLEET, f01=roughly(f01, "/dekad"), ceiling=roughly(_DENG_CEILING, "/dekad"))
