"""Bootstrap resamples, handed down the length-based chain by link."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from shrimpgui.analyses.kinds import Linked
from shrimpgui.analyses.parameters import field
from shrimpgui.errors import InputError
from shrimpgui.figure import Array
from shrimpgui.i18n import T
from shrimpgui.result import Result, in_unit


@dataclass(frozen=True)
class Resamples:
    """Each entry is a name, its estimate from the real data, and its value in every resample (mm, g and days)."""

    seed: int = 0
    count: int = 0
    entries: tuple[tuple[str, float, Array], ...] = ()

    def of(self, name: str, value: float) -> Array:
        """The resampled values of an input. One that the user typed in place of the estimate is held fixed."""
        for key, estimate, draws in self.entries:
            if key == name and abs(estimate - value) <= 1e-9 * abs(value):
                return draws
        return np.full(self.count, value)

    def plus(self, name: str, estimate: Any, draws: Array) -> "Resamples":
        return replace(self, entries=(*self.entries, (name, float(estimate), draws))) if self.count else self

    def export(self, result: Result) -> None:
        result.exports["resamples"] = {"seed": self.seed, "count": self.count, "entries": self.entries}


class _Link(Linked):
    def read(self, value: Any) -> Resamples:
        try:
            return Resamples(**value)
        except TypeError:
            raise InputError(T("This is not a value of the right kind.")) from None


def resamples_field() -> Any:
    return field(
        _Link("resamples"),
        T("Resamples from"),
        T("The step before this one. Its bootstrap then gives intervals here too."),
        {},
    )


def put_limits(result: Result, draws: dict[str, Array]) -> None:
    """Give these values the 2.5% and 97.5% points of their resamples."""
    result.interval = T("Limits hold 95% of the bootstrap resamples. They leave out the error of the formula for M.")
    for key, each in draws.items():
        value, known = result.values[key], each[np.isfinite(each)]
        if value.number is not None and len(known) > 1:
            low, high = (in_unit(end, value.unit) for end in np.quantile(known, [0.025, 0.975]))
            result.values[key] = replace(value, low=low, high=high)
