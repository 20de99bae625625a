"""Linking an estimate of Z, F or M into a scenario or the workbench, with its doubt."""

from typing import Any

from shrimpgui.errors import InputError
from shrimpgui.language.i18n import T
from shrimpgui.project.evaluate import LOG_SD
from shrimpgui.project.model import Node, link, new_id

TARGETS = ("release", "per-recruit", "mortality")
_MEASURING_F = ("tag-return", "recapture", "depletion")
"""Their F is not a Z less an assumed M."""


def estimate_links(target: Node, source: Node, key: str, kind: str) -> dict[str, Any]:
    """`kind` is that of `Value.estimate`. A release has no Z, and takes one as its F."""
    rate, spread = link(source.id, key), link(source.id, key + LOG_SD)
    natural = kind not in ("z", "f")
    if target.analysis == "mortality":
        if not natural:
            raise InputError(T("The workbench takes estimates of M only."))
        row = f"direct.{new_id()}"
        return {row: True, f"{row}.name": source.name, f"{row}.m": rate, f"{row}.log_sd": spread}
    if target.analysis == "release":
        if not natural:
            return {"fishery.f": rate, "fishery.effort": None}
        return {"natural.method": "constant", "natural.rate": rate, "natural.male_rate": None, "natural.log_sd": spread}
    if not natural:
        return {"f": None, "z": None, kind: rate, "f_direct": kind == "f" and source.analysis in _MEASURING_F}
    if kind == "m":
        return {"m": rate, "m_sd": spread}
    # The workbench's resamples bring the doubt of its estimates, but must not displace those of a chain.
    alone = target.parent is None and not target.values.get("resamples")
    return {"m": rate, "m_sd": None} | ({"resamples": link(source.id, "resamples")} if alone else {})
