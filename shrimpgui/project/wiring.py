"""The links that count in each node, and the kind and unit of length that come along them."""

import json
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

from shrimpgui.analyses.core.kinds import Linked, Quantity
from shrimpgui.analyses.core.links import is_link
from shrimpgui.analyses.core.measure import KINDS, UNSTATED, KindOfLength
from shrimpgui.analyses.core.parameters import Parameters
from shrimpgui.language.i18n import T, at_window, listed
from shrimpgui.project.conversion import Units
from shrimpgui.project.model import Project
from shrimpgui.project.paths import Leaf, leaves
from shrimpgui.quantities.units import LENGTH, TIME
from shrimpgui.results.notices import Caveat, Notice, Severity
from shrimpgui.tables.lengths import Lengths

_MIXED_LENGTHS = Caveat(
    "mixed_lengths",
    Severity.UNDERMINES,
    T("The steps mix kinds of length ({kinds}), with no conversion between them."),
    at_window(T("Switch on “Convert the kind of length” in one of the data sets.")),
)


@dataclass(frozen=True)
class Wire:
    """A field, and the result `key` of the node `source` that it follows."""

    leaf: Leaf
    source: str
    key: str

    @property
    def path(self) -> str:
        return self.leaf.path

    @property
    def has_length(self) -> bool:
        """The a of W = a·L^b belongs to a kind of length too."""
        kind = self.leaf.spec.kind
        if isinstance(kind, Linked):
            return kind.has_lengths
        return kind.units == LENGTH if isinstance(kind, Quantity) else self.path.endswith("weight.a")


@lru_cache(maxsize=2000)
def _wires(model: type[Parameters], values: str) -> list[Wire]:
    """`values` is JSON, so that the nodes which an edit leaves alone need not be gone through again."""
    stated = json.loads(values)
    return [
        Wire(leaf, value["link"], value["key"])
        for leaf in leaves(model, stated)
        if is_link(value := stated.get(leaf.path))
    ]


class Wiring:
    """For one version of a project."""

    def __init__(self, project: Project) -> None:
        self._project = project
        self._wires: dict[str, list[Wire]] = {}
        self._upstream: dict[str, list[str]] = {}
        self._units: dict[str, Units] = {}
        self._kinds: dict[str, str] = {}
        self._filled: dict[str, dict[str, str]] = {}

    def wires(self, id: str) -> list[Wire]:
        """A link in a field that is switched off does not count."""
        if id not in self._wires:
            project = self._project
            self._wires[id] = _wires(project[id].model, json.dumps(project.values(id))) if project.links(id) else []
        return self._wires[id]

    def upstream(self, id: str) -> list[str]:
        """All the nodes that this one rests on by links that count, in the order that they run."""
        if id not in self._upstream:
            sources = dict.fromkeys(wire.source for wire in self.wires(id) if wire.source in self._project)
            self._upstream[id] = list(dict.fromkeys(each for one in sources for each in (*self.upstream(one), one)))
        return self._upstream[id]

    def units(self, id: str) -> Units:
        """The project's. Where it has no unit of length, a node that rests on data in cm answers in cm."""
        if id not in self._units:
            project, declared = self._project, self._project[id].declared
            length = project.length_unit if project.length_unit in LENGTH else self._unit_of_data(id)
            time = project.time_unit if project.time_unit in TIME else ""
            # The times of a table are its own periods.
            units = Units(length, time, ages=time == "month" and declared.data != "table")
            self._units[id] = Units() if declared.keeps_units else units
        return self._units[id]

    @cached_property
    def _measured_in(self) -> dict[str, str]:
        """The unit of each data set of lengths."""
        data = {node.id: self._project.data(node.id) for node in self._project.nodes if node.analysis == "lengths"}
        return {id: each.unit for id, each in data.items() if isinstance(each, Lengths)}

    def _unit_of_data(self, id: str) -> str:
        if "cm" not in self._measured_in.values():
            return ""
        units = {self._measured_in[each] for each in self.upstream(id) if each in self._measured_in}
        return "cm" if units == {"cm"} else ""

    def _chosen_kinds(self, id: str) -> dict[str, str]:
        """By the path of each field for the kind of length."""
        stated = self._project.values(id)
        fields = leaves(self._project[id].model, stated)
        paths = (leaf.path for leaf in fields if isinstance(leaf.spec.kind, KindOfLength))
        return {path: str(stated.get(path) or UNSTATED) for path in paths}

    def _linked_kinds(self, id: str) -> dict[str, Wire]:
        """Each known kind that comes by link, with the first link that brings it."""
        first_wires: dict[str, Wire] = {}
        for wire in self.wires(id):
            if wire.has_length and wire.source in self._project and (kind := self.kind(wire.source)) in KINDS:
                first_wires.setdefault(kind, wire)
        return first_wires

    def kind(self, id: str) -> str:
        """The kind of length of a node's results: its data's, or the one chosen, or else the one that it links to."""
        if id not in self._kinds:
            stated = self._project.values(id)
            if self._project[id].analysis == "lengths":
                measured = getattr(self._project.data(id), "measure", UNSTATED)
                kinds = [str(stated.get("convert.to") if stated.get("convert") else measured)]
            else:
                kinds = [*self._chosen_kinds(id).values(), *self._linked_kinds(id)]
            self._kinds[id] = next((kind for kind in kinds if kind in KINDS), UNSTATED)
        return self._kinds[id]

    def filled_kinds(self, id: str) -> dict[str, str]:
        """Values for the fields in which the user has left the kind of length to the links."""
        if id not in self._filled:
            linked = next(iter(self._linked_kinds(id)), "")
            chosen = self._chosen_kinds(id) if linked else {}
            self._filled[id] = {path: linked for path, kind in chosen.items() if kind == UNSTATED}
        return self._filled[id]

    def mixed_kinds(self, id: str) -> list[Notice]:
        if len(linked := self._linked_kinds(id)) < 2:
            return []
        parts = (
            T("{kind} from “{name}”", kind=KINDS[kind], name=self._project[wire.source].name)
            for kind, wire in linked.items()
        )
        return [replace(_MIXED_LENGTHS(kinds=listed(parts)), late=True)]
