"""The papers' ±40% limit on a draw: where it holds, and saying so where it cuts into the noise that was asked for."""

import math

import numpy as np

from shrimpgui.analyses.core.shared_fields import SEXES
from shrimpgui.analyses.hatchery.release.parameters import LEVELS, Release, Uncertainty
from shrimpgui.language.i18n import T, at_window
from shrimpgui.quantities.amounts import show
from shrimpgui.quantities.units import SHARE
from shrimpgui.results.notices import Caveat, Severity
from shrimpgui.results.result import Result
from shrimpgui.science.life_history.growth import Growth
from shrimpgui.science.yields.noise import refitted, share_beyond

_PAPERS_LIMIT = 0.4
_SLIGHT = 0.01
"""A limit that turns away no more than this share of the draws leaves a rate's SD much as it was given."""
_MOST_REFITS_CUT = 0.1
_TRIAL_REFITS = 200
_LIFTED = Caveat(
    "limit_lifted",
    Severity.CAUTION,
    T("The papers' ±40% limit would cut off this scatter in mortality, so it is not applied to it."),
)
_CUTS = Caveat(
    "limit_cuts",
    Severity.CAUTION,
    T(
        "The limit of ±{limit} turns away {share} of the draws of {source}, so their spread is narrower than the "
        "scatter given."
    ),
    at_window(T("Raise “Widest draw” to keep it.")),
)


def stated(options: Uncertainty) -> float:
    return options.limit or _PAPERS_LIMIT


def on_mortality(options: Uncertainty) -> float:
    slight = share_beyond(_PAPERS_LIMIT, options.mortality_sd) <= _SLIGHT
    return options.limit or (_PAPERS_LIMIT if slight else math.inf)


def growth_sds(options: Uncertainty) -> tuple[float, float]:
    length, weight = LEVELS[options.level]
    return (
        length if options.length_sd is None else options.length_sd,
        weight if options.weight_sd is None else options.weight_sd,
    )


def refits(p: Release, options: Uncertainty, limit: float, block: int, count: int) -> tuple[Growth, Growth]:
    days, sds = int(p.day(p.fishery.closes)), growth_sds(options)
    female, male = (
        refitted(p.growth(sex), p.release_length, days, sds, limit, (options.seed, sex, block), count) for sex in SEXES
    )
    return female, male


def _refits_cut(p: Release, options: Uncertainty, limit: float) -> float:
    """The share of growth refits that fall beyond the limit, in a trial without it."""
    changes = [
        [getattr(fit, name) / getattr(p.growth(sex), name) - 1 for name in ("linf", "k", "a", "b")]
        for sex, fit in zip(SEXES, refits(p, options, math.inf, 0, _TRIAL_REFITS), strict=True)
    ]
    return float((np.abs(changes) > limit).any(axis=1).mean())


def warn(result: Result, p: Release, options: Uncertainty) -> None:
    limit = stated(options)
    if math.isinf(on_mortality(options)):
        result.warn(_LIFTED)
    elif (cut := share_beyond(limit, options.mortality_sd)) > _SLIGHT:
        result.warn(_CUTS, limit=show(limit, SHARE), share=show(round(cut, 2), SHARE), source=T("mortality"))
    if any(growth_sds(options)) and (cut := _refits_cut(p, options, limit)) > _MOST_REFITS_CUT:
        result.warn(_CUTS, limit=show(limit, SHARE), share=show(round(cut, 2), SHARE), source=T("growth"))
