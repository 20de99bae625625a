"""What a report says of a method."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from typing import Any

from shrimpgui.language.i18n import Label
from shrimpgui.results.result import Result


@dataclass(frozen=True)
class Equation:
    """`source` is in the notation of `typesetting.notation`; `symbols` pairs a symbol's source with its meaning.

    A meaning is a phrase that can follow "M is".
    """

    source: str
    symbols: tuple[tuple[str, Label], ...] = ()
    title: Label = ""
    """The name of an equation that is one among alternatives, such as an estimator of M."""


def _defined_once(equations: tuple[Equation, ...]) -> tuple[Equation, ...]:
    known: set[tuple[str, Label]] = set()
    trimmed = []
    for equation in equations:
        trimmed.append(replace(equation, symbols=tuple(pair for pair in equation.symbols if pair not in known)))
        known.update(equation.symbols)
    return tuple(trimmed)


@dataclass(frozen=True)
class Method:
    """What a report says of the method. Each of the `assumptions` says which way the result errs if it fails."""

    text: tuple[Label, ...]
    equations: tuple[Equation, ...] = ()
    assumptions: tuple[Label, ...] = ()
    chosen: Callable[[dict[str, Any], Result], tuple[Equation, ...]] | None = None
    """The further equations that one run used, given its parameters' JSON and its result."""
    cites: tuple[str, ...] = ()
    """The keys of its works in `resources/literature.toml`."""
    cites_too: Callable[[dict[str, Any], Result], Iterable[str]] = lambda given, result: ()
    """Those that only some runs draw on."""

    def works_for(self, given: dict[str, Any], result: Result) -> tuple[str, ...]:
        return tuple(dict.fromkeys((*self.cites, *self.cites_too(given, result))))

    def equations_for(self, given: dict[str, Any], result: Result | None) -> tuple[Equation, ...]:
        """The equations to print for one run, with each symbol defined at its first use only."""
        return _defined_once(self.equations + (self.chosen(given, result) if self.chosen and result else ()))
