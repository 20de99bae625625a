"""Actions that make several linked nodes at once."""

from collections.abc import Mapping
from typing import Any

from shrimpgui.analyses.release.parameters import Release
from shrimpgui.project.edits import child
from shrimpgui.project.model import Node, link
from shrimpgui.result import Result
from shrimpgui.units import write_quantity


def workbench_inputs(release: Mapping[str, Any]) -> dict[str, Any]:
    """A release scenario's growth, for the workbench. It is copied: a link would bar linking M back in."""
    p = Release.read(release)

    def life(sex: str) -> dict[str, Any]:
        growth = p.growth(sex)
        winf = write_quantity(float(growth.weight(growth.linf)), "g", 4)
        return {"linf": release[sex]["linf"], "k": release[sex]["k"], "winf": winf, "b": growth.b}

    return life("female") | {"male": life("male")}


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
