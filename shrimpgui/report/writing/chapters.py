"""What follows the first page: data, methods, results, discussion, references and appendix."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from shrimpgui.analyses.registry import analysis
from shrimpgui.language.i18n import Label, T, Text
from shrimpgui.project.showing.contents import Content
from shrimpgui.quantities.units import unit_name
from shrimpgui.report.document import Block, Heading, Paragraph, Run
from shrimpgui.report.writing.doubts import told
from shrimpgui.report.writing.exhibits import Exhibits, see
from shrimpgui.report.writing.front import FrontPage
from shrimpgui.report.writing.methods import Methods
from shrimpgui.report.writing.prose import lines, named, own_words, paragraph, rich, said, shape
from shrimpgui.report.writing.study import Study

_INTRODUCING = T("What follows is without the closed season.")
_IN_THE_SUMMARY = T("The main finding is in the summary.")
_MONEY = ("landed_value", "value")


def _heading(title: Label, *number: int) -> Heading:
    lead = (Run(".".join(map(str, number)) + "  "),) if number else ()
    return Heading((*lead, *rich(title)), max(len(number), 1))


def _chapter(heading: Heading, blocks: Sequence[Block]) -> list[Block]:
    return [heading, *blocks] if blocks else []


class Chapters:
    def __init__(self, study: Study, exhibits: Exhibits, front: FrontPage) -> None:
        self._study, self._exhibits, self._front = study, exhibits, front
        self._methods = Methods(study)
        self._said: set[tuple[str, str]] = set()
        self._advised = {str(content.result.advice) for content in front.advised}

    def blocks(self) -> Iterator[Block]:
        yield replace(_heading(T("Data"), 1), new_page=True)
        yield from self._data()
        yield _heading(T("Methods"), 2)
        yield from self._own("methods")
        for number, kind in enumerate(self._methods.steps, 1):
            yield _heading(analysis(kind).title, 2, number)
            yield from self._methods.described(kind)
        yield self._methods.software()
        results: list[Block] = [*self._own("results"), *self._results()]
        yield from _chapter(_heading(T("Results"), 3), results)
        yield from _chapter(_heading(T("Discussion"), 3 + bool(results)), list(self._discussion()))
        yield from _chapter(_heading(T("References")), self._methods.references())
        yield from _chapter(_heading(T("Appendix")), [*self._own("appendix"), *self._exhibits.appendix])

    def _own(self, place: str) -> Iterator[Paragraph]:
        return own_words(self._study.settings.paragraphs.get(place, ""))

    def _notes(self, content: Content) -> list[Label]:
        """A note that several steps carry is printed with the first."""
        fresh: list[Label] = [
            note for note in lines(self._study.node(content).notes) if ("", str(note)) not in self._said
        ]
        self._said.update(("", str(note)) for note in fresh)
        return fresh

    def _data(self) -> Iterator[Block]:
        study = self._study
        yield from self._own("data")
        figures: list[Block] = []
        for content in study.data:
            shown, id = self._exhibits.of(content), content.section.nodes[0]
            users = [study.project[each].name for each in study.used if id in study.project.links(each)]
            text = [*self._notes(content), *self._answer(content), *content.result.summary]
            text += [T("It is used in {names}.", names=named(users))] if users else []
            yield paragraph(said([*text, see(shown.references)]), lead=content.title)
            yield from self._own(content.section.key)
            figures += shown.blocks
        yield paragraph(said(self._conventions()))
        yield from figures

    def _conventions(self) -> Iterator[Label]:
        study = self._study
        if not any(study.project.data(id) is not None for id in study.used):
            yield T("No table of samples or catches was analysed: the results follow from the stated inputs.")
        if any("table:inputs" in content.shown for content in study.analyses):
            yield T(
                "The appendix lists the inputs and their origin. A starting value or default is one that the program "
                "offered and the author kept."
            )
        if time := study.project.time_unit:
            yield T("Instantaneous rates are in {unit}.", unit=unit_name(f"/{time}"))
        if time == "dekad":
            yield T("A dekad is a third of a month.")
        results = filter(None, map(study.evaluation.result, study.used))
        currencies = {each.values[key].unit for each in results for key in _MONEY if key in each.values}
        if currencies == {""}:
            yield T("No currency was stated: sums of money are in that of the prices.")
        elif len(currencies) == 1:
            yield T("Prices, costs and sums of money are in {currency}.", currency=currencies.pop())

    def _answer(self, content: Content) -> Iterator[Label]:
        """What the first page has not said of the finding and the advice."""
        result = content.result
        if not any(content is each for each in self._front.findings):
            yield result.verdict
        elif result.verdict:
            yield _IN_THE_SUMMARY
        if str(result.advice) not in self._advised:
            self._advised.add(str(result.advice))
            yield result.advice

    def _detail(self, content: Content) -> list[Label]:
        """Without what another scenario of the same analysis has said, word for word."""
        study, kind = self._study, self._study.node(content).analysis
        if analysis(kind).role == "overview" and all(id in study.alone for id in study.rests_on(content)):
            return []  # It repeats the findings and warnings of its steps.
        fresh = [text for text in content.result.summary if (kind, str(text)) not in self._said]
        self._said.update((kind, str(text)) for text in fresh if text != _INTRODUCING)
        return fresh[:-1] if fresh[-1:] == [_INTRODUCING] else fresh

    def _results(self) -> Iterator[Block]:
        for number, content in enumerate(self._study.chapters, 1):
            # Unquoted, a name that begins with a digit would run into the section's number.
            yield _heading(named([content.title]) if content.title[:1].isdigit() else content.title, 3, number)
            if not content.compares:
                yield from map(paragraph, self._notes(content))
            shown = self._exhibits.of(content)
            answer, detail = list(self._answer(content)), [*self._detail(content), see(shown.references)]
            apart = len(detail) > 3 and _IN_THE_SUMMARY not in answer
            yield from map(paragraph, filter(None, map(said, (answer, detail) if apart else [answer + detail])))
            yield from self._variants(content)
            yield from self._own(content.section.key)
            yield from shown.blocks

    def _variants(self, comparison: Content) -> Iterator[Paragraph]:
        """Of those with no heading, the notes, and whatever they conclude that the first scenario does not."""
        study = self._study
        first = study.evaluation.result(comparison.section.nodes[0])
        for content in study.analyses:
            if first and study.comparison_of(content) is comparison and not any(content is c for c in study.chapters):
                pairs = (content.result.verdict, first.verdict), (content.result.advice, first.advice)
                new = [own for own, usual in pairs if not isinstance(own, Text) or shape(own) != shape(usual)]
                if text := said([*self._notes(content), *new]):
                    yield paragraph(text, "item", lead=content.title)

    def _discussion(self) -> Iterator[Block]:
        yield from self._own("discussion")
        if doubts := self._front.other_doubts:
            yield paragraph(T("Besides the doubts in the summary, these points bear on the results."), leads=True)
            yield from (told(self._study, doubt) for doubt in doubts)
        if assumptions := list(self._methods.assumptions(self._front.assumptions)):
            yield paragraph(T("The methods rest on the following assumptions."), leads=True)
            yield from assumptions
