"""A simulated telemetry study, alone and joined to ordinary tags."""

from collections import Counter

import numpy as np

from shrimpgui.analyses.core.links import link, new_id
from shrimpgui.language.i18n import later, tr
from shrimpgui.project.edits import child, scenario
from shrimpgui.project.model import Node, Published
from shrimpgui.quantities.units import SHARE
from shrimpgui.tables.records import Records

_M, _F, _DETECTION, _REPORTING = 0.1, 0.2, 0.8, 0.6
_SEARCHES, _RELEASES, _TRANSMITTERS, _TAGS = 8, 3, 80, 500


def _fates(rng: np.random.Generator, number: int, start: int) -> list[tuple[int, bool]]:
    """For each animal, the month in which it dies, and whether it is caught."""
    months = start + rng.exponential(1 / (_M + _F), number).astype(int)
    return list(zip(months.tolist(), (rng.random(number) < _F / (_M + _F)).tolist(), strict=True))


def _histories(rng: np.random.Generator) -> Records:
    counts: Counter[str] = Counter()
    for start in range(_RELEASES):
        for month, caught in _fates(rng, _TRANSMITTERS, start):
            states = ("1" * (month - start) + ("0" if caught else "D")).ljust(_SEARCHES, "0")
            seen = (state if rng.random() < _DETECTION else "0" for state in states[: _SEARCHES - start - 1])
            counts["0" * start + "1" + "".join(seen)] += 1
    rows = tuple((history, str(count)) for history, count in sorted(counts.items(), reverse=True))
    return Records((tr("History"), tr("Count")), rows)


def _returns(rng: np.random.Generator) -> Records:
    months, rows = range(_SEARCHES - 1), []
    for start in range(_RELEASES):
        back = Counter(month for month, caught in _fates(rng, _TAGS, start) if caught and rng.random() < _REPORTING)
        rows.append((str(start + 1), str(_TAGS), *(str(back[month]) if month >= start else "" for month in months)))
    return Records((tr("Period"), tr("Released"), *(str(month + 1) for month in months)), tuple(rows))


def _truth(*known: tuple[str, float, str]) -> tuple[Published, ...]:
    return tuple(Published(*each, later("the simulation"), true=True) for each in known)


def nodes() -> list[Node]:
    rng = np.random.default_rng(1)
    notes = tr(
        "SIMULATED, not real. M is truly 0.1 and F 0.2 a month. 240 animals carry transmitters, and each monthly "
        "search finds 80% of them, alive or newly dead. Another 1,500 carry ordinary tags, of which 60% are reported "
        "when caught."
    )
    tracked = Node(new_id(), tr("Telemetry (simulated)"), "table", notes=notes, data=_histories(rng))
    tagged = Node(new_id(), tr("Ordinary tags (simulated)"), "table", notes=notes, data=_returns(rng))
    rates = _truth(("m", _M, "/month"), ("f", _F, "/month"), ("detection", _DETECTION, ""))
    given = {"data": link(tracked.id, "table"), "period": "month"}
    alone = scenario(tr("Telemetry alone"), "recapture", given, tracked.id, notes=notes, published=rates)
    given = {"data": link(tagged.id, "table"), "period": "month", "f": "constant"}
    returns = scenario(tr("Tag returns alone"), "tag-return", given, tagged.id, notes=notes)
    both = child(
        alone,
        tr("Telemetry and tag returns"),
        {"tag_returns": link(returns.id, "tag_returns")},
        notes=notes,
        published=rates + _truth(("reporting_rate", _REPORTING, SHARE)),
    )
    return [tracked, alone, both, tagged, returns]
