"""Which figures must lie within which bounds. Entries are recognised by their units and names, in any analysis."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass

from shrimpgui.analyses.core.kinds import Moment
from shrimpgui.analyses.core.plausibility import bounds, wording
from shrimpgui.analyses.core.plausibility.bounds import Bounds
from shrimpgui.analyses.core.plausibility.entries import Entry
from shrimpgui.language.i18n import Label, T, Text
from shrimpgui.quantities.units import LENGTH, MASS, RATE, YEAR
from shrimpgui.results.notices import Caveat, Severity

# Each check words its own finding, and the likeliest slip is the remedy.
_WORDS = Text("{finding}"), Text("{remedy}")
GROWTH = Caveat("implausible_growth", Severity.UNDERMINES, *_WORDS)
WEIGHT = Caveat("implausible_weight", Severity.UNDERMINES, *_WORDS)
RATES = Caveat("implausible_rate", Severity.UNDERMINES, *_WORDS)
LENGTHS = Caveat("implausible_length", Severity.UNDERMINES, *_WORDS)
TIMES = Caveat("implausible_time", Severity.UNDERMINES, *_WORDS)
RECAPTURE = Caveat("implausible_recapture", Severity.UNDERMINES, *_WORDS)
TEMPERATURE = Caveat("implausible_temperature", Severity.UNDERMINES, *_WORDS)
SHARES = Caveat("implausible_share", Severity.UNDERMINES, *_WORDS)
MATURITY = Caveat("maturity_above_linf", Severity.UNDERMINES, *_WORDS)
_ALONE = {
    "k": (GROWTH, bounds.K),
    "k searched": (GROWTH, bounds.OTHER_RATE),
    "max_age": (GROWTH, bounds.LIFESPAN),
    "egg_duration": (TIMES, bounds.EGG_STAGE),
    "temperature": (TEMPERATURE, bounds.TEMPERATURE),
    "b": (WEIGHT, bounds.WEIGHT_EXPONENT),
    "gsi": (SHARES, bounds.GONAD_INDEX),
    "cv": (SHARES, bounds.CV),
}
_NOT_BODY_LENGTHS = ("linf", "large", "weighed_length", "linf searched", "intercept", "total_intercept")


@dataclass(frozen=True, eq=False)
class Check:
    """`figure` takes the values of the `entries`, in order. `say` words a figure that is out of bounds."""

    caveat: Caveat
    entries: tuple[Entry, ...]
    bounds: Bounds
    figure: Callable[..., float] = float
    say: Callable[[tuple[Entry, ...], float, Bounds], Label] = wording.alone


class NamedEntries:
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
            if nearest := self._named[name].get(entry.place[:depth]):
                return nearest
        others = (each for place, each in self._named[name].items() if not any(map(str.isdigit, place)))
        return max(others, key=lambda each: each.value, default=None)


def checks(named: NamedEntries) -> list[Check]:
    """The plainest come first, since a slip is reported only for the first check that it explains."""
    kinds = _alone, _growth, _weights, _lengths, _rates, _times
    return [check for kind in kinds for check in kind(named)]


def _ratio(caveat: Caveat, top: Entry | None, bottom: Entry | None, limits: Bounds) -> Iterator[Check]:
    if top and bottom:
        yield Check(caveat, (top, bottom), limits, lambda x, y: x / y, wording.ratio)


def _product(caveat: Caveat, rate: Entry | None, time: Entry | None, limits: Bounds) -> Iterator[Check]:
    if rate and time:
        yield Check(caveat, (rate, time), limits, lambda x, y: abs(x * y), wording.product)


def _is_natural(entry: Entry) -> bool:
    return entry.name in ("m", "reported") or (entry.name in ("rate", "male_rate") and "hazards" not in entry.place)


def _alone(named: NamedEntries) -> Iterator[Check]:
    body = bounds.body_size(named.measure)
    by_name = _ALONE | {"linf": (GROWTH, body), "large": (LENGTHS, body)}
    for entry in named.entries:
        if entry.name in by_name:
            caveat, limits = by_name[entry.name]
            yield Check(caveat, (entry,), limits)
        elif entry.name == "recapture_rate":
            yield Check(RECAPTURE, (entry,), bounds.RECAPTURE, say=wording.recapture)
        elif entry.unit in RATE and not named.beside(entry, "duration"):
            yield Check(RATES, (entry,), bounds.M if _is_natural(entry) else bounds.OTHER_RATE)


def _growth(named: NamedEntries) -> Iterator[Check]:
    # φ′ is a logarithm; its power of ten compares by ratio like every other figure.
    performance = Bounds(*(10**each for each in bounds.PHI_PRIME))
    for k in named.every("k"):
        if linf := named.beside(k, "linf"):
            yield Check(GROWTH, (linf, k), performance, lambda linf, k: k * YEAR * (linf / 10) ** 2, wording.phi_prime)
    ages = {"max_age": bounds.K_TIMES_LIFESPAN, "maturity_age": bounds.K_TIMES_MATURITY_AGE, "t0": bounds.K_TIMES_T0}
    for name, limits in ages.items():
        for age in named.every(name):
            yield from _product(GROWTH, named.near(age, "k"), age, limits)
    for name in ("linf", "k"):
        others = [each for each in named.every(name) if each.place[-1:] in ((), ("female",))]
        for male in (each for each in named.every(name) if each.place[-1:] == ("male",) and others):
            yield from _ratio(GROWTH, others[0], male, bounds.BETWEEN_SEXES)
    for linf in named.every("linf"):
        yield from _ratio(GROWTH, linf, named.near(linf, "large"), bounds.LINF_OVER_LARGE_ANIMALS)


def _fulton(weight: float, length: float) -> float:
    return 1e5 * weight / length**3


def _weights(named: NamedEntries) -> Iterator[Check]:
    for factor in named.every("a"):
        if exponent := named.beside(factor, "b"):
            yield from _relation(named, factor, exponent)
    for name, length_name in (("winf", "linf"), ("wet_weight", "length"), ("weighed", "weighed_length")):
        for weight in named.every(name):
            if length := named.beside(weight, length_name):
                limits = bounds.condition(length.value, named.measure, grown=name == "winf")
                yield Check(WEIGHT, (weight, length), limits, _fulton, wording.weight)
    for weight in named.every("dry_weight"):
        yield from _ratio(WEIGHT, weight, named.beside(weight, "wet_weight"), bounds.PART_OF_WHOLE)
    for weight in (each for each in named.entries if each.unit in MASS and each.name not in ("winf", "weighed")):
        yield from _ratio(WEIGHT, weight, named.near(weight, "winf"), bounds.SHARE_OF_LARGEST)
        if (a := named.near(weight, "a")) and (b := named.beside(a, "b")) and (linf := named.near(a, "linf")):
            parts = weight, a, b, linf
            yield Check(WEIGHT, parts, bounds.SHARE_OF_LARGEST, lambda w, a, b, x: w / (a * x**b), wording.above_winf)


def _relation(named: NamedEntries, a: Entry, b: Entry) -> Iterator[Check]:
    linf = named.near(a, "linf")
    length = linf or Entry("length", a.place, T("Length"), 100, "mm")
    limits = bounds.condition(length.value, named.measure, grown=bool(linf))
    yield Check(WEIGHT, (a, b, length), limits, lambda a, b, x: _fulton(a * x**b, x), wording.weight)
    if linf and named.every("release_length"):
        yield Check(WEIGHT, (a, b, linf), bounds.STOCKED_WINF, lambda a, b, x: a * x**b, wording.stocked_weight)


def _lengths(named: NamedEntries) -> Iterator[Check]:
    for entry in (each for each in named.entries if each.unit in LENGTH and each.name not in _NOT_BODY_LENGTHS):
        if entry.name == "class_width":
            yield from _ratio(LENGTHS, entry, named.near(entry, "large"), bounds.CLASS_OVER_LARGE_ANIMALS)
        elif entry.name == "mesh":
            yield from _ratio(LENGTHS, entry, named.near(entry, "linf"), bounds.MESH_OVER_LINF)
        elif linf := named.near(entry, "linf"):
            caveat = MATURITY if entry.name == "maturity_length" and entry.value >= linf.value else LENGTHS
            limits = bounds.SHARE_OF_LINF.get(entry.name, bounds.SHARE_OF_LARGEST)
            yield Check(caveat, (entry, linf), limits, lambda x, y: x / y, wording.share_of_linf)
        else:
            yield from _ratio(LENGTHS, entry, named.near(entry, "large"), bounds.LENGTH_OVER_LARGE_ANIMALS)


def _rates(named: NamedEntries) -> Iterator[Check]:
    for entry in (each for each in named.entries if each.unit in RATE):
        if duration := named.beside(entry, "duration"):
            limits = bounds.HAZARD_TOTAL if entry.unit == f"/{duration.unit}" else bounds.HAZARD_TOTAL_IN_TWO_UNITS
            yield from _product(RATES, entry, duration, limits)
        elif _is_natural(entry):
            yield from _ratio(RATES, entry, named.near(entry, "k"), bounds.M_OVER_K)
        elif entry.name in ("f", "z"):
            limits = bounds.SEASON_F_OVER_K if named.beside(entry, "opens") else bounds.FISHING_OVER_K
            yield from _ratio(RATES, entry, named.near(entry, "k"), limits)


def _times(named: NamedEntries) -> Iterator[Check]:
    for age in named.every("maturity_age") + named.every("egg_duration"):
        yield from _ratio(TIMES, age, named.near(age, "max_age"), bounds.PART_OF_WHOLE)
    for moment in (each for each in named.entries if isinstance(each.kind, Moment) or each.name == "duration"):
        k, released = named.near(moment, "k"), named.near(moment, "release_date")
        if moment.unit:
            yield from _product(TIMES, k, moment, bounds.K_TIMES_DAYS_AT_SEA)
        elif k and released and moment.value > released.value:
            yield Check(TIMES, (moment, released, k), bounds.K_TIMES_DAYS_AT_SEA, _growth_at_sea, wording.late)


def _growth_at_sea(day: float, released: float, k: float) -> float:
    return (day - released) * k if day > released else math.inf
