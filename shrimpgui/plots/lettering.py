"""One line of text with its italics, subscripts and superscripts. It is drawn as text, so files keep it as text."""

import re
from functools import cache

from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QFont, QFontInfo, QFontMetricsF, QPainter

from shrimpgui.language.i18n import Label
from shrimpgui.plots.qt import font
from shrimpgui.typesetting.symbols import Run, Runs, runs

_SMALL, _DROP, _RISE, _LEAN = 0.76, 0.22, 0.36, 0.06
"""Shares of the size of the type: an index, how far it is lowered or raised, and the room that an italic leans into."""
_SPACES = re.compile(r"\s+")


def one_line(label: Label, paper: bool = False) -> Runs:
    return tuple(Run(_SPACES.sub(" ", run.text), *run[1:]) for run in runs(label, paper))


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

    def _form(self, run: Run) -> tuple[QFont, QFontMetricsF]:
        # ∞ is a small sign already, and would close up.
        return self._forms[run.italic, (run.subscript or run.superscript) and run.text != "∞"]

    def _advance(self, run: Run) -> float:
        return self._form(run)[1].horizontalAdvance(run.text) + _LEAN * self._pixels * run.italic

    def width(self, text: Runs) -> float:
        return sum(map(self._advance, text))

    def elided(self, text: Runs, width: float) -> Runs:
        if self.width(text) <= width:
            return text
        kept: list[Run] = []
        left = width - self._advance(Run("…"))
        for run in text:
            if (advance := self._advance(run)) > left:
                cut = self._form(run)[1].elidedText(run.text + "……", Qt.TextElideMode.ElideRight, left + self._pixels)
                return (*kept, run._replace(text=cut or "…"))
            kept.append(run)
            left -= advance
        return text

    def halved(self, text: Runs) -> list[Runs]:
        """In two lines as even as its spaces allow."""
        splits = [
            [
                (*text[:at], run._replace(text=run.text[: gap.start()])),
                (run._replace(text=run.text[gap.end() :]), *text[at + 1 :]),
            ]
            for at, run in enumerate(text)
            for gap in _SPACES.finditer(run.text)
        ]
        return min(splits, key=lambda lines: max(map(self.width, lines)), default=[text])

    def paint(self, painter: QPainter, text: Runs, left: float, middle: float) -> None:
        for run in text:
            shift = self._pixels * (_DROP * run.subscript - _RISE * run.superscript)
            painter.setFont(self._form(run)[0])
            painter.drawText(QPointF(left, middle + self._baseline + shift), run.text)
            left += self._advance(run)


@cache
def face(pixels: int, bold: bool = False) -> Face:
    return Face(font(pixels, bold))
