"""A project: a tree of scenarios. It never changes; each edit gives a new one, so undo and threads are simple."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any, Literal

from shrimpgui.analyses.core.links import EVERY, is_link
from shrimpgui.analyses.registry import analysis
from shrimpgui.errors import InputError
from shrimpgui.language.i18n import T

if TYPE_CHECKING:
    from shrimpgui.analyses.core.analysis import Analysis
    from shrimpgui.analyses.core.parameters import Parameters

DEEPEST = 50


@dataclass(frozen=True)
class Published:
    """A figure from the literature, to be shown beside the result `key` (a value, or `table.row.column`).

    Each line of `source`, `reason` and `label` is an English message, translated when it is shown.
    """

    key: str
    value: float
    unit: str = ""
    source: str = ""
    reason: str = ""
    label: str = ""
    true: bool = False
    """Not from the literature, but the value that a simulation was given."""


@dataclass(frozen=True)
class Node:
    """`values` holds only what differs from the parent. A parent of another analysis passes nothing on."""

    id: str
    name: str
    analysis: str
    parent: str | None = None
    values: Mapping[str, Any] = field(default_factory=dict)
    notes: str = ""
    published: tuple[Published, ...] = ()
    data: Any = None
    """What a data set holds: `tables.data.Data`. Its children share it."""
    origin: Any = None
    """What `data` was read from, if it was imported: `tables.importing.origin.Origin`."""
    borrowed: Mapping[str, str] = field(default_factory=dict)
    """By path, the source of each value that is not yet the user's own: an English message, translated when shown."""
    figures: Mapping[str, Mapping[str, Any]] = field(default_factory=dict)
    """By a figure's key, the user's changes to it."""

    @property
    def declared(self) -> "Analysis":
        return analysis(self.analysis)

    @property
    def model(self) -> type["Parameters"]:
        return self.declared.parameters


def result_key(path: str) -> str:
    """The key under which a node hands on its input at `path`: `female.weight.a` as `female_a`."""
    return path.replace("weight.", "").replace(".", "_")


@dataclass(frozen=True)
class Section:
    """One scenario in the report, or several compared. `parts` orders its tables and figures; None is the default."""

    nodes: tuple[str, ...]
    included: bool = True
    parts: tuple[str, ...] | None = None

    @property
    def key(self) -> str:
        """A comparison is known by its first scenario, so that it stays the same one when a variant is added."""
        return self.nodes[0] + "+" * (len(self.nodes) > 1)


@dataclass(frozen=True)
class Report:
    """`notes` are the user's words in the summary, and `paragraphs` those elsewhere, by chapter or a section's key."""

    author: str = ""
    notes: str = ""
    paper: Literal["A4", "Letter"] = "A4"
    language: Literal["", "en", "zh"] = ""
    colour: bool = True
    panels: bool = True
    sections: tuple[Section, ...] = ()
    question: str = ""
    paragraphs: Mapping[str, str] = field(default_factory=dict)
    both_languages: bool = False
    brief: bool = False


@dataclass(frozen=True)
class Project:
    """`nodes` is in the order that siblings are shown."""

    nodes: tuple[Node, ...] = ()
    title: str = ""
    report: Report = Report()
    length_unit: str = ""
    time_unit: str = ""
    """The units of every form, result and figure. Empty: each analysis keeps its own."""
    corrected: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    """By a key of `upgrading.CORRECTIONS`, the nodes whose results may differ from those that the user last saw."""

    @cached_property
    def _by_id(self) -> dict[str, Node]:
        return {node.id: node for node in self.nodes}

    @cached_property
    def _children(self) -> dict[str | None, list[Node]]:
        by_parent: dict[str | None, list[Node]] = {}
        for node in self.nodes:
            by_parent.setdefault(node.parent, []).append(node)
        return by_parent

    @cached_property
    def _effective(self) -> dict[str, Mapping[str, Any]]:
        return {}

    @cached_property
    def _links(self) -> dict[str, list[str]]:
        return {}

    @cached_property
    def _lenders(self) -> dict[str, dict[str, tuple[str, str]]]:
        return {}

    def __getitem__(self, id: str) -> Node:
        return self._by_id[id]

    def __contains__(self, id: object) -> bool:
        return id in self._by_id

    def children(self, id: str | None) -> list[Node]:
        return self._children.get(id, [])

    def walk(self, below: str | None = None) -> Iterator[Node]:
        """Top to bottom, as the tree shows them."""
        for node in self.children(below):
            yield node
            yield from self.walk(node.id)

    def base(self, id: str) -> Node | None:
        """The node that this one inherits from."""
        node = self[id]
        parent = self[node.parent] if node.parent else None
        return parent if parent and parent.analysis == node.analysis else None

    def beside(self, id: str) -> str | None:
        """The parent for a new analysis that is to stand beside this one: that of the scenario it is a variant of."""
        base = self.base(id)
        return self.beside(base.id) if base else self[id].parent

    def data_owner(self, id: str) -> Node | None:
        node: Node | None = self[id]
        while node and node.data is None:
            node = self.base(node.id)
        return node

    def data(self, id: str) -> Any:
        owner = self.data_owner(id)
        return owner.data if owner else None

    def inherited(self, id: str) -> Mapping[str, Any]:
        base = self.base(id)
        return self.values(base.id) if base else {}

    def values(self, id: str) -> Mapping[str, Any]:
        if id not in self._effective:
            self._effective[id] = {**self.inherited(id), **self[id].values}
        return self._effective[id]

    def lenders(self, id: str) -> dict[str, tuple[str, str]]:
        """For each borrowed value, the node and path that hold its mark: its own, a parent's or a linked one's."""
        if id not in self._lenders:
            self._lenders[id] = {path: at for path in self.values(id) if (at := self._lender(id, path))}
        return self._lenders[id]

    def _lender(self, id: str, path: str) -> tuple[str, str] | None:
        owner, value = self.owner(id, path), self.values(id)[path]
        if path in owner.borrowed:
            return owner.id, path
        if is_link(value) and value["link"] in self:
            paths = self.stated_keys(value["link"])
            there = paths.get(value["key"]) or paths.get(value["key"].removeprefix("male_"))
            return self._lender(value["link"], there) if there else None
        return None

    def stated_keys(self, id: str) -> dict[str, str]:
        """The paths of the inputs that are given and not switched off, by their `result_key`."""
        stated = self.values(id)
        off = tuple(f"{path}." for path, value in stated.items() if value is False)
        return {result_key(p): p for p, value in stated.items() if value is not None and not p.startswith(off)}

    def owner(self, id: str, path: str) -> Node:
        """The node that states this value: this one, or the one that it inherits it from."""
        owner = self[id]
        while path not in owner.values and (base := self.base(owner.id)):
            owner = base
        return owner

    def borrowed(self, id: str) -> dict[str, str]:
        """By path, where each value comes from that the user has not confirmed. Show a source as `T(source)`."""
        return {path: self[holder].borrowed[there] for path, (holder, there) in self.lenders(id).items()}

    def sources(self, id: str) -> list[str]:
        """The nodes whose results this one links to."""
        linked = self.links(id)
        gathered = [node.id for node in self.walk() if node.declared.estimates_rates] if EVERY in linked else []
        return list(dict.fromkeys([*gathered, *(source for source in linked if source in self)]))

    def links(self, id: str) -> list[str]:
        if id not in self._links:
            self._links[id] = list(dict.fromkeys(value["link"] for value in self.values(id).values() if is_link(value)))
        return self._links[id]

    def in_run_order(self, ids: Iterable[str]) -> list[str]:
        """These nodes and all that they link to, sources first. A cycle is refused."""
        order: dict[str, None] = {}

        def visit(id: str, trail: tuple[str, ...]) -> None:
            if id in trail:
                raise InputError(T("“{name}” would depend on its own result.", name=self[id].name))
            if len(trail) > DEEPEST:
                raise InputError(T("Scenarios can be nested or linked at most {limit} deep.", limit=DEEPEST))
            if id not in order:
                for source in self.sources(id):
                    visit(source, (*trail, id))
                order[id] = None

        for id in ids:
            visit(id, ())
        return list(order)

    def checked(self) -> "Project":
        for node in self.nodes:
            depth, above = 0, node.parent
            while above is not None:
                depth, above = depth + 1, self[above].parent
                if depth > DEEPEST:
                    raise InputError(T("Scenarios can be nested or linked at most {limit} deep.", limit=DEEPEST))
        self.in_run_order(self._by_id)
        return self

    def with_node(self, id: str, /, **changes: Any) -> "Project":
        return replace(self, nodes=tuple(replace(n, **changes) if n.id == id else n for n in self.nodes))

    def with_nodes(self, *nodes: Node) -> "Project":
        """The first lengths of a project give it their unit, unless that is the one which analyses use anyway."""
        grown = (*self.nodes, *nodes)
        first = next((node for node in grown if node.analysis == "lengths" and node.data is not None), None)
        unit = first.data.unit if first and first.id not in self and first.data.unit != "mm" else ""
        return replace(self, nodes=grown, length_unit=self.length_unit or unit).checked()
