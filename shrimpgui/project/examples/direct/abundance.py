"""A simulated season, marking experiment and trawl survey, each beside its truth."""

from typing import Any

import numpy as np

from shrimpgui.analyses.core.links import link, new_id
from shrimpgui.language.i18n import later, tr
from shrimpgui.project.edits import child, scenario
from shrimpgui.project.model import Node, Published
from shrimpgui.tables.records import Records

_STOCK, _Q, _M = 40e6, 2e-5, 0.06
_BOAT_DAYS = 9000, 11000, 10500, 7000, 9500, 8000, 4000, 7500, 6000, 5000
_POND = 12_000
_STRATA = ("A", 1500, 400, 12), ("B", 4000, 120, 16), ("C", 6500, 30, 12)
"""Name, km², kg/km² and hauls."""


def _true(key: str, value: float, unit: str = "") -> Published:
    return Published(key, value, unit, later("the simulation"), true=True)


def _pair(
    names: tuple[str, str], kind: str, rows: list[tuple[Any, ...]], given: dict[str, Any], **rest: Any
) -> list[Node]:
    """A data set from its headings and rows, and the analysis of it."""
    headings, *cells = (tuple(map(str, row)) for row in rows)
    data = Node(new_id(), names[0], "table", notes=rest["notes"], data=Records(headings, tuple(cells)))
    return [data, scenario(names[1], kind, {"data": link(data.id, "table"), **given}, data.id, **rest)]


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
        _true("initial", _STOCK, "animals"),
        _true("final", float(alive), "animals"),
        _true("f", _Q * float(np.mean(_BOAT_DAYS)), "/dekad"),
    )
    names = tr("A season's catch and effort (simulated)"), tr("Depletion (simulated)")
    given = {"period": "dekad", "method": "likelihood", "m": f"{_M} /dekad"}
    data, fit = _pair(names, "depletion", rows, given, notes=notes, published=truth)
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
    names = tr("Marked samples (simulated)"), tr("Schnabel's estimate (simulated)")
    return _pair(names, "schnabel", rows, {}, notes=notes, published=(_true("initial", _POND, "animals"),))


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
    truth = (_true("biomass_t", sum(area * mean for _, area, mean, _ in _STRATA) / 1000, "t"),)
    names = tr("Survey hauls (simulated)"), tr("Swept-area biomass (simulated)")
    return _pair(names, "swept-area", rows, {"share_caught": 0.5, "exploitation": 0.45}, notes=notes, published=truth)


def nodes() -> list[Node]:
    return [*_depletion(), *_schnabel(), *_swept_area()]
