"""The two chains of linked steps that lead from length samples to advice."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from typing import Any

from shrimpgui.analyses.core.links import link, new_id, weight_links
from shrimpgui.language.i18n import tr
from shrimpgui.project.edits import scenario
from shrimpgui.project.model import Node


def _links(source: Node, *keys: str) -> dict[str, Any]:
    return {key: link(source.id, key) for key in keys}


def _step(data_set: str, name: str, kind: str, *parts: Mapping[str, Any]) -> Node:
    return scenario(name, kind, {key: value for part in parts for key, value in part.items()}, data_set)


def _natural_step(data_set: str, name: str, growth: Node, given: Mapping[str, Any]) -> Node:
    notes = tr("The later steps use the combined M and its doubt, which a direct estimate would narrow.")
    return replace(_step(data_set, name, "mortality", _links(growth, "linf", "k"), given), notes=notes)


def _yield_step(data_set: str, name: str, growth: Node, recruits: Node, weighed: bool, given: dict[str, Any]) -> Node:
    life = {"max_age": link(growth.id, "lifespan"), "recruit_length": link(data_set, "smallest")}
    weight = {"weight": weight_links(data_set)} if weighed else {}
    node = _step(data_set, name, "per-recruit", _links(growth, "linf", "k", "t0"), life, weight, given)
    return replace(node, values={**node.values, "closed_season.pattern": link(recruits.id, "recruitment")})


def fit_chain(
    data_set: str, max_age: Any, temperature: Any, weighed: bool, measure: Mapping[str, Any] | None = None
) -> list[Node]:
    """The likelihood fit → M → yield. `measure` converts lengths for M.

    The formulas for M get the lifespan as given: the fitted one mostly repeats its prior, and drifts with K and Z.
    """
    given = {"data": link(data_set, "lengths"), "max_age": max_age, "seed": 1}
    fit = _step(data_set, tr("1 Growth and mortality"), "length-model", given)
    life = {"max_age": link(fit.id, "given_lifespan"), "temperature": temperature, **(measure or {})}
    natural = _natural_step(data_set, tr("2 Natural mortality"), fit, life)
    given = _links(fit, "z") | {"lc": link(fit.id, "l50"), "m": link(natural.id, "combined")}
    advice = _yield_step(data_set, tr("3 Yield per recruit"), fit, fit, weighed, given)
    notes = tr("Lc is the L50 of the samples, which holds if they come from the fishery's own gear.")
    return [fit, natural, replace(advice, notes=notes)]


def length_chain(
    data_set: str, max_age: Any, temperature: Any, weighed: bool, measure: Mapping[str, Any] | None = None
) -> list[Node]:
    """The classical chain: ELEFAN → M → catch curve and selection → recruitment → yield."""
    step = partial(_step, data_set)
    data = {"data": link(data_set, "lengths")}
    growth = step(tr("1 Growth"), "elefan", data, {"max_age": max_age, "seed": 1})
    curve = _links(growth, "linf", "k")
    life = {"max_age": link(growth.id, "lifespan"), "temperature": temperature, **(measure or {})}
    natural = _natural_step(data_set, tr("2 Natural mortality"), growth, life)
    m = {"m": link(natural.id, "combined")}
    given = m | {"max_age": link(growth.id, "lifespan")}
    total = step(tr("3 Catch curve and selection"), "catch-curve", data, curve, given)
    recruits = step(tr("4 Recruitment"), "recruitment", data, curve, _links(growth, "c", "ts"))
    given = m | _links(total, "z", "lc")
    advice = _yield_step(data_set, tr("5 Yield per recruit"), growth, recruits, weighed, given)
    return [growth, natural, total, recruits, advice]


def overview_of(steps: list[Node]) -> Node:
    """The page that sums up either chain. It goes before the steps in the tree."""
    growth, natural, *_, advice = steps
    values = {"growth": growth, "natural": natural, "advice": advice}
    links = {path: link(step.id, "result") for path, step in values.items()}
    return Node(new_id(), tr("Overview"), "overview", growth.parent, links)
