"""The citations and the list of references of one document."""

from collections.abc import Iterable
from itertools import groupby

from shrimpgui.analyses.literature import styles
from shrimpgui.analyses.literature.works import Work, works
from shrimpgui.typesetting.runs import Rich, Run


def _runs(marked: str) -> Rich:
    return tuple(Run(text, italic=index % 2 == 1) for index, text in enumerate(marked.split("*")) if text)


def _spans(numbers: list[int]) -> str:
    """1, 2, 3 and 5 are "1-3,5"."""
    groups = groupby(enumerate(sorted(numbers)), lambda pair: pair[1] - pair[0])
    spans = ([number for _, number in group] for _, group in groups)
    return ",".join(f"{span[0]}-{span[-1]}" if len(span) > 1 else str(span[0]) for span in spans)


class Bibliography:
    """In Chinese, works are numbered as they are first cited; otherwise they go by author and year."""

    def __init__(self, language: str) -> None:
        self._numeric = language.startswith("zh")
        self._cited: dict[str, Work] = {}

    def cite(self, keys: Iterable[str]) -> Rich:
        """The mark in the text, with its brackets."""
        named = {key: works()[key] for key in keys}
        self._cited |= named
        if not named:
            return ()
        if self._numeric:
            numbers = [number for number, key in enumerate(self._cited, 1) if key in named]
            return (Run(f"[{_spans(numbers)}]", script="super"),)
        by_year = sorted(named.values(), key=lambda work: (work.year, styles.author_and_year(work)))
        return _runs(f"({'; '.join(map(styles.author_and_year, by_year))})")

    def entries(self) -> list[Rich]:
        """The works cited so far."""
        if self._numeric:
            return [_runs(f"[{n}] {styles.chinese_entry(work)}") for n, work in enumerate(self._cited.values(), 1)]
        return [_runs(styles.english_entry(work)) for work in sorted(self._cited.values(), key=styles.alphabetical)]
