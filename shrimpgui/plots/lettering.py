"""One line of text with its italics, subscripts and superscripts. It is drawn as text, so files keep it as text."""

import re
from dataclasses import replace
from functools import cache, lru_cache

from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QFont, QFontInfo, QFontMetricsF, QPainter

from shrimpgui.language.i18n import Label, language
from shrimpgui.plots.qt import font
from shrimpgui.typesetting.runs import Rich, Run
from shrimpgui.typesetting.symbols import runs

_SMALL, _LEAN, _LOWERED = 0.76, 0.06, {"": 0, "sub": 0.22, "super": -0.36}
"""Shares of the size of the type: an index, the room that an italic leans into, and how far each script is lowered."""
_SPACES = re.compile(r"\s+")


def one_line(label: Label, paper: bool = False) -> Rich:
    return _one_line(label, paper, language())


@lru_cache(maxsize=4096)
def _one_line(label: Label, paper: bool, code: str) -> Rich:
    """Kept for each language, since a figure that is drawn again has mostly the same words."""
    return tuple(replace(run, text=_SPACES.sub(" ", run.text)) for run in runs(label, paper))


class Face:
    """A font with its italic and its smaller forms."""

    def __init__(self, base: QFont) -> None:
        self._pixels = base.pixelSize() if base.pixelSize() > 0 else QFontInfo(base).pixelSize()
        self._forms: dict[tuple[bool, bool], tuple[QFont, QFontMetricsF]] = {}
        for italic in (False, True):
            for small in (False, True):
                form = QFont(base)
                form.setItalic(italic)
                if small:
                    form.setPixelSize(round(_SMALL * self._pixels))
                self._forms[italic, small] = form, QFontMetricsF(form)
        metrics = self._forms[False, False][1]
        self._baseline = (metrics.ascent() - metrics.descent()) / 2
        self._advance = lru_cache(maxsize=4096)(self._measure)

    def _form(self, run: Run) -> tuple[QFont, QFontMetricsF]:
        # ∞ is a small sign already, and would close up.
        return self._forms[run.italic, bool(run.script) and run.text != "∞"]

    def _measure(self, run: Run) -> float:
        return self._form(run)[1].horizontalAdvance(run.text) + _LEAN * self._pixels * run.italic

    def width(self, text: Rich) -> float:
        return sum(map(self._advance, text))

    def elided(self, text: Rich, width: float) -> Rich:
        if self.width(text) <= width:
            return text
        kept: list[Run] = []
        left = width - self._advance(Run("…"))
        for run in text:
            if (advance := self._advance(run)) > left:
                cut = self._form(run)[1].elidedText(run.text + "……", Qt.TextElideMode.ElideRight, left + self._pixels)
                return (*kept, replace(run, text=cut or "…"))
            kept.append(run)
            left -= advance
        return text

    def halved(self, text: Rich) -> list[Rich]:
        """In two lines as even as its spaces allow."""
        splits = [
            [
                (*text[:at], replace(run, text=run.text[: gap.start()])),
                (replace(run, text=run.text[gap.end() :]), *text[at + 1 :]),
            ]
            for at, run in enumerate(text)
            for gap in _SPACES.finditer(run.text)
        ]
        return min(splits, key=lambda lines: max(map(self.width, lines)), default=[text])

    def paint(self, painter: QPainter, text: Rich, left: float, middle: float) -> None:
        for run in text:
            shift = self._pixels * _LOWERED[run.script]
            painter.setFont(self._form(run)[0])
            painter.drawText(QPointF(left, middle + self._baseline + shift), run.text)
            left += self._advance(run)


@cache
def face(pixels: int, bold: bool = False) -> Face:
    return Face(font(pixels, bold))
