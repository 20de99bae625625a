"""Running the checks, and finding for each that fails the one slip that would best mend it."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import islice
from typing import Any

from shrimpgui.analyses.core.kinds import Number, Quantity
from shrimpgui.analyses.core.parameters import Parameters
from shrimpgui.analyses.core.plausibility.checks import GROWTH, MATURITY, RECAPTURE, WEIGHT, Check, NamedEntries, checks
from shrimpgui.analyses.core.plausibility.entries import Entry, result_entries, sample_entries, typed_entries
from shrimpgui.analyses.core.plausibility.slips import Slip
from shrimpgui.analyses.core.samples import Samples
from shrimpgui.errors import InputError
from shrimpgui.language.i18n import Label, T, joined
from shrimpgui.quantities.amounts import quoting
from shrimpgui.quantities.units import write_quantity
from shrimpgui.results.notices import Caveat, Notice, Severity
from shrimpgui.results.result import Result

_MOST_OBJECTIONS = 6
_ALWAYS_TOLD = GROWTH, WEIGHT, MATURITY
"""These are told even when the slip behind them has been told under another code."""


@dataclass(frozen=True)
class Objection:
    """A check that has failed. `suspect` is the entry that the remedy is about."""

    caveat: Caveat
    finding: Label
    remedy: Label
    suspect: Entry

    @property
    def notice(self) -> Notice:
        return self.caveat(finding=self.finding, remedy=self.remedy)


class _SlipSearch:
    """The checks, and the corrections that have so far been taken as right."""

    def __init__(self, entries: list[Entry], measure: str) -> None:
        self.checks = checks(NamedEntries(entries, measure))
        self._mended: dict[Entry, float] = {}
        self._touching: dict[Entry, list[Check]] = defaultdict(list)
        for check in self.checks:
            for entry in check.entries:
                self._touching[entry].append(check)

    def objections(self) -> Iterator[Objection]:
        told: dict[Entry, list[Objection]] = defaultdict(list)
        for check in (each for each in self.checks if not _holds(each, {})):
            earlier = [objection for entry in check.entries for objection in told[entry]]
            if not earlier:
                suspect, remedy = self._explain(check)
            elif check.caveat in _ALWAYS_TOLD and all(each.caveat != check.caveat for each in earlier):
                suspect, remedy = earlier[0].suspect, earlier[0].remedy
            else:
                continue
            finding = check.say(check.entries, _figure(check, {}), check.bounds)
            told[suspect].append(Objection(check.caveat, finding, remedy, suspect))
            yield told[suspect][-1]

    def _explain(self, check: Check) -> tuple[Entry, Label]:
        tried = [
            (self._cost(entry, slip), entry, slip)
            for entry in check.entries
            for slip in entry.corrections()
            if _allowed(entry, slip.value) and _holds(check, self._mended | {entry: slip.value})
        ]
        if not tried:
            worst = max(check.entries, key=lambda entry: sum(not _holds(each, {}) for each in self._touching[entry]))
            return worst, T("Check the numbers and their units.")
        tried.sort(key=lambda each: each[0])
        cost, entry, slip = tried[0]
        self._mended[entry] = slip.value
        rival = next((each.text for more, _, each in tried[1:] if more < cost + 1), None)
        return entry, T("{sentence} Or else: {next}", sentence=slip.text, next=rival) if rival else slip.text

    def acceptable(self, entry: Entry) -> Slip | None:
        """The likeliest slip that would get a refused value past its field and its checks."""
        passing = [
            slip
            for slip in entry.corrections()
            if _allowed(entry, slip.value) and all(_holds(each, {entry: slip.value}) for each in self._touching[entry])
        ]
        return min(passing, key=lambda slip: self._cost(entry, slip), default=None)

    def _cost(self, entry: Entry, slip: Slip) -> float:
        """How much stranger the slip would make all that the entry takes part in: the lower the likelier."""
        values = self._mended | {entry: slip.value}
        return slip.rarity + sum(
            _strangeness(check, values) - _strangeness(check, self._mended) for check in self._touching[entry]
        )


def _figure(check: Check, values: dict[Entry, float]) -> float:
    """NaN if the inputs are such as their fields refuse anyway."""
    try:
        figure = check.figure(*(values.get(entry, entry.value) for entry in check.entries))
    except ArithmeticError:
        return math.nan
    return figure if isinstance(figure, int | float) and figure > 0 else math.nan


def _holds(check: Check, values: dict[Entry, float]) -> bool:
    figure = _figure(check, values)
    return not (figure < check.bounds.low or figure > check.bounds.high)


def _strangeness(check: Check, values: dict[Entry, float]) -> float:
    figure = _figure(check, values)
    distance = min(abs(math.log(figure) - math.log(check.bounds.usual)), 30) if figure > 0 else 0
    return distance + 5 * (not _holds(check, values))


def _allowed(entry: Entry, value: float) -> bool:
    """Whether the entry's field would take this value."""
    try:
        if isinstance(entry.kind, Number):
            entry.kind.read(write_quantity(value, entry.unit) if isinstance(entry.kind, Quantity) else value)
    except InputError:
        return False
    return True


def _objections(entries: Iterable[Entry], measure: str) -> list[Objection]:
    return list(islice(_SlipSearch(list(entries), measure).objections(), _MOST_OBJECTIONS))


def _measure(given: Any) -> str:
    stated = given if isinstance(given, dict) else {}
    of_data = (each.rows.measure for each in stated.values() if isinstance(each, Samples))
    return next(of_data, str(stated.get("measure")))


@quoting()
def warn_of_implausible(model: type[Parameters], given: dict[str, Any], result: Result) -> None:
    """Put the warnings first among the result's. Results are questioned only if the inputs pass, as they follow."""
    entries, measure = list(typed_entries(model, given)), _measure(given)
    for samples in (each for each in result.exports.values() if isinstance(each, Samples)):
        entries, measure = [*entries, *sample_entries(samples)], samples.rows.measure
    notices = [objection.notice for objection in _objections(entries, measure)]
    if not notices and all(notice.severity != Severity.UNDETERMINED for notice in result.warnings):
        notices = list(_about_results(result, given, measure))
    result.warnings[:0] = [replace(notice, late=True) for notice in notices]


def _about_results(result: Result, given: dict[str, Any], measure: str) -> Iterator[Notice]:
    told = set()
    for objection in _objections(result_entries(result, given), measure):
        if objection.caveat == RECAPTURE:
            # Large seed, scallops and fish can do better than prawns, so this alone does not void a result.
            remedy = T("M or the early losses may be too low, or F too high.")
            yield RECAPTURE(False, finding=objection.finding, remedy=remedy)
        elif objection.caveat not in told:
            yield objection.notice
        told.add(objection.caveat)


@quoting()
def with_likely_slips(error: InputError, model: type[Parameters], given: Any) -> InputError:
    """The same refusal, with the slips that may lie behind it."""
    problems, measure, allowed = dict(error.problems), _measure(given), []
    for entry in typed_entries(model, given):
        if _allowed(entry, entry.value):
            allowed.append(entry)
        elif entry.path in problems and (slip := _SlipSearch([entry], measure).acceptable(entry)):
            problems[entry.path] = joined(problems[entry.path], slip.text)
    for objection in _objections(allowed, measure):
        path = objection.suspect.path
        problems[path] = joined(problems.get(path, ""), objection.notice.text)
    first = next(iter(problems))
    return InputError(problems[first], first, problems)


@quoting()
def refusal_if_implausible(model: type[Parameters], given: Any) -> InputError | None:
    """A refusal for a run whose arithmetic failed, if its inputs are implausible."""
    if not _objections(typed_entries(model, given), _measure(given)):
        return None
    return with_likely_slips(InputError(T("These inputs cannot be computed.")), model, given)
