"""Carrying the doubt in M to a release's figures: limits on its values, and bands on its curves."""

import math
from dataclasses import replace

import numpy as np

from shrimpgui.analyses.core.wording.conclusions import M_USED
from shrimpgui.analyses.hatchery.release.doubt import DoubtInM
from shrimpgui.analyses.hatchery.release.economics import accounts, price_cuts
from shrimpgui.analyses.hatchery.release.outputs import TOTALS
from shrimpgui.analyses.hatchery.release.parameters import Release
from shrimpgui.language.digits import significant
from shrimpgui.language.i18n import Label, T
from shrimpgui.quantities.amounts import in_unit
from shrimpgui.quantities.estimate import scores_of
from shrimpgui.results.figure import Array, Band, array
from shrimpgui.results.result import Result
from shrimpgui.science.decisions.belief import set_quantiles
from shrimpgui.science.yields.reference_points import opening_cuts
from shrimpgui.science.yields.release import ReleaseModel, ReleaseProjection, outcome

Curves = dict[tuple[str, int], tuple[Array, Array]]
"""By figure and style: x, and the curve of each parameter set, (x, set)."""

M_PATHS = ("natural.rate", "natural.male_rate", "natural.distribution.*")
_BAND_TIMES = 32
# With these counts, the 5% and 95% points are sets of their own. An unknown loss is a second dimension to fill.
_SETS = {False: 50, True: 1010}
_BAND_SETS = {False: 10, True: 230}


def season_of(p: Release, model: ReleaseModel) -> ReleaseProjection:
    """Cut finely enough for the yield at any F, and for the landed value."""
    return ReleaseProjection(model, [*opening_cuts(model.fishery.opens, model.fishery.closes), *price_cuts(p, model)])


def outcomes(p: Release, sets: ReleaseModel) -> dict[str, Array]:
    """Every figure that can be in doubt, for each parameter set."""
    season = season_of(p, sets)
    f01, fmax = season.yield_curve().reference_points()
    money = accounts(p.economics, season, p.released or 0) if p.economics else {}
    return outcome(season) | {"f01": f01, "fmax": fmax} | money


def doubted(p: Release, model: ReleaseModel, doubt: DoubtInM) -> dict[str, Array]:
    return outcomes(p, doubt.sample(model, _SETS[doubt.belief.has_loss]))


def _with_totals(result: Result, p: Release, key: str) -> dict[str, float]:
    """The key of a value and that of its total, each with its factor, where the result has a number for it."""
    scales = {key: 1.0} | {total: scale * (p.released or 0) for total, (of, scale, *_) in TOTALS.items() if of == key}
    return {
        name: scale for name, scale in scales.items() if name in result.values and not math.isnan(result.base(name))
    }


def widen(result: Result, p: Release, key: str, low: float, high: float) -> None:
    """Make the limits of a value, and of its total, hold these. NaN is an upper limit that does not exist."""
    for name, scale in _with_totals(result, p, key).items() if not math.isnan(low) else ():
        value, ends = result.values[name], array(low, high) * scale
        if value.low is not None:
            ends = array(np.minimum(ends, value.limits)[0], np.maximum(ends, value.limits)[1])
        result.values[name] = replace(value, low=in_unit(ends[0], value.unit), high=in_unit(ends[1], value.unit))


def add_limits(result: Result, p: Release, doubt: DoubtInM, spread: dict[str, Array]) -> None:
    for key, each in spread.items():
        low, high = set_quantiles(each, (0.05, 0.95))
        for name, scale in _with_totals(result, p, key).items():
            if not (math.isnan(low) or math.isclose(low, high)):
                result.set_limits(name, low * scale, high * scale, doubt.joint(each) * scale)
    result.covered += M_PATHS
    of_surveys = T("Limits hold 90% of the doubt that the surveys leave.")
    result.interval = of_surveys if p.evidence else T("Limits hold 90% of the doubt in M.")


def doubt_sentence(doubt: DoubtInM) -> Label:
    low, high = (significant(each, 2) for each in doubt.multipliers(np.array([0.05, 0.95])))
    return T(
        "M is given as its mean from release to closing. It may be {low} to {high} times that (90%), going by {basis}.",
        basis=doubt.basis,
        low=low,
        high=high,
    )


def _band_times(model: ReleaseModel) -> Array:
    closes = model.fishery.closes
    windows = [edge for hazard in model.hazards for edge in (hazard.start, hazard.end)]
    after = [hazard.start + 1e-3 for hazard in model.hazards if hazard.share]
    times = np.r_[closes * np.linspace(0, 1, _BAND_TIMES + 1) ** 1.3, windows, after, model.fishery.opens]
    return np.unique(np.clip(times, 0, closes))


def curves_of(result: Result, p: Release, model: ReleaseModel, sets: ReleaseModel) -> Curves:
    """The curves of the result's figures, for each of the `sets` drawn about `model`."""
    times = _band_times(model)
    dates = p.release_date.toordinal() + times
    run = ReleaseProjection(sets, [*times, *opening_cuts(model.fishery.opens, model.fishery.closes)], from_release=True)
    at = np.abs(run.state.t[:, :1] - times).argmin(axis=0)
    against_f = run.yield_curve()
    line = next(figure for figure in result.figures if figure.key == "yield_curve").marks[0]
    f = np.array(getattr(line, "x", [])[::4])
    by_sex = {"growth": sets.lengths(times[:, None]), "natural": sets.natural(times[:, None])}
    return {
        ("biomass", 0): (dates, run.state.biomass[at]),
        ("biomass", 1): (dates, run.yields[at]),
        ("survival", 2): (dates, 100 * run.state.alive.sum(axis=0)[at]),
        ("sex_ratio", 0): (dates, run.state.sex_ratio[at]),
        ("yield_curve", 0): (f, np.stack([against_f.yields(each) for each in f])),
    } | {(key, sex): (dates, both[sex]) for key, both in by_sex.items() for sex in (0, 1)}


def add_band(result: Result, place: tuple[str, int], x: Array, limits: Array, label: Label) -> None:
    """`limits` is (low or high, x). A figure's second series shares the legend entry of its first."""
    key, style = place
    if (np.abs(limits[1] - limits[0]) > 1e-9 * np.abs(limits[1])).any():
        number, figure = next((i, figure) for i, figure in enumerate(result.figures) if figure.key == key)
        band = Band(x, limits[0], limits[1], label if style != 1 else "", style=style)
        result.figures[number] = replace(figure, marks=(*figure.marks, band))


def add_bands(result: Result, p: Release, model: ReleaseModel, doubt: DoubtInM) -> None:
    sets = doubt.sample(model, _BAND_SETS[doubt.belief.has_loss])
    for place, (x, curves) in curves_of(result, p, model, sets).items():
        # Where the sexes differ in M, a band on their ratio would dwarf the curve. Its limits are among the values.
        if place[0] != "sex_ratio":
            add_band(result, place, x, set_quantiles(curves, (0.05, 0.95)), T("90% of the doubt in M"))


def add_m(result: Result, p: Release, doubt: DoubtInM, mean: float) -> None:
    """`mean` is over both sexes, from release to closing. An estimate that is used as it is keeps its own range."""
    low, median, high = doubt.multipliers(array(0.05, 0.5, 0.95))
    limits = (mean * low / median, mean * high / median) if mean and low < high else (None, None)
    result.put("mean_m", M_USED, p.m_as_given() or mean, unit="/d", interval=limits, errors=scores_of(doubt.draws))
