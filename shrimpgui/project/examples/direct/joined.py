"""All the direct methods in one project, above the summary of their rates."""

from shrimpgui.analyses.core.parameters import starter
from shrimpgui.analyses.fishery.summary import Summary
from shrimpgui.language.i18n import tr
from shrimpgui.project.edits import scenario
from shrimpgui.project.examples.direct import abundance, ages, histories, returns
from shrimpgui.project.model import Node


def nodes() -> list[Node]:
    notes = tr("SIMULATED, not real. Each data set is a different stock, so these rates need not agree.")
    summary = scenario(tr("Summary of Z, F and M"), "summary", starter(Summary), notes=notes)
    return [*abundance.nodes(), *returns.nodes(), *histories.nodes(), *ages.nodes(), summary]
