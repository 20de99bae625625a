"""The inputs of the analysis of tag returns."""

from shrimpgui.analyses.core.from_tables import table_columns
from shrimpgui.analyses.core.from_tables.series import ByPeriod, row_period
from shrimpgui.analyses.core.kinds import Choice, Flag, Number, Words, duration, length, rate
from shrimpgui.analyses.core.parameters import Group, Parameters, Rows, field
from shrimpgui.analyses.core.samples import table_field
from shrimpgui.analyses.core.shared_fields import K_HELP, LINF_HELP
from shrimpgui.language.i18n import T
from shrimpgui.tables.records import Records

_SHARE = Number(above=0, most=1)
LOSSES = {"immediate": T("At once only"), "steady": T("At once, then steady"), "rising": T("At once, then rising")}


class DoubleTagged(Parameters):
    at_large: float = field(duration("d"), T("Time at large"), T("From release to return."), start="30 d")
    both: float = field(Number(least=0), T("With both tags"), T("Animals returned."), start=0)
    one: float = field(Number(least=0), T("With one tag"), T("Animals returned."), start=0)


class FleetReporting(Parameters):
    fleet: str = field(Words(), T("Fleet"), T("As it is named in the table."), start="")
    rate: float = field(_SHARE, T("Reporting rate"), T("From 0 to 1."), start=1)


class SizeClass(Parameters):
    start: float = field(length(), T("From length"), T("Where a new size class begins."), start="100 mm", alias="from")


class BySize(Parameters):
    linf: float = field(length(), T("L∞"), LINF_HELP)
    k: float = field(rate(positive=True), T("K"), K_HELP)
    classes: list[SizeClass] = field(
        Rows(SizeClass), T("Size classes"), T("The lengths at which M changes. One length makes two classes."), []
    )
    f_by_size: bool = field(
        Flag(), T("F by size too"), T("Switch off only if the gear catches all these sizes equally well."), True
    )


class TagReturns(ByPeriod):
    data: Records = table_field(
        T("A row for each release: its period, the number released, then the returns under each period.")
    )
    period: str = row_period()
    time: str = table_columns.time_field()
    released: str = table_columns.column_field("released", T("Released column"))
    fleet: str = table_columns.column_field(
        "", T("Fleet column"), T("Names the fleet that returned the tags. Each fleet's row repeats the release.")
    )
    reward: str = table_columns.column_field(
        "", T("Reward column"), T("Marks the releases of high-reward tags, with “high” or the amount.")
    )
    length: str = table_columns.column_field("length", T("Length column"))
    only: str = table_columns.only_field()
    reporting_rate: float | None = field(
        _SHARE,
        T("Reporting rate"),
        T("The share of caught tags that are reported. Empty: estimated, which rarely works without reward tags."),
        None,
    )
    reward_reporting: float = field(
        _SHARE, T("Reward tags reported"), T("The share of caught high-reward tags that are reported."), 1
    )
    tagging_survival: float = field(
        _SHARE, T("Survive tagging"), T("The share that survive tagging, whether or not they keep their tag."), 1
    )
    retention: float = field(
        _SHARE,
        T("Or survive and keep tag"),
        T("The share that survive tagging and keep their tag at first. Tags lost at once are not taken off again."),
        1,
    )
    f: str = field(
        Choice(
            {
                "auto": T("The simplest that fits"),
                "constant": T("Constant"),
                "by_period": T("One for each period"),
                "if_determined": T("By period, if that gives Z"),
            }
        ),
        T("F"),
        T("M is the same in every period."),
        "if_determined",
        start="auto",
    )
    fleet_reporting: list[FleetReporting] = field(
        Rows(FleetReporting), T("Reporting by fleet"), T("For the fleets that have a reporting rate of their own."), []
    )
    double_tagged: list[DoubleTagged] = field(
        Rows(DoubleTagged),
        T("Double tagging"),
        T("Returns of animals given two tags, at several times. They tell the loss of tags from M."),
        [],
    )
    tag_loss: str = field(
        Choice({"auto": T("As the double tags show")} | LOSSES),
        T("Tags are lost"),
        T("Counts only with double tagging."),
        "auto",
    )
    by_size: BySize | None = field(
        Group(BySize), T("M by size"), T("Needs a column of the length at release, and a growth curve."), None
    )
