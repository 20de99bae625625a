"""What the examples are built from: tables, their analyses, and the values that a simulation was given."""

import csv
from collections.abc import Iterable
from typing import Any

from shrimpgui.analyses.core.links import link, new_id
from shrimpgui.files import resource
from shrimpgui.language.i18n import later
from shrimpgui.project.edits import scenario
from shrimpgui.project.model import Node, Published
from shrimpgui.tables.records import Records


def shipped(name: str) -> list[dict[str, str]]:
    """The rows of a table of published figures."""
    with resource("examples", name).open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def data_set(name: str, rows: Iterable[Iterable[object]], notes: str = "") -> Node:
    """The first row holds the headings."""
    headings, *cells = (tuple(map(str, row)) for row in rows)
    return Node(new_id(), name, "table", notes=notes, data=Records(headings, tuple(cells)))


def analysis_of(data: Node, name: str, kind: str, given: dict[str, Any], **rest: Any) -> Node:
    return scenario(name, kind, {"data": link(data.id, "table"), **given}, data.id, **rest)


def true_value(key: str, value: float, unit: str = "", reason: str = "") -> Published:
    return Published(key, float(value), unit, later("the simulation"), reason, true=True)
