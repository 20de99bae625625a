"""The parts of a docx, zipped."""

import io
from zipfile import ZIP_DEFLATED, ZIP_STORED, ZipFile

from shrimpgui.errors import Progress
from shrimpgui.report.document import Document
from shrimpgui.report.word.body import body
from shrimpgui.report.word.markup import escaped, field, paragraph
from shrimpgui.report.word.styles import FONTS, LANGUAGES, NUMBERING, Template, theme

_SCHEMAS = "http://schemas.openxmlformats.org"
_RELATIONS = f"{_SCHEMAS}/officeDocument/2006/relationships"
_NAMESPACES = (
    f'xmlns:w="{_SCHEMAS}/wordprocessingml/2006/main" xmlns:m="{_SCHEMAS}/officeDocument/2006/math" '
    f'xmlns:r="{_RELATIONS}"'
)
_TYPE = "application/vnd.openxmlformats"
_DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'
_LONGEST_PROPERTY = 255


def docx(document: Document, progress: Progress) -> bytes:
    template = Template(document.settings.paper, document.language, document.settings.colour)
    text, pictures = body(document.blocks, template, progress)
    annexes = {
        "styles": _part("styles", template.styles_xml()),
        "settings": _part("settings", _settings()),
        "numbering": _part("numbering", NUMBERING),
        "fontTable": _part("fonts", FONTS),
        "footer": _part("ftr", paragraph(field("PAGE", 1), "Footer")),
        "theme": theme(),
    }
    images = {f"image{number}": image for number, image in enumerate(pictures, 1)}
    links = [(name, f"{_RELATIONS}/{name}", f"{name}.xml") for name in annexes]
    links += [(name, f"{_RELATIONS}/image", f"media/{name}.png") for name in images]
    parts = {
        "[Content_Types].xml": _content_types(list(annexes)),
        "_rels/.rels": _relationships(
            ("document", f"{_RELATIONS}/officeDocument", "word/document.xml"),
            ("core", f"{_SCHEMAS}/package/2006/relationships/metadata/core-properties", "docProps/core.xml"),
        ),
        "word/document.xml": _part("document", f"<w:body>{text}{template.section_xml('footer')}</w:body>"),
        "word/_rels/document.xml.rels": _relationships(*links),
        "docProps/core.xml": _properties(document),
    }
    return _zipped(parts | {f"word/{name}.xml": xml for name, xml in annexes.items()}, images)


def _zipped(parts: dict[str, str], images: dict[str, bytes]) -> bytes:
    buffer = io.BytesIO()
    with ZipFile(buffer, "w", ZIP_DEFLATED) as archive:
        for name, xml in parts.items():
            archive.writestr(name, _DECLARATION + xml)
        for name, image in images.items():
            archive.writestr(f"word/media/{name}.png", image, ZIP_STORED)
    return buffer.getvalue()


def _part(root: str, content: str) -> str:
    return f"<w:{root} {_NAMESPACES}>{content}</w:{root}>"


def _settings() -> str:
    """Without the mode, Word opens the file as one from 2007."""
    return (
        '<w:characterSpacingControl w:val="doNotCompress"/><w:compat><w:compatSetting w:name="compatibilityMode" '
        'w:uri="http://schemas.microsoft.com/office/word" w:val="15"/></w:compat>'
        f'<m:mathPr><m:mathFont m:val="Cambria Math"/><m:dispDef/></m:mathPr><w:themeFontLang {LANGUAGES}/>'
    )


def _content_types(annexes: list[str]) -> str:
    kinds = {name: f"wordprocessingml.{name}" for name in annexes}
    kinds |= {"document": "wordprocessingml.document.main", "theme": "theme"}
    overrides = "".join(
        f'<Override PartName="/word/{name}.xml" ContentType="{_TYPE}-officedocument.{kind}+xml"/>'
        for name, kind in kinds.items()
    )
    return (
        f'<Types xmlns="{_SCHEMAS}/package/2006/content-types">'
        f'<Default Extension="rels" ContentType="{_TYPE}-package.relationships+xml"/>'
        '<Default Extension="xml" ContentType="application/xml"/><Default Extension="png" ContentType="image/png"/>'
        f'<Override PartName="/docProps/core.xml" ContentType="{_TYPE}-package.core-properties+xml"/>'
        f"{overrides}</Types>"
    )


def _relationships(*links: tuple[str, str, str]) -> str:
    listed = "".join(f'<Relationship Id="{name}" Type="{kind}" Target="{target}"/>' for name, kind, target in links)
    return f'<Relationships xmlns="{_SCHEMAS}/package/2006/relationships">{listed}</Relationships>'


def _properties(document: Document) -> str:
    values = {
        "title": document.title,
        "creator": document.settings.author,
        "language": "zh-CN" if document.language == "zh" else "en-GB",
    }
    listed = "".join(f"<dc:{key}>{escaped(text[:_LONGEST_PROPERTY])}</dc:{key}>" for key, text in values.items())
    return (
        f'<cp:coreProperties xmlns:cp="{_SCHEMAS}/package/2006/metadata/core-properties" '
        f'xmlns:dc="http://purl.org/dc/elements/1.1/">{listed}</cp:coreProperties>'
    )
