"""A report as a list of blocks, ready for any format. Its texts are already translated."""

from dataclasses import dataclass

from shrimpgui.figure import Figure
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


@dataclass(frozen=True)
class TableBlock:
    caption: str
    table: Table


@dataclass(frozen=True)
class FigureBlock:
    """More than one figure makes panels (a), (b) and so on."""

    caption: str
    figures: tuple[Figure, ...]


Block = Heading | Paragraph | TableBlock | FigureBlock


@dataclass(frozen=True)
class Document:
    title: str
    blocks: tuple[Block, ...]
    colour: bool = True
