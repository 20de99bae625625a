"""How the workbench takes a direct estimate, and hands its own to a release."""

from typing import Any

from shrimpgui.analyses.core.estimators import TITLES
from shrimpgui.analyses.core.links import link, new_row
from shrimpgui.analyses.core.next_steps import Desk, NextStep
from shrimpgui.errors import InputError
from shrimpgui.language.i18n import Label, T


def with_rate(kind: str, rate: Any, name: str) -> dict[str, Any]:
    if kind in ("z", "f"):
        raise InputError(T("The workbench takes estimates of M only."))
    return new_row("direct", name=name, m=rate)


def in_release(workbench: str, key: str, *, both_sexes: bool) -> dict[str, Any]:
    """The values with which a release takes this result of the workbench as its M."""
    if key == "combined":
        return {"natural.method": "combined", "natural.distribution": link(workbench, "m_distribution")}
    male = link(workbench, f"male_{key}") if both_sexes else None
    rates = {"natural.rate": link(workbench, key), "natural.male_rate": male}
    return {"natural.method": "constant", **rates, "natural.log_sd": None}


def _compare(desk: Desk) -> None:
    values = desk.result().values
    titles: dict[str, Label] = {"combined": T("Combined M"), **TITLES}
    offered = {key: titles.get(key, values[key].label) for key in values if key in titles or key.startswith("direct_")}
    question = T("Add a child of this release scenario for each estimate that you tick:")
    release, ticked = desk.pick("release", question, offered)
    both_sexes = all(f"male_{key}" in values for key in ticked)
    variants = {str(offered[key]): in_release(desk.id, key, both_sexes=both_sexes) for key in ticked}
    desk.add_variants(release, variants, compare=True)


COMPARE_IN_RELEASE = NextStep(T("Compare estimates in a release…"), _compare)
