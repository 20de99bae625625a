"""What surveys observed of a release."""

from datetime import date

from shrimpgui.analyses.core.draws.m_doubt import explaining_doubt
from shrimpgui.analyses.core.kinds import Choice, Date, Flag, Moment, Number, length, rate
from shrimpgui.analyses.core.parameters import Group, Parameters, Rows, field
from shrimpgui.analyses.core.samples import table_field
from shrimpgui.language.i18n import T
from shrimpgui.tables.records import Records

OBSERVED = {"survival": T("Survival"), "index": T("Index"), "recapture": T("Recapture rate")}
CV = Number(least=0.001, most=3)
When = date | float
"""A date, or days after release."""


class Observation(Parameters):
    kind: str = field(
        Choice(OBSERVED),
        T("Observed"),
        T("The share of the release alive; an index of its numbers, such as catch per haul; or the share landed."),
        start="survival",
    )
    date: When | None = field(
        Moment(), T("Date"), T("A date, or a time after release such as 30 d. A recapture rate needs none."), None
    )
    value: float = field(Number(above=0), T("Value"), T("A share from 0 to 1, or an index in any one unit."))
    cv: float = field(CV, T("Relative error"), T("Its standard error over its value (the CV). 0.2 is 20%."), start=0.2)


_AS_ABOVE = T("As it was for the release that was surveyed. Empty: as in this scenario.")


class SurveyedPlan(Parameters):
    release_date: date | None = field(Date(), T("Release date"), _AS_ABOVE, None)
    release_length: float | None = field(length(), T("Release length"), _AS_ABOVE, None)
    opens: When | None = field(Moment(), T("Opens"), _AS_ABOVE, None)
    closes: When | None = field(Moment(), T("Closes"), _AS_ABOVE, None)
    f: float | None = field(rate("/d"), T("F"), _AS_ABOVE, None)


class Evidence(Parameters):
    observations: list[Observation] = field(
        Rows(Observation), T("Observations"), T("A row for each survey, and one for the season's recapture rate."), []
    )
    data: Records | None = table_field(
        T("Dates in the first column, then any of the columns Survival, Index and Recapture rate, and CV."),
        None,
        T("From a table"),
    )
    cv: float | None = field(CV, T("Relative error in the table"), T("For the rows of the table that give none."), None)
    early_loss: bool = field(
        Flag(),
        T("Loss at release"),
        T("Also estimate a share that died on release, over and above the hazards."),
        False,
        start=True,
    )
    m_sd: float | None = field(
        Number(least=0, most=2),
        T("Doubt in M before"),
        explaining_doubt(T("Empty: as under Natural mortality.")),
        None,
    )
    surveyed: SurveyedPlan | None = field(
        Group(SurveyedPlan),
        T("Surveyed under another plan"),
        T("To try a new plan on old surveys, say here how the surveyed release was made and fished."),
        None,
    )
