"""Word's own equations (OMML), which its editor can change."""

from collections.abc import Sequence

from shrimpgui.report.document import EquationBlock
from shrimpgui.report.word.markup import counted, escaped, paragraph, words
from shrimpgui.report.word.styles import Template
from shrimpgui.report.word.tables import cell, grid, row
from shrimpgui.typesetting import notation as n

_NUMBER_WIDTH = 32.0
_FONT = '<w:rPr><w:rFonts w:ascii="Cambria Math" w:hAnsi="Cambria Math"/></w:rPr>'
_BETWEEN_TERMS = n.RELATIONS + "+−±×·/,"
_CENTRED = '<w:vAlign w:val="center"/>'


def equation(template: Template, block: EquationBlock, leads: bool) -> str:
    """In a table without lines: on a line with its number, Word would shrink it as it does a formula in a sentence."""
    widths = (template.width - _NUMBER_WIDTH, _NUMBER_WIDTH)
    formula = paragraph(
        f"<m:oMathPara><m:oMath>{_omml(n.parse(block.source))}</m:oMath></m:oMathPara>", "Equation", leads
    )
    series = "公式" if template.chinese else "Equation"
    number = paragraph(words("(") + counted(series, block.number) + words(")"), "EquationNumber", leads)
    cells = cell(formula, widths[0], _CENTRED) + cell(number, widths[1], _CENTRED)
    return grid(row(cells), "TableNormal", widths)


def _math(text: str) -> str:
    return f'<m:r>{_FONT}<m:t xml:space="preserve">{escaped(text)}</m:t></m:r>'


def _text(text: str) -> str:
    return f'<m:r><m:rPr><m:nor/></m:rPr><m:t xml:space="preserve">{escaped(text)}</m:t></m:r>'


def _element(name: str, properties: str = "", **arguments: n.Node | None) -> str:
    """The arguments go in the order in which they are given."""
    inside = "".join(f"<m:{key}>{_omml(node) if node else ''}</m:{key}>" for key, node in arguments.items())
    return f"<m:{name}>{properties and f'<m:{name}Pr>{properties}</m:{name}Pr>'}{inside}</m:{name}>"


def _is_function(node: n.Node) -> bool:
    name = node.base if isinstance(node, n.Scripts) else node
    return isinstance(name, n.Upright) and name.function


def _row(items: Sequence[n.Node]) -> str:
    written, rest = [], list(items)
    while rest:
        node = rest.pop(0)
        if rest and _is_function(node) and not isinstance(rest[0], n.Operator) and not _is_function(rest[0]):
            written.append(_element("func", fName=node, e=rest.pop(0)))
        elif isinstance(node, n.Operator) and rest and node.text in (_BETWEEN_TERMS if written else "+−±"):
            written.append(_math(node.text))
        else:
            written.append(_omml(node))
    return "".join(written)


def _omml(node: n.Node) -> str:
    match node:
        case n.Row(items):
            return _row(items)
        case n.Variable(text) | n.Numeral(text):
            return _math(text)
        # A sign with no term beside it goes as text, or LibreOffice would mark the term as missing.
        case n.Upright(text) | n.Operator(text):
            return _text(text)
        case n.Scripts(base, sub, None):
            return _element("sSub", e=base, sub=sub)
        case n.Scripts(base, None, sup):
            return _element("sSup", e=base, sup=sup)
        case n.Scripts(base, sub, sup):
            return _element("sSubSup", e=base, sub=sub, sup=sup)
        case n.Fraction(numerator, denominator):
            return _element("f", num=numerator, den=denominator)
        case n.Root(body):
            return _element("rad", '<m:degHide m:val="1"/>', deg=None, e=body)
        case n.Accent(body, n.BAR):
            return _element("bar", '<m:pos m:val="top"/>', e=body)
        case n.Accent(body, mark):
            return _element("acc", f'<m:chr m:val="{mark}"/>', e=body)
        case n.Brackets(left, body, right):
            return _element("d", f'<m:begChr m:val="{left}"/><m:endChr m:val="{right}"/>', e=body)
        case n.BigOperator(sign, body, lower, upper):
            look = f'<m:chr m:val="{sign}"/><m:limLoc m:val="{"subSup" if sign == "∫" else "undOvr"}"/>'
            look += '<m:subHide m:val="1"/>' * (not lower) + '<m:supHide m:val="1"/>' * (not upper)
            return _element("nary", look, sub=lower, sup=upper, e=body)
