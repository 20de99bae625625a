"""A report as a list of blocks, ready for any format. Its texts are already translated, and its numbers rounded."""

from dataclasses import dataclass
from typing import Literal

from shrimpgui.project.model import Report
from shrimpgui.project.showing.contents import Content
from shrimpgui.results.figure import Figure
from shrimpgui.typesetting.runs import Rich as Rich
from shrimpgui.typesetting.runs import Run as Run


def plain(text: Rich) -> str:
    return "".join(run.text for run in text)


@dataclass(frozen=True)
class Heading:
    """Level 0 is the title. `text` begins with the section's number, if it has one."""

    text: Rich
    level: int
    new_page: bool = False


@dataclass(frozen=True)
class Paragraph:
    """`advice` stands out in a box; `reference` has a hanging indent; `item` has a bullet."""

    text: Rich
    style: Literal["body", "small", "item", "advice", "reference"] = "body"
    leads: bool = False
    """Stays on the page of what follows."""


@dataclass(frozen=True)
class Caption:
    """Printed as "Table 3" or "图 3", then the text. `second` repeats it whole in the other language, if wanted."""

    word: str
    number: int
    text: Rich
    second: Rich = ()


@dataclass(frozen=True)
class TableBlock:
    """A three-line table, with its caption above. One too wide for the page repeats its first column in each part."""

    caption: Caption
    headings: tuple[Rich, ...]
    rows: tuple[tuple[Rich, ...], ...]
    numeric: tuple[bool, ...]
    note: Rich = ()

    def is_remark(self, column: int) -> bool:
        """Text to the right of numbers, which it would touch unless it were set in."""
        return column > 0 and self.numeric[column - 1] and not self.numeric[column]


@dataclass(frozen=True)
class FigureBlock:
    """More than one figure makes panels (a), (b) and so on. The caption stands below."""

    caption: Caption
    figures: tuple[Figure, ...]
    most_height_mm: float = 110

    @property
    def share(self) -> float:
        """Of the width of the text."""
        return 0.66 if len(self.figures) == 1 and not self.figures[0].wide else 1.0


@dataclass(frozen=True)
class EquationBlock:
    """`source` is in the notation of `typesetting.notation`. Its symbols are defined in the paragraph that follows."""

    source: str
    number: int


@dataclass(frozen=True)
class Contents:
    """The table of contents, from the headings of levels 1 and 2. It starts a page."""

    title: str


Block = Heading | Paragraph | TableBlock | FigureBlock | EquationBlock | Contents


@dataclass(frozen=True)
class Document:
    title: str
    language: str
    blocks: tuple[Block, ...]
    contents: tuple[Content, ...]
    settings: Report
