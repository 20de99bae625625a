"""How a release takes an estimate of mortality, and what can be built on it."""

from collections.abc import Mapping
from typing import Any

from shrimpgui.analyses.core.next_steps import Desk, NextStep, then
from shrimpgui.analyses.hatchery.release.parameters import Release
from shrimpgui.language.i18n import T
from shrimpgui.quantities.estimate import as_typed
from shrimpgui.quantities.units import write_quantity


def with_rate(kind: str, rate: Any, name: str) -> dict[str, Any]:
    """A release has no Z, and takes one as its F."""
    if kind in ("z", "f"):
        return {"fishery.f": rate, "fishery.effort": None}
    return {"natural.method": "constant", "natural.rate": rate, "natural.male_rate": None, "natural.log_sd": None}


def workbench_inputs(release: Mapping[str, Any]) -> dict[str, Any]:
    """A release scenario's growth, for the workbench. It is copied: a link would bar linking M back in."""
    p = Release.read(release)

    def life(sex: str) -> dict[str, Any]:
        growth = p.growth(sex)
        winf = write_quantity(float(growth.weight(growth.linf)), "g", 4)
        return {name: as_typed(release[sex][name], 5) for name in ("linf", "k")} | {"winf": winf, "b": float(growth.b)}

    measure = {key: as_typed(release[key]) for key in ("measure", "total_ratio", "total_intercept") if key in release}
    return life("female") | {"male": life("male")} | measure


def _estimate_m(desk: Desk) -> None:
    desk.result()
    desk.add_beside("mortality", workbench_inputs(desk.given()), T("Natural mortality"))


NEXT_STEPS = then("planner", T("Find a better plan")), NextStep(T("Estimate M from growth"), _estimate_m)
