"""The surveys beside the model of the release that they followed, and what that model expects of them."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from shrimpgui.analyses.hatchery.release.calibration import calibrated
from shrimpgui.analyses.hatchery.release.evidence_fields import Evidence
from shrimpgui.analyses.hatchery.release.parameters import Release
from shrimpgui.analyses.hatchery.release.rescaled import log_recapture, log_survival
from shrimpgui.analyses.hatchery.release.surveys.observations import DatedObservation, dated_observations
from shrimpgui.errors import InputError
from shrimpgui.language.i18n import T
from shrimpgui.quantities.units import write_quantity
from shrimpgui.results.figure import Array
from shrimpgui.science.decisions.belief import Observed, Posterior, update
from shrimpgui.science.yields.release import ReleaseModel


@dataclass(frozen=True)
class Surveys:
    """`release` and `model` are as they were when surveyed."""

    release: Release
    model: ReleaseModel
    seen: list[DatedObservation]

    def are(self, kind: str) -> Any:
        """A mask over the observations."""
        return np.array([each.kind == kind for each in self.seen])

    @cached_property
    def days(self) -> Array:
        return np.array([each.day for each in self.seen], float)

    @cached_property
    def observed(self) -> Observed:
        values, cvs = np.array([(each.value, each.cv) for each in self.seen]).T
        return Observed(values, cvs, self.are("index"))

    @cached_property
    def log_expected(self) -> Callable[[Array], Array]:
        """With no loss at release and a catchability of 1: from factors on M, (sex, set), to (observation, set)."""
        landed = self.are("recapture")
        if not landed.any():
            return log_survival(self.model, self.days)
        recaptured = log_recapture(self.model)
        alive = (lambda _: 0.0) if landed.all() else log_survival(self.model, self.days)
        return lambda factors: np.where(landed[:, None], recaptured(factors), alive(factors))

    def posterior(self, factors: Callable[[Array], Array], early_loss: bool) -> Posterior:
        """`factors` gives the factors on M at scores of its prior."""
        return update(lambda scores: self.log_expected(factors(scores)), self.observed, early_loss)


def surveys_of(p: Release, evidence: Evidence, model: ReleaseModel) -> Surveys:
    if p.calibration and (p.calibration.survival or p.calibration.recapture_rate):
        text = T("With evidence from surveys, enter this among the observations there, and not here.")
        raise InputError(text, "calibration.survival" if p.calibration.survival else "calibration.recapture_rate")
    if evidence.surveyed:
        then = {name: value for name, value in evidence.surveyed if value is not None}
        p = p.with_numbers({name if name.startswith("release") else f"fishery.{name}": then[name] for name in then})
        try:
            model = calibrated(p)[0]
        except InputError as error:
            raise InputError(error.text, "evidence.surveyed") from None
    return Surveys(p, model, dated_observations(p, evidence))


def keep_surveyed(p: Release) -> dict[str, Any]:
    """The values, by path, that keep the evidence with today's plan in a child scenario that tries another."""
    if not p.evidence:
        return {}

    def moment(when: Any) -> str:
        return write_quantity(when, "d") if isinstance(when, float | int) else str(when)

    today = {
        "release_date": str(p.release_date),
        "release_length": write_quantity(p.release_length, "mm"),
        "opens": moment(p.fishery.opens),
        "closes": moment(p.fishery.closes),
        "f": write_quantity(p.fishery.f, "/d"),
    }
    unstated = (name for name in today if getattr(p.evidence.surveyed, name, None) is None)
    return {"evidence.surveyed": True, **{f"evidence.surveyed.{name}": today[name] for name in unstated}}
