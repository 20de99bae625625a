"""Planning the Bohai release, with illustrative prices."""

from shrimpgui.analyses.core.links import link
from shrimpgui.analyses.core.parameters import starter
from shrimpgui.analyses.hatchery.release.parameters import Economics
from shrimpgui.language.i18n import tr
from shrimpgui.project.edits import child, scenario
from shrimpgui.project.examples.releases import base_inputs
from shrimpgui.project.model import Node, Section


def season() -> list[Node | Section]:
    economics = starter(Economics) | {"other_cost": 4_000_000, "cost_per_kg": 10, "daily_cost": 300_000}
    notes = tr("The base case of Xu et al. The number released, the prices and the costs are illustrative.")
    today = scenario(
        tr("Today's plan (illustrative prices)"),
        "release",
        base_inputs() | {"released": 2e8, "economics": economics, "currency": tr("yuan")},
        notes=notes,
    )
    given = {"release": link(today.id, "release")}
    opening = {"fishery.opens": ["2014-07-05", "2014-09-20"]}
    for_profit = {
        "objective": "net_benefit",
        "vary": opening | {"fishery.f": ["0.005 /d", "0.07 /d"]},
        "limits": {"min_spawners": 0.1},
    }
    by_age = child(today, "Chen–Watanabe", {"natural.method": "chen_watanabe"})
    alternatives = [
        {"name": tr("M from catches"), "rate": "0.0042 /d"},
        {"name": by_age.name, "natural": link(by_age.id, "release")},
    ]
    doubted = {"vary": opening, "alternatives": alternatives}
    reported = [
        today,
        scenario(tr("Opening for the most yield"), "planner", given | {"vary": opening}, today.id),
        scenario(tr("Opening and F for the most benefit"), "planner", given | for_profit, today.id),
        scenario(tr("The safest opening under three estimates of M"), "planner", given | doubted, today.id),
    ]
    # That scenario only lends its M to a planner, so the report leaves it out.
    left_out = Section((by_age.id,), included=False), Section((today.id, by_age.id), included=False)
    return [*reported, by_age, *(Section((node.id,)) for node in reported), *left_out]
