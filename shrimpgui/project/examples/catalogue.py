"""The worked examples. Each is built when it is asked for, in the current language, and holds no results."""

from dataclasses import dataclass
from importlib import import_module
from typing import TYPE_CHECKING

from shrimpgui.language.i18n import T, Text

if TYPE_CHECKING:
    from shrimpgui.project.model import Project


@dataclass(frozen=True)
class Example:
    builder: str
    """A function that gives the nodes, and the report's sections if the default ones will not do."""
    title: Text
    about: Text

    def project(self) -> "Project":
        from shrimpgui.project.model import Node, Project, Report, Section

        module, _, function = self.builder.rpartition(".")
        parts = getattr(import_module(f"{__package__}.{module}"), function)()
        report = Report(sections=tuple(part for part in parts if isinstance(part, Section)))
        return Project(title=str(self.title), report=report).with_nodes(*(n for n in parts if isinstance(n, Node)))


EXAMPLES = {
    "bohai-release": Example(
        "releases.thirteen_scenarios",
        T("Bohai Sea release of Chinese shrimp"),
        T("Thirteen scenarios of early and mating mortality (Xu et al.)"),
    ),
    "release-planning": Example(
        "planning.season",
        T("When to open the season, and does it pay?"),
        T("The release planner, with illustrative prices"),
    ),
    "three-estimates-of-m": Example(
        "releases.three_estimates",
        T("Three estimates of natural mortality"),
        T("How the choice of M moves the yield up to a hundredfold (Xu et al. 2016)"),
    ),
    "mortality-workbench": Example(
        "mortality.workbench",
        T("How sure are we of M?"),
        T("Every estimator for Chinese shrimp, carried into the yield of a release"),
    ),
    "tracking-surveys": Example(
        "tracking.surveys",
        T("Let tracking surveys settle M (simulated)"),
        T("M, the loss at release and the best opening, with known values"),
    ),
    "pauly-audit": Example(
        "mortality.audit",
        T("Audit of published Pauly values"),
        T("Thirteen stocks of the South China Sea (Geng et al. 2018)"),
    ),
    "hardwickii": Example(
        "lengths.hardwickii",
        T("Mesh size for Parapenaeopsis hardwickii"),
        T("Yield and value per recruit (Li et al. 2000)"),
    ),
    "simulated-samples": Example(
        "lengths.simulated",
        T("From monthly samples to advice (simulated)"),
        T("The likelihood fit and the classical chain, on simulated data with known values"),
    ),
    "bohai-fishery": Example(
        "bohai_fishery.autumn_fishery",
        T("The Bohai autumn fishery"),
        T("Mortality from catches, sex ratios and tags (Deng et al. 1982)"),
    ),
    "direct-methods": Example(
        "direct.joined.nodes",
        T("Direct methods (simulated)"),
        T("Tags, telemetry, depletion, catch at age and hauls, beside their known rates"),
    ),
}
