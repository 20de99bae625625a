"""Results as the user sees them: marked with the doubts that reach them by link.

The marks are put on when a result is shown, never stored with it, so they follow a renaming and hold for a result
that was kept in the file.
"""

from collections.abc import Sequence
from dataclasses import replace

from shrimpgui.analyses.core.links import EVERY
from shrimpgui.language.i18n import Label, T, listed
from shrimpgui.project.evaluate import Evaluation
from shrimpgui.project.showing.compare import compare
from shrimpgui.results.notices import Notice
from shrimpgui.results.result import Result


def presented(evaluation: Evaluation, id: str) -> Result | None:
    result = evaluation.result(id)
    if result is None:
        return None
    if (notices := evaluation.notices(id)) == result.warnings:
        return cautioned(result)
    result = replace(result, warnings=[replace(notice, text=evaluation.attributed(notice)) for notice in notices])
    # A summary of the whole project marks its estimates one by one.
    reaching = [] if EVERY in evaluation.project.links(id) else [notice for notice in notices if notice.source]
    if any(notice.bars_advice for notice in reaching):
        result.values = {key: replace(value, headline=False) for key, value in result.values.items()}
    if not reaching:
        return cautioned(result)
    _caution_for(evaluation, result, reaching)
    return result


def cautioned(result: Result) -> Result:
    """With its verdict marked by those of its own warnings that the analysis could not know of."""
    if any(notice.grave and notice.late and not notice.source for notice in result.warnings):
        result = replace(result)
        _caution(result, T("These figures are in doubt: see the warning.").on_paper(T("These figures are in doubt.")))
    return result


def presented_comparison(evaluation: Evaluation, ids: Sequence[str]) -> Result:
    """Each doubt is told once, with the scenarios that it reaches."""
    comparison, project = compare(evaluation, ids), evaluation.project
    reached: dict[Notice, list[str]] = {}
    for id in filter(evaluation.result, ids):
        for notice in (notice for notice in evaluation.notices(id) if notice.grave):
            reached.setdefault(replace(notice, reach=True, source=notice.source or id), []).append(id)
    marks = []
    for notice, each in reached.items():
        text = T(
            "In doubt: {names}. The cause is in “{name}”: {text}",
            names=_names(evaluation, each),
            name=project[notice.source].name,
            text=notice.text,
        )
        marks.append(replace(notice, text=text))
    if marks:
        comparison.warnings[:0] = marks
        _caution_for(evaluation, comparison, marks)
    return comparison


def _names(evaluation: Evaluation, ids: Sequence[str]) -> Label:
    return listed(T("“{name}”", name=evaluation.project[id].name) for id in dict.fromkeys(ids))


def _caution_for(evaluation: Evaluation, result: Result, doubts: list[Notice]) -> None:
    if barring := [notice.source for notice in doubts if notice.bars_advice]:
        refusal = T(
            "No advice follows from these figures: see the warning in {names}.", names=_names(evaluation, barring)
        ).on_paper(T("No advice follows from these figures, because of a fault in {names}."))
        result.verdict, result.advice, result.summary = refusal, "", []
    else:
        names = _names(evaluation, [notice.source for notice in doubts])
        caution = T("These figures are in doubt: see the warning in {names}.", names=names)
        _caution(result, caution.on_paper(T("These figures are in doubt, because of a fault in {names}.")))


def _caution(result: Result, caution: Label) -> None:
    """The caution leads whatever is read first. The advice is marked too, since it may be quoted alone."""
    if result.verdict:
        result.verdict = T("{caution} {verdict}", caution=caution, verdict=result.verdict)
    else:
        result.summary = [caution, *result.summary]
    if result.advice:
        result.advice = T("This advice is in doubt too. {advice}", advice=result.advice)
