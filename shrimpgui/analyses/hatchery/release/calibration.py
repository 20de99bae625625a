"""Scaling M so that the model meets what a survey observed."""

import numpy as np

from shrimpgui.analyses.hatchery.release.model import build
from shrimpgui.analyses.hatchery.release.parameters import Calibration, Release
from shrimpgui.analyses.hatchery.release.rescaled import built_up, log_recapture
from shrimpgui.errors import InputError
from shrimpgui.language.i18n import T
from shrimpgui.quantities.amounts import show
from shrimpgui.quantities.units import SHARE
from shrimpgui.results.figure import Array, array
from shrimpgui.science.numerics.roots import root
from shrimpgui.science.yields.release import ReleaseModel, scaled


def _built_up(p: Release, model: ReleaseModel, observed: Calibration, name: str) -> tuple[Array, Array]:
    """For each sex, by the date in the field `name`: the mortality from M, and that from all else."""
    observed.need("calibration.", name)
    day = p.day(getattr(observed, name))
    if not 0 < day <= model.fishery.closes:
        raise InputError(T("Must be after the release, and no later than closing."), f"calibration.{name}")
    natural, other = (each[:, 0] for each in built_up(model, array(day)))
    if natural.min() <= 0:
        raise InputError(T("M is zero, so no factor on it can change anything."), "natural.method")
    return natural, other


def calibrated(p: Release) -> tuple[ReleaseModel, tuple[float, float]]:
    """The scenario's model, and the factors on female and male M that are in it."""
    if p.calibration is None:
        return build(p), (1.0, 1.0)
    stated = build(p)
    scales = _scales(p, p.calibration, stated)
    return scaled(stated, *scales), scales


def _scales(p: Release, observed: Calibration, model: ReleaseModel) -> tuple[float, float]:
    shares = model.shares()[:, 0]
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
    else:
        log_landed = log_recapture(model)

    def predicted(scale: Array) -> Array:
        factors = np.array([scale, np.maximum(offset + slope * scale, 0)])
        if observed.survival:
            return np.asarray(shares @ np.exp(-natural[:, None] * factors - other[:, None]))
        return np.exp(log_landed(factors))

    least = np.array([max(0.0, -offset / slope)])
    if (best := float(predicted(least)[0])) <= target:
        text = T("No M fits: with the least M possible it would still be only {best}.", best=show(best, SHARE))
        raise InputError(text, "calibration.survival" if observed.survival else "calibration.recapture_rate")
    most = least + 1
    while predicted(most)[0] > target:
        most = most * 4
    scale = float(root(lambda s: np.log(np.maximum(predicted(s), 1e-300) / target), least, most)[0])
    return scale, float(offset + slope * scale)
