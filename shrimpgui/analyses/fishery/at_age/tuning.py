"""M and the terminal F from an abundance index."""

from dataclasses import dataclass, replace
from itertools import count

import numpy as np
from numpy.typing import NDArray

from shrimpgui.analyses.core.analysis import Context
from shrimpgui.analyses.core.caveats import M_AT_ZERO, POOR_FIT
from shrimpgui.analyses.core.from_tables import table_columns
from shrimpgui.analyses.fishery import catch_equation
from shrimpgui.analyses.fishery.at_age import figures, table
from shrimpgui.analyses.fishery.at_age.parameters import Vpa
from shrimpgui.analyses.fishery.at_age.table import AtAge
from shrimpgui.errors import InputError
from shrimpgui.language.i18n import T, listed
from shrimpgui.results.figure import Array, Axis
from shrimpgui.results.notices import Caveat, Severity
from shrimpgui.results.result import Result
from shrimpgui.science.catches.age_model import AgeModel
from shrimpgui.science.catches.age_profile import AgeProfile, fit, profile
from shrimpgui.science.catches.cohort import m_is_vague
from shrimpgui.science.numerics.marquardt import Tick
from shrimpgui.tables.records import Records

_FEWEST_YEARS = 5
_MOST_CELLS = 1000
_MOST_ZEROS = 0.1
_WORST_MISFIT = 0.7
"""A log SD of the misfit: typical values are then out by a factor of two."""
_INDEX_IN_WEIGHT = Caveat(
    "index_in_weight",
    Severity.UNDERMINES,
    T("The index seems to be in weight, but is fitted as numbers."),
    T("Divide it by the mean weight."),
)
_INDEX_UNMATCHED = Caveat(
    "index_unmatched", Severity.CAUTION, T("These years or ages of the index match none of the catch: {names}.")
)
_M_DISAGREES = Caveat(
    "m_disagrees", Severity.CAUTION, T("The stated M is used, but lies outside the 95% limits that the index gives.")
)
_MANY_ZEROS = Caveat(
    "many_zeros",
    Severity.UNDERMINES,
    T("Zeros are left out of the fit, and there are many."),
    T("Pool the oldest ages into a plus group."),
    reach=("m",),
)
_INDEX_DISAGREES = POOR_FIT.worded(
    T("The catches and the index disagree widely."), T("Look at the residuals, and check the ages and the years.")
)


@dataclass(frozen=True)
class Tuned:
    """The M in use and the F fitted with it, per period, each (year, age)."""

    m: Array
    f: Array
    profile: AgeProfile


def tune(result: Result, p: Vpa, catches: AtAge, stated_m: Array | None, weights: Array, context: Context) -> Tuned:
    """`weights` are those of the cells in the mean F."""
    if catches.values.size > _MOST_CELLS:
        text = T(
            "An index can be fitted to at most {limit} cells. Use fewer years, or a plus group.", limit=_MOST_CELLS
        )
        raise InputError(text, "data")
    assert p.index is not None
    index, tick = _aligned(result, p, p.index, catches), _ticker(context)
    model = AgeModel(catches.values, index, catches.plus, p.index_time, p.index_ages == "fishery", 0 * catches.values)
    m_profile = profile(model, tick)
    best = m_profile.best
    _add_m(result, p, m_profile, z=best.x[0] + np.sum(weights * model.f(best.x)), in_use=stated_m is None)
    _warn_of_fit(result, model, best.x)
    y = Axis(T("Misfit above the least"), low=0, high=2.5 * m_profile.allowed)
    result.figures.append(
        catch_equation.profile_figure(p, m_profile.m, m_profile.excess, (best.x[0], 0), m_profile.allowed, y)
    )
    if stated_m is not None:
        _compare_stated(result, m_profile, stated_m)
        model = replace(model, base_m=stated_m)
        best = fit(model, model.start(0, 0.5), False, tick)
    result.figures += figures.index_fit(catches, model, best.x)
    return Tuned(model.base_m + best.x[0], model.f(best.x), m_profile)


def _ticker(context: Context) -> Tick:
    """The number of steps is not known beforehand."""
    steps = count()
    return lambda: context.progress(1 - 0.98 ** next(steps))


def _aligned(result: Result, p: Vpa, data: Records, catches: AtAge) -> Array:
    """The index on the years and ages of the catch, NaN where there is none."""
    data = table.with_values_across(data)
    index = table.read(data, "index", p.period, "index")
    table_columns.name_left_out(result, data, index.used)
    if table.in_weight(index):
        result.warn(_INDEX_IN_WEIGHT)
    same_year = np.abs(catches.places[:, None] - index.places) < 0.1
    same_age = _same_ages(catches, index)
    if unused := [
        *(label for label, used in zip(index.years, same_year.T, strict=True) if not used.any()),
        *(label for label, used in zip(index.age_labels, same_age.T, strict=True) if not used.any()),
    ]:
        result.warn(_INDEX_UNMATCHED, names=listed(unused))
    values = np.where(
        same_year @ np.isfinite(index.values) @ same_age.T, same_year @ np.nan_to_num(index.values) @ same_age.T, np.nan
    )
    if (values > 0).any(axis=1).sum() < _FEWEST_YEARS:
        text = T("The index needs values above zero in at least {count} years of the catch.", count=_FEWEST_YEARS)
        raise InputError(text, "index")
    return values


def _same_ages(catches: AtAge, index: AtAge) -> NDArray[np.bool_]:
    """(age of the catch, age of the index). The ages that a plus group of the catch holds are added up."""
    if np.isnan(index.ages[0]):
        return np.ones((1, 1), bool)
    same = np.abs(catches.ages[:, None] - index.ages) < 0.1
    if catches.plus and same[-1].any():
        same[-1] = index.ages > catches.ages[-1] - 0.1
    if index.plus:
        same[: len(same) - catches.plus, -1] = False
    return same


def _add_m(result: Result, p: Vpa, m_profile: AgeProfile, z: float, in_use: bool) -> None:
    result.interval = T("95% limits of the fit, if the index keeps in step with the stock.")
    best, limits = m_profile.best.x[0], m_profile.m_limits()
    vague = m_is_vague(limits[0], limits[1], z) or limits[1] >= m_profile.m[-1]
    catch_equation.put_index_m(result, p, best, limits, vague=vague, in_use=in_use)
    if not vague and best < 1e-6:
        result.warn(M_AT_ZERO, in_use or ("m",), suspect=T("The index's catchability has probably changed."))


def _compare_stated(result: Result, m_profile: AgeProfile, stated_m: Array) -> None:
    low, high = m_profile.m_limits()
    if stated_m.max() < low or stated_m.min() > high:
        result.warn(_M_DISAGREES)


def _warn_of_fit(result: Result, model: AgeModel, x: Array) -> None:
    pairs = list(zip((model.catches, model.index), model.fitted(x), strict=True))
    if any(np.sum(seen == 0) > _MOST_ZEROS * np.sum(seen >= 0) for seen, _ in pairs):
        result.warn(_MANY_ZEROS)
    if any(np.log(seen / fitted)[seen > 0].std() > _WORST_MISFIT for seen, fitted in pairs):
        result.warn(_INDEX_DISAGREES)
