"""The plan of a report: which results lead, which support them, and in what unit of time all are told."""

from dataclasses import replace
from functools import cached_property

from shrimpgui.project.evaluate import Evaluation
from shrimpgui.project.model import Node
from shrimpgui.project.showing.contents import Content, included
from shrimpgui.quantities.units import RATE
from shrimpgui.report.writing.multiples import with_multiples


def is_described(node: Node) -> bool:
    """Data and facts go under Data, and have no chapter among the results."""
    return bool(node.declared.holds) or node.declared.role == "facts"


class Study:
    def __init__(self, evaluation: Evaluation) -> None:
        self.evaluation, self.project, self.settings = evaluation, evaluation.project, evaluation.project.report
        self.contents = [with_multiples(self.project, content) for content in included(evaluation)]
        self.data = [content for content in self.contents if is_described(self.node(content))]
        self.analyses = [content for content in self.contents if not is_described(self.node(content))]
        self.alone = {content.section.nodes[0]: content for content in self.contents if not content.compares}

    def node(self, content: Content) -> Node:
        return self.project[content.section.nodes[0]]

    def family(self, id: str) -> str:
        """The scenario that this one is, in the end, a variant of."""
        base = self.project.base(id)
        return self.family(base.id) if base else id

    def comparison_of(self, content: Content) -> Content | None:
        """The comparison that speaks for this scenario, if it is one of the variants there."""
        ids = content.section.nodes
        if content.compares or not self.project.base(ids[0]):
            return None
        return next((each for each in self.analyses if ids[0] in each.section.nodes[1:]), None)

    @cached_property
    def chapters(self) -> list[Content]:
        """The analyses that get a heading of their own."""
        written = self.settings.paragraphs
        return [c for c in self.analyses if c.shown or c.section.key in written or not self.comparison_of(c)]

    @cached_property
    def used(self) -> list[str]:
        """Every step that the report rests on, ticked or not, in the order that they run."""
        return self.project.in_run_order(id for content in self.contents for id in content.section.nodes)

    def rests_on(self, content: Content) -> list[str]:
        return self.project.in_run_order(content.section.nodes)

    def superseded(self, content: Content) -> bool:
        """Whether a later step builds on this one and gives advice of its own."""
        own = content.section.nodes[0]
        return any(
            own in (step, self.family(step))
            for later in self.chapters
            if later.result.advice and later.section.nodes[0] != own
            for step in self.evaluation.wiring.upstream(later.section.nodes[0])
        )

    @cached_property
    def ranked(self) -> list[Content]:
        """The results that conclude the study come before those that lead up to them."""

        def rank(content: Content) -> tuple[bool, bool, bool]:
            gathers = self.node(content).declared.role in ("overview", "gathering")
            return not gathers, self.superseded(content), self.comparison_of(content) is not None

        concluding = [
            content for content in self.chapters or self.data if content.result.verdict or content.result.summary
        ]
        return sorted(concluding or self.contents, key=rank)

    @property
    def lead(self) -> Content:
        return self.ranked[0]

    @cached_property
    def time_unit(self) -> str:
        """That of the first rate in the leading results."""
        for content in self.ranked:
            result = self.evaluation.result(content.section.nodes[0]) or content.result
            units = [value.unit for value in result.values.values()]
            units += [column.unit for table in result.tables.values() for column in table.columns]
            if rate := next((unit for unit in units if unit in RATE), ""):
                return rate[1:]
        return ""


def planned(evaluation: Evaluation) -> Study:
    """In the project's unit of time, or else in that of the leading result."""
    study = Study(evaluation)
    if evaluation.project.time_unit or not study.time_unit:
        return study
    return Study(Evaluation(replace(evaluation.project, time_unit=study.time_unit), evaluation.outcomes))
