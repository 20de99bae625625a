"""The methods with their equations and sources, and the assumptions that they make."""

from collections.abc import Iterable, Iterator

from shrimpgui import __version__
from shrimpgui.analyses.core.wording.method import Equation
from shrimpgui.analyses.literature.bibliography import Bibliography
from shrimpgui.analyses.registry import analysis
from shrimpgui.language.i18n import Label, T, language
from shrimpgui.report.document import Block, EquationBlock, Paragraph, Rich, Run
from shrimpgui.report.writing.prose import named, paragraph, rich, said
from shrimpgui.report.writing.study import Study
from shrimpgui.typesetting import notation


class Methods:
    def __init__(self, study: Study) -> None:
        self._study = study
        self._bibliography = Bibliography(language())
        self._numbers: dict[str, int] = {}
        self.steps: dict[str, list[str]] = {}
        """By kind of analysis, the ids of the steps that use it."""
        for id in study.used:
            if analysis(kind := study.project[id].analysis).method.text:
                self.steps.setdefault(kind, []).append(id)

    def described(self, kind: str) -> Iterator[Block]:
        """An equation that an earlier method has printed is referred to by its number."""
        evaluation, method = self._study.evaluation, analysis(kind).method
        runs = [(evaluation.given(id), result) for id in self.steps[kind] if (result := evaluation.computed(id))]
        yield from map(paragraph, method.text)
        if keys := tuple(dict.fromkeys(key for given, result in runs for key in method.works_for(given, result))):
            yield Paragraph(_around(T("The method draws on published work {citation}."), self._bibliography.cite(keys)))
        equations = {each.source: each for given, result in runs for each in method.equations_for(given, result)}
        earlier = [str(self._numbers[source]) for source in equations if source in self._numbers]
        defined: set[tuple[str, Label]] = set()
        for equation in equations.values():
            if equation.source not in self._numbers:
                yield from self._equation(equation, defined)
        if earlier:
            yield paragraph(
                T("These earlier equations apply too: {numbers}.", numbers=", ".join(f"({n})" for n in earlier))
            )

    def _equation(self, equation: Equation, defined: set[tuple[str, Label]]) -> Iterator[Block]:
        number = self._numbers[equation.source] = len(self._numbers) + 1
        if equation.title:
            yield paragraph(equation.title, "small", leads=True)
        yield EquationBlock(equation.source, number)
        definitions: list[Run] = []
        for symbol, meaning in (pair for pair in equation.symbols if pair not in defined):
            defined.add((symbol, meaning))
            own = notation.runs(symbol)
            definitions += [Run("；" if language() == "zh" else "; ")] * bool(definitions)
            definitions += _around(T("{symbol} is {meaning}", meaning=meaning), own)
        if definitions:
            yield Paragraph(_around(T("where {definitions}."), tuple(definitions)), "small")

    def software(self) -> Paragraph:
        study = self._study
        seeds: dict[object, list[str]] = {}
        for id in study.used:
            if (result := study.evaluation.result(id)) and "seed" in result.values:
                seeds.setdefault(result.values["seed"].number, []).append(study.project[id].name)
        sentences = [
            T("The random seed is {seed} in {names}.", seed=str(seed), names=named(names))
            for seed, names in seeds.items()
        ]
        return paragraph(said([T("Computed with ShrimpGUI {version}.", version=__version__), *sentences]))

    def assumptions(self, known: Iterable[Label]) -> Iterator[Paragraph]:
        """A paragraph for each method, without those that are `known` already."""
        seen = set(known)
        for kind in self.steps:
            if fresh := [each for each in analysis(kind).method.assumptions if each not in seen]:
                seen.update(fresh)
                yield paragraph(said(fresh), lead=analysis(kind).title)

    def references(self) -> list[Paragraph]:
        return [Paragraph(entry, "reference") for entry in self._bibliography.entries()]


def _around(wording: Label, inner: Rich) -> Rich:
    """The wording, with these runs in the one placeholder that it leaves unfilled."""
    runs: list[Run] = []
    for run in rich(wording):
        before, mark, rest = run.text.partition("{")
        runs += [Run(before, run.italic, script=run.script)]
        runs += [*inner, Run(rest.partition("}")[2])] if mark else []
    return tuple(run for run in runs if run.text)
