"""Starting a study of one's own: a stock, and the release plan or the assessment that links to it."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from shrimpgui.analyses.core.links import is_link
from shrimpgui.analyses.core.measure import KINDS
from shrimpgui.analyses.stock.parameters import StockFacts
from shrimpgui.analyses.stock.presets import PRESETS
from shrimpgui.errors import InputError
from shrimpgui.language.i18n import T, listed, tr
from shrimpgui.project import edits
from shrimpgui.project.building.recipes import fit_chain, length_chain, overview_of
from shrimpgui.project.evaluate import Evaluation
from shrimpgui.project.model import Project
from shrimpgui.project.paths import flatten
from shrimpgui.project.stocks import all_stocks, stock_links
from shrimpgui.quantities.estimate import as_typed
from shrimpgui.quantities.units import RATE, read_quantity, split_quantity, write_quantity
from shrimpgui.results.result import Result

BOHAI = PRESETS["chinensis"].source
FORMULA = T("a formula fitted to fish")
_OF_THE_PROJECT = ("length_unit", "time_unit", "currency")
_FITTED = {"linf": "linf", "k": "k", "a": "weight.a", "b": "weight.b"}


def new_stock(project: Project, preset: str = "") -> tuple[Project, str]:
    """An empty stock or a preset's, at the top of the tree."""
    node = replace(edits.fresh(project, "stock"), name=edits.unused_name(project, tr("My stock")))
    project = replace(project, nodes=(node, *project.nodes))
    return (with_preset(project, node.id, preset) if preset else project), node.id


def with_preset(project: Project, stock: str, name: str) -> Project:
    """The preset takes the place of all the stock's facts. Its numbers are marked as borrowed."""
    preset = PRESETS[name]
    flat = flatten(StockFacts, {"name": str(preset.name), **preset.values})
    emptied = dict.fromkeys(path for path in project.values(stock) if path not in _OF_THE_PROJECT)
    project = edits.set_values(project, stock, emptied | flat)
    marks = dict.fromkeys(edits.measured_paths(StockFacts, flat), preset.source.message)
    return _named(edits.marked(project, stock, marks), stock).with_node(stock, notes=str(preset.about))


def _named(project: Project, stock: str) -> Project:
    name = str(project.values(stock).get("name") or "").strip()
    return (
        project.with_node(stock, name=edits.unused_name(project, name))
        if name not in ("", project[stock].name)
        else project
    )


def with_facts(project: Project, stock: str, facts: Mapping[str, Any]) -> Project:
    """Set what the user typed. A stock with no units yet takes those that its growth or lifespan came in."""
    changes, stated = dict(facts), {**project.values(stock), **facts}
    if any(path.startswith("weight.") for path in changes):
        changes["weight"] = stated.get("weight.a") is not None
        changes["weight.length_unit"] = stated.get("weight.length_unit") or "mm"
    units = {path: split_quantity(value)[1] for path, value in stated.items() if isinstance(value, str)}
    changes["length_unit"] = project.length_unit or units.get("linf") or None
    changes["time_unit"] = project.time_unit or units.get("k", "").lstrip("/") or None
    project = edits.set_values(project, stock, changes)
    return _named(project, stock) if "name" in facts else project


def _with_weight(project: Project, stock: str) -> Project:
    """A release needs weights. The shape of Chinese shrimp will do for a first plan, but only by body length."""
    if project.values(stock).get("weight"):
        return project
    if project.values(stock).get("measure") == "carapace":
        raise InputError(T("With carapace length there is no weight to borrow. Give a and b."), "weight.a")
    flat = flatten(StockFacts, {"weight": PRESETS["chinensis"].values["weight"]})
    marks = dict.fromkeys(("weight.a", "weight.b"), BOHAI.message)
    return edits.marked(edits.set_values(project, stock, flat), stock, marks)


def plan_release(project: Project, stock: str, given: Mapping[str, Any]) -> tuple[Project, str]:
    """Add a release of this stock and its planner, whose id is returned.

    `given` holds flat values of the release. Without `fishery.f` or `natural.rate`, those are borrowed.
    """
    project = _with_weight(project, stock)
    own = {path: value for path, value in given.items() if value is not None}
    if "natural.rate" in own:
        own["natural.method"] = "constant"
    node = edits.fresh(project, "release", near=stock)
    marks = {**node.borrowed, "fishery.f": BOHAI.message, "natural.method": FORMULA.message}
    node = replace(node, name=edits.unused_name(project, tr("My release")), notes="", borrowed=marks)
    if project.time_unit:
        f = write_quantity(read_quantity(node.values["fishery.f"], RATE), f"/{project.time_unit}", 4)
        node = replace(node, values={**node.values, "fishery.f": f})
    project = edits.set_values(project.with_nodes(node), node.id, own)
    planner = edits.following(project, "planner", node.id)
    return project.with_nodes(planner), planner.id


def assess(project: Project, stock: str, data_set: str, weighed: bool, classical: bool) -> tuple[Project, str]:
    """Add a chain under the data set, and its overview, whose id is returned."""
    life = stock_links(project, stock, "mortality")
    conversion: dict[str, Any] = {path: life[path] for path in ("total_ratio", "total_intercept") if path in life}
    if (kind := project.values(stock).get("measure")) in KINDS and project.data(data_set).measure not in KINDS:
        conversion["measure"] = kind
    chain = length_chain if classical else fit_chain
    *steps, advice = chain(data_set, life["max_age"], life.get("temperature"), weighed, conversion)
    facts = stock_links(project, stock, advice.analysis)
    facts = {path: facts[path] for path in ("maturity_length", "currency") if path in facts}
    steps.append(replace(advice, values={**advice.values, **facts}))
    nodes = [replace(node, name=edits.unused_name(project, node.name)) for node in (overview_of(steps), *steps)]
    return edits.with_units(project, time_unit=project.time_unit or "yr").with_nodes(*nodes), nodes[0].id


def link_to_stock(project: Project, id: str, stock: str) -> Project:
    """Fields that follow a fit go on doing so."""
    stated, links = project.values(id), stock_links(project, stock, project[id].analysis)
    stocks = {node.id for node in all_stocks(project)}
    fitted = {path for path, value in stated.items() if is_link(value) and value["link"] not in stocks}
    if "linf" in fitted:
        # These go with the stock's growth, not with the fit's.
        fitted |= {path for path in links if path.split(".")[0] in ("t0", "winf", "male")}
    return edits.set_values(project, id, {path: value for path, value in links.items() if path not in fitted})


def _copied(result: Result, key: str) -> Any:
    if result.in_doubt(key):
        raise InputError(T("This fit is in doubt, so it is not copied. Its warnings say what would help."))
    value = result.values[key]
    # Typed ranges are taken as independent. Those of a and b are anything but, and would swamp the weight.
    return as_typed(replace(value, low=None, high=None) if key.rpartition("_")[2] in ("a", "b") else value, 5)


def _fitted(result: Result) -> dict[str, Any]:
    """A result's growth and weight as a stock's flat values: each sex's own, or else the joint ones."""
    has = {key for key, value in result.values.items() if value.number is not None}
    facts: dict[str, Any] = {}
    for name, path in _FITTED.items():
        apart = {f"female_{name}", f"male_{name}"} <= has
        keys = {path: f"female_{name}", f"male.{path}": f"male_{name}"} if apart else {path: name}
        facts |= {at: _copied(result, key) for at, key in keys.items() if key in has}
    return facts


def fill_from_fit(evaluation: Evaluation, fit: str, stock: str, project: Project) -> Project:
    """Copy a fit's growth, and its data's weights, into a stock of `project`.

    They are copied because the fit may itself take its lifespan from the stock, and a link back would be a cycle.
    """
    result = replace(evaluation.result(fit) or Result(), warnings=evaluation.notices(fit))
    facts, kind, stated = _fitted(result), evaluation.wiring.kind(fit), project.values(stock)
    if not {"linf", "k"} <= facts.keys():
        raise InputError(T("These samples do not determine growth, so there is none to use."))
    if kind in KINDS and stated.get("measure") in KINDS.keys() - {kind}:
        text = T(
            "The fit and the stock have different kinds of length ({kinds}).",
            kinds=listed([KINDS[kind], KINDS[stated["measure"]]]),
        )
        raise InputError(text)
    for source in evaluation.project.sources(fit):
        if (
            evaluation.project[source].analysis == "lengths"
            and (data := evaluation.result(source))
            and not data.in_doubt("a")
        ):
            facts = _fitted(data) | facts
    # What belonged to the growth or the weight that is replaced goes with it.
    changes: dict[str, Any] = {"t0": None, "male.linf": None, "male.k": None, **facts}
    if "weight.a" in facts:
        changes |= {"weight": True, "weight.length_unit": "mm", "male.weight": "male.weight.a" in facts}
        changes |= {"male.weight.length_unit": "mm"} if changes["male.weight"] else {}
    changes["male"] = "male.linf" in facts or "male.k" in facts or bool({**stated, **changes}.get("male.weight"))
    if "t0" in result.values and result.values["t0"].number is not None:
        changes["t0"] = _copied(result, "t0")
    if kind in KINDS:
        changes["measure"] = kind
    note = tr(
        "Growth was copied from “{name}”. It does not follow later changes there. Its ranges count as independent, so "
        "they give wider limits than a link to that fit does.",
        name=project[fit].name,
    )
    notes = "\n".join(line for line in dict.fromkeys([*project[stock].notes.splitlines(), note]))
    return edits.set_values(project, stock, changes).with_node(stock, notes=notes)
