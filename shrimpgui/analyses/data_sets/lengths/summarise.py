"""Running a data set of lengths: its counts, histograms and table of dates."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from shrimpgui.analyses.core import topics
from shrimpgui.analyses.core.analysis import Analysis, Context, Layout
from shrimpgui.analyses.core.links import Step
from shrimpgui.analyses.core.next_steps import REFRESH, command, then
from shrimpgui.analyses.core.pooled import add_homogeneity
from shrimpgui.analyses.core.samples import Samples, drawn_apart, sideways_bars
from shrimpgui.analyses.core.wording.equations import WEIGHT
from shrimpgui.analyses.core.wording.method import Method
from shrimpgui.analyses.data_sets.lengths.parameters import Selection
from shrimpgui.analyses.data_sets.lengths.raising import raised
from shrimpgui.analyses.data_sets.lengths.select import by_month, converted, filtered, in_classes
from shrimpgui.analyses.data_sets.lengths.weights import add_weights
from shrimpgui.errors import InputError
from shrimpgui.language.i18n import Label, T, joined, listed
from shrimpgui.results.figure import NEUTRAL, Array, Axis, Bars, Figure, Line, Mark, Points, Rule
from shrimpgui.results.notices import Caveat, Severity
from shrimpgui.results.result import Column, Result
from shrimpgui.science.numerics.regression import wilson
from shrimpgui.tables.cells.words import FEMALE, MALE
from shrimpgui.tables.importing.caveats import EMPTY_SAMPLE, LIKELY_SLIP
from shrimpgui.tables.lengths import Lengths, day_text
from shrimpgui.tables.slips import slips
from shrimpgui.tables.versions.repeats import repeated_run

_DATE = Axis(T("Date"), scale="date")
_MOST_NAMED = 40
_ENOUGH_DATES = 6
_REPEATED_ROWS = Caveat(
    "repeated_rows",
    Severity.CAUTION,
    T("The rows around row {row} repeat those around row {earlier}, cell for cell."),
    T("If a sample was entered twice, remove one copy."),
)


def run(p: Selection, context: Context) -> Result:
    if not isinstance(context.data, Lengths):
        raise InputError(T("This data set holds no data."))
    result, data = Result(), filtered(context.data, p)
    data = converted(result, data, p.convert) if p.convert else data
    data = by_month(data) if p.by_month else data
    context.progress(0.3)
    samples = Samples(data, in_classes(data, p))
    _put_values(result, samples)
    if p.raising:
        samples = raised(result, samples, filtered(context.data, p.model_copy(update={"sex": "all"})), p.raising)
    result.exports["lengths"] = samples
    _draw_histograms(result, samples)
    _tabulate_frequencies(result, samples)
    context.progress(0.6)
    _add_dates(result, samples)
    add_weights(result, samples)
    add_homogeneity(result, samples)
    _warn(result, samples, context.data)
    _conclude(result, samples)
    return result


def _put_values(result: Result, samples: Samples) -> None:
    data = samples.rows
    total = round(float(data["count"].sum()), 6)
    mean = np.average(data["length"], weights=data["count"])
    result.put("animals", T("Animals"), int(total) if total.is_integer() else total, headline=True)
    result.put("samples", T("Samples"), len(samples.classes.occupied().days), headline=True)
    result.put("mean_length", T("Mean length"), mean, unit=data.unit, headline=True)
    result.put("smallest", T("Smallest length"), data["length"][data["count"] > 0].min(), unit=data.unit)
    result.put("largest", T("Largest length"), data["length"][data["count"] > 0].max(), unit=data.unit)
    result.put("class_width", T("Class width"), samples.classes.width, unit=data.unit)


def _warn(result: Result, samples: Samples, imported: Lengths) -> None:
    if empty := [name for name in samples.empty_names() if name]:
        result.warn(EMPTY_SAMPLE, dates=listed(empty[:12]))
    if doubtful := slips(imported):
        row, _, reason = doubtful[0]
        result.warn(LIKELY_SLIP, count=len(doubtful), row=imported.line(row), reason=reason)
    if twice := repeated_run(imported):
        result.warn(_REPEATED_ROWS, row=imported.line(twice[0]), earlier=imported.line(twice[1]))


def _draw_histograms(result: Result, samples: Samples) -> None:
    classes, factor = samples.classes.occupied(), samples.factor
    pooled, edges = classes.counts.sum(axis=0), classes.edges / factor
    figures = []
    if len(classes.days) > 1 and classes.days.all():
        shown = drawn_apart(classes)
        bars = sideways_bars(shown, shown.counts, factor, style=0)
        title = T("Lengths by date").on_paper(T("Length frequencies on each date"))
        figures.append(Figure("samples", title, _DATE, samples.axis(), (bars,), wide=True, shape=0.45))
    elif 1 < len(classes.days) <= _MOST_NAMED:
        bars = sideways_bars(
            replace(classes, days=np.arange(len(classes.days), dtype=float)), classes.counts, factor, style=0
        )
        bars = replace(bars, left=bars.left + 0.42, right=bars.right + 0.42)
        x = Axis(T("Sample"), categories=tuple(name or "–" for name in samples.names()))
        figures.append(Figure("samples", T("Lengths by sample"), x, samples.axis(), (bars,), wide=True, shape=0.45))
    outline = Line(np.repeat(edges, 2), np.r_[0, np.repeat(pooled, 2), 0], overlay=T("All samples together"))
    marks: tuple[Mark, ...] = Bars(edges[:-1], edges[1:], 0 * pooled, pooled, style=NEUTRAL), outline
    if samples.raising:
        heights = np.r_[0, np.repeat(samples.raised().counts.sum(axis=0), 2), 0]
        marks = (
            marks[0],
            replace(outline, label=T("As measured")),
            Line(outline.x, heights, T("Raised to the catch"), style=1),
        )
    title = T("All samples together").on_paper(T("Length frequencies of all samples together"))
    figures.append(Figure("pooled", title, samples.axis(), Axis(T("Animals"), low=0), marks))
    result.figures[:0] = figures


def _tabulate_frequencies(result: Result, samples: Samples) -> None:
    classes = samples.classes.occupied()
    if classes.counts.size <= 100_000:
        columns = [
            (Column(name or "count", name or T("Count")), each)
            for name, each in zip(samples.names(), classes.counts, strict=True)
        ]
        result.tabulate(
            "frequencies",
            T("Length frequencies"),
            [(Column("length", T("Mid-length"), samples.unit), classes.mids), *columns],
        )
        if not classes.days.max() > 0:
            result.keep_for_scripts("frequencies", {"count": classes.counts.sum(axis=0).tolist()})


def _add_dates(result: Result, samples: Samples) -> None:
    data = samples.rows.rows(samples.rows["count"] > 0)
    days, at = np.unique(data.sample_keys(), return_inverse=True)

    def summed(values: Array) -> Array:
        return np.asarray(np.bincount(at, data["count"] * values), float)

    animals = summed(np.ones(len(data)))
    when = Column("sample", T("Sample")) if days.min() < 0 else Column("date", T("Date"))
    means = summed(data["length"]) / animals
    columns = [
        (when, [name or None for name in data.sample_names(days)]),
        (Column("animals", T("Animals")), animals),
        (Column("mean_length", T("Mean length"), data.unit), means),
        (Column("sd", T("SD"), data.unit), np.sqrt(summed((data["length"] - means[at]) ** 2) / (animals - 1))),
    ]
    females, males = (summed((data["sex"] == sex) * 1.0) for sex in (FEMALE, MALE))
    if females.any() and males.any():
        columns += [(Column("females", T("Females")), females), (Column("males", T("Males")), males)]
        columns.append((Column("sex_ratio", T("Females per male")), females / males))
        if days.min() > 0:
            _draw_sex_ratio(result, days, females, males)
    title = T("Samples").on_paper(T("The animals in each sample"))
    result.tables = {"dates": result.tabulate("dates", title, columns)} | result.tables
    if when.key != "date":
        result.keep_for_scripts("dates", {"date": [day_text(day) if day > 0 else None for day in days]})


def _draw_sex_ratio(result: Result, days: Array, females: Array, males: Array) -> None:
    low, high = wilson(females, females + males)
    marks = (
        Rule("y", 50),
        Points(days, 100 * females / (females + males), T("With 95% interval"), low=100 * low, high=100 * high),
    )
    y = Axis(T("Share of females"), "%", low=0, high=100)
    result.figures.append(Figure("sex_ratio", T("Sex ratio by date"), _DATE, y, marks))


def _conclude(result: Result, samples: Samples) -> None:
    held = T(
        "Animals: {animals}. Samples: {samples}. Lengths run from {smallest} to {largest}, with a mean of {mean}.",
        animals=result.base("animals"),
        mean=result.ranged("mean_length"),
        **{key: result.said(key) for key in ("samples", "smallest", "largest")},
    )
    result.verdict = joined(held, _fitness(samples))
    result.interval = T("95% limits of the weight relation, taking each animal as sampled by itself.")
    if result.warned(LIKELY_SLIP):
        result.advice = T("Check the rows that look mistyped before going on.")


def _fitness(samples: Samples) -> Label:
    days = samples.classes.occupied().days
    if not days.all():
        return T("Following growth needs a date for every sample.")
    if len(days) < _ENOUGH_DATES:
        return T("Growth is hard to follow from so few dates.")
    return T("There are enough dates to try to follow growth.")


def _few_samples(step: Step) -> Iterator[Label]:
    if step.result and step.result.base("samples") < _ENOUGH_DATES:
        yield T(
            "Number of samples: only {count}. Monthly samples through a year would fix growth better.",
            count=step.result.said("samples"),
        )


METHOD = Method(
    (
        T(
            "Lengths are filtered and grouped into even classes, each including its lower edge. When classes are "
            "regrouped, each is shared among the new ones that it overlaps. Each date's histogram is scaled to "
            "its largest class."
        ),
        T(
            "If the samples are raised, each month's animals count by its catch in numbers over the number "
            "measured, in the analyses that pool them. Growth is always fitted to the counts as measured."
        ),
    ),
    (replace(WEIGHT, source=r"\ln W = \ln a + b \ln L"),),
    (
        T(
            "The samples are taken to represent the catch. If small animals were discarded before measuring, the "
            "mean length and the length at first capture are too high."
        ),
    ),
    cites=("sparre1998",),
)
ANALYSIS = Analysis(
    Selection,
    run,
    METHOD,
    title=T("Data set of lengths"),
    help="data#A data set",
    question=topics.OF_DATA,
    essentials="sex class_width",
    holds="lengths",
    next_steps=(
        command(T("Assess the stock…"), "assess"),
        command(T("Classical chain…"), "classical"),
        command(T("Add a sample…"), "append"),
        REFRESH,
        then("wetherall", T("A first L∞")),
        then("growth", T("Fit growth to one cohort")),
    ),
    weaknesses=_few_samples,
    layout=Layout(for_looking_up=("frequencies",)),
)
