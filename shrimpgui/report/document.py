"""A report as a list of blocks, ready for any format. Its texts are already translated."""

from dataclasses import dataclass

from shrimpgui.figure import Figure
from shrimpgui.project.contents import Content
from shrimpgui.project.model import Report
from shrimpgui.result import Table


@dataclass(frozen=True)
class Heading:
    """Level 0 is the title."""

    text: str
    level: int


@dataclass(frozen=True)
class Paragraph:
    text: str
    small: bool = False
    indented: bool = False
    leads: bool = False
    """Stays on the page of what follows."""


@dataclass(frozen=True)
class TableBlock:
    caption: str
    table: Table


@dataclass(frozen=True)
class FigureBlock:
    """More than one figure makes panels (a), (b) and so on."""

    caption: str
    figures: tuple[Figure, ...]

    @property
    def share(self) -> float:
        """Of the width of the text."""
        return 0.66 if len(self.figures) == 1 and not self.figures[0].wide else 1.0


Block = Heading | Paragraph | TableBlock | FigureBlock


@dataclass(frozen=True)
class Document:
    title: str
    blocks: tuple[Block, ...]
    contents: tuple[Content, ...]
    settings: Report
