"""What a report says of the methods that estimate abundance."""

from typing import Any

from shrimpgui.analyses.core.wording.equations import M
from shrimpgui.analyses.core.wording.method import Equation, Method
from shrimpgui.language.i18n import T
from shrimpgui.results.result import Result

_LINES = {
    "leslie": Equation(r"\frac{D_i}{f_i} = q (N_0 - \sum_{j<i}{D_j})", title=T("Leslie")),
    "delury": Equation(r"\ln \frac{D_i}{f_i} = \ln(q N_0) - q \sum_{j<i}{f_j}", title=T("DeLury")),
}


def _line(given: dict[str, Any], result: Result) -> tuple[Equation, ...]:
    return tuple(line for name, line in _LINES.items() if name == given.get("method", "leslie"))


DEPLETION = Method(
    (
        T(
            "Leslie's line regresses catch per effort on the earlier catch, and DeLury's regresses its logarithm "
            "on the earlier effort. With M, each catch C counts as the animals D that it stands for at the start. "
            "The likelihood fit finds the stock at which each period's F is most nearly proportional to its "
            "effort f, with lognormal error. Its profile gives the limits of all three."
        ),
    ),
    (
        Equation(
            r"D_i = C_i \exp(M t_i)",
            (
                ("D_i", T("the animals at the start that the catch of period i stands for")),
                ("C_i", T("the catch of the period")),
                M,
                ("t_i", T("the time from the start to the middle of the period")),
            ),
        ),
        Equation(
            r"F_i = -\ln(1 - \frac{D_i}{N_0 - \sum_{j<i}{D_j}}) = q f_i \exp(ε_i)",
            (
                ("F_i", T("the fishing mortality over the period")),
                ("N_0", T("the stock at the start")),
                ("q", T("the catchability")),
                ("f_i", T("the fishing effort")),
                ("ε_i", T("a normal error")),
            ),
        ),
    ),
    (
        T(
            "The stock is taken to be closed. Animals that arrive during the season make the starting stock too "
            "high; animals that leave make it too low."
        ),
        T(
            "Catchability is taken to be constant. If the fleet keeps its catch rate up by finding the last "
            "shoals, the stock is too high and F too low."
        ),
    ),
    _line,
    cites=("leslie1939", "delury1947"),
)

SCHNABEL = Method(
    (
        T(
            "Each sample of C animals holds R of the K marked before it. Schnabel's estimate is given with "
            "Chapman's correction for few recaptures. The limits are Poisson's, widened if the samples scatter "
            "more than that."
        ),
    ),
    (
        Equation(
            r"N = \frac{\sum_i{C_i K_i}}{1 + \sum_i{R_i}}",
            (
                ("N", T("the number in the stock")),
                ("C_i", T("the animals in sample i")),
                ("K_i", T("the animals marked before that sample")),
                ("R_i", T("the marked animals in it")),
            ),
        ),
        Equation(
            r"K_i = \sum_{j<i}{m_j \exp(M t_j)}",
            (("m_j", T("the animals newly marked in sample j")), M, ("t_j", T("the time since the first sample"))),
        ),
    ),
    (
        T("No animals are taken to arrive, and no marks to be lost or overlooked. Either makes the number too high."),
        T(
            "Marked and unmarked animals are taken to be caught alike. If the marked are easier to catch, the "
            "number is too low."
        ),
    ),
    cites=("schnabel1938", "krebs1989"),
)

SWEPT_AREA = Method(
    (
        T(
            "Each catch C is divided by the area a that its haul swept. The mean of each stratum is raised to its "
            "area A, and divided by the share x that the net takes. The limits are on the log scale, and the "
            "upper one reaches further the patchier the catches are. The sustainable catch Y follows Li et al."
        ),
    ),
    (
        Equation(
            r"B = \frac{1}{x} \sum_h{\frac{A_h}{n_h} \sum_i{\frac{C_{hi}}{a_{hi}}}}",
            (
                ("B", T("the biomass")),
                ("x", T("the share of the animals in its path that the net takes")),
                ("A_h", T("the area of stratum h (km²)")),
                ("n_h", T("its number of hauls")),
                ("C_{hi}", T("the weight caught in haul i")),
                ("a_{hi}", T("the area that the haul swept (km²)")),
            ),
        ),
        Equation("Y = E B", (("Y", T("the sustainable catch")), ("E", T("the exploitation rate")))),
    ),
    (
        T(
            "The share that the net takes is taken as known. If more animals escape than was assumed, the biomass "
            "is too low in proportion."
        ),
        T(
            "Hauls are taken to be placed at random within each stratum. Hauls aimed at good grounds make the "
            "biomass too high."
        ),
    ),
    cites=("sparre1998",),
    cites_too=lambda _, result: ["li2000"] * ("sustainable_catch_t" in result.values),
)
