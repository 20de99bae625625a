"""Virtual population analysis of a table of catch at age, and M from an abundance index."""

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from shrimpgui.analyses.core import topics
from shrimpgui.analyses.core.analysis import Analysis, Context, with_roles
from shrimpgui.analyses.core.caveats import CATCH_IN_WEIGHT, ZERO_CATCH
from shrimpgui.analyses.core.from_tables import table_columns
from shrimpgui.analyses.core.next_steps import USE_ESTIMATE
from shrimpgui.analyses.core.wording import findings
from shrimpgui.analyses.core.wording.conclusions import lead_with
from shrimpgui.analyses.fishery import catch_equation, methods
from shrimpgui.analyses.fishery.at_age import figures, table
from shrimpgui.analyses.fishery.at_age.parameters import Vpa
from shrimpgui.analyses.fishery.at_age.table import AtAge
from shrimpgui.analyses.fishery.at_age.tuning import Tuned, tune
from shrimpgui.errors import InputError
from shrimpgui.language.i18n import Label, T, joined
from shrimpgui.quantities.amounts import counted, heading_text, show_in
from shrimpgui.quantities.estimate import scores_of
from shrimpgui.quantities.units import SHARE
from shrimpgui.results.figure import Array, Axis
from shrimpgui.results.notices import Caveat, Severity
from shrimpgui.results.result import Column, Result
from shrimpgui.science.catches.vpa import work_back
from shrimpgui.tables.records import Records

_FACTORS = np.array([1, 0.5, 2])
_HANGS = 0.2
"""A number hangs on the terminal F if halving or doubling that moves it by more than this share."""
_PLUS_GROUP_POOLED = Caveat(
    "plus_group_pooled",
    Severity.CAUTION,
    T(
        "The plus group begins at different ages in different years, so the older ages are added up into {age} in "
        "every year."
    ),
)
_TERMINAL_F_ASSUMED = Caveat(
    "terminal_f_assumed",
    Severity.UNDERMINES,
    T(
        "The terminal F is assumed, and {share} of the cells hang on it. Halved or doubled, it makes the mean F {low} "
        "or {high}."
    ),
    T("An index can estimate it."),
    cause=T("too much hangs on the terminal F that was assumed"),
)
_EMPTY_CELLS = ZERO_CATCH.worded(
    T("A cell with no catch has an F of zero. Each year class is worked back from its last catch.")
)


@dataclass(frozen=True)
class _WorkedBack:
    """Per period. `m` and the `weights` of the mean F are (year, age); the rest add an axis for `_FACTORS`."""

    catches: AtAge
    m: Array
    weights: Array
    numbers: Array
    f: Array

    @property
    def yearly_f(self) -> Array:
        return np.asarray(np.einsum("yas,ya->ys", self.f, self.weights) * len(self.f))

    @property
    def hanging(self) -> NDArray[np.bool_]:
        return ~(_moved(self.numbers) <= _HANGS) | (_moved(self.f) > _HANGS)


def _moved(values: Array) -> Array:
    return np.asarray(np.abs(values / values[..., :1] - 1).max(axis=-1))


def run(p: Vpa, context: Context) -> Result:
    result = Result()
    catches = _catches(result, p)
    weights, m = _mean_weights(p, catches), _stated_m(result, p, catches)
    tuned = None if p.index is None else tune(result, p, catches, m, weights, context)
    fitted = tuned if m is None and p.terminal_f is None else None
    m, terminal = _m_and_terminal_f(p, catches, m, tuned)
    worked = work_back(catches.values, m, terminal[..., None] * _FACTORS, p.method == "baranov", catches.plus)
    stock = _WorkedBack(catches, m, weights, *worked)
    _add_values(result, p, stock, fitted)
    _add_years(result, p, stock)
    _add_cells(result, p, stock)
    _draw(result, p, stock)
    _warn(result, p, stock)
    _conclude(result, p, stock, fitted)
    return result


def _catches(result: Result, p: Vpa) -> AtAge:
    data = table_columns.as_picked(p, table.with_values_across(p.data))
    catches = table.read(data, "catch", p.period, "data")
    catches = table.with_one_plus_group(replace(catches, plus=catches.plus or p.plus_group))
    if catches.pooled:
        result.warn(_PLUS_GROUP_POOLED, age=catches.age_labels[-1])
    table.check_catches(catches)
    table_columns.name_left_out(result, data, catches.used)
    if table.in_weight(catches):
        result.warn(CATCH_IN_WEIGHT)
    return catches


def _mean_weights(p: Vpa, catches: AtAge) -> Array:
    true_ages = len(catches.ages) - catches.plus
    low, high = p.f_ages or catches.ages[[catches.values[:, :true_ages].sum(axis=0).argmax(), true_ages - 1]]
    averaged = np.tile((catches.ages >= low) & (catches.ages <= high), (len(catches.years), 1))
    if not catches.values[averaged].any():
        raise InputError(T("Nothing was caught at these ages."), "f_ages")
    return np.asarray(averaged / averaged.sum())


def _stated_m(result: Result, p: Vpa, catches: AtAge) -> Array | None:
    if p.m is None:
        return None if catches.m is None else catches.m * p.days
    return catch_equation.typed_m(result, p.m * p.days, catches.values, has_column=catches.m is not None)


def _m_and_terminal_f(p: Vpa, catches: AtAge, m: Array | None, tuned: Tuned | None) -> tuple[Array, Array]:
    """What the user states comes before what the index gives."""
    stated = None if p.terminal_f is None else np.full(catches.values.shape, p.terminal_f * p.days)
    if tuned:
        return tuned.m, tuned.f if stated is None else stated
    if m is None:
        raise InputError(T("Catches alone cannot tell M from F. Give M, or link an index."), "m")
    if stated is None:
        raise InputError(T("Give the terminal F, or link an index."), "terminal_f")
    return m, stated


def _add_values(result: Result, p: Vpa, stock: _WorkedBack, fitted: Tuned | None) -> None:
    """F has limits only if both M and the terminal F are `fitted`: the doubt of a stated value is not known."""
    yearly, last = stock.yearly_f[:, 0], 0 * stock.weights
    last[-1] = stock.weights.sum(axis=0)
    # The index fixes Z far better than its split, so F falls as M rises.
    errors = -scores_of(result.values["m"].sample()) if fitted else None
    for key, label, f, weights, kind in (
        ("mean_f", T("Mean F"), yearly.mean(), stock.weights, "f"),
        ("last_f", T("F in {year}", year=stock.catches.years[-1]), yearly[-1], last, "f" if fitted else ""),
    ):
        low, high = fitted.profile.f_limits(weights) if fitted else (np.nan, np.nan)
        shown = key == "mean_f" or p.terminal_f is None
        result.put(
            key,
            label,
            f / p.days,
            unit=p.unit,
            headline=shown,
            interval=(np.minimum(low, f) / p.days, np.maximum(high, f) / p.days),
            errors=errors,
            rate_kind=kind,
            basis="measured" if fitted else None,
        )
    z = np.sum(stock.weights * stock.m) + yearly.mean()
    result.put("mean_z", T("Mean Z"), z / p.days, unit=p.unit, headline=True, rate_kind="z")
    result.put("hanging", T("Hangs on the terminal F"), stock.hanging.mean(), unit=SHARE, headline=True)
    youngest, oldest = (stock.catches.age_labels[at] for at in np.flatnonzero(stock.weights[0])[[0, -1]])
    result.summary.insert(0, T("The means are over ages {low} to {high}.", low=youngest, high=oldest))


def _add_years(result: Result, p: Vpa, stock: _WorkedBack) -> None:
    f = stock.yearly_f / p.days
    columns = [
        (Column("year", T("Year")), stock.catches.years),
        (Column("catch", counted(T("Catch"))), stock.catches.values.sum(axis=1)),
        (Column("recruits", counted(T("Recruits"))), stock.numbers[:, 0, 0]),
        (Column("n", counted(T("Number at the start"))), np.nansum(stock.numbers[..., 0], axis=1)),
        (Column("f", T("Mean F"), p.unit), f[:, 0]),
        (Column("f_halved", T("Terminal F halved"), p.unit), f[:, 1]),
        (Column("f_doubled", T("Terminal F doubled"), p.unit), f[:, 2]),
    ]
    result.tabulate("years", T("The stock by year"), columns)


def _add_cells(result: Result, p: Vpa, stock: _WorkedBack) -> None:
    catches = stock.catches
    for key, title, values in (
        ("f_at_age", heading_text(T("F by age"), p.unit), stock.f),
        ("n_at_age", counted(T("Numbers at age")), stock.numbers),
    ):
        by_age = [(Column(f"age_{at}", label), values[:, at, 0]) for at, label in enumerate(catches.age_labels)]
        result.tabulate(key, title, [(Column("year", T("Year")), catches.years), *by_age])
    columns = [
        (Column("year", T("Year")), [year for year in catches.years for _ in catches.ages]),
        (Column("age", T("Age")), catches.age_labels * len(catches.years)),
        (Column("catch", counted(T("Catch"))), catches.values.ravel()),
        (Column("n", counted(T("Number at the start"))), stock.numbers[..., 0].ravel()),
        (Column("m", T("M"), p.unit), stock.m.ravel() / p.days),
        (Column("f", T("F"), p.unit), stock.f[..., 0].ravel() / p.days),
        (Column("hangs", T("Hangs on the terminal F")), stock.hanging.ravel()),
    ]
    note = T("A cell hangs on the terminal F if halving or doubling that moves its F or its number by over 20%.")
    result.tabulate("cells", T("Every year and age"), columns, note)


def _draw(result: Result, p: Vpa, stock: _WorkedBack) -> None:
    catches = stock.catches
    result.figures[:0] = [
        figures.by_year(catches, "f", T("F by year"), Axis(T("Mean F"), p.unit, low=0), stock.yearly_f),
        figures.hanging_cells(catches, stock.hanging),
        figures.by_year(catches, "recruits", T("Recruits"), Axis(counted(T("Animals")), low=0), stock.numbers[:, 0]),
        figures.selection(p, catches, stock.f[..., 0], stock.hanging),
    ]


def _warn(result: Result, p: Vpa, stock: _WorkedBack) -> None:
    if p.terminal_f is not None:
        mean_f = stock.yearly_f.mean(axis=0)
        low, high = (show_in(each / p.days, p.unit) for each in mean_f[1:])
        doubtful = ("last_f", "mean_f", "mean_z") if _moved(mean_f) > _HANGS else ("last_f",)
        result.warn(_TERMINAL_F_ASSUMED, doubtful, share=f"{stock.hanging.mean():.0%}", low=low, high=high)
    if not stock.catches.values.all():
        result.warn(_EMPTY_CELLS)
    catch_equation.warn_of_pope(result, p.method, stock.m, stock.f[..., 0])


def _conclude(result: Result, p: Vpa, stock: _WorkedBack, fitted: Tuned | None) -> None:
    findings.put_m_used(result, np.sum(stock.weights * stock.m) / p.days, p.unit)
    last = ["last_f"] * (p.terminal_f is None)
    lead_with(result, "mean_f", *last, "m" if fitted else "m_used", "mean_z", "hanging")
    finding = T(
        "If M is {m}, F averages {f}, and the two together kill about {toll}.",
        m=result.ranged("m_used"),
        f=result.ranged("mean_f"),
        toll=findings.toll(result.base("mean_z")),
    )
    refusal = findings.withheld(result, T("fishing mortality"), "mean_f")
    result.verdict = refusal or joined(finding, _latest(result, stock))


def _latest(result: Result, stock: _WorkedBack) -> Label:
    if result.in_doubt("last_f"):
        return T("The last years rest on the terminal F that was assumed, so read no trend from them.")
    last, mean = result.values["last_f"], result.values["mean_f"].number
    said = {"year": stock.catches.years[-1], "f": result.ranged("last_f")}
    if isinstance(mean, float) and last.low is not None and last.high is not None and not last.low <= mean <= last.high:
        higher = T("In {year} F was higher, at {f}, if the index keeps in step with the stock.", **said)
        lower = T("In {year} F was lower, at {f}, if the index keeps in step with the stock.", **said)
        return higher if last.low > mean else lower
    return T("In {year} F was {f}, if the index keeps in step with the stock.", **said)


TEMPLATE = (
    (T("Age"), "2019", "2020", "2021", "2022", "2023"),
    (1, 410, 520, 380, 460, 430),
    (2, 690, 610, 790, 560, 700),
    (3, 330, 350, 300, 400, 280),
    (4, 140, 130, 150, 120, 160),
    ("5+", 90, 95, 85, 100, 90),
)


def _suits(data: Records) -> bool:
    across = len(table.across(data)) > 1 and data.having("age", "period") and not data.having("released")
    return bool(across or with_roles("age", "period", "catch values")(data))


ANALYSIS = Analysis(
    Vpa,
    run,
    methods.VPA,
    template=TEMPLATE,
    suits=_suits,
    title=T("Virtual population analysis"),
    family=topics.CATCHES,
    about=T("Catch by age and year → numbers, F and perhaps M"),
    help="fishery#Catch at age",
    question=topics.OF_MORTALITY,
    essentials="data period m terminal_f plus_group",
    estimates_rates=True,
    next_steps=(USE_ESTIMATE,),
)
