"""The buttons above a form that build on its scenario."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import date, timedelta
from functools import lru_cache, partial

from PySide6.QtWidgets import QWidget

from shrimpgui.analyses.core.analysis import Gesture
from shrimpgui.analyses.core.kinds import Date
from shrimpgui.analyses.core.parameters import Parameters, field
from shrimpgui.analyses.registry import ANALYSES, ESTIMATING, OF_TABLES, analysis
from shrimpgui.errors import InputError
from shrimpgui.language.i18n import Label, T, tr
from shrimpgui.project import edits
from shrimpgui.project.model import Node, Project, link
from shrimpgui.project.stocks import LINKED, all_stocks, stock_for
from shrimpgui.results.result import Result
from shrimpgui.tables.records import Records
from shrimpgui.ui.data.data_commands import DataCommands
from shrimpgui.ui.forms.parameter_dialog import ask_parameters
from shrimpgui.ui.state.session import Session
from shrimpgui.ui.widgets.pick_dialog import pick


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
        self.session.edit(T("adding a scenario"), self.session.project.with_nodes(*nodes), [node.id for node in select])

    def begin(self, study: tuple[Project, str] | None) -> None:
        """Take a project that has grown by a whole study, and show its answer."""
        if study:
            self.session.edit(T("adding a scenario"), study[0], [study[1]])

    def releases(self) -> dict[str, Label]:
        project = self.session.project
        if found := {node.id: node.name for node in project.walk() if node.analysis == "release"}:
            return dict(found)
        raise InputError(T("Add a release scenario to the project first."))


def _estimate_m(step: Step) -> None:
    from shrimpgui.project.building.recipes import workbench_inputs

    step.result()
    name = edits.unused_name(step.session.project, tr("Natural mortality"))
    node = edits.scenario(name, "mortality", workbench_inputs(step.session.evaluation.given(step.id)))
    step.add([node], [node])


def _compare_estimators(step: Step) -> None:
    from shrimpgui.analyses.core.estimators import TITLES
    from shrimpgui.project.building.recipes import estimator_children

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


def _refresh(step: Step) -> None:
    DataCommands(step.parent, step.session).refresh(step.id)


def _other_analysis(step: Step) -> None:
    titles: dict[str, Label] = {kind: ANALYSES[kind].title for kind in OF_TABLES}
    if answer := pick(step.parent, T("New analysis"), T("Which analysis of this table?"), titles):
        _adding(answer[0])(step)


def _adding(kind: str) -> Callable[[Step], None]:
    def add(step: Step) -> None:
        node = edits.fresh(step.session.project, kind, step.id)
        step.add([node], [node])

    return add


def _use_growth(step: Step) -> None:
    from shrimpgui.project.building.recipes import growth_links

    if any(each.code == "growth_undetermined" for each in step.result().warnings):
        raise InputError(T("These samples do not determine growth, so there is none to use."))
    links = growth_links(step.id, step.result())
    if answer := pick(step.parent, T("Use in a release"), T("Link these fits into which scenario?"), step.releases()):
        step.session.edit(T("change of a link"), edits.set_values(step.session.project, answer[0], links), [answer[0]])


def _assess(step: Step, classical: bool = False) -> None:
    from shrimpgui.ui.shell.assess import ask_for_chain

    step.begin(ask_for_chain(step.parent, step.session.evaluation, step.id, step.result(), classical))


def _plan_release(step: Step) -> None:
    from shrimpgui.ui.shell.plan import PlanPage

    step.begin(PlanPage(step.parent, step.session.evaluation, step.id).ask())


def _of_stock(kind: str, step: Step) -> None:
    node = edits.fresh(step.session.project, kind, near=step.id)
    step.add([node], [node])


def _use_preset(step: Step) -> None:
    from shrimpgui.analyses.stock.presets import PRESETS
    from shrimpgui.project.building.studies import with_preset

    question = T(
        "Which published stock? It replaces the facts here, and stays marked as borrowed until you confirm it."
    )
    if answer := pick(step.parent, T("Use a preset"), question, {key: each.source for key, each in PRESETS.items()}):
        step.session.edit(T("use of a preset"), with_preset(step.session.project, step.id, answer[0]))


def _link_stock(step: Step) -> None:
    from shrimpgui.project.building.studies import link_to_stock

    project = step.session.project
    if not (targets := {node.id: node.name for node in project.walk() if node.analysis in LINKED}):
        raise InputError(T("No analysis in this project takes facts from a stock."))
    question = T("Into which scenario? Its fields that follow a fit stay as they are.")
    if answer := pick(step.parent, T("Link the stock"), question, targets):
        step.session.edit(T("change of a link"), link_to_stock(project, answer[0], step.id), [answer[0]])


def _fill_stock(step: Step) -> None:
    from shrimpgui.project.building.studies import fill_from_fit, new_stock

    step.result()
    project = step.session.project
    if own := stock_for(project, step.id):
        stock = own.id
    elif stocks := {node.id: node.name for node in all_stocks(project)}:
        if not (answer := pick(step.parent, T("Copy into the stock"), T("Into which stock?"), stocks)):
            return
        stock = answer[0]
    else:
        project, stock = new_stock(project)
    step.session.edit(
        T("change of the stock"), fill_from_fit(step.session.evaluation, step.id, stock, project), [stock]
    )


def _length_cohort(step: Step) -> None:
    from shrimpgui.project.building.recipes import sharing_inputs

    node = sharing_inputs(step.session.project, step.id, "length-cohort")
    step.add([node], [node])


def _predict(step: Step) -> None:
    from shrimpgui.project.building.recipes import prediction_from

    project, evaluation = step.session.project, step.session.evaluation
    weighed = (id for id in project.sources(step.id) if (result := evaluation.result(id)) and "b" in result.values)
    node = prediction_from(project, step.id, next(weighed, None))
    step.add([node], [node])


def _to_hazards(step: Step) -> None:
    from shrimpgui.project.building.recipes import mating_child

    result, title, project = step.result(), T("Make hazards in a release"), step.session.project
    question = T("Add a child of which scenario? In it, these replace its hazards of males alone.")
    if not (answer := pick(step.parent, title, question, step.releases())):
        return

    class Needed(Parameters):
        first: date = field(
            Date(), T("The first period begins"), T("The table's periods are only numbered, so they need a date.")
        )

    if known := result.exports["first_day"]:
        released = Date().read(project.values(answer[0]).get("release_date"))
        first = date(released.year + (known < (released.month, released.day)), known[0], 1) + timedelta(known[1] - 1)
    elif given := ask_parameters(step.parent, title, Needed):
        first = Needed.read(given).first
    else:
        return
    node = mating_child(project, answer[0], step.id, result, first)
    step.add([node], [node])


def _use_effort(step: Step) -> None:
    if answer := pick(
        step.parent,
        T("Use in a release"),
        T("Link this fit into which scenario? Then give its effort."),
        step.releases(),
    ):
        edited = edits.set_values(step.session.project, answer[0], {"fishery.effort_fit": link(step.id, "effort_fit")})
        step.session.edit(T("change of a link"), edited, [answer[0]])


def _use_estimate(step: Step) -> None:
    from shrimpgui.project.building.estimates import TARGETS, estimate_links

    result, project, title = step.result(), step.session.project, T("Link an estimate")
    own = [(step.id, key, v.label, v.estimate) for key, v in result.values.items() if v.estimate and v.number]
    if not (estimates := result.exports.get("estimates", own)):
        raise InputError(T("These data give no estimate of Z, F or M to link."))
    if not (targets := {node.id: node.name for node in project.walk() if node.analysis in TARGETS}):
        raise InputError(T("Add a release, a yield per recruit or the natural mortality workbench first."))
    question = T("Which estimate? In a release a Z becomes F, which is right only where M is small.")
    chosen = pick(step.parent, title, question, {str(at): estimate[2] for at, estimate in enumerate(estimates)})
    if chosen and (target := pick(step.parent, title, T("Into which scenario?"), targets)):
        source, key, _, kind = estimates[int(chosen[0])]
        links = estimate_links(project[target[0]], project[source], key, kind)
        step.session.edit(T("change of a link"), edits.set_values(project, target[0], links), [target[0]])


def _fit_from_peak(step: Step) -> None:
    edited = edits.set_values(step.session.project, step.id, {"from_peak": True})
    step.session.edit(T("change of {field}", field=T("From the peak on")), edited)


def _plan(step: Step) -> None:
    node = edits.planner_for(step.session.project, step.id)
    step.add([node], [node])


def _take_plan(which: str, step: Step) -> None:
    step.session.gesture(step.result(), Gesture(which, 0, 0))


def _add_estimates(step: Step) -> None:
    from shrimpgui.analyses.hatchery.planner.parameters import Alternative
    from shrimpgui.project.building.alternatives import on_offer

    if not (offers := on_offer(step.session.evaluation, step.id)):
        raise InputError(T("No other scenario has an estimate of M. Add a workbench, or type rates into the table."))
    titles = {str(at): title for at, (title, _) in enumerate(offers)}
    question = T("Tick the estimates that the safe plan must do well under. They come by link.")
    if answer := pick(
        step.parent, T("Other estimates of M"), question, {"": step.session.project[step.id].name}, titles
    ):
        rows = [offers[int(at)][1] for at in answer[1]]
        edited = edits.add_rows(step.session.project, step.id, "alternatives", Alternative, rows)
        step.session.edit(T("adding a row"), edited)


STEPS: dict[str, list[tuple[Label, Callable[[Step], None]]]] = {
    "stock": [
        (T("Plan a release…"), _plan_release),
        (T("Estimate M from growth"), partial(_of_stock, "mortality")),
        (T("Use a preset…"), _use_preset),
        (T("Link into a scenario…"), _link_stock),
    ],
    "release": [(T("Find a better plan"), _plan), (T("Estimate M from growth"), _estimate_m)],
    "planner": [
        (T("Safe plan as a scenario"), partial(_take_plan, "safe")),
        (T("Best plan as a scenario"), partial(_take_plan, "best")),
        (T("Add estimates of M…"), _add_estimates),
    ],
    "mortality": [(T("Compare estimates in a release…"), _compare_estimators)],
    "lengths": [
        (T("Assess the stock…"), _assess),
        (T("Classical chain…"), partial(_assess, classical=True)),
        (T("Add a sample…"), _append),
        (T("Refresh from file…"), _refresh),
        (T("A first L∞"), _adding("wetherall")),
        (T("Fit growth to one cohort"), _adding("growth")),
    ],
    "catch-curve": [(T("Length cohort analysis"), _length_cohort)],
    "length-cohort": [(T("Thompson–Bell prediction"), _predict)],
    "table": [
        *((ANALYSES[kind].title, _adding(kind)) for kind in OF_TABLES),
        (T("Another analysis…"), _other_analysis),
        (T("Add rows…"), _append),
        (T("Refresh from file…"), _refresh),
    ],
    "catch-numbers": [(ANALYSES[kind].title, _adding(kind)) for kind in ("decline", "cohort")],
    "decline": [(T("Fit from the peak on"), _fit_from_peak)],
    "mating": [(T("Make hazards in a release…"), _to_hazards)],
    "effort": [(T("Use in a release…"), _use_effort)],
    "summary": [(T("Link an estimate into a scenario…"), _use_estimate)],
    "length-model": [(T("Use in a release…"), _use_growth), (T("Copy into the stock"), _fill_stock)],
    "growth": [(T("Use in a release…"), _use_growth), (T("Copy into the stock"), _fill_stock)],
    "elefan": [(T("Copy into the stock"), _fill_stock)],
}
for _kind in ESTIMATING:
    if _kind in OF_TABLES:
        STEPS.setdefault(_kind, []).append((T("Link an estimate…"), _use_estimate))


def offered(project: Project, id: str) -> list[bool]:
    """Which of the node's STEPS apply to it. A table is offered the analyses that suit its columns."""
    owner, steps = project.data_owner(id), STEPS.get(project[id].analysis, [])
    unsuited = _unsuited(owner.data) if owner and isinstance(owner.data, Records) else set()
    return [title not in unsuited and (act is not _refresh or bool(owner and owner.origin)) for title, act in steps]


@lru_cache(maxsize=8)
def _unsuited(table: Records) -> set[Label]:
    return {ANALYSES[kind].title for kind in OF_TABLES if not analysis(kind).suits(table)}
