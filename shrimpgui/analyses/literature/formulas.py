"""The works behind the formulas for M."""

from collections.abc import Iterator
from typing import Any

from shrimpgui.results.result import Result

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


def formulas_computed(given: dict[str, Any], result: Result) -> Iterator[str]:
    computed = {key.removeprefix("male_") for key in result.values}
    return (key for name, keys in OF_ESTIMATORS.items() if name in computed for key in keys)


def formulas_chosen(given: Any, result: Result) -> Iterator[str]:
    """At any depth, since a planner holds a whole release and its alternatives."""
    if isinstance(given, dict):
        yield from OF_ESTIMATORS.get(str(given.get("method")), ())
        given = list(given.values())
    for part in given if isinstance(given, list) else ():
        yield from formulas_chosen(part, result)
