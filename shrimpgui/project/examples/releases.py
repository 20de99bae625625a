"""The two release studies of Xu et al."""

from typing import Any

from shrimpgui.analyses.core.parameters import starter
from shrimpgui.analyses.hatchery.release.outputs import OUTPUTS
from shrimpgui.analyses.hatchery.release.parameters import LEVELS, Release
from shrimpgui.analyses.hatchery.release.spread.summaries import STATISTICS
from shrimpgui.language.i18n import later, tr
from shrimpgui.project.edits import child, scenario
from shrimpgui.project.examples.parts import shipped
from shrimpgui.project.model import Node, Published, Section
from shrimpgui.project.paths import flatten
from shrimpgui.quantities.units import SHARE

_SCATTERS = {"A": later("(low scatter)"), "B": later("(medium scatter)"), "C": later("(high scatter)")}
_COARSE_STEPS = later(
    "The paper takes 100 equal time steps and averages 100 random runs. We integrate between the exact dates; "
    "where the steps fall can move a result by up to 6%."
)


def _inputs(row: dict[str, str]) -> dict[str, Any]:
    def hazard(key: str, name: str, start: str, days: int, sex: str = "both") -> dict[str, str]:
        return {"name": name, "rate": f"{row[key]} /d", "start": start, "duration": f"{days} d", "sex": sex}

    hazards = [
        hazard("abrupt", tr("Abrupt"), "0 d", 5),
        hazard("intake", tr("Water intake"), "0 d", 30),
        hazard("predation", tr("Predation"), "0 d", 5),
        hazard("illegal", tr("Illegal fishing"), "2014-07-01", 30),
        hazard("mating", tr("Mating"), row["mating_start"], 8, "male"),
    ]
    return starter(Release) | {"hazards": hazards}


def base_inputs() -> dict[str, Any]:
    return _inputs(shipped("xu-scenarios.csv")[0])


def _reason(number: int, key: str) -> str:
    if number in (11, 12) and key == "bpr_close":
        return later(
            "Later mating kills the same share of males, only later, so it cannot change the biomass at closing. The "
            "paper's gain of 4% is unexplained, but within what its time steps can cause."
        )
    if number in (7, 8):
        return (
            _COARSE_STEPS + "\n" + later("A 29-day window of illegal fishing gives the paper's change from the base.")
        )
    return _COARSE_STEPS


def _searches(key: str) -> str:
    if key == "fmax":
        return later(
            "Biomass peaks before the opening, so yield has no maximum; from F = 2.9 /d up it is flat to 0.04%. "
            "Ours is from the few random runs that have one, if any."
        )
    return later(
        "A slope taken over coarse steps of F gives 0.05–0.06. The published means and CVs are what 0 to 5 of 100 "
        "searches ending at F = 10 would give; that is our inference."
    )


def _table_5() -> tuple[Published, ...]:
    return tuple(
        Published(
            f"levels.{3 * list(LEVELS).index(row['level']) + (1 if row['quantity'] == 'f01' else 2)}.{name}",
            float(row[name]),
            SHARE if name == "cv" else "/d",
            later("Xu et al., Table 5"),
            _searches(row["quantity"]),
            f"{OUTPUTS[row['quantity']][0].message}\n{_SCATTERS[row['level']]}\n{getattr(title, 'message', title)}",
        )
        for row in shipped("xu-uncertainty.csv")
        for name, title in STATISTICS.items()
    )


def thirteen_scenarios() -> list[Node]:
    names = [
        tr("Base"),
        tr("Abrupt low"),
        tr("Abrupt high"),
        tr("Intake low"),
        tr("Intake high"),
        tr("Predation"),
        tr("Illegal fishing low"),
        tr("Illegal fishing high"),
        tr("Mating low"),
        tr("Mating high"),
        tr("Mating later"),
        tr("All low, mating later"),
        tr("All high"),
    ]
    notes = tr(
        "Fenneropenaeus chinensis released into the Bohai Sea, after Xu et al. The scenarios are in the order of the "
        "paper's text and Table 3; its Table 2 lists them in another order."
    )
    nodes: list[Node] = []
    for number, (name, row) in enumerate(zip(names, shipped("xu-scenarios.csv"), strict=True), 1):
        published = tuple(
            Published(key, float(row[key]), "g", later("Xu et al., Table 3"), _reason(number, key))
            for key in ("bpr_open", "bpr_close", "ypr")
        )
        published += tuple(
            Published(f"{key}_mean", float(row[f"{key}_mean"]), "/d", later("Xu et al., Table 4"), _searches(key))
            for key in ("f01", "fmax")
        )
        if not nodes:
            given = _inputs(row) | {"uncertainty": {"replicates": 100, "seed": 1, "all_levels": True}}
            nodes.append(scenario(f"1 {name}", "release", given, notes=notes, published=published + _table_5()))
        else:
            values = flatten(Release, _inputs(row))
            differing = {path: value for path, value in values.items() if value != nodes[0].values[path]}
            nodes.append(child(nodes[0], f"{number} {name}", differing, published=published))
    return nodes


def three_estimates() -> list[Node | Section]:
    source = later("Xu et al. (2016)")

    def yields(bpr: float, ypr: float, reason: str) -> tuple[Published, ...]:
        return Published("bpr_open", bpr, "g", source, reason), Published("ypr", ypr, "g", source, reason)

    def ratio(key: str, value: float, label: str = "") -> Published:
        reason = later("Unexplained. The published Gislason ratios do not follow from the paper's own two rates.")
        return Published(key, value, "", source, reason, label)

    def sex_ratios(of: Node, name: str, opening: float, closing: float, year: float) -> list[Node]:
        values = {"natural.sexes": "separate", "fishery.f": "0 /d"} | {f"hazards.r{n}": False for n in range(1, 6)}
        alone = child(
            of,
            tr("Sex ratio, {method}", method=name),
            values,
            notes=tr("Each sex has its own M, with no hazards and no fishing."),
            published=(ratio("sex_ratio_open", opening), ratio("sex_ratio_close", closing)),
        )
        after = ratio("sex_ratio_close", year, later("Females per male after one year"))
        title = tr("One year, {method}", method=name)
        return [alone, child(alone, title, {"fishery.closes": "2015-05-25"}, published=(after,))]

    gislason = scenario("Gislason", "release", base_inputs(), published=yields(9.84, 7.67, _COARSE_STEPS))
    solved = later(
        "The paper does not print this M. It is solved from the published biomass, so that agreement is no test."
    )
    from_catches = child(
        gislason,
        tr("M from catches"),
        {"natural.method": "constant", "natural.rate": "0.0042 /d", "hazards.r5": False},
        notes=tr(solved) + " " + tr("It includes mating deaths, so this scenario has no mating hazard."),
        published=yields(23.81, 22.02, solved),
    )
    coarse = later(
        "This M falls steeply in the first days, so coarse time steps overstate the deaths: 100 steps, each at its "
        "starting rate and with the sexes apart, give 0.313 and 0.206 g."
    )
    chen = child(
        gislason,
        "Chen–Watanabe",
        {"natural.method": "chen_watanabe", "natural.senescence.male": "2014-10-05"},
        published=yields(0.312, 0.215, coarse),
    )
    three = gislason, from_catches, chen
    ratios = *sex_ratios(gislason, "Gislason", 1.15, 1.32, 2.22), *sex_ratios(chen, "Chen–Watanabe", 1.21, 1.41, 4.44)
    return [
        *three,
        *ratios,
        Section(tuple(node.id for node in three)),
        *(Section((node.id,)) for node in three),
        *(Section((node.id,), parts=("table:changes", "table:published", "figure:sex_ratio")) for node in ratios),
        *(Section((node.parent or "", node.id), included=False) for node in ratios[1:]),
    ]
