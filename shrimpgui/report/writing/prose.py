"""Texts as runs of type, and as paragraphs."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import Literal

from shrimpgui.language.i18n import Label, T, Text, as_printed, joined, language, listed
from shrimpgui.quantities.amounts import Numeric
from shrimpgui.report.document import Paragraph, Rich, Run
from shrimpgui.typesetting import symbols

_GENERA = (
    r"\w*[Pp]enaeus|\w*[Pp]enaeopsis|Trachysalambria|Solenocera|Acetes|Exopalaemon|Palaemon|Macrobrachium|Crangon|"
    "Pandalus|Oratosquilla|Portunus|Charybdis|Scylla|Eriocheir|Panulirus|Upeneus|Saurida|Priacanthus|Decapterus|"
    "Nemipterus|Dentex|Parargyrops|Lutjanus|Paralichthys|Larimichthys|Trichiurus|Scomber|Engraulis|Pampus"
)
_LATIN_NAME = re.compile(rf"(?<![A-Za-z])((?:{_GENERA}) [a-z]{{3,}}(?:us|a|um|is|i|ae|on|ns|il|ops|er|or))(?![a-z])")
_AFTER_MYRIADS = re.compile(r"(\d [万亿][元尾]?) (?=[至变增降])")
"""Chinese wording leaves a space after a number, which a sum in words does not need."""
_MOST_NAMED = 3

Style = Literal["body", "small", "item", "advice", "reference"]


def rich(label: Label) -> Rich:
    typeset = []
    for run in symbols.runs(as_printed(label), paper=True):
        pieces = enumerate(
            _LATIN_NAME.split(_AFTER_MYRIADS.sub(r"\1", run.text) if isinstance(label, Text) else run.text)
        )
        typeset += [Run(piece, run.italic or at % 2 == 1, script=run.script) for at, piece in pieces if piece]
    return tuple(typeset)


def said(texts: Iterable[Label]) -> Label:
    """The sentences as one text."""
    return joined(*filter(as_printed, texts))


def paragraph(text: Label, style: Style = "body", *, lead: Label = "", leads: bool = False) -> Paragraph:
    """`lead` runs in before the text, in bold."""
    gap = (Run("：" if language() == "zh" else ". ", bold=True),) if lead and text else ()
    return Paragraph((*(replace(run, bold=True) for run in rich(lead)), *gap, *rich(text)), style, leads)


def lines(text: str) -> list[str]:
    return [line.strip() for line in text.splitlines() if line.strip()]


def own_words(text: str) -> Iterator[Paragraph]:
    return map(paragraph, lines(text))


def shape(label: Label | float) -> tuple[str, ...]:
    """Its wording without its numbers and names, to tell when two texts say the same."""
    if not isinstance(label, Text) or isinstance(label, Numeric):
        return ()
    return label.message, *(message for _, each in label.arguments for message in shape(each))


def named(names: Iterable[str]) -> Label:
    """In quotes; of many, the first and how many more."""
    quoted = [T("“{name}”", name=name) for name in names]
    if len(quoted) <= _MOST_NAMED:
        return listed(quoted)
    return T("{name} and {count} others", name=quoted[0], count=len(quoted) - 1)


def height(paragraphs: Iterable[Paragraph]) -> float:
    """About how many mm of a page they take. A Chinese character is as wide as two letters and a little more."""
    widths = (sum(2.2 if letter > "⺀" else 1 for run in each.text for letter in run.text) for each in paragraphs)
    return sum(2 + (5.7 if language() == "zh" else 4.9) * (1 + width // 98) for width in widths)
