"""Figures as pictures, which look the same in every version of Word and WPS."""

from shrimpgui.plots.paper import Look, PrintedFigure
from shrimpgui.report.document import FigureBlock, plain
from shrimpgui.report.page import POINTS_PER_MM
from shrimpgui.report.word.markup import escaped, paragraph
from shrimpgui.report.word.styles import Template

_DPI = 220
_EMU_PER_POINT = 12700
_DRAWING = "http://schemas.openxmlformats.org/drawingml/2006"


def picture(template: Template, block: FigureBlock, number: int) -> tuple[str, bytes]:
    """The paragraph, and the PNG to which it refers as `image{number}`."""
    natural = template.width * block.share
    printed = PrintedFigure(block.figures, Look(natural / POINTS_PER_MM, template.colour))
    shape = printed.size.height() / printed.size.width()
    width = min(natural, block.most_height_mm * POINTS_PER_MM / shape)
    drawing = _drawing(number, plain(block.caption.text), width, width * shape)
    return paragraph(drawing, "Figure", leads=True), printed.encoded("png", round(_DPI * width / natural))


def _drawing(number: int, description: str, width: float, height: float) -> str:
    extent = f'cx="{round(width * _EMU_PER_POINT)}" cy="{round(height * _EMU_PER_POINT)}"'
    name = f'id="{number}" name="image{number}"'
    return (
        f'<w:r><w:drawing><wp:inline xmlns:wp="{_DRAWING}/wordprocessingDrawing" xmlns:a="{_DRAWING}/main" '
        f'distT="0" distB="0" distL="0" distR="0"><wp:extent {extent}/>'
        f'<wp:docPr {name} descr="{escaped(description)}"/>'
        '<wp:cNvGraphicFramePr><a:graphicFrameLocks noChangeAspect="1"/></wp:cNvGraphicFramePr>'
        f'<a:graphic><a:graphicData uri="{_DRAWING}/picture"><pic:pic xmlns:pic="{_DRAWING}/picture">'
        f"<pic:nvPicPr><pic:cNvPr {name}/><pic:cNvPicPr/></pic:nvPicPr>"
        f'<pic:blipFill><a:blip r:embed="image{number}"/><a:stretch><a:fillRect/></a:stretch></pic:blipFill>'
        f'<pic:spPr><a:xfrm><a:off x="0" y="0"/><a:ext {extent}/></a:xfrm><a:prstGeom prst="rect"><a:avLst/>'
        "</a:prstGeom></pic:spPr></pic:pic></a:graphicData></a:graphic></wp:inline></w:drawing></w:r>"
    )
