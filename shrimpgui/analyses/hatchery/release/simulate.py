"""Running a release scenario, and reporting its yield, fates and warnings."""

import numpy as np

from shrimpgui.analyses.core import estimators, topics
from shrimpgui.analyses.core.analysis import Analysis, Context, Layout
from shrimpgui.analyses.core.measure import warn_unless_total
from shrimpgui.analyses.hatchery import methods
from shrimpgui.analyses.hatchery.release import figures, links
from shrimpgui.analyses.hatchery.release.calibration import calibrated
from shrimpgui.analyses.hatchery.release.doubt import DoubtInM, m_doubt
from shrimpgui.analyses.hatchery.release.economics import add_economics, summarise_economics
from shrimpgui.analyses.hatchery.release.evidence.report import add_evidence
from shrimpgui.analyses.hatchery.release.model import hazard_names, with_f
from shrimpgui.analyses.hatchery.release.outputs import OUTPUTS, TOTALS
from shrimpgui.analyses.hatchery.release.parameters import Release
from shrimpgui.analyses.hatchery.release.reference import add_reference_points, add_spawners, advise_on_f
from shrimpgui.analyses.hatchery.release.spread import ranges
from shrimpgui.analyses.hatchery.release.spread.sensitivity import add_sensitivity
from shrimpgui.analyses.hatchery.release.spread.uncertainty import add_uncertainty
from shrimpgui.analyses.hatchery.release.timeline import drag_edge, timeline
from shrimpgui.analyses.hatchery.release.verdict import choose_cards, conclude
from shrimpgui.language.i18n import Label, T
from shrimpgui.quantities.amounts import roughly
from shrimpgui.quantities.units import SHARE
from shrimpgui.results.figure import array
from shrimpgui.results.notices import Caveat, Severity
from shrimpgui.results.result import Column, Result
from shrimpgui.science.yields.release import ReleaseModel, ReleaseProjection, deaths, outcome

_CURVE_STEPS = 160
_SKEWED_RATIO = 1.2
_LEAST_SURVIVAL = 0.001
FEW_SURVIVORS = Caveat(
    "few_survivors",
    Severity.CAUTION,
    T("Only {share} are alive at opening."),
    T("Formulas fitted to fish give a very high M for small animals: check M and the hazards against a survey."),
)
_SKEWED = Caveat(
    "sex_ratio_skewed",
    Severity.CAUTION,
    T("M alone skews the sex ratio to {ratio} : 1, though surveys find about 1 : 1 before mating."),
    T("Consider giving both sexes the mean M, or a factor on male M."),
)
_HAZARD_OUTSIDE = Caveat(
    "hazard_outside",
    Severity.CAUTION,
    T("“{name}” falls outside the time from release to closing, so it has no effect."),
    T("Check its date."),
)
_NOT_FOR_CRUSTACEANS = estimators.OUTSIDE_FITTED_RANGE.worded(
    T("Pauly's formulas were fitted to fish, and do not apply to crustaceans (Geng et al. 2018).")
)


def run(p: Release, context: Context) -> Result:
    p, notices = with_f(p)
    stated, scales = calibrated(p)
    doubt = m_doubt(p, stated)
    model = doubt.central(stated)
    days = np.linspace(0, model.fishery.closes, _CURVE_STEPS + 1)
    cohort, season = ReleaseProjection(model, days.tolist(), from_release=True), ranges.season_of(p, model)
    main, *curves = figures.curves(p, model, cohort)
    result = Result(figures=[main, timeline(p), *curves], warnings=notices, level=0.9)
    numbers = {key: float(each[0]) for key, each in outcome(cohort).items()}
    _add_values(result, p, numbers | add_reference_points(result, p, season))
    ranges.add_m(result, p, doubt, cohort.panels.total(cohort.natural).mean() / days[-1])
    if p.calibration:
        result.put("m_scale", T("Factor on M"), scales[0])
        result.put("sex_factor", T("Factor on male M"), scales[1] / scales[0])
    _add_fates(result, p, cohort)
    if p.economics:
        add_economics(result, p, p.economics, season)
    add_spawners(result, p, cohort)
    choose_cards(result, p)
    if not context.limits:
        return result
    context.show_central(result)
    _add_doubt(result, p, stated, doubt)
    advise_on_f(result, p, cohort)
    _warn_of_formula(result, p)
    _warn(result, p, cohort)
    if p.sensitivity:
        on_m = scales * doubt.factors(doubt.belief.scores(array(0.5)))[:, 0]
        add_sensitivity(result, p, p.sensitivity, on_m, lambda done: context.progress(0 if p.uncertainty else done))
    if p.uncertainty:
        add_uncertainty(result, p, p.uncertainty, stated, doubt, context.progress)
    conclude(result, p)
    return result


def _add_values(result: Result, p: Release, numbers: dict[str, float]) -> None:
    for key, (label, unit) in OUTPUTS.items():
        result.put(key, label, numbers[key], unit=unit)
    if p.fishery.effort is not None:
        result.put("f", T("F from effort"), p.fishery.f, unit="/d")
    if p.released:
        for key, (of, scale, label, unit) in TOTALS.items():
            result.put(key, label, numbers[of] * scale * p.released, unit=unit)


def _add_doubt(result: Result, p: Release, model: ReleaseModel, doubt: DoubtInM) -> None:
    """The limits and bands, then the summary that quotes them."""
    spread = ranges.doubted(p, model, doubt)
    in_doubt = not doubt.certain_of_m or doubt.belief.has_loss
    if in_doubt:
        ranges.add_limits(result, p, doubt, spread)
        ranges.add_bands(result, p, model, doubt)
    if p.economics:
        summarise_economics(result, spread["net_benefit"])
    if p.evidence:
        add_evidence(result, p, p.evidence, model, doubt, spread)
    elif in_doubt and not p.m_as_given():
        result.summary.append(ranges.doubt_sentence(doubt))


def _add_fates(result: Result, p: Release, cohort: ReleaseProjection) -> None:
    causes: list[Label] = [T("Natural deaths"), *hazard_names(p), T("Discarded"), T("Landed"), T("Alive at closing")]
    shares = np.array([*deaths(cohort), cohort.state.alive[:, -1]])[:, :, 0]
    if lost := cohort.model.early_loss:
        causes.insert(0, T("Loss at release"))
        shares = np.vstack([lost * array(1 - p.male_share, p.male_share), shares])
    columns = [
        (Column("cause", T("Fate")), causes),
        (Column("female", T("Females"), SHARE), shares[:, 0]),
        (Column("male", T("Males"), SHARE), shares[:, 1]),
        (Column("share", T("Both sexes"), SHARE), shares.sum(axis=1)),
    ]
    if p.released:
        columns.append((Column("animals", T("Animals")), np.round(shares.sum(axis=1) * p.released)))
    result.tabulate("fates", figures.FATES, columns, T("As shares of all the animals released."))
    result.figures.append(figures.fates(causes, shares))


def _warn_of_formula(result: Result, p: Release) -> None:
    method = p.natural.method
    if method in estimators.NOT_FOR_CRUSTACEANS:
        result.warn(_NOT_FOR_CRUSTACEANS)
    elif method in estimators.taking("k") and estimators.above_fitted_k(max(p.female.k, p.male.k)):
        result.warn(estimators.OUTSIDE_FITTED_RANGE)
    if method in estimators.TAKE_TOTAL_LENGTH:
        # Surveys correct the level of M, whatever put it wrong.
        warn_unless_total(result, p, reach=not p.evidence)


def _warn(result: Result, p: Release, cohort: ReleaseProjection) -> None:
    fishery = cohort.model.fishery
    at_ends = np.isin(cohort.panels.edges[:, 0], np.r_[fishery.opens, fishery.closes])
    female, male = cohort.panels.to_edges(cohort.natural)[:, at_ends]
    drift = float(np.exp(np.abs(male - female).max()))
    if drift > _SKEWED_RATIO and 0 < p.male_share < 1:
        result.warn(_SKEWED, ratio=round(drift, 2))
    if result.base("survival_open") < _LEAST_SURVIVAL:
        result.warn(FEW_SURVIVORS, share=roughly(result.base("survival_open"), SHARE))
    for name, hazard in zip(hazard_names(p), cohort.model.hazards, strict=True):
        if hazard.start >= fishery.closes or (hazard.start < 0 and hazard.end <= 0):
            result.warn(_HAZARD_OUTSIDE, name=name)


ANALYSIS = Analysis(
    Release,
    run,
    methods.RELEASE,
    drag_edge,
    exports_inputs="release",
    starts_from=T("The starting values are those of Chinese shrimp in the Bohai Sea (Xu et al.)."),
    vectorised=ranges.M_PATHS,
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
    layout=Layout(for_looking_up=("levels",), telling=("tornado", "money"), of_a_variant=("evidence",)),
)
