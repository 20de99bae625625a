"""Tables and figures: their numbers, their captions, and which of them go to the appendix."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from itertools import groupby

from shrimpgui.language.i18n import Label, T, Text, language, later, listed, using_language
from shrimpgui.project.showing.contents import Content
from shrimpgui.report.document import Block, Caption, FigureBlock, Rich, TableBlock
from shrimpgui.report.writing import tables
from shrimpgui.report.writing.prose import rich
from shrimpgui.report.writing.study import Study
from shrimpgui.results.figure import Figure
from shrimpgui.results.result import Table

_TABLE, _FIGURE, _APPENDED = T("Table"), T("Figure"), T("Appendix table")
_PLURALS = {
    _TABLE: later("Tables {first}–{last}"),
    _FIGURE: later("Figures {first}–{last}"),
    _APPENDED: later("Appendix tables {first}–{last}"),
}
_FOR_THE_APPENDIX = ("table:inputs", "table:changes", "table:data", "table:columns", "table:published")
_LONG, _WIDE = 15, 8


def in_other_language(label: Label) -> Rich:
    with using_language("en" if language() == "zh" else "zh"):
        return rich(label)


@dataclass
class Shown:
    """A section's tables and figures in the text, and how it refers to those and to the ones in the appendix."""

    blocks: list[Block] = field(default_factory=list)
    references: list[Caption] = field(default_factory=list)


class Exhibits:
    def __init__(self, study: Study) -> None:
        self._study = study
        self._counts: Counter[Text] = Counter()
        self._placed: dict[tuple[tuple[str, ...], str], Caption] = {}
        self.appendix: list[TableBlock] = []

    def _caption(self, word: Text, text: Label) -> Caption:
        self._counts[word] += 1
        number = self._counts[word]
        whole = T("{word} {number}. {caption}", word=word, number=number, caption=text)
        second = in_other_language(whole) if self._study.settings.both_languages else ()
        return Caption(str(word), number, rich(text), second)

    def _of(self, content: Content, title: Label) -> Label:
        name = self._study.node(content).name
        if content.compares:
            count = len(content.section.nodes) - 1
            if count == 1:
                other = self._study.project[content.section.nodes[1]].name
                return T("{title}, for “{name}” and “{other_name}”", title=title, name=name, other_name=other)
            return T("{title}, for “{name}” and {count} other scenarios", title=title, name=name, count=count)
        return T("{title}, for “{name}”", title=title, name=name)

    def table(self, title: Label, table: Table, word: Text = _TABLE) -> TableBlock:
        return tables.block(self._caption(word, title), table)

    def figure(self, content: Content, panels: Sequence[Figure], most_height_mm: float = 95) -> FigureBlock:
        titles = [panel.title for panel in panels]
        if len(titles) > 1:
            titles = [T("(a) {first}; (b) {second}", first=titles[0], second=titles[1])]
        caption = self._caption(_FIGURE, self._of(content, titles[0]))
        for panel in panels:
            self._placed[content.section.nodes, f"figure:{panel.key}"] = caption
        return FigureBlock(caption, tuple(replace(panel, titled=False) for panel in panels), most_height_mm)

    def of(self, content: Content) -> Shown:
        """In the user's order. A figure that has been printed already is only referred to."""
        shown, appended, keys = Shown(), [], list(content.shown)
        while keys:
            part = content.parts[key := keys.pop(0)]
            if earlier := self._placed.get((content.section.nodes, key)):
                shown.references.append(earlier)
            elif isinstance(part, Figure):
                panels = [part, *self._beside(content, part, keys)]
                shown.blocks.append(figure := self.figure(content, panels))
                shown.references.append(figure.caption)
            elif (table := tables.for_paper(self._study, content, key, part)).rows:
                title = self._of(content, table.title)
                if _for_the_appendix(key, table):
                    self.appendix.append(self.table(title, table, _APPENDED))
                    appended.append(self.appendix[-1].caption)
                else:
                    shown.blocks.append(block := self.table(title, table))
                    shown.references.append(block.caption)
        shown.references += appended
        return shown

    def _beside(self, content: Content, figure: Figure, keys: list[str]) -> list[Figure]:
        """Takes the next of the keys, if both are small figures."""
        following = content.parts[keys[0]] if keys and (content.section.nodes, keys[0]) not in self._placed else None
        if not (self._study.settings.panels and isinstance(following, Figure)) or figure.wide or following.wide:
            return []
        keys.pop(0)
        return [following]


def _for_the_appendix(key: str, table: Table) -> bool:
    if key in ("table:results", "table:headlines", "table:plans"):
        return False
    return key in _FOR_THE_APPENDIX or len(table.rows) > _LONG or len(table.columns) > _WIDE


def see(captions: Sequence[Caption]) -> Label:
    """As "See Tables 1–3, Figure 2"."""
    groups: list[Label] = []
    for word, plural in _PLURALS.items():
        numbers = sorted({caption.number for caption in captions if caption.word == str(word)})
        runs = [[n for _, n in run] for _, run in groupby(enumerate(numbers), lambda pair: pair[1] - pair[0])]
        groups += [f"{word} {run[0]}" if len(run) == 1 else T(plural, first=run[0], last=run[-1]) for run in runs]
    return T("See {exhibits}.", exhibits=listed(groups)) if groups else ""
