"""What a depletion cannot tell, and why."""

import numpy as np

from shrimpgui.analyses.abundance.depletion_season import Depletion, SeasonTable
from shrimpgui.analyses.core.caveats import M_F_CONFOUNDED
from shrimpgui.analyses.core.plausibility import bounds
from shrimpgui.language.i18n import T, at_window
from shrimpgui.quantities.amounts import show, show_in
from shrimpgui.quantities.units import SHARE
from shrimpgui.results.notices import Caveat, Severity
from shrimpgui.results.result import Result
from shrimpgui.science.abundance.departures import end_of_rise, jump
from shrimpgui.science.abundance.depletion import ClosedStock, DepletionFit, with_known_m
from shrimpgui.science.catches.cohort import POPE_MOST_M, beyond_pope, m_is_vague

_ALL_BUT_Z = "initial", "final*", "q", "f", "m", "share_taken"
_MATTERS = 0.1
_ONLY_Z = M_F_CONFOUNDED.worded(
    T("These data cannot tell M from F: only their sum, Z, is known."),
    T("Give M, or use a season in which effort varies widely or stops for a while."),
)
_NO_DEPLETION = Caveat(
    "no_depletion",
    Severity.UNDERMINES,
    T("The catch rate does not clearly fall as the catch mounts, so the stock has no upper limit."),
    T("A longer or harder-fished season is needed."),
    cause=T("the catch rate does not clearly fall"),
)
_ZERO_CATCHES = Caveat(
    "zero_catches",
    Severity.UNDERMINES,
    T("Periods with effort but no catch: {count}. A logarithm cannot use them, so the stock left may be overstated."),
    T("Join the periods into longer ones."),
)
NOT_CLOSED = Caveat(
    "not_closed",
    Severity.UNDERMINES,
    T("The catch rate jumps at {period}, as if animals came or left, or the fleet changed."),
    T("Start the fit there, or end the table before it."),
    cause=T("animals seem to have come or left"),
)
_RISING_LIMB = Caveat(
    "rising_limb",
    Severity.UNDERMINES,
    T(
        "Before {period} the catch rates are too low for the later fall, as if recruits were still arriving. That "
        "makes the stock too large."
    ),
    T("Start the fit there."),
    cause=T("recruits seem still to be arriving"),
)
_M_TOO_LOW = Caveat(
    "m_too_low",
    Severity.UNDERMINES,
    T("The catch rates go on falling as the effort falls off, so more animals die or leave than the fit allows for."),
    at_window(T("Give M, or a higher one, or tick “Estimate M”.")),
)
LINE_BIASED = Caveat(
    "line_biased",
    Severity.UNDERMINES,
    T(
        "This line departs from the likelihood fit, which gives a stock of {initial} and a q of {q}. The lines are "
        "biased when a period takes much of the stock."
    ),
    at_window(T("Choose Likelihood.")),
)
_LONG_PERIODS = Caveat(
    "long_periods",
    Severity.UNDERMINES,
    T("Many animals die naturally within one period, so the fit is rough."),
    T("Use shorter periods."),
)
_M_IGNORED = Caveat(
    "m_ignored",
    Severity.UNDERMINES,
    T(
        "No M is given, so the whole fall is put down to fishing. An M of {m}, usual for shrimp, would take {share} "
        "off F."
    ),
    T("Give M, or 0 if none die."),
    cause=T("no M is given"),
)


def warn(result: Result, p: Depletion, fished: SeasonTable, fit: DepletionFit, stock: ClosedStock) -> None:
    _of_shape(result, p, fished, fit)
    if p.estimate_m and _confounded(fit):
        result.warn(_ONLY_Z, _ALL_BUT_Z)
    elif not np.isfinite([stock.initial, fit.limits["initial"][1]]).all():
        result.warn(_NO_DEPLETION)
    else:
        _of_method(result, fished, fit, stock)
    if p.m is None and not p.estimate_m and np.isfinite(fit.stock.initial):
        _of_no_m(result, fished, fit)
    if empty := int(np.sum(~fished.season.seen & (fished.season.effort > 0))):
        result.warn(_ZERO_CATCHES, empty > _MATTERS * len(fished.labels), count=empty)


def _confounded(fit: DepletionFit) -> bool:
    return m_is_vague(*fit.limits["m"], fit.z) or not np.isfinite(fit.limits["initial"][1])


def _of_shape(result: Result, p: Depletion, fished: SeasonTable, fit: DepletionFit) -> None:
    if (at := jump(fished.season, fit.residuals, p.estimate_m)) is not None:
        result.warn(NOT_CLOSED, period=fished.labels[at])
    elif (at := end_of_rise(fished.season, fit.residuals, p.estimate_m)) is not None:
        _of_bend(result, p, fished, fit, at)


def _of_bend(result: Result, p: Depletion, fished: SeasonTable, fit: DepletionFit, end: int) -> None:
    """Recruits bend the line of catch rates. So do natural deaths, which go on when effort falls off."""
    season = fished.season
    rises = (np.diff(season.catch[season.seen] / season.effort[season.seen])[:end] > 0).any()
    if rises or end_of_rise(season, fit.residuals, free_m=True) is not None:
        result.warn(_RISING_LIMB, period=fished.labels[end])
    else:
        result.warn(_M_TOO_LOW)


def _of_method(result: Result, fished: SeasonTable, fit: DepletionFit, stock: ClosedStock) -> None:
    season = fished.season
    apart = np.abs(np.log([stock.initial / fit.stock.initial, stock.q / fit.stock.q])).max()
    if (overdrawn := stock.left(season)[-1] <= 0) or apart > _MATTERS:
        initial, q = show(float(fit.stock.initial), ""), show(float(fit.stock.q), "")
        result.warn(LINE_BIASED, bool(overdrawn or apart > 2 * _MATTERS), initial=initial, q=q)
    if beyond_pope(stock.m * season.width):
        result.warn(_LONG_PERIODS, bool(stock.m * season.width > 2 * POPE_MOST_M))


def _of_no_m(result: Result, fished: SeasonTable, fit: DepletionFit) -> None:
    change = 1 - with_known_m(fished.season, bounds.M.usual).stock.q / fit.stock.q
    share = show(round(float(np.nan_to_num(change, nan=1)), 2), SHARE)
    result.warn(_M_IGNORED, not change < _MATTERS, m=show_in(bounds.M.usual, "/yr"), share=share)
