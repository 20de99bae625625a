"""The loss of tags, and what the returns of double-tagged animals say of it. Time is in periods."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from shrimpgui.science.numerics.arrays import Array
from shrimpgui.science.tagging.multinomial import Multinomials, Parameter

KEPT, SHEDDING, RISE = "tag_kept", "tag_shedding", "tag_rise"
_PARAMETERS = {
    KEPT: Parameter(KEPT, 0.9, 1e-3, 1 - 1e-7),
    SHEDDING: Parameter(SHEDDING, 0.02, 1e-8),
    RISE: Parameter(RISE, 1e-3, 1e-9),
}


@dataclass(frozen=True)
class TagLoss:
    """`time`, `both` and `one` are (row,): the time at large, and the animals that came back with two tags or one.

    `free` names the parameters to estimate. Of the others, ρ is `kept_at_first`, and L and R are zero.
    """

    time: Array
    both: Array
    one: Array
    free: tuple[str, ...]
    kept_at_first: float = 1.0

    @property
    def parameters(self) -> tuple[Parameter, ...]:
        return tuple(_PARAMETERS[name] for name in self.free)

    def at_first(self, named: Mapping[str, float]) -> float:
        """ρ."""
        return named.get(KEPT, self.kept_at_first)

    def shed_by(self, named: Mapping[str, float], t: Array) -> Array:
        """L·t + R·t²/2, the integral of the shedding rate L + R·t: shaped like `t`."""
        return np.asarray(named.get(SHEDDING, 0.0) * t + named.get(RISE, 0.0) * t**2 / 2)

    def with_both(self, named: Mapping[str, float], t: Array) -> Array:
        """Of those that have a tag left, the share with two: Q/(2 − Q), with Q = ρ·e^(−L·t − R·t²/2)."""
        kept = self.at_first(named) * np.exp(-self.shed_by(named, t))
        return np.asarray(kept / (2 - kept))

    def model(self) -> Multinomials:
        """A binomial for each row."""

        def chances(values: Array) -> Array:
            share = self.with_both(dict(zip(self.free, values, strict=True)), self.time)
            return np.column_stack([share, 1 - share])

        return Multinomials(self.parameters, np.column_stack([self.both, self.one]), chances)
