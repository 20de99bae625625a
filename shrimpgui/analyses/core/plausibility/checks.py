"""Which figures must lie within which bounds. Entries are recognised by their units and names, in any analysis."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass

from shrimpgui.analyses.core.kinds import Moment
from shrimpgui.analyses.core.plausibility import bounds, wording
from shrimpgui.analyses.core.plausibility.bounds import Bounds
from shrimpgui.analyses.core.plausibility.entries import Entry
from shrimpgui.language.i18n import Label, T
from shrimpgui.quantities.units import LENGTH, MASS, RATE, YEAR

GROWTH, WEIGHT, RATES = "implausible_growth", "implausible_weight", "implausible_rate"
LENGTHS, TIMES, RECAPTURE = "implausible_length", "implausible_time", "implausible_recapture"
MATURITY = "maturity_above_linf"
_ALONE = {
    "k": (GROWTH, bounds.K),
    "k searched": (GROWTH, bounds.OTHER_RATE),
    "max_age": (GROWTH, bounds.LIFESPAN),
    "egg_duration": (TIMES, bounds.EGG_STAGE),
    "temperature": ("implausible_temperature", bounds.TEMPERATURE),
    "b": (WEIGHT, bounds.WEIGHT_EXPONENT),
    "gsi": ("implausible_share", bounds.GONAD_INDEX),
    "cv": ("implausible_share", bounds.CV),
}
_NOT_BODY_LENGTHS = ("linf", "large", "weighed_length", "linf searched", "intercept", "total_intercept")


@dataclass(frozen=True, eq=False)
class Check:
    """`figure` takes the values of the `entries`, in order. `say` words a figure that is out of bounds."""

    code: str
    entries: tuple[Entry, ...]
    bounds: Bounds
    figure: Callable[..., float]
    say: Callable[["tuple[Entry, ...]", float, Bounds], Label]


class Found:
    """The entries that are more than zero in size: a rate of zero says that there is none."""

    def __init__(self, entries: list[Entry], measure: str) -> None:
        self.entries, self.measure = [entry for entry in entries if entry.value], measure
        self._named: dict[str, dict[tuple[str, ...], Entry]] = defaultdict(dict)
        for entry in self.entries:
            self._named[entry.name][entry.place] = entry

    def every(self, name: str) -> list[Entry]:
        return list(self._named[name].values())

    def beside(self, entry: Entry, name: str) -> Entry | None:
        return self._named[name].get(entry.place)

    def near(self, entry: Entry, name: str) -> Entry | None:
        """In the entry's group or one around it; or else the largest in any group that is not a row of a table."""
        for depth in range(len(entry.place), -1, -1):
            if found := self._named[name].get(entry.place[:depth]):
                return found
        others = (each for place, each in self._named[name].items() if not any(map(str.isdigit, place)))
        return max(others, key=lambda each: each.value, default=None)


def checks(found: Found) -> list[Check]:
    """The plainest come first, since a slip is reported only for the first check that it explains."""
    kinds = _alone, _growth, _weights, _lengths, _rates, _times
    return [check for kind in kinds for check in kind(found)]


def _same(value: float) -> float:
    return value


def _ratio(code: str, top: Entry | None, bottom: Entry | None, limits: Bounds) -> Iterator[Check]:
    if top and bottom:
        yield Check(code, (top, bottom), limits, lambda x, y: x / y, wording.ratio)


def _product(code: str, rate: Entry | None, time: Entry | None, limits: Bounds) -> Iterator[Check]:
    if rate and time:
        yield Check(code, (rate, time), limits, lambda x, y: abs(x * y), wording.product)


def _is_natural(entry: Entry) -> bool:
    return entry.name in ("m", "reported") or (entry.name in ("rate", "male_rate") and "hazards" not in entry.place)


def _alone(found: Found) -> Iterator[Check]:
    for entry in found.entries:
        if entry.name in _ALONE:
            yield Check(_ALONE[entry.name][0], (entry,), _ALONE[entry.name][1], _same, wording.alone)
        elif entry.name in ("linf", "large"):
            code = GROWTH if entry.name == "linf" else LENGTHS
            yield Check(code, (entry,), bounds.body_size(found.measure), _same, wording.alone)
        elif entry.name == "recapture_rate":
            yield Check(RECAPTURE, (entry,), bounds.RECAPTURE, _same, wording.recapture)
        elif entry.unit in RATE and not found.beside(entry, "duration"):
            yield Check(RATES, (entry,), bounds.M if _is_natural(entry) else bounds.OTHER_RATE, _same, wording.alone)


def _growth(found: Found) -> Iterator[Check]:
    # φ′ is a logarithm; its power of ten compares by ratio like every other figure.
    performance = Bounds(*(10**each for each in bounds.PHI_PRIME))
    for k in found.every("k"):
        if linf := found.beside(k, "linf"):
            yield Check(GROWTH, (linf, k), performance, lambda linf, k: k * YEAR * (linf / 10) ** 2, wording.phi_prime)
    ages = {"max_age": bounds.K_TIMES_LIFESPAN, "maturity_age": bounds.K_TIMES_MATURITY_AGE, "t0": bounds.K_TIMES_T0}
    for name, limits in ages.items():
        for age in found.every(name):
            yield from _product(GROWTH, found.near(age, "k"), age, limits)
    for name in ("linf", "k"):
        others = [each for each in found.every(name) if each.place[-1:] in ((), ("female",))]
        for male in (each for each in found.every(name) if each.place[-1:] == ("male",) and others):
            yield from _ratio(GROWTH, others[0], male, bounds.BETWEEN_SEXES)
    for linf in found.every("linf"):
        yield from _ratio(GROWTH, linf, found.near(linf, "large"), bounds.LINF_OVER_LARGE_ANIMALS)


def _fulton(weight: float, length: float) -> float:
    return 1e5 * weight / length**3


def _weights(found: Found) -> Iterator[Check]:
    for factor in found.every("a"):
        if exponent := found.beside(factor, "b"):
            yield from _relation(found, factor, exponent)
    for name, length_name in (("winf", "linf"), ("wet_weight", "length"), ("weighed", "weighed_length")):
        for weight in found.every(name):
            if length := found.beside(weight, length_name):
                limits = bounds.condition(length.value, found.measure, grown=name == "winf")
                yield Check(WEIGHT, (weight, length), limits, _fulton, wording.weight)
    for weight in found.every("dry_weight"):
        yield from _ratio(WEIGHT, weight, found.beside(weight, "wet_weight"), bounds.PART_OF_WHOLE)
    for weight in (each for each in found.entries if each.unit in MASS and each.name not in ("winf", "weighed")):
        yield from _ratio(WEIGHT, weight, found.near(weight, "winf"), bounds.SHARE_OF_LARGEST)
        if (a := found.near(weight, "a")) and (b := found.beside(a, "b")) and (linf := found.near(a, "linf")):
            parts = weight, a, b, linf
            yield Check(WEIGHT, parts, bounds.SHARE_OF_LARGEST, lambda w, a, b, x: w / (a * x**b), wording.above_winf)


def _relation(found: Found, a: Entry, b: Entry) -> Iterator[Check]:
    linf = found.near(a, "linf")
    length = linf or Entry("length", a.place, T("Length"), 100, "mm")
    limits = bounds.condition(length.value, found.measure, grown=bool(linf))
    yield Check(WEIGHT, (a, b, length), limits, lambda a, b, x: _fulton(a * x**b, x), wording.weight)
    if linf and found.every("release_length"):
        yield Check(WEIGHT, (a, b, linf), bounds.STOCKED_WINF, lambda a, b, x: a * x**b, wording.stocked_weight)


def _lengths(found: Found) -> Iterator[Check]:
    for entry in (each for each in found.entries if each.unit in LENGTH and each.name not in _NOT_BODY_LENGTHS):
        if entry.name == "class_width":
            yield from _ratio(LENGTHS, entry, found.near(entry, "large"), bounds.CLASS_OVER_LARGE_ANIMALS)
        elif entry.name == "mesh":
            yield from _ratio(LENGTHS, entry, found.near(entry, "linf"), bounds.MESH_OVER_LINF)
        elif linf := found.near(entry, "linf"):
            code = MATURITY if entry.name == "maturity_length" and entry.value >= linf.value else LENGTHS
            limits = bounds.SHARE_OF_LINF.get(entry.name, bounds.SHARE_OF_LARGEST)
            yield Check(code, (entry, linf), limits, lambda x, y: x / y, wording.share_of_linf)
        else:
            yield from _ratio(LENGTHS, entry, found.near(entry, "large"), bounds.LENGTH_OVER_LARGE_ANIMALS)


def _rates(found: Found) -> Iterator[Check]:
    for entry in (each for each in found.entries if each.unit in RATE):
        if duration := found.beside(entry, "duration"):
            limits = bounds.HAZARD_TOTAL if entry.unit == f"/{duration.unit}" else bounds.HAZARD_TOTAL_IN_TWO_UNITS
            yield from _product(RATES, entry, duration, limits)
        elif _is_natural(entry):
            yield from _ratio(RATES, entry, found.near(entry, "k"), bounds.M_OVER_K)
        elif entry.name in ("f", "z"):
            limits = bounds.SEASON_F_OVER_K if found.beside(entry, "opens") else bounds.FISHING_OVER_K
            yield from _ratio(RATES, entry, found.near(entry, "k"), limits)


def _times(found: Found) -> Iterator[Check]:
    for age in found.every("maturity_age") + found.every("egg_duration"):
        yield from _ratio(TIMES, age, found.near(age, "max_age"), bounds.PART_OF_WHOLE)
    for moment in (each for each in found.entries if isinstance(each.kind, Moment) or each.name == "duration"):
        k, released = found.near(moment, "k"), found.near(moment, "release_date")
        if moment.unit:
            yield from _product(TIMES, k, moment, bounds.K_TIMES_DAYS_AT_SEA)
        elif k and released and moment.value > released.value:
            yield Check(TIMES, (moment, released, k), bounds.K_TIMES_DAYS_AT_SEA, _growth_at_sea, wording.late)


def _growth_at_sea(day: float, released: float, k: float) -> float:
    return (day - released) * k if day > released else math.inf
