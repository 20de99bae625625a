"""The edits that a user makes to a project. Each returns the new project, or raises InputError."""

from collections.abc import Collection, Iterable, Mapping
from contextlib import suppress
from dataclasses import replace
from datetime import date
from typing import Any

from shrimpgui.analyses.core.kinds import Date, LogSd, Number
from shrimpgui.analyses.core.links import is_link, link, new_id, new_row
from shrimpgui.analyses.core.parameters import Parameters, starter
from shrimpgui.analyses.registry import analysis
from shrimpgui.errors import InputError
from shrimpgui.language.i18n import T, listed, tr
from shrimpgui.project.model import Node, Project
from shrimpgui.project.paths import flatten, leaves, nest
from shrimpgui.project.stocks import all_stocks, stock_for, stock_links
from shrimpgui.quantities.units import split_range

STARTING = T("a starting value")
_SETTINGS = ("seed", "replicates")
_UNITS = ("length_unit", "time_unit")


def unused_name(project: Project, name: str) -> str:
    taken = {node.name for node in project.nodes}
    candidates = (name if number == 1 else f"{name} {number}" for number in range(1, len(taken) + 2))
    return next(candidate for candidate in candidates if candidate not in taken)


def scenario(name: str, kind: str, given: Mapping[str, Any], parent: str | None = None, **rest: Any) -> Node:
    """A node from nested parameter JSON."""
    return Node(new_id(), name, kind, parent, flatten(analysis(kind).parameters, given), **rest)


def fresh(project: Project, kind: str, data_set: str | None = None, near: str | None = None) -> Node:
    """A new scenario, under the data set that it analyses if it has one.

    It links to the stock that the data set or the node `near` works with. Its other starting values are marked.
    """
    model, name = analysis(kind).parameters, unused_name(project, str(analysis(kind).title))
    given = starter(model) | ({"data": link(data_set, analysis(kind).data)} if data_set else {})
    values = _in_coming_season(model, flatten(model, given))
    if kind == "stock":
        values |= {path: unit for path in _UNITS if (unit := getattr(project, path))}
    elif stock := stock_for(project, data_set or near):
        links = stock_links(project, stock.id, kind)
        # Another species' t0 and weight do not go with this one's growth, and can be done without.
        values = {
            path: v for path, v in values.items() if "linf" not in links or path.split(".")[0] not in ("t0", "weight")
        }
        values |= links
    marks = _starting_marks(model, values)
    notes = str(analysis(kind).starts_from) if marks else ""
    return Node(new_id(), name, kind, data_set, values, notes, borrowed=marks)


def _in_coming_season(model: type[Parameters], flat: dict[str, Any]) -> dict[str, Any]:
    """Starting dates are moved by whole years, so that the first is the next of its kind."""
    dates: dict[str, date] = {}
    for leaf in leaves(model, flat):
        if isinstance(leaf.spec.kind, Date):
            with suppress(ValueError):
                dates[leaf.path] = date.fromisoformat(str(flat.get(leaf.path)))
    if not dates:
        return flat
    first, today = min(dates.values()), date.today()
    years = today.year - first.year + ((first.month, first.day) < (today.month, today.day))
    return flat | {path: str(day.replace(year=day.year + years)) for path, day in dates.items()}


def measured_paths(model: type[Parameters], flat: Mapping[str, Any], prefix: str = "") -> list[str]:
    """The typed numbers and dates, which describe some stock. A seed or a choice of method is only a setting."""
    return [
        leaf.path
        for leaf in leaves(model, flat, prefix)
        if isinstance(leaf.spec.kind, Number | Date)
        and leaf.path in flat
        and not is_link(flat[leaf.path])
        and not leaf.path.endswith(_SETTINGS)
    ]


def _starting_marks(model: type[Parameters], flat: Mapping[str, Any], prefix: str = "") -> dict[str, str]:
    return dict.fromkeys(measured_paths(model, flat, prefix), STARTING.message)


def with_units(project: Project, **units: str) -> Project:
    """Set `length_unit` or `time_unit`: the project's, and the field in each stock that shows it."""
    units = {path: getattr(project, path) for path in _UNITS} | units
    for stock in all_stocks(project):
        values = {path: value for path, value in stock.values.items() if path not in _UNITS}
        shown = {} if project.base(stock.id) else {path: unit for path, unit in units.items() if unit}
        project = project.with_node(stock.id, values=values | shown)
    return replace(project, length_unit=units["length_unit"], time_unit=units["time_unit"])


def _unmarked(project: Project, id: str, paths: Collection[str]) -> Project:
    marks = project[id].borrowed
    kept = {path: source for path, source in marks.items() if path not in paths}
    return project.with_node(id, borrowed=kept) if kept != marks else project


def confirm(project: Project, id: str, paths: Iterable[str]) -> Project:
    """Take these values as one's own. One that is inherited or linked is confirmed where it is held, and so for all."""
    lenders = project.lenders(id)
    for holder, path in (lenders[path] for path in paths if path in lenders):
        project = _unmarked(project, holder, [path])
    return project


def following(project: Project, kind: str, source: str) -> Node:
    """A new scenario that builds on this one: on its data, on the scenario itself, or on its stock."""
    declared = analysis(kind)
    if declared.builds_on:
        values = declared.builds_on[1](source, project.values(source))
        return replace(fresh(project, kind), parent=source, values=values, borrowed={})
    return fresh(project, kind, source if declared.data else None, near=source)


def sharing(project: Project, kind: str, source: str, paths: Iterable[str]) -> Node:
    """A new scenario beside this one, with the same values at these paths, links and all."""
    node, stated = fresh(project, kind), project.values(source)
    shared = {path: stated[path] for path in paths if path in stated}
    marks = {path: mark for path, mark in node.borrowed.items() if path not in shared}
    marks |= {
        path: mark for path, mark in project.borrowed(source).items() if path in shared and not is_link(shared[path])
    }
    return replace(node, parent=project.beside(source), values={**node.values, **shared}, borrowed=marks)


def with_rate(project: Project, id: str, source: str, key: str, kind: str) -> Project:
    """Link an estimate of mortality into a scenario that takes one. `kind` is that of `Value.rate_kind`."""
    takes_rate = project[id].declared.takes_rate
    assert takes_rate
    return set_values(project, id, takes_rate(kind, link(source, key), project[source].name))


def child(of: Node, name: str, values: Mapping[str, Any] | None = None, **rest: Any) -> Node:
    return Node(new_id(), name, of.analysis, of.id, values or {}, **rest)


def set_values(project: Project, id: str, changes: Mapping[str, Any]) -> Project:
    """None empties a field. A value equal to the inherited one is not stored."""
    inherited, values = project.inherited(id), {**project[id].values, **changes}
    kept = {path: value for path, value in values.items() if path not in changes or value != inherited.get(path)}
    edited = _unmarked(project.with_node(id, values=kept), id, changes)
    if project[id].analysis == "stock":
        edited = with_units(edited, **{path: changes[path] or "" for path in _UNITS if path in changes})
    return edited.checked() if any(map(is_link, changes.values())) else edited


def type_value(project: Project, id: str, path: str, value: Any) -> Project:
    """Set one field as the user would, with the changes that follow from it."""
    flat = project.values(id)
    group, _, name = path.rpartition(".")
    prefix = f"{group}." if group else ""
    changes = {path: value}
    for leaf in leaves(project[id].model, flat):
        if leaf.path == path:
            following = leaf.owner.follow(name, value, nest(leaf.owner, flat, prefix))
            if is_link(value) or split_range(str(value))[1]:
                doubts = leaf.owner.specs().items()
                following |= {
                    key: None for key, spec in doubts if isinstance(spec.kind, LogSd) and spec.kind.of == name
                }
            changes |= {prefix + key: new for key, new in following.items() if new is not None or prefix + key in flat}
    edited = set_values(project, id, changes)
    # What merely follows, as the weight's a follows its unit, is as borrowed as it was.
    marks = {key: source for key, source in project.borrowed(id).items() if key in changes and key != path}
    return marked(edited, id, marks)


def marked(project: Project, id: str, marks: Mapping[str, str]) -> Project:
    """Mark these of the node's own values as borrowed, each from its source."""
    node = project[id]
    own = {path: source for path, source in marks.items() if path in node.values and not is_link(node.values[path])}
    return project.with_node(id, borrowed={**node.borrowed, **own}) if own else project


def _within(path: str, top: str) -> bool:
    return path == top or path.startswith(f"{top}.")


def reset(project: Project, id: str, path: str) -> Project:
    """Inherit this field, or everything in this group or table, again."""
    kept = {key: value for key, value in project[id].values.items() if not _within(key, path)}
    return _unmarked(project.with_node(id, values=kept), id, project[id].values.keys() - kept.keys()).checked()


def switch_group(project: Project, id: str, path: str, model: type[Parameters], on: bool) -> Project:
    """Switching a group off keeps its values for when it is switched on again."""
    flat = project.values(id)
    missing = {key: value for key, value in flatten(model, starter(model), f"{path}.").items() if key not in flat}
    edited = set_values(project, id, {path: True, **missing} if on else {path: False})
    return marked(edited, id, _starting_marks(model, missing, f"{path}."))


def add_rows(
    project: Project, id: str, path: str, model: type[Parameters], rows: Iterable[Mapping[str, Any]]
) -> Project:
    changes: dict[str, Any] = {}
    for row in rows:
        changes |= new_row(path, **flatten(model, {**starter(model), **row}))
    return set_values(project, id, changes)


def remove_row(project: Project, id: str, row: str) -> Project:
    cleared = reset(project, id, row)
    return set_values(cleared, id, {row: False}) if row in project.inherited(id) else cleared


def duplicate(project: Project, id: str) -> tuple[Project, str]:
    """Copy a node and all below it. Links within the copy point at the copy."""
    originals = [project[id], *project.walk(id)]
    renamed = {node.id: new_id() for node in originals}

    def relinked(value: Any) -> Any:
        return {**value, "link": renamed.get(value["link"], value["link"])} if is_link(value) else value

    copies = [
        replace(
            node,
            id=renamed[node.id],
            parent=renamed.get(node.parent or "", node.parent),
            values={path: relinked(value) for path, value in node.values.items()},
            published=(),
        )
        for node in originals
    ]
    copies[0] = replace(copies[0], name=unused_name(project, tr("{name} (copy)", name=project[id].name)))
    at = project.nodes.index(project[id]) + 1
    return replace(project, nodes=(*project.nodes[:at], *copies, *project.nodes[at:])), renamed[id]


def delete(project: Project, ids: Collection[str]) -> Project:
    gone = {*ids, *(node.id for id in ids for node in project.walk(id))}
    users = [node.name for node in project.nodes if node.id not in gone and gone.intersection(project.links(node.id))]
    if users:
        raise InputError(
            T("This is linked into {names}. Remove those links, or delete them together.", names=listed(users[:5]))
        )
    return replace(project, nodes=tuple(node for node in project.nodes if node.id not in gone))


def move(project: Project, id: str, parent: str | None, before: str | None = None) -> Project:
    """The node keeps its inputs: it then stores whatever differs from its new parent."""
    if parent == id or any(node.id == parent for node in project.walk(id)):
        raise InputError(T("A scenario cannot be moved into itself."))
    if before == id:
        return project
    others = [node for node in project.nodes if node.id != id]
    at = others.index(project[before]) if before else len(others)
    moved = replace(project, nodes=(*others[:at], replace(project[id], parent=parent), *others[at:]))
    if parent == project[id].parent:
        return moved
    had = project.values(id)
    emptied = dict.fromkeys(moved.inherited(id).keys() - had.keys())
    owner = project.data_owner(id) or project[id]
    moved = moved.with_node(id, values={}, data=owner.data, origin=owner.origin)
    return marked(set_values(moved, id, {**emptied, **had}).checked(), id, project.borrowed(id))
