"""Every analysis, by name. Modules load on first use, which keeps start-up quick."""

from dataclasses import dataclass
from importlib import import_module
from typing import TYPE_CHECKING

from shrimpgui.i18n import T, Text

if TYPE_CHECKING:
    from shrimpgui.analyses.base import Analysis


@dataclass(frozen=True)
class Entry:
    module: str
    title: Text
    family: Text


_RELEASES = T("Hatchery release")
_NATURAL = T("Natural mortality")

ANALYSES = {
    "release": Entry("release", T("Release yield"), _RELEASES),
    "mortality": Entry("mortality", T("Natural mortality workbench"), _NATURAL),
    "mortality-audit": Entry("audit", T("Audit of a Pauly M"), _NATURAL),
}


def analysis(name: str) -> "Analysis":
    found: Analysis = import_module(f"shrimpgui.analyses.{ANALYSES[name].module}").ANALYSIS
    return found
