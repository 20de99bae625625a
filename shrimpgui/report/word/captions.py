"""Captions, numbered by fields."""

from shrimpgui.language.i18n import tr
from shrimpgui.report.document import Caption, Run
from shrimpgui.report.word.flow import Piece, paragraph
from shrimpgui.report.word.markup import counted, runs, words
from shrimpgui.report.word.styles import Template


def caption(template: Template, caption: Caption, leads: bool) -> Piece:
    """Both languages share a paragraph, so that Word's list of tables or figures has each once."""
    gap = "\u3000" if template.chinese else ". "
    rest = (Run(gap), *caption.text, *((Run("\n"), *caption.second) if caption.second else ()))
    content = words(f"{caption.word} ") + counted(caption.word, caption.number) + runs(rest)
    text = (Run(f"{caption.word} {caption.number}"), *rest)
    return paragraph(template, "Caption", text, leads, content=content)


def continued(template: Template, caption: Caption) -> Piece:
    text = tr("{label} (continued)", label=f"{caption.word} {caption.number}")
    return paragraph(template, "Caption", (Run(text),), leads=True)
