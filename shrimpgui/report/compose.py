"""A project's results, written up as an assessment or as a brief of two pages."""

from dataclasses import replace

from shrimpgui.language.i18n import language, tr
from shrimpgui.project.evaluate import Evaluation
from shrimpgui.report.document import Block, Contents, Document, Heading
from shrimpgui.report.writing.brief import second_page
from shrimpgui.report.writing.chapters import Chapters
from shrimpgui.report.writing.exhibits import Exhibits
from shrimpgui.report.writing.front import FrontPage
from shrimpgui.report.writing.study import planned

_HEADINGS_FOR_CONTENTS = 14


def compose(evaluation: Evaluation, brief: bool | None = None) -> Document:
    """`brief` overrules the project's own choice."""
    study = planned(evaluation)
    settings = study.settings if brief is None else replace(study.settings, brief=brief)
    exhibits = Exhibits(study)
    front = FrontPage(study, exhibits)
    rest: list[Block] = list(
        second_page(study, exhibits, front) if settings.brief else Chapters(study, exhibits, front).blocks()
    )
    if sum(isinstance(block, Heading) for block in rest) >= _HEADINGS_FOR_CONTENTS:
        rest.insert(0, Contents(tr("Table of contents")))
    return Document(front.title, language(), (*front.blocks, *rest), tuple(study.contents), settings)
