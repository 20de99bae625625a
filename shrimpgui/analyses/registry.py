"""Every analysis, by name. Modules load on first use, which keeps start-up quick."""

from dataclasses import dataclass
from importlib import import_module
from typing import TYPE_CHECKING

from shrimpgui.language.i18n import Label, T, Text

if TYPE_CHECKING:
    from shrimpgui.analyses.core.analysis import Analysis


@dataclass(frozen=True)
class Entry:
    """`data` names the kind of data set that it needs, which is itself an analysis here."""

    module: str
    help: str
    """The manual's page, and after # the start of a heading."""
    title: Text
    family: Label = ""
    """The data that the user must have. It arranges the New analysis menu."""
    about: Label = ""
    """What it needs, and what it gives."""
    data: str = ""


_RELEASES = T("A hatchery release")
_LENGTHS = T("Length samples")
_CATCHES = T("Catches and effort")
_TAGS = T("Marked or tagged animals")
_HAULS = T("Survey hauls")
_LIFE = T("Growth and life history only")
_RESULTS = T("Results in this project")

ANALYSES = {
    "lengths": Entry("data_sets.lengths.summarise", "data#A data set", T("Data set of lengths"), data="lengths"),
    "table": Entry("data_sets.table", "fishery", T("A table by period"), data="table"),
    "stock": Entry(
        "stock.facts",
        "tutorial#The stock",
        T("Species and stock"),
        T("Facts about a species"),
        T("Growth, weight and lifespan → one place for all analyses"),
    ),
    "release": Entry(
        "hatchery.release.simulate",
        "release",
        T("Release yield"),
        _RELEASES,
        T("Growth, release and season → yield and profit"),
    ),
    "planner": Entry(
        "hatchery.planner.optimise",
        "planner#The planner",
        T("Release planner"),
        _RELEASES,
        T("A release scenario → the best and the safest plan"),
    ),
    "length-model": Entry(
        "from_lengths.length_model.fit",
        "length-model",
        T("Growth and mortality by likelihood"),
        _LENGTHS,
        T("Monthly samples → growth, selection and Z"),
        "lengths",
    ),
    "growth": Entry(
        "from_lengths.tracked_growth",
        "data#Growth",
        T("Growth from a tracking survey"),
        _LENGTHS,
        T("One cohort on several dates → L∞ and K"),
        "lengths",
    ),
    "wetherall": Entry(
        "from_lengths.wetherall",
        "length-based#Growth",
        T("Powell–Wetherall"),
        _LENGTHS,
        T("Pooled samples → a first L∞ and Z/K"),
        "lengths",
    ),
    "elefan": Entry(
        "from_lengths.elefan.fit",
        "length-based#Growth",
        T("Growth by ELEFAN"),
        _LENGTHS,
        T("Monthly samples → L∞ and K, as in FiSAT"),
        "lengths",
    ),
    "catch-curve": Entry(
        "from_lengths.catch_curve",
        "length-based#Catch curve",
        T("Length-converted catch curve"),
        _LENGTHS,
        T("Raised samples and growth → Z and selection"),
        "lengths",
    ),
    "recruitment": Entry(
        "from_lengths.recruitment",
        "length-based#Recruitment",
        T("Recruitment pattern"),
        _LENGTHS,
        T("Dated samples and growth → months of recruitment"),
        "lengths",
    ),
    "length-cohort": Entry(
        "from_lengths.length_cohort",
        "length-based#Cohort",
        T("Length cohort analysis"),
        _LENGTHS,
        T("Catch by length, growth and M → F and numbers"),
        "lengths",
    ),
    "depletion": Entry(
        "abundance.depletion",
        "abundance#Depletion",
        T("Stock from depletion"),
        _CATCHES,
        T("Catch and effort through a season → stock and F"),
        "table",
    ),
    "decline": Entry(
        "fishery.declines.decline",
        "fishery#Decline",
        T("Z from a declining catch"),
        _CATCHES,
        T("Catch or catch per effort by period → Z"),
        "table",
    ),
    "cohort": Entry(
        "fishery.cohort",
        "fishery#Cohort",
        T("Cohort analysis"),
        _CATCHES,
        T("One cohort's catches and M → numbers and F"),
        "table",
    ),
    "vpa": Entry(
        "fishery.vpa",
        "fishery#Catch at age",
        T("Virtual population analysis"),
        _CATCHES,
        T("Catch by age and year → numbers, F and perhaps M"),
        "table",
    ),
    "effort": Entry(
        "fishery.effort",
        "fishery#Effort",
        T("Z against effort"),
        _CATCHES,
        T("Z and effort by year → M and catchability"),
        "table",
    ),
    "mating": Entry(
        "fishery.mating",
        "fishery#Mating",
        T("Mating mortality"),
        _CATCHES,
        T("Sex ratios by period → deaths of males"),
        "table",
    ),
    "catch-numbers": Entry(
        "fishery.numbers",
        "fishery",
        T("Landed weight to numbers"),
        _CATCHES,
        T("Landings and mean weights → numbers by sex"),
        "table",
    ),
    "thompson-bell": Entry(
        "wild_yield.thompson_bell",
        "length-based#Cohort",
        T("Thompson–Bell prediction"),
        _CATCHES,
        T("F and weight by age or length → yield and value"),
        "table",
    ),
    "tag-return": Entry(
        "tagging.tags", "tag-returns", T("Tag returns"), _TAGS, T("Tags released and returned → F and M"), "table"
    ),
    "recapture": Entry(
        "tagging.recapture",
        "recapture",
        T("Capture histories and telemetry"),
        _TAGS,
        T("When each animal was seen → survival, or F and M"),
        "table",
    ),
    "schnabel": Entry(
        "abundance.schnabel",
        "abundance#Schnabel",
        T("Numbers from marked animals"),
        _TAGS,
        T("Marked animals among those caught → stock size"),
        "table",
    ),
    "swept-area": Entry(
        "abundance.swept_area",
        "abundance#Swept",
        T("Swept-area biomass"),
        _HAULS,
        T("Catch and area of each haul → biomass, in tonnes"),
        "table",
    ),
    "mortality": Entry(
        "natural_mortality.workbench.combine",
        "natural-mortality",
        T("Natural mortality workbench"),
        _LIFE,
        T("Growth or lifespan → M by every formula"),
    ),
    "per-recruit": Entry(
        "wild_yield.per_recruit.advise",
        "length-based#Yield",
        T("Yield per recruit"),
        _LIFE,
        T("Growth, M and F → advice on effort and mesh"),
    ),
    "mortality-audit": Entry(
        "natural_mortality.audit",
        "natural-mortality#The audit",
        T("Audit of a Pauly M"),
        _LIFE,
        T("A published M and its inputs → the slip, if any"),
    ),
    "overview": Entry(
        "overview.gather",
        "length-model#The chain",
        T("Overview of an assessment"),
        _RESULTS,
        T("Growth, M and yield → status, advice and doubts"),
    ),
    "summary": Entry(
        "fishery.summary",
        "fishery#Summary",
        T("Summary of Z, F and M"),
        _RESULTS,
        T("Every estimate so far → one table and figure"),
    ),
}
ESTIMATING = (
    "mortality",
    "length-model",
    "catch-curve",
    "length-cohort",
    "decline",
    "cohort",
    "effort",
    "tag-return",
    "recapture",
    "depletion",
    "vpa",
)
DATA_SETS = ("lengths", "table")
OF_TABLES = tuple(name for name, entry in ANALYSES.items() if entry.data == "table" != name)


def analysis(name: str) -> "Analysis":
    found: Analysis = import_module(f"shrimpgui.analyses.{ANALYSES[name].module}").ANALYSIS
    return found
