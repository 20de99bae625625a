r"""The program's equations: a small LaTeX-like notation, read into a tree from which every format is written.

    x  α  Δ                    a variable: one letter, in italics (Greek capitals stand upright)
    1.5  ∞                     a number
    + - = < ≤ × · / , …        an operator; "-" is set as a minus
    \mathrm{max}               upright text
    \ln \lg \exp \min \max     a function's name
    x_i^{a+b}                  scripts: one character or a {group}
    \frac{a}{b}  \sqrt{a}      a fraction, a square root
    \hat{x}  \bar{x}           an accent
    ( )  [ ]  \{ \}  | |       brackets, which grow with what they hold
    \sum_{i=1}^n{x_i}          \sum, \prod or \int, with any limits, and then its body as one group
    \quad                      a gap

Spaces mean nothing. Only the program's own sources are read, never a user's text.
"""

import re
from dataclasses import dataclass, replace
from functools import lru_cache

from shrimpgui.typesetting.runs import Rich, Run, Script, joined


@dataclass(frozen=True)
class Row:
    items: tuple["Node", ...]


@dataclass(frozen=True)
class Variable:
    text: str


@dataclass(frozen=True)
class Upright:
    """A word, a gap or, if `function`, a name such as ln, which wants a thin space on either side."""

    text: str
    function: bool = False


@dataclass(frozen=True)
class Numeral:
    text: str


@dataclass(frozen=True)
class Operator:
    text: str


@dataclass(frozen=True)
class Scripts:
    base: "Node"
    sub: "Node | None" = None
    sup: "Node | None" = None


@dataclass(frozen=True)
class Fraction:
    numerator: "Node"
    denominator: "Node"


@dataclass(frozen=True)
class Root:
    body: "Node"


@dataclass(frozen=True)
class Accent:
    """`mark` is the combining character: U+0302 for a hat, U+0304 for a bar."""

    body: "Node"
    mark: str


@dataclass(frozen=True)
class Brackets:
    left: str
    body: "Node"
    right: str


@dataclass(frozen=True)
class BigOperator:
    """`sign` is ∑, ∏ or ∫."""

    sign: str
    body: "Node"
    lower: "Node | None" = None
    upper: "Node | None" = None


Node = Row | Variable | Upright | Numeral | Operator | Scripts | Fraction | Root | Accent | Brackets | BigOperator

GAP = "\u2003"
HAT, BAR = "\u0302", "\u0304"
RELATIONS = "=<>≤≥≈∝∼≠→"
_OPERATORS = RELATIONS + "+−±×·/,;:!…′%*"
_TOKEN = re.compile(r"\\mathrm\{[^{}]*\}|\\[a-z]+|\\[{}]|\d+(?:\.\d+)?|\S")
_CLOSING = {"(": ")", "[": "]", r"\{": r"\}", "|": "|"}
_BIG = {r"\sum": "∑", r"\prod": "∏", r"\int": "∫"}
_ACCENTS = {r"\hat": HAT, r"\bar": BAR}
_FUNCTIONS = (r"\ln", r"\lg", r"\exp", r"\min", r"\max", r"\sin", r"\cos", r"\logit", r"\median", r"\var")


class _Parser:
    def __init__(self, source: str) -> None:
        self.source = source
        self.tokens: list[str] = _TOKEN.findall(source)[::-1]

    def take(self) -> str:
        if not self.tokens:
            raise ValueError(f"The equation ends too soon: {self.source}")
        return self.tokens.pop()

    def row(self, until: str = "") -> Row:
        items = []
        while self.tokens and self.tokens[-1] != until:
            base = self.atom()
            sub, sup = self.scripts()
            items.append(Scripts(base, sub, sup) if sub or sup else base)
        if until:
            self.take()
        return Row(tuple(items))

    def scripts(self) -> tuple[Node | None, Node | None]:
        by_mark: dict[str, Node] = {}
        while self.tokens and self.tokens[-1] in ("_", "^") and self.tokens[-1] not in by_mark:
            mark = self.take()
            by_mark[mark] = self.atom()
        return by_mark.get("_"), by_mark.get("^")

    def atom(self) -> Node:
        token = self.take()
        if token == "{":
            group = self.row("}")
            return group.items[0] if len(group.items) == 1 else group
        if token in _CLOSING:
            return Brackets(token[-1], self.row(_CLOSING[token]), _CLOSING[token][-1])
        if token in _BIG:
            lower, upper = self.scripts()
            return BigOperator(_BIG[token], self.atom(), lower, upper)
        if token in _ACCENTS:
            return Accent(self.atom(), _ACCENTS[token])
        if token == r"\frac":
            return Fraction(self.atom(), self.atom())
        if token == r"\sqrt":
            return Root(self.atom())
        return self.leaf(token.replace("-", "−") if len(token) == 1 else token)

    def leaf(self, token: str) -> Node:
        if token.startswith(r"\mathrm{"):
            return Upright(token.removeprefix(r"\mathrm{")[:-1])
        if token in _FUNCTIONS:
            return Upright(token[1:], function=True)
        if token == r"\quad":
            return Upright(GAP)
        if token[0].isdigit() or token == "∞":
            return Numeral(token)
        if token.isalpha():
            return Upright(token) if "\u0391" <= token <= "\u03a9" else Variable(token)
        if token in _OPERATORS:
            return Operator(token)
        raise ValueError(f"{token} has no place here: {self.source}")


@lru_cache(maxsize=1024)
def parse(source: str) -> Row:
    """Raises ValueError for anything outside the notation."""
    return _Parser(source).row()


def to_typst(source: str) -> str:
    """Typst math, to stand between dollar signs."""
    return _typst(parse(source))


_TYPST_BRACKETS = {"(": "paren", "[": "bracket", "{": "brace"}
_TYPST_SIGNS = {"∑": "sum", "∏": "product", "∫": "integral", "·": "dot.op", "′": "prime", "*": "ast.op"}


def _attached(base: str, below: Node | None, above: Node | None) -> str:
    scripts = "".join(f", {place}: {_typst(node)}" for place, node in (("b", below), ("t", above)) if node)
    return f"attach({base}{scripts})" if scripts else base


def _typst(node: Node) -> str:
    match node:
        case Row(items):
            return " ".join(map(_typst, items)) or '""'
        case Variable(text) | Numeral(text):
            return text
        case Upright(text, function):
            if text == GAP:
                return "quad"
            quoted = '"' + text.replace("\\", "\\\\").replace('"', '\\"') + '"'
            return f"op({quoted})" if function else f"upright({text if len(text) == 1 and text.isalpha() else quoted})"
        case Operator("/"):
            return 'class("normal", slash)'
        case Operator(text):
            return _TYPST_SIGNS.get(text, "\\" + text if text.isascii() else text)
        case Scripts(base, sub, sup):
            return _attached(_typst(base), sub, sup)
        case Fraction(numerator, denominator):
            return f"frac({_typst(numerator)}, {_typst(denominator)})"
        case Root(body):
            return f"sqrt({_typst(body)})"
        case Accent(body, mark):
            return f"{'hat' if mark == HAT else 'macron'}({_typst(body)})"
        case Brackets("|", body):
            return f"abs({_typst(body)})"
        case Brackets(left, body):
            return f"lr({_TYPST_BRACKETS[left]}.l {_typst(body)} {_TYPST_BRACKETS[left]}.r)"
        case BigOperator(sign, body, lower, upper):
            return f"{_attached(_TYPST_SIGNS[sign], lower, upper)} {_typst(body)}"


def runs(source: str) -> Rich:
    """On one line. A fraction takes a slash; a script of a script stays at its level."""
    return joined(_inline(parse(source), ""))


def _inline(node: Node | None, script: Script) -> list[Run]:
    def plain(text: str) -> list[Run]:
        return [Run(text, script=script)]

    def grouped(part: Node) -> list[Run]:
        return _inline(Brackets("(", part, ")") if isinstance(part, Row | Fraction) else part, script)

    match node:
        case None:
            return []
        case Row(items):
            pairs = zip((None, *items), items, (*items[1:], None), strict=False)
            return [run for trio in pairs for run in _spaced(*trio, script)]
        case Variable(text):
            return [Run(text, italic=True, script=script)]
        case Upright(text) | Numeral(text) | Operator(text):
            return plain(text)
        case Scripts(base, sub, sup):
            return _inline(base, script) + _inline(sub, script or "sub") + _inline(sup, script or "super")
        case Fraction(numerator, denominator):
            return grouped(numerator) + plain("/") + grouped(denominator)
        case Root(body):
            return plain("√") + grouped(body)
        case Accent(body, mark):
            *before, last = _inline(body, script)
            return [*before, replace(last, text=last.text + mark)]
        case Brackets(left, body, right):
            return plain(left) + _inline(body, script) + plain(right)
        case BigOperator(sign, body, lower, upper):
            return _inline(Scripts(Operator(sign), lower, upper), script) + plain(" ") + _inline(body, script)


def _spaced(before: Node | None, node: Node, after: Node | None, script: Script) -> list[Run]:
    """A sign that follows nothing, or another operator, belongs to its number and takes no space."""
    left = right = False
    follows_term = before is not None and not isinstance(before, Operator)
    if isinstance(node, Operator) and not script:
        left = follows_term and node.text in RELATIONS + "+−±×"
        right = left or node.text in ",;"
    elif isinstance(node, Upright) and node.function:
        left, right = follows_term, not isinstance(after, Brackets)
    space = [Run(" ", script=script)]
    return space * left + _inline(node, script) + space * right
