"""Simulated tag returns from two fleets, with reward tags and double tags."""

import numpy as np

from shrimpgui.language.i18n import tr
from shrimpgui.project.examples.parts import analysis_of, data_set, true_value
from shrimpgui.project.model import Node
from shrimpgui.quantities.units import SHARE
from shrimpgui.science.numerics.arrays import Array

_M, _F, _REPORTING = 0.2, np.array([0.25, 0.1]), np.array([0.5, 0.7])
_KEPT, _SHEDDING, _MONTHS = 0.85, 0.06, 6


def _caught(random: np.random.Generator, count: int) -> tuple[Array, Array]:
    """The months at large of the animals that are caught, and the fleet that takes each."""
    deaths = random.exponential(1 / np.append(_F, _M), (count, len(_F) + 1))
    caught = deaths[deaths.argmin(axis=1) < len(_F)]
    return caught.min(axis=1), caught.argmin(axis=1)


def _has_tag(random: np.random.Generator, months: Array) -> Array:
    return np.asarray(random.random(len(months)) < _KEPT * np.exp(-_SHEDDING * months), float)


def _table(random: np.random.Generator) -> list[tuple[object, ...]]:
    rows = []
    for start in range(3):
        for reward, count, reporting in ((0, 3000, _REPORTING), (100, 600, np.ones(2))):
            months, fleets = _caught(random, count)
            tagged = _has_tag(random, months) > 0
            for at, fleet in enumerate((tr("Trawl"), tr("Gill net"))):
                back = months[tagged & (fleets == at) & (random.random(len(months)) < reporting[at])]
                returns = np.histogram(back, np.arange(_MONTHS - start + 1))[0]
                rows.append((start + 1, reward, fleet, count, *[""] * start, *returns))
    return [(tr("Period"), tr("Reward"), tr("Fleet"), tr("Released"), *range(1, _MONTHS + 1)), *rows]


def _double_tagged(random: np.random.Generator) -> list[dict[str, object]]:
    months, _ = _caught(random, 2000)
    tags = _has_tag(random, months) + _has_tag(random, months)
    groups = [tags[months.astype(int) == at].tolist() for at in range(_MONTHS)]
    return [
        {"at_large": f"{at + 0.5} month", "both": each.count(2), "one": each.count(1)} for at, each in enumerate(groups)
    ]


def nodes() -> list[Node]:
    random = np.random.default_rng(1)
    notes = tr(
        "SIMULATED, not real. M is 0.2 a month. Trawls take an F of 0.25 and report half of the ordinary tags; gill "
        "nets take 0.1 and report 70%. All high-reward tags are reported. 15% of tags are lost at once, and the rest "
        "at 0.06 a month."
    )
    data = data_set(tr("Tags of two fleets (simulated)"), _table(random), notes)
    rates = ("m", _M), ("f_fleet_1", _F[0]), ("f_fleet_2", _F[1]), ("shedding", _SHEDDING)
    truth = *(true_value(key, rate, "/month") for key, rate in rates), true_value("kept_at_first", _KEPT, SHARE)
    given = {"period": "month", "f": "constant", "double_tagged": _double_tagged(random), "tag_loss": "steady"}
    return [data, analysis_of(data, tr("F and M from tag returns"), "tag-return", given, notes=notes, published=truth)]
