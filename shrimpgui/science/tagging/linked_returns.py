"""Tag returns as they are handed to an analysis of capture histories, to be fitted with them."""

from collections.abc import Mapping
from dataclasses import dataclass, fields, replace
from typing import Any

import numpy as np

from shrimpgui.science.numerics.arrays import Array
from shrimpgui.science.tagging.multinomial import Multinomials, Parameter
from shrimpgui.science.tagging.returns import TagStudy
from shrimpgui.science.tagging.tag_loss import TagLoss


def _plain(value: Any) -> Any:
    if isinstance(value, TagStudy | TagLoss):
        return {each.name: _plain(getattr(value, each.name)) for each in fields(value)}
    if isinstance(value, np.ndarray):
        return value.tolist()
    return list(value) if isinstance(value, tuple) else value


def export_of(study: TagStudy, days: float) -> dict[str, Any]:
    """Plain JSON, with the days in a period. Size classes are left out, since telemetry has one M."""
    return {"days": days, "study": _plain(replace(study, reached=None, f_by_size=False))}


def _study_of(plain: Mapping[str, Any]) -> TagStudy:
    def with_arrays(given: Mapping[str, Any], **rest: Any) -> dict[str, Any]:
        return {name: np.array(each) if isinstance(each, list) else each for name, each in given.items()} | rest

    loss = plain["loss"] and TagLoss(**with_arrays(plain["loss"], free=tuple(plain["loss"]["free"])))
    return TagStudy(**with_arrays(plain, loss=loss))


@dataclass(frozen=True)
class ExportedReturns:
    """What `export_of` gave, and the days in a period of the histories."""

    export: Mapping[str, Any]
    days: float

    def model(self, share_f: bool) -> Multinomials:
        """With `m` per period of the histories; and likewise `f`, or else each F as in the returns' own analysis."""
        study, scale = _study_of(self.export["study"]), self.export["days"] / self.days
        if share_f:
            return _with_one_f(study, scale)
        own = study.model()
        rest = [replace(each, name=f"returns {each.name}") for each in own.parameters[1:]]
        m = replace(own.parameters[0], start=own.parameters[0].start / scale)
        return Multinomials((m, *rest), own.observed, lambda values: own.chances(np.r_[scale * values[0], values[1:]]))


def _with_one_f(study: TagStudy, scale: float) -> Multinomials:
    """One `f` over all fleets. Each fleet but the last takes its `fleet_share` of the F that those before it left."""
    own, fleets = replace(study, which_f=study.which_f * 0).model(), study.fleets
    shares = [Parameter(f"fleet_share_{at}", 1 / (fleets - at), 1e-6, 1 - 1e-6) for at in range(fleets - 1)]

    def chances(values: Array) -> Array:
        taken = values[2 : fleets + 1]
        split = np.append(taken, 1) * np.cumprod(np.append(1, 1 - taken))
        return own.chances(np.concatenate([scale * values[:1], scale * values[1] * split, values[fleets + 1 :]]))

    rates = [Parameter(name, 0.2 / scale) for name in ("m", "f")]
    return Multinomials((*rates, *shares, *own.parameters[fleets + 1 :]), own.observed, chances)
