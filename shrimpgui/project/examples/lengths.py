"""Length-based assessment: Li et al. from their printed parameters, and the whole chain on simulated samples."""

from dataclasses import replace
from datetime import date

import numpy as np

from shrimpgui.analyses.core.links import link, new_id
from shrimpgui.analyses.core.parameters import starter
from shrimpgui.analyses.wild_yield.per_recruit.parameters import PerRecruit
from shrimpgui.language.i18n import labelled, later, tr
from shrimpgui.project.building.recipes import fit_chain, length_chain, overview_of
from shrimpgui.project.edits import child, scenario
from shrimpgui.project.examples.parts import true_value
from shrimpgui.project.model import Node, Published
from shrimpgui.quantities.units import SHARE, YEAR
from shrimpgui.science.lengths.simulation import SimulatedStock
from shrimpgui.science.life_history.mortality import estimate
from shrimpgui.tables.lengths import Lengths

_LI = later("Li et al. (2000)")
_PRICES = {0: 30, 80: 40, 90: 50, 100: 56, 110: 60}


def hardwickii() -> list[Node]:
    life = {"linf": "128 mm", "k": "1.7 /yr", "temperature": 20, "max_age": "1.3234 yr"}
    natural = scenario(
        tr("Natural mortality"), "mortality", life, published=(Published("pauly_length", 2.7427, "/yr", _LI),)
    )
    prices = [{"from": f"{length} mm", "per_kg": price} for length, price in _PRICES.items()]
    gains = later("Unexplained: the paper's gains do not follow from its printed parameters.")
    published = (
        Published("exploitation", 0.6706, "", _LI),
        Published("best_lc", 70, "mm", _LI),
        Published("yield_gain", 0.0177, SHARE, _LI, gains),
        Published("value_gain", 0.1078, SHARE, _LI, gains),
        Published("best_lc_value", 80, "mm", _LI, gains),
        Published("best_value_gain", 0.5229, SHARE, _LI, gains),
    )
    notes = tr(
        "Females of Parapenaeopsis hardwickii in the East China Sea. The samples are not published, so this starts "
        "from the printed parameters; the abstract's t0 of −0.1185 is a misprint. Yield and value against Lc are the "
        "paper's Figures 4 and 5, and against F its Figures 6 and 7. Prices are in yuan."
    )
    given = starter(PerRecruit) | {"m": link(natural.id, "pauly_length"), "prices": prices}
    given |= {"currency": tr("yuan")}
    today = scenario(tr("Today's fishery"), "per-recruit", given, notes=notes, published=published)
    closure = {"closed_season": True, "closed_season.starts": "07-15", "closed_season.ends": "09-30"}
    for months, share in (((4, 5, 6, 7), 0.6303), ((8, 9, 10), 0.2866), ((11, 12, 1, 2, 3), 0.0831)):
        for month in months:
            row = f"closed_season.months.r{month}"
            closure |= {row: True, f"{row}.month": month, f"{row}.share": round(share / len(months), 4)}
    spread = tr("The paper prints recruitment only for April–July and August–October; it is spread evenly within them.")
    return [
        today,
        child(today, tr("First capture at 70 mm"), {"lc": "70 mm"}),
        child(today, tr("Closed 15 July to 30 September"), closure, notes=spread),
        natural,
    ]


def monthly_samples(stock: SimulatedStock, animals: int, seed: int) -> Lengths:
    random = np.random.default_rng(seed)
    days, lengths = stock.sample(
        np.array([date(2023, month, 15).toordinal() for month in range(1, 13)], float), animals, random
    )
    weights = np.round(1.2e-5 * lengths**3 * random.lognormal(0, 0.08, len(days)), 3)
    nothing = np.zeros(len(days))
    columns = days, nothing, np.round(lengths, 1), nothing, nothing + 1, np.where(weights > 0, weights, np.nan), nothing
    return Lengths(dict(zip(Lengths.BASIC, columns, strict=True)), measure="body")


def simulated() -> list[Node]:
    m = float(estimate("pauly_length", linf=140, k=1.8 / YEAR, temperature=20)) * YEAR
    stock = SimulatedStock(linf=140, k=1.8, m=m, f=2.0, l50=50, lifespan=2)
    notes = tr(
        "SIMULATED, not real. One pulse of recruits a year, L∞ = 140 mm, K = 1.8 /yr, Pauly's M at 20 °C, F = 2 /yr, "
        "and half retained at 50 mm. Recruitment peaks in May. The likelihood fit comes first and the classical "
        "chain after it. Their steps show the true values beside the estimates."
    )
    data = Node(
        new_id(),
        tr("Simulated samples"),
        "lengths",
        values={"class_width": "5 mm"},
        notes=notes,
        data=monthly_samples(stock, 600, 1),
    )
    growth = [("linf", stock.linf, "mm"), ("k", stock.k, "/yr")]
    natural, z, f = ("combined", m, "/yr"), ("z", m + stock.f, "/yr"), ("f", stock.f, "/yr")
    truths = {
        "length-model": [*growth, z, ("l50", stock.l50, "mm")],
        "elefan": growth,
        "mortality": [natural],
        "catch-curve": [z, f, ("lc", stock.l50, "mm")],
    }
    fitted = fit_chain(data.id, "2 yr", 20, weighed=True)
    classical = length_chain(data.id, "2 yr", 20, weighed=True)
    follows = later("This follows from the fitted K, and shares its error.")
    biases = dict.fromkeys(("z", "f"), follows) | {
        "combined": later("Formulas only guess M. The simulation took Pauly's, which the combined M leaves out."),
        "k": later(
            "ELEFAN trades a larger L∞ against a smaller K when animals grow fast. The manual measures this bias."
        ),
    }
    return [
        data,
        overview_of(fitted),
        *(_beside_truth(node, truths | {"per-recruit": [f]}, {}) for node in fitted),
        *(_beside_truth(replace(node, name=_classical(node.name)), truths, biases) for node in classical),
    ]


def _classical(name: str) -> str:
    return str(labelled(tr("Classical"), name))


def _beside_truth(node: Node, truths: dict[str, list[tuple[str, float, str]]], biases: dict[str, str]) -> Node:
    extras: dict[str, dict[str, object]] = {"elefan": {"bootstrap": 100}, "per-recruit": {"maturity_length": "85 mm"}}
    published = tuple(true_value(*truth, biases.get(truth[0], "")) for truth in truths.get(node.analysis, []))
    return replace(node, values={**node.values, **extras.get(node.analysis, {})}, published=published)
