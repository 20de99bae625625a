"""Prices by size."""

from dataclasses import dataclass

import numpy as np

from shrimpgui.science.numerics.arrays import Array


@dataclass(frozen=True)
class Prices:
    """Each price, per gram, holds from its length up to the next. Below the first there is none."""

    starts: Array
    per_gram: Array

    def __call__(self, lengths: Array) -> Array:
        return np.asarray(np.r_[0, self.per_gram][np.searchsorted(self.starts, lengths, side="right")])
