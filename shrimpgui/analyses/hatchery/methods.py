"""What a report says of the release model and the planner."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from shrimpgui.analyses.core.estimators import ESTIMATORS
from shrimpgui.analyses.core.wording.equations import LINF, SELECTION, WEIGHT, F, K, formula_for_m
from shrimpgui.analyses.core.wording.method import Equation, Method
from shrimpgui.language.i18n import T
from shrimpgui.results.result import Result

_INVERSE_OF_LENGTH = Equation(
    r"M = M_\mathrm{r} L_\mathrm{r}/L",
    (
        (r"M_\mathrm{r}", T("the natural mortality rate at the reference length")),
        (r"L_\mathrm{r}", T("the reference length")),
    ),
    T("Inverse of length (Lorenzen 2000)"),
)
_SENESCENCE = Equation(
    r"M = \frac{K}{1 - g + g K u - g (K u)^2/2}",
    (("g", T("the share of L∞ still to grow when senescence begins")), ("u", T("the time since it began"))),
)
_NET_BENEFIT = Equation(
    r"B = V - n c_\mathrm{j} - c_0 - c_\mathrm{w} n \mathrm{YPR} - c_\mathrm{d} (t_2 - t_1) F/F_\mathrm{d}",
    (
        ("B", T("the net benefit")),
        ("V", T("the landed value, at the price of each size")),
        ("n", T("the number released")),
        (r"c_\mathrm{j}", T("the cost of one juvenile")),
        ("c_0", T("the other costs of the release")),
        (r"c_\mathrm{w}", T("the cost of landing a unit of weight")),
        (r"c_\mathrm{d}", T("the cost of a day's fishing")),
        (r"F_\mathrm{d}", T("the F at which that cost holds")),
    ),
)
_SELECTION = replace(SELECTION, symbols=SELECTION.symbols[1:])
_FREE_OF_UNITS = "charnov", "chen_watanabe"
WORKS_ON_M = {name: estimator.work for name, estimator in ESTIMATORS.items()} | {"length_inverse": "lorenzen2000"}


def _natural(natural: dict[str, Any]) -> tuple[Equation, ...]:
    method = natural.get("method")
    if method not in ESTIMATORS:
        return (_INVERSE_OF_LENGTH,) if method == "length_inverse" else ()
    formula = formula_for_m(method)
    if method == "gislason_2008" and natural.get("at", "linf") == "linf":
        formula = replace(formula, source=formula.source + r", \quad L = L_∞")
    elif method in _FREE_OF_UNITS:
        formula = replace(formula, symbols=())
    ageing = method == "chen_watanabe" and any((natural.get("senescence") or {}).values())
    return (formula, _SENESCENCE) if ageing else (formula,)


def _options_used(given: dict[str, Any], result: Result) -> tuple[Equation, ...]:
    selection = (_SELECTION,) if (given.get("fishery") or {}).get("l50") is not None else ()
    money = (_NET_BENEFIT,) if "net_benefit" in result.values else ()
    return *_natural(given.get("natural") or {}), *selection, *money


def _works_on_m(given: Any, result: Result) -> Iterator[str]:
    """At any depth, since a planner holds a whole release and its alternatives."""
    if isinstance(given, dict):
        if (method := str(given.get("method"))) in WORKS_ON_M:
            yield WORKS_ON_M[method]
        given = list(given.values())
    for part in given if isinstance(given, list) else ():
        yield from _works_on_m(part, result)


RELEASE = Method(
    (
        T(
            "Each sex grows from the release length along its own von Bertalanffy curve. Numbers fall through "
            "natural mortality, through each hazard while it lasts, and through fishing in the season. Discards "
            "die and are not landed. Results are per animal released, both sexes together."
        ),
        T(
            "The equations are integrated numerically, with exact dates for every hazard and for the season. F0.1 "
            "is the F at which the slope of yield against F is a tenth of its slope at F = 0, and Fmax is the F at "
            "which yield is greatest."
        ),
        T(
            "The uncertainty in M is a factor on M with a median of 1, and the limits hold 90% of it. Where there "
            "are tracking surveys, they update that factor and the loss at release by Bayes' rule, with lognormal "
            "errors and one unknown catchability for an index. In any Monte Carlo runs, growth is refitted to daily "
            "sizes with lognormal error, and M and each hazard are multiplied by a lognormal draw."
        ),
    ),
    (
        Equation(
            r"L(t) = L_∞ - (L_∞ - L_0) \exp(-K t)",
            (("L(t)", T("the length at time t after release")), LINF, ("L_0", T("the length at release")), K),
        ),
        WEIGHT,
        Equation(
            r"\frac{\mathrm{d}N}{\mathrm{d}t} = -[M(t) + \sum_h{H_h(t)} + S(L) F] N",
            (
                ("N", T("the number of one sex alive, per animal released")),
                ("M(t)", T("the natural mortality rate")),
                ("H_h(t)", T("the mortality rate from hazard h while it lasts")),
                ("S(L)", T("the selectivity at length L, or 1 if every size is caught")),
                F,
            ),
        ),
        Equation(
            r"\mathrm{YPR} = (1 - D) \sum_s{\int_{t_1}^{t_2}{S(L) F N_s W_s \mathrm{d}t}}",
            (
                (r"\mathrm{YPR}", T("the yield per animal released (g)")),
                ("D", T("the share discarded")),
                ("s", T("the sex")),
                ("t_1", T("the opening of the season")),
                ("t_2", T("its closing")),
            ),
        ),
    ),
    (
        T(
            "M and the hazards are taken to hold for hatchery animals in the sea. If more die, above all just "
            "after release, the yield and the benefit are too high."
        ),
        T(
            "Growth and survival are taken not to depend on the number released. If the grounds are crowded, or "
            "wild animals are displaced, the gain from a large release is too high."
        ),
        T("The animals are taken to stay within reach of the fishery. If some leave, the yield is too high."),
    ),
    _options_used,
    cites=("xu_factors2016", "xu2016", "bertalanffy1938"),
    cites_too=_works_on_m,
)

PLANNER = Method(
    (
        T(
            "The release model is run over a grid of plans, and the best is refined by differential evolution. "
            "Dates move in whole days. Hazards that are given as dates stay where they are; the others move with "
            "the release."
        ),
        T(
            "The search is repeated under each estimate of M. The regret of a plan is how far its objective U "
            "falls short of the most under that estimate, U*: as a share, or in money for net benefit, which is "
            "landed value less all costs. The safe plan has the least worst regret."
        ),
        T(
            "The plans are then run with the same random draws, with M drawn from its whole doubt, to see how "
            "often each beats today's. The worth of knowing M is the expected value of perfect information "
            "(EVPI)."
        ),
    ),
    (
        Equation(
            r"R(x, M) = 1 - \frac{U(x, M)}{U^*(M)}",
            (
                ("R(x, M)", T("the regret of plan x, as a share")),
                ("M", T("the natural mortality rate")),
                ("U(x, M)", T("the plan's objective")),
                ("U^*(M)", T("the most that any plan gives at that M")),
            ),
        ),
        Equation(
            r"\mathrm{EVPI} = \mathrm{E}[\max_x U(x, M)] - \max_x \mathrm{E}[U(x, M)]",
            (
                (r"\mathrm{EVPI}", T("the expected value of perfect information")),
                (r"\mathrm{E}", T("the mean over the doubt in M")),
            ),
        ),
    ),
    (
        T(
            "The true M is taken to lie among the estimates tried. If it is higher, the best opening is earlier "
            "than advised; if lower, later."
        ),
        T(
            "Growth and prices are taken not to change with the plan. If cold water slows an early release, or "
            "large landings lower the price, the gain is too high."
        ),
    ),
    cites=("xu_factors2016", "xu2016"),
    cites_too=_works_on_m,
)
