"""Yield from a hatchery release (Xu et al.)."""

from dataclasses import replace

import numpy as np

from shrimpgui.analyses import references
from shrimpgui.analyses.base import Analysis, Context, Method
from shrimpgui.analyses.release import figures
from shrimpgui.analyses.release.model import build, hazard_names
from shrimpgui.analyses.release.outputs import OUTPUTS
from shrimpgui.analyses.release.parameters import Release
from shrimpgui.analyses.release.timeline import drag_edge, timeline
from shrimpgui.i18n import Label, T
from shrimpgui.result import Column, Result
from shrimpgui.science.release import Course, Model, course, deaths, mortality_until, outcome
from shrimpgui.units import SHARE

_CURVE_STEPS = 160
_SKEWED_RATIO = 1.2
_FEW_SURVIVORS = 0.001


def run(p: Release, context: Context) -> Result:
    model = build(p)
    cohort = course(model, np.linspace(0, model.fishery.closes, _CURVE_STEPS + 1).tolist())
    numbers = {key: float(values[0]) for key, values in outcome(cohort.spans[1]).items()}
    result = Result(figures=[timeline(p), *figures.curves(p, model, cohort)])
    for key, (label, unit, headline) in OUTPUTS.items():
        result.put(key, label, numbers[key], unit, headline)
    result.summary.append(
        T(
            "Each animal released yields {ypr} of landings. {survival} are alive when the season opens, and "
            "{recapture} are landed.",
            ypr=result.said("ypr"),
            survival=result.said("survival_open"),
            recapture=result.said("recapture_rate"),
        )
    )
    if p.released:
        _totals(result, p.released, numbers)
    _fates(result, p, cohort)
    _warn(result, p, model, numbers)
    return result


def _totals(result: Result, released: float, numbers: dict[str, float]) -> None:
    tonnes = released / 1e6
    result.put("total_yield", T("Total yield"), numbers["ypr"] * tonnes, "t", headline=True)
    result.put("total_landed", T("Animals landed"), numbers["recapture_rate"] * released, "animals", headline=True)
    result.put("total_biomass_open", T("Total biomass at opening"), numbers["bpr_open"] * tonnes, "t")
    result.put("total_biomass_close", T("Total biomass at closing"), numbers["bpr_close"] * tonnes, "t")
    result.put("total_alive_open", T("Animals alive at opening"), numbers["survival_open"] * released, "animals")
    result.put("total_alive_close", T("Animals alive at closing"), numbers["survival_close"] * released, "animals")
    result.summary.append(
        T("Releasing {number} animals lands {total} in all.", number=float(released), total=result.said("total_yield"))
    )


def _fates(result: Result, p: Release, cohort: Course) -> None:
    causes: list[Label] = [T("Natural mortality"), *hazard_names(p), T("Discarded"), T("Landed"), T("Alive at closing")]
    shares = np.array([*deaths(cohort.spans), cohort.state.alive[:, -1]])[:, :, 0]
    columns = [
        (Column("cause", T("Fate")), causes),
        (Column("female", T("Females"), SHARE), shares[:, 0]),
        (Column("male", T("Males"), SHARE), shares[:, 1]),
        (Column("share", T("Both sexes"), SHARE), shares.sum(axis=1)),
    ]
    if p.released:
        columns.append((Column("animals", T("Animals")), np.round(shares.sum(axis=1) * p.released)))
    result.tabulate("fates", T("Where the animals went"), columns, T("As shares of all the animals released."))
    result.figures.append(figures.fates(causes, shares))


def _warn(result: Result, p: Release, model: Model, numbers: dict[str, float]) -> None:
    by_m_alone = replace(model, hazards=())
    ends = np.array([model.fishery.opens, model.fishery.closes])
    female, male = mortality_until(by_m_alone, ends)
    drift = float(np.exp(np.abs(male - female).max()))
    if drift > _SKEWED_RATIO and 0 < p.male_share < 1:
        text = T(
            "M alone skews the sex ratio to {ratio} : 1, though surveys find about 1 : 1 before mating. Consider "
            "giving both sexes the mean M, or a sex factor.",
            ratio=drift,
        )
        result.warn("sex_ratio_skewed", text)
    if numbers["survival_open"] < _FEW_SURVIVORS:
        text = T(
            "Only {share} are alive at opening. Formulas fitted to fish give a very high M for small animals: check "
            "M and the hazards against a survey.",
            share=result.said("survival_open"),
        )
        result.warn("few_survivors", text)
    for name, hazard in zip(hazard_names(p), model.hazards, strict=True):
        if hazard.start >= model.fishery.closes or (hazard.start < 0 and hazard.end <= 0):
            text = T(
                "“{name}” falls outside the time from release to closing, so it has no effect. Check its date.",
                name=name,
            )
            result.warn("hazard_outside", text)


METHOD = Method(
    (
        T(
            "Each sex grows from the release length along its own von Bertalanffy curve. Numbers fall through natural "
            "mortality, through each hazard while it lasts, and through fishing in the season. Discards die and are "
            "not landed. Results are per animal released, both sexes together."
        ),
        T("The equations are integrated between the exact edges of every hazard and of the season."),
    ),
    (
        "L(t) = L∞ − (L∞ − L₀)·exp(−K·t),   W = a·L^b",
        "dN/dt = −[M(t) + Σ H(t) + S(L)·F]·N",
        "Y/R = (1 − D)·∫ S(L)·F·N·W dt",
    ),
    (references.XU_FACTORS, references.XU_2016),
)
ANALYSIS = Analysis(Release, run, METHOD, drag_edge)
