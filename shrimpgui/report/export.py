"""Writing a report to a file, in the format that its name asks for."""

from collections.abc import Callable
from pathlib import Path

from shrimpgui.analyses.base import Context
from shrimpgui.errors import InputError, write_file
from shrimpgui.i18n import T, using_language
from shrimpgui.project.evaluate import Evaluation
from shrimpgui.report.compose import compose
from shrimpgui.report.pages import pdf

WRITERS = {".pdf": pdf}


def check_format(path: Path) -> None:
    if path.suffix.lower() not in WRITERS:
        raise InputError(T("The file name must end in one of: {endings}.", endings=", ".join(WRITERS)))


def write_report(
    evaluation: Evaluation,
    path: Path,
    language: str | None = None,
    progress: Callable[[float], None] = Context.progress,
) -> None:
    check_format(path)
    with using_language(language):
        content = WRITERS[path.suffix.lower()](compose(evaluation), progress)
    write_file(path, content)
