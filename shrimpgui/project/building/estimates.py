"""Linking an estimate of Z, F or M into a scenario or the workbench, with its doubt."""

from typing import Any

from shrimpgui.errors import InputError
from shrimpgui.language.i18n import T
from shrimpgui.project.model import Node, link, new_id

TARGETS = ("release", "per-recruit", "mortality")


def estimate_links(target: Node, source: Node, key: str, kind: str) -> dict[str, Any]:
    """`kind` is that of `Value.estimate`. A release has no Z, and takes one as its F."""
    rate = link(source.id, key)
    natural = kind not in ("z", "f")
    if target.analysis == "mortality":
        if not natural:
            raise InputError(T("The workbench takes estimates of M only."))
        row = f"direct.{new_id()}"
        return {row: True, f"{row}.name": source.name, f"{row}.m": rate}
    if target.analysis == "release":
        if not natural:
            return {"fishery.f": rate, "fishery.effort": None}
        return {"natural.method": "constant", "natural.rate": rate, "natural.male_rate": None, "natural.log_sd": None}
    return {"m": rate, "m_sd": None} if natural else {"f": None, "z": None, kind: rate, "f_direct": False}
