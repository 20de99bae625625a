"""The one statement of what is believed of a scenario's M."""

from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from shrimpgui.analyses.core.draws.m_doubt import USUAL_LOG_SD
from shrimpgui.analyses.core.estimators import ESTIMATORS
from shrimpgui.analyses.hatchery.release.evidence_fields import Evidence
from shrimpgui.analyses.hatchery.release.parameters import Calibration, Natural, Release
from shrimpgui.analyses.hatchery.release.surveys.expected import Surveys, surveys_of
from shrimpgui.analyses.hatchery.release.surveys.observations import DatedObservation
from shrimpgui.language.i18n import Label, T
from shrimpgui.quantities.estimate import STRATA, Estimate, errors, estimate_of, ranks
from shrimpgui.results.figure import Array
from shrimpgui.science.decisions.belief import SCORES, MortalityPrior, lattice
from shrimpgui.science.yields.release import ReleaseModel, scaled

_AS_GIVEN = T("the doubt stated among the inputs")


@dataclass(frozen=True)
class DoubtInM:
    """`log_factors` is ln of the factor on M at each of the `SCORES`, (sex, score). `basis` says where it comes from.

    The methods take any version of the scenario's model: calibrated if the scenario is, and with no doubt applied yet.
    """

    log_factors: Array
    basis: Label
    belief: MortalityPrior = field(default_factory=MortalityPrior)
    draws: Array = field(default_factory=errors)
    """Rise and fall with M over the project's joint draws."""

    @property
    def certain_of_m(self) -> bool:
        return not self.log_factors.any()

    def factors(self, scores: Array) -> Array:
        """(sex, set)."""
        return np.exp([np.interp(scores, SCORES, each) for each in self.log_factors])

    def multipliers(self, shares: Array) -> Array:
        """Quantiles of the factor on M. Where the sexes differ, their geometric mean."""
        return np.asarray(np.sqrt(self.factors(self.belief.scores(shares)).prod(axis=0)))

    def multiplier(self, share: float) -> float:
        return float(self.multipliers(np.array([share]))[0])

    def drawn(self, model: ReleaseModel, of_m: Array, of_loss: Array) -> ReleaseModel:
        """A parameter set for each pair of quantiles: of M, and of the loss at release given that M."""
        scores = self.belief.scores(of_m)
        model = scaled(model, *self.factors(scores))
        return replace(model, early_loss=self.belief.losses(scores, of_loss)) if self.belief.has_loss else model

    def at(self, model: ReleaseModel, share: float) -> ReleaseModel:
        """At this quantile of M, with the median loss at release that goes with it."""
        scores = self.belief.scores(np.array([share]))
        female, male = self.factors(scores)[:, 0].tolist()
        # A scaling by 1 would only slow every later reading of M.
        model = model if female == male == 1 else scaled(model, female, male)
        return replace(model, early_loss=float(self.belief.losses(scores, np.array([0.5]))[0]))

    def central(self, model: ReleaseModel) -> ReleaseModel:
        return self.at(model, 0.5)

    def joint(self, outcomes: Array) -> Array:
        """From an outcome for each set of a `sample`, that for each of the project's joint draws."""
        return np.asarray(outcomes[(self._shares * len(outcomes)).astype(int)])

    @cached_property
    def _shares(self) -> Array:
        return STRATA[ranks(self.draws)]

    def sample(self, model: ReleaseModel, count: int) -> ReleaseModel:
        """Equally weighted sets, M rising through the quantiles (i + ½)/count."""
        return self.drawn(model, *lattice(count))


def _lognormal(sd: float, basis: Label) -> DoubtInM:
    return DoubtInM(np.array([sd * SCORES] * 2), basis)


def stated_doubt(p: Release) -> DoubtInM:
    """From how M was set, before any survey."""
    natural = p.natural
    if not (rates := natural.rates()):
        usual = ESTIMATORS[natural.method].log_sd or USUAL_LOG_SD
        if natural.log_sd is None:
            return _lognormal(usual, T("the usual error of such a formula"))
        return _lognormal(natural.log_sd, _AS_GIVEN)
    female, male = map(estimate_of, rates)
    # Males whose own M has no range share the doubt of the females'.
    male = female if male.source.basis == "assumed" and female.base else male
    spreads = np.array(
        [np.log(np.fmax(m.at(SCORES) / m.base, 1e-300)) if m.base else 0 * SCORES for m in (female, male)]
    )
    spreads = spreads.mean(axis=0, keepdims=True)[[0, 0]] if natural.sexes == "pooled" else spreads
    return DoubtInM(spreads, _basis(natural, female), draws=female.sample())


def _basis(natural: Natural, m: Estimate) -> Label:
    if m.source.basis != "assumed":
        return (
            T("the workbench's combined estimate") if natural.method == "combined" else T("the range of its estimate")
        )
    if natural.log_sd is None:
        return T("the usual error of a formula, assumed for want of a better figure")
    return _AS_GIVEN


def before_surveys(p: Release, evidence: Evidence) -> DoubtInM:
    sd = evidence.m_sd
    prior = stated_doubt(p) if sd is None else _lognormal(sd, _AS_GIVEN)
    return replace(prior, belief=MortalityPrior(has_loss=True)) if evidence.early_loss else prior


def _calibrated_doubt(p: Release, model: ReleaseModel, seen: Calibration) -> DoubtInM:
    """What that one observation leaves of the stated doubt, centred on the calibrated M. It allows no early loss."""
    kind, value = ("survival", seen.survival) if seen.survival else ("recapture", seen.recapture_rate)
    prior, day = stated_doubt(p), p.day(seen.survival_date or p.fishery.closes)
    belief = Surveys(p, model, [DatedObservation(kind, day, value or 0, seen.cv)]).posterior(
        prior.factors, early_loss=False
    )
    centre = np.log(prior.factors(belief.scores(np.array([0.5]))))
    return DoubtInM(prior.log_factors - centre, T("the calibration to one survey"), belief, prior.draws)


def m_doubt(p: Release, model: ReleaseModel) -> DoubtInM:
    """`model` is the scenario's own, with its F and its calibration."""
    if p.evidence:
        prior = before_surveys(p, p.evidence)
        belief = surveys_of(p, p.evidence, model).posterior(prior.factors, p.evidence.early_loss)
        return DoubtInM(prior.log_factors, T("what the surveys leave open"), belief, prior.draws)
    if p.calibration and (p.calibration.survival or p.calibration.recapture_rate):
        return _calibrated_doubt(p, model, p.calibration)
    return stated_doubt(p)
