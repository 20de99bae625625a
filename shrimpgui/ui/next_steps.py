"""The buttons above a form that build on its scenario."""

from collections.abc import Callable
from dataclasses import dataclass

from PySide6.QtWidgets import QWidget

from shrimpgui.analyses.parameters import Parameters
from shrimpgui.errors import InputError
from shrimpgui.i18n import Label, T, tr
from shrimpgui.project import edits
from shrimpgui.project.model import Node
from shrimpgui.result import Result
from shrimpgui.ui.data_commands import DataCommands
from shrimpgui.ui.parameter_dialog import ask_parameters
from shrimpgui.ui.pick_dialog import pick
from shrimpgui.ui.session import Session


@dataclass(frozen=True)
class Step:
    """What a button acts on."""

    parent: QWidget
    session: Session
    id: str

    def result(self) -> Result:
        if result := self.session.evaluation.result(self.id):
            return result
        raise InputError(T("“{name}” has no up-to-date result yet.", name=self.session.project[self.id].name))

    def add(self, nodes: list[Node], select: list[Node]) -> None:
        self.session.edit(
            tr("adding a scenario"), self.session.project.with_nodes(*nodes), [node.id for node in select]
        )

    def releases(self) -> dict[str, Label]:
        project = self.session.project
        if found := {node.id: node.name for node in project.walk() if node.analysis == "release"}:
            return dict(found)
        raise InputError(T("Add a release scenario to the project first."))


def _estimate_m(step: Step) -> None:
    from shrimpgui.project.recipes import workbench_inputs

    step.result()
    name = edits.unused_name(step.session.project, tr("Natural mortality"))
    node = edits.scenario(name, "mortality", workbench_inputs(step.session.evaluation.given(step.id)))
    step.add([node], [node])


def _compare_estimators(step: Step) -> None:
    from shrimpgui.analyses.estimators import TITLES
    from shrimpgui.project.recipes import estimator_children

    values = step.result().values
    titles: dict[str, Label] = {"combined": T("Combined M"), **TITLES}
    items = {key: titles.get(key, values[key].label) for key in values if key in titles or key.startswith("direct_")}
    question = T("Add a child of this release scenario for each estimate that you tick:")
    if answer := pick(step.parent, T("Compare estimates of M"), question, step.releases(), items):
        release, both = step.session.project[answer[0]], all(f"male_{key}" in values for key in answer[1])
        children = estimator_children(release, step.id, {key: str(items[key]) for key in answer[1]}, both)
        step.add(children, [release, *children])


def _append(step: Step) -> None:
    DataCommands(step.parent, step.session).append(step.id)


def _adding(kind: str) -> Callable[[Step], None]:
    def add(step: Step) -> None:
        node = edits.fresh(step.session.project, kind, step.id)
        step.add([node], [node])

    return add


def _use_growth(step: Step) -> None:
    from shrimpgui.project.recipes import growth_links

    links = growth_links(step.id, step.result())
    if answer := pick(step.parent, T("Use in a release"), T("Link these fits into which scenario?"), step.releases()):
        step.session.edit(tr("change of a link"), edits.set_values(step.session.project, answer[0], links), [answer[0]])


def _assess(step: Step) -> None:
    from shrimpgui.analyses.estimators import life_field
    from shrimpgui.project.recipes import length_chain

    class Needed(Parameters):
        max_age: float = life_field("max_age")
        temperature: float = life_field("temperature")

    weighed = "b" in step.result().values
    if given := ask_parameters(step.parent, T("Assess the stock"), Needed):
        nodes = length_chain(step.id, given["max_age"], given["temperature"], weighed)
        step.add(nodes, nodes[:1])


def _length_cohort(step: Step) -> None:
    from shrimpgui.project.recipes import sharing_inputs

    node = sharing_inputs(step.session.project, step.id, "length-cohort")
    step.add([node], [node])


def _predict(step: Step) -> None:
    from shrimpgui.project.recipes import prediction_from

    project, evaluation = step.session.project, step.session.evaluation
    weighed = (id for id in project.sources(step.id) if (result := evaluation.result(id)) and "b" in result.values)
    node = prediction_from(project, step.id, next(weighed, None))
    step.add([node], [node])


STEPS: dict[str, list[tuple[Label, Callable[[Step], None]]]] = {
    "release": [(T("Estimate M from this growth"), _estimate_m)],
    "mortality": [(T("Compare estimates in a release…"), _compare_estimators)],
    "lengths": [
        (T("Assess the stock…"), _assess),
        (T("Add a sample…"), _append),
        (T("A first L∞"), _adding("wetherall")),
        (T("Fit growth to one cohort"), _adding("growth")),
    ],
    "catch-curve": [(T("Length cohort analysis"), _length_cohort)],
    "length-cohort": [(T("Thompson–Bell prediction"), _predict)],
    "table": [(T("Add rows…"), _append)],
    "growth": [(T("Use in a release…"), _use_growth)],
}
