"""The papers' ±40% limit on a draw: where it holds, and saying so where it cuts into the noise that was asked for."""

import math

import numpy as np

from shrimpgui.analyses.core.shared_fields import SEXES
from shrimpgui.analyses.hatchery.release.parameters import LEVELS, Release, Uncertainty
from shrimpgui.language.i18n import Label, T
from shrimpgui.quantities.amounts import show
from shrimpgui.quantities.units import SHARE
from shrimpgui.results.result import Result
from shrimpgui.science.life_history.growth import Growth
from shrimpgui.science.yields.noise import refitted, share_beyond

PAPERS_LIMIT = 0.4
_SLIGHT = 0.01
"""A limit that turns away no more than this share of the draws leaves a rate's SD much as it was given."""
_MOST_REFITS_CUT = 0.1
_TRIAL_REFITS = 200


def mortality_limit(options: Uncertainty) -> float:
    if options.limit:
        return options.limit
    return PAPERS_LIMIT if share_beyond(PAPERS_LIMIT, options.mortality_sd) <= _SLIGHT else math.inf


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
    beyond = [
        np.any(
            [np.abs(getattr(fit, name) / getattr(p.growth(sex), name) - 1) > limit for name in ("linf", "k", "a", "b")],
            axis=0,
        )
        for sex, fit in zip(SEXES, refits(p, options, math.inf, 0, _TRIAL_REFITS), strict=True)
    ]
    return float(np.mean(beyond))


def warn_of_limit(result: Result, p: Release, options: Uncertainty) -> None:
    limit = options.limit or PAPERS_LIMIT

    def warn(source: Label, share: float) -> None:
        text = T(
            "The limit of ±{limit} turns away {share} of the draws of {source}, so their spread is narrower than the "
            "scatter given. Raise “Widest draw” to keep it.",
            limit=show(limit, SHARE),
            share=show(round(share, 2), SHARE),
            source=source,
        )
        result.warn("limit_cuts", text)

    if math.isinf(mortality_limit(options)):
        result.warn(
            "limit_lifted",
            T("The papers' ±40% limit would cut off this scatter in mortality, so it is not applied to it."),
        )
    elif (cut := share_beyond(limit, options.mortality_sd)) > _SLIGHT:
        warn(T("mortality"), cut)
    if any(growth_sds(options)) and (cut := _refits_cut(p, options, limit)) > _MOST_REFITS_CUT:
        warn(T("growth"), cut)
