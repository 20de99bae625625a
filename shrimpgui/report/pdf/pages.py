"""Running Typst on a document."""

import json
from functools import cache
from typing import Any

from shrimpgui.errors import Progress
from shrimpgui.files import resource
from shrimpgui.plots.qt import chinese_font, installed
from shrimpgui.report.document import Document
from shrimpgui.report.pdf.blocks import described_block

_SERIF = ("Times New Roman", "Liberation Serif", "Times")
_SONG = ("SimSun", "Songti SC", "Noto Serif CJK SC", "Source Han Serif SC")
_HEI = ("SimHei", "Microsoft YaHei", "PingFang SC", "Noto Sans CJK SC", "Source Han Sans SC")
_BUILT_IN = "Libertinus Serif"
_PAPERS = {"A4": "a4", "Letter": "us-letter"}
_LONGEST_FOOTER = 45


@cache
def _fonts() -> Any:
    """Finding the computer's fonts is the slow part, so it is done once."""
    import typst

    return typst.Fonts()


def sets_chinese() -> bool:
    """Typst looks for fonts by itself, and may miss one that the window has."""
    return not {*_SONG, *_HEI, chinese_font()}.isdisjoint(_fonts().families())


def _typeset(document: Document, progress: Progress, **output: Any) -> Any:
    import typst

    blocks = []
    for at in range(len(document.blocks)):
        progress(0.6 * at / len(document.blocks))
        blocks.append(described_block(document, at))
    any_chinese, title = [*filter(None, [chinese_font()])], " ".join(document.title.split())
    described = {
        "title": title,
        "short_title": title if len(title) <= _LONGEST_FOOTER else title[:_LONGEST_FOOTER].rsplit(" ", 1)[0] + "…",
        "language": document.language,
        "paper": _PAPERS[document.settings.paper],
        "fonts": {
            "serif": [*installed(_SERIF)[:1], _BUILT_IN],
            "song": [*_SONG, *any_chinese],
            "hei": [*_HEI, *any_chinese],
        },
        "blocks": blocks,
    }
    # A lone surrogate, as from a broken file name, is no text that Typst could read.
    inputs = {"document": json.dumps(described, ensure_ascii=False).encode(errors="replace").decode()}
    template = resource("report", "report.typ").read_bytes()
    return typst.compile(template, font_paths=_fonts(), sys_inputs=inputs, **output)


def pdf(document: Document, progress: Progress) -> bytes:
    return bytes(_typeset(document, progress, format="pdf"))


def page_images(document: Document, dpi: int, progress: Progress) -> list[bytes]:
    """A PNG of each page of the PDF."""
    pages = _typeset(document, progress, format="png", ppi=dpi)
    return pages if isinstance(pages, list) else [pages]
