"""The program's own texts as runs of type: italic variables, subscripts and, on paper, rates such as yr⁻¹.

Only the wording of a `Text` is read. A plain string, alone or in a placeholder, may be a user's and stays as it is.
"""

import re
from collections.abc import Iterator
from functools import lru_cache

from shrimpgui.language.i18n import Label, Text, ends_spaced, language
from shrimpgui.quantities.units import RATE
from shrimpgui.typesetting.runs import Rich, Run, joined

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


def runs(label: Label, paper: bool = False) -> Rich:
    """The label in the current language. Ordinary words make a single run."""
    return joined(_label(label, paper))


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
def _wording(text: str, paper: bool, code: str) -> Rich:
    pieces, done = [], 0
    for match in _NOTATION.finditer(text):
        pieces += [Run(text[done : match.start()]), *_typeset(match, paper, code)]
        done = match.end()
    return (*pieces, Run(text[done:]))


def _typeset(match: re.Match[str], paper: bool, code: str) -> Rich:
    if symbol := match["indexed"] or match["alone"]:
        return Run(symbol[0], italic=True), Run(symbol[1:], script="sub")
    if power := match["power"]:
        return (Run(power, italic=power.isalpha(), script="super"),)
    if not paper:
        return (Run(match[0]),)
    # Chinese journals write the year as a, for annum.
    period = "a" if code == "zh" and match["per"] in ("yr", "年") else match["per"]
    return Run(period), Run("−1", script="super")
