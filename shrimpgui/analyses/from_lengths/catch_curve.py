"""Total mortality and selection from the length-converted catch curve."""

from dataclasses import dataclass
from typing import ClassVar, Self

import numpy as np

from shrimpgui.analyses.core import caveats, pooled, topics
from shrimpgui.analyses.core.analysis import Analysis, Context
from shrimpgui.analyses.core.draws.m_doubt import m_sd_field, no_room_for_fishing, put_fishing, with_doubt
from shrimpgui.analyses.core.draws.propagation import joint_draws
from shrimpgui.analyses.core.estimators import life_field
from shrimpgui.analyses.core.kinds import duration, rate
from shrimpgui.analyses.core.next_steps import then
from shrimpgui.analyses.core.parameters import field
from shrimpgui.analyses.core.samples import selection_figure
from shrimpgui.analyses.core.wording import findings
from shrimpgui.analyses.core.wording.conclusions import lead_with
from shrimpgui.analyses.from_lengths import methods
from shrimpgui.language.i18n import T, at_window, joined
from shrimpgui.quantities.amounts import show_in
from shrimpgui.quantities.estimate import DRAWS, estimate_of
from shrimpgui.quantities.units import YEAR
from shrimpgui.results.figure import Array, Axis, Band, Figure, Line, Mark, Points, Rule, array
from shrimpgui.results.notices import Caveat, Severity
from shrimpgui.results.result import Column, Result
from shrimpgui.science.lengths import classical
from shrimpgui.science.lengths.classical import CatchCurve
from shrimpgui.science.life_history.growth import Growth
from shrimpgui.science.numerics.regression import Straight, interval, straight
from shrimpgui.typesetting.symbols import notation

_GROWTH = ("linf", "k")
_BIAS = T("A catch curve's Z runs low if K does. Compare it with the likelihood fit, or with catch rates.")
_Z_RUNS_LOW = caveats.Z_BELOW_M.worded(
    T("{finding} A catch curve's Z also runs low with ELEFAN's K, and with samples that are not raised to the catch."),
    at_window(T("“Assess the stock” avoids both.")),
)
_SELECTION_UNCLEAR = Caveat(
    "selection_unclear",
    Severity.CAUTION,
    T(
        "The selection curve passes a half at {l50} and the points at {lc}, more than a class apart. The small classes "
        "do not follow one curve, so either is rough."
    ),
    T("A trial of the gear would give a better Lc."),
)
_BEYOND_LIFESPAN = Caveat(
    "beyond_lifespan",
    Severity.UNRELIABLE,
    T(
        "The fit uses ages up to {age}, beyond the lifespan of {lifespan}. Those animals are large, not old, so Z is "
        "too low, or else the growth is wrong."
    ),
    T("End the fit at a smaller class."),
    cause=T("the fit uses ages beyond the lifespan"),
)
_FEW_POINTS = Caveat("few_points", Severity.CAUTION, T("The fit rests on only {count} points."))
_EMPTY_CLASS = Caveat("empty_class", Severity.CAUTION, T("Classes with no animals are left out of the fit: {count}."))
_YEARS_DIFFER = Caveat(
    "years_differ",
    Severity.CAUTION,
    T("The years differ in their lengths (see Tables).").on_paper(T("The years differ in their lengths.")),
    T("Consider one year at a time."),
)


class CatchCurveInputs(pooled.Pooled):
    retired: ClassVar = ("resamples",)
    linf: float = life_field("linf")
    k: float = life_field("k")
    m: float | None = field(rate(), T("M"), T("Natural mortality. With it, F and E are given too."), None)
    m_sd: float | None = m_sd_field(T("Empty: M's own range, or else M is taken as exact."))
    max_age: float | None = field(
        duration(), T("Lifespan"), T("With it, classes that would be older are not proposed for the fit."), None
    )
    first_class: float | None = pooled.first_class_field()
    last_class: float | None = pooled.last_class_field()

    def with_usual_doubt(self) -> Self:
        return self if self.m is None else self.with_numbers({"m": with_doubt(self.m, self.m_sd, "m_sd")})


@dataclass(frozen=True)
class _LineFit:
    """Arrays run over the classes. `used` marks those from `first` to `last` that have a point on the curve."""

    counts: Array
    age: Array
    log_rate: Array
    first: int
    last: int
    used: classical.Mask
    line: Straight
    curve: CatchCurve
    estimates: dict[str, Array]


def _estimates(
    edges: Array, counts: Array, growth: Growth, first: int, last: int
) -> tuple[CatchCurve, dict[str, Array]]:
    curve = classical.catch_curve(edges, counts, growth, first, last)
    by_mean = classical.beverton_holt_z(growth, classical.mean_above(edges, counts)[first], edges[first])
    by_mean = np.where(by_mean > 0, by_mean, np.nan)
    return curve, {"z": curve.z, "lc": curve.lc, "l50": curve.l50, "l95": curve.l95, "z_mean_length": by_mean}


def _choose_classes(p: CatchCurveInputs, age: Array, log_rate: Array) -> tuple[int, int]:
    """Classes close to L∞, whose ages are uncertain, or beyond the lifespan, are proposed only as a last resort."""
    tops, usable = p.data.classes.edges[1:], np.isfinite(log_rate)
    safe = usable & (tops <= 0.95 * p.linf)
    choices = [safe & (age <= (p.max_age or np.inf)), safe] if p.last_class is None else []
    proposable = next((each for each in choices if np.count_nonzero(each & (tops > (p.first_class or 0))) >= 3), usable)
    peak = int(np.where(usable, log_rate, -np.inf).argmax())
    return pooled.fitted_classes(p.data, p.measured(), peak, proposable, (p.first_class, p.last_class))


def run(p: CatchCurveInputs, context: Context) -> Result:
    result, fit = Result(interval=T("95% limits of the line; not of the method's bias.")), _fit(p)
    limits = interval(-fit.line.slope, fit.line.slope_se, fit.line.df)
    result.put("z", T("Z"), fit.estimates["z"][0], unit="/yr", interval=limits, rate_kind="z")
    draws = _over_growth(result, p, fit, context)
    result.spread(draws)
    if p.m is not None:
        put_fishing(result, p.m)
    _put_selection_and_checks(result, p, fit)
    result.spread(draws)
    _sum_up(result)
    _draw_curve(result, p, fit)
    _draw_selection(result, p, fit)
    _tabulate(result, p, fit)
    pooled.note_raising(result, p)
    _warn(result, p, fit)
    _conclude(result, p)
    return result


def _fit(p: CatchCurveInputs) -> _LineFit:
    counts, edges, growth = p.pooled(), p.data.classes.edges, Growth(p.linf, p.k)
    age, log_rate = (each[:, 0] for each in classical.converted(edges, counts[:, None], growth))
    first, last = _choose_classes(p, age, log_rate)
    curve, estimates = _estimates(edges, counts[:, None], growth, first, last)
    used = np.isfinite(log_rate) & (np.arange(len(counts)) >= first) & (np.arange(len(counts)) <= last)
    return _LineFit(counts, age, log_rate, first, last, used, straight(age[used], log_rate[used]), curve, estimates)


def _put_selection_and_checks(result: Result, p: CatchCurveInputs, fit: _LineFit) -> None:
    line, unit = fit.line, p.data.unit
    result.put("lc", T("First capture Lc"), fit.estimates["lc"][0], unit=unit)
    result.put("l50", T("Selection L50"), fit.estimates["l50"][0], unit=unit)
    result.put("l95", T("Selection L95"), fit.estimates["l95"][0], unit=unit)
    result.put("z_se", T("Standard error of Z"), line.slope_se, unit="/yr")
    result.put("r", T("Correlation r"), line.r)
    result.put("z_mean_length", T("Z from mean length"), fit.estimates["z_mean_length"][0], unit="/yr", rate_kind="z")


def _sum_up(result: Result) -> None:
    if "f" in result.values and result.base("f") > 0:
        result.summary.append(T("F is {f} and E is {e}.", f=result.ranged("f"), e=result.ranged("exploitation")))
    if result.values["l50"].number is None:
        text = T("No selection curve can be fitted. The points pass a half at Lc = {lc}.")
    else:
        text = T("Half are retained at {l50} on the fitted curve. The points themselves pass a half at Lc = {lc}.")
    result.summary.append(text.filled(l50=result.ranged("l50"), lc=result.ranged("lc")))


def _over_growth(result: Result, p: CatchCurveInputs, fit: _LineFit, context: Context) -> dict[str, Array]:
    """Refit the same classes for each draw of growth. If those came from resampling these samples, so do the counts."""
    if not (context.limits and (growth := joint_draws(p, _GROWTH))):
        return {}
    drawn, counts = p.with_numbers(growth), np.tile(fit.counts[:, None], DRAWS)
    if bootstrap := estimate_of(p.k).source.bootstrap:
        seed, count = bootstrap
        counts = p.pooled_resamples(seed, min(count, DRAWS), context.progress)[:, np.arange(DRAWS) % count]
        result.interval = T("95% limits of sampling; not of the method's bias.")
    _, draws = _estimates(p.data.classes.edges, counts, Growth(drawn.linf, drawn.k), fit.first, fit.last)
    if not bootstrap:
        draws["z"] = draws["z"] * result.values["z"].sample() / result.base("z")
    return draws


def _tabulate(result: Result, p: CatchCurveInputs, fit: _LineFit) -> None:
    columns = [
        (Column("length", T("Mid-length"), p.data.unit), p.data.classes.mids),
        (Column("count", T("Raised count") if p.data.raising else T("Count")), fit.counts),
        (Column("age", T("Relative age"), "yr"), fit.age),
        (Column("log_rate", "ln(N/Δt)"), fit.log_rate),
        (Column("used", T("In the fit")), fit.used),
        (Column("retained", T("Retained")), fit.curve.retained[:, 0]),
    ]
    result.tabulate("classes", T("Length classes of the catch curve"), columns)


def _draw_curve(result: Result, p: CatchCurveInputs, fit: _LineFit) -> None:
    age, y, line, used = fit.curve.age[:, 0], fit.curve.log_rate[:, 0], fit.line, fit.used
    along = np.linspace(age[used].min(), age[used].max(), 30)
    low, high = line.band(along)
    marks = Band(along / YEAR, low, high), Line(along / YEAR, line(along), overlay=T("Catch curve"))
    axes = Axis(T("Relative age"), "yr"), Axis(notation("ln(N/Δt)"))
    figure = Figure("catch_curve", T("Catch curve"), *axes, marks, shape=0.45)
    pooled.add_fitted_classes(result, p.data, figure, age / YEAR, y, fit.first, fit.last)


def _draw_selection(result: Result, p: CatchCurveInputs, fit: _LineFit) -> None:
    curve, mids, factor = fit.curve, p.data.classes.mids, p.data.factor
    shown = slice(fit.first + 1)
    observed = mids[shown] / factor, 100 * np.minimum(curve.retained[shown, 0], 1)
    marks: list[Mark] = [Rule("y", 50), Line(*observed), Points(*observed, T("Observed"))]
    if np.isfinite(curve.l50[0]):
        lengths = np.linspace(p.data.classes.edges[0], mids[min(fit.first + 2, fit.last)], 80)
        logit = curve.logit[0] + curve.logit[1] * Growth(p.linf, p.k).time_to(lengths)
        retained = 100 / (1 + np.exp(-logit))
        marks.append(Line(lengths / factor, retained, T("Logistic fit"), style=1, overlay=T("Selection")))
        marks.append(Points(curve.l50 / factor, array(50), notation("L50"), style=1, size=10))
    marks.append(Points(curve.lc / factor, array(50), notation("Lc"), size=10, hollow=True))
    result.figures.append(selection_figure(p.data, *marks))


def _warn(result: Result, p: CatchCurveInputs, fit: _LineFit) -> None:
    z, ages = result.values["z"], fit.age[fit.used]
    if z.base <= 0:
        result.warn(caveats.RISING)
    elif p.m is not None and z.base <= p.m and not estimate_of(p.k).source.guess:
        result.warn(_Z_RUNS_LOW, finding=no_room_for_fishing(p.m, z))
    if abs(result.base("l50") - result.base("lc")) > p.data.classes.width:
        result.warn(_SELECTION_UNCLEAR, l50=result.said("l50"), lc=result.said("lc"))
    pooled.warn_above_linf(result, p.data.classes, p.measured(), p.linf)
    if p.max_age and ages.max() > p.max_age:
        result.warn(_BEYOND_LIFESPAN, age=show_in(ages.max(), "yr"), lifespan=show_in(p.max_age, "yr"))
    if len(ages) < 4:
        result.warn(_FEW_POINTS, count=len(ages))
    if gaps := int((fit.counts[fit.first : fit.last + 1] == 0).sum()):
        result.warn(_EMPTY_CLASS, count=gaps)
    if len(p.years) != 1 and pooled.add_homogeneity(result, p.data) < 0.05:
        result.warn(_YEARS_DIFFER)


def _conclude(result: Result, p: CatchCurveInputs) -> None:
    fished = p.m is not None and not result.in_doubt("f")
    lead_with(result, "z", *(("exploitation", "m_used", "lc") if fished else ("m_used", "lc", "l50")))
    if refusal := findings.withheld(result, T("mortality"), "z"):
        result.verdict = refusal
        return
    pressure, result.advice = findings.fishing_pressure(result) if fished else ("", "")
    if p.m is not None and not fished:
        pressure = T("That is no more than M ({m}), so the part of fishing cannot be told.", m=result.ranged("m_used"))
    result.verdict = joined(findings.deaths(result), pressure, T("Z is too low if K is."))


ANALYSIS = Analysis(
    CatchCurveInputs,
    run,
    methods.CATCH_CURVE,
    pooled.drag_class,
    vectorised=(*_GROWTH, "m"),
    title=T("Length-converted catch curve"),
    family=topics.LENGTHS,
    about=T("Raised samples and growth → Z and selection"),
    help="length-based#Catch curve",
    question=topics.OF_MORTALITY,
    essentials="data linf k m",
    from_stock="linf k max_age",
    estimates_rates=True,
    next_steps=(then("length-cohort", sharing=("data", "linf", "k", "m", "years")),),
    weaknesses=lambda step: [_BIAS],
)
