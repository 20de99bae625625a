"""Which works a run drew on."""

from collections.abc import Callable, Iterator
from typing import Any

from shrimpgui.results.result import Result

_Given = dict[str, Any]

OF_ESTIMATORS = {
    "pauly_length": ("pauly1980",),
    "pauly_weight": ("pauly1980",),
    "then_growth": ("then2015",),
    "hamel_cope_k": ("hamel2022",),
    "jensen_k": ("jensen1996",),
    "gislason_2008": ("gislason2008",),
    "gislason_2010": ("gislason2010",),
    "charnov": ("charnov2013",),
    "chen_watanabe": ("chen1989",),
    "zhan": ("zhan1986",),
    "hoenig_fish": ("hoenig1983",),
    "hewitt_hoenig": ("hewitt2005",),
    "alagaraja": ("alagaraja1984",),
    "then_longevity": ("then2015",),
    "hamel_cope_longevity": ("hamel2022",),
    "dureuil_froese": ("dureuil2021",),
    "alverson_carney": ("alverson1975",),
    "alverson_carney_025": ("alverson1975",),
    "zhang_megrey_demersal": ("zhang2006",),
    "zhang_megrey_pelagic": ("zhang2006",),
    "brey": ("brey1999",),
    "caddy_gnomonic": ("caddy1996",),
    "jensen_maturity": ("jensen1996",),
    "rikhter_efanov": ("rikhter1976",),
    "roff": ("roff1984",),
    "gunderson": ("gunderson1997",),
    "lorenzen_1996": ("lorenzen1996",),
    "peterson_wroblewski": ("peterson1984",),
    "mcgurk": ("mcgurk1986",),
    "length_inverse": ("lorenzen2000",),
}

OF_ANALYSES = {
    "lengths": ("sparre1998",),
    # A table is only data: it has no method.
    "table": (),
    "stock": ("bertalanffy1938",),
    "release": ("xu_factors2016", "xu2016", "bertalanffy1938"),
    "planner": ("xu_factors2016", "xu2016"),
    "length-model": ("fournier1990", "bertalanffy1938", "pauly1984"),
    "growth": ("bertalanffy1938",),
    "wetherall": ("powell1979", "wetherall1987"),
    "elefan": ("pauly1981", "bertalanffy1938", "pauly1984"),
    "catch-curve": ("pauly1983", "beverton1956", "li2000"),
    "recruitment": ("li2000",),
    "length-cohort": ("jones1984", "pope1972"),
    "depletion": ("leslie1939", "delury1947"),
    "decline": ("deng1982",),
    "cohort": ("deng1982",),
    "vpa": ("gulland1965", "geng2018"),
    "effort": ("deng1982",),
    "mating": ("deng1982",),
    "catch-numbers": ("deng1982",),
    "thompson-bell": ("sparre1998",),
    "tag-return": ("hoenig1998", "geng2018"),
    "recapture": ("cormack1964", "jolly1965", "seber1965"),
    "schnabel": ("schnabel1938", "krebs1989"),
    "swept-area": ("sparre1998",),
    "mortality": ("geng2018",),
    "per-recruit": ("beverton1957", "li2000"),
    "mortality-audit": ("pauly1980", "geng2018"),
    "overview": ("beverton1957",),
    "summary": ("deng1982", "geng2018"),
}


def _formulas_computed(given: _Given, result: Result) -> Iterator[str]:
    computed = {key.removeprefix("male_") for key in result.values}
    return (key for name, keys in OF_ESTIMATORS.items() if name in computed for key in keys)


def _formulas_chosen(given: Any, result: Result) -> Iterator[str]:
    """At any depth, since a planner holds a whole release and its alternatives."""
    if isinstance(given, dict):
        yield from OF_ESTIMATORS.get(str(given.get("method")), ())
        given = list(given.values())
    for part in given if isinstance(given, list) else ():
        yield from _formulas_chosen(part, result)


def _growth(given: _Given, result: Result) -> Iterator[str]:
    if "c" in result.values and result.values["c"].number:
        yield "somers1988"
    if given.get("t0") is None:
        yield "pauly1979"


def _recruitment(given: _Given, result: Result) -> Iterator[str]:
    if given.get("c"):
        yield "somers1988"


def _decline(given: _Given, result: Result) -> Iterator[str]:
    if given.get("method") == "chapman_robson":
        yield "chapman1960"


def _approximation(given: _Given, result: Result) -> Iterator[str]:
    if given.get("method", "pope") == "pope":
        yield "pope1972"


def _by_length(given: _Given, result: Result) -> Iterator[str]:
    if any(column.key == "length" for table in result.tables.values() for column in table.columns):
        yield "jones1984"


def _tag_returns(given: _Given, result: Result) -> Iterator[str]:
    if given.get("fleet"):
        yield "brooks1998"
    if given.get("by_size"):
        yield "hampton2000"
    if given.get("double_tagged"):
        yield from ("wetherall1982", "treble1993")


def _telemetry(given: _Given, result: Result) -> Iterator[str]:
    if given.get("tag_returns") or "m" in result.values:
        yield "pollock2004"


def _sustainable_catch(given: _Given, result: Result) -> Iterator[str]:
    if "sustainable_catch_t" in result.values:
        yield "li2000"


_OF_OPTIONS: dict[str, Callable[[_Given, Result], Iterator[str]]] = {
    "mortality": _formulas_computed,
    "release": _formulas_chosen,
    "planner": _formulas_chosen,
    "length-model": _growth,
    "elefan": _growth,
    "recruitment": _recruitment,
    "decline": _decline,
    "cohort": _approximation,
    "vpa": _approximation,
    "thompson-bell": _by_length,
    "tag-return": _tag_returns,
    "recapture": _telemetry,
    "swept-area": _sustainable_catch,
}


def cited(kind: str, given: _Given, result: Result) -> tuple[str, ...]:
    """The keys of the works behind one run of an analysis, whose parameters' JSON is `given`."""
    optional = _OF_OPTIONS[kind](given, result) if kind in _OF_OPTIONS else ()
    return tuple(dict.fromkeys((*OF_ANALYSES[kind], *optional)))
