"""Each warning is declared once, and the texts that go together take the same placeholders."""

import ast
import re
from collections import Counter
from pathlib import Path

import shrimpgui

CALLS = [
    (path, node)
    for path in Path(shrimpgui.__file__).parent.rglob("*.py")
    for node in ast.walk(ast.parse(path.read_text("utf-8")))
    if isinstance(node, ast.Call)
]


def called(node):
    return getattr(node.func, "id", None) or getattr(node.func, "attr", "")


def placeholders(node):
    return (
        set(re.findall(r"{(\w+)}", node.args[0].value)) if isinstance(node, ast.Call) and called(node) == "T" else None
    )


def test_each_code_is_declared_once():
    codes = Counter(node.args[0].value for _, node in CALLS if called(node) == "Caveat")
    assert len(codes) > 125
    assert [code for code, count in codes.items() if count > 1] == []


def test_no_warning_goes_round_its_declaration():
    assert {path.name for path, node in CALLS if called(node) == "Notice"} == {"notices.py"}


def test_words_for_paper_need_no_placeholder_that_the_window_lacks():
    pairs = [
        (placeholders(node.func.value), placeholders(node.args[0])) for _, node in CALLS if called(node) == "on_paper"
    ]
    assert [printed for shown, printed in pairs if shown is not None and printed and not printed <= shown] == []
