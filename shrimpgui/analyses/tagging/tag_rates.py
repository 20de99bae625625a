"""The rates from tag returns in detail: by fleet, period and size, and of the loss of tags."""

from collections.abc import Callable

import numpy as np

from shrimpgui.analyses.tagging import tag_figures
from shrimpgui.analyses.tagging.tag_fit import LOSS_PARAMETERS, TagFit, TagQuantity
from shrimpgui.analyses.tagging.tag_parameters import LOSSES, BySize, TagReturns
from shrimpgui.analyses.tagging.tag_study import size_names
from shrimpgui.language.i18n import Label, T, listed
from shrimpgui.quantities.estimate import scores_of
from shrimpgui.quantities.units import SHARE
from shrimpgui.results.figure import Array, Axis
from shrimpgui.results.notices import Caveat, Severity
from shrimpgui.results.result import Column, Result, limit_columns
from shrimpgui.science.tagging.tag_loss import KEPT, RISE, SHEDDING, TagLoss
from shrimpgui.typesetting.symbols import notation

_SIZE_UNDETERMINED = Caveat(
    "size_undetermined",
    Severity.UNDERMINES,
    T("The returns cannot tell M from F in these size classes: {names}."),
    T("Use fewer classes, or tag more sizes."),
)
_LOSS_EXTRAPOLATED = Caveat(
    "tag_loss_extrapolated",
    Severity.CAUTION,
    T("Many tags came back later than any double tag did. If shedding rises with time, M is too high."),
)


def _by_element(count: int, estimate: Callable[[TagQuantity], Array], of: Callable[[TagFit, Array], Array]) -> Array:
    """The estimates of each element of a vector: (element, value and limits)."""

    def element(at: int) -> TagQuantity:
        return lambda fitted, values: float(of(fitted, values)[at])

    return np.array([estimate(element(at)) for at in range(count)])


def estimate_columns(
    key: str, label: Label, unit: str, estimates: Array, prefix: str = ""
) -> list[tuple[Column, Array]]:
    """From (row, value and limits). `prefix` goes before the keys of the limits."""
    columns = Column(key, label, unit), *limit_columns(unit, prefix)
    return [(column, estimates[:, at]) for at, column in enumerate(columns)]


def _put_each(result: Result, p: TagReturns, kind: str, key: str, names: list[Label], estimates: Array) -> None:
    """So that each row of a table can be linked, and is in the summary. A part is drawn in step with its whole."""
    errors = scores_of(result.values["mean_f" if kind == "f" else kind].sample())
    for at, (name, each) in enumerate(zip(names, estimates / p.days, strict=True)):
        label = T("{rate}, {part}", rate=kind.upper(), part=name)
        result.put(
            f"{key}_{at + 1}",
            label,
            each[0],
            unit=p.unit,
            interval=each[1:],
            errors=errors,
            tabled=True,
            rate_kind=kind,
            basis="measured",
        )


def add_fleets(result: Result, p: TagReturns, fitted: TagFit, fleets: list[str]) -> None:
    """With the reporting rates."""
    study = fitted.study
    reporting = np.column_stack([study.reporting, np.full((study.fleets, 2), np.nan)])
    if (unknown := study.reporting == 0).any():
        estimated = _by_element(study.fleets, fitted.estimate, lambda each, values: each.study.reported(values))
        reporting[unknown] = np.minimum(estimated[unknown], 1)
    if unknown.all() and (study.fleets == 1 or not study.rewarded.any()):
        value, *limits = reporting[0]
        result.put("reporting_rate", T("Reporting rate"), value, unit=SHARE, headline=True, interval=limits)
    if study.fleets == 1:
        return
    f = _by_element(study.fleets, fitted.estimate, lambda each, values: each.f(values).mean(axis=1))
    _put_each(result, p, "f", "f_fleet", [*fleets], f)
    reported = estimate_columns("reporting_rate", T("Reporting rate"), SHARE, reporting, "reporting_")
    columns = [*estimate_columns("f", T("Mean F"), p.unit, f / p.days), *(reported if unknown.any() else reported[:1])]
    result.tabulate("fleets", T("F by fleet"), [(Column("fleet", T("Fleet")), fleets), *columns])


def add_periods(result: Result, p: TagReturns, fitted: TagFit, periods: list[str], fleets: list[str]) -> None:
    total = _by_element(len(periods), fitted.quick_estimate, lambda each, values: each.f(values).sum(axis=0))
    value, *limits = estimate_columns("f", T("F"), p.unit, total / p.days)
    columns = [value, (Column("f_se", T("Standard error"), p.unit), total[:, 3] / p.days), *limits]
    series: list[tuple[Label, Array]] = [("", total)]
    if len(fleets) > 1:
        cells = _by_element(
            len(fleets) * len(periods), fitted.quick_estimate, lambda each, values: each.f(values).ravel()
        )
        series = list(zip(fleets, cells.reshape(len(fleets), len(periods), -1), strict=True))
        for at, (name, each) in enumerate(series):
            label = T("{rate}, {part}", rate=notation("F"), part=name)
            columns.append((Column(f"f_fleet_{at + 1}", label, p.unit), each[:, 0] / p.days))
    result.tabulate("periods", T("F by period"), [(Column("period", T("Period")), periods), *columns])
    if np.isfinite(total).any():
        axes = Axis(T("Period"), categories=tuple(periods)), Axis(T("F"), p.unit, low=0)
        result.figures.append(tag_figures.rates("f", T("F by period"), *axes, series))


def add_sizes(result: Result, p: TagReturns, fitted: TagFit, sizes: BySize) -> None:
    def f_by_class(each: TagFit, values: Array) -> Array:
        return np.asarray(each.study.selection(values) * each.study.f(values).sum(axis=0).mean())

    names = size_names(sizes)
    m = _by_element(len(names), fitted.estimate, lambda each, values: each.study.m(values))
    f = _by_element(len(names), fitted.estimate, f_by_class)
    _put_each(result, p, "m", "m_size", names, m)
    columns = [
        *estimate_columns("m", T("M"), p.unit, m / p.days),
        *estimate_columns("f", T("Mean F"), p.unit, f / p.days, "f_"),
    ]
    note = T("Elsewhere M and F are means over these classes, by the time that tagged animals spent in each.")
    result.tabulate("sizes", T("M by size"), [(Column("size", T("Length class")), names), *columns], note)
    if np.isfinite(m).any():
        axes = Axis(T("Length class"), categories=tuple(names)), Axis(T("Rate"), p.unit, low=0)
        result.figures.append(tag_figures.rates("sizes", T("M by size"), *axes, [(T("M"), m), (T("F"), f)]))
    if vague := np.flatnonzero(~(m[:, 2] - m[:, 1] < m[:, 0] + f[:, 0])).tolist():
        keys = tuple(f"m_size_{at + 1}" for at in vague)
        result.warn(_SIZE_UNDETERMINED, keys, names=listed(names[at] for at in vague))


def add_loss(result: Result, p: TagReturns, fitted: TagFit, loss: TagLoss) -> None:
    def estimate(name: str) -> Array:
        return fitted.estimate(lambda each, values: each.study.named_loss(values)[name])

    if KEPT in loss.free:
        value, *limits = np.minimum(estimate(KEPT), 1)
        result.put("kept_at_first", T("Tags kept at first"), value, unit=SHARE, interval=limits)
        form = next(LOSSES[name] for name, free in LOSS_PARAMETERS.items() if free == loss.free)
        result.summary.append(T("The loss of tags is fitted as “{form}”, and is kept out of M.", form=form))
    shed = estimate(SHEDDING) / p.days if SHEDDING in loss.free else np.zeros(3)
    label = T("Shedding rate at release") if RISE in loss.free else T("Shedding rate")
    result.put("shedding", label, shed[0], unit=p.unit, interval=shed[1:])
    if RISE in loss.free:
        value, *limits = estimate(RISE) / p.days
        result.put("shedding_rise", T("Its rise in each period"), value, unit=p.unit, interval=limits)
    result.figures.append(tag_figures.double_tags(fitted, loss, p.period))
    study = fitted.study
    later = np.arange(len(study.watched)) - study.starts[:, None] > loss.time.max()
    if study.returns.sum(axis=1)[later].sum() > 0.2 * study.returns.sum():
        result.warn(_LOSS_EXTRAPOLATED)
