"""Signs, in the residuals of a depletion, that the stock was not closed."""

import numpy as np

from shrimpgui.science.abundance.depletion import Season
from shrimpgui.science.numerics.arrays import Array
from shrimpgui.science.numerics.regression import t_test

_RISE_LEVEL, _JUMP_LEVEL = 0.015, 0.03
"""Together they raise a false alarm in about one closed season of fifteen."""
_LEAST_EFFECT = 0.1
"""On the log scale. Very clean data show departures that are too small to matter."""


def _strongest(season: Season, residuals: Array, shapes: Array, free_m: bool) -> tuple[int, float]:
    """Of `shapes` (shape, period), the one that best adds to a line on the effort so far, and its one-sided p."""
    spent = (season.effort.cumsum() - season.effort / 2)[season.seen]
    base = np.column_stack([np.ones(len(spent)), spent / spent[-1], *[season.middle[season.seen]] * free_m])
    df = len(spent) - base.shape[1] - 1
    if df < 1 or not len(shapes):
        return 0, 1.0
    both = np.vstack([residuals, shapes]).T
    y, *rest = (both - base @ np.linalg.lstsq(base, both)[0]).T
    x = np.array(rest)
    spread = np.maximum((x**2).sum(axis=1), 1e-12)
    size = x @ y / spread
    se = np.sqrt(np.maximum(y @ y - size**2 * spread, 1e-24) / df / spread)
    at = int((size / se).argmax())
    return at, t_test(size[at], se[at], df) / 2 if size[at] > _LEAST_EFFECT else 1.0


def _cuts(first: int, last: int) -> Array:
    return np.unique(np.linspace(first, last, 30).round()) if last >= first else np.empty(0)


def end_of_rise(season: Season, residuals: Array, free_m: bool) -> int | None:
    """The period k at which a ramp min(t/k − 1, 0) ends, if the early catch rates lie under the line of the rest."""
    order, cuts = np.arange(len(residuals)), _cuts(1, min(2 * len(residuals) // 3, len(residuals) - 2))
    at, p = _strongest(season, residuals, np.minimum(order / cuts[:, None] - 1, 0), free_m)
    return int(np.flatnonzero(season.seen)[int(cuts[at])]) if p < _RISE_LEVEL else None


def jump(season: Season, residuals: Array, free_m: bool) -> int | None:
    """The period from which the catch rates step up or down. The level is shared among the steps tried."""
    order, cuts = np.arange(len(residuals)), _cuts(2, len(residuals) - 2)
    if not len(cuts):
        return None
    steps = (order >= cuts[:, None]).astype(float)
    at, p = _strongest(season, residuals, np.vstack([steps, -steps]), free_m)
    return int(np.flatnonzero(season.seen)[int(cuts[at % len(cuts)])]) if p * 2 * len(cuts) < _JUMP_LEVEL else None
