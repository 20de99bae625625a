"""The Bohai autumn fishery: Tables 1–8 of Deng et al. (1982)."""

from dataclasses import replace
from typing import Any

from shrimpgui.analyses.core.links import link, new_id
from shrimpgui.language.i18n import later, tr
from shrimpgui.project.edits import fresh, scenario
from shrimpgui.project.examples.shipped import shipped
from shrimpgui.project.model import Node, Project, Published
from shrimpgui.tables.records import Records

_SOURCE = later("Deng et al. (1982)")
_SEVEN_YEARS = later(
    "The paper takes 0.25 per dekad for 1970–1976, and divides it by 800. Its own Table 4 averages 0.257 for those "
    "years."
)


def _table(name: str, file: str) -> Node:
    words = {
        "period": tr("Period"),
        "catch": tr("Catch"),
        "Luanhe": tr("Luanhe"),
        "Bohai Bay": tr("Bohai Bay"),
        "Sep mid": tr("Sep mid"),
        "Sep late": tr("Sep late"),
        "Oct early": tr("Oct early"),
        "Oct mid": tr("Oct mid"),
        "Oct late": tr("Oct late"),
        "Nov early": tr("Nov early"),
        "Nov mid": tr("Nov mid"),
        "Nov late": tr("Nov late"),
        "Dec early": tr("Dec early"),
    }

    def translated(text: str) -> str:
        return next((text.replace(word, own) for word, own in words.items() if text.startswith(word)), text)

    rows = shipped(f"deng-{file}.csv")
    data = Records(tuple(map(translated, rows[0])), tuple(tuple(map(translated, row.values())) for row in rows))
    return Node(new_id(), name, "table", data=data)


def _printed(table: int, key: str, value: float, unit: str, reason: str = "", label: str = "") -> Published:
    return Published(key, value, unit, f"{later('Deng et al. (1982), Table')}\n{table}", reason, label)


def _printed_z(table: int, data: Node, unit: str) -> tuple[Published, ...]:
    rows = [row for row in shipped("deng-printed-z.csv") if row["table"] == str(table)]
    differs = later("The printed value does not follow from the printed data; probably a misprint.")
    return tuple(
        _printed(table, f"z_{at}", float(row["z"]), unit, differs if row["differs"] else "")
        for at, row in enumerate(rows[: len(data.data.headings) - 1], 1)
    )


def autumn_fishery() -> list[Node]:
    def on(
        data: Node, name: str, kind: str, given: dict[str, Any], published: tuple[Published, ...], notes: str = ""
    ) -> list[Node]:
        return [
            data,
            scenario(name, kind, {"data": link(data.id, "table"), **given}, data.id, published=published, notes=notes),
        ]

    as_f = tr("The paper takes M of females as nil over so short a season, so that their Z is F.")
    data = _table(tr("Monthly catch, millions (Deng, Table 3)"), "catch")
    means = _printed(4, "female_z", 0.25, "/dekad"), _printed(4, "male_z", 0.34, "/dekad")
    nodes = on(data, tr("Route 1: catch"), "decline", {"period": "month"}, means + _printed_z(4, data, "/month"), as_f)
    fishing, monthly = link(nodes[-1].id, "female_z"), data
    routes = {nodes[-1].name: fishing}

    data = _table(tr("Catch per haul (Deng, Table 5)"), "cpue")
    quoted = [
        {"name": row["series"], "z": f"{row['z']} /dekad"} for row in shipped("deng-printed-z.csv") if row["quoted"]
    ]
    lacking = later(
        "The columns for 1976–1979 lack a row in our copy, so their printed Z is quoted, not computed. The 8 "
        "significant years that we can compute give 0.22 for females."
    )
    males = later("We average every significant fit of males; the paper, the years that are significant for females.")
    means = _printed(5, "female_z", 0.23, "/dekad", lacking), _printed(5, "male_z", 0.35, "/dekad", males)
    given = {"period": "dekad", "significant_only": True, "quoted": quoted}
    nodes += on(
        data,
        tr("Route 2: catch per haul"),
        "decline",
        given,
        means + _printed_z(5, data, "/dekad"),
        f"{as_f} {tr(lacking)}",
    )
    routes[nodes[-1].name] = link(nodes[-1].id, "female_z")

    data = _table(tr("Sex ratio, % (Deng, Table 1)"), "sex-ratio")
    published = tuple(
        _printed(2, f"periods.{at}.cumulative", value, "", label=data.data.cells[at][0])
        for at, value in enumerate((0.35, 0.53, 0.66, 0.79, 0.83, 0.95, 1.06))
    )
    nodes += on(
        data,
        tr("Mating mortality"),
        "mating",
        {"period": "dekad", "start": "equal", "f": fishing},
        published,
        tr("September's samples, from before mating, are left out, as in the paper's Table 2."),
    )

    misprint = later("Table 6 misprints the M of late October as 0.18. This uses the 0.13 of Table 2.")
    data = _table(tr("Catch of males, millions (Deng, Table 6)"), "males")
    given = {"period": "dekad", "terminal_number": 19.64}
    nodes += on(
        data, tr("Males, worked back"), "cohort", given, (_printed(6, "n_start", 189.48, "", misprint),), tr(misprint)
    )

    data = _table(tr("Catch of females, millions (Deng, Table 7)"), "females")
    published = (
        _printed(7, "mean_f", 0.299, "/dekad"),
        *(
            _printed(7, f"periods.{at}.f", value, "/dekad", label=data.data.cells[at][0])
            for at, value in enumerate((0.268, 0.378, 0.277, 0.209, 0.355, 0.309))
        ),
    )
    given = {"period": "dekad", "m": "0 /dekad", "initial_number": link(nodes[-1].id, "n_start")}
    nodes += on(
        data, tr("Route 3: cohort"), "cohort", given, published, tr("Before mating, females are as many as males.")
    )
    routes[nodes[-1].name] = link(nodes[-1].id, "mean_f")

    data = _table(tr("Recaptures (Deng, Table 8)"), "recaptures")
    nodes += on(
        data,
        tr("Tags"),
        "decline",
        {"period": "half-month"},
        _printed_z(8, data, "/dekad"),
        tr("This Z includes deaths from tagging, so it is too high."),
    )
    nodes += on(
        _light_years(monthly.data),
        tr("Z at 800 pairs of boats"),
        "decline",
        {"period": "month"},
        (Published("female_z", 0.25, "/dekad", _SOURCE, _SEVEN_YEARS),),
        tr("The years in which effort was under 1,000 standard pairs of boats. The paper gives its mean as 800."),
    )
    summary = fresh(Project(), "summary")
    summary = replace(summary, values={**summary.values, "rate_unit": "/dekad"})
    return [summary, *nodes, _conclusions(routes, link(nodes[-1].id, "female_z"))]


def _light_years(monthly: Records) -> Node:
    kept = [0, *(at for at, name in enumerate(monthly.headings) if name.endswith("♀") and name[:4] <= "1976")]
    headings, *cells = (tuple(row[at] for at in kept) for row in (monthly.headings, *monthly.cells))
    return Node(new_id(), tr("Females, 1970–1976 (Deng, Table 3)"), "table", data=Records(headings, tuple(cells)))


def _conclusions(routes: dict[str, dict[str, str]], light_z: dict[str, str]) -> Node:
    """It gathers nothing but its links, so the doubt about the tags, which the paper sets aside, does not reach it."""
    given = {
        "rate_unit": "/dekad",
        "averaged": [{"name": name, "rate": rate} for name, rate in routes.items()],
        "catchability": {"z": light_z, "m": "0 /dekad", "effort": 800},
    }
    notes = tr(
        "The mean F of females by the three routes, and the catchability, follow the linked results. The paper prints "
        "no effort series, so its regression on effort and its ceiling on F cannot be recomputed."
    )
    published = Published("mean", 0.26, "/dekad", _SOURCE), Published("q", 3.125e-4, "/dekad", _SOURCE, _SEVEN_YEARS)
    return scenario(tr("Mean F and catchability"), "summary", given, published=published, notes=notes)
