"""A project that uses every analysis."""

from dataclasses import replace
from functools import cache

from shrimpgui.analyses.core.links import link, new_id, weight_links
from shrimpgui.project.edits import fresh, scenario, sharing
from shrimpgui.project.examples.catalogue import EXAMPLES
from shrimpgui.project.model import Node, Project
from shrimpgui.tables.records import Records

TABLES = {
    "effort": (
        "year,effort,Z\n1,100,0.21\n2,200,0.27\n3,300,0.32\n4,400,0.35\n5,500,0.41\n6,600,0.42",
        {"period": "dekad"},
    ),
    "catch-numbers": ("period,landings (t),female weight,male weight,sex ratio\n1,90,40,25,1\n2,70,50,30,1.4", {}),
    "tag-return": (
        "period,released,1,2,3\n1,1000,120,70,41\n2,1000,,118,72\n3,1000,,,125",
        {"period": "month", "reporting_rate": 0.8},
    ),
}
QUICK = {"bootstrap": 0, "uncertainty.replicates": 50, "uncertainty.all_levels": False}


@cache
def everything():
    nodes = [node for name, example in EXAMPLES.items() if name != "bohai-release" for node in example.project().nodes]
    nodes = [replace(n, values={path: QUICK.get(path, value) for path, value in n.values.items()}) for n in nodes]
    first = {node.analysis: node.id for node in reversed(nodes)}
    for kind, (text, given) in TABLES.items():
        headings, *cells = (tuple(line.split(",")) for line in text.splitlines())
        data = Node(new_id(), f"{kind} data", "table", data=Records(headings, tuple(cells)))
        nodes += [data, scenario(kind, kind, given | {"data": link(data.id, "table")}, data.id)]
    lengths = {"data": link(first["lengths"], "lengths")}
    nodes += [scenario(kind, kind, lengths, first["lengths"]) for kind in ("wetherall", "growth")]
    project = Project().with_nodes(*nodes, fresh(Project(), "stock"))
    cohort = sharing(project, "length-cohort", first["catch-curve"], ("data", "linf", "k", "m"))
    given = {"cohort": link(cohort.id, "length_cohort"), "plus_group": True, "weight": weight_links(first["lengths"])}
    return project.with_nodes(cohort, scenario("Prediction", "thompson-bell", given, cohort.parent))
