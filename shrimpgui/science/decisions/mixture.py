"""A weighted mixture of lognormals. Unlike an average, it does not narrow as members are added."""

import math
from dataclasses import dataclass

import numpy as np

from shrimpgui.science.numerics.arrays import Array, Values
from shrimpgui.science.numerics.roots import root

_erfc = np.vectorize(math.erfc, otypes=[float])


def normal_share(z: Values) -> Array:
    """Φ(z), the standard normal distribution function."""
    return np.asarray(0.5 * _erfc(-np.asarray(z) / math.sqrt(2)))


@dataclass(frozen=True)
class Mixture:
    """Each array is (member,). Below, w is a weight over their sum, and z = (ln x − ln median)/log SD."""

    weights: Array
    medians: Array
    log_sds: Array

    def _z(self, log_x: Array) -> Array:
        """(x, member)."""
        return np.asarray((log_x[:, None] - np.log(self.medians)) / self.log_sds)

    def quantiles(self, shares: Array) -> Array:
        """The x at which Σ w·Φ(z) equals each share, (share,)."""
        weights = self.weights / self.weights.sum()
        reach = 9 * self.log_sds.max()
        low, high = np.log(self.medians.min()) - reach, np.log(self.medians.max()) + reach
        return np.exp(
            root(lambda at: normal_share(self._z(at)) @ weights - shares, low + 0 * shares, high + 0 * shares)
        )

    def density_of_log(self, x: Array) -> Array:
        """Σ w·φ(z)/log SD: the density of ln x, (x,)."""
        each = np.exp(-(self._z(np.log(x)) ** 2) / 2) / (self.log_sds * math.sqrt(2 * math.pi))
        return np.asarray(each @ self.weights / self.weights.sum())
