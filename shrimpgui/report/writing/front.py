"""The first page, which stands alone: the question, the findings, the advice, the main doubts and one figure."""

from collections.abc import Iterator
from datetime import date

from shrimpgui.analyses.registry import analysis
from shrimpgui.language.i18n import Label, T
from shrimpgui.project.showing.contents import Content
from shrimpgui.report.document import Block, Heading, Paragraph
from shrimpgui.report.writing.doubts import ReportedWarning, gathered, told
from shrimpgui.report.writing.exhibits import Exhibits, in_other_language
from shrimpgui.report.writing.prose import height, lines, own_words, paragraph, rich, said
from shrimpgui.report.writing.study import Study
from shrimpgui.results.figure import Figure

_PAGE_MM = 205
"""What the title leaves of the shorter paper, with some to spare."""
_FIGURE_MM, _CAPTION_MM = (55, 90), 14
_FINDINGS_MM, _MOST_FINDINGS, _MOST_DOUBTS = 80, 3, 4
_MANY_SCENARIOS = 4


class FrontPage:
    """What it has said is kept, so that the chapters need not say it again."""

    def __init__(self, study: Study, exhibits: Exhibits) -> None:
        self._study, self._exhibits = study, exhibits
        self.title = study.project.title or str(T("Assessment report"))
        self.findings = self._leading()
        self.advised = [each for each in self.findings if each.result.advice and not study.superseded(each)]
        self.other_doubts = gathered(study)
        self.assumptions: list[Label] = []
        self.blocks = list(self._blocks())

    def _leading(self) -> list[Content]:
        """As many as fit: the leading one, its comparison, the steps that it rests on, and then the others."""
        study, findings = self._study, [self._study.lead]
        role, own = study.node(study.lead).declared.role, study.lead.section.nodes[0]
        beneath = study.rests_on(study.lead)

        def adds(content: Content) -> bool:
            if role == "overview" and study.node(content).declared.question == study.node(study.lead).declared.question:
                return False  # The overview gives the same finding.
            if role == "gathering" and content.compares:
                return False
            if content.section.nodes[0] in beneath:
                return True
            return not (role == "overview" or study.comparison_of(content) or study.superseded(content))

        def distance(content: Content) -> tuple[bool, bool]:
            ids = content.section.nodes
            return own not in ids, role != "gathering" and ids[0] not in beneath

        for content in sorted(filter(adds, study.ranked[1:]), key=distance):
            if len(findings) == _MOST_FINDINGS or height(map(self._finding, [*findings, content])) > _FINDINGS_MM:
                break
            findings.append(content)
        return findings

    def _finding(self, content: Content) -> Paragraph:
        text = content.result.verdict or said(content.result.summary[:2]) or T("See the results.")
        name = T("Scenarios compared") if content.compares else content.title
        return paragraph(text, "item", lead=name if len(self._study.contents) > 1 else "")

    def _blocks(self) -> Iterator[Block]:
        settings = self._study.settings
        yield Heading(rich(self.title), 0)
        yield paragraph("  ·  ".join(filter(None, (settings.author, date.today().isoformat()))), "small")
        yield Heading(rich(T("Summary")), 1)
        text = [*self._question(), *own_words(settings.notes), *self._findings(), *self._advice()]
        room = _PAGE_MM - 22 * (len(rich(self.title)[0].text.encode()) > 48) - height(text)
        room -= _CAPTION_MM + 6 * settings.both_languages
        doubts = self._doubts(room - _FIGURE_MM[0])
        yield from (*text, *doubts)
        if chosen := self._figure():
            least, most = _FIGURE_MM
            yield self._exhibits.figure(chosen[0], [chosen[1]], min(max(room - height(doubts), least), most))

    def _question(self) -> Iterator[Paragraph]:
        study = self._study
        own = " ".join(lines(study.settings.question))
        asked = own or said(list(dict.fromkeys(study.node(content).declared.question for content in self.findings))[:2])
        yield paragraph(asked, lead=T("Question"))
        if study.settings.both_languages and not own:
            yield Paragraph(in_other_language(asked), "small")

    def _findings(self) -> Iterator[Paragraph]:
        yield paragraph("", lead=T("Findings"), leads=True)
        yield from map(self._finding, self.findings)
        ranged = [each.result for each in self.findings if any(v.low is not None for v in each.result.values.values())]
        meanings = list({str(result.interval): result.interval for result in ranged}.values())
        if len(meanings) == 1:
            yield paragraph(said([T("Ranges are in brackets."), *meanings]), "small")
        elif meanings:
            first = T("Ranges are in brackets, and explained under each table. For the first finding:")
            yield paragraph(said([first, meanings[0]]), "small")

    def _advice(self) -> Iterator[Paragraph]:
        by_text: dict[str, Content] = {}
        for content in self.advised:
            by_text.setdefault(str(content.result.advice), content)
        advice: list[Label] = [
            T("For “{name}”: {advice}", name=each.title, advice=each.result.advice)
            if len(by_text) > 1 or each is not self.findings[0]
            else each.result.advice
            for each in by_text.values()
        ]
        own = lines(self._study.settings.paragraphs.get("advice", ""))
        nothing = T("These are estimates only: no advice on management follows from them alone.")
        yield paragraph(said([*advice, *own]) or nothing, "advice", lead=T("Advice"))

    def _doubts(self, room: float) -> list[Paragraph]:
        """Those that bear on the findings. One that is grave or borrowed is at least counted."""
        study = self._study
        steps = {id for content in self.findings for id in study.rests_on(content)}
        bearing = [each for each in self.other_doubts if not each.remark and steps.intersection(each.steps)]
        order = [id for content in self.findings for id in reversed(study.rests_on(content))]
        bearing.sort(key=lambda each: (not each.weighty, order.index(each.steps[0]) if each.steps[0] in order else 0))
        items: list[Paragraph] = []
        left: list[ReportedWarning] = []
        for doubt in bearing:
            item = told(study, doubt)
            if len(items) > 1 and (len(items) == _MOST_DOUBTS or height([*items, item]) > room - 4):
                left.append(doubt)
            else:
                items.append(item)
                self.other_doubts.remove(doubt)
        for assumption in analysis(study.node(study.lead).analysis).method.assumptions[: max(0, 2 - len(items))]:
            items.append(paragraph(assumption, "item"))
            self.assumptions.append(assumption)
        if serious := sum(doubt.weighty for doubt in left):
            items.append(paragraph(T("Further serious doubts, told under Discussion: {count}.", count=serious), "item"))
        return [paragraph("", lead=T("Main doubts"), leads=True), *items] if items else []

    def _figure(self) -> tuple[Content, Figure] | None:
        """The leading result's first, but of many scenarios their ranking."""
        many = [each for each in self.findings if len(each.section.nodes) >= _MANY_SCENARIOS]
        for content in (*many, *self.findings):
            for part in map(content.parts.get, content.shown):
                if isinstance(part, Figure):
                    return content, part
        return None
