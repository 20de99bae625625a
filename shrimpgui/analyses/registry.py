"""Every analysis by name, in the order of the menu. Modules load on first use, which keeps start-up quick."""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from shrimpgui.analyses.core.analysis import Analysis

ANALYSES = {
    "lengths": ".data_sets.lengths.summarise",
    "table": ".data_sets.table",
    "stock": ".stock.facts",
    "release": ".hatchery.release.simulate",
    "planner": ".hatchery.planner.optimise",
    "length-model": ".from_lengths.length_model.fit",
    "growth": ".from_lengths.tracked_growth",
    "wetherall": ".from_lengths.wetherall",
    "elefan": ".from_lengths.elefan.fit",
    "catch-curve": ".from_lengths.catch_curve",
    "recruitment": ".from_lengths.recruitment",
    "length-cohort": ".from_lengths.length_cohort",
    "depletion": ".abundance.depletion",
    "decline": ".fishery.declines.decline",
    "cohort": ".fishery.cohort",
    "vpa": ".fishery.vpa",
    "effort": ".fishery.effort",
    "mating": ".fishery.mating",
    "catch-numbers": ".fishery.numbers",
    "thompson-bell": ".wild_yield.thompson_bell",
    "tag-return": ".tagging.tags",
    "recapture": ".tagging.recapture",
    "schnabel": ".abundance.schnabel",
    "swept-area": ".abundance.swept_area",
    "mortality": ".natural_mortality.workbench.combine",
    "per-recruit": ".wild_yield.per_recruit.advise",
    "mortality-audit": ".natural_mortality.audit",
    "overview": ".overview.gather",
    "summary": ".fishery.summary",
}
"""The module whose `ANALYSIS` declares it."""


def analysis(name: str) -> "Analysis":
    declared: Analysis = import_module(ANALYSES[name], __package__).ANALYSIS
    return declared


def of_tables() -> list[str]:
    """The analyses of a small table. This loads every analysis."""
    return [name for name in ANALYSES if analysis(name).data == "table" and not analysis(name).holds]
