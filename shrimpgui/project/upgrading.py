"""Opening a project of an earlier format, so that no answer changes unannounced.

Where a default has changed, the project gets the old one as its own setting. Where a result was wrong, the project
notes which scenarios that may touch, until the user has read why.
"""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from shrimpgui.analyses.core.links import is_link, link, row_paths
from shrimpgui.analyses.registry import ANALYSES
from shrimpgui.language.i18n import Label, T
from shrimpgui.project.evaluate import LOG_SD
from shrimpgui.project.model import Node, Project
from shrimpgui.results.notices import Caveat, Notice, Severity
from shrimpgui.tables.records import Records
from shrimpgui.tables.records.roles import has_males_first, is_share_of_one_sex

Values = Mapping[str, Any]
_CORRECTED = Caveat("corrected", Severity.CAUTION, T("Corrected since this project was saved: {why}"))


def _unless_set(path: str, old: Any) -> Callable[[Values], Values]:
    return lambda values: {} if values.get(path) is not None else {path: old}


def _weights_of_pauly(values: Values) -> Values:
    """His formulas counted in the combined M of a crustacean too."""
    listed = {values.get(f"{row}.estimator") for row in row_paths(values, "weights")}
    heated = values.get("temperature") is not None
    return {
        f"weights.{name}{path}": value
        for name in ("pauly_length", "pauly_weight")
        for path, value in (("", True), (".estimator", name), (".weight", 1))
        if heated and name not in listed
    }


def _limit_of_the_papers(values: Values) -> Values:
    return _unless_set("uncertainty.limit", 0.4)(values) if values.get("uncertainty") else {}


_OLD_DEFAULTS: list[tuple[tuple[int, ...], str, Callable[[Values], Values]]] = [
    ((1,), "mortality", _weights_of_pauly),
    ((1,), "elefan", _unless_set("bounds.wide", True)),
    ((1,), "release", _limit_of_the_papers),
    ((2,), "mating", _unless_set("start", "auto")),
    ((1, 2), "tag-return", _unless_set("f", "by_period")),
]
"""The formats that had it, the analysis, and the values that a scenario needs to keep it."""


@dataclass(frozen=True)
class _Correction:
    """`touches` is asked of each scenario of these analyses, with its values and its table, if it has one."""

    last_format: int
    analyses: tuple[str, ...]
    why: Label
    touches: Callable[[Values, Records], object] = lambda values, table: True


def _has_fractions_as_percentages(table: Records) -> bool:
    marked = (at for at, heading in enumerate(table.headings) if "%" in heading)
    return any(0 < np.nanmax(table.numbers(at), initial=0) <= 1 for at in marked)


CORRECTIONS = {
    "doubt_in_m": _Correction(
        1,
        ("release", "planner", "catch-curve", "per-recruit"),
        T("The limits and chances now allow for the doubt in M. They took M as known, and were far too narrow."),
        lambda values, _: "release_date" not in values or values.get("uncertainty"),
    ),
    "tag_limits": _Correction(
        1,
        ("tag-return",),
        T("The limits now come from the likelihood's profile, and tags that are lost at once are taken off only once."),
    ),
    "decline_per_effort": _Correction(
        1,
        ("decline",),
        T("The catch is now divided by the effort. The effort was fitted as if it were one more series."),
        lambda _, table: table.having("effort"),
    ),
    "decline_series": _Correction(
        2,
        ("decline",),
        T("A column headed as a release now counts as a series beside the others. It was left out."),
        lambda values, table: table.having("released") and table.having("values") and not values.get("series"),
    ),
    "stock_below_catch": _Correction(
        2, ("depletion",), T("Neither the stock nor its lower limit can now be less than what was caught.")
    ),
    "history_counts": _Correction(
        2,
        ("recapture",),
        T("Counts by group, or with no heading, are now used, and the times that an animal was seen are no count."),
        lambda values, table: len(table.headings) > 1 and not values.get("count"),
    ),
    "marks_returned": _Correction(
        2,
        ("schnabel",),
        T("Recaptured animals that were put back no longer count as newly marked, which made the stock too large."),
        lambda _, table: not any(re.search("(?i)new|新", heading) for heading in table.headings),
    ),
    "price_unit": _Correction(
        2,
        ("thompson-bell",),
        T("A price by the jin or the tonne is now converted. It was taken as a price per kg."),
        lambda _, table: any(re.search("/ ?(斤|吨|克|t|g)", table.headings[at]) for at in table.having("price")),
    ),
    "sex_ratio_heading": _Correction(
        2,
        ("mating", "catch-numbers"),
        T("A share of one sex, or males per female, is now read as its heading says. It was read as females per male."),
        lambda _, table: any(
            has_males_first(table.headings[at]) or is_share_of_one_sex(table.headings[at])
            for at in table.having("ratio")
        ),
    ),
    "linked_doubt": _Correction(
        3,
        tuple(ANALYSES),
        T("A link now carries the doubt of its estimate. Limits and chances left some of it out."),
        lambda values, _: any(is_link(value) and path.split(".")[-1] != "data" for path, value in values.items()),
    ),
    "index_limits": _Correction(
        3,
        ("cohort", "vpa"),
        T("Limits from an index are now found more exactly, and F has no upper limit where the data set none."),
        lambda values, table: values.get("index") or table.having("index"),
    ),
    "sparse_tags": _Correction(
        3, ("tag-return", "recapture"), T("The limits are now found more exactly. They may move where returns are few.")
    ),
    "joined_returns": _Correction(
        3,
        ("recapture",),
        T("Joined tag returns now keep an F for each period where a constant one was taken only for want of returns."),
        lambda values, _: values.get("tag_returns"),
    ),
    "percent_cells": _Correction(
        2,
        ("table",),
        T("A workbook's cell that showed 45% was read as 0.45. If this table had any, refresh it from its file."),
        lambda _, table: _has_fractions_as_percentages(table),
    ),
}


def _without_links_of_doubt(project: Project) -> Project:
    """Before format 4, doubt needed links of its own: `resamples`, and one to the log SD beside that of an M."""

    def kept(node: Node) -> Values:
        links = list(project.values(node.id).values())
        return {
            path: None if _repeats_a_link(value, links) else value
            for path, value in node.values.items()
            if path != "resamples"
        }

    return replace(project, nodes=tuple(replace(node, values=kept(node)) for node in project.nodes))


def _repeats_a_link(value: Any, others: list[Any]) -> bool:
    spread = is_link(value) and value["key"].endswith(LOG_SD)
    return spread and link(value["link"], value["key"].removesuffix(LOG_SD)) in others


def upgraded(project: Project, format: int) -> Project:
    if format < 4:
        project = _without_links_of_doubt(project)
    for formats, analysis, kept in _OLD_DEFAULTS:
        # From the top down, so that a child inherits what its parent has just been given.
        for node in [node for node in project.walk() if format in formats and node.analysis == analysis]:
            if more := kept(project.values(node.id)):
                project = project.with_node(node.id, values={**node.values, **more})
    touched = {
        code: tuple(
            node.id
            for node in project.walk()
            if node.analysis in each.analyses and each.touches(_beside_facts(project, node), _table_of(project, node))
        )
        for code, each in CORRECTIONS.items()
        if format <= each.last_format
    }
    return replace(project, corrected={**project.corrected, **{code: ids for code, ids in touched.items() if ids}})


def _beside_facts(project: Project, node: Node) -> Values:
    """A scenario's values, with each fact of a stock counted as typed: none had a range before format 4."""
    facts = {each.id for each in project.nodes if each.declared.role == "facts"}
    return {path: "" if is_link(v) and v["link"] in facts else v for path, v in project.values(node.id).items()}


def _table_of(project: Project, node: Node) -> Records:
    linked = project.values(node.id).get("data", "")
    data = project.data(linked["link"] if is_link(linked) and linked["link"] in project else node.id)
    return data if isinstance(data, Records) else Records((), ())


def corrections(project: Project) -> list[tuple[Label, list[Node]]]:
    """Each reason that the user has yet to read, with the scenarios that it may touch."""
    unread = ((code, [project[id] for id in ids if id in project]) for code, ids in project.corrected.items())
    return [(CORRECTIONS[code].why, nodes) for code, nodes in unread if nodes and code in CORRECTIONS]


def corrected_notices(project: Project, id: str) -> list[Notice]:
    """For the scenario itself, and for all that it links to."""
    resting = set(project.in_run_order([id]))
    return [
        replace(_CORRECTED(why=why), source=node.id * (node.id != id))
        for why, nodes in corrections(project)
        for node in [node for node in nodes if node.id == id] or [node for node in nodes if node.id in resting][:1]
    ]
