"""Whether to fit the sexes apart. `sexed` is the counts of (females and males, sample, class).

Pandalid shrimp are males first and females later. Fitted apart, their males would seem never to grow large.
"""

import numpy as np

from shrimpgui.science.length_model.likelihood import TrialFit
from shrimpgui.science.length_model.parameters import Par
from shrimpgui.science.length_model.samples import PreparedSamples
from shrimpgui.science.numerics.arrays import Array

_FEWEST_OF_A_SEX, _LEAST_SEXED = 50, 0.25
_SMALLEST, _MINORITY = 0.2, 0.25
_TOO_FAST = 1.7


def enough(counts: Array, sexed: Array, asked: bool) -> bool:
    """Whether enough animals are sexed. `counts` is (sample, class). If `asked`, any of each sex will do."""
    each = sexed.sum(axis=(1, 2))
    if asked:
        return bool(each.min() > 0)
    return bool(each.min() >= max(_FEWEST_OF_A_SEX, 0.05 * each.sum()) and each.sum() >= _LEAST_SEXED * counts.sum())


def small_are_one_sex(sexed: Array) -> bool:
    """True of animals that change sex, but also of a catch of adults in which one sex grows larger."""
    passed = sexed.sum(axis=1).cumsum(axis=1)
    small = passed[:, np.searchsorted(passed.sum(axis=0), _SMALLEST * passed[:, -1].sum())]
    return bool(small.min() < _MINORITY * small.sum())


def _by_length_alone(samples: PreparedSamples) -> tuple[Array, int]:
    """The deviance of each sample's sexes if the share of females only rises with length, and the steps that takes.

    The deviance is 2·Σ n·ln(n/expected) about an isotonic regression, (sample,).
    """
    from scipy.optimize import isotonic_regression

    deviances, steps = [], 0
    for females, males, _ in samples.counts:
        both = np.array([females, males])[:, females + males > 0]
        share = isotonic_regression(both[0] / both.sum(axis=0), weights=both.sum(axis=0)).x if both.size else both[0]
        expected = both.sum(axis=0) * np.array([share, 1 - share])
        deviances.append(2 * both[both > 0] @ np.log(both[both > 0] / expected[both > 0]))
        steps += len(np.unique(share[(share > 0) & (share < 1)]))
    return np.array(deviances), steps


def change_sex(together: TrialFit, apart: TrialFit) -> bool:
    """Whether one growth curve, with sex following length, fits lengths and sexes better than two curves, by AIC.

    True if Σ (deviance apart − together − of sex by length)/dispersion > 2·(steps − samples).
    """
    # Year classes that are taken for the two sexes of one make growth seem about twice as fast.
    if (
        apart.prior.max_age > 2
        and np.exp(apart.unknowns.parameters[Par.K] - together.unknowns.parameters[Par.K]) > _TOO_FAST
    ):
        return True
    samples = apart.prediction.samples
    by_length, steps = _by_length_alone(samples)
    one, two = (trial.prediction.deviance.sum(axis=(1, 2)) for trial in (together, apart))
    gain = ((two - one - by_length) / apart.scatter.dispersion).sum()
    return bool(gain > 2 * (steps - len(samples.t)))
