"""Running a release scenario, and reporting its yield, fates and warnings."""

from dataclasses import replace

import numpy as np

from shrimpgui.analyses.core import topics
from shrimpgui.analyses.core.analysis import Analysis, Context
from shrimpgui.analyses.core.estimators import (
    NOT_FOR_CRUSTACEANS,
    TAKE_TOTAL_LENGTH,
    is_fast,
    of_fast_growth,
    taking,
)
from shrimpgui.analyses.core.measure import warn_unless_total
from shrimpgui.analyses.hatchery import methods
from shrimpgui.analyses.hatchery.release import figures, links
from shrimpgui.analyses.hatchery.release.calibration import calibrate
from shrimpgui.analyses.hatchery.release.doubt import Doubt, m_doubt
from shrimpgui.analyses.hatchery.release.economics import add_economics, summarise_economics
from shrimpgui.analyses.hatchery.release.evidence.report import add_evidence
from shrimpgui.analyses.hatchery.release.fishing import with_f
from shrimpgui.analyses.hatchery.release.model import build, hazard_names
from shrimpgui.analyses.hatchery.release.outputs import OUTPUTS, TOTALS
from shrimpgui.analyses.hatchery.release.parameters import Release
from shrimpgui.analyses.hatchery.release.reference import add_reference_points, add_spawners, advise_on_f
from shrimpgui.analyses.hatchery.release.spread.ranges import (
    M_PATHS,
    add_bands,
    add_limits,
    add_m,
    doubt_sentence,
    doubted,
)
from shrimpgui.analyses.hatchery.release.spread.sensitivity import add_sensitivity
from shrimpgui.analyses.hatchery.release.spread.uncertainty import add_uncertainty
from shrimpgui.analyses.hatchery.release.timeline import drag_edge, timeline
from shrimpgui.analyses.hatchery.release.verdict import choose_cards, conclude
from shrimpgui.language.i18n import Label, T
from shrimpgui.quantities.amounts import roughly
from shrimpgui.quantities.units import SHARE
from shrimpgui.results.figure import Array, array
from shrimpgui.results.result import Column, Result
from shrimpgui.science.yields.release import ReleaseModel, ReleaseProjection, deaths, mortality_until, outcome, scaled

_CURVE_STEPS = 160
_SKEWED_RATIO = 1.2
_FEW_SURVIVORS = 0.001


def run(p: Release, context: Context) -> Result:
    p, notices = with_f(p)
    stated = build(p)
    scales = calibrate(p, stated)
    calibrated = scaled(stated, *scales) if p.calibration else stated
    doubt = m_doubt(p, calibrated)
    model = doubt.central(calibrated)
    cohort = ReleaseProjection(
        model, np.linspace(0, model.fishery.closes, _CURVE_STEPS + 1).tolist(), from_release=True
    )
    main, *curves = figures.curves(p, model, cohort)
    result = Result(figures=[main, timeline(p), *curves], warnings=notices, level=0.9)
    deaths_by_m = mortality_until(replace(model, hazards=()), np.array([model.fishery.opens, model.fishery.closes]))
    numbers = _season_outcome(cohort) | add_reference_points(result, p, model)
    _add_values(result, p, numbers)
    add_m(result, p, doubt, deaths_by_m[:, 1].mean() / model.fishery.closes)
    if p.calibration:
        _add_calibration(result, scales)
    _add_fates(result, p, cohort)
    if p.economics:
        add_economics(result, p, p.economics, model)
    add_spawners(result, p, cohort)
    choose_cards(result, p)
    if not context.limits:
        return result
    context.show_central(result)
    _add_doubt(result, p, calibrated, doubt)
    advise_on_f(result, p, cohort)
    _warn_of_formula(result, p, model)
    _warn(result, p, model, numbers, deaths_by_m)
    if p.sensitivity:
        female, male = scales * doubt.factors(doubt.belief.scores(array(0.5)))[:, 0]
        add_sensitivity(
            result, p, p.sensitivity, (female, male), lambda done: context.progress(0 if p.uncertainty else done)
        )
    if p.uncertainty:
        add_uncertainty(result, p, p.uncertainty, calibrated, doubt, context.progress)
    conclude(result, p)
    return result


def _season_outcome(cohort: ReleaseProjection) -> dict[str, float]:
    return {key: float(values[0]) for key, values in outcome(cohort).items()}


def _add_values(result: Result, p: Release, numbers: dict[str, float]) -> None:
    for key, (label, unit) in OUTPUTS.items():
        result.put(key, label, numbers[key], unit=unit)
    if p.fishery.effort is not None:
        result.put("f", T("F from effort"), p.fishery.f, unit="/d")
    if p.released:
        for key, (of, scale, label, unit) in TOTALS.items():
            result.put(key, label, numbers[of] * scale * p.released, unit=unit)


def _add_calibration(result: Result, scales: tuple[float, float]) -> None:
    """`scales` multiply female and male M."""
    result.put("m_scale", T("Factor on M"), scales[0])
    result.put("sex_factor", T("Factor on male M"), scales[1] / scales[0])


def _add_doubt(result: Result, p: Release, model: ReleaseModel, doubt: Doubt) -> None:
    """The limits and bands, then the summary that quotes them."""
    spread = doubted(p, model, doubt)
    in_doubt = not doubt.certain_of_m or doubt.belief.has_loss
    if in_doubt:
        add_limits(result, p, doubt, spread)
        add_bands(result, p, model, doubt)
    if p.economics:
        summarise_economics(result, spread["net_benefit"])
    if p.evidence:
        add_evidence(result, p, p.evidence, model, doubt, spread)
    elif in_doubt and not p.m_as_given():
        result.summary.append(doubt_sentence(doubt))


def _add_fates(result: Result, p: Release, cohort: ReleaseProjection) -> None:
    causes: list[Label] = [T("Natural deaths"), *hazard_names(p), T("Discarded"), T("Landed"), T("Alive at closing")]
    shares = np.array([*deaths(cohort), cohort.state.alive[:, -1]])[:, :, 0]
    if lost := cohort.model.early_loss:
        causes, shares = (
            [T("Loss at release"), *causes],
            np.vstack([lost * array(1 - p.male_share, p.male_share), shares]),
        )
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


def _warn_of_formula(result: Result, p: Release, model: ReleaseModel) -> None:
    method = p.natural.method
    if method in NOT_FOR_CRUSTACEANS:
        text = T("Pauly's formulas were fitted to fish, and do not apply to crustaceans (Geng et al. 2018).")
        result.warn("outside_fitted_range", text)
    elif method in taking("k") and any(is_fast(float(growth.k)) for growth in model.growth):
        result.warn("outside_fitted_range", of_fast_growth())
    if method in TAKE_TOTAL_LENGTH:
        # Surveys correct the level of M, whatever put it wrong.
        warn_unless_total(result, p, undermines=not p.evidence)


def _warn(result: Result, p: Release, model: ReleaseModel, numbers: dict[str, float], deaths_by_m: Array) -> None:
    """`deaths_by_m` is ∫M dt to opening and to closing, (sex, 2)."""
    female, male = deaths_by_m
    drift = float(np.exp(np.abs(male - female).max()))
    if drift > _SKEWED_RATIO and 0 < p.male_share < 1:
        text = T(
            "M alone skews the sex ratio to {ratio} : 1, though surveys find about 1 : 1 before mating. Consider "
            "giving both sexes the mean M, or a factor on male M.",
            ratio=round(drift, 2),
        )
        result.warn("sex_ratio_skewed", text)
    if numbers["survival_open"] < _FEW_SURVIVORS:
        text = T(
            "Only {share} are alive at opening. Formulas fitted to fish give a very high M for small animals: check "
            "M and the hazards against a survey.",
            share=roughly(numbers["survival_open"], SHARE),
        )
        result.warn("few_survivors", text)
    for name, hazard in zip(hazard_names(p), model.hazards, strict=True):
        if hazard.start >= model.fishery.closes or (hazard.start < 0 and hazard.end <= 0):
            text = T(
                "“{name}” falls outside the time from release to closing, so it has no effect. Check its date.",
                name=name,
            )
            result.warn("hazard_outside", text)


_STARTS_FROM = T("The starting values are those of Chinese shrimp in the Bohai Sea (Xu et al.).")
ANALYSIS = Analysis(
    Release,
    run,
    methods.RELEASE,
    drag_edge,
    exports_inputs="release",
    starts_from=_STARTS_FROM,
    vectorised=M_PATHS,
    title=T("Release yield"),
    family=topics.RELEASES,
    about=T("Growth, release and season → yield and profit"),
    help="release",
    question=T("What catch can be expected from the release, and how sure is that?"),
    essentials="release_date release_length released female male fishery natural -female.weight -male.weight "
    "fishery.opens fishery.closes fishery.f",
    from_stock="female.linf female.k female.weight.a female.weight.b male.linf male.k male.weight.a male.weight.b "
    "total_ratio total_intercept",
    takes_rate=links.with_rate,
    next_steps=links.NEXT_STEPS,
)
