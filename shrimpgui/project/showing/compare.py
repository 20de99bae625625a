"""Several scenarios side by side: overlaid curves, and differences from the first."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from shrimpgui.language.i18n import Label, T
from shrimpgui.project.evaluate import Evaluation
from shrimpgui.project.paths import Leaf, leaves
from shrimpgui.project.showing.describe import published_table, shown_value
from shrimpgui.project.showing.ranking import add_ranking
from shrimpgui.quantities.amounts import Cell, displayed, heading
from shrimpgui.quantities.units import SHARE
from shrimpgui.results.figure import Array, Figure, Line
from shrimpgui.results.notices import Caveat, Severity
from shrimpgui.results.result import Column, Result, Table, Value

_LEFT_OUT = Caveat("left_out", Severity.CAUTION, T("“{name}” has no result and is left out."))
_MIXED = Caveat(
    "mixed", Severity.CAUTION, T("These are different kinds of analysis. Only what they share is compared.")
)


def compare(evaluation: Evaluation, ids: Sequence[str]) -> Result:
    project = evaluation.project
    ready = {id: result for id in ids if (result := evaluation.result(id))}
    named = [(project[id].name, _as_compared(result)) for id, result in ready.items()]
    comparison = Result(figures=_overlays(named))
    for id in ids:
        if id not in ready:
            comparison.warn(_LEFT_OUT, name=project[id].name)
    if len({project[id].analysis for id in ready}) > 1:
        comparison.warn(_MIXED)
    if named:
        published = published_table(
            (project[id].name, figure, result) for id, result in ready.items() for figure in project[id].published
        )
        tables = {
            "headlines": _headlines(named),
            "paired": _paired(named),
            "published": published,
            "inputs": _inputs(evaluation, list(ready)),
            "differences": _differences(named),
        }
        comparison.tables = {key: table for key, table in tables.items() if table and table.rows}
        # A scenario in doubt is still drawn and tabled, but nothing is concluded from it.
        sound = not any(notice.grave for id in ready for notice in evaluation.notices(id))
        add_ranking(comparison, named, with_verdict=sound)
    return comparison


def _as_compared(result: Result) -> Result:
    values = dict(result.values)
    for own, value in result.values.items():
        if key := value.compared_as:
            values[key] = replace(value, label=values[key].label, headline=value.headline or values[key].headline)
            values[own] = replace(value, headline=False)
    # A stand-in that led its result hands its place over too.
    order = [value.compared_as for value in result.values.values() if value.compared_as and value.headline]
    return replace(result, values={key: values[key] for key in order} | values)


def _overlays(named: list[tuple[str, Result]]) -> list[Figure]:
    overlays: dict[tuple[str, Label, str, str], Figure] = {}
    for style, (name, result) in enumerate(named):
        for figure in result.figures:
            for line in figure.marks:
                if isinstance(line, Line) and line.overlay:
                    key = figure.key, line.overlay, figure.x.unit, figure.y.unit
                    x, y = replace(figure.x, high=None), replace(figure.y, high=None)
                    empty = Figure(f"{figure.key}-{line.style}", line.overlay, x, y, (), wide=len(named) > 5)
                    so_far = overlays.get(key, replace(empty, shape=0.42) if empty.wide else empty)
                    overlays[key] = replace(so_far, marks=(*so_far.marks, Line(line.x, line.y, name, style)))
    return list(overlays.values())


def _index(value: Value | None, first: Value) -> float | None:
    """The difference index, 100·(x − x_base)/|x_base|: a smaller loss is a rise."""
    if value and value.unit == first.unit and isinstance(value.number, float | int):
        base = first.number
        return 100 * (value.number - base) / abs(base) if isinstance(base, float | int) and base else None
    return None


def _tidy(index: float | None) -> float | None:
    return None if index is None else round(index, 2) + 0.0


def _headlines(named: list[tuple[str, Result]]) -> Table:
    first = {key: value for key, value in named[0][1].values.items() if value.headline}
    if benefit := named[0][1].values.get("net_benefit"):
        first = dict([*list(first.items())[:3], ("net_benefit", benefit)])
    columns = [Column("scenario", T("Scenario"))]
    for key, value in first.items():
        columns += [Column(key, value.label, value.unit), Column(f"{key}_di", T("Change"), "%")]
    rows = []
    for name, result in named:
        cells: list[Cell] = [name]
        for key, base in first.items():
            own = result.values.get(key)
            cells += [own.number if own and own.unit == base.unit else None, _tidy(_index(own, base))]
        rows.append(tuple(cells))
    note = T("Each change is from “{name}”, in percent: the difference index of Xu et al.", name=named[0][0])
    return Table(
        T("Differences from the first").on_paper(T("Main results by scenario")), tuple(columns), tuple(rows), note
    )


def _shared_draws(first: Result, other: Result) -> dict[str, tuple[Array, Array]]:
    """The random runs of two scenarios with one seed, or else the joint draws of their main value."""
    ours, theirs = (each.exports.get("draws", {}) for each in (first, other))
    if ours and ours["seed"] == theirs.get("seed"):
        return {key: (ours[key], theirs[key]) for key in ours if key != "seed"}
    key = next((key for key, value in first.values.items() if value.headline), "")
    values = [each.values[key] for each in (first, other) if key in each.values and not each.values[key].exact]
    return {key: (values[0].sample(), values[1].sample())} if len(values) == 2 else {}


def _paired(named: list[tuple[str, Result]]) -> Table:
    """What is in doubt moves all scenarios alike, so their difference is taken draw by draw."""
    rows = []
    for name, result in named[1:]:
        for key, (base, own) in _shared_draws(named[0][1], result).items():
            count = min(len(own), len(base))
            with np.errstate(all="ignore"):
                index = 100 * (own[:count] - base[:count]) / np.abs(base[:count])
            if (index := index[np.isfinite(index)]).size:
                points = map(_tidy, np.quantile(index, [0.5, 0.05, 0.95]).tolist())
                rows.append((result.values[key].label, name, *points, float((index > 1e-5).mean())))
    columns = (
        Column("quantity", T("Quantity")),
        Column("scenario", T("Scenario")),
        Column("median", T("Median change"), "%"),
        Column("p05", T("Lower 90% limit"), "%"),
        Column("p95", T("Upper 90% limit"), "%"),
        Column("above", T("Runs above the first"), SHARE),
    )
    return Table(
        T("Differences under uncertainty"),
        columns,
        tuple(rows),
        T("Limits hold 90% of the random runs, which the scenarios share."),
    )


def _differences(named: list[tuple[str, Result]]) -> Table:
    rows = [
        (heading(base.label, own.unit), name, displayed(own.number, own.unit), _tidy(_index(own, base)))
        for key, base in named[0][1].values.items()
        for name, result in named
        if (own := result.values.get(key))
    ]
    columns = (
        Column("quantity", T("Quantity")),
        Column("scenario", T("Scenario")),
        Column("value", T("Value")),
        Column("di", T("Change"), "%"),
    )
    return Table(T("All results"), columns, tuple(rows))


def _inputs(evaluation: Evaluation, ids: list[str]) -> Table:
    project = evaluation.project

    def inputs(id: str) -> dict[str, tuple[Leaf, Label | None]]:
        flat = evaluation.resolved(id)
        counting = leaves(project[id].model, flat)
        return {leaf.path: (leaf, shown_value(evaluation, id, leaf, flat)) for leaf in counting}

    first = inputs(ids[0])
    rows: list[tuple[Cell, ...]] = []
    for id in (id for id in ids[1:] if project[id].analysis == project[ids[0]].analysis):
        own, lone_rows = inputs(id), set()
        for path, (leaf, _) in (first | own).items():
            before, after = (side.get(path, (leaf, None))[1] for side in (first, own))
            used = [bool(project.values(each).get(leaf.row)) for each in (id, ids[0])]
            if leaf.row and used[0] != used[1]:
                # A row that only one side has takes one line, and a list of unnamed rows takes one in all.
                title = leaf.section if isinstance(leaf.section, str) else leaf.table
                if title not in lone_rows:
                    lone_rows.add(title)
                    rows.append((project[id].name, title, *(T("given") if on else T("not used") for on in used)))
            elif before != after and not path.endswith(".name"):
                rows.append((project[id].name, leaf.title, after, before))
    columns = (
        Column("scenario", T("Scenario")),
        Column("input", T("Input")),
        Column("value", T("Value")),
        Column("first", T("In the first").on_paper(T("In the base scenario"))),
    )
    return Table(T("Inputs that differ").on_paper(T("Inputs that differ from the base scenario")), columns, tuple(rows))
