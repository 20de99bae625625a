"""What a report says of the methods for catches and effort."""

from typing import Any

from shrimpgui.analyses.core.wording.equations import F, M, Z
from shrimpgui.analyses.core.wording.method import Equation, Method
from shrimpgui.language.i18n import T
from shrimpgui.results.result import Result

_COHORT = (
    ("N_i", T("the number in the cohort at the start of period i")),
    ("C_i", T("the catch of the period, in numbers")),
    ("F_i", T("the fishing mortality over the period")),
    ("M_i", T("the natural mortality over the period")),
)
_CATCH = Equation(
    r"C_i = N_i \frac{F_i}{F_i + M_i} [1 - \exp(-F_i - M_i)], \quad N_{i+1} = N_i \exp(-F_i - M_i)", _COHORT
)
_POPE = Equation(r"N_i = N_{i+1} \exp(M_i) + C_i \exp(M_i/2)", title=T("Pope's approximation"))
_KNOWN_M = T("Where M is given, too high a value makes the numbers too high and F too low.")
_WHOLE_CATCH = T("The catch is taken to be complete. Unreported catches and discards make the numbers too low.")


def _approximation(given: dict[str, Any], result: Result) -> tuple[Equation, ...]:
    return (_POPE,) if given.get("method", "pope") == "pope" else ()


def _of_pope(given: dict[str, Any], result: Result) -> list[str]:
    return ["pope1972"] * (given.get("method", "pope") == "pope")


COHORT = Method(
    (
        T(
            "The numbers of one cohort are worked back from its end, or forward from its start, through the catch "
            "and M of each period. Errors shrink going back and grow going forward."
        ),
        T(
            "With an abundance index, the survivors and the catchability are fitted for each constant M, on logs. "
            "The interval of M is where this profile is not significantly worse than its best."
        ),
    ),
    (_CATCH,),
    (_KNOWN_M, _WHOLE_CATCH),
    _approximation,
    cites=("deng1982",),
    cites_too=_of_pope,
)

VPA = Method(
    (
        T(
            "Each year class is worked back through its catches and M, from a terminal F in the last year and at "
            "the oldest age. A plus group is worked from its own catch in each year. Errors in the terminal F "
            "shrink going back."
        ),
        T(
            "With an index, the catches and the index are fitted together on logs, both with errors, and with a "
            "selection that may drift. That fit gives the terminal F, and its profile gives a constant M and its "
            "limits. It assumes that the index's catchability does not change over the years."
        ),
    ),
    (
        _CATCH,
        Equation(
            r"I_i = q_i N_i \exp(ε_i)",
            (
                ("I_i", T("the abundance index, where there is one")),
                ("q_i", T("its catchability at that age")),
                ("ε_i", T("a normal error")),
            ),
        ),
    ),
    (
        _KNOWN_M,
        _WHOLE_CATCH,
        T(
            "The latest years rest on the terminal F. If it is too low, their numbers are too high, and a decline "
            "may be hidden."
        ),
    ),
    _approximation,
    cites=("gulland1965", "geng2018"),
    cites_too=_of_pope,
)

_CHAPMAN_ROBSON = Equation(
    r"Z = -\ln \frac{T}{n + T - 1} - \frac{(n - 1)(n - 2)}{n (T + 1)(n + T - 1)}",
    (("n", T("the number of animals counted")), ("T", T("the sum of their ages, in periods from the first"))),
    "Chapman–Robson",
)


def _from_counts(given: dict[str, Any], result: Result) -> tuple[Equation, ...]:
    return (_CHAPMAN_ROBSON,) if given.get("method") == "chapman_robson" else ()


DECLINE = Method(
    (
        T(
            "Z is minus the slope of the logarithm of catch, catch per effort or recaptures on time. The interval "
            "of a mean comes from the scatter among its series."
        ),
    ),
    (
        Equation(
            r"\ln C_t = a - Z t",
            (("C_t", T("the catch, catch per effort or recaptures at time t")), ("a", T("the intercept")), Z),
        ),
    ),
    (
        T(
            "The stock is taken to be closed. Animals that leave, and tags that are lost, make Z too high; "
            "animals that arrive make it too low."
        ),
        T(
            "Catchability is taken to be steady, and for catches so is effort. If either falls through the "
            "season, Z is too high."
        ),
    ),
    _from_counts,
    cites=("deng1982",),
    cites_too=lambda given, _: ["chapman1960"] * (given.get("method") == "chapman_robson"),
)

EFFORT = Method(
    (
        T(
            "Total mortality is fitted against effort by least squares; where the fit meets zero effort is M. The "
            "curve lets F level off at A on a crowded ground. A moving average leaves fewer independent points, "
            "and the intervals allow for that."
        ),
    ),
    (
        Equation("Z = M + q f", (Z, M, ("q", T("the catchability")), ("f", T("the fishing effort")))),
        Equation(
            r"Z = M + A \exp(-b/f)",
            (("A", T("the level that F approaches")), ("b", T("the effort at which F is 37% of that level"))),
        ),
    ),
    (
        T("Effort is taken to be measured without error. Errors in it flatten the line, which makes M too high."),
        T(
            "A unit of effort is taken to fish alike in all years. If boats grew more efficient as effort rose, M "
            "is too low."
        ),
    ),
    cites=("deng1982",),
)

MATING = Method(
    (
        T(
            "If the sexes start equal and otherwise die and are caught alike, the log of the sex ratio is the "
            "mating mortality that males have built up. Intervals treat animals as sampled one by one."
        ),
        T(
            "If they start unequal, the rise of that log since the first period is used. With fishing, mating "
            "takes its share of the deaths in each period."
        ),
    ),
    (
        Equation(
            r"\sum_{j≤i}{m_j} = \ln \frac{X_i}{Y_i}, \quad \mathrm{SE} = \sqrt{\frac{1}{X_i} + \frac{1}{Y_i}}",
            (
                ("m_j", T("the mating mortality of males over period j")),
                ("X_i", T("the females sampled in period i")),
                ("Y_i", T("the males sampled with them")),
                (r"\mathrm{SE}", T("the standard error of the sum")),
            ),
        ),
        Equation(
            r"D = \sum_i{N_i \frac{m_i}{m_i + F_i} [1 - \exp(-m_i - F_i)]}",
            (
                ("D", T("the share of males that die of mating")),
                ("N_i", T("the share of males alive at the start of the period")),
                ("F_i", T("the mortality of both sexes alike over the period")),
            ),
        ),
    ),
    (
        T(
            "The sexes are taken to be caught alike and to stay together. If males leave the grounds or escape "
            "the gear more, their mating mortality is too high."
        ),
    ),
    cites=("deng1982",),
)

NUMBERS = Method(
    (T("The landed weight is divided by the mean weight of both sexes together, and shared by the sex ratio."),),
    (
        Equation(
            r"N = \frac{Y}{p W_\mathrm{f} + (1 - p) W_\mathrm{m}}, \quad N_\mathrm{f} = p N",
            (
                ("N", T("the number landed")),
                ("Y", T("the weight landed")),
                ("p", T("the share of females, by number")),
                (r"W_\mathrm{f}", T("the mean weight of females")),
                (r"W_\mathrm{m}", T("the mean weight of males")),
                (r"N_\mathrm{f}", T("the number of females landed")),
            ),
        ),
    ),
    (T("The samples are taken to represent the landings. If they favour large animals, the numbers are too low."),),
    cites=("deng1982",),
)

SUMMARY = Method(
    (
        T(
            "The estimates of Z, F and M are set side by side in one unit of time. Each keeps the interval of its "
            "own analysis."
        ),
    ),
    (Equation("Z = F + M", (Z, F, M)),),
    (
        T(
            "The rates are compared as if they held all year. An F or Z measured in the fishing season is too "
            "high for the year as a whole."
        ),
    ),
    cites=("deng1982", "geng2018"),
)
