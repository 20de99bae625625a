"""The estimates of M in a project that a planner could weigh."""

from collections.abc import Iterator
from typing import Any

from shrimpgui.analyses.core.links import is_link, link
from shrimpgui.language.i18n import Label, T
from shrimpgui.project.evaluate import Evaluation
from shrimpgui.project.model import Node
from shrimpgui.results.result import Result

Offer = tuple[Label, dict[str, Any]]
"""A title, and the row of `alternatives` that links to it."""


def _rates(node: Node, result: Result) -> Iterator[Offer]:
    for key, value in result.values.items():
        if value.rate_kind in ("m", "combined", "formula") and value.number is not None:
            title = T("{label} = {value}", label=value.label, value=result.said(key))
            yield (
                T("{label} ({unit})", label=title, unit=node.name),
                {"name": str(value.label), "rate": link(node.id, key)},
            )


def _setting_of_m(evaluation: Evaluation, id: str) -> list[Any]:
    given = evaluation.given(id)
    return [given.get(group) for group in ("natural", "calibration", "evidence")]


def on_offer(evaluation: Evaluation, planner: str) -> list[Offer]:
    """Every estimated rate, and one release scenario for each other way of setting M, unless already linked."""
    project = evaluation.project
    taken = [value for value in project.values(planner).values() if is_link(value)]
    settings = [_setting_of_m(evaluation, each["link"]) for each in taken if each["link"] in project]
    offers: list[Offer] = []
    for node in project.walk():
        if not (result := evaluation.result(node.id)) or planner in project.in_run_order([node.id]):
            continue
        offers += [offer for offer in _rates(node, result) if offer[1]["rate"] not in taken]
        if node.analysis == "release" and (setting := _setting_of_m(evaluation, node.id)) not in settings:
            settings.append(setting)
            row = {"name": node.name, "natural": link(node.id, "release")}
            offers.append((T("M as in “{name}”", name=node.name), row))
    return offers
