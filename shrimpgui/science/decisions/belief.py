"""What is believed of the factor on M and of the loss at release, and how surveys change it (Bayes' rule).

The factor is a rising function of a score z that is standard normal before any survey. So one code serves a
lognormal factor and a mixture.
"""

from collections.abc import Callable
from dataclasses import dataclass, field
from math import ceil, floor
from statistics import NormalDist

import numpy as np

from shrimpgui.science.numerics.arrays import Array

SCORES = np.linspace(-6, 6, 121)
_GRID = 241
_MOST_ZOOMS = 6
_NEGLIGIBLE = 16.0
"""A log density this far below the peak adds nothing."""


@dataclass(frozen=True)
class MortalityPrior:
    """Before any survey: z is standard normal. With `has_loss`, any loss at release is as likely as any other."""

    has_loss: bool = field(default=False, kw_only=True)

    def scores(self, shares: Array) -> Array:
        """The quantiles of z, (share,)."""
        return np.array([NormalDist().inv_cdf(share) for share in np.clip(shares, 1e-9, 1 - 1e-9).tolist()])

    def losses(self, scores: Array, shares: Array) -> Array:
        """The quantiles of the share lost at release, given z: both arguments and the result are (set,)."""
        return shares * self.has_loss


@dataclass(frozen=True)
class Posterior(MortalityPrior):
    """`density` is that of z on `grid`. Given z, ln(1 − loss) is normal about `kept` with `kept_sd`, cut off at 0.

    Arrays are (grid,). `kept_sd` is 0 where no loss is estimated, and infinite where no observation bears on it.
    `agreement` is the chance of a misfit as large as that observed, were the model, the prior and the CVs right.
    """

    grid: Array
    density: Array
    kept: Array
    kept_sd: float
    agreement: float

    def scores(self, shares: Array) -> Array:
        below = np.r_[0, np.cumsum(self.density[1:] + self.density[:-1])]
        return np.asarray(np.interp(shares, below / below[-1], self.grid))

    def losses(self, scores: Array, shares: Array) -> Array:
        from scipy.special import log_ndtr, ndtri_exp

        if not 0 < self.kept_sd < np.inf:
            return super().losses(scores, shares)
        centre = np.interp(scores, self.grid, self.kept)
        kept = centre + self.kept_sd * ndtri_exp(np.log1p(-shares) + log_ndtr(-centre / self.kept_sd))
        return np.asarray(-np.expm1(np.minimum(kept, 0)))


@dataclass(frozen=True)
class Observed:
    """Each array is (observation,). An index is `relative`: it has one unknown catchability, flat in its log."""

    values: Array
    cvs: Array
    relative: Array

    @property
    def precisions(self) -> Array:
        """1/ln(1 + cv²)."""
        return np.asarray(1 / np.log1p(self.cvs**2))

    def pooled(self, log_expected: Array, relative: bool) -> tuple[Array, Array, float]:
        """Of the indices, or of the rest, with r = ln observed − ln expected and the precisions w:

        r̄ = Σw·r/Σw and Σw·(r − r̄)², each (set,), and Σw. `log_expected` is (observation, set).
        """
        weights = self.precisions * (self.relative == relative)
        misses = np.log(self.values)[:, None] - log_expected
        mean = weights @ misses / (weights.sum() or 1)
        return mean, weights @ (misses - mean) ** 2, float(weights.sum())


def _log_density(grid: Array, log_expected: Array, observed: Observed, early_loss: bool) -> tuple[Array, Array, float]:
    """The log density of z, with the catchability and the loss integrated out; and `kept` and `kept_sd`.

    A uniform loss gives k = ln(1 − loss) the density e^k, and ∫e^k·e^(−w(k − r̄)²/2) dk over k < 0 is in proportion
    to e^r̄·Φ(−(r̄ + 1/w)·√w).
    """
    mean, scatter, weight = observed.pooled(log_expected, relative=False)
    log_density = -(grid**2 + scatter + observed.pooled(log_expected, relative=True)[1]) / 2
    if not (early_loss and weight):
        return log_density - weight * mean**2 / 2, 0 * grid, np.inf if early_loss else 0.0
    from scipy.special import log_ndtr

    kept = mean + 1 / weight
    return log_density + mean + log_ndtr(-kept * weight**0.5), kept, weight**-0.5


def _agreement(grid: Array, log_expected: Array, observed: Observed, early_loss: bool) -> float:
    """P(χ² > the least of z² + Σw·r²), with the catchability and the loss at their best."""
    from scipy.special import chdtrc

    mean, scatter, weight = observed.pooled(log_expected, relative=False)
    left = np.maximum(mean, 0) if early_loss else mean
    misfit = grid**2 + scatter + weight * left**2 + observed.pooled(log_expected, relative=True)[1]
    free = len(observed.values) - observed.relative.any() - (early_loss and weight > 0)
    return float(chdtrc(max(free, 1), misfit.min()))


def update(log_expected: Callable[[Array], Array], observed: Observed, early_loss: bool) -> Posterior:
    """Observations are lognormal about the model. `log_expected` maps z, (set,), to (observation, set), with no loss.

    The grid closes in on the posterior until that fills it, so precise surveys are resolved as well as vague ones.
    """
    grid = np.linspace(SCORES[0], SCORES[-1], _GRID)
    for zoom in range(_MOST_ZOOMS + 1):
        expected = log_expected(grid)
        log_density, kept, kept_sd = _log_density(grid, expected, observed, early_loss)
        held = np.flatnonzero(log_density >= log_density.max() - _NEGLIGIBLE)
        if len(held) > _GRID / 2 or zoom == _MOST_ZOOMS:
            break
        grid = np.linspace(grid[max(held[0] - 1, 0)], grid[min(held[-1] + 1, _GRID - 1)], _GRID)
    density = np.exp(log_density - log_density.max())
    agreement = _agreement(grid, expected, observed, early_loss)
    return Posterior(grid, density, kept, kept_sd, agreement, has_loss=early_loss)


def set_quantiles(values: Array, shares: tuple[float, ...] = (0.05, 0.5, 0.95)) -> Array:
    """Quantiles over the sets of a `lattice`, (…, set) to (share, …). NaN, as for no Fmax, ranks above all else."""
    count = values.shape[-1]
    ranks = [min(max(round(share * count - 0.5, 9), 0), count - 1) for share in shares]
    ordered = np.sort(values, axis=-1)
    return np.array([ordered[..., floor(r)] * (1 - r % 1) + ordered[..., ceil(r)] * (r % 1) for r in ranks])


def lattice(count: int) -> tuple[Array, Array]:
    """Two rows of the shares (i + ½)/count, paired by the golden ratio so that the pairs cover the square evenly."""
    shares = (np.arange(count) + 0.5) / count
    return shares, shares[((np.arange(count) + 0.5) * (5**0.5 - 1) / 2 % 1).argsort().argsort()]
