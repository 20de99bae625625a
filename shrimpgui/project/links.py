"""Which results a field can be linked to."""

from collections.abc import Iterator

from shrimpgui.analyses.core.kinds import Kind, Linked, Number, Quantity
from shrimpgui.analyses.core.links import WHOLE, StepLink
from shrimpgui.language.i18n import Label, T
from shrimpgui.project.evaluate import Evaluation
from shrimpgui.project.model import Node
from shrimpgui.quantities.units import FACTORS
from shrimpgui.results.result import Result


def linkable(kind: Kind) -> bool:
    return isinstance(kind, Linked) or (isinstance(kind, Number) and not kind.whole)


def _offers(result: Result, kind: Kind) -> Iterator[tuple[str, Label]]:
    if isinstance(kind, Linked) and kind.export in result.exports:
        yield kind.export, ""
    for key, value in result.values.items():
        fits = value.unit in kind.units if isinstance(kind, Quantity) else value.unit not in FACTORS
        if isinstance(kind, Number) and fits and isinstance(value.number, float):
            yield key, T("{label} = {value}", label=value.label, value=result.said(key))


def candidates(evaluation: Evaluation, id: str, kind: Kind) -> Iterator[tuple[Node, list[tuple[str, Label]]]]:
    """Each node that has something of this kind and does not itself depend on `id`, with its keys and their titles."""
    project = evaluation.project
    for node in project.walk():
        result = evaluation.result(node.id)
        offers = list(_offers(result, kind)) if result else []
        if isinstance(kind, StepLink) and node.analysis in kind.analyses:
            offers = [(WHOLE, "")]
        if offers and id not in project.in_run_order([node.id]):
            yield node, offers


def link_title(evaluation: Evaluation, link: dict[str, str]) -> Label:
    if link["link"] not in evaluation.project:
        return T("Linked to a scenario that is gone")
    name, result = evaluation.project[link["link"]].name, evaluation.result(link["link"])
    if result and link["key"] in result.values:
        return T("Linked to {name}: {label}", name=name, label=result.values[link["key"]].label).on_paper(
            T("from “{name}”: {label}")
        )
    return T("Linked to {name}", name=name).on_paper(T("from “{name}”"))
