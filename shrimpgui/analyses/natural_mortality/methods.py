"""What a report says of the methods for M from life history."""

from shrimpgui.analyses.core.estimators import ESTIMATORS
from shrimpgui.analyses.core.wording.equations import YEARLY_M, formula_for_m
from shrimpgui.analyses.core.wording.method import Equation, Method
from shrimpgui.language.i18n import T
from shrimpgui.results.result import Result


def _computed(result: Result) -> list[str]:
    return [name for name in ESTIMATORS if name in result.values or f"male_{name}" in result.values]


WORKBENCH = Method(
    (
        T(
            "Each estimator whose inputs are present gives a lognormal distribution of M, with its published log "
            "SD or else the default. The combined estimate is the median of their weighted mixture, which does "
            "not narrow as estimators are added."
        ),
        T(
            "Estimators driven by the same input (K, lifespan, age at maturity, gonad index or body weight) share "
            "one weight."
        ),
        T("For a crustacean, Pauly's formulas have no weight unless one is given: Geng et al. rule them out."),
    ),
    (
        Equation(
            r"P(M ≤ x) = \sum_i{w_i Φ(\frac{\ln x - \ln m_i}{σ_i})}",
            (
                ("P(M ≤ x)", T("the chance that M is at most x")),
                YEARLY_M,
                ("w_i", T("the weight of estimate i, the weights adding up to 1")),
                ("Φ", T("the standard normal distribution function")),
                ("m_i", T("that estimate of M")),
                ("σ_i", T("the standard deviation of its logarithm")),
            ),
        ),
    ),
    (
        T(
            "Nearly all the formulas were fitted to fish, so for shrimp they are a guide, not a measurement. If "
            "the stock dies faster than fish of like growth and lifespan, M is too low, and any F found as Z − M "
            "is too high."
        ),
        T(
            "The life history is taken as known. A lifespan seen in a heavily fished stock is too short, which "
            "makes M too high."
        ),
    ),
    lambda given, result: tuple(map(formula_for_m, _computed(result))),
    cites=("geng2018",),
    cites_too=lambda given, result: (ESTIMATORS[name].work for name in _computed(result)),
)

AUDIT = Method(
    (
        T(
            "Pauly's equation is recomputed from the reported inputs, and again with each known slip. A value "
            "matches if it lies within half of the report's last digit, or within 0.2% if that is wider. The "
            "closest match is named."
        ),
    ),
    (formula_for_m("pauly_length"),),
    (
        T(
            "The reported inputs are taken to be those that the authors used. If they were rounded or revised, a "
            "sound M may seem to be a slip."
        ),
    ),
    cites=("pauly1980", "geng2018"),
)
