import pytest
import typst

from shrimpgui.typesetting import notation as n
from shrimpgui.typesetting.runs import Run


def test_an_equation_becomes_a_tree():
    x_i = n.Scripts(n.Variable("x"), n.Variable("i"))
    root = n.Root(n.Brackets("(", n.Row((n.Operator("−"), n.Numeral("0.5"))), ")"))
    total = n.BigOperator("∑", n.Fraction(x_i, root), n.Variable("i"), n.Variable("n"))
    assert n.parse(r"\bar{x} = \sum_i^n{\frac{x_i}{\sqrt{(-0.5)}}}").items == (
        n.Accent(n.Variable("x"), n.BAR),
        n.Operator("="),
        total,
    )


@pytest.mark.parametrize("source", ["(a", "a)", "a_", r"\frac{a}", r"\unknown", "#let", "$x$", "a_b_c", "[a)"])
def test_what_is_not_notation_is_refused(source):
    with pytest.raises(ValueError, match=r"too soon|no place"):
        n.parse(source)


def test_inline_runs_have_italic_variables_and_real_scripts():
    assert n.runs(r"t_\mathrm{max}^{-b}") == (
        Run("t", italic=True),
        Run("max", script="sub"),
        Run("−", script="super"),
        Run("b", italic=True, script="super"),
    )


def test_a_fraction_on_one_line_keeps_its_meaning():
    runs = n.runs(r"y = -\frac{a + b}{2 c} + \ln x")
    assert "".join(run.text for run in runs) == "y = −(a + b)/(2c) + ln x"


def test_commas_slashes_and_quotes_are_not_taken_for_typst_syntax():
    math = n.to_typst(r'\frac{a, b; c}{d/e} + |\hat{x}| + \mathrm{"#a$} \{y\}^*')
    assert typst.compile(f"$ {math} $".encode(), ignore_system_fonts=True).startswith(b"%PDF")
