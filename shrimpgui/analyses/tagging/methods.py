"""What a report says of the methods for marked and tagged animals."""

from typing import Any

from shrimpgui.analyses.core.wording.equations import M
from shrimpgui.analyses.core.wording.method import Equation, Method
from shrimpgui.language.i18n import T
from shrimpgui.results.result import Result

RECAPTURE = Method(
    (
        T(
            "Capture histories are fitted by maximum likelihood with the Cormack–Jolly–Seber model. Where deaths "
            "are found, they give M, and animals that vanish give F. Models are compared by AICc, corrected for "
            "overdispersion, and the fit is checked by Pearson's χ². Any tag returns are fitted in the same "
            "likelihood."
        ),
    ),
    (
        Equation(
            r"S_j = \exp(-Z_j Δt_j), \quad A_{ij} = \prod_{k=i}^{j-1}{S_k (1 - p_k)}",
            (
                ("S_j", T("the survival through interval j")),
                ("Z_j", T("the total mortality rate in it")),
                ("Δt_j", T("its duration")),
                ("A_{ij}", T("the chance of staying alive and unseen from interval i until interval j")),
                ("p_k", T("the chance of detection at the end of interval k")),
            ),
        ),
        Equation(
            r"P_{ij} = A_{ij} S_j p_j, \quad D_{ij} = A_{ij} \frac{M_j}{Z_j} (1 - S_j) p_j",
            (
                ("P_{ij}", T("the chance of next being seen alive at the end of interval j")),
                ("D_{ij}", T("the chance of being found dead then")),
                ("M_j", T("the natural mortality rate in the interval")),
            ),
        ),
    ),
    (
        T(
            "Marked animals are taken to keep their marks and to stay in the area. Those that do not count as "
            "dead, which makes Z, and any F, too high."
        ),
        T("All are taken to be equally easy to detect. If some are seldom seen, survival is too low."),
    ),
    cites=("cormack1964", "jolly1965", "seber1965"),
    cites_too=lambda given, result: ["pollock2004"] * bool(given.get("tag_returns") or "m" in result.values),
)


def _of_options(given: dict[str, Any], result: Result) -> list[str]:
    works = {"fleet": ["brooks1998"], "by_size": ["hampton2000"], "double_tagged": ["wetherall1982", "treble1993"]}
    return [work for option, its_works in works.items() if given.get(option) for work in its_works]


TAGS = Method(
    (
        T(
            "Each release is followed through the periods, with an F for each fleet, and the rates are fitted by "
            "maximum likelihood with profile limits. Tags are released at the start of their period. The fit is "
            "checked by Pearson's χ²."
        ),
        T(
            "Double tags, if given, are fitted with the returns: a share Q of tags is kept, and Q/(2 − Q) of the "
            "animals that come back have both. High-reward tags give the reporting rate of the others. With a "
            "growth curve, M goes by the size class reached."
        ),
    ),
    (
        Equation(
            r"P_{gj} = φ λ_g F_{gj} \int_{t_j}^{t_{j+1}}{Q(t) \exp[-\int_0^t{(M + F) \mathrm{d}t}] \mathrm{d}t}",
            (
                ("P_{gj}", T("the chance that a tag is returned by fleet g in period j")),
                ("φ", T("the share that survives tagging")),
                ("λ_g", T("the fleet's reporting rate")),
                ("F_{gj}", T("its fishing mortality rate in the period")),
                ("t_j", T("the time from release to the start of the period")),
                ("Q(t)", T("the share of tags kept until time t")),
                M,
                ("F", T("the fishing mortality rate of all fleets")),
            ),
        ),
        Equation(
            r"Q(t) = ρ \exp(-L t - R t^2/2)",
            (
                ("ρ", T("the share of tags kept at first")),
                ("L", T("the rate of shedding at release")),
                ("R", T("the rise in that rate per unit of time")),
            ),
        ),
    ),
    (
        T(
            "If fewer tags are reported, or fewer animals survive tagging, than the model takes, F is too low and "
            "M too high."
        ),
        T(
            "Animals that leave the grounds, and shedding that was not measured, count as natural deaths and make "
            "M too high."
        ),
        T(
            "Tagged animals are taken to mix with the stock at once. If they stay where fishing is heaviest, F is "
            "too high."
        ),
    ),
    cites=("hoenig1998", "geng2018"),
    cites_too=_of_options,
)
