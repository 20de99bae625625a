"""Simulated tracking surveys of a release, and what they settle."""

from dataclasses import replace
from datetime import timedelta

import numpy as np

from shrimpgui.analyses.core.links import link
from shrimpgui.analyses.hatchery.release.model import build
from shrimpgui.analyses.hatchery.release.parameters import Release
from shrimpgui.analyses.hatchery.release.rescaled import log_survival
from shrimpgui.language.i18n import tr
from shrimpgui.project.edits import child, scenario
from shrimpgui.project.examples.parts import data_set, true_value
from shrimpgui.project.examples.releases import base_inputs
from shrimpgui.project.model import Node, Section
from shrimpgui.quantities.units import SHARE
from shrimpgui.science.yields.release import ReleaseModel, ReleaseProjection, outcome, scaled

_FACTOR, _LOSS, _CATCHABILITY, _CV = 1.5, 0.5, 400, 0.15
_DAYS = np.arange(10.0, 95, 12)


def _observe(p: Release, truth: ReleaseModel, recapture: float) -> tuple[list[tuple[object, ...]], float]:
    """Catch per haul on each of the days, and the season's recapture rate, with lognormal error."""
    errors = np.exp(np.sqrt(np.log1p(_CV**2)) * np.random.default_rng(1).standard_normal(len(_DAYS) + 1))
    index = _CATCHABILITY * np.exp(log_survival(truth, _DAYS)(np.ones((2, 1)))[:, 0]) * errors[:-1]
    dates = (p.release_date + timedelta(days=day) for day in _DAYS)
    rows = [(date, f"{value:.1f}", _CV) for date, value in zip(dates, index, strict=True)]
    return [(tr("Date"), tr("Index"), "CV"), *rows], round(float(recapture * errors[-1]), 4)


def surveys() -> list[Node | Section]:
    p = Release.read(base_inputs())
    truth = replace(scaled(build(p), _FACTOR, _FACTOR), early_loss=_LOSS)
    true = {key: float(each[0]) for key, each in outcome(ReleaseProjection(truth)).items()}
    table, recapture = _observe(p, truth, true["recapture_rate"])
    notes = tr(
        "SIMULATED, not real. The release is the base case of Xu et al., but M is truly 1.5 times Gislason's, and "
        "half of the animals die on release. Eight surveys count the catch per haul, and the season's recapture rate "
        "is known, each with a CV of 15%."
    )
    data = data_set(tr("Tracking surveys (simulated)"), table, notes)
    known = ("m_multiplier", _FACTOR, ""), ("early_loss", _LOSS, SHARE), ("ypr", true["ypr"], "g")
    published = tuple(true_value(*each) for each in known)
    before = scenario(tr("Before the surveys"), "release", base_inputs(), notes=notes)
    landed = {"kind": "recapture", "value": recapture, "cv": _CV}
    row = "evidence.observations.r1"
    given: dict[str, object] = {"evidence": True, "evidence.early_loss": True, row: True}
    given |= {f"{row}.{name}": value for name, value in landed.items()}
    alone = child(before, tr("A recapture rate alone (simulated)"), given, notes=notes, published=published)
    given = given | {"evidence.data": link(data.id, "table")}
    after = child(before, tr("After the surveys (simulated)"), given, notes=notes, published=published)
    plan = {"release": link(after.id, "release"), "vary": {"fishery.opens": ["2014-06-20", "2014-09-20"]}}
    planner = scenario(tr("Opening, given the surveys"), "planner", plan, after.id)
    shown = [f"figure:evidence_{name}" for name in ("survival", "yield", "m", "loss")]
    shown += [f"table:{name}" for name in ("evidence", "published", "observations")]
    sections = Section((before.id,)), Section((after.id,), parts=tuple(shown)), Section((planner.id,))
    return [before, alone, after, data, planner, *sections]
