"""What every analysis provides, and the one way to run it."""

import time
from collections.abc import Callable, Iterable, Mapping
from dataclasses import KW_ONLY, dataclass
from functools import partial
from typing import Any, Literal

import numpy as np

from shrimpgui.analyses.core import topics
from shrimpgui.analyses.core.context import Context as Context
from shrimpgui.analyses.core.draws.propagation import over_draws
from shrimpgui.analyses.core.kinds import Linked
from shrimpgui.analyses.core.links import Step
from shrimpgui.analyses.core.next_steps import NextStep
from shrimpgui.analyses.core.parameters import Parameters
from shrimpgui.analyses.core.plausibility.question import refusal_if_implausible, warn_of_implausible, with_likely_slips
from shrimpgui.analyses.core.wording.method import Method
from shrimpgui.errors import InputError
from shrimpgui.language.i18n import Label, Text
from shrimpgui.quantities.amounts import quoting
from shrimpgui.quantities.units import FACTORS
from shrimpgui.results.figure import Figure, Points
from shrimpgui.results.result import Result
from shrimpgui.tables.records import Records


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


@dataclass(frozen=True)
class Variant:
    """A new child, with these values by path, of the scenario that the field `of` links to."""

    of: str
    name: Label
    values: dict[str, Any]


Changes = dict[str, Any] | Variant
"""What a gesture leads to: new parameter JSON by path, or a new scenario."""
Answer = Callable[[dict[str, Any], Result, Gesture], Changes]


def _in_own_units(answer: Answer, given: dict[str, Any], seen: Result, gesture: Gesture) -> Changes:
    """An analysis answers a gesture in the units of its own figure, whichever ones the user saw."""
    own = seen.computed or seen
    for shown, drawn in zip(seen.figures, own.figures, strict=True):
        if gesture.made_in(shown):
            axes = (shown.x, drawn.x), (shown.y, drawn.y)
            x, y = (FACTORS.get(one.unit, 1.0) / FACTORS.get(other.unit, 1.0) for one, other in axes)
            return answer(given, own, Gesture(gesture.key, gesture.x * x, gesture.y * y))
    return answer(given, own, gesture)


@dataclass(frozen=True)
class Layout:
    """Unasked, a report shows the short tables and the first figures. These are the exceptions, by their keys."""

    leading: tuple[str, ...] = ()
    """Tables that come before the results."""
    for_looking_up: tuple[str, ...] = ()
    """Tables that are left out."""
    telling: tuple[str, ...] = ()
    """How the keys begin of figures that are shown wherever they stand."""
    of_a_variant: tuple[str, ...] = ()
    """The same for tables and figures that a variant shows, since its comparison cannot."""


@dataclass(frozen=True)
class Analysis:
    """All that the program knows of an analysis: its form, links, command line and report follow from this."""

    parameters: type[Parameters]
    run: Callable[[Any, Context], Result]
    method: Method
    gesture: Answer | None = None
    """Answers a drag or a click in a figure, given the parameters' JSON and the result."""
    _: KW_ONLY

    # How it is presented
    title: Text
    family: Label = ""
    """The data that the user must have: one of `topics`. It arranges the New analysis menu."""
    about: Label = ""
    """What it needs, and what it gives."""
    help: str = "window#Scenarios"
    """The manual's page, and after # the start of a heading."""
    question: Label = topics.OF_DATA
    """What it answers, for the first page of a report."""
    role: Literal["method", "facts", "overview", "gathering"] = "method"
    """Facts are only stated. An overview sums up the steps that it links to, and a gathering the whole project."""
    essentials: str = ""
    """The paths of the fields that the form shows first, in order. A minus folds one that it would show by itself."""
    next_steps: tuple[NextStep, ...] = ()
    layout: Layout = Layout()
    starts_from: Label = ""
    """The note on a new scenario that says where its starting values come from."""
    weaknesses: Callable[[Step], Iterable[Label]] = lambda step: ()
    """For an overview: what weakens advice that rests on it, though it does not warn of it."""
    keeps_units: bool = False
    """It shows the numbers of a table or a paper, which are to be read against their source."""

    # What it takes
    vectorised: tuple[str, ...] = ()
    """Patterns for the paths of inputs whose draws `run` takes all at once. For any other it is run again and again."""
    from_stock: str = ""
    """The paths of the fields that a stock's facts can fill."""
    takes_rate: Callable[[str, Any, str], dict[str, Any]] | None = None
    """The values, by path, that take in an estimate of mortality, given its kind, the link, and its scenario's name."""
    builds_on: tuple[str, Callable[[str, Mapping[str, Any]], dict[str, Any]]] | None = None
    """The analysis whose scenario it needs, and its own starting values, given that scenario's id and values."""
    template: tuple[tuple[Label | float | None, ...], ...] = ()
    """For an analysis of a small table: its headings, then a few made-up rows that it can run on."""
    suits: Callable[[Records], object] = lambda table: False
    """Whether a table has the columns for it, so that it is offered beside that table."""

    # What it gives, beside its values
    holds: str = ""
    """For a data set, the kind of data: the name under which it exports them."""
    estimates_rates: bool = False
    """Whether it estimates Z, F or M, so that a summary must wait for it."""
    exports_inputs: str = ""
    """If set, other analyses can link to this one's inputs, by this name."""

    @property
    def data(self) -> str:
        """The kind of data set that it is, or needs."""
        spec = self.parameters.specs().get("data")
        return self.holds or (spec.kind.export if spec and isinstance(spec.kind, Linked) else "")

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
            raise with_likely_slips(error, self.parameters, given) from None
        except (ArithmeticError, np.linalg.LinAlgError) as error:
            if refusal := refusal_if_implausible(self.parameters, given):
                raise refusal from error
            raise
        warn_of_implausible(self.parameters, given, result)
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
