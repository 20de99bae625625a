"""Bootstrap resamples, or the joint draws of the likelihood fit, handed down the length-based chain by link."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from shrimpgui.analyses.core.kinds import Linked
from shrimpgui.analyses.core.parameters import field
from shrimpgui.errors import InputError
from shrimpgui.language.i18n import T
from shrimpgui.quantities.amounts import in_unit
from shrimpgui.results.figure import Array
from shrimpgui.results.result import Notice, Result


@dataclass(frozen=True)
class Resamples:
    """Each entry is a name, its estimate from the real data, and its value in every resample (mm, g and days)."""

    seed: int = 0
    count: int = 0
    entries: tuple[tuple[str, float, Array], ...] = ()
    from_fit: bool = False
    """They are draws of the likelihood fit, not bootstrap resamples."""
    guesses: tuple[float, ...] = ()
    """Estimates that the samples do not determine. Whatever rests on one is a guess too."""
    m_doubts: tuple[tuple[float, Any], ...] = ()
    """Each estimate of M, per day, with its distribution as rows of weight, median and log SD."""

    def guessed(self, *values: float | None) -> bool:
        return any(value and abs(guess - value) <= 1e-9 * abs(value) for guess in self.guesses for value in values)

    def _find(self, name: str, value: float) -> Array | None:
        near = (draws for key, at, draws in self.entries if key == name and abs(at - value) <= 1e-9 * abs(value))
        return next(near, None)

    def has(self, name: str, value: float) -> bool:
        """Whether this input is still the estimate of an earlier step."""
        return self._find(name, value) is not None

    def of(self, name: str, value: float) -> Array:
        """The resampled values of an input. One that the user typed in place of the estimate is held fixed."""
        draws = self._find(name, value)
        return np.full(self.count, value) if draws is None else draws

    def plus(self, name: str, estimate: Any, draws: Array) -> "Resamples":
        return replace(self, entries=(*self.entries, (name, float(estimate), draws))) if self.count else self

    def export(self, result: Result) -> None:
        result.exports["resamples"] = dict(vars(self))


class _Link(Linked):
    def read(self, value: Any) -> Resamples:
        try:
            return Resamples(**value)
        except TypeError:
            raise InputError(T("This is not a value of the right kind.")) from None


def resamples_field() -> Any:
    return field(
        _Link("resamples"),
        T("Uncertainty from"),
        T("The step before this one. Its uncertainty is then carried into the limits here."),
        {},
    )


def warn_of_guess(result: Result) -> None:
    """Nothing that rests on undetermined growth is put forward as a finding."""
    text = T("These figures rest on a K or Z that is only a guess. See the warning in the first step.")
    result.values = {key: replace(value, headline=False, estimate="") for key, value in result.values.items()}
    result.verdict = T("The samples do not determine growth or mortality, so no advice can be given.")
    result.advice, result.summary = "", []
    result.warnings.insert(0, Notice("growth_undetermined", text))


def put_limits(result: Result, draws: dict[str, Array], *, hold_estimate: bool = False) -> None:
    """Give these values the 2.5% and 97.5% points of their resamples, widened to hold the estimate if asked."""
    result.interval = T("Limits hold 95% of the bootstrap resamples.")
    for key, each in draws.items():
        value, known = result.values[key], each[np.isfinite(each)]
        if value.number is not None and len(known) > 1:
            ends = [*np.quantile(known, [0.025, 0.975]), *[result.base(key)] * hold_estimate]
            low, high = in_unit(min(ends), value.unit), in_unit(max(ends), value.unit)
            result.values[key] = replace(value, low=low, high=high)
