"""Z from the decline of catch, catch per effort or recaptures (Deng et al.)."""

import dataclasses
import re
from typing import Any

import numpy as np

from shrimpgui.analyses.core import topics
from shrimpgui.analyses.core.analysis import Analysis, Context, Gesture, Layout, with_roles
from shrimpgui.analyses.core.caveats import RISING, ZERO_CATCH
from shrimpgui.analyses.core.from_tables import table_columns
from shrimpgui.analyses.core.from_tables.series import ByPeriod, Stack, residuals, row_period
from shrimpgui.analyses.core.kinds import Choice, Flag, WordList, Words, rate
from shrimpgui.analyses.core.next_steps import USE_ESTIMATE, NextStep
from shrimpgui.analyses.core.parameters import Parameters, Rows, field
from shrimpgui.analyses.core.samples import table_field
from shrimpgui.analyses.core.shared_fields import SEXES
from shrimpgui.analyses.fishery import methods
from shrimpgui.analyses.fishery.declines.decline_series import Declining
from shrimpgui.analyses.fishery.declines.decline_verdict import conclude
from shrimpgui.errors import InputError
from shrimpgui.language.digits import P_VALUE
from shrimpgui.language.i18n import Label, T, at_window, labelled, listed
from shrimpgui.results.figure import Array, Axis, Figure, Line, Mark, Points, Rule
from shrimpgui.results.notices import Caveat, Severity
from shrimpgui.results.result import Column, Result, limit_columns
from shrimpgui.science.catches.decline import LEAST_BIAS, before_peak, chapman_robson, limb_bias
from shrimpgui.science.numerics.regression import interval, straight, t_test
from shrimpgui.tables.cells.words import FEMALE, MALE, UNKNOWN, sex_in, without_sex
from shrimpgui.tables.records import Records

_SEX_NAMES: tuple[Label, ...] = ("", *SEXES.values())
_ZEROS = ZERO_CATCH.worded(T("A zero has no logarithm, so those points are left out: {names}."))
_SINGLE_POINT = Caveat("single_point", Severity.CAUTION, T("Fewer than two points give no slope: {names}."))
_TWO_POINTS = Caveat("two_points", Severity.CAUTION, T("Two points give a slope but no interval: {names}."))
_RISES = RISING.worded(T("The series rises, so it shows no mortality: {names}. Are animals still arriving?"))
_NOT_SIGNIFICANT = Caveat(
    "not_significant",
    Severity.UNDERMINES,
    T("The decline is not significant: {names}."),
    cause=T("the decline is not clear"),
)
_GAPS = Caveat(
    "gaps", Severity.CAUTION, T("Chapman–Robson needs a count for every period, and more than a few animals: {names}.")
)
_TRUNCATED = Caveat(
    "truncated",
    Severity.CAUTION,
    T("The counts stop while many are left, which makes the Chapman–Robson Z too high: {names}."),
)
_RISES_TO_A_PEAK = RISING.worded(
    T("The series rises to a peak before it falls, which makes Z too low: {names}."),
    at_window(T("Tick “From the peak on”.")),
)
_SEVERAL_SPECIES = Caveat(
    "several_species", Severity.CAUTION, T("The series are of several species or stocks, so no mean is taken.")
)


class Quoted(Parameters):
    name: str = field(Words(), T("Series"), T("Put the sex in the name, as in “1976 female”."), "")
    z: float = field(rate("/dekad"), T("Z"), T("As printed."))


class Decline(ByPeriod):
    data: Records = table_field(
        T("A column for each series, such as “1974 female”, of catch, catch per effort or recaptures.")
    )
    period: str = row_period()
    time: str = table_columns.time_field()
    series: str = table_columns.column_field(
        "", T("Series column"), T("Fit this column alone. Otherwise every index, or else every catch, is fitted.")
    )
    effort: str = table_columns.column_field("effort", T("Effort column"))
    group: str = table_columns.column_field(
        "", T("Group column"), T("The labels that tell stacked series apart. Otherwise found where periods repeat.")
    )
    from_peak: bool = field(
        Flag(),
        T("From the peak on"),
        T("Leave out the points before the highest of each series, when animals were still arriving."),
        False,
    )
    method: str = field(
        Choice({"regression": T("Regression on logs"), "chapman_robson": "Chapman–Robson"}),
        T("Method"),
        T("Chapman–Robson is for counts of animals, followed until few are left."),
        "regression",
    )
    significant_only: bool = field(
        Flag(), T("Average only significant fits"), T("Leave fits with p ≥ 0.05 out of the means."), False
    )
    excluded: tuple[str, ...] = field(
        WordList(), T("Points left out"), T("Click a point in the figure to leave it out or bring it back."), []
    )
    quoted: list[Quoted] = field(
        Rows(Quoted), T("Quoted values"), T("Published values without data, to count in the means."), []
    )


@dataclasses.dataclass
class _SeriesZ:
    """Rates are per period."""

    name: str
    z: float = np.nan
    se: float = np.nan
    r: float = np.nan
    df: float = 0
    points: int = 0
    intercept: float = np.nan
    quoted: bool = False
    limb_bias: float = 0
    troubles: list[Caveat] = dataclasses.field(default_factory=list)

    @property
    def p(self) -> float:
        return t_test(self.z, self.se, self.df)

    @property
    def significant(self) -> bool:
        return self.quoted or (self.p < 0.05 and self.z > 0)


def _point_key(name: str, label: str) -> str:
    return re.sub(r"[,;，；、]", " ", f"{name} @ {label}").strip()


def _fit(p: Decline, name: str, t: Array, values: Array) -> _SeriesZ:
    """`values` is NaN where there is no point."""
    fit, counted = _SeriesZ(name), p.method == "chapman_robson"
    if not counted and (values == 0).any():
        fit.troubles.append(_ZEROS)
    used = values >= 0 if counted else values > 0
    t, y, fit.points = t[used], values[used], int(used.sum())
    if fit.points < 2:
        fit.troubles.append(_SINGLE_POINT)
    elif not counted:
        line = straight(t, np.log(y))
        fit.z, fit.se, fit.r, fit.df, fit.intercept = -line.slope, line.slope_se, abs(line.r), line.df, line.intercept
    elif np.allclose(np.diff(t), 1) and y.sum() > 3 and y[1:].any():
        (fit.z, fit.se), fit.df = chapman_robson(y), fit.points - 1
        fit.intercept = np.log(y.sum() * -np.expm1(-fit.z)) + fit.z * t[0]
        fit.troubles += [_TRUNCATED] * bool(y[-1] > 0.05 * y[0])
    else:
        fit.troubles.append(_GAPS)
    if np.isfinite(fit.z) and not fit.significant:
        fit.troubles.append(_RISES if fit.z < 0 else _NOT_SIGNIFICANT if fit.df else _TWO_POINTS)
    fit.limb_bias = limb_bias(t, y) if np.isfinite(fit.z) else 0
    return fit


def run(p: Decline, context: Context) -> Result:
    declining = _series(p)
    series, names, values = declining.stack, declining.names, declining.values
    keys = np.array([[_point_key(name, label) for label in series.labels] for name in names])
    kept = ~np.isin(keys, p.excluded)
    if p.from_peak:
        kept &= ~before_peak(np.where(kept, values, np.nan))
    fits = [_fit(p, name, series.t, row) for name, row in zip(names, np.where(kept, values, np.nan), strict=True)]
    everything = fits + [_SeriesZ(row.name, row.z * p.days, quoted=True) for row in p.quoted]
    result = Result()
    _add_means_of_one_species(result, p, series.table, everything)
    _add_each_z(result, p, fits)
    _add_table(result, p, everything)
    _add_declines(result, p, declining, fits, keys, kept)
    if len(everything) > 1:
        result.figures.append(_dot_plot(p, everything))
    _warn(result, fits)
    _warn_of_limbs(result, everything)
    declining.explain(result)
    conclude(result, per_effort=declining.per_effort)
    return result


def _series(p: Decline) -> Declining:
    table, group = table_columns.as_picked(p, p.data), None
    if p.group:
        group = table_columns.headed(table, p.group, "group")
        table = table if table.roles[group] == "species" else table.with_role(group, "group")
    return Declining.of(Stack.of(table, p.period, group), p.series, as_counts=p.method == "chapman_robson")


def _add_means_of_one_species(result: Result, p: Decline, table: Records, fits: list[_SeriesZ]) -> None:
    try:
        table_columns.one_species(table)
    except InputError:
        result.warn(_SEVERAL_SPECIES)
    else:
        _add_means(result, p, fits)


def _add_each_z(result: Result, p: Decline, fits: list[_SeriesZ]) -> None:
    for number, fit in enumerate(fits, 1):
        limits = np.array(interval(fit.z, fit.se, fit.df)) / p.days
        result.put(f"z_{number}", labelled(T("Z"), fit.name), fit.z / p.days, unit=p.unit, interval=limits, tabled=True)


def _add_table(result: Result, p: Decline, fits: list[_SeriesZ]) -> None:
    columns = [
        Column("series", T("Series")),
        Column("n", T("Points")),
        Column("z", T("Z"), p.unit),
        Column("se", T("Standard error"), p.unit),
        *limit_columns(p.unit),
        Column("r", T("Correlation r")),
        Column("p", "p", digits=P_VALUE),
        Column("remark", T("Remark")),
    ]
    rows = [
        (
            f.name,
            f.points,
            *(np.array([f.z, f.se, *interval(f.z, f.se, f.df)]) / p.days),
            f.r,
            f.p,
            T("quoted") if f.quoted else "" if f.significant else T("not significant"),
        )
        for f in fits
    ]
    result.tabulate_rows("fits", T("Z of each series"), columns, rows)


def _first_few(names: list[str]) -> Label:
    return listed([*names[:8], "…"] if len(names) > 8 else names)


def _warn(result: Result, fits: list[_SeriesZ]) -> None:
    # Among many series, one that is not significant leaves their mean sound.
    unclear = tuple(key for key, value in result.values.items() if not value.tabled and value.limits[0] <= 0)
    for caveat in (_ZEROS, _SINGLE_POINT, _TWO_POINTS, _RISES, _NOT_SIGNIFICANT, _GAPS, _TRUNCATED):
        if affected := [fit.name for fit in fits if caveat in fit.troubles]:
            result.warn(caveat, unclear if caveat is _NOT_SIGNIFICANT else None, names=_first_few(affected))


def _warn_of_limbs(result: Result, fits: list[_SeriesZ]) -> None:
    """One series among many may leave their mean as good as it was."""
    if not (limbs := {f"z_{number}": fit for number, fit in enumerate(fits, 1) if fit.limb_bias}):
        return
    doubtful = list(limbs)
    for key, sex in (("z", None), ("female_z", FEMALE), ("male_z", MALE)):
        group = [fit for fit in fits if np.isfinite(fit.z) and sex in (None, sex_in(fit.name))]
        if sum(fit.limb_bias for fit in group) > LEAST_BIAS * sum(fit.z for fit in group):
            doubtful.append(key)
    result.warn(_RISES_TO_A_PEAK, tuple(doubtful), names=_first_few([fit.name for fit in limbs.values()]))


def _mean_z(fits: list[_SeriesZ]) -> tuple[float, float, float]:
    """The mean, its standard error and its degrees of freedom. A lone series keeps its own."""
    if not fits:
        return np.nan, np.nan, 0
    z = np.array([fit.z for fit in fits])
    if len(fits) == 1:
        return z[0], fits[0].se, fits[0].df
    return z.mean(), z.std(ddof=1) / np.sqrt(len(z)), len(z) - 1


def _add_means(result: Result, p: Decline, fits: list[_SeriesZ]) -> None:
    counted = [fit for fit in fits if np.isfinite(fit.z) and (fit.significant or not p.significant_only)]
    groups: dict[str, tuple[Label, list[_SeriesZ]]] = {"z": ("", counted)}
    for (sex, name), code in zip(SEXES.items(), (FEMALE, MALE), strict=True):
        if group := [fit for fit in counted if sex_in(fit.name) == code]:
            groups[f"{sex}_z"] = name, group
    for key, (title, group) in groups.items():
        mean, se, df = _mean_z(group)
        shown = bool(title) or len(groups) == 1
        label = labelled(T("Mean Z") if len(group) > 1 else T("Z"), title)
        result.put(
            key,
            label,
            mean / p.days,
            unit=p.unit,
            headline=shown,
            interval=np.array(interval(mean, se, df)) / p.days,
            rate_kind="z" if shown else "",
        )
        if shown and group:
            text = T("Series counted: {count}.", count=len(group)).on_paper(T("The mean is over {count} series."))
            result.summary.append(labelled(title, text))


def _add_declines(result: Result, p: Decline, declining: Declining, fits: list[_SeriesZ], keys: Any, kept: Any) -> None:
    """Many series get a figure for each sex. `keys` and `kept` are (series, period)."""
    t, x = declining.stack.t, declining.stack.axis()
    y = Axis(T("Catch per effort") if declining.per_effort else T("Catch or index"), scale="log")
    sexes, hint = [sex_in(fit.name) if len(fits) > 3 else UNKNOWN for fit in fits], T("Click a point to leave it out")
    misses: list[Mark] = []
    for sex in dict.fromkeys(sexes):
        marks: list[Mark] = []
        for style, at in enumerate(at for at in range(len(fits)) if sexes[at] == sex):
            fit, row = fits[at], declining.values[at]
            used, dropped = (row > 0) & kept[at], (row > 0) & ~kept[at]
            line, name = np.exp(fit.intercept - fit.z * t[used]), without_sex(fit.name) if sex else fit.name
            marks += [
                Line(t[used], line, style=style, overlay=T("Decline")),
                Points(t[used], row[used], name, style, keys=tuple(keys[at][used].tolist())),
                Points(t[dropped], row[dropped], style=style, hollow=True, keys=tuple(keys[at][dropped].tolist())),
            ]
            label, own_style = (_SEX_NAMES[sex], sex - 1) if sex else (fit.name, style)
            misses.append(Points(t[used], np.log(row[used] / line), label, own_style))
        title = labelled(T("Decline").on_paper(T("Decline of the catch over time")), _SEX_NAMES[sex])
        result.figures.append(Figure(f"decline_{sex}", title, x, y, tuple(marks), hint=hint, wide=True, shape=0.45))
    result.figures.append(residuals(x, T("ln(observed/fitted)"), "", misses))


def _dot_plot(p: Decline, fits: list[_SeriesZ]) -> Figure:
    z, low, high = np.array([(fit.z, *interval(fit.z, fit.se, fit.df)) for fit in fits]).T
    kinds = np.array([2 if fit.quoted else int(not fit.significant) for fit in fits])
    marks = [
        Points(z[at], at.astype(float), title, style=style, hollow=style > 0, low=low[at], high=high[at], along="x")
        for style, title in enumerate((T("Significant"), T("Not significant"), T("Quoted")))
        if (at := np.flatnonzero(kinds == style)).size
    ]
    axes = Axis(T("Z"), p.unit), Axis(categories=tuple(fit.name for fit in fits))
    return Figure("estimates", T("Z of each series"), *axes, (Rule("x", 0), *marks), wide=True, shape=0.2)


def _toggle_point(given: dict[str, Any], result: Result, gesture: Gesture) -> dict[str, Any]:
    before = list(given.get("excluded", []))
    return {
        "excluded": [key for key in before if key != gesture.key] if gesture.key in before else [*before, gesture.key]
    }


TEMPLATE = (
    (T("Period"), T("Females"), T("Males")),
    (1, 980, 940),
    (2, 790, 660),
    (3, 590, 490),
    (4, 470, 330),
    (5, 360, 240),
)


def _suits(table: Records) -> bool:
    tagged = table.having("released") and table.having("values")
    return with_roles("period age", "index catch values survival share released")(table) and not tagged


ANALYSIS = Analysis(
    Decline,
    run,
    methods.DECLINE,
    _toggle_point,
    template=TEMPLATE,
    suits=_suits,
    title=T("Z from a declining catch"),
    family=topics.CATCHES,
    about=T("Catch or catch per effort by period → Z"),
    help="fishery#Decline",
    question=topics.OF_MORTALITY,
    essentials="data period from_peak",
    estimates_rates=True,
    next_steps=(
        NextStep(T("Fit from the peak on"), lambda desk: desk.change(desk.id, {"from_peak": True})),
        USE_ESTIMATE,
    ),
    layout=Layout(telling=("decline_",)),
)
