"""The blocks of a report, one after another. The word processor breaks them into pages."""

from shrimpgui.errors import Progress
from shrimpgui.language.i18n import tr
from shrimpgui.report import document as d
from shrimpgui.report.word.equations import equation
from shrimpgui.report.word.markup import FIELD_END, TAB, field, field_start, paragraph, runs, words
from shrimpgui.report.word.pictures import picture
from shrimpgui.report.word.styles import Template
from shrimpgui.report.word.tables import caption, table

_HEADINGS = ("Title", "Heading1", "Heading2", "Heading3")
_PARAGRAPHS = {
    "body": "BodyText",
    "small": "Note",
    "item": "ListBullet",
    "advice": "Advice",
    "reference": "Bibliography",
}


def body(blocks: tuple[d.Block, ...], template: Template, progress: Progress) -> tuple[str, list[bytes]]:
    """The XML, and the pictures to which it refers."""
    xml, images = list[str](), list[bytes]()
    for at, (above, block, below) in enumerate(zip((None, *blocks), blocks, (*blocks[1:], None), strict=False)):
        progress(at / len(blocks))
        match block:
            case d.Heading():
                xml.append(_heading(block, at))
            case d.Paragraph():
                xml.append(paragraph(runs(block.text), _style(block, above), block.leads))
            case d.TableBlock():
                xml += table(template, block)
            case d.EquationBlock():
                defined = isinstance(below, d.Paragraph) and below.style == "small" and not below.leads
                xml.append(equation(template, block, leads=defined))
            case d.Contents():
                xml.append(_contents(block, blocks))
            case d.FigureBlock():
                drawing, image = picture(template, block, len(images) + 1)
                xml += [drawing, caption(template, block.caption, leads=False)]
                images.append(image)
    return "".join(xml), images


def _style(block: d.Paragraph, above: d.Block | None) -> str:
    if block.style == "small" and isinstance(above, d.Heading) and above.level == 0:
        return "Subtitle"
    if block.style == "body" and block.text and block.text[0].bold:
        return "LeadIn"
    return _PARAGRAPHS[block.style]


def _bookmark(at: int) -> str:
    return f"_Toc{900_000_000 + at}"


def _heading(block: d.Heading, at: int) -> str:
    content = f'<w:bookmarkStart w:id="{at}" w:name="{_bookmark(at)}"/>{runs(block.text)}<w:bookmarkEnd w:id="{at}"/>'
    return paragraph(content, _HEADINGS[min(block.level, len(_HEADINGS) - 1)], new_page=block.new_page)


def _contents(block: d.Contents, blocks: tuple[d.Block, ...]) -> str:
    """Only the word processor knows its pages. The hint lies within the field, so it goes when they are filled in."""
    hint = words(tr("To fill in the page numbers, right-click this list and update it."))
    xml = paragraph(words(block.title), "TOCHeading", new_page=True)
    xml += paragraph(field_start(r'TOC \o "1-2" \h \z', stale=True) + hint, "Note")
    for at, heading in enumerate(blocks):
        if isinstance(heading, d.Heading) and heading.level in (1, 2):
            page = field(rf"PAGEREF {_bookmark(at)} \h", "")
            link = f'<w:hyperlink w:anchor="{_bookmark(at)}">{runs(heading.text)}{TAB}{page}</w:hyperlink>'
            xml += paragraph(link, f"TOC{heading.level}")
    return xml + paragraph(FIELD_END, "Normal")
