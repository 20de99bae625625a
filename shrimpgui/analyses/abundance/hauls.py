"""A table of survey hauls, as densities by stratum."""

import re
from dataclasses import dataclass

import numpy as np

from shrimpgui.analyses.abundance.columns import (
    GRAMS,
    UnitSpellings,
    animals_in,
    is_count,
    size_of_unit,
    unit_in,
    with_survey_roles,
)
from shrimpgui.analyses.abundance.swept_parameters import SweptArea
from shrimpgui.analyses.core.from_tables import table_columns
from shrimpgui.errors import InputError
from shrimpgui.language.i18n import T, listed
from shrimpgui.results.figure import Array
from shrimpgui.results.notices import Caveat, Severity
from shrimpgui.results.result import Result
from shrimpgui.tables.cells.words import role_of
from shrimpgui.tables.records import Records
from shrimpgui.tables.records.roles import HAUL_HEADINGS, RECORD_ROLES

_MILE = 1.852
KM2: UnitSpellings = {
    "km2": (r"km\^?2|sq\.? ?km|平方(公里|千米)", 1),
    "nmi2": (r"(nmi?|n ?mile)\^?2|sq\.? ?nmi?|平方海里", _MILE**2),
    "ha": (r"ha|hm2|hectares?|公顷", 0.01),
    "m2": (r"m\^?2|sq\.? ?m|平方米", 1e-6),
}
_KM: UnitSpellings = {
    "km": (r"km|公里|千米", 1),
    "nmi": (r"nmi?|n ?miles?|海里", _MILE),
    "m": (r"m|met(re|er)s?|米", 1e-3),
}
_KM_PER_HOUR: UnitSpellings = {
    "kn": (r"kn|kts?|knots?|节|(nmi?|n ?mile|海里)/(h|小?时)", _MILE),
    "km/h": (r"km/hr?|kmh|(公里|千米)/小?时", 1),
    "m/s": (r"m/s|米/秒", 3.6),
}
_HOURS: UnitSpellings = {"min": (r"mins?|minutes?|分钟?", 1 / 60), "h": (r"h|hrs?|hours?|小时|\(时\)", 1)}
# For each role: its units, and the field that stands in for the column, with the size of that field's unit.
_TOW = {
    "speed": (_KM_PER_HOUR, "speed_kn", _MILE),
    "duration": (_HOURS, "duration_min", 1 / 60),
    "net_width": (_KM, "net_width_m", 1e-3),
}
_SURVEY = r"season|cruise|survey|year|季|航次|年"
_IMPLAUSIBLE_SWEPT_AREA = Caveat(
    "implausible_swept_area",
    Severity.UNDERMINES,
    T("A haul sweeps {area} km², which no trawl does."),
    T("Check the units."),
)
_EMPTY_HAULS_ADDED = Caveat(
    "empty_hauls_added", Severity.CAUTION, T("Hauls that list only other species count as empty: {count}.")
)
_NO_EMPTY_HAULS = Caveat(
    "no_empty_hauls",
    Severity.CAUTION,
    T("No haul is empty. If those without this species were left out, the biomass is too large: add them."),
)
_STRATA_IGNORED = Caveat(
    "strata_ignored",
    Severity.UNDERMINES,
    T("The strata have no areas, so all hauls count alike."),
    T("Give the area of each stratum."),
)
_AREAS_DIFFER = Caveat(
    "areas_differ",
    Severity.CAUTION,
    T("The strata add up to {area} km², not to the area of the stock. The biomass is that of the strata."),
)


@dataclass(frozen=True)
class StratifiedHauls:
    """`densities` are per km² as caught, a (haul,) array for each stratum; `areas` are (stratum,), in km²."""

    names: list[str]
    densities: list[Array]
    areas: Array
    counted: bool
    """Whether the densities are of animals, and not of kg."""


def are_hauls(table: Records) -> bool:
    table = with_survey_roles(table, HAUL_HEADINGS)
    towed = table.having(*HAUL_HEADINGS) or any(role_of(heading) == "station" for heading in table.headings)
    densities = any(unit_in(table.headings[at], KM2) for at in table.having("index"))
    return bool(densities or (towed and table.having("catch", "weight")))


def read_surveys(p: SweptArea, result: Result) -> list[StratifiedHauls]:
    """The survey by weight, the survey by number, or both in that order."""
    whole = with_survey_roles(p.data, HAUL_HEADINGS)
    whole = whole.filled_down(whole.having("stratum"))
    table = table_columns.as_picked(p, whole)
    table_columns.one_species(table)
    densities, swept, used = _densities(p, table, result)
    every = table_columns.as_picked(p.model_copy(update={"only": ""}), whole)
    missed = _hauls_without(p.only, every, table, next(iter(densities.values())), result)
    hauls = Records(table.headings, (*table.cells, *missed), table.roles, table.lines_with(len(missed)))
    if len(hauls) < 2:
        raise InputError(T("The estimate needs at least two hauls."), "data")
    _warn_of_surveys(result, table)
    labels, areas, placing = _strata(p, hauls, result)
    _refuse_larger_hauls(table, swept, [areas[label] for label in labels[: len(table)]])
    table_columns.name_left_out(result, table, [*used, *placing, *table.having("group", "period")])
    strata, km2 = [np.array(labels) == name for name in areas], np.array([*areas.values()])
    return [
        StratifiedHauls(list(areas), [np.pad(each, (0, len(missed)))[at] for at in strata], km2, counted)
        for counted, each in densities.items()
    ]


def _refuse_larger_hauls(table: Records, swept: Array, areas: list[float]) -> None:
    for row in np.flatnonzero(swept > areas).tolist():
        text = T(
            "The haul in row {row} sweeps {swept} km², more than the {area} km² that it samples. Check both units.",
            row=table.line(row),
            swept=float(swept[row]),
            area=float(areas[row]),
        )
        raise InputError(text, "data")


def _positive(table: Records, at: int, units: UnitSpellings) -> Array:
    values = table_columns.complete(table, at)
    for row in np.flatnonzero(values == 0).tolist():
        raise table_columns.refuse_cell(table, row, at, T("this needs a number above zero."))
    return values * size_of_unit(table.headings[at], units)


def _densities(p: SweptArea, table: Records, result: Result) -> tuple[dict[bool, Array], Array, list[int]]:
    """In kg/km² and in animals/km², by whether they are counts; the area of each haul; and the columns used."""
    ready = [at for at in table.having("index") if unit_in(table.headings[at], KM2)]
    columns = _catch_columns(table, ready)
    if set(columns.values()) <= set(ready):
        swept, used = np.zeros(len(table)), list[int]()
    else:
        swept, used = _swept(p, table)
        if not 1e-5 < (usual := float(np.median(swept))) < 2:
            result.warn(_IMPLAUSIBLE_SWEPT_AREA, area=usual)

    def density(at: int, counted: bool) -> Array:
        area = size_of_unit(table.headings[at], KM2) if at in ready else swept
        return table_columns.complete(table, at) * _size(p, table.headings[at], counted) / area

    return {counted: density(at, counted) for counted, at in columns.items()}, swept, [*columns.values(), *used]


def _size(p: SweptArea, heading: str, counted: bool) -> float:
    """Of the heading's unit, in animals or in kg."""
    if counted:
        return animals_in(heading)
    if unit_in(heading, GRAMS):
        return size_of_unit(heading, GRAMS, "catch_unit") / 1000
    if p.catch_unit:
        return GRAMS[p.catch_unit][1] / 1000
    text = T("The heading “{name}” must state its unit: kg, g or t for a weight, or “numbers”.", name=heading)
    raise InputError(text, "catch_unit")


def _catch_columns(table: Records, ready: list[int]) -> dict[bool, int]:
    """That of the weight and that of the count. Densities that are `ready` count only if there are no catches."""
    weights = [at for at in table.having("weight") if not re.search(r"mean|aver|均|体", table.headings[at].lower())]
    catches = table.having("catch") if table.having("catch") or weights else ready
    counts = [at for at in catches if is_count(table.headings[at])]
    weights = [at for at in catches if at not in counts] or weights
    if len(weights) > 1 or (not weights and len(counts) != 1):
        return {False: table_columns.need(table, "catch", "catch")}
    # Beside a weight, a count that was not always taken must not stand in the way.
    whole = len(counts) == 1 and not (weights and np.isnan(table.numbers(counts[0])).any())
    return {counted: columns[0] for counted, columns in ((False, weights), (True, counts * whole)) if columns}


def _swept(p: SweptArea, table: Records) -> tuple[Array, list[int]]:
    """In km²: as given, or distance × width, or speed × duration × width."""
    if (at := table_columns.find(table, "swept", "swept")) is not None:
        return _positive(table, at, KM2), [at]
    at = table_columns.find(table, "distance")
    swept, used = (np.ones(len(table)), []) if at is None else (_positive(table, at, _KM), [at])
    for role in ("net_width",) if used else _TOW:
        units, name, size = _TOW[role]
        if (at := table_columns.find(table, role)) is not None:
            swept, used = swept * _positive(table, at, units), [*used, at]
        elif (typed := getattr(p, name)) is not None:
            swept = swept * typed * size
        else:
            text = T(
                "The table has no area swept, and no “{role}”. Add the column, or type it.", role=RECORD_ROLES[role]
            )
            raise InputError(text, name)
    return swept, used


def _hauls_without(only: str, every: Records, table: Records, density: Array, result: Result) -> list[tuple[str, ...]]:
    """A list of catches by species has no row where a species was absent, yet those hauls count."""
    species = every.having("species")
    naming = every.having("group", "period", "stratum")
    if any({only} < set(every.labels(at)) for at in species) and every.having("group"):
        hauls = {tuple(row[at] for at in naming): row for row in every.filled_down(naming).cells}
        for row in table.filled_down(naming).cells:
            hauls.pop(tuple(row[at] for at in naming), None)
        if hauls:
            result.warn(_EMPTY_HAULS_ADDED, count=len(hauls))
        return list(hauls.values())
    if species and density.all():
        result.warn(_NO_EMPTY_HAULS)
    return []


def _warn_of_surveys(result: Result, table: Records) -> None:
    """Stations and dates differ within one survey. Years, seasons and cruises do not."""
    headings = [table.headings[at] for at in table.having("group", "period") if len(set(table.labels(at))) > 1]
    if names := [name for name in headings if re.search(_SURVEY, name.lower()) or role_of(name) == "year"]:
        result.warn(table_columns.ROWS_POOLED, names=listed(names))


def _strata(p: SweptArea, table: Records, result: Result) -> tuple[list[str], dict[str, float], list[int | None]]:
    """The stratum of each haul, the area of each stratum, and the columns that tell them."""
    at, area_at = table_columns.find(table, "stratum", "stratum"), table_columns.find(table, "stratum_area")
    if not p.strata and area_at is None:
        p.need("", "area_km2")
        if at is not None and len(set(table.labels(at))) > 1:
            result.warn(_STRATA_IGNORED)
        return [""] * len(table), {"": p.area_km2 or 0}, [at]
    at = _stratum_column(table) if at is None else at
    labels = table.labels(at)
    areas = _typed_areas(p, labels) if p.strata or area_at is None else _tabled_areas(table, area_at, labels)
    if p.area_km2 and abs(sum(areas.values()) / p.area_km2 - 1) > 0.01:
        result.warn(_AREAS_DIFFER, area=sum(areas.values()))
    return labels, areas, [at, None if p.strata else area_at]


def _stratum_column(table: Records) -> int:
    """A zone or region, if only one label is shared among the hauls."""
    shared = [at for at in table.having("group") if 1 < len(set(table.labels(at))) < len(table)]
    return shared[0] if len(shared) == 1 else table_columns.need(table, "stratum", "stratum")


def _typed_areas(p: SweptArea, labels: list[str]) -> dict[str, float]:
    spelt = {label.casefold(): label for label in labels}
    areas = {spelt.get(row.name.strip().casefold(), row.name): row.area_km2 for row in p.strata}
    if len(areas) < len(p.strata):
        raise InputError(T("A stratum is listed twice."), "strata")
    if lacking := [label for label in spelt.values() if label not in areas]:
        raise InputError(T("These strata have no area: {names}.", names=listed(lacking[:12])), "strata")
    if unsampled := [name for name in areas if name not in labels]:
        raise InputError(T("These strata have no hauls: {names}.", names=listed(unsampled[:12])), "strata")
    return areas


def _tabled_areas(table: Records, at: int, labels: list[str]) -> dict[str, float]:
    """An area need be written only once for its stratum."""
    areas: dict[str, float] = {}
    given = table_columns.numbers(table, at) * size_of_unit(table.headings[at], KM2)
    for row, (label, area) in enumerate(zip(labels, given.tolist(), strict=True)):
        if area > 0 and areas.setdefault(label, area) != area:
            raise table_columns.refuse_cell(table, row, at, T("an earlier row gives this stratum another area."))
    if lacking := [label for label in dict.fromkeys(labels) if label not in areas]:
        raise InputError(T("These strata have no area: {names}.", names=listed(lacking[:12])), "data")
    return areas
