"""Tables about a node: its inputs with their origin, and published figures beside the computed ones."""

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace
from decimal import Decimal
from typing import Any

from shrimpgui.analyses.core.kinds import Kind, Linked, Number, Quantity, Range
from shrimpgui.analyses.core.links import Gathered, is_link
from shrimpgui.analyses.core.parameters import Group, Parameters, starter
from shrimpgui.errors import InputError
from shrimpgui.language.digits import supported
from shrimpgui.language.i18n import Label, T, labelled, listed
from shrimpgui.project.conversion import Units
from shrimpgui.project.evaluate import Evaluation
from shrimpgui.project.links import link_title
from shrimpgui.project.model import Published
from shrimpgui.project.paths import Flat, Leaf, flatten, leaves
from shrimpgui.quantities.amounts import Cell, displayed, heading_text
from shrimpgui.quantities.estimate import Estimate, as_typed
from shrimpgui.quantities.units import FACTORS, RATE, TIME, read_number, split_quantity
from shrimpgui.results.notices import Caveat, Notice, Severity
from shrimpgui.results.result import Column, Result, Table
from shrimpgui.typesetting.symbols import notation

BORROWED = Caveat("borrowed", Severity.CAUTION, T("Borrowed, and not yet confirmed for this stock: {names}."))
_ENTERED = T("entered").on_paper(T("stated by the author"))
_MOST_NAMED = 4
_DECIMALS = {"c", "ts", "anchor", "index_time", "exploitation", "exploitation_range", "terminal_exploitation"}
"""These lie between 0 and 1, but the literature never writes them as percentages."""


def rounded(value: Any, unit: str = "") -> Any:
    """What a link gives, without its tail of digits."""
    if not isinstance(value, Estimate):
        return value
    value = value.to(unit or value.unit)
    _, low, high = supported(float(value.number or 0), value.low, value.high)
    return as_typed(replace(value, low=low, high=high), 5 if value.exact else 4)


def is_share(name: str, kind: Kind) -> bool:
    bounded = type(kind) is Number and not kind.unit and 1 in (kind.most, kind.below)
    return bounded and bool(name) and name not in _DECIMALS and not name.endswith(("_sd", "cv"))


def percent(share: float) -> str:
    """With every digit, so that reading it gives the share back."""
    return f"{(Decimal(repr(share)) * 100).normalize():f}%"


def shown(name: str, kind: Kind, value: Any) -> Label:
    with suppress(InputError):
        if is_share(name, kind) and 0 <= (share := read_number(value)) <= 1:
            return percent(share)
    return kind.show(value)


def _in_units(value: Any, kind: Kind, units: Units) -> Any:
    """Lengths and rates follow the project. Anything else stays as it is, and so does what cannot be read."""
    if isinstance(kind, Range) and isinstance(value, list):
        return [_in_units(end, kind.end, units) for end in value]
    own = split_quantity(str(value))[1]
    unit = units.of(own) if isinstance(kind, Quantity) and own not in TIME and not kind.keeps_unit else own
    if isinstance(value, Estimate):
        return rounded(value, unit)
    return (
        kind.converted(value, unit, 4 if unit in RATE else 10) if isinstance(kind, Quantity) and unit != own else value
    )


def shown_value(evaluation: Evaluation, id: str, leaf: Leaf, resolved: dict[str, Any]) -> Label | None:
    stated, value = evaluation.project.values(id).get(leaf.path), leaf.value(resolved)
    if value is None or value in ("", [], {}) or isinstance(leaf.spec.kind, Gathered):
        return None
    if isinstance(leaf.spec.kind, Linked):
        return evaluation.project[stated["link"]].name if stated and is_link(stated) else T("given")
    value = _in_units(value, leaf.spec.kind, evaluation.wiring.units(id))
    return shown(leaf.path.rpartition(".")[2], leaf.spec.kind, value)


def _offered(model: type[Parameters], prefix: str = "") -> dict[str, Any]:
    """What a new scenario begins with, and what its optional groups begin with once they are switched on."""
    starting = flatten(model, starter(model), prefix)
    for name, spec in model.specs().items():
        if isinstance(spec.kind, Group) and spec.default is None:
            starting |= _offered(spec.kind.model, f"{prefix}{name}.")
    return starting


def _origin(evaluation: Evaluation, id: str, leaf: Leaf, offered: Flat) -> Label:
    project, path = evaluation.project, leaf.path
    value = project.values(id).get(path)
    if path in evaluation.wiring.filled_kinds(id):
        return T("from the linked lengths")
    if value is None:
        return T("default")
    if source := project.borrowed(id).get(path):
        return T("Not confirmed: {source}", source=T(source))
    if is_link(value):
        # A linked step is named as the value, and need not be named again.
        return T("linked") if isinstance(leaf.spec.kind, Linked) else link_title(evaluation, value)
    if (owner := project.owner(id, path)).id != id:
        return T("inherited from {name}", name=owner.name)
    return T("starting value") if value == offered.get(path) and not project.base(id) else _ENTERED


def inputs_table(evaluation: Evaluation, id: str, own_only: bool = False) -> Table:
    """A row of a table of inputs, such as a hazard, takes one line. `own_only` leaves out what is inherited."""
    node, resolved, stated = evaluation.project[id], evaluation.resolved(id), evaluation.project.values(id)
    offered = _offered(node.model)
    lines: dict[str, tuple[Label, list[Label], dict[Label, None]]] = {}
    for leaf in leaves(node.model, resolved):
        value = shown_value(evaluation, id, leaf, resolved)
        unused = leaf.path not in stated and leaf.value(resolved) is False
        if (
            value is None
            or unused
            or (leaf.row and leaf.path.endswith(".name"))
            or (own_only and leaf.path not in node.values)
        ):
            continue
        _, values, origins = lines.setdefault(leaf.row or leaf.path, (leaf.section if leaf.row else leaf.title, [], {}))
        values.append(labelled(leaf.spec.label, value) if leaf.row else value)
        origins[_origin(evaluation, id, leaf, offered)] = None
    rows = [(title, listed(values), listed(origins)) for title, values, origins in lines.values()]
    if own_only and (base := evaluation.project.base(id)):
        before = {
            leaf.row or leaf.path.rpartition(".")[0]: leaf.section
            for leaf in leaves(node.model, evaluation.resolved(base.id))
        }
        rows += [
            (section, T("not used"), _ENTERED) for path, section in before.items() if node.values.get(path) is False
        ]
    columns = Column("input", T("Input")), Column("value", T("Value")), Column("origin", T("Origin"))
    title = T("Inputs").on_paper(T("Input values and their origin"))
    return Table(T("Inputs that differ from the parent") if own_only else title, columns, tuple(rows))


def _named(leaf: Leaf) -> Label:
    """In a list, a section put first would seem to cover the names that follow."""
    return T("{label} ({unit})", label=leaf.spec.label, unit=leaf.section) if leaf.section else leaf.spec.label


def _unconfirmed(evaluation: Evaluation, id: str) -> dict[tuple[str, str], Label]:
    """The titles of the borrowed inputs that count here or in a linked step, by the node and path that hold them."""
    project = evaluation.project
    titles: dict[tuple[str, str], Label] = {}
    for step in reversed(project.in_run_order([id])):
        # Of a stock, only what is linked counts, and that is marked in the step that links to it.
        if (lenders := project.lenders(step)) and (step == id or project[step].analysis != "stock"):
            for leaf in leaves(project[step].model, project.values(step)):
                if leaf.path in lenders:
                    of_stock = project[lenders[leaf.path][0]].analysis == "stock"
                    titles.setdefault(lenders[leaf.path], leaf.spec.label if of_stock else leaf.table or _named(leaf))
    return titles


def borrowed_notice(evaluation: Evaluation, id: str) -> Notice | None:
    """One line on the borrowed values that this result rests on."""
    titles = list({str(title): title for title in _unconfirmed(evaluation, id).values()}.values())
    if not titles:
        return None
    named = listed(titles[:_MOST_NAMED])
    if len(titles) > _MOST_NAMED:
        named = T("{names} and {count} more", names=named, count=len(titles) - _MOST_NAMED)
    return BORROWED(names=named)


def _look_up(result: Result, key: str) -> tuple[Label, Cell, str]:
    """Label, number and unit of a value or of `table.row.column`."""
    if key in result.values:
        value = result.values[key]
        return value.label, value.number, value.unit
    try:
        name, row, column = key.split(".")
        table = result.tables[name]
        at = [c.key for c in table.columns].index(column)
        return table.columns[at].label, table.rows[int(row)][at], table.columns[at].unit
    except (ValueError, KeyError, IndexError):
        return key, None, ""


def _translated(stored: str) -> str:
    return " ".join(str(T(message)) for message in stored.splitlines())


def _label(stored: str) -> Label:
    return notation(_translated(stored)) if stored else ""


def _percent_above(value: float | None, base: float | None) -> float | None:
    return round(100 * (value / base - 1), 2) + 0.0 if value is not None and base else None


def published_table(entries: Iterable[tuple[str, Published, Result]]) -> Table | None:
    """Each entry is the scenario's name ("" for a single one), a published figure, and the result beside it."""
    rows: list[tuple[Cell, ...]] = []
    reasons: dict[str, int] = {}
    sources: dict[str, None] = {}
    firsts: dict[tuple[str, str], tuple[float, float | None]] = {}
    simulated = False
    for name, figure, result in entries:
        simulated = figure.true
        label, number, unit = _look_up(result, figure.key)
        ours = number * FACTORS.get(unit, 1) / FACTORS.get(figure.unit, 1) if isinstance(number, int | float) else None
        first = firsts.setdefault((figure.key, figure.label), (figure.value, ours))
        indices = (_percent_above(figure.value, first[0]), _percent_above(ours, first[1])) if name else ()
        mark = str(reasons.setdefault(_translated(figure.reason), len(reasons) + 1)) if figure.reason else ""
        sources[_translated(figure.source)] = None
        numbers = displayed(figure.value, figure.unit), displayed(ours, figure.unit), _percent_above(ours, figure.value)
        rows.append(
            (*[name] * bool(name), heading_text(_label(figure.label) or label, figure.unit), *numbers, *indices, mark)
        )
    if not rows:
        return None
    columns = [
        Column("quantity", T("Quantity")),
        Column("published", T("True") if simulated else T("Published"), digits=5),
        Column("computed", T("Computed"), digits=5),
        Column("difference", T("Difference"), "%"),
    ]
    if len(rows[0]) > len(columns) + 1:
        columns.insert(0, Column("scenario", T("Scenario")))
        columns += [
            Column("published_di", T("Published change"), "%"),
            Column("computed_di", T("Computed change"), "%"),
        ]
    source = T("Source: {sources}. The figures belong to the example's own inputs.", sources="; ".join(sources))
    note = "\n".join([*(f"{number}. {reason}" for reason, number in reasons.items()), str(source)])
    columns += [Column("note", T("Note"))] * bool(reasons)
    title = T("Published and computed").on_paper(T("Published and computed values, in the units of the source"))
    if simulated:
        spelt_out = T("True values of the simulation and their estimates, in the simulation's units")
        title = T("True and estimated").on_paper(spelt_out)
    return Table(title, tuple(columns), tuple(row[: len(columns)] for row in rows), note)


def all_tables(evaluation: Evaluation, id: str, result: Result) -> dict[str, Table]:
    tables = {"results": result.values_table()} if result.values else {}
    published = published_table(("", figure, result) for figure in evaluation.project[id].published)
    return ({"published": published} if published else {}) | tables | result.tables
