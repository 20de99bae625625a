"""Handing on a stock's facts as results, and drawing its growth."""

import numpy as np

from shrimpgui.analyses.core import topics
from shrimpgui.analyses.core.analysis import Analysis, Context
from shrimpgui.analyses.core.measure import KINDS
from shrimpgui.analyses.core.next_steps import command, then
from shrimpgui.analyses.core.shared_fields import SEXES
from shrimpgui.analyses.core.wording.equations import GROWTH, WEIGHT
from shrimpgui.analyses.core.wording.method import Method
from shrimpgui.analyses.stock.parameters import Males, StockFacts
from shrimpgui.errors import InputError
from shrimpgui.language.i18n import Label, T, at_window, joined, labelled
from shrimpgui.quantities.amounts import show_in
from shrimpgui.quantities.units import FACTORS
from shrimpgui.results.figure import Axis, Figure, Line, Mark, Rule
from shrimpgui.results.result import Result
from shrimpgui.science.life_history.growth import Growth

_GROWN = 0.95
"""The share of L∞ at which the curve ends, if no lifespan is given."""


def _units(p: StockFacts) -> tuple[str, str]:
    return p.length_unit or "mm", p.time_unit or "yr"


def _males(p: StockFacts) -> Males:
    """What is not given for males is as for females."""
    own = dict(p.male or {})
    return Males.model_construct(**{name: own.get(name) or getattr(p, name) for name in Males.model_fields})


def _put_growth(result: Result, p: StockFacts, of: StockFacts | Males, prefix: str, sex: Label) -> None:
    length, time = _units(p)
    facts: list[tuple[str, Label, float | None, str]] = [("linf", T("L∞"), of.linf, length)]
    facts.append(("k", T("K"), of.k, f"/{time}"))
    if of.weight:
        facts += [("a", T("Weight a, for L in mm"), of.weight.a_mm, ""), ("b", T("Weight b"), of.weight.b, "")]
        facts.append(("winf", T("W∞"), of.linf and of.weight.a_mm * of.linf**of.weight.b, "g"))
    for key, label, number, unit in facts:
        if number is None:
            continue
        result.put(prefix + key, labelled(sex, label), number, unit=unit, headline=key in ("linf", "k"))
        if not p.male:
            # A release links each sex to its own key, so that it follows if the sexes are later told apart.
            result.exports[f"male_{key}"] = result.values[key]


def _put_life(result: Result, p: StockFacts) -> None:
    length, time = _units(p)
    units = {"t0": time, "max_age": time, "maturity_length": length, "maturity_age": time, "temperature": "°C"}
    if p.total_ratio:
        units |= {"total_ratio": "", "total_intercept": length}
    for key, unit in units.items():
        if (number := getattr(p, key)) is not None:
            headline = key in ("max_age", "temperature") and not p.male
            result.put(key, StockFacts.specs()[key].label, number, unit=unit, headline=headline)


def _growth_figure(p: StockFacts, curves: dict[Label, Growth]) -> Figure:
    (length, time), t0 = _units(p), p.t0 or 0.0
    oldest = p.max_age or t0 + max(float(each.time_to(_GROWN * each.linf)) for each in curves.values())
    ages = np.linspace(max(t0, 0.0), oldest, 200)
    marks: list[Mark] = [
        Line(ages / FACTORS[time], growth.length(ages - t0) / FACTORS[length], sex, style, T("Growth"))
        for style, (sex, growth) in enumerate(curves.items())
    ]
    if p.maturity_length:
        marks.append(Rule("y", p.maturity_length / FACTORS[length], T("Length at maturity")))
    x, y = Axis(T("Age"), time, low=0), Axis(KINDS.get(p.measure, T("Length")), length, low=0)
    return Figure("growth", T("Growth"), x, y, tuple(marks), wide=True, shape=0.5)


def _curves(p: StockFacts) -> dict[Label, Growth]:
    sexes: dict[Label, StockFacts | Males] = {SEXES["female"]: p, SEXES["male"]: _males(p)} if p.male else {"": p}
    return {sex: Growth(of.linf, of.k) for sex, of in sexes.items() if of.linf and of.k}


def _verdict(p: StockFacts) -> Label:
    named = T("{name} ({latin})", name=p.name, latin=p.latin) if p.name and p.latin else p.name or p.latin
    if not (p.linf and p.k):
        remedy = at_window(T("Type L∞ and K, or press “Copy into the stock” in a fit of growth."))
        return labelled(named, joined(T("Growth is not given."), remedy))
    half = float(Growth(p.linf, p.k).time_to(p.linf / 2)) + (p.t0 or 0.0)
    sizes = {"linf": show_in(p.linf, _units(p)[0]), "months": f"{max(half, 0) / FACTORS['month']:.1f}"}
    if p.male:
        return labelled(named, T("Females grow towards {linf}, and are half that long at {months} months.", **sizes))
    return labelled(named, T("It grows towards {linf}, and is half that long at {months} months.", **sizes))


def run(p: StockFacts, context: Context) -> Result:
    if p.t0 is not None and p.max_age and p.t0 >= p.max_age:
        raise InputError(T("Cannot be more than “{other}”.", other=T("Lifespan")), "t0")
    result = Result(exports={"currency": p.currency}, verdict=_verdict(p))
    _put_growth(result, p, p, "", SEXES["female"] if p.male else "")
    if p.male:
        _put_growth(result, p, _males(p), "male_", SEXES["male"])
    _put_life(result, p)
    if curves := _curves(p):
        result.figures.append(_growth_figure(p, curves))
    return result


METHOD = Method(
    (T("Growth follows the von Bertalanffy curve, and weight a power of length. The parameters are as given."),),
    (GROWTH, WEIGHT),
    (
        T(
            "The parameters are taken to hold for this stock and these years. If they come from waters where the "
            "animals grow faster, sizes at age and yields are too high."
        ),
    ),
    cites=("bertalanffy1938",),
)
ANALYSIS = Analysis(
    StockFacts,
    run,
    METHOD,
    title=T("Species and stock"),
    family=T("Facts about a species"),
    about=T("Growth, weight and lifespan → one place for all analyses"),
    help="tutorial#The stock",
    question=topics.OF_DATA,
    essentials="name measure linf k max_age maturity_length temperature weight",
    role="facts",
    next_steps=(
        command(T("Plan a release…"), "plan"),
        then("mortality", T("Estimate M from growth")),
        command(T("Use a preset…"), "preset"),
        command(T("Link into a scenario…"), "link_stock"),
    ),
)
