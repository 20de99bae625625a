"""The Bohai autumn fishery: Tables 1–8 of Deng et al. (1982)."""

from dataclasses import replace

from shrimpgui.analyses.core.links import link
from shrimpgui.language.i18n import later, tr
from shrimpgui.project.edits import fresh, scenario
from shrimpgui.project.examples.parts import analysis_of, data_set, shipped
from shrimpgui.project.model import Node, Project, Published
from shrimpgui.tables.records import Records

_SOURCE = later("Deng et al. (1982)")
_Z_IS_F = later("The paper takes M of females as nil over so short a season, so that their Z is F.")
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
    return data_set(name, [map(translated, rows[0]), *(map(translated, row.values()) for row in rows)])


def _printed(table: int, key: str, value: float, unit: str, reason: str = "", label: str = "") -> Published:
    return Published(key, value, unit, f"{later('Deng et al. (1982), Table')}\n{table}", reason, label)


def _printed_z(table: int, data: Node, unit: str) -> tuple[Published, ...]:
    rows = [row for row in shipped("deng-printed-z.csv") if row["table"] == str(table)]
    differs = later("The printed value does not follow from the printed data; probably a misprint.")
    return tuple(
        _printed(table, f"z_{at}", float(row["z"]), unit, differs if row["differs"] else "")
        for at, row in enumerate(rows[: len(data.data.headings) - 1], 1)
    )


def _printed_by_period(table: int, data: Node, column: str, unit: str, *values: float) -> tuple[Published, ...]:
    return tuple(
        _printed(table, f"periods.{at}.{column}", value, unit, label=data.data.cells[at][0])
        for at, value in enumerate(values)
    )


def autumn_fishery() -> list[Node]:
    catches, by_catch = _by_catch()
    hauls, by_haul = _by_haul()
    fishing = link(by_catch.id, "female_z")
    *cohorts, by_cohort = _by_cohort()
    light_years, light_z = _light_years(catches.data)
    routes = {
        by_catch.name: fishing,
        by_haul.name: link(by_haul.id, "female_z"),
        by_cohort.name: link(by_cohort.id, "mean_f"),
    }
    summary = fresh(Project(), "summary")
    summary = replace(summary, values={**summary.values, "rate_unit": "/dekad"})
    steps = catches, by_catch, hauls, by_haul, *_mating(fishing), *cohorts, by_cohort, *_tags(), light_years, light_z
    return [summary, *steps, _conclusions(routes, link(light_z.id, "female_z"))]


def _by_catch() -> tuple[Node, Node]:
    data, name = _table(tr("Monthly catch, millions (Deng, Table 3)"), "catch"), tr("Route 1: catch")
    means = _printed(4, "female_z", 0.25, "/dekad"), _printed(4, "male_z", 0.34, "/dekad")
    published = means + _printed_z(4, data, "/month")
    return data, analysis_of(data, name, "decline", {"period": "month"}, published=published, notes=tr(_Z_IS_F))


def _by_haul() -> tuple[Node, Node]:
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
    published, notes = means + _printed_z(5, data, "/dekad"), f"{tr(_Z_IS_F)} {tr(lacking)}"
    given = {"period": "dekad", "significant_only": True, "quoted": quoted}
    return data, analysis_of(data, tr("Route 2: catch per haul"), "decline", given, published=published, notes=notes)


def _mating(fishing: dict[str, str]) -> tuple[Node, Node]:
    data = _table(tr("Sex ratio, % (Deng, Table 1)"), "sex-ratio")
    published = _printed_by_period(2, data, "cumulative", "", 0.35, 0.53, 0.66, 0.79, 0.83, 0.95, 1.06)
    given = {"period": "dekad", "start": "equal", "f": fishing}
    notes = tr("September's samples, from before mating, are left out, as in the paper's Table 2.")
    return data, analysis_of(data, tr("Mating mortality"), "mating", given, published=published, notes=notes)


def _by_cohort() -> list[Node]:
    """The males are worked back to their first number, from which the females are worked forward."""
    males = _table(tr("Catch of males, millions (Deng, Table 6)"), "males")
    misprint = later("Table 6 misprints the M of late October as 0.18. This uses the 0.13 of Table 2.")
    given, number = {"period": "dekad", "terminal_number": 19.64}, _printed(6, "n_start", 189.48, "", misprint)
    back = analysis_of(males, tr("Males, worked back"), "cohort", given, published=(number,), notes=tr(misprint))

    females = _table(tr("Catch of females, millions (Deng, Table 7)"), "females")
    by_period = _printed_by_period(7, females, "f", "/dekad", 0.268, 0.378, 0.277, 0.209, 0.355, 0.309)
    published = _printed(7, "mean_f", 0.299, "/dekad"), *by_period
    given = {"period": "dekad", "m": "0 /dekad", "initial_number": link(back.id, "n_start")}
    notes = tr("Before mating, females are as many as males.")
    forward = analysis_of(females, tr("Route 3: cohort"), "cohort", given, published=published, notes=notes)
    return [males, back, females, forward]


def _tags() -> tuple[Node, Node]:
    data = _table(tr("Recaptures (Deng, Table 8)"), "recaptures")
    published, notes = _printed_z(8, data, "/dekad"), tr("This Z includes deaths from tagging, so it is too high.")
    return data, analysis_of(data, tr("Tags"), "decline", {"period": "half-month"}, published=published, notes=notes)


def _light_years(monthly: Records) -> tuple[Node, Node]:
    kept = [0, *(at for at, name in enumerate(monthly.headings) if name.endswith("♀") and name[:4] <= "1976")]
    rows = ([row[at] for at in kept] for row in (monthly.headings, *monthly.cells))
    data, name = data_set(tr("Females, 1970–1976 (Deng, Table 3)"), rows), tr("Z at 800 pairs of boats")
    published = (Published("female_z", 0.25, "/dekad", _SOURCE, _SEVEN_YEARS),)
    notes = tr("The years in which effort was under 1,000 standard pairs of boats. The paper gives its mean as 800.")
    return data, analysis_of(data, name, "decline", {"period": "month"}, published=published, notes=notes)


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
