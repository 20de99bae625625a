"""The overview of an assessment: the status, the measure advised, and the health of each step."""

from dataclasses import replace
from typing import Any

from shrimpgui.analyses.core import topics
from shrimpgui.analyses.core.analysis import Analysis, Context, Layout
from shrimpgui.analyses.core.links import Step, StepLink
from shrimpgui.analyses.core.parameters import Parameters, field
from shrimpgui.analyses.core.wording.equations import F
from shrimpgui.analyses.core.wording.method import Equation, Method
from shrimpgui.analyses.overview.health import STATES, Health, health, health_figure
from shrimpgui.analyses.overview.status import is_undecided, status_figure, verdict
from shrimpgui.analyses.registry import analysis
from shrimpgui.language.i18n import T, at_window, joined, listed
from shrimpgui.results.notices import Caveat, Severity
from shrimpgui.results.result import Column, Result

_HEADLINES = ("f_over_f01", "exploitation", "best_lc")
_TAKEN = (*_HEADLINES, "chance_above_f01", "chance_e_above_half", "f", "f01", "best_mesh", "yield_gain")
_AT_FAULT = Caveat(
    "step_at_fault", Severity.UNDERMINES, T("{first}: {second}"), at_window(T("Open that step to mend it."))
)


class Overview(Parameters):
    growth: Any = field(
        StepLink(analyses=("length-model", "elefan", "growth")), T("Growth"), T("The step that fits growth."), None
    )
    natural: Any = field(
        StepLink(analyses=("mortality",)), T("Natural mortality"), T("The step that estimates M."), None
    )
    advice: Any = field(StepLink(analyses=("per-recruit",)), T("Yield per recruit"), T("The step that gives advice."))


def run(p: Overview, context: Context) -> Result:
    result = Result()
    healths = [_health(step, p) for step in _steps(p)]
    faulty = [each for each in healths if each.state == "fault"]
    if faulty or p.advice.result is None:
        _withhold(result, faulty)
    else:
        _put_status(result, p.advice.result)
    result.figures.append(health_figure(healths))
    if p.advice.result and "m" in p.advice.result.values:
        result.values["m"] = replace(p.advice.result.values["m"], headline=True)
        result.interval = p.advice.result.interval
    _add_health(result, healths)
    return result


def _steps(p: Overview) -> list[Step]:
    """Each step once, in the order that they run."""
    linked: list[Step] = [step for step in (p.growth, p.natural, p.advice) if step]
    by_id = {each.id: each for step in linked for each in (*step.earlier, step)}
    return [step for step in by_id.values() if analysis(step.analysis).role != "facts" or step.problems or step.notices]


def _health(step: Step, p: Overview) -> Health:
    """A step whose values were typed over says nothing of the advice, sound or not."""
    own, advice = health(step, p.advice), p.advice
    linked = step.id in (advice.id, *(each.id for each in advice.earlier))
    m = advice.result and advice.result.values.get("m")
    passed_over = p.natural and step.id == p.natural.id and m and m.source.step != step.id
    if not linked or (passed_over and own.state != "fault"):
        return Health(step, "caution", (T("The advice does not use this step: its values have been replaced there."),))
    return own


def _withhold(result: Result, faulty: list[Health]) -> None:
    names = listed(T("“{name}”", name=each.step.name) for each in faulty)
    result.verdict = T("The status cannot be told, and no advice is given, because of {names}.", names=names)
    for each in faulty:
        result.warn(_AT_FAULT, first=each.step.name, second=each.reasons[0])


def _put_status(result: Result, yields: Result) -> None:
    result.values = {key: yields.values[key] for key in _TAKEN if key in yields.values}
    # In large type the best Lc would read as the measure advised, and it may point the other way.
    cards = ("f_over_f01", "exploitation") if is_undecided(result) else _HEADLINES
    result.values = {key: replace(value, headline=key in cards) for key, value in result.values.items()}
    result.verdict, result.advice, result.interval = verdict(result), yields.advice, yields.interval
    result.figures.append(status_figure(result))


def _add_health(result: Result, healths: list[Health]) -> None:
    rows = [(each.step.name, STATES[each.state], joined(*each.reasons)) for each in healths]
    columns = [Column("step", T("Step")), Column("health", T("Health")), Column("why", T("Why, and what would help"))]
    result.tabulate_rows("health", T("Health of each step"), columns, rows)
    result.summary += [T("“{name}”: {state}. {why}", name=name, state=state, why=why) for name, state, why in rows]


METHOD = Method(
    (
        T(
            "The status and the advice are those of yield per recruit. The stock is called probably fished too "
            "hard if the chance that F exceeds F0.1 is 80% or more, and probably not if it is 20% or less. This "
            "concerns growth overfishing only."
        ),
        T(
            "A step is at fault if it has no result, or if one of its warnings undermines the advice; then none "
            "is given. It calls for caution if it has another warning, fewer than six samples, an M from formulas "
            "alone, limits of K or Z that span more than a factor of three, or a method known to run low."
        ),
    ),
    (
        Equation(
            "P(F > F_{0.1}) = m/n",
            (
                ("P", T("the chance that the stock is fished too hard")),
                ("m", T("the number of random draws in which it is")),
                ("n", T("the number of all draws")),
                F,
                ("F_{0.1}", T("the F at which the slope of yield is a tenth of its first value")),
            ),
        ),
    ),
    (
        T(
            "The chance holds only the doubts that the steps measured. Samples that do not represent the catch "
            "add errors that it leaves out, so it can seem surer than it is."
        ),
    ),
    cites=("beverton1957",),
)
ANALYSIS = Analysis(
    Overview,
    run,
    METHOD,
    title=T("Overview of an assessment"),
    family=topics.RESULTS,
    about=T("Growth, M and yield → status, advice and doubts"),
    help="length-model#The chain",
    question=topics.OF_STATUS,
    essentials="growth natural advice",
    role="overview",
    layout=Layout(for_looking_up=("health",)),
)
