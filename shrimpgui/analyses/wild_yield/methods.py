"""What a report says of the methods that predict the yield of a wild stock."""

from typing import Any

from shrimpgui.analyses.core.wording.equations import GROWTH, WEIGHT, F, M
from shrimpgui.analyses.core.wording.method import Equation, Method
from shrimpgui.language.i18n import T
from shrimpgui.results.result import Result

_STEADY_RECRUITS = T(
    "Recruitment is taken not to depend on the stock, so only growth overfishing shows. If fewer spawners "
    "give fewer recruits, the yield at high F is too high."
)
_KNOWN_M = T(
    "If M is higher than was taken, the gain from fishing less or from a larger mesh is too high; if it "
    "is lower, the gain is too low."
)

PER_RECRUIT = Method(
    (
        T(
            "A recruit grows and dies at the rate M until it reaches Lc, and at M + F from then to its greatest "
            "age. Yield is integrated with the real weight exponent, and value with the price of each size. F is "
            "zero during any closed season."
        ),
        T(
            "Lengths give Z, not F. So M is drawn from its doubt, below Z, and F is the rest; the draws of growth "
            "and Z from earlier steps go with it. Limits and chances come from these draws. The limits of a gain "
            "are those of moving to the one Lc that is advised."
        ),
    ),
    (
        GROWTH,
        WEIGHT,
        Equation(
            r"\mathrm{YPR} = F \int_{t_\mathrm{c}}^{t_\mathrm{max}}{W(t) "
            r"\exp[-M (t - t_\mathrm{r}) - F (t - t_\mathrm{c})] \mathrm{d}t}",
            (
                (r"\mathrm{YPR}", T("the yield per recruit (g)")),
                F,
                (r"t_\mathrm{c}", T("the age at the length of first capture, Lc")),
                (r"t_\mathrm{max}", T("the greatest age")),
                M,
                (r"t_\mathrm{r}", T("the age at recruitment")),
            ),
        ),
        Equation(
            r"g(F_{0.1}) = 0.1 g(0), \quad g(F) = \frac{\mathrm{d}\mathrm{YPR}}{\mathrm{d}F}",
            (
                ("g(F)", T("the slope of yield against F")),
                ("F_{0.1}", T("the F at which that slope is a tenth of its first value")),
            ),
        ),
    ),
    (
        _STEADY_RECRUITS,
        _KNOWN_M,
        T(
            "Animals below Lc are taken to escape unharmed. If they die after passing through the mesh, the gain "
            "from a larger mesh is too high."
        ),
    ),
    cites=("beverton1957", "li2000"),
)


def _by_length(given: dict[str, Any], result: Result) -> list[str]:
    return ["jones1984"] * any(column.key == "length" for table in result.tables.values() for column in table.columns)


THOMPSON_BELL = Method(
    (
        T(
            "A cohort is projected through its classes with today's F in each, and with multiples of it. By "
            "length, survival is that of Jones's cohort analysis. Prices are per kg."
        ),
    ),
    (
        Equation(
            r"Y = \sum_i{W_i (N_i - N_{i+1}) \frac{x F_i}{Z_i}}, \quad Z_i = x F_i + M_i",
            (
                ("Y", T("the yield")),
                ("W_i", T("the mean weight in class i")),
                ("N_i", T("the number that enter the class")),
                ("x", T("the multiple of the present F")),
                ("F_i", T("the fishing mortality rate in the class")),
                ("Z_i", T("its total mortality rate")),
                ("M_i", T("its natural mortality rate")),
            ),
        ),
        Equation(r"N_{i+1} = N_i \exp(-Z_i Δt_i)", (("Δt_i", T("the time spent in the class")),), T("Classes of age")),
        Equation(
            r"N_{i+1} = N_i \frac{1/H_i - x F_i/Z_i}{H_i - x F_i/Z_i}, \quad H_i = \exp(M_i Δt_i/2)",
            (("H_i", T("the inverse of natural survival through half the class")),),
            T("Classes of length"),
        ),
    ),
    (_STEADY_RECRUITS, _KNOWN_M),
    cites=("sparre1998",),
    cites_too=_by_length,
)
