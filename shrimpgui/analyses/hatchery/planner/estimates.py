"""The estimates of M that a plan must face: the scenario's own, and those listed or else the ends of its doubt."""

from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from shrimpgui.analyses.hatchery.planner.parameters import Alternative
from shrimpgui.analyses.hatchery.planner.plans import Plans
from shrimpgui.analyses.hatchery.release.calibration import calibrated
from shrimpgui.analyses.hatchery.release.doubt import m_doubt
from shrimpgui.analyses.hatchery.release.model import check, with_f
from shrimpgui.analyses.hatchery.release.parameters import Natural, Release
from shrimpgui.errors import InputError
from shrimpgui.language.i18n import Label, T

_MOST = 30


@dataclass(frozen=True)
class EstimateOfM:
    name: Label
    plans: Plans


def estimates_for(plans: Plans) -> list[EstimateOfM]:
    """The scenario's own comes first."""
    own, listed = EstimateOfM(T("The scenario's M"), plans), plans.p.alternatives
    if len(listed) > _MOST:
        raise InputError(T("Has more than {limit} rows.", limit=_MOST), "alternatives")
    if listed:
        return [own, *(_listed(plans, row, at) for at, row in enumerate(listed))]
    if not np.ptp(plans.factors_on_m(0.1, 0.9)) or not plans.mean_m():
        return [own]
    ends = (T("A low M"), 0.1), (T("A high M"), 0.9)
    return [own, *(EstimateOfM(name, plans.under(partial(plans.doubt.at, share=share))) for name, share in ends)]


def _listed(plans: Plans, row: Alternative, at: int) -> EstimateOfM:
    if (row.rate is None) == (row.natural is None):
        text = T("Give either a rate or a scenario to take M from, and not both.")
        raise InputError(text, f"alternatives.{at}.rate")
    loss = plans.model(plans.today).early_loss
    other = plans.under(lambda model: replace(model, early_loss=loss))
    try:
        other.release, other.scales = _with_m(plans.release, row)
        check(other.release)
    except InputError as error:
        raise InputError(error.text, f"alternatives.{at}.natural") from None
    return EstimateOfM(row.name or T("Estimate {number}", number=at + 1), other)


def _with_m(release: Release, row: Alternative) -> tuple[Release, tuple[float, float]]:
    """The scenario with this row's M, and the factors on it. The scenario's own surveys do not rescale that M."""
    if not isinstance(row.natural, Release):
        natural = row.natural or Natural.read({"method": "constant", "rate": f"{row.rate!r} /d"})
        return release.model_copy(update={"natural": natural, "calibration": None}), (1.0, 1.0)
    source = with_f(row.natural)[0]
    model, (female, male) = calibrated(source)
    learnt = m_doubt(source, model).multiplier(0.5)
    taken = {"natural": source.natural, "calibration": source.calibration}
    return release.model_copy(update=taken), (female * learnt, male * learnt)
