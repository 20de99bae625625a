"""The printed equations can be set, define their symbols, and say what the science computes."""

import math
from dataclasses import fields, is_dataclass

import numpy as np
import pytest
import typst

from shrimpgui.analyses.core.analysis import Context
from shrimpgui.analyses.core.estimators import ESTIMATORS
from shrimpgui.analyses.core.wording.equations import GROWTH, INPUT_SYMBOLS, formula_for_m
from shrimpgui.analyses.registry import ANALYSES, analysis
from shrimpgui.results.result import Result
from shrimpgui.science.catches.decline import chapman_robson
from shrimpgui.science.life_history.growth import Growth
from shrimpgui.science.life_history.mortality import YEAR, chen_watanabe_senescent, estimate
from shrimpgui.typesetting import notation as n

KINDS = [kind for kind in ANALYSES if kind != "table"]
WIDEST_PT = 400
"""What fits beside its number on A4, at 10.5 pt."""
AGEING = {"natural": {"method": "chen_watanabe", "senescence": {"male": "2014-10-05"}}}


def runs_of(kind):
    """The equations of every option that changes them."""
    result = Result()
    for key in (*ESTIMATORS, "net_benefit"):
        result.put(key, key, 1.0)
    options = [{"method": name} for name in ("pope", "leslie", "delury", "chapman_robson")]
    options += [{"natural": {"method": name}, "fishery": {"l50": "9 cm"}} for name in (*ESTIMATORS, "length_inverse")]
    return {analysis(kind).method.equations_for(given, result) for given in (*options, AGEING)}


def nodes(node):
    yield node
    for part in node.items if isinstance(node, n.Row) else (getattr(node, each.name) for each in fields(node)):
        if is_dataclass(part):
            yield from nodes(part)


def names(source):
    """Its letters, its abbreviations, and those with a subscript that names something, such as L∞."""
    symbols = set()
    for node in nodes(n.parse(source)):
        if isinstance(node, n.Variable) or (isinstance(node, n.Upright) and node.text.isupper() and node.text != "Δ"):
            symbols.add(node)
        elif isinstance(node, n.Scripts) and isinstance(node.sub, n.Numeral | n.Upright):
            symbols.add(n.Scripts(node.base, node.sub))
    return symbols - {n.Variable("π")}


def counters(source):
    """The indices of its sums."""
    limits = [node.lower for node in nodes(n.parse(source)) if isinstance(node, n.BigOperator) and node.lower]
    return {node for limit in limits for node in nodes(limit) if isinstance(node, n.Variable)}


@pytest.mark.parametrize("kind", KINDS)
def test_every_method_has_words_equations_and_assumptions(kind):
    method = analysis(kind).method
    assert method.text
    assert method.equations
    assert 1 <= len(method.assumptions) <= 3


@pytest.mark.parametrize("kind", KINDS)
def test_each_symbol_is_defined_by_its_first_use_and_none_is_idle(kind):
    for equations in runs_of(kind):
        defined = set()
        for equation in equations:
            own = {name for symbol, _ in equation.symbols for name in names(symbol)}
            defined |= own
            assert names(equation.source) - counters(equation.source) <= defined, equation.source
            for symbol, _ in equation.symbols:
                assert not names(symbol) or names(symbol) & names(equation.source), symbol


def test_every_equation_compiles_and_fits_the_page():
    equations = {equation for kind in KINDS for run in runs_of(kind) for equation in run}
    sources = {each.source for each in equations} | {symbol for each in equations for symbol, _ in each.symbols}
    checks = (
        f"#context assert(measure($ {n.to_typst(source)} $).width < {WIDEST_PT}pt, message: `{source}`.text)"
        for source in sources
    )
    document = "\n".join(["#set text(10.5pt)", *checks])
    assert typst.compile(document.encode(), ignore_system_fonts=True).startswith(b"%PDF")


FUNCTIONS = {"ln": math.log, "lg": math.log10, "exp": math.exp}


def value(node, known):
    """Reads arithmetic as a person would."""
    if node in known:
        return known[node]
    match node:
        case n.Numeral(text):
            return float(text)
        case n.Scripts(base, sub, sup) if sup:
            return value(n.Scripts(base, sub) if sub else base, known) ** value(sup, known)
        case n.Fraction(above, below):
            return value(above, known) / value(below, known)
        case n.Brackets(_, body, _):
            return value(body, known)
    terms, items = [1.0], iter(node.items)
    for item in items:
        match item:
            case n.Operator("+" | "−" as sign):
                terms = [*(terms if item is not node.items[0] else ()), 1.0 if sign == "+" else -1.0]
            case n.Operator("/"):
                terms[-1] /= value(next(items), known)
            case n.Upright(name, True):
                terms[-1] *= FUNCTIONS[name](value(next(items), known))
            case _ if item != n.Operator("×"):
                terms[-1] *= value(item, known)
    return sum(terms)


def solved(equation, values):
    items = n.parse(equation.source).items
    right = n.Row(items[items.index(n.Operator("=")) + 1 :])
    side = value(right, {n.parse(symbol).items[0]: number for symbol, number in values.items()})
    return {"lg": 10**side, "ln": math.exp(side)}[items[0].text] if isinstance(items[0], n.Upright) else side


@pytest.mark.parametrize("name", ESTIMATORS)
def test_a_printed_formula_gives_the_m_that_is_computed(name):
    lengths, ages = {"linf": 18, "length": 11}, {"t0": -0.1, "max_age": 2.5, "maturity_age": 0.8, "egg_duration": 0.01}
    rest = {"winf": 70, "b": 2.9, "temperature": 17, "gsi": 0.15, "wet_weight": 20, "dry_weight": 4, "energy": 300}
    printed = {"k": 1.4, "fecundity": 5e5, "stages": 7, **lengths, **ages, **rest}
    scale = {"k": 1 / YEAR} | dict.fromkeys(lengths, 10) | dict.fromkeys(ages, YEAR)
    computed = estimate(name, **{key: number * scale.get(key, 1) for key, number in printed.items()}) * YEAR
    values = {INPUT_SYMBOLS[key][0]: number for key, number in printed.items()}
    assert solved(formula_for_m(name), values) == pytest.approx(computed, rel=1e-3)


def test_other_printed_equations_agree_with_the_science():
    assert solved(GROWTH, {"L_∞": 180, "K": 1.4, "t": 0.7, "t_0": -0.1}) == pytest.approx(Growth(180, 1.4).length(0.8))
    counted = analysis("decline").method.equations_for({"method": "chapman_robson"}, Result())[-1]
    assert solved(counted, {"n": 100, "T": 50}) == pytest.approx(chapman_robson(np.array([60.0, 30, 10]))[0])
    ageing = analysis("release").method.equations_for(AGEING, Result())[-1]
    assert solved(ageing, {"K": 0.018, "g": 0.1, "u": 20}) == pytest.approx(chen_watanabe_senescent(0.018, 0.1, 20))


def test_a_workbench_prints_the_formulas_that_it_used_and_defines_each_symbol_once():
    workbench, given = analysis("mortality"), {"k": "1.2 /yr", "male": {"gsi": 0.1}}
    equations = workbench.method.equations_for(given, workbench.compute(given, Context()))
    assert [each.source for each in equations[1:]] == ["M = 1.55 K", "M = 1.60 K", r"M = 1.79 \mathrm{GSI}"]
    symbols = [symbol for each in equations for symbol, _ in each.symbols]
    assert len(symbols) == len(set(symbols))
