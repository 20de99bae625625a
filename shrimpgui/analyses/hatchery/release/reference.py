"""F0.1 and Fmax of a release, and what fishing at F0.1 would cost in spawners."""

from dataclasses import replace
from datetime import timedelta
from functools import cache

import numpy as np

from shrimpgui.analyses.core.parameters import starter
from shrimpgui.analyses.core.yield_figure import against_f
from shrimpgui.analyses.hatchery.release.parameters import Release, Sex
from shrimpgui.language.i18n import Label, T
from shrimpgui.quantities.amounts import roughly, show_in
from shrimpgui.quantities.units import RATE, SHARE
from shrimpgui.results.figure import Axis, array
from shrimpgui.results.result import Result
from shrimpgui.science.yields.reference_points import opening_cuts
from shrimpgui.science.yields.release import ReleaseModel, ReleaseProjection

_DENG_CEILING = 0.3 * RATE["/dekad"]


def add_reference_points(result: Result, p: Release, model: ReleaseModel) -> dict[str, float]:
    fishery = model.fishery
    unfished = replace(model, fishery=replace(fishery, f=0.0))
    curve = ReleaseProjection(unfished, cuts=opening_cuts(fishery.opens, fishery.closes)).yield_curve()
    f01, fmax = (float(point[0]) for point in curve.reference_points())
    axes = Axis(T("F"), "/d"), Axis(T("Yield per release"), "g", low=0)
    points = array(p.fishery.f, f01, fmax)
    figure = against_f("yield_curve", T("Yield against F"), axes, per_unit=1, curve=curve.yields, points=points)
    result.figures.insert(2, figure)
    return {"f01": f01, "fmax": fmax}


@cache
def _chinese_shrimp() -> Sex:
    return Sex.read(starter(Release)["female"])


def _is_chinese_shrimp(p: Release) -> bool:
    """A scenario names no species, so growth like that in Xu et al. stands for theirs."""
    theirs = _chinese_shrimp()
    return abs(p.female.linf / theirs.linf - 1) < 0.1 and abs(p.female.k / theirs.k - 1) < 0.3


def _out_of_reach(p: Release, f01: float) -> Label | None:
    if ceiling := (p.fishery.effort_fit or {}).get("ceiling"):
        text = T(
            "F0.1 is above the ceiling of {ceiling} that any effort could reach in the linked fit.",
            ceiling=show_in(ceiling, "/d"),
        )
        return text if f01 > ceiling else None
    text = T(
        "If this is Chinese shrimp in the Bohai Sea, F0.1 ({f01}) is out of reach: Deng et al. (1982) found the "
        "fleet's most to be {ceiling}.",
        f01=roughly(f01, "/dekad"),
        ceiling=roughly(_DENG_CEILING, "/dekad"),
    )
    return text if f01 > _DENG_CEILING and _is_chinese_shrimp(p) else None


def _why_no_fmax(p: Release, cohort: ReleaseProjection) -> Label:
    peak = float(cohort.state.t[cohort.state.biomass.argmax(), 0])
    if peak >= p.day(p.fishery.opens):
        return T("No Fmax: waiting gains no catchable biomass, so yield never falls as F rises.")
    day = str(p.release_date + timedelta(days=round(peak)))
    return T("No Fmax: biomass peaks on {date}, before the opening, so yield never falls as F rises.", date=day)


def add_spawners(result: Result, p: Release, cohort: ReleaseProjection) -> None:
    """Fishing leaves e^(−F·∫S dt) of the females that would otherwise reach closing, whatever M is."""
    if p.male_share == 1:
        return
    f01 = result.base("f01")
    now, at_f01 = np.exp(-array(p.fishery.f, f01) * cohort.days_exposed[0, 0])
    result.put("spawners", T("Spawners left, of those with no fishing"), now, unit=SHARE)
    result.put("spawners_f01", T("Spawners left at F0.1"), at_f01, unit=SHARE)


def _cost_in_spawners(result: Result) -> Label:
    now, at_f01 = result.base("spawners"), result.base("spawners_f01")
    return T(
        "The reference point F0.1 is {f01}. It looks only at yield: it would leave {at_f01} of the spawners, where "
        "the present F leaves {now}.",
        f01=result.ranged("f01"),
        at_f01=show_in(float(f"{at_f01:.2g}"), SHARE),
        now=show_in(float(f"{now:.2g}"), SHARE),
    )


def advise_on_f(result: Result, p: Release, cohort: ReleaseProjection) -> None:
    f01 = result.base("f01")
    if np.isnan(result.base("fmax")):
        result.warn("no_fmax", _why_no_fmax(p, cohort))
    if p.male_share < 1 and np.isfinite(f01):
        result.summary.append(_cost_in_spawners(result))
    if np.isfinite(f01) and (beyond := _out_of_reach(p, f01)):
        result.warn("f01_out_of_reach", beyond)
