"""Von Bertalanffy growth and the length–weight relation. Parameters and arguments broadcast."""

from dataclasses import dataclass

import numpy as np

from shrimpgui.science.numerics.arrays import Array, Values


@dataclass(frozen=True)
class Growth:
    """L(t) = L∞ − (L∞ − L(0))·e^(−Kt) and W = a·L^b."""

    linf: Values
    k: Values
    a: Values = 1.0
    b: Values = 3.0

    def length(self, t: Values, start: Values = 0.0) -> Array:
        """Length `t` days after having length `start`."""
        return np.asarray(self.linf - (self.linf - start) * np.exp(-self.k * t))

    def time_to(self, length: Values, start: Values = 0.0) -> Array:
        """t = ln((L∞ − start)/(L∞ − length))/K, in days; infinite for a length that is never reached."""
        with np.errstate(divide="ignore"):
            return np.asarray(np.log((self.linf - start) / np.maximum(self.linf - length, 0.0)) / self.k)

    def weight(self, length: Values) -> Array:
        return np.asarray(self.a * np.power(length, self.b))
