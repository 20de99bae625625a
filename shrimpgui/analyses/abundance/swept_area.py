"""Biomass and numbers from survey hauls, and the catch that Li et al. take it to sustain."""

from typing import NamedTuple

import numpy as np

from shrimpgui.analyses.abundance import methods
from shrimpgui.analyses.abundance.hauls import StratifiedHauls, are_hauls, read_surveys
from shrimpgui.analyses.abundance.swept_parameters import SweptArea
from shrimpgui.analyses.core import topics
from shrimpgui.analyses.core.analysis import Analysis, Context
from shrimpgui.analyses.core.from_tables.series import residuals
from shrimpgui.analyses.core.wording import findings
from shrimpgui.errors import InputError
from shrimpgui.language.digits import significant
from shrimpgui.language.i18n import Label, T, joined, listed
from shrimpgui.quantities.amounts import show
from shrimpgui.quantities.estimate import estimate_of
from shrimpgui.quantities.units import SHARE
from shrimpgui.results.figure import Axis, Figure, Line, Points
from shrimpgui.results.notices import Caveat, Severity
from shrimpgui.results.result import Column, Result
from shrimpgui.science.abundance.hauls import SurveyTotal, total
from shrimpgui.science.numerics.regression import widened

_FEWEST_CATCHES = 3
_ENOUGH_HAULS = 10
_HIGH_EXPLOITATION = Caveat(
    "high_exploitation",
    Severity.CAUTION,
    T("E is above 0.5, the usual mark of full exploitation. At 0.5 the catch would be {catch}."),
)
_FEW_CATCHES = Caveat(
    "few_catches",
    Severity.UNDERMINES,
    T("Hauls with a catch: {count}. That is too few to measure the stock; more are needed."),
    cause=T("too few hauls caught anything"),
)
_ONE_HAUL_DOMINATES = Caveat(
    "one_haul_dominates",
    Severity.UNDERMINES,
    T("One haul gives {share} of the estimate."),
    T("Check it, and add hauls where the stock is dense."),
    cause=T("one haul gives most of it"),
)
_FEW_HAULS = Caveat(
    "few_hauls", Severity.CAUTION, T("So few hauls can miss the dense patches, so even the upper limit may be too low.")
)
_SINGLE_HAUL_STRATA = Caveat(
    "single_haul_strata",
    Severity.UNDERMINES,
    T("These strata have one haul each, so their scatter is assumed (a CV of 100%): {names}."),
    T("Join them to their neighbours."),
)


class _Measure(NamedTuple):
    """The stock by weight or by number. One of its `unit` is `size` times that of the catch."""

    key: str
    label: Label
    unit: str
    size: float
    density_key: str
    density_label: Label
    density_unit: str


_WEIGHT = _Measure("biomass_t", T("Biomass"), "t", 1000, "density", T("Density of the stock"), "kg/km²")
_NUMBER = _Measure("abundance", T("Abundance"), "animals", 1, "number_density", T("Density in numbers"), "ind/km²")


def _measure(survey: StratifiedHauls) -> _Measure:
    return _NUMBER if survey.counted else _WEIGHT


def run(p: SweptArea, context: Context) -> Result:
    result = Result(interval=T("95% limits of sampling, allowing for patchy catches and any ranges given."))
    ranges = {"share_caught": p.share_range, "exploitation": p.exploitation_range}
    result.covered = [path for path, given in ranges.items() if given]
    surveys = read_surveys(p, result)
    doubts = [(1 / high, 1 / low) for low, high in _factors(p.share_caught, p.share_range, "share_range")]
    stocks = [_add_stock(result, p, each, doubts) for each in surveys]
    survey, stock = surveys[0], stocks[0]
    _add_sampling(result, p, survey, stock)
    if p.exploitation_range:
        p.need("", "exploitation")
    if p.exploitation is not None:
        if survey.counted:
            raise InputError(
                T("A sustainable catch needs the weight caught, and the table only counts."), "exploitation"
            )
        doubts += _factors(p.exploitation, p.exploitation_range, "exploitation_range")
        _add_catch(result, p, p.exploitation, stock, doubts)
    _add_strata(result, p, surveys)
    _add_figures(result, survey)
    _warn(result, survey, stock)
    _conclude(result, p, surveys)
    return result


def _factors(value: float, ends: tuple[float, float] | None, path: str) -> list[tuple[float, float]]:
    if ends and not ends[0] <= value <= ends[1]:
        raise InputError(T("The range must include the value above it."), path)
    return [(ends[0] / value, ends[1] / value)] if ends else []


def _add_stock(result: Result, p: SweptArea, survey: StratifiedHauls, doubts: list[tuple[float, float]]) -> SurveyTotal:
    by = _measure(survey)
    stock = total(survey.densities, survey.areas / by.size / p.share_caught)
    ends, per_km2 = np.array(widened(stock.estimate, stock.limits, doubts)), by.size / float(survey.areas.sum())
    result.put(by.key, by.label, stock.estimate, unit=by.unit, headline=True, interval=ends)
    result.put(
        by.density_key, by.density_label, stock.estimate * per_km2, unit=by.density_unit, interval=ends * per_km2
    )
    return stock


def _add_sampling(result: Result, p: SweptArea, survey: StratifiedHauls, stock: SurveyTotal) -> None:
    result.put("cv", T("Sampling error (CV)"), np.divide(stock.se, stock.estimate), unit=SHARE, headline=True)
    result.put("hauls", T("Hauls"), sum(map(len, survey.densities)))
    if not p.share_range and estimate_of(p.share_caught).exact:
        result.summary.append(
            T("The limits take the share caught as exact. Half the share would mean twice the stock.")
        )


def _add_catch(result: Result, p: SweptArea, e: float, tonnes: SurveyTotal, doubts: list[tuple[float, float]]) -> None:
    ends = e * np.array(widened(tonnes.estimate, tonnes.limits, doubts))
    label = T("Sustainable catch (Li)")
    result.put("sustainable_catch_t", label, e * tonnes.estimate, unit="t", headline=True, interval=ends)
    text = T("Biomass × E takes the biomass surveyed as all that the year offers, with no further growth or recruits.")
    result.summary.append(text)
    if not p.exploitation_range and estimate_of(e).exact:
        result.summary.append(T("Its limits take E as exact."))
    if e > 0.5:
        result.warn(_HIGH_EXPLOITATION, catch=show(tonnes.estimate / 2, "t"))


def _names(survey: StratifiedHauls) -> list[Label]:
    return [name or T("All hauls") for name in survey.names]


def _add_strata(result: Result, p: SweptArea, surveys: list[StratifiedHauls]) -> None:
    survey = surveys[0]
    columns = [
        (Column("stratum", T("Stratum")), _names(survey)),
        (Column("area_km2", T("Area"), "km²"), survey.areas),
        (Column("hauls", T("Hauls")), [len(each) for each in survey.densities]),
        (Column("empty", T("Empty hauls")), [int(np.sum(each == 0)) for each in survey.densities]),
    ]
    for measured in surveys:
        by, means = _measure(measured), np.array([each.mean() for each in measured.densities])
        columns += [
            (Column(by.density_key, T("Catch per area"), by.density_unit), means),
            (Column(by.key, by.label, by.unit), means * survey.areas / by.size / p.share_caught),
        ]
    result.tabulate("strata", T("Strata").on_paper(T("Catch and biomass by stratum")), columns)


def _add_figures(result: Result, survey: StratifiedHauls) -> None:
    """The hauls of a stratum stand side by side, in the order of the table."""
    x = np.concatenate([at + np.linspace(-0.35, 0.35, len(d) + 2)[1:-1] for at, d in enumerate(survey.densities)])
    seen, means = np.concatenate(survey.densities), np.array([each.mean() for each in survey.densities])
    fitted = np.repeat(means, [len(each) for each in survey.densities])
    steps = (np.arange(len(means))[:, None] + np.array([-0.4, 0.4, np.nan])).ravel()
    marks = Line(steps, np.repeat(means, 3), T("Mean"), style=1), Points(x, seen, T("Hauls"))
    axis, title = Axis(T("Stratum") if len(means) > 1 else "", categories=tuple(_names(survey))), T("Catch per area")
    unit = _measure(survey).density_unit
    result.figures.append(Figure("hauls", title, axis, Axis(title, unit, low=0), marks))
    result.figures.append(residuals(axis, T("Haul less the mean"), unit, [Points(x, seen - fitted)]))


def _warn(result: Result, survey: StratifiedHauls, stock: SurveyTotal) -> None:
    every = np.concatenate(survey.densities)
    if (caught := np.count_nonzero(every)) < _FEWEST_CATCHES:
        result.warn(_FEW_CATCHES, count=int(caught))
    elif stock.largest_share > max(1 / 3, 2 / len(every)):
        result.warn(
            _ONE_HAUL_DOMINATES, bool(stock.largest_share > 0.5), share=show(round(stock.largest_share, 2), SHARE)
        )
    if len(every) < _ENOUGH_HAULS:
        result.warn(_FEW_HAULS)
    if lone := [name for name, each in zip(survey.names, survey.densities, strict=True) if len(each) == 1]:
        result.warn(_SINGLE_HAUL_STRATA, 2 * len(lone) > len(survey.names), names=listed(lone[:12]))


def _conclude(result: Result, p: SweptArea, surveys: list[StratifiedHauls]) -> None:
    survey, keys = surveys[0], [_measure(each).key for each in surveys]
    counted = T("That is {number}.", number=result.ranged(keys[1])) if len(keys) > 1 else ""
    finding = T(
        "The {area} km² held {biomass} when surveyed, if the net takes {share} of the animals in its path.",
        area=show(float(survey.areas.sum()), ""),
        biomass=result.ranged(keys[0]),
        share=show(float(p.share_caught), SHARE),
    )
    catch: Label = ""
    if p.exploitation is not None:
        catch = T(
            "An E of {e} would take {catch} a year; this does not show that the stock can bear it.",
            e=significant(p.exploitation, 2),
            catch=result.ranged("sustainable_catch_t"),
        )
    result.verdict = findings.withheld(result, T("the size of the stock"), keys[0]) or joined(finding, counted, catch)


TEMPLATE = (
    (T("Station"), T("Stratum"), T("Stratum area (km²)"), T("Catch (kg)"), T("Area swept (km²)")),
    ("A1", "A", 1200, 14.2, 0.052),
    ("A2", "A", 1200, 6.5, 0.049),
    ("A3", "A", 1200, 9.8, 0.055),
    ("B1", "B", 3400, 2.1, 0.051),
    ("B2", "B", 3400, 0, 0.047),
    ("B3", "B", 3400, 3.4, 0.05),
)
ANALYSIS = Analysis(
    SweptArea,
    run,
    methods.SWEPT_AREA,
    template=TEMPLATE,
    suits=are_hauls,
    title=T("Swept-area biomass"),
    family=topics.HAULS,
    about=T("Catch and area of each haul → biomass, in tonnes"),
    help="abundance#Swept",
    question=topics.OF_SIZE,
    essentials="data area_km2 share_caught",
)
