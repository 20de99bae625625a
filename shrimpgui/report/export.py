"""Writing a report, or all its figures, to files."""

from itertools import count
from pathlib import Path

from shrimpgui.errors import InputError, Progress, file_trouble, write_file
from shrimpgui.files import safe_name
from shrimpgui.language.i18n import Label, T, tr, using_language
from shrimpgui.plots.paper import Look, export_figure
from shrimpgui.plots.qt import font_notice
from shrimpgui.project.evaluate import Evaluation
from shrimpgui.project.showing.contents import included
from shrimpgui.report.compose import compose
from shrimpgui.report.document import Heading, Paragraph, plain
from shrimpgui.report.excel import xlsx
from shrimpgui.report.pdf.pages import pdf, sets_chinese
from shrimpgui.report.word import docx
from shrimpgui.results.figure import Figure

WRITERS = {".pdf": pdf, ".docx": docx, ".xlsx": xlsx}


def check_format(path: Path) -> None:
    if path.suffix.lower() not in WRITERS:
        raise InputError(T("The file name must end in one of: {endings}.", endings=", ".join(WRITERS)))


def write_report(
    evaluation: Evaluation,
    path: Path,
    language: str | None = None,
    progress: Progress = lambda _: None,
    brief: bool | None = None,
) -> Label:
    """Gives a notice if some of the text could not be drawn."""
    check_format(path)
    ending = path.suffix.lower()
    with using_language(language or evaluation.project.report.language):
        document = compose(evaluation, brief)
        write_file(path, WRITERS[ending](document, progress))
    words = "".join(plain(block.text) for block in document.blocks if isinstance(block, Heading | Paragraph))
    return "" if ending == ".xlsx" else font_notice(words, "", usable=ending != ".pdf" or sets_chinese())


def write_figures(evaluation: Evaluation, inside: Path, ending: str, look: Look, progress: Progress) -> Path:
    """Every figure of the report's sections, into a new folder, so that nothing is overwritten."""
    with using_language(evaluation.project.report.language):
        figures = [
            (c.title, part) for c in included(evaluation) for part in c.parts.values() if isinstance(part, Figure)
        ]
        name = tr("Figures")
        folder = next(path for n in count(1) if not (path := inside / (name if n == 1 else f"{name} {n}")).exists())
        with file_trouble(folder, writing=True):
            folder.mkdir()
        for number, (title, figure) in enumerate(figures, 1):
            progress(number / len(figures))
            export_figure([figure], folder / (safe_name(f"{number:03} {title[:40]} - {figure.title}") + ending), look)
    return folder
