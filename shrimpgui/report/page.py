"""What the PDF and Word share: the size of the page, and how a table's columns fit across it. Lengths are in points."""

import re

from shrimpgui.report.document import TableBlock, plain

POINTS_PER_MM = 72 / 25.4
PAPERS_MM = {"A4": (210.0, 297.0), "Letter": (215.9, 279.4)}
MARGIN_MM = 20
_PADDING, _NARROWEST_PROSE, _WIDEST_WORD = 10.0, 85.0, 150.0
_UNBROKEN = re.compile(r"[^\s\u2e80-\uffff]+|\S")


def text_width_mm(paper: str) -> float:
    return PAPERS_MM[paper][0] - 2 * MARGIN_MM


def _ems(character: str) -> float:
    """A little more than a Times-like face needs."""
    if character >= "\u2e80" or character in "%MWm∞":
        return 1
    return 0.72 if character.isupper() else 0.3 if character in " .,:il" else 0.52


def _needs(block: TableBlock, at: int, type_size: float, indent: float) -> tuple[float, float]:
    """The least width that breaks no number or word, and the width that breaks nothing."""

    def width(text: str) -> float:
        return _PADDING + indent * block.is_remark(at) + type_size * sum(map(_ems, text))

    heading, cells = plain(block.headings[at]), {plain(row[at]) for row in block.rows}
    whole = max(map(width, cells), default=0.0)
    word = max(map(width, _UNBROKEN.findall(" ".join([heading, *cells]))), default=_PADDING)
    unwrapped = whole if block.numeric[at] else min(whole, _NARROWEST_PROSE)
    least = max(unwrapped, min(word, _WIDEST_WORD), width(heading) / 3)
    return least, max(least, whole, width(heading))


def split_columns(block: TableBlock, room: float, type_size: float, indent: float = 0) -> list[dict[int, float]]:
    """A table too wide for the page comes in parts, each with the first column. For each, the widths by column.

    A column of remarks is set in by `indent`.
    """
    needs = [_needs(block, at, type_size, indent) for at in range(len(block.headings))]
    parts = [[0]] if needs else []
    for at in range(1, len(needs)):
        if len(parts[-1]) > 1 and sum(needs[each][0] for each in (*parts[-1], at)) > room:
            parts.append([0])
        parts[-1].append(at)
    return [_widths({at: needs[at] for at in part}, room) for part in parts]


def _widths(needs: dict[int, tuple[float, float]], room: float) -> dict[int, float]:
    """Spare room goes to the columns that would wrap, by how much they lack."""
    all_least, all_most = map(sum, zip(*needs.values(), strict=True))
    eased = min(1, max(room - all_least, 0) / max(all_most - all_least, 1))
    squeezed = min(1, room / all_least)
    return {at: (least + eased * (most - least)) * squeezed for at, (least, most) in needs.items()}
