"""The inputs of a release scenario."""

from datetime import date

from shrimpgui.analyses.common import K_HELP, LINF_HELP, SEXES, WeightRelation
from shrimpgui.analyses.kinds import SHARE_OF_ONE, Choice, Date, Moment, Number, Words, duration, length, rate
from shrimpgui.analyses.parameters import Group, Parameters, Rows, field
from shrimpgui.i18n import T

When = date | float
"""A date, or days after release."""


class Sex(Parameters):
    linf: float = field(length(), T("L∞"), LINF_HELP)
    k: float = field(rate("/d", positive=True), T("K"), K_HELP)
    weight: WeightRelation = field(Group(WeightRelation), "", "")


class Senescence(Parameters):
    female: When | None = field(
        Moment(), T("Females age from"), T("The date from which M of females rises again. Empty: never."), None
    )
    male: When | None = field(
        Moment(),
        T("Males age from"),
        T("The date from which M of males rises again, usually mating. Empty: never."),
        None,
    )


METHODS = {
    "constant": T("Constant"),
    "length_inverse": T("Inverse of length (Lorenzen 2000)"),
    "gislason_2008": T("Gislason et al. 2008"),
    "chen_watanabe": T("Chen and Watanabe 1989"),
}


class Natural(Parameters):
    method: str = field(Choice(METHODS), T("Method"), T("How natural mortality M is set."))
    rate: float = field(
        rate("/d"),
        T("M"),
        T("The rate of natural mortality; for the inverse of length, the rate at the reference length."),
        when=("method", ("constant", "length_inverse")),
    )
    reference_length: float = field(
        length(), T("Reference length"), T("The length at which M has that rate."), when=("method", ("length_inverse",))
    )
    at: str = field(
        Choice({"linf": T("L∞ (constant M)"), "length": T("Current length")}),
        T("Evaluated at"),
        T("Xu et al. evaluate the formula at L∞. At the current length it is far higher for small animals."),
        "linf",
        when=("method", ("gislason_2008",)),
    )
    senescence: Senescence = field(Group(Senescence), "", "", {}, when=("method", ("chen_watanabe",)))
    sexes: str = field(
        Choice({"separate": T("Each its own M"), "pooled": T("Both the mean M"), "factor": T("Male M times a factor")}),
        T("Sexes"),
        T("With the mean of the two rates, M alone leaves the sex ratio as it was at release."),
        "separate",
    )
    factor: float = field(
        Number(above=0, most=1e3), T("Sex factor"), T("Male M is multiplied by this."), when=("sexes", ("factor",))
    )


class Hazard(Parameters):
    name: str = field(Words(), T("Name"), T("What kills the animals."), "")
    rate: float = field(rate("/d"), T("Rate"), T("The mortality rate while the hazard lasts."), start="0.01 /d")
    start: When = field(
        Moment(), T("Start"), T("A date such as 2014-07-01, or a time after release such as 30 d."), start="0 d"
    )
    duration: float = field(duration("d", least=0), T("Lasts"), T("How long the hazard lasts."), start="10 d")
    sex: str = field(Choice({"both": T("Both"), **SEXES}), T("Sex"), T("Which animals it kills."), "both")


class Fishery(Parameters):
    opens: When = field(
        Moment(), T("Opens"), T("The first day of fishing: a date, or a time after release such as 99 d.")
    )
    closes: When = field(Moment(), T("Closes"), T("Fishing stops as this day begins."))
    f: float = field(rate("/d"), T("F"), T("Fishing mortality of fully selected animals."))
    l50: float | None = field(
        length(), T("Selection L50"), T("The length at which half are retained. Empty: every size is caught."), None
    )
    l95: float | None = field(length(), T("Selection L95"), T("The length at which 95% are retained."), None)
    discard: float = field(
        SHARE_OF_ONE, T("Share discarded"), T("From 0 to 1. Discarded animals die and are not landed."), 0
    )


class Release(Parameters):
    release_date: date = field(
        Date(), T("Release date"), T("The day the juveniles go into the sea."), start="2014-05-25"
    )
    release_length: float = field(length(), T("Release length"), T("Their mean length on that day."), start="10 mm")
    released: float | None = field(
        Number(above=0), T("Number released"), T("Optional. With it, totals are shown in tonnes and animals."), None
    )
    male_share: float = field(SHARE_OF_ONE, T("Share of males"), T("From 0 to 1, among the animals released."), 0.5)
    natural: Natural = field(
        Group(Natural), T("Natural mortality"), "", start={"method": "gislason_2008", "at": "linf", "sexes": "pooled"}
    )
    hazards: list[Hazard] = field(
        Rows(Hazard),
        T("Hazards"),
        T("Deaths on top of M that last for a limited time. Double-click a cell to edit it."),
        [],
    )
    fishery: Fishery = field(
        Group(Fishery), T("Fishery"), "", start={"opens": "2014-09-01", "closes": "2014-10-31", "f": "0.03 /d"}
    )
    female: Sex = field(
        Group(Sex),
        T("Growth of females"),
        "",
        start={"linf": "216.4 mm", "k": "0.015 /d", "weight": {"a": 1.14e-5, "b": 3.0042, "length_unit": "mm"}},
    )
    male: Sex = field(
        Group(Sex),
        T("Growth of males"),
        "",
        start={"linf": "186.6 mm", "k": "0.018 /d", "weight": {"a": 1.16e-5, "b": 3.0154, "length_unit": "mm"}},
    )

    def day(self, when: When) -> float:
        """Days after release."""
        return float((when - self.release_date).days) if isinstance(when, date) else when
