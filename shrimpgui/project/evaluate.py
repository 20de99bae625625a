"""Running a project's nodes. An outcome is stored under a fingerprint of everything it was computed from, so a
node is stale exactly when its fingerprint has no outcome, and a late result can never pass for a newer one."""

import hashlib
import json
from collections.abc import Callable, Iterable, Mapping, MutableMapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

from shrimpgui import __version__
from shrimpgui.analyses.core.analysis import Context
from shrimpgui.analyses.core.draws.m_doubt import USUAL_LOG_SD
from shrimpgui.analyses.core.links import EVERY, WHOLE, Gathered, Step, is_link
from shrimpgui.analyses.registry import analysis
from shrimpgui.errors import InputError, Progress
from shrimpgui.language.i18n import Label, T, labelled
from shrimpgui.project.conversion import Units
from shrimpgui.project.model import Node, Project
from shrimpgui.project.paths import keyed, leaves, nest
from shrimpgui.project.wiring import Wire, Wiring
from shrimpgui.quantities.estimate import Estimate
from shrimpgui.results.notices import Notice, Severity
from shrimpgui.results.result import Result

_EARLIER = T("A step that this one links to gives no usable result.")

LOG_SD = ".log_sd"
"""After the key of a result, a link to the spread of its log. Earlier versions made such links beside those of M."""


@dataclass(frozen=True)
class Outcome:
    """A result, or else the problems by parameter path."""

    result: Result | None = None
    problems: Mapping[str, Label] = field(default_factory=dict)
    """They name no scenario, since an outcome outlives a renaming. `Evaluation.problems` adds the names."""
    _converted: dict[Units, "Outcome"] = field(default_factory=dict, init=False, repr=False, compare=False)

    @property
    def computed(self) -> Result | None:
        """The result in the analysis's own units, though it may have been saved in others."""
        return self.result and (self.result.computed or self.result)

    def converted(self, units: Units) -> "Outcome":
        """Kept, so that a result is converted once and stays the same object."""
        if units == Units() and self.computed is self.result:
            return self
        if units not in self._converted:
            problems = {path: units.text(text) for path, text in self.problems.items()}
            self._converted[units] = Outcome(self.computed and units.result(self.computed), problems)
        return self._converted[units]


def linked_value(result: Result, key: str) -> Any:
    """What a link to this result gives: an estimate, or else parameter JSON. None if it has no such thing."""
    if key in result.exports:
        return result.exports[key]
    value = result.values.get(key.removesuffix(LOG_SD))
    if value is None or value.number is None:
        return None
    if key.endswith(LOG_SD):
        return min(max(value.log_sd, 0.001), 2.0) if value.log_sd > 0 else USUAL_LOG_SD
    return value if isinstance(value.number, float) else value.number


def _names_steps(value: Any) -> bool:
    """Whether it is a link that hands on whole steps, whose names then stand in the result."""
    return is_link(value) and (value["key"] == WHOLE or value["link"] == EVERY)


def _widest(notices: list[Notice]) -> list[Notice]:
    """Each once. One that undermines a part is dropped if it also undermines the whole."""
    return [each for each in dict.fromkeys(notices) if each.reach is True or replace(each, reach=True) not in notices]


def _echoes(own: Notice, reaching: list[Notice]) -> bool:
    """Whether a step only repeats what an earlier one says."""
    return own.grave and any(notice.code == own.code for notice in reaching)


class Evaluation:
    """One version of a project, with the outcomes known so far."""

    def __init__(self, project: Project, outcomes: MutableMapping[str, Outcome] | None = None) -> None:
        self.project = project
        self.outcomes = {} if outcomes is None else outcomes
        self.wiring = Wiring(project)
        self._fingerprints: dict[str, str] = {}

    def for_another_thread(self) -> "Evaluation":
        """A copy that later edits and evictions leave alone."""
        copy = Evaluation(self.project, dict(self.outcomes))
        copy._fingerprints = dict(self._fingerprints)
        return copy

    def fingerprint(self, id: str) -> str:
        if id not in self._fingerprints:
            sources = [self.fingerprint(source) for source in self.project.sources(id)]
            if any(map(_names_steps, self.project.values(id).values())):
                sources += [step + self.project[step].name for step in self.project.in_run_order([id])[:-1]]
            data = self.project.data(id)
            digest = None if data is None else [data.digest, data.lines_digest]
            inputs = [__version__, self.project[id].analysis, self.project.values(id), sources, digest]
            self._fingerprints[id] = hashlib.sha256(json.dumps(inputs).encode()).hexdigest()[:32]
        return self._fingerprints[id]

    @cached_property
    def by_fingerprint(self) -> dict[str, list[Node]]:
        """In the order of the tree. Scenarios with the same inputs share one outcome."""
        nodes: dict[str, list[Node]] = {}
        for node in self.project.walk():
            nodes.setdefault(self.fingerprint(node.id), []).append(node)
        return nodes

    def is_stale(self, id: str) -> bool:
        return self.fingerprint(id) not in self.outcomes

    def outcome(self, id: str) -> Outcome | None:
        """In the project's units. They are no part of the fingerprint, so changing them computes nothing again."""
        outcome = self.outcomes.get(self.fingerprint(id))
        return outcome.converted(self.wiring.units(id)) if outcome else None

    def computed(self, id: str) -> Result | None:
        """The result in the analysis's own units, as links hand it on."""
        outcome = self.outcomes.get(self.fingerprint(id)) if id in self.project else None
        return outcome.computed if outcome else None

    def result(self, id: str) -> Result | None:
        outcome = self.outcome(id) if id in self.project else None
        return outcome.result if outcome else None

    def resolved(self, id: str) -> dict[str, Any]:
        """The node's values, with each link replaced by what it gives, or None while it gives nothing."""
        stated = self.project.values(id)
        followed = {path: self._follow(id, value) if is_link(value) else value for path, value in stated.items()}
        return followed | self.wiring.filled_kinds(id)

    def _follow(self, id: str, link: dict[str, str]) -> Any:
        if link["link"] == EVERY:
            return [self._step(each) for each in self._estimating() if self.computed(each)]
        if link["key"] == WHOLE:
            return self._step(link["link"]) if link["link"] in self.project and self.outcome(link["link"]) else None
        result = self.computed(link["link"])
        value = linked_value(result, link["key"]) if result else None
        if not isinstance(value, Estimate):
            return value
        doubts = (each for each in self.notices(link["link"]) if each.touches(link["key"]))
        guess = next((each.code for each in doubts if each.severity == Severity.UNDETERMINED), "")
        return replace(value, source=replace(value.source, step=link["link"], guess=guess))

    def _estimating(self) -> list[str]:
        return [node.id for node in self.project.walk() if node.declared.estimates_rates]

    def _step(self, id: str) -> Step:
        def alone(id: str) -> Step:
            node, problems = self.project[id], tuple(self._own_problems(id))
            notices = tuple(self.notices(id))
            return Step(id, node.name, node.analysis, self.computed(id), notices, problems, self.resolved(id))

        return replace(alone(id), earlier=tuple(map(alone, self.wiring.upstream(id))))

    def given(self, id: str) -> dict[str, Any]:
        return nest(self.project[id].model, self.resolved(id))

    def compute(
        self, id: str, progress: Progress = Context.progress, show: Callable[[Result], None] = Context.show_central
    ) -> Outcome:
        """Run one node, whose sources have outcomes. Nothing is stored."""
        node, flat, wires = self.project[id], self.resolved(id), self.wiring.wires(id)
        problems: dict[str, Label] = {
            wire.path: T("The linked step gives no value for this.") for wire in wires if flat[wire.path] is None
        }
        if not problems:
            try:
                context = Context(progress, self.project.data(id), show_central=show)
                return Outcome(analysis(node.analysis).compute(nest(node.model, flat), context))
            except InputError as error:
                problems = {keyed(flat, path): text for path, text in error.problems.items()}
        # A field is not marked for the fault of the step that it follows.
        excused = {wire.path for wire in wires if self._failed(wire.source) or self._barring(wire)}
        return Outcome(
            problems={path: text for path, text in problems.items() if path not in excused} or {"": _EARLIER}
        )

    def run(self, ids: Iterable[str] | None = None) -> "Evaluation":
        """Bring these nodes, or all, up to date on this thread."""
        for id in self.project.in_run_order((node.id for node in self.project.walk()) if ids is None else ids):
            if self.is_stale(id):
                self.outcomes[self.fingerprint(id)] = self.compute(id)
        return self

    def notices(self, id: str) -> list[Notice]:
        """The node's warnings, led by those that reach it through links, which have a `source`, and the grave ones."""
        return self._notices(id, {})

    def _notices(self, id: str, known: dict[str, list[Notice]]) -> list[Notice]:
        if id not in known:
            carried = [notice for wire in self._carriers(id) for notice in self._carried(wire, known)]
            reaching = _widest(carried)
            result = self.result(id)
            own = [*self.wiring.mixed_kinds(id), *(result.warnings if result else ())]
            own.sort(key=lambda notice: not notice.grave)
            known[id] = reaching + [notice for notice in own if not _echoes(notice, reaching)]
        return known[id]

    def _carriers(self, id: str) -> list[Wire]:
        """The links along which warnings pass. A node that takes a whole step judges that step's warnings itself."""
        carriers = []
        for wire in self.wiring.wires(id):
            if wire.source == EVERY:
                carriers += [
                    replace(wire, source=source, key=key)
                    for source in self._estimating()
                    for key, value in (self.result(source) or Result()).values.items()
                    if value.rate_kind
                ]
            elif wire.source in self.project and wire.key != WHOLE:
                carriers.append(wire)
        return carriers

    def _carried(self, wire: Wire, known: dict[str, list[Notice]]) -> list[Notice]:
        """Doubt about a gathered estimate marks the list of them, and nothing that has links of its own."""
        reach = (Gathered.EVERYTHING["key"],) if isinstance(wire.leaf.spec.kind, Gathered) else True
        return [
            replace(notice, reach=reach, source=notice.source or wire.source)
            for notice in self._notices(wire.source, known)
            if notice.touches(wire.key)
        ]

    def _doubts_on(self, wire: Wire) -> list[Notice]:
        """The warnings that undermine what this link gives."""
        return self._carried(wire, {}) if wire.source in self.project else []

    def _barring(self, wire: Wire) -> bool:
        return any(notice.bars_advice for notice in self._doubts_on(wire))

    def _failed(self, id: str) -> bool:
        outcome = self.outcome(id) if id in self.project else None
        return bool(outcome and outcome.problems)

    def attributed(self, notice: Notice) -> Label:
        """A warning's text, with the step that it comes from under its present name."""
        if not notice.source:
            return notice.text
        name = self.project[notice.source].name
        if notice.bars_advice:
            return T("No advice can be given, because of “{name}”: {text}", name=name, text=notice.text)
        return T("In doubt because of “{name}”: {text}", name=name, text=notice.text)

    def problems(self, id: str) -> list[Label]:
        """Why the node has no result. Each reason names its field as the form does, or the linked step at fault."""
        if not self._failed(id):
            return []
        earlier = [
            T("“{name}” has no result. {cause}", name=self.project[source].name, cause=cause)
            for source in self._failed_before(id)
            for cause in self._own_problems(source)
        ]
        barring = [self.attributed(notice) for notice in self.notices(id) if notice.bars_advice]
        return list(dict.fromkeys([*earlier, *self._own_problems(id), *barring])) or [_EARLIER]

    def _failed_before(self, id: str) -> list[str]:
        """The steps whose failure stopped this one, the nearest first."""
        failed = [id]
        for step in failed:
            sources = dict.fromkeys(wire.source for wire in self.wiring.wires(step))
            failed += [source for source in sources if source not in failed and self._failed(source)]
        return failed[1:]

    def _own_problems(self, id: str) -> list[Label]:
        titles = {leaf.path: leaf.title for leaf in leaves(self.project[id].model, self.project.values(id))}
        wires = {wire.path: wire for wire in self.wiring.wires(id) if wire.source in self.project}
        reasons: list[Label] = []
        for path, text in (self.outcome(id) or Outcome()).problems.items():
            if path in wires:
                reasons += [self._refused(wires[path], text), *map(self.attributed, self._doubts_on(wires[path]))]
            elif text != _EARLIER:
                reasons.append(labelled(titles.get(path, ""), text))
        return reasons

    def _refused(self, wire: Wire, reason: Label) -> Label:
        name, title, result = self.project[wire.source].name, wire.leaf.title, self.result(wire.source) or Result()
        if linked_value(result, wire.key) is None:
            return T(
                "“{name}” gives no value for “{field}”. Mend that step, or remove the link.", name=name, field=title
            )
        if wire.key not in result.values:
            return T("“{name}” cannot be used here. {reason}", name=name, reason=reason)
        return T(
            "“{name}” gives {value} for “{field}”, which cannot be used here. {reason}",
            name=name,
            value=result.said(wire.key),
            field=title,
            reason=reason,
        )
