"""The equations and symbols that several families of methods share, and the published formulas for M."""

from shrimpgui.analyses.core.estimators import ESTIMATORS
from shrimpgui.analyses.core.wording.method import Equation
from shrimpgui.language.i18n import T
from shrimpgui.science.life_history.mortality import INPUTS

M = "M", T("the natural mortality rate")
F = "F", T("the fishing mortality rate")
Z = "Z", T("the total mortality rate")
LINF = "L_∞", T("the asymptotic length")
K = "K", T("the growth coefficient")

GROWTH = Equation(
    r"L(t) = L_∞ \{1 - \exp[-K (t - t_0)]\}",
    (("L(t)", T("the length at age t")), LINF, K, ("t_0", T("the age at length zero"))),
)
WEIGHT = Equation(
    "W = a L^b",
    (
        ("W", T("the body weight")),
        ("L", T("the length")),
        ("a", T("the coefficient of the length–weight relation")),
        ("b", T("the exponent of the length–weight relation")),
    ),
)
SELECTION = Equation(
    r"S(L) = \frac{1}{1 + \exp[-\ln(19) \frac{L - L_{50}}{L_{95} - L_{50}}]}",
    (
        ("S(L)", T("the selectivity at length L")),
        ("L_{50}", T("the length at 50% selection")),
        ("L_{95}", T("the length at 95% selection")),
    ),
)

_FORMULAS = {
    "pauly_length": r"\lg M = -0.0066 - 0.279 \lg L_∞ + 0.6543 \lg K + 0.4634 \lg T",
    "pauly_weight": r"\lg M = -0.2107 - 0.0824 \lg W_∞ + 0.6757 \lg K + 0.4627 \lg T",
    "then_growth": "M = 4.118 K^{0.73} L_∞^{-0.33}",
    "hamel_cope_k": "M = 1.55 K",
    "jensen_k": "M = 1.60 K",
    "gislason_2008": r"\ln M = 0.659 + 1.444 \ln L_∞ - 1.691 \ln L + 0.898 \ln K",
    "gislason_2010": r"\ln M = 0.55 - 1.61 \ln L + 1.44 \ln L_∞ + \ln K",
    "charnov": "M = K (L/L_∞)^{-1.5}",
    "chen_watanabe": "M = K L_∞/L",
    "zhan": r"M = -0.0021 + 2.5912/t_\mathrm{max}",
    "hoenig_fish": r"\ln M = 1.46 - 1.01 \ln t_\mathrm{max}",
    "hewitt_hoenig": r"M = 4.22/t_\mathrm{max}",
    "alagaraja": r"M = -\ln(0.01)/t_\mathrm{max}",
    "then_longevity": r"M = 4.899 t_\mathrm{max}^{-0.916}",
    "hamel_cope_longevity": r"M = 5.40/t_\mathrm{max}",
    "dureuil_froese": r"M = -\ln(0.015)/t_\mathrm{max}",
    "alverson_carney": r"M = \frac{3 K}{\exp(0.38 K t_\mathrm{max}) - 1}",
    "alverson_carney_025": r"M = \frac{3 K}{\exp(0.25 K t_\mathrm{max}) - 1}",
    "zhang_megrey_demersal": r"M = \frac{b K}{\exp[K (0.440 t_\mathrm{max} - t_0)] - 1}",
    "zhang_megrey_pelagic": r"M = \frac{b K}{\exp[K (0.302 t_\mathrm{max} - t_0)] - 1}",
    "brey": r"\lg M = 1.672 - 0.993 \lg t_\mathrm{max} - 0.035 \lg E - \frac{300.447}{T + 273.15}",
    "caddy_gnomonic": r"M = \frac{\ln(f/2)}{n t_\mathrm{max} [1 - (t_\mathrm{egg}/t_\mathrm{max})^{1/(n - 1)}]}",
    "jensen_maturity": r"M = 1.65/t_\mathrm{mat}",
    "rikhter_efanov": r"M = 1.521 t_\mathrm{mat}^{-0.72} - 0.155",
    "roff": r"M = \frac{3 K}{\exp(K t_\mathrm{mat}) - 1}",
    "gunderson": r"M = 1.79 \mathrm{GSI}",
    "lorenzen_1996": r"M = 3.00 W_\mathrm{wet}^{-0.288}",
    "peterson_wroblewski": r"M = 1.92 W_\mathrm{dry}^{-0.25}",
    "mcgurk": r"M = 365.25 × 0.00022 W_\mathrm{dry}^{-0.85}",
}
YEARLY_M = "M", T("the natural mortality rate (/yr)")
INPUT_SYMBOLS = {
    "linf": ("L_∞", T("the asymptotic total length (cm)")),
    "k": ("K", T("the growth coefficient (/yr)")),
    "t0": ("t_0", T("the age at length zero (years)")),
    "winf": ("W_∞", T("the asymptotic weight (g)")),
    "b": ("b", T("the exponent of the length–weight relation")),
    "temperature": ("T", T("the mean water temperature (°C)")),
    "max_age": (r"t_\mathrm{max}", T("the lifespan (years)")),
    "maturity_age": (r"t_\mathrm{mat}", T("the age at maturity (years)")),
    "gsi": (r"\mathrm{GSI}", T("the gonad weight over the body weight")),
    "length": ("L", T("the total length (cm)")),
    "wet_weight": (r"W_\mathrm{wet}", T("the wet weight (g)")),
    "dry_weight": (r"W_\mathrm{dry}", T("the dry weight (g)")),
    "energy": ("E", T("the largest body mass, as energy (kJ)")),
    "fecundity": ("f", T("the eggs that a female lays in her life")),
    "egg_duration": (r"t_\mathrm{egg}", T("the duration of the egg stage (years)")),
    "stages": ("n", T("the number of life stages")),
}
"""In the units of the formulas' authors."""


def formula_for_m(estimator: str) -> Equation:
    symbols = YEARLY_M, *(INPUT_SYMBOLS[name] for name in INPUTS[estimator])
    return Equation(_FORMULAS[estimator], symbols, ESTIMATORS[estimator].title)
