"""Z against fishing effort: M, catchability, and the ceiling on F (Deng et al.)."""

from typing import Any

import numpy as np

from shrimpgui.analyses.core import topics
from shrimpgui.analyses.core.analysis import Analysis, Context, with_roles
from shrimpgui.analyses.core.caveats import ASSUMED_COLUMN, M_AT_ZERO, M_F_CONFOUNDED
from shrimpgui.analyses.core.from_tables import table_columns
from shrimpgui.analyses.core.from_tables.series import ByPeriod, residuals
from shrimpgui.analyses.core.kinds import Choice, Number
from shrimpgui.analyses.core.next_steps import USE_ESTIMATE
from shrimpgui.analyses.core.parameters import field
from shrimpgui.analyses.core.plausibility.bounds import m_is_extrapolated
from shrimpgui.analyses.core.samples import table_field
from shrimpgui.analyses.core.shared_fields import period_field
from shrimpgui.analyses.core.wording import findings
from shrimpgui.analyses.fishery import methods
from shrimpgui.analyses.fishery.links import USE_EFFORT
from shrimpgui.errors import InputError
from shrimpgui.language.i18n import T
from shrimpgui.quantities.amounts import roughly
from shrimpgui.quantities.estimate import correlated_errors
from shrimpgui.results.figure import Array, Axis, Band, Figure, Line, Mark, Points
from shrimpgui.results.notices import Caveat, Severity
from shrimpgui.results.result import Column, Result
from shrimpgui.science.catches.effort import EffortFit, linear, saturating, supported_m
from shrimpgui.science.numerics.regression import Z95
from shrimpgui.tables.records import Records
from shrimpgui.tables.records.roles import RECORD_ROLES

_MODELS = {"linear": T("Straight line"), "saturating": T("Saturating curve")}
_FALLING = Caveat(
    "falling",
    Severity.UNRELIABLE,
    T("Z does not rise with effort, so these data cannot tell M from F."),
    cause=T("Z does not rise with effort"),
)
_NEGATIVE_M = Caveat(
    "negative_m",
    Severity.BARS_ADVICE,
    T("The fit gives an M below zero, which cannot be. Catchability has probably changed over the years."),
    cause=M_AT_ZERO.cause,
)
_M_EXTRAPOLATED = Caveat(
    "m_extrapolated",
    Severity.UNDERMINES,
    T("M is read at no effort, far below the efforts seen ({least} to {most}), so it rests on the shape assumed."),
    T("Years of much lower effort, or tags, would settle it."),
)


class Effort(ByPeriod):
    data: Records = table_field(T("Columns “effort” and “Z”, a row for each year."))
    period: str = period_field(T("Z is per"))
    effort: str = table_columns.column_field("effort", T("Effort column"))
    z_column: str = table_columns.column_field("z", T("Z column"))
    only: str = table_columns.only_field()
    model: str = field(
        Choice({"best": T("Whichever fits better"), **_MODELS}),
        T("Model"),
        T("The curve lets F level off at high effort."),
        "best",
    )
    moving_average: int = field(
        Number(least=1, most=20, whole=True),
        T("Moving average"),
        T("Average this many neighbouring rows first. 1: none."),
        1,
    )


def _columns(table: Records, result: Result) -> tuple[int, int]:
    """In a table of two columns of numbers, one that has no role takes the role that is left: effort, then Z."""
    plain = table.having("values", "effort", "z")
    if len(plain) == 2 and len(table.headings) - len(table.having("ignore", "group", "species")) == 2:
        for role in ("effort", "z"):
            if not table.having(role) and (free := table.having("values")):
                table = table.with_role(free[0], role)
                result.warn(ASSUMED_COLUMN, name=table.headings[free[0]], role=RECORD_ROLES[role])
    return table_columns.need(table, "effort", "effort"), table_columns.need(table, "z", "z_column")


def _effort_and_z(p: Effort, result: Result) -> tuple[Array, Array]:
    table = table_columns.as_picked(p, p.data)
    table_columns.one_species(table)
    at = _columns(table, result)
    effort, z = table_columns.complete(table, at[0]), table_columns.rates(table, at[1], p.unit) * p.days
    table_columns.warn_of_pooling(result, table)
    table_columns.name_left_out(result, table, [*at, *table.having("period")[:1]])
    window = np.ones(p.moving_average) / p.moving_average
    if len(z) > len(window):
        effort, z = np.convolve(effort, window, "valid"), np.convolve(z, window, "valid")
    if len(z) < 2 or len(table) <= len(window) or np.ptp(effort) <= 1e-9 * effort.max():
        raise InputError(
            T("A single level of effort gives no slope. The fit needs years of both low and high effort."), "data"
        )
    return effort, z


def run(p: Effort, context: Context) -> Result:
    result = Result(interval=T("95% limits, if the chosen shape holds down to no effort."))
    effort, z = _effort_and_z(p, result)
    fits = _fit_models(p, effort, z)
    better = "saturating" if "saturating" in fits and fits["saturating"].aicc < fits["linear"].aicc else "linear"
    name = better if p.model == "best" else p.model
    result.exports["effort_fit"] = _for_links(p, fits, name, better, effort)
    _add_values(result, p, fits[name], name, effort)
    _add_models(result, p, fits, name)
    _add_figures(result, p, fits, name, effort, z)
    _warn(result, fits[name], z)
    _conclude(result, p, fits[name], effort, z)
    return result


def _fit_models(p: Effort, effort: Array, z: Array) -> dict[str, EffortFit]:
    fits = {"linear": linear(effort, z, p.moving_average)}
    if len(np.unique(effort)) >= 3:
        fits["saturating"] = saturating(effort, z, p.moving_average)
    elif p.model == "saturating":
        raise InputError(T("The curve needs at least three levels of effort."), "model")
    return fits


def _add_values(result: Result, p: Effort, fit: EffortFit, name: str, effort: Array) -> None:
    errors = correlated_errors(fit.covariance)
    m, *limits = np.r_[fit.estimates[0], fit.limits(0)] / p.days
    result.put("m", T("M"), m, unit=p.unit, headline=True, interval=limits, errors=errors[0], rate_kind="m")
    shown = [("q", T("Catchability q"), "")]
    if name == "saturating":
        shown = [("f_limit", T("Ceiling on F"), p.unit), ("b", T("Effort constant b"), "")]
    for at, (key, label, unit) in enumerate(shown, 1):
        value, *limits = np.r_[fit.estimates[at], fit.limits(at)] / (p.days if unit else 1)
        result.put(key, label, value, unit=unit, headline=True, interval=limits, errors=errors[at])
    result.put("mean_f", T("Mean F"), fit.fishing(effort).mean() / p.days, unit=p.unit, headline=True, rate_kind="f")


def _for_links(p: Effort, fits: dict[str, EffortFit], name: str, better: str, effort: Array) -> dict[str, Any]:
    """What another analysis needs to turn effort into F. `errors` are draws of the error in the slope and in b."""
    fit = fits[name]
    ceiling = fits["saturating"].estimates[1] / p.days if "saturating" in (name, better) else None
    slope, b = fit.estimates[1] / p.days, fit.estimates[2] if name == "saturating" else None
    sds = np.array([np.ptp(fit.limits(at)) for at in range(len(fit.estimates))]) / (2 * Z95)
    errors = sds[:, None] * correlated_errors(fit.covariance)
    errors[1] /= p.days
    return {"slope": slope, "b": b, "ceiling": ceiling, "highest": float(effort.max()), "errors": errors[1:]}


def _add_models(result: Result, p: Effort, fits: dict[str, EffortFit], name: str) -> None:
    rows = [(_MODELS[key], each.estimates[0] / p.days, each.aicc, key == name) for key, each in fits.items()]
    table = [
        Column("model", T("Model")),
        Column("m", T("M"), p.unit),
        Column("aicc", T("Misfit (AICc)")),
        Column("used", T("Used")),
    ]
    result.tabulate_rows(
        "models",
        T("The two models"),
        table,
        rows,
        T("The lower AICc is better; a gap under 2 is a tie. It needs five rows for the line, and six for the curve."),
    )


def _add_figures(result: Result, p: Effort, fits: dict[str, EffortFit], name: str, effort: Array, z: Array) -> None:
    fit = fits[name]
    along, x = np.linspace(0, 1.05 * effort.max(), 120), Axis(T("Effort"), low=0)
    _, low, high = fit.band(along)
    marks: list[Mark] = [Band(along, np.maximum(low, -z.max()), np.minimum(high, 2 * z.max()), T("95% interval"))]
    title = T("Z against effort")
    for key, each in fits.items():
        chosen = key == name
        marks.append(Line(along, each.band(along)[0], _MODELS[key], int(not chosen), overlay=title if chosen else ""))
    marks.append(Points(effort, z, T("Observed")))
    result.figures.append(Figure("effort", title, x, Axis(T("Z"), p.unit), tuple(marks), wide=True, shape=0.5))
    result.figures.append(residuals(x, T("Observed less fitted Z"), p.unit, [Points(effort, z - fit.band(effort)[0])]))


def _warn(result: Result, fit: EffortFit, z: Array) -> None:
    if fit.estimates[1] <= 0:
        result.warn(_FALLING)
    elif fit.estimates[0] < 0:
        result.warn(_NEGATIVE_M)
    elif not np.ptp(fit.limits(0)) < 2 * z.mean():
        result.warn(M_F_CONFOUNDED, ("m",), needs=T("more points, or a wider range of effort"))


def _conclude(result: Result, p: Effort, fit: EffortFit, effort: Array, z: Array) -> None:
    """M's interval holds only if the chosen shape holds down to no effort, where nothing was seen."""
    ends = supported_m(effort, z, fit.df) if fit.df > 0 else np.full(2, np.nan)
    doubt = np.abs(ends - fit.estimates[0]).max()
    if fit.estimates[1] <= 0 or not m_is_extrapolated(effort.min(), effort.max(), doubt, z.mean()):
        result.verdict = findings.withheld(result, "M", "m") or T(
            "Natural mortality M is {m}, which alone would kill about {toll}. Fishing adds {f} on average. This holds "
            "if a unit of effort was as effective in every year.",
            m=result.ranged("m"),
            toll=findings.toll(result.base("m")),
            f=result.ranged("mean_f"),
        )
        return
    result.warn(_M_EXTRAPOLATED, least=float(effort.min()), most=float(effort.max()))
    result.verdict = T("These years do not settle M: none had little enough fishing.")
    result.summary.append(T("Carried on to no effort, the fit gives an M of {m}.", m=result.ranged("m")))
    if np.isfinite(doubt):
        low, high = (roughly(end / p.days, p.unit) for end in ends)
        text = T("Lines and curves that fit as well put M from {low} to {high} (95% range).", low=low, high=high)
        result.summary.append(text)


TEMPLATE = (
    (T("Year"), T("Effort"), T("Z")),
    (2018, 60, 0.36),
    (2019, 250, 0.57),
    (2020, 420, 0.70),
    (2021, 610, 0.93),
    (2022, 800, 1.08),
    (2023, 950, 1.27),
)
ANALYSIS = Analysis(
    Effort,
    run,
    methods.EFFORT,
    template=TEMPLATE,
    suits=with_roles("effort", "z"),
    title=T("Z against effort"),
    family=topics.CATCHES,
    about=T("Z and effort by year → M and catchability"),
    help="fishery#Effort",
    question=topics.OF_MORTALITY,
    essentials="data period model",
    estimates_rates=True,
    next_steps=(USE_EFFORT, USE_ESTIMATE),
)
