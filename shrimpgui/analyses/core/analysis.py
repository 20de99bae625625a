"""What every analysis provides, and the one way to run it."""

import time
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import numpy as np

from shrimpgui.analyses.core.context import Context as Context
from shrimpgui.analyses.core.draws.propagation import over_draws
from shrimpgui.analyses.core.parameters import Parameters
from shrimpgui.analyses.core.plausibility.question import blamed, explained, question
from shrimpgui.errors import InputError
from shrimpgui.language.i18n import Label
from shrimpgui.quantities.amounts import quoting
from shrimpgui.quantities.units import FACTORS
from shrimpgui.results.figure import Figure, Points
from shrimpgui.results.result import Result
from shrimpgui.tables.records import Records


def _none(table: Records) -> bool:
    return False


def with_roles(*wanted: str) -> Callable[[Records], bool]:
    """For `Analysis.suits`. Each of `wanted` is a role, or several that would do, as in "effort index"."""
    return lambda table: all(table.having(*roles.split()) for roles in wanted)


@dataclass(frozen=True)
class Gesture:
    """A handle dropped at, or a point clicked at, this place in a figure."""

    key: str
    x: float
    y: float

    def made_in(self, figure: Figure) -> bool:
        points = (key for mark in figure.marks if isinstance(mark, Points) for key in mark.keys)
        return self.key in (figure.click, *(handle.key for handle in figure.handles), *points)


Answer = Callable[[dict[str, Any], Result, Gesture], dict[str, Any]]


def _in_own_units(answer: Answer, given: dict[str, Any], seen: Result, gesture: Gesture) -> dict[str, Any]:
    """An analysis answers a gesture in the units of its own figure, whichever ones the user saw."""
    own = seen.computed or seen
    for shown, drawn in zip(seen.figures, own.figures, strict=True):
        if gesture.made_in(shown):
            axes = (shown.x, drawn.x), (shown.y, drawn.y)
            x, y = (FACTORS.get(one.unit, 1.0) / FACTORS.get(other.unit, 1.0) for one, other in axes)
            return answer(given, own, Gesture(gesture.key, gesture.x * x, gesture.y * y))
    return answer(given, own, gesture)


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

    def equations_for(self, given: dict[str, Any], result: Result | None) -> tuple[Equation, ...]:
        """The equations to print for one run, with each symbol defined at its first use only."""
        return _defined_once(self.equations + (self.chosen(given, result) if self.chosen and result else ()))


@dataclass(frozen=True)
class Analysis:
    """`gesture` turns a drag or click into new parameter JSON by path, given the parameters' JSON and the result."""

    parameters: type[Parameters]
    run: Callable[[Any, Context], Result]
    method: Method
    gesture: Answer | None = None
    essentials: str = ""
    """The paths of the fields that the form shows first, in order. A minus folds one that it would show by itself."""
    vectorised: tuple[str, ...] = ()
    """Patterns for the paths of inputs whose draws `run` takes all at once. For any other it is run again and again."""
    spawns: str = ""
    """If set, a gesture's values go into a new child of the scenario that this parameter links to."""
    exports_inputs: str = ""
    """If set, other analyses can link to this one's inputs, by this name."""
    starts_from: Label = ""
    """The note on a new scenario that says where its starting values come from."""
    template: tuple[tuple[Label | float | None, ...], ...] = ()
    """For an analysis of a small table: its headings, then a few made-up rows that it can run on."""
    suits: Callable[[Records], object] = _none
    """Whether a table has the columns for it, so that it is offered beside that table."""

    def __post_init__(self) -> None:
        if self.gesture:
            object.__setattr__(self, "gesture", partial(_in_own_units, self.gesture))

    def compute(self, given: dict[str, Any], context: Context) -> Result:
        """Run, and question whatever cannot be true, whether the run succeeds or not."""
        try:
            with quoting():
                parameters = self.parameters.read(given)
            result = self._timed(parameters, context)
        except InputError as error:
            with quoting():
                raise explained(error, self.parameters, given) from None
        except (ArithmeticError, np.linalg.LinAlgError) as error:
            with quoting():
                if refusal := blamed(self.parameters, given):
                    raise refusal from error
            raise
        with quoting():
            question(self.parameters, given, result)
        if self.exports_inputs:
            result.exports[self.exports_inputs] = given
        return result

    def _timed(self, parameters: Parameters, context: Context) -> Result:
        began = time.perf_counter()
        # A number that does not exist is NaN in the science, and None in a result.
        with np.errstate(all="ignore"):
            result = over_draws(self.run, parameters, context, self.vectorised, self.essentials)
        result.seconds = time.perf_counter() - began
        return result
