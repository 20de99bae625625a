"""Actions that make several linked nodes at once."""

from collections.abc import Mapping
from dataclasses import replace
from datetime import date, timedelta
from functools import partial
from typing import Any

from shrimpgui.analyses.hatchery.release.parameters import Release
from shrimpgui.analyses.registry import ANALYSES
from shrimpgui.language.i18n import labelled, tr
from shrimpgui.project.edits import child, fresh, scenario, unused_name
from shrimpgui.project.model import Node, Project, is_link, link, new_id
from shrimpgui.project.paths import row_paths
from shrimpgui.quantities.estimate import as_typed
from shrimpgui.quantities.units import write_quantity
from shrimpgui.results.result import Result


def workbench_inputs(release: Mapping[str, Any]) -> dict[str, Any]:
    """A release scenario's growth, for the workbench. It is copied: a link would bar linking M back in."""
    p = Release.read(release)

    def life(sex: str) -> dict[str, Any]:
        growth = p.growth(sex)
        winf = write_quantity(float(growth.weight(growth.linf)), "g", 4)
        return {
            "linf": as_typed(release[sex]["linf"]),
            "k": as_typed(release[sex]["k"]),
            "winf": winf,
            "b": float(growth.b),
        }

    measure = {key: as_typed(release[key]) for key in ("measure", "total_ratio", "total_intercept") if key in release}
    return life("female") | {"male": life("male")} | measure


def estimator_children(release: Node, workbench: str, names: Mapping[str, str], both_sexes: bool) -> list[Node]:
    """A child of the release scenario for each of these results of the workbench."""

    def values(key: str) -> dict[str, Any]:
        if key == "combined":
            return {"natural.method": "combined", "natural.distribution": link(workbench, "m_distribution")}
        male = link(workbench, f"male_{key}") if both_sexes else None
        return {"natural.method": "constant", "natural.rate": link(workbench, key), "natural.male_rate": male}

    return [child(release, name, values(key)) for key, name in names.items()]


def growth_links(source: str, result: Result) -> dict[str, Any]:
    """Links from a release scenario to fitted growth and weight: each sex's own fit, or else the joint one."""
    links: dict[str, Any] = {}
    for sex in ("female", "male"):
        for path in ("linf", "k", "weight.a", "weight.b"):
            name = path.removeprefix("weight.")
            if keys := [key for key in (f"{sex}_{name}", name) if key in result.values]:
                links[f"{sex}.{path}"] = link(source, keys[0])
        if f"{sex}.weight.a" in links:
            links[f"{sex}.weight.length_unit"] = "mm"
    return links


def _links(source: Node, *keys: str) -> dict[str, Any]:
    return {key: link(source.id, key) for key in keys}


def _weight_links(data_set: str) -> dict[str, Any]:
    return {"weight": {"a": link(data_set, "a"), "b": link(data_set, "b"), "length_unit": "mm"}}


def _step(data_set: str, name: str, kind: str, *parts: Mapping[str, Any]) -> Node:
    return scenario(name, kind, {key: value for part in parts for key, value in part.items()}, data_set)


def _natural_step(data_set: str, name: str, growth: Node, given: Mapping[str, Any]) -> Node:
    notes = tr("The later steps start with the combined M and its doubt. Add a direct estimate here if you have one.")
    return replace(_step(data_set, name, "mortality", _links(growth, "linf", "k"), given), notes=notes)


def _yield_step(data_set: str, name: str, growth: Node, recruits: Node, weighed: bool, given: dict[str, Any]) -> Node:
    life = {"max_age": link(growth.id, "lifespan"), "recruit_length": link(data_set, "smallest")}
    weight = _weight_links(data_set) if weighed else {}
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
    notes = tr("Lc is the L50 of the samples. If they come from another gear than the fishery's, type the fishery's.")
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


def sharing_inputs(project: Project, source: str, kind: str) -> Node:
    """A new analysis beside this one, with the same data, growth and M, links and all."""
    node, stated = fresh(project, kind), project.values(source)
    shared = {path: stated[path] for path in ("data", "linf", "k", "m", "years") if path in stated}
    marks = {path: mark for path, mark in node.borrowed.items() if path not in shared}
    marks |= {
        path: mark for path, mark in project.borrowed(source).items() if path in shared and not is_link(shared[path])
    }
    return replace(node, parent=project[source].parent, values={**node.values, **shared}, borrowed=marks)


def prediction_from(project: Project, cohort: str, weighed: str | None) -> Node:
    """Thompson–Bell on a length cohort analysis. `weighed` is a data set that has a length–weight fit."""
    given = {"cohort": link(cohort, "length_cohort"), "plus_group": True} | (
        _weight_links(weighed) if weighed else {"weight": {}}
    )
    return scenario(
        unused_name(project, str(ANALYSES["thompson-bell"].title)), "thompson-bell", given, project[cohort].parent
    )


def mating_child(project: Project, release: str, mating: str, result: Result, first_day: date) -> Node:
    """A child of the release scenario, whose hazards of males alone are those that the sex ratios give."""
    flat = project.values(release)
    values: dict[str, Any] = {row: False for row in row_paths(flat, "hazards") if flat.get(f"{row}.sex") == "male"}
    for key, label, offset, days in result.exports["hazards"]:
        row = f"hazards.{new_id()}"
        hazard = {
            "name": str(labelled(tr("Mating"), label)),
            "rate": link(mating, key),
            "start": str(first_day + timedelta(days=round(offset))),
            "duration": write_quantity(days, result.values[key].unit.lstrip("/")),
            "sex": "male",
        }
        values |= {row: True} | {f"{row}.{name}": value for name, value in hazard.items()}
    return child(project[release], unused_name(project, tr("With observed mating")), values)
