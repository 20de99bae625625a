"""A simulated telemetry study, alone and joined to ordinary tags."""

from collections import Counter

import numpy as np

from shrimpgui.analyses.core.links import link
from shrimpgui.language.i18n import tr
from shrimpgui.project.edits import child
from shrimpgui.project.examples.parts import analysis_of, data_set, true_value
from shrimpgui.project.model import Node
from shrimpgui.quantities.units import SHARE

_M, _F, _DETECTION, _REPORTING = 0.1, 0.2, 0.8, 0.6
_SEARCHES, _RELEASES, _TRANSMITTERS, _TAGS = 8, 3, 80, 500


def _fates(rng: np.random.Generator, number: int, start: int) -> list[tuple[int, bool]]:
    """For each animal, the month in which it dies, and whether it is caught."""
    months = start + rng.exponential(1 / (_M + _F), number).astype(int)
    return list(zip(months.tolist(), (rng.random(number) < _F / (_M + _F)).tolist(), strict=True))


def _histories(rng: np.random.Generator) -> list[tuple[object, ...]]:
    counts: Counter[str] = Counter()
    for start in range(_RELEASES):
        for month, caught in _fates(rng, _TRANSMITTERS, start):
            states = ("1" * (month - start) + ("0" if caught else "D")).ljust(_SEARCHES, "0")
            seen = (state if rng.random() < _DETECTION else "0" for state in states[: _SEARCHES - start - 1])
            counts["0" * start + "1" + "".join(seen)] += 1
    return [(tr("History"), tr("Count")), *sorted(counts.items(), reverse=True)]


def _returns(rng: np.random.Generator) -> list[tuple[object, ...]]:
    months, rows = range(_SEARCHES - 1), []
    for start in range(_RELEASES):
        back = Counter(month for month, caught in _fates(rng, _TAGS, start) if caught and rng.random() < _REPORTING)
        rows.append((start + 1, _TAGS, *(back[month] if month >= start else "" for month in months)))
    return [(tr("Period"), tr("Released"), *(month + 1 for month in months)), *rows]


def nodes() -> list[Node]:
    rng = np.random.default_rng(1)
    notes = tr(
        "SIMULATED, not real. M is truly 0.1 and F 0.2 a month. 240 animals carry transmitters, and each monthly "
        "search finds 80% of them, alive or newly dead. Another 1,500 carry ordinary tags, of which 60% are reported "
        "when caught."
    )
    tracked = data_set(tr("Telemetry (simulated)"), _histories(rng), notes)
    tagged = data_set(tr("Ordinary tags (simulated)"), _returns(rng), notes)
    rates = true_value("m", _M, "/month"), true_value("f", _F, "/month"), true_value("detection", _DETECTION)
    monthly = {"period": "month"}
    alone = analysis_of(tracked, tr("Telemetry alone"), "recapture", monthly, notes=notes, published=rates)
    returns = analysis_of(tagged, tr("Tag returns alone"), "tag-return", monthly | {"f": "constant"}, notes=notes)
    both = child(
        alone,
        tr("Telemetry and tag returns"),
        {"tag_returns": link(returns.id, "tag_returns")},
        notes=notes,
        published=(*rates, true_value("reporting_rate", _REPORTING, SHARE)),
    )
    return [tracked, alone, both, tagged, returns]
