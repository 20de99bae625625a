"""Scaling M so that the model meets what a survey observed."""

import numpy as np

from shrimpgui.analyses.hatchery.release.parameters import Calibration, Release
from shrimpgui.errors import InputError
from shrimpgui.language.i18n import T
from shrimpgui.quantities.amounts import show
from shrimpgui.quantities.units import SHARE
from shrimpgui.results.figure import Array
from shrimpgui.science.numerics.roots import root
from shrimpgui.science.yields.release import ReleaseModel, ReleaseProjection, outcome, scaled


def _built_up(p: Release, model: ReleaseModel, observed: Calibration, name: str) -> tuple[Array, Array]:
    """For each sex, by the date in the field `name`: the mortality from M, and that from all else."""
    observed.need("calibration.", name)
    day = p.day(getattr(observed, name))
    if not 0 < day <= model.fishery.closes:
        raise InputError(T("Must be after the release, and no later than closing."), f"calibration.{name}")

    def until(version: ReleaseModel) -> Array:
        span = ReleaseProjection(version, cuts=[day], from_release=True)
        return np.asarray(span.mortality[:, np.abs(span.panels.edges[:, 0] - day).argmin(), 0])

    other = until(scaled(model, 0.0, 0.0))
    natural = until(model) - other
    if natural.min() <= 0:
        raise InputError(T("M is zero, so no factor on it can change anything."), "natural.method")
    return natural, other


def calibrate(p: Release, model: ReleaseModel) -> tuple[float, float]:
    """The multipliers of female and male M."""
    observed, shares = p.calibration, model.shares()[:, 0]
    if observed is None:
        return 1.0, 1.0
    if observed.survival and observed.recapture_rate:
        raise InputError(T("Give a survival or a recapture rate, not both."), "calibration.recapture_rate")
    if not (observed.sex_ratio or observed.survival or observed.recapture_rate):
        raise InputError(T("Give an observed sex ratio, survival or recapture rate."), "calibration")
    # The male multiplier is a straight line in the female one: the same, or whatever gives the observed ratio.
    offset, slope = 0.0, 1.0
    if observed.sex_ratio:
        if not shares.all():
            raise InputError(T("A sex ratio needs both sexes in the release."), "male_share")
        natural, other = _built_up(p, model, observed, "sex_ratio_date")
        offset = (np.log(observed.sex_ratio * shares[1] / shares[0]) + other[0] - other[1]) / natural[1]
        slope = natural[0] / natural[1]
    if not (target := observed.survival or observed.recapture_rate):
        if offset + slope <= 0:
            lowest = float((observed.sex_ratio or 0) * np.exp(-(offset + slope) * natural[1]))
            text = T(
                "No factor on male M fits: even if no male died naturally, the ratio would be {ratio}.", ratio=lowest
            )
            raise InputError(text, "calibration.sex_ratio")
        return 1.0, float(offset + slope)
    if observed.survival:
        natural, other = _built_up(p, model, observed, "survival_date")

    def predicted(scale: Array) -> Array:
        male = np.maximum(offset + slope * scale, 0)
        if observed.survival:
            return np.asarray(shares @ np.exp(-natural[:, None] * np.array([scale, male]) - other[:, None]))
        return outcome(ReleaseProjection(scaled(model, scale, male)))["recapture_rate"]

    least = np.array([max(0.0, -offset / slope)])
    if (best := float(predicted(least)[0])) <= target:
        text = T("No M fits: with the least M possible it would still be only {best}.", best=show(best, SHARE))
        raise InputError(text, "calibration.survival" if observed.survival else "calibration.recapture_rate")
    most = least + 1
    while predicted(most)[0] > target:
        most = most * 4
    scale = float(root(lambda s: np.log(np.maximum(predicted(s), 1e-300) / target), least, most)[0])
    return scale, float(offset + slope * scale)
