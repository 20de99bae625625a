"""The program's own texts as runs of type: italic variables, subscripts and, on paper, rates such as yr⁻¹.

Only the wording of a `Text` is read. A plain string, alone or in a placeholder, may be a user's and stays as it is.
"""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from shrimpgui.language.i18n import Label, Text, ends_spaced, language
from shrimpgui.quantities.units import RATE


class Run(NamedTuple):
    text: str
    italic: bool = False
    subscript: bool = False
    superscript: bool = False


Runs = tuple[Run, ...]
_PLACEHOLDER = re.compile(r"(\{\w+\})")
_INDEXED = r"[FE](?:0\.\d|\d\d%|max|msy|MSY)|L(?:∞|c|m|\d\d|max|opt|mat)|W∞|t(?:0|s|max)|[NB]0"
# "a" is also an article and "t" a tonne, so these count only where they stand as in a formula.
_ALONE = r"[FMZKLWNEQUYbpqfφχ]|a(?=[·,.，。]| =|$)|[ct](?= [=−])|(?<=Δ)t"
_NOTATION = re.compile(
    rf"(?<![A-Za-z0-9'’°&_])(?:(?P<indexed>{_INDEXED})|(?P<alone>{_ALONE}))(?![A-Za-z0-9&_])"
    r"|\^(?P<power>[a-z]\b|−?\d+(?:\.\d+)?)"
    r"|(?<![^\s(（])/(?P<per>(?:yr|dekad|d|half-month|month|week)(?![A-Za-z])|年|旬|半月|月|周)"
)


def notation(text: str) -> Text:
    """Notation of the program's own that reads the same in every language, such as "L50"."""
    return Text(text)


def runs(label: Label, paper: bool = False) -> Runs:
    """The label in the current language. Neighbours of one style are joined, so ordinary words make a single run."""
    joined: list[Run] = []
    for run in _label(label, paper):
        if joined and joined[-1][1:] == run[1:]:
            joined[-1] = run._replace(text=joined[-1].text + run.text)
        elif run.text:
            joined.append(run)
    return tuple(joined)


def _label(label: Label, paper: bool) -> Iterator[Run]:
    if not isinstance(label, Text):
        yield Run(label)
        return
    arguments = {f"{{{name}}}": (name, value) for name, value in label.arguments}
    value: Label | float = ""
    for piece in _PLACEHOLDER.split(str(Text(label.message))):
        if piece not in arguments:
            yield from _wording(piece.removeprefix(" ") if ends_spaced(str(value)) else piece, paper, language())
            continue
        name, value = arguments[piece]
        if isinstance(value, Text):
            yield from _label(value, paper)
        elif name == "unit" and value in RATE:
            yield from _wording(str(value), paper, language())
        else:
            yield Run(str(Text(piece, ((name, value),))))


@lru_cache(maxsize=4096)
def _wording(text: str, paper: bool, code: str) -> Runs:
    found, done = [], 0
    for match in _NOTATION.finditer(text):
        found += [Run(text[done : match.start()]), *_set(match, paper, code)]
        done = match.end()
    return (*found, Run(text[done:]))


def _set(match: re.Match[str], paper: bool, code: str) -> Runs:
    if symbol := match["indexed"] or match["alone"]:
        return Run(symbol[0], italic=True), Run(symbol[1:], subscript=True)
    if power := match["power"]:
        return (Run(power, italic=power.isalpha(), superscript=True),)
    if not paper:
        return (Run(match[0]),)
    # Chinese journals write the year as a, for annum.
    period = "a" if code == "zh" and match["per"] in ("yr", "年") else match["per"]
    return Run(period), Run("−1", superscript=True)
