"""The empirical estimators of M as users meet them: names, formulas, sources, ranges and inputs."""

from dataclasses import dataclass
from typing import Any

from shrimpgui.analyses.core.kinds import Kind, Number, duration, length, mass, rate
from shrimpgui.analyses.core.parameters import field
from shrimpgui.analyses.core.shared_fields import K_HELP, LINF_HELP
from shrimpgui.language.i18n import Label, T
from shrimpgui.quantities.amounts import show
from shrimpgui.quantities.units import YEAR
from shrimpgui.results.notices import Caveat, Severity
from shrimpgui.science.life_history.mortality import INPUTS


@dataclass(frozen=True)
class Estimator:
    """`work` is its key in `resources/literature.toml`. `log_sd` is given where it is published."""

    title: Label
    formula: str
    work: str
    log_sd: float | None = None
    scope: Label = T("Fish")
    weight: float = 1.0


_NOT_CRUSTACEANS = T("Fish; not crustaceans")
ESTIMATORS = {
    "pauly_length": Estimator(
        T("Pauly 1980, length"),
        "lg M = −0.0066 − 0.279 lg L∞ + 0.6543 lg K + 0.4634 lg T",
        "pauly1980",
        scope=_NOT_CRUSTACEANS,
    ),
    "pauly_weight": Estimator(
        T("Pauly 1980, weight"),
        "lg M = −0.2107 − 0.0824 lg W∞ + 0.6757 lg K + 0.4627 lg T",
        "pauly1980",
        scope=_NOT_CRUSTACEANS,
    ),
    "then_growth": Estimator(T("Then et al. 2015, growth"), "4.118 K^0.73 L∞^−0.33", "then2015"),
    "hamel_cope_k": Estimator("Hamel–Cope 2022, K", "1.55 K", "hamel2022", 0.85),
    "jensen_k": Estimator("Jensen 1996, K", "1.60 K", "jensen1996"),
    "gislason_2008": Estimator(
        T("Gislason et al. 2008"), "ln M = 0.659 + 1.444 ln L∞ − 1.691 ln L + 0.898 ln K", "gislason2008"
    ),
    "gislason_2010": Estimator(
        T("Gislason et al. 2010"), "ln M = 0.55 − 1.61 ln L + 1.44 ln L∞ + ln K", "gislason2010"
    ),
    "charnov": Estimator(T("Charnov et al. 2013"), "K (L/L∞)^−1.5", "charnov2013"),
    "chen_watanabe": Estimator("Chen–Watanabe 1989", "K L∞/L", "chen1989"),
    "zhan": Estimator(T("Zhan et al. 1986"), "−0.0021 + 2.5912/tmax", "zhan1986"),
    "hoenig_fish": Estimator("Hoenig 1983", "exp(1.46 − 1.01 ln tmax)", "hoenig1983"),
    "hewitt_hoenig": Estimator("Hewitt–Hoenig 2005", "4.22/tmax", "hewitt2005"),
    "alagaraja": Estimator("Alagaraja 1984", "−ln 0.01/tmax", "alagaraja1984"),
    "then_longevity": Estimator(T("Then et al. 2015, lifespan"), "4.899 tmax^−0.916", "then2015"),
    "hamel_cope_longevity": Estimator(T("Hamel–Cope 2022, lifespan"), "5.40/tmax", "hamel2022", 0.31),
    "dureuil_froese": Estimator("Dureuil–Froese 2021", "−ln 0.015/tmax", "dureuil2021"),
    "alverson_carney": Estimator("Alverson–Carney 1975", "3K/(exp(0.38 K tmax) − 1)", "alverson1975"),
    "alverson_carney_025": Estimator("Alverson–Carney, c = 0.25", "3K/(exp(0.25 K tmax) − 1)", "alverson1975"),
    "zhang_megrey_demersal": Estimator(
        T("Zhang–Megrey 2006, demersal"), "bK/(exp(K (0.440 tmax − t0)) − 1)", "zhang2006", scope=T("Demersal fish")
    ),
    "zhang_megrey_pelagic": Estimator(
        T("Zhang–Megrey 2006, pelagic"), "bK/(exp(K (0.302 tmax − t0)) − 1)", "zhang2006", scope=T("Pelagic fish")
    ),
    "brey": Estimator(
        "Brey 1999",
        "lg M = 1.672 − 0.993 lg tmax − 0.035 lg E − 300.447/(T + 273.15)",
        "brey1999",
        scope=T("Benthic invertebrates"),
    ),
    "caddy_gnomonic": Estimator(
        T("Caddy 1996, last stage"), "ln(eggs/2)/(n Δt)", "caddy1996", scope=T("A stock that just replaces itself")
    ),
    "jensen_maturity": Estimator(T("Jensen 1996, maturity"), "1.65/tmat", "jensen1996"),
    "rikhter_efanov": Estimator("Rikhter–Efanov 1976", "1.521/tmat^0.72 − 0.155", "rikhter1976"),
    "roff": Estimator("Roff 1984", "3K/(exp(K tmat) − 1)", "roff1984"),
    "gunderson": Estimator("Gunderson 1997", "1.79 GSI", "gunderson1997"),
    "lorenzen_1996": Estimator("Lorenzen 1996", "3.00 Wwet^−0.288", "lorenzen1996"),
    "peterson_wroblewski": Estimator(
        "Peterson–Wroblewski 1984", "1.92 Wdry^−0.25", "peterson1984", scope=T("Pelagic fish")
    ),
    "mcgurk": Estimator(
        "McGurk 1986", "365.25 × 0.00022 Wdry^−0.85", "mcgurk1986", scope=T("Fish eggs and larvae"), weight=0
    ),
}
TITLES = {name: estimator.title for name, estimator in ESTIMATORS.items()}
NOT_FOR_CRUSTACEANS = tuple(name for name, estimator in ESTIMATORS.items() if estimator.scope == _NOT_CRUSTACEANS)
"""As Geng et al. (2018) say of them."""
TAKE_TOTAL_LENGTH = ("pauly_length", "then_growth", "gislason_2008", "gislason_2010")
"""The other estimators that take lengths take only their ratio."""
LARGEST_K = 2.56
"""Per year: the largest in the data of Then et al. (2015)."""
OUTSIDE_FITTED_RANGE = Caveat(
    "outside_fitted_range",
    Severity.CAUTION,
    T(
        "The formulas for M were fitted to fish, and this K is above any in the data of Then et al. (2015), which end "
        "at {k}.",
        k=show(LARGEST_K, "/yr"),
    ),
)
"""For any formula from K: the others were fitted to fish too, though their ranges are not known here."""

LIFE_HISTORY: dict[str, tuple[Kind, Label, Label]] = {
    "linf": (length(), T("L∞"), LINF_HELP),
    "k": (rate(positive=True), T("K"), K_HELP),
    "t0": (duration(least=-50 * YEAR), T("t0"), T("The age at which the growth curve has length zero.")),
    "winf": (mass(), T("W∞"), T("The weight at L∞.")),
    "b": (Number(above=0, most=6), T("Weight b"), T("In W = a·L^b. Usually close to 3.")),
    "temperature": (
        Number(above=0, most=45, unit="°C"),
        T("Temperature"),
        T("The mean water temperature of the year."),
    ),
    "max_age": (duration(), T("Lifespan"), T("The greatest age reached.")),
    "maturity_age": (duration(), T("Age at maturity"), T("The age at which half are mature.")),
    "gsi": (Number(above=0, below=1), T("Gonad index"), T("Gonad weight over body weight, from 0 to 1.")),
    "length": (length(), T("Length"), T("The length at which M is wanted, for estimators that depend on size.")),
    "wet_weight": (mass(), T("Wet weight"), T("The weight at which M is wanted.")),
    "dry_weight": (mass(), T("Dry weight"), T("The dry weight at which M is wanted.")),
    "energy": (Number(above=0, unit="kJ"), T("Largest body mass"), T("As energy content, for Brey's estimator.")),
    "fecundity": (Number(above=2), T("Fecundity"), T("The eggs that a female lays in her life.")),
    "egg_duration": (duration("d"), T("Egg stage"), T("How long the egg stage lasts.")),
    "stages": (
        Number(least=2, most=30, whole=True),
        T("Life stages"),
        T("How many stages Caddy's estimator divides life into."),
    ),
}


def life_field(name: str, *rest: Any, **options: Any) -> Any:
    return field(*LIFE_HISTORY[name], *rest, **options)


def taking(name: str) -> tuple[str, ...]:
    """The estimators that take this input."""
    return tuple(estimator for estimator, inputs in INPUTS.items() if name in inputs)


def family(name: str) -> str:
    """The input that drives an estimator. A family shares one weight."""
    drivers = (each for each in ("max_age", "maturity_age", "gsi", "k") if each in INPUTS[name])
    return next(drivers, "weight")


def above_fitted_k(k: float) -> bool:
    return k > LARGEST_K / YEAR
