"""Every analysis, by name. Modules load on first use, which keeps start-up quick."""

from dataclasses import dataclass
from importlib import import_module
from typing import TYPE_CHECKING

from shrimpgui.i18n import T, Text

if TYPE_CHECKING:
    from shrimpgui.analyses.base import Analysis


@dataclass(frozen=True)
class Entry:
    """`data` names the kind of data set that it needs, which is itself an analysis here."""

    module: str
    title: Text
    family: Text
    data: str = ""
    headings: tuple[Text, ...] = ()
    """The columns to offer when its table is typed in."""


_RELEASES = T("Hatchery release")
_NATURAL = T("Natural mortality")
_LENGTHS = T("From lengths")
_YIELD = T("Yield of a wild stock")

ANALYSES = {
    "lengths": Entry("lengths", T("Data set of lengths"), T("Data"), "lengths"),
    "table": Entry("table", T("A table by period"), T("Data"), "table"),
    "release": Entry("release", T("Release yield"), _RELEASES),
    "mortality": Entry("mortality", T("Natural mortality workbench"), _NATURAL),
    "mortality-audit": Entry("audit", T("Audit of a Pauly M"), _NATURAL),
    "growth": Entry("growth", T("Growth from a tracking survey"), _LENGTHS, "lengths"),
    "wetherall": Entry("wetherall", T("Powell–Wetherall"), _LENGTHS, "lengths"),
    "elefan": Entry("elefan", T("Growth by ELEFAN"), _LENGTHS, "lengths"),
    "catch-curve": Entry("catch_curve", T("Length-converted catch curve"), _LENGTHS, "lengths"),
    "recruitment": Entry("recruitment", T("Recruitment pattern"), _LENGTHS, "lengths"),
    "length-cohort": Entry("length_cohort", T("Length cohort analysis"), _LENGTHS, "lengths"),
    "per-recruit": Entry("per_recruit", T("Yield per recruit"), _YIELD),
    "thompson-bell": Entry(
        "thompson_bell",
        T("Thompson–Bell prediction"),
        _YIELD,
        "table",
        (T("Age"), T("Weight (g)"), T("F"), T("Price per kg")),
    ),
}
DATA_SETS = ("lengths", "table")


def analysis(name: str) -> "Analysis":
    found: Analysis = import_module(f"shrimpgui.analyses.{ANALYSES[name].module}").ANALYSIS
    return found
