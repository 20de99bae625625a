"""Runs, fields and paragraphs of WordprocessingML."""

import re
from html import escape

from shrimpgui.report.document import Rich, Run
from shrimpgui.tables.files.write import xml_text

TAB = "<w:r><w:tab/></w:r>"
_SCRIPTS = {"": "", "sub": '<w:vertAlign w:val="subscript"/>', "super": '<w:vertAlign w:val="superscript"/>'}
_CONTROLS = {"\n": "<w:br/>", "\t": "<w:tab/>"}
_HAN = re.compile("[\u4e00-\u9fff]")
# Both fonts have these marks, and Word takes the Latin one unless it is told.
_SHARED_MARKS = re.compile("([“”…—]+)")


def escaped(text: str) -> str:
    return escape(xml_text(text))


def twips(points: float) -> int:
    return round(20 * points)


def runs(text: Rich) -> str:
    if not any(_HAN.search(run.text) for run in text):
        return "".join(_run(run, run.text) for run in text)
    return "".join(
        _run(run, part, chinese_mark=bool(index % 2))
        for run in text
        for index, part in enumerate(_SHARED_MARKS.split(run.text))
    )


def words(text: str) -> str:
    return runs((Run(text),))


def _run(run: Run, text: str, chinese_mark: bool = False) -> str:
    look = '<w:rFonts w:hint="eastAsia"/>' * chinese_mark + "<w:b/>" * run.bold + "<w:i/>" * run.italic
    look += _SCRIPTS[run.script]
    parts = filter(None, re.split("([\n\t])", re.sub("\r\n?", "\n", text)))
    content = "".join(_CONTROLS.get(part) or f'<w:t xml:space="preserve">{escaped(part)}</w:t>' for part in parts)
    return content and f"<w:r>{look and f'<w:rPr>{look}</w:rPr>'}{content}</w:r>"


def field_start(instruction: str, stale: bool = False) -> str:
    """Word offers to work out a `stale` field as it opens the file."""
    begin = f'<w:r><w:fldChar w:fldCharType="begin" w:dirty="{int(stale)}"/></w:r>'
    code = f'<w:r><w:instrText xml:space="preserve"> {escaped(instruction)} </w:instrText></w:r>'
    return f'{begin}{code}<w:r><w:fldChar w:fldCharType="separate"/></w:r>'


FIELD_END = '<w:r><w:fldChar w:fldCharType="end"/></w:r>'


def field(instruction: str, shown: int | str) -> str:
    """A number that Word can work out again. Until it does, it shows `shown`."""
    return field_start(instruction) + words(str(shown)) + FIELD_END


def counted(series: str, number: int) -> str:
    """The number of a table, figure or equation, which follows when the user adds or removes one."""
    name = re.sub(r"\W", "_", series)
    return field(rf"SEQ {name} \* ARABIC", number)


def paragraph(content: str, style: str, leads: bool = False, new_page: bool = False, inset: float = 0) -> str:
    flow = "<w:keepNext/>" * leads + "<w:pageBreakBefore/>" * new_page
    if inset:
        flow += f'<w:ind w:left="{twips(inset)}" w:right="{twips(inset)}"/>'
    return f'<w:p><w:pPr><w:pStyle w:val="{style}"/>{flow}</w:pPr>{content}</w:p>'
