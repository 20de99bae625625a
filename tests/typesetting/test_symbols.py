import pytest

from shrimpgui.language.i18n import T, Text, labelled, using_language
from shrimpgui.quantities.amounts import heading_text, show
from shrimpgui.typesetting.runs import Run
from shrimpgui.typesetting.symbols import notation, runs


def marked(label, paper=False):
    """Italics as *x*, subscripts as _{x} and superscripts as ^{x}."""
    texts = ((f"*{run.text}*" if run.italic else run.text, run) for run in runs(label, paper))
    return "".join({"sub": f"_{{{t}}}", "super": f"^{{{t}}}", "": t}[run.script] for t, run in texts)


@pytest.mark.parametrize(
    ("text", "wanted"),
    [
        ("F over F0.1, against M", "*F* over *F*_{0.1}, against *M*"),
        ("Fmax: spread", "*F*_{max}: spread"),
        ("L∞, K and F/Z.", "*L*_{∞}, *K* and *F*/*Z*."),
        ("Lc is not L50.", "*L*_{c} is not *L*_{50}."),
        ("Age, with t0 = 0", "Age, with *t*_{0} = 0"),
        ("W = a·L^b", "*W* = *a*·*L*^{*b*}"),
        ("ln(N/Δt)", "ln(*N*/Δ*t*)"),
        ("Cut-off length L′", "Cut-off length *L*′"),
        ("产量与F的关系", "产量与*F*的关系"),
    ],
)
def test_symbols_are_set(text, wanted):
    assert marked(notation(text)) == wanted


@pytest.mark.parametrize(
    "text", ["A guess at a Mean", "F1 opens help", "4–30 °C", "Landings (t)", "7 d later", "SD, CV, AICc", "as (a)"]
)
def test_words_are_left_alone(text):
    assert runs(Text(text), paper=True) == (Run(text),)


def test_a_users_words_are_never_set():
    name = "F0.1 for M 2 /yr {second}"
    assert runs(name, paper=True) == (Run(name),)
    assert marked(labelled(name, T("Mean F")), paper=True) == name + ": Mean *F*"


@pytest.mark.parametrize(
    ("code", "unit", "screen", "paper"),
    [("en", "/yr", "/yr", "yr"), ("en", "/d", "/d", "d"), ("zh", "/yr", "/年", "a"), ("zh", "/dekad", "/旬", "旬")],
)
def test_rates_get_an_exponent_on_paper_only(code, unit, screen, paper):
    with using_language(code):
        assert marked(heading_text(notation("M"), unit)) == f"*M* ({screen})"
        assert marked(heading_text(notation("M"), unit), paper=True) == f"*M* ({paper}^{{−1}})"
        assert marked(show(3.5, unit), paper=True) == f"3.5 {paper}^{{−1}}"


def test_numbers_read_as_in_the_plain_text():
    text = Text("F of {f} for {count}", (("f", 0.123456), ("count", 20000)))
    assert "".join(run.text for run in runs(text)) == str(text)
