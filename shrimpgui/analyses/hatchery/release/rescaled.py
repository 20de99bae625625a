"""What a survey would see if M were multiplied. One projection serves for any number of factors."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from shrimpgui.results.figure import Array
from shrimpgui.science.yields.reference_points import opening_cuts
from shrimpgui.science.yields.release import ReleaseModel, ReleaseProjection, mortality_until, scaled

_JUST_AFTER = 1e-7
"""A survey on the day of a sudden loss counts those that outlived it."""
_TRACE = 1e-12
"""So little of M kills none, but a projection still cuts its panels where M bends."""


def built_up(model: ReleaseModel, days: Array) -> tuple[Array, Array]:
    """The mortality by each day from M, and that from all else. Both are (sex, day)."""
    without_m, fishery = scaled(model, 0.0, 0.0), model.fishery
    until = replace(fishery, closes=np.clip(days, fishery.opens, fishery.closes))
    fishing = fishery.f * ReleaseProjection(replace(without_m, fishery=until)).days_exposed
    return mortality_until(replace(model, hazards=()), days), mortality_until(without_m, days) + fishing


def log_survival(model: ReleaseModel, days: Array) -> Callable[[Array], Array]:
    """ln Σ_sex share·e^(−factor·∫M dt − all other mortality), from factors (sex, set) to (day, set)."""
    natural, other = built_up(model, days + _JUST_AFTER)
    with np.errstate(divide="ignore"):
        without = np.log(model.shares()) - other
    return lambda factors: np.asarray(np.logaddexp(*(without[..., None] - natural[..., None] * factors[:, None])))


def log_recapture(model: ReleaseModel) -> Callable[[Array], Array]:
    """ln Σ_sex ∫(landings with no M)·e^(−factor·∫M dt) dt, from factors (sex, set) to (set,)."""
    fishery = model.fishery
    season = ReleaseProjection(scaled(model, _TRACE, _TRACE), opening_cuts(fishery.opens, fishery.closes))
    panels, m = season.panels, season.natural / _TRACE
    by_opening = mortality_until(replace(model, hazards=()), fishery.opens)
    natural = (by_opening[:, None] + panels.to_edges(m))[:, :-1, None] + panels.within(m)

    def at(factors: Array) -> Array:
        landed = panels.total(season.landed * np.exp(-natural * factors[:, None, None])).sum(axis=0)
        return np.asarray(np.log(np.maximum(landed, 1e-300)))

    return at
