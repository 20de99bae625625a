"""What a report says of the methods for length samples."""

from typing import Any

from shrimpgui.analyses.core.wording.equations import LINF, SELECTION, F, K, M, Z
from shrimpgui.analyses.core.wording.method import Equation, Method
from shrimpgui.language.i18n import T
from shrimpgui.results.result import Result

_SEASONS = Equation(
    r"G(t) = \frac{C K}{2 π} \sin[2 π (t - t_\mathrm{s})]",
    (
        ("C", T("the strength of the seasonal swing in growth")),
        (r"t_\mathrm{s}", T("the time of year at which growth is fastest")),
    ),
)
_SEASONAL_TERM = "G(t)", T("the seasonal term at date t, in years")
_MEAN_ABOVE = (r"\bar{L}", T("the mean length of the animals above the cut-off")), ("L′", T("the cut-off length"))
_LARGE_ONES_STAY = T(
    "Large animals that leave the grounds or escape the gear count as deaths, which makes Z and F too high."
)


def _of_growth(given: dict[str, Any], result: Result) -> list[str]:
    seasonal = "c" in result.values and result.values["c"].number
    return ["somers1988"] * bool(seasonal) + ["pauly1979"] * (given.get("t0") is None)


LENGTH_MODEL = Method(
    (
        T(
            "The share of each length class within each sample is fitted by likelihood, so samples need not be in "
            "proportion to the catch. Animals are born in one or two pulses a year, or steadily, and year "
            "classes differ. Length at age scatters about a von Bertalanffy curve, with Somers' seasonal terms. "
            "Selection is logistic, and each animal is fished from when it passes L50."
        ),
        T(
            "Each haul may lean toward large or small animals. Structures are compared by their likelihood, with "
            "a charge for each added part. Where moving modes do not fit much better than steady recruitment, "
            "growth is reported as undetermined."
        ),
    ),
    (
        Equation(
            r"μ(a, t) = L_∞ \{1 - \exp[-K a - G(t) + G(t - a)]\}",
            (("μ(a, t)", T("the mean length at age a on date t")), LINF, K, _SEASONAL_TERM),
        ),
        _SEASONS,
        Equation(
            r"p(L, t) ∝ S(L) \sum_a{R(t - a) \exp(-M a - F u) \frac{1}{σ} φ(\frac{L - μ}{σ})}",
            (
                ("p(L, t)", T("the expected share of length L in the sample")),
                SELECTION.symbols[0],
                ("R(t - a)", T("the number born at that date")),
                M,
                F,
                ("u", T("the time for which the animal has been fished")),
                ("σ", T("the standard deviation of length at that age")),
                ("φ", T("the standard normal density")),
            ),
        ),
        SELECTION,
    ),
    (
        _LARGE_ONES_STAY,
        T(
            "Z is taken as constant over the years and over the fished sizes. If fishing has lately increased, "
            "the estimate lags and is too low."
        ),
    ),
    cites=("fournier1990", "bertalanffy1938", "pauly1984"),
    cites_too=_of_growth,
)

TRACKED_GROWTH = Method(
    (
        T(
            "A von Bertalanffy curve is fitted to the log lengths of one cohort, for each sex where it is known. "
            "Animals of unknown sex count for both. Since animals in one haul are alike, the intervals come from "
            "the scatter of the sample means where that exceeds the scatter within samples."
        ),
    ),
    (
        Equation(
            r"L(t) = L_∞ - (L_∞ - L_0) \exp(-K t)",
            (("L(t)", T("the length at time t")), LINF, ("L_0", T("the length at the start")), K),
        ),
    ),
    (
        T(
            "The samples are taken to follow one cohort without regard to size. If the largest animals leave or "
            "are caught first, or younger ones join, L∞ is too low."
        ),
        T("If the gear misses the smallest animals early on, growth seems slower and K is too low."),
    ),
    cites=("bertalanffy1938",),
)

WETHERALL = Method(
    (T("For each lower class edge L′, the mean length of the animals above it, less L′, is regressed on L′."),),
    (
        Equation(r"\bar{L} - L′ = a + b L′", (*_MEAN_ABOVE, ("a", T("the intercept")), ("b", T("the slope")))),
        Equation(r"L_∞ = -\frac{a}{b}, \quad \frac{Z}{K} = -\frac{1 + b}{b}", (LINF, Z, K)),
    ),
    (
        T("All animals are taken to follow one growth curve. Differences among them make L∞ and Z/K too high."),
        T(
            "Recruitment and mortality are taken to be steady, and large animals to be fully caught. If the gear "
            "misses them, L∞ is too low."
        ),
    ),
    cites=("powell1979", "wetherall1987"),
)

ELEFAN = Method(
    (
        T(
            "Each sample is divided by its moving average, so that peaks are positive and troughs negative. One "
            "cohort a year grows along a von Bertalanffy curve, with Somers' terms where growth is seasonal. A "
            "curve is scored by the classes that its cohorts pass through, counting a peak once."
        ),
        T(
            "The best curve is sought by differential evolution. Each bootstrap resample draws every sample's "
            "animals again and repeats the whole search."
        ),
        T(
            "Whether modes move at all is tested against the same samples with their dates shuffled, and with "
            "time run backwards."
        ),
    ),
    (
        Equation(
            r"L(t) = L_∞ \{1 - \exp[-K (t - t_\mathrm{a}) - G(t) + G(t_\mathrm{a})]\}",
            (
                ("L(t)", T("the length at time t")),
                LINF,
                K,
                (r"t_\mathrm{a}", T("the date at which the cohort has length zero")),
                _SEASONAL_TERM,
            ),
        ),
        _SEASONS,
        Equation(
            r"R_\mathrm{n} = 10^{\mathrm{ESP}/\mathrm{ASP}}/10",
            (
                (r"R_\mathrm{n}", T("the goodness of fit")),
                (r"\mathrm{ESP}", T("the score of the curve")),
                (r"\mathrm{ASP}", T("the highest score possible")),
            ),
        ),
        Equation(r"φ′ = \lg K + 2 \lg L_∞", (("φ′", T("the growth performance index, with L∞ in cm and K per year")),)),
        Equation(
            r"\lg(-t_0) = -0.3922 - 0.2752 \lg L_∞ - 1.038 \lg K",
            (("t_0", T("the age at length zero in years, from the same units")),),
        ),
    ),
    (
        T(
            "Each mode is taken to be one yearly cohort. Two broods a year read as successive years make K too "
            "low, and with it Z and M."
        ),
        T(
            "L∞ and K trade off against each other. If large animals are scarce in the samples, L∞ tends to be "
            "too low and K too high."
        ),
    ),
    cites=("pauly1981", "bertalanffy1938", "pauly1984"),
    cites_too=_of_growth,
)

CATCH_CURVE = Method(
    (
        T(
            "The samples are pooled, and each class is given the age at its mid-length and the time Δt to grow "
            "through it. Z is minus the slope of ln(N/Δt) on age. For smaller classes, the share retained is the "
            "observed count over the count that the line predicts: Lc is interpolated from it, and L50 comes from "
            "its logit."
        ),
    ),
    (
        Equation(r"t(L) = -\frac{1}{K} \ln(1 - \frac{L}{L_∞})", (("t(L)", T("the relative age at length L")), K, LINF)),
        Equation(
            r"\ln \frac{N_i}{Δt_i} = a - Z t_i",
            (
                ("N_i", T("the number in length class i")),
                ("Δt_i", T("the time to grow through the class")),
                ("a", T("the intercept")),
                Z,
                ("t_i", T("the age at its mid-length")),
            ),
        ),
        Equation(r"F = Z - M, \quad E = F/Z", (F, M, ("E", T("the exploitation rate")))),
        Equation(r"Z = K \frac{L_∞ - \bar{L}}{\bar{L} - L′}", _MEAN_ABOVE, "Beverton–Holt"),
    ),
    (
        T(
            "Recruitment and mortality are taken to be steady, and the samples to cover the year in proportion to "
            "the catch. Too many samples from the season of recruitment make Z too high."
        ),
        _LARGE_ONES_STAY,
        T("Growth is taken as known. Too high a K or L∞ makes Z too high."),
    ),
    cites=("pauly1983", "beverton1956", "li2000"),
)

RECRUITMENT = Method(
    (
        T(
            "Each class is projected back along the growth curve to the date of length zero. Animals near L∞ are "
            "hard to age, which blurs the pattern. The SD is taken with the year cut at its emptiest month."
        ),
        T(
            "Pulses are counted from the shape of the pattern, with more weight on the lengths that age well: a "
            "second peak counts if a dip beyond the scatter of the samples parts it from the first. Li et al. "
            "read an SD of 1.90 to 2.89 months as two pulses, but one broad pulse gives that too."
        ),
    ),
    (
        Equation(
            r"t_\mathrm{a} = t + \frac{1}{K} \ln(1 - \frac{L}{L_∞})",
            (
                (r"t_\mathrm{a}", T("the date of length zero, before any correction for seasonal growth")),
                ("t", T("the date of the sample")),
                K,
                ("L", T("the length")),
                LINF,
            ),
        ),
    ),
    (
        T(
            "All animals are taken to follow one growth curve. Differences among them make the season of "
            "recruitment seem longer, and too high a K makes it seem later."
        ),
    ),
    cites=("li2000",),
    cites_too=lambda given, _: ["somers1988"] * bool(given.get("c")),
)

LENGTH_COHORT = Method(
    (
        T(
            "The pooled catch by length is read as that of one cohort through its life. Numbers are worked back "
            "from the last class, a plus group."
        ),
    ),
    (
        Equation(
            r"N_i = (N_{i+1} H_i + C_i) H_i, \quad H_i = (\frac{L_∞ - L_i}{L_∞ - L_{i+1}})^{M/(2 K)}",
            (
                ("N_i", T("the number that reach length class i")),
                ("H_i", T("the inverse of natural survival through half the class")),
                ("C_i", T("the catch of the class, in numbers")),
                LINF,
                ("L_i", T("the lower edge of the class")),
                M,
                K,
            ),
        ),
        Equation(
            r"\frac{F_i}{F_i + M} = \frac{C_i}{N_i - N_{i+1}}", (("F_i", T("the fishing mortality rate in the class")),)
        ),
    ),
    (
        T("The stock is taken to be steady. A strong new year class makes F too high."),
        T("Where M is given, too high a value makes the numbers too high and F too low."),
        _LARGE_ONES_STAY,
    ),
    cites=("jones1984", "pope1972"),
)
