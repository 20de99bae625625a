"""A simulated season, marking experiment and trawl survey, each beside its truth."""

from typing import Any

import numpy as np

from shrimpgui.language.i18n import tr
from shrimpgui.project.edits import child
from shrimpgui.project.examples.parts import analysis_of, data_set, true_value
from shrimpgui.project.model import Node

_STOCK, _Q, _M = 40e6, 2e-5, 0.06
_BOAT_DAYS = 9000, 11000, 10500, 7000, 9500, 8000, 4000, 7500, 6000, 5000
_POND = 12_000
_STRATA = ("A", 1500, 400, 12), ("B", 4000, 120, 16), ("C", 6500, 30, 12)
"""Name, km², kg/km² and hauls."""


def _depletion() -> list[Node]:
    rng, alive = np.random.default_rng(1), _STOCK
    rows: list[tuple[Any, ...]] = [(tr("Period"), tr("Catch (t)"), tr("Effort"), tr("Mean weight (g)"))]
    for at, effort in enumerate(_BOAT_DAYS):
        f, grams = _Q * effort * rng.lognormal(0, 0.1), round(45 - 25 * float(np.exp(-0.2 * at)), 1)
        dead = alive * -np.expm1(-f - _M)
        rows.append((at + 1, f"{dead * f / (f + _M) * grams / 1e6:.1f}", effort, grams))
        alive -= dead
    notes = tr(
        "SIMULATED, not real. Forty million growing shrimp are fished for ten dekads, with an M of 0.06 a dekad. "
        "Catchability varies by 10% from one dekad to the next."
    )
    truth = (
        true_value("initial", _STOCK, "animals"),
        true_value("final", alive, "animals"),
        true_value("f", _Q * float(np.mean(_BOAT_DAYS)), "/dekad"),
    )
    data = data_set(tr("A season's catch and effort (simulated)"), rows, notes)
    given = {"period": "dekad", "method": "likelihood", "m": f"{_M} /dekad"}
    fit = analysis_of(data, tr("Depletion (simulated)"), "depletion", given, notes=notes, published=truth)
    return [data, fit, child(fit, tr("Leslie's line (simulated)"), {"method": "leslie"}, notes=notes, published=truth)]


def _schnabel() -> list[Node]:
    rng, marked = np.random.default_rng(1), 0
    rows: list[tuple[Any, ...]] = [(tr("Period"), tr("Caught"), tr("Recaptures"), tr("Newly marked"))]
    for at, caught in enumerate(rng.integers(250, 450, 7).tolist()):
        again = int(rng.hypergeometric(marked, _POND - marked, caught))
        rows.append((at + 1, caught, again, caught - again))
        marked += caught - again
    notes = tr(
        "SIMULATED, not real. A pond of 12,000 shrimp is sampled seven times, and all that are caught are marked."
    )
    data, truth = data_set(tr("Marked samples (simulated)"), rows, notes), (true_value("initial", _POND, "animals"),)
    fit = analysis_of(data, tr("Schnabel's estimate (simulated)"), "schnabel", {}, notes=notes, published=truth)
    return [data, fit]


def _swept_area() -> list[Node]:
    rng = np.random.default_rng(1)
    rows: list[tuple[Any, ...]] = [
        (tr("Station"), tr("Stratum"), tr("Stratum area (km²)"), tr("Catch (kg)"), tr("Area swept (km²)"))
    ]
    for name, area, mean, hauls in _STRATA:
        for at in range(hauls):
            swept = round(rng.uniform(0.04, 0.06), 3)
            density = mean * rng.gamma(1.5, 1 / 1.5) * (rng.random() < 0.8) / 0.8
            rows.append((f"{name}{at + 1}", name, area, f"{density * swept / 2:.2f}", swept))
    notes = tr(
        "SIMULATED, not real. Forty hauls in three strata; about one in five is empty, and the net takes half of the "
        "shrimp in its path. The E of 0.45 is made up."
    )
    truth = (true_value("biomass_t", sum(area * mean for _, area, mean, _ in _STRATA) / 1000, "t"),)
    data, given = data_set(tr("Survey hauls (simulated)"), rows, notes), {"share_caught": 0.5, "exploitation": 0.45}
    fit = analysis_of(data, tr("Swept-area biomass (simulated)"), "swept-area", given, notes=notes, published=truth)
    return [data, fit]


def nodes() -> list[Node]:
    return [*_depletion(), *_schnabel(), *_swept_area()]
