"""Thompson and Bell's prediction of yield and value, by age or by length."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from shrimpgui.analyses.core import topics
from shrimpgui.analyses.core.analysis import Analysis, Context, with_roles
from shrimpgui.analyses.core.estimators import life_field
from shrimpgui.analyses.core.from_tables import table_columns
from shrimpgui.analyses.core.kinds import Bundle, Flag, Number, rate, unit_choice
from shrimpgui.analyses.core.money import PER_KG, Price, currency_field, price_list, prices_field
from shrimpgui.analyses.core.parameters import Group, Parameters, field
from shrimpgui.analyses.core.plausibility import bounds
from shrimpgui.analyses.core.samples import table_field
from shrimpgui.analyses.core.shared_fields import WeightRelation, period_field
from shrimpgui.analyses.core.wording.conclusions import M_USED
from shrimpgui.analyses.core.yield_figure import against_f, stock_left
from shrimpgui.analyses.wild_yield import methods
from shrimpgui.analyses.wild_yield.thompson_bell_words import conclude
from shrimpgui.errors import InputError
from shrimpgui.language.i18n import T
from shrimpgui.quantities.amounts import show_in
from shrimpgui.quantities.units import LENGTH, MASS, RATE, SHARE, TIME
from shrimpgui.results.figure import Array, Axis, Line, array
from shrimpgui.results.notices import Caveat, Severity
from shrimpgui.results.result import Column, Result
from shrimpgui.science.lengths.classical import jones
from shrimpgui.science.life_history.growth import Growth
from shrimpgui.science.yields.thompson_bell import ClassProjection
from shrimpgui.tables.cells.words import unit_in
from shrimpgui.tables.records import Records

_TAKES_ALL = 5
_F_AXIS = Axis(T("Multiple of today's F"))
_STRAY_F = Caveat(
    "implausible_f",
    Severity.UNDERMINES,
    T("F at {mark} is over ten times any other, and leaves almost no animal alive."),
    T("Check its decimal point."),
)


class ThompsonBell(Parameters):
    data: Records | None = table_field(
        T("A table of age or length, F, weight and, if wanted, price per kg and M."), None
    )
    f_column: str = table_columns.column_field("f", T("F column"))
    weight_column: str = table_columns.column_field("weight", T("Weight column"))
    only: str = table_columns.only_field()
    cohort: Any = field(
        Bundle("length_cohort", has_lengths=True),
        T("Or a cohort analysis"),
        T("A length cohort analysis, for its F by class."),
        None,
    )
    m: float | None = field(
        rate(), T("M"), T("Natural mortality, unless the table or the cohort analysis gives it."), None
    )
    period: str = period_field(T("Ages are in"), "yr")
    f_unit: str = field(
        unit_choice(RATE), T("F is per"), T("The unit of the table's rates, unless its headings state one."), "/yr"
    )
    recruits: float | None = field(
        Number(above=0), T("Recruits"), T("Entering the first class. Empty: the cohort analysis's, or 1000."), None
    )
    plus_group: bool = field(Flag(), T("Plus group"), T("The last class goes on until all have died."), False)
    linf: float | None = life_field("linf", None)
    k: float | None = life_field("k", None)
    weight: WeightRelation | None = field(
        Group(WeightRelation), T("Weight from length"), T("For classes of length with no weights."), None
    )
    prices: list[Price] = prices_field()
    currency: str = currency_field()


@dataclass(frozen=True)
class _Classes:
    """Weights are in g, and prices per g."""

    heading: Column
    marks: Array
    projection: ClassProjection
    prices: Array | None


def _by_length(p: ThompsonBell, edges: Array, growth: Growth, m: Array, f: Array, weights: Array | None) -> _Classes:
    mids, durations = (edges[:-1] + edges[1:]) / 2, np.diff(growth.time_to(edges))
    if not np.isfinite(durations[: -1 if p.plus_group else None]).all():
        raise InputError(T("A class reaches L∞. Only the last may, as a plus group."), "plus_group")
    if weights is None:
        if p.weight is None:
            raise InputError(T("Needs a value."), "weight")
        weights = p.weight.a_mm * mids**p.weight.b
    prices = price_list(p.prices, "prices")(mids) if p.prices else None
    projection = ClassProjection(durations, m, f, weights, by_length=True)
    return _Classes(Column("length", T("Mid-length"), "mm"), mids, projection, prices)


def _class_column(table: Records) -> int:
    """Age, or else length, or else the periods, which then count as ages."""
    role = next((role for role in ("age", "length", "period") if table.having(role)), "age")
    return table_columns.need(table, role)


def _weights(table: Records, at: int) -> Array:
    """In g."""
    grams = table_columns.complete(table, at) * MASS[unit_in(table.headings[at], MASS) or "g"]
    for row in np.flatnonzero(grams > bounds.HEAVIEST).tolist():
        reason = T("this needs the mean weight of one animal, which is under a tonne.")
        raise table_columns.refuse_cell(table, row, at, reason)
    for row in np.flatnonzero(grams[:-1] > bounds.MOST_WEIGHT_LOST * grams[1:]).tolist():
        reason = T("the animals of the next row weigh far less. Check both weights and their unit.")
        raise table_columns.refuse_cell(table, row, at, reason)
    if not grams.any():
        raise InputError(T("Every weight is zero, so there is no yield."), "data")
    return grams


def _from_table(p: ThompsonBell, table: Records) -> _Classes:
    if len(table) < 2:
        text = T("One row shows no growth to weigh against deaths. Give two or more ages or lengths.")
        raise InputError(text, "data")
    f = table_columns.rates(table, table_columns.need(table, "f", "f_column"), p.f_unit)
    by_age = table.roles[_class_column(table)] != "length"
    if (at := table_columns.find(table, "m")) is None:
        p.need("", "m")
    m = np.full(len(f), p.m) if at is None else table_columns.rates(table, at, p.f_unit)
    at = (table_columns.need if by_age else table_columns.find)(table, "weight", "weight_column")
    weights = None if at is None else _weights(table, at)
    at = _class_column(table)
    marks = table_columns.complete(table, at)
    for row in np.flatnonzero(np.diff(marks) <= 0).tolist():
        raise table_columns.refuse_cell(table, row + 1, at, T("this must be more than the row above."))
    if by_age and weights is not None:
        durations = np.r_[np.diff(marks), np.diff(marks)[-1]] * TIME[p.period]
        projection = ClassProjection(durations, m, f, weights, by_length=False)
        classes = _Classes(Column("age", T("Age"), p.period), marks * TIME[p.period], projection, prices=None)
    else:
        p.need("", "linf", "k")
        if not (unit := unit_in(table.headings[at], LENGTH)):
            text = T("Give two or more mid-lengths, with their unit in the heading, as in “length (mm)”.")
            raise InputError(text, "data")
        middles = (marks[:-1] + marks[1:]) / 2
        edges = np.r_[2 * marks[0] - middles[0], middles, 2 * marks[-1] - middles[-1]] * LENGTH[unit]
        classes = _by_length(p, edges, Growth(p.linf or 0, p.k or 0), m, f, weights)
    at = table_columns.find(table, "price")
    if at is None:
        return classes
    per_kg = table_columns.complete(table, at) * PER_KG.factor_in(table.headings[at])
    return replace(classes, prices=per_kg / 1000)


def run(p: ThompsonBell, context: Context) -> Result:
    result = Result()
    classes, recruits = _classes_and_recruits(p, result)
    projection = _checked_projection(p, classes)
    _warn_of_stray_f(result, classes)
    f01, fmax = (each[0] for each in projection.reference_points())
    _put_yield(result, projection, recruits, f01, fmax)
    _draw_yield(result, projection, recruits, f01, fmax)
    if classes.prices is not None:
        _add_value(result, replace(projection, worth=projection.worth * classes.prices * recruits), f01, p.currency)
    _draw_biomass(result, projection, f01)
    _tabulate(result, classes, projection, recruits, p.currency)
    result.put("mean_m", T("Mean M used") if np.ptp(projection.m) else M_USED, projection.m.mean(), unit="/yr")
    conclude(result, gain_at_fmax=float(projection.yields(np.nan_to_num(fmax))[0] / projection.yields(1.0)[0] - 1))
    return result


def _classes_and_recruits(p: ThompsonBell, result: Result) -> tuple[_Classes, float]:
    recruits = p.recruits or 1000
    if isinstance(p.cohort, dict) and isinstance(p.cohort.get("catches"), np.ndarray):
        given, growth = p.cohort, Growth(p.cohort["linf"], p.cohort["k"])
        numbers, f = jones(given["edges"], given["catches"], growth, given["m"], given["terminal_exploitation"])
        m, recruits = np.full(len(f), given["m"] if p.m is None else p.m), p.recruits or numbers[0]
        classes = _by_length(p, given["edges"], growth, m, f, weights=None)
    elif p.data is None:
        raise InputError(T("Needs a value."), "data")
    else:
        table = table_columns.as_picked(p, p.data)
        table_columns.one_species(table)
        classes = _from_table(p, table)
        table_columns.name_left_out(result, table, [_class_column(table), *table.having("f", "m", "weight", "price")])
    return classes, recruits


def _checked_projection(p: ThompsonBell, classes: _Classes) -> ClassProjection:
    projection = classes.projection
    if p.plus_group:
        projection = replace(projection, durations=np.r_[projection.durations[:-1], np.inf])
    if not projection.f.any() or (not projection.m.all() and (p.plus_group or projection.by_length)):
        raise InputError(T("F must be above zero in some class, and so must M by length or in a plus group."), "data")
    return projection


def _warn_of_stray_f(result: Result, classes: _Classes) -> None:
    """One F that takes all of its class, and is far above every other, decides the advice."""
    f, at = classes.projection.f, int(classes.projection.f.argmax())
    if f[at] * classes.projection.durations[at] > _TAKES_ALL and f[at] > 10 * np.delete(f, at).max(initial=0) > 0:
        result.warn(_STRAY_F, mark=show_in(classes.marks[at], classes.heading.unit))


def _put_yield(result: Result, projection: ClassProjection, recruits: float, f01: float, fmax: float) -> None:
    catches = projection.classes(1.0)[1][:, 0] * recruits
    result.put("yield", T("Yield"), catches @ projection.worth, unit="kg")
    result.put("f01_factor", T("F0.1 over today's F"), f01)
    result.put("fmax_factor", T("Fmax over today's F"), fmax)
    result.put("catch", T("Animals landed"), catches.sum())
    result.put("recruits", T("Recruits"), float(recruits))
    result.put("relative_biomass", T("Biomass, of that with no fishing"), projection.biomass_left(1)[0], unit=SHARE)
    result.put("f01_biomass", T("Biomass left at F0.1"), projection.biomass_left(f01)[0], unit=SHARE)


def _draw_yield(result: Result, projection: ClassProjection, recruits: float, f01: float, fmax: float) -> None:
    axes = _F_AXIS, Axis(T("Yield"), "kg", low=0)
    figure = against_f(
        "yield", T("Yield against F"), axes, 1, lambda f: projection.yields(f) * recruits / 1000, array(1, f01, fmax)
    )
    result.figures.append(replace(figure, wide=True, shape=0.42))


def _add_value(result: Result, value: ClassProjection, f01: float, currency: str) -> None:
    result.put("value", T("Landed value"), value.yields(1.0)[0], unit=currency)
    result.put("value_max_factor", T("F of greatest value, as a multiple"), best := value.reference_points()[1][0])
    top = max(3 * np.nan_to_num(f01), 1.5, 1.3 * min(np.nan_to_num(best), 20))
    axes = _F_AXIS, Axis(T("Landed value"), currency, low=0)
    result.figures.append(against_f("value", T("Value against F"), axes, 1, value.yields, array(1, np.nan, best), top))


def _draw_biomass(result: Result, projection: ClassProjection, f01: float) -> None:
    factors = np.linspace(0, max(3, 1.5 * np.nan_to_num(f01)), 60)
    line = Line(factors, 100 * projection.biomass_left(factors), overlay=T("Biomass"))
    result.figures.append(stock_left(_F_AXIS, line))


def _tabulate(result: Result, classes: _Classes, projection: ClassProjection, recruits: float, currency: str) -> None:
    numbers, catches, lived = (each[:, 0] * recruits for each in projection.classes(1.0))
    table = [
        (classes.heading, classes.marks),
        (Column("n", T("Number entering")), numbers),
        (Column("catch", T("Catch")), catches),
        (Column("yield", T("Yield"), "kg"), catches * projection.worth),
        (Column("biomass", T("Biomass × years"), "kg"), lived * projection.worth / TIME["yr"]),
    ]
    if classes.prices is not None:
        table.append((Column("value", T("Landed value"), currency), catches * projection.worth * classes.prices))
    result.tabulate("classes", T("Numbers, catch and yield by class"), table)


TEMPLATE = (
    (T("Age"), T("Weight (g)"), T("F"), T("Price per kg")),
    (1, 8, 0.2, 30),
    (2, 21, 0.7, 45),
    (3, 34, 0.9, 60),
    (4, 43, 0.9, 70),
)
ANALYSIS = Analysis(
    ThompsonBell,
    run,
    methods.THOMPSON_BELL,
    template=TEMPLATE,
    suits=with_roles("age length period", "f", "weight length"),
    title=T("Thompson–Bell prediction"),
    family=topics.CATCHES,
    about=T("F and weight by age or length → yield and value"),
    help="length-based#Cohort",
    question=topics.OF_STATUS,
    essentials="data cohort m period f_unit",
)
