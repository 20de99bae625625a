"""The next steps that are the window's own, which an analysis asks for by name."""

from collections.abc import Callable
from functools import partial

from shrimpgui.analyses.hatchery.planner.parameters import Alternative
from shrimpgui.analyses.registry import analysis, of_tables
from shrimpgui.analyses.stock.presets import PRESETS
from shrimpgui.errors import InputError
from shrimpgui.language.i18n import T
from shrimpgui.project import edits
from shrimpgui.project.building.alternatives import on_offer
from shrimpgui.project.building.studies import fill_from_fit, link_to_stock, new_stock, with_preset
from shrimpgui.project.stocks import all_stocks, stock_for
from shrimpgui.ui.data.data_commands import DataCommands
from shrimpgui.ui.shell.assess import ask_for_chain
from shrimpgui.ui.shell.desk import WindowDesk
from shrimpgui.ui.shell.plan import PlanPage


def _analyse(desk: WindowDesk) -> None:
    desk.add(desk.choose(T("Which analysis of this table?"), {kind: analysis(kind).title for kind in of_tables()})[0])


def _assess(desk: WindowDesk, classical: bool = False) -> None:
    desk.begin(ask_for_chain(desk.parent, desk.session.evaluation, desk.id, desk.result(), classical))


def _use_preset(desk: WindowDesk) -> None:
    question = T(
        "Which published stock? It replaces the facts here, and stays marked as borrowed until you confirm it."
    )
    preset, _ = desk.choose(question, {key: each.source for key, each in PRESETS.items()})
    desk.session.edit(T("use of a preset"), with_preset(desk.project, desk.id, preset))


def _link_stock(desk: WindowDesk) -> None:
    takers = desk.scenarios(lambda each: each.from_stock, T("No analysis in this project takes facts from a stock."))
    target, _ = desk.choose(T("Into which scenario? Its fields that follow a fit stay as they are."), takers)
    desk.session.edit(T("change of a link"), link_to_stock(desk.project, target, desk.id), [target])


def _fill_stock(desk: WindowDesk) -> None:
    desk.result()
    project = desk.project
    if own := stock_for(project, desk.id):
        stock = own.id
    elif stocks := {node.id: node.name for node in all_stocks(project)}:
        stock, _ = desk.choose(T("Into which stock?"), stocks)
    else:
        project, stock = new_stock(project)
    filled = fill_from_fit(desk.session.evaluation, desk.id, stock, project)
    desk.session.edit(T("change of the stock"), filled, [stock])


def _use_estimate(desk: WindowDesk) -> None:
    result = desk.result()
    own = [(desk.id, key, v.label, v.rate_kind) for key, v in result.values.items() if v.rate_kind and v.number]
    if not (estimates := result.exports.get("estimates", own)):
        raise InputError(T("These data give no estimate of Z, F or M to link."))
    if_none = T("Add a release, a yield per recruit or the natural mortality workbench first.")
    takers = desk.scenarios(lambda each: each.takes_rate, if_none)
    question = T("Which estimate? In a release a Z becomes F, which is right only where M is small.")
    chosen, _ = desk.choose(question, {str(at): estimate[2] for at, estimate in enumerate(estimates)})
    target, _ = desk.choose(T("Into which scenario?"), takers)
    source, key, _, kind = estimates[int(chosen)]
    desk.session.edit(T("change of a link"), edits.with_rate(desk.project, target, source, key, kind), [target])


def _add_estimates(desk: WindowDesk) -> None:
    if not (offers := on_offer(desk.session.evaluation, desk.id)):
        raise InputError(T("No other scenario has an estimate of M. Add a workbench, or type rates into the table."))
    question = T("Tick the estimates that the safe plan must do well under. They come by link.")
    titles = {str(at): title for at, (title, _) in enumerate(offers)}
    _, ticked = desk.choose(question, {"": desk.project[desk.id].name}, titles)
    rows = [offers[int(at)][1] for at in ticked]
    desk.session.edit(T("adding a row"), edits.add_rows(desk.project, desk.id, "alternatives", Alternative, rows))


COMMANDS: dict[str, Callable[[WindowDesk], None]] = {
    "append": lambda desk: DataCommands(desk.parent, desk.session).append(desk.id),
    "refresh": lambda desk: DataCommands(desk.parent, desk.session).refresh(desk.id),
    "analyse": _analyse,
    "assess": _assess,
    "classical": partial(_assess, classical=True),
    "plan": lambda desk: desk.begin(PlanPage(desk.parent, desk.session.evaluation, desk.id).ask()),
    "preset": _use_preset,
    "link_stock": _link_stock,
    "fill_stock": _fill_stock,
    "use_estimate": _use_estimate,
    "add_estimates": _add_estimates,
}
