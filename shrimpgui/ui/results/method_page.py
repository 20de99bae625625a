"""The Method tab: what a report would say of the method, with its equations set as they are in print."""

from functools import lru_cache
from html import escape
from typing import Any

from PySide6.QtCore import QEvent, QUrl
from PySide6.QtGui import QImage, QTextDocument
from PySide6.QtWidgets import QFrame, QTextBrowser

from shrimpgui.analyses.core.wording.method import Equation
from shrimpgui.analyses.literature.bibliography import Bibliography
from shrimpgui.analyses.registry import analysis
from shrimpgui.language.i18n import Label, T, language
from shrimpgui.results.result import Result
from shrimpgui.typesetting import notation, symbols

_LARGER = 1.25
"""The type of mathematics looks small beside the window's own at the same size."""


@lru_cache(maxsize=16)
def _pictures(sources: tuple[str, ...], ink: str, pixels: float) -> list[QImage]:
    """One for each equation, in type that is `pixels` high."""
    import typst

    setting = f'#set page(width: auto, height: auto, margin: 4pt, fill: none)\n#set text(10pt, rgb("{ink}"))\n'
    pages = "\n#pagebreak()\n".join(f"$ {notation.to_typst(source)} $" for source in sources)
    made = typst.compile((setting + pages).encode(), format="png", ppi=7.2 * pixels, ignore_system_fonts=True)
    return [QImage.fromData(page) for page in (made if isinstance(made, list) else [made])]


def _styled(text: str, italic: bool, script: str) -> str:
    marked = f"<i>{escape(text)}</i>" if italic else escape(text)
    return f"<{script[:3]}>{marked}</{script[:3]}>" if script else marked


def _words(label: Label) -> str:
    runs = symbols.runs(label)
    return "".join(_styled(run.text, run.italic, run.script) for run in runs)


def _definitions(equation: Equation) -> str:
    rows = (
        f"<tr><td width='70'>{''.join(_styled(run.text, run.italic, run.script) for run in notation.runs(symbol))}</td>"
        f"<td>{_words(meaning)}</td></tr>"
        for symbol, meaning in equation.symbols
    )
    return f"<table style='margin-left: 28px'>{''.join(rows)}</table>" if equation.symbols else ""


def _section(title: Label, parts: list[str]) -> str:
    return f"<h4>{escape(str(title))}</h4>{''.join(parts)}" if parts else ""


def _references(kind: str, given: dict[str, Any], result: Result) -> list[str]:
    bibliography = Bibliography(language())
    bibliography.cite(analysis(kind).method.works_for(given, result))
    entries = ("".join(_styled(run.text, run.italic, "") for run in entry) for entry in bibliography.entries())
    return [f"<p>{entry}</p>" for entry in entries]


class MethodPage(QTextBrowser):
    _run: tuple[str, dict[str, Any], Result] | None = None

    def __init__(self) -> None:
        super().__init__()
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.document().setDocumentMargin(12)

    def show_method(self, kind: str, given: dict[str, Any], result: Result) -> None:
        place = self.verticalScrollBar().value() if self._run and self._run[0] == kind else 0
        self._run, method = (kind, given, result), analysis(kind).method
        self.clear()
        self.setHtml(
            "".join(f"<p>{_words(text)}</p>" for text in method.text)
            + _section(T("Equations"), self._equations(method.equations_for(given, result)))
            + _section(T("Assumptions"), [f"<p>{_words(text)}</p>" for text in method.assumptions])
            + _section(T("References"), _references(kind, given, result))
        )
        self.verticalScrollBar().setValue(place)

    def _equations(self, equations: tuple[Equation, ...]) -> list[str]:
        if not equations:
            return []
        ratio, ink, parts = self.devicePixelRatioF(), self.palette().text().color().name(), []
        sources = tuple(equation.source for equation in equations)
        pictures = _pictures(sources, ink, self.fontInfo().pixelSize() * _LARGER * ratio)
        for number, (equation, picture) in enumerate(zip(equations, pictures, strict=True), 1):
            picture.setDevicePixelRatio(ratio)
            self.document().addResource(QTextDocument.ResourceType.ImageResource, QUrl(f"equation:{number}"), picture)
            parts.append(
                f"<table style='margin-top: 8px'><tr><td width='26' valign='middle'>({number})</td>"
                f"<td valign='middle'><img src='equation:{number}'></td>"
                f"<td valign='middle' style='padding-left: 16px'>{_words(equation.title)}</td></tr></table>"
                + _definitions(equation)
            )
        return parts

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        # The equations are pictures, which do not follow the colour and size of the text by themselves.
        if event.type() in (QEvent.Type.PaletteChange, QEvent.Type.FontChange) and self._run:
            self.show_method(*self._run)
