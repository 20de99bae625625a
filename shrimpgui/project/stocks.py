"""Which stock an analysis is about, and the links from its fields to that stock."""

from typing import Any

from shrimpgui.analyses.core.links import link
from shrimpgui.analyses.registry import analysis
from shrimpgui.project.model import Node, Project, result_key

_TO_TOTAL = ("total_ratio", "total_intercept")


def all_stocks(project: Project) -> list[Node]:
    return [node for node in project.walk() if node.analysis == "stock"]


def _linked_below(project: Project, id: str) -> list[Node]:
    """The stocks that this node is, or that it or anything under it rests on."""
    ids = project.in_run_order([id, *(node.id for node in project.walk(id))])
    return [project[each] for each in reversed(ids) if project[each].analysis == "stock"]


def _species(data_set: Node) -> str:
    return str(data_set.origin.species).casefold() if data_set.origin else ""


def stock_for(project: Project, near: str | None = None) -> Node | None:
    """The stock that the node `near` works with, or else the only one, unless that is of another species' data."""
    if near in project and near and (linked := _linked_below(project, near)):
        return project[near] if project[near].analysis == "stock" else linked[0]
    if len(stocks := all_stocks(project)) != 1:
        return None
    species = _species(project[near]) if near and near in project else ""
    others = (node for node in project.nodes if species and _species(node) not in ("", species))
    return None if any(_linked_below(project, node.id) for node in others) else stocks[0]


def _known(project: Project, stock: str) -> set[str]:
    """The keys of the results that the stock will give."""
    known = set(project.stated_keys(stock))
    if {"linf", "a", "b"} <= known:
        known.add("winf")
    if "total_ratio" not in known or project.values(stock).get("measure") == "total":
        known -= set(_TO_TOTAL)
    return known | {f"male_{key}" for key in known}


def stock_links(project: Project, stock: str, kind: str) -> dict[str, Any]:
    """Flat values that link an analysis of this kind to all that the stock knows of what it needs."""
    known, specs = _known(project, stock), analysis(kind).parameters.specs()
    values: dict[str, Any] = {"currency": link(stock, "currency")} if "currency" in specs else {}
    for path in analysis(kind).from_stock.split():
        group, key = path.partition(".")[0], result_key(path.removeprefix("female."))
        optional = group != path and specs[group].default is None
        # Where males may differ, they do so only if the stock's do.
        if key in known and not (optional and group == "male" and not project.values(stock).get("male")):
            values |= {group: True} if optional else {}
            values[path] = link(stock, key)
            if path.endswith("weight.a"):
                values[f"{path.removesuffix('a')}length_unit"] = "mm"
    return values
