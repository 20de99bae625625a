"""The one routine that takes an analysis over the joint draws of its inputs, and says what its limits then hold."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from fnmatch import fnmatchcase
from typing import Any, TypeVar

import numpy as np

from shrimpgui.analyses.core.context import Context
from shrimpgui.analyses.core.kinds import Number
from shrimpgui.analyses.core.parameters import REQUIRED, Parameters, Spec, parts
from shrimpgui.analyses.core.wording.conclusions import chance
from shrimpgui.errors import InputError, Progress
from shrimpgui.language.i18n import Label, T, joined, listed
from shrimpgui.quantities.amounts import show
from shrimpgui.quantities.estimate import DRAWS, Estimate, estimate_of
from shrimpgui.quantities.units import SHARE
from shrimpgui.results.figure import Array
from shrimpgui.results.notices import Caveat, Severity
from shrimpgui.results.result import InputDoubt, Result, Value, input_doubt
from shrimpgui.science.numerics.emulation import Emulator

Runner = Callable[[Any, Context], Result]
P = TypeVar("P", bound=Parameters)
_MOST_NAMED = 4
_FEW_LOST = 0.05
_DRAWS_LOST = Caveat(
    "resamples_lost",
    Severity.CAUTION,
    T("Only {share} of the draws of the inputs can be computed. The limits rest on those."),
)


@dataclass(frozen=True)
class Input:
    """A number among an analysis's parameters."""

    path: str
    spec: Spec
    estimate: Estimate
    label: Label
    """Its field's, or that of the table that it stands in."""

    def draws(self) -> Array:
        kind, draws = self.spec.kind, self.estimate.sample()
        return kind.possible(draws) if isinstance(kind, Number) else draws

    def among(self, patterns: Sequence[str]) -> bool:
        return any(fnmatchcase(self.path, pattern) for pattern in patterns)


def inputs_of(holder: Any, prefix: str = "", spec: Spec | None = None, table: Label = "") -> Iterator[Input]:
    for name, _, part in parts(holder):
        own = holder.specs()[name] if isinstance(holder, Parameters) else spec
        if own and isinstance(part, float):
            estimate = estimate_of(part)
            # A part of a bundle has no field of its own to name it.
            bundled = isinstance(holder, dict) and isinstance(estimate, Value) and estimate.label
            yield Input(prefix + name, own, estimate, table or bundled or own.label)
        elif own and isinstance(part, Parameters | list | dict):
            yield from inputs_of(part, f"{prefix}{name}.", own, table or own.label if isinstance(part, list) else table)


def joint_draws(p: Parameters, patterns: Sequence[str]) -> dict[str, Array]:
    """By path, the draws of those of these inputs that are in doubt."""
    return {each.path: each.draws() for each in inputs_of(p) if not each.estimate.exact and each.among(patterns)}


def over_draws(run: Runner, p: Parameters, context: Context, vectorised: Sequence[str], essentials: str) -> Result:
    """Run, with limits that hold the doubt of every input.

    `run` itself sees to the inputs that are `vectorised`. For the others it is rerun, and what they do to each value
    is added to that value's own error.
    """
    inputs = list(inputs_of(p))
    in_doubt = [each for each in inputs if not each.estimate.exact] if context.limits else []
    moved: dict[str, Array] = {}
    usable = 1.0
    if slow := [each for each in in_doubt if not each.among(vectorised)]:
        central = run(p, replace(context, limits=False))
        context.show_central(central)

        def numbers(drawn: Parameters, progress: Progress) -> dict[str, float]:
            return _numbers(run(drawn, Context(progress, context.data, limits=False)))

        moved, usable = rerun(p, slow, _numbers(central), numbers, context.progress)
    token = input_doubt.set(InputDoubt(tuple(each.path for each in in_doubt), moved))
    try:
        result = run(p, replace(context, show_central=Context.show_central) if moved else context)
    finally:
        input_doubt.reset(token)
    warn_of_lost_draws(result, usable)
    untold = [each for each in inputs if not each.among(result.covered)]
    result.interval = joined(_caption(result, untold, essentials.split()), result.proviso)
    return result


def _numbers(result: Result) -> dict[str, float]:
    return {key: value.base for key, value in result.values.items() if isinstance(value.number, float)}


def rerun(
    p: P,
    inputs: list[Input],
    central: dict[str, float],
    compute: Callable[[P, Progress], dict[str, float]],
    progress: Progress,
) -> tuple[dict[str, Array], float]:
    """Each `central` number that these inputs move, for all their draws; and the share of those that can be computed.

    A fit may take a second, so it is run for some dozens of the draws only, and read off between them.
    """
    draws = np.array([each.draws() for each in inputs])
    emulator, runs = Emulator(draws, np.array([each.estimate.base for each in inputs])), [central]
    for at in emulator.chosen:
        progress(len(runs) / (len(emulator.chosen) + 1))
        drawn = p.with_numbers({each.path: number for each, number in zip(inputs, draws[:, at].tolist(), strict=True)})
        try:
            runs.append(compute(drawn, lambda _: progress(len(runs) / (len(emulator.chosen) + 1))))
        except (InputError, ArithmeticError, np.linalg.LinAlgError):
            runs.append({})
    reached = {key: np.array([each.get(key, np.nan) for each in runs]) for key in central}
    moved = {
        key: emulator(each) for key, each in reached.items() if (np.abs(each - each[0]) > 1e-6 * abs(each[0])).any()
    }
    usable = emulator.known(np.array([bool(each) for each in runs])).sum() / DRAWS
    return {key: each for key, each in moved.items() if np.isfinite(each).sum() > 1}, usable


def warn_of_lost_draws(result: Result, usable: float) -> None:
    if usable < 1 - _FEW_LOST:
        result.warn(_DRAWS_LOST, share=chance(usable))


def _caption(result: Result, inputs: list[Input], essentials: list[str]) -> Label:
    doubted = [each for each in inputs if not each.estimate.exact]
    in_doubt, labels = names_of(doubted), {each.label for each in doubted}
    # The two sexes, and the rows of a table, share their labels.
    main = [each for each in inputs if each.label not in labels and _is_main(each, essentials)]
    main.sort(key=lambda each: essentials.index(each.path) if each.path in essentials else len(essentials))
    exact = names_of(main)
    taken = T("Taken as exact: {names}.", names=exact) if exact else ""
    if all(value.exact for value in result.values.values()):
        return joined(T("There are no limits."), taken) if taken and not in_doubt else ""
    level = show(result.level, SHARE)
    if not in_doubt:
        return joined(result.interval or T("Limits are {level} confidence intervals.", level=level), taken)
    if result.interval:
        return joined(result.interval, T("They also hold the doubt in {names}.", names=in_doubt), taken)
    return joined(T("Limits hold {level} of the doubt in {names}.", level=level, names=in_doubt), taken)


def _is_main(each: Input, essentials: list[str]) -> bool:
    """Settings, and options left at their defaults, would only crowd the caption."""
    needed = each.spec.default is REQUIRED or each.spec.start is not None
    return isinstance(each.spec.kind, Number) and (needed or each.path in essentials)


def names_of(inputs: list[Input]) -> Label:
    labels = list(dict.fromkeys(each.label for each in inputs))
    if len(labels) > _MOST_NAMED + 1:
        return T("{names} and {count} more", names=listed(labels[:_MOST_NAMED]), count=len(labels) - _MOST_NAMED)
    return listed(labels)
