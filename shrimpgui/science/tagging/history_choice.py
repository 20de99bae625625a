"""Choosing among the models of capture histories, alone or joined to tag returns, and the limits that allow for it."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product

import numpy as np

from shrimpgui.science.numerics.arrays import Array
from shrimpgui.science.numerics.regression import chi_squared_p
from shrimpgui.science.tagging.histories import Design, Rates, Sightings, own_rates
from shrimpgui.science.tagging.likelihood import MultinomialFit, linear, maximum_likelihood
from shrimpgui.science.tagging.linked_returns import ExportedReturns
from shrimpgui.science.tagging.multinomial import Function, joined

_RIVAL = 2.0
"""A model within this of the best QAICc is as good."""
_MOST_RIVALS = 2
_CLEAR_GAIN = 4.0
"""In QAICc, before a loss on marking is believed."""


@dataclass(frozen=True)
class FittedDesign:
    """A fitted model. The histories' rows and parameters come first in `fit`."""

    survival: str
    design: Design
    fit: MultinomialFit

    def by_interval(self, kind: str) -> Array:
        """The weights that give z, m, f or detection from the parameters: (interval, parameter)."""
        rates, names = self.design.rates, self.fit.model.names
        if kind == "detection":
            return np.eye(len(names))[[names.index(name) for name in self.design.detections]]
        weights = {"z": rates.z, "m": rates.m, "f": rates.z - rates.m}[kind]
        return np.pad(weights, ((0, 0), (0, len(names) - weights.shape[1])))

    def errors(self, kind: str) -> Array:
        """(interval,), NaN where the data do not determine it."""
        return np.array([self.fit.linear_se(weights) for weights in self.by_interval(kind)])

    @cached_property
    def used(self) -> Array:
        """True for the intervals that go into the means: those whose survival is known within a factor of e."""
        errors = self.errors("z") * self.design.seen.spans
        return np.asarray(errors < 1 if (errors < 1).any() else np.isfinite(errors))

    def mean(self, kind: str) -> Function | None:
        """Of a rate over time, or of detection over the occasions; None if the data do not determine it."""
        shares = np.isfinite(self.errors(kind)) if kind == "detection" else self.used * self.design.seen.spans
        if not shares.any():
            return None
        weights = shares / shares.sum() @ self.by_interval(kind)
        return linear(weights) if np.isfinite(self.fit.linear_se(weights)) else None

    @property
    def expected(self) -> Array:
        """Shaped like the sightings' counts."""
        kinds, releases, cells = self.design.seen.counts.shape
        return self.fit.expected[: kinds * releases, :cells].reshape(kinds, releases, cells)


@dataclass(frozen=True)
class DesignOptions:
    """The options to try for each part of the model."""

    survival: Sequence[str]
    detection_varies: Sequence[bool]
    dead_stay: Sequence[bool]
    marking_loss: Sequence[bool]
    returns: ExportedReturns | None = None


@dataclass(frozen=True)
class Ranking:
    """`overlooked` is a model with a loss on marking that was not asked for, but fits clearly better."""

    best: FittedDesign
    tried: list[FittedDesign]
    dispersion: float
    overlooked: FittedDesign | None

    def behind(self, candidate: FittedDesign) -> float:
        """In QAICc."""
        return candidate.fit.aicc(self.dispersion) - self.best.fit.aicc(self.dispersion)

    @cached_property
    def rivals(self) -> list[FittedDesign]:
        """One more parameter costs only 2, so a loss on marking is a rival only if it earns half of that."""

        def reach(each: FittedDesign) -> float:
            return _RIVAL / 2 if each.design.marking_loss > self.best.design.marking_loss else _RIVAL

        near = [each for each in self.tried if each is not self.best and self.behind(each) < reach(each)]
        return sorted(near, key=self.behind)[:_MOST_RIVALS]

    def estimate(self, kind: str) -> tuple[float, tuple[float, float]]:
        """The best model's mean, with limits that span those of its rivals; NaN if the data do not determine it."""
        if (mean := self.best.mean(kind)) is None:
            return np.nan, (np.nan, np.nan)
        ends = [each.fit.limits(own) for each in (self.best, *self.rivals) if (own := each.mean(kind))]
        return self.best.fit.value(mean), (float(np.min(ends)), float(np.max(ends)))


def _rates(seen: Sightings, survival: str, linked: ExportedReturns | None) -> Rates:
    return own_rates(seen, survival, split=bool(seen.deaths or linked))


def rank_models(seen: Sightings, options: DesignOptions, progress: Callable[[float], None]) -> Ranking:
    """Every pairing of survival and detection; then, on the best so far, the dead staying and a loss on marking.

    ĉ comes from the model with the most parameters.
    """

    def fitted(survival: str, design: Design) -> FittedDesign:
        model = design.model()
        if options.returns:
            model = joined([model, options.returns.model(share_f=survival == "constant")])
        return FittedDesign(survival, design, maximum_likelihood(model, progress))

    tried = []
    for survival, varies in product(options.survival, options.detection_varies):
        rates = _rates(seen, survival, options.returns)
        tried.append(fitted(survival, Design(seen, rates, varies, options.dead_stay[0], options.marking_loss[0])))
    dispersion = max(tried, key=lambda each: each.fit.rank).fit.dispersion

    def score(each: FittedDesign) -> float:
        return round(each.fit.aicc(dispersion), 3)

    best, overlooked = min(tried, key=score), None
    if len(options.dead_stay) > 1:
        tried.append(fitted(best.survival, replace(best.design, dead_stay=True)))
        best = min(tried, key=score)
    if not best.design.marking_loss:
        other = fitted(best.survival, replace(best.design, marking_loss=True))
        clear = score(other) < score(best) - _CLEAR_GAIN
        if len(options.marking_loss) == 1:
            overlooked = other if clear else None
        elif other.fit.rank > best.fit.rank:
            tried.append(other)
            best = other if clear else best
    return Ranking(best, tried, dispersion, overlooked)


def agreement(best: FittedDesign, linked: ExportedReturns, progress: Callable[[float], None]) -> float:
    """The p of the likelihood ratio of the joint fit against each study fitted alone."""
    alone = replace(best.design, rates=_rates(best.design.seen, best.survival, None))
    models = alone.model(), linked.model(share_f=best.survival == "constant")
    apart = [maximum_likelihood(each, progress) for each in models]
    gain = 2 * (best.fit.misfit - sum(each.misfit for each in apart))
    dispersion = max(each.dispersion for each in apart)
    return chi_squared_p(max(gain, 0) / dispersion, sum(each.rank for each in apart) - best.fit.rank)
