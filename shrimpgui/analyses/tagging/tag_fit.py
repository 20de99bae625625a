"""The fit of tag returns: the choice of how tags are lost, and the estimates with their limits."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property, partial

import numpy as np

from shrimpgui.analyses.core.analysis import Context
from shrimpgui.analyses.tagging.tag_parameters import TagReturns
from shrimpgui.errors import InputError
from shrimpgui.language.i18n import T, at_window
from shrimpgui.quantities.amounts import show
from shrimpgui.quantities.units import SHARE
from shrimpgui.results.notices import Caveat, Severity
from shrimpgui.results.result import Result
from shrimpgui.science.numerics.arrays import Array
from shrimpgui.science.numerics.regression import Z95, t95
from shrimpgui.science.tagging.likelihood import MultinomialFit, maximum_likelihood
from shrimpgui.science.tagging.returns import TagStudy
from shrimpgui.science.tagging.tag_loss import KEPT, RISE, SHEDDING, TagLoss

TagQuantity = Callable[["TagFit", Array], float]
"""A quantity that any fit of the returns has, as a function of that fit's parameters."""
_ZERO = 5e-6
"""The search stops just short of zero; a rate below this is at that bound."""
LOSS_PARAMETERS = {"immediate": (KEPT,), "steady": (KEPT, SHEDDING), "rising": (KEPT, SHEDDING, RISE)}
_LOSS_UNDETERMINED = Caveat(
    "tag_loss_undetermined",
    Severity.UNDERMINES,
    T("Double tags from one time at large cannot tell a loss at once from a steady one, and the limits cover both."),
    T("Split them by time at large."),
    cause=T("the loss of tags is not known"),
    reach=("m", "m_*", "mean_f", "z"),
)
_RETENTION_TOO_HIGH = Caveat(
    "retention_too_high",
    Severity.UNDERMINES,
    T(
        "The double tags show that at most {kept} of tags are kept at first (upper 95% limit), so {given} cannot "
        "include that loss. It is taken as the share that survive tagging."
    ),
    at_window(T("If that is what you mean, move it to “Survive tagging”.")),
)


@dataclass(frozen=True)
class TagFit:
    """`rival` reads the loss of tags another way that the data cannot rule out, and widens the limits.

    So does `varying`, the fit with an F for each period, where this one was chosen for being simpler.
    """

    study: TagStudy
    fit: MultinomialFit
    rival: "TagFit | None" = None
    varying: "TagFit | None" = None

    @cached_property
    def _size_weights(self) -> Array:
        return self.study.time_in_class(self.fit.mle)

    def m(self, values: Array) -> float:
        """Like every F here, the mean over the sizes at large."""
        return float(self._size_weights @ self.study.m(values))

    def f(self, values: Array) -> Array:
        """(fleet, period)."""
        return np.asarray(self.study.f(values) * (self._size_weights @ self.study.selection(values)))

    def mean_f(self, values: Array) -> float:
        return float(self.f(values).sum(axis=0).mean())

    def z(self, values: Array) -> float:
        return self.m(values) + self.mean_f(values)

    @cached_property
    def _widening(self) -> float:
        """Of the limits, after a poor fit: t/z·√(ĉ weighted by the expected returns/ĉ).

        Uneven fishing disturbs the large counts most, and the rates rest on those, so the plain ĉ is too small.
        """
        test, releases = self.fit.goodness, len(self.study.released)
        if not test.p < 0.05:
            return 1.0
        expected = self.fit.expected[:releases, :-1]
        squares = np.sum((self.fit.model.observed[:releases, :-1] - expected) ** 2)
        weighted = squares / expected.sum() * (1 + self.fit.rank / test.df)
        return float(t95(test.df) / Z95 * np.sqrt(max(weighted / test.dispersion, 1)))

    def estimate(self, quantity: TagQuantity) -> Array:
        """The value and its two profile limits; NaN if the data do not determine it."""
        each = [(fitted.fit, partial(quantity, fitted)) for fitted in (self, self.rival) if fitted]
        if not self.fit.estimable(each[0][1]):
            return np.full(3, np.nan)
        if self.varying and self.varying.fit.estimable(other := partial(quantity, self.varying)):
            each.append((self.varying.fit, other))
        limits = np.array([fit.limits(function) for fit, function in each])
        value = self.fit.value(each[0][1])
        numbers = value + self._widening * np.array([0, limits.min() - value, limits.max() - value])
        return np.where(numbers < _ZERO, 0, numbers)

    def quick_estimate(self, quantity: TagQuantity) -> Array:
        """A rate, its limits (√F ± 1.96·SE/(2√F))², and its SE. There are too many of these to profile."""
        function = partial(quantity, self)
        value, se = self.fit.value(function), self.fit.se(function)
        ends = np.maximum(np.sqrt(value) + self._widening * Z95 * se / (2 * np.sqrt(value)) * np.array([-1, 1]), 0) ** 2
        return np.array([value * (value > _ZERO), *ends, se]) if np.isfinite(se) else np.full(4, np.nan)


def fit_returns(p: TagReturns, study: TagStudy, result: Result, context: Context) -> TagFit:
    def fitted(each: TagStudy) -> TagFit:
        return TagFit(each, maximum_likelihood(each.model(), context.progress))

    if not p.double_tagged:
        return fitted(study)
    loss = _loss(p)
    study = _counted_once(p, replace(study, loss=loss), loss, result)
    if len(set(loss.time)) > 1 or SHEDDING not in loss.free:
        return fitted(study)
    if loss.one.any():
        result.warn(_LOSS_UNDETERMINED)
    # What `retention` holds was lost at once, so only the rest is shedding.
    kept = 2 * loss.both.sum() / (2 * loss.both.sum() + loss.one.sum())
    at_first = 1.0 if study.counts_first_loss else max(p.retention, kept)
    steady = replace(study, loss=replace(loss, free=(SHEDDING,), kept_at_first=at_first))
    return replace(fitted(steady), rival=fitted(study))


def _loss(p: TagReturns) -> TagLoss:
    rows = [(row.at_large / p.days, row.both, row.one) for row in p.double_tagged if row.both + row.one]
    if not any(both for _, both, _ in rows):
        raise InputError(T("Some animals must come back with both tags."), "double_tagged")
    time, both, one = np.array(rows).T
    losses = {name: TagLoss(time, both, one, free) for name, free in LOSS_PARAMETERS.items()}
    if p.tag_loss == "rising" and len(set(time)) < 3:
        raise InputError(T("A rising loss needs double tags from three or more times at large."), "tag_loss")
    if p.tag_loss != "auto":
        return losses[p.tag_loss]
    # Shedding is never dropped for want of evidence: the doubt about it belongs in the limits of M.
    choices = ("steady", "rising") if len(set(time)) >= 3 else ("steady",)
    return min(
        (losses[name] for name in choices), key=lambda loss: maximum_likelihood(loss.model()).misfit + len(loss.free)
    )


def _counted_once(p: TagReturns, study: TagStudy, loss: TagLoss, result: Result) -> TagStudy:
    """`retention` holds the tags lost at once, unless the double tags show that it is too high to."""
    if study.counts_first_loss or p.retention <= (most := maximum_likelihood(loss.model()).limits(KEPT)[1]):
        return study
    result.warn(_RETENTION_TOO_HIGH, kept=show(most, SHARE), given=show(p.retention, SHARE))
    return replace(study, counts_first_loss=True)
