"""The named styles, so that a user can restyle the whole report from Word's gallery. Lengths are in points."""

from dataclasses import dataclass

from shrimpgui.report.page import MARGIN_MM, PAPERS_MM, POINTS_PER_MM, text_width_mm
from shrimpgui.report.word.markup import twips

TABLE_TYPE_SIZE, REMARK_INDENT = 9, 8
LANGUAGES = 'w:val="en-GB" w:eastAsia="zh-CN"'
"""Latin letters are checked as English, and Chinese as Chinese, in a report of either language."""
_LATIN, _SONG, _HEI = "Times New Roman", "宋体", "黑体"
_ACCENTS = ("0072B2", "D55E00", "009E73", "CC79A7", "E69F00", "56B4E9")
_SIDES = ("top", "left", "bottom", "right")


@dataclass(frozen=True)
class WordStyle:
    """`name` is Word's own wherever it has one, which it then shows in the user's language."""

    name: str
    size: float
    line: float
    before: float = 0
    after: float = 0
    align: str = "left"
    left: float = 0
    right: float = 0
    first_line: float = 0
    heavy: bool = False
    outline: int | None = None
    decoration: str = ""
    """Numbering, borders, shading and tabs, in that order."""

    def xml(self, key: str, chinese: bool) -> str:
        keep = "" if self.outline is None else "<w:keepNext/><w:keepLines/>"
        spacing = f'w:before="{twips(self.before)}" w:after="{twips(self.after)}" w:line="{twips(self.line)}"'
        first = f'w:{"hanging" if self.first_line < 0 else "firstLine"}="{twips(abs(self.first_line))}"'
        outline = "" if self.outline is None else f'<w:outlineLvl w:val="{self.outline}"/>'
        # 黑体 is heavy already, and Word would smear it to make it bold.
        weight = (f'<w:rFonts w:eastAsia="{_HEI}"/>' + "<w:b/>" * (not chinese)) * self.heavy
        following = "" if self.outline is None else '<w:next w:val="BodyText"/>'
        return (
            f'<w:style w:type="paragraph" w:styleId="{key}"><w:name w:val="{self.name}"/><w:basedOn w:val="Normal"/>'
            f'{following}<w:qFormat/><w:pPr>{keep}{self.decoration}<w:spacing {spacing} w:lineRule="atLeast"/>'
            f'<w:ind w:left="{twips(self.left)}" w:right="{twips(self.right)}" {first}/><w:jc w:val="{self.align}"/>'
            f'{outline}</w:pPr><w:rPr>{weight}<w:sz w:val="{round(2 * self.size)}"/></w:rPr></w:style>'
        )


class Template:
    """The page and the styles of one report."""

    def __init__(self, paper: str, language: str, colour: bool) -> None:
        self.paper = tuple(side * POINTS_PER_MM for side in PAPERS_MM[paper])
        self.width = text_width_mm(paper) * POINTS_PER_MM
        self.chinese, self.colour = language == "zh", colour

    def _prose(self) -> dict[str, WordStyle]:
        line, align, indent = (16.5, "both", 21) if self.chinese else (14, "left", 0)
        ink, fill = ("1F4E79", "EEF4FA") if self.colour else ("000000", "F2F2F2")
        edges = "".join(f'<w:{side} w:val="single" w:sz="8" w:space="5" w:color="{ink}"/>' for side in _SIDES)
        box = f'<w:keepLines/><w:pBdr>{edges}</w:pBdr><w:shd w:val="clear" w:color="auto" w:fill="{fill}"/>'
        bullet = '<w:numPr><w:numId w:val="1"/></w:numPr>'
        return {
            "Title": WordStyle("Title", 18, 27, after=6, align="center", heavy=True, outline=9),
            "Subtitle": WordStyle("Subtitle", 10.5, line, after=4, align="center"),
            "Heading1": WordStyle("heading 1", 14, 21, 12, 5, heavy=True, outline=0),
            "Heading2": WordStyle("heading 2", 12, 18, 9, 3, heavy=True, outline=1),
            "Heading3": WordStyle("heading 3", 10.5, 16.5, 6, 2, heavy=True, outline=2),
            "BodyText": WordStyle("Body Text", 10.5, line, after=5, align=align, first_line=indent),
            "LeadIn": WordStyle("Lead In", 10.5, line, after=5, align=align),
            "Note": WordStyle("Note", 9, 13.5, 2, 6),
            "ListBullet": WordStyle("List Bullet", 10.5, line, 0, 3, align, left=16, first_line=-12, decoration=bullet),
            "Advice": WordStyle("Advice", 10.5, line, 5, 5, align, left=6, right=6, decoration=box),
            "Bibliography": WordStyle("Bibliography", 9, 13.5, after=3, left=22, first_line=-22),
        }

    def _apparatus(self) -> dict[str, WordStyle]:
        dots = f'<w:tabs><w:tab w:val="right" w:leader="dot" w:pos="{twips(self.width)}"/></w:tabs>'
        return {
            "Caption": WordStyle("caption", 9, 13.5, 6, 4, "center", decoration="<w:keepLines/>"),
            "Figure": WordStyle("Figure", 9, 12, 6, align="center"),
            "Equation": WordStyle("Equation", 10.5, 14, 3, 3, "center"),
            "EquationNumber": WordStyle("Equation Number", 10.5, 14, 3, 3, "right"),
            "TableText": WordStyle("Table Text", TABLE_TYPE_SIZE, 13.5, 0.5, 0.5),
            "TableRemark": WordStyle("Table Remark", TABLE_TYPE_SIZE, 13.5, 0.5, 0.5, left=REMARK_INDENT),
            "TableNumber": WordStyle("Table Number", TABLE_TYPE_SIZE, 13.5, 0.5, 0.5, "right"),
            "TableEnd": WordStyle("Table End", 4, 8),
            "TOCHeading": WordStyle("TOC Heading", 14, 21, 0, 8, "center", heavy=True, outline=9),
            "TOC1": WordStyle("toc 1", 10.5, 16.5, 4, decoration=dots),
            "TOC2": WordStyle("toc 2", 10.5, 16.5, left=16, decoration=dots),
            "Footer": WordStyle("footer", 9, 13.5, align="center"),
        }

    def styles_xml(self) -> str:
        fonts = f'<w:rFonts w:ascii="{_LATIN}" w:hAnsi="{_LATIN}" w:eastAsia="{_SONG}" w:cs="{_LATIN}"/>'
        defaults = (
            f'<w:docDefaults><w:rPrDefault><w:rPr>{fonts}<w:sz w:val="21"/><w:lang {LANGUAGES}/></w:rPr>'
            "</w:rPrDefault><w:pPrDefault><w:pPr><w:widowControl/></w:pPr></w:pPrDefault></w:docDefaults>"
            '<w:style w:type="paragraph" w:default="1" w:styleId="Normal"><w:name w:val="Normal"/><w:qFormat/>'
            "</w:style>"
        )
        styles = self._prose() | self._apparatus()
        return defaults + "".join(style.xml(key, self.chinese) for key, style in styles.items()) + _TABLE_STYLES

    def section_xml(self, footer: str) -> str:
        margins = " ".join(f'w:{side}="{twips(MARGIN_MM * POINTS_PER_MM)}"' for side in _SIDES)
        return (
            f'<w:sectPr><w:footerReference w:type="default" r:id="{footer}"/>'
            f'<w:pgSz w:w="{twips(self.paper[0])}" w:h="{twips(self.paper[1])}"/>'
            f'<w:pgMar {margins} w:header="680" w:footer="680" w:gutter="0"/></w:sectPr>'
        )


def rule(side: str, points: float) -> str:
    return f'<w:{side} w:val="single" w:sz="{round(8 * points)}" w:space="0" w:color="000000"/>'


_TABLE_STYLES = (
    '<w:style w:type="table" w:default="1" w:styleId="TableNormal"><w:name w:val="Normal Table"/></w:style>'
    '<w:style w:type="table" w:customStyle="1" w:styleId="ThreeLines"><w:name w:val="Three Lines"/>'
    f'<w:basedOn w:val="TableNormal"/><w:tblPr><w:tblBorders>{rule("top", 1)}{rule("bottom", 1)}</w:tblBorders>'
    "</w:tblPr></w:style>"
)

NUMBERING = (
    '<w:abstractNum w:abstractNumId="0"><w:multiLevelType w:val="singleLevel"/><w:lvl w:ilvl="0"><w:start w:val="1"/>'
    '<w:numFmt w:val="bullet"/><w:pStyle w:val="ListBullet"/><w:lvlText w:val="•"/><w:lvlJc w:val="left"/>'
    '<w:pPr><w:ind w:left="320" w:hanging="240"/></w:pPr></w:lvl></w:abstractNum>'
    '<w:num w:numId="1"><w:abstractNumId w:val="0"/></w:num>'
)

# From these a computer without a font picks its nearest.
FONTS = "".join(
    f'<w:font w:name="{name}"><w:altName w:val="{other}"/><w:charset w:val="{charset}"/><w:family w:val="{family}"/>'
    '<w:pitch w:val="variable"/></w:font>'
    for name, other, charset, family in (
        (_LATIN, "Liberation Serif", "00", "roman"),
        (_SONG, "SimSun", "86", "roman"),
        (_HEI, "SimHei", "86", "swiss"),
    )
)


def theme() -> str:
    """The fonts and colours that Word offers for what the user adds. The schema demands three of each effect."""
    colours = {"dk1": "000000", "lt1": "FFFFFF", "dk2": "1F4E79", "lt2": "EEF4FA"}
    colours |= {f"accent{number}": colour for number, colour in enumerate(_ACCENTS, 1)}
    colours |= {"hlink": "1F4E79", "folHlink": "555555"}
    scheme = "".join(f'<a:{role}><a:srgbClr val="{colour}"/></a:{role}>' for role, colour in colours.items())
    fonts = "".join(
        f'<a:{role}><a:latin typeface="{_LATIN}"/><a:ea typeface="{chinese}"/><a:cs typeface=""/></a:{role}>'
        for role, chinese in (("majorFont", _HEI), ("minorFont", _SONG))
    )
    fill = '<a:solidFill><a:schemeClr val="phClr"/></a:solidFill>'
    kinds = {
        "fill": fill,
        "ln": f'<a:ln w="9525">{fill}</a:ln>',
        "effect": "<a:effectStyle><a:effectLst/></a:effectStyle>",
        "bgFill": fill,
    }
    effects = "".join(f"<a:{kind}StyleLst>{3 * xml}</a:{kind}StyleLst>" for kind, xml in kinds.items())
    return (
        '<a:theme xmlns:a="http://schemas.openxmlformats.org/drawingml/2006/main" name="Report"><a:themeElements>'
        f'<a:clrScheme name="Report">{scheme}</a:clrScheme><a:fontScheme name="Report">{fonts}</a:fontScheme>'
        f'<a:fmtScheme name="Report">{effects}</a:fmtScheme></a:themeElements></a:theme>'
    )
