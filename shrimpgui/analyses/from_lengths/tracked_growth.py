"""Growth fitted directly to lengths at known dates, as in the tracking survey of a release."""

from dataclasses import dataclass
from datetime import date

import numpy as np

from shrimpgui.analyses.core import caveats, topics
from shrimpgui.analyses.core.analysis import Analysis, Context
from shrimpgui.analyses.core.kinds import Date, length
from shrimpgui.analyses.core.parameters import Parameters, field
from shrimpgui.analyses.core.samples import Samples, samples_field
from shrimpgui.analyses.core.shared_fields import SEXES, rate_unit_field
from shrimpgui.analyses.core.wording import findings
from shrimpgui.analyses.core.wording.conclusions import lead_with
from shrimpgui.analyses.data_sets.lengths.weights import add_weights
from shrimpgui.analyses.from_lengths import methods
from shrimpgui.analyses.from_lengths.links import COPY_INTO_STOCK, USE_IN_RELEASE
from shrimpgui.errors import InputError
from shrimpgui.language.i18n import Label, T, Text, joined, labelled
from shrimpgui.quantities.estimate import correlated_errors
from shrimpgui.results.figure import Axis, Band, Figure, Line, Mark, Points, Rule
from shrimpgui.results.result import Result
from shrimpgui.science.lengths.classical import Mask
from shrimpgui.science.life_history.growth_fit import GrowthFit, fit_growth
from shrimpgui.tables.cells.words import FEMALE, MALE, UNKNOWN
from shrimpgui.tables.lengths import Lengths

_VAGUE = 3
"""An interval whose ends differ by more than this factor says little."""
_NO_PLATEAU = T("The lengths do not rise and level off, so L∞ and K are poorly known.")
_UNDETERMINED = caveats.GROWTH_UNDETERMINED.worded(Text("{finding}"), T("Add samples from later in life."))


class TrackedGrowth(Parameters):
    data: Samples = samples_field()
    release_date: date | None = field(
        Date(), T("Release date"), T("Where the curve starts. Empty: at the first sample."), None
    )
    release_length: float | None = field(
        length(),
        T("Release length"),
        T("The curve is held to this length at the release date. Empty: it is fitted."),
        None,
    )
    rate_unit: str = rate_unit_field("/d")


@dataclass(frozen=True)
class _SexGroup:
    """The animals of one curve. Beside curves by sex, the joint one gives its values but is not `shown`."""

    prefix: str
    name: Label
    rows: Mask
    shown: bool

    @property
    def style(self) -> int:
        return int(self.prefix == "male_")


def run(p: TrackedGrowth, context: Context) -> Result:
    data, origin = _since_release(p)
    result, marks, residuals = Result(), list[Mark](), list[Mark]([Rule("y", 0)])
    for group in _groups(p, data, origin):
        animals = data.rows(group.rows)
        fit = fit_growth(animals["date"] - origin, animals["length"], animals["count"], p.release_length)
        _put_values(result, p, group, fit)
        if group.shown:
            _judge(result, group, fit)
            marks += _curve_marks(p, group, fit, origin, days=data["date"].max() - origin)
            residuals.append(_residuals(group, fit, origin))
    _draw(result, p, marks, residuals)
    add_weights(result, p.data)
    _conclude(result)
    return result


def _unknowns(p: TrackedGrowth) -> int:
    """The parameters to fit, and so the fewest dates."""
    return 2 if p.release_length else 3


def _since_release(p: TrackedGrowth) -> tuple[Lengths, float]:
    """The rows that hold animals, and the day on which the curve starts."""
    if p.release_length:
        p.need("", "release_date")
    p.data.dated(_unknowns(p))
    data = p.data.rows.rows(p.data.rows["count"] > 0)
    origin = p.release_date.toordinal() if p.release_date else data["date"].min()
    if data["date"].min() < origin:
        raise InputError(T("Some samples are from before this date."), "release_date")
    return data, origin


def _groups(p: TrackedGrowth, data: Lengths, origin: float) -> list[_SexGroup]:
    """All the animals, and each sex too if both have enough dates."""

    def has_enough_dates(rows: Mask) -> bool:
        return len(set(data["date"][rows]) - ({origin} if p.release_length else set())) >= _unknowns(p)

    everyone = np.ones(len(data["sex"]), bool)
    if not has_enough_dates(everyone):
        raise InputError(T("This analysis needs samples from at least {count} dates.", count=3), "data")
    # Animals too small to sex belong to both curves.
    sexes = [
        _SexGroup(f"{sex}_", name, np.isin(data["sex"], (UNKNOWN, code)), shown=True)
        for (sex, name), code in zip(SEXES.items(), (FEMALE, MALE), strict=True)
    ]
    by_sex = {FEMALE, MALE} <= set(data["sex"]) and all(has_enough_dates(each.rows) for each in sexes)
    return [_SexGroup("", "", everyone, shown=not by_sex), *(sexes if by_sex else [])]


def _put_values(result: Result, p: TrackedGrowth, group: _SexGroup, fit: GrowthFit) -> None:
    titles = (
        ("linf", T("L∞"), p.data.unit),
        ("k", T("K"), p.rate_unit),
        ("start_length", T("Length at the start"), p.data.unit),
    )
    errors = correlated_errors(fit.covariance)
    for which, (key, title, unit) in enumerate(titles[: _unknowns(p)]):
        value, *limits = fit.estimate(which)
        result.put(
            group.prefix + key, labelled(title, group.name), value, unit=unit, interval=limits, errors=errors[which]
        )


def _judge(result: Result, group: _SexGroup, fit: GrowthFit) -> None:
    _, low, high = fit.estimate(0)
    if not high < _VAGUE * low or fit.means[-1] < fit.means[0]:
        reach = (f"{group.prefix}linf", f"{group.prefix}k", "linf", "k")
        result.warn(_UNDETERMINED, reach, finding=labelled(group.name, _NO_PLATEAU))


def _curve_marks(p: TrackedGrowth, group: _SexGroup, fit: GrowthFit, origin: float, *, days: float) -> list[Mark]:
    name, style, along = group.name, group.style, np.linspace(0, days, 100)
    middle, below, above = (each / p.data.factor for each in fit.curve(along))
    return [
        Band(origin + along, below, np.minimum(above, 2 * middle), style=style),
        Line(origin + along, middle, name or T("Fitted curve"), style, overlay=labelled(T("Growth"), name)),
        Points(origin + fit.t, fit.means / p.data.factor, labelled(T("Sample means"), name), style),
    ]


def _residuals(group: _SexGroup, fit: GrowthFit, origin: float) -> Points:
    return Points(origin + fit.t, 100 * (fit.means / fit.curve(fit.t)[0] - 1), group.name, group.style)


def _draw(result: Result, p: TrackedGrowth, marks: list[Mark], residuals: list[Mark]) -> None:
    dates = Axis(T("Date"), scale="date")
    result.figures.append(Figure("growth", T("Growth"), dates, p.data.axis(low=0), tuple(marks), wide=True, shape=0.45))
    above = Axis(T("Sample mean above the curve"), "%")
    result.figures.append(Figure("residuals", T("Residuals of the fit"), dates, above, tuple(residuals)))


def _conclude(result: Result) -> None:
    by_sex = "female_k" in result.values
    keys = [f"{sex}_{key}" for sex in SEXES for key in ("linf", "k")] if by_sex else ["linf", "k"]
    lead_with(result, *keys, "b")
    result.interval = T("95% limits, allowing for hauls that differ.")
    if refusal := findings.withheld(result, T("growth"), *keys):
        result.verdict = refusal
        return
    each_sex = T("Females grow toward {female_linf}, with a K of {female_k}; males toward {male_linf}, with {male_k}.")
    growth = each_sex.filled(**{key: result.ranged(key) for key in keys}) if by_sex else findings.growth(result)
    result.verdict = joined(growth, T("This holds if every sample is of the same cohort."))


ANALYSIS = Analysis(
    TrackedGrowth,
    run,
    methods.TRACKED_GROWTH,
    title=T("Growth from a tracking survey"),
    family=topics.LENGTHS,
    about=T("One cohort on several dates → L∞ and K"),
    help="data#Growth",
    question=topics.OF_GROWTH,
    essentials="data release_date release_length",
    next_steps=(USE_IN_RELEASE, COPY_INTO_STOCK),
)
