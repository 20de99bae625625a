"""Every warning of a report, said once, the gravest first."""

from dataclasses import dataclass, field

from shrimpgui.language.i18n import Label, T
from shrimpgui.project.showing.describe import BORROWED
from shrimpgui.report.document import Paragraph
from shrimpgui.report.writing.prose import named, paragraph, shape
from shrimpgui.report.writing.study import Study
from shrimpgui.results.notices import Notice, Severity


@dataclass
class ReportedWarning:
    notice: Notice
    steps: list[str] = field(default_factory=list)
    """The ids of those that it applies to. The figures in its text are the first one's."""
    varies: bool = False

    @property
    def weighty(self) -> bool:
        return self.notice.grave or self.notice.code == BORROWED.code

    @property
    def remark(self) -> bool:
        return self.notice.severity == Severity.REMARK


def gathered(study: Study) -> list[ReportedWarning]:
    """Variants of one scenario share a warning that differs only in its figures, unless it is grave."""
    by_wording: dict[object, ReportedWarning] = {}
    for id, notice in _notices(study):
        alike = (
            None
            if notice.grave or notice.code == BORROWED.code
            else (study.family(id), notice.code, shape(notice.text))
        )
        same = next((doubt for doubt in by_wording.values() if str(doubt.notice.text) == str(notice.text)), None)
        doubt = (
            by_wording.get(alike) or same or by_wording.setdefault(alike or str(notice.text), ReportedWarning(notice))
        )
        doubt.steps += [id] * (id not in doubt.steps)
        doubt.varies |= str(notice.text) != str(doubt.notice.text)
    return sorted(by_wording.values(), key=lambda doubt: (not doubt.notice.grave, not doubt.weighty, doubt.remark))


def _notices(study: Study) -> list[tuple[str, Notice]]:
    """Each under the step where it arises. Of a step that is left out, those that reach the report."""
    by_step: list[tuple[str, Notice]] = []
    for content in sorted(study.contents, key=lambda content: content.compares):
        if content.compares:
            by_step += [(content.section.nodes[0], each) for each in content.result.warnings if not each.source]
        for id in content.section.nodes:
            by_step += [(notice.source or id, notice) for notice in study.evaluation.notices(id)]
        ids = content.section.nodes
        if not all(id in study.alone for id in ids[1:]) or not content.compares:
            by_step += [(ids[0], notice) for notice in content.borrowed]
    return by_step


def told(study: Study, doubt: ReportedWarning) -> Paragraph:
    """With the steps that it applies to, unless there is only one that it could."""
    text: Label = doubt.notice.text
    names = [study.project[id].name for id in doubt.steps]
    if doubt.varies:
        where: Label = T("{first}; likewise, with other figures, {rest}", first=named(names[:1]), rest=named(names[1:]))
    elif len(names) > 1 and set(doubt.steps) == {id for content in study.analyses for id in content.section.nodes}:
        where = T("all {count} scenarios", count=len(names))
    else:
        where = named(names)
    return paragraph(T("{text} (Applies to {where}.)", text=text, where=where) if len(study.used) > 1 else text, "item")
