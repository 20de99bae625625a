"""How far each step of an assessment can be trusted, why, and what would help."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from shrimpgui.analyses.core.estimators import OUTSIDE_FITTED_RANGE
from shrimpgui.analyses.core.links import Step
from shrimpgui.analyses.registry import analysis
from shrimpgui.language.i18n import Label, T
from shrimpgui.results.figure import Axis, Figure, Points, array
from shrimpgui.results.notices import Notice, Severity
from shrimpgui.results.result import Result

State = Literal["sound", "caution", "fault"]
STATES: dict[State, Label] = {"sound": T("sound"), "caution": T("caution"), "fault": T("at fault")}
_PLACES = {state: at for at, state in enumerate(STATES)}
_STYLES = {"sound": 0, "caution": 1, "fault": 3}
"""Style 2 is green, which would read as sound."""
_VAGUE = 3
"""Limits of which the upper is this many times the lower."""


@dataclass(frozen=True)
class Health:
    """`reasons` say why, and what would help."""

    step: Step
    state: State
    reasons: tuple[Label, ...]


def health(step: Step, last: Step) -> Health:
    """A step is at fault if it has failed, or if a warning of its own undermines the `last` step."""
    own = [notice for notice in step.notices if not notice.source]
    if faults := [*step.problems, *(notice.text for notice in own if _reaches(notice, step, last))]:
        return Health(step, "fault", tuple(faults))
    if step.result is None:
        return Health(step, "caution", (T("It has no result until the step at fault is mended."),))
    if len(own) < len(step.notices):
        return Health(step, "caution", (T("It rests on an earlier step that is in doubt. Mend that one first."),))
    cautions = list(_weaknesses(step, step.result))
    # Where a weakness says that M comes from formulas, their range is not told as well.
    told = OUTSIDE_FITTED_RANGE.code if cautions else ""
    cautions += [notice.text for notice in own if notice.severity != Severity.REMARK and notice.code != told]
    if cautions:
        return Health(step, "caution", tuple(cautions))
    return Health(step, "sound", (_grounds(step.result),))


def health_figure(healths: list[Health]) -> Figure:
    marks = tuple(
        Points(array(_PLACES[each.state]), array(row), style=_STYLES[each.state], size=13)
        for row, each in enumerate(healths)
    )
    axes = Axis(categories=tuple(STATES.values())), Axis(categories=tuple(each.step.name for each in healths))
    hint = T("“Details” says why, and what would help.")
    return Figure("health", T("Health of each step"), *axes, marks, hint=hint, wide=True, shape=0.2)


def _reaches(notice: Notice, step: Step, last: Step) -> bool:
    if step.id == last.id:
        return notice.grave
    return any(each.source == step.id and each.code == notice.code for each in last.notices)


def _weaknesses(step: Step, result: Result) -> Iterator[Label]:
    """What weakens the advice, though the step itself does not warn of it."""
    yield from analysis(step.analysis).weaknesses(step)
    for key in ("k", "z"):
        value = result.values.get(key)
        if value and value.low is not None and value.high is not None and value.high > _VAGUE * value.low:
            yield T(
                "{name} is known only roughly: {value}. More months and more small animals would narrow it.",
                name=value.label,
                value=result.ranged(key),
            )


def _grounds(result: Result) -> Label:
    if {"animals", "samples"} <= result.values.keys():
        return T("{animals} animals in {samples} samples.", **{key: result.said(key) for key in ("animals", "samples")})
    if {"linf", "k"} <= result.values.keys():
        return T("L∞ is {linf} and K is {k}.", linf=result.ranged("linf"), k=result.ranged("k"))
    return T("Its checks found nothing amiss.")
